"""The slips that a search has found, as hints."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import FunctionType
from typing import NamedTuple

from ...model.problem import LARGE_DEFLECTION
from ...model.quantities import Form
from ...steps.notation import Amount, Multiple
from ...working.results import KINEMATIC
from ..findings import Finding, Hint
from .carried_errors import REACTIONS, rank
from .rules import COMMON
from .search import Diagnosis, Fit, SlipSearch
from .wrong_line import lines_for

# A second and a third slip that fit are named only if they are at least this likely beside the first.
RIVAL_SHARES = (0.04, 0.6)


class Account(NamedTuple):
    """`likely` marks a slip that is commoner than one of units, and `follows` a claim that follows from others."""

    hints: list[Hint]
    likely: bool = True
    follows: bool = False


def accounts_of(
    findings: Sequence[Finding], wanted: list[int], settled: list[int], tolerance: float
) -> dict[int, Account]:
    """By the index of the finding."""
    search = SlipSearch(findings[0].worked.work, findings, tolerance)
    index = {id(finding): n for n, finding in enumerate(findings)}
    found = search.run([findings[n] for n in wanted], [findings[n] for n in settled])
    accounts = {index[id(diagnosis.clue.finding)]: _account(diagnosis) for diagnosis in found}
    for clue in search.all_clues:
        if clue.finding.worked.method == LARGE_DEFLECTION and clue.chance(search.case.truth) is not None:
            accounts[index[id(clue.finding)]] = Account([Hint("linear_theory", cause="small-deflection-theory")])
    return accounts


def _account(diagnosis: Diagnosis) -> Account:
    carried, fits = diagnosis.carried, diagnosis.fits
    if not fits:
        return Account([carried.hint] if carried else [], follows=bool(carried))
    best, *others = _distinct(fits)
    slip = _hint(best, fits, diagnosis)
    alternatives = [hint for other in others for hint in (Hint("or_else"), _hint(other, fits, diagnosis))]
    if carried and diagnosis.clue.quantity.form not in REACTIONS:
        return Account([replace(carried.hint, cause=slip.cause), Hint("traced"), slip], follows=True)
    # The reaction at the pivot comes from the other one.
    first = min(best.clues, key=lambda clue: (rank(clue.quantity), clue.quantity.at == best.slip.attempt.pivot))
    if first is not diagnosis.clue:
        return Account([Hint("same_slip", {"quantity": first.finding.claim.quantity.text}), slip])
    opening: list[Hint] = []
    if diagnosis.after:
        opening = [replace(_hint(diagnosis.after, [], diagnosis), cause=None), Hint("second_slip")]
    elif diagnosis.upon and ("used" not in slip.facts or not diagnosis.upon.quoted):
        opening = [Hint("starting_from", {"quantities": diagnosis.upon.names})]
    before, after = _lines(diagnosis, best)
    return Account([*opening, *before, slip, *after, *alternatives], best.slip.weight >= COMMON)


def _lines(diagnosis: Diagnosis, fit: Fit) -> tuple[list[Hint], list[Hint]]:
    """What goes before the slip's own words, and after."""
    wrong, right = lines_for(diagnosis.case, fit.slip, diagnosis.clue.quantity)
    if not wrong or diagnosis.clue.is_equation:
        return [], []
    trial, attempt = diagnosis.clue.trial, fit.slip.shown or fit.slip.attempt
    unit = trial.unit or (trial.answer.unit if trial.claimed.value.free_symbols else None)
    claimed, true = (
        Amount(diagnosis.case.structure.tidy(value), trial.answer.dimension, unit, final=True)
        for value in (trial.numbers.claim, trial.numbers.truth)
    )
    mirrored = attempt.mirrored and attempt.moments == diagnosis.case.right(attempt.pivot, True).moments
    text = " ".join(diagnosis.clue.finding.claim.text.split())
    typed = text if re.fullmatch(r"[^=≈\\$]{1,40}", text) and " at " not in text else None
    # The line may be for the other reaction, or for one on the way to the answer.
    quantity, unknown = diagnosis.clue.quantity, wrong.sides[0]
    reaction = quantity.at is not None and diagnosis.case.structure.reaction_at(
        quantity.at, quantity.form != Form.REACTION
    )
    direct = not isinstance(unknown, Multiple) or (
        quantity.form in REACTIONS and reaction and reaction.name == unknown.name
    )
    facts = {"direct": direct, "claimed": claimed, "as_typed": typed, "line": wrong, "mirrored": mirrored}
    direction = trial.answer.direction if trial.answer.quantity.field in KINEMATIC else None
    leads_to = None if diagnosis.after or diagnosis.upon else true
    return [Hint("wrong_line", facts)], [
        Hint("right_line", {"line": right, "result": leads_to, "direction": direction})
    ] * bool(right)


def _distinct(fits: list[Fit]) -> list[Fit]:
    """The best slip of each rule: for the likeliest few rules."""
    first, *others = (next(fit for fit in fits if fit.rule == rule) for rule in dict.fromkeys(f.rule for f in fits))
    rivals = zip(others, RIVAL_SHARES, strict=False)
    return [first, *(fit for fit, share in rivals if fit.odds >= share * first.odds)]


def _hint(fit: Fit, fits: list[Fit], diagnosis: Diagnosis) -> Hint:
    facts = dict(_worked_out(fit.slip.facts))
    if "candidates" in facts:
        alike = (other.slip.facts["load"] for other in fits or [fit] if other.rule == fit.rule)
        facts["candidates"] = list(dict.fromkeys(alike))
    if "used" in facts and diagnosis.upon and fit.rule.topic == "readings":
        facts["used"] = diagnosis.upon.quoted
    return Hint(fit.rule.macro, facts, fit.rule.cause, f"slips/{fit.rule.topic}")


def _worked_out(facts: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    for name, fact in facts.items():
        yield name, fact() if isinstance(fact, partial | FunctionType) else fact
