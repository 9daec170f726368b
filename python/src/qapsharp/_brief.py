"""The short search behind the calls that stand in for SciPy's and graspologic's."""
import math
from dataclasses import replace
from threading import Event
from typing import Any

import numpy as np

from ._labels import Labels
from ._matrices import Matrix, is_frame, read, read_square
from ._numbers import Numbers, real_array
from ._objective import Objective
from ._problem import Problem
from ._search import Search
from ._terms import matching

# In seconds. Swaps get a share that grows as n^1.5, and the steps of a relaxation take n × the values that are not 0.
LEAST_EFFORT = 0.001
EFFORT_OF_SWAPS = 6e-5
EFFORT_PER_PRODUCT = 4e-9
MOST_EFFORT = 60

MOST_SEED = 2**31

NO_PAIRS = np.empty((0, 2), dtype=int)

# A start keeps the pairs that have this many times an even share. Its sums may be off by the second number.
CLEAR_PREFERENCE, ROUNDING_OF_SHARES = 1.5, 1e-3


def to_problem(objective: Objective, maximize: bool, pins: Numbers) -> Problem:
    held = objective.within_range()
    problem = matching(held.terms, held.similarity, maximize)
    problem.add_rules(pins.tolist(), ())
    return problem


def search(problem: Problem, seed: int, time: float | None, threads: int = 1, abandoned: Event | None = None) -> Search:
    """Without a time, it repeats exactly."""
    effort = default_effort(problem) if time is None else None
    return Search(time, effort, seed=seed, threads=threads, skip_bound=True, abandoned=abandoned)


def default_effort(problem: Problem) -> float:
    n = len(problem.locations) + problem.spares
    terms = [problem.json, *problem.json["further_terms"]]
    values = sum(int(np.count_nonzero(term[side]["values"])) for term in terms for side in ("flows", "distances"))
    effort = LEAST_EFFORT + EFFORT_OF_SWAPS * len(terms) * n * math.sqrt(n) + EFFORT_PER_PRODUCT * n * values
    return min(effort, MOST_EFFORT)


def generator_from(rng: Any) -> np.random.Generator:
    """It draws from a generator, so that calls in a loop differ."""
    if isinstance(rng, np.random.RandomState) or rng is np.random:
        return np.random.default_rng(rng.randint(MOST_SEED, dtype=np.int64))
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(f"rng is {rng!r}, and must be a seed of 0 or more, a Generator or a RandomState.") from None


def by_position(given: Any, name: str, shape: tuple[int, int] | None = None) -> Matrix:
    """These calls know nothing of labels. Without a shape, it must be square."""
    given = np.atleast_2d(given) if is_frame(given) or np.isscalar(given) else given
    matrix = read_square(given, name) if shape is None else read(given, name)
    rows, columns = len(matrix.rows), len(matrix.columns)
    if shape is not None and (rows, columns) != shape:
        raise ValueError(f"{name} is {rows} × {columns}, and must be {shape[0]} × {shape[1]}.")
    return replace(matrix, rows=Labels(range(rows)), columns=Labels(range(columns)))


def pairs_of(given: Any, name: str, in_first: int, in_second: int) -> Numbers:
    """Rows of a node's number in the first graph and its partner's in the second."""
    pairs = np.atleast_2d([] if given is None else given)
    if pairs.size == 0:
        return NO_PAIRS
    if pairs.shape[1:] != (2,) or pairs.dtype.kind not in "iuf" or np.any(pairs % 1 != 0):
        raise ValueError(f"{name} must have two columns of whole numbers.")
    if np.any(pairs < 0) or np.any(pairs >= (in_first, in_second)):
        raise ValueError(f"{name} must have nodes' numbers, from 0 to below {in_first} and {in_second}.")
    if any(len(np.unique(column)) < len(column) for column in pairs.T):
        raise ValueError(f"{name} has a node more than once.")
    return np.array(pairs, dtype=int)


def unpinned(taken: Numbers, n: int) -> Numbers:
    return np.setdiff1d(np.arange(n), taken)


def favoured_pairs(given: Any, name: str, pins: Numbers, n: int) -> Numbers:
    """From each free node's shares in the other graph's free nodes. The strongest preferences choose first."""
    shares, free = np.atleast_2d(real_array(given, name)), n - len(pins)
    if shares.shape != (free, free):
        raise ValueError(f"{name} must have a row and a column for each of the {free} nodes outside the known pairs.")
    if np.any(shares < 0) or not np.allclose([shares.sum(axis=0), shares.sum(axis=1)], 1, atol=ROUNDING_OF_SHARES):
        raise ValueError(f"{name} must be doubly stochastic.")
    if free == 0:
        return pins
    strongest = shares.max(axis=1)
    is_clear = (strongest * free >= CLEAR_PREFERENCE) & ((shares == strongest[:, None]).sum(axis=1) == 1)
    rows = np.flatnonzero(is_clear)[np.argsort(-strongest[is_clear])]
    columns, first = np.unique(shares[rows].argmax(axis=1), return_index=True)
    return np.column_stack([unpinned(pins[:, 0], n)[rows[first]], unpinned(pins[:, 1], n)[columns]])


def completed(pins: Numbers, guesses: Numbers, n: int, rng: np.random.Generator) -> Numbers:
    """A permutation with the pins, those guesses that they leave possible, and the rest at random."""
    guesses = guesses[~np.isin(guesses[:, 0], pins[:, 0]) & ~np.isin(guesses[:, 1], pins[:, 1])]
    pairs = np.concatenate([pins, guesses])
    places = np.empty(n, dtype=np.intp)
    places[pairs[:, 0]] = pairs[:, 1]
    places[unpinned(pairs[:, 0], n)] = rng.permutation(unpinned(pairs[:, 1], n))
    return places
