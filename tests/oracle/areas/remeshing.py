from tests.oracle.areas import _remeshing_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault(name, kind, mutant(floats, old, new))
    for name, kind, old, new in [
        (
            "adds Whitney forms unsigned",
            "transfer-sign",
            "size * whitney(weights, face)",
            "size * abs(whitney(weights, face))",
        ),
        ("drops sgn from the printed sum", "transfer-sign", "found += sign * common", "found += common"),
        ("prolongs with no signs", "transfer-sign", "[tau, sigma, value]", "[tau, sigma, abs(value)]"),
        ("restricts with no signs", "transfer-sign", "np.sign(value) * inside", "1.0 * inside"),
        (
            "omits k! from Whitney forms",
            "transfer-weight",
            "found += size *",
            "found += size / np.prod(range(1, k + 1)) *",
        ),
        ("divides by the new support volume", "transfer-weight", "size in others)", "size in shards)"),
        ("counts a shared face twice", "shared-face", "if carrier not in seen:", "if True:"),
        ("restricts by the transpose", "restriction-transpose", "np.sign(value) * inside", "value"),
        ("does not compare the regions", "accepts-invalid", "raise Refused", "pass"),
    ]
]
