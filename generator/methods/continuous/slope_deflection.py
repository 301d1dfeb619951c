"""The slope-deflection method: end moments in the joints' rotations, which the joints' equilibrium then gives."""

import math
from collections.abc import Sequence
from itertools import groupby

from sympy import Expr, Rational, S

from ...mechanics.linear import LinearForm, form_of
from ...model.quantities import Field
from ...model.units import MOMENT
from ...steps.notation import Amount, Line, Multiple, Name, Node, group, line, node, over, times, total, unless_brief
from ...working.results import scaled_dimension
from ...working.term_notation import signed
from ..elimination import LARGEST_CLEARED, Equation, reduced, settle
from ..method import Method
from .load_table import length_letter
from .span_by_span import CONTINUOUS_LACKS, SpanBySpan
from .spans import CutSpan, SpanEnd
from .steps import EndMomentsStep, JointsStep, JointStep, MemberEquationsStep
from .writing import equated, factor, linear_terms, multiple, needs_fractions, noted, put


def _by_span(lines: dict[SpanEnd, Line]) -> list[list[Line]]:
    return [[lines[end] for end in ends] for _, ends in groupby(lines, lambda end: end.span)]


def _common_denominator(sizes: Sequence[Expr]) -> int:
    """Of an equation's coefficients, if clearing it helps; else 1."""
    numbers = [size for size in sizes if isinstance(size, Rational)]
    scale = math.lcm(*(number.q for number in numbers))
    helps = len(numbers) == len(sizes) > 1 and all(abs(number * scale) < LARGEST_CLEARED for number in numbers)
    return scale if helps else 1


