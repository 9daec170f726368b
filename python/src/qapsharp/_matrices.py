"""Reads arrays, sparse matrices, frames and graphs. Their packages are the caller's, so none is imported here."""
import sys
import warnings
from dataclasses import dataclass, replace
from numbers import Number
from typing import Any

import numpy as np

from ._job import Json
from ._labels import Labels
from ._numbers import Numbers, real_array


@dataclass(frozen=True)
class Matrix:
    """A table or, where it has entries, a list of cells whose values add up."""

    name: str
    rows: Labels
    columns: Labels
    values: Numbers
    entries: tuple[Numbers, Numbers] | None = None

    def to_json(self) -> Json:
        shape = {"name": self.name, "rows": len(self.rows), "columns": len(self.columns), "values": self.values}
        if self.entries is None:
            return {**shape, "kind": "dense"}
        return {**shape, "kind": "sparse", "entry_rows": self.entries[0], "entry_columns": self.entries[1]}

    def cells(self) -> tuple[Numbers, Numbers, Numbers]:
        """Their rows, columns and values."""
        if self.entries is not None:
            return *self.entries, self.values
        rows, columns = np.nonzero(self.values)
        return rows, columns, self.values[rows, columns]

    def moved(self, rows: Labels, columns: Labels, to_row: Any, to_column: Any) -> "Matrix":
        """In a matrix with other labels, where each row and column has a new number. The rest of that is 0."""
        to_row, to_column = np.asarray(to_row, dtype=np.int64), np.asarray(to_column, dtype=np.int64)
        if self.entries is not None:
            return Matrix(self.name, rows, columns, self.values, (to_row[self.entries[0]], to_column[self.entries[1]]))
        table = np.zeros((len(rows), len(columns)), dtype=self.values.dtype)
        table[np.ix_(to_row, to_column)] = self.values
        return Matrix(self.name, rows, columns, table)

    def padded(self, rows: Labels, columns: Labels) -> "Matrix":
        return self.moved(rows, columns, range(len(self.rows)), range(len(self.columns)))


def is_graph(given: Any) -> bool:
    return _is_a(given, "networkx", "Graph")


def is_frame(given: Any) -> bool:
    return _is_a(given, "pandas", "DataFrame")


def read(given: Any, name: str, weight: str | None = "weight") -> Matrix:
    if isinstance(given, Matrix):
        return given
    if is_graph(given):
        return _from_graph(given, name, weight)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(given):
        cells = given.tocoo(copy=given.dtype == bool)
        if cells.dtype == bool:
            # Repeated entries are then joined by or.
            cells.sum_duplicates()
        rows, columns = _numbered(cells.shape, name)
        entries = real_array(cells.row, name), real_array(cells.col, name)
        return Matrix(name, rows, columns, real_array(cells.data, name), entries)
    values = real_array(given, name)
    rows, columns = _numbered(values.shape, name)
    if is_frame(given):
        rows, columns = _of_axis(given.index, name), _of_axis(given.columns, name)
    return Matrix(name, rows, columns, values)


def read_square(given: Any, name: str, weight: str | None = "weight") -> Matrix:
    """A frame's columns are put in the order of its rows."""
    matrix = read(given, name, weight)
    rows, columns = matrix.rows, matrix.columns
    if len(rows) != len(columns):
        raise ValueError(f"{name}: there are {len(rows)} rows and {len(columns)} columns, and it must be square.")
    if rows is columns or not (rows.are_own or columns.are_own):
        return matrix

    # A frame from a text file has numbers down its side, and the same as text along its top.
    same_rows = _same_labels(columns, rows)
    if same_rows is not None:
        return matrix.moved(rows, rows, range(len(rows)), same_rows)
    if rows.are_own and columns.are_own:
        stray = next(label for label in columns.items if label not in rows)
        raise ValueError(f"{name}: the column {stray!r} has no row. Both need the same labels, in any order.")
    labels = rows if rows.are_own else columns
    return replace(matrix, rows=labels, columns=labels)


