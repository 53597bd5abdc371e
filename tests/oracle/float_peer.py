"""The floating-point implementation as a program: `python -m tests.oracle.float_peer [FAULT]`."""

import sys

from refdec.oracle import serve
from tests.oracle.areas import _core_floats
from tests.oracle.areas._core_faults import FAULTS

if __name__ == "__main__":
    serve(FAULTS[sys.argv[1]].answer if sys.argv[1:] else _core_floats.answer, "floats")
