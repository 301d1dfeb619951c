"""A checked problem, as a program sees it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from ..api.printable import PathLike, Printable
from ..api.results import Result, result_of
from ..model.errors import Fault, Place, ProblemError, refusal
from ..model.problem import Problem
from ..questions.solver import pose
from ..reading.problem.claims import read_claim
from ..rendering.document import Document
from .findings import Finding
from .reference_solutions import sheets_for
from .reports.report import Report, errata
from .slips.diagnosis import explained
from .verdicts.verdicts import Judge

Percent = float | str | Fraction


@dataclass(frozen=True)
class Judgement:
    """`claimed` is the claim as typed, and `result` the true answer. `hint` is None where there is nothing to add."""

    verdict: str
    claimed: str
    result: Result
    hint: str | None
    agrees: bool

    def to_json(self) -> dict[str, Any]:
        return {"verdict": self.verdict, "claimed": self.claimed, "result": self.result.to_json(), "hint": self.hint}


class Check(Printable, Mapping[str, Judgement]):
    """The judgement on each of a problem's `answers`, keyed as it was typed. `tolerance` is in per cent."""

    def __init__(
        self, problem: Problem, strict: bool = False, tolerance: Percent = 1, templates: PathLike | None = None
    ) -> None:
        findings = _findings(problem, share_of(tolerance))
        worked = findings[0].worked if findings else pose(problem)
        super().__init__(templates)
        self._report = Report(worked, findings, strict, self._templates)
        self.title = problem.title
        self.warnings = [str(fault) for fault in (*problem.warnings, *worked.work.warnings)]
        if not findings:
            self.warnings.append(str(Fault(problem.place_of(""), self._report.say("no_answers"))))
        self._judgements = {
            finding.claim.quantity.text: Judgement(
                finding.verdict.value,
                finding.claim.text,
                result_of(finding.worked.work, finding.answer),
                self._report.hint(finding) or None,
                finding.verdict.agrees(strict),
            )
            for finding in findings
        }

    def __getitem__(self, quantity: str) -> Judgement:
        if quantity not in self._judgements:
            raise KeyError(f"{quantity!r} is not under `answers`; this check has {', '.join(map(repr, self))}")
        return self._judgements[quantity]

    def __iter__(self) -> Iterator[str]:
        return iter(self._judgements)

    def __len__(self) -> int:
        return len(self._judgements)

    def __repr__(self) -> str:
        return f"<Check: {', '.join(f'{key} {item.verdict}' for key, item in self.items()) or 'no answers'}>"

    @property
    def ok(self) -> bool:
        """Whether there are answers, and all of them agree."""
        return bool(self._judgements) and all(item.agrees for item in self.values())

    def to_json(self) -> dict[str, Any]:
        """What `beamsheet check --json` prints."""
        first, section = self._report.first_failure or (None, None)
        return {
            "file": self._report.file,
            "title": self.title,
            "checks": {quantity: item.to_json() for quantity, item in self.items()},
            "ok": self.ok,
            "first_failure": first
            and {
                "quantity": first.claim.quantity.text,
                "section": section and section.number,
                "heading": section and section.heading,
            },
            "warnings": self.warnings,
        }

    def _compose(self) -> Document:
        return errata([self._report])


def share_of(tolerance: Percent, place: Place = Place("<tolerance>")) -> Fraction:  # noqa: B008
    """A tolerance in per cent, as a share of one."""
    try:
        percent = Decimal(
            str(float(tolerance) if isinstance(tolerance, Fraction) else tolerance).strip().removesuffix("%")
        )
        if 0 <= percent < 100:
            return Fraction(round(percent, 20)) / 100
    except InvalidOperation:
        pass
    raise refusal(place, f"{tolerance!r} is not a tolerance; give a percentage from 0 to below 100, such as 0.5")


def _findings(problem: Problem, tolerance: Fraction) -> list[Finding]:
    """Every claim that cannot be judged is reported at once."""
    sheets = sheets_for(problem) if problem.answers else {}
    findings: list[Finding] = []
    faults: list[Fault] = []
    for claim in problem.answers:
        try:
            findings.append(
                Judge(problem, claim, sheets[claim.quantity.text], tolerance).judge(read_claim(problem, claim))
            )
        except ProblemError as error:
            faults += error.faults
    if faults:
        raise ProblemError(*faults)
    return [explained(finding, findings, tolerance) for finding in findings]
