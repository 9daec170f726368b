"""Exceptions of our own."""
import sys
import warnings
from collections.abc import Hashable, Mapping, Sequence


class NoLegalLayoutError(RuntimeError):
    """The search ended with no layout that keeps every rule, and with no proof that there is none."""

    def __init__(
        self, message: str, nearest: Mapping[Hashable, Hashable] | None = None, broken_rules: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.nearest = dict(nearest or {})
        self.broken_rules = list(broken_rules)


def warn(note: str) -> None:
    """It points at the user's line, however many of our calls lie between."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, RuntimeWarning, stacklevel=level)
