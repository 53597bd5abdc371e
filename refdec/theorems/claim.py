"""The claim that a function of forms is zero, and its decision on one complex."""

import inspect
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, count, islice, product
from typing import Any

from refdec.calculus.generic import generic_closed_form, generic_form
from refdec.errors import RefdecError, UndecidedError
from refdec.exact.polynomial import evaluate, monomials
from refdec.exact.scalar import ZERO, Scalar
from refdec.exact.watch import ROUNDS, doubt, watching
from refdec.theorems.verdict import Counterexample, entries
from refdec.topology.cells import CellComplex
from refdec.topology.form import Form

Point = Mapping[int, Scalar]  # values for the indeterminates; those left out are 0

_MOST_SPARSE_TRIALS = 60
_RANDOM_TRIALS = 20
_blocks = count(1)


def fresh_numbers() -> Iterator[int]:
    """Numbers for indeterminates that differ from any that the function may bring along."""
    return count(next(_blocks) << 32)


@dataclass(frozen=True)
class Claim:
    """`function` is zero on all forms of these degrees. `closed` and `dual` hold a flag for each."""

    function: Callable[..., Any]
    degrees: tuple[int, ...]
    closed: tuple[bool, ...]
    dual: tuple[bool, ...]

    def generic_arguments(self, complex: CellComplex, fresh: Iterator[int]) -> list[Form]:
        """Forms of which every admissible choice of arguments is a value."""
        for degree in self.degrees:
            complex.check_degree(degree)
        return [
            (generic_closed_form if closed else generic_form)(complex, degree, fresh, dual)
            for degree, closed, dual in zip(self.degrees, self.closed, self.dual)
        ]

    def counterexample_on(self, complex: CellComplex) -> Counterexample | None:
        """A counterexample, None if the claim is proved on this complex, or `UndecidedError`."""
        fresh = fresh_numbers()
        first = next(fresh)
        arguments = self.generic_arguments(complex, fresh)
        used = range(first + 1, next(fresh))
        try:
            values = self.generic_values(arguments)
        except _NoPolynomial as obstacle:
            trials = () if obstacle.rounds else _trial_points(used)
            if found := next(filter(None, (self.at(complex, arguments, point) for point in trials)), None):
                return found
            raise UndecidedError(f"undecided: {obstacle}, and no counterexample was found") from None
        if nonzero := [value for value in values if value]:
            if found := self.at(complex, arguments, nonzero_point(nonzero)):
                return found
        elif not any(self.at(complex, arguments, point) for point in _check_points(used)):
            return None
        raise Disagreement

    def generic_values(self, arguments: Sequence[Form]) -> list[Scalar]:
        """The function's values as polynomials, provided that it did nothing but arithmetic with them."""
        doubt("calls prove")  # This reaches only the watch of an enclosing proof.
        failure = None
        with watching() as doubts:
            try:
                result = self.function(*arguments)
            except Exception as error:
                failure = error
        if failure is None:
            values = [value for _, value in entries(result)]
            if not doubts:
                return values
        elif not isinstance(failure, UndecidedError):
            # If the fault is the function's own, it shows here too, and in terms of plain numbers.
            self.function(*_evaluated(arguments, dense_point(arguments)))
        if doubts:
            raise _NoPolynomial(f"the function {doubts[0]}", ROUNDS in doubts)
        raise _NoPolynomial(f"the function fails on generic values ({failure})", False)

    def at(self, complex: CellComplex, arguments: Sequence[Form], point: Point) -> Counterexample | None:
        """Evaluate the function on plain numbers: the last word on every counterexample."""
        forms = _evaluated(arguments, point, complex)
        try:
            result = self.function(*forms)
        except (ZeroDivisionError, RefdecError):  # The function has no value here, and so no wrong one.
            return None
        cell, value = next(((cell, value) for cell, value in entries(result) if value), (None, ZERO))
        return Counterexample(complex, forms, cell, value, self.names()) if value else None

    def names(self) -> tuple[str, ...]:
        """The function's own names for its arguments, where it has them."""
        try:
            parameters = list(inspect.signature(self.function).parameters.values())
        except (TypeError, ValueError):
            parameters = []
        names = [each.name for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]
        return tuple(names[i] if i < len(names) else f"argument {i}" for i in range(len(self.degrees)))


class Disagreement(UndecidedError):
    """The function is not the polynomial map that it seemed to be."""

    def __str__(self) -> str:
        return (
            "undecided: the function's values on generic forms and on numbers disagree, "
            "so it rounds floats, branches, or changes from call to call"
        )


class _NoPolynomial(UndecidedError):
    def __init__(self, message: str, rounds: bool) -> None:
        super().__init__(message)
        self.rounds = rounds


def _evaluated(forms: Sequence[Form], point: Point, complex: CellComplex | None = None) -> tuple[Form, ...]:
    """Generic forms at a point, on their own complex or on one with the same cells."""
    return tuple(
        Form(complex or form.complex, form.degree, [evaluate(x, point) for x in form.values], form.dual)
        for form in forms
    )


def dense_point(forms: Sequence[Form]) -> Point:
    """Small positive integers for all the indeterminates of some generic forms."""
    terms = (monomial for form in forms for value in form.values for monomial in monomials(value))
    return {index: place % 7 + 1 for place, index in enumerate(sorted(set(chain(*terms))))}


def nonzero_point(polynomials: Sequence[Scalar]) -> Point:
    """Few small integers at which one of these polynomials, none of them zero, is not zero.

    Only the indeterminates of one shortest monomial are used. A polynomial of degree p in each cannot
    vanish on a whole grid with p + 1 values a side.
    """
    _, place, monomial = min(
        (len(set(monomial)), place, monomial)
        for place, polynomial in enumerate(polynomials)
        for monomial in monomials(polynomial)
    )
    polynomial, used = polynomials[place], sorted(set(monomial))
    side = range(1, max(map(len, monomials(polynomial))) + 2)
    points = (dict(zip(used, values)) for values in product(side, repeat=len(used)))
    return next(point for point in points if evaluate(polynomial, point))


def _check_points(used: range) -> Iterator[Point]:
    """Where a function that seems to be zero must be so, against a branch that went unseen."""
    generator = random.Random(0)
    yield {}
    yield dict.fromkeys(used, 1)
    yield {index: Fraction(generator.randint(-(10**6), 10**6), 7) for index in used}


def _trial_points(used: range) -> Iterator[Point]:
    """Zero, then single values, then all ones, then seeded small integers."""
    yield {}
    yield from islice(({index: x} for x in (1, -1, 2) for index in used), _MOST_SPARSE_TRIALS)
    yield dict.fromkeys(used, 1)
    generator = random.Random(0)
    for _ in range(_RANDOM_TRIALS):
        yield {index: generator.randint(-3, 3) for index in used}
