"""Checks the caller's numbers, and gives them in the types that the native library reads."""
import math
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[Any]

MOST_WHOLE = 2**63 - 1
VALUES_PER_PIECE = 1_000_000


def real_array(values: Any, name: str) -> Numbers:
    """A contiguous copy, of int64 or float64. Nothing that the caller does later can reach it."""
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise ValueError(f"{name}: some values are masked. Fill them first.")
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name}: the rows differ in length.") from None
    if array.dtype.kind == "O":
        array = _from_objects(array, name)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name}: the values are of type {array.dtype}, and must be real numbers.")
    fits_whole = array.dtype.kind in "bi" or (array.dtype.kind == "u" and int(array.max(initial=0)) <= MOST_WHOLE)
    return _copy(array, np.int64 if fits_whole else np.float64)


def real(value: Any, name: str) -> int | float:
    if isinstance(value, (int, np.integer)):
        return int(value)
    if isinstance(value, (Real, Decimal)) and math.isfinite(value):
        return float(value)
    raise ValueError(f"{name} is {value!r}, and must be a finite number.")


def whole(value: Any, name: str) -> int:
    """A float such as 1e6 will do."""
    number = real(value, name)
    if number != int(number):
        raise ValueError(f"{name} is {value!r}, and must be a whole number.")
    return int(number)


def _copy(array: Numbers, kind: type) -> Numbers:
    """In pieces, between which Ctrl-C is heard."""
    if array.size <= VALUES_PER_PIECE:
        return np.array(array, dtype=kind, order="C")
    copy: Numbers = np.empty(array.shape, dtype=kind)
    rows = max(1, VALUES_PER_PIECE * len(array) // array.size)
    for top in range(0, len(array), rows):
        copy[top:top + rows] = array[top:top + rows]
    return copy


def _from_objects(array: Numbers, name: str) -> Numbers:
    for place, value in np.ndenumerate(array):
        if not isinstance(value, (Real, Decimal, np.bool_)):
            where = f" at {list(place)}" if place else ""
            raise ValueError(f"{name}: {value!r:.60}{where} is not a real number.")
    is_whole = all(isinstance(value, (int, np.integer)) and abs(int(value)) <= MOST_WHOLE for value in array.flat)
    try:
        return array.astype(np.int64 if is_whole else np.float64)
    except OverflowError:
        raise ValueError(f"{name}: a value is too large.") from None
