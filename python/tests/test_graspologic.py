"""The calls of graspologic."""
from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from oracles import best_cost, cost_of, shuffled_copy, whole_matrices
from scipy import sparse

from qapsharp import GraphMatch, graph_match

A, B = whole_matrices(6)


def padded(matrix, n, is_adopted):
    if matrix.shape == (n, n):
        return matrix
    return np.pad(2 * matrix - 1 if is_adopted else matrix, [(0, n - size) for size in matrix.shape])


@pytest.mark.parametrize("seed", range(24))
def test_layers_cross_terms_and_padding_equal_enumeration(seed):
    rng = np.random.default_rng(seed)
    (n, m), layers, is_adopted = rng.integers(3, 6, size=2), 1 + seed % 3, seed % 2 == 1
    given = [rng.integers(0, 4, (layers, *shape)) for shape in ((n, n), (m, m), (n, m), (m, n))]
    given[2:] = given[2:] if seed % 4 < 2 else [0 * each for each in given[2:]]
    similarity, size = rng.random((n, m)), max(n, m)
    a, b, ab, ba = (np.array([padded(layer, size, is_adopted) for layer in each]) for each in given)

    def total(p):
        pairs = padded(similarity, size, False)[range(size), p].sum()
        return (a * b[:, p][:, :, p]).sum() + (ab[:, :, p] * ba[:, p]).sum() + pairs

    arguments = [[sparse.csr_matrix(layer) for layer in each] for each in given] if seed % 5 == 0 else given
    arguments[2:] = arguments[2:] if seed % 4 < 2 else [None, None]
    found = graph_match(*arguments, similarity, padding="adopted" if is_adopted else "naive", rng=seed, n_init=3)

    assert found.score == pytest.approx(max(total(list(p)) for p in permutations(range(size))))
    assert [total(run["convex_solution"].argmax(axis=1)) for run in found.misc] == pytest.approx(
        [run["score"] for run in found.misc])
    assert len(found.indices_A) == len(set(found.indices_B)) == min(n, m)


def test_many_layers_add_up():
    layers = np.random.default_rng(1).integers(0, 4, (4, 20, 5, 5))
    a, b, ab, ba = layers
    totals = ((a * b[:, p][:, :, p]).sum() + (ab[:, :, p] * ba[:, p]).sum() for p in map(list, permutations(range(5))))

    assert graph_match(*layers, rng=1).score == max(totals)


def test_layers_from_networkx_go_by_their_nodes():
    layers = [nx.DiGraph(["ab", "bc"]), nx.DiGraph(["cb", "ca"])]

    assert graph_match(layers, [nx.to_numpy_array(layer, list("abc")) for layer in layers]).score == 4


def test_it_finds_a_part_of_a_graph():
    graph, copy, truth = shuffled_copy(60, 0.2)
    kept = np.flatnonzero(truth < 55)
    seeds = np.column_stack([kept[:5], truth[kept[:5]]])

    in_first, in_second, score, _ = graph_match([graph], [copy[:55, :55]], None, None, None, seeds, None, 0, 3, rng=1)

    assert (list(in_first), list(in_second), score) == (list(kept), list(truth[kept]), copy[:55, :55].sum())


def test_a_tuple_has_the_nodes_and_then_their_partners_and_a_list_has_pairs():
    assert list(graph_match(A, B, partial_match=([0, 1], [5, 3])).indices_B[:2]) == [5, 3]
    assert list(graph_match(A, B, partial_match=[[0, 1], [5, 3]]).indices_B[[0, 5]]) == [1, 3]


@pytest.mark.filterwarnings("ignore:The time was up")
def test_init_is_a_start_among_the_free_nodes():
    graph, copy, truth = shuffled_copy(80, 0.5)
    init = np.eye(80)[truth][1:][:, np.arange(80) != truth[0]]

    found = graph_match(graph, copy, partial_match=[[0, truth[0]]], init=0.1 * init + 0.9 / 79, time=0)

    assert list(found.indices_B) == list(truth)


