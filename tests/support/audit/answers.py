"""The true value of anything that a problem can ask for."""

from dataclasses import replace

from support.audit.arithmetic import Sized, divide, multiply
from support.audit.sheet import SIDES
from support.audit.within_sections import check_within, is_within, values_within

CROSSINGS = {"contraflexure": "moment", "zero_shear": "shear"}
SIGNS = {"sagging": 1, "hogging": -1, "upward": 1, "downward": -1, None: 0}


def true_values(sheet, quantity, truth=None):
    """Either of two, at a jump or where only a size is known."""
    truth, form = truth or sheet.truth, quantity.form
    if is_within(sheet, quantity):
        return values_within(sheet, quantity)
    at = None if quantity.at is None else sheet.number(quantity.at)
    sides = [quantity.side] if quantity.side else SIDES
    if form == "value":
        return [sheet.field(quantity.field, at, side, truth) for side in sides]
    if form in ("reaction", "reaction_moment"):
        return [truth.reaction(at, form == "reaction_moment")]
    if form in ("max", "max_position"):
        stretch = quantity.stretch and tuple(map(sheet.number, quantity.stretch))
        return either_sign(truth.greatest(quantity.field, SIGNS[quantity.sense], stretch))
    if form == "radius":
        return [divide(sheet.segment(at, side)["EI"], truth.at("moment", at, side)) for side in sides]
    if form == "shortening":
        return [truth.shortening()]
    if form == "stiffness":
        return [
            divide(1, sheet.under_unit_load(quantity.at, False, 1, supports=sheet.data.supports).at("deflection", at))
        ]
    if form in ("rigidity", "inertia"):
        return [segment["EI" if form == "rigidity" else "I"] * 1.0 for segment in sheet.data.segments]
    assert form == "symbol", f"the audit has no true value for a {form}"
    return [sheet.value(quantity.symbol)]


def either_sign(value):
    return [value, multiply(-1, value)]


def is_zero_or_crosses(sheet, field, x):
    left, right = (sheet.truth.at(field, x, side) for side in SIDES)
    return left.value * right.value < 0 or any(value.close_to(Sized(0, 0)) for value in (left, right))


def check_answer(sheet, answer, truth=None):
    quantity, truth = answer.quantity, truth or sheet.truth
    for part in answer.parts:
        check_answer(sheet, part, truth)
    if answer.parts or not answer.lines or quantity.form in ("equation", "diagram"):
        return
    if is_within(sheet, quantity):
        check_within(sheet, answer)
        return
    line = answer.lines[0]
    if quantity.form in CROSSINGS:
        assert is_zero_or_crosses(sheet, CROSSINGS[quantity.form], sheet.value(line)), f"{sheet.value(line)} is no zero"
    else:
        allowed = true_values(sheet, quantity, truth)
        if quantity.form == "max_position" or answer.at:
            place = (answer.at or answer).lines[0]
            there = [sheet.field(quantity.field, sheet.value(place), side, truth) for side in SIDES]
            allowed = [value for value in there if any(map(value.close_to, allowed))]
            assert allowed, f"the {quantity.field} is not greatest at {sheet.printer.inline(place)}"
            sheet.line(place, at=sheet.value(place))
        if quantity.form != "max_position":
            for side in line.sides[-sheet.printer.outcome(line) :]:
                sheet.expect(side, *allowed)
                if line.direction:
                    sheet.accept(replace(side, expr=sheet.work.tidy(-side.expr)))
    sheet.accept(line)
