"""The Hodge star on the edges of a planar mesh, with a common fault: negative cotangents are clamped."""

from collections import defaultdict
from itertools import combinations

from refdec.oracle import Unsupported, serve


def edge_weights(points, triangles):
    weights = defaultdict(float)
    for triangle in triangles:
        for u, v in combinations(sorted(triangle), 2):
            (apex,) = set(triangle) - {u, v}
            a, b = (complex(*points[end]) - complex(*points[apex]) for end in (u, v))
            turn = a.conjugate() * b
            weights[u, v] += max(turn.real / abs(turn.imag), 0) / 2
    return weights


def answer(request):
    points, cells = request["mesh"].get("points"), request["mesh"]["cells"]
    if request["operator"] != "star" or request["inputs"] != {"degree": 1, "dual": False}:
        raise Unsupported("only the star on primal 1-forms")
    if not points or len(points[0]) != 2 or len(cells[0]) != 3:
        raise Unsupported("only triangles in the plane")
    return [[edge, edge, weight] for edge, weight in edge_weights(points, cells).items()]


if __name__ == "__main__":
    serve(answer, "cotangents.py")
