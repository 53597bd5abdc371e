import shutil
import subprocess

import pytest

import refdec as rd


@pytest.fixture
def pdflatex(tmp_path):
    """Compile a document once, and return the log. Errors and overfull lines fail the test."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")

    def run(source):
        if "tikz}" in source:
            found = subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True, check=False)
            if found.returncode:
                pytest.skip("TikZ is not installed")
        (tmp_path / "document.tex").write_text(source, "utf-8")
        command = [
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "document.tex",
        ]
        done = subprocess.run(
            command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, timeout=120
        )
        log = (tmp_path / "document.log").read_text("latin-1")
        assert done.returncode == 0, log[-2000:]
        assert "Overfull" not in log
        assert "Missing character" not in log
        return log

    return run


@pytest.fixture
def wheel():
    """Six unlike acute triangles round vertex 0."""
    points = [(0, 0), (8, 1), (3, 7), (-4, 6), (-8, -1), (-3, -7), (5, -6)]
    return rd.Mesh(points, [(0, i, i % 6 + 1) for i in range(1, 7)])
