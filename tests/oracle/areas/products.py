from tests.oracle.areas import _core_floats
from tests.oracle.areas._core_faults import faults

answer = _core_floats.answer
FAULTS = faults("wedge-weight", "wedge-sign", "inner-weight", "basis-order")
