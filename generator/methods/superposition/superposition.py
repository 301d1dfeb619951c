"""Superposition: slopes and deflections as sums of standard cases, and redundants by compatibility."""

from functools import cached_property

from sympy import Expr, S

from ...mechanics.curves import Curve
from ...model.quantities import Field, Form, Side
from ...steps.notation import over
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC
from ...working.term_notation import signed
from ..coverage import Feature
from ..elimination import settle
from ..method import Method
from ..solvers import CurveSolver, DerivedCurve, PointValue, ReactionSolver
from .compatibility import Compatibility
from .curve_sums import MemberCurve
from .releases import released_loading
from .steps import OnSpringStep, QuoteSumStep, RedundantMomentStep, StandardCasesStep
from .sums import CaseSums


class Superposition(CurveSolver, ReactionSolver):
    _prepared: frozenset[RecordedStep] = frozenset()

    @cached_property
    def sums(self) -> CaseSums:
        return CaseSums(released_loading(self.work))

    def find_redundants(self) -> None:
        Compatibility(self.sums).find_redundants()

    def prepare(self, field: Field) -> None:
        if field not in KINEMATIC:
            return
        self.sums.introduce()
        if self.sums.loading.released.props and not self.work.degree and self.work.log.first_time("slides"):
            settle(self.work, Compatibility(self.sums).conditions())
        if self.sums.whole_curve:
            self.sums.find_movements()
        self._prepared = self._prepared or frozenset(self.work.log.steps)

    def arranged(self, steps: list[RecordedStep]) -> list[RecordedStep]:
        """The cases wait for the first question that uses them."""
        questions = [index for index, step in enumerate(steps) if step.kind == "asking"]
        cases = next((step for step in steps if isinstance(step, StandardCasesStep)), None)
        if self.work.degree or cases is None or not questions:
            return steps
        start = steps.index(cases)
        end = next((index for index in range(start, len(steps)) if steps[index] not in self._prepared), len(steps))
        used = next((index for index in range(end, len(steps)) if steps[index].topic == cases.topic), 0)
        before = [index for index in questions if index < used]
        if not before[1:]:
            return steps
        cases.headed = False
        return [*steps[:start], *steps[end : before[-1] + 1], *steps[start:end], *steps[before[-1] + 1 :]]

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        work = self.work
        joints = self.sums.loading.released.joints if work.degree and field == Field.MOMENT else []
        for joint in joints:
            if (joint.field, joint.at) == (field, at) and (side == "left" or not joint.name.tag):
                value = work.known[joint.name]
                work.record(RedundantMomentStep(at=at))
                return PointValue(value, ())
        return super().read(field, at, side)

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        if field == Field.DEFLECTION and (on_spring := self._on_spring(at)):
            return on_spring
        log, sums = self.work.log, self.sums
        found = sums.at_point(sums.loading.released.member_at(at, side == "left"), field, at)
        for legend in found.legends:
            log.use(log.record(QuoteSumStep(field=field, at=at, legend=legend, first=log.first_time("quoted"))))
        return PointValue(found.value.get(None, S.Zero), found.sides, scaled=sums.factored)

    def _on_spring(self, at: Expr) -> PointValue | None:
        """A spring whose force has been found needs no standard case, and no EI."""
        work, reaction = self.work, self.work.reaction_at(at, False)
        if not reaction or reaction.name not in work.known or reaction.support.settlement != 0:
            return None
        if (stiffness := reaction.support.stiffness) is None:
            return None
        force = work.known[reaction.name]
        work.log.use(work.record(OnSpringStep(support=reaction.support, at=at)))
        sides = [signed(-work.sense, over(above, stiffness)) for above in (reaction.name, force)]
        return PointValue(work.tidy(-work.sense * force * work.stiffness / stiffness), sides, scaled=False)

    def derive_bending(self, field: Field) -> DerivedCurve:
        work = self.work
        apart = not any(q.field == field and q.form in (Form.EQUATION, Form.DIAGRAM) for q in work.questions)
        members = sorted(self.sums.loading.released.members, key=lambda member: work.rank[member.start])
        sums = [item for member in members for item in MemberCurve(self.sums, member, field).record(apart)]
        return DerivedCurve(Curve(work.frame, pieces=[piece for piece, _ in sums]), [source for _, source in sums])

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        """Each stretch is looked up by itself, so a step rests only on the lines that it names."""
        pending = dict(self.work.log.pending)
        curve = super().derived(field, shown)
        if field in KINEMATIC:
            self.work.log.pending = pending
        return curve


LACKS = {
    Feature.GUIDE_AND_HINGE: "its tables have no case that is held by a guide and a hinge; use `method: macaulay`",
    Feature.STEP_IN_SPAN: "its tables have no case for a span whose stiffness changes; use `method: moment-area`",
}
METHOD = Method("superposition", "superposition", Superposition, Superposition, LACKS, releases=True, by_sections=True)