def read_across(given: Any, name: str, facilities: Labels, locations: Labels) -> Matrix:
    """A row for each facility and a column for each location. A frame goes by label, and may leave some out."""
    matrix = read(given, name)
    to_row = _numbers_among(matrix.rows, facilities, name, "facility")
    to_column = _numbers_among(matrix.columns, locations, name, "location")
    return matrix.moved(facilities, locations, to_row, to_column)


def read_walks(graph: Any, weight: str | None) -> Matrix:
    """An edge is a distance. Two nodes without one are as far apart as the shortest path."""
    name = "distances"
    edges = _from_graph(graph, name, weight)
    if not np.all(edges.values >= 0):
        raise ValueError(f"{name}: the lengths of a graph's edges must be numbers of 0 or more.")
    nodes, shortest_paths = edges.rows.items, sys.modules["networkx"].shortest_path_length
    table = np.zeros((len(nodes), len(nodes)), dtype=edges.values.dtype)
    for row, node in enumerate(nodes):
        lengths = shortest_paths(graph, source=node, weight=weight)
        if len(lengths) < len(nodes):
            unreached = next(other for other in nodes if other not in lengths)
            raise ValueError(f"{name}: no path leads from {node!r} to {unreached!r}. To pair two graphs, use match.")
        table[row] = [lengths[other] for other in nodes]
    if edges.entries is not None:
        # Of parallel edges, the shortest counts.
        table[edges.entries] = edges.values.max(initial=0)
        np.minimum.at(table, edges.entries, edges.values)
    return Matrix(name, edges.rows, edges.rows, table)


def _is_a(given: Any, package: str, type_name: str) -> bool:
    return isinstance(given, getattr(sys.modules.get(package), type_name, ()))


def _numbered(shape: tuple[int, ...], name: str) -> tuple[Labels, Labels]:
    if len(shape) != 2:
        raise ValueError(f"{name}: the shape is {shape}, and a matrix has rows and columns.")
    return Labels(range(shape[0])), Labels(range(shape[1]))


def _of_axis(axis: Any, name: str) -> Labels:
    is_unlabelled = _is_a(axis, "pandas", "RangeIndex") and (axis.start, axis.step) == (0, 1)
    return Labels(range(len(axis))) if is_unlabelled else Labels.of(axis.tolist(), name)


def _from_graph(graph: Any, name: str, weight: str | None) -> Matrix:
    """As its adjacency matrix, in which an undirected edge stands both ways."""
    nodes = Labels(list(graph))
    number = {node: k for k, node in enumerate(graph)}
    edges = [(number[u], number[v], data.get(weight, 1)) for u, v, data in graph.edges(data=True)]
    _warn_of_other_weights(graph, name, weight)
    if not graph.is_directed():
        edges += [(v, u, value) for u, v, value in edges if u != v]
    rows, columns = (np.array([edge[end] for edge in edges], dtype=np.int64) for end in (0, 1))
    return Matrix(name, nodes, nodes, real_array([edge[2] for edge in edges], name), (rows, columns))


def _warn_of_other_weights(graph: Any, name: str, weight: str | None) -> None:
    numeric = {key for _, _, data in graph.edges(data=True) for key in data if isinstance(data[key], Number)}
    if weight is not None and numeric and weight not in numeric:
        other = min(map(repr, numeric))
        warnings.warn(f"{name}: no edge has a {weight!r}, so each counts as 1. Give weight={other}, or weight=None.")


def _same_labels(some: Labels, among: Labels) -> list[int] | None:
    """The number of each, if all are there as they are, or all as text."""
    for wanted, known in ((some.items, among), (some.texts(), Labels(among.texts()))):
        if all(label in known for label in wanted) and len(set(wanted)) == len(wanted):
            return [known.number_of(label, "", "") for label in wanted]
    return None


def _numbers_among(some: Labels, among: Labels, name: str, kind: str) -> list[int]:
    if some.are_own:
        return _same_labels(some, among) or [among.number_of(label, name, kind) for label in some.items]
    if len(some) != len(among):
        raise ValueError(f"{name}: it has values for {len(some)}, and needs them for each {kind} of {len(among)}.")
    return list(range(len(some)))