class SlopeDeflection(SpanBySpan):
    """The unknowns are the rotations times the reference stiffness, positive the same way as the end moments."""

    @property
    def _renamed(self) -> bool:
        """Whether theta is needed for slopes of the other sign."""
        return self.bends and self.beam.turn == self.work.sense

    def _unknown(self, at: Expr) -> Name:
        return Name("carried_rotation" if self._renamed else "carried_slope", self.work.letters[at])

    def rotation(self, at: Expr) -> tuple[int, Name] | None:
        sign = -self.beam.turn * self.work.sense
        if self._unknown(at) in self.work.known:
            return sign, self._unknown(at)
        twin = self.beam.twins.get(self.beam.joints[at][0])
        return (-sign, self._unknown(twin.at)) if twin and twin.at in self.beam.free_joints else None

    def find_moments(self) -> None:
        work, beam, ends, joints = self.work, self.beam, self.beam.open_ends, self.beam.free_joints
        self.table.look_up([end for end in beam.worked if not end.span.overhang], self.turn)
        work.known.dimensions |= {self._unknown(at): scaled_dimension(Field.SLOPE) for at in joints}
        chords = [self._chord_line(span) for span in dict.fromkeys(end.span for end in ends) if self._chord(span) != 0]
        stated = {end: self._member(end) for end in ends}
        fractions = needs_fractions(form for form, _ in stated.values())
        members = {end: self._member_equation(end, *stated[end], fractions) for end in ends}
        central = next((end for end in ends if beam.is_central(end.span) and end.at in joints), None)
        assert self.turn is not None
        work.record(
            MemberEquationsStep(
                turn=self.turn,
                renamed=self._renamed,
                length=length_letter(beam),
                walls=list(dict.fromkeys(end.at for end in ends if beam.is_held(end.at))),
                short=[end.at for end in beam.worked if beam.is_pinned(end)],
                long=any(not beam.is_pinned(end.far) for end in ends),
                mirror=central and line(self._unknown(central.far.at), signed(-1, self._unknown(central.at))),
                chords=chords,
                spans=_by_span({end: member.line for end, member in members.items()}),
            )
        )
        if joints:
            work.record(JointsStep(couples=any(beam.couples[at] != 0 for at in joints)))
            settle(work, [self._joint(at, members, fractions) for at in joints])
            turning = {end: member for end, member in members.items() if beam.moment(end) not in work.known}
            spans = _by_span({end: self._end_moment(end, member.form, fractions) for end, member in turning.items()})
            work.record(EndMomentsStep(sources=[member.line for member in turning.values()], spans=spans))

    def _chord(self, span: CutSpan) -> Expr:
        """Its rotation, times the reference stiffness."""
        work = self.work
        return work.tidy(self.beam.turn * work.curvature.rigidity * self.beam.fall(span.ends[1]) / span.length)

    def _chord_line(self, span: CutSpan) -> Line:
        work, fall = self.work, self.beam.turn * self.beam.fall(span.ends[1])
        sign, name = work.symbols.typical_sign(fall), times(work.stiffness, self.beam.name("psi", span.ends[0]))
        filled = signed(sign, over(times(work.curvature.rigidity, factor(sign * fall)), span.length))
        return line(name, filled, Amount(self._chord(span), scaled_dimension(Field.SLOPE)))

    def _member(self, end: SpanEnd) -> tuple[LinearForm, Node]:
        """The end moment, collected and as the formula gives it."""
        work, beam, span, far, table = self.work, self.beam, end.span, end.far, self.table
        short, chord = beam.is_pinned(far), self._chord(span)
        stiffness, near, sway = (3, 1, 1) if short else (2, 2, 3)
        turning = [] if beam.is_held(end.at) else [(self._unknown(end.at), S(near))]
        if not (short or beam.is_held(far.at)):
            turning.append(
                (self._unknown(end.at), S.NegativeOne) if far in beam.twins else (self._unknown(far.at), S.One)
            )
        swayed = signed(-1, times(sway, group(chord))) if chord != 0 else node(0)
        inner = total([*(Multiple(size, name) for name, size in turning), swayed])
        front = over(times(stiffness, factor(span.ratio)) if span.ratio != 1 else stiffness, span.length)
        terms: list[Node] = [times(front, group(inner))] if turning or chord != 0 else []
        scale, fixed = stiffness * span.ratio / span.length, table.value(end)
        terms += [put(work, table.name(end))] if fixed != 0 else []
        constant = fixed - scale * sway * chord
        if short:
            released = [
                (sign, name) for sign, name in ((1, beam.moment(far)), (-1, table.name(far))) if name in work.known
            ]
            change = total(put(work, name, sign) for sign, name in released)
            constant += sum(sign * work.known[name] for sign, name in released) / S(2)
            terms += [times(over(1, 2), group(change))] if change != node(0) else []
        form = form_of([*((name, scale * size) for name, size in turning), (None, constant)], work.algebra)
        return form, total(terms)

    def _member_equation(self, end: SpanEnd, form: LinearForm, filled: Node, fractions: bool) -> Equation:
        work, beam = self.work, self.beam
        if form.keys() <= {None}:
            return Equation(form, noted(work, beam.moment(end), MOMENT, form.get(None, S.Zero), filled))
        return Equation(form, line(beam.moment(end), unless_brief(filled), linear_terms(form.items(), fractions)))

    def _joint(self, at: Expr, members: dict[SpanEnd, Equation], fractions: bool) -> Equation:
        work, beam, ends = self.work, self.beam, self.beam.joints[at]
        couple = beam.turn * beam.couples[at]
        form = form_of([*(part for end in ends for part in members[end].form.items()), (None, -couple)], work.algebra)
        added = line(total(group(linear_terms(members[end].form.items(), fractions)) for end in ends), couple)
        lines = [added] * (len(ends) > 1) + [equated(work, form, fractions)]
        scale = _common_denominator([size for name, size in form.items() if name])
        if scale != 1:
            form = {name: work.tidy(scale * size) for name, size in form.items()}
            lines.append(equated(work, form))
        balance = line(total(map(beam.moment, ends)), couple)
        work.record(
            JointStep(at=at, sources=[members[end].line for end in ends], balance=balance, scale=scale, lines=lines)
        )
        return Equation(form, lines[-1])

    def _end_moment(self, end: SpanEnd, form: LinearForm, fractions: bool) -> Line:
        work = self.work
        filled = total(
            [*(multiple(work, size, name, fractions) for name, size in form.items() if name), form.get(None, S.Zero)]
        )
        return noted(work, self.beam.moment(end), MOMENT, reduced(work, form).get(None, S.Zero), unless_brief(filled))


METHOD = Method(
    "slope-deflection", "slope_deflection", SlopeDeflection, SlopeDeflection, CONTINUOUS_LACKS, by_spans=True
)
