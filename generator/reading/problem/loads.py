"""Building the loads, positive downward and clockwise."""

from typing import cast

from sympy import Add, Expr, Mul, S, cos, sin

from ...loads.concentrated import Couple, PointLoad
from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...mechanics.integrals import MAX_DEGREE, NotIntegrable, antiderivative
from ...model.beam import X
from ..document.yaml_writer import inline
from ..faults import AlreadyReported, Unreadable
from ..phrases.positions import END, LEFT, MIDDLE, NO_NAMES, RIGHT, place_named
from ..schema.key_types import Entry, RawValue, raw_values
from ..size_limits import MAX_WAVE_DEGREE, MAX_WAVES
from ..values.value_table import ValueTable

_OPPOSITE = {"down": "up", "up": "down", "clockwise": "anticlockwise", "anticlockwise": "clockwise"}


def stretch_of(entry: Entry, values: ValueTable) -> tuple[Expr, Expr]:
    if entry.faulty:
        raise AlreadyReported
    start = values.of(entry["from"]) if "from" in entry else S.Zero
    return start, values.of(entry["to"]) if "to" in entry else values.meaning(RIGHT)


def loads_of(entry: Entry, values: ValueTable) -> list[Load]:
    """One, or the two sides of a triangle whose peak is inside it."""
    load = _load_of(entry, values)
    if entry["type"].text != "triangular":
        return [load]
    start, end = stretch_of(entry, values)
    # Read as uniform, it has the peak's intensity; or half of that, if it was given as a total.
    peak = cast(DistributedLoad, load).first * (2 if "total" in entry else 1)
    if "peak_at" not in entry:
        values.refuse(entry.place, _no_peak(entry))
    own = {LEFT: start, MIDDLE: (start + end) / 2, RIGHT: end, END: end}
    at = own.get(place_named(entry["peak_at"].text, NO_NAMES) or "", values.of(entry["peak_at"]))
    resolved = values.places().resolved
    sides = [(start, at, S.Zero, peak), (at, end, peak, S.Zero)]
    sides = [side for side in sides if resolved(side[1] - side[0]).expand() != 0] or sides[:1]
    return [DistributedLoad(*side, place=entry.place) for side in sides]


def _no_peak(entry: Entry) -> str:
    def line(peak: str) -> str:
        return f"`{inline(entry.changed({'peak_at': RawValue(peak, entry.place)}))}`"

    mend = (
        f"if it rises to the right write {line('right')}, if it falls {line('left')}, and for a ridge {line('middle')}"
    )
    return f"this triangular load does not say where its peak is; {mend}"


def _load_of(entry: Entry, values: ValueTable) -> Load:
    kind = entry["type"].text
    if entry.faulty:
        raise AlreadyReported
    direction = entry["direction"].text if "direction" in entry else "down"
    sign = 1 if direction in ("down", "clockwise") else -1
    _warn_of_minus(list(raw_values([entry.get("value"), entry.get("total")])), direction, values)
    if kind in ("point", "moment"):
        make = PointLoad if kind == "point" else Couple
        return make(sign * values.of(entry["value"]), values.of(entry["at"]), entry.place)
    if ("value" in entry) == ("total" in entry):
        values.refuse(
            entry.place, "a distributed load needs either `value` (per length) or `total` (a force); give one"
        )
    start, end = stretch_of(entry, values)
    if "total" in entry:
        total = sign * values.of(entry["total"])
        # An empty stretch is refused with the rest of the geometry.
        even = total / (end - start) if end != start else total
        return DistributedLoad(start, end, even, even, total=total, place=entry.place)
    if isinstance(entry["value"], list):
        first, last = (sign * values.of(raw) for raw in entry["value"])
        return DistributedLoad(start, end, first, last, place=entry.place)
    intensity = sign * values.of(entry["value"])
    if not intensity.has(X):
        return DistributedLoad(start, end, intensity, intensity, place=entry.place)
    with values.faults.at(entry["value"].place):
        _check_formula(entry["value"], values)
        first, last = (intensity.xreplace({X: at}) for at in (start, end))
        return DistributedLoad(start, end, first, last, formula=intensity, place=entry.place)
    raise AlreadyReported


def _warn_of_minus(raws: list[RawValue], direction: str, values: ValueTable) -> None:
    sizes = [size for raw in raws if (size := values.of(raw, True)) != 0]
    written = any(raw.text.lstrip("( ")[:1] in "-−–" for raw in raws)
    negative = all(
        size.is_negative or (written and size.could_extract_minus_sign() and not size.is_Add) for size in sizes
    )
    if sizes and negative:
        acts = _OPPOSITE[direction]
        mend = f"to say so plainly, drop the sign and write `direction: {acts}`"
        values.faults.warn(raws[0].place, f"the minus sign reverses this load, so it acts {acts}; {mend}")


def _check_formula(raw: RawValue, values: ValueTable) -> None:
    try:
        for formula in dict.fromkeys((values.of(raw), values.of(raw, True))):
            for term in Add.make_args(formula.expand(power_exp=False)):
                _check_term(Mul(*(factor for factor in Mul.make_args(term) if factor.has(X))), values.shown(raw))
    except NotIntegrable:
        mend = "use sums of powers of x, each perhaps times sin, cos or exp of a multiple of x"
        raise Unreadable(f"{values.shown(raw)} cannot be integrated by rule; {mend}") from None


def _check_term(term: Expr, shown: str) -> None:
    powers = term.as_powers_dict()
    degree = S(powers.get(X, 0))
    rest = term / X**degree
    waves = sum(abs(power) for base, power in powers.items() if isinstance(base, sin | cos))
    if degree > (MAX_DEGREE if rest == 1 else MAX_WAVE_DEGREE) or waves > MAX_WAVES:
        mend = f"keep powers of x up to {MAX_DEGREE} ({MAX_WAVE_DEGREE} beside a function), and sines in a product to"
        raise Unreadable(f"{shown} is of too high a degree; {mend} {MAX_WAVES}")
    # A whole power of x only makes the work longer: by parts, it succeeds wherever the rest does.
    if rest != 1 or degree < 0:
        antiderivative(rest if degree.is_Integer and degree >= 0 else term)
