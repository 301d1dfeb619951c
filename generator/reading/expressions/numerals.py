"""Numbers as people write them: decimal points and commas, thousands marks, exponents and mixed fractions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..faults import Unreadable, quoted
from ..size_limits import MAX_DIGITS, MAX_MAGNITUDE
from .respelling import with_powers_of_ten

MIXED = re.compile(r"([0-9]{1,9}) ([0-9]{1,9})/([0-9]{1,9})(?![0-9.,^])")
_SPACED = r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
_MARKED = r"[0-9]+(?:[.,][0-9]+)+(?:(?<=[.,][0-9]{3})(?: [0-9]{3})*(?: [0-9]{1,3})(?![0-9/.,]))?"
NUMERAL = re.compile(rf"({_SPACED}|{_MARKED}|[0-9]+\.?|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_US_THOUSANDS = r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3} ?(?:lb|pound|kip|[kp]si|[kp]lf|ft|feet|in\b|in[.^ch4])"
_OTHER = {".": ",", ",": "."}


@dataclass(frozen=True, eq=False)
class Number:
    """One literal. `last_place` is the worth of its last digit, or zero if it cannot have been rounded."""

    value: Fraction
    last_place: Fraction = Fraction()
    whole: bool = False


def _mark_shown(digits: str) -> str | None:
    """The decimal mark that these digits prove, if they prove one."""
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER_WAY.fullmatch(digits):
        return None
    return _OTHER[marks[0]] if len(marks) > 1 and len(set(marks)) == 1 else str(marks[-1])


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark on which a file's numbers agree. Where nothing else does, `30,000` and `25,200 lb` show it."""
    text = "\n".join(texts)
    numerals = re.findall(r"(?<![0-9])[0-9]+(?:[.,][0-9]+)+", with_powers_of_ten(text))
    shown = {mark for digits in numerals if (mark := _mark_shown(digits))}
    if not shown and (any(digits.endswith(",000") for digits in numerals) or re.search(_US_THOUSANDS, text)):
        return "."
    return shown.pop() if len(shown) == 1 else None


def _mark_of(digits: str, mark: str | None) -> str:
    if not _EITHER_WAY.fullmatch(digits):
        return _mark_shown(digits) or "."
    if "," in digits and (mark or digits.endswith(",000")):
        return mark or "."
    if "." in digits and mark != ",":
        return "."
    whole, rest = re.split("[.,]", digits)
    decimal = f"{whole}{mark or '.'}{rest}"
    raise Unreadable(
        f"{quoted(digits)} could mean {whole}{rest} or {decimal.rstrip('0').rstrip('.,')}; "
        f"write `{whole}{rest}` or `{decimal}`"
    )


def read_numeral(match: re.Match[str], mark: str | None) -> Number:
    digits, exponent = match[1], match[2] or "0"
    if len(digits) > MAX_DIGITS:
        raise Unreadable(f"{quoted(digits)} has more than {MAX_DIGITS} digits; round it, or use a power of ten")
    if len(exponent) > 5 or abs(int(exponent)) > MAX_MAGNITUDE:
        raise Unreadable(f"{quoted(match[0])} is out of range; keep powers of ten within ±{MAX_MAGNITUDE}")
    whole, _, decimals = digits.partition(_mark_of(digits, mark))
    decimals = decimals.replace(" ", "")
    if not re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([.,' ][0-9]{3})+", whole) or re.search("[^0-9]", decimals):
        raise Unreadable(f"{quoted(digits)} is not a number; use one decimal mark, and group thousands in threes")
    last_place = Fraction(10) ** (int(exponent) - len(decimals))
    return Number(int(re.sub("[^0-9]", "", whole) + decimals) * last_place, last_place, not (decimals or match[2]))


def read_mixed(match: re.Match[str]) -> Number:
    whole, above, below = map(int, match.groups())
    if above >= below:
        raise Unreadable(f"{quoted(match[0])} is not a mixed number; put `+` or `*` in place of the space")
    return Number(whole + Fraction(above, below))


def number_text(number: Fraction, mark: str | None = None) -> str:
    """Text that reads back exactly: a decimal if there is one, or else a fraction."""
    places = next((n for n in range(MAX_DIGITS // 2) if 10**n % number.denominator == 0), None)
    if not places:
        return str(number)
    digits = str(abs(int(number * 10**places))).rjust(places + 1, "0")
    return f"{'-' if number < 0 else ''}{digits[:-places]}{mark or '.'}{digits[-places:]}"
