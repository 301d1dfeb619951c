"""Every zero of a function of one positive symbol, where there is no formula for them."""

import math

from sympy import S, Symbol

from .numeric import Function, crossings
from .ordering import Order, linear_form

DECADES = range(-12, 19)
STEPS_A_DECADE = 3
STEPS_BETWEEN_BOUNDS = 60


def allowed_range(order: Order, unknown: Symbol) -> tuple[float, float]:
    """The bounds that the known facts put on a symbol by itself."""
    low, high = 0.0, math.inf
    for form in map(linear_form, order.facts):
        if form.keys() == {unknown, S.One}:
            bound = float(-form[S.One] / form[unknown])
            low, high = (max(low, bound), high) if form[unknown] > 0 else (low, min(high, bound))
    return low, high


def zeros_between(function: Function, low: float, high: float) -> list[float]:
    if math.isinf(high):
        offsets = [10 ** (decade + step / STEPS_A_DECADE) for decade in DECADES for step in range(STEPS_A_DECADE)]
        grid = [low + offset for offset in offsets if offset > low * 1e-9]
    else:
        near = [10.0**-decade for decade in range(2, 9)]
        shares = [
            *near,
            *(1 - share for share in near),
            *(n / STEPS_BETWEEN_BOUNDS for n in range(1, STEPS_BETWEEN_BOUNDS)),
        ]
        grid = sorted({low + (high - low) * share for share in shares})
    values = {at: function(at) for at in grid}
    # Two zeros may lie close together, either side of a dip that the grid only brackets.
    for before, at, after in zip(grid, grid[1:], grid[2:], strict=False):
        sign = math.copysign(1, values[at])
        if sign * values[at] * (1 + 1e-6) < min(sign * values[before], sign * values[after]):
            lowest = _lowest(function, sign, before, after)
            values[lowest] = function(lowest)
    return crossings(lambda at: values[at] if at in values else function(at), sorted(values), 0.0)


def _lowest(function: Function, sign: float, low: float, high: float) -> float:
    for _ in range(24):
        left, right = low + 0.45 * (high - low), low + 0.55 * (high - low)
        low, high = (low, right) if sign * function(left) < sign * function(right) else (left, high)
    return (low + high) / 2
