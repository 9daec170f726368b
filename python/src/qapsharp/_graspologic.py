"""The call of graspologic.match.graph_match."""
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._matrices import is_frame
from ._solve import matching

# These steer graspologic's own method, and mean nothing to this search.
WITHOUT_EFFECT = {
    "init", "init_perturbation", "n_init", "shuffle_input", "n_jobs", "max_iter", "tol", "verbose", "fast", "use_numba",
    "transport", "transport_regularizer", "transport_tol", "transport_max_iter",
}


class MatchResult(NamedTuple):
    """Node `indices_A[k]` of the first graph is paired with node `indices_B[k]` of the second."""

    indices_A: NDArray[np.intp]
    indices_B: NDArray[np.intp]
    score: float
    misc: list[dict[str, Any]]


def graph_match(
    A: Any,
    B: Any,
    AB: None = None,
    BA: None = None,
    S: Any = None,
    partial_match: Any = None,
    *,
    maximize: bool = True,
    padding: Literal["naive"] = "naive",
    rng: Any = None,
    time: float | None = None,
    **tuning: Any,
) -> MatchResult:
    """Pairs the nodes of two graphs, from graspologic's arguments, by the short search of `quadratic_assignment`."""
    if unknown := tuning.keys() - WITHOUT_EFFECT:
        raise TypeError(f"graph_match has no argument {min(unknown)!r}.")
    if AB is not None or BA is not None or padding != "naive":
        raise ValueError("graph_match takes graphs of one layer, without AB and BA, and only the padding 'naive'.")
    first, second = _brief.by_position(A, "A"), _brief.by_position(B, "B")
    problem = matching(first, second, np.asarray(S) if is_frame(S) else S, bool(maximize))
    problem.add_rules(_brief.pairs_of(partial_match, "partial_match", len(first.rows), len(second.rows)).tolist(), ())
    result = _brief.search(problem, _brief.seed_from(rng), time=time)
    matched = np.flatnonzero(result.permutation >= 0)
    account = {"score": result.cost, "n_iter": result.iterations}
    return MatchResult(matched, result.permutation[matched], result.cost, [account])
