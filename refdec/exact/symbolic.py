"""Numbers that need SymPy: symbols, nested roots, and constants such as π.

A number is an element of a SymPy fraction field. Its generators are the symbols, which stand for real
numbers, and the parts that are not rational in them. A root or an absolute value is a generator with a
known square, so no power of it is above 1. Only this module and `decide` import SymPy as they load.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy.polys.fields import FracField
from sympy.printing.str import StrPrinter

from refdec.errors import RefdecError, UndecidedError, quoted
from refdec.exact import decide
from refdec.exact.digits import format_number
from refdec.exact.polynomial import Polynomial
from refdec.exact.root_sum import RootSum, rational_sqrt
from refdec.exact.roots import square_root
from refdec.exact.scalar import ONE, ZERO, Enclosure, ExactNumber, Scalar, divide, product, total
from refdec.exact.square_class import SMALL_PRIMES

# The square of each generator that is a root or an absolute value, as a polynomial in earlier ones.
_SQUARES: dict[Any, Any] = {}


class Symbolic(ExactNumber):
    """A real number or formula. `==` is decided or raises `UndecidedError`; there is no hash."""

    __slots__ = ("fraction",)
    rank = 3

    def __init__(self, fraction: Any) -> None:
        self.fraction = fraction

    @classmethod
    def sum_of(cls, values: Sequence[Scalar]) -> Scalar:
        first, *rest = _in_one_field([_lift(value) for value in values])
        return _simplest(sum(rest, first))

    def times(self, other: Scalar) -> Scalar:
        left, right = _in_one_field([self.fraction, _lift(other)])
        return _simplest(left * right)

    def inverse(self) -> Scalar:
        if not self:
            raise ZeroDivisionError(f"division by {self}, which is 0")
        return _simplest(1 / self.fraction)

    def __bool__(self) -> bool:
        numerator = self.fraction.numer
        others = [generator for generator in _used(numerator) if not generator.is_Symbol]
        if all(map(_is_rational_root, others)):
            return any(_coefficients(numerator).values())
        return decide.is_nonzero(numerator.as_expr())

    def enclosure(self, bits: int) -> Enclosure | None:
        expression = self._sympy_()
        return super().enclosure(bits) if expression.free_symbols else decide.enclose(expression, bits)

    def sign(self) -> int:
        expression = self._sympy_()
        if not expression.free_symbols or not self:
            return super().sign()
        real = decide.over_the_reals(expression)
        if not (real.is_positive or real.is_negative):
            raise UndecidedError(f"the sign of {self} is undecided: it depends on its symbols' values")
        return 1 if real.is_positive else -1

    def __abs__(self) -> Scalar:
        return symbolic_sqrt(self * self) if self._sympy_().free_symbols else super().__abs__()

    def _sympy_(self) -> Any:
        return self.fraction.as_expr().doit()

    def __str__(self) -> str:
        return str(_Printer().doprint(self._sympy_()))

    def __reduce__(self) -> tuple[Any, ...]:
        return from_sympy, (self._sympy_(),)


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, value: Any) -> str:
        return format_number(Fraction(value.p, value.q))

    _print_Integer = _print_Rational


def from_sympy(expression: Any) -> Scalar:
    """A SymPy expression as an exact number. A `Float` counts at its binary value."""
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix or not expression.is_commutative:
        raise RefdecError(f"{quoted(expression)} is not a number")
    if expression.is_Rational or expression.is_Float:
        rational = sympy.Rational(expression)
        return Fraction(rational.p, rational.q)
    if expression.is_Add or expression.is_Mul:
        return (total if expression.is_Add else product)(map(from_sympy, expression.args))
    if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
        base = from_sympy(expression.base)
        if expression.exp < 0 and not base:
            raise RefdecError(f"{quoted(expression)} divides by zero")
        return (square_root(base) if expression.exp.q == 2 else base) ** int(expression.exp.p)
    if isinstance(expression, sympy.Abs):
        return abs(from_sympy(expression.args[0]))
    if expression is sympy.GoldenRatio:
        return divide(1 + rational_sqrt(5), 2)
    if expression is sympy.nan or expression.is_real is False:
        raise RefdecError(f"{quoted(expression)} is not a finite real number")
    return Symbolic(_field(frozenset([expression])).gens[0])


def substitute(value: Scalar, values: Mapping[Any, Any]) -> Scalar:
    """A number with some of its symbols replaced."""
    if not isinstance(value, Symbolic):
        return value
    return from_sympy(
        value._sympy_().xreplace({key: sympy.sympify(new, strict=True) for key, new in values.items()})
    )


def symbolic_sqrt(value: Scalar) -> Scalar:
    """The square root, with every square factor moved out as an absolute value."""
    if isinstance(value, Polynomial):
        raise UndecidedError("the square root of a generic value is no polynomial")
    fraction = _lift(value)
    upper, above = fraction.numer.factor_list()
    lower, below = fraction.denom.factor_list()
    content = Fraction(int(upper), int(lower))
    outside, inside = rational_sqrt(abs(content)), fraction.numer.ring(1 if content > 0 else -1)
    for factor, power in above + [(factor, -power) for factor, power in below]:
        known_sign = decide.weak_sign(factor.as_expr())
        if power // 2:
            size = _simplest(fraction.field(factor * known_sign)) if known_sign else _absolute(factor)
            outside = outside * size ** (power // 2)
        if power % 2 and known_sign:
            outside, inside = outside * _root(factor * known_sign), inside * known_sign
        elif power % 2:
            inside *= factor
    if inside == -1:
        raise RefdecError(f"the square root of {value} is not a real number")
    return outside if inside == 1 else outside * _root(inside)


def _root(radicand: Any) -> Symbolic:
    return _generator(sympy.Pow(radicand.as_expr(), sympy.S.Half, evaluate=False), radicand)


def _absolute(polynomial: Any) -> Symbolic:
    return _generator(sympy.Abs(polynomial.as_expr(), evaluate=False), _reduced(polynomial**2))


def _generator(expression: Any, square: Any) -> Symbolic:
    square = _SQUARES.setdefault(expression, square)
    field = _field(frozenset([expression, *square.ring.symbols]))
    return Symbolic(field.gens[field.symbols.index(expression)])


@lru_cache(maxsize=4096)
def _field(generators: frozenset[Any]) -> Any:
    return FracField(sorted(generators, key=sympy.default_sort_key), sympy.ZZ)


def _lift(value: Scalar) -> Any:
    """A number of this rank or lower as an element of a fraction field."""
    if isinstance(value, Symbolic):
        return value.fraction
    ground = _field(frozenset())
    if isinstance(value, int | Fraction):
        return ground.raw_new(ground.ring(value.numerator), ground.ring(value.denominator))
    if isinstance(value, RootSum):
        terms = [_lift_term(*term) for term in value.sorted_terms()]
    else:
        terms = [_lift_part(*part) for part in value.parts.items()]  # type: ignore[attr-defined]
    first, *rest = _in_one_field(terms)
    return sum(rest, first)


def _lift_term(coefficient: Fraction, radicand: int) -> Any:
    # One generator for each small prime, so that √2·√3 and √6 are the same element.
    factors = [prime for prime in SMALL_PRIMES if radicand % prime == 0]
    factors.append(radicand // int(sympy.prod(factors)))
    ring = _field(frozenset()).ring
    roots = [_root(ring(factor)).fraction for factor in factors if factor > 1]
    return sympy.prod(_in_one_field([_lift(coefficient), *roots]))


def _lift_part(divisors: frozenset[tuple[RootSum, int]], numerator: Scalar) -> Any:
    return sympy.prod(_in_one_field([_lift(numerator), *(_lift(base) ** -power for base, power in divisors)]))


def _in_one_field(fractions: list[Any]) -> list[Any]:
    field = _field(frozenset().union(*(fraction.field.symbols for fraction in fractions)))
    return [
        fraction
        if fraction.field is field
        else field.raw_new(_in_ring(fraction.numer, field.ring), _in_ring(fraction.denom, field.ring))
        for fraction in fractions
    ]


def _in_ring(polynomial: Any, ring: Any) -> Any:
    return ring(polynomial.LC) if polynomial.is_ground else polynomial.set_ring(ring)


def _used(polynomial: Any) -> list[Any]:
    return [symbol for symbol, power in zip(polynomial.ring.symbols, polynomial.degrees()) if power > 0]


def _is_rational_root(generator: Any) -> bool:
    return generator in _SQUARES and _SQUARES[generator].is_ground


def _reduced(polynomial: Any) -> Any:
    """A polynomial with the square of every root replaced by its radicand."""
    ring = polynomial.ring
    for index, symbol in enumerate(ring.symbols):
        if symbol in _SQUARES and (degree := polynomial.degree(index)) > 1:
            root, square = ring.gens[index], _in_ring(_SQUARES[symbol], ring)
            terms = (
                polynomial.coeff_wrt(index, power) * square ** (power // 2) * root ** (power % 2)
                for power in range(degree + 1)
            )
            return _reduced(sum(terms, ring.zero))
    return polynomial


def _coefficients(polynomial: Any) -> dict[tuple[int, ...], Scalar]:
    """The sum of roots that multiplies each monomial in the remaining generators."""
    roots = {
        index: rational_sqrt(int(_SQUARES[symbol].LC))
        for index, symbol in enumerate(polynomial.ring.symbols)
        if _is_rational_root(symbol)
    }
    coefficients: dict[tuple[int, ...], Scalar] = {}
    for powers, coefficient in polynomial.items():
        key = tuple(power for index, power in enumerate(powers) if index not in roots)
        value = product(root ** powers[index] for index, root in roots.items()) if roots else ONE
        coefficients[key] = coefficients.get(key, ZERO) + int(coefficient) * value
    return coefficients


def _simplest(fraction: Any) -> Scalar:
    """A field element with its roots reduced, as the lowest kind of number that holds it."""
    numerator, denominator = _reduced(fraction.numer), _reduced(fraction.denom)
    for root, symbol, power in zip(numerator.ring.gens, numerator.ring.symbols, denominator.tail_degrees()):
        if power > 0 and symbol in _SQUARES:
            numerator, denominator = _reduced(numerator * root), _reduced(denominator * root)
    if not denominator:
        raise UndecidedError("a divisor is 0 for some signs of its symbols; declare their signs")
    if numerator is not fraction.numer or denominator is not fraction.denom:
        fraction = fraction.new(numerator, denominator)
    if not all(map(_is_rational_root, _used(fraction.numer) + _used(fraction.denom))):
        return Symbolic(fraction)
    return divide(
        total(_coefficients(fraction.numer).values()), total(_coefficients(fraction.denom).values())
    )
