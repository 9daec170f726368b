"""Brings values of any magnitude within the library's range, so that they rank the layouts as they did.

A total has parts: a term is the product of two matrices, and a similarity is one. Magnitudes go by powers of ten.
"""
import math
from dataclasses import replace

import numpy as np

from ._errors import warn
from ._matrices import Matrix
from ._numbers import Numbers

Part = list[Matrix]

# Between these, the library holds every digit of the largest value, and of any total.
LEAST_POWER, MOST_POWER = -6, 9

# The library refuses a matrix that lies wholly below this.
LEAST_POWER_HELD = -12

# Across such a gap the larger values still outweigh the smaller, which keep some digits.
WIDEST_GAP = 9


def within_range(parts: list[Part]) -> list[Part]:
    """NaN and infinity are left for the library to refuse."""
    matrices = [matrix for part in parts for matrix in part]
    if all(map(_is_in_range, matrices)) or not all(math.isfinite(_largest(matrix)) for matrix in matrices):
        return parts
    counting = [number for number, part in enumerate(parts) if all(map(_largest, part))]
    scaled = dict(zip(counting, _scaled([parts[number] for number in counting]))) if counting else {}
    return [scaled.get(number) or _emptied(part) for number, part in enumerate(parts)]


def _scaled(parts: list[Part]) -> list[Part]:
    levels = np.array([sum(map(_usual_power, part)) for part in parts])
    closed = [[_without_gaps(matrix, levels - level) for matrix in part] for part, level in zip(parts, levels)]
    if np.any(excess := _excess(levels, levels)):
        _warn_of_a_gap(parts[excess.argmax()][0], "the values weigh so much more than those of another term")
    tops = np.array([sum(map(_top_power, part)) for part in closed]) - excess

    # The heaviest part goes only as high as the lightest needs.
    powers = tops - max(tops.min(), tops.max() - MOST_POWER)
    return [_weighed(part, power) for part, power in zip(closed, powers)]


def _weighed(part: Part, power: int) -> Part:
    """The first matrix carries the weight."""
    if power < LEAST_POWER_HELD:
        warn(f"{part[0].name}: the values are so small beside the others that the search left them out.")
        return _emptied(part)
    first, *others = part
    return [_lowered(first, _top_power(first) - power), *(_lowered(other, _top_power(other)) for other in others)]


def _without_gaps(matrix: Matrix, of_parts: Numbers) -> Matrix:
    """A value such as 1e20 for "never" would leave the others no digits. It stays above them and above every part.

    The usual values stay as they are. `of_parts` says by how many powers each part outweighs this one.
    """
    if _is_in_range(matrix):
        return matrix
    usual = _usual_power(matrix)
    powers = np.floor(np.log10(np.abs(np.where(matrix.values == 0, 10.0**usual, matrix.values))))
    taken = np.concatenate([np.unique(powers), usual + of_parts])
    excess = _excess(powers, taken) - _excess(np.array(usual), taken)
    if np.any(excess):
        _warn_of_a_gap(matrix, "some values are so much larger than the rest")
    return _lowered(matrix, excess)


def _excess(powers: Numbers, taken: Numbers) -> Numbers:
    """By how much the gaps below each power are too wide."""
    rungs = np.unique(taken)
    too_wide = np.maximum(0, np.diff(rungs, prepend=rungs[0]) - WIDEST_GAP)
    excess: Numbers = np.cumsum(too_wide)[np.searchsorted(rungs, powers)]
    return excess


def _warn_of_a_gap(matrix: Matrix, cause: str) -> None:
    warn(
        f"{matrix.name}: {cause} that the search saw them only as 10^{WIDEST_GAP} times larger. "
        "The total is that of the values as given."
    )


def _lowered(matrix: Matrix, powers: int | Numbers) -> Matrix:
    """In two steps, since the whole factor may be past a float's range."""
    half = powers // 2
    return replace(matrix, values=matrix.values / 10.0**half / 10.0 ** (powers - half))


def _emptied(part: Part) -> Part:
    return [replace(matrix, values=np.zeros_like(matrix.values)) for matrix in part]


def _largest(matrix: Matrix) -> float:
    return max(float(matrix.values.max(initial=0)), -float(matrix.values.min(initial=0)))


def _is_in_range(matrix: Matrix) -> bool:
    largest = _largest(matrix)
    return bool(largest == 0 or 10.0**LEAST_POWER <= largest <= 10.0**MOST_POWER)


def _top_power(matrix: Matrix) -> int:
    return math.floor(math.log10(_largest(matrix)))


def _usual_power(matrix: Matrix) -> int:
    """The median of the distinct values, among which "never" is only one."""
    distinct = np.unique(np.abs(matrix.values[matrix.values != 0].astype(np.float64)))
    return math.floor(math.log10(distinct[(len(distinct) - 1) // 2]))
