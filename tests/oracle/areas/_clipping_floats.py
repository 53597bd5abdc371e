"""Volumes of intersections in floating point, by trying every choice of walls."""

from functools import cache
from itertools import combinations
from math import factorial

import numpy as np

EPSILON = 1e-10


def volume(points):
    """Of a convex hull: the sum of the pyramids from its centre over the planes that support it."""
    k = points.shape[1]
    if k == 0 or len(points) <= k:
        return float(k == 0 and len(points) > 0)
    if k == 1:
        return np.ptp(points)
    if len(points) == k + 1:
        return abs(np.linalg.det(points[1:] - points[0])) / factorial(k)
    points, facets = points - points.mean(axis=0), {}
    for chosen in combinations(range(len(points)), k):
        _, sizes, axes = np.linalg.svd(points[list(chosen[1:])] - points[chosen[0]])
        heights = (points - points[chosen[0]]) @ axes[-1]
        if sizes[-1] > EPSILON and min(heights.max(), -heights.min()) < EPSILON:
            facets.setdefault(tuple(np.flatnonzero(abs(heights) < EPSILON)), (axes, abs(heights.mean())))
    return sum(height * volume(points[list(on)] @ axes[:-1].T) for on, (axes, height) in facets.items()) / k


def share(weights):
    """Of a simplex, with these barycentric coordinates in a cell, that lies in the cell."""
    if (weights.max(axis=0) < -EPSILON).any():
        return 0.0
    return _share(tuple(map(tuple, weights)))


@cache  # Every seeded fault asks for the same shares again.
def _share(rows):
    weights, k = np.array(rows), len(rows) - 1
    walls = np.vstack([weights.T, np.eye(k + 1)])
    systems = np.array([[*walls[list(c)], np.ones(k + 1)] for c in combinations(range(len(walls)), k)])
    corners = []
    for corner in np.linalg.inv(systems[abs(np.linalg.det(systems)) > EPSILON])[:, :, -1]:
        if (walls @ corner).min() > -EPSILON and all(abs(corner - c).max() > EPSILON for c in corners):
            corners.append(corner)
    return factorial(k) * volume(np.reshape(corners, (-1, k + 1))[:, 1:])
