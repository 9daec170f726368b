"""Rows and halls."""
import itertools
import pickle

import numpy as np
import pandas as pd
import pytest

import qapsharp

AREAS = pd.DataFrame({"name": ["Saw", "Mill", "Paint"], "area": [6, 4, 2]})
TRIPS = [["from", "to", "trips"], ["Saw", "Mill", 5], ["Mill", "Paint", 2]]


def test_one_row_equals_enumeration():
    random = np.random.default_rng(1)
    flows, lengths = random.integers(0, 9, (6, 6)), random.integers(1, 9, 6)

    def cost(order):
        centres = np.empty(6)
        centres[list(order)] = np.cumsum(lengths[list(order)]) - lengths[list(order)] / 2
        return (flows * abs(centres[:, None] - centres)).sum()

    result = qapsharp.solve_shapes(flows=flows, facilities=pd.DataFrame({"length": lengths}), rows=1)

    assert (result.cost, result.stop_reason) == (min(map(cost, itertools.permutations(range(6)))), "optimal")


def test_a_hall_gives_rectangles_of_each_area_and_goes_on_from_them():
    hall = {"flows": TRIPS, "facilities": AREAS, "hall": (4, 3.5), "max_ratio": 3, "seed": 1, "iterations": 20_000}
    first = pickle.loads(pickle.dumps(qapsharp.solve_shapes(**hall)))
    second = qapsharp.solve_shapes(start=first, **hall)

    boxes = pd.DataFrame(first.placement)
    assert list(boxes.width * boxes.height) == pytest.approx(list(AREAS.area))
    assert second.cost <= second.cost_before == first.cost
    assert "Mill" in first.svg and "Mill" in first.dxf and first.svg in first.report()


def test_a_listener_may_stop_the_search():
    def enough(best):
        assert len(best.placement) == 3
        raise StopIteration

    result = qapsharp.solve_shapes(flows=TRIPS, facilities=AREAS, hall="4x3", max_ratio=9, time=60, progress=enough)

    assert result.stop_reason == "cancelled"


def test_shapes_that_cannot_be_packed_raise_the_usual_error():
    squares = pd.DataFrame({"name": ["Saw", "Mill", "Paint"], "area": 4})

    with pytest.raises(qapsharp.NoLegalLayoutError, match="ratio"):
        qapsharp.solve_shapes(flows=TRIPS, facilities=squares, hall=(3.5, 3.5), max_ratio=1, iterations=1000)
