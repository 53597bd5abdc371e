from tests.oracle.areas import _transport_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault("sorts the image without its sign", "map-sign", mutant(floats, "kept * parity(image)", "kept")),
    Fault(
        "ignores a reflection of dual cells",
        "map-sign",
        mutant(floats, "kept * parity(image)", "parity(image)"),
    ),
    Fault("gives a collapsed simplex a value", "map-collapse", mutant(floats, "> k else 0", "> k else 1")),
    Fault(
        "applies the derivative for its inverse",
        "map-direction",
        mutant(floats, "np.linalg.pinv(there) @ here", "np.linalg.pinv(here) @ there"),
    ),
    Fault(
        "keeps the circumcentre's weights",
        "circumcentre-motion",
        mutant(floats, "weights @ sides", "weights.real @ sides"),
    ),
    Fault("pushes forward by any map", "accepts-invalid", mutant(floats, "raise Refused", "break")),
]
