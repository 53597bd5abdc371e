from tests.oracle.areas import _core_floats
from tests.oracle.areas._core_faults import faults

answer = _core_floats.answer
FAULTS = faults(
    "dual-volume-sign",
    "top-orientation",
    "incidence-sign",
    "operator-sign",
    "boundary-dual",
    "laplacian-kernel",
    "laplacian-term",
    "cotangent",
    "volume-factor",
    "star-direction",
    "wrong-centre",
    "unused-vertex",
    "non-manifold",
    "absolute-epsilon",
    "cancellation",
    but=(
        "winding applied twice",
        "winding never applied",
        "the opposite orientation",
        "orientation as listed",
        "tail minus head",
        "a support volume without its binomial",
    ),
)
