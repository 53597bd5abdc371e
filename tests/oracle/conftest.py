import json
import sys
from pathlib import Path

import pytest

SCRIPTED = Path(__file__).with_name("scripted_peer.py")


@pytest.fixture
def scripted(cli, tmp_path):
    """Run `conform` on the scripted peer, whose script is a keyword for each thing that it does wrong."""

    def run(*options, only="volume/1/segment*", **script):
        report = tmp_path / "report.json"
        peer = [sys.executable, "-S", SCRIPTED, json.dumps(script)]
        done = cli("conform", "--only", only, "--json", report, *options, "--", *peer)
        return done, json.loads(report.read_text("utf-8")) if report.exists() else None

    return run
