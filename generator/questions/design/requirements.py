"""What one limit requires of the unknown, worked by hand as far as that goes."""

from dataclasses import dataclass, field, replace
from typing import cast

from sympy import Abs, Expr

from ...model.beam import Segment
from ...model.quantities import ACTIONS, Field
from ...model.units import INERTIA, LENGTH, MOMENT, RIGIDITY, SECTION_MODULUS, STRESS, Dimension
from ...sections.shapes import Section
from ...steps.notation import Amount, Call, Line, Name, Node, UnitName, group, line, over, times
from ...working.results import KINEMATIC, field_name, scaled_dimension
from ...working.section_units import SectionUnits, converted, stiffness_amount, to_inches
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from ..sections.bending import StressAnswer
from ..sections.formulas import SectionFormulas
from .limits import magnitude
from .sizing import size_for, solved, value_line

# A longer formula for a stress is of no use in trials, which find M, y and I in turn.
MOST_OPERATIONS = 20


@dataclass
class Stages:
    """The lines from a limit to the unknown. `roots` is None if the last stage has to be numerical.

    The `route` is by the "stiffness" or the section "modulus" that is required, by the "moment" or the "carried"
    slope or deflection that is allowed, or "direct"; or by the "action" that an earlier step allowed.
    `units` and `factor` are those of its bare numbers.
    """

    route: str = "direct"
    allowed: list[Line] = field(default_factory=list)
    equated: list[Line] = field(default_factory=list)
    rigidity: list[Line] = field(default_factory=list)
    inertia: list[Line] = field(default_factory=list)
    solved: list[Line] = field(default_factory=list)
    roots: list[Expr] | None = None
    units: list[UnitName] = field(default_factory=list)
    factor: Amount | None = None


def stages_for(work: Working, answer: Answer, bound: Expr, with_rigidity: bool) -> Stages:
    """`with_rigidity` stops at EI on the way to I, for a sheet that goes on to use it."""
    assert answer.formula is not None
    unknown, resolved = work.symbols.unknown, work.symbols.resolved
    formula, kind = resolved(work.symbols.written_out(answer.formula)), answer.quantity.field
    if isinstance(answer, StressAnswer) and answer.section and bound != 0 and formula.has(unknown):
        moment = work.tidy(resolved(work.symbols.written_out(answer.moment)))
        if not (moment.has(unknown) or bound.has(unknown)):
            return _through_modulus(work, answer.section, moment, bound)
        if resolved(answer.section.inertia).is_number and bound.is_number:
            return _through_moment(work, answer.section, moment, bound)
    if kind in ACTIONS and not isinstance(answer, StressAnswer) and (stages := _within_section(work, answer, bound)):
        return stages
    if kind in KINEMATIC and kind is not None and formula != 0:
        rigidity = resolved(work.curvature.rigidity)
        carried = work.tidy(formula * rigidity)
        if rigidity.has(unknown) and not (carried.has(unknown) or bound.has(unknown) or bound == 0):
            return _through_stiffness(work, kind, magnitude(work, carried), bound, with_rigidity)
        if rigidity.is_number and (bound == 0 or bound.free_symbols <= {unknown}):
            return _through_carried(work, kind, carried, bound, rigidity)
    stages = _equated(work, formula, bound, answer.dimension)
    if isinstance(answer, StressAnswer):
        quoted = over(times(Call("abs", Name("moment")), Name("fibre")), Name("I"))
        stages.equated = [line(quoted, *equation.sides) for equation in stages.equated]
        if stages.roots is None and formula.count_ops() > MOST_OPERATIONS:
            stages.equated = [line(quoted, Amount(bound, STRESS, answer.unit))]
    return stages


def _within_section(work: Working, answer: Answer, bound: Expr) -> Stages | None:
    """By the action that is allowed, or the section modulus that is needed."""
    from ..sections.stresses import SectionAnswer
    from .within_section import allowed_action, needed_modulus

    if not isinstance(answer, SectionAnswer) or answer.written is None:
        return None
    if allowed := allowed_action(work, answer, bound):
        if allowed[0] == work.symbols.unknown:
            return Stages("action", solved=[value_line(work, allowed[1])], roots=[allowed[1]])
        return replace(_equated(work, *allowed, answer.written.action.dimension), route="action")
    if needed := needed_modulus(work, answer, bound):
        return Stages("stiffness", inertia=[needed[0]], roots=[needed[1]], units=needed[2], factor=needed[3])
    return None


def _through_modulus(work: Structure, section: Section, moment: Expr, bound: Expr) -> Stages:
    """S = M / sigma, then the size."""
    numeric, needed = moment.is_number and bound.is_number, work.tidy(moment / bound)
    units = SectionUnits(work, numeric)
    quoted = over(Call("abs", Name("moment")), Name("stress", tag="allow"))
    ratio = over(units.brought(moment, MOMENT), units.bare(bound, STRESS))
    stages = Stages("modulus", units=units.names, factor=units.factor(MOMENT))
    stages.allowed = [line(Name("S"), quoted, ratio, units.amount(needed, SECTION_MODULUS))]
    formulas = SectionFormulas(work, section, numeric)
    stages.solved, stages.roots = size_for(formulas, needed, SECTION_MODULUS)
    return stages


