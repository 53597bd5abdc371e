"""Trivially and logically star-shaped complexes (Definitions 11.1 to 11.5)."""

from itertools import combinations, permutations
from math import factorial

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import refdec as rd
from refdec import gallery, poincare, strategies
from tests.topology.checks import assert_homotopy, simplices, unit


def test_lemma_11_1():
    whole, base = gallery.standard_simplex(4), rd.Complex([(0, 1, 3, 4)])
    assert poincare.join(2, unit(base, 0, 3), within=whole) == unit(whole, 2, 0, 3)
    for simplex in simplices(whole):
        c = unit(whole, *simplex)
        left = rd.boundary(poincare.join(2, c)) + poincare.join(2, rd.boundary(c))
        assert left == (c if c.degree else c - unit(whole, 2))


@pytest.mark.parametrize("arguments", [(1, 2), (4, 2), (2, 2, 3), (3, 3), (1, 3, 2), (2, 4)])
def test_example_11_1(arguments):
    ball = gallery.shell_ball(*arguments)
    shells, n = arguments[:2]
    assert {sum(x * x for x in point) * shells**2 for point in ball.points} == {
        k * k for k in range(shells + 1)
    }
    assert ball.orientation and rd.homology(ball.boundary()).betti == (1, *[0] * (n - 2), 1)
    p = poincare.trivial_cone(ball)
    assert p.apex == 0
    assert max(len(p(facet).coefficients) for facet in ball.simplices(n - 1)) == 1 + n * (shells - 1)
    assert_homotopy(p)


def test_the_ball_has_the_printed_tetrahedra():
    ball = gallery.shell_ball(3, 3)

    def v(i, shell):
        return 6 * (shell - 1) + i

    assert (0, v(1, 1), v(2, 1), v(3, 1)) in ball
    assert (v(1, 2), v(1, 1), v(2, 1), v(3, 1)) in ball
    assert (v(1, 2), v(2, 2), v(2, 1), v(3, 1)) in ball
    assert (v(1, 2), v(2, 2), v(3, 2), v(3, 1)) in ball
    assert (v(1, 2), v(2, 2), v(3, 2), v(3, 3)) in ball


def test_a_finer_ball_does_not_overlap():
    assert gallery.shell_ball(1, 3, 2).overlapping_cells() == ()


def test_h_of_a_constant_form_is_its_integral_over_the_geometric_cone():
    ball = gallery.shell_ball(2, 3)
    h = poincare.trivial_cone(ball).cocone

    def integral(simplex, k):
        """Of dx₁ ∧ … ∧ dxₖ."""
        first, *rest = (sympy.Matrix(ball.points[v][:k]) for v in simplex)
        return sympy.Matrix.hstack(*(point - first for point in rest)).det() / factorial(k)

    for k in (1, 2, 3):
        form = ball.form(k, [integral(s, k) for s in ball.simplices(k)])
        assert h(form) == ball.form(k - 1, [integral((0, *s), k) for s in ball.simplices(k - 1)])


def test_the_apex_is_found_and_the_obstacle_named():
    assert poincare.trivial_cone(gallery.hexagon(1)).apex == 0
    assert poincare.trivial_cone(gallery.grid(2, 1).submesh([(0, 2, 3), (2, 4, 5), (2, 3, 5)])).apex == 2
    with pytest.raises(poincare.NotStarShapedError) as caught:
        poincare.trivial_cone(gallery.grid(2, 2), 0)
    assert caught.value.simplex == (5,)


@pytest.mark.parametrize("name", ["hexagon:2", "grid:3,3", "annulus", "octahedron", "tiled_cubes:2,2,3"])
def test_meshes_that_are_not_trivially_star_shaped(name):
    assert not poincare.is_trivially_star_shaped(gallery.load(name))


@pytest.mark.parametrize(("x", "expected"), [(2, True), ("sqrt(2)", True), (2, False)])
def test_the_smallest_bend_decides(x, expected):
    y = 0 if expected else rd.number("1e-40")
    mesh = rd.Mesh([(0, 0), (1, 0), (x, y), (0, 1)], [(0, 1, 3), (1, 2, 3)])
    assert poincare.is_trivially_star_shaped(mesh, 0) == expected


