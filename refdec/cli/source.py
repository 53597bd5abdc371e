"""The MESH argument that most commands share."""

import argparse

from refdec import gallery
from refdec.topology.complex import Complex


def add_mesh_argument(parser: argparse.ArgumentParser, numbers: str = "decimal") -> None:
    """Add MESH. `numbers` is how a decimal in a file is read by default: "decimal" or "double"."""
    parser.add_argument("mesh", metavar="MESH", help="a gallery name such as octahedron or grid:4,4")


def load_mesh(arguments: argparse.Namespace) -> Complex:
    """The mesh, or the complex with no metric, that MESH names."""
    return gallery.load(arguments.mesh)
