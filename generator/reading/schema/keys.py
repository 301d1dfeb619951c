"""Every key of a problem file. The reader and the JSON Schema both follow these tables."""

from dataclasses import replace

from ...methods.registry import METHODS, SHORTEST
from ...model import units
from ...model.problem import DETAILS
from ...sections.shapes import SHAPES
from ..size_limits import MAX_ENTRIES, MAX_LOADS, MAX_SUPPORTS, MAX_SYMBOLS
from . import spellings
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
    Spec,
    TaggedRecord,
    ValueSpec,
    WordsSpec,
)

POSITION = ValueSpec("a position", units.LENGTH, Role.POSITION)
STRETCH_END = POSITION._replace(noun="the end of a stretch")
SPAN = ValueSpec("the beam's length", units.LENGTH, Role.POSITIVE)
GIVEN = ValueSpec("a given value", None, Role.GIVEN)
DENSITY = ValueSpec("the density", units.DENSITY, Role.POSITIVE)
TURNING_SPRING = ValueSpec("a rotational stiffness", units.MOMENT, Role.POSITIVE)
_INTENSITY = ValueSpec("a distributed load", units.INTENSITY)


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


def _shorthand(about: str, spec: Spec = TEXT) -> Key:
    return Key(spec, about, shorthand=True)


_OTHER_SIZES = {
    "circle": {"radius": _shorthand("Half the diameter.")},
    "tube": {"thickness": _shorthand("The thickness of the wall, in place of inner.")},
}
_YES_OR_NO = _words("true or false", true="yes, on", false="no, off")
DEPTH = ValueSpec("a depth below the top", units.LENGTH)
MAX_PARTS = 12
_SHAPES = {
    shape: Record(
        f"a `{shape}` section",
        {size: _positive(f"`{size}`", units.LENGTH, _SIZES[size], True) for size in sizes}
        | _OTHER_SIZES.get(shape, {}),
        spellings.SECTION_KEYS,
    )
    for shape, sizes in SHAPES.items()
} | {"square": Record("a `square` section", {"width": _shorthand("The side.")}, spellings.SECTION_KEYS)}
_LISTED = {"name": Key(TEXT, "A name such as W12x26 or IPE 200.", True)}
_PLACING = {
    "top": Key(DEPTH, "Its depth below the section's top; by default it lies under the parts before it."),
    "offset": Key(ValueSpec("an offset", units.LENGTH), "From the section's middle to its own, to the right."),
    "pair": Key(_YES_OR_NO, "Whether its mirror image is there too."),
    "hole": Key(_YES_OR_NO, "Whether it is cut out; by default from the middle of the part before it."),
    "E": _positive("`E`", units.STRESS, "Young's modulus of its material."),
}
SECTION_PART = TaggedRecord(
    "a part",
    "shape",
    WordsSpec("a shape", {s: words for s, words in spellings.SHAPE_NAMES.items() if s != "built-up"}, {}, "section"),
    {
        shape: Record(f"a `{shape}` part", {**keys, **_PLACING}, spellings.SECTION_KEYS)
        for shape, keys in (*((shape, record.keys) for shape, record in _SHAPES.items()), ("catalogue", _LISTED))
    },
    "{width: 140 mm, depth: 60 mm}",
)
_CATALOGUE = {
    "name": replace(_LISTED["name"], required=False),
    "lightest": Key(TEXT, "A family such as W or IPE, whose lightest section that meets the limits is sought."),
    "choose": Key(ListOf(TEXT, MAX_ENTRIES, least=1), "The names from which homework draws."),
}
_BUILT_UP = {"parts": Key(ListOf(SECTION_PART, MAX_PARTS, least=1), "The parts, stacked from the top.", True)}
SECTION = TaggedRecord(
    "a section",
    "shape",
    WordsSpec("a shape", spellings.SHAPE_NAMES, spellings.LACKING_SHAPES, "section"),
    _SHAPES
    | {"built-up": Record("a built-up section", _BUILT_UP), "catalogue": Record("a catalogue section", _CATALOGUE)},
    "{shape: circle, diameter: 40 mm}",
)
_STIFFNESS = {
    "EI": _positive("`EI`", units.RIGIDITY, "The flexural stiffness."),
    "E": _positive("`E`", units.STRESS, "Young's modulus."),
    "I": _positive("`I`", units.INERTIA, "The second moment of area."),
    "section": Key(SECTION, "The cross-section, in place of I."),
    "S": _positive("`S`", units.SECTION_MODULUS, "The elastic section modulus, in place of a section."),
}
_STRETCH = {
    "from": Key(POSITION, "Where it begins; the left end by default."),
    "to": Key(STRETCH_END, "Where it ends; the right end by default."),
}
SEGMENT = Record("a segment", _STRETCH | _STIFFNESS, spellings.SEGMENT_KEYS)
BEAM_TYPE = WordsSpec("a type of beam", spellings.BEAM_TYPES, suffix="beam")
BEAM = Record(
    "`beam`",
    {
        "length": Key(SPAN, "The whole length of the beam.", True, unless=("spans",)),
        **_STIFFNESS,
        "density": Key(DENSITY, "Mass or weight per unit volume; adds the beam's own weight."),
        "listed_weight": Key(_YES_OR_NO, "Adds the own weight that the catalogue gives for the section."),
        "segments": Key(ListOf(SEGMENT, MAX_SUPPORTS), "Stretches of another stiffness."),
        "type": _shorthand("The kind of beam, in place of supports.", BEAM_TYPE),
        "spans": _shorthand("The length of each span, in place of length and supports.", ListOf(SPAN, MAX_SUPPORTS)),
        "self_weight": _shorthand("The beam's own weight, per length or in all."),
        "material": _shorthand("The name of the material. It does not stand in for E."),
        "allowable_stress": _shorthand("The limit on max stress."),
        "allowable_deflection": _shorthand("The limit on max deflection."),
        "name": _shorthand("A name for the beam, which is not printed."),
    },
    spellings.BEAM_KEYS,
)

