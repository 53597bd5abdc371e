"""Integrals over a simplex of functions that are no polynomials.

Sums of polynomials times exp, sin, cos, sinh and cosh of affine functions are integrated here, in any
dimension. The rest goes to SymPy, which is sometimes wrong near a pole or a branch cut. So its answer
is refused unless a quadrature agrees: floats can reject a result here, and never produce one.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import mpmath
import sympy

from refdec.errors import RefdecError, UndecidedError
from refdec.exact.convert import number
from refdec.exact.dense import Vector
from refdec.exact.scalar import ZERO, Scalar

_Wave: TypeAlias = tuple[Any, Any]  # an affine exponent e and a polynomial p, for p · exp(e)

# Each function of u as a sum of factor · exp(rate · u), by (rate, factor).
_EXPONENTIALS = {
    sympy.exp: [(1, sympy.S.One)],
    sympy.cosh: [(1, sympy.S.Half), (-1, sympy.S.Half)],
    sympy.sinh: [(1, sympy.S.Half), (-1, -sympy.S.Half)],
    sympy.cos: [(sympy.I, sympy.S.Half), (-sympy.I, sympy.S.Half)],
    sympy.sin: [(sympy.I, -sympy.I / 2), (-sympy.I, sympy.I / 2)],
}
_HIGHEST_INNER_DEGREE = {1: 2, 2: 1}  # by the dimension of the simplex
_AGREEMENT = 1e-9
_NOT_FINITE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)


def simplex_integral(function: Any, coordinates: Sequence[Any], corners: Sequence[Vector]) -> Scalar:
    """The integral of a function over a k-simplex, in the measure that gives it the volume 1/k!."""
    if function == 0:
        return ZERO
    origin, *others = (sympy.Matrix(list(map(sympy.sympify, corner))) for corner in corners)
    steps = [sympy.Dummy(f"t{i}", real=True) for i in range(len(others))]
    point = sum((t * (corner - origin) for t, corner in zip(steps, others)), origin)
    integrand = function.xreplace(dict(zip(coordinates, point)))
    if integrand.has(*_NOT_FINITE):
        raise UndecidedError("the form is not finite there")
    if any(part.is_number and not part.is_real for part in integrand.atoms(sympy.Expr)):
        raise UndecidedError("the form is not real there")
    if _is_exponential(integrand, steps):
        result = _exponential_integral(integrand, steps)
    else:
        result = _confirmed_integral(integrand, steps)
    try:
        return number(result)
    except RefdecError as error:
        raise UndecidedError(f"the closed form cannot be used: {error}") from None


def _is_exponential(function: Any, steps: Sequence[Any]) -> bool:
    if not function.has(*steps) or function in steps:
        return True
    if function.is_Add or function.is_Mul:
        return all(_is_exponential(part, steps) for part in function.args)
    if function.is_Pow:
        return function.exp.is_Integer and function.exp > 0 and _is_exponential(function.base, steps)
    return type(function) in _EXPONENTIALS and not any(function.args[0].diff(t).has(*steps) for t in steps)


def _exponential_integral(function: Any, steps: Sequence[Any]) -> Any:
    """Integrate one variable at a time, as a sum of polynomials times exp(affine function)."""
    if not steps:
        return function
    # Symbols and their functions stand for real numbers, which SymPy does not assume.
    roots = [power for power in function.atoms(sympy.Pow) if not power.exp.is_Integer]
    constants = [
        part for part in (*function.atoms(sympy.Symbol, sympy.Function), *roots) if not part.has(*steps)
    ]
    reals = {part: sympy.Dummy(real=True) for part in constants if part.is_real is None}
    waves = _waves(function.xreplace(reals), steps)
    for place, t in reversed(list(enumerate(steps))):
        end = 1 - sum(steps[:place], sympy.S.Zero)
        primitives = [(exponent, _primitive(factor, exponent.diff(t), t)) for exponent, factor in waves]
        waves = _merged(
            (exponent.xreplace({t: limit}), sign * factor.xreplace({t: limit}))
            for exponent, factor in primitives
            for limit, sign in ((end, 1), (sympy.S.Zero, -1))
        )
    parts = [(factor.expand() * sympy.expand_complex(sympy.exp(e))).as_real_imag() for e, factor in waves]
    return sympy.Add(*(real for real, _ in parts)).xreplace({real: symbol for symbol, real in reals.items()})


def _waves(function: Any, steps: Sequence[Any]) -> list[_Wave]:
    if function.is_polynomial(*steps):
        return [(sympy.S.Zero, function)]
    if function.is_Add:
        return _merged(wave for part in function.args for wave in _waves(part, steps))
    if type(function) in _EXPONENTIALS:
        return [(rate * function.args[0], factor) for rate, factor in _EXPONENTIALS[type(function)]]
    waves = [(sympy.S.Zero, sympy.S.One)]
    for part in function.args if function.is_Mul else [function.base] * function.exp:
        waves = _merged((e + f, a * b) for f, b in _waves(part, steps) for e, a in waves)
    return waves


def _merged(waves: Iterable[_Wave]) -> list[_Wave]:
    factors: dict[Any, Any] = defaultdict(int)
    for exponent, factor in waves:
        factors[exponent.expand()] += factor
    return list(factors.items())


def _primitive(polynomial: Any, rate: Any, t: Any) -> Any:
    """The polynomial q with (q exp(rate · t))′ = polynomial · exp(rate · t)."""
    terms = [(power, factor) for (power,), factor in sympy.Poly(polynomial, t, domain=sympy.EXRAW).terms()]
    if not any(map(number, rate.as_real_imag())):
        return sympy.Add(*(factor * t ** (m + 1) / (m + 1) for m, factor in terms))
    inverse = sympy.expand_complex(1 / rate)
    return sympy.Add(
        *(
            factor * (-1) ** j * sympy.ff(m, j) * inverse ** (j + 1) * t ** (m - j)
            for m, factor in terms
            for j in range(m + 1)
        )
    )


def _confirmed_integral(function: Any, steps: Sequence[Any]) -> Any:
    if function.free_symbols - set(steps) or not _is_tame(function, steps):
        raise UndecidedError(
            "no closed form is known. Polynomials, and exp, sin, cos, sinh and cosh of affine functions, "
            "always work. With no symbols, so may other functions of a quadratic on an edge, "
            "or of an affine function on a triangle"
        )
    result = function
    for place, t in reversed(list(enumerate(steps))):
        try:
            result = sympy.integrate(result, (t, 0, 1 - sum(steps[:place])), meijerg=False, heurisch=False)
        except Exception as error:  # SymPy's failures have no common base.
            raise UndecidedError(f"SymPy failed with {type(error).__name__}") from None
        if result.has(sympy.Integral):
            raise UndecidedError("SymPy finds no closed form")
        if result.has(*_NOT_FINITE):
            raise UndecidedError("SymPy finds no finite value")
    if not _agrees(function, steps, result):
        raise UndecidedError("a quadrature does not confirm SymPy's closed form; is the form singular there?")
    return result


def _is_tame(function: Any, steps: Sequence[Any]) -> bool:
    """Whether SymPy can be asked: on anything harder it may search for ever."""
    powers = [power for power in function.atoms(sympy.Pow) if not power.is_polynomial(*steps)]
    arguments = [part for outer in (*powers, *function.atoms(sympy.Function)) for part in outer.args]
    return len(steps) in _HIGHEST_INNER_DEGREE and all(
        isinstance(part, sympy.Expr)
        and part.is_polynomial(*steps)
        and sympy.total_degree(part, *steps) <= _HIGHEST_INNER_DEGREE[len(steps)]
        for part in arguments
    )


def _agrees(function: Any, steps: Sequence[Any], result: Any) -> bool:
    at = sympy.lambdify(steps, function, "mpmath")
    on_cube = at if len(steps) == 1 else lambda s, t: (1 - s) * at(s, (1 - s) * t)
    try:
        with mpmath.workdps(15):
            estimate = complex(mpmath.quad(on_cube, *[[0, 1]] * len(steps)))
            size = float(mpmath.quad(lambda *t: abs(on_cube(*t)), *[[0, 1]] * len(steps), maxdegree=2))
        return max(abs(estimate - complex(result.evalf(30))), abs(estimate.imag)) <= _AGREEMENT * size
    except (ArithmeticError, NameError, TypeError, ValueError):
        return False
