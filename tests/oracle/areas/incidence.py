from tests.oracle.areas import _core_floats
from tests.oracle.areas._core_faults import faults

answer = _core_floats.answer
FAULTS = faults(
    "incidence-sign",
    "operator-sign",
    "edge-reversal",
    "label-order",
    "unused-vertex",
    but=("inverse star without its sign", "δ negated in odd dimensions", "δ negated"),
)
