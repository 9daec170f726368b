"""Layouts and matchings."""
from collections.abc import Callable, Iterable
from typing import Any

from ._formulas import Formula
from ._job import Json
from ._labels import Labels
from ._matrices import Matrix, is_graph, read_across, read_square, read_walks
from ._problem import Problem
from ._result import Progress, Result
from ._search import Search
from ._terms import Term, aligned, check_the_order, in_pairs, layers_of, matching, to_json


def solve(
    flows: Any,
    distances: Any,
    *,
    time: float | None = None,
    effort: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    stall: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    runs: int = 1,
    algorithm: str = "auto",
    progress: Callable[[Progress], object] | None = None,
    maximize: bool = False,
    costs: Any = None,
    pins: Any = None,
    rules: Iterable[tuple[Any, ...]] = (),
    zones: Any = None,
    sizes: Any = None,
    capacities: Any = None,
    minimums: Any = None,
    share: bool = False,
    start: Any = None,
    current: Any = None,
    max_moves: int | None = None,
    weight: str | None = "weight",
) -> Result:
    """Puts each facility i at a location p[i], so that Σ flows[i, j] × distances[p[i], p[j]] is least.

    flows, distances: arrays, SciPy sparse matrices, pandas frames or networkx graphs. There may be more locations than
        facilities. Distances may be a `Formula`. In a graph of distances, a pair without an edge has its shortest path.
        With a list of each, the cost is the sum of the terms that they pair up to.
    time, iterations, target, stall: seconds, swaps, a cost that is good enough, and swaps without a new best. The first
        that is reached ends the search. With none, it ends within 10 s.
    effort: a limit like time, in seconds reckoned from the work done, so that the run repeats exactly.
    seed, threads: by default a fresh seed, and every core.
    runs: how many independent runs share the limits. With several, the result is the best, and has their `agreement`.
    algorithm: auto, exact, gls, elite-gls, robust-tabu, reactive-tabu, short-tabu or annealing.
    progress: called with a `Progress` about ten times a second. It may raise StopIteration to end the search.
    costs: facility × location, added to the total.
    pins: facilities with their locations, as a mapping or as pairs.
    rules: such as ("Lab", "forbid", "Hall"), ("Ada", "apart", "Bo") and ("Lab", "within", "Ward", 20).
    zones, sizes, capacities, minimums: by label in a mapping or a series, or else in order.
    share: whether a location holds several facilities, up to its capacity. One in use holds at least its minimum.
    start, current: a layout to begin from, and one only to compare with: a result, a mapping or a permutation.
    max_moves: how many facilities may stand elsewhere than in that layout.
    weight: the attribute of a graph's edges that holds their values. An edge without it has 1.

    Bad input raises ValueError. A search that finds no legal layout raises `NoLegalLayoutError`.
    """
    between = _read_layers(flows, "flows", weight)
    facilities, (locations, apart) = between[0].rows, _read_distances(distances, weight)
    terms = [(each.to_json(), lengths, False) for each, lengths in in_pairs(between, apart, "flows and distances")]
    json: Json = {**to_json(terms), "maximize": bool(maximize), "share": bool(share)}
    problem = Problem(facilities, locations, json)
    if costs is not None:
        json["costs"] = read_across(costs, "costs", facilities, locations).to_json()
    problem.add_room(sizes, capacities, minimums, zones)
    problem.add_rules(pins, rules)
    search = Search(time, effort, iterations, target, stall, seed, threads, algorithm, progress, runs)
    return search.run(problem, start, current, max_moves)


def match(
    first: Any,
    second: Any,
    *,
    time: float | None = None,
    effort: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    stall: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    runs: int = 1,
    algorithm: str = "auto",
    progress: Callable[[Progress], object] | None = None,
    similarity: Any = None,
    pins: Any = None,
    rules: Iterable[tuple[Any, ...]] = (),
    start: Any = None,
    weight: str | None = "weight",
) -> Result:
    """Pairs the nodes of two graphs, so that Σ first[i, j] × second[p[i], p[j]] is highest.

    Either graph may be the larger, and may be a list of layers. Pins are known pairs, and the similarity,
    first × second, is added to the total. The other arguments are those of `solve`.
    """
    layers = in_pairs(_read_layers(first, "first", weight), _read_layers(second, "second", weight), "The graphs")
    problem = matching([Term(*pair) for pair in layers], similarity)
    problem.add_rules(pins, rules)
    search = Search(time, effort, iterations, target, stall, seed, threads, algorithm, progress, runs)
    return search.run(problem, start)


def _read_layers(given: Any, name: str, weight: str | None) -> list[Matrix]:
    return aligned([read_square(layer, label, weight) for layer, label in layers_of(given, name)])


def _read_distances(given: Any, weight: str | None) -> tuple[Labels, list[Json]]:
    """A formula goes by position, and tables by any labels, of which each must have all."""
    layers = layers_of(given, "distances")
    tables = [
        read_walks(layer, weight) if is_graph(layer) else read_square(layer, name)
        for layer, name in layers if not isinstance(layer, Formula)
    ]
    in_order = aligned(tables) if tables else []
    if any(len(table.rows) < len(in_order[0].rows) for table in tables):
        raise ValueError("distances: each table must have every location.")
    formulas = [layer._locations for layer, _ in layers if isinstance(layer, Formula)]
    every = [*formulas, *(table.rows for table in in_order)]
    check_the_order(every, "distances")
    if len({tuple(labels.items) for labels in every if labels.are_own}) > 1:
        raise ValueError("distances: beside points, every other term must have the same labels in the same order.")
    following = iter(in_order)
    return (
        next((labels for labels in every if labels.are_own), every[0]),
        [layer._json if isinstance(layer, Formula) else next(following).to_json() for layer, _ in layers],
    )
