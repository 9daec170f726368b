"""A fast solver for the Quadratic Assignment Problem: put n things in n places so that flow × distance is least."""
from typing import TYPE_CHECKING, Any

from ._errors import NoLegalLayoutError
from ._formulas import Formula, grid, hierarchy, points, torus
from ._graph_match_class import GraphMatch
from ._graspologic import MatchResult, graph_match
from ._result import Progress, Result
from ._scipy import class_of_scipy as _class_of_scipy, quadratic_assignment
from ._shapes import ShapeProgress, ShapeResult, solve_shapes
from ._solve import match, solve
from ._tables import solve_tables

if TYPE_CHECKING:
    from ._scipy import OptimizeResult, OptimizeWarning

    __version__: str

__all__ = [
    "Formula",
    "GraphMatch",
    "MatchResult",
    "NoLegalLayoutError",
    "OptimizeResult",
    "OptimizeWarning",
    "Progress",
    "Result",
    "ShapeProgress",
    "ShapeResult",
    "graph_match",
    "grid",
    "hierarchy",
    "match",
    "points",
    "quadratic_assignment",
    "solve",
    "solve_shapes",
    "solve_tables",
    "torus",
]


def __getattr__(name: str) -> Any:
    """These would slow the import for everyone."""
    if name in ("OptimizeResult", "OptimizeWarning"):
        return _class_of_scipy(name)
    if name == "__version__":
        from importlib.metadata import version
        return version(__name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
