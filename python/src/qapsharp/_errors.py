"""Exceptions of our own."""
from collections.abc import Hashable, Mapping, Sequence


class NoLegalLayoutError(RuntimeError):
    """The search ended with no layout that keeps every rule, and with no proof that there is none."""

    def __init__(
        self, message: str, nearest: Mapping[Hashable, Hashable] | None = None, broken_rules: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.nearest = dict(nearest or {})
        self.broken_rules = list(broken_rules)
