"""Answers that owe nothing to the solver."""
from itertools import permutations

import numpy as np


def cost_of(flows, distances, places, costs=None):
    places = np.asarray(places)
    linear = 0 if costs is None else costs[np.arange(len(places)), places].sum()
    return (np.asarray(flows) * np.asarray(distances)[np.ix_(places, places)]).sum() + linear


def best_cost(flows, distances, costs=None, is_legal=lambda places: True, best=min):
    layouts = filter(is_legal, permutations(range(len(distances)), len(flows)))
    return best(cost_of(flows, distances, places, costs) for places in layouts)


def whole_matrices(n, m=None, seed=1):
    rng = np.random.default_rng(seed)
    return rng.integers(0, 20, (n, n)), rng.integers(0, 20, (m or n, m or n))


def shuffled_copy(n, density, seed=1):
    """A graph, its copy, and the node of the copy that each node became."""
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.random((n, n)) < density, 1)
    graph, order = (upper | upper.T).astype(int), rng.permutation(n)
    return graph, graph[np.ix_(order, order)], np.argsort(order)
