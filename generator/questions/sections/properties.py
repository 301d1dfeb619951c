"""Those of the section's properties that the answers rest on, the stiffness that they give, and the beam's weight."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, Rational, S

from ...mechanics.numeric import evaluate
from ...model.beam import Segment
from ...model.problem import LARGE_DEFLECTION
from ...model.quantities import ACTIONS, Field, Form, Quantity
from ...model.units import (
    AREA,
    DENSITY,
    FORCE,
    INERTIA,
    INTENSITY,
    LENGTH,
    MASS,
    RIGIDITY,
    STRESS,
    WEIGHT_DENSITY,
    Dimension,
    Unit,
)
from ...sections.shapes import FormulaSection, Section, TeeSection
from ...steps.notation import Amount, Line, Name, Node, group, line, over, times
from ...steps.pictures import Figure, Label, SectionPicture
from ...working.results import KINEMATIC
from ...working.section_units import SectionUnits, is_customary, modulus_unit, stiffness_amount, to_inches
from ...working.structure import Structure
from ...working.working import Working
from ..diagrams import requested_fields
from .formulas import SectionFormulas, is_entangled
from .steps import (
    ListedWeightStep,
    OwnWeightStep,
    RigidityStep,
    SectionModulusStep,
    SectionStep,
    SpreadTotalStep,
    UnsymmetricStep,
)


@dataclass(frozen=True)
class Needs:
    """`ratios` are those of a stepped beam's stiffnesses, which is all that its reactions depend on."""

    stiffness: bool = False
    ratios: bool = False
    inertia: bool = False
    stresses: tuple[Quantity, ...] = ()
    area: bool = False
    centroid: bool = False
    modulus: bool = False


def needs_of(work: Structure, quantities: Sequence[Quantity]) -> Needs:
    stiff = any(q.field in KINEMATIC or q.form in (Form.RADIUS, Form.STIFFNESS, Form.RIGIDITY) for q in quantities)
    return Needs(
        stiffness=stiff,
        inertia=any(q.form == Form.INERTIA for q in quantities),
        stresses=tuple(q for q in quantities if q.field in ACTIONS or q.form == Form.SECTION_MODULUS),
        area=any(q.form == Form.AREA for q in quantities),
        centroid=any(q.form == Form.CENTROID for q in quantities),
        modulus=any(q.form == Form.SECTION_MODULUS for q in quantities),
    )


def beam_needs(work: Structure) -> Needs:
    asked = needs_of(work, work.questions)
    drawn = not requested_fields(work.problem).isdisjoint(KINEMATIC)
    yielding = bool(work.degree) and any(support.yields for support in work.beam.supports)
    stiffness = asked.stiffness or yielding or drawn or work.problem.method == LARGE_DEFLECTION
    ratios = work.curvature.stepped and (stiffness or bool(work.degree))
    return replace(asked, stiffness=stiffness, ratios=ratios, area=asked.area or work.beam.density is not None)


def _sought(work: Structure) -> list[Segment]:
    unknowns = work.problem.unknowns
    return [s for s in work.beam.segments if unknowns and s.section and s.section.inertia.has(*unknowns)]


def needs_trials(work: Structure, section: Section) -> bool:
    """Whether its properties, as formulas in a size that is sought, would be of no use to a reader."""
    unwieldy = section.shape == "built-up" or (section.shape == "tee" and is_entangled(work))
    return unwieldy and work.symbols.resolved(section.inertia).has(*work.problem.unknowns)


def show_properties(work: Working) -> None:
    """What must be known before the beam is solved. What holds a size that is sought waits for its limit."""
    needs, unknown = beam_needs(work), work.problem.solve_for
    sought = _sought(work)
    if sought and work.beam.density is None:
        needs = replace(needs, area=False, centroid=False, modulus=False)
    entangled = (
        needs.area
        or is_entangled(work)
        or work.curvature.stepped
        or any(support.yields for support in work.beam.supports)
    )
    waiting = [] if entangled else [s for s in sought if s.section and not s.section.lopsided]
    waiting += [s for s in sought if s.section and needs_trials(work, s.section)]
    show_sections(work, needs, [segment for segment in work.beam.segments if segment not in waiting])
    deferred = bool(unknown) and work.curvature.rigidity.has(*work.problem.unknowns) and not (needs.area and sought)
    if needs.ratios or (needs.stiffness and not deferred):
        show_rigidity(work, needs.stiffness and not deferred)
    show_own_weight(work)
    show_totals(work)


