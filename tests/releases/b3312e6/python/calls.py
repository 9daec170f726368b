"""A program written against the release. Each line that it prints is a proven optimum, or a name or type."""
import numpy as np

import qapsharp

flows = np.array([[0, 5, 2, 1], [0, 0, 3, 0], [0, 0, 0, 7], [4, 0, 0, 0]])
line = qapsharp.points([[0], [1.5], [4], [9], [9.25]], "manhattan")
square = np.array([[0, 8, 15, 3], [8, 0, 13, 6], [15, 13, 0, 11], [3, 6, 11, 0]])

result = qapsharp.solve(flows, line, seed=1, pins={0: 1}, rules=[(2, "forbid", 4)], current=[1, 0, 2, 3])
print(result.cost, result.bound, result.bound_gap_percent, result.cost_before, result.stop_reason, result.algorithm)
print(result.permutation.tolist(), result.assignment, result.history[-1][2], result.report()[:15].lower())
for name in ("iterations", "seconds", "seed", "threads", "kernel"):
    print(name, isinstance(getattr(result, name), (int, float, str)))

for places in (qapsharp.grid(3, 2), qapsharp.torus(5), qapsharp.hierarchy((2, 1), (3, 10))):
    print(isinstance(places, qapsharp.Formula), qapsharp.solve(flows, places, algorithm="exact", threads=1).cost)
print(qapsharp.solve(flows, square, share=True, sizes=[1, 1, 2, 2], capacities=[3, 3, 3, 3]).cost)
print(qapsharp.solve(flows, square, start=[0, 1, 2, 3], max_moves=2, maximize=True, costs=np.eye(4)).cost)
print(qapsharp.match(flows, square[:3, :3], similarity=np.ones((4, 3)), effort=0.1).cost)

found = qapsharp.quadratic_assignment(flows, square, "2opt", {"partial_match": [[0, 0]], "rng": 1})
print(isinstance(found, qapsharp.OptimizeResult), found.col_ind.tolist(), found["fun"], sorted(found))
indices_a, indices_b, score, misc = qapsharp.graph_match(flows, square, rng=1, n_init=2)
print(indices_a.tolist(), indices_b.tolist(), score, type(misc).__name__)

try:
    qapsharp.solve(flows, square[:2, :2])
except ValueError:
    print("ValueError")
