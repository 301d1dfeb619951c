"""Clapeyron's equation of three moments, at each support whose bending moment is unknown."""

from collections.abc import Sequence

from sympy import Expr, S

from ...mechanics.linear import form_of
from ...model.units import MOMENT
from ...steps.notation import Name, Node, Operand, Product, group, line, node, over, times, total
from ...working.term_notation import collected, is_long, signed
from ..elimination import Equation, settle
from ..method import Method
from .load_table import length_letter
from .span_by_span import CONTINUOUS_LACKS, SpanBySpan
from .spans import SpanEnd
from .steps import PastCoupleStep, ThreeMomentsAtStep, ThreeMomentsStep
from .writing import equated, factor, put


class ThreeMoment(SpanBySpan):
    end_moments = False

    def find_moments(self) -> None:
        work, beam, ends = self.work, self.beam, self.beam.open_ends
        self.table.look_up(ends)
        walls = list(dict.fromkeys(end.at for end in ends if beam.is_held(end.at)))
        settles = any(beam.fall(end) != 0 for end in ends)
        work.record(ThreeMomentsStep(length=length_letter(beam), walls=walls, settles=settles))
        work.known.dimensions |= {beam.moment(end): MOMENT for end in ends}
        # Each side of a wall has an equation of its own.
        groups = [[end] if beam.is_held(end.at) else beam.joints[end.at] for end in ends]
        settle(work, [self._equation(group) for group in dict.fromkeys(map(tuple, groups))])
        for end in filter(self._is_past_couple, ends):
            work.record(PastCoupleStep(at=end.at, result=self.statics.past_joint(end)))

    def _is_past_couple(self, end: SpanEnd) -> bool:
        beam = self.beam
        return end.way > 0 and beam.couples[end.at] != 0 and not (beam.is_held(end.at) or beam.is_pinned(end))

    def _moment(self, end: SpanEnd) -> list[tuple[Name | None, Expr]]:
        """In the unknowns: with symmetry, a known value or the jump at a couple put in."""
        beam = self.beam
        end = beam.twins.get(end, end)
        if beam.is_pinned(end):
            return [(None, self.work.known[beam.moment(end)])]
        if self._is_past_couple(end):
            return [(beam.moment(beam.joints[end.at][0]), S.One), (None, beam.couples[end.at])]
        return [(beam.moment(end), S.One)]

    def _written(self, end: SpanEnd) -> Node:
        (name, size), *jump = self._moment(end)
        if name is None:
            return node(0) if size == 0 else self.beam.moment(end) if is_long(size) else group(size)
        return group(total([name, jump[0][1]])) if jump else name

    def _reduced(self, end: SpanEnd, item: Operand) -> Node:
        """Over the span's share of the reference stiffness."""
        ratio = end.span.ratio
        return times(1 / ratio, group(item)) if ratio != 1 and (1 / ratio).is_Integer else over(item, ratio)

    def _left_side(self, ends: Sequence[SpanEnd]) -> Node:
        lengths = [self._reduced(end, end.span.length) for end in ends]
        far = [times(self._written(end.far), group(length)) for end, length in zip(ends, lengths, strict=True)]
        if self._is_past_couple(ends[-1]):
            near = [times(2, self._written(end), group(length)) for end, length in zip(ends, lengths, strict=True)]
        else:
            near = [Product((node(2), self._written(ends[0]), group(total(lengths))))]
        return total([*near, *far] if ends[0].way > 0 else [far[0], *near, *far[1:]])

    def _equation(self, ends: Sequence[SpanEnd]) -> Equation:
        work, beam, rigidity = self.work, self.beam, self.work.curvature.rigidity
        parts: list[tuple[Name | None, Expr]] = []
        loads, chords = [], []
        for end in ends:
            span, fall, term = end.span, beam.fall(end), self.table.value(end)
            parts += [
                (name, weight * size * span.length / span.ratio)
                for weight, each in ((2, end), (1, end.far))[:: end.way]
                for name, size in self._moment(each)
            ]
            parts.append((None, term / span.ratio - 6 * rigidity * fall / span.length))
            if term != 0:
                sign = 1 if is_long(term) else work.symbols.typical_sign(term)
                loads.append(signed(-sign, self._reduced(end, put(work, self.table.name(end), sign))))
            if sign := work.symbols.typical_sign(fall):
                chords.append(signed(sign, over(sign * fall, span.length)))
        settlement = [times(6, factor(rigidity), group(total(chords)))] if chords else []
        form = form_of(parts, work.algebra)
        result = equated(work, form)
        last = ends[-1]
        jumps = self._is_past_couple(last)
        work.record(
            ThreeMomentsAtStep(
                at=last.at,
                far=last.far.at if beam.is_held(last.at) else None,
                jump=line(beam.moment(last), collected(dict(self._moment(last)))) if jumps else None,
                mirror=line(beam.moment(last.far), self._written(last)) if beam.is_central(last.span) else None,
                lines=[line(self._left_side(ends), total([*loads, *settlement])), result],
            )
        )
        return Equation(form, result)


METHOD = Method("three-moment", "three_moment", ThreeMoment, ThreeMoment, CONTINUOUS_LACKS, by_spans=True)
