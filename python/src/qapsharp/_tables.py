"""Problems from tables, with the settings of the command."""
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _job
from ._job import Json
from ._labels import Labels
from ._problem import Problem
from ._result import Progress, Result
from ._search import Search

TABLES = ("flows", "second", "distances", "locations", "facilities", "costs", "rules", "plan", "start", "current")
REPEATED = ("flows", "second", "distances", "plan")

# The parts of any other setting are joined by commas.
SEPARATORS = {"grid": "x", "torus": "x", "hall": "x", "hierarchy": ":", "level_distances": ":"}


def solve_tables(
    workbook: str | os.PathLike[str] | None = None,
    *,
    progress: Callable[[Progress], object] | None = None,
    **settings: Any,
) -> Result:
    """Solves what `qap solve` would, with its options as arguments: `--group-flow 2` is `group_flow=2`.

    A table is a path, a pandas frame, a list of rows with the titles first, or a list of dicts. `plan` may also be a
    mapping of floors' titles to tables, and `start` and `current` a result or a mapping of names. A list of paths or
    frames repeats an option, as for the terms of a cost. Other settings take
    text, numbers, booleans, lists or mappings, as in `groups={"Household": "together", "Side": 3}`.

    Names come back as text. Bad input raises ValueError, and each note on how a table was read is a RuntimeWarning.
    """
    request = to_request(workbook, settings)
    names = _job.run({**request, "wants_names": True})["names"]
    if names["locations"] is None:
        raise ValueError("This problem has rows or a hall. Give it to solve_shapes.")
    problem = TableProblem(Labels(names["facilities"]), Labels(names["locations"]), request)
    return Search(progress=progress).send(problem, request)


def to_request(workbook: str | os.PathLike[str] | None, settings: Mapping[str, Any]) -> Json:
    pairs: list[tuple[str, str]] = []
    cells: dict[str, list[list[str | None]]] = {}
    for name, value in settings.items():
        if value is not None and name not in TABLES:
            pairs.append((name, _text(value, SEPARATORS.get(name, ","))))
        elif value is not None:
            for title, table in _tables_in(name, value):
                if _is_a_path(table):
                    pairs.append((name, os.fspath(table)))
                else:
                    cells[title] = _rows(table, name)
                    pairs.append((name, title))
    return {"settings": pairs, "tables": {"workbook": workbook and os.fspath(workbook), "cells": cells}}


class TableProblem(Problem):
    """Its JSON is the whole request."""

    def to_request(self, always_named: bool = False) -> Json:
        return self.json


def _is_a_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_a_whole_table(value: object) -> bool:
    return _is_a_path(value) or hasattr(value, "columns")


def _tables_in(name: str, value: Any) -> Iterable[tuple[str, Any]]:
    if name == "plan" and isinstance(value, Mapping):
        return ((str(title), floor) for title, floor in value.items())
    if name in REPEATED and isinstance(value, (list, tuple)) and all(map(_is_a_whole_table, value)):
        return ((f"{name} {number}", table) for number, table in enumerate(value, start=1))
    value = getattr(value, "assignment", getattr(value, "placement", value))
    if name in ("start", "current") and isinstance(value, Mapping):
        value = [("facility", "location"), *value.items()]
    return [(name, value)]


def _rows(table: Any, name: str) -> list[list[str | None]]:
    if hasattr(table, "columns"):
        table = _rows_of_frame(table, has_titles=name != "plan")
    rows = list(table) if isinstance(table, Iterable) and not isinstance(table, Mapping) else [table]
    if rows and all(isinstance(row, Mapping) for row in rows):
        titles = list(dict.fromkeys(title for row in rows for title in row))
        rows = [titles, *([row.get(title) for title in titles] for row in rows)]
    if not all(isinstance(row, Iterable) and not isinstance(row, (str, Mapping)) for row in rows):
        raise ValueError(f"{name}: give a path, a frame, a list of rows with the titles first, or a list of dicts.")
    return [[_cell(value) for value in row] for row in rows]


def _rows_of_frame(frame: Any, has_titles: bool) -> list[list[Any]]:
    """An index counts as a column if it has a name or words, or is the edge of a matrix."""
    index, titles = list(frame.index), list(frame.columns)
    is_a_column = frame.index.name is not None or index == titles or any(isinstance(label, str) for label in index)
    rows = [list(row) for row in frame.itertuples(index=has_titles and is_a_column, name=None)]
    return [[frame.index.name, *titles] if is_a_column else titles, *rows] if has_titles else rows


def _cell(value: Any) -> str | None:
    """A frame keeps whole numbers as floats in a column that has a gap."""
    text = str(value)
    if value is None or (not isinstance(value, str) and text in ("nan", "<NA>", "NaT")):
        return None
    return text.removesuffix(".0") if isinstance(value, float) else text


def _text(value: Any, separator: str) -> str:
    if isinstance(value, Mapping):
        return separator.join(f"{key}={each}" for key, each in value.items())
    return separator.join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)
