"""The greatest stress, on a beam of one section or of several."""

from collections.abc import Callable
from dataclasses import replace

from sympy import Expr, S

from ...mechanics.extremes import DependsOnSizes
from ...model.beam import Segment
from ...model.expressions import symbols_in
from ...model.quantities import ACTIONS, Form, Quantity, Sense, dimension_asked
from ...model.units import STRESS
from ...steps.notation import line
from ...working.results import concluded
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from ..extremes.curve_search import undecided
from ..extremes.steps import NoPeakStep, PeakStep, StretchStep
from . import bending
from .steps import BothMomentsStep, GreaterStressStep


def stretches_of(work: Structure, quantity: Quantity) -> list[tuple[Expr, Expr] | None]:
    """The stretch that a question covers; for stress, split wherever the section changes."""
    segments = work.beam.segments
    first = segments[0].section, segments[0].section_modulus
    if quantity.field not in ACTIONS or all((s.section, s.section_modulus) == first for s in segments):
        return [quantity.stretch]
    whole = quantity.stretch or (S.Zero, work.length)
    return [part for s in segments if (part := work.order.overlap((s.start, s.end), whole))]


def searches_for(work: Structure, quantity: Quantity) -> list[tuple[Quantity, Segment]]:
    """The greatest actions that may give a greatest stress. Tension and compression may come from either moment."""
    searches = []
    for stretch in stretches_of(work, quantity):
        segment = work.curvature.segment_at(stretch[0] if stretch else S.Zero)
        action = replace(quantity.action, form=Form.MAX, stretch=stretch)
        both = quantity.sense and segment.section and segment.section.lopsided
        senses: tuple[Sense | None, ...] = ("sagging", "hogging") if both else (None,)
        searches += [(replace(action, sense=sense), segment) for sense in senses]
    return searches


def greatest_stress(
    work: Working, quantity: Quantity, greatest_action: Callable[[Quantity], Answer], final: bool = True
) -> Answer:
    searches, several = searches_for(work, quantity), bool(stretches_of(work, quantity)[1:])
    start = len(work.log.steps)
    found: list[tuple[Answer, Segment]] = []
    stresses: list[Answer] = []

    def work_out(is_last: bool) -> None:
        for action, segment in found:
            assert action.formula is not None
            stress = bending.stress(work, quantity, action.formula, segment, final and is_last)
            stresses.append(replace(stress, at=action.at, exact=action.exact and stress.exact))
        found.clear()

    for search, segment in searches:
        if search.stretch and several and search.sense != "hogging":
            work.record(StretchStep(start=search.stretch[0], end=search.stretch[1]))
        action = greatest_action(search)
        if action.formula is None:
            return replace(action, quantity=quantity, dimension=dimension_asked(Form.MAX, quantity.field) or STRESS)
        found += [(action, segment)] * (action.at is not None)
        if several:
            work_out(False)
    # A moment that never has one of its signs needs no remark, since the question is not about that moment.
    work.log.steps[start:] = [step for step in work.log.steps[start:] if not isinstance(step, NoPeakStep)]
    if found[1:] and work.log.first_time("both moments"):
        work.log.steps.insert(start, BothMomentsStep(quantity=quantity))
    alone = len(found) == 1
    work_out(alone)
    if not stresses:
        return bending.stress(work, quantity, S.Zero, searches[0][1], final)
    best = stresses[0]
    for stress in stresses[1:]:
        assert stress.value is not None and best.value is not None
        excess = work.tidy(stress.value - best.value)
        if (sign := work.symbols.sign(excess)) is None:
            return undecided(work, quantity, DependsOnSizes(symbols_in(excess)))
        best = stress if sign > 0 else best
    assert best.at is not None and best.value is not None
    if alone:
        return best
    final = final and not best.value.has(*work.problem.unknowns)
    amount = concluded(work, best.value, best.dimension, best.unit, final)[-1]
    result = line(bending.stress_name(quantity, "max"), amount, boxed=final)
    if several:
        work.record(StretchStep(start=None, end=None))
    if bending.is_flexure(work, quantity):
        work.record(PeakStep(quantity=quantity, result=result, place=best.at.lines[0]))
    else:
        work.record(GreaterStressStep(quantity=quantity, result=result, place=best.at.lines[0]))
    return replace(best, lines=(result,))
