"""Every key of a problem file. The reader and the JSON Schema both follow these tables."""

from ...methods.registry import METHODS
from ...model import units
from ...model.problem import DETAILS
from ...sections.shapes import SHAPES
from ..size_limits import MAX_ENTRIES, MAX_LOADS, MAX_SUPPORTS, MAX_SYMBOLS
from .key_types import (
    PROSE,
    TEXT,
    Either,
    IntegerSpec,
    Key,
    ListOf,
    MappingOf,
    Record,
    Role,
    TaggedRecord,
    ValueSpec,
    WordsSpec,
)

POSITION = ValueSpec("a position", units.LENGTH, Role.POSITION)
SPAN = ValueSpec("the beam's length", units.LENGTH, Role.POSITIVE)
GIVEN = ValueSpec("a given value", None, Role.GIVEN)
DENSITY = ValueSpec("the density", units.DENSITY, Role.POSITIVE)
TURNING_SPRING = ValueSpec("a rotational stiffness", units.MOMENT, Role.POSITIVE)
_INTENSITY = ValueSpec("a distributed load", units.INTENSITY)

# Other programs' names for our keys. They are refused, with ours as the suggestion.
KEY_HINTS = {
    "at": ("position", "location", "x", "pos"),
    "value": ("magnitude", "force", "load", "intensity", "moment"),
    "from": ("start", "begin"),
    "to": ("end", "stop"),
    "length": ("span", "l"),
    "depth": ("height", "h"),
    "width": ("breadth", "b"),
    "type": ("kind",),
    "shape": ("type",),
    "title": ("name",),
    "stiffness": ("k",),
    "direction": ("sense",),
    "E": ("modulus", "youngsmodulus"),
    "I": ("inertia",),
    "EI": ("stiffness", "rigidity"),
}


def _words(noun: str, *plain: str, **others: str) -> WordsSpec:
    """Synonyms are given as one text, separated by commas."""
    synonyms = {word.replace("_", "-"): tuple(text.split(", ")) for word, text in others.items()}
    return WordsSpec(noun, dict.fromkeys(plain, ()) | synonyms)


def _positive(noun: str, dimension: units.Dimension, about: str, required: bool = False) -> Key:
    return Key(ValueSpec(noun, dimension, Role.POSITIVE), about, required)


_SIZES = {
    "width": "The overall width.",
    "depth": "The overall depth.",
    "diameter": "The diameter.",
    "outer": "The outer diameter.",
    "inner": "The inner diameter.",
    "thickness": "The thickness of the wall.",
    "flange": "The thickness of a flange.",
    "web": "The thickness of the web.",
}
_SECTION = TaggedRecord(
    "a section",
    "shape",
    _words(
        "a shape",
        rectangle="rectangular, rect",
        circle="circular, round",
        tube="pipe, tubular, hollow circle",
        box="hollow rectangle",
        i_beam="I, I-section, H",
        tee="T, T-beam, T-section",
    ),
    {
        shape: Record(
            f"a `{shape}` section", {size: _positive(f"`{size}`", units.LENGTH, _SIZES[size], True) for size in sizes}
        )
        for shape, sizes in SHAPES.items()
    },
    "{shape: circle, diameter: 40 mm}",
)
_STIFFNESS = {
    "EI": _positive("`EI`", units.RIGIDITY, "The flexural stiffness."),
    "E": _positive("`E`", units.STRESS, "Young's modulus."),
    "I": _positive("`I`", units.INERTIA, "The second moment of area."),
    "section": Key(_SECTION, "The cross-section, in place of I."),
}
_STRETCH = {
    "from": Key(POSITION, "Where it begins; the left end by default."),
    "to": Key(POSITION, "Where it ends; the right end by default."),
}
_BEAM = Record(
    "`beam`",
    {
        "length": Key(SPAN, "The whole length of the beam.", True),
        **_STIFFNESS,
        "density": Key(DENSITY, "Mass or weight per unit volume; adds the beam's own weight."),
        "segments": Key(
            ListOf(Record("a segment", _STRETCH | _STIFFNESS), MAX_SUPPORTS), "Stretches of another stiffness."
        ),
    },
)

