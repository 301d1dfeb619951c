"""Loads, with their signs settled."""

from sympy import Add, Expr, Mul, S, cos, sin

from ...mechanics.integrals import MAX_DEGREE, NotIntegrable, antiderivative
from ...model.beam import Couple, DistributedLoad, Load, PointLoad, X
from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import Entry, Slot, slots_in
from ..size_limits import MAX_WAVE_DEGREE, MAX_WAVES
from ..values.symbol_detection import RIGHT
from ..values.value_table import Missing, ValueTable

_OPPOSITE = {"down": "up", "up": "down", "clockwise": "anticlockwise", "anticlockwise": "clockwise"}


def stretch_of(entry: Entry, values: ValueTable) -> tuple[Expr, Expr]:
    if entry.faulty:
        raise Missing
    start = values.of(entry["from"]) if "from" in entry else S.Zero
    return start, values.of(entry["to"]) if "to" in entry else values.meaning(RIGHT)


def load_of(entry: Entry, values: ValueTable, faults: Faults) -> Load:
    kind = entry["type"].text
    if entry.faulty:
        raise Missing
    direction = entry["direction"].text if "direction" in entry else "down"
    sign = 1 if direction in ("down", "clockwise") else -1
    _warn_of_minus(list(slots_in([entry.get("value"), entry.get("total")])), direction, values, faults)
    if kind != "distributed":
        make = PointLoad if kind == "point" else Couple
        return make(sign * values.of(entry["value"]), values.of(entry["at"]), entry.place)
    if ("value" in entry) == ("total" in entry):
        faults.add(entry.place, "a distributed load needs either `value` (per length) or `total` (a force); give one")
        raise Missing
    start, end = stretch_of(entry, values)
    if "total" in entry:
        total = sign * values.of(entry["total"])
        # An empty stretch is refused with the rest of the geometry.
        even = total / (end - start) if end != start else total
        return DistributedLoad(start, end, even, even, total=total, place=entry.place)
    if isinstance(entry["value"], list):
        first, last = (sign * values.of(slot) for slot in entry["value"])
        return DistributedLoad(start, end, first, last, place=entry.place)
    intensity = sign * values.of(entry["value"])
    if not intensity.has(X):
        return DistributedLoad(start, end, intensity, intensity, place=entry.place)
    with faults.at(entry["value"].place):
        _check_formula(entry["value"], values)
        first, last = (intensity.xreplace({X: at}) for at in (start, end))
        return DistributedLoad(start, end, first, last, formula=intensity, place=entry.place)
    raise Missing


def _warn_of_minus(slots: list[Slot], direction: str, values: ValueTable, faults: Faults) -> None:
    sizes = [size for slot in slots if (size := values.of(slot, True)) != 0]
    written = any(slot.text.lstrip("( ")[:1] in "-−–" for slot in slots)
    negative = all(
        size.is_negative or (written and size.could_extract_minus_sign() and not size.is_Add) for size in sizes
    )
    if sizes and negative:
        acts = _OPPOSITE[direction]
        mend = f"to say so plainly, drop the sign and write `direction: {acts}`"
        faults.warn(slots[0].place, f"the minus sign reverses this load, so it acts {acts}; {mend}")


def _check_formula(slot: Slot, values: ValueTable) -> None:
    try:
        for formula in dict.fromkeys((values.of(slot), values.of(slot, True))):
            for term in Add.make_args(formula.expand(power_exp=False)):
                _check_term(Mul(*(factor for factor in Mul.make_args(term) if factor.has(X))), slot)
    except NotIntegrable:
        mend = "use sums of powers of x, each perhaps times sin, cos or exp of a multiple of x"
        raise Unreadable(f"{quoted(slot.text)} cannot be integrated by rule; {mend}") from None


def _check_term(term: Expr, slot: Slot) -> None:
    powers = term.as_powers_dict()
    degree = S(powers.get(X, 0))
    rest = term / X**degree
    waves = sum(abs(power) for base, power in powers.items() if isinstance(base, sin | cos))
    if degree > (MAX_DEGREE if rest == 1 else MAX_WAVE_DEGREE) or waves > MAX_WAVES:
        mend = f"keep powers of x up to {MAX_DEGREE} ({MAX_WAVE_DEGREE} beside a function), and sines in a product to"
        raise Unreadable(f"{quoted(slot.text)} is of too high a degree; {mend} {MAX_WAVES}")
    # A whole power of x only makes the work longer: by parts, it succeeds wherever the rest does.
    if rest != 1 or degree < 0:
        antiderivative(rest if degree.is_Integer and degree >= 0 else term)
