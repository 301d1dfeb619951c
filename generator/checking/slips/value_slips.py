"""Slips that show in the claim alone: its sign, its unit, a power or a factor."""

from collections.abc import Iterator
from fractions import Fraction

from sympy import Expr, Rational

from ...mechanics.numeric import approximation, evaluate
from ...model.beam import X
from ...model.expressions import symbols_in
from ...model.quantities import CROSSINGS, Field, Form
from ...model.units import NO_UNIT, RADIAN, Unit
from ...reading.expressions.unit_table import UNITS, US_LENGTHS
from ...steps.notation import Amount, UnitName
from ...working.results import KINEMATIC
from ..findings import Hint, Trial
from ..verdicts.formula_comparison import Comparison, Values, scaled

CONFUSED_UNITS = (
    ("mm", "m"),
    ("in", "ft"),
    ("N", "kN", "MN", "GN"),
    ("lb", "kip"),
    ("lbf", "kip"),
    ("Pa", "kPa", "MPa", "GPa"),
    ("psi", "ksi"),
    ("rad", "deg", "mrad"),
)
# A number that has been shifted often ends in zeros that are not figures, as 35710 does.
PADDED = Fraction(1, 2000)
# Beyond this ratio an error reads better as a multiple than in per cent.
FAR = 5
POSITIONS = (Form.MAX_POSITION, *CROSSINGS)
SIMPLE_FACTORS = (2, 3, 4, 5, 6, 8, 12)
POWERS_OF_TEN = [power for size in range(1, 16) for power in (size, -size)]


def matches(trial: Trial, values: Values, comparison: Comparison | None = None) -> bool:
    """Whether the claim is sharply these values, or their size if it has no sign."""
    comparison = comparison or trial.numbers
    as_size = trial.unsigned and all(value <= 0 for value in values)
    return comparison.pinpoints(scaled(values, -1) if as_size else values)


def is_claim(trial: Trial, formula: Expr) -> bool:
    return trial.numbers.might_be(formula) and matches(trial, trial.numbers.values(formula))


def _signs(trial: Trial, factor: Fraction, sharp: bool) -> Iterator[bool]:
    """Yield if the claim is that multiple of the truth: True where its sign is wrong as well."""
    comparison = trial.deciding

    def test(values: Values) -> bool:
        return comparison.near(values, PADDED) or (comparison.pinpoints if sharp else comparison.rounds)(values)

    if test(scaled(comparison.true, factor)):
        yield False
    elif test(scaled(comparison.true, -factor)):
        yield not (trial.unsigned and all(value <= 0 for value in comparison.true))


def sign(trial: Trial, tolerance: Fraction) -> Iterator[Hint]:
    comparison, quantity = trial.deciding, trial.answer.quantity
    opposite = scaled(comparison.true, -1)
    if comparison.rounds(opposite) or comparison.near(opposite, tolerance):
        field = None if quantity.form == Form.MAX_POSITION else quantity.field
        worded = trial.claimed.direction is not None
        facts = {"form": quantity.form, "field": field, "worded": worded, "direction": trial.answer.direction}
        yield Hint("sign", facts, "sign")


def stiffness(trial: Trial) -> Iterator[Hint]:
    """EI v given for v, or a constant divided by EI."""
    quantity, numbers = trial.answer.quantity, trial.numbers
    if quantity.field in KINEMATIC and quantity.form != Form.MAX_POSITION:
        constant = quantity.form == Form.CONSTANT
        rigidity = numbers.work.curvature.rigidity.xreplace(numbers.work.symbols.values)
        if rigidity != 1 and is_claim(trial, numbers.truth * rigidity ** (-1 if constant else 1)):
            yield Hint(
                "stiffness", {"divided": constant}, "constant-divided-by-ei" if constant else "not-divided-by-ei"
            )


def power(trial: Trial) -> Iterator[Hint]:
    comparison = trial.deciding
    for name in sorted(symbols_in(comparison.claim, comparison.truth) - {X}, key=str):
        sizes = comparison.values(name)
        for excess in (1, -1, 2, -2, 3, -3) if len(set(sizes)) > 1 else ():
            if matches(trial, [v * size**excess for v, size in zip(comparison.true, sizes, strict=True)], comparison):
                true = _power_of(name, comparison.truth)
                powers = (
                    {"claimed": name ** (true + excess), "true_power": name**true} if true * (true + excess) > 0 else {}
                )
                yield Hint(
                    "power",
                    {"symbol": name, "excess": excess, "claimed": None, "true_power": None} | powers,
                    "wrong-power",
                )


def _power_of(name: Expr, formula: Expr) -> int:
    """Its power as a factor of the formula, counted the same above and below the line; 0 if it is no plain factor."""
    rest, exponent = formula.as_coeff_exponent(name)
    return int(exponent) if exponent.is_Integer and exponent > 0 and not rest.has(name) else 0


