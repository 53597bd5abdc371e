"""A one-line progress bar on standard error, for terminals only."""

import sys
import time

from refdec.progress import Display

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_WIDTH = 30


class _Bar:
    def __init__(self) -> None:
        self.next_draw = time.monotonic() + _QUIET_SECONDS
        self.visible = False

    def __call__(self, label: str, done: int, steps: int) -> None:
        if done >= steps:
            self.write("" if not self.visible else "\r\x1b[K", visible=False)
        elif time.monotonic() >= self.next_draw:
            self.next_draw = time.monotonic() + _REDRAW_SECONDS
            self.write(
                f"\r{label} [{'#' * (_WIDTH * done // steps):<{_WIDTH}}] {done}/{steps}\x1b[K", visible=True
            )

    def write(self, text: str, visible: bool) -> None:
        self.visible = visible
        print(text, end="", file=sys.stderr, flush=True)


def terminal_display() -> Display | None:
    """A bar if standard error is a terminal, and nothing in a pipe."""
    return _Bar() if sys.stderr.isatty() else None
