from tests.oracle.areas import _variational_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault(
        "leaves out the sign of the second factor's boundary",
        "product-sign",
        mutant(floats, "np.kron(signs, second.d)", "np.kron(abs(signs), second.d)"),
    ),
    Fault(
        "takes the weight of the first factor alone",
        "product-weight",
        mutant(floats, "np.kron(first.weights, second.weights)", "np.kron(first.weights, second.weights**0)"),
    ),
    Fault(
        "has minus the adjoint for δ",
        "product-operator",
        mutant(floats, "return d, adjoint", "return d, -adjoint"),
    ),
    Fault("is Euclidean", "causality", mutant(floats, "time.degrees == 1, -1, 1", "time.degrees == 1, 1, 1")),
    Fault(
        "has the opposite signature",
        "causality",
        mutant(floats, "time.degrees == 1, -1, 1", "time.degrees == 1, 1, -1"),
    ),
    Fault(
        "calls the timelike cells positive",
        "causality",
        mutant(floats, "3 - 2 * len(cell[-1])", "2 * len(cell[-1]) - 3"),
    ),
    Fault(
        "swaps the two stars of dual forms",
        "lorentzian-square",
        mutant(floats, 'variant == "smooth"', 'variant != "smooth"'),
    ),
    Fault(
        "divides by the dimension of space",
        "lorentzian-factor",
        mutant(floats, '"printed": space.n}', '"printed": space.n - 1}'),
    ),
]
