"""The redundants from the conditions of compatibility, and the reactions that follow from them."""

from dataclasses import replace

from sympy import Expr, S

from ...mechanics import linear
from ...mechanics.terms import differentiated
from ...model.quantities import Field
from ...steps.notation import Line, LineSide, Node, line, total, unless_brief
from ...steps.step import RecordedStep
from ...working.results import field_name, scaled
from ...working.structure import Reaction
from ...working.term_notation import collected, put_in, signed, with_known, worked_out
from ..boundary_conditions import condition_of
from ..elimination import Equation, found, open_names, settle, solve_at_once
from ..statics.cuts import terms_left_of, use_resultants
from ..statics.equilibrium import VERTICAL, Balance, FreeBody, Mirror, mirror_of
from ..statics.hinged_body import CutBody
from ..statics.redundants import Joint
from ..statics.steps import MirroredStep, RemainingReactionsStep
from .case_figures import released_beam
from .steps import (
    CompatibilityStep,
    CutJointStep,
    JointReactionsStep,
    LevelJointStep,
    ReleaseStep,
    RestoreJointStep,
    RestoreSupportStep,
    RestoringStep,
    SpanReactionsStep,
    TiedReactionsStep,
)
from .sums import CaseSum, CaseSums


class Compatibility:
    def __init__(self, sums: CaseSums) -> None:
        self.work, self._sums, self._released = sums.work, sums, sums.loading.released
        self._release: list[RecordedStep] = []
        # A condition that stands alone is solved where it is written.
        self._alone = len(self._released.restored) == 1 and not (self._released.tied and self.work.degree)

    def find_redundants(self) -> None:
        work, released = self.work, self._released
        step = ReleaseStep(
            reactions=len(work.reactions),
            redundants=released.redundants,
            joints=released.joints,
            picture=released_beam(released),
            twins=[line(name, signed(sign, twin)) for name, (sign, twin) in released.mirror.items()],
        )
        self._release = [work.record(step)]
        equations = self.conditions()
        if released.tied:
            work.record(TiedReactionsStep(names=released.tied))
            settle(work, [*equations, *self._cut_hinges(), *self._balances()])
            return
        settle(work, equations)
        self._mirrored(released.mirror)
        if released.release.parted and not released.is_simple_spans:
            CutBody(work, released.joints).find_rest()
            return
        if released.joints:
            work.record(JointReactionsStep())
        else:
            self._equal_pair()
        if released.release.parted:
            self._span_by_span()
        elif pending := self._cut_hinges():
            settle(work, [*pending, *self._balances()])

    def conditions(self) -> list[Equation]:
        released, sums = self._released, self._sums
        sums.introduce()
        guides = [body.members[0].held[0] for body in released.bodies if body.prop is not None]
        self.work.record(CompatibilityStep(count=self.work.degree, guides=guides))
        sums.solving = True
        equations = [self._restore(item) for item in released.restored]
        sums.solving = False
        return equations

    def _restore(self, item: Joint | Reaction) -> Equation:
        work, compared = self.work, self._released.compared(item)
        member, field, at = compared[0]
        if self._released.restored[1:]:
            work.record(RestoringStep(field=field, at=at))
        first, *other = (self._sums.at_point(*value) for value in compared)
        work.log.use(*self._release)
        if other:
            return self._restore_joint(field, at, first, other[0])
        if isinstance(item, Joint):
            equation, lines = self._equate(total([]), {}, first)
            work.record(LevelJointStep(member=member, at=at, lines=lines, legends=first.legends))
            return equation
        condition = condition_of(work, item)
        equation, lines = self._equate(condition.written, condition.target, first)
        work.record(
            RestoreSupportStep(
                support=item.support, field=field, statement=condition.statement, lines=lines, legends=first.legends
            )
        )
        return equation

    def _restore_joint(self, field: Field, at: Expr, left: CaseSum, right: CaseSum) -> Equation:
        work, name = self.work, field_name(self.work, field, at)
        lines = [
            line(scaled(work, field, replace(name, tag=side)), *value.sides, *self._gathered(value))
            for side, value in (("left", left), ("right", right))
        ]
        form = linear.less_multiple(left.value, S.One, right.value, work.algebra)
        equation = self._rearranged(form)
        lines += [equation.line, *self._solved(equation)]
        work.record(RestoreJointStep(field=field, at=at, lines=lines, legends=[*left.legends, *right.legends]))
        return equation

    def _gathered(self, value: CaseSum) -> list[LineSide]:
        """A last side, if like terms are left to add, or there is only one."""
        entries = sum(map(len, value.parts))
        return [collected(value.value)] * (entries == 1 or entries > len(value.value))

    def _equate(self, written: Node, target: linear.LinearForm, value: CaseSum) -> tuple[Equation, list[Line]]:
        """A sum and what it must come to, times the stiffness."""
        form = linear.less_multiple(value.value, S.One, target, self.work.algebra)
        lines = [line(written, *value.sides, *self._gathered(value))]
        equation = self._rearranged(form) if target else Equation(form, lines[0])
        return equation, [*lines, *[equation.line] * bool(target), *self._solved(equation)]

    def _rearranged(self, form: linear.LinearForm) -> Equation:
        """With the unknowns on the left, the first of them positive."""
        sign = self.work.symbols.typical_sign(form[open_names(self.work, form)[0]])
        form = {name: sign * size for name, size in form.items()}
        unknowns: linear.LinearForm = {name: size for name, size in form.items() if name}
        return Equation(form, line(collected(unknowns), -form.get(None, S.Zero)))

    def _solved(self, equation: Equation) -> list[Line]:
        return list(filter(None, [solve_at_once(self.work, equation)])) if self._alone else []

    def _mirrored(self, mirror: Mirror) -> None:
        work = self.work
        if lines := [found(work, name, s * work.known[twin], signed(s, twin)) for name, (s, twin) in mirror.items()]:
            work.record(MirroredStep(lines=lines))

    def _equal_pair(self) -> None:
        """Two forces that are left on a symmetric beam need only the vertical balance."""
        work = self.work
        left = [reaction.name for reaction in work.reactions if reaction.name not in work.known]
        if len(left) != 2 or any(r.is_moment for r in work.reactions if r.name in left) or not work.symmetric:
            return
        if mirror_of(work).get(left[1]) == (1, left[0]):
            mirror, statics = {left[1]: (1, left[0])}, FreeBody(work)
            work.record(RemainingReactionsStep(names=left))
            work.log.use(work.record(MirroredStep(lines=[line(left[1], left[0])])))
            statics.write(VERTICAL, mirror)
            self._mirrored(mirror)

    def _span_by_span(self) -> None:
        """Each reaction from the spans that rest on it. Those that are asked for are set out together."""
        work, released = self.work, self._released
        unknown = [reaction for reaction in work.reactions if reaction.name not in work.known]
        mirror = mirror_of(work) if work.symmetric else {}
        mirror = {r.name: mirror[r.name] for r in unknown if r.name in mirror and not self._only_right(r, mirror)}
        first, *others = (reaction for reaction in unknown if reaction.name not in mirror)
        work.record(CutJointStep(field=Field.MOMENT, at=released.hinges[0], lines=[self._from_spans(first)]))
        asked = [reaction for reaction in others if work.is_asked(reaction)]
        for group in filter(None, [asked, *([reaction] for reaction in others if reaction not in asked)]):
            shared = any(reaction.at in released.hinges for reaction in group)
            work.record(SpanReactionsStep(shared=shared, lines=[self._from_spans(reaction) for reaction in group]))
        self._mirrored(mirror)

    def _only_right(self, reaction: Reaction, mirror: Mirror) -> bool:
        """Whether a reaction of the right half is asked for without its twin."""
        asked = {other.name for other in self.work.reactions if self.work.is_asked(other)}
        return reaction.name in asked and mirror[reaction.name][1] not in asked

    def _from_spans(self, reaction: Reaction) -> Line:
        bodies = [body for body in self._released.bodies if reaction.at in body.members[0].held]
        shares = [self._sums.loading.support_share(body, reaction.at) for body in bodies]
        sides: list[LineSide] = [total(node for _, nodes in shares for node in nodes)]
        sides += [unless_brief(total(value for value, _ in shares))] * (len(shares) > 1)
        return found(self.work, reaction.name, self.work.algebra.total(value for value, _ in shares), *sides)

    def _cut_hinges(self) -> list[Equation]:
        """Record what the shear at each hinge says of the reactions to its left. Return the equations still open."""
        work, equations = self.work, []
        for joint in (joint for joint in self._released.joints if joint.field == Field.SHEAR):
            before = work.points[work.rank[joint.at] - 1]
            use_resultants(work, before)
            terms = with_known(work, differentiated(terms_left_of(work, before, work.reactions), work.algebra), True)
            form = linear.form_of([*worked_out(work, terms, joint.at), (joint.name, S.NegativeOne)], work.algebra)
            gathered = collected({name: size for name, size in form.items() if name != joint.name})
            equations.append(Equation(form, line(joint.name, put_in(work, terms, joint.at), gathered)))
            lines = [equations[-1].line, *filter(None, [solve_at_once(work, equations[-1])])]
            work.record(CutJointStep(field=joint.field, at=joint.at, lines=lines))
        return [equation for equation in equations if open_names(work, equation.form)]

    def _balances(self) -> list[Equation]:
        work = self.work
        last = [reaction.at for reaction in work.reactions if not reaction.is_moment][-1]
        balances = [*(Balance(at, "left") for at in self._released.hinges), Balance(last), VERTICAL]
        statics = CutBody(work, [joint for joint in self._released.joints if joint.field == Field.MOMENT])
        return [statics.write(balance) for balance in balances]
