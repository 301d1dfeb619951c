"""The greatest value of a field, and its position."""

from dataclasses import replace

from sympy import Expr, S

from ...mechanics.extremes import CriticalPoint, DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.expressions import symbols_in
from ...model.quantities import FIELD_DIMENSIONS, Field, Quantity
from ...model.units import STRESS
from ...steps.notation import Amount, Name, line
from ...working.results import KINEMATIC, answer_unit, concluded, field_name
from ...working.structure import Structure
from ..answer import Answer
from ..point_values import PointValues
from .curve_search import CurveSearch, position_answer, undecided
from .steps import NoPeakStep, PeakStep, StretchStep


def sign_sought(work: Structure, quantity: Quantity) -> int:
    return {None: 0, "sagging": 1, "hogging": -1, "upward": work.sense, "downward": -work.sense}[quantity.sense]


def field_searched(quantity: Quantity) -> Field:
    """The stress is greatest where the moment is."""
    assert quantity.field is not None
    return Field.MOMENT if quantity.field == Field.STRESS else quantity.field


def stretches_of(work: Structure, quantity: Quantity) -> list[tuple[Expr, Expr] | None]:
    """The stretch that a question covers; for stress, split wherever the section changes."""
    segments = work.beam.segments
    if quantity.field != Field.STRESS or all(segment.section == segments[0].section for segment in segments):
        return [quantity.stretch]
    whole = quantity.stretch or (S.Zero, work.length)
    return [part for s in segments if (part := work.order.overlap((s.start, s.end), whole))]


class Maxima:
    """Each search is shown once, however many questions rest on it."""

    def __init__(self, solver: CurveSolver, values: PointValues) -> None:
        self.solver, self.work, self.values = solver, solver.work, values
        self._found: dict[Quantity, tuple[CriticalPoint, Expr]] = {}

    def greatest(self, quantity: Quantity, final: bool = True) -> Answer:
        assert quantity.field is not None
        if quantity.field == Field.STRESS:
            return self._greatest_stress(quantity)
        work, field, again = self.work, quantity.field, quantity in self._found
        name = Name(field_name(work, field).letter, tag="max")
        until, equals = None, list[Amount]()
        if not again:
            search, sign = CurveSearch(self.solver, field, quantity.stretch), sign_sought(work, quantity)
            try:
                winner = search.survey.greatest(sign)
            except DependsOnSizes as depends:
                return undecided(work, quantity, depends)
            if winner is None:
                work.record(NoPeakStep(quantity=quantity))
                return Answer(quantity, FIELD_DIMENSIONS[field], S.Zero, S.Zero, lines=(line(name, 0),))
            self._found[quantity] = search.show_greatest(quantity, winner, sign, self.values)
            until, equals = search.equals_of(winner)
        spot, carried = self._found[quantity]
        answer = self.values.final(quantity, field, name, carried, [], divided=True, boxed=final)
        at = position_answer(work, quantity, spot)
        work.record(
            PeakStep(
                quantity=quantity,
                again=again,
                until=until,
                equals=equals,
                result=answer.lines[0],
                place=at.lines[0],
                at=spot.at if spot.at in work.letters else None,
                side=spot.mark.side,
                direction=answer.direction if final else None,
                divide=field in KINEMATIC,
            )
        )
        return replace(answer, exact=spot.exact, at=at)

    def _greatest_stress(self, quantity: Quantity) -> Answer:
        work = self.work
        stretches = stretches_of(work, quantity)
        best: Answer | None = None
        largest: Expr = S.Zero
        for stretch in stretches:
            if stretch and stretches[1:]:
                work.record(StretchStep(start=stretch[0], end=stretch[1]))
            moment = self.greatest(replace(quantity, field=Field.MOMENT, stretch=stretch), final=False)
            if moment.formula is None:
                return replace(moment, quantity=quantity, dimension=STRESS)
            segment = work.curvature.segment_at(stretch[0] if stretch else S.Zero)
            stress = self.values.stress(quantity, moment.formula, segment, final=not stretches[1:])
            assert stress.value is not None
            excess = work.tidy(stress.value - largest)
            sign = work.symbols.sign(excess) if best else 1
            if sign is None:
                return undecided(work, quantity, DependsOnSizes(symbols_in(excess)))
            if sign > 0:
                best, largest = replace(stress, at=moment.at, exact=moment.exact), stress.value
        assert best is not None and best.at is not None
        if not stretches[1:]:
            return best
        amount = concluded(work, largest, STRESS, answer_unit(work, Field.STRESS))[-1]
        result = line(Name("stress", tag="max"), amount, boxed=True)

        work.record(StretchStep(start=None, end=None))
        work.record(PeakStep(quantity=quantity, result=result, place=best.at.lines[0]))
        return replace(best, lines=(result,))
