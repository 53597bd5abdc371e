from fractions import Fraction
from itertools import pairwise, product

import pytest

import refdec as rd
from refdec.physics import (
    InconsistentProblemError,
    Product,
    Spacetime,
    euler_lagrange,
    maxwell_action,
    rectangular_grid,
    solve_maxwell,
)
from tests.physics.samples import generic, jittered, sample

UNEVEN, EVEN = [0, "1/4", "1/3", 1, "9/8"], [Fraction(n, 3) for n in range(6)]
SURFACE = jittered(2, 2)
VOLUMES = [SURFACE, jittered(1, 1, 1), rd.gallery.icosahedron(), Product(jittered(1, 1), jittered(1))]
SPACES = [jittered(3), *VOLUMES]


def charge_of(electric):
    return rd.d(rd.star(electric))


def run(space, times, **options):
    electric = sample(space, 1)
    return solve_maxwell(
        Spacetime(space, times), electric, sample(space, 1, 1), charge=charge_of(electric), **options
    )


def space_part(space, simplices):
    return simplices[0] if isinstance(space, rd.Mesh) else simplices


def inside(form):
    """Its values, but for the edges at the first and the last time."""
    ends = ((0,), (len(form.complex.times) - 1,))
    return [value for edge, value in form.items() if edge[-1] not in ends]


@pytest.mark.parametrize("space", VOLUMES, ids=repr)
def test_the_output_solves_the_vacuum_equations(space):
    electric = rd.codifferential(sample(space, 2))
    found = solve_maxwell(Spacetime(space, UNEVEN), electric, sample(space, 1))
    assert found.field != 0
    assert rd.d(found.field) == 0 == found.source
    assert not any(inside(rd.star(rd.d(rd.star(rd.d(found.potential))))))
    assert not any(inside(euler_lagrange(maxwell_action, found.potential)))


@pytest.mark.parametrize("space", SPACES, ids=repr)
def test_charges_and_currents_are_the_source(space):
    currents = [sample(space, 1, seed) for seed in (2, 3, 4)]
    found = run(space, UNEVEN, currents=currents)
    assert inside(rd.d(rd.star(found.field))) == inside(found.source)
    assert run(space, UNEVEN, currents=[rd.star(j) for j in currents]) == found


def test_a_current_charges_a_capacitor():
    """On a line there is no magnetic field, so that ∂E/∂t = −j."""
    line = rectangular_grid([0, 3])
    found = solve_maxwell(Spacetime(line, [0, 1, 4]), line.form(1), currents=[line.form(1, [5])])
    assert found.electric[1] == line.form(1, [-5 * 2])


@pytest.mark.parametrize("space", SPACES, ids=repr)
def test_the_fields_do_not_depend_on_the_gauge(space):
    spacetime, electric = Spacetime(space, UNEVEN), sample(space, 1)
    shifts = [sample(space, 0, seed) for seed in range(5)]
    scalars = [
        (before - after) / step for (before, after), step in zip(pairwise(shifts), spacetime.time.volumes(1))
    ]
    moved = sample(space, 1, 1) + rd.d(shifts[0])
    plain = run(space, UNEVEN)
    gauged = solve_maxwell(spacetime, electric, moved, charge=charge_of(electric), scalar_potentials=scalars)
    assert (gauged.electric, gauged.magnetic, gauged.field) == (plain.electric, plain.magnetic, plain.field)
    chi = spacetime.form(0, [shifts[n][space_part(space, rest)] for *rest, (n,) in spacetime.basis(0)])
    assert gauged.potential == plain.potential + rd.d(chi) != plain.potential


@pytest.mark.parametrize("space", VOLUMES, ids=repr)
def test_charge_is_kept_always_and_energy_for_even_steps(space):
    even, uneven = run(space, EVEN), run(space, UNEVEN)
    for found in (even, uneven):
        assert all(charge_of(electric) == charge_of(found.electric[0]) for electric in found.electric)
        assert found.electric[-1] != found.electric[0]
    assert even.energies == (even.energies[0],) * 5
    assert uneven.energies[0] != uneven.energies[1]


def test_energy_is_kept_for_all_fields():
    electric, potential = generic(SURFACE, 1), generic(SURFACE, 1)
    energies = solve_maxwell(Spacetime(SURFACE, 3), electric, potential, charge=charge_of(electric)).energies
    assert energies[0] == energies[1] == energies[2] != 0


