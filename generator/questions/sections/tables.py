"""The properties of a section that has no formula: looked up in its catalogue, or summed in a table of its parts."""

from collections.abc import Mapping, Sequence
from functools import partial

from sympy import Add, Expr

from ...model.problem import substituted
from ...model.quantities import Field
from ...model.units import AREA, INERTIA, LENGTH, SECTION_MODULUS, STRESS, Dimension, Unit, Units
from ...sections.built_up import BuiltUpSection
from ...sections.shapes import Section, less
from ...steps.notation import Amount, Line, Name, Node, UnitName, Value, line, over, total
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.section_units import SectionUnits
from ...working.working import Working
from .properties import Needs, as_given, section_figure
from .stresses import is_composite, known, units_for


class ListedSectionStep(RecordedStep, topic="sections", role=StepRole.HEADING):
    """The `picture` is there if the working uses the sizes."""

    section: Section
    stretches: Sequence[tuple[Expr, Expr]]
    first: bool
    picture: Figure | None
    lines: Sequence[Line]


class PartRow(Facts):
    """Its area and second moments are transformed, and negative for a hole. `level` is its centroid's."""

    ratio: Node
    area: Node
    level: Node
    moment: Node
    own: Node
    arm: Node
    transfer: Node


class PartsStep(RecordedStep, topic="sections", role=StepRole.HEADING):
    """`totals` are the sums of the table's columns. `reference` is the modulus that a composite is transformed to.

    Each column's cells are in units of ten to its power in `powers`.
    """

    section: BuiltUpSection
    stretches: Sequence[tuple[Expr, Expr]]
    first: bool
    designed: bool
    unit: UnitName | None
    reference: Amount | None
    ratios: Sequence[Line]
    rows: Sequence[PartRow]
    totals: PartRow
    powers: Mapping[str, int]
    symmetric: bool
    area: Sequence[Line]
    centroid: Sequence[Line]
    inertia: Sequence[Line]


def show_tabled(
    work: Working, section: Section, needs: Needs, stretches: Sequence[tuple[Expr, Expr]], first: bool, designed: bool
) -> None:
    if isinstance(section, BuiltUpSection):
        return _show_parts(work, section, needs, stretches, first, designed)
    units = units_for(work)
    by_modulus = [
        q.field in (None, Field.STRESS) and q.depth is None and q.fibre != "neutral axis" for q in needs.stresses
    ]
    inertia = needs.stiffness or needs.ratios or not all(by_modulus) or any(q.form == "inertia" for q in work.questions)
    listed = [
        (needs.area, Name("area"), section.area, AREA),
        (needs.centroid, Name("fibre", tag="top"), section.above, LENGTH),
        (inertia, Name("I"), section.inertia, INERTIA),
        (any(by_modulus), Name("S"), section.listed_modulus, SECTION_MODULUS),
    ]
    lines = [
        line(name, units.amount(value, dimension)) for wanted, name, value, dimension in listed if wanted and value
    ]
    picture = None if all(by_modulus) or work.problem.actions else section_figure(work, section)
    work.record(ListedSectionStep(section=section, stretches=stretches, first=first, picture=picture, lines=lines))
    return None


def _shared_power(working: Units, units: SectionUnits, column: Sequence[Expr], dimension: Dimension) -> int:
    if not working.named or not all(value.is_number for value in column):
        return 0
    largest = max(map(abs, column)) * working.of(dimension).size / units.unit(dimension).size
    return next((power for power in (9, 6) if largest >= 10**power), 0)


def _cell(units: SectionUnits, value: Expr, dimension: Dimension, power: int) -> Node:
    unit = units.unit(dimension)
    return (
        Amount(value, dimension, Unit(unit.factors, unit.size * 10**power), bare=True)
        if power
        else units.bare(value, dimension)
    )


def _show_parts(
    work: Working,
    given: BuiltUpSection,
    needs: Needs,
    stretches: Sequence[tuple[Expr, Expr]],
    first: bool,
    designed: bool,
) -> None:
    section = substituted(given, work.symbols.values)
    units, axis, composite = units_for(work, section.inertia), work.tidy(section.above), is_composite(section)
    columns: list[list[Expr]] = []
    for component in section.components:
        area, own = (section.weighted(component, part) for part in (component.section.area, component.section.inertia))
        level, arm = component.centroid, work.tidy(component.centroid - axis)
        columns.append([section.ratio(component), area, level, area * level, own, arm, area * arm**2])
    sums = [work.tidy(Add(*column)) for column in zip(*columns, strict=True)]
    dimensions = (LENGTH**0, AREA, LENGTH, SECTION_MODULUS, INERTIA, LENGTH, INERTIA)

    # A power of ten that a whole column shares goes in its heading.
    powers = [
        _shared_power(work.problem.units, units, column, d)
        for column, d in zip(zip(*columns, sums, strict=True), dimensions, strict=True)
    ]

    def row(values: Sequence[Expr], scaled: bool = True) -> PartRow:
        cells = map(partial(_cell, units), map(work.tidy, values), dimensions, [power * scaled for power in powers])
        return PartRow(**dict(zip(PartRow._fields, cells, strict=True)))

    totals = row(sums, scaled=False)
    placed = {(work.tidy(area), work.tidy(own), arm) for _, area, _, _, own, arm, _ in columns}
    symmetric = work.tidy(2 * axis - section.depth) == 0 and placed == {(a, i, work.tidy(-d)) for a, i, d in placed}
    depth = units.bare(work.tidy(section.depth), LENGTH)
    top = over(depth, 2) if symmetric else over(totals.moment, totals.area)
    centroid = [line(Name("fibre", tag="top"), top, units.amount(axis, LENGTH))]
    if not symmetric and any(quantity.field in (None, Field.STRESS) for quantity in needs.stresses):
        below = units.amount(work.tidy(section.below), LENGTH)
        centroid.append(line(Name("fibre", tag="bottom"), less(depth, units.bare(axis, LENGTH)), below))
    areas = total(units.bare(work.tidy(item.count * item.section.area), AREA) for item in section.components)
    inertia = line(Name("I"), total([totals.own, totals.transfer]), units.amount(work.tidy(section.inertia), INERTIA))
    reference = as_given(work, section.modulus, STRESS) if composite and section.modulus else None
    moduli = {item.modulus: n for n, item in reversed(list(enumerate(section.components, 1))) if item.modulus}
    ratios = [
        line(
            Name("n", str(n)),
            over(as_given(work, modulus, STRESS), reference),
            Value(known(work, modulus / reference.expr)),
        )
        for modulus, n in sorted(moduli.items(), key=lambda item: item[1])
        if reference and modulus != section.modulus
    ]
    work.record(
        PartsStep(
            section=given,
            stretches=stretches,
            first=first,
            designed=designed,
            unit=UnitName(units.units.length) if units.units.named and section.inertia.is_number else None,
            reference=reference,
            ratios=ratios,
            rows=list(map(row, columns)),
            totals=row(sums),
            powers=dict(zip(PartRow._fields, powers, strict=True)),
            symmetric=symmetric,
            area=[line(Name("area"), areas, units.amount(work.tidy(section.area), AREA))] * needs.area,
            centroid=centroid * bool(needs.centroid or needs.inertia or needs.stresses),
            inertia=[inertia] * needs.inertia,
        )
    )
