"""The true value of a question within a section, from its strips and the beam's true actions."""

from support.audit.arithmetic import divide, multiply, sized

ACTIONS = {"stress": "moment", "shear stress": "shear", "shear flow": "shear"}
PROPERTIES = ("area", "centroid", "section_modulus")


def is_within(sheet, quantity):
    """Whether it is more than My/I in the farthest fibre of a plain shape along a beam."""
    plain = all(
        s.section_modulus is None and (not s.section or s.section.shape not in ("built-up", "catalogue"))
        for s in sheet.work.beam.segments
    )
    usual = quantity.is_plain_stress and plain and not sheet.work.problem.actions
    return quantity.form in PROPERTIES or (quantity.field in ACTIONS and not usual)


def actions_for(sheet, quantity, places=None):
    """Each moment or shear force that may give the answer, with the segment that bears it."""
    field, given = ACTIONS[quantity.field], sheet.work.problem.actions
    if given:
        return [(sized(sheet.number(getattr(given, field))), sheet.data.segments[0])]
    if places or quantity.at is not None:
        sides = [quantity.side] if quantity.side else ("left", "right")
        places = places or [sheet.number(quantity.at)]
        return [(sheet.truth.at(field, x, side), sheet.segment(x, side)) for x in places for side in sides]
    start, end = map(sheet.number, quantity.stretch) if quantity.stretch else (0, sheet.truth.length)
    parts = [((max(start, float(s["from"])), min(end, float(s["to"]))), s) for s in sheet.data.segments]
    return [
        (multiply(sign, sheet.truth.greatest(field, sign, part)), segment)
        for part, segment in parts
        for sign in (1, -1)
        if part[0] < part[1]
    ]


def level_of(sheet, quantity, strips):
    named = {"top": 0.0, "bottom": strips.depth, "neutral axis": strips.axis}
    return named.get(quantity.fibre, None if quantity.depth is None else sheet.number(quantity.depth))


def part_moment(strips, index):
    part = strips.pieces[index]
    return part.ratio * part.area * abs(part.level - strips.axis)


def caused_by(sheet, quantity, action, segment):
    """Two values, where Q from above and from below may differ."""
    strips, size = segment.get("strips"), action._replace(value=abs(action.value))
    if strips is None:
        return [divide(size, segment["S"])]
    level = level_of(sheet, quantity, strips)
    if quantity.field == "stress":
        stresses = [multiply(action, stress) for stress in strips.stresses(level, quantity.component)]
        sign = {"tensile": 1, "compressive": -1}.get(quantity.sense)
        worst = max(stresses, key=lambda stress: stress.value * sign if sign else abs(stress.value))
        if quantity.is_signed_stress:
            return [worst]
        return [worst._replace(value=max(worst.value * sign, 0) if sign else abs(worst.value))]
    if quantity.component is not None:
        return [multiply(size, part_moment(strips, quantity.component) / strips.inertia)]
    if quantity.field == "shear flow":
        return [multiply(size, moment / strips.inertia) for moment in strips.first_moments(level)]
    return [multiply(size, shear) for shear in strips.shears(strips.peak if level is None else level)]


def values_within(sheet, quantity, places=None):
    if quantity.form in PROPERTIES:
        segment = sheet.data.segments[0]
        if (strips := segment.get("strips")) is None:
            return [sized(segment["S"])]
        own = {"area": strips.area, "centroid": strips.axis, "section_modulus": 1 / max(map(abs, strips.stresses()))}
        return [sized(own[quantity.form])]
    found = [caused_by(sheet, quantity, *pair) for pair in actions_for(sheet, quantity, places)]
    if quantity.form != "value":
        found = [max(found, key=lambda values: values[0].value)]
    values = [value for values in found for value in values]
    if quantity.form == "fastener_spacing":
        fasteners = sheet.work.problem.fasteners
        return [divide(fasteners.per_row * sheet.number(fasteners.capacity), value) for value in values]
    return values


def check_within(sheet, answer):
    quantity, line = answer.quantity, answer.lines[0]
    allowed = values_within(sheet, quantity)
    if quantity.form == "max_position" or answer.at:
        place = (answer.at or answer).lines[0]
        there = values_within(sheet, quantity, [sheet.value(place)])
        assert any(a.close_to(b) for a in allowed for b in there), f"the {quantity.field} is not greatest there"
        sheet.line(place, at=sheet.value(place))
    if quantity.form != "max_position":
        for side in line.sides[-sheet.printer.outcome(line) :]:
            sheet.expect(side, *allowed)
            sheet.audited.add(sheet.work.tidy(-side.expr))
    sheet.accept(line)
