"""A problem in the caller's labels, and the same in the library's numbers."""
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._job import Json
from ._labels import Labels
from ._numbers import real, whole

PLACEMENT_RULES = ("pin", "allow", "forbid")
PAIR_RULES = ("together", "apart")
DISTANCE_RULES = ("within", "beyond")

UNMATCHED = -1


@dataclass
class Problem:
    """Where a matching's first graph is the larger, the library has spare locations after those with labels."""

    facilities: Labels
    locations: Labels
    json: Json
    spares: int = 0

    def to_request(self, always_named: bool = False) -> Json:
        if not (always_named or self.facilities.are_own or self.locations.are_own):
            return {"problem": self.json}
        spare_names = [f"(unmatched {number + 1})" for number in range(self.spares)]
        names = {"facility_names": self.facilities.texts(), "location_names": self.locations.texts() + spare_names}
        return {"problem": {**self.json, **names}}

    def add_room(self, sizes: Any, capacities: Any, minimums: Any, zones: Any) -> None:
        if sizes is not None:
            given = self.facilities.in_order(sizes, "sizes", "facility")
            self.json["sizes"] = [1 if size is None else real(size, "A size") for size in given]
        if capacities is not None:
            given = self.locations.in_order(capacities, "capacities", "location")
            self.json["capacities"] = [
                real(most, f"The capacity of {label!r}") for label, most in zip(self.locations.items, given)
            ]
        if minimums is not None:
            given = self.locations.in_order(minimums, "minimums", "location")
            self.json["minimums"] = [0 if _is_missing(least) else real(least, "A minimum") for least in given]
        if zones is not None:
            given = self.locations.in_order(zones, "zones", "location")
            self.json["zones"] = [None if _is_missing(zone) else str(zone) for zone in given]

    def add_rules(self, pins: Any, rules: Iterable[tuple[Any, ...]]) -> None:
        pairs = () if pins is None else pins.items() if hasattr(pins, "items") else pins
        for pair in pairs:
            if not hasattr(pair, "__len__") or len(pair) != 2:
                raise ValueError(f"pins: {pair!r} is not a pair.")
            self._add_rule((pair[0], "pin", pair[1]), "pins")
        for rule in rules:
            self._add_rule(rule, "rules")

    def limit_moves(self, most: int, before: list[int] | None) -> None:
        if before is None:
            raise ValueError("max_moves needs today's layout, as current or start.")
        self.json["moves"] = {"from": before, "most": whole(most, "max_moves")}

    def read_layout(self, given: Any, name: str) -> list[int] | None:
        """A result, a mapping and a series go by label. A sequence has the locations' numbers from 0."""
        if given is None:
            return None
        given = getattr(given, "assignment", given)
        entries = self.facilities.in_order(given, name, "facility")
        if hasattr(given, "items") or not all(isinstance(entry, (int, np.integer)) for entry in entries):
            entries = [UNMATCHED if at is None else self.locations.number_of(at, name, "location") for at in entries]
        homeless = [facility for facility, place in enumerate(entries) if place == UNMATCHED]
        if len(homeless) > self.spares:
            raise ValueError(f"{name}: {self.facilities.items[homeless[self.spares]]!r} has no location.")
        spare_of = {facility: len(self.locations) + k for k, facility in enumerate(homeless)}
        return [spare_of.get(facility, int(place)) for facility, place in enumerate(entries)]

    def without_spares(self, places: list[int]) -> list[int]:
        return [place if place < len(self.locations) else UNMATCHED for place in places]

    def assignment(self, places: list[int]) -> dict[Hashable, Hashable]:
        locations = self.locations.items
        pairs = zip(self.facilities.items, places)
        return {facility: locations[place] for facility, place in pairs if place < len(locations)}

    def _add_rule(self, rule: tuple[Any, ...], name: str) -> None:
        kind = rule[1] if isinstance(rule, (tuple, list)) and len(rule) > 1 else None
        if kind not in PLACEMENT_RULES + PAIR_RULES + DISTANCE_RULES or len(rule) != 3 + (kind in DISTANCE_RULES):
            raise ValueError(
                f"{name}: {rule!r} is no rule. Write (facility, 'pin', 'allow' or 'forbid', location), "
                "(facility, 'together' or 'apart', other) or (facility, 'within' or 'beyond', other, distance)."
            )
        json = {"facility": self.facilities.number_of(rule[0], name, "facility"), "kind": kind}
        if kind in PLACEMENT_RULES:
            self.json.setdefault("rules", []).append({**json, "locations": self._places(rule[2], name)})
            return
        other = self.facilities.number_of(rule[2], name, "facility")
        distance = real(rule[3], "A rule's distance") if kind in DISTANCE_RULES else 0
        self.json.setdefault("pair_rules", []).append({**json, "other": other, "distance": distance})

    def _places(self, where: Any, name: str) -> list[int]:
        """A location, a zone, or a collection of those."""
        if where not in self.locations:
            if isinstance(where, (list, set, frozenset, range, np.ndarray)):
                return [place for each in where for place in self._places(each, name)]
            if in_zone := [place for place, zone in enumerate(self.json.get("zones", ())) if zone == str(where)]:
                return in_zone
        return [self.locations.number_of(where, name, "location")]


def _is_missing(value: object) -> bool:
    """A frame's empty cell holds NaN, NA or None."""
    return value is None or str(value) in ("", "nan", "<NA>")
