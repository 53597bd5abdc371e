"""Exact numbers from text, by a parser of our own: `sympify` would run its argument as code.

sum     = product (("+" | "-") product)*
product = factor (("*" | "/") factor)*
factor  = ("+" | "-")* atom (("^" | "**") factor)?
atom    = decimal | name | function "(" sum ")" | "(" sum ")"
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from refdec.bounds import limits
from refdec.errors import RefdecError, quoted
from refdec.exact.digits import format_number
from refdec.exact.roots import square_root
from refdec.exact.scalar import Scalar, divide, total

_UNSIGNED = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_DECIMAL = re.compile(rf"[+-]?{_UNSIGNED}")
_TOKEN = re.compile(rf"{_UNSIGNED}|[^\W\d]\w*|\*\*|\S")
_SYMPY_CONSTANTS = ("pi", "E")
_SYMPY_FUNCTIONS = ("sin", "cos", "tan", "atan", "exp", "log")
RESERVED_NAMES = frozenset(("sqrt", "Abs", *_SYMPY_CONSTANTS, *_SYMPY_FUNCTIONS))
_MOST_POWER_OF_A_FORMULA = 64
_LONGEST_EXPONENT = 100  # digits: enough to be past any limit


def is_decimal(text: str) -> bool:
    return _DECIMAL.fullmatch(text) is not None


def checked_decimal(text: str) -> Decimal:
    """A decimal such as `-1.5E-3`, with every digit kept, if it is within the limits."""
    if not _DECIMAL.fullmatch(text):
        hint = ": write a decimal point, not a comma" if is_decimal(text.replace(",", ".")) else ""
        raise RefdecError(f"{quoted(text)} is not a finite decimal number{hint}")
    if len(text) > limits.digits:
        limits.check("digits", sum(map(str.isdigit, text)), f"the number {quoted(text)}")
    exponent = text.lower().partition("e")[2].lstrip("+-0")
    if exponent and (size := int(exponent[:_LONGEST_EXPONENT])) > limits.exponent:
        limits.check("exponent", size, f"the number {quoted(text)}")
    return Decimal(text)


def parse_decimal(text: str) -> Fraction:
    """A decimal such as `-1.5E-3`, meaning that decimal exactly."""
    return Fraction(*checked_decimal(text).as_integer_ratio())


def parse_number(text: str, symbols: Mapping[str, Scalar] | None = None) -> Scalar:
    """A number such as `0.1`, `1/3` or `sqrt(3)/2`. Only the names in `symbols` are symbols."""
    if _DECIMAL.fullmatch(text):
        return parse_decimal(text)
    parser = _Parser(text, symbols or {})
    try:
        value = parser.sum(0)
    except ZeroDivisionError:
        raise RefdecError(f"{quoted(text)} divides by zero") from None
    parser.expect("")
    return value


class _Parser:
    def __init__(self, text: str, symbols: Mapping[str, Scalar]) -> None:
        self.text = text
        self.symbols = symbols
        self.ahead = ["", *reversed(_TOKEN.findall(text))]

    def accept(self, *tokens: str) -> str | None:
        return self.ahead.pop() if self.ahead[-1] in tokens else None

    def expect(self, token: str) -> None:
        if self.accept(token) is None:
            raise self.unexpected()

    def unexpected(self) -> RefdecError:
        cause = f"unexpected {quoted(self.ahead[-1])}" if self.ahead[-1] else "it ends too soon"
        return RefdecError(f"{quoted(self.text)} is not a finite real number: {cause}")

    def sum(self, depth: int) -> Scalar:
        terms = [self.product(depth)]
        while self.ahead[-1] in ("+", "-"):
            terms.append(self.product(depth))
        return total(terms)

    def product(self, depth: int) -> Scalar:
        value = self.factor(depth)
        while operator := self.accept("*", "/"):
            value = value * self.factor(depth) if operator == "*" else divide(value, self.factor(depth))
            self.check_size(value, 1)
        return value

    def factor(self, depth: int) -> Scalar:
        limits.check("nesting", depth, f"the number {quoted(self.text)}")
        negative = False
        while prefix := self.accept("+", "-"):
            negative ^= prefix == "-"
        value = self.atom(depth)
        if self.accept("^", "**"):
            value = self.power(value, self.factor(depth + 1))
        return -value if negative else value

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, Fraction):
            raise RefdecError(f"an exponent in {quoted(self.text)} is not rational")
        size = max(abs(exponent.numerator), exponent.denominator)
        limits.check("exponent", size, f"the number {quoted(self.text)}")
        if not isinstance(base, Fraction) and size > _MOST_POWER_OF_A_FORMULA:
            raise RefdecError(
                f"{quoted(self.text)} has a formula to a power above {_MOST_POWER_OF_A_FORMULA}"
            )
        self.check_size(base, size)
        if exponent.denominator > 2:
            return _through_sympy("Pow", base, exponent)
        return (base if exponent.denominator == 1 else square_root(base)) ** exponent.numerator

    def check_size(self, value: Scalar, power: int) -> None:
        if isinstance(value, Fraction):
            digits = max(value.numerator.bit_length(), value.denominator.bit_length()) * 3 // 10
        else:
            digits = len(format_number(value)) * power if power > 1 else 0
        limits.check("digits", digits * power, f"the number {quoted(self.text)}")

    def atom(self, depth: int) -> Scalar:
        token = self.ahead[-1]
        if token in self.symbols:
            return self.symbols[self.ahead.pop()]
        if _DECIMAL.fullmatch(token):
            return parse_decimal(self.ahead.pop())
        if self.accept(*_SYMPY_CONSTANTS):
            return _through_sympy(token)
        function = self.accept("sqrt", "Abs", *_SYMPY_FUNCTIONS)
        self.expect("(")
        value = self.sum(depth + 1)
        self.expect(")")
        if function in _SYMPY_FUNCTIONS:
            return _through_sympy(token, value)
        return square_root(value) if function == "sqrt" else abs(value) if function else value


def _through_sympy(name: str, *arguments: Scalar) -> Scalar:
    import sympy

    from refdec.exact.symbolic import from_sympy

    known = getattr(sympy, name)
    return from_sympy(known(*map(sympy.sympify, arguments)) if arguments else known)