_AT = {"at": Key(POSITION, "The position: a distance from the left end, a point's name, left, middle or right.", True)}
_SETTLING = {"settlement": Key(ValueSpec("a settlement", units.LENGTH), "How far the support sinks.")}
_TURNING = {"rotational_stiffness": Key(TURNING_SPRING, "Moment per radian.")}
_SPRING = {"stiffness": _positive("a spring's stiffness", units.INTENSITY, "Force per unit deflection.")}
_SUPPORT = TaggedRecord(
    "a support",
    "type",
    WordsSpec(
        "a type of support",
        {
            "pin": ("pinned", "hinged", "simple", "simply supported", "knife-edge"),
            "roller": ("rollers", "rocker", "prop"),
            "fixed": ("built-in", "encastre", "encastré", "clamped", "clamp", "wall", "fixed end"),
            "guided": ("guide", "slider"),
            "spring": ("elastic",),
        },
    ),
    {
        "pin": Record("a pin", _AT | _TURNING | _SETTLING),
        "roller": Record("a roller", _AT | _TURNING | _SETTLING),
        "fixed": Record("a fixed support", _AT | _SETTLING),
        "guided": Record("a guided support, which is free to move vertically", _AT),
        "spring": Record("a spring", _AT | _SPRING | _TURNING | _SETTLING),
    },
    "{type: pin, at: 0}",
)

VERTICAL = _words("a direction of a force", down="downward, downwards, ↓", up="upward, upwards, ↑")
TURNING = _words(
    "a direction of a couple", clockwise="cw, ↻", anticlockwise="counterclockwise, counter-clockwise, ccw, acw, ↺"
)
_UP_OR_DOWN = {"direction": Key(VERTICAL, "Which way the load acts; down by default.")}
_LOAD = TaggedRecord(
    "a load",
    "type",
    WordsSpec(
        "a type of load",
        {
            "point": ("point load", "force", "point force", "concentrated", "concentrated load"),
            "moment": ("couple", "point moment", "applied moment"),
            "distributed": ("udl", "uniform", "uniform load", "distributed load", "uniformly distributed", "line load"),
        },
        dict.fromkeys(("triangular", "trapezoidal", "linear", "uvl"), "type: distributed, value: [first, last]"),
    ),
    {
        "point": Record(
            "a point load",
            {"value": Key(ValueSpec("a point load", units.FORCE), "The force.", True)} | _AT | _UP_OR_DOWN,
        ),
        "moment": Record(
            "a couple",
            {
                "value": Key(ValueSpec("a couple", units.MOMENT), "The moment of the couple.", True),
                **_AT,
                "direction": Key(TURNING, "Which way it turns: clockwise or anticlockwise.", True),
            },
        ),
        "distributed": Record(
            "a distributed load",
            {
                "value": Key(
                    Either(_INTENSITY._replace(role=Role.FORMULA), ListOf(_INTENSITY, most=2, least=2)),
                    "One intensity, a pair [at from, at to], or a formula in x.",
                ),
                "total": Key(ValueSpec("a total load", units.FORCE), "A force to spread evenly, in place of value."),
                **_STRETCH,
                **_UP_OR_DOWN,
            },
        ),
    },
    "{type: point, value: 5 kN, at: 2 m}",
)

_RANGE = Record(
    "a range",
    {
        "from": Key(GIVEN, "The first value."),
        "to": Key(GIVEN, "The greatest value allowed."),
        "step": Key(GIVEN, "The gap between values."),
        "choose": Key(ListOf(GIVEN, MAX_ENTRIES, least=1), "The values to choose from, in place of a range."),
    },
)
UNIT_DIMENSIONS = {
    "length": units.LENGTH,
    "force": units.FORCE,
    "deflection": units.LENGTH,
    "slope": units.NUMBER,
    "stress": units.STRESS,
}
_UNITS = Record("`units`", {name: Key(TEXT, f"The unit of {name}.") for name in UNIT_DIMENSIONS})

