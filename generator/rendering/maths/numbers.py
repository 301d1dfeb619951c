"""Numbers and units as they are printed."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from sympy import Expr, Rational

from ...mechanics.numeric import evaluate
from ...model.units import Unit

PLAIN_EXPONENTS = range(-3, 6)
TRUSTED_DIGITS = 11


@lru_cache(maxsize=64)
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def rounded(number: Expr, digits: int, spare: int = 0) -> tuple[Decimal, bool]:
    """A number to so many figures, or with up to `spare` more if that makes it exact; and whether it is exact."""
    above, below = (number.p, number.q) if isinstance(number, Rational) else evaluate(number, {}).as_integer_ratio()
    longer = _context(digits + spare).divide(above, below)
    top, bottom = longer.as_integer_ratio()
    if top * below == above * bottom:
        return longer.normalize(_context(digits + spare)), True
    return _context(digits).divide(above, below), False


def rounded_towards(number: Expr, digits: int, up: bool) -> tuple[Decimal, bool]:
    """Never rounded the other way, but for the noise in a numerical root's last figures."""
    close = rounded(number, max(digits, TRUSTED_DIGITS))[0]
    safe = Context(prec=digits, rounding=ROUND_CEILING if up else ROUND_FLOOR).plus(close)
    return (safe.normalize(), True) if safe == close else (safe, False)


def recurs(number: Rational) -> bool:
    return bool(10**30 % number.q)


def is_plain_fraction(number: Expr) -> bool:
    """Such as integration gives, and better read than its recurring decimal."""
    return isinstance(number, Rational) and recurs(number) and 360 % number.q == 0 and abs(number.p) < 1000


def decimal_latex(value: Decimal, exact: bool) -> str:
    """A number's size, without its sign. Very large and very small numbers take a power of a thousand."""
    size = value.copy_abs()
    if not size or size.adjusted() in PLAIN_EXPONENTS or (exact and size.adjusted() == PLAIN_EXPONENTS.stop):
        return f"{size:f}"
    power = size.adjusted() // 3 * 3
    return f"{size.scaleb(-power):f}\\times10^{{{power}}}"


@lru_cache(maxsize=256)
def unit_latex(unit: Unit, leading_space: bool = True) -> str:
    if unit.factors == (("deg", 1),):
        return "{}^{\\circ}" if leading_space else "\\text{deg}"
    latex, words = "", " " * leading_space
    above = [(" ", name, power) for name, power in unit.factors if power > 0]
    below = [("/", name, -power) if above else (" ", name, power) for name, power in unit.factors if power < 0]
    for index, (joint, name, power) in enumerate([*above, *below]):
        words += (joint if index else "") + name
        if power != 1:
            latex, words = f"{latex}\\text{{{words}}}^{{{power}}}", ""
    return latex + (f"\\text{{{words}}}" if words.strip() else "")