def test_a_curved_mesh_can_be_trivially_star_shaped():
    tent = rd.Mesh(
        [(0, 0, 1), (1, 0, 0), (0, 1, 0), (-1, -1, 0), (2, 0, -1)], [(0, 1, 2), (0, 2, 3), (1, 4, 2)]
    )
    p = poincare.trivial_cone(tent, 0)
    assert p((4, 2)) == unit(tent, 0, 1, 2) + unit(tent, 1, 4, 2)
    assert_homotopy(p)


def test_cells_that_only_touch_are_not_star_shaped():
    assert not poincare.is_trivially_star_shaped(rd.Mesh([(0,), (1,), (1,), (2,)], [(0, 1), (2, 3)]))
    assert not poincare.is_trivially_star_shaped(rd.Mesh([(0,), (1,), (0,), (-1,)], [(0, 1), (2, 3)]))


def relabelled(complex, numbers):
    phi = dict(zip(complex.vertices, numbers))
    return rd.Complex([phi[v] for v in cell] for cell in complex.cells), phi


@given(st.permutations(range(13)))
def test_definition_11_5(numbers):
    model = gallery.shell_ball(3)
    source = poincare.trivial_cone(model)
    target, phi = relabelled(model, numbers)
    p = poincare.logical_cone(target, source, phi)
    for simplex in model.simplices(0) + model.simplices(1):
        image = {tuple(phi[v] for v in term): weight for term, weight in source(simplex).items()}
        assert p([phi[v] for v in simplex]) == target.chain(len(simplex), image)


def test_example_11_2():
    model = gallery.shell_ball(2, 3)
    points = [(x + y * y / 5, y + z * z / 7, z + x * x / 9) for x, y, z in model.points]
    bent = rd.Mesh(points[::-1], [[12 - v for v in cell] for cell in model.cells])
    assert not poincare.is_trivially_star_shaped(bent)
    assert_homotopy(poincare.logical_cone(bent, model))


@given(st.data(), strategies.complexes())
def test_an_isomorphism_is_found(data, complex):
    target, _ = relabelled(complex, data.draw(st.permutations(range(9))))
    phi = poincare.find_isomorphism(complex, target)
    assert relabelled(complex, phi.values())[0] == target


def test_isomorphism_agrees_with_trying_every_permutation():
    complexes = [rd.Complex(cells) for cells in list(combinations(combinations(range(5), 3), 4))[::12]]
    for first in complexes:
        images = [relabelled(first, numbers)[0] for numbers in permutations(range(5))]
        for second in complexes:
            assert (poincare.find_isomorphism(first, second) is not None) == (second in images)


def test_complexes_that_look_alike_at_every_vertex():
    assert poincare.find_isomorphism(gallery.flat_torus(4, 4), gallery.klein_bottle(4, 4)) is None
    rings = [rd.Complex((i, i - i % size + (i + 1) % size) for i in range(6)) for size in (3, 6)]
    assert poincare.find_isomorphism(*rings) is None


def test_a_long_search_needs_no_recursion():
    ring = rd.Complex((i, (i + 1) % 3001) for i in range(3001))
    assert poincare.find_isomorphism(ring, relabelled(ring, [7 * i % 3001 for i in range(3001)])[0])


def test_bad_input():
    mesh = gallery.square()
    full = rd.Complex([(0, 1, 2, 3)])
    for attempt, message in [
        (lambda: poincare.trivial_cone(full), "needs a simplicial mesh"),
        (lambda: poincare.trivial_cone(gallery.torus()), "needs points"),
        (lambda: poincare.join(1, unit(mesh, 0, 2)), r"\(0, 1, 2\) is not a simplex"),
        (lambda: poincare.logical_cone(full, mesh), "not isomorphic"),
        (lambda: poincare.logical_cone(mesh, mesh, {0: 0}), "no image for the vertex 1"),
        (lambda: poincare.logical_cone(mesh, mesh, {0: 0, 1: 0, 2: 2, 3: 3}), "2 vertices to 0"),
        (lambda: poincare.logical_cone(mesh, mesh, {0: 1, 1: 0, 2: 2, 3: 3}), "no simplex"),
        (lambda: poincare.logical_cone(full, mesh, {0: 0, 1: 1, 2: 2, 3: 3}), "takes nothing to"),
        (lambda: gallery.shell_ball(0), "number of shells"),
    ]:
        with pytest.raises(rd.RefdecError, match=message):
            attempt()