METHOD = _words(
    "a method",
    *METHODS,
    macaulay="Macaulay's, Macaulay’s, Macaulay's method, singularity functions",
    double_integration="direct integration",
    moment_area="area-moment",
    unit_load="virtual work",
    large_deflection="elastica",
)
STYLE = Record(
    "`style`",
    {
        "deflection_positive": Key(VERTICAL, "Which way deflection is positive."),
        "deflection": Key(_words("a letter for deflection", "v", "y", "w"), "The letter for deflection."),
        "shear": Key(_words("a letter for shear", "V", "Q", "S"), "The letter for shear force."),
        "constants": Key(_words("a style of constants", "C1", "A"), "The name of the first constant of integration."),
        "brackets": Key(_words("a style of brackets", angle="angled", square="squared"), "Macaulay's brackets."),
        "digits": Key(IntegerSpec(1, 15), "Significant figures in the answers."),
        "theory": Key(_words("true or false", true="yes, on", false="no, off"), "Open with the method's derivation."),
        "moment_diagram": Key(
            _words("a style of moment diagram", "sagging-up", "tension-side"), "The side on which moment is drawn."
        ),
        "detail": Key(_words("a level of detail", *DETAILS), "How much of the working is printed."),
        "diagrams": Key(
            ListOf(_words("a diagram", "shear", "moment", "slope", "deflection", "none"), 4), "The diagrams to draw."
        ),
        "paper": Key(_words("a paper size", "a4", letter="US letter"), "The paper size."),
        "working": Key(
            _words("a kind of working", symbols="symbolic", numbers="numeric"), "Put given values in last, or first."
        ),
    },
)

PROBLEM = Record(
    "a problem",
    {
        "title": Key(PROSE, "The heading of the sheet."),
        "statement": Key(PROSE, "The question in your own words."),
        "source": Key(PROSE, "Where the problem comes from."),
        "beam": Key(_BEAM, "The beam's length and stiffness, as in `beam: {length: 6 m}`.", True),
        "supports": Key(ListOf(_SUPPORT, MAX_SUPPORTS), "The supports, each like `{type: pin, at: 0}`.", True),
        "hinges": Key(ListOf(Either(POSITION, Record("a hinge", _AT)), MAX_SUPPORTS), "Positions of internal hinges."),
        "loads": Key(ListOf(_LOAD, MAX_LOADS), "Point loads, couples and distributed loads."),
        "points": Key(MappingOf(POSITION, MAX_ENTRIES, "{A: 0, B: 2 m}"), "Names for positions."),
        "given": Key(
            MappingOf(Either(GIVEN, _RANGE), MAX_SYMBOLS, "{L: 4 m, P: 5 kN}"), "Values or ranges for symbols."
        ),
        "assume": Key(ListOf(TEXT, MAX_SYMBOLS), "The order of symbolic positions, such as a < b."),
        "units": Key(_UNITS, "The units of the working, of bare numbers and of answers."),
        "decimal_mark": Key(_words("a decimal mark", point=".", comma=","), "Settles numbers such as 1,200."),
        "find": Key(ListOf(TEXT, MAX_ENTRIES), "The quantities to report."),
        "limits": Key(MappingOf(TEXT, MAX_ENTRIES, "{max deflection: L/360}"), "The largest magnitudes allowed."),
        "solve_for": Key(TEXT, "The symbol whose value just reaches the governing limit."),
        "method": Key(METHOD, "The method of solution."),
        "style": Key(STYLE, "Notation and layout."),
        "answers": Key(
            MappingOf(Either(TEXT, ListOf(TEXT, MAX_ENTRIES)), MAX_ENTRIES, "{max deflection: 2 mm down}"),
            "Claimed values, for the check command.",
        ),
    },
)
