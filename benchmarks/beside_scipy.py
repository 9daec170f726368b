#!/usr/bin/env python3
"""Prints the table of docs/python.md: the default call of qapsharp.quadratic_assignment beside SciPy's.

    benchmarks/beside_scipy.py [SIZE ...]
"""
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

import qapsharp

Matrix = NDArray[np.float64]
Family = Callable[[int, np.random.Generator], tuple[Matrix, Matrix]]

SIZES = [10, 30, 100, 300, 1000]
TEAM_SIZE, DEGREE, SHARE_KEPT = 9, 20, 0.9

# Two totals that differ by less are one total, added up in two orders.
ROUNDING = 1e-12


def symmetric(values: NDArray[Any]) -> Matrix:
    upper: Matrix = np.triu(values, 1).astype(np.float64)
    return upper + upper.T


def shuffled(matrix: Matrix, rng: np.random.Generator) -> Matrix:
    order = rng.permutation(len(matrix))
    return matrix.take(order, axis=0).take(order, axis=1)


def uniform(n: int, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
    return rng.random((n, n)), rng.random((n, n))


def teams_on_a_grid(n: int, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
    team = np.arange(n) // TEAM_SIZE
    flows = np.where(team[:, None] == team, rng.integers(5, 30, (n, n)), rng.random((n, n)) < 0.03)
    row, column = np.divmod(np.arange(n), int(np.sqrt(n)))
    return shuffled(symmetric(flows), rng), symmetric(abs(row[:, None] - row) + abs(column[:, None] - column))


def noisy_copy(n: int, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
    density = min(0.3, DEGREE / n)
    graph = symmetric(rng.random((n, n)) < density)
    copy = symmetric(rng.random((n, n)) < np.where(graph, SHARE_KEPT, density * (1 - SHARE_KEPT)))
    return graph, shuffled(copy, rng)


def weighted_copy(n: int, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
    weights = rng.random((n, n))
    return weights, shuffled(weights + rng.normal(0, 0.3, (n, n)), rng)


FAMILIES: dict[str, tuple[Family, bool]] = {
    "uniform floats": (uniform, False),
    "teams on a grid": (teams_on_a_grid, False),
    "a graph and a noisy copy": (noisy_copy, True),
    "dense weights and a noisy copy": (weighted_copy, True),
}


def timed(call: Callable[..., Any], pair: tuple[Matrix, Matrix], maximize: bool) -> tuple[float, float]:
    begun = time.perf_counter()
    total = call(*pair, options={"maximize": maximize}).fun
    return total, time.perf_counter() - begun


def row(name: str, n: int) -> str:
    family, maximize = FAMILIES[name]
    pairs = [family(n, np.random.default_rng(seed)) for seed in range(20 if n <= 100 else 3)]
    theirs, their_times = np.transpose([timed(optimize.quadratic_assignment, pair, maximize) for pair in pairs])
    ours, our_times = np.transpose([timed(qapsharp.quadratic_assignment, pair, maximize) for pair in pairs])
    gains = (ours - theirs if maximize else theirs - ours) / theirs
    worse = f"{np.sum(gains < -ROUNDING)} of {len(pairs)}"
    times = (f"{1000 * np.median(seconds):,.1f}" for seconds in (their_times, our_times))
    cells = [name, f"{n:,}", f"{theirs.mean():,.1f}", f"{ours.mean():,.1f}", worse, *times]
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    print("| problem | n | SciPy's total | ours | worse in | SciPy's ms | ours |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for family_name in FAMILIES:
        for size in [int(argument) for argument in sys.argv[1:]] or SIZES:
            print(row(family_name, size), flush=True)
