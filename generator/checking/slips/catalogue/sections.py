"""Slips in a section's second moment of area, and in the stress."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from sympy import Expr, S, Symbol, pi

from ....model.beam import Segment, symbol
from ....model.quantities import Field
from ....model.units import INERTIA, LENGTH, Unit
from ....steps.notation import Amount, Filled, Line, Name, Value, line
from ..attempt import Attempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, LinePair, Slip, rules_of

rule = rules_of("sections", later=True)

b, d, D, t, tf, tw = map(symbol, ("b", "d", "D", "t", "t_f", "t_w"))
LETTERS = {"width": b, "depth": d, "diameter": d, "outer": D, "inner": d, "thickness": t, "flange": tf, "web": tw}
_STEM = d - tf
_OWN = b * tf**3 / 12 + tw * _STEM**3 / 12
TRUE = {
    "rectangle": b * d**3 / 12,
    "circle": pi * d**4 / 64,
    "tube": pi * (D**4 - d**4) / 64,
    "box": b * d**3 / 12 - (b - 2 * t) * (d - 2 * t) ** 3 / 12,
    "i-beam": b * d**3 / 12 - (b - tw) * (d - 2 * tf) ** 3 / 12,
}


def with_sections(case: Case, inertias: Mapping[int, Expr], fibres: Mapping[int, Expr]) -> Attempt:
    """By the index of the segment. A stiffness that was given outright does not follow the section."""
    beam, sections, reference = case.base.beam, [], case.base.beam.reference
    for index, (section, segment) in enumerate(zip(beam.sections, case.structure.beam.segments, strict=True)):
        if index in inertias and section.inertia is not None:
            ratio = inertias[index] / section.inertia if segment.modulus is not None else S.One
            reference *= ratio if index == 0 else 1
            section = section._replace(inertia=inertias[index], rigidity=section.rigidity * ratio)
        sections.append(section._replace(fibre=fibres.get(index, section.fibre)))
    return replace(case.base, beam=replace(beam, sections=tuple(sections), reference=reference))


def _sizes(segment: Segment) -> dict[Symbol, Expr]:
    sizes = segment.section.sizes if segment.section else {}
    return {LETTERS[key]: size for key, size in sizes.items() if key in LETTERS}


def _shaped(case: Case, shape: str) -> dict[int, Segment]:
    return {n: s for n, s in enumerate(case.structure.beam.segments) if s.section and s.section.shape == shape}


def _wrong_inertia(
    case: Case, weight: float, formulas: Mapping[str, Expr], fibre: Expr | None = None
) -> Iterator[Slip]:
    """The formula for each shape, worked in the small unit of length, as one of the wrong dimension must be."""
    units = case.problem.units
    scale = units.length.size / units.small_length.size if units.named else S.One
    for shape, formula in formulas.items():
        if segments := _shaped(case, shape):
            sizes = {n: {key: size * scale for key, size in _sizes(segment).items()} for n, segment in segments.items()}
            inertias = {n: formula.xreplace(size) / scale**4 for n, size in sizes.items()}
            fibres = {} if fibre is None else {n: fibre.xreplace(size) / scale for n, size in sizes.items()}
            first = min(segments)
            lines = partial(_inertia_lines, case, segments[first], formula, sizes[first], inertias[first])
            yield Slip(weight, with_sections(case, inertias, fibres), {"shape": shape}, lines)


def _inertia_lines(case: Case, segment: Segment, wrong: Expr, sizes: dict[Symbol, Expr], inertia: Expr) -> LinePair:
    assert segment.section is not None
    units = case.problem.units
    values = {key: case.resolved(size) for key, size in sizes.items()}
    unit = Unit(((str(units.small_length), 4),), units.small_length.size**4) if units.named else None

    def shown(formula: Expr | None, value: Expr) -> Line:
        sides: list[Value | Filled | Amount] = (
            [Value(formula, quoted=True)] if formula is not None and formula.count_ops() < 24 else []
        )
        if (value := case.resolved(value)).is_number:
            short = formula is not None and formula.count_ops() < 8
            sides += [Filled(formula, values, quoted=True)] if short and formula is not None else []
            sides.append(Amount(value, INERTIA, unit, final=True))
        return line(Name("I"), *sides or [Value(case.structure.tidy(value))])

    return shown(wrong, inertia), shown(TRUE.get(segment.section.shape), segment.section.inertia)


@rule
def width_and_depth_swapped(case: Case) -> Iterator[Slip]:
    """With the extreme fibre as it is, or swapped too."""
    formulas = {shape: TRUE[shape].xreplace({b: d, d: b}) for shape in ("rectangle", "box")}
    formulas |= {"i-beam": tf * b**3 / 6 + (d - 2 * tf) * tw**3 / 12, "tee": tf * b**3 / 12 + _STEM * tw**3 / 12}
    yield from _wrong_inertia(case, CLASSIC, formulas, b / 2)
    yield from _wrong_inertia(case, COMMON, formulas)


@rule
def inertia_about_base(case: Case) -> Iterator[Slip]:
    tee = b * d**3 / 3 - (b - tw) * _STEM**3 / 3
    yield from _wrong_inertia(case, COMMON * 1.3, {"rectangle": b * d**3 / 3})
    yield from _wrong_inertia(
        case, OCCASIONAL * 1.5, {"tee": tee, "box": 4 * TRUE["box"], "i-beam": 4 * TRUE["i-beam"]}
    )


@rule
def inertia_formula_misquoted(case: Case) -> Iterator[Slip]:
    """A wrong power, or a wrong or missing divisor."""
    for formula, weight in (
        (b * d**2 / 12, COMMON),
        (b * d**3, OCCASIONAL),
        (b * d**3 / 6, OCCASIONAL),
        (b * d**3 / 36, RARE),
    ):
        yield from _wrong_inertia(case, weight, {"rectangle": formula})
    yield from _wrong_inertia(case, OCCASIONAL, {"circle": pi * d**3 / 64, "tube": pi * (D**2 - d**2) / 64})
    yield from _wrong_inertia(case, RARE * 2, {shape: TRUE[shape] / pi for shape in ("circle", "tube")})


@rule
def modulus_or_area_for_inertia(case: Case) -> Iterator[Slip]:
    yield from _wrong_inertia(case, COMMON * 0.7, {"rectangle": b * d**2 / 6, "circle": pi * d**3 / 32})
    yield from _wrong_inertia(case, RARE, {"rectangle": b * d, "circle": pi * d**2 / 4})


@rule
def polar_moment(case: Case) -> Iterator[Slip]:
    yield from _wrong_inertia(case, 1.5 * CLASSIC, {shape: 2 * TRUE[shape] for shape in ("circle", "tube")})


@rule
def diameter_as_radius(case: Case) -> Iterator[Slip]:
    for shape, outer in (("circle", d), ("tube", D)):
        yield from _wrong_inertia(case, COMMON, {shape: 16 * TRUE[shape]})
        yield from _wrong_inertia(case, OCCASIONAL * 1.5, {shape: 16 * TRUE[shape]}, outer)


@rule
def radius_as_diameter(case: Case) -> Iterator[Slip]:
    for shape, outer in (("circle", d), ("tube", D)):
        yield from _wrong_inertia(case, COMMON, {shape: TRUE[shape] / 16})
        yield from _wrong_inertia(case, RARE * 2, {shape: TRUE[shape] / 16}, outer / 4)


@rule
def hollow_as_solid(case: Case) -> Iterator[Slip]:
    solid = TRUE["rectangle"]
    yield from _wrong_inertia(case, CLASSIC, {"tube": pi * D**4 / 64, "box": solid, "i-beam": solid})
    yield from _wrong_inertia(case, OCCASIONAL, {"tee": solid}, d / 2)


@rule
def sizes_subtracted_first(case: Case) -> Iterator[Slip]:
    yield from _wrong_inertia(case, CLASSIC, {"tube": pi * (D - d) ** 4 / 64})
    yield from _wrong_inertia(case, OCCASIONAL, {"box": 2 * t * (2 * t) ** 3 / 12})


@rule
def wall_taken_off_once(case: Case) -> Iterator[Slip]:
    solid = TRUE["rectangle"]
    formulas = {"box": solid - (b - t) * (d - t) ** 3 / 12, "i-beam": solid - (b - tw) * (d - tf) ** 3 / 12}
    yield from _wrong_inertia(case, CLASSIC * 0.7, formulas)
    yield from _wrong_inertia(case, OCCASIONAL * 1.5, {"tube": pi * (D**4 - ((D + d) / 2) ** 4) / 64})


@rule
def parallel_axis_left_out(case: Case) -> Iterator[Slip]:
    yield from _wrong_inertia(case, 1.5 * CLASSIC, {"tee": _OWN, "i-beam": b * tf**3 / 6 + tw * (d - 2 * tf) ** 3 / 12})
    yield from _wrong_inertia(case, OCCASIONAL, {"box": b * t**3 / 6 + t * (d - 2 * t) ** 3 / 6})


@rule
def part_of_section_left_out(case: Case) -> Iterator[Slip]:
    """The web, or each part's second moment about its own centroid."""
    transferred = b * tf * tw * _STEM * d**2 / (4 * (b * tf + tw * _STEM))
    flanges = b * d**3 / 12 - b * (d - 2 * tf) ** 3 / 12
    yield from _wrong_inertia(case, COMMON * 0.7, {"i-beam": flanges, "tee": transferred})
    yield from _wrong_inertia(case, OCCASIONAL, {"i-beam": b * tf * (d - tf) ** 2 / 2})


