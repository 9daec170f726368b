"""Layouts and matchings."""
from collections.abc import Callable, Iterable
from typing import Any

from ._formulas import Formula
from ._labels import Labels
from ._matrices import Matrix, is_graph, read_across, read_square, read_walks
from ._problem import Problem
from ._result import Progress, Result
from ._search import Search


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
    time, iterations, target, stall: seconds, swaps, a cost that is good enough, and swaps without a new best. The first
        that is reached ends the search. With none, it ends within 10 s.
    effort: a limit like time, in seconds reckoned from the work done, so that the run repeats exactly.
    seed, threads: by default a fresh seed, and every core.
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
    between = read_square(flows, "flows", weight)
    if isinstance(distances, Formula):
        locations, apart = distances._locations, distances._json
    else:
        table = read_walks(distances, weight) if is_graph(distances) else read_square(distances, "distances")
        locations, apart = table.rows, table.to_json()
    json = {"flows": between.to_json(), "distances": apart, "maximize": bool(maximize), "share": bool(share)}
    problem = Problem(between.rows, locations, json)
    if costs is not None:
        json["costs"] = read_across(costs, "costs", between.rows, locations).to_json()
    problem.add_room(sizes, capacities, minimums, zones)
    problem.add_rules(pins, rules)
    search = Search(time, effort, iterations, target, stall, seed, threads, algorithm, progress)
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
    algorithm: str = "auto",
    progress: Callable[[Progress], object] | None = None,
    similarity: Any = None,
    pins: Any = None,
    rules: Iterable[tuple[Any, ...]] = (),
    start: Any = None,
    weight: str | None = "weight",
) -> Result:
    """Pairs the nodes of two graphs, so that Σ first[i, j] × second[p[i], p[j]] is highest.

    Either graph may be the larger. Pins are known pairs, and the similarity, first × second, is added to the total.
    The other arguments are those of `solve`.
    """
    problem = matching(read_square(first, "first", weight), read_square(second, "second", weight), similarity)
    problem.add_rules(pins, rules)
    return Search(time, effort, iterations, target, stall, seed, threads, algorithm, progress).run(problem, start)


def matching(first: Matrix, second: Matrix, similarity: Any = None, maximize: bool = True) -> Problem:
    """A second graph that is the smaller gets spare nodes without edges."""
    spares = max(0, len(first.rows) - len(second.rows))
    places = Labels(range(len(second.rows) + spares))
    distances = second.padded(places, places) if spares else second
    json = {"flows": first.to_json(), "distances": distances.to_json(), "maximize": maximize}
    if similarity is not None:
        costs = read_across(similarity, "similarity", first.rows, second.rows)
        json["costs"] = costs.padded(first.rows, places).to_json()
    return Problem(first.rows, second.rows, json, spares)
