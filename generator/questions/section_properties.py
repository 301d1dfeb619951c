"""The working for a section's properties, the stiffness that they give, and the beam's own weight."""

from collections.abc import Callable, Mapping

from sympy import Expr, Rational, log, pi

from ..mechanics.numeric import evaluate
from ..model.beam import DistributedLoad, Section, Segment
from ..model.problem import substituted
from ..model.units import (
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
    named_unit,
)
from ..sections.shapes import properties
from ..steps.notation import Amount, Group, Line, Name, Node, Value, group, line, minus, over, raised, times, total
from ..steps.pictures import Figure, SectionPicture
from ..working import beam_figures
from ..working.term_notation import INCH, KSI, as_typed, small_length
from ..working.working import Working

Sizes = Mapping[str, Node]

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
PI = Value(pi, quoted=True)


def _less(first: Node, second: Node, count: int = 1) -> Node:
    return total([first, minus(times(count, second))])


def _hole(shape: str, size: Sizes) -> tuple[Node, Node] | None:
    if shape == "box":
        return _less(size["width"], size["thickness"], 2), _less(size["depth"], size["thickness"], 2)
    return (_less(size["width"], size["web"]), _less(size["depth"], size["flange"], 2)) if shape == "i-beam" else None


def _formula(shape: str, size: Sizes, power: int) -> Node:
    """The area for power 2, and the second moment for power 4, of a shape with two axes of symmetry."""
    if shape in ("circle", "tube"):
        parts = [raised(size[key], power) for key in ("diameter", "outer", "inner") if key in size]
        return over(times(PI, _less(parts[0], parts[1]) if parts[1:] else parts[0]), 4 if power == 2 else 64)
    solid = times(size["width"], raised(size["depth"], power - 1))
    if hole := _hole(shape, size):
        solid = _less(solid, times(hole[0], raised(hole[1], power - 1)))
    return over(solid, 1 if power == 2 else 12)


class SectionWorking:
    """The lines for one section, in the unit in which its sizes were typed."""

    def __init__(self, work: Working, section: Section) -> None:
        self.work, self.section = work, substituted(section, work.problem.given)
        sizes = self.section.sizes
        self.numeric = all(size.is_number for size in sizes.values())
        typed = as_typed(work, next(iter(sizes.values())), LENGTH).unit if self.numeric else None
        self.unit = typed or work.problem.units.length
        self.scale = work.problem.units.length.size / self.unit.size
        self.properties = properties(self.section)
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
        shape, found = self.section.shape, self.properties
        if shape == "tee":
            return self._tee()
        depth = next(key for key in ("depth", "diameter", "outer") if key in self.plain)
        return {
            "area": [self._line(Name("area"), lambda size: _formula(shape, size, 2), found.area, 2)],
            "centroid": [self._line(Name("fibre"), lambda size: over(_bare(size[depth]), 2), found.below, 1)],
            "inertia": [self._line(Name("I"), lambda size: _formula(shape, size, 4), found.inertia, 4)],
        }

    def _tee(self) -> dict[str, list[Line]]:
        size, found, number = self.section.sizes, self.properties, self.number
        stem = size["depth"] - size["flange"]
        parts = [(size["width"], size["flange"], stem + size["flange"] / 2), (size["web"], stem, stem / 2)]
        areas = [times(number(width), group(number(height))) for width, height, _ in parts]
        moments = [times(number(width * height, 2), group(number(centre))) for width, height, centre in parts]
        seconds = []
        for width, height, centre in parts:
            seconds.append(over(times(number(width), raised(group(number(height)), 3)), 12))
            seconds.append(times(number(width * height, 2), raised(_less(number(centre), number(found.below)), 2)))
        bottom, top = Name("fibre", tag="bottom"), Name("fibre", tag="top")
        return {
            "area": [line(Name("area"), total(areas), *self.amounts(found.area, 2))],
            "centroid": [
                line(bottom, over(total(moments), number(found.area, 2)), *self.amounts(found.below)),
                line(top, _less(number(size["depth"]), number(found.below)), *self.amounts(found.above)),
            ],
            "inertia": [line(Name("I"), total(seconds), *self.amounts(found.inertia, 4))],
        }


def _bare(size: Node) -> Node:
    return size.inner if isinstance(size, Group) else size


def _is_product(size: Node) -> bool:
    return isinstance(size, Value) and size.expr.is_Mul


def section_figure(work: Working, section: Section) -> Figure:
    def picture() -> SectionPicture:
        sample = work.sampler.typical
        sizes = {key: float(evaluate(size, sample)) for key, size in section.sizes.items()}
        labels = {key: beam_figures.label(work, size, LENGTH) for key, size in section.sizes.items()}
        height = Name("fibre", tag="bottom") if section.shape == "tee" else None
        return SectionPicture(section.shape, sizes, labels, float(evaluate(properties(section).below, sample)), height)

    return Figure("section", picture)


