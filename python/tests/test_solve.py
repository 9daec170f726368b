import pickle
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import best_cost, cost_of, shuffled_copy, whole_matrices

import qapsharp

FLOWS, DISTANCES = whole_matrices(5, 6)
LARGE = whole_matrices(50)
ZONES = ["east", "east", "east", "west", "west", None]


@pytest.mark.parametrize("arguments, is_legal", [
    ({"pins": {0: 3}}, lambda p: p[0] == 3),
    ({"pins": np.array([[0, 3], [1, 2]])}, lambda p: p[:2] == (3, 2)),
    ({"rules": [(1, "allow", [0, 5]), (2, "forbid", "east")], "zones": ZONES}, lambda p: p[1] in (0, 5) and p[2] > 2),
    ({"rules": [(0, "together", 4)], "zones": ZONES}, lambda p: ZONES[p[0]] == ZONES[p[4]]),
    ({"rules": [(0, "within", 1, 2)]}, lambda p: DISTANCES[p[0], p[1]] <= 2),
    ({"sizes": {3: 2.5}, "capacities": [1, 3, 1, 1, 1, 2]}, lambda p: p[3] == 1),
    ({"current": range(5), "max_moves": 2}, lambda p: sum(p != np.arange(5)) <= 2),
])
def test_rules_give_the_best_legal_layout(arguments, is_legal):
    result = qapsharp.solve(FLOWS, DISTANCES, **arguments)

    assert is_legal(tuple(result.permutation))
    assert result.cost == best_cost(FLOWS, DISTANCES, is_legal=is_legal)


def test_locations_can_be_shared():
    between = 1 - np.eye(2, dtype=int)

    result = qapsharp.solve(FLOWS, between, share=True, capacities=[3, 3], rules=[(0, "apart", 1)])

    legal = (p for p in product((0, 1), repeat=5) if sum(p) in (2, 3) and p[0] != p[1])
    assert result.cost == min(cost_of(FLOWS, between, places) for places in legal)


def test_a_search_without_a_legal_layout_says_what_is_broken():
    # Mycielski's graph needs six tables, though no three of its 47 guests are all rivals.
    rivals = [(i, "apart", j) for i, j in nx.mycielski_graph(6).edges]

    with pytest.raises(qapsharp.NoLegalLayoutError) as caught:
        qapsharp.solve(np.ones((47, 47)), np.eye(5), share=True, capacities=[10] * 5, rules=rivals, iterations=0)

    copy = pickle.loads(pickle.dumps(caught.value))
    assert len(copy.nearest) == 47 and copy.broken_rules


@pytest.mark.parametrize("limit, reason", [
    ({"time": 0.01}, "time"), ({"effort": 0.01}, "time"), ({"iterations": 1e3}, "iterations"),
    ({"stall": 100}, "stall"), ({"target": 10**9}, "target"),
])
def test_each_limit_ends_the_search(limit, reason):
    assert qapsharp.solve(*LARGE, **limit).stop_reason == reason


@pytest.mark.parametrize("seed", range(6))
def test_a_cost_that_came_back_as_a_float_is_reached_as_a_target(seed):
    flows, distances = np.random.default_rng(seed).random((2, 30, 30))
    first = qapsharp.solve(flows, distances, iterations=0)

    assert qapsharp.solve(flows, distances, start=first, target=first.cost, iterations=9).stop_reason == "target"


def test_the_seed_that_a_result_reports_repeats_it():
    first = qapsharp.solve(*LARGE, iterations=5000, threads=2)

    second = qapsharp.solve(*LARGE, iterations=5000, threads=2, seed=first.seed)

    assert (second.assignment, second.threads) == (first.assignment, 2)


def test_a_start_is_the_cost_before_and_the_bound_lies_below():
    result = qapsharp.solve(*LARGE, start=range(50), iterations=20000)

    assert result.bound < result.cost == result.history[-1][2] < result.cost_before == cost_of(*LARGE, range(50))


def test_progress_tells_true_costs_and_can_end_the_search():
    seen = []

    def watch(best):
        seen.append(best)
        raise StopIteration

    result = qapsharp.solve(*LARGE, time=60, progress=watch)

    assert (result.stop_reason, len(seen)) == ("cancelled", 1)
    assert result.cost <= seen[0].cost == cost_of(*LARGE, seen[0].permutation)


def test_an_error_in_progress_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        qapsharp.solve(*LARGE, time=60, progress=lambda best: 1 / 0)


def test_match_finds_a_copy_in_the_callers_labels():
    graph, copy, truth = shuffled_copy(80, 0.15)
    second = nx.relabel_nodes(nx.from_numpy_array(copy), lambda node: f"n{node}")

    result = qapsharp.match(graph, second, effort=0.1, seed=1)

    assert result.assignment == {node: f"n{partner}" for node, partner in enumerate(truth)}


def test_a_larger_first_graph_leaves_nodes_without_a_partner():
    similarity = np.arange(30).reshape(6, 5) % 7

    result = qapsharp.match(DISTANCES, FLOWS, similarity=similarity, pins={2: 0})

    padded = np.pad(FLOWS, (0, 1)), np.pad(similarity, ((0, 0), (0, 1)))
    assert result.cost == best_cost(DISTANCES, *padded, is_legal=lambda p: p[2] == 0, best=max)
    assert (sorted(result.permutation), len(result.assignment)) == ([-1, 0, 1, 2, 3, 4], 5)
    assert qapsharp.match(DISTANCES, FLOWS, similarity=similarity, start=result).cost_before == result.cost


def test_the_report_keeps_names_as_text_and_outlives_the_input(tmp_path):
    names = [f"<b>Team {k}" for k in range(1, 51)]
    flows = pd.DataFrame(LARGE[0].copy(), names, names)
    result = qapsharp.solve(flows, LARGE[1], iterations=1000)
    flows.iloc[:] = 0

    page = pickle.loads(pickle.dumps(result)).report(tmp_path / "layout.html")

    assert f"{result.cost:,}" in page and "<b>Team" not in page
    assert page.rindex("Team 2<") < page.rindex("Team 10<")
    assert (tmp_path / "layout.html").read_text(encoding="utf-8") == page
    assert result._repr_html_().startswith("<iframe sandbox")


def test_a_limit_too_short_for_a_search_is_noted_and_warned_of():
    flows = np.random.default_rng(1).integers(0, 9, (64, 64))

    with pytest.warns(RuntimeWarning, match="only a first layout"):
        result = qapsharp.solve(flows, qapsharp.grid(8, 8), time=0)

    assert len(result.notes) == 1 and result.notes[0] in result.report()
