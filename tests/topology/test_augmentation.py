"""One-ring cone augmentation: Examples 11.4 to 11.9, with the paper's formulas written out."""

import pytest

import refdec as rd
from refdec import gallery, poincare
from tests.topology.checks import assert_homotopy, simplices, unit


def test_example_11_4():
    start = poincare.trivial_cone(gallery.shell_ball(2), 0)
    v0, v1, v2, w = 6, 5, 8, 9
    for rim in ([v1], [v1, v2]):
        p = poincare.augment(start, [(v0, v) for v in rim], centre=v0)
        k = p.complex
        assert p(w) == unit(k, v0, w) + p(v0) and p((v0, w)) == 0
        for v in rim:
            assert p((v0, v)) != 0
            assert p((v, w)) == unit(k, v0, v, w) - p((v0, v)) and p((v0, v, w)) == 0
        assert_homotopy(p)


def test_example_11_5():
    regular = gallery.hexagon(2)
    # A hexagon with two ears is a trivially star-shaped mesh, bent.
    eared = regular.submesh([*gallery.hexagon(1).cells, (6, 1, 7), (1, 2, 9)])
    points = list(regular.points)
    points[7], points[9] = [2 * x for x in points[6]], [2 * x for x in points[2]]
    assert not poincare.is_trivially_star_shaped(eared, 0)
    start = poincare.logical_cone(eared, rd.Mesh(points, eared.cells), {v: v for v in eared.vertices})
    p = poincare.augment(start, [(1, 7), (1, 9)], 8, point=regular.points[8])
    mesh = p.complex
    assert mesh == regular.submesh([*eared.cells, (1, 7, 8), (1, 8, 9)])
    assert p(8) == unit(mesh, 0, 1) + unit(mesh, 1, 8) and p((1, 8)) == 0
    assert p((9, 8)) == unit(mesh, 1, 9, 8) - unit(mesh, 1, 9, 2) - unit(mesh, 0, 1, 2)
    assert_homotopy(p)


def test_example_11_6():
    mesh = gallery.hexagon(3)
    assert set(mesh.squared_volumes(1)) == {1}
    p = poincare.generalized_cone(mesh, poincare.trivial_cone(gallery.hexagon(1)), order=range(7, 37))
    assert [step.vertex for step in p.steps] == list(range(7, 37))
    assert {len(step.base) for step in p.steps} == {1, 2}
    assert_homotopy(p)


@pytest.mark.parametrize("goes_round", [False, True])
def test_example_11_7(goes_round):
    start = poincare.trivial_cone(gallery.shell_ball(2, 3), 0)
    v0, ring, w = 9, [7, 8, 12, 11], 13
    pairs = list(zip(ring, ring[1:] + ring[:goes_round]))
    p = poincare.augment(start, [(v0, a, b) for a, b in pairs], centre=v0)
    k = p.complex
    assert p(w) == unit(k, v0, w) + p(v0) and p((v0, w)) == 0
    for v in ring:
        assert p((v, w)) == unit(k, v0, v, w) - p((v0, v)) and p((v0, v, w)) == 0
    for a, b in pairs:
        assert p((a, b, w)) == unit(k, v0, a, b, w) + p((v0, a, b)) != 0  # It is also printed as 0.
        assert p((v0, a, b, w)) == 0
    assert_homotopy(p)


def test_example_11_8():
    block = gallery.tiled_cubes(3, 3, 3)
    assert block.volume() == 27 and block.orientation and len(block.boundary().cells) == 6 * 9 * 2
    p = poincare.generalized_cone(block)
    assert_homotopy(p)
    # The steps that were found are ones that a user can apply.
    added = {step.vertex for step in p.steps}
    again = poincare.trivial_cone(block.submesh(c for c in block.cells if added.isdisjoint(c)), p.apex)
    for vertex, centre, base in p.steps:
        again = poincare.augment(again, base, vertex, centre=centre)
    assert simplices(again.complex) == simplices(block) and again.table == p.table


