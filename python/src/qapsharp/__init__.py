"""A fast solver for the Quadratic Assignment Problem: put n things in n places so that flow × distance is least."""
from ._errors import NoLegalLayoutError
from ._formulas import Formula, grid, hierarchy, points, torus
from ._graspologic import MatchResult, graph_match
from ._result import Progress, Result
from ._scipy import OptimizeResult, quadratic_assignment
from ._shapes import ShapeProgress, ShapeResult, solve_shapes
from ._solve import match, solve
from ._tables import solve_tables

__all__ = [
    "Formula",
    "MatchResult",
    "NoLegalLayoutError",
    "OptimizeResult",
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
