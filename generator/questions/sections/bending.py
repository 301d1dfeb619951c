"""What a bending moment does to a section: its stress, and its radius of curvature."""

from sympy import Abs, Expr, S

from ...model.beam import Segment
from ...model.quantities import Field, Quantity
from ...model.units import INERTIA, LENGTH, MOMENT, RIGIDITY, STRESS
from ...steps.notation import Amount, Call, Line, Name, Node, group, line, over, times
from ...working.results import answer_unit, concluded
from ...working.working import Working
from ..answer import Answer, direction_of
from .properties import quantity_of
from .steps import RadiusStep, StressStep


def stress(work: Working, quantity: Quantity, moment: Expr, segment: Segment, final: bool = True) -> Answer:
    assert segment.section is not None
    section, sign = segment.section, work.symbols.sign(moment)
    size = Abs(moment) if sign is None else sign * moment
    unit, lopsided = answer_unit(work, Field.STRESS), segment.section.lopsided
    fibres = [("bottom", section.below), ("top", section.above)] if lopsided else [("", section.below)]
    # The centroid of a tee is always nearer its flange, so the bottom fibre has the greater stress.
    formulas: list[Expr] = []
    lines: list[Line] = []
    for fibre, distance in fibres:
        formulas.append(size * work.tidy(distance / section.inertia))
        value = work.symbols.resolved(work.tidy(formulas[-1]))
        factors = [(size, MOMENT), (distance, LENGTH), (section.inertia, INERTIA)]
        bending, reach, inertia = (
            quantity_of(work, work.symbols.resolved(part), dimension) for part, dimension in factors
        )
        quoted = over(times(Call("abs", Name("moment")), Name("fibre", tag=fibre)), Name("I"))
        settled = final and work.problem.solve_for not in value.free_symbols
        ending = concluded(work, value, STRESS, unit, settled)
        filled = over(times(group(bending), group(reach)), inertia)
        lines.append(line(Name("stress", tag=fibre), quoted, filled, *ending, boxed=settled and not lines))
    stretch = (segment.start, segment.end) if work.beam.segments[1:] and final else None
    work.record(
        StressStep(lines=lines, sign=sign, lopsided=lopsided, span=stretch, first=work.log.first_time("stress"))
    )
    direction = (
        None if not sign else "bottom tension" if sign > 0 else "bottom compression" if lopsided else "top tension"
    )
    formula = work.tidy(formulas[0])
    return Answer(quantity, STRESS, work.symbols.resolved(formula), formula, True, unit, direction, (lines[0],))


def radius(work: Working, quantity: Quantity, moment: Expr, segment: Segment) -> Answer:
    rigidity = segment.rigidity
    straight = work.symbols.resolved(moment) == 0
    formula = S.Infinity if straight else work.tidy(rigidity / moment)
    value = formula if straight else work.symbols.resolved(formula)
    sides: list[Node] = [over(Name("rigidity"), Name("moment"))]
    if not straight:
        sides.append(
            over(Amount(work.symbols.resolved(rigidity), RIGIDITY), Amount(work.symbols.resolved(moment), MOMENT))
        )
    result: Line = line(Name("radius"), *sides, Amount(value, LENGTH, final=True), boxed=True)
    direction = direction_of(work, Field.MOMENT, moment)
    work.record(RadiusStep(result=result, direction=direction, straight=straight))
    return Answer(quantity, LENGTH, value, formula, direction=direction, lines=(result,))
