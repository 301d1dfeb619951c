"""Choosing the hint for a claim: the plainest cause that reproduces it, or else the size of its error."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from ...mechanics.algebra import TooLarge
from ...steps.notation import Value
from ..findings import Finding, Hint, Trial, Verdict
from . import equation_slips, mixups, value_slips
from .carried_errors import Reworking

# An error of less than this many half digits is no evidence of any cause.
CLEARANCE = 3


def explained(finding: Finding, findings: Sequence[Finding], tolerance: Fraction) -> Finding:
    trial = finding.trial
    if trial is None or finding.verdict == Verdict.CORRECT:
        return finding
    if finding.verdict == Verdict.MAGNITUDE:
        hints = [Hint("size_only", {"direction": trial.answer.direction})]
    elif not any(trial.deciding.true) or not any(trial.deciding.claimed):
        hints = [value_slips.error_size(trial)]
    elif (
        finding.verdict == Verdict.CLOSE
        and "." not in finding.claim.text
        and (padded := list(value_slips.padded(trial)))
    ):
        hints = [value_slips.error_size(trial), *padded]
    else:
        hints = _hints(trial, finding.verdict, findings, tolerance)
    return replace(finding, hints=(*finding.hints, *hints))


def _hints(trial: Trial, verdict: Verdict, findings: Sequence[Finding], tolerance: Fraction) -> list[Hint]:
    coincidence = []
    if trial.formulas and value_slips.matches(trial, trial.numbers.true):
        formula = None if trial.formulas.stretch else Value(trial.formulas.truth)
        coincidence = [Hint("coincidence", {"formula": formula})]
    try:
        if verdict == Verdict.WRONG and (plain := next(_plain_slips(trial, tolerance), None)):
            return [plain, *coincidence]
        cause = None if coincidence else next(_causes(trial, findings), None)
    except (TooLarge, ArithmeticError):
        cause = None
    # A simple factor is a fact about the claim, whatever its cause.
    factor = [] if trial.misfit else list(islice(value_slips.factor(trial, also=cause is not None), 1))
    size = [value_slips.error_size(trial)] if verdict == Verdict.CLOSE else []
    return [*size, *filter(None, [cause]), *factor, *coincidence] or [value_slips.error_size(trial)]


def _plain_slips(trial: Trial, tolerance: Fraction) -> Iterator[Hint]:
    """Those that leave no doubt, so that nothing more need be said."""
    yield from value_slips.stiffness(trial)
    yield from value_slips.power(trial)
    if not trial.misfit:
        yield from value_slips.sign(trial, tolerance)
        yield from value_slips.unit(trial)
        yield from value_slips.power_of_ten(trial)
        yield from value_slips.feet_and_inches(trial)
    if trial.numbers.stretch is None:
        yield from value_slips.dimension(trial)


def _causes(trial: Trial, findings: Sequence[Finding]) -> Iterator[Hint]:
    """Causes that need no search come first. The wider the search, the likelier a fit by chance."""
    equation = trial.numbers.stretch is not None
    reworking = Reworking(trial, findings)
    if reworking.possible:
        yield from reworking.carried_on()
    if not equation and not trial.numbers.misses_by(CLEARANCE):
        return
    if equation:
        yield from equation_slips.one_term(trial)
        yield from equation_slips.mirrored(trial)
    else:
        yield from mixups.neighbour(trial)
    yield from mixups.changed_load(trial)
    if equation:
        yield from equation_slips.one_open_bracket(trial)
        yield from equation_slips.one_stretch(trial)
        yield from value_slips.dimension(trial)
    if reworking.possible:
        yield from reworking.rounded_early()
        yield from reworking.bracket_slip()