_NAME = {"name": Key(PROSE, "A name, which then stands for its position.")}
_AT = {"at": Key(POSITION, "The position: a distance from the left end, a point's name, left, middle or right.", True)}
_SETTLING = {"settlement": Key(ValueSpec("a settlement", units.LENGTH), "How far the support sinks.")}
_TURNING = {"rotational_stiffness": Key(TURNING_SPRING, "Moment per radian.")}
_SPRING = {"stiffness": _positive("a spring's stiffness", units.INTENSITY, "Force per unit deflection.")}
HINGE = Record("a hinge", _AT | _NAME, spellings.SUPPORT_KEYS)
_SUPPORTS = {
    "pin": ("a pin", _AT | _TURNING | _SETTLING),
    "roller": ("a roller", _AT | _TURNING | _SETTLING),
    "fixed": ("a fixed support", _AT | _SETTLING),
    "guided": ("a guided support, which is free to move vertically", _AT),
    "spring": ("a spring", _AT | _SPRING | _TURNING | _SETTLING),
    "hinge": ("a pin", _AT | _TURNING | _SETTLING),
    "internal hinge": ("a hinge", _AT),
    "free": ("a free end", {"at": replace(_AT["at"], required=False)}),
}
SUPPORT = TaggedRecord(
    "a support",
    "type",
    WordsSpec("a type of support", spellings.SUPPORT_TYPES, spellings.LACKING_SUPPORTS, "support"),
    {kind: Record(noun, keys | _NAME, spellings.SUPPORT_KEYS) for kind, (noun, keys) in _SUPPORTS.items()},
    "{type: pin, at: 0}",
)

