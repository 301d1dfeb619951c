"""The sign that a claim's direction word gives it."""

from sympy import S

from ...model.beam import X
from ...model.errors import refusal
from ...model.problem import Claim
from ...model.quantities import Field, Form, Quantity
from ...reading.problem.claims import Claimed
from ...working.working import Working
from .sample_points import given_samples, value_at


def direction_sign(work: Working, claim: Claim, quantity: Quantity, claimed: Claimed) -> int:
    """What the written value is to be multiplied by. A minus sign beside a direction word only repeats it."""
    direction, signs = claimed.direction, _signs(work, quantity)
    if direction is None:
        return 1
    if direction not in signs:
        mend = f"use {' or '.join(f'`{word}`' for word in list(signs)[:2])}, or" if signs else "leave it out, and"
        raise refusal(claim.place, f"`{direction}` does not fix the sign of `{quantity.text}`; {mend} write a sign")
    sample = given_samples(work, S.Zero)[0]
    try:
        negative = claimed.signed and value_at(claimed.value, {**sample, X: value_at(work.length, sample) * 4 / 7}) < 0
    except ArithmeticError:
        negative = False
    return -signs[direction] if negative else signs[direction]


def _signs(work: Working, quantity: Quantity) -> dict[str, int]:
    def vertical(sign: int) -> dict[str, int]:
        return {"up": sign, "down": -sign}

    def turning(sign: int) -> dict[str, int]:
        return {"anticlockwise": sign, "clockwise": -sign} if sign else {}

    def bending(sign: int) -> dict[str, int]:
        return {"sagging": sign, "hogging": -sign} if sign else {}

    # Only at an end is a couple on the beam the same thing as the bending moment.
    end = {S.Zero: -1, work.length: 1}.get(quantity.at, 0)
    if quantity.form == Form.REACTION:
        return vertical(1)
    if quantity.form == Form.REACTION_MOMENT:
        return turning(1) | bending(end)
    if quantity.form == Form.RADIUS:
        return bending(1)
    by_field: dict[Field | None, dict[str, int]] = {
        Field.MOMENT: bending(1) | turning(end),
        Field.SLOPE: turning(work.sense),
        Field.DEFLECTION: vertical(work.sense),
        Field.STRESS: {"tension": 1, "compression": 1},
    }
    return by_field.get(quantity.field, {})