@pytest.mark.parametrize("sizes", [(4,), (3, 2), (2, 1, 1, 1)])
def test_the_rule_holds_in_any_dimension(sizes):
    assert_homotopy(poincare.generalized_cone(gallery.grid(*sizes)))


def test_any_cone_operator_can_be_extended():
    mesh = gallery.grid(2, 2)
    assert_homotopy(poincare.augment(rd.cocone(mesh).cone, unit(mesh, 8, 7) + unit(mesh, 5, 8)))
    assert_homotopy(poincare.generalized_cone(mesh, rd.cocone(mesh.submesh([(4, 7, 8)])).cone))


def test_a_point_keeps_the_metric():
    start = poincare.trivial_cone(gallery.standard_simplex())
    assert poincare.augment(start, [(1, 2)], point=(1, 1)).complex.volume() == 1
    assert poincare.augment(start, [(1, 2)], point=(1, 1, 1)).complex.embedding_dimension == 3


def test_a_base_in_the_one_ring_must_be_a_cone():
    fan = rd.Complex([(0, 1, 2), (0, 2, 3), (0, 3, 4)])
    assert rd.homology(rd.Complex([*fan.cells, (1, 2, 5), (3, 4, 5)]))[1].betti == 1
    with pytest.raises(rd.RefdecError, match=r"no cone from one vertex: at \(3, 4\)"):
        poincare.augment(rd.cocone(fan).cone, [(1, 2), (3, 4)])


def test_example_11_9():
    mesh, p, edge, defect, inner_boundary, filling, form = poincare.hole_example()
    c = unit(mesh, *edge)
    assert defect == p(rd.boundary(c)) + rd.boundary(p(c)) - c != 0
    assert defect == inner_boundary + rd.boundary(filling) and rd.boundary(inner_boundary) == 0
    assert all(cell in mesh.boundary() for cell, _ in inner_boundary.items())
    assert rd.d(form) == 0 and rd.pair(form, defect) == rd.pair(form, inner_boundary) != 0
    assert rd.d(p.cocone(form)) != form
    assert [s for s in simplices(mesh) if p.defect(s)] == [(4, 6), (5, 6)]
    for attempt in (lambda: rd.potential(form), lambda: poincare.generalized_cone(mesh)):
        with pytest.raises(poincare.NotExactError):
            attempt()


def test_bad_input():
    mesh = gallery.square()
    p = poincare.trivial_cone(mesh)
    for attempt, message in [
        (lambda: poincare.augment(p, []), "base is empty"),
        (lambda: poincare.augment(p, 3), "chain or a list"),
        (lambda: poincare.augment(mesh, [(0, 1)]), "takes a cone operator"),
        (lambda: poincare.augment(p, [(0, 3)]), "not on the boundary"),
        (lambda: poincare.augment(p, [(0, 1, 3)]), "1-simplex is needed"),
        (lambda: poincare.augment(p, [(0, 1)], 2), "not new"),
        (lambda: poincare.augment(p, [(0, 1)], centre=3), "it lacks 3"),
        (lambda: poincare.augment(p, [(0, 1)], 7, point=(-1, 0)), "next vertex"),
        (lambda: poincare.generalized_cone(gallery.dunce_hat()), "no order .* was found"),
        (lambda: poincare.generalized_cone(gallery.bouquet()), "only pure"),
        (lambda: poincare.generalized_cone(gallery.grid(), order=[4]), "base of 4 is no cone"),
        (lambda: poincare.generalized_cone(gallery.grid(), order=[2, 2]), "repeats"),
        (lambda: poincare.generalized_cone(gallery.grid(), order=[2]), "not the star of one vertex"),
        (lambda: poincare.generalized_cone(gallery.grid(), p, order=[]), "differ from those of the start"),
    ]:
        with pytest.raises(rd.RefdecError, match=message):
            attempt()
