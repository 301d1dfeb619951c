"""Findings in words: for the terminal, and as an errata report."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from ...api.results import Result, result_of
from ...markup import MarkupError, to_latex, width
from ...model.errors import Fault, ProblemError
from ...model.problem import Problem
from ...questions.answer import Answer, Worked
from ...questions.solver import pose
from ...reading.claims.claims import read_claim
from ...rendering.document import Block, Document, PageBreak
from ...rendering.wording import Wording, sheet_blocks
from ...steps.notation import Amount, line
from ..findings import Finding, Verdict
from ..reference_solutions import sheets_for
from ..slips.diagnosis import explained
from ..verdicts.verdicts import Judge
from .sheet_sections import RESULTS, SheetSection, in_working_order, section_of, stage

PHRASES, ERRATA = "checking/phrases.j2", "checking/errata.j2"
# In ems. A wider answer is set out under the table.
WIDEST_IN_TABLE = 15.0


@dataclass(frozen=True)
class Judgement:
    """`claimed` is the claim as typed, and `result` the true answer. `hint` is None where there is nothing to add.

    `cause` is a stable name for the slip that the hint names, if it names one.
    """

    verdict: str
    claimed: str
    result: Result
    hint: str | None
    agrees: bool
    cause: str | None = None

    def to_json(self) -> dict[str, Any]:
        data = {"verdict": self.verdict, "claimed": self.claimed, "result": self.result.to_json()}
        return data | {"hint": self.hint, "cause": self.cause}


class Report:
    """The findings on one problem. `worked` lends its letters and notation to the wording."""

    def __init__(self, worked: Worked, findings: Sequence[Finding], strict: bool, templates: Path | None) -> None:
        self.worked, self.findings, self.strict, self.templates = worked, findings, strict, templates
        self.file = worked.work.problem.place_of("").file
        self.failures = [finding for finding in findings if not finding.verdict.agrees(strict)]
        self.ok = bool(findings) and not self.failures
        self._wording = Wording(worked, templates)
        problem = worked.work.problem
        self.faults = [*problem.warnings, *worked.work.log.warnings]
        if not findings:
            self.faults.append(Fault(problem.place_of(""), self.say("no_answers")))
        self.warnings = list(map(str, self.faults))

    @cached_property
    def judgements(self) -> dict[str, Judgement]:
        return {
            finding.claim.quantity.text: Judgement(
                finding.verdict.value,
                finding.claim.text,
                result_of(finding.worked.work, finding.answer),
                self.hint(finding) or None,
                finding.verdict.agrees(self.strict),
                finding.cause,
            )
            for finding in self.findings
        }

    def to_json(self) -> dict[str, Any]:
        first, section = self.first_failure or (None, None)
        where = {"section": section and section.number, "heading": section and section.heading}
        return {
            "file": self.file,
            "title": self.worked.work.problem.title,
            "checks": {quantity: item.to_json() for quantity, item in self.judgements.items()},
            "ok": self.ok,
            "first_failure": first and {"quantity": first.claim.quantity.text} | where,
            "warnings": self.warnings,
        }

    def say(self, macro: str, **facts: Any) -> str:
        """One of the phrases, in plain text."""
        return self._wording.plain(self._wording.say(PHRASES, macro, **facts))

    @property
    def title(self) -> str:
        return self._wording.plain(self._wording.title())

    def hint(self, finding: Finding) -> str:
        return self._wording.plain(_hints(self._wording, finding))

    def true_value(self, finding: Finding) -> str:
        return self._wording.plain(self._wording.say("terminal.j2", "answer", item=_beside_claim(finding)))

    @cached_property
    def first_failure(self) -> tuple[Finding, SheetSection | None] | None:
        own = [finding for finding in self.failures if all(hint.kind != "same_slip" for hint in finding.hints)]
        first = next(iter(in_working_order(own or self.failures)), None)
        return (first, section_of(first, self.templates)) if first else None

    def first_failure_facts(self) -> dict[str, Any] | None:
        """None unless steps of the working are claimed too: otherwise there is no telling where it went wrong."""
        if self.first_failure is None or len(self.findings) < 2:
            return None
        first, section = self.first_failure
        if all(stage(finding.claim.quantity) == RESULTS for finding in self.findings):
            return None
        own = first.worked.method == (self.worked.work.problem.method or self.worked.method)
        return {"quantity": first.claim.quantity.text, "section": section, "by": None if own else first.worked.method}

    def verdict_blocks(self, named: bool) -> list[Block]:
        wording = Wording(self.worked, self.templates)
        items = [
            {
                "quantity": finding.claim.quantity.text,
                "claimed": _as_claimed(wording, finding.claim.text),
                "answer": (answer := _beside_claim(finding)),
                "wide": _is_wide(wording, answer),
                "verdict": finding.verdict,
                "agrees": finding.verdict.agrees(self.strict),
                "hint": _hints(wording, finding),
            }
            for finding in self.findings
        ]
        facts = self.first_failure_facts()
        first = wording.say(PHRASES, "first_failure", **facts) if facts else ""
        file = Path(self.file).name if named and not self.file.startswith("<") else None
        return wording.composer.compose(
            [wording.say(ERRATA, "verdicts", items=items, first=first, file=file, named=named)]
        )

    def solutions(self) -> list[Worked]:
        return list({id(finding.worked): finding.worked for finding in self.failures}.values())


def report_on(
    problem: Problem, strict: bool, tolerance: Fraction, templates: Path | None, solved: Worked | None = None
) -> Report:
    """`solved` is the problem's solution, if one is at hand. Every claim that cannot be judged is reported at once."""
    sheets = sheets_for(problem, solved) if problem.answers else {}
    findings, faults = [], list[Fault]()
    for claim in problem.answers:
        try:
            judge = Judge(problem, claim, sheets[claim.quantity.text], tolerance)
            is_name = claim.quantity.form == "section"
            findings.append(judge.judge_section() if is_name else judge.judge(read_claim(problem, claim)))
        except ProblemError as error:
            faults += error.faults
    if faults:
        raise ProblemError(*faults)
    findings = explained(findings, tolerance)
    return Report(findings[0].worked if findings else pose(problem), findings, strict, templates)


