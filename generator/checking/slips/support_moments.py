"""A continuous beam span by span, in floats: what a slip in its support moments does to the reactions.

Span n has the ends 2n and 2n + 1, so `end ^ 1` is the far end.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from sympy import Expr, S

from ...loads.load import Load
from ...methods.continuous.spans import CutBeam, CutSpan
from ...methods.coverage import NotCovered
from ...model.quantities import Field
from ...steps.notation import Name
from .attempt import Attempt, BeamData
from .quick_solver import NEGLIGIBLE, NoAnswer, Numbers, eliminated
from .rules import Case

BY_STIFFNESS = ("slope-deflection", "moment-distribution")
BY_SPANS = ("three-moment", *BY_STIFFNESS)


class EndFigures(NamedTuple):
    """`terms` has each load's 6Ax/L, `sinking` is 6EI times the chord's slope, and `moment` is the true sagging one."""

    length: float
    ratio: float
    terms: tuple[float, ...]
    sinking: float
    moment: float


Figures = Sequence[EndFigures]


def way(end: int) -> int:
    """The sagging moment that a clockwise end moment gives."""
    return -1 if end % 2 else 1


class ContinuousSpans:
    """`joints` has the ends that turn together. Each side of a wall is a joint of its own, and is `held`."""

    def __init__(self, case: Case, beam: CutBeam) -> None:
        self.case, self.beam, self.spans = case, beam, beam.spans
        self.ends = [end for span in beam.spans for end in span.ends]
        walls, indices = {wall.at for wall in case.walls}, range(len(self.ends))
        self.held = [n for n in indices if self.ends[n].at in walls]
        self.pinned = [n for n in (0, indices[-1]) if n not in self.held]
        inner = [(n, n + 1) for n in indices[1:-1:2] if n not in self.held]
        self.joints: list[tuple[int, ...]] = sorted([*inner, *((n,) for n in self.held)])
        self._alone = [[self._simply_supported(span, load) for load in span.loads] for span in self.spans]
        self.figures = cache(self._figures)

    def _simply_supported(self, span: CutSpan, load: Load) -> Attempt:
        true = self.case.beam
        pins = (f._replace(settlement=S.Zero) for f in self.case.forces if f.at in (span.start, span.end))
        section = true.sections[0]._replace(rigidity=true.reference)
        return self.case.changed(BeamData((load,), tuple(pins), (), (section,), true.reference))

    def _figures(self, numbers: Numbers) -> Figures:
        true, stiffness, found = numbers.solve(self.case.truth), 6 * numbers(self.case.beam.reference), []
        for n, end in enumerate(self.ends):
            x, length = numbers(end.at), numbers(end.span.length)
            slopes = (numbers.solve(alone).value(Field.SLOPE, x) for alone in self._alone[n // 2])
            terms = tuple(-end.way * numbers.structure.sense * stiffness * slope for slope in slopes)
            moment = true.value(Field.MOMENT, x, "right" if end.way > 0 else "left")
            sinking = stiffness * numbers(self.beam.fall(end)) / length
            found.append(EndFigures(length, numbers(end.span.ratio), terms, sinking, moment))
        return found

    @property
    def sample(self) -> Figures:
        return self.figures(self.case.number)

    def sample_for(self, beam: BeamData) -> Figures:
        """With the stiffnesses and the settlements of another beam."""
        number, found = self.case.number, []
        reference = number(beam.reference)
        sunk = {r.at: number(r.settlement) for r in beam.restraints if not r.is_moment}
        for end, true in zip(self.ends, self.sample, strict=True):
            section = [s for s in beam.sections if not self.case.before(end.span.start, s.start)][-1]
            sinking = 6 * reference * (sunk[end.at] - sunk[end.far.at]) / true.length
            found.append(true._replace(ratio=number(section.rigidity) / reference, sinking=sinking))
        return found

    @property
    def in_numbers(self) -> bool:
        """Whether its figures can be shown, or hold only for one sample of the symbols."""
        falls = [fall * self.case.beam.reference for fall in map(self.beam.fall, self.ends)]
        sizes = (*falls, *(span.ratio for span in self.spans))
        return self.case.in_numbers and all(self.case.resolved(size).is_number for size in sizes)

    def share(self, *methods: str) -> float:
        """How likely it is that the student used one of these methods."""
        named = self.case.problem.method
        if named in methods:
            return 2.0
        return 0.15 if named in BY_SPANS or not self.spans[1:] else 0.4

    def places(self, ends: Iterable[int]) -> list[Expr]:
        return list(dict.fromkeys(self.ends[end].at for end in ends))

    def attempt(self, moments: Callable[[Figures], Sequence[float]]) -> Attempt:
        """With the reactions that follow from other sagging moments at the ends."""
        return replace(self.case.truth, known=partial(self._reactions, moments))

    def _reactions(self, moments: Callable[[Figures], Sequence[float]], numbers: Numbers) -> dict[Name, float]:
        figures, true = self.figures(numbers), numbers.solve(self.case.truth).values
        errors = [moment - end.moment for moment, end in zip(moments(figures), figures, strict=True)]
        found = {restraint.name: true[restraint.name] for restraint in self.case.beam.restraints}
        for name, at, is_moment, *_ in self.case.beam.restraints:
            for n in (n for n, end in enumerate(self.ends) if end.at == at):
                found[name] += -way(n) * errors[n] if is_moment else (errors[n ^ 1] - errors[n]) / figures[n].length
        return found


def spans_of(case: Case) -> ContinuousSpans | None:
    """None unless the beam is indeterminate, unbroken, on rigid supports, and of one stiffness in each span."""
    if "spans" not in case.shared:
        case.shared["spans"] = None
        places = {force.at for force in case.forces}
        rigid = all(r.elastic is None and r.at in places for r in case.beam.restraints)
        if case.structure.degree and rigid and len(places) > 1 and not case.beam.hinges:
            try:
                case.shared["spans"] = ContinuousSpans(case, CutBeam(case.structure, 0))
            except NotCovered:
                return None
    spans = case.shared["spans"]
    return spans if isinstance(spans, ContinuousSpans) else None


def roots(equations: Sequence[tuple[dict[int, float], float]]) -> list[float]:
    """Each equation has the coefficients of some numbered unknowns, and its right side."""
    rows = [[*(left.get(n, 0.0) for n in range(len(equations))), right] for left, right in equations]
    for n in range(len(rows)):
        rows[n:] = sorted(rows[n:], key=lambda row: -abs(row[n]))
        if abs(rows[n][n]) <= NEGLIGIBLE * max(map(abs, rows[n][:-1])):
            raise NoAnswer
        pivot = [size / rows[n][n] for size in rows[n]]
        rows = [pivot if m == n else eliminated(row, pivot, n) for m, row in enumerate(rows)]
    return [row[-1] for row in rows]
