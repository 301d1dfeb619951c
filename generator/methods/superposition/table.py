"""The table of standard cases.

The distance s runs from the wall of a cantilever, or from one end of a simple span, of length L. A force P or a
couple M acts at s = a, and b = L - a. A distributed load runs from s = 0 to s = a, with a greatest intensity w.
A curved one covers the whole length.
Loads and deflections are downward, and a slope is the deflection's gradient along s. M turns the way a positive
slope does.
"""

from enum import StrEnum
from typing import NamedTuple


class MemberKind(StrEnum):
    CANTILEVER = "cantilever"
    SPAN = "span"


class LoadShape(StrEnum):
    """A `rising` triangle is zero at s = 0, and a `falling` one at s = a. Any `curved` load is integrated."""

    FORCE = "force"
    COUPLE = "couple"
    UNIFORM = "uniform"
    RISING = "rising"
    FALLING = "falling"
    SINE = "sine"
    COSINE = "cosine"
    ARCH = "arch"
    HALF_ARCH = "half_arch"
    SPANDREL = "spandrel"
    CURVED = "curved"


class TableEntry(NamedTuple):
    """Formulas that hold `when` all its conditions do. One that is left empty is found further down."""

    when: str
    slope: str
    deflection: str = ""


class Profile(NamedTuple):
    """A curved load's intensity over w, and where it is greatest."""

    intensity: str
    peak: str


PROFILES: dict[tuple[MemberKind, LoadShape], Profile] = {
    (MemberKind.CANTILEVER, LoadShape.COSINE): Profile("cos(pi*s/(2*L))", "0"),
    (MemberKind.CANTILEVER, LoadShape.HALF_ARCH): Profile("1 - s**2/L**2", "0"),
    (MemberKind.CANTILEVER, LoadShape.SPANDREL): Profile("s**2/L**2", "L"),
    (MemberKind.SPAN, LoadShape.SINE): Profile("sin(pi*s/L)", "L/2"),
    (MemberKind.SPAN, LoadShape.ARCH): Profile("4*s*(L - s)/L**2", "L/2"),
}


class KnownReaction(NamedTuple):
    """For a load that is measured from a wall: a prop's force, and the wall's hogging moment with each far end."""

    when: str
    prop: str
    propped: str
    built_in: str


KNOWN_REACTIONS: dict[LoadShape, tuple[KnownReaction, ...]] = {
    LoadShape.FORCE: (
        KnownReaction("a=L/2", "5*P/16", "3*P*L/16", "P*L/8"),
        KnownReaction("", "P*a**2*(3*L - a)/(2*L**3)", "P*a*b*(L + b)/(2*L**2)", "P*a*b**2/L**2"),
    ),
    LoadShape.UNIFORM: (
        KnownReaction("a=L", "3*w*L/8", "w*L**2/8", "w*L**2/12"),
        KnownReaction(
            "",
            "w*a**3*(4*L - a)/(8*L**3)",
            "w*a**2*(2*L - a)**2/(8*L**2)",
            "w*a**2*(6*L**2 - 8*a*L + 3*a**2)/(12*L**2)",
        ),
    ),
    LoadShape.RISING: (KnownReaction("a=L", "11*w*L/40", "7*w*L**2/120", "w*L**2/30"),),
    LoadShape.FALLING: (KnownReaction("a=L", "w*L/10", "w*L**2/15", "w*L**2/20"),),
}

