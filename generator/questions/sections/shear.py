"""Shear stress by VQ/It, shear flow by VQ/I, and the spacing of the fasteners that carry it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, cast

from sympy import Add, Expr, S, pi, sqrt

from ...mechanics.extremes import DependsOnSizes
from ...mechanics.numeric import approximation, number_at
from ...model.errors import refusal
from ...model.expressions import symbols_in
from ...model.quantities import FIELD_DIMENSIONS, Field, Quantity
from ...model.units import AREA, FORCE, INERTIA, INTENSITY, LENGTH, SECTION_MODULUS, Dimension
from ...sections.built_up import BuiltUpSection
from ...sections.profile import SectionProfile, Towards
from ...sections.shapes import PI, Section, SectionPart
from ...steps.notation import Amount, Line, Name, Node, UnitName, group, line, over, raised, times, total
from ...steps.pictures import Figure, ProfilePicture
from ...steps.step import RecordedStep
from ...working.section_units import SectionUnits
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from .bending import stress_name
from .places import level_named, peak_level
from .stresses import (
    Factor,
    StressFormula,
    answer_of,
    awaits_its_action,
    bare,
    decided,
    formula_line,
    is_composite,
    is_sought,
    known,
    profile_of,
    size_of,
    units_for,
)

if TYPE_CHECKING:
    from ..dispatch import Asker

FIRST_MOMENT = SECTION_MODULUS


class SectionCut(NamedTuple):
    """The area on the side `towards` has some of each part, by `shares`. `bearing` says which parts make the width.

    A `level` of None is to be found numerically.
    """

    level: Expr | None
    towards: Towards
    shares: tuple[str, ...]
    bearing: tuple[bool, ...]
    stepped: bool


class FirstMomentStep(RecordedStep, topic="stresses"):
    """Of the area `towards` the top or bottom from a `level`, or else of a `component`. `peak` if it was not named.

    `curved` says that the level cuts a circle, and `stepped` that the width changes there.
    """

    section: Section
    level: Amount | None
    at_axis: bool
    towards: str
    component: int | None
    peak: bool
    stepped: bool
    curved: bool
    composite: bool
    picture: Figure
    result: Line
    width: Line | None


class ShearStressStep(RecordedStep, topic="stresses"):
    quantity: Quantity
    result: Line
    units: Sequence[UnitName]


class SpacingStep(RecordedStep, topic="stresses"):
    quantity: Quantity
    result: Line
    per_row: int
    units: Sequence[UnitName]


def cut_for(work: Structure, section: Section, quantity: Quantity) -> SectionCut:
    """Raises DependsOnSizes."""
    named = level_named(section, quantity)

    def choose(profile: SectionProfile) -> SectionCut:
        level = peak_level(profile) if named is None else named
        at = profile.peak_level if level is None else profile.number(level)
        towards, narrower = profile.simpler_side(at), profile.narrower(at)
        widths = [profile.width(at + side * profile.hair) for side in (-1, 1)]
        bearing = tuple(slab.breadth(narrower) > 0 for slab in profile.slabs)
        return SectionCut(level, towards, profile.shares(at, towards), bearing, 0 < min(widths) < 0.999 * max(widths))

    return decided(work, section, choose, quantity.depth)


def _chord(part: SectionPart, level: Expr) -> Expr:
    reach = level - part.top
    if part.shape == "circle":
        return cast(Expr, 2 * sqrt((reach * (part.depth - reach)).factor()))
    return part.width * reach / part.depth if part.shape == "triangle" else part.width


class _FirstMoment:
    """The terms of Q: each part's area on one side of a cut, times its centroid's distance from the neutral axis."""

    def __init__(self, work: Structure, section: Section, level: Expr, towards: Towards) -> None:
        self.work, self.section, self.level, self.towards = work, section, level, towards
        self.units, self.exact, self.curved = units_for(work, section.inertia, level), True, False
        self.values: list[Expr] = []

    def _size(self, value: Expr, dimension: Dimension = LENGTH) -> Node:
        return bare(self.work, self.units, value, dimension)

    def _term(self, part: SectionPart, written: Node, area: Expr, centroid: Expr) -> Node:
        arm = self.work.tidy((self.section.above - centroid) * (1 if self.towards == "top" else -1))
        self.values.append(part.copies * part.ratio * area * arm)
        return times(
            part.copies, known(self.work, part.ratio), written, group(self.units.bare(known(self.work, arm), LENGTH))
        )

    def terms(self, part: SectionPart, share: str) -> list[Node]:
        size, top, bottom = self._size, part.top, part.top + part.depth
        if share == "some":
            top, bottom = (top, self.level) if self.towards == "top" else (self.level, bottom)
        depth = self.work.tidy(bottom - top)
        if part.shape == "rectangle":
            return [self._term(part, times(size(part.width), size(depth)), part.width * depth, top + depth / 2)]
        if part.shape == "triangle":
            base = _chord(part, bottom)
            return [self._term(part, over(times(size(base), size(depth)), 2), base * depth / 2, top + 2 * depth / 3)]
        centre, square = part.top + part.depth / 2, times(PI, raised(size(part.width), 2))
        if share == "all":
            return [self._term(part, over(square, 4), pi * part.width**2 / 4, centre)]
        # About its own centre, the first moment of a circle's segment is the cube of its chord over 12.
        chord, self.curved = _chord(part, self.level), True
        self.values.append(part.copies * part.ratio * chord**3 / 12)
        own = times(part.copies, known(self.work, part.ratio), over(raised(size(chord), 3), 12))
        if known(self.work, centre - self.section.above) == 0:
            return [own]
        if known(self.work, centre - self.level) == 0:
            return [own, self._term(part, over(square, 8), pi * part.width**2 / 8, centre)]
        return [own, self._term(part, size(area := self._segment(part), AREA), area, centre)]

    def _segment(self, part: SectionPart) -> Expr:
        if free := symbols_in(*(known(self.work, size) for size in (part.width, self.level - part.top))):
            raise DependsOnSizes(free)
        profile, self.exact = profile_of(self.work, self.section), False
        slab = profile.slabs[self.section.parts.index(part)]
        above = slab.area_above(profile.number(self.level))
        return approximation(above if self.towards == "top" else slab.area_above(slab.bottom) - above)


def _width(work: Structure, section: Section, cut: SectionCut, level: Expr) -> tuple[Expr, Line]:
    """Materials that lie side by side count by their stiffness, beside the stiffest."""
    parts = [part for part, bears in zip(section.parts, cut.bearing, strict=True) if bears]
    profile, units = profile_of(work, section), units_for(work, section.inertia, level)
    present = profile.materials(profile.narrower(profile.number(level)))
    stiffest = max((p.ratio for p in parts if profile.number(p.ratio) in present), key=profile.number, default=S.One)
    shares = [(part.copies * part.ratio / stiffest, _chord(part, level)) for part in parts]
    width = work.tidy(Add(*(share * chord for share, chord in shares)))
    written = total(times(known(work, share), bare(work, units, chord, LENGTH)) for share, chord in shares)
    return width, line(Name("t"), *[written] * (len(parts) > 1), units.amount(known(work, width), LENGTH))


def _picture(work: Structure, section: Section, shaded: Expr | int, towards: Towards = "top") -> Figure:
    profile = profile_of(work, section)

    def picture() -> ProfilePicture:
        if isinstance(shaded, int):
            return ProfilePicture(profile, shaded=shaded)
        level = profile.number(shaded)
        return ProfilePicture(profile, shaded=(0.0, level) if towards == "top" else (level, profile.depth))

    return Figure("first-moment", picture)


def _of_component(work: Working, section: Section, index: int) -> Expr:
    assert isinstance(section, BuiltUpSection)
    component, units = section.components[index], units_for(work, section.inertia)
    arm = size_of(work, Name("fibre"), work.tidy(section.above - component.centroid), LENGTH).value
    ratio, area = section.ratio(component), component.section.area
    value = work.tidy(ratio * area * arm)
    filled = times(known(work, ratio), bare(work, units, area, AREA), group(units.bare(known(work, arm), LENGTH)))
    work.log.once(
        ("first moment", known(work, value), index),
        lambda: FirstMomentStep(
            section=section,
            level=None,
            at_axis=False,
            towards="",
            component=index,
            peak=False,
            stepped=False,
            curved=False,
            composite=is_composite(section),
            picture=_picture(work, section, index),
            result=line(Name("first_moment"), filled, units.amount(known(work, value), FIRST_MOMENT)),
            width=None,
        ),
    )
    return value


def _at_level(work: Working, section: Section, quantity: Quantity) -> tuple[Expr, Expr, Expr, bool]:
    """The level, Q and the width there, and whether they are exact."""
    cut, profile = cut_for(work, section, quantity), profile_of(work, section)
    if cut.level is None and (free := symbols_in(known(work, section.inertia))):
        raise DependsOnSizes(free)
    level = approximation(profile.peak_level) if cut.level is None else cut.level
    stressed = quantity.field == Field.SHEAR_STRESS
    if stressed and (
        profile.shear(profile.number(level)) == float("inf") or (profile.is_parted and not quantity.has_level)
    ):
        mend = "join its parts with one that has some width, or ask at a depth where it has"
        raise refusal(quantity.place, f"`{quantity.text}` has no value where the section has no width; {mend}")
    moment = _FirstMoment(work, section, level, cut.towards)
    shares = zip(section.parts, cut.shares, strict=True)
    terms = [term for part, share in shares if share != "none" for term in moment.terms(part, share)]
    value = work.tidy(Add(*moment.values))
    width, found = _width(work, section, cut, level) if stressed and value != 0 else (S.One, None)
    work.log.once(
        ("first moment", known(work, value), known(work, level), known(work, width)),
        lambda: FirstMomentStep(
            section=section,
            level=moment.units.amount(known(work, level), LENGTH),
            at_axis=known(work, level - section.above) == 0,
            towards=cut.towards,
            component=None,
            peak=not quantity.has_level,
            stepped=cut.stepped,
            curved=moment.curved,
            composite=is_composite(section),
            picture=_picture(work, section, level, cut.towards),
            result=line(Name("first_moment"), total(terms), moment.units.amount(known(work, value), FIRST_MOMENT)),
            width=found,
        ),
    )
    return level, value, width, moment.exact and cut.level is not None


def shear_in(work: Working, quantity: Quantity, shear: Expr, section: Section, final: bool) -> Answer:
    """Raises DependsOnSizes."""
    assert quantity.field is not None
    if quantity.component is None:
        level, moment, width, exact = _at_level(work, section, quantity)
    else:
        level, moment, width, exact = S.Zero, _of_component(work, section, quantity.component), S.One, True
    below = [Factor(Name("I"), section.inertia, INERTIA)]
    below += [Factor(Name("t"), width, LENGTH)] * (quantity.field == Field.SHEAR_STRESS)
    formula = StressFormula(
        stress_name(quantity, "" if quantity.has_level or quantity.component is not None else "max"),
        size_of(work, Name("shear"), shear, FORCE),
        [Factor(Name("first_moment"), moment, FIRST_MOMENT)],
        below,
        FIELD_DIMENSIONS[quantity.field],
    )
    result, units = formula_line(work, quantity, formula, final and not is_sought(work, formula))
    if not (final and awaits_its_action(work, formula)):
        work.record(ShearStressStep(quantity=quantity, result=result, units=units.names))
    answer = answer_of(work, quantity, formula, result, shear, section)
    assert answer.value is not None
    return replace(answer, exact=exact, fibres=((level, answer.value),))


def fastener_spacing(asker: "Asker", quantity: Quantity) -> Answer:
    """The rows may be so far apart that each just carries the shear flow over one spacing."""
    work, fasteners = asker.work, asker.work.problem.fasteners
    if fasteners is None:
        raise refusal(
            quantity.place, f"`{quantity.text}` needs a line like `fasteners: {{capacity: 800 N, depth: 50 mm}}`"
        )
    flow = asker.flow_for(replace(quantity, unit=None))
    if flow.parts and flow.value is None:
        flow = max(flow.parts, key=lambda part: number_at(work.symbols.typical)(part.value or S.Zero))
    if flow.formula is None or flow.value is None:
        return replace(flow, quantity=quantity, dimension=LENGTH)
    if flow.value == 0:
        raise refusal(quantity.place, f"there is no shear flow across that joint, so `{quantity.text}` has no limit")
    formula = work.tidy(fasteners.per_row * fasteners.capacity / flow.formula)
    value, units = work.symbols.resolved(formula), units_for(work, fasteners.capacity, flow.formula)
    filled = over(
        times(fasteners.per_row, bare(work, units, fasteners.capacity, FORCE)), bare(work, units, flow.value, INTENSITY)
    )
    unit = quantity.unit or (SectionUnits(work).unit(LENGTH) if value.is_number else None)
    final = not value.has(*work.problem.unknowns)
    names = over(times(fasteners.per_row, Name("F")), Name("flow"))
    result = line(Name("s"), names, filled, Amount(value, LENGTH, unit, final), boxed=final)
    work.record(SpacingStep(quantity=quantity, result=result, per_row=fasteners.per_row, units=units.names))
    return Answer(quantity, LENGTH, value, formula, flow.exact, unit, lines=(result,))
