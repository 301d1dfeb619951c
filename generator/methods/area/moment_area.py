"""The moment-area method: slopes and deflections from a reference tangent, by the two theorems."""

from itertools import combinations, pairwise

from sympy import Expr, S

from ...mechanics.linear import LinearForm
from ...model.quantities import Field, Side
from ...model.quantities import Form as Asked
from ...steps.notation import Amount, Name, Node, line
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, scaled_dimension
from ...working.term_notation import collected
from ...working.working import Working
from ..boundary_conditions import Condition
from ..elimination import open_names, reduced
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

    def extent(self) -> tuple[Expr, Expr]:
        work = self.work
        asked = [q.at for q in work.questions if q.field in KINEMATIC or q.form == Asked.STIFFNESS]
        points = [at for at in asked if at is not None]
        ordered = all(work.order.sign(a - b) is not None for a, b in combinations(points, 2))
        if ordered and points == asked and work.questions and not self.halved:
            first, *others = work.order.sorted([*points, *(support.at for support in work.beam.supports)])
            if others:
                return first, others[-1]
        return super().extent()

    def _name(self, field: Field, at: Expr, side: Side | None = None) -> Name:
        return Name(ROLES[field], self.work.letters[at], (side and self.work.side_shown(field, at, side)) or "")

    def lay_out(self, conditions: list[Condition]) -> list[RecordedStep]:
        work = self.work
        supported = {condition.at for condition in conditions if condition.field == Field.DEFLECTION}
        for at in (at for at in self.hinges if at not in supported):
            name = self._name(Field.DEFLECTION, at)
            conditions = [
                *conditions,
                Condition(Field.DEFLECTION, at, line(name), self.unknown(name, Field.DEFLECTION), name),
            ]
        references = []
        for start, end in pairwise([S.Zero, *self.hinges, self.end]):
            held = [condition for condition in conditions if work.order.within(condition.at, start, end)]
            at = self._reference(held)
            there = {condition.field: condition for condition in held if condition.at == at}
            names = {field: self._name(field, at, "left" if at == end else "right") for field in KINEMATIC}
            forms = {f: there[f].target if f in there else self.unknown(names[f], f) for f in KINEMATIC}
            self.runs.append(Run(start, end, Anchor(at, dict(names), forms), held))
            self.waiting += [(self.runs[-1], condition) for condition in held if condition.at != at]
            facts = [self._stated(condition) for condition in there.values()]
            open_ = [field for field in KINEMATIC if field not in there]
            references.append(ReferenceTangent(start=start, end=end, at=at, conditions=facts, open=open_))
        figure = tangents_figure(self, self.runs, self._deviations)
        return [work.record(ReferenceTangentsStep(references=references, picture=figure))]

    def _reference(self, held: list[Condition]) -> Expr:
        """Where most is known: a wall, another point that cannot turn, or else a support."""
        points = [condition.at for condition in held]
        level = [condition.at for condition in held if condition.field == Field.SLOPE]
        if level:
            return max(level, key=points.count)
        central = self.work.degree and len(points) <= 3 and self.root in points
        return self.root if central else points[0]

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
        sides, value, direct = self._from_tangent(run, field, at)
        target = summand(work, self._name(field, at), condition.target)
        lines = self.equate(target, sides, value)
        work.record(TangentEquationStep(field=field, at=at, reference=run.anchor.at, direct=direct, lines=lines))

    def read_from(self, run: Run, field: Field, at: Expr, side: Side) -> PointValue:
        shown = self.work.side_shown(field, at, side)
        self.work.record(TangentReadingStep(field=field, at=at, side=shown, reference=run.anchor.at))
        sides, value, direct = self._from_tangent(run, field, at)
        self.work.record(TangentEquationStep(field=field, at=at, reference=run.anchor.at, direct=direct, lines=[]))
        return PointValue(value.get(None, S.Zero), sides)

    def _from_tangent(self, run: Run, field: Field, at: Expr) -> tuple[list[Node], LinearForm, bool]:
        """The sides that give a field at a point, their value, and whether they are a theorem and nothing more."""
        work, reference = self.work, run.anchor.at
        way = work.order.compare(at, reference) if field == Field.SLOPE else 1
        letters = [work.letters[at], work.letters[reference]][::way]
        name = Name(ROLES[field] if field == Field.SLOPE else "deviation", "/".join(letters))
        straight = [share for share in run.straight(work, field, at, "left") if share.form]
        if name not in self._measured:
            parts = self.table.between(reference, at)
            shares = self.table.areas(parts) if field == Field.SLOPE else self.table.moments(parts, at)
            sides, self._measured[name] = added(work, shares)
            if field == Field.DEFLECTION:
                self._deviations.append((run, at))
            if not straight and work.sense * way > 0:
                return [name, *sides], self._measured[name], True
            value = self._measured[name]
            ending = (
                collected(value)
                if open_names(work, value)
                else Amount(value.get(None, S.Zero), scaled_dimension(field))
            )
            self._theorems[name] = work.record(
                TheoremStep(field=field, at=at, reference=reference, result=line(name, *sides, ending))
            )
        work.log.use(*filter(None, [self._theorems.get(name)]))
        bend = Summand(name, collected(form := reduced(work, self._measured[name])), form)
        return *added(work, [*straight, bend.signed(work.sense * way)]), False


METHOD = Method("moment-area", "moment_area", MomentArea, MomentArea, AREAS_LACK)
