"""The table of other spellings: the reader, the JSON Schema and the manual all follow it."""

from pathlib import Path

import pytest
from beamsheet.reading import method_named, schema
from beamsheet.reading.schema import spellings
from beamsheet.reading.schema.spellings import folded
from jsonschema import Draft7Validator
from ruamel.yaml import YAML
from support.problem_texts import only_fault, span, span_text, without_places

MANUAL = (Path(__file__).parents[2] / "docs" / "problem-file.md").read_text(encoding="utf-8")
TABLES = {
    "Keys of a problem": spellings.PROBLEM_KEYS,
    "Keys of `beam` and its segments": spellings.BEAM_KEYS,
    "Keys of a section": spellings.SECTION_KEYS,
    "Keys of a support or a hinge": spellings.SUPPORT_KEYS,
    "Keys of a load": spellings.LOAD_KEYS,
    "Types of beam": spellings.BEAM_TYPES,
    "Types of support": spellings.SUPPORT_TYPES,
    "Types of load": spellings.LOAD_TYPES,
    "Shapes": spellings.SHAPE_NAMES,
    "Directions": {**spellings.UP_OR_DOWN, **spellings.TURNS},
    "Methods": spellings.METHOD_NAMES,
    "Places": spellings.PLACES,
    "Parts": spellings.PARTS,
    "Quantities": spellings.QUANTITY_WORDS,
    "Aims of a design": spellings.DESIGN_AIMS,
    "Unknowns of a design": spellings.DESIGN_UNKNOWNS,
    "Keys of a strength": spellings.STRENGTH_KEYS,
    "Letters for quantities": spellings.FIELD_LETTERS,
}


def row(title):
    words = (f"`{word}`: {', '.join(others)}" for word, others in TABLES[title].items() if others)
    return f"| {title} | {'; '.join(words)} |"


@pytest.mark.parametrize("title", TABLES)
def test_the_manual_has_the_table(title):
    assert row(title) in MANUAL


@pytest.mark.parametrize("title", [title for title in TABLES if "Letters" not in title])
def test_no_spelling_means_two_things(title):
    pairs = {(folded(other), word) for word, others in TABLES[title].items() for other in (word, *others)}
    assert len(pairs) == len(dict(pairs))


def others_of(table, *words):
    return [(word, other) for word in words for other in table[word]]


FILES = {
    "beam": "{length: 6 m, E: 200 GPa, I: 8e6 mm^4}",
    "supports": "[{type: fixed, at: 0, settlement: 2 mm}, {type: spring, at: 6 m, stiffness: 9 kN/m, name: B}]",
    "loads": "[{type: distributed, value: 2 kN/m, from: 1 m, to: 4 m, direction: up}]",
}


@pytest.mark.parametrize(
    ("part", "word", "other"),
    [
        *[("beam", *pair) for pair in others_of(spellings.BEAM_KEYS, "length", "E", "I")],
        *[("supports", *pair) for pair in others_of(spellings.SUPPORT_KEYS, "at", "name", "stiffness", "settlement")],
        *[("loads", *pair) for pair in others_of(spellings.LOAD_KEYS, "value", "from", "to", "direction")],
    ],
)
def test_another_key_means_ours_to_the_reader_and_to_the_schema(part, word, other):
    keys = FILES | {part: FILES[part].replace(f"{word}:", f"{other}:")}
    assert without_places(span(**keys)) == without_places(span(**FILES))
    assert Draft7Validator(schema()).is_valid(YAML(typ="safe").load(span_text(**keys)))


@pytest.mark.parametrize(("word", "other"), others_of(spellings.SUPPORT_TYPES, "pin", "roller", "fixed"))
def test_another_type_of_support(word, other):
    supports = f"[{{type: {other}, at: 0}}, {{type: {other} support, at: 6 m}}]"
    assert [support.kind for support in span(supports=supports).beam.supports] == [word, word]


@pytest.mark.parametrize(
    ("text", "method"),
    [("Moment-Area Method", "moment-area"), ("method of superposition", "superposition"), ("Clebsch", "macaulay")],
)
def test_a_method_may_be_called_one(text, method):
    assert method_named(text, None) == method


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"find": "[min moment]"}, "max hogging moment"),
        ({"find": "[minimum bending moment]"}, "max hogging moment"),
        ({"find": "[minimum radius of curvature]"}, "position of max moment"),
        ({"find": "[minimum flange size]"}, "`solve_for: d`"),
        ({"supports": "[{type: fixed bearing, at: 0}]"}, "`pin` if the beam can turn"),
        ({"find": "[max negative shear]"}, "either sign"),
        ({"find": "[curvature at 2 m]"}, "reciprocal"),
        ({"find": "[horizontal reaction at left]"}, "only forces across it"),
        ({"find": "[max torque]"}, "only forces across it"),
        ({"method": "finite element"}, "does not have"),
        ({"method": "small deflection"}, "is not a method"),
        ({"loads": "[{type: torque, value: 5 kN m, at: 1 m}]"}, "does not have"),
        ({"loads": "[{type: point, value: 5 kN, at: 1 m, angle: 30}]"}, "sin(30 deg)"),
        ({"loads": "[{type: point, value: 5 tons, at: 1 m}]"}, "differs by country"),
        ({"beam": "{length: 6 m, section: {shape: angle}}"}, "write it as `built-up`"),
        ({"beam": "{length: 6 m, section: {shape: angle}}"}, "does not have"),
    ],
)
def test_what_is_lacking_is_said_so_and_nothing_else_is_suggested(keys, words):
    fault = only_fault(**keys)
    assert words in fault
    assert "did you mean" not in fault


@pytest.mark.parametrize(
    ("keys", "meant"),
    [
        ({"find": "[max hoging momnet]"}, "max hogging moment"),
        ({"find": "[slpoe at 2 m]"}, "slope at 2 m"),
        ({"method": "macauley"}, "macaulay"),
        ({"loads": "[{type: point, value: 5 kN, postion: 1 m}]"}, "at"),
        ({"loads": "[{typ: point, value: 5 kN, at: 1 m}]"}, "type"),
    ],
)
def test_a_slip_of_the_fingers_gets_a_suggestion(keys, meant):
    assert f"did you mean `{meant}`?" in only_fault(**keys)


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        ("equation of the bending line", "deflection equation"),
        ("bearing forces", "reactions"),
        ("max transverse force", "max shear"),
        ("course of the bending moment", "moment diagram"),
        ("angle of inclination at 1 m", "slope at 1 m"),
        ("internal forces at 1 m", "shear and moment at 1 m"),
        ("shear just before 3 m", "shear left of 3 m"),
        ("x of max moment", "position of max moment"),
        ("M max", "max moment"),
        ("max bending moment M_max", "max moment"),
        ("deflection y at 1 m", "deflection at 1 m"),
        ("midspan slope and deflection", "slope at 3 m and deflection at 3 m"),
        ("deflection midspan", "deflection at 3 m"),
        ("shear at section 2 m", "shear at 2 m"),
        ("points of contraflexure (if any)", "contraflexure"),
        ("hogging moment at 1 m", "moment at 1 m"),
        ("max moment and its location from the left end", "max moment and position of max moment"),
    ],
)
def test_a_literal_translation_is_the_same_quantity(text, usual):
    def asked(words):
        return [(item.form, item.field, item.at, item.side) for item in span(find=f"[{words}]").find]

    assert asked(text) == asked(usual)
