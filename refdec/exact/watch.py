"""Noticing when a function branches on a generic value, which makes its result no proof.

A generic value answers "not zero", though it is zero for some forms or lengths. refdec itself asks only
in order to skip a zero term or to refuse bad input. Other code may do anything with the answer, or catch
the refusal.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import NamedTuple, TypeVar

TESTS_FOR_ZERO = "tests whether a generic value is zero"
ROUNDS = "turns a generic value into a float"
CATCHES = "catches an error that depends on a form's values"
READS_SYMBOLS = "compares symbols, or hands them to SymPy"

Error = TypeVar("Error", bound=Exception)


class _Watch(NamedTuple):
    doubts: list[str]
    refusals: list[tuple[Exception, str]]


# These hand the answer on to their caller.
_RELAYS = ("__bool__", "__eq__", "is_zero", "_sympy_")
_watches: ContextVar[tuple[_Watch, ...]] = ContextVar("watches", default=())


@contextmanager
def watching() -> Iterator[list[str]]:
    """Collect what the code inside does to generic values that is no polynomial arithmetic."""
    watch = _Watch([], [])
    token = _watches.set((*_watches.get(), watch))
    try:
        yield watch.doubts
    finally:
        _watches.reset(token)
        for error, reason in watch.refusals:
            # The traceback of an error that was caught begins at the frame that caught it.
            if error.__traceback__ and not _is_ours(error.__traceback__.tb_frame):
                watch.doubts.append(reason)


def doubt(reason: str) -> None:
    """Record such a step, even if the error that it raises is caught."""
    for watch in _watches.get():
        watch.doubts.append(reason)


def doubt_if_caught(error: Error, reason: str = CATCHES) -> Error:
    """An error to raise that other values might not cause: a doubt if code outside refdec catches it."""
    for watch in _watches.get():
        watch.refusals.append((error, reason))
    return error


def doubt_if_relayed(reason: str) -> None:
    """Called by a generic value as it gives an answer that is wrong for some of the values it stands for."""
    if not _watches.get():
        return
    frame = sys._getframe(1)
    while _is_ours(frame) and frame.f_back:
        if frame.f_code.co_name not in _RELAYS:
            return
        frame = frame.f_back
    doubt(reason)


def _is_ours(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").startswith("refdec."))
