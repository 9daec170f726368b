"""Each kind of input gives the right answer in its own labels, or is refused with the reason."""
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import best_cost, cost_of, whole_matrices
from scipy import sparse

import qapsharp

FLOWS, DISTANCES = whole_matrices(5, 6)
ROOMS, PLACES = list("abcde"), [f"p{k}" for k in range(6)]


def frames():
    return pd.DataFrame(FLOWS, ROOMS, ROOMS), pd.DataFrame(DISTANCES, PLACES, PLACES)


@pytest.mark.parametrize("convert", [
    *(lambda a, kind=kind: a.astype(kind) for kind in ["i1", "u1", "u8", ">i4", "f2", "f4", ">f8", "g", object]),
    np.asfortranarray,
    np.ndarray.tolist,
    np.ma.array,
    lambda a: np.kron(a, np.ones((2, 2), dtype=int))[::2, ::2],
    lambda a: a[::-1].copy()[::-1],
    lambda a: [[Decimal(int(value)) for value in row] for row in a],
    lambda a: [[Fraction(int(value)) for value in row] for row in a],
    lambda a: sparse.csr_matrix(a).todense(),
    sparse.csr_matrix, sparse.csc_array, sparse.coo_matrix, sparse.lil_matrix, sparse.dok_matrix,
    pd.DataFrame,
    lambda a: pd.DataFrame(a, dtype="Int64"),
])
def test_any_real_type_and_order_gives_the_optimum(convert):
    result = qapsharp.solve(convert(FLOWS), convert(DISTANCES))

    assert result.cost == best_cost(FLOWS, DISTANCES) == cost_of(FLOWS, DISTANCES, result.permutation)


@pytest.mark.parametrize("n", [2, 9, 40, 1100])
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_the_cost_of_floats_is_numpys(n, kind):
    flows, distances = np.random.default_rng(n).random((2, n, n)).astype(kind)

    result = qapsharp.solve(flows, distances, effort=0.01)

    expected = cost_of(flows.astype(float), distances.astype(float), result.permutation)
    assert result.cost == pytest.approx(expected, rel=1e-12, abs=0)


def test_whole_costs_are_exact_past_a_float():
    assert qapsharp.solve([[10**17 + 1]], [[1001]]).cost == (10**17 + 1) * 1001


def test_repeated_entries_of_a_sparse_matrix_add_up():
    flows = sparse.coo_matrix((np.int8([100, 100]), ([0, 0], [1, 1])), shape=(2, 2))

    assert qapsharp.solve(flows, qapsharp.grid(2)).cost == 200


def test_a_frame_goes_by_label_whatever_the_order_of_its_columns():
    flows, distances = frames()
    costs = pd.DataFrame([[-500]], ["c"], ["p4"])

    result = qapsharp.solve(flows[ROOMS[::-1]], distances[PLACES[::-1]], costs=costs)

    table = costs.reindex(index=ROOMS, columns=PLACES, fill_value=0).to_numpy()
    assert result.cost == best_cost(FLOWS, DISTANCES, table)
    assert result.assignment == {room: PLACES[place] for room, place in zip(ROOMS, result.permutation)}


def test_numbers_down_the_side_match_the_same_as_text_along_the_top():
    flows = pd.DataFrame(FLOWS, [11, 12, 13, 14, 15], ["11", "12", "13", "14", "15"]).iloc[:, ::-1]

    result = qapsharp.solve(flows, DISTANCES)

    assert (result.cost, list(result.assignment)) == (best_cost(FLOWS, DISTANCES), [11, 12, 13, 14, 15])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_graph_of_flows_is_its_adjacency_matrix(kind):
    graph = kind([("a", (1, 2), {"w": 2.5}), ((1, 2), "a", {"w": 4}), ("a", 7, {}), (7, 7, {"w": 3})])
    graph.add_node("alone")

    result = qapsharp.solve(graph, DISTANCES, weight="w")

    assert result.cost == best_cost(nx.to_numpy_array(graph, weight="w"), DISTANCES)
    assert list(result.assignment) == list(graph)


