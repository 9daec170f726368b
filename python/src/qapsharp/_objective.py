"""A stand-in's total, in the caller's own numbers and in those that the library can hold."""
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._errors import warn
from ._matrices import Matrix
from ._numbers import MOST_WHOLE, Numbers
from ._terms import Term

# Between these, the library holds every digit of the largest value, and of any total.
LEAST_MAGNITUDE, MOST_MAGNITUDE, MOST_SIMILARITY = 1e-6, 1e9, 1e17

# In powers of ten. Across such a gap the larger values still outweigh the smaller, which keep some digits.
WIDEST_GAP = 9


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
        terms = self.terms
        if len(terms) == 1 and self.similarity is None:
            terms = [Term(_without_gaps(terms[0].first), _without_gaps(terms[0].second))]
        of_first, of_second = _unit([term.first for term in terms]), _unit([term.second for term in terms])
        similarity = self.similarity and _divided(_divided(self.similarity, of_first), of_second)
        if similarity is not None and _largest(similarity) > MOST_SIMILARITY:
            excess = _largest(similarity) / MOST_SIMILARITY
            of_first, similarity = of_first * excess, _divided(similarity, excess)
        scaled = [Term(_in_unit(t.first, of_first), _in_unit(t.second, of_second), t.is_crossed) for t in terms]
        return Objective(scaled, similarity and _in_unit(similarity, 1))


def _largest(matrix: Matrix) -> float:
    return max(float(matrix.values.max(initial=0)), -float(matrix.values.min(initial=0)))


def _is_in_range(largest: float) -> bool:
    """What is not finite is left for the library to refuse."""
    return LEAST_MAGNITUDE <= largest <= MOST_MAGNITUDE or not 0 < largest < math.inf


def _unit(matrices: list[Matrix]) -> float:
    largest = max(map(_largest, matrices))
    return 1 if _is_in_range(largest) else largest


def _divided(matrix: Matrix, unit: float) -> Matrix:
    return matrix if unit == 1 else replace(matrix, values=matrix.values / unit)


def _in_unit(matrix: Matrix, unit: float) -> Matrix:
    """The library refuses a matrix of which it would hold no digits. Beside the others, that counts for nothing."""
    return _divided(matrix, math.inf if 0 < _largest(matrix) / unit < LEAST_MAGNITUDE**2 else unit)


def _without_gaps(matrix: Matrix) -> Matrix:
    """A value such as 1e20 for "never" would leave the others no digits. It stays in order, and far above them."""
    if _is_in_range(_largest(matrix)):
        return matrix
    magnitudes = np.abs(matrix.values.astype(np.float64))
    powers = np.unique(np.floor(np.log10(magnitudes[magnitudes > 0])))
    values = matrix.values.astype(np.float64)
    for below, above in zip(powers, powers[1:]):
        if above - below > WIDEST_GAP:
            values[magnitudes > 10 ** (below + 1)] /= 10 ** (above - below - WIDEST_GAP)
    if np.any(np.diff(powers) > WIDEST_GAP):
        warn(
            f"{matrix.name}: some values are so much larger than the rest that the search saw them only as "
            f"10^{WIDEST_GAP} times larger. The total is that of the values as given."
        )
    return replace(matrix, values=values)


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
