"""Independent short searches for one matching."""
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Event
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._numbers import MOST_WHOLE, Numbers, whole
from ._objective import Objective


@dataclass(frozen=True)
class Run:
    """Its places are a permutation of the larger graph's size, as if the smaller had nodes added."""

    places: NDArray[np.intp]
    score: float
    swaps: int


@dataclass(frozen=True)
class Runs:
    objective: Objective
    pins: Numbers
    maximize: bool
    time: float | None = None

    def make(self, count: int, jobs: int | None, rng: Any, init: Any, perturbation: float = 0) -> list[Run]:
        """Each leaves out a share of the pairs of `init`, as large as the perturbation."""
        sizes = len(self.objective.terms[0].first.rows), len(self.objective.terms[0].second.rows)
        has_init = not isinstance(init, (str, type(None)))
        guesses = _brief.favoured_pairs(init, "init", self.pins, max(sizes)) if has_init else _brief.NO_PAIRS
        problem = _brief.to_problem(self.objective, self.maximize, self.pins)
        abandoned = Event()

        def run(seed: int) -> Run:
            own = np.random.default_rng(seed)
            kept = guesses[own.random(len(guesses)) >= perturbation]
            start = _brief.completed(self.pins, kept, max(sizes), own)[:sizes[0]] if len(kept) else None
            found = _brief.search(problem, seed, self.time, abandoned=abandoned).run(problem, start)
            nodes = np.flatnonzero(found.permutation >= 0)
            pairs = np.column_stack([nodes, found.permutation[nodes]])
            places = _brief.completed(pairs, _brief.NO_PAIRS, max(sizes), own)
            score = self.objective.value(found.permutation).item()
            return Run(places, int(score) if score % 1 == 0 and abs(score) <= MOST_WHOLE else score, found.iterations)

        seeds = _brief.generator_from(rng).integers(_brief.MOST_SEED, size=count).tolist()
        workers = min(count, _workers(jobs))
        if workers == 1:
            return [run(seed) for seed in seeds]
        with ThreadPoolExecutor(workers) as pool:
            try:
                return list(pool.map(run, seeds))
            finally:
                abandoned.set()


def _workers(jobs: int | None) -> int:
    """As in joblib, -1 is every core, and -2 all but one."""
    count = 1 if jobs is None else whole(jobs, "n_jobs")
    return max(1, count if count >= 0 else (os.cpu_count() or 1) + 1 + count)
