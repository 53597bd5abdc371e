from fractions import Fraction

import pytest
import sympy

import refdec as rd
from refdec.physics import (
    Product,
    Spacetime,
    euler_lagrange,
    harmonic_action,
    maxwell_action,
    metric_pairing,
    rectangular_grid,
)
from tests.physics.samples import function, generic, jittered, sample

MESHES = [jittered(3), jittered(2, 2), jittered(1, 1, 1), rd.gallery.octahedron()]
SPACETIMES = [Spacetime(mesh, [0, 1, 3]) for mesh in MESHES[:3]]


def test_the_harmonic_action_of_a_linear_function_is_its_integral():
    mesh = MESHES[1]
    f = function(mesh, lambda x, y: 3 * x - 4 * y)
    assert harmonic_action(f) == Fraction(25, 2) * mesh.volume() == 2 * harmonic_action(f, "printed")


def test_the_maxwell_action_of_constant_fields_is_its_integral():
    spacetime = Spacetime(rectangular_grid([0, 1, 3], 1, 1), [0, 1, 5])

    def along(cell):  # A = (3x − 2t) dy, so that |B| = 3 and |E| = 2
        x, _, _, t = spacetime.point([part[0] for part in cell])
        return 3 * x - 2 * t if len(cell[1]) == 2 else 0

    a = spacetime.form(1, map(along, spacetime.basis(1)))
    assert maxwell_action(a) == Fraction(9 - 4, 2) * 15 == 4 * maxwell_action(a, "printed")


@pytest.mark.parametrize(
    ("action", "complex", "degree"),
    [
        (harmonic_action, rd.gallery.obtuse_triangle(), 0),
        (maxwell_action, Spacetime(jittered(1), [0, 1, 3]), 1),
    ],
)
def test_sympy_finds_the_same_derivative(action, complex, degree):
    symbols = sympy.symbols(f"a:{len(complex.basis(degree))}")
    form = complex.form(degree, symbols)
    expression = sympy.sympify(action(form))
    assert euler_lagrange(action, form).values == tuple(rd.number(expression.diff(a)) for a in symbols)


@pytest.mark.parametrize("mesh", [*MESHES, Product(MESHES[1], MESHES[0])], ids=repr)
def test_the_square_commutes_for_harmonic_functions(mesh):
    f = generic(mesh, 0)
    assert rd.star(euler_lagrange(harmonic_action, f)) == -rd.star(rd.d(rd.star(rd.d(f)))) == rd.laplacian(f)


@pytest.mark.parametrize("spacetime", SPACETIMES, ids=repr)
def test_the_square_commutes_for_maxwell(spacetime):
    a = generic(spacetime, 1)
    assert rd.star(euler_lagrange(maxwell_action, a)) == rd.star(rd.d(rd.star(rd.d(a))))


def test_any_polynomial_action_can_be_varied():
    mesh = MESHES[1]
    f, source = sample(mesh, 0), generic(mesh, 0)

    def action(u):
        squared = rd.wedge(u, u)
        return harmonic_action(u) + rd.inner(squared, squared) / 4 - rd.inner(source, u)

    assert rd.star(euler_lagrange(action, f)) == rd.laplacian(f) + rd.wedge(f, rd.wedge(f, f)) - source
    assert euler_lagrange(lambda u: 7, f) == 0
    assert euler_lagrange(lambda u: rd.inner(u, u) / 2, rd.star(f)) == f


@pytest.mark.parametrize("complex", [*MESHES, *SPACETIMES[:2]], ids=repr)
def test_the_metric_on_forms_gives_the_star(complex):
    for k in range(complex.dimension + 1):
        a, b = generic(complex, k), generic(complex, k)
        assert metric_pairing(a, b) == rd.wedge(a, rd.star(b), "support")


def test_the_metric_pairing_on_an_edge_of_a_right_triangle():
    a = rd.gallery.standard_simplex(2).form(1, {(0, 1): 3})
    assert metric_pairing(a, a)[0, 1] == 9 * Fraction(1, 4)  # V is the triangle (0,0), (1,0), (½,½)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda f: harmonic_action(rd.d(f)), "primal 0-form, not a primal 1-form"),
        (lambda f: maxwell_action(f), "primal 1-form"),
        (lambda f: harmonic_action(f, "half"), "unknown variant"),
        (lambda f: euler_lagrange(f, f), "an action is a function"),
        (lambda f: euler_lagrange(harmonic_action, 3), "takes a form"),
        (lambda f: euler_lagrange(rd.d, f), "must return a number"),
        (lambda f: euler_lagrange(rd.norm, f), "must be a polynomial"),
        (lambda f: metric_pairing(rd.star(f), rd.star(f)), "primal forms"),
        (lambda f: metric_pairing(f, rd.d(f)), "degrees differ"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(rd.RefdecError, match=message):
        call(sample(MESHES[1], 0))


def test_an_action_may_pass_through_sympy_or_whitney_forms():
    mesh, c = rd.gallery.acute_triangle(), sympy.Symbol("c")
    a = mesh.form(1, [2, 3, 5])
    assert euler_lagrange(lambda a: c * a[0, 1] ** 2 * a[0, 2] + a[1, 2], a).values == (12 * c, 4 * c, 1)
    assert euler_lagrange(lambda a: a.to_sympy().dot(a.to_sympy()), a).values == (4, 6, 10)
    assert euler_lagrange(lambda a: rd.de_rham(mesh, rd.whitney(a))[0, 2] ** 2, a).values == (0, 6, 0)
    for action in (lambda a: sympy.sin(a[0, 1]), lambda a: a[0, 1] if a[0, 1] == 2 else 0):
        with pytest.raises(rd.UndecidedError, match="must be a polynomial"):
            euler_lagrange(action, a)
