"""Discrete vector fields (Definitions 7.1 and 7.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from refdec.errors import MismatchError, RefdecError, SimplexError, quoted
from refdec.exact.convert import number
from refdec.exact.dense import Vector, determinant
from refdec.exact.digits import format_number
from refdec.exact.scalar import ZERO, dot
from refdec.topology.graded import check_same_complex
from refdec.topology.simplex import Simplex

if TYPE_CHECKING:
    from refdec.geometry.mesh import Mesh


class VectorField:
    """A vector at each vertex or, if dual, at each top simplex. Build one with `mesh.vector_field`."""

    __iter__ = None
    __array_ufunc__ = None

    def __init__(self, mesh: Mesh, vectors: Iterable[Vector], dual: bool = False) -> None:
        self.complex = mesh
        self.vectors = tuple(vectors)
        self.dual = dual

    @classmethod
    def from_vectors(cls, mesh: Mesh, given: Any, dual: bool) -> VectorField:
        """A field from a sequence in basis order, or from a mapping that omits the zero vectors."""
        width = len(mesh.require_points("a vector field")[0])
        if not dual and not mesh.is_flat():
            raise RefdecError("a primal vector field needs a flat mesh (Remark 7.1); use a dual field")
        k = mesh.dimension if dual else 0
        basis = mesh.simplices(k)
        if isinstance(given, Mapping):
            found = {mesh.locate(k, simplex)[0]: vector for simplex, vector in given.items()}
            if len(found) < len(given):
                raise RefdecError("a simplex is given two vectors")
            given = [found.get(position, (ZERO,) * width) for position in range(len(basis))]
        vectors = list(given) if isinstance(given, Iterable) else []
        if len(vectors) != len(basis):
            raise MismatchError(
                f"this field takes {len(basis)} vectors, one per {k}-simplex, not {len(vectors)}"
            )
        return cls(mesh, [_read_vector(mesh, *pair, width) for pair in zip(basis, vectors)], dual)

    @property
    def basis(self) -> tuple[Simplex, ...]:
        """The simplices that carry the vectors."""
        return self.complex.simplices(self.complex.dimension if self.dual else 0)

    @property
    def kind(self) -> str:
        return f"{'dual' if self.dual else 'primal'} vector field"

    def __getitem__(self, simplex: Any) -> Vector:
        return self.vectors[self.complex.locate(self.complex.dimension if self.dual else 0, simplex)[0]]

    def items(self) -> Iterator[tuple[Simplex, Vector]]:
        return zip(self.basis, self.vectors)

    def __add__(self, other: VectorField) -> VectorField:
        if not isinstance(other, VectorField) or self.dual != other.dual:
            raise MismatchError(f"only a {self.kind} can be added to a {self.kind}")
        check_same_complex(self, other, "add")
        sums = (tuple(a + b for a, b in zip(u, v)) for u, v in zip(self.vectors, other.vectors))
        return VectorField(self.complex, sums, self.dual)

    def __mul__(self, factor: Any) -> VectorField:
        scale = number(factor)
        return VectorField(
            self.complex, (tuple(scale * x for x in vector) for vector in self.vectors), self.dual
        )

    __rmul__ = __mul__

    def __neg__(self) -> VectorField:
        return self * -1

    def __sub__(self, other: VectorField) -> VectorField:
        return self + -other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, VectorField):
            return NotImplemented
        return (self.dual, self.complex, self.vectors) == (other.dual, other.complex, other.vectors)

    def __repr__(self) -> str:
        terms = (f"{simplex}: ({', '.join(map(format_number, vector))})" for simplex, vector in self.items())
        return f"<{self.kind} {{{', '.join(terms)}}}>"


def _read_vector(mesh: Mesh, simplex: Simplex, given: Any, width: int) -> Vector:
    try:
        vector = tuple(
            map(number, given if hasattr(given, "__len__") and not isinstance(given, str) else [given])
        )
    except RefdecError as error:
        raise SimplexError(f"the vector at {simplex}: {error}", simplex) from None
    if (len(vector), width) == (3, 2) and not vector[2]:  # as with the points, z = 0 is the plane
        vector = vector[:2]
    if len(vector) != width:
        raise SimplexError(f"the vector {quoted(given)} at {simplex} must have {width} components", simplex)
    if not mesh.is_flat():
        frame = [*mesh.edge_vectors(simplex), vector]
        if determinant([[dot(u, v) for v in frame] for u in frame]):
            raise SimplexError(f"the vector at {simplex} is not tangent to it (Definition 7.2)", simplex)
    return vector
