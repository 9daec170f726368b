"""The call of graspologic.match.graph_match."""
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._matrices import Matrix, is_graph, read_square
from ._numbers import Numbers, real, whole
from ._objective import Objective
from ._runs import Runs
from ._terms import Term, aligned, layers_of

PADDINGS = ("naive", "adopted")

# Past this, a table of n² shares for each run would fill the memory.
MOST_NODES_WITH_SHARES = 5000


class MatchResult(NamedTuple):
    """Node `indices_A[k]` of the first graph is paired with node `indices_B[k]` of the second.

    `misc` has an entry for each run: `score`, `n_iter`, `converged`, and its pairs as the matrix `convex_solution`.
    """

    indices_A: NDArray[np.intp]
    indices_B: NDArray[np.intp]
    score: float
    misc: list[dict[str, Any]]


def graph_match(
    A: Any,
    B: Any,
    AB: Any = None,
    BA: Any = None,
    S: Any = None,
    partial_match: Any = None,
    init: Any = None,
    init_perturbation: float = 0.0,
    n_init: int = 1,
    shuffle_input: bool = True,
    maximize: bool = True,
    padding: Literal["naive", "adopted"] = "naive",
    n_jobs: int | None = None,
    max_iter: int = 30,
    tol: float = 0.01,
    verbose: int = 0,
    rng: Any = None,
    transport: bool = False,
    transport_regularizer: float = 100,
    transport_tol: float = 0.05,
    transport_max_iter: int = 1000,
    fast: bool = True,
    *,
    time: float | None = None,
    **tuning: Any,
) -> MatchResult:
    """Pairs the nodes of two graphs, from graspologic's arguments, by the short search of `quadratic_assignment`.

    It makes `n_init` independent runs, `n_jobs` at a time, and gives the best. Each takes `time` seconds, if that is
    given. The arguments that steer only graspologic's own method have no effect.
    """
    if unknown := tuning.keys() - {"use_numba"}:
        raise TypeError(f"graph_match has no argument {min(unknown)!r}.")
    _check(padding, maximize, {"n_init": n_init, "max_iter": max_iter}, tol, init_perturbation)
    objective = _read(A, B, AB, BA, S)
    sizes = len(objective.terms[0].first.rows), len(objective.terms[0].second.rows)
    offset = 0
    if padding == "adopted" and sizes[0] != sizes[1]:
        objective, offset = _adopted(objective, sizes, has_cross_terms=AB is not None or BA is not None)

    # A tuple has the nodes of one graph, and then their partners.
    in_columns = isinstance(partial_match, tuple) and len(partial_match) == 2
    pins = _brief.pairs_of(in_rows(*partial_match) if in_columns else partial_match, "partial_match", *sizes)
    runs = Runs(objective, pins, bool(maximize), time).make(int(n_init), n_jobs, rng, init, init_perturbation)

    best = (max if maximize else min)(runs, key=lambda run: run.score)
    matched = np.flatnonzero(best.places[:sizes[0]] < sizes[1])
    misc = [
        dict(score=run.score + offset, n_iter=run.swaps, convex_solution=_shares(run.places, pins), converged=True)
        for run in runs
    ]
    return MatchResult(matched, best.places[matched], best.score + offset, misc)


def in_rows(nodes: Any, partners: Any) -> Numbers:
    if np.ndim(nodes) > 1 or np.shape(nodes) != np.shape(partners):
        raise ValueError("The known nodes of the two graphs must be two lists of one length.")
    return np.column_stack([nodes, partners])


def signed(matrix: Matrix) -> Matrix:
    """2 × matrix − 1, in which a missing edge counts against a present one."""
    table = np.zeros((len(matrix.rows), len(matrix.columns))) if matrix.entries is not None else matrix.values
    if matrix.entries is not None:
        np.add.at(table, matrix.entries, matrix.values)
    return Matrix(matrix.name, matrix.rows, matrix.columns, 2.0 * table - 1)


def _check(padding: str, maximize: bool, counts: dict[str, int], tol: float, perturbation: float) -> None:
    if padding not in PADDINGS:
        raise ValueError(f"padding is {padding!r}, and must be 'naive' or 'adopted'.")
    if isinstance(maximize, str):
        raise TypeError(f"maximize is {maximize!r}, and must be True or False.")
    for name, count in counts.items():
        if whole(count, name) < 1:
            raise ValueError(f"{name} must be 1 or more.")
    if real(tol, "tol") < 0 or not 0 <= real(perturbation, "init_perturbation") <= 1:
        raise ValueError("tol must be 0 or more, and init_perturbation from 0 to 1.")


def _read(A: Any, B: Any, AB: Any, BA: Any, S: Any) -> Objective:
    A, B = _read_graph(A, "A"), _read_graph(B, "B")
    n, m, count = len(A[0].rows), len(B[0].rows), len(A)

    def layers(given: Any, name: str, shape: tuple[int, int]) -> list[Matrix]:
        found = layers_of([np.zeros(shape)] * count if given is None else given, name)
        if len(found) != count:
            raise ValueError(f"{name} has {len(found)} layers, and A has {count}.")
        return [_brief.by_position(layer, label, shape) for layer, label in found]

    terms = [Term(*pair) for pair in zip(layers(A, "A", (n, n)), layers(B, "B", (m, m)))]
    if AB is not None or BA is not None:
        terms += [Term(*pair, is_crossed=True) for pair in zip(layers(AB, "AB", (n, m)), layers(BA, "BA", (m, n)))]
    return Objective(terms, None if S is None else _brief.by_position(S, "S", (n, m)))


def _read_graph(given: Any, name: str) -> list[Matrix]:
    """Layers from networkx each have their own order of nodes."""
    layers = layers_of(given, name)
    if all(is_graph(layer) for layer, _ in layers):
        return [_brief.by_position(layer, layer.name) for layer in aligned([read_square(*each) for each in layers])]
    return [_brief.by_position(*layer) for layer in layers]


def _adopted(objective: Objective, sizes: tuple[int, int], has_cross_terms: bool) -> tuple[Objective, int]:
    """Graspologic signs each matrix that it pads. Its cross terms of zeros so add a constant to the score."""
    def padded(matrix: Matrix) -> Matrix:
        return matrix if len(matrix.rows) == len(matrix.columns) == max(sizes) else signed(matrix)

    terms = [Term(padded(term.first), padded(term.second), term.is_crossed) for term in objective.terms]
    return Objective(terms, objective.similarity), 0 if has_cross_terms else len(terms) * min(sizes) ** 2


def _shares(places: Numbers, pins: Numbers) -> Numbers | None:
    """A row and a column for each node outside the known pairs, in order."""
    if len(places) > MOST_NODES_WITH_SHARES:
        return None
    nodes, partners = (_brief.unpinned(column, len(places)) for column in pins.T)
    shares = np.zeros((len(nodes), len(nodes)))
    shares[np.arange(len(nodes)), np.searchsorted(partners, places[nodes])] = 1
    return shares
