"""The call of scipy.optimize.quadratic_assignment."""
import importlib
import warnings
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._numbers import real
from ._objective import Objective
from ._terms import Term

METHODS = ("faq", "2opt")
OPTIONS_OF_SCIPY = {"maximize", "partial_match", "rng", "P0", "shuffle_input", "maxiter", "tol", "partial_guess"}
OPTIONS_OF_OUR_OWN = {"time", "threads"}


class OptimizeResult(dict[str, Any]):
    """A dictionary whose entries are also attributes. Where SciPy is installed, its own class is used."""

    col_ind: NDArray[np.intp]
    fun: float
    nit: int

    def __init__(self, **fields: Any) -> None:
        super().__init__(fields)
        self.__dict__ = self

    def __reduce__(self) -> tuple[Any, ...]:
        return OptimizeResult, (), dict(self)


class OptimizeWarning(UserWarning):
    """Of an option that has no effect. Where SciPy is installed, its own class is used."""


@cache
def class_of_scipy(name: str) -> Any:
    """SciPy takes long to import, so this waits until a class is needed."""
    try:
        return getattr(importlib.import_module("scipy.optimize"), name)
    except ImportError:
        return globals()[name]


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

    pins = _brief.pairs_of(given.get("partial_match"), "partial_match", n, n)
    guesses = _brief.pairs_of(given.get("partial_guess"), "partial_guess", n, n)
    if not isinstance(given.get("P0"), (str, type(None))):
        guesses = _brief.favoured_pairs(given["P0"], "P0", pins, n)
    rng, objective = _generator(method, given), Objective([Term(first, second)])
    seed, places, swaps = int(rng.integers(_brief.MOST_SEED)), _brief.completed(pins, guesses, n, rng), 0
    if len(pins) < n:
        problem = _brief.to_problem(objective, bool(given.get("maximize")), pins)
        start = places if len(guesses) else None
        found = _brief.search(problem, seed, given.get("time"), given.get("threads", 1)).run(problem, start)
        places, swaps = found.permutation, found.iterations
    result: OptimizeResult = class_of_scipy("OptimizeResult")(col_ind=places, fun=objective.value(places), nit=swaps)
    return result


def _check_options(method: str, options: dict[str, Any]) -> None:
    if str(method).lower() not in METHODS:
        raise ValueError(f"method is {method!r}, and must be 'faq' or '2opt'.")
    if unknown := options.keys() - OPTIONS_OF_SCIPY - OPTIONS_OF_OUR_OWN:
        text = f"These options have no effect: {', '.join(sorted(map(str, unknown)))}."
        warnings.warn(text, class_of_scipy("OptimizeWarning"), stacklevel=3)
    for name in ("maxiter", "tol"):
        if real(options.get(name, 1), name) <= 0:
            raise ValueError(f"{name} must be above 0.")
    if isinstance(origin := options.get("P0"), str) and origin not in ("barycenter", "randomized"):
        raise ValueError(f"P0 is {origin!r}, and must be 'barycenter', 'randomized' or a matrix.")


def _generator(method: str, options: dict[str, Any]) -> np.random.Generator:
    """Without an rng, a call is random just where SciPy's is. It leaves NumPy's global state alone."""
    is_randomized = isinstance(options.get("P0"), str) and options["P0"] == "randomized"
    is_random = is_randomized or options.get("shuffle_input") or method.lower() == "2opt"
    return _brief.generator_from(options.get("rng") if is_random or options.get("rng") is not None else 0)
