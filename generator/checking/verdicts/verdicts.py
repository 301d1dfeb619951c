"""The verdict on one claim."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial

from sympy import Expr, S, Symbol

from ...mechanics.curves import Piece
from ...model.beam import X
from ...model.errors import refusal
from ...model.problem import LARGE_DEFLECTION, Claim, Problem, substituted
from ...model.quantities import ACTIONS, CROSSINGS, Field, Form, Quantity
from ...model.units import NO_UNIT
from ...questions.answer import Answer, Worked
from ...questions.extremes.maxima import sign_sought
from ...reading.claims.claims import Claimed
from ...working.working import Working
from ..findings import Finding, Hint, Trial, Verdict
from ..reference_solutions import general_formula, in_symbols, value_of
from .formula_comparison import EXACT_NOISE, ROOT_NOISE, Comparison, Values
from .sample_points import bracket_starts, given_samples, perturbed_samples, value_at
from .tied_maxima import Maximum, field_pieces, maxima_of

_OPPOSITES = (("up", "down"), ("anticlockwise", "clockwise"), ("sagging", "hogging"))


class Judge:
    """`tolerance` is a share of the true value."""

    def __init__(self, problem: Problem, claim: Claim, worked: Worked, tolerance: Fraction) -> None:
        self.problem, self.claim, self.worked, self.tolerance = problem, claim, worked, tolerance
        self.work, self.answer = worked.work, worked.answers[claim.quantity.text]
        self.quantity = self.answer.quantity

    def judge(self, claimed: Claimed) -> Finding:
        finding = self._judge(claimed)
        if claimed.other and finding.verdict != Verdict.CORRECT:
            finding = min(finding, self._judge(claimed.other), key=lambda each: each.verdict.rank)
        other_theory = self.problem.method == LARGE_DEFLECTION and self.worked.method != LARGE_DEFLECTION
        return replace(finding, hints=(Hint("small_deflection"), *finding.hints)) if other_theory else finding

    def judge_section(self) -> Finding:
        """A claim that a section is the lightest."""
        from ...sections.catalogue import UnknownSection, listing_named

        try:
            claimed = listing_named(self.claim.text[:200])
        except UnknownSection as error:
            raise refusal(self.claim.place, f"`{self.claim.text[:40]}` is not in the catalogues; {error}") from None
        if claimed.name == self.answer.name:
            return self._finding(Verdict.CORRECT)
        from ...questions.design.lightest import shortfall

        listed, limit = shortfall(self.work.problem, claimed)
        return self._finding(Verdict.WRONG, Hint("other_section", {"listed": listed, "limit": limit}))

    def _judge(self, claimed: Claimed) -> Finding:
        if self.answer.undecided:
            messages = (fault.message for fault in self.work.log.warnings if fault.place == self.quantity.place)
            names = ", ".join(map(str, self.answer.undecided))
            cause = next(messages, f"it depends on the sizes of {names}; put values for them under `given`")
            raise refusal(self.claim.place, f"this claim cannot be judged: {cause}")
        if claimed.positions is not None:
            return self._points(claimed.positions)
        if self.answer.parts:
            return self._jump(claimed)
        if self.quantity.form == Form.MAX_POSITION:
            return self._position(claimed, self.answer, 0)
        if self.quantity.form == Form.MAX:
            return self._peak(claimed)
        return self._single(claimed, self.answer)

    def _finding(self, verdict: Verdict, *hints: Hint, trial: Trial | None = None) -> Finding:
        return Finding(self.claim, self.worked, verdict, hints, trial)

    def _jump(self, claimed: Claimed) -> Finding:
        sides = [self._single(claimed, part) for part in self.answer.parts]
        best = min(sides, key=lambda finding: (finding.verdict.rank, _gap(finding.trial)))
        side = self.answer.parts[sides.index(best)].quantity.side
        hint = Hint("jump", {"at": self.quantity.at, "side": side, "agrees": best.verdict != Verdict.WRONG})
        return replace(best, hints=(hint, *best.hints))

    def _points(self, positions: tuple[Claimed, ...]) -> Finding:
        """Each true point takes the claimed one that suits it best."""
        left, paired, missed = list(positions), [], []
        for point in self.answer.parts:
            tried = [self._single(position, point) for position in left]
            best = min(tried, key=lambda finding: (finding.verdict.rank, _gap(finding.trial)), default=None)
            if best is None or (best.verdict == Verdict.WRONG and len(positions) != len(self.answer.parts)):
                missed.append(point.lines[0].sides[-1])
            else:
                paired.append(best)
                del left[tried.index(best)]
        if missed or left:
            facts = {"claimed": len(positions), "expected": len(self.answer.parts), "missed": missed}
            return self._finding(Verdict.WRONG, Hint("point_count", facts | {"field": CROSSINGS[self.quantity.form]}))
        return max(paired, key=lambda finding: finding.verdict.rank, default=self._finding(Verdict.CORRECT))

    def _peak(self, claimed: Claimed) -> Finding:
        finding = self._single(claimed, self.answer)
        trial, sign = finding.trial, 0
        if trial and not trial.misfit and self.quantity.field not in ACTIONS:
            verdict = self._closeness(trial.deciding.negated())
            if verdict.rank < finding.verdict.rank and self._reaches_both_signs(trial.numbers):
                finding = self._finding(verdict, Hint("tied_value"))
            if not trial.unsigned and trial.numbers.has_values:
                sign = 1 if trial.numbers.claimed[0] > 0 else -1
        if claimed.at is None or self.answer.at is None or finding.verdict == Verdict.WRONG:
            return finding
        place = self._position(claimed.at, self.answer.at, sign)
        if place.verdict.rank > finding.verdict.rank:
            return replace(place, hints=(Hint("misplaced"), *place.hints))
        return replace(finding, hints=(*finding.hints, *place.hints))

    def _reaches_both_signs(self, numbers: Comparison) -> bool:
        return all(len({maximum.value > 0 for maximum in found}) == 2 for found in self._maxima(numbers))

    def _position(self, claimed: Claimed, answer: Answer, sign: int) -> Finding:
        """Any place of a tie will do, provided that the field has there the `sign` that was claimed for it."""
        finding = self._single(claimed, answer)
        trial = finding.trial
        if not trial or finding.verdict == Verdict.CORRECT or trial.misfit or not trial.numbers.has_values:
            return finding
        numbers, nearest = replace(trial.numbers, noise=ROOT_NOISE), []
        for claim, found in zip(numbers.claimed, self._maxima(numbers), strict=True):
            places = [min(max(claim, maximum.start), maximum.end) for maximum in found if maximum.value * sign >= 0]
            nearest.append(min(places, key=lambda place: abs(place - claim), default=Fraction(-1)))
        elsewhere = any(abs(a - b) > ROOT_NOISE * abs(a) for a, b in zip(nearest, numbers.true, strict=True))
        verdict = self._closeness(numbers, nearest)
        return (
            self._finding(verdict, Hint("tied_place")) if elsewhere and verdict.rank < finding.verdict.rank else finding
        )

    @cached_property
    def _pieces(self) -> list[Piece]:
        return field_pieces(self.work, self.quantity)

    def _maxima(self, numbers: Comparison) -> list[list[Maximum]]:
        sign = sign_sought(self.work, self.quantity)
        return [maxima_of(self._pieces, sample, sign, self.quantity.stretch) for sample in numbers.samples]

    def _single(self, claimed: Claimed, answer: Answer) -> Finding:
        truth = value_of(self.work, answer)
        if truth is None:
            return self._finding(Verdict.WRONG, Hint("nowhere"))
        if truth.is_infinite:
            endless = claimed.value.is_infinite
            return self._finding(Verdict.CORRECT) if endless else self._finding(Verdict.WRONG, Hint("straight"))
        if claimed.value.is_infinite:
            return self._finding(Verdict.WRONG, Hint("bent"))
        trial = self._trial(claimed, answer, truth)
        if not trial.deciding.has_values:
            return self._finding(Verdict.WRONG, Hint("no_value"))
        verdict = Verdict.WRONG if trial.misfit else self._closeness(trial.deciding)
        if verdict == Verdict.WRONG and trial.unsigned and not trial.misfit:
            negative = all(value <= 0 for value in trial.numbers.true)
            if negative and self._closeness(trial.deciding.negated()) != Verdict.WRONG:
                verdict = Verdict.MAGNITUDE
        return self._finding(verdict, trial=trial)

    def _closeness(self, comparison: Comparison, true: Values | None = None) -> Verdict:
        """To the true value, or to others that are as good."""
        if not any(comparison.claimed) or not any(true or comparison.true):
            return Verdict.WRONG if any(comparison.claimed) or any(true or comparison.true) else Verdict.CORRECT
        if comparison.rounds(true) if true else comparison.is_correct():
            return Verdict.CORRECT
        return Verdict.CLOSE if comparison.near(true or comparison.true, self.tolerance) else Verdict.WRONG

    def _trial(self, claimed: Claimed, answer: Answer, truth: Expr) -> Trial:
        work = self.work
        value = claimed.value * direction_sign(work, self.claim, self.quantity, claimed)
        nudges = tuple(nudged - claimed.value for nudged in claimed.nudged)
        filled, *filled_nudges = (formula.xreplace(work.symbols.values) for formula in (value, *nudges))
        stretch = (self.quantity.stretch or (S.Zero, work.length)) if answer.curve is not None else None
        samples = given_samples(work, truth, [filled, *(map(work.symbols.resolved, stretch or ()))])
        noise = EXACT_NOISE if answer.exact else ROOT_NOISE
        numbers = Comparison(work, filled, tuple(filled_nudges), truth, samples, stretch, noise)

        given = set(self.problem.given)
        named = value.free_symbols & given
        general = self._general(answer) if named else None
        # A claim that leaves out a given symbol has had its value put in, so it holds for that value alone.
        partial = bool((general[1].free_symbols & given if general else given) - named)
        formulas = None
        if general and not partial and self._is_independent(named) and not self._is_tied(numbers):
            worked, formula = general
            stretch = stretch and (self.claim.quantity.stretch or (S.Zero, worked.work.length))
            perturbed = perturbed_samples(worked.work, samples, [*(stretch or ()), *bracket_starts(value)])
            formulas = Comparison(worked.work, value, nudges, formula, perturbed, stretch)

        misfit = claimed.mixed or claimed.dimension not in (None, answer.dimension)
        if claimed.unit == NO_UNIT and value.free_symbols - {X} and (partial or formulas or not named):
            misfit = False
        signed = re.search("[-+−–]", self.claim.text) if stretch else claimed.signed
        return Trial(claimed, answer, numbers, formulas, not signed and claimed.direction is None, misfit)

    def _is_independent(self, named: set[Symbol]) -> bool:
        """A symbol that the beam does not use, such as the b of Pab/L, is bound to the others by its value alone."""
        beam = self.problem.beam, self.problem.actions, self.problem.fasteners
        return all(substituted(beam, {name: self.problem.given[name]}) != beam for name in named)

    def _is_tied(self, numbers: Comparison) -> bool:
        """Maxima that tie at the given values may each have a formula of their own."""
        if self.quantity.form not in (Form.MAX, Form.MAX_POSITION):
            return False
        return len({(maximum.start, maximum.value > 0) for maximum in self._maxima(numbers)[0]}) > 1

    def _general(self, answer: Answer) -> tuple[Worked, Expr] | None:
        """The formula of the answer, or of its part, in the given symbols."""
        worked = self._in_symbols
        if worked is None:
            return None
        whole = worked.answers[self.quantity.text]
        twins = zip((self.answer, self.answer.at, *self.answer.parts), (whole, whole.at, *whole.parts), strict=False)
        twin = next((theirs for ours, theirs in twins if ours is answer), None)
        formula = general_formula(worked.work, twin) if twin else None
        return None if formula is None else (worked, formula)

    @cached_property
    def _in_symbols(self) -> Worked | None:
        return in_symbols(self.problem, self.worked, self.claim.quantity)


def _gap(trial: Trial | None) -> Fraction:
    """In size alone, so that a slip of sign is laid beside the value that it belongs to."""
    return abs(abs(trial.numbers.claimed[0]) - abs(trial.numbers.true[0])) if trial else Fraction()


def direction_sign(work: Working, claim: Claim, quantity: Quantity, claimed: Claimed) -> int:
    """What the written value is to be multiplied by. A minus sign beside a direction word only repeats it."""
    direction, signs = claimed.direction, _signs(work, quantity)
    if direction is None:
        return 1
    if direction not in signs:
        mend = f"use {' or '.join(f'`{word}`' for word in list(signs)[:2])}, or" if signs else "leave it out, and"
        raise refusal(claim.place, f"`{direction}` does not fix the sign of `{quantity.text}`; {mend} write a sign")
    sample = given_samples(work, S.Zero)[0]
    try:
        negative = claimed.signed and value_at(claimed.value, {**sample, X: value_at(work.length, sample) * 4 / 7}) < 0
    except ArithmeticError:
        negative = False
    return -signs[direction] if negative else signs[direction]


def _signs(work: Working, quantity: Quantity) -> dict[str, int]:
    def pair(positive: str, negative: str, sign: int) -> dict[str, int]:
        return {positive: sign, negative: -sign} if sign else {}

    vertical, turning, bending = (partial(pair, *words) for words in _OPPOSITES)
    # Only at an end is a couple on the beam the same thing as the bending moment.
    end = -1 if quantity.at == 0 else int(quantity.at == work.length)
    if quantity.form == Form.REACTION:
        return vertical(1)
    if quantity.form == Form.REACTION_MOMENT:
        return turning(1) | bending(end)
    if quantity.form == Form.RADIUS:
        return bending(1)
    by_field: dict[Field | None, dict[str, int]] = {
        Field.MOMENT: bending(1) | turning(end),
        Field.SLOPE: turning(work.sense),
        Field.DEFLECTION: vertical(work.sense),
        Field.STRESS: {"tension": 1, "compression": -1 if quantity.is_signed_stress else 1},
    }
    return by_field.get(quantity.field, {})