def yee(ticks, times, e, h):
    """Yee's scheme in a conducting box, on point values keyed by doubled indices: E at one odd, H at two."""

    def position(axis, index):
        return Fraction(ticks[axis][index // 2] + ticks[axis][(index + 1) // 2], 2)

    def slope(field, place, axis):
        if axis >= len(ticks):
            return 0
        below, above = ((*place[:axis], place[axis] + side, *place[axis + 1 :]) for side in (-1, 1))
        return (field[above] - field[below]) / (position(axis, above[axis]) - position(axis, below[axis]))

    def curl(field, place, axis):
        return slope(field, place, (axis + 1) % 3) - slope(field, place, (axis + 2) % 3)

    def on_wall(place):
        return any(index in (0, 2 * len(axis) - 2) for index, axis in zip(place, ticks))

    for n, (start, end) in enumerate(pairwise(times)):
        if n > 0:
            dt = (end - times[n - 1]) / 2
            e = {
                p: 0 if on_wall(p) else x + dt * curl(h, p, [i % 2 for i in p].index(1)) for p, x in e.items()
            }
        h = {p: x - (end - start) * curl(e, p, [i % 2 for i in (*p, 0)].index(0)) for p, x in h.items()}
        yield e, h


@pytest.mark.parametrize(
    "ticks", [([0, 1, 3, 4], [0, 2, 3]), ([0, 1, 3], [0, 2, 3, 7], [1, 2, 5])], ids=["2D", "3D"]
)
@pytest.mark.parametrize("times", [UNEVEN, EVEN], ids=["uneven", "even"])
def test_on_a_grid_it_is_the_yee_scheme(ticks, times):
    grid, times = rectangular_grid(*ticks), list(map(Fraction, times))

    def point_values(form):
        values = {}
        for place in product(*(range(2 * len(axis) - 1) for axis in ticks)):
            odd = [axis for axis, index in enumerate(place) if index % 2]
            if len(odd) == form.degree:
                value = form[[sorted({index // 2, (index + 1) // 2}) for index in place]]
                for axis in odd:
                    value /= ticks[axis][place[axis] // 2 + 1] - ticks[axis][place[axis] // 2]
                values[place] = -value if odd == [0, 2] else value  # H_y goes with dz ∧ dx
        return values

    walls = [((0,), (len(axis) - 1,)) for axis in ticks]
    free = {e: x for e, x in sample(grid, 1).items() if not any(map(tuple.__contains__, walls, e))}
    electric, potential = grid.form(1, free), sample(grid, 1, 1)
    found = solve_maxwell(
        Spacetime(grid, times), electric, potential, boundary="conductor", charge=charge_of(electric)
    )
    expected = list(yee(ticks, times, point_values(electric), point_values(rd.d(potential))))
    assert [
        (point_values(e), point_values(b)) for e, b in zip(found.electric, found.magnetic[1:])
    ] == expected
    assert (len(set(found.energies)) == 1) == (times == EVEN)


def test_a_conductor_takes_any_charge_and_needs_no_dual_volume():
    mesh = rd.Mesh([(0, 0), (2, 0), (2, 2), (0, 2), (1, 1)], [(i, (i + 1) % 4, 4) for i in range(4)])
    electric = mesh.form(1, {(0, 4): 1, (1, 4): -1})
    found = solve_maxwell(Spacetime(mesh, 3), electric, boundary="conductor")
    assert [charge_of(field)[4] for field in found.electric] == [0, 0, 0]
    assert found.electric[2][0, 1] == 0 != found.electric[2][2, 4]


E, TIME = sample(SURFACE, 1), Spacetime(SURFACE, 3)


def test_a_first_field_against_the_constraints_is_inconsistent():
    with pytest.raises(InconsistentProblemError, match=r"Gauss's law, the flux of E out of ⋆\(0,\)"):
        solve_maxwell(TIME, E)
    with pytest.raises(InconsistentProblemError, match=r"0 on the conductor, and is .* on \(0, 1\)"):
        solve_maxwell(TIME, E, boundary="conductor", charge=charge_of(E))
    assert solve_maxwell(TIME, E, charge=-rd.codifferential(E)).electric[0] == E


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve_maxwell(SURFACE, E), "needs a spacetime"),
        (lambda: solve_maxwell(TIME, TIME.form(1)), "where this problem is on"),
        (lambda: solve_maxwell(TIME, E, rd.d(E)), "potential must be a primal 1-form"),
        (lambda: solve_maxwell(TIME, E, boundary="open"), "unknown boundary"),
        (lambda: solve_maxwell(TIME, E, currents=[E]), "each inner time: 2, not 1"),
        (lambda: solve_maxwell(TIME, E, scalar_potentials=E), "each step: 3, not"),
        (lambda: solve_maxwell(TIME, E, charge=E), "charge must be a primal 0-form"),
        (lambda: run(rd.gallery.square(), 2), r"dual volume of \(0, 3\) is 0"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(rd.RefdecError, match=message):
        call()
