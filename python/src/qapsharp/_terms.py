"""A cost as a sum of terms: the layers of two graphs, or the criteria of a layout."""
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ._formulas import Formula
from ._job import Json
from ._labels import Labels
from ._matrices import Matrix, is_graph, read_across
from ._problem import Problem

Second = TypeVar("Second")


@dataclass(frozen=True)
class Term:
    """Σ first[i, j] × second[p[i], p[j]] or, if it is crossed, Σ first[i, p[j]] × second[p[i], j]."""

    first: Matrix
    second: Matrix
    is_crossed: bool = False


def layers_of(given: Any, name: str) -> list[tuple[Any, str]]:
    """Each matrix of a list or a stack, with its name for errors. A matrix alone is one layer."""
    is_a_list = isinstance(given, (list, tuple)) and len(given) > 0 and _is_a_matrix(given[0])
    if is_a_list or getattr(given, "ndim", None) == 3:
        return [(layer, f"{name}[{k}]") for k, layer in enumerate(given)]
    return [(given, name)]


def aligned(layers: list[Matrix]) -> list[Matrix]:
    """With the same labels, in one order. A layer that has its own may lack some."""
    if len(layers) == 1:
        return layers
    check_the_order([layer.rows for layer in layers], _name_of_all(layers))
    own = dict.fromkeys(label for layer in layers if layer.rows.are_own for label in layer.rows.items)
    labels = Labels(list(own)) if own else layers[0].rows
    for layer in layers:
        if not layer.rows.are_own and len(layer.rows) != len(labels):
            raise ValueError(f"{layer.name}: it has {len(layer.rows)} rows, and other layers have {len(labels)}.")
    return [_relabelled(layer, labels) for layer in layers]


def check_the_order(layers: list[Labels], name: str) -> None:
    """Where labels are the numbers from 0, a layer without any could go by position or by number."""
    numbers = next((labels.items for labels in layers if not labels.are_own), ())
    own = list(dict.fromkeys(label for labels in layers if labels.are_own for label in labels.items))
    if set(own) == set(numbers) and own != list(numbers):
        raise ValueError(
            f"{name}: one layer goes by position, and another has the numbers from 0 as labels, in another order. "
            "Sort that one, as sort_index does, or give every layer labels of its own."
        )


def in_pairs(firsts: Sequence[Matrix], seconds: Sequence[Second], names: str) -> list[tuple[Matrix, Second]]:
    """One alone goes with each of the others. Beside one second, the firsts add up to a single term."""
    if len(seconds) == 1 and len(firsts) > 1:
        return [(_added(firsts), seconds[0])]
    count = max(len(firsts), len(seconds))
    if {len(firsts), len(seconds)} - {1, count}:
        raise ValueError(f"{names} have {len(firsts)} and {len(seconds)} layers. Give equally many, or one of either.")
    return [(firsts[k % len(firsts)], seconds[k % len(seconds)]) for k in range(count)]


def to_json(terms: list[tuple[Json, Json, bool]]) -> Json:
    (flows, distances, _), *others = terms
    further = [{"flows": first, "distances": second, "is_crossed": crossed} for first, second, crossed in others]
    return {"flows": flows, "distances": distances, "further_terms": further}


def matching(terms: list[Term], similarity: Any = None, maximize: bool = True) -> Problem:
    """A second graph that is the smaller gets spare nodes without edges."""
    nodes, partners = terms[0].first.rows, terms[0].second.rows
    spares = max(0, len(nodes) - len(partners))
    places = Labels(range(len(partners) + spares))

    def padded(term: Term) -> tuple[Json, Json, bool]:
        first = term.first.padded(nodes, places) if spares and term.is_crossed else term.first
        second = term.second.padded(places, nodes if term.is_crossed else places) if spares else term.second
        return first.to_json(), second.to_json(), term.is_crossed

    json: Json = {**to_json([padded(term) for term in terms]), "maximize": maximize}
    if similarity is not None:
        json["costs"] = read_across(similarity, "similarity", nodes, partners).padded(nodes, places).to_json()
    return Problem(nodes, partners, json, spares)


def _added(layers: Sequence[Matrix]) -> Matrix:
    """As one list of cells, which the library adds up exactly."""
    rows, columns, values = (np.concatenate(each) for each in zip(*(layer.cells() for layer in layers)))
    return Matrix(_name_of_all(layers), layers[0].rows, layers[0].columns, values, (rows, columns))


def _name_of_all(layers: Sequence[Matrix]) -> str:
    return layers[0].name.partition("[")[0]


def _is_a_matrix(given: Any) -> bool:
    if isinstance(given, (list, tuple)):
        return len(given) > 0 and (isinstance(given[0], (list, tuple)) or getattr(given[0], "ndim", None) == 1)
    return is_graph(given) or isinstance(given, (Formula, Matrix)) or getattr(given, "ndim", None) == 2


def _relabelled(layer: Matrix, labels: Labels) -> Matrix:
    own = layer.rows
    numbers = [labels.number_of(label, "", "") for label in own.items] if own.are_own else own.items
    return layer.moved(labels, labels, numbers, numbers)
