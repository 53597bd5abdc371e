"""Noticing when a function branches on a generic value, which makes its result no proof.

A generic value answers "not zero", though it is zero for some forms or lengths. refdec itself asks only
in order to skip a zero term or to refuse bad input. Other code may do anything with the answer.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

TESTS_FOR_ZERO = "tests whether a generic value is zero"
ROUNDS = "turns a generic value into a float"

# These hand the answer on to their caller, the last one by an error that can be caught.
_RELAYS = ("__bool__", "__eq__", "is_zero", "potential")
_doubts: ContextVar[list[str] | None] = ContextVar("doubts", default=None)


@contextmanager
def watching() -> Iterator[list[str]]:
    """Collect what the code inside does to generic values that is no polynomial arithmetic."""
    doubts: list[str] = []
    token = _doubts.set(doubts)
    try:
        yield doubts
    finally:
        _doubts.reset(token)


def doubt(reason: str) -> None:
    """Record such a step, even if the error that it raises is caught."""
    if (doubts := _doubts.get()) is not None:
        doubts.append(reason)


def note_zero_test() -> None:
    """Called by a generic value's `__bool__` as it answers "not zero"."""
    if _doubts.get() is None:
        return
    frame = sys._getframe(1)
    while frame.f_globals.get("__name__", "").startswith("refdec.") and frame.f_back:
        if frame.f_code.co_name not in _RELAYS:
            return
        frame = frame.f_back
    doubt(TESTS_FOR_ZERO)
