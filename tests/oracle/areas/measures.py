from tests.oracle.areas import _core_floats
from tests.oracle.areas._core_faults import faults

answer = _core_floats.answer
FAULTS = faults(
    "dual-volume-sign",
    "top-orientation",
    "boundary-dual",
    "cotangent",
    "volume-factor",
    "unit-volume",
    "basis-order",
    "wrong-centre",
    "unused-vertex",
    "non-manifold",
    "embedding",
    "cancellation",
    but=("cotangents clamped",),
)
