"""Quotients of sums of roots, kept unexpanded.

On a curved mesh the Laplacian divides by a sum of as many roots as a vertex has triangles, and the
expanded inverse is exponential in that count. So a number is a sum of parts, numerator / Π divisors.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from refdec.errors import LimitError, UndecidedError
from refdec.exact.digits import format_number, join_terms
from refdec.exact.root_sum import RootSum, collect, terms_of
from refdec.exact.scalar import ONE, ZERO, Enclosure, ExactNumber, Scalar, divide, product, total

Divisors: TypeAlias = frozenset[tuple[RootSum, int]]
Part: TypeAlias = tuple[Divisors, Scalar]


class RootQuotient(ExactNumber):
    """A sum of quotients of sums of roots. It has no canonical form, and so no hash."""

    __slots__ = ("parts",)
    rank = 2

    def __init__(self, parts: dict[Divisors, Scalar]) -> None:
        self.parts = parts

    @classmethod
    def sum_of(cls, values: Sequence[Scalar]) -> Scalar:
        return _collect_parts(part for value in values for part in _parts_of(value))

    def times(self, other: Scalar) -> Scalar:
        if not isinstance(other, ExactNumber):
            return RootQuotient({key: value * other for key, value in self.parts.items()}) if other else ZERO
        return _collect_parts(_multiply(a, b) for a in self.parts.items() for b in _parts_of(other))

    def inverse(self) -> Scalar:
        numerator, divisors = self._over_common_denominator()
        return divide(product(divisors.elements()), numerator)

    def _over_common_denominator(self) -> tuple[Scalar, Counter[RootSum]]:
        common: Counter[RootSum] = Counter()
        for divisors in self.parts:
            common |= _counted(divisors)
        numerator = total(
            value * product((common - _counted(divisors)).elements())
            for divisors, value in self.parts.items()
        )
        return numerator, common

    def __bool__(self) -> bool:
        if len(self.parts) == 1 or self.is_plainly_nonzero():
            return True
        try:
            return bool(self._over_common_denominator()[0])
        except LimitError as error:
            raise UndecidedError(f"a comparison of quotients of roots is undecided: {error}") from None

    def enclosure(self, bits: int) -> Enclosure | None:
        total_low = total_high = 0
        for divisors, numerator in self.parts.items():
            low, high = RootSum(terms_of(numerator)).enclosure(bits)
            for divisor in _counted(divisors).elements():
                bounds = divisor.enclosure(bits)
                if bounds[0] <= 0 <= bounds[1]:
                    return None
                corners = [(end << bits) // bound for end in (low, high) for bound in bounds]
                low, high = min(corners), max(corners) + 1
            total_low, total_high = total_low + low, total_high + high
        return total_low, total_high

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Add(
            *(
                sympy.Mul(sympy.sympify(value), *(divisor._sympy_() ** -power for divisor, power in divisors))
                for divisors, value in self.parts.items()
            )
        )

    def __str__(self) -> str:
        return join_terms(sorted(_format_part(*part) for part in self.parts.items()))


def _counted(divisors: Divisors) -> Counter[RootSum]:
    return Counter(dict(divisors))


def _parts_of(value: Scalar) -> Iterable[Part]:
    return value.parts.items() if isinstance(value, RootQuotient) else [(frozenset(), value)]


def _ratio(numerator: Scalar, divisor: RootSum) -> Scalar | None:
    """numerator / divisor where that is a single term, and else None."""
    if numerator is divisor:
        return ONE
    if not isinstance(numerator, RootSum) or len(numerator.terms) != len(divisor.terms):
        return None
    ratio = divide(_largest_term(numerator), _largest_term(divisor))
    return ratio if ratio * divisor == numerator else None


def _largest_term(value: RootSum) -> Scalar:
    return collect([max(value.terms, key=lambda term: term[0] ** 2 * term[1].radicand)])


def _cancel(divisors: Divisors, numerator: Scalar) -> Part:
    for divisor, _ in divisors:
        ratio = _ratio(numerator, divisor)
        if ratio is not None:
            return frozenset((_counted(divisors) - Counter([divisor])).items()), ratio
    return divisors, numerator


def _multiply(first: Part, second: Part) -> Part:
    left, b = _cancel(first[0], second[1])
    right, a = _cancel(second[0], first[1])
    return frozenset((_counted(left) + _counted(right)).items()), a * b


def _collect_parts(parts: Iterable[Part]) -> Scalar:
    grouped: dict[Divisors, list[Scalar]] = {}
    for divisors, numerator in parts:
        grouped.setdefault(divisors, []).append(numerator)
    merged = [
        _cancel(divisors, total(values)) if len(values) > 1 else (divisors, values[0])
        for divisors, values in grouped.items()
    ]
    if len(dict(merged)) < len(merged):  # Cancelling has made two denominators equal.
        return _collect_parts(merged)
    kept = {divisors: numerator for divisors, numerator in merged if numerator}
    return RootQuotient(kept) if any(kept) else kept.get(frozenset(), ZERO)


def _format_part(divisors: Divisors, numerator: Scalar) -> str:
    if not divisors:
        return format_number(numerator)
    below = sorted(f"/({divisor})" for divisor in _counted(divisors).elements())
    return f"({format_number(numerator)})" + "".join(below)
