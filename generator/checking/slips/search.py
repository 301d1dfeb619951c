"""Finding the slips that account for one person's wrong claims.

Hundreds of slips are tried, so one will often fit a three-figure number by chance. A fit therefore counts only if
its odds are high enough: the slip's share of the weight of all that would change the answer, over the chance that a
mere miscalculation would have landed so near.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from ...mechanics.algebra import TooLarge
from ...mechanics.numeric import Sample
from ...model.quantities import Form, Quantity
from ...working.structure import Structure
from ..findings import Finding, Verdict
from .attempt import Attempt
from .carried_errors import Carried, attempts_from, carried_on, rank, sources_for
from .catalogue import RULES
from .catalogue.maxima import taken_at
from .evidence import NOISE, Clue
from .quick_solver import Numbers, SolvedAttempt, moment_behind
from .rules import Case, Rule, Slip

# Set so that under 3% of three-figure claims that are out by a random factor get a cause.
LEAST_ODDS = 6.5
# The weight of all the slips that the catalogue lacks.
UNCATALOGUED = 20.0
# How much less likely a second slip is than none; and what a claim adds that only follows from another.
SECOND_SLIP, CONFIRMATION = 0.1, 2.0
# Beyond these the search would be slow, and would prove little.
MOST_LOADS, MOST_REACTIONS, MOST_CLAIMS = 12, 8, 12


class Fit(NamedTuple):
    """A slip, the claims that it reproduces, and the odds that this is no accident."""

    rule: Rule
    slip: Slip
    clues: tuple[Clue, ...]
    odds: float


@dataclass
class Diagnosis:
    """`fits` has the likeliest first. They were made `after` another slip, or `upon` the student's own claims."""

    clue: Clue
    case: Case
    carried: Carried | None = None
    fits: list[Fit] = field(default_factory=list)
    after: Fit | None = None
    upon: Carried | None = None


