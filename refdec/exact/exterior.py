"""The exterior algebra of Rᴺ, by components on ascending tuples of axes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from refdec.exact.scalar import Scalar, parity_sign, total

Axes: TypeAlias = tuple[int, ...]
Components: TypeAlias = dict[Axes, Scalar]  # those that are zero are left out


def collected(terms: Iterable[tuple[Axes, Scalar]]) -> Components:
    """The sum of some terms."""
    groups: dict[Axes, list[Scalar]] = defaultdict(list)
    for axes, value in terms:
        groups[axes].append(value)
    sums = ((axes, values[0] if len(values) == 1 else total(values)) for axes, values in groups.items())
    return {axes: value for axes, value in sums if value}


def exterior_product(first: Mapping[Axes, Scalar], second: Mapping[Axes, Scalar]) -> Components:
    return collected(
        (tuple(sorted(left + right)), parity_sign(sum([i > j for i in left for j in right])) * a * b)
        for left, a in first.items()
        for right, b in second.items()
        if set(left).isdisjoint(right)
    )
