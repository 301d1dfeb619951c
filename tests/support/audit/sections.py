"""Rules for sections as parts, for the stresses within them, and for the choice of one."""

import math
from dataclasses import replace
from itertools import product

from beamsheet.sections.catalogue import listing_named
from beamsheet.steps import notation as n
from support.audit.answers import either_sign, true_values
from support.audit.arithmetic import divide, multiply, parts_of, sized
from support.audit.pictures import labels_of
from support.audit.rules import allowance, rule
from support.audit.within_sections import ACTIONS, actions_for, caused_by, level_of, part_moment, values_within


def holds(sheet, line, *meanings):
    """Assert that a line is true under one of some meanings, each a value for every letter in it."""
    names, faults = [part for part in parts_of(line) if isinstance(part, n.Name)], []
    for meaning in meanings:
        try:
            return sheet.line(line, own={name: meaning[name.letter] for name in names})
        except (AssertionError, KeyError) as fault:
            faults.append(fault)
    raise faults[0]


def strips_for(sheet, section):
    pairs = zip(sheet.work.beam.segments, sheet.data.segments, strict=True)
    return next(data["strips"] for segment, data in pairs if segment.section == section)


def unit_factor(sheet, step):
    if step.factor:
        assert step.factor.expr == 1 and math.log(sheet.printer.scale(step.factor), 12) % 1 < 1e-9
        sheet.accept(step.factor)


@rule("question", "listed_section", "given_section")
def names_of_sections(sheet, step):
    """The figures in a catalogue's name are wording, and a place in the section is a datum."""
    problem = sheet.work.problem
    sections = [segment.section for segment in sheet.work.beam.segments if segment.section]
    parts = [item.section for section in sections for item in getattr(section, "components", ())]
    sheet.allow_numerals(problem.lightest or "", *(getattr(item, "name", "") for item in (*sections, *parts)))


@rule("given_section")
def given_section(sheet, step):
    if step.section.shape == "built-up":
        picture = step.picture.picture()
        sheet.expect(picture.depth_label, strips_for(sheet, step.section).depth)
        for (_, labels), item in zip(picture.numbered, step.section.components, strict=True):
            for label in labels:
                sheet.expect(label, *item.section.sizes.values())


@rule("listed_section")
def listed_section(sheet, step):
    strips = strips_for(sheet, step.section)
    for line in step.lines:
        holds(sheet, line, {"area": strips.area, "I": strips.inertia, "S": strips.modulus, "fibre": strips.axis})


@rule("listed_weight")
def listed_weight(sheet, step):
    for line, segment in zip(step.lines, sheet.work.beam.segments, strict=True):
        sheet.expect(line, segment.section.weight)


@rule("parts")
def table_of_parts(sheet, step):
    strips, rows = strips_for(sheet, step.section), []
    for row, piece in zip(step.rows, strips.pieces, strict=True):
        area, arm = piece.count * piece.ratio * piece.area, piece.level - strips.axis
        arm = 0 if abs(arm) < 1e-10 * strips.depth else arm
        own = piece.count * piece.ratio * piece.own
        rows.append([piece.ratio, area, piece.level, area * piece.level, own, arm, area * arm**2])
        for cell, value in zip(row.facts.values(), rows[-1], strict=True):
            sheet.expect(cell, value)
    for key, column in zip(step.totals.facts, zip(*rows, strict=True), strict=True):
        if key not in ("ratio", "level", "arm"):
            sheet.expect(step.totals.facts[key], sum(column))
    for line in step.ratios:
        sheet.expect(line, strips.pieces[int(line.sides[0].point) - 1].ratio)
    if step.reference:
        sheet.expect(step.reference, step.section.modulus)
    for line, value in (*zip(step.centroid, (strips.axis, strips.depth - strips.axis), strict=False),):
        sheet.expect(line, value)
    for line in (*step.area, *step.inertia):
        holds(sheet, line, {"area": strips.area, "I": strips.inertia})


def _fibres(strips):
    """Every meaning that a distance and a modular ratio may have at the edge of a solid."""
    return [(abs(edge - strips.axis), p.ratio) for p in strips.pieces for edge in (p.top, p.bottom)]