def show_designed(work: Working, asked: Sequence[Quantity], known: Needs) -> None:
    """After a design, those properties of the section found which the other questions need and it did not give."""
    needs = needs_of(work, asked)
    needs = replace(needs, stiffness=needs.stiffness and not known.stiffness)
    show_sections(work, needs, _sought(work), designed=True, with_inertia=not known.inertia or work.curvature.stepped)
    if needs.stiffness and work.curvature.rigidity.has(*work.problem.unknowns):
        show_rigidity(work)


def size_label(work: Structure, section: Section, size: Expr) -> Label:
    """As it was typed; but a size that was looked up or worked out, in mm or inches."""
    is_typed = (LENGTH, size) in work.problem.typed_units and section.listed_modulus is None
    return work.label(size, LENGTH) if is_typed or not size.is_number else SectionUnits(work).amount(size, LENGTH)


def section_figure(work: Structure, section: Section) -> Figure:
    def picture() -> SectionPicture:
        sample, outline = work.symbols.typical, section.outline
        sizes = {key: float(evaluate(size, sample)) for key, size in section.sizes.items()}
        labels = {key: size_label(work, section, size) for key, size in section.sizes.items()}
        height = Name("fibre", tag="bottom") if section.lopsided else None
        return SectionPicture(outline.shape, sizes, labels, float(evaluate(section.below, sample)), height)

    return Figure("section", picture)


def _covers(work: Structure, quantity: Quantity, segment: Segment) -> bool:
    start, end = quantity.stretch or quantity.positions * 2 or (segment.start, segment.end)
    return work.share(start) <= work.share(segment.end) and work.share(segment.start) <= work.share(end)


def show_sections(
    work: Working, needs: Needs, segments: Sequence[Segment], designed: bool = False, with_inertia: bool = True
) -> None:
    shown: list[Section] = []
    for section in [segment.section for segment in segments]:
        if section is None or section in shown:
            continue
        having = [segment for segment in work.beam.segments if segment.section == section]
        stressed = any(_covers(work, quantity, segment) for quantity in needs.stresses for segment in having)
        bent = (needs.stiffness or needs.ratios) and any(segment.modulus is not None for segment in having)
        inertia = (stressed or bent or needs.inertia) and with_inertia
        if not (inertia or stressed or needs.area or needs.centroid or work.beam.listed_weight):
            continue
        stretches = [] if len(having) == len(work.beam.segments) else [(s.start, s.end) for s in having]
        first = not shown and not designed
        shown.append(section)
        if not isinstance(section, FormulaSection | TeeSection):
            from .tables import show_tabled

            own = replace(needs, inertia=inertia, stresses=needs.stresses * stressed)
            show_tabled(work, section, own, stretches, first, designed)
            _show_remarks(work, section, needs, bent=stressed or bent)
            continue
        formulas, balanced = (
            SectionFormulas(work, section),
            (inertia or stressed or needs.centroid) and section.lopsided,
        )
        stressed = needs.centroid or (
            stressed and any(q.field != Field.SHEAR_STRESS or section.lopsided for q in needs.stresses)
        )
        fibres = formulas.fibres() if stressed or balanced else []
        work.record(
            SectionStep(
                shape=section.shape,
                stretches=stretches,
                first=first,
                designed=designed,
                picture=section_figure(work, section),
                area=formulas.area() if needs.area or (balanced and section.shape == "tee") else [],
                centroid=fibres if stressed else fibres[:1],
                inertia=formulas.inertia() if inertia else [],
            )
        )
        _show_remarks(work, section, needs, bent=bool(needs.stresses) or bent)


def _show_remarks(work: Working, section: Section, needs: Needs, bent: bool) -> None:
    """The section modulus if it is asked for, and what is assumed of a section that would also bend sideways."""
    if needs.modulus and section.listed_modulus is None:
        from .stresses import modulus_line

        work.record(SectionModulusStep(result=modulus_line(work, section), lopsided=section.lopsided))
    if bent and any(part.offset != 0 for part in section.parts):
        from .stresses import profile_of

        if not profile_of(work, section).symmetric_sideways:
            work.record(UnsymmetricStep())


def as_given(work: Structure, value: Expr, dimension: Dimension) -> Amount:
    """A modulus or a property of the section: in the file's own unit, or else the usual one."""
    value = work.symbols.resolved(value)
    usual = modulus_unit(work) if dimension == STRESS else SectionUnits(work).unit(dimension)
    return Amount(value, dimension, work.problem.typed_units.get((dimension, value)) or usual)


def _is_product(work: Structure, segment: Segment) -> bool:
    """Whether EI has to be worked out from E and I."""
    if segment.modulus is None or segment.inertia is None:
        return False
    rigidity = work.symbols.resolved(segment.rigidity)
    return (RIGIDITY, rigidity) not in work.problem.typed_units and (rigidity.is_number or segment.section is not None)


