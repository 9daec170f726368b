"""Lists of people and other tables, from memory and from files."""
import itertools
from pathlib import Path

import pandas as pd
import pytest

import qapsharp

LISTS = Path(__file__).parents[2] / "tests" / "lists"

GUESTS = [
    ["Guest", "Household", "Side", "Not with"],
    ["Ann", "Lee", "bride", "Cy"],
    ["Bo", "Lee", "groom", None],
    ["Cy", "Fox", "bride", None],
    ["Di", "Orr", "bride", None],
    ["Ed", "Ray", "groom", None],
    ["Flo", "Ray", "bride", None],
]
WEDDING = {"groups": {"Household": "together", "Side": 1.5}, "seating": "3x2-4", "maximize": True, "seed": 1}


def best_wedding():
    def is_legal(at):
        return at[0] == at[1] != at[2] and at[4] == at[5] and all(2 <= at.count(table) <= 4 for table in at)

    def total(at):
        pairs = itertools.combinations(range(6), 2)
        return sum(1.5 for i, j in pairs if at[i] == at[j] and GUESTS[i + 1][2] == GUESTS[j + 1][2])

    return max(map(total, filter(is_legal, itertools.product(range(3), repeat=6))))


@pytest.mark.parametrize("guests", [
    GUESTS,
    [dict(zip(GUESTS[0], row)) for row in GUESTS[1:]],
    pd.DataFrame(GUESTS[1:], columns=GUESTS[0]),
    pd.DataFrame(GUESTS[1:], columns=GUESTS[0]).set_index("Guest"),
    pd.DataFrame(GUESTS[1:], columns=GUESTS[0], index=[3, 5, 8, 13, 21, 34]),
])
def test_a_guest_list_in_any_form_gives_the_best_seating(guests):
    result = qapsharp.solve_tables(facilities=guests, **WEDDING)

    assert result.cost == best_wedding()
    assert result.assignment["Ann"] == result.assignment["Bo"] != result.assignment["Cy"]
    assert ("Groups", "4 of 4 households together") in result.figures
    assert "4 of 4 households together" in result.report()


def test_files_are_read_as_the_command_reads_them():
    folder = LISTS / "plan-landmarks"
    result = qapsharp.solve_tables(flows=folder / "flows.csv", plan=folder / "floor.csv", landmarks=["WC", "Printer"])

    assert result.cost == 18


def test_an_earlier_result_is_a_layout_to_stay_near():
    first = qapsharp.solve_tables(facilities=GUESTS, **WEDDING)
    second = qapsharp.solve_tables(facilities=GUESTS, current=first, max_moves=0, **WEDDING)

    assert (second.assignment, second.cost_before) == (first.assignment, first.cost)


def test_decimals_in_a_frame_are_not_taken_for_thousands():
    flows = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "weight": [1.234, 2.0]})

    assert qapsharp.solve_tables(flows=flows, grid=(3, 1)).cost == 3.234


def test_a_remedy_is_put_as_an_argument():
    with pytest.raises(ValueError, match='give groups="Wing=1"'):
        qapsharp.solve_tables(facilities=[["Name", "Wing"], ["Ann", "east"], ["Bo", "east"]], grid="2x2")


def test_an_unknown_setting_names_the_likely_one():
    with pytest.raises(ValueError, match="Did you mean seating"):
        qapsharp.solve_tables(facilities=GUESTS, seatng="3x4")


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(RuntimeWarning, match="not used: 'Side'") as caught:
        qapsharp.solve_tables(facilities=GUESTS, seating="3x4")

    assert caught[0].filename == __file__


def test_a_minimum_holds_for_a_problem_in_numbers():
    flows = [[0, 9, 9, 0], [0, 0, 9, 0], [0, 0, 0, 1], [0, 0, 0, 0]]
    result = qapsharp.solve(flows, [[0, 1], [1, 0]], share=True, capacities=[3, 3], minimums=[2, 2])

    assert result.cost == 18