def test_weights_under_another_name_are_pointed_out():
    with pytest.warns(UserWarning, match="weight='trips'"):
        qapsharp.solve(nx.DiGraph([(0, 1, {"trips": 5})]), DISTANCES)


def test_a_graph_of_distances_has_shortest_paths_where_it_has_no_edge():
    corridors = nx.grid_2d_graph(2, 3)

    result = qapsharp.solve(FLOWS, corridors)

    assert result.cost == best_cost(FLOWS, nx.floyd_warshall_numpy(corridors))
    assert set(result.assignment.values()) < set(corridors)


@pytest.mark.parametrize("formula, between", [
    (qapsharp.grid(3, 2), lambda i, j: abs(i % 3 - j % 3) + abs(i // 3 - j // 3)),
    (qapsharp.torus(6), lambda i, j: np.minimum((i - j) % 6, (j - i) % 6)),
    (qapsharp.hierarchy((2, 1), (3, 7.5)), lambda i, j: np.where(i // 2 == j // 2, i != j, 7.5)),
    (qapsharp.points([[k, k * k] for k in range(6)], "manhattan"), lambda i, j: abs(i - j) + abs(i * i - j * j)),
])
def test_a_formula_is_its_table(formula, between):
    assert qapsharp.solve(FLOWS, formula).cost == best_cost(FLOWS, np.fromfunction(between, (6, 6)))


@pytest.mark.parametrize("arguments, reason", [
    ({"flows": [[0, 1], [np.nan, 0]]}, r"flows: The values have NaN at \[1, 0\]"),
    ({"flows": [[1e30]]}, "past the limit"),
    ({"flows": np.array([[2**63]], dtype="u8")}, "past the limit"),
    ({"flows": [[1, 2], [3]]}, "flows: the rows differ"),
    ({"flows": [[1, 2]]}, "must be square"),
    ({"flows": [1, 2]}, "has rows and columns"),
    ({"flows": np.empty((0, 0))}, "There are 0 rows"),
    ({"flows": [["1"]]}, "must be real numbers"),
    ({"flows": [[1j]]}, "must be real numbers"),
    ({"flows": [[1, None], [1, 1]]}, r"None at \[0, 1\] is not a real number"),
    ({"flows": np.ma.masked_equal(FLOWS, FLOWS[0, 0])}, "masked"),
    ({"flows": np.ones((7, 7))}, "7 facilities but only 6 locations"),
    ({"flows": pd.DataFrame(np.eye(2), ["a", "a"], ["a", "b"])}, "'a' comes more than once"),
    ({"flows": pd.DataFrame(np.eye(2), ["a", "b"], ["a", "B"])}, "the column 'B' has no row"),
    ({"distances": nx.empty_graph(6)}, "no path leads from 0 to 1"),
    ({"costs": np.ones((5, 5))}, "costs: it has values for 5"),
    ({"time": -1}, "must be 0 or more"),
    ({"time": float("nan")}, "time is nan"),
    ({"threads": 0}, "threads must be from 1"),
    ({"seed": 2**70}, "seed is out of range"),
    ({"iterations": 1.5}, "must be a whole number"),
    ({"algorithm": "magic"}, "'magic' is no algorithm"),
    ({"progress": True}, "must be a function"),
    ({"start": [0, 0, 1, 2, 3]}, "Entries must differ"),
    ({"start": {0: 1}}, "start: 1 has no location"),
    ({"pins": {0: 9}}, "pins: 9 is not a known location"),
    ({"rules": [(0, "near", 1)]}, "is no rule"),
    ({"capacities": {0: 1}}, "The capacity of 1 is None"),
    ({"max_moves": 1}, "needs today's layout"),
])
def test_bad_input_names_the_place_and_the_cause(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        qapsharp.solve(**{"flows": FLOWS, "distances": DISTANCES, **arguments})


def test_the_librarys_refusals_speak_in_labels():
    with pytest.raises(ValueError, match="p3"):
        qapsharp.solve(*frames(), pins={"a": "p3", "b": "p3"})
