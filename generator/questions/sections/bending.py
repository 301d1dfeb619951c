"""What a bending moment does to a section: its stress, and its radius of curvature."""

from dataclasses import dataclass

from sympy import Abs, Expr, S

from ...model.beam import Segment
from ...model.quantities import FIELD_DIMENSIONS, Field, Quantity
from ...model.units import INERTIA, LENGTH, MOMENT, STRESS, Unit
from ...sections.shapes import Section
from ...steps.notation import Amount, Call, Line, Name, Node, group, line, over, times
from ...working.results import answer_unit, concluded
from ...working.section_units import SectionUnits, converted, radius_unit, stiffness_amount
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer, direction_of
from .steps import RadiusStep, StressStep


@dataclass(frozen=True)
class StressAnswer(Answer):
    """With the size of the moment that causes it, and the section that bears it."""

    moment: Expr = S.Zero
    section: Section | None = None


def stress_unit(work: Structure, quantity: Quantity) -> Unit | None:
    """That which is asked for, or else that of its limit."""
    bounds = (work.symbols.resolved(limit.bound) for limit in work.problem.limits if limit.quantity == quantity)
    dimension = FIELD_DIMENSIONS[quantity.field or Field.STRESS]
    typed = None if "units" in work.problem.places else work.problem.typed_units.get((dimension, next(bounds, S.Zero)))
    return quantity.unit or typed or answer_unit(work, quantity.field or Field.STRESS)


def stress_name(quantity: Quantity, tag: str = "") -> Name:
    letters: dict[Field | None, str] = {Field.SHEAR_STRESS: "tau", Field.SHEAR_FLOW: "flow"}
    return Name(letters.get(quantity.field, "stress"), (quantity.sense or "")[:1], tag)


def _flexure(work: Structure, factors: list[Expr], value: Expr, unit: Unit | None, final: bool) -> list[Node]:
    """M y / I with its values put in, and the result."""
    moment, distance, inertia = factors
    units = SectionUnits(work)
    if not all(factor.is_number for factor in factors):
        sized = units if distance.is_number and inertia.is_number else SectionUnits(work, free=False)
        above = times(group(Amount(moment, MOMENT)), group(sized.amount(distance, LENGTH)))
        return [over(above, sized.amount(inertia, INERTIA)), *concluded(work, value, STRESS, unit, final)]
    filled = over(times(units.brought(moment, MOMENT), units.bare(distance, LENGTH)), units.bare(inertia, INERTIA))
    other = unit is not None and unit.size != units.unit(STRESS).size
    return [filled, *[units.amount(value, STRESS)] * other, Amount(value, STRESS, unit, final)]


def is_simple(segment: Segment) -> bool:
    return segment.section.simple if segment.section else segment.section_modulus is None


def is_flexure(work: Structure, quantity: Quantity) -> bool:
    """Whether a stress is My/I in the bottom fibre of a beam, with nothing to decide."""
    return quantity.is_plain_stress and not work.problem.actions and all(map(is_simple, work.beam.segments))


def stress(work: Working, quantity: Quantity, moment: Expr, segment: Segment, final: bool = True) -> Answer:
    """While it holds the value that is sought, nothing is recorded: its limit leads straight to that value.

    For a shear stress or a shear flow, `moment` is the shear force.
    """
    if not is_flexure(work, quantity):
        from .stresses import within_section

        return within_section(work, quantity, moment, segment, final)
    assert segment.section is not None
    section, sign, resolved = segment.section, work.symbols.sign(moment), work.symbols.resolved
    size = Abs(moment) if sign is None else sign * moment
    unit, lopsided = stress_unit(work, quantity), section.lopsided
    # The centroid of a tee is always nearer its flange, so the bottom fibre has the greater stress.
    fibres = [("bottom", section.below), ("top", section.above)] if lopsided else [("", section.below)]
    formula = work.tidy(size * work.tidy(section.below / section.inertia))
    sought = resolved(formula).has(*work.problem.unknowns)
    lines: list[Line] = []
    for fibre, distance in fibres:
        value = resolved(work.tidy(size * work.tidy(distance / section.inertia)))
        bending = Name("moment") if sign == 1 else Call("abs", Name("moment"))
        quoted = over(times(bending, Name("fibre", tag=fibre)), Name("I"))
        factors = [work.tidy(resolved(factor)) for factor in (size, distance, section.inertia)]
        sides = _flexure(work, factors, value, unit, final and not sought)
        lines.append(line(Name("stress", tag=fibre), quoted, *sides, boxed=final and not sought and not lines))
    if not sought:
        units, numeric = SectionUnits(work), resolved(formula).is_number and work.problem.units.named
        work.record(
            StressStep(
                lines=lines,
                sign=sign,
                lopsided=lopsided,
                span=(segment.start, segment.end) if work.beam.segments[1:] and final else None,
                first=work.log.first_time("stress"),
                units=units.names if numeric else [],
                factor=units.factor(MOMENT) if numeric else None,
            )
        )
    direction = (
        None if not sign else "bottom tension" if sign > 0 else "bottom compression" if lopsided else "top tension"
    )
    return StressAnswer(
        quantity, STRESS, resolved(formula), formula, True, unit, direction, (lines[0],), moment=size, section=section
    )


def radius(work: Working, quantity: Quantity, moment: Expr, segment: Segment) -> Answer:
    rigidity, resolved = segment.rigidity, work.symbols.resolved
    straight = resolved(moment) == 0
    formula = S.Infinity if straight else work.tidy(rigidity / moment)
    value = formula if straight else resolved(formula)
    unit = quantity.unit or radius_unit(work, value)
    sides: list[Node] = [over(Name("rigidity"), Name("moment"))]
    if not straight:
        stiffness = stiffness_amount(work, resolved(rigidity))
        sides.append(over(stiffness, converted(work, Amount(resolved(moment), MOMENT), stiffness)))
    if value.is_number and not straight and unit:
        direct = SectionUnits(work).units.length if stiffness.unit else work.problem.units.length
        sides += [Amount(value, LENGTH, direct)] * (direct != unit)
    result = line(Name("radius"), *sides, Amount(value, LENGTH, unit, final=True), boxed=True)
    direction = direction_of(work, Field.MOMENT, moment)
    work.record(RadiusStep(result=result, direction=direction, straight=straight))
    return Answer(quantity, LENGTH, value, formula, unit=unit, direction=direction, lines=(result,))
