"""Choosing the hints for one person's claims: the slip that reproduces them, or else the size of each error."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from ...mechanics.algebra import TooLarge
from ...model.units import NO_UNIT
from ...steps.notation import Value
from ..findings import Finding, Hint, Trial, Verdict
from . import equation_slips, value_slips

if TYPE_CHECKING:
    from .slip_hints import Account

# These say all that there is to say. After the other plain hints, the slip behind them is still sought.
CONCLUSIVE = ("sign", "stiffness")


def explained(findings: Sequence[Finding], tolerance: Fraction) -> list[Finding]:
    trials = {n: f.trial for n, f in enumerate(findings) if f.trial and f.verdict in (Verdict.WRONG, Verdict.CLOSE)}
    plain = {
        n: _plain_slip(trial, tolerance) if findings[n].verdict == Verdict.WRONG else None
        for n, trial in trials.items()
    }
    settled = [n for n, trial in trials.items() if _is_settled(findings[n], trial, plain[n])]
    accounts: dict[int, Account] = {}
    if len(settled) < len(trials):
        # The catalogue is loaded only for a claim that needs it.
        from .slip_hints import accounts_of

        with suppress(TooLarge, ArithmeticError):
            accounts = accounts_of(findings, [n for n in trials if n not in settled], settled, float(tolerance))
    return [
        replace(finding, hints=(*finding.hints, *_hints(finding, plain.get(n), accounts.get(n))))
        for n, finding in enumerate(findings)
    ]


def _is_settled(finding: Finding, trial: Trial, plain: Hint | None) -> bool:
    in_wrong_unit = trial.misfit and trial.claimed.unit != NO_UNIT
    return bool(
        in_wrong_unit or _padding(finding, trial) or _coincidence(trial) or (plain and plain.kind in CONCLUSIVE)
    )


def _padding(finding: Finding, trial: Trial) -> list[Hint]:
    whole = finding.verdict == Verdict.CLOSE and "." not in finding.claim.text
    return list(value_slips.padded(trial)) if whole else []


def _coincidence(trial: Trial) -> list[Hint]:
    if not trial.formulas or not value_slips.matches(trial, trial.numbers.true):
        return []
    return [Hint("coincidence", {"formula": None if trial.formulas.stretch else Value(trial.formulas.truth)})]


def _hints(finding: Finding, plain: Hint | None, account: "Account | None") -> list[Hint]:
    trial = finding.trial
    if trial is None or finding.verdict == Verdict.CORRECT:
        return []
    if finding.verdict == Verdict.MAGNITUDE:
        return [Hint("size_only", {"direction": trial.answer.direction})]
    size, slips = value_slips.error_size(trial), account.hints if account else []
    if _has_zero(trial):
        return [size, *slips]
    if padding := _padding(finding, trial):
        return [size, *padding]
    if plain and account and slips:
        return [*slips, plain] if account.likely or plain.kind == "power_of_ten" else [plain, Hint("or_else"), *slips]
    if plain:
        return [plain, *_coincidence(trial)]
    patterns: list[Hint] = []
    if trial.numbers.stretch is not None and not _coincidence(trial) and not (account and account.follows):
        with suppress(TooLarge, ArithmeticError):
            patterns = list(islice(_in_equation(trial), 1))
    causes = [*patterns, *slips] if patterns and patterns[0].kind == "mirrored" else [*slips, *patterns]
    # A simple factor is a fact about the claim, whatever its cause.
    factor = [] if trial.misfit else list(islice(value_slips.factor(trial, also=bool(causes)), 1))
    return [*[size] * (finding.verdict == Verdict.CLOSE), *causes, *factor, *_coincidence(trial)] or [size]


def _has_zero(trial: Trial) -> bool:
    return not any(trial.deciding.true) or not any(trial.deciding.claimed)


def _plain_slip(trial: Trial, tolerance: Fraction) -> Hint | None:
    """One that shows in the claim alone."""

    def slips() -> Iterator[Hint]:
        yield from value_slips.stiffness(trial)
        yield from value_slips.power(trial)
        if not trial.misfit:
            yield from value_slips.sign(trial, tolerance)
            yield from value_slips.unit(trial)
            yield from value_slips.power_of_ten(trial)
            yield from value_slips.feet_and_inches(trial)
        if trial.numbers.stretch is None:
            yield from value_slips.dimension(trial)

    with suppress(TooLarge, ArithmeticError):
        return None if _has_zero(trial) else next(slips(), None)
    return None


def _in_equation(trial: Trial) -> Iterator[Hint]:
    yield from equation_slips.one_term(trial)
    yield from equation_slips.mirrored(trial)
    yield from equation_slips.one_open_bracket(trial)
    yield from equation_slips.one_stretch(trial)
    yield from value_slips.dimension(trial)
