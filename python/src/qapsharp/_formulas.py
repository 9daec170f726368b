"""Distances that need no table."""
from collections.abc import Iterable
from dataclasses import dataclass
from math import prod
from typing import Any, Literal

from ._job import Json
from ._labels import Labels
from ._matrices import read
from ._numbers import real, whole

# The library's limit, which is also checked here because labels are made before it is called.
MOST_LOCATIONS = 1_000_000


@dataclass(frozen=True)
class Formula:
    """Distances from `points`, `grid`, `torus` or `hierarchy`, for `solve`."""

    _locations: Labels
    _json: Json


def points(coordinates: Any, metric: Literal["euclidean", "manhattan", "great-circle"] = "euclidean") -> Formula:
    """The distances between points, each a row of up to three coordinates. A frame's index names them."""
    table = read(coordinates, "coordinates")
    if table.entries is not None:
        raise ValueError("coordinates: give an array or a frame.")
    return Formula(table.rows, {**table.to_json(), "kind": "points", "metric": str(metric)})


def grid(*sides: int) -> Formula:
    """The Manhattan distances on a grid. The first axis counts fastest."""
    return _shape("grid", sides)


def torus(*sides: int) -> Formula:
    """The distances of `grid`, where each axis wraps round."""
    return _shape("torus", sides)


def hierarchy(*levels: tuple[int, float]) -> Formula:
    """Groups within groups, as (members, distance) from the lowest up: (4, 1), (16, 10) is 16 sockets of 4 cores."""
    distances = [real(distance, "A level's distance") for _, distance in levels]
    return _shape("hierarchy", (members for members, _ in levels), levels=distances)


def _shape(kind: str, given: Iterable[int], **more: object) -> Formula:
    sides = [whole(side, f"A size of the {kind}") for side in given]
    if min(sides, default=0) < 1 or prod(sides) > MOST_LOCATIONS:
        raise ValueError(f"A {kind} needs sizes of 1 or more, and may have up to {MOST_LOCATIONS} locations.")
    return Formula(Labels(range(prod(sides))), {"name": "distances", "kind": kind, "sides": sides, **more})
