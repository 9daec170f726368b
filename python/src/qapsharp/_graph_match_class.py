"""The class GraphMatch of graspologic before its release 2."""
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _brief
from ._graspologic import PADDINGS, in_rows, signed
from ._objective import Objective
from ._runs import Runs
from ._terms import Term

TYPES = {"n_init": int, "max_iter": int, "shuffle_input": bool, "eps": float, "gmp": bool, "padding": str}
STARTS = ("barycenter", "rand")


@dataclass(eq=False)
class GraphMatch:
    """Pairs the nodes of two graphs as `graph_match` does. `gmp` is its `maximize`, and `random_state` its `rng`.

    After `fit`, `perm_inds_` has each node's partner, as if the smaller graph had nodes added. `score_` is the total,
    and `n_iter_` counts swaps.
    """

    n_init: int = 1
    init: Any = "barycenter"
    max_iter: int = 30
    shuffle_input: bool = True
    eps: float = 0.03
    gmp: bool = True
    padding: str = "adopted"
    random_state: Any = None
    n_jobs: int | None = None

    def __post_init__(self) -> None:
        for name, kind in TYPES.items():
            value = getattr(self, name)
            plain = value.item() if isinstance(value, np.generic) else value
            if not isinstance(plain, kind) or (kind in (int, float) and value <= 0):
                above_zero = " above 0" if kind in (int, float) else ""
                raise TypeError(f"{name} is {value!r}, and must be of type {kind.__name__}{above_zero}.")
        if self.padding not in PADDINGS or (isinstance(self.init, str) and self.init not in STARTS):
            raise ValueError(f"padding must be one of {PADDINGS}, and init a matrix or one of {STARTS}.")

    def fit(self, A: Any, B: Any, seeds_A: Any = (), seeds_B: Any = (), S: Any = None) -> "GraphMatch":
        """The seeds are known pairs, and the similarity S is added to the total."""
        first, second = _brief.by_position(A, "A"), _brief.by_position(B, "B")
        sizes = len(first.rows), len(second.rows)
        is_adopted = self.padding == "adopted" and sizes[0] != sizes[1]
        term = Term(signed(first), signed(second)) if is_adopted else Term(first, second)
        objective = Objective([term], None if S is None else _brief.by_position(S, "S", sizes))
        pins = _brief.pairs_of(in_rows(seeds_A, seeds_B), "The seeds", *sizes)

        # As in scikit-learn, NumPy's global state serves where none is given.
        rng = np.random if self.random_state is None else self.random_state
        runs = Runs(objective, pins, self.gmp).make(self.n_init, self.n_jobs, rng, self.init)
        best = (max if self.gmp else min)(runs, key=lambda run: run.score)
        self.perm_inds_, self.score_, self.n_iter_ = best.places, best.score, best.swaps
        return self

    def fit_predict(self, A: Any, B: Any, seeds_A: Any = (), seeds_B: Any = (), S: Any = None) -> NDArray[np.intp]:
        return self.fit(A, B, seeds_A, seeds_B, S).perm_inds_

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def set_params(self, **params: Any) -> "GraphMatch":
        vars(self).update(GraphMatch(**{**self.get_params(), **params}).get_params())
        return self
