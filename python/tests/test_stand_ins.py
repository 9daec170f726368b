"""The calls of SciPy and graspologic."""
import pickle

import numpy as np
import pandas as pd
import pytest
from oracles import best_cost, cost_of, shuffled_copy, whole_matrices
from scipy import optimize

from qapsharp import graph_match, quadratic_assignment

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


def test_an_unknown_option_is_a_warning():
    with pytest.warns(UserWarning, match="maximise"):
        quadratic_assignment(A, B, options={"maximise": True})


def test_graph_match_finds_a_part_of_a_graph():
    graph, copy, truth = shuffled_copy(60, 0.2)
    kept = np.flatnonzero(truth < 55)
    seeds = np.column_stack([kept[:5], truth[kept[:5]]])

    in_first, in_second, score, _ = graph_match(graph, copy[:55, :55], partial_match=seeds, rng=1, n_init=3)

    assert (list(in_first), list(in_second), score) == (list(kept), list(truth[kept]), copy[:55, :55].sum())


def test_graph_match_refuses_what_would_change_the_problem():
    with pytest.raises(ValueError, match="padding"):
        graph_match(A, B, padding="adopted")