def stiffness_sides(work: Structure, value: Expr) -> list[Amount]:
    """In feet as well as inches only where the stiffness itself enters the equations."""
    amount = stiffness_amount(work, value)
    within = (
        any(support.yields for support in work.beam.supports)
        or any(q.form == Form.EQUATION and q.field in KINEMATIC for q in work.questions)
        or work.problem.method == LARGE_DEFLECTION
    )
    return [amount, Amount(value, RIGIDITY)] if within and amount.unit else [amount]


def _product(work: Structure, segment: Segment) -> list[Node]:
    assert segment.modulus is not None and segment.inertia is not None
    modulus, inertia = as_given(work, segment.modulus, STRESS), as_given(work, segment.inertia, INERTIA)
    return [times(group(modulus), group(inertia)), *stiffness_sides(work, work.symbols.resolved(segment.rigidity))]


def show_rigidity(work: Working, valued: bool = True) -> None:
    """EI from E and I if its value is wanted, and on a stepped beam each stretch's as a multiple of the reference."""
    curvature, resolved = work.curvature, work.symbols.resolved
    lines: list[Line] = []
    if not curvature.stepped:
        segment = work.beam.segments[0]
        if _is_product(work, segment):
            lines = [line(work.stiffness, *_product(work, segment))]
    else:
        for segment in work.beam.segments:
            ratio = work.tidy(segment.rigidity / curvature.rigidity)
            sides: list[Node] = [Amount(segment.rigidity, RIGIDITY)] if valued else []
            if valued and _is_product(work, segment):
                sides = _product(work, segment)
            elif segment.rigidity.is_number and segment.modulus is None:
                sides = [work.as_typed(segment.rigidity, RIGIDITY)]
            elif segment.inertia is not None and len({other.modulus for other in work.beam.segments}) == 1:
                inertia = as_given(work, segment.inertia, INERTIA)
                sides = [times(Name("E"), group(inertia))] if inertia.expr.is_number else sides
            elif not valued and _is_product(work, segment) and resolved(segment.rigidity).is_number:
                sides = _product(work, segment)
            name = Name("rigidity", work.letters[segment.start] + work.letters[segment.end])
            lines.append(line(name, *sides, times(ratio, work.stiffness)))
    if lines:
        step = RigidityStep(
            stepped=curvature.stepped,
            named=work.stiffness == curvature.rigidity,
            moduli=[],
            lines=lines,
            headed=isinstance(work.log.steps[-1], SectionStep),
        )
        work.log.explained["stiffness"] = work.record(step)


def show_totals(work: Working) -> None:
    """The intensity of each load that the file gives by its total."""
    for load in work.distributed_loads:
        if load.total is not None:
            sign = work.symbols.typical_sign(load.total)
            intensity = line(
                Name("intensity"), over(sign * load.total, load.end - load.start), Amount(sign * load.first, INTENSITY)
            )
            work.record(SpreadTotalStep(start=load.start, end=load.end, intensity=intensity))


def _weighed_area(work: Structure, area: Expr) -> Node:
    """Per foot from square inches, or per metre from square metres."""
    factor = to_inches(work, 2) if area.is_number else None
    if factor:
        return over(SectionUnits(work).amount(area, AREA), factor)
    return SectionUnits(work).amount(area, AREA) if is_customary(work) else Amount(area, AREA)


def show_own_weight(work: Working) -> None:
    beam, resolved = work.beam, work.symbols.resolved
    if beam.listed_weight:
        weights = [(s, Amount(s.section.listed_weight or S.Zero, INTENSITY)) for s in beam.segments if s.section]
        stated = [line(Name("intensity"), w, stretch=(s.start, s.end) if weights[1:] else None) for s, w in weights]
        work.record(ListedWeightStep(lines=stated))
    if beam.density is None:
        return
    by_mass = beam.gravity != 1
    factors: list[Node] = [work.as_typed(resolved(beam.density), DENSITY if by_mass else WEIGHT_DENSITY)]
    if by_mass:
        factors.append(Amount(beam.gravity, FORCE / MASS, Unit((("N", 1), ("kg", -1)), Rational(1))))
    formula = times(Name("rho"), Name("g"), Name("area")) if by_mass else times(Name("gamma"), Name("area"))
    lines = []
    for segment in beam.segments:
        assert segment.section is not None
        area = work.tidy(resolved(segment.section.area))
        weight = Amount(work.tidy(resolved(beam.density * beam.gravity * area)), INTENSITY)
        filled = times(*map(group, [*factors, _weighed_area(work, area)]))
        stretch = (segment.start, segment.end) if beam.segments[1:] else None
        lines.append(line(Name("intensity"), formula, filled, weight, stretch=stretch))
    work.record(OwnWeightStep(by_mass=by_mass, lines=lines))