def dimension(trial: Trial) -> Iterator[Hint]:
    claimed, true = trial.claimed, trial.answer.dimension
    if claimed.mixed:
        yield Hint("mixed_dimensions", cause="wrong-dimension")
    elif claimed.dimension not in (None, true):
        same = claimed.unit != NO_UNIT and matches(trial, trial.numbers.true)
        yield Hint(
            "dimension", {"claimed": claimed.dimension, "expected": true, "same_number": same}, "wrong-dimension"
        )


def unit(trial: Trial) -> Iterator[Hint]:
    work, answer, written = trial.numbers.work, trial.answer, trial.claimed.unit
    if written == NO_UNIT:
        if trial.claimed.value.free_symbols - {X}:
            return
        angle = answer.quantity.field == Field.SLOPE and answer.quantity.form not in (Form.CONSTANT, Form.MAX_POSITION)
        written = RADIAN if angle else work.problem.units.of(answer.dimension)
    for index, (name, exponent) in enumerate(written.factors):
        for other in (other for family in CONFUSED_UNITS if name in family for other in family if other != name):
            factor = evaluate((UNITS[name].size / UNITS[other].size) ** Rational(exponent), {})
            meant = Unit((*written.factors[:index], (other, exponent), *written.factors[index + 1 :]))
            for flipped in _signs(trial, factor, sharp=False):
                facts = {"written": UnitName(written), "meant": UnitName(meant), "flipped": flipped}
                yield Hint(
                    "wrong_unit", facts | {"bare": trial.claimed.unit == NO_UNIT, "ratio": _ratio(factor)}, "wrong-unit"
                )


def _ratio(factor: Fraction) -> dict[str, object]:
    return {"size": Amount(Rational(max(factor, 1 / factor)), final=True, decimal=True), "large": factor > 1}


def power_of_ten(trial: Trial) -> Iterator[Hint]:
    for exponent in POWERS_OF_TEN:
        for flipped in _signs(trial, Fraction(10) ** exponent, sharp=False):
            yield Hint("power_of_ten", {"exponent": exponent, "flipped": flipped}, "power-of-ten")


def feet_and_inches(trial: Trial) -> Iterator[Hint]:
    if str(trial.numbers.work.problem.units.length) in US_LENGTHS:
        for factor in (Fraction(12) ** exponent for exponent in (1, -1, 2, -2, 3, -3, 4, -4)):
            for flipped in _signs(trial, factor, sharp=True):
                yield Hint("feet_and_inches", {"ratio": _ratio(factor), "flipped": flipped}, "feet-and-inches")


def factor(trial: Trial, also: bool) -> Iterator[Hint]:
    for size in (Fraction(whole) ** exponent for whole in SIMPLE_FACTORS for exponent in (1, -1)):
        for flipped in _signs(trial, size, sharp=True):
            yield Hint("factor", {"above": size.numerator, "below": size.denominator, "also": also, "flipped": flipped})


def padded(trial: Trial) -> Iterator[Hint]:
    """35710 for 35714."""
    numbers = trial.numbers
    if len(numbers.nudges) == 1 and numbers.stretch is None and numbers.slack[0]:
        digits = str(round(abs(numbers.claimed[0]) / (2 * numbers.slack[0])))
        figures = len(digits.rstrip("0"))
        if not numbers.misses_by(10 ** (len(digits) - figures)):
            yield Hint("padded", {"figures": figures})


def error_size(trial: Trial) -> Hint:
    """What can be said when no cause is known."""
    numbers = trial.numbers
    if trial.answer.quantity.form in POSITIONS:
        rows = zip(numbers.claimed, numbers.true, numbers.values(numbers.work.length), strict=True)
        shifts = [(claimed - true) / length for claimed, true, length in rows]
        facts = {"percent": _percent(abs(shifts[0])), "right": shifts[0] > 0}
        return Hint("other_formula") if _varies(shifts) else Hint("shifted", facts)
    if not any(numbers.true) or not any(numbers.claimed):
        return Hint("zero", {"claimed": not any(numbers.claimed)})
    as_size = trial.unsigned and numbers.stretch is None and all(value <= 0 for value in numbers.true)
    true = scaled(numbers.true, -1 if as_size else 1)
    rows = zip(numbers.claimed, true, numbers.scales(true), strict=True)
    errors = [abs(claimed - value) / scale for claimed, value, scale in rows if scale]
    if numbers.stretch is not None:
        return Hint("curve_error", {"percent": _percent(max(errors[: len(errors) // len(numbers.samples)]))})
    if _varies(errors) or not all(numbers.claimed):
        return Hint("other_formula")
    ratio = next(claimed / value for claimed, value in zip(numbers.claimed, true, strict=True) if value)
    facts = {"percent": _percent(abs(abs(ratio) - 1)), "ratio": _ratio(abs(ratio)), "flipped": ratio < 0}
    return Hint("error", facts | {"far": not 1 / FAR < abs(ratio) < FAR})


def _varies(values: Values) -> bool:
    return max(values) - min(values) > max(map(abs, values)) / 1000


def _percent(share: Fraction) -> Amount:
    percent = approximation(
        float(f"{float(min(share, Fraction(10**30))) * 100:.{2 if share < Fraction(1, 10) else 3}g}")
    )
    return Amount(percent, final=True, decimal=True)
