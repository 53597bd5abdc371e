from tests.oracle.areas import _variational_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault("leaves out the half", "action-factor", mutant(floats, "a @ gradient / 2", "a @ gradient")),
    Fault(
        "differentiates the square without its half",
        "action-factor",
        mutant(floats, "space.rows(k, gradient)", "space.rows(k, 2 * gradient)"),
    ),
    Fault(
        "is Euclidean",
        "action-signature",
        mutant(floats, "time.degrees == 1, -1, 1", "time.degrees == 1, 1, 1"),
    ),
    Fault(
        "takes the whole box for the support volume",
        "support-factor",
        mutant(floats, "space.weights / comb(space.n, k)", "space.weights"),
    ),
    Fault(
        "solves div grad φ = f", "poisson-sign", mutant(floats, "load = space.vector", "load = -space.vector")
    ),
    Fault(
        "leaves the Dirichlet values out of the right side",
        "dirichlet",
        mutant(floats, "(load - stiffness @ values)", "load"),
    ),
    Fault("takes the inward derivative", "neumann", mutant(floats, "+= derivative", "-= derivative")),
    Fault("averages over vertices", "poisson-mean", mutant(floats, "values, weights=mass", "values")),
    Fault("answers by least squares", "ill-posed", mutant(floats, "if free.all() and", "if False and")),
    Fault(
        "leaves out the inverse star",
        "spectrum-mass",
        mutant(floats, "d.T * weights * inverse[:, None]", "d.T * weights"),
    ),
    Fault(
        "keeps the boundary vertices", "spectrum-boundary", mutant(floats, 'boundary == "dirichlet"', "False")
    ),
]
