"""Runs a search on a problem that has been read."""
from collections.abc import Callable
from dataclasses import dataclass
from threading import Event
from typing import Any

from . import _job
from ._errors import NoLegalLayoutError, warn
from ._job import Json
from ._numbers import real, whole
from ._problem import Problem
from ._result import Progress, Result

# A cost that came back as a float has been rounded, and must still count as reached when it is given as a target.
TARGET_TOLERANCE = 1e-15


@dataclass(frozen=True)
class Search:
    time: float | None = None
    effort: float | None = None
    iterations: int | None = None
    target: float | None = None
    stall: int | None = None
    seed: int | None = None
    threads: int | None = None
    algorithm: str = "auto"
    progress: Callable[[Progress], object] | None = None
    runs: int = 1
    skip_bound: bool = False
    abandoned: Event | None = None

    def run(self, problem: Problem, start: Any = None, current: Any = None, max_moves: int | None = None) -> Result:
        first = problem.read_layout(start, "start")
        before = problem.read_layout(current, "current") or first
        if max_moves is not None:
            problem.limit_moves(max_moves, before)
        search = {**self._to_json(problem.json["maximize"]), "start": first}

        # Only their names tell the library that all spare nodes mean the same.
        request = problem.to_request(always_named=problem.spares > 0 and self.runs != 1)
        return self.send(problem, {**request, "search": search, "before": before})

    def send(self, problem: Problem, request: Json) -> Result:
        message = _job.run(request, self._listener(problem), self.abandoned)
        if (error := message["error"]) is not None:
            raise NoLegalLayoutError(error["text"], problem.assignment(error["nearest"]), error["broken_rules"])
        result = Result(problem, message["result"], request.get("before"), message["cost_before"])
        result.figures = [(label, value) for label, value in message["figures"] or ()]
        for note in result.notes:
            warn(note)
        return result

    def _listener(self, problem: Problem) -> Callable[[Json], object] | None:
        if self.progress is None:
            return None
        if not callable(self.progress):
            raise ValueError(f"progress is {self.progress!r}, and must be a function.")
        progress = self.progress
        return lambda json: progress(Progress(problem, json))

    def _to_json(self, maximize: bool) -> Json:
        counts = {"iterations": self.iterations, "stall": self.stall, "seed": self.seed, "threads": self.threads}
        json: Json = {name: whole(value, name) for name, value in counts.items() if value is not None}
        spans = {"time": self.time, "effort": self.effort}
        json |= {name: real(value, name) for name, value in spans.items() if value is not None}
        if self.target is not None:
            target = real(self.target, "target")
            slack = 0 if target == int(target) else TARGET_TOLERANCE * abs(target)
            json["target"] = target - slack if maximize else target + slack
        json |= {"runs": whole(self.runs, "runs")}
        return {**json, "algorithm": str(self.algorithm), "skip_bound": self.skip_bound}