def _stretch(work: Working, segments: list[Segment]) -> list[tuple[Expr, Expr]]:
    return [] if len(segments) == len(work.beam.segments) else [(s.start, s.end) for s in segments]


def show_sections(work: Working) -> None:
    sections: list[Section] = []
    for segment in work.beam.segments:
        if segment.section and segment.section not in sections:
            sections.append(segment.section)
            stretches = _stretch(work, [other for other in work.beam.segments if other.section == segment.section])
            lines = SectionWorking(work, segment.section).lines()
            figure = section_figure(work, segment.section)
            work.record(
                "section",
                shape=segment.section.shape,
                stretches=stretches,
                first=not sections[1:],
                picture=figure,
                **lines,
            )


def quantity_of(work: Working, value: Expr, dimension: Dimension) -> Node:
    """A factor with its working unit, and with the given values put in."""
    return Amount(work.tidy(value.xreplace(work.problem.given)), dimension)


def show_rigidity(work: Working) -> None:
    """EI from E and I, and on a stepped beam each stretch's stiffness as a multiple of the reference."""
    segments = work.beam.segments
    computed = any(segment.modulus is not None for segment in segments) and work.stiffness != work.rigidity
    if not (computed or work.stepped):
        return
    lines = []
    for segment in segments if work.stepped else segments[:1]:
        sides: list[Node] = []
        if segment.modulus is not None and segment.inertia is not None and computed:
            factors = (quantity_of(work, segment.modulus, STRESS), quantity_of(work, segment.inertia, INERTIA))
            sides.append(times(*map(group, factors)))
        sides.append(quantity_of(work, segment.rigidity, RIGIDITY) if computed else Amount(segment.rigidity, RIGIDITY))
        if not work.stepped:
            lines.append(line(work.stiffness, *sides))
            continue
        name = Name("rigidity", work.letters[segment.start] + work.letters[segment.end])
        lines.append(line(name, *sides, times(work.tidy(segment.rigidity / work.rigidity), work.stiffness)))
    moduli = dict.fromkeys(
        s.modulus.xreplace(work.problem.given) for s in segments if s.modulus is not None and computed
    )
    conversions = [line(Name("E"), as_typed(work, e, STRESS), Amount(e, STRESS)) for e in moduli if e.is_number]
    inertias = dict.fromkeys(s.inertia for s in segments if computed and s.inertia is not None and not s.section)
    conversions += [line(Name("I"), as_typed(work, i, INERTIA), Amount(i, INERTIA)) for i in inertias if i.is_number]
    work.record(
        "rigidity", stepped=work.stepped, named=work.stiffness == work.rigidity, moduli=conversions, lines=lines
    )


def show_totals(work: Working) -> None:
    """The intensity of each load that the file gives by its total."""
    for load in work.loads:
        if isinstance(load, DistributedLoad) and load.total is not None:
            sign = work.typical_sign(load.total)
            intensity = line(
                Name("intensity"), over(sign * load.total, load.end - load.start), Amount(sign * load.first, INTENSITY)
            )
            work.record("spread_total", start=load.start, end=load.end, intensity=intensity)


def show_own_weight(work: Working) -> None:
    beam = work.beam
    if beam.density is None:
        return
    by_mass = beam.gravity != 1
    per_volume = DENSITY if by_mass else WEIGHT_DENSITY
    factors: list[Node] = [as_typed(work, beam.density.xreplace(work.problem.given), per_volume)]
    if by_mass:
        factors.append(Amount(beam.gravity, FORCE / MASS, Unit((("N", 1), ("kg", -1)), Rational(1))))
    formula = times(Name("rho"), Name("g"), Name("area")) if by_mass else times(Name("gamma"), Name("area"))
    lines = []
    for segment in beam.segments:
        assert segment.section is not None
        area = properties(segment.section).area
        weight = quantity_of(work, beam.density * beam.gravity * area, INTENSITY)
        filled = times(*map(group, [*factors, quantity_of(work, area, AREA)]))
        stretch = (segment.start, segment.end) if beam.segments[1:] else None
        lines.append(line(Name("intensity"), formula, filled, weight, stretch=stretch))
    work.record("own_weight", by_mass=by_mass, lines=lines)


def size_unit(work: Working, formula: Expr, dimension: Dimension) -> Unit | None:
    """Millimetres or inches for a section's size or second moment, and gigapascals or ksi for a modulus."""
    if work.problem.units.named and any(formula == segment.modulus for segment in work.beam.segments):
        return KSI if small_length(work) == INCH else named_unit("GPa", 10**9)
    sections = [segment.section for segment in work.beam.segments if segment.section]
    sizes = {symbol for section in sections for size in section.sizes.values() for symbol in size.free_symbols}
    if not work.problem.units.named or not (dimension == INERTIA or (dimension == LENGTH and formula in sizes)):
        return None
    small = small_length(work)
    return Unit(((str(small), dimension.length),), small.size**dimension.length)
