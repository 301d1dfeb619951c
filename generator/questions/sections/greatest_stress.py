"""The greatest stress, on a beam of one section or of several."""

from collections.abc import Callable
from dataclasses import replace

from sympy import Expr, S

from ...mechanics.extremes import DependsOnSizes
from ...model.expressions import symbols_in
from ...model.quantities import Field, Quantity
from ...model.units import STRESS
from ...steps.notation import Name, line
from ...working.results import concluded
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from ..extremes.curve_search import undecided
from ..extremes.steps import PeakStep, StretchStep
from . import bending


def stretches_of(work: Structure, quantity: Quantity) -> list[tuple[Expr, Expr] | None]:
    """The stretch that a question covers; for stress, split wherever the section changes."""
    segments = work.beam.segments
    if quantity.field != Field.STRESS or all(segment.section == segments[0].section for segment in segments):
        return [quantity.stretch]
    whole = quantity.stretch or (S.Zero, work.length)
    return [part for s in segments if (part := work.order.overlap((s.start, s.end), whole))]


def greatest_stress(work: Working, quantity: Quantity, greatest_moment: Callable[[Quantity], Answer]) -> Answer:
    stretches = stretches_of(work, quantity)
    best: Answer | None = None
    largest: Expr = S.Zero
    for stretch in stretches:
        if stretch and stretches[1:]:
            work.record(StretchStep(start=stretch[0], end=stretch[1]))
        moment = greatest_moment(replace(quantity, field=Field.MOMENT, stretch=stretch))
        if moment.formula is None:
            return replace(moment, quantity=quantity, dimension=STRESS)
        segment = work.curvature.segment_at(stretch[0] if stretch else S.Zero)
        stress = bending.stress(work, quantity, moment.formula, segment, final=not stretches[1:])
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
    amount = concluded(work, largest, STRESS, best.unit)[-1]
    result = line(Name("stress", tag="max"), amount, boxed=True)

    work.record(StretchStep(start=None, end=None))
    work.record(PeakStep(quantity=quantity, result=result, place=best.at.lines[0]))
    return replace(best, lines=(result,))
