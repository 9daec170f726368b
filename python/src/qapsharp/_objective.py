"""A stand-in's total, in the caller's own numbers and in those that the library can hold."""
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._magnitudes import within_range
from ._matrices import Matrix
from ._numbers import MOST_WHOLE, Numbers
from ._terms import Term

MOST_FLOAT = float(np.finfo(np.float64).max)


@dataclass(frozen=True)
class Objective:
    terms: list[Term]
    similarity: Matrix | None = None

    def value(self, places: Numbers) -> Any:
        """As a NumPy scalar. A node without a partner has the place -1."""
        nodes = np.flatnonzero(places >= 0)
        partners = places[nodes]
        parts = [
            _dot(_part(term.first, nodes, partners), _part(term.second, partners, nodes)) if term.is_crossed
            else _dot(_part(term.first, nodes, nodes), _part(term.second, partners, partners))
            for term in self.terms
        ]
        if self.similarity is not None:
            parts.append(_values_at(self.similarity, nodes, partners).sum(dtype=np.float64))
        return sum(parts[1:], parts[0])

    def within_range(self) -> "Objective":
        """It ranks the layouts alike, in other units."""
        parts = [[term.first, term.second] for term in self.terms]
        if self.similarity is not None:
            # Infinity stands for "never" there.
            parts.append([replace(self.similarity, values=np.clip(self.similarity.values, -MOST_FLOAT, MOST_FLOAT))])
        held = within_range(parts)
        terms = [Term(part[0], part[1], term.is_crossed) for term, part in zip(self.terms, held)]
        return Objective(terms, self.similarity and held[-1][0])


def _part(matrix: Matrix, rows: Numbers, columns: Numbers) -> Matrix:
    """Those rows and columns, in that order."""
    if matrix.entries is None:
        return replace(matrix, values=matrix.values[np.ix_(rows, columns)])
    to_row, to_column = np.full(len(matrix.rows), -1), np.full(len(matrix.columns), -1)
    to_row[rows], to_column[columns] = np.arange(len(rows)), np.arange(len(columns))
    row, column = to_row[matrix.entries[0]], to_column[matrix.entries[1]]
    kept = (row >= 0) & (column >= 0)
    return replace(matrix, values=matrix.values[kept], entries=(row[kept], column[kept]))


def _dot(first: Matrix, second: Matrix) -> Any:
    """The sum of the products of their cells. Whole numbers stay whole unless that could overflow."""
    if first.entries is None and second.entries is not None:
        return _dot(second, first)
    met = second.values if first.entries is None else _values_at(second, *first.entries)
    may_overflow = np.abs(first.values).sum(dtype=float) * float(np.abs(met).max(initial=0)) > MOST_WHOLE / 2
    return np.sum(first.values * (met.astype(np.float64) if may_overflow else met))


def _values_at(matrix: Matrix, rows: Numbers, columns: Numbers) -> Any:
    if matrix.entries is None:
        return matrix.values[rows, columns]
    stored, width = len(matrix.values), max(len(matrix.rows), len(matrix.columns))
    keys = np.concatenate([matrix.entries[0] * width + matrix.entries[1], rows * width + columns])
    cells, cell_of = np.unique(keys, return_inverse=True)
    sums = np.zeros(len(cells), dtype=matrix.values.dtype)
    np.add.at(sums, cell_of[:stored], matrix.values)
    return sums[cell_of[stored:]]