# The most special entry of each case comes first.
TABLE: dict[tuple[MemberKind, LoadShape], tuple[TableEntry, ...]] = {
    (MemberKind.CANTILEVER, LoadShape.FORCE): (
        TableEntry("a=L/2 s=L", "P*L**2/(8*EI)", "5*P*L**3/(48*EI)"),
        TableEntry("a=L s=L/2", "3*P*L**2/(8*EI)", "5*P*L**3/(48*EI)"),
        TableEntry("s=a", "P*a**2/(2*EI)", "P*a**3/(3*EI)"),
        TableEntry("s<=a", "P*s*(2*a - s)/(2*EI)", "P*s**2*(3*a - s)/(6*EI)"),
        TableEntry("s>=a", "P*a**2/(2*EI)", "P*a**2*(3*s - a)/(6*EI)"),
    ),
    (MemberKind.CANTILEVER, LoadShape.COUPLE): (
        TableEntry("s=a", "M*a/EI", "M*a**2/(2*EI)"),
        TableEntry("s<=a", "M*s/EI", "M*s**2/(2*EI)"),
        TableEntry("s>=a", "M*a/EI", "M*a*(2*s - a)/(2*EI)"),
    ),
    (MemberKind.CANTILEVER, LoadShape.UNIFORM): (
        TableEntry("a=L/2 s=L", "w*L**3/(48*EI)", "7*w*L**4/(384*EI)"),
        TableEntry("a=L s=L/2", "7*w*L**3/(48*EI)", "17*w*L**4/(384*EI)"),
        TableEntry("s=a", "w*a**3/(6*EI)", "w*a**4/(8*EI)"),
        TableEntry("s<=a", "w*s*(3*a**2 - 3*a*s + s**2)/(6*EI)", "w*s**2*(6*a**2 - 4*a*s + s**2)/(24*EI)"),
        TableEntry("s>=a", "w*a**3/(6*EI)", "w*a**3*(4*s - a)/(24*EI)"),
    ),
    (MemberKind.CANTILEVER, LoadShape.RISING): (
        TableEntry("s=a", "w*a**3/(8*EI)", "11*w*a**4/(120*EI)"),
        TableEntry(
            "s<=a", "w*s*(8*a**3 - 6*a**2*s + s**3)/(24*EI*a)", "w*s**2*(20*a**3 - 10*a**2*s + s**3)/(120*EI*a)"
        ),
        TableEntry("s>=a", "w*a**3/(8*EI)", "w*a**3*(15*s - 4*a)/(120*EI)"),
    ),
    (MemberKind.CANTILEVER, LoadShape.FALLING): (
        TableEntry("s=a", "w*a**3/(24*EI)", "w*a**4/(30*EI)"),
        TableEntry(
            "s<=a",
            "w*s*(4*a**3 - 6*a**2*s + 4*a*s**2 - s**3)/(24*EI*a)",
            "w*s**2*(10*a**3 - 10*a**2*s + 5*a*s**2 - s**3)/(120*EI*a)",
        ),
        TableEntry("s>=a", "w*a**3/(24*EI)", "w*a**3*(5*s - a)/(120*EI)"),
    ),
    (MemberKind.CANTILEVER, LoadShape.COSINE): (
        TableEntry("s=L", "w*L**3*(pi**2 - 8)/(pi**3*EI)", "2*w*L**4*(pi**3 - 24)/(3*pi**4*EI)"),
        TableEntry(
            "s<=a",
            "w*L*(2*pi**2*L*s - pi**2*s**2 - 8*L**2*sin(pi*s/(2*L)))/(pi**3*EI)",
            "w*L*(48*L**3*cos(pi*s/(2*L)) - 48*L**3 + 3*pi**3*L*s**2 - pi**3*s**3)/(3*pi**4*EI)",
        ),
    ),
    (MemberKind.CANTILEVER, LoadShape.HALF_ARCH): (
        TableEntry("s=L", "w*L**3/(15*EI)", "19*w*L**4/(360*EI)"),
        TableEntry(
            "s<=a",
            "w*s*(15*L**4 - 20*L**3*s + 10*L**2*s**2 - s**4)/(60*EI*L**2)",
            "w*s**2*(45*L**4 - 40*L**3*s + 15*L**2*s**2 - s**4)/(360*EI*L**2)",
        ),
    ),
    (MemberKind.CANTILEVER, LoadShape.SPANDREL): (
        TableEntry("s=L", "w*L**3/(10*EI)", "13*w*L**4/(180*EI)"),
        TableEntry(
            "s<=a",
            "w*s*(15*L**4 - 10*L**3*s + s**4)/(60*EI*L**2)",
            "w*s**2*(45*L**4 - 20*L**3*s + s**4)/(360*EI*L**2)",
        ),
    ),
    (MemberKind.SPAN, LoadShape.SINE): (
        TableEntry("s=0", "w*L**3/(pi**3*EI)"),
        TableEntry("s=L", "-w*L**3/(pi**3*EI)"),
        TableEntry("s=L/2", "0", "w*L**4/(pi**4*EI)"),
        TableEntry("s<=a", "w*L**3*cos(pi*s/L)/(pi**3*EI)", "w*L**4*sin(pi*s/L)/(pi**4*EI)"),
    ),
    (MemberKind.SPAN, LoadShape.ARCH): (
        TableEntry("s=0", "w*L**3/(30*EI)"),
        TableEntry("s=L", "-w*L**3/(30*EI)"),
        TableEntry("s=L/2", "0", "61*w*L**4/(5760*EI)"),
        TableEntry(
            "s<=a",
            "w*(L**5 - 5*L**3*s**2 + 5*L*s**4 - 2*s**5)/(30*EI*L**2)",
            "w*s*(3*L**5 - 5*L**3*s**2 + 3*L*s**4 - s**5)/(90*EI*L**2)",
        ),
    ),
    (MemberKind.SPAN, LoadShape.FORCE): (
        TableEntry("a=L/2 s=0", "P*L**2/(16*EI)"),
        TableEntry("a=L/2 s=L", "-P*L**2/(16*EI)"),
        TableEntry("a=L/2 s=L/2", "0", "P*L**3/(48*EI)"),
        TableEntry("a=L/2 s<=a", "P*(L**2 - 4*s**2)/(16*EI)", "P*s*(3*L**2 - 4*s**2)/(48*EI)"),
        TableEntry("a=L/2 s>=a", "P*(4*(L - s)**2 - L**2)/(16*EI)", "P*(L - s)*(3*L**2 - 4*(L - s)**2)/(48*EI)"),
        TableEntry("s=0", "P*a*b*(L + b)/(6*EI*L)"),
        TableEntry("s=L", "-P*a*b*(L + a)/(6*EI*L)"),
        TableEntry("s=a", "P*a*b*(b - a)/(3*EI*L)", "P*a**2*b**2/(3*EI*L)"),
        TableEntry("s=L/2 s<=a", "P*b*(L**2 - 4*b**2)/(24*EI*L)", "P*b*(3*L**2 - 4*b**2)/(48*EI)"),
        TableEntry("s=L/2 s>=a", "-P*a*(L**2 - 4*a**2)/(24*EI*L)", "P*a*(3*L**2 - 4*a**2)/(48*EI)"),
        TableEntry("s<=a", "P*b*(L**2 - b**2 - 3*s**2)/(6*EI*L)", "P*b*s*(L**2 - b**2 - s**2)/(6*EI*L)"),
        TableEntry("s>=a", "-P*a*(L**2 - a**2 - 3*(L - s)**2)/(6*EI*L)", "P*a*(L - s)*(2*L*s - s**2 - a**2)/(6*EI*L)"),
    ),
    (MemberKind.SPAN, LoadShape.COUPLE): (
        TableEntry("a=0 s=0", "M*L/(3*EI)"),
        TableEntry("a=0 s=L", "-M*L/(6*EI)"),
        TableEntry("a=0 s=L/2", "-M*L/(24*EI)", "M*L**2/(16*EI)"),
        TableEntry("a=0 s>=a", "M*(2*L**2 - 6*L*s + 3*s**2)/(6*EI*L)", "M*s*(L - s)*(2*L - s)/(6*EI*L)"),
        TableEntry("a=L/2 s=0", "-M*L/(24*EI)"),
        TableEntry("a=L/2 s=L", "-M*L/(24*EI)"),
        TableEntry("a=L/2 s=L/2", "M*L/(12*EI)", "0"),
        TableEntry("s=0", "-M*(L**2 - 3*b**2)/(6*EI*L)"),
        TableEntry("s=L", "-M*(L**2 - 3*a**2)/(6*EI*L)"),
        TableEntry("s=a", "M*(L**2 - 3*a*b)/(3*EI*L)", "M*a*b*(b - a)/(3*EI*L)"),
        TableEntry("s<=a", "-M*(L**2 - 3*b**2 - 3*s**2)/(6*EI*L)", "-M*s*(L**2 - 3*b**2 - s**2)/(6*EI*L)"),
        TableEntry("s>=a", "-M*(L**2 - 3*a**2 - 3*(L - s)**2)/(6*EI*L)", "M*(L - s)*(2*L*s - s**2 - 3*a**2)/(6*EI*L)"),
    ),
    (MemberKind.SPAN, LoadShape.UNIFORM): (
        TableEntry("a=L s=0", "w*L**3/(24*EI)"),
        TableEntry("a=L s=L", "-w*L**3/(24*EI)"),
        TableEntry("a=L s=L/2", "0", "5*w*L**4/(384*EI)"),
        TableEntry("a=L s<=a", "w*(L**3 - 6*L*s**2 + 4*s**3)/(24*EI)", "w*s*(L**3 - 2*L*s**2 + s**3)/(24*EI)"),
        TableEntry("a=L/2 s=0", "3*w*L**3/(128*EI)"),
        TableEntry("a=L/2 s=L", "-7*w*L**3/(384*EI)"),
        TableEntry("a=L/2 s=L/2", "-w*L**3/(384*EI)", "5*w*L**4/(768*EI)"),
        TableEntry("s=0", "w*a**2*(2*L - a)**2/(24*EI*L)"),
        TableEntry("s=L", "-w*a**2*(2*L**2 - a**2)/(24*EI*L)"),
        TableEntry("s=L/2 s>=a", "-w*a**2*(L**2 - 2*a**2)/(48*EI*L)", "w*a**2*(3*L**2 - 2*a**2)/(96*EI)"),
        TableEntry(
            "s>=a",
            "w*a**2*(4*L**2 - 12*L*s + 6*s**2 + a**2)/(24*EI*L)",
            "w*a**2*(L - s)*(4*L*s - 2*s**2 - a**2)/(24*EI*L)",
        ),
        TableEntry(
            "s<=a",
            "w*(a**2*(2*L - a)**2 - 6*a*s**2*(2*L - a) + 4*L*s**3)/(24*EI*L)",
            "w*s*(a**2*(2*L - a)**2 - 2*a*s**2*(2*L - a) + L*s**3)/(24*EI*L)",
        ),
    ),
    (MemberKind.SPAN, LoadShape.RISING): (
        TableEntry("a=L s=0", "7*w*L**3/(360*EI)"),
        TableEntry("a=L s=L", "-w*L**3/(45*EI)"),
        TableEntry("a=L s=L/2", "7*w*L**3/(5760*EI)", "5*w*L**4/(768*EI)"),
        TableEntry(
            "a=L s<=a",
            "w*(7*L**4 - 30*L**2*s**2 + 15*s**4)/(360*EI*L)",
            "w*s*(7*L**4 - 10*L**2*s**2 + 3*s**4)/(360*EI*L)",
        ),
        TableEntry("a=L/2 s=L/2", "-w*L**3/(720*EI)", "w*L**4/(240*EI)"),
        TableEntry("s=0", "w*a**2*(40*L**2 - 45*L*a + 12*a**2)/(360*EI*L)"),
        TableEntry("s=L", "-w*a**2*(5*L**2 - 3*a**2)/(90*EI*L)"),
        TableEntry(
            "s>=a",
            "w*a**2*(10*L**2 - 30*L*s + 15*s**2 + 3*a**2)/(90*EI*L)",
            "w*a**2*(L - s)*(10*L*s - 5*s**2 - 3*a**2)/(90*EI*L)",
        ),
        TableEntry(
            "s<=a",
            "w*(a**3*(40*L**2 - 45*L*a + 12*a**2) - 30*a**2*s**2*(3*L - 2*a) + 15*L*s**4)/(360*EI*L*a)",
            "w*s*(a**3*(40*L**2 - 45*L*a + 12*a**2) - 10*a**2*s**2*(3*L - 2*a) + 3*L*s**4)/(360*EI*L*a)",
        ),
    ),
    (MemberKind.SPAN, LoadShape.FALLING): (
        TableEntry("s=0", "w*a**2*(20*L**2 - 15*L*a + 3*a**2)/(360*EI*L)"),
        TableEntry("s=L", "-w*a**2*(10*L**2 - 3*a**2)/(360*EI*L)"),
        TableEntry(
            "s>=a",
            "w*a**2*(20*L**2 - 60*L*s + 30*s**2 + 3*a**2)/(360*EI*L)",
            "w*a**2*(L - s)*(20*L*s - 10*s**2 - 3*a**2)/(360*EI*L)",
        ),
        TableEntry(
            "s<=a",
            "w*(a**3*(20*L**2 - 15*L*a + 3*a**2) - 30*a**2*s**2*(3*L - a) + 15*L*s**3*(4*a - s))/(360*EI*L*a)",
            "w*s*(a**3*(20*L**2 - 15*L*a + 3*a**2) - 10*a**2*s**2*(3*L - a) + 3*L*s**3*(5*a - s))/(360*EI*L*a)",
        ),
    ),
}
