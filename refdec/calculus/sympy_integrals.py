"""Integrals over a simplex of functions that are no polynomials.

Sums of polynomials times exp, sin, cos, sinh and cosh of affine functions are integrated here, in any
dimension. The rest goes to SymPy, which is sometimes wrong near a pole or a branch cut. So its answer
is refused unless a quadrature agrees: floats can reject a result here, and never produce one.
"""

from collections.abc import Sequence
from typing import Any

import mpmath
import sympy

from refdec.errors import RefdecError, UndecidedError
from refdec.exact.convert import number
from refdec.exact.dense import Vector
from refdec.exact.scalar import ZERO, Scalar

_EXPONENTIALS = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh)
_MOST_DIMENSIONS_TO_CONFIRM = 2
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
    if _is_exponential(integrand, steps):
        result = _exponential_integral(integrand, steps)
    else:
        result = _confirmed_integral(integrand, steps)
    try:
        return number(result)
    except RefdecError as error:
        raise UndecidedError(str(error)) from None


def _is_exponential(function: Any, steps: Sequence[Any]) -> bool:
    if not function.has(*steps) or function in steps:
        return True
    if function.is_Add or function.is_Mul:
        return all(_is_exponential(part, steps) for part in function.args)
    if function.is_Pow:
        return function.exp.is_Integer and function.exp > 0 and _is_exponential(function.base, steps)  # type: ignore[no-any-return]
    return isinstance(function, _EXPONENTIALS) and not any(
        function.args[0].diff(t).has(*steps) for t in steps
    )


def _exponential_integral(function: Any, steps: Sequence[Any]) -> Any:
    """Integrate one variable at a time, as sums of terms c tᵐ exp(a t)."""
    if not steps:
        return function
    reals = {symbol: sympy.Dummy(real=True) for symbol in function.free_symbols if symbol.is_real is None}
    function = function.xreplace(reals)
    function = function.xreplace(
        {wave: wave.rewrite(sympy.exp) for wave in function.atoms(*_EXPONENTIALS) if wave.has(*steps)}
    )
    for place, t in reversed(list(enumerate(steps))):
        end = 1 - sum(steps[:place])
        function = sympy.Add(
            *(_term_integral(term, t, end) for term in sympy.Add.make_args(function.expand()))
        )
    real_part = sympy.Add(*(term.as_real_imag()[0] for term in sympy.Add.make_args(function.expand())))
    return real_part.xreplace({real: symbol for symbol, real in reals.items()})


def _term_integral(term: Any, t: Any, end: Any) -> Any:
    """∫ c tᵐ exp(a t) dt from 0 to `end`, by parts."""
    factor, rest = term.as_independent(t, as_Add=False)
    power, rate = 0, sympy.S.Zero
    for part in sympy.Mul.make_args(rest) if rest != 1 else ():
        base, exponent = part.as_base_exp()
        if base == t:
            power += int(exponent)
        else:
            assert base is sympy.E and not exponent.xreplace({t: 0}), part
            rate += exponent.diff(t)
    if not any(map(number, rate.as_real_imag())):
        return factor * end ** (power + 1) / (power + 1)
    series = [(-1) ** j * sympy.ff(power, j) / rate ** (j + 1) for j in range(power + 1)]
    at_end = sum(coefficient * end ** (power - j) for j, coefficient in enumerate(series))
    return factor * (at_end * sympy.exp(rate * end) - series[-1])


def _confirmed_integral(function: Any, steps: Sequence[Any]) -> Any:
    if len(steps) > _MOST_DIMENSIONS_TO_CONFIRM or function.free_symbols - set(steps):
        raise UndecidedError(
            "with symbols, or above two dimensions, coefficients must be built from polynomials "
            "and exp, sin, cos, sinh and cosh of affine functions"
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
