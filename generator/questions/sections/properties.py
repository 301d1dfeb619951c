"""The working for a section's properties, the stiffness that they give, and the beam's own weight."""

from collections.abc import Callable

from sympy import Expr, Rational, log

from ...mechanics.numeric import evaluate
from ...model.beam import Segment
from ...model.problem import substituted
from ...model.quantities import Field, Form
from ...model.units import (
    AREA,
    DENSITY,
    FORCE,
    INCH,
    INERTIA,
    INTENSITY,
    KSI,
    LENGTH,
    MASS,
    RIGIDITY,
    STRESS,
    WEIGHT_DENSITY,
    Dimension,
    Unit,
    named_unit,
)
from ...sections.shapes import Section, Sizes, SymmetricSection, TeeSection, less
from ...steps.notation import Amount, Group, Line, Name, Node, Value, group, line, over, raised, times, total
from ...steps.pictures import Figure, SectionPicture
from ...working.structure import Structure
from ...working.working import Working
from .steps import OwnWeightStep, RigidityStep, SectionStep, SpreadTotalStep

NAMES = {
    "width": Name("b"),
    "depth": Name("d"),
    "diameter": Name("d"),
    "outer": Name("D"),
    "inner": Name("d"),
    "thickness": Name("t"),
    "flange": Name("t", "f"),
    "web": Name("t", "w"),
}


class SectionWorking:
    """The lines for one section, in the unit in which its sizes were typed."""

    def __init__(self, work: Working, section: Section) -> None:
        self.work, self.section = work, substituted(section, work.problem.given)
        sizes = self.section.sizes
        self.numeric = all(size.is_number for size in sizes.values())
        typed = work.as_typed(next(iter(sizes.values())), LENGTH).unit if self.numeric else None
        self.unit = typed or work.problem.units.length
        self.scale = work.problem.units.length.size / self.unit.size
        self.plain = {key: self.number(size) for key, size in sizes.items()}

    def number(self, value: Expr, power: int = 1) -> Node:
        return Value(self.work.tidy(value * self.scale**power))

    def amounts(self, value: Expr, power: int = 1) -> list[Amount]:
        """In the working unit too, if that takes more than moving the decimal point."""
        unit = Unit(tuple((name, power) for name, _ in self.unit.factors), self.unit.size**power)
        units = [unit] if log(self.scale, 10).is_Integer or log(1 / self.scale, 10).is_Integer else [unit, None]
        return [Amount(self.work.tidy(value), LENGTH**power, unit) for unit in units]

    def _line(self, name: Name, formula: Callable[[Sizes], Node], value: Expr, power: int) -> Line:
        filled = formula({key: group(size) if _is_product(size) else size for key, size in self.plain.items()})
        return line(
            name,
            *[formula({key: NAMES[key] for key in self.plain})] * self.numeric,
            filled,
            *self.amounts(value, power),
        )

    def lines(self) -> dict[str, list[Line]]:
        found = self.section
        if isinstance(found, TeeSection):
            return self._tee(found)
        assert isinstance(found, SymmetricSection)
        return {
            "area": [self._line(Name("area"), lambda size: found.formula(size, 2), found.area, 2)],
            "centroid": [
                self._line(Name("fibre"), lambda size: over(_bare(size[found.depth_name]), 2), found.below, 1)
            ],
            "inertia": [self._line(Name("I"), lambda size: found.formula(size, 4), found.inertia, 4)],
        }

    def _tee(self, found: TeeSection) -> dict[str, list[Line]]:
        size, parts, number = found.sizes, found.parts, self.number
        areas = [times(number(width), group(number(height))) for width, height, _ in parts]
        moments = [times(number(width * height, 2), group(number(centre))) for width, height, centre in parts]
        seconds = []
        for width, height, centre in parts:
            seconds.append(over(times(number(width), raised(group(number(height)), 3)), 12))
            seconds.append(times(number(width * height, 2), raised(less(number(centre), number(found.below)), 2)))
        bottom, top = Name("fibre", tag="bottom"), Name("fibre", tag="top")
        return {
            "area": [line(Name("area"), total(areas), *self.amounts(found.area, 2))],
            "centroid": [
                line(bottom, over(total(moments), number(found.area, 2)), *self.amounts(found.below)),
                line(top, less(number(size["depth"]), number(found.below)), *self.amounts(found.above)),
            ],
            "inertia": [line(Name("I"), total(seconds), *self.amounts(found.inertia, 4))],
        }


def _bare(size: Node) -> Node:
    return size.inner if isinstance(size, Group) else size


def _is_product(size: Node) -> bool:
    return isinstance(size, Value) and size.expr.is_Mul


def section_figure(work: Structure, section: Section) -> Figure:
    def picture() -> SectionPicture:
        sample = work.symbols.typical
        sizes = {key: float(evaluate(size, sample)) for key, size in section.sizes.items()}
        labels = {key: work.label(size, LENGTH) for key, size in section.sizes.items()}
        height = Name("fibre", tag="bottom") if section.lopsided else None
        return SectionPicture(section.shape, sizes, labels, float(evaluate(section.below, sample)), height)

    return Figure("section", picture)


def _stretch(work: Structure, segments: list[Segment]) -> list[tuple[Expr, Expr]]:
    return [] if len(segments) == len(work.beam.segments) else [(s.start, s.end) for s in segments]


