"""Zero tests and signs of SymPy expressions, by proof alone.

An interval that excludes zero proves that a value is not zero. Only algebra proves that it is.
"""

import random
from collections.abc import Iterator, Mapping
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import ComplexResult, finf, fnan, fninf, to_rational

from refdec.errors import UndecidedError, quoted
from refdec.exact.scalar import Enclosure

_FUNCTIONS = {sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan", sympy.exp: "exp", sympy.log: "ln"}
_MOST_BITS_TO_FACTOR = 1_000  # SymPy looks for a prime above the coefficients, which takes minutes past this.
_WITNESS_BITS = 256
_WITNESS_POINTS = 40
_MOST_BITS = 1 << 18


def is_nonzero(expression: Any) -> bool:
    """Whether an expression differs from zero for some real values of its symbols."""
    for point in _sample_points(sorted(expression.free_symbols, key=sympy.default_sort_key)):
        try:
            low, high = enclose(expression, _WITNESS_BITS, point) or (0, 0)
        except UndecidedError:
            break
        if low > 0 or high < 0:
            return True
    real = expression.xreplace(_real_symbols(expression)).doit()
    if not real.free_symbols and real.is_algebraic:
        variable = sympy.Dummy()
        try:
            return bool(sympy.minimal_polynomial(real, variable) != variable)
        except (NotImplementedError, sympy.polys.polyerrors.BasePolynomialError):
            pass
    if sympy.simplify(real) == 0:
        return False
    raise UndecidedError(f"whether {quoted(expression, 200)} is 0 is undecided")


def over_the_reals(expression: Any) -> Any:
    """An expression in the form from which SymPy's assumptions best read its sign."""
    roots = {
        root: sympy.Dummy(nonnegative=True) ** root.exp.p
        for root in expression.atoms(sympy.Pow)
        if root.exp.is_Rational and root.exp.q == 2 and not root.is_positive
    }
    real = expression.xreplace(roots | _real_symbols(expression))
    bits = max((max(abs(x.p), x.q).bit_length() for x in real.atoms(sympy.Rational)), default=0)
    return sympy.factor(real) if bits <= _MOST_BITS_TO_FACTOR else sympy.factor_terms(real)


def weak_sign(expression: Any) -> int:
    """1 if an expression is never negative, −1 if it is never positive, and 0 if neither is known."""
    if not expression.free_symbols:
        low, high = enclose(expression, _WITNESS_BITS) or (0, 0)
        return (low > 0) - (high < 0)
    real = over_the_reals(expression.doit())
    return 1 if real.is_nonnegative else -1 if real.is_nonpositive else 0


def enclose(expression: Any, bits: int, point: Mapping[Any, Any] | None = None) -> Enclosure | None:
    """Integers low ≤ value · 2^bits ≤ high, or None where intervals find no finite real value."""
    if bits > _MOST_BITS:
        raise UndecidedError(f"the value of {quoted(expression, 200)} is undecided after {_MOST_BITS} bits")
    context = MPIntervalContext()
    context.prec = bits + 32
    try:
        ends = _interval(expression, context, point or {})._mpi_
    except (ComplexResult, ZeroDivisionError):
        return None
    if any(end in (finf, fninf, fnan) for end in ends):
        return None
    (a, b), (c, d) = map(to_rational, ends)
    return int((a << bits) // b), int(-((-c << bits) // d))


def _interval(expression: Any, context: Any, point: Mapping[Any, Any]) -> Any:
    expression = point.get(expression, expression)
    if expression.is_Rational:
        return context.mpf(expression.p) / context.mpf(expression.q)
    if expression in (sympy.pi, sympy.E):
        return +(context.pi if expression is sympy.pi else context.e)
    if isinstance(expression, sympy.CRootOf) and expression.is_real:
        radius = sympy.Rational(1, 1 << context.prec)
        centre = _interval(expression.eval_rational(dx=radius), context, point)
        return centre + context.mpf([-1, 1]) * _interval(radius, context, point)
    parts = [_interval(argument, context, point) for argument in expression.args]
    if expression.is_Add:
        return sum(parts[1:], parts[0])
    if expression.is_Mul:
        return sympy.prod(parts[1:], parts[0])
    if expression.is_Pow and expression.exp.is_Integer:
        return parts[0] ** int(expression.exp)
    if expression.is_Pow:
        return context.exp(_apply(sympy.log, parts[0], context) * parts[1])
    return _apply(expression.func, parts[0] if len(parts) == 1 else None, context)


def _apply(function: Any, argument: Any, context: Any) -> Any:
    if function is sympy.Abs:
        return abs(argument)
    if function is sympy.atan:
        return context.atan2(argument, context.mpf(1))
    if function not in _FUNCTIONS:
        raise UndecidedError(f"the value of {function.__name__} is undecided: it has no interval bounds")
    if function is sympy.log and not argument.a > 0:
        raise ComplexResult
    return getattr(context, _FUNCTIONS[function])(argument)


def _real_symbols(expression: Any) -> dict[Any, Any]:
    return {symbol: sympy.Dummy(real=True) for symbol in expression.free_symbols if symbol.is_real is None}


def _sample_points(symbols: list[Any]) -> Iterator[dict[Any, Any]]:
    """Rational values that meet the symbols' assumptions."""
    generator = random.Random(0)
    for attempt in range(_WITNESS_POINTS if symbols else 1):
        point = {}
        for symbol in symbols:
            # Values near 1 come first: as edge lengths they give a simplex that exists.
            spread = 10 if attempt < _WITNESS_POINTS // 4 else 500
            near = sympy.Rational(101 + generator.randint(-spread, spread), 101)
            for value in (near, -near, *(sympy.Integer(generator.randint(-30, 30)) for _ in range(8))):
                if all(getattr(value, f"is_{fact}") == truth for fact, truth in symbol.assumptions0.items()):
                    point[symbol] = value
                    break
        if len(point) == len(symbols):
            yield point
