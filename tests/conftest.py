from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from refdec.bounds import Limits, limits
from refdec.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=20,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: `cli("verify", "square")`."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


def pytest_runtest_teardown():
    """A test may change the limits; the next one starts from the defaults."""
    Limits.__init__(limits)
