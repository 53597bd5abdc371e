"""`refdec fixtures DIR`."""

import argparse
from pathlib import Path

from refdec.errors import RefdecError
from refdec.oracle.files import drift, write_fixtures

EXAMPLE = "refdec fixtures fixtures --check"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder for schema.json and cases/")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if DIR differs")
    parser.add_argument(
        "--area", action="append", default=[], metavar="NAME", help="only cases/NAME.json; repeatable"
    )
    parser.add_argument("--jobs", type=int, metavar="N", help="processes to use; by default one per core")


def run(arguments: argparse.Namespace) -> int:
    if arguments.jobs is not None and arguments.jobs < 1:
        raise RefdecError("--jobs must be at least 1")
    if arguments.check:
        problems = drift(arguments.folder, arguments.area, arguments.jobs)
        print("\n".join(problems) or f"{arguments.folder} holds the fixtures")
        return 1 if problems else 0
    files = write_fixtures(arguments.folder, arguments.area, arguments.jobs)
    count = sum(content.count(b'\n{"id":') for content in files.values())
    print(f"wrote {count} cases to {arguments.folder} ({sum(map(len, files.values())) / 1e6:.2f} MB)")
    return 0
