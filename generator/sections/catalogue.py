"""Rolled steel sections, by name or by family. A table in tables/ is read only when it is asked for."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from sympy import Expr, Rational, S

from ..model.units import AREA, FOOT, GRAVITY, INCH, INERTIA, INTENSITY, MILLIMETRE, POUND, SECTION_MODULUS, Units
from .shapes import SECTIONS, Section, SectionPart


class Family(NamedTuple):
    """Its names begin with `letters`. A `metric` one is listed in mm and kg/m, and the others in inches and lb/ft."""

    letters: str
    shape: str
    metric: bool
    about: str


FAMILIES = {
    "W": Family("W", "i-beam", False, "AISC wide-flange shapes"),
    "W-metric": Family("W", "i-beam", True, "AISC wide-flange shapes, by their metric names"),
    "S": Family("S", "i-beam", False, "AISC American standard beams"),
    "C": Family("C", "channel", False, "AISC American standard channels"),
    "HSS": Family("HSS", "box", False, "AISC rectangular and square hollow sections"),
    "HSS-round": Family("HSS", "tube", False, "AISC round hollow sections"),
    "IPE": Family("IPE", "i-beam", True, "European I-beams"),
    "HEA": Family("HEA", "i-beam", True, "European wide-flange beams, series A"),
    "HEB": Family("HEB", "i-beam", True, "European wide-flange beams, series B"),
    "UB": Family("UB", "i-beam", True, "Universal beams"),
    "UC": Family("UC", "i-beam", True, "Universal columns"),
}
NEIGHBOURS = 4
_NUMBER = r"([0-9]{1,2})[- _]([0-9]{1,2})/([1-9][0-9]?)|([0-9]{1,2})/([1-9][0-9]?)|([0-9]{0,5}\.?[0-9]{1,5})"
_COLUMN_OF = {"outer": "depth", "thickness": "web"}


class UnknownSection(Exception):
    """Its text has the cause and the mend."""


@dataclass(frozen=True)
class RolledSection(Section):
    """Its area, I and S are the table's. Its `outline` has no fillets, and serves for widths, Q and drawing."""

    name: str = ""
    family: str = ""
    weight: Expr = S.Zero
    listed_area: Expr = S.Zero
    listed_inertia: Expr = S.Zero
    section_modulus: Expr = S.Zero
    shape = "catalogue"
    simple = False

    @cached_property
    def outline(self) -> Section:
        return SECTIONS[FAMILIES[self.family].shape](self.sizes)

    @property
    def depth(self) -> Expr:
        return self.outline.depth

    @property
    def area(self) -> Expr:
        return self.listed_area

    @property
    def inertia(self) -> Expr:
        return self.listed_inertia

    @property
    def listed_modulus(self) -> Expr:
        return self.section_modulus

    @property
    def listed_weight(self) -> Expr:
        return self.weight

    @property
    def parts(self) -> list[SectionPart]:
        return self.outline.parts


class Listing(NamedTuple):
    """One row of a table, as it is written there."""

    family: str
    name: str
    weight: str
    area: str
    depth: str
    width: str
    flange: str
    web: str
    inertia: str
    modulus: str

    def section(self, units: Units) -> RolledSection:
        family = FAMILIES[self.family]
        length = (MILLIMETRE if family.metric else INCH).size
        weight = Rational(GRAVITY) if family.metric else POUND.size / FOOT.size
        sizes = {
            key: Rational(self.depth) - 2 * Rational(self.web)
            if key == "inner"
            else Rational(getattr(self, _COLUMN_OF.get(key, key)))
            for key in SECTIONS[family.shape].size_names
        }
        return RolledSection(
            {key: size * length / units.length.size for key, size in sizes.items()},
            self.name,
            self.family,
            Rational(self.weight) * weight / units.of(INTENSITY).size,
            Rational(self.area) * length**2 / units.of(AREA).size,
            Rational(self.inertia) * length**4 / units.of(INERTIA).size,
            Rational(self.modulus) * length**3 / units.of(SECTION_MODULUS).size,
        )


@cache
def _lines(family: str) -> list[str]:
    return (Path(__file__).parent / "tables" / f"{family}.txt").read_text(encoding="utf-8").splitlines()


def credit(family: str) -> str:
    """The comments of its table, but for the last, which names the columns."""
    return " ".join([line[2:] for line in _lines(family) if line.startswith("#")][:-1])


@cache
def listings(family: str) -> list[Listing]:
    return [Listing(family, *line.split()) for line in _lines(family) if not line.startswith("#")]


def _parsed(name: str) -> tuple[str, tuple[Fraction, ...]]:
    """Its letters and numbers, so that `HE 200 A` is `hea200`, and `457x191x67 UB` is `UB 457 × 191 × 67`."""
    letters = re.sub(r"[\W\d_X]", "", name.upper())
    numbers = (
        Fraction(decimal) if decimal else int(whole or 0) + Fraction(int(above or part), int(below or of))
        for whole, above, below, part, of, decimal in re.findall(_NUMBER, name)
    )
    return {"UKB": "UB", "UKC": "UC", "WF": "W"}.get(letters, letters), tuple(numbers)


def _lettered(letters: str) -> list[tuple[Listing, tuple[Fraction, ...]]]:
    families = (name for name, family in FAMILIES.items() if family.letters == letters)
    return [(row, _parsed(row.name)[1]) for family in families for row in listings(family)]


@cache
def listing_named(name: str) -> Listing:
    letters, numbers = _parsed(name)
    rows = _lettered(letters)
    if not rows or not numbers:
        known = ", ".join(dict.fromkeys(family.letters for family in FAMILIES.values()))
        raise UnknownSection(f"the catalogues have {known}; for another section give its sizes, or its `I` and `S`")
    alike = [(row, own[-1] - numbers[-1]) for row, own in rows if own[:-1] == numbers[:-1]]
    # Some books round the mass in a metric name: W310x39 for W310x38.7.
    rounded = [row for row, gap in alike if row.family == "W-metric" and abs(gap) <= 0.5 and numbers[-1] % 1 == 0]
    if found := [row for row, gap in alike if gap == 0] or rounded * (len(rounded) == 1):
        return found[0]

    def distance(own: tuple[Fraction, ...]) -> float:
        gaps = [abs(a - b) / (a + b) for a, b in zip(own, numbers, strict=False)]
        return float(3 * sum(gaps[:-1]) + gaps[-1]) + abs(len(own) - len(numbers))

    nearest = [row for row, _ in sorted(rows, key=lambda pair: distance(pair[1]))[:NEIGHBOURS]]
    names = ", ".join(row.name for row in nearest)
    raise UnknownSection(f"the nearest are {names}, and `beamsheet sections {nearest[0].family}` lists them all")


def listings_in(group: str, metric: bool = False) -> list[Listing]:
    """A family, or as in `W12` those of one nominal depth. Plain `W` has its metric names if `metric`."""
    letters, numbers = _parsed(group)
    named = next((name for name in FAMILIES if _parsed(name)[0] == letters), None)
    if named and not numbers:
        return listings("W-metric" if named == "W" and metric else named)
    if rows := [row for row, own in _lettered(letters) if own[: len(numbers)] == numbers]:
        return rows
    raise UnknownSection(f"use one of {', '.join(FAMILIES)}, or one with a nominal depth, such as W12")
