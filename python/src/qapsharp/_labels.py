"""What the caller calls the facilities or the locations."""
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any


class Labels:
    """Without labels of their own, things go by their numbers from 0."""

    def __init__(self, items: Sequence[Hashable]) -> None:
        self.items = items

    @classmethod
    def of(cls, given: Iterable[Hashable], name: str) -> "Labels":
        items = list(given)
        if len(set(items)) < len(items):
            raise ValueError(f"{name}: the label {Counter(items).most_common(1)[0][0]!r} comes more than once.")
        return cls(items)

    def __len__(self) -> int:
        return len(self.items)

    def __contains__(self, label: object) -> bool:
        try:
            return label in self._numbers
        except TypeError:
            return False

    @property
    def are_own(self) -> bool:
        return not isinstance(self.items, range)

    def number_of(self, label: Any, name: str, kind: str) -> int:
        if label not in self:
            raise ValueError(f"{name}: {label!r} is not a known {kind}.")
        return self._numbers[label]

    def texts(self) -> list[str]:
        return [str(label) for label in self.items]

    def in_order(self, values: Any, name: str, kind: str) -> list[Any]:
        """A value for each thing, or None. A mapping or a series goes by label, and anything else by position."""
        if hasattr(values, "items"):
            pairs = list(values.items())
            Labels.of((label for label, _ in pairs), name)
            by_number = {self.number_of(label, name, kind): value for label, value in pairs}
            return [by_number.get(number) for number in range(len(self))]
        if not isinstance(values, Iterable) or len(listed := list(values)) != len(self):
            raise ValueError(f"{name}: give a mapping, or {len(self)} values, one for each {kind}.")
        return listed

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.items)}
