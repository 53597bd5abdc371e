"""refdec: the exact reference implementation of Discrete Exterior Calculus.

The names in `__all__` are the public interface. Definition numbers are those of Desbrun, Hirani, Leok
and Marsden, "Discrete Exterior Calculus" (2005), arXiv math/0508341.
"""

from refdec import gallery
from refdec.bounds import limits
from refdec.calculus.generic import matrix
from refdec.calculus.operators import codifferential, d, inner, laplacian, norm, star
from refdec.calculus.primal_wedge import cup
from refdec.calculus.wedge import wedge
from refdec.errors import RefdecError, RefdecWarning, UndecidedError
from refdec.exact.convert import number, sqrt
from refdec.exact.digits import format_number
from refdec.exact.matrix import Matrix
from refdec.geometry.mesh import Mesh
from refdec.geometry.vector_field import VectorField
from refdec.topology.chain import Chain, boundary, pair
from refdec.topology.complex import Complex
from refdec.topology.form import Form

__version__ = "0.1.0"

__all__ = [
    "Chain",
    "Complex",
    "Form",
    "Matrix",
    "Mesh",
    "RefdecError",
    "RefdecWarning",
    "UndecidedError",
    "VectorField",
    "boundary",
    "codifferential",
    "cup",
    "d",
    "format_number",
    "gallery",
    "inner",
    "laplacian",
    "limits",
    "matrix",
    "norm",
    "number",
    "pair",
    "sqrt",
    "star",
    "wedge",
]
