"""What a search gives, while it runs and at its end."""
import html
import os
from collections.abc import Hashable, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import _job
from ._job import Json
from ._problem import Problem

# Past this, drawing would hold up a notebook that only meant to show the result.
MOST_LOCATIONS_SHOWN_UNASKED = 1500


class Progress:
    """The best layout so far.

    cost: an int where it is whole.
    bound: a cost that no layout beats, if there was time to find one.
    iterations, seconds: the swaps and the time so far.
    """

    def __init__(self, problem: Problem, json: Json) -> None:
        self._problem = problem
        self._json = json
        self.cost: float = json["cost"]
        self.bound: float | None = json["bound"]
        self.iterations: int = json["iterations"]
        self.seconds: float = json["seconds"]

    @cached_property
    def permutation(self) -> NDArray[np.intp]:
        """The location of each facility, counted from 0. A node that `match` left without a partner has -1."""
        return np.array(self._problem.without_spares(self._json["permutation"]), dtype=np.intp)

    @cached_property
    def assignment(self) -> dict[Hashable, Hashable]:
        """Each facility's label, with its location's. It leaves out a node without a partner."""
        return self._problem.assignment(self._json["permutation"])

    def __repr__(self) -> str:
        return f"Progress(cost={self.cost}, seconds={self.seconds:.3f})"


class Result(Progress):
    """The answer, with the fields of `Progress`. It holds a copy of the problem, to draw its report.

    stop_reason: time, iterations, target, stall, optimal or cancelled.
    bound_gap_percent: by how much the cost may be worse than the best possible, at most.
    cost_before: that of `current` or else of `start`.
    history: the swaps, the seconds and the cost at each new best.
    seed, threads: with the same limit on iterations, they repeat the run.
    notes: what to know before relying on the answer. Each is also raised as a RuntimeWarning.
    agreement: after several runs, the share of them that put each facility where this answer does, by its label.
    figures: from `solve_tables`, the summary as labels and texts, such as "23 of 23 households together".
    """

    # A result that was pickled without these has none.
    notes: tuple[str, ...] = ()
    figures: Sequence[tuple[str, str]] = ()
    agreement: dict[Hashable, float] | None = None

    def __init__(self, problem: Problem, json: Json, before: list[int] | None, cost_before: float | None) -> None:
        super().__init__(problem, json)
        self._before = before
        self.cost_before = cost_before
        self.stop_reason: str = json["stop_reason"]
        self.bound_gap_percent: float | None = json["bound_gap_percent"]
        self.algorithm: str = json["algorithm"]
        self.kernel: str = json["kernel"]
        self.seed: int = json["seed"]
        self.threads: int = json["threads"]
        self.notes = tuple(json["notes"])
        if json["agreement"] is not None:
            self.agreement = dict(zip(problem.facilities.items, map(float, json["agreement"])))
        self.history: list[tuple[int, float, float]] = [
            (best["iterations"], best["seconds"], best["cost"]) for best in json["history"]
        ]

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """The layout's figures, pictures and tables as one HTML page, which is also written to any path."""
        request = {**self._problem.to_request(always_named=True), "draw": self._json, "before": self._before}
        page: str = _job.run(request)["report"]
        if path is not None:
            Path(path).write_text(page, encoding="utf-8")
        return page

    def __repr__(self) -> str:
        return f"Result(cost={self.cost}, stop_reason={self.stop_reason!r}, permutation={self.permutation})"

    def _repr_html_(self) -> str | None:
        """The frame keeps the report's styles out of the notebook."""
        if len(self._problem.locations) + self._problem.spares > MOST_LOCATIONS_SHOWN_UNASKED:
            return None
        style = "width:100%;height:720px;border:0;background:#fff"
        return f'<iframe sandbox title="The layout" style="{style}" srcdoc="{html.escape(self.report())}"></iframe>'
