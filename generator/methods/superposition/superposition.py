"""Superposition: slopes and deflections as sums of standard cases, and redundants by compatibility."""

from functools import cached_property

from sympy import Expr, S

from ...mechanics import linear
from ...mechanics.curves import Curve
from ...mechanics.terms import differentiated
from ...model.quantities import Field, Form, Side
from ...steps.notation import Line, Name, Node, line
from ...working.results import KINEMATIC
from ...working.structure import Reaction
from ...working.term_notation import collected, listed, put_in, with_known, worked_out
from ..boundary_conditions import condition_of
from ..coverage import Feature
from ..elimination import Equation, open_names, settle, solve_at_once
from ..method import Method
from ..solvers import CurveSolver, DerivedCurve, PointValue, ReactionSolver
from ..statics.cuts import terms_left_of, use_resultants
from ..statics.equilibrium import VERTICAL, Balance, FreeBody
from .case_statements import released_beam
from .members import Joint, ReleasedBeam
from .standard_cases import Loading
from .steps import (
    CompatibilityStep,
    CutJointStep,
    JointReactionsStep,
    ReleaseStep,
    RestoreJointStep,
    RestoreSupportStep,
    RestoringStep,
    TiedReactionsStep,
)
from .sums import CaseSums, Contribution

WHOLE_CURVE = (Form.EQUATION, Form.DIAGRAM, Form.MAX, Form.MAX_POSITION)


class Superposition(CurveSolver, ReactionSolver):
    @cached_property
    def loading(self) -> Loading:
        return Loading(ReleasedBeam(self.work))

    @cached_property
    def sums(self) -> CaseSums:
        return CaseSums(self.loading)

    def find_redundants(self) -> None:
        work, released = self.work, self.loading.released
        FreeBody(work).show(indeterminate=True)
        work.record(
            ReleaseStep(
                reactions=len(work.reactions),
                redundants=released.redundants,
                joints=released.joints,
                picture=released_beam(released),
            )
        )
        equations = self._compatibility()
        if tied := [r.name for r in released.kept if r.elastic is not None or r in released.props]:
            work.record(TiedReactionsStep(names=tied))
            settle(work, [*equations, *self._cut_joints(), *self._balances()])
            return
        settle(work, equations)
        if released.joints:
            work.record(JointReactionsStep())
            if pending := self._cut_joints():
                settle(work, [*pending, *self._balances()])

    def _compatibility(self) -> list[Equation]:
        released = self.loading.released
        self.sums.introduce()
        guides = [body.members[0].held[0] for body in released.bodies if body.prop is not None]
        self.work.record(CompatibilityStep(count=self.work.degree, guides=guides))
        supports = [*released.props, *released.redundants]
        return [*map(self._restore_joint, released.joints), *map(self._restore_support, supports)]

    def _announce(self, field: Field, at: Expr) -> None:
        if self.work.degree + len(self.loading.released.props) > 1:
            self.work.record(RestoringStep(field=field, at=at))

    def _restore_support(self, reaction: Reaction) -> Equation:
        condition = condition_of(self.work, reaction)
        self._announce(condition.field, reaction.at)
        parts = self.sums.at_point(self.loading.released.member_at(reaction.at), condition.field, reaction.at)
        equation, lines = self._equate(condition.written, condition.target, parts)
        self.work.record(
            RestoreSupportStep(
                support=reaction.support, field=condition.field, statement=condition.statement, lines=lines
            )
        )
        return equation

    def _restore_joint(self, joint: Joint) -> Equation:
        field = Field.SLOPE if joint.field == Field.MOMENT else Field.DEFLECTION
        self._announce(field, joint.at)
        members = (self.loading.released.member_at(joint.at, left) for left in (True, False))
        left, right = (self.sums.at_point(member, field, joint.at) for member in members)
        equation, lines = self._equate(listed(_entries(left)), self.sums.value(left), right)
        self.work.record(RestoreJointStep(field=field, at=joint.at, lines=lines))
        return equation

    def _equate(self, written: Node, left: linear.LinearForm, right: list[Contribution]) -> tuple[Equation, list[Line]]:
        """Two sums, times the stiffness."""
        entries = _entries(right)
        moved = [(name, -size) for name, size in left.items()]
        form = linear.form_of([*entries, *moved], self.work.algebra)
        lines = [line(written, listed(entries))]
        if moved:
            lines.append(line(0, collected(form)))
        elif len(entries) > len(form):
            lines = [line(0, listed(entries), collected(form))]
        return Equation(form, lines[-1]), lines

    def _cut_joints(self) -> list[Equation]:
        """Record what each inner redundant says of the reactions to its left. Return the equations still open."""
        work, equations = self.work, []
        for joint in self.loading.released.joints:
            before = work.points[work.rank[joint.at] - 1]
            use_resultants(work, before)
            terms = terms_left_of(work, before, work.reactions)
            terms = with_known(
                work, terms if joint.field == Field.MOMENT else differentiated(terms, work.algebra), True
            )
            form = linear.form_of([*worked_out(work, terms, joint.at), (joint.name, S.NegativeOne)], work.algebra)
            gathered = collected({name: size for name, size in form.items() if name != joint.name})
            equations.append(Equation(form, line(joint.name, put_in(work, terms, joint.at), gathered)))
            lines = [equations[-1].line, *filter(None, [solve_at_once(work, equations[-1])])]
            work.record(CutJointStep(field=joint.field, at=joint.at, lines=lines))
        return [equation for equation in equations if open_names(work, equation.form)]

    def _balances(self) -> list[Equation]:
        work = self.work
        last = [reaction.at for reaction in work.reactions if not reaction.is_moment][-1]
        balances = [*(Balance(hinge.at, "left") for hinge in work.beam.hinges), Balance(last), VERTICAL]
        return [FreeBody(work).write(balance) for balance in balances]

    def prepare(self, field: Field) -> None:
        if field not in KINEMATIC:
            return
        self.sums.introduce()
        if self.loading.released.props and not self.work.degree and self.work.log.first_time("slides"):
            settle(self.work, self._compatibility())
        if any(question.form in WHOLE_CURVE and question.field in KINEMATIC for question in self.work.questions):
            self.sums.find_movements()

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        parts = self.sums.at_point(self.loading.released.member_at(at, side == "left"), field, at)
        return PointValue(self.sums.value(parts).get(None, S.Zero), self.sums.sides(parts), scaled=False)

    def derive_bending(self, field: Field) -> DerivedCurve:
        members = sorted(self.loading.released.members, key=lambda member: self.work.rank[member.start])
        sums = [item for member in members for item in self.sums.along(member, field)]
        return DerivedCurve(Curve(self.work.frame, pieces=[piece for piece, _ in sums]), [source for _, source in sums])


def _entries(parts: list[Contribution]) -> list[tuple[Name | None, Expr]]:
    return [entry for part in parts for entry in part.value.items()]


LACKS = {
    Feature.GUIDE_AND_HINGE: "its tables have no case that is held by a guide and a hinge; use `method: macaulay`",
    Feature.STEP_IN_SPAN: "its tables have no case for a span whose stiffness changes; use `method: moment-area`",
}
METHOD = Method("superposition", "superposition", Superposition, Superposition, LACKS)