def show_properties(work: Working, bending: bool) -> None:
    """What must be known of the section and the loads before the beam is solved."""
    stiff = bending or any(q.form in (Form.RADIUS, Form.STIFFNESS, Form.RIGIDITY) for q in work.questions)
    sized = any(q.field == Field.STRESS or q.form == Form.INERTIA for q in work.questions)
    if stiff or sized or work.beam.density is not None:
        show_sections(work)
    if stiff:
        show_rigidity(work)
    show_own_weight(work)
    show_totals(work)


def show_sections(work: Working) -> None:
    sections: list[Section] = []
    for segment in work.beam.segments:
        if segment.section and segment.section not in sections:
            sections.append(segment.section)
            stretches = _stretch(work, [other for other in work.beam.segments if other.section == segment.section])
            lines = SectionWorking(work, segment.section).lines()
            figure = section_figure(work, segment.section)
            work.record(
                SectionStep(
                    shape=segment.section.shape, stretches=stretches, first=not sections[1:], picture=figure, **lines
                )
            )


def quantity_of(work: Structure, value: Expr, dimension: Dimension) -> Node:
    """A factor with its working unit, and with the given values put in."""
    return Amount(work.tidy(value.xreplace(work.problem.given)), dimension)


def show_rigidity(work: Working) -> None:
    """EI from E and I, and on a stepped beam each stretch's stiffness as a multiple of the reference."""
    segments = work.beam.segments
    computed = any(segment.modulus is not None for segment in segments) and work.stiffness != work.curvature.rigidity
    if not (computed or work.curvature.stepped):
        return
    lines = []
    for segment in segments if work.curvature.stepped else segments[:1]:
        sides: list[Node] = []
        if segment.modulus is not None and segment.inertia is not None and computed:
            factors = (quantity_of(work, segment.modulus, STRESS), quantity_of(work, segment.inertia, INERTIA))
            sides.append(times(*map(group, factors)))
        sides.append(quantity_of(work, segment.rigidity, RIGIDITY) if computed else Amount(segment.rigidity, RIGIDITY))
        if not work.curvature.stepped:
            lines.append(line(work.stiffness, *sides))
            continue
        name = Name("rigidity", work.letters[segment.start] + work.letters[segment.end])
        lines.append(line(name, *sides, times(work.tidy(segment.rigidity / work.curvature.rigidity), work.stiffness)))
    moduli = dict.fromkeys(
        s.modulus.xreplace(work.problem.given) for s in segments if s.modulus is not None and computed
    )
    conversions = [line(Name("E"), work.as_typed(e, STRESS), Amount(e, STRESS)) for e in moduli if e.is_number]
    inertias = dict.fromkeys(s.inertia for s in segments if computed and s.inertia is not None and not s.section)
    conversions += [line(Name("I"), work.as_typed(i, INERTIA), Amount(i, INERTIA)) for i in inertias if i.is_number]
    work.record(
        RigidityStep(
            stepped=work.curvature.stepped,
            named=work.stiffness == work.curvature.rigidity,
            moduli=conversions,
            lines=lines,
        )
    )


def show_totals(work: Working) -> None:
    """The intensity of each load that the file gives by its total."""
    for load in work.distributed_loads:
        if load.total is not None:
            sign = work.symbols.typical_sign(load.total)
            intensity = line(
                Name("intensity"), over(sign * load.total, load.end - load.start), Amount(sign * load.first, INTENSITY)
            )
            work.record(SpreadTotalStep(start=load.start, end=load.end, intensity=intensity))


def show_own_weight(work: Working) -> None:
    beam = work.beam
    if beam.density is None:
        return
    by_mass = beam.gravity != 1
    per_volume = DENSITY if by_mass else WEIGHT_DENSITY
    factors: list[Node] = [work.as_typed(beam.density.xreplace(work.problem.given), per_volume)]
    if by_mass:
        factors.append(Amount(beam.gravity, FORCE / MASS, Unit((("N", 1), ("kg", -1)), Rational(1))))
    formula = times(Name("rho"), Name("g"), Name("area")) if by_mass else times(Name("gamma"), Name("area"))
    lines = []
    for segment in beam.segments:
        assert segment.section is not None
        area = segment.section.area
        weight = quantity_of(work, beam.density * beam.gravity * area, INTENSITY)
        filled = times(*map(group, [*factors, quantity_of(work, area, AREA)]))
        stretch = (segment.start, segment.end) if beam.segments[1:] else None
        lines.append(line(Name("intensity"), formula, filled, weight, stretch=stretch))
    work.record(OwnWeightStep(by_mass=by_mass, lines=lines))


def size_unit(work: Structure, formula: Expr, dimension: Dimension) -> Unit | None:
    """Millimetres or inches for a section's size or second moment, and gigapascals or ksi for a modulus."""
    if work.problem.units.named and any(formula == segment.modulus for segment in work.beam.segments):
        return KSI if work.problem.units.small_length == INCH else named_unit("GPa", 10**9)
    sections = [segment.section for segment in work.beam.segments if segment.section]
    sizes = {symbol for section in sections for size in section.sizes.values() for symbol in size.free_symbols}
    if not work.problem.units.named or not (dimension == INERTIA or (dimension == LENGTH and formula in sizes)):
        return None
    small = work.problem.units.small_length
    return Unit(((str(small), dimension.length),), small.size**dimension.length)
