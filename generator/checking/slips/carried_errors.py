"""Macaulay's working done again with a flaw in it: an earlier answer carried on, early rounding, a bracket misread."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import factorial
from typing import cast

from sympy import Expr, Rational, S

from ...mechanics.curves import expression
from ...mechanics.terms import Term
from ...model.problem import LARGE_DEFLECTION
from ...model.quantities import Field, Form
from ...model.units import LENGTH, NUMBER
from ...rendering.maths.numbers import rounded
from ...steps.notation import Amount, Bracket
from ...working.results import KINEMATIC
from ...working.structure import Reaction
from ...working.term_notation import written
from ..findings import Finding, Hint, Trial, Verdict
from ..reference_solutions import whole_curve
from ..verdicts.sample_points import value_at
from .value_slips import is_claim

INTEGRATIONS = {Field.SHEAR: 0, Field.MOMENT: 1, Field.SLOPE: 2, Field.DEFLECTION: 3}
FIGURES = (4, 3, 2)
MISREAD_BY = [Rational(halves, 2) for halves in (1, -1, 2, -2)]
# A cause that is searched for must explain an error this many times greater than the claim's own rounding.
ROUNDING_CLEARANCE = 8
MISREADING_CLEARANCE = 40

# How far the value used is from the true one: for reactions, and for the constants of slope and deflection.
Errors = Mapping[Reaction | Field, Expr]


class Reworking:
    """`earlier` are the findings on the problem's other claims."""

    def __init__(self, trial: Trial, earlier: Sequence[Finding]) -> None:
        self.trial, self.numbers, self.work = trial, trial.numbers, trial.numbers.work
        self.quantity = trial.answer.quantity
        at = trial.answer.at.value if trial.answer.at else self.quantity.at
        self.at = S.NaN if at is None else at
        self.sources = {
            source: finding
            for finding in earlier
            if finding.trial and finding.trial is not trial and not finding.trial.misfit
            if (source := self._source(finding)) and _error(finding) != 0
        }

    def _source(self, finding: Finding) -> Reaction | Field | None:
        quantity = finding.answer.quantity
        if quantity.form == Form.CONSTANT:
            later = self.quantity.form == Form.CONSTANT and self.quantity.field == Field.SLOPE
            return None if later else quantity.field
        forms = {False: Form.REACTION, True: Form.REACTION_MOMENT}
        return next(
            (r for r in self.work.reactions if (r.at, forms[r.is_moment]) == (quantity.at, quantity.form)), None
        )

    @property
    def possible(self) -> bool:
        forms = (Form.VALUE, Form.MAX, Form.EQUATION, Form.CONSTANT, Form.REACTION)
        field = self.quantity.field
        plain = field != Field.STRESS and not (field in KINEMATIC and self.work.curvature.stepped)
        return self.quantity.form in forms and plain and self.work.problem.method != LARGE_DEFLECTION

    def carried_on(self) -> Iterator[Hint]:
        """From the other claims' own numbers."""
        for errors, refit in product(self._claimed_errors(), (False, True)):
            if errors and self._gives_claim(self._change(errors, refit)):
                used = self._used(errors, refit)
                verdicts = {finding.verdict for finding in used}
                rounding = Verdict.CORRECT in verdicts and Verdict.WRONG not in verdicts
                yield Hint("carried", {"used": [self._quoted(finding) for finding in used], "rounding": rounding})

    def _claimed_errors(self) -> list[Errors]:
        errors = {source: _error(finding) for source, finding in self.sources.items()}
        if self.quantity.form == Form.REACTION:
            # Of two reactions that balance the loads, the later is taken to have come from the earlier.
            share, own = self.work.share, self.work.share(self.at)
            errors = {s: e for s, e in errors.items() if isinstance(s, Reaction) and share(s.at) < own}
        return [*({source: error} for source, error in errors.items()), errors]

    def _used(self, errors: Errors, refit: bool) -> list[Finding]:
        return [self.sources[s] for s, error in errors.items() if self._change({s: error}, refit) != 0]

    def _quoted(self, finding: Finding) -> dict[str, object]:
        assert finding.trial is not None
        answer, unit = finding.answer, finding.trial.unit
        used, true = (
            Amount(size, answer.dimension, unit) for size in (finding.trial.numbers.claim, finding.trial.numbers.truth)
        )
        return {"quantity": finding.claim.quantity.text, "used": used, "value": true}

    def rounded_early(self) -> Iterator[Hint]:
        work = self.work
        if not self.numbers.misses_by(ROUNDING_CLEARANCE):
            return
        true = {r: work.symbols.resolved(work.known[r.name]) for r in work.reactions if r.name in work.known}
        for figures, refit in product(FIGURES, (True, False)):
            errors: dict[Reaction | Field, Expr] = {
                reaction: Rational(str(rounded(value, figures)[0])) - value
                for reaction, value in true.items()
                if value.is_number and value != 0
            }
            if self._gives_claim(self._change(errors, refit)):
                reactions = [
                    {
                        "name": r.name,
                        "rounded": Amount(true[r] + errors[r], work.known.dimensions[r.name]),
                        "value": Amount(true[r], work.known.dimensions[r.name]),
                    }
                    for r in true
                    if r in errors and self._change({r: errors[r]}, refit) != 0
                ]
                yield Hint("rounded_early", {"reactions": reactions})

    def bracket_slip(self) -> Iterator[Hint]:
        field, work = self.quantity.field, self.work
        found = whole_curve(work, field) if field and self.quantity.form == Form.VALUE else None
        if found is None or found[1].curve is None:
            return
        x, divisor = work.symbols.resolved(self.at), work.curvature.rigidity if field in KINEMATIC else 1
        brackets = [term for term in found[1].curve.terms if term.at != 0 and term.power > 0 and term.wave is None]
        for errors in ({}, self._claimed_errors()[-1]):
            base = self._change(errors, False)
            used = [self._quoted(finding) for finding in self._used(errors, False)]
            for term in brackets:
                reach = x - work.symbols.resolved(term.at)
                live = work.symbols.typical_sign(reach) > 0
                misread = live and reach.is_number and self.numbers.misses_by(MISREADING_CLEARANCE)
                readings = [reach + step for step in MISREAD_BY if reach + step > 0] if misread else []
                for reading in [S.Zero, *readings] if live else [reach]:
                    slip = term.coefficient / divisor * (reading**term.power - reach**term.power * int(live))
                    if slip != 0 and self._gives_claim(base + slip):
                        fault = "kept" if not live else "dropped" if reading == 0 else "misread"
                        sizes = {"x": x, "reach": reach, "reading": reading}
                        facts = {name: Amount(size, LENGTH if name == "x" else NUMBER) for name, size in sizes.items()}
                        shown = {"bracket": Bracket(term.at, 1), "whole": written([term])}
                        yield Hint("bracket", {"fault": fault, "used": used, **facts, **shown})

    def _gives_claim(self, change: Expr) -> bool:
        return change != 0 and is_claim(self.trial, self.numbers.truth + change)

    def _change(self, errors: Errors, refit: bool) -> Expr:
        """What the errors do to the answer. With `refit`, the constants are found again from the supports."""
        quantity, work = self.quantity, self.work
        if quantity.form == Form.REACTION:
            forces = [e for s, e in errors.items() if isinstance(s, Reaction) and not s.is_moment and s.at != self.at]
            return -sum(forces, S.Zero)
        assert quantity.field is not None
        if refit:
            errors = {source: error for source, error in errors.items() if isinstance(source, Reaction)}
            errors = {**errors, **self._refitted(errors)}
        if quantity.form == Form.CONSTANT:
            return errors.get(quantity.field, S.Zero) if refit else S.Zero
        terms = self._terms(errors, quantity.field)
        side = "right" if self.at == 0 else quantity.side
        change = expression(terms) if quantity.form == Form.EQUATION else self._at(terms, self.at, side == "right")
        return cast(
            Expr,
            (change / work.curvature.rigidity if quantity.field in KINEMATIC else change).xreplace(work.symbols.values),
        )

    def _terms(self, errors: Errors, field: Field) -> list[Term]:
        sense, terms = self.work.sense if field in KINEMATIC else 1, []
        for source, error in errors.items():
            at: Expr
            if isinstance(source, Field):
                size, at, power = error, S.Zero, INTEGRATIONS[field] - INTEGRATIONS[source]
            else:
                size = sense * (-error if source.is_moment else error)
                at, power = source.at, INTEGRATIONS[field] - source.is_moment
            if power >= 0 and at != self.work.length:
                terms.append(Term(size, at, power, factorial(power)))
        return terms

    def _at(self, terms: Sequence[Term], x: Expr, inclusive: bool = True) -> Expr:
        sample = self.numbers.samples[0]
        reaches: list[tuple[Term, Fraction]] = [(term, value_at(x - term.at, sample)) for term in terms]
        return sum((term.value(x) for term, reach in reaches if reach > 0 or (reach == 0 and inclusive)), S.Zero)

    def _refitted(self, errors: Errors) -> Errors:
        """From the first two conditions that the supports set."""
        held = [reaction for reaction in self.work.reactions if reaction.elastic is None][:2]
        if len(held) < 2 or self.work.beam.hinges or all(reaction.is_moment for reaction in held):
            return {}
        first, second = sorted(held, key=lambda reaction: reaction.is_moment)
        drop = self._at(self._terms(errors, Field.DEFLECTION), first.at)
        if second.is_moment:
            slope = -self._at(self._terms(errors, Field.SLOPE), second.at)
        else:
            slope = (drop - self._at(self._terms(errors, Field.DEFLECTION), second.at)) / (second.at - first.at)
        return {Field.SLOPE: slope, Field.DEFLECTION: -drop - slope * first.at}


def _error(finding: Finding) -> Expr:
    """A claim that gave only a size is taken to have been used with the right sign."""
    assert finding.trial is not None
    numbers = finding.trial.numbers
    error = (-1 if finding.verdict == Verdict.MAGNITUDE else 1) * numbers.claim - numbers.truth
    return error if any(numbers.values(error)) else S.Zero