@rule("section_modulus")
def section_modulus(sheet, step):
    strips = sheet.data.segments[0]["strips"]
    modulus = 1 / max(map(abs, strips.stresses()))
    holds(sheet, step.result, *({"S": modulus, "I": strips.inertia, "fibre": y, "n": r} for y, r in _fibres(strips)))


def _bending_meanings(sheet, quantity, fibre=None):
    for moment, segment in actions_for(sheet, quantity):
        strips = segment.get("strips")
        if strips is None:
            yield {"moment": moment, "S": segment["S"], "stress": caused_by(sheet, quantity, moment, segment)[0]}
            continue
        level, ratio = sheet.number(fibre.level), sheet.number(fibre.ratio)
        arm = strips.axis - level if abs(strips.axis - level) > 1e-10 * strips.depth else 0
        stress = multiply(moment, strips.stress(level, ratio) if arm else 0)
        if not quantity.is_signed_stress:
            stress, arm = stress._replace(value=abs(stress.value)), abs(arm)
        yield {"moment": moment, "fibre": arm, "n": ratio, "I": strips.inertia, "S": strips.modulus, "stress": stress}


@rule("fibre_stress")
def fibre_stress(sheet, step):
    unit_factor(sheet, step)
    meanings = [list(_bending_meanings(sheet, step.quantity, fibre)) for fibre in step.fibres or [None]]
    for line, own in zip(step.lines, meanings, strict=True):
        holds(sheet, line, *own)
    for line in step.arms:
        holds(sheet, line, *(meaning for own in meanings for meaning in own))


@rule("greater_stress")
def greater_stress(sheet, step):
    sheet.expect(step.result, *values_within(sheet, step.quantity))
    sheet.line(step.place, at=sheet.value(step.place))


@rule("first_moment")
def first_moment(sheet, step):
    strips = strips_for(sheet, step.section)
    if step.component is not None:
        return sheet.expect(step.result, part_moment(strips, step.component))
    level = sheet.value(step.level)
    assert step.at_axis == math.isclose(level, strips.axis, rel_tol=1e-9)
    assert not step.peak or math.isclose(strips.shears(level)[0], strips.shears(strips.peak)[0]), (
        "the shear stress is not greatest there"
    )
    sheet.accept(step.level)
    moment = strips.first_moments(level)[step.towards == "bottom"]
    sheet.expect(step.result, moment if abs(moment) > 1e-10 * strips.area * strips.depth else 0)
    return step.width and sheet.expect(step.width, strips.width(level))


def _shear_meanings(sheet, quantity):
    for shear, segment in actions_for(sheet, quantity):
        strips = segment["strips"]
        level = level_of(sheet, quantity, strips)
        levels = [level]
        if level is None and quantity.component is None:
            # Each was audited as a place of the greatest stress, in its own section.
            peaks = (step for step in sheet.work.log.steps if step.kind == "first_moment" and step.peak)
            levels = [sheet.value(step.level) for step in peaks]
        for level, value in product(levels, caused_by(sheet, quantity, shear, segment)):
            for moment in [part_moment(strips, quantity.component)] if level is None else strips.first_moments(level):
                own = {"first_moment": moment, "I": strips.inertia, "t": strips.width(level or 0) or 1}
                yield own | {"shear": shear, "tau": value, "flow": value}


@rule("shear_stress")
def shear_stress(sheet, step):
    holds(sheet, step.result, *_shear_meanings(sheet, step.quantity))


@rule("spacing")
def spacing(sheet, step):
    fasteners = sheet.work.problem.fasteners
    capacity = sheet.number(fasteners.capacity)
    meanings = (
        {"s": value, "F": capacity, "flow": divide(fasteners.per_row * capacity, value)}
        for value in values_within(sheet, step.quantity)
    )
    holds(sheet, step.result, *meanings)


