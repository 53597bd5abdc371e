"""Timing one case in a process of its own, so that no run inherits another's caches or memory."""

import multiprocessing
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from refdec.benchmark.cases import CASES

# A case is repeated until it has had this long, or its most runs.
_ENOUGH_SECONDS = 15


class Measurement(NamedTuple):
    """Wall-clock time, and the peak resident memory of the process where the system reports it."""

    seconds: float
    megabytes: float | None


def measure(name: str, most_runs: int) -> Measurement:
    """The median time of some runs, each in a new process, and the greatest peak of memory."""
    runs: list[Measurement] = []
    while len(runs) < most_runs and sum(run.seconds for run in runs) < _ENOUGH_SECONDS:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            runs.append(pool.submit(_run_here, name).result())
    peaks = [run.megabytes for run in runs if run.megabytes is not None]
    return Measurement(statistics.median(run.seconds for run in runs), max(peaks, default=None))


def _run_here(name: str) -> Measurement:
    job = CASES[name]()
    start = time.perf_counter()
    _result = job()  # Kept, so that freeing it is not timed.
    return Measurement(time.perf_counter() - start, _peak_megabytes())


def _peak_megabytes() -> float | None:
    if sys.platform == "win32":
        return None
    import resource

    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6