@rule
def neutral_axis_at_mid_depth(case: Case) -> Iterator[Slip]:
    about_middle = _OWN + b * tf * _STEM**2 / 4 + tw * _STEM * tf**2 / 4
    yield from _wrong_inertia(case, COMMON * 1.3, {"tee": about_middle}, d / 2)
    for slip in _wrong_fibre(case, COMMON * 1.3, {n: _sizes(s)[d] / 2 for n, s in _shaped(case, "tee").items()}):
        yield replace(slip, facts={"shape": "tee"})


def _wrong_fibre(case: Case, weight: float, fibres: Mapping[int, Expr]) -> Iterator[Slip]:
    if fibres and (true := case.beam.sections[min(fibres)].fibre) is not None:
        units = case.problem.units

        def shown(fibre: Expr) -> Line:
            size = case.resolved(fibre)
            return line(Name("fibre"), Amount(size, LENGTH, units.small_length if units.named else None, final=True))

        yield Slip(weight, with_sections(case, {}, fibres), {}, lambda: (shown(fibres[min(fibres)]), shown(true)))


def _stressed(case: Case) -> dict[int, Segment]:
    asked = (*case.claimed, *(limit.quantity for limit in case.problem.limits))
    wanted = any(quantity.field == Field.STRESS for quantity in asked)
    return {n: segment for n, segment in enumerate(case.structure.beam.segments) if segment.section and wanted}


@rule
def fibre_at_full_depth(case: Case) -> Iterator[Slip]:
    depths = {n: s.section.above + s.section.below for n, s in _stressed(case).items() if s.section}
    yield from _wrong_fibre(case, 1.5 * CLASSIC, depths)


@rule
def nearer_fibre(case: Case) -> Iterator[Slip]:
    """The top of a tee, the bore of a tube, the inside of a flange, or half the width."""
    inner = {"tube": d / 2, "box": d / 2 - t, "i-beam": d / 2 - tf, "rectangle": b / 2}
    for n, segment in _stressed(case).items():
        if segment.section and segment.section.lopsided:
            yield from _wrong_fibre(case, CLASSIC, {n: segment.section.above})
        elif segment.section and segment.section.shape in inner:
            yield from _wrong_fibre(case, OCCASIONAL * 1.5, {n: inner[segment.section.shape].xreplace(_sizes(segment))})


@rule
def fibre_left_out(case: Case) -> Iterator[Slip]:
    """M/I, in either unit of length."""
    units = case.problem.units
    for one in {S.One, units.small_length.size / units.length.size if units.named else S.One}:
        if segments := _stressed(case):
            yield Slip(OCCASIONAL, with_sections(case, {}, dict.fromkeys(segments, one)))
