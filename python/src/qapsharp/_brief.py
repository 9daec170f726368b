"""The short search behind the calls that stand in for SciPy's and graspologic's."""
import math
from dataclasses import replace
from typing import Any

import numpy as np

from ._labels import Labels
from ._matrices import Matrix, is_frame, read_square
from ._numbers import Numbers
from ._problem import Problem
from ._result import Result
from ._search import Search

# In seconds. Swaps get a share that grows as n^1.5, and the steps of a relaxation take n × the values that are not 0.
LEAST_EFFORT = 0.001
EFFORT_OF_SWAPS = 6e-5
EFFORT_PER_PRODUCT = 4e-9
MOST_EFFORT = 60

# Between these, the library holds every digit of the largest value, and of any total.
LEAST_MAGNITUDE, MOST_MAGNITUDE = 1e-6, 1e9

MOST_SEED = 2**31


def search(problem: Problem, seed: int, start: Any = None, time: float | None = None, threads: int = 1) -> Result:
    """Without a time, it repeats exactly."""
    effort = default_effort(problem) if time is None else None
    return Search(time, effort, seed=seed, threads=threads, skip_bound=True).run(problem, start)


def default_effort(problem: Problem) -> float:
    n = len(problem.locations) + problem.spares
    values = sum(int(np.count_nonzero(problem.json[side]["values"])) for side in ("flows", "distances"))
    effort = LEAST_EFFORT + EFFORT_OF_SWAPS * n * math.sqrt(n) + EFFORT_PER_PRODUCT * n * values
    return min(effort, MOST_EFFORT)


def seed_from(rng: Any) -> int:
    """It draws from a generator, so that calls in a loop differ."""
    if isinstance(rng, np.random.RandomState) or rng is np.random:
        return int(rng.randint(MOST_SEED, dtype=np.int64))
    try:
        return int(np.random.default_rng(rng).integers(MOST_SEED))
    except (TypeError, ValueError):
        raise ValueError(f"rng is {rng!r}, and must be a seed of 0 or more, a Generator or a RandomState.") from None


def by_position(given: Any, name: str) -> Matrix:
    """These calls know nothing of labels."""
    matrix = read_square(np.atleast_2d(given) if is_frame(given) or np.isscalar(given) else given, name)
    numbers = Labels(range(len(matrix.rows)))
    return replace(matrix, rows=numbers, columns=numbers)


def within_range(matrix: Matrix) -> tuple[Matrix, float]:
    """The same in a unit that the library can hold, and that unit."""
    largest = max(float(matrix.values.max(initial=0)), -float(matrix.values.min(initial=0)))
    if LEAST_MAGNITUDE <= largest <= MOST_MAGNITUDE or not 0 < largest < math.inf:
        return matrix, 1
    return replace(matrix, values=matrix.values / largest), largest


def pairs_of(given: Any, name: str, in_first: int, in_second: int) -> Numbers:
    """Rows of a node's number in the first graph and its partner's in the second."""
    pairs = np.atleast_2d([] if given is None else given)
    if pairs.size == 0:
        return np.empty((0, 2), dtype=int)
    if pairs.shape[1:] != (2,) or pairs.dtype.kind not in "iuf" or np.any(pairs % 1 != 0):
        raise ValueError(f"{name} must have two columns of whole numbers.")
    if np.any(pairs < 0) or np.any(pairs >= (in_first, in_second)):
        raise ValueError(f"{name} must have nodes' numbers, from 0 to below {in_first} and {in_second}.")
    if any(len(np.unique(column)) < len(column) for column in pairs.T):
        raise ValueError(f"{name} has a node more than once.")
    return np.array(pairs, dtype=int)
