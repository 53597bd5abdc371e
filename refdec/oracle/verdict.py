"""The verdict on one reply to one case."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from refdec.errors import RefdecError
from refdec.oracle.case import Case
from refdec.oracle.compare import Floats, mismatch, observed
from refdec.oracle.conventions import DEFAULT, Conventions
from refdec.oracle.diagnosis import Diagnosis, diagnose
from refdec.oracle.encoding import Json
from refdec.oracle.tables import read_rows

Implementation: TypeAlias = Callable[[Json], Any]

STATUSES = ("pass", "wrong", "refused", "crash", "timeout", "garbage", "unsupported", "skipped")
BROKEN = ("crash", "timeout", "garbage")
FAILURES = ("wrong", "refused", *BROKEN)


class Unsupported(Exception):
    """An implementation raises this for a request that it does not cover."""


class Refused(Exception):
    """An implementation raises this for input that it holds to be invalid."""


class Reply(NamedTuple):
    """`kind` is "values", with the rows as `content`; or a status, with a message."""

    kind: str
    content: Any


class Verdict(NamedTuple):
    """One of `STATUSES`, the detail behind it, and the table of an answer that is wrong."""

    case: Case
    status: str
    detail: str = ""
    answer: Floats | None = None

    @property
    def failed(self) -> bool:
        return self.status in FAILURES


def call(implementation: Implementation, request: Json) -> Reply:
    """The reply of a Python function that returns rows. Any other exception of its own passes through."""
    try:
        return Reply("values", list(implementation(request)))
    except Unsupported as reason:
        return Reply("unsupported", str(reason))
    except Refused as reason:
        return Reply("refused", str(reason))


def judge(
    case: Case, reply: Reply, conventions: Conventions = DEFAULT, precision: str = "float64"
) -> Verdict:
    """A crash is no refusal, and a refusal of valid input is a failure."""
    if reply.kind not in ("values", "refused"):
        return Verdict(case, reply.kind, reply.content)
    try:
        expected = case.expected(conventions)
    except RefdecError as error:
        if not conventions.restricted(case.rule.switches).departures():
            raise
        return Verdict(case, "skipped", f"it has no answer under these conventions: {error}")
    if reply.kind == "refused":
        return Verdict(case, "pass" if expected.refused else "refused", reply.content)
    if expected.refused:
        return Verdict(case, "wrong", f"it should be refused: {expected.refused}")
    try:
        answer = read_rows(reply.content, case.rule.keys)
    except RefdecError as error:
        return Verdict(case, "garbage", str(error))
    tolerance = expected.tolerance[precision]
    if tolerance is None:
        return Verdict(case, "skipped", f"it is too ill-conditioned to judge in {precision}")
    problem = mismatch(case, expected, answer, tolerance)
    return Verdict(case, "wrong", problem, answer) if problem else Verdict(case, "pass")


def explain(verdict: Verdict, conventions: Conventions = DEFAULT, precision: str = "float64") -> Diagnosis:
    """The diagnosis of a wrong answer."""
    case, answer = verdict.case, verdict.answer
    if answer is None or case.rule.span:
        return Diagnosis("", {})
    try:
        seen = observed(case, answer)
    except (RefdecError, ValueError, OverflowError):
        return Diagnosis("", {})

    def agrees(other: Conventions) -> bool:
        expected = case.expected(other)
        bound = expected.tolerance.get(precision)
        return bound is not None and mismatch(case, expected, answer, bound) is None

    expected = case.expected(conventions)
    bound = expected.tolerance[precision] or 0.0
    return diagnose(expected.doubles, seen, lambda _: bound, conventions, case.rule.switches, agrees)
