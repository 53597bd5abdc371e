"""`refdec.write`: exact values as JSON that `refdec.read` gives back equal."""

from typing import Any

from refdec.errors import RefdecError
from refdec.io.atomic import write_atomically
from refdec.io.encode import dumps
from refdec.io.read import FORMATS, extension
from refdec.io.text import Path


def write(path: Path, value: Any) -> None:
    """Save a mesh, complex, form, chain, vector field, matrix or number, or a dict of named results."""
    if extension(path) in (*FORMATS, "csv") and extension(path) != "json":
        raise RefdecError(f"cannot write {path}: refdec writes JSON, which holds any exact value; use .json")
    write_atomically(path, dumps(value))
