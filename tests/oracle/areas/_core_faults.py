"""Copies of the floating-point implementation with one fault each, modelled on faults in real libraries."""

from tests.oracle.areas import _core_floats as floats
from tests.oracle.seeding import Fault, mutant

SIDE = "piece *= side * np.linalg.norm(step)"
ADD = "result[self.index[face]] += piece"
WEIGHTS = "return self.duals(k) / self.volumes(k)"
VOLUMES = "return np.array([simplex_volume(self.corners(face)) for face in self.faces[k]])"
INCIDENCE = "= (-1) ** i\n"
FACES = "self.index = {face: i for faces in self.faces for i, face in enumerate(faces)}"
STIFFNESS = "return self.incidence(k).T * self.weights(k + 1) @ self.incidence(k)"
ANSWER = 'return OPERATORS[name](build(json.dumps(request["mesh"])), **inputs)'

CHANGES = {
    "dual-volume-sign": {
        "unsigned pieces": (SIDE, "piece *= np.linalg.norm(step)"),
        "negative pieces dropped": (SIDE, "piece *= max(side, 0) * np.linalg.norm(step)"),
        "only the last step signed": (SIDE, "piece = abs(piece) * side * np.linalg.norm(step)"),
        "absolute value of the sum": (
            "        return result\n\n    def holders",
            "        return abs(result)\n\n    def holders",
        ),
    },
    "top-orientation": {
        "signed top volumes": (
            VOLUMES,
            VOLUMES + " * [self.winding(self.given(f)) if k == self.n else 1 for f in self.faces[k]]",
        ),
        "winding applied twice": (
            "{top: self.winding(top) for",
            "{top: self.winding(top) * parity(self.given(top)) for",
        ),
        "the opposite orientation": ("return signs\n", "return {top: -signs[top] for top in signs}\n"),
        "winding never applied": ("return signs\n", "return dict.fromkeys(signs, 1)\n"),
        "orientation as listed": (
            "return signs\n",
            "return {top: parity(self.given(top)) for top in signs}\n",
        ),
    },
    "edge-reversal": {
        "the row of a reversed cell is not negated": (
            INCIDENCE,
            "= (-1) ** i * parity(self.given(simplex))\n",
        ),
    },
    "incidence-sign": {
        "unsigned incidences": (INCIDENCE, "= 1\n"),
        "tail minus head": (INCIDENCE, "= (-1) ** (i + 1)\n"),
    },
    "operator-sign": {
        "dual d without its sign": ("(-1) ** k * self.incidence(k - 1).T", "self.incidence(k - 1).T"),
        "inverse star without its sign": ("(-1) ** (degree * (self.n - degree)) if dual else 1", "1"),
        "δ negated in odd dimensions": (
            "return inverse[:, None]",
            "return (-1) ** self.n * inverse[:, None]",
        ),
        "δ negated": ("return inverse[:, None]", "return -inverse[:, None]"),
    },
    "boundary-dual": {
        "boundary duals mirrored": (
            ADD,
            ADD + " * (2 if k == self.n - 1 and len(self.holders(face)) == 1 else 1)",
        ),
        "boundary duals left out": (ADD, ADD + " * (k != self.n - 1 or len(self.holders(face)) > 1)"),
    },
    "laplacian-kernel": {
        "the diagonal left out": (
            STIFFNESS,
            STIFFNESS.replace("return", "m =") + "\n        return m - np.diag(m.diagonal())",
        ),
        "a regularised Laplacian": (
            "result = np.zeros((len(self.basis(degree, dual)),) * 2)",
            "result = np.eye(len(self.basis(degree, dual))) * 1e-3"
            " * abs(self.weights(1)).max() / abs(self.weights(0)).min()",
        ),
    },
    "laplacian-term": {
        "no dδ": ("if degree > 0:", "if False:"),
        "δd subtracted": (
            "result += self.codifferential(degree + 1",
            "result -= self.codifferential(degree + 1",
        ),
    },
    "cotangent": {
        "cotangents not halved": (ADD, ADD + " * (2 if (self.n, k) == (2, 1) else 1)"),
        "cotangents clamped": (
            WEIGHTS,
            "return np.clip(self.duals(k) / self.volumes(k),"
            " *((-9.5, 9.5) if (self.n, k) == (2, 1) else (-np.inf, np.inf)))",
        ),
    },
    "volume-factor": {
        "a volume without its factorial": ("abs(heights.prod()) / factorial(k)", "abs(heights.prod())"),
        "squared volumes": (VOLUMES, VOLUMES + " ** 2"),
        "a flag without its factorial": ("1 / factorial(len(joining))", "1.0"),
        "a support volume without its binomial": ("/ comb(mesh.n, degree)", "/ mesh.n"),
    },
    "unit-volume": {
        "a vertex has no volume": ("return 1.0", "return 0.0"),
        "a top simplex is its own dual": (
            ADD,
            ADD + " * (simplex_volume(self.corners(top)) if k == self.n else 1)",
        ),
    },
    "star-direction": {
        "primal over dual": (WEIGHTS, "return self.volumes(k) / np.where(self.duals(k), self.duals(k), 1)"),
    },
    "basis-order": {
        "values shifted by one simplex": (
            ANSWER,
            "rows = list(OPERATORS[name](build(json.dumps(request['mesh'])), **inputs))\n"
            "    return [[*row[:-1], other[-1]] for row, other in zip(rows, rows[1:] + rows[:1])]",
        ),
    },
    "wrong-centre": {
        "the whole way for half of it": ("(edges * edges).sum(axis=1) / 2", "(edges * edges).sum(axis=1)"),
        "barycentres": (
            "if not len(edges):\n        return corners[0]",
            "if True:\n        return corners.mean(axis=0)",
        ),
    },
    "label-order": {
        "orientations from a set": (INCIDENCE, "= (-1) ** i * parity(list(set(simplex))) \n"),
    },
    "unused-vertex": {
        "vertices renumbered without gaps": (
            ANSWER,
            "mesh = build(json.dumps(request['mesh']))\n"
            "    return [[*([mesh.index[v,] for v in s] for s in row[:-1]), row[-1]]"
            " for row in OPERATORS[name](mesh, **inputs)]",
        ),
    },
    "non-manifold": {
        "two cells to a face": (ADD, ADD + " * (k != self.n - 1 or top in self.holders(face)[:2])"),
    },
    "embedding": {
        "the last coordinate ignored": (
            FACES,
            FACES + "\n        if self.points is not None:\n            self.points[:, self.n :] = 0",
        ),
    },
    "absolute-epsilon": {
        "a guarded division": (WEIGHTS, "return self.duals(k) / (self.volumes(k) + 1e-14)"),
    },
    "cancellation": {
        "lengths from squared coordinates": (
            "corners = self.points[list(top)] - self.points[top[0]]",
            "gram = self.points[list(top)] @ self.points[list(top)].T\n"
            "            values, vectors = np.linalg.eigh("
            "gram[1:, 1:] - gram[0, 1:] - gram[1:, :1] + gram[0, 0])\n"
            "            corners = np.vstack([np.zeros(self.n), vectors * np.sqrt(abs(values))])",
        ),
        "points kept in single precision": (
            'np.array(data["points"], dtype=float)',
            'np.float32(data["points"]).astype(float)',
        ),
    },
    "wedge-weight": {
        "k! l! for (k+l)!": ("sum(terms) / factorial(k + l)", "sum(terms) / (factorial(k) * factorial(l))"),
        "weights of the top degree": ("1 / (k + l + 1))", "1 / (self.n + 1))"),
        "the mean taken twice": ("sum(terms) / factorial(k + l)", "sum(terms) / factorial(k + l + 1)"),
    },
    "wedge-sign": {
        "permutations unsigned": ("parity(order) * shares", "shares"),
        "a chain read against its orientation": ("sum(c * table(form)", "sum(-c * table(form)"),
        "faces read unsigned": ("return parity(vertices) * form", "return form"),
        "the cup product's faces swapped": (
            "a[simplex[: k + 1]] * b[simplex[k:]]",
            "a[simplex[l:]] * b[simplex[: l + 1]]",
        ),
    },
    "inner-weight": {
        "no weights": ("a[face] * b[face] * w for", "a[face] * b[face] for"),
        "the two printed factors confused": ('"support": comb(self.n, k)', '"support": self.n'),
    },
    "accepts-invalid": {
        "repeated cells merged": ("len(set(map(frozenset, self.cells))) == len(self.cells)", "True"),
        "negative numbers count from the end": ("min(map(min, self.cells)) >= 0", "True"),
        "lengths taken on trust": ("values.min() > 0", "True"),
        "a pseudo-inverse star": ("abs(weights).min() > 1e-13 * min(unit, abs(weights).max())", "True"),
        "orientation taken on trust": (
            "signs.setdefault(other, wanted) == wanted",
            "signs.setdefault(other, wanted)",
        ),
    },
}


def empty_for_invalid(request):
    try:
        return list(floats.answer(request))
    except floats.Refused:
        return []


FAULTS = {
    name: Fault(name, kind, mutant(floats, *change))
    for kind, changes in CHANGES.items()
    for name, change in changes.items()
} | {
    "an empty result for bad input": Fault(
        "an empty result for bad input", "accepts-invalid", empty_for_invalid
    )
}


def faults(*kinds, but=()):
    """The faults of some kinds, but for those that lie in the operators of another area."""
    return [fault for fault in FAULTS.values() if fault.kind in kinds and fault.name not in but]