def _hints(wording: Wording, finding: Finding) -> str:
    return " ".join(
        wording.say(f"checking/{hint.template}.j2", hint.kind, **hint.facts).strip() for hint in finding.hints
    )


def _beside_claim(finding: Finding) -> Answer:
    """A true number in the claim's own unit, with more figures where the two would look alike."""
    answer, trial = finding.answer, finding.trial
    if trial is None or trial.answer is not answer or trial.misfit or not trial.numbers.truth.is_number:
        return answer
    unit = trial.unit or answer.unit
    amount = Amount(trial.numbers.truth, answer.dimension, unit, final=finding.verdict != Verdict.CLOSE)
    return answer if answer.curve is not None else replace(answer, lines=(line(amount),))


def _as_claimed(wording: Wording, text: str) -> str:
    """Pasted LaTeX is typeset, if it is fit for a table. All else stays as it was typed."""
    text = " ".join(text.split())
    with suppress(MarkupError):
        if "\\" in text and width(latex := to_latex(text.strip("$"))) <= WIDEST_IN_TABLE:
            return wording.composer.maths(latex)
    return wording.composer.plain(text)


def _is_wide(wording: Wording, answer: Answer) -> bool:
    lines = [line for part in answer.parts or [answer] for line in part.lines]
    latex = " ".join(wording.printer.result(line, slash=True) for line in lines)
    return answer.curve is not None or len(latex) > 400 or width(latex) > WIDEST_IN_TABLE


def tally(reports: Sequence[Report], unread: bool = False) -> dict[str, Any]:
    """The facts of the closing count. With `unread`, some of the input was bad."""
    verdicts = Counter(finding.verdict for report in reports for finding in report.findings)
    return {
        "verdicts": {verdict.value: verdicts[verdict] for verdict in Verdict if verdicts[verdict]},
        "problems": sum(bool(report.findings) for report in reports),
        "failures": sum(len(report.failures) for report in reports),
        "empty": sum(not report.findings for report in reports),
        "unread": unread,
    }


def errata(reports: Sequence[Report], unread: bool = False) -> Document:
    """The verdicts on every problem, then the worked solution of each that has a wrong answer."""
    first, several = reports[0], len(reports) > 1
    wording = Wording(first.worked, first.templates)
    title = wording.say(ERRATA, "title", several=several)
    count = wording.say(PHRASES, "count", **tally(reports, unread))
    solutions = [worked for report in reports for worked in report.solutions()]
    blocks = wording.composer.compose(
        [wording.say(ERRATA, "opening", title=title, count=count, solutions=len(solutions))]
    )
    for report in reports:
        blocks += report.verdict_blocks(several)
    for number, worked in enumerate(solutions, 1):
        blocks += [PageBreak(), *sheet_blocks(Wording(worked, first.templates, f"s{number}-"))]
    return Document(wording.plain(title), tuple(blocks), first.worked.work.problem.style.paper)
