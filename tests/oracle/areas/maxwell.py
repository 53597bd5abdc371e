from tests.oracle.areas import _variational_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault(
        "steps E by the length of the next step",
        "dual-time-step",
        mutant(floats, "(steps[n - 1] + step) / 2", "step"),
    ),
    Fault(
        "has the wrong sign in Faraday's law", "maxwell-sign", mutant(floats, "a[n] - step", "a[n] + step")
    ),
    Fault("adds the current", "maxwell-sign", mutant(floats, "- j[n - 1]", "+ j[n - 1]")),
    Fault("ignores the wall", "conductor", mutant(floats, 'boundary == "conductor"', "False")),
    Fault("stays in the temporal gauge", "gauge", mutant(floats, "(e[n] + d @ phi[n])", "e[n]")),
    Fault("squares the earlier B", "staggered-energy", mutant(floats, "(d @ a[n + 1])", "(d @ a[n])")),
]
