"""The moment-area method: slopes and deflections from a reference tangent, by the two theorems."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.linear import LinearForm
from ...model.quantities import Field, Side
from ...steps.notation import Amount, Line, Name, Node, line
from ...steps.pictures import Figure
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, scaled_dimension
from ...working.term_notation import collected
from ...working.working import Working
from ..boundary_conditions import Condition
from ..elimination import reduced
from ..method import Method
from ..solvers import PointValue
from .area_method import AREAS_LACK, AreaMethod
from .runs import Anchor, Run
from .steps import (
    ReferenceTangent,
    ReferenceTangentsStep,
    TangentConditionStep,
    TangentEquationStep,
    TangentReadingStep,
    TheoremStep,
)
from .table import Summand, added, summand
from .tangent_figure import tangents_figure

ROLES = {Field.SLOPE: "carried_slope", Field.DEFLECTION: "carried_deflection"}


class MomentArea(AreaMethod):
    """The theorems do not hold across a hinge, so each length between hinges has a reference tangent of its own."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self._measured: dict[Name, LinearForm] = {}
        self._theorems: dict[Name, RecordedStep] = {}
        self._deviations: list[tuple[Run, Expr]] = []

    def lengths(self) -> list[tuple[Expr, Expr]]:
        return list(pairwise([S.Zero, *self.hinges, self.end]))

    def anchors(self, start: Expr, end: Expr, held: list[Condition]) -> list[Expr]:
        """Where most is known: a wall, another point that cannot turn, or else a support or a hinge."""
        points = [condition.at for condition in held]
        points += [at for at in (start, end) if at in self.hinges and at not in points]
        if level := [condition.at for condition in held if condition.field == Field.SLOPE]:
            return [max(level, key=points.count)]
        return [self.root] if self.work.degree and len(points) <= 3 and self.root in points else points

    def companion(self) -> Figure:
        return tangents_figure(self, self.runs, self._deviations)

    def _name(self, field: Field, at: Expr, side: Side | None = None) -> Name:
        return Name(ROLES[field], self.work.letters[at], (side and self.work.side_shown(field, at, side)) or "")

    def lay_out(self, conditions: list[Condition], anchors: Sequence[Expr]) -> list[RecordedStep]:
        work = self.work
        supported = {condition.at for condition in conditions if condition.field == Field.DEFLECTION}
        for at in (at for at in self.hinges if at not in supported):
            name = self._name(Field.DEFLECTION, at)
            conditions = [
                *conditions,
                Condition(Field.DEFLECTION, at, line(name), self.unknown(name, Field.DEFLECTION), name),
            ]
        references = []
        for (start, end), at in zip(self.lengths(), anchors, strict=True):
            held = [condition for condition in conditions if work.order.within(condition.at, start, end)]
            there = {condition.field: condition for condition in held if condition.at == at}
            names = {field: self._name(field, at, "left" if at == end else "right") for field in KINEMATIC}
            forms = {f: there[f].target if f in there else self.unknown(names[f], f) for f in KINEMATIC}
            self.runs.append(Run(start, end, Anchor(at, dict(names), forms), held))
            self.waiting += [(self.runs[-1], condition) for condition in held if condition.at != at]
            facts = [self._stated(condition) for condition in there.values()]
            open_ = [field for field in KINEMATIC if field not in there]
            references.append(ReferenceTangent(start=start, end=end, at=at, conditions=facts, open=open_))
        return [work.record(ReferenceTangentsStep(references=references, picture=self.companion()))]

    def _stated(self, condition: Condition) -> TangentConditionStep:
        hinge = condition.support is None and condition.field == Field.DEFLECTION
        return TangentConditionStep(
            field=condition.field,
            at=condition.at,
            support=condition.support,
            statement=None if hinge else condition.statement,
            prescribed=self.prescribed(condition),
        )

    def impose(self, run: Run, condition: Condition) -> None:
        work, field, at = self.work, condition.field, condition.at
        work.record(self._stated(condition))
        shares, direct = self._from_tangent(run, field, at)
        lines = self.equate(summand(work, self._name(field, at), condition.target), shares, *direct)
        self._conclude(run, field, at, bool(direct), lines, not condition.target)

    def read_from(self, run: Run, field: Field, at: Expr, side: Side) -> PointValue:
        shown = self.work.side_shown(field, at, side)
        self.work.record(TangentReadingStep(field=field, at=at, side=shown, reference=run.anchor.at))
        shares, direct = self._from_tangent(run, field, at)
        sides, value = added(self.work, shares)
        self._conclude(run, field, at, bool(direct), [], False)
        return PointValue(value.get(None, S.Zero), [*direct, *sides])

    def _conclude(self, run: Run, field: Field, at: Expr, direct: bool, lines: list[Line], on_axis: bool) -> None:
        first = (direct or field == Field.SLOPE) and self.work.log.first_time(("theorem", field))
        reference = run.anchor.at
        self.work.record(
            TangentEquationStep(
                field=field, at=at, reference=reference, direct=direct, lines=lines, first=first, on_axis=on_axis
            )
        )

    def _from_tangent(self, run: Run, field: Field, at: Expr) -> tuple[list[Summand], list[Node]]:
        """The terms that give a field at a point and, if they are one theorem and no more, what that calls them."""
        work, reference = self.work, run.anchor.at
        way = work.order.compare(at, reference) if field == Field.SLOPE else 1
        letters = [work.letters[at], work.letters[reference]][::way]
        name = Name(ROLES[field] if field == Field.SLOPE else "deviation", "/".join(letters))
        if name not in self._theorems:
            parts = self.table.between(reference, at)
            shares = self.table.areas(parts) if field == Field.SLOPE else self.table.moments(parts, at)
            if field == Field.DEFLECTION and (run, at) not in self._deviations:
                self._deviations.append((run, at))
            with work.log.aside():
                level = not any(share.form for share in run.straight(work, field, at, "left"))
            if field == Field.SLOPE or (level and work.sense > 0):
                turned = [share.signed(work.sense * way) for share in shares]
                direct: list[Node] = [name] if level and work.sense * way > 0 else []
                return [*run.straight(work, field, at, "left"), *turned], direct
            sides, value = added(work, shares)
            self._measured[name] = value
            ending = collected(value) if any(value) else Amount(value.get(None, S.Zero), scaled_dimension(field))
            result, first = line(name, *sides, ending), work.log.first_time(("theorem", field))
            self._theorems[name] = work.record(
                TheoremStep(field=field, at=at, reference=reference, result=result, first=first)
            )
        work.log.use(self._theorems[name])
        bend = Summand(name, collected(form := reduced(work, self._measured[name])), form)
        return [*run.straight(work, field, at, "left"), bend.signed(work.sense)], []


METHOD = Method("moment-area", "moment_area", MomentArea, MomentArea, AREAS_LACK, letters_middle=True, by_sections=True)
