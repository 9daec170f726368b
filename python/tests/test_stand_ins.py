"""The call of SciPy."""
import pickle

import numpy as np
import pandas as pd
import pytest
from oracles import best_cost, cost_of, whole_matrices
from scipy import optimize, sparse

import qapsharp
from qapsharp import quadratic_assignment

A, B = whole_matrices(6)


@pytest.mark.parametrize("n", [1, 7, 25, 70])
@pytest.mark.parametrize("method, options", [
    ("faq", {}),
    ("faq", {"maximize": True, "partial_match": np.array([[0, 0]])}),
    ("FAQ", {"P0": "randomized", "rng": 3, "shuffle_input": True, "maxiter": 50, "tol": 0.01}),
])
def test_scipys_arguments_give_its_fields_and_no_worse_a_cost(n, method, options):
    first, second = np.random.default_rng(n).random((2, n, n))

    ours = quadratic_assignment(first, second, method, options)

    theirs = optimize.quadratic_assignment(first, second, method, options)
    assert ours.keys() == theirs.keys()
    assert ours.fun == ours["fun"] == pytest.approx(cost_of(first, second, ours.col_ind), rel=1e-12)
    assert (theirs.fun - ours.fun) * (-1 if options.get("maximize") else 1) >= -1e-12 * theirs.fun


@pytest.mark.parametrize("options", [
    {"partial_guess": [[0, 2], [1, 4], [3, 3]]}, {"P0": np.eye(5)[::-1]}, {"P0": np.full((5, 5), 0.2)},
])
def test_seeds_hold_whatever_the_guess(options):
    result = quadratic_assignment(A, B, "2opt", {"partial_match": [[1, 2]], **options})

    assert result.fun == best_cost(A, B, is_legal=lambda p: p[1] == 2)


@pytest.mark.parametrize("unit", [1e-40, 1e25])
def test_values_of_any_magnitude_will_do(unit):
    assert quadratic_assignment(A * unit, B * unit).fun == pytest.approx(best_cost(A, B) * unit**2, rel=1e-12, abs=0)


def test_a_frame_goes_by_position_as_in_scipy():
    assert quadratic_assignment(pd.DataFrame(A, list("abcdef"), list("fedcba")), B).fun == best_cost(A, B)


def test_an_empty_problem_has_an_empty_answer():
    assert quadratic_assignment(np.empty((0, 0)), np.empty((0, 0))).col_ind.size == 0


def test_a_call_repeats_unless_a_generator_moves_on():
    def layout(**options):
        return tuple(quadratic_assignment(*whole_matrices(45), options=options).col_ind)

    rng = np.random.default_rng(1)
    assert layout() == layout()
    assert layout(rng=np.random.RandomState(2)) == layout(rng=np.random.RandomState(2))
    assert layout(rng=rng) != layout(rng=rng)


def test_the_result_can_be_sent_between_processes():
    result = pickle.loads(pickle.dumps(quadratic_assignment(A, B)))

    assert result.fun == result["fun"] == best_cost(A, B)


@pytest.mark.parametrize("arguments", [
    {"method": "best"}, {"B": np.eye(7)}, {"A": np.ones((6, 5))}, {"A": np.ones((6, 6, 6))},
    *({"options": {"partial_match": pairs}} for pairs in ([[0, 1, 2]], [[-1, 0]], [[0, 6]], [[0, 1], [2, 1]])),
    *({"options": options} for options in ({"P0": "x"}, {"P0": np.ones((6, 6))}, {"maxiter": 0}, {"tol": -1})),
])
def test_what_scipy_refuses_is_refused(arguments):
    for call in (optimize.quadratic_assignment, quadratic_assignment):
        with pytest.raises(ValueError):
            call(**{"A": A, "B": B, **arguments})


def test_the_classes_are_scipys_own_and_fun_is_numpys():
    with pytest.warns(optimize.OptimizeWarning):
        result = quadratic_assignment(A, B, options={"maximise": True})

    assert type(result) is optimize.OptimizeResult is qapsharp.OptimizeResult
    assert type(result.fun) is np.int64


def test_no_call_draws_on_numpys_global_state():
    before = np.random.get_state()[1:3]

    quadratic_assignment(A, B, "2opt")
    quadratic_assignment(A, B, options={"P0": "randomized", "shuffle_input": True})
    qapsharp.graph_match(A, B)

    np.testing.assert_equal(np.random.get_state()[1:3], before)


@pytest.mark.parametrize("huge", [1e20, 1e300])
def test_a_huge_entry_leaves_the_others_their_say(huge):
    flows, distances = np.random.default_rng(1).random((2, 7, 7))
    flows[0, 1], distances[2, 5] = huge, 0

    with pytest.warns(RuntimeWarning):
        result = quadratic_assignment(flows, distances, options={"time": 0.3})

    assert result.fun == pytest.approx(cost_of(flows, distances, result.col_ind))
    assert result.fun == pytest.approx(best_cost(flows, distances))


def test_a_total_past_64_bits_does_not_wrap():
    assert quadratic_assignment(A * 10**9, B * 10**9).fun == pytest.approx(1e18 * best_cost(A, B))


def test_repeated_booleans_are_one_edge():
    edges = sparse.coo_matrix(([True, True, True], ([0, 0, 1], [1, 1, 2])), shape=(6, 6))

    assert quadratic_assignment(edges, B).fun == best_cost(edges.toarray(), B)
    assert quadratic_assignment(edges, sparse.csr_matrix(B)).fun == best_cost(edges.toarray(), B)