@pytest.mark.parametrize("jobs", [None, -1])
def test_the_mean_of_the_runs_is_even_among_nodes_that_look_alike(jobs):
    star = nx.to_numpy_array(nx.star_graph(5))

    runs = graph_match(star, star, partial_match=([5], [5]), n_init=100, n_jobs=jobs, rng=1).misc
    shares = np.mean([run["convex_solution"] for run in runs], axis=0)

    assert (len(runs), shares.shape, shares[0, 0]) == (100, (5, 5), 1)
    assert shares[1:, 1:] == pytest.approx(0.25, abs=0.15)


@pytest.mark.parametrize("unit", [1e-40, 1e25])
def test_values_of_any_magnitude_will_do(unit):
    found = graph_match([A * unit] * 2, [B * unit, 0 * B], S=np.ones((6, 6)) * unit**2, maximize=False, rng=1)

    assert found.score == pytest.approx((best_cost(A, B) + 6) * unit**2, rel=1e-12, abs=0)


def highest(firsts, seconds, similarity):
    def total(p):
        return sum(cost_of(a, b, p) for a, b in zip(firsts, seconds)) + similarity[range(len(p)), p].sum()

    return max(map(total, permutations(range(len(similarity)))))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("units", [
    (1e10, 1e-3, 1e-3, 1e10, 1e7), (1e13, 1, 1e-13, 1, 0), (0, 1, 1, 0, 1e-13), (1e-200, 1, 1e-200, 1, 1),
    (1e150, 1e-150, 1e-150, 1e150, 1), (1e40, 1, 1, 1, 1), (1e-9, 1e-9, 1e-9, 1e-9, 1e-18),
])
def test_each_layer_may_have_units_of_its_own(units):
    *layers, similarity = np.random.default_rng(1).random((5, 5, 5)) * np.reshape(units, (5, 1, 1))

    found = graph_match(layers[:2], layers[2:], S=similarity, rng=1, n_init=5)

    assert found.score == pytest.approx(highest(layers[:2], layers[2:], similarity), rel=1e-9, abs=0)


@pytest.mark.parametrize("never", [-1e20, -1e100, -1e300])
@pytest.mark.parametrize("where", ["a layer", "S", "S alone", "most of S"])
def test_never_leaves_the_other_values_their_say(never, where):
    *layers, similarity = np.random.default_rng(2).random((5, 5, 5))
    if where == "a layer":
        layers[3][0, 1], layers[1][2, 4] = never, 0
    else:
        similarity *= where != "S alone"
        similarity[np.add.outer(range(5), range(5)) % 5 > (1 if where == "most of S" else 3)] = never

    with pytest.warns(RuntimeWarning):
        found = graph_match(layers[:2], layers[2:], S=similarity, rng=1, n_init=5)

    assert found.score == pytest.approx(highest(layers[:2], layers[2:], similarity))


def test_an_infinite_similarity_forbids_a_pair():
    similarity = np.where(np.eye(6)[graph_match(A, B, rng=1).indices_B], -np.inf, 0)

    with pytest.warns(RuntimeWarning):
        assert graph_match(A, B, S=similarity, rng=1, n_init=5).score == highest([A], [B], similarity)


@pytest.mark.parametrize("arguments", [
    {"padding": "wide"}, {"tol": -1}, {"n_init": 0}, {"init": np.ones((6, 6))}, {"S": np.eye(5)}, {"B": [B, B]},
    {"AB": np.eye(5), "BA": np.eye(5)}, {"partial_match": ([0, 1], [2])}, {"A": [A, np.eye(5)], "B": [B, B]},
])
def test_what_graspologic_refuses_is_refused(arguments):
    with pytest.raises(ValueError):
        graph_match(**{"A": A, "B": B, **arguments})


def test_the_older_class_gives_a_whole_permutation():
    graph, copy, truth = shuffled_copy(40, 0.4)
    kept = np.flatnonzero(truth < 38)

    places = GraphMatch(random_state=1).fit_predict(graph, copy[:38, :38], kept[:3], truth[kept[:3]])

    assert (list(places[kept]), sorted(places)) == (list(truth[kept]), list(range(40)))
    assert GraphMatch(n_init=np.int64(2)).set_params(gmp=False).fit(A, B).score_ == best_cost(A, B)
    with pytest.raises(TypeError, match="n_init"):
        GraphMatch(n_init=1.5)