def _through_moment(work: Structure, section: Section, moment: Expr, bound: Expr) -> Stages:
    """M = sigma I / y, then the load or the length that gives it."""
    inertia, distance = (work.tidy(work.symbols.resolved(part)) for part in (section.inertia, section.below))
    units, most = SectionUnits(work), work.tidy(bound * inertia / distance)
    quoted = over(times(Name("stress", tag="allow"), Name("I")), Name("fibre", tag="bottom" * section.lopsided))
    filled = over(times(units.bare(bound, STRESS), units.bare(inertia, INERTIA)), units.bare(distance, LENGTH))
    stages = _equated(work, moment, most, MOMENT)
    allowed = line(Name("moment", tag="allow"), quoted, filled, units.amount(most, MOMENT), Amount(most, MOMENT))
    return replace(stages, route="moment", allowed=[allowed], units=units.names)


def _through_carried(work: Structure, kind: Field, carried: Expr, bound: Expr, rigidity: Expr) -> Stages:
    """EI times the limit, then the load or the length that gives it."""
    most, dimension = work.tidy(rigidity * bound), scaled_dimension(kind)
    stages = _equated(work, carried, most, dimension)
    if bound == 0:
        return stages
    stiffness = stiffness_amount(work, rigidity)
    in_inches = bool(stiffness.unit) and bound.is_number and kind == Field.DEFLECTION
    reach: Node = Amount(bound, dimension / RIGIDITY, SectionUnits(work).unit(LENGTH) if in_inches else None)
    share, length = bound.as_coeff_Mul()
    if length.is_Symbol and (1 / share).is_Integer:
        reach = over(length, 1 / share)
    factor = to_inches(work, 2 + in_inches) if stiffness.unit else None
    filled = over(times(group(stiffness), group(reach)), factor or 1)
    allowed = line(
        times(work.stiffness, Name(field_name(work, kind).letter, tag="allow")), filled, Amount(most, dimension)
    )
    return replace(stages, route="carried", allowed=[allowed])


def _through_stiffness(work: Structure, kind: Field, carried: Expr, bound: Expr, with_rigidity: bool) -> Stages:
    """The required EI, or at once the required I or E, then the size."""
    unknown, resolved = work.symbols.unknown, work.symbols.resolved
    needed, stages, dimension = work.tidy(carried / bound), Stages("stiffness"), scaled_dimension(kind)
    segment = next((s for s in work.beam.segments if s.rigidity == work.curvature.rigidity), None)
    factors = _factors(work, segment)
    if with_rigidity or not factors:
        stiffness = stiffness_amount(work, needed)
        inches = SectionUnits(work).unit(LENGTH) if stiffness.unit and kind == Field.DEFLECTION else None
        ratio = over(
            converted(work, Amount(carried, dimension), stiffness), Amount(bound, dimension / RIGIDITY, inches)
        )
        if work.curvature.rigidity == unknown:
            stages.rigidity, stages.roots = [value_line(work, needed, ratio, stiffness)], [needed]
            return stages
        stages.rigidity = [line(work.stiffness, ratio, stiffness)]
    target, own = work.tidy(resolved(work.curvature.rigidity)), RIGIDITY
    if factors:
        (target, own), (known, its) = factors
        numeric = all(part.is_number for part in (carried, bound, known))
        units, needed = SectionUnits(work, numeric), work.tidy(needed / known)
        stages.units = units.names
        if stages.rigidity:
            ratio = over(units.bare(needed * known, RIGIDITY), units.bare(known, its))
        else:
            below = times(units.bare(known, its), units.bare(bound, dimension / RIGIDITY))
            ratio, stages.factor = over(units.brought(carried, dimension), below), units.factor(dimension)
        sides = [ratio, units.amount(needed, own)]
        if target == unknown:
            stages.inertia, stages.roots = [value_line(work, needed, *sides)], [needed]
            return stages
        stages.inertia = [line(Name("I" if own == INERTIA else "E"), *sides)]
        if own == INERTIA and segment and segment.section:
            stages.solved, stages.roots = size_for(SectionFormulas(work, segment.section, numeric), needed, INERTIA)
            return stages
    lines, stages.roots = solved(work, target, needed) or ([], None)
    stages.solved = [line(target, Amount(needed, own)), *lines]
    return stages


def _factors(work: Structure, segment: Segment | None) -> list[tuple[Expr, Dimension]]:
    """Of I and E, the one that is sought and then the one that is known. Empty unless they are so divided."""
    if segment is None or segment.modulus is None or segment.inertia is None:
        return []
    both = [
        (work.tidy(work.symbols.resolved(segment.inertia)), INERTIA),
        (work.symbols.resolved(segment.modulus), STRESS),
    ]
    holding = [value.has(work.symbols.unknown) for value, _ in both]
    return both if holding == [True, False] else both[::-1] if holding == [False, True] else []


def _equated(work: Structure, formula: Expr, bound: Expr, dimension: Dimension) -> Stages:
    """A formula in working units set equal to its bound, on whichever sides of zero it can reach that."""
    stages, roots = Stages(), []
    signed = cast(Expr, formula.replace(Abs, lambda inner: inner))
    sign = work.symbols.sign(signed)
    varies = work.tidy(formula / (bound or 1)).has(work.symbols.unknown)
    for side in ([sign or 1] if sign or bound == 0 else [1, -1]) if varies else []:
        size = work.tidy(side * signed)
        found = solved(work, size, bound)
        if found is None:
            return Stages(equated=[line(magnitude(work, formula), Amount(bound, dimension))])
        if found[1]:
            stages.equated.append(line(size, Amount(bound, dimension)))
            stages.solved += found[0]
            roots += found[1]
    stages.roots = roots
    return stages
