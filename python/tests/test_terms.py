"""Several terms, and the agreement of several runs."""
from itertools import permutations

import networkx as nx
import pandas as pd
import pytest
from oracles import cost_of, whole_matrices
from scipy import sparse

import qapsharp

BRIEF = {"iterations": 4000, "seed": 1}


@pytest.mark.filterwarnings("ignore:.*at one point")
def test_lists_of_flows_and_distances_pair_up_by_their_labels():
    (walks, lengths), (water, pipes) = whole_matrices(5, seed=1), whole_matrices(5, seed=2)
    least = min(cost_of(walks, lengths, p) + cost_of(water, pipes, p) for p in map(list, permutations(range(5))))
    flows = [pd.DataFrame(each, list("abcde"), list("abcde")) for each in (walks, water)]
    distances = [pd.DataFrame(each, list("pqrst"), list("pqrst")) for each in (lengths, pipes)]
    flows[1], distances[1] = flows[1].iloc[::-1], distances[1].iloc[::-1]

    assert qapsharp.solve([walks, water], [lengths.tolist(), pipes], **BRIEF).cost == least
    assert qapsharp.solve(flows, distances, **BRIEF).cost == least
    assert qapsharp.solve_tables(flows=flows, distances=distances, **BRIEF).cost == least


def test_numbers_in_another_order_are_not_laid_on_positions():
    first, second = map(pd.DataFrame, whole_matrices(4))
    turned = second.loc[[2, 0, 1, 3], [2, 0, 1, 3]]

    for flows, distances in [([first, turned], [first, first]), ([first, first], [qapsharp.grid(4), turned])]:
        with pytest.raises(ValueError, match="in another order"):
            qapsharp.solve(flows, distances)
    in_order = qapsharp.solve([first, turned.sort_index()], [first, second], **BRIEF)
    assert in_order.cost == qapsharp.solve([first, second], [first, second], **BRIEF).cost


def test_one_formula_serves_several_flows():
    first, second = whole_matrices(6)
    line = qapsharp.grid(6)

    proven = qapsharp.solve([first, sparse.csr_matrix(second / 2)], line, algorithm="exact")

    assert (proven.cost, proven.stop_reason) == (qapsharp.solve(first + second / 2, line).cost, "optimal")
    with pytest.raises(ValueError, match="3 and 2 layers"):
        qapsharp.solve([first] * 3, [line] * 2)
    with pytest.raises(ValueError, match="several terms"):
        qapsharp.solve([first] * 2, [line] * 2, share=True)


def test_a_layer_may_lack_nodes_and_settles_what_the_runs_split_on():
    first, second = nx.DiGraph(["ab", "ac", "de"]), nx.DiGraph(["xy", "xz"])

    alone = qapsharp.match(first, second, runs=40, **BRIEF)
    layered = qapsharp.match([first, nx.DiGraph(["ba"])], [second, nx.DiGraph(["zx"])], runs=40, **BRIEF)

    assert (alone.agreement["a"], alone.agreement["b"]) == (1, pytest.approx(0.5, abs=0.25))
    assert (layered.assignment, set(layered.agreement.values())) == ({"a": "x", "b": "z", "c": "y"}, {1})
    assert "agreement" in layered.report()
    assert qapsharp.match(first, second, **BRIEF).agreement is None


def test_a_multigraph_has_the_distances_of_its_shortest_edges():
    edges = [(0, 1, 1), (1, 2, 1), (0, 2, 9)]
    simple, multiple = nx.Graph(), nx.MultiGraph()
    simple.add_weighted_edges_from(edges)
    multiple.add_weighted_edges_from([*edges, (0, 2, 12)])
    flows = [[0, 1, 1], [0, 0, 1], [0, 0, 0]]

    assert qapsharp.solve(flows, multiple).cost == qapsharp.solve(flows, simple).cost == 11
