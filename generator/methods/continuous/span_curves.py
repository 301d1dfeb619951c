"""Shear, moment, slope and deflection in each span, from that span's own loads and end moments."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.curves import Curve, Piece, piece_of_terms
from ...mechanics.linear import form_of
from ...mechanics.terms import Term, differentiated, integrated, merged
from ...model.quantities import REACTION_FORMS, Field, Form, Quantity, Side
from ...steps.notation import Amount, Line, Name, Node, line, times, total, unless_brief
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, scaled, scaled_dimension
from ...working.term_notation import collected, evaluation, put_in, signed, with_known, worked_out, written
from ...working.working import Working
from ..elimination import isolated
from ..integration.steps import ReadOffStep
from ..solvers import CurveSolver, DerivedCurve, PointValue, in_one_line
from ..statics.cuts import RegionEquation, along_beam
from .free_bodies import SpanStatics
from .span_values import STATIC, SpanValues
from .spans import CutBeam, CutSpan, SpanEnd
from .steps import (
    AtSupportStep,
    MomentsAskedStep,
    SlopeAtSupportStep,
    SpanBracketsStep,
    SpanCondition,
    SpanCurveStep,
    SpanCutStep,
    SpanEquationsStep,
    SpanEquationStep,
)
from .writing import factor, noted


def _surveys(quantity: Quantity) -> bool:
    """Whether it rests on the shape of the shear or the moment diagram."""
    action = quantity.action
    return action.form == Form.ZERO_SHEAR or (
        action.field in STATIC and action.form in (Form.DIAGRAM, Form.MAX, Form.MAX_POSITION)
    )


class SpanCurves(CurveSolver):
    """Every span is worked, and the sheet keeps those that an answer rests on."""

    # Whether neighbouring spans have exactly the same slope at their support.
    smooth = True

    def __init__(self, work: Working, beam: CutBeam) -> None:
        super().__init__(work)
        self.beam, self.statics = beam, SpanStatics(work, beam)
        self._equations: dict[Field, dict[CutSpan, RegionEquation]] = {}
        self._values = SpanValues(self.statics)
        # The steps up to the last of the support moments.
        self.moment_steps: set[RecordedStep] = set()

    def rotation(self, at: Expr) -> tuple[int, Name] | None:
        """The carried slope at a support, as a sign and an unknown, if the method has found it."""
        return None

    def prepare(self, field: Field) -> None:
        if field in self._equations:
            return
        if field != Field.MOMENT:
            self.prepare(Field.MOMENT)
        elif self.work.problem.solve_for is None and any(map(_surveys, self.work.questions)):
            self._values.walk()
        pieces = self.beam.pieces
        self.work.log.pending.clear()
        self.work.record(SpanEquationsStep(field=field))
        self._equations |= {each: {} for each in (KINEMATIC if field in KINEMATIC else [field])}
        # An overhang turns with the span beside it.
        for span in sorted(pieces, key=lambda piece: piece.overhang and field in KINEMATIC):
            if field in KINEMATIC:
                self._bend(span)
            else:
                self._cut(span, field)

    def _state(self, span: CutSpan, field: Field, terms: list[Term]) -> Line:
        """Terms that start with the span need no Macaulay's brackets."""
        name = scaled(self.work, field, Name("theta" if field == Field.SLOPE else field.value))
        body = total(written([term], live=term.at == span.start) for term in terms)
        ranged = field not in KINEMATIC and len(self.beam.pieces) > 1
        result = line(name, body, stretch=(span.start, span.end) if ranged else None)
        self._equations[field][span] = RegionEquation(span.start, span.end, terms, result)
        return result

    def _cut(self, span: CutSpan, field: Field) -> None:
        work, beam, left, source = self.work, self.beam, span.ends[0], None
        if field == Field.SHEAR:
            moment = self._equations[Field.MOMENT][span]
            terms, source = differentiated(moment.terms, work.algebra), moment.line
        else:
            shares = [term for load in span.loads for term in load.moment_terms(work.algebra) if term.at != span.end]
            terms = along_beam(work, merged(shares, work.algebra))
            if span.start in beam.supports:
                ends = beam.sagging(left) * work.known[beam.moment(left)], work.known[self.statics.force(left)]
                terms = [Term(size, span.start, power) for power, size in enumerate(ends) if size != 0] + terms
        if any(term.at != span.start for term in terms):
            work.log.once("brackets", SpanBracketsStep)
        result = self._state(span, field, terms)
        work.record(SpanEquationStep(start=span.start, end=span.end, source=source, result=result))

    def _carried(self, field: Field, at: Expr) -> Name:
        return Name(f"carried_{field.value}", self.work.letters[at])

    def _settled(self, at: Expr) -> tuple[Node, Expr]:
        """The carried deflection of a support: as written, and its value."""
        work = self.work
        rise, rigidity = -work.sense * self.beam.supports[at].settlement, work.curvature.rigidity
        return times(rigidity, factor(rise) if rise != 0 else 0), work.tidy(rigidity * rise)

    def _slope_found(self, at: Expr) -> Expr | None:
        work, name = self.work, self._carried(Field.SLOPE, at)
        if self.beam.is_held(at):
            return S.Zero
        if name not in work.known and (rotation := self.rotation(at)):
            sign, own = rotation
            pending, work.log.pending = work.log.pending, {}
            result = noted(work, name, scaled_dimension(Field.SLOPE), sign * work.known[own], signed(sign, own))
            work.record(SlopeAtSupportStep(at=at, source=None, result=result))
            work.log.pending = pending
        return work.known.get(name)

    def _slope_from_span(self, at: Expr) -> None:
        """At the last support, for the overhang beyond it."""
        work, last = self.work, self._equations[Field.SLOPE][self.beam.spans[-1]]
        sides, value = evaluation(work, self._live(last, at, "left")[0], at)
        result = noted(work, self._carried(Field.SLOPE, at), scaled_dimension(Field.SLOPE), value, *sides)
        work.record(SlopeAtSupportStep(at=at, source=last.line, result=result))

    def _bend(self, span: CutSpan) -> None:
        """Integrate from the span's left end, so that the constants are the slope and the deflection there."""
        work, start, supported = self.work, span.start, span.start in self.beam.supports
        if supported and span.overhang and self._slope_found(start) is None:
            self._slope_from_span(start)
        moment = self._equations[Field.MOMENT][span]
        terms = work.curvature.of_moment(moment.terms, start, work.sense)
        known = {Field.SLOPE: self._slope_found(start), Field.DEFLECTION: self._settled(start)[1]} if supported else {}
        starting, lines, unknown = [], [], []
        for field in KINEMATIC:
            name, value = self._carried(field, start), known.get(field)
            terms = integrated(terms, work.algebra)
            if value is None:
                work.known.dimensions[name] = scaled_dimension(field)
                terms.insert(0, Term(S.One, start, 0, unknown=name))
                unknown.append(field)
            else:
                terms = [Term(value, start, 0)] * (value != 0) + terms
                sides = [self._settled(start)[0]] * (field == Field.DEFLECTION)
                starting.append(line(name, *sides, Amount(value, scaled_dimension(field))))
            lines.append(self._state(span, field, terms))
        conditions = [self._impose(span, field) for field in (KINEMATIC[-len(unknown) :] if unknown else ())]
        for field in KINEMATIC:
            equation = self._equations[field][span]
            self._equations[field][span] = equation._replace(terms=with_known(work, equation.terms))
        work.record(
            SpanCurveStep(
                start=start,
                end=span.end,
                source=moment.line,
                ratio=span.ratio,
                starting=starting,
                slope=lines[0],
                deflection=lines[1],
                conditions=conditions,
            )
        )

    def _impose(self, span: CutSpan, field: Field) -> SpanCondition:
        """The condition at the span's right end, which gives one constant."""
        work, at = self.work, span.end
        value = self._slope_found(at) if field == Field.SLOPE else self._settled(at)[1]
        assert value is not None
        terms = with_known(work, self._live(self._equations[field][span], at, "left")[0])
        parts = worked_out(work, terms, at)
        sides = unless_brief(put_in(work, terms, at)), collected(form_of(parts, work.algebra))
        target = value if field == Field.SLOPE else self._settled(at)[0]
        result = isolated(work, form_of([*parts, (None, -value)], work.algebra))
        support = self.beam.supports[at] if field == Field.DEFLECTION or self.beam.is_held(at) else None
        return SpanCondition(field=field, at=at, support=support, lines=[line(target, *sides), result])

    def _live(self, equation: RegionEquation, at: Expr, side: Side) -> tuple[list[Term], list[Expr]]:
        """The terms that count at a point, and the positions of the brackets that drop out there."""
        is_live = self.work.frame.is_live
        live = [t for t in equation.terms if t.at == equation.start or is_live(t, at, "left" if t.power else side)]
        reached = {term.at for term in live}
        return live, list(dict.fromkeys(term.at for term in equation.terms if term.at not in reached))

    @cached_property
    def _listed(self) -> list[Quantity]:
        """The moments at supports that are asked for. They are given together, where the method finds them."""
        problem = self.work.problem
        asked = [q for q in problem.find if q.form not in REACTION_FORMS and problem.solve_for is None]
        shared = {q.at for q in asked if (q.form, q.field) != (Form.VALUE, Field.MOMENT)}
        return [q for q in asked if q.at in self.beam.supports and (q.of_each_support or q.at not in shared)]

    def given_as_bending(self, at: Expr) -> bool:
        """Whether the bending moment at an end stands for the wall's couple among `reactions`, being the same size."""
        apart = Quantity("", Form.REACTION_MOMENT, at=at) in self.work.questions or self.beam.couples[at] != 0
        return not (apart or self.beam.joints[at][1:]) and any(quantity.at == at for quantity in self._listed)

    def repeats(self, quantity: Quantity) -> bool:
        return quantity.form == Form.REACTION_MOMENT and self.given_as_bending(quantity.positions[0])

    def stated(self, quantity: Quantity) -> Sequence[Line]:
        if quantity.form == Form.DIAGRAM and quantity.field in STATIC:
            return self._values.for_diagram(quantity.field)
        if quantity not in self._listed:
            return ()
        return [self.work.known.source(self.beam.moment(end)) for end in self.beam.joints[quantity.positions[0]]]

    @property
    def has_ordinates(self) -> bool:
        return self._values.complete

    def found_at(self, field: Field, at: Expr) -> Expr | None:
        work = self.work
        for peak in self._values.peaks:
            if work.tidy(work.symbols.resolved(peak.at - at)) == 0:
                work.log.use(peak.source)
                return peak.value if field == Field.MOMENT else S.Zero
        return None

    def arranged(self, steps: list[RecordedStep]) -> list[RecordedStep]:
        asked: set[RecordedStep] = {step for step in steps if isinstance(step, MomentsAskedStep)}
        asked.update(*(pair for pair in pairwise(steps) if isinstance(pair[0], AtSupportStep) and pair[0].listed))
        return sorted(steps, key=lambda step: (step not in self.moment_steps, step not in asked))

    def _moment_name(self, end: SpanEnd) -> Name | None:
        """At a wall at the end of the beam. The letter alone is the wall's couple, if the sheet has that."""
        wall = self.work.reaction_at(end.at, True)
        if wall is None or self.beam.joints[end.at][1:]:
            return None
        taken = self.work.is_asked(wall) and not self.given_as_bending(end.at)
        return Name("moment", self.work.letters[end.at], ("right" if end.way > 0 else "left") * taken)

    def _at_support(self, field: Field, span: CutSpan, at: Expr) -> PointValue | None:
        work, beam, end = self.work, self.beam, span.ends[at != span.start]
        held = field == Field.DEFLECTION or (field == Field.SLOPE and beam.is_held(at))
        sides: list[Node] = []
        if field == Field.DEFLECTION:
            settled, value = self._settled(at)
            sides = [settled]
        elif field == Field.SLOPE and not held and (rotation := self.rotation(at)):
            sign, name = rotation
            value, sides = sign * work.known[name], [signed(sign, name)] * (name != self._carried(field, at))
        elif field == Field.SLOPE:
            own = self.smooth or end.way > 0 or span.overhang
            if (slope := self._slope_found(at) if held or own else None) is None:
                return None
            value = slope
        else:
            of_moment = field == Field.MOMENT
            sign, name = (beam.sagging(end), beam.moment(end)) if of_moment else (end.way, self.statics.force(end))
            value, sides = sign * work.known[name], [signed(sign, name)]
        listed = field == Field.MOMENT and any(quantity.at == at for quantity in self._listed)
        if listed:
            work.log.once("moments asked", lambda: MomentsAskedStep(quantities=self._listed))
        by_symmetry = field == Field.SLOPE and not beam.supports[at].gives_moment
        work.record(
            AtSupportStep(
                field=field, at=at, held=held, listed=listed, support=None if by_symmetry else beam.supports[at]
            )
        )
        called = self._moment_name(end) if field == Field.MOMENT else None
        return PointValue(value, sides if value != 0 or not held else [], name=called)

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        work, span = self.work, self.beam.piece_at(at, side)
        if at in self.beam.supports and (direct := self._at_support(field, span, at)):
            return direct
        if field in STATIC and self._values.complete and (known := self._values.found(field, at, side)):
            work.log.use(known.source)
            work.record(AtSupportStep(field=field, at=at, held=False, listed=False, support=None))
            return PointValue(known.value, ())
        if field in STATIC:
            filled, value = self._values.cut(span, field, at, side)
            work.record(SpanCutStep(field=field, start=span.start, at=at, side=work.side_shown(field, at, side)))
            return PointValue(value, [filled])
        equation = self._equations[field][span]
        live, dropped = self._live(equation, at, side)
        shown = work.side_shown(field, at, side)
        work.record(ReadOffStep(field=field, at=at, side=shown, source=equation.line, dropped=dropped))
        sides, value = evaluation(work, live, at)
        return in_one_line(work, field, value, sides)

    def derive(self, field: Field) -> DerivedCurve:
        self.prepare(field)
        work, pieces, sources, terms = self.work, [], [], []
        for span in self.beam.pieces:
            equation = self._equations[field][span]
            for start, end in pairwise(work.points[work.rank[span.start] : work.rank[span.end] + 1]):
                terms.append([term for term in equation.terms if work.rank[term.at] <= work.rank[start]])
                pieces.append(piece_of_terms(terms[-1], start, end, work.algebra))
                sources.append(equation.line)
        return DerivedCurve(Curve(work.frame, pieces=pieces), sources, written=terms)

    def relies_on(self, field: Field) -> Sequence[Field]:
        return []

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        if field != Field.DEFLECTION:
            return None
        return self._equations[Field.SLOPE][self.beam.piece_at(piece.start, "right")].line
