"""Every statement, in the order of the paper."""

import importlib

from refdec.theorems.statements.statement import Statement

GROUPS: tuple[str, ...] = ()


def catalogue() -> dict[str, list[Statement]]:
    """The statements of each group, in the order in which its module defines them."""
    modules = {group: importlib.import_module(f"refdec.theorems.statements.{group}") for group in GROUPS}
    return {
        group: [value for value in vars(module).values() if isinstance(value, Statement)]
        for group, module in modules.items()
    }