@rule("distributions")
def distributions(sheet, step):
    """Each curve and each mark, against the strips under the action in its title."""
    plots = [plot for figure, _ in step.pictures for plot in figure.picture().distributions]
    for plot, answers in zip(plots, step.drawn, strict=True):
        strips, action = strips_for(sheet, answers[0].section), sheet.value(plot.title.sides[-1])
        sheet.expect(plot.title, *(value for value, _ in actions_for(sheet, answers[0].quantity)))

        def allowed(level, strips=strips, action=action, signed=plot.signed):
            return (
                [action * s for s in strips.stresses(level)]
                if signed
                else [abs(action) * s for s in strips.shears(level)]
            )

        scale = max(abs(value) for run in plot.runs for _, value in run)
        for level, value in (point for run in plot.runs for point in run[:: 1 + len(run) // 12]):
            assert min(abs(value - true) for true in allowed(level)) < 0.01 * scale, "a distribution is misdrawn"
        for level, _, label in plot.marks:
            sheet.expect(label, *allowed(level))
    sheet.picture_checks += [lambda picture: [sheet.accept(label) for label in labels_of(picture)]] * len(step.pictures)


@rule("allowed_action")
def allowed_action(sheet, step):
    """The action that it finds causes the limit's bound."""
    quantity, field = step.quantity, ACTIONS[step.quantity.field]
    most, bound = sheet.value(step.result.sides[-1]), sheet.number(step.bound)
    caused = [
        v for s in sheet.data.segments for a in either_sign(sized(most)) for v in caused_by(sheet, quantity, a, s)
    ]
    assert any(math.isclose(abs(value.value), bound, rel_tol=1e-8) for value in caused), "it does not reach the limit"
    meanings = list(_shear_meanings(sheet, quantity)) if field == "shear" else []
    for segment in sheet.data.segments * (field == "moment"):
        if (strips := segment.get("strips")) is None:
            meanings.append({"S": segment["S"]})
            continue
        level = level_of(sheet, quantity, strips)
        arms = _fibres(strips) if level is None else [(abs(level - strips.axis), p.ratio) for p in strips.pieces]
        meanings += [{"fibre": y, "n": ratio, "I": strips.inertia, "S": strips.modulus} for y, ratio in arms]
    holds(
        sheet, step.result, *(own | {field: most} | dict.fromkeys(("stress", "tau", "flow"), bound) for own in meanings)
    )


def _sizes(sheet, quantity):
    return [value._replace(value=abs(value.value)) for value in map(sized, true_values(sheet, quantity))]


@rule("at_limit")
def at_limit(sheet, step):
    """With the values that were found, the limit is just reached."""
    allowance(sheet, step.allowance, [step.limit])
    sheet.expect(step.equation.sides[-1], *_sizes(sheet, step.limit.quantity))


@rule("needed")
def needed(sheet, step):
    unit_factor(sheet, step)
    allowance(sheet, step.allowance, [step.limit])
    quantity, segment, bound = step.limit.quantity, sheet.data.segments[0], sheet.number(step.limit.bound)
    size, modulus = max(value.value for value in _sizes(sheet, quantity)), segment["strips"].modulus
    own = {"S": modulus * size / bound, "I": segment["I"] * size / bound, "moment": size * modulus}
    names = [part for part in parts_of(step.result) if isinstance(part, n.Name)]
    meanings = {
        name: bound if name.tag == "allow" else (own | {"E": segment.get("E")}).get(name.letter, size) for name in names
    }
    sheet.line(step.result, own=meanings)


@rule("choice")
def choice(sheet, step):
    assert [float(row.weight) for row in step.rows] == sorted(float(row.weight) for row in step.rows)
    for row in step.rows:
        listing = listing_named(row.name)
        assert row.weight == listing.weight
        sheet.allow_numerals(row.name, row.weight)
        for cell, listed in ((row.modulus, listing.modulus), (row.inertia, listing.inertia)):
            size = float(cell.expr * sheet.printer.scale(replace(cell, bare=False)))
            assert any(math.isclose(size * 25.4**power, float(listed)) for power in (0, 3, 4, -3, -4))
            sheet.accept(cell)


@rule("answers")
def name_of_choice(sheet, step):
    sheet.allow_numerals(*(answer.name or "" for answer in step.answers))