class SlipSearch:
    def __init__(self, structure: Structure, findings: Iterable[Finding], tolerance: float) -> None:
        self._structure, self._tolerance = structure, tolerance
        self._numbers: dict[frozenset[object], Numbers] = {}
        self.all_clues: list[Clue] = []
        for finding in findings:
            with suppress(ArithmeticError):
                if finding.trial:
                    self.all_clues.append(Clue(finding, finding.trial, self._numbers_at))
        self.case = Case(self.all_clues[0].numbers[0])
        # The quick solver does not know every kind of problem, so it must first give the true answer.
        truth = self.case.truth
        known = (
            clue for clue in self.all_clues if clue.predicted(truth) is not None and clue.departure(truth) < 10 * NOISE
        )
        self._clues = sorted(known, key=lambda clue: rank(clue.quantity))

    def _numbers_at(self, sample: Sample) -> Numbers:
        key = frozenset[object](sample.items())
        if key not in self._numbers:
            self._numbers[key] = Numbers(self._structure, sample)
        return self._numbers[key]

    def run(self, wanted: Sequence[Finding], settled: Sequence[Finding]) -> list[Diagnosis]:
        """For the `wanted` findings. Those that are `settled` have a plain cause, and rule nothing out."""
        case, beam = self.case, self.case.beam
        self._open = [clue for clue in self._clues if any(clue.finding is finding for finding in wanted)][:MOST_CLAIMS]
        self._witnesses = [clue for clue in self._clues if not any(clue.finding is finding for finding in settled)]
        sources = {clue: sources_for(case, clue, self._clues) for clue in self._open}
        self._found = {clue: Diagnosis(clue, case, carried_on(case, clue, sources[clue])) for clue in self._open}
        if len(beam.loads) <= MOST_LOADS and len(beam.restraints) <= MOST_REACTIONS:
            accepted = self._explain(case.truth, self._open, self._witnesses)
            for first in accepted[:1]:
                if not first.slip.attempt.shortcut and not first.slip.attempt.cut:
                    later = [
                        clue for clue in self._unexplained() if rank(clue.quantity) > rank(first.clues[0].quantity)
                    ]
                    self._explain(first.slip.attempt, later, later, after=first)
            for clue in self._unexplained():
                for upon in list(attempts_from(case, clue, sources[clue]))[-1:]:
                    self._explain(upon.attempt, [clue], [clue], upon=upon)
        return list(self._found.values())

    def _unexplained(self) -> list[Clue]:
        return [clue for clue, found in self._found.items() if not found.fits and not found.carried]

    def _explain(
        self,
        base: Attempt,
        clues: list[Clue],
        witnesses: list[Clue],
        after: Fit | None = None,
        upon: Carried | None = None,
    ) -> list[Fit]:
        """Give each claim to the slip that explains the most, and return the slips that were chosen."""
        if not clues:
            return []
        case = copy(self.case)
        case.base, case.claimed = base, [clue.quantity for clue in clues]
        slips = list(_slips(case))
        totals = {
            clue: UNCATALOGUED + sum(s.weight for _, s in slips if self._rivals(clue, s.attempt, base))
            for clue in clues
        }
        fits = [fit for rule, slip in slips if (fit := self._fit(rule, slip, clues, witnesses, totals))]
        chosen, left = list[Fit](), set(clues)
        while True:
            groups: dict[tuple[Clue, ...], list[Fit]] = {}
            for fit in fits:
                if left.issuperset(fit.clues):
                    groups.setdefault(fit.clues, []).append(fit)
            odds = {explained: sum(fit.odds for fit in group) for explained, group in groups.items()}
            believed = [explained for explained in groups if odds[explained] >= LEAST_ODDS]
            if not believed:
                return chosen
            best = max(believed, key=lambda explained: (len(explained), odds[explained]))
            ranked = _likeliest_first(groups[best])
            chosen.append(ranked[0])
            left -= set(best)
            for clue in best:
                self._found[clue] = Diagnosis(clue, case, self._found[clue].carried, ranked, after, upon)

    def _rivals(self, clue: Clue, attempt: Attempt, base: Attempt) -> bool:
        """Whether an attempt would have earned the same verdict as the claim."""
        departure = clue.departure(attempt)
        if departure < NOISE or clue.predicted(attempt) == clue.predicted(base):
            return False
        return (departure > self._tolerance) == (clue.finding.verdict == Verdict.WRONG)

    def _fit(
        self, rule: Rule, slip: Slip, clues: list[Clue], witnesses: list[Clue], totals: dict[Clue, float]
    ) -> Fit | None:
        attempt = slip.attempt
        chances = {clue: chance for clue in clues if (chance := clue.chance(attempt)) is not None}
        first = next(iter(chances), None)
        if first is None:
            return None
        odds, seen = slip.weight / totals[first], set[float]()
        for clue, chance in chances.items():
            size = round(math.log(max(map(abs, clue.claimed[0])) or 1), 6)
            odds *= CONFIRMATION if self._found[clue].carried or size in seen else 1 / chance
            seen.add(size)
        last = max(rank(clue.quantity) for clue in chances)
        for witness in witnesses:
            if witness not in chances and not witness.agrees_with(attempt, self._tolerance):
                if witness.finding.verdict != Verdict.WRONG or rank(witness.quantity) <= last:
                    return None
                odds *= SECOND_SLIP
        return Fit(rule, slip, tuple(chances), odds)


def _slips(case: Case) -> Iterator[tuple[Rule, Slip]]:
    maxima = [moment_behind(question) for question in case.questions if question.form == Form.MAX]
    for rule in RULES:
        slips: list[Slip] = []
        with suppress(ArithmeticError, TooLarge):
            for slip in rule.make(case) if rule.later or case.base is case.truth else ():
                slips.append(slip)
        for slip in slips:
            if rule.carried and maxima and not slip.attempt.cut:
                # The place of a maximum may have been known beforehand, or found from the faulty line.
                slip, attempt = replace(slip, weight=slip.weight / 2), slip.attempt
                for maximum in maxima:
                    attempt = taken_at(attempt, maximum, partial(_true_place, case, maximum))
                yield rule, replace(slip, attempt=attempt)
            yield rule, slip


def _true_place(case: Case, maximum: Quantity, solved: SolvedAttempt) -> float:
    return solved.numbers.solve(case.truth).peak(maximum)[0]


def _likeliest_first(fits: list[Fit]) -> list[Fit]:
    """A rule counts with the odds of all its slips that fit."""
    totals: dict[Rule, float] = {}
    for fit in fits:
        totals[fit.rule] = totals.get(fit.rule, 0) + fit.odds
    return sorted(fits, key=lambda fit: (-totals[fit.rule], -fit.odds))
