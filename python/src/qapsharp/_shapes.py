"""Machines of unequal length in rows, and departments of unequal area in a hall."""
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _job
from ._errors import NoLegalLayoutError, warn
from ._job import Json
from ._tables import to_request


class ShapeProgress:
    """The best placement so far.

    placement: a dict for each facility, as `pandas.DataFrame` takes them. It has facility, x, y, width and height, from
        the lower left corner, or in rows facility, row, x and width.
    """

    def __init__(self, json: Json) -> None:
        self.cost: float = json["cost"]
        self.placement: list[dict[str, Any]] = [
            {key: value for key, value in box.items() if value is not None} for box in json["placement"]
        ]
        self.iterations: int = json["iterations"]
        self.seconds: float = json["seconds"]


class ShapeResult(ShapeProgress):
    """The answer, with the fields of `ShapeProgress` and those of `Result` that apply, and `svg` and `dxf`."""

    def __init__(self, message: Json) -> None:
        json = message["shapes"]
        super().__init__(json)
        self._report: str = message["report"]
        self.cost_before: float | None = message["cost_before"]
        self.figures: list[tuple[str, str]] = [(label, value) for label, value in message["figures"]]
        self.stop_reason: str = json["stop_reason"]
        self.seed: int = json["seed"]
        self.threads: int = json["threads"]
        self.notes: tuple[str, ...] = tuple(json["notes"])
        self.svg: str = json["svg"]
        self.dxf: str = json["dxf"]

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """The figures, the picture and the tables as one HTML page, which is also written to any path."""
        if path is not None:
            Path(path).write_text(self._report, encoding="utf-8")
        return self._report

    def __repr__(self) -> str:
        return f"ShapeResult(cost={self.cost}, stop_reason={self.stop_reason!r})"

    def _repr_svg_(self) -> str:
        return self.svg


def solve_shapes(
    workbook: str | os.PathLike[str] | None = None,
    *,
    progress: Callable[[ShapeProgress], object] | None = None,
    **settings: Any,
) -> ShapeResult:
    """Lays facilities out in `rows=K` or in `hall=(width, height)`. The arguments are those of `solve_tables`.

    The table `facilities` has a name, and a length or an area. `start` and `current` may be an earlier result.
    Bad input raises ValueError. A search that finds no legal layout raises `NoLegalLayoutError`.
    """
    request = to_request(workbook, settings)
    if _job.run({**request, "wants_names": True})["names"]["locations"] is not None:
        raise ValueError("This problem has locations, and neither rows nor a hall. Give it to solve_tables.")
    message = _job.run(request, None if progress is None else _listener(progress))
    if (error := message["error"]) is not None:
        raise NoLegalLayoutError(error["text"], {}, error["broken_rules"])
    result = ShapeResult(message)
    for note in result.notes:
        warn(note)
    return result


def _listener(progress: Callable[[ShapeProgress], object]) -> Callable[[Json], object]:
    return lambda json: progress(ShapeProgress(json))