VERTICAL = WordsSpec("a direction of a force", spellings.UP_OR_DOWN)
TURNING = WordsSpec("a direction of a couple", spellings.TURNS)
_UP_OR_DOWN = {"direction": Key(VERTICAL, "Which way the load acts; down by default.")}
_SPREAD = {
    "value": Key(
        Either(_INTENSITY._replace(role=Role.FORMULA), ListOf(_INTENSITY, most=2, least=2)),
        "One intensity, a pair [at from, at to], or a formula in x.",
    ),
    "total": Key(ValueSpec("a total load", units.FORCE), "The whole force, in place of value."),
    **_STRETCH,
    **_UP_OR_DOWN,
    "start_value": _shorthand("The intensity at from."),
    "end_value": _shorthand("The intensity at to."),
    "over": _shorthand("The pair [from, to].", ListOf(POSITION, most=2, least=2)),
    "length": _shorthand("The length covered, in place of from or of to."),
    "shape": _shorthand("Uniform, triangular or trapezoidal."),
}
_PEAK = {
    "peak_at": Key(POSITION, "Where it is greatest: the left, middle or right of its stretch, or a position."),
    "zero_at": _shorthand("The end at which it is zero, in place of peak_at."),
    "peak": _shorthand("The greatest intensity; or beside a value, where that is."),
}
_LOADS = {
    "point": (
        "a point load",
        {"value": Key(ValueSpec("a point load", units.FORCE), "The force.", True)} | _AT | _UP_OR_DOWN,
    ),
    "moment": (
        "a couple",
        {
            "value": Key(ValueSpec("a couple", units.MOMENT), "The moment of the couple.", True),
            **_AT,
            "direction": Key(
                TURNING, "Which way it turns: `direction: clockwise` or `direction: anticlockwise`.", True
            ),
        },
    ),
    "distributed": ("a distributed load", _SPREAD),
    "triangular": ("a triangular load", _SPREAD | _PEAK),
    "trapezoidal": ("a trapezoidal load", _SPREAD),
    "self weight": ("the beam's own weight", _SPREAD | {"density": _shorthand("As under beam.")}),
}
LOAD = TaggedRecord(
    "a load",
    "type",
    WordsSpec("a type of load", spellings.LOAD_TYPES, spellings.LACKING_LOADS, "load"),
    {kind: Record(noun, keys | _NAME, spellings.LOAD_KEYS) for kind, (noun, keys) in _LOADS.items()},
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

METHOD = WordsSpec(
    "a method",
    {name: spellings.METHOD_NAMES.get(name, ()) for name in (*METHODS, SHORTEST)},
    spellings.LACKING_METHODS,
    "method",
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
        "theory": Key(_YES_OR_NO, "Open with the method's derivation."),
        "moment_diagram": Key(
            _words("a style of moment diagram", "sagging-up", "tension-side"), "The side on which moment is drawn."
        ),
        "end_moments": Key(
            WordsSpec("a sense of turning", spellings.TURNS),
            "Which way end moments are positive, in slope-deflection and moment distribution.",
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

_PARTS = MappingOf(Either(TEXT, ListOf(TEXT, MAX_ENTRIES)), MAX_ENTRIES, "{a: reactions, b: max moment}")
_FASTENERS = Record(
    "`fasteners`",
    {
        "capacity": _positive("a fastener's capacity", units.FORCE, "The shear force that one can bear.", True),
        "per_row": Key(IntegerSpec(1, 99), "How many stand side by side; one by default."),
        "depth": Key(DEPTH, "The joint's depth below the top."),
        "part": Key(IntegerSpec(1, MAX_PARTS), "The number of the part that they hold, in place of depth."),
    },
)
PROBLEM = Record(
    "a problem",
    {
        "title": Key(PROSE, "The heading of the sheet."),
        "statement": Key(PROSE, "The question in your own words."),
        "source": Key(PROSE, "Where the problem comes from."),
        "beam": Key(BEAM, "The beam's length and stiffness, as in `beam: {length: 6 m}`.", True),
        "supports": Key(ListOf(SUPPORT, MAX_SUPPORTS), "The supports, each like `{type: pin, at: 0}`.", True),
        "hinges": Key(ListOf(Either(POSITION, HINGE), MAX_SUPPORTS), "Positions of internal hinges."),
        "loads": Key(ListOf(LOAD, MAX_LOADS), "Point loads, couples and distributed loads."),
        "points": Key(MappingOf(POSITION, MAX_ENTRIES, "{A: 0, B: 2 m}"), "Names for positions."),
        "given": Key(
            MappingOf(Either(GIVEN, _RANGE), MAX_SYMBOLS, "{L: 4 m, P: 5 kN}"), "Values or ranges for symbols."
        ),
        "assume": Key(ListOf(TEXT, MAX_SYMBOLS), "The order of symbolic positions, such as a < b."),
        "units": Key(_UNITS, "The units of the working, of bare numbers and of answers."),
        "decimal_mark": Key(_words("a decimal mark", point=".", comma=","), "Settles numbers such as 1,200."),
        "find": Key(ListOf(Either(TEXT, _PARTS), MAX_ENTRIES), "The quantities to report."),
        "limits": Key(MappingOf(TEXT, MAX_ENTRIES, "{max deflection: L/360}"), "The largest magnitudes allowed."),
        "solve_for": Key(
            Either(TEXT, ListOf(TEXT, MAX_SYMBOLS, least=1)), "The symbol whose value just reaches the governing limit."
        ),
        "fasteners": Key(_FASTENERS, "Nails or bolts across a joint in the section."),
        "method": Key(METHOD, "The method of solution."),
        "redundants": Key(ListOf(TEXT, 2 * MAX_SUPPORTS), "What a force method releases, such as reaction at B."),
        "style": Key(STYLE, "Notation and layout."),
        "answers": Key(
            MappingOf(Either(TEXT, ListOf(TEXT, MAX_ENTRIES)), MAX_ENTRIES, "{max deflection: 2 mm down}"),
            "Claimed values, for the check command.",
        ),
    },
    spellings.PROBLEM_KEYS,
)
ACTIONS = Record(
    "`actions`",
    {
        "moment": Key(ValueSpec("a bending moment", units.MOMENT), "The bending moment; sagging is positive."),
        "shear": Key(ValueSpec("a shear force", units.FORCE), "The shear force."),
    },
    {"moment": ("M", "bending moment"), "shear": ("V", "shear force")},
)
SECTION_ALONE = Record(
    "a problem about a section alone",
    {name: key for name, key in PROBLEM.keys.items() if name not in ("beam", "supports", "hinges", "loads", "points")}
    | {name: _STIFFNESS[name] for name in ("section", "S", "E")}
    | {"actions": Key(ACTIONS, "The bending moment and the shear force on a section that has no beam.")},
    {**spellings.PROBLEM_KEYS, **spellings.SEGMENT_KEYS},
)
