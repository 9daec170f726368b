"""The call of scipy.optimize.quadratic_assignment."""
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._numbers import Numbers, real, real_array
from ._solve import matching

METHODS = ("faq", "2opt")
OPTIONS_OF_SCIPY = {"maximize", "partial_match", "rng", "P0", "shuffle_input", "maxiter", "tol", "partial_guess"}
OPTIONS_OF_OUR_OWN = {"time", "threads"}

# More than half, by more than the rounding that P0 is allowed.
CLEAR_MAJORITY = 0.501


class OptimizeResult(dict[str, Any]):
    """A dictionary whose entries are also attributes."""

    col_ind: NDArray[np.intp]
    fun: float
    nit: int

    def __init__(self, **fields: Any) -> None:
        super().__init__(fields)
        self.__dict__ = self

    def __reduce__(self) -> tuple[Any, ...]:
        return OptimizeResult, (), dict(self)


def quadratic_assignment(
    A: Any, B: Any, method: str = "faq", options: Mapping[str, Any] | None = None
) -> OptimizeResult:
    """Finds the permutation `col_ind` with the least `fun`, Σ A[i, j] × B[col_ind[i], col_ind[j]].

    It takes SciPy's arguments, and both methods run the same search, which is short and on one thread. The options
    `time`, in seconds, and `threads` change that. `nit` counts swaps.
    """
    given = dict(options or {})
    _check_options(method, given)
    first, second = _brief.by_position(A, "A"), _brief.by_position(B, "B")
    n = len(first.rows)
    if n != len(second.rows):
        raise ValueError(f"A has {n} rows and B has {len(second.rows)}, and they must be of equal size.")
    if n == 0:
        return OptimizeResult(col_ind=np.empty(0, dtype=np.intp), fun=0, nit=0)

    pins = _brief.pairs_of(given.get("partial_match"), "partial_match", n, n)
    first, unit_of_first = _brief.within_range(first)
    second, unit_of_second = _brief.within_range(second)
    problem = matching(first, second, maximize=bool(given.get("maximize")))
    problem.add_rules(pins.tolist(), ())
    start = _start(given, pins, n)
    result = _brief.search(problem, _seed(method, given), start, given.get("time"), given.get("threads", 1))
    total = result.cost * unit_of_first * unit_of_second
    return OptimizeResult(col_ind=result.permutation, fun=total, nit=result.iterations)


def _check_options(method: str, options: dict[str, Any]) -> None:
    if str(method).lower() not in METHODS:
        raise ValueError(f"method is {method!r}, and must be 'faq' or '2opt'.")
    if unknown := options.keys() - OPTIONS_OF_SCIPY - OPTIONS_OF_OUR_OWN:
        warnings.warn(f"These options have no effect: {', '.join(sorted(map(str, unknown)))}.", stacklevel=3)
    for name in ("maxiter", "tol"):
        if real(options.get(name, 1), name) <= 0:
            raise ValueError(f"{name} must be above 0.")
    if isinstance(origin := options.get("P0"), str) and origin not in ("barycenter", "randomized"):
        raise ValueError(f"P0 is {origin!r}, and must be 'barycenter', 'randomized' or a matrix.")


def _seed(method: str, options: dict[str, Any]) -> int:
    """Without an rng, a call is random just where SciPy's is, and draws on the same global state."""
    if options.get("rng") is not None:
        return _brief.seed_from(options["rng"])
    is_randomized = isinstance(options.get("P0"), str) and options["P0"] == "randomized"
    is_random = is_randomized or options.get("shuffle_input") or method.lower() == "2opt"
    return _brief.seed_from(np.random) if is_random else 0


def _start(options: dict[str, Any], pins: Numbers, n: int) -> Numbers | None:
    """The pins, then those guesses that they leave possible, and then the rest in order."""
    guesses = _brief.pairs_of(options.get("partial_guess"), "partial_guess", n, n)
    if not isinstance(options.get("P0"), (str, type(None))):
        guesses = _favoured_pairs(options["P0"], pins, n)
    if len(guesses) == 0:
        return None
    guesses = guesses[~np.isin(guesses[:, 0], pins[:, 0]) & ~np.isin(guesses[:, 1], pins[:, 1])]
    pairs = np.concatenate([pins, guesses])
    start = np.empty(n, dtype=int)
    start[pairs[:, 0]] = pairs[:, 1]
    start[_others(pairs[:, 0], n)] = _others(pairs[:, 1], n)
    return start


def _favoured_pairs(given: Any, pins: Numbers, n: int) -> Numbers:
    """The pairs that have more than half, of which a row or a column can hold only one."""
    shares, free = np.atleast_2d(real_array(given, "P0")), n - len(pins)
    if shares.shape != (free, free):
        raise ValueError(f"P0 must have a row and a column for each of the {free} nodes outside partial_match.")
    if np.any(shares < 0) or not np.allclose([shares.sum(axis=0), shares.sum(axis=1)], 1):
        raise ValueError("P0 must be doubly stochastic.")
    rows, columns = np.nonzero(shares > CLEAR_MAJORITY)
    return np.column_stack([_others(pins[:, 0], n)[rows], _others(pins[:, 1], n)[columns]])


def _others(taken: Numbers, n: int) -> Numbers:
    return np.setdiff1d(np.arange(n), taken)
