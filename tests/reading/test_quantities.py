"""The entries of `find`, `limits` and `answers`."""

import pytest
from beamsheet.model.beam import symbol
from beamsheet.model.quantities import Form, Quantity
from support.problem_texts import only_fault, point, span
from sympy import Rational, pi

BEAM = {
    "beam": "{length: 6 m, E: 200 GPa, section: {shape: circle, diameter: D}}",
    "supports": "[{type: fixed, at: 0}, {type: roller, at: 6 m}]",
    "points": "{B: 2 m}",
}


@pytest.mark.parametrize(
    ("text", "form", "parts"),
    [
        ("reactions", Form.REACTIONS, {}),
        ("Reaction at right", Form.REACTION, {"at": 6}),
        ("reaction moment at 0", Form.REACTION_MOMENT, {"at": 0}),
        ("shear at left", Form.VALUE, {"field": "shear", "at": 0}),
        ("shear force left of B", Form.VALUE, {"field": "shear", "at": 2, "side": "left"}),
        ("moment just to the right of middle", Form.VALUE, {"field": "moment", "at": 3, "side": "right"}),
        ("slope at x = 250 cm", Form.VALUE, {"field": "slope", "at": Rational(5, 2)}),
        ("deflection at the mid-span", Form.VALUE, {"field": "deflection", "at": 3}),
        ("stress at B", Form.VALUE, {"field": "stress", "at": 2}),
        ("Maximum bending moment", Form.MAX, {"field": "moment"}),
        ("max hogging moment", Form.MAX, {"field": "moment", "sense": "hogging"}),
        (
            "max upward deflection from B to right",
            Form.MAX,
            {"field": "deflection", "sense": "upward", "stretch": (2, 6)},
        ),
        ("position of max stress", Form.MAX_POSITION, {"field": "stress"}),
        ("points of contraflexure", Form.CONTRAFLEXURE, {}),
        ("radius of curvature at B", Form.RADIUS, {"at": 2}),
        ("shortening", Form.SHORTENING, {}),
        ("slope equation", Form.EQUATION, {"field": "slope"}),
        ("moment equation from 0 to B", Form.EQUATION, {"field": "moment", "stretch": (0, 2)}),
        ("stiffness at B", Form.STIFFNESS, {"at": 2}),
        ("EI", Form.RIGIDITY, {}),
        ("I", Form.INERTIA, {}),
        ("D", Form.SYMBOL, {"symbol": symbol("D")}),
    ],
)
def test_each_quantity(text, form, parts):
    (quantity,) = span(**BEAM, find=f"[{text}]").find
    assert (quantity, quantity.text) == (Quantity("", form, **parts), text)


def test_constants_are_claimed():
    claims = span(answers="{C1: 5, C₂: 0}").answers
    assert [(item.quantity.form, item.quantity.field, item.text) for item in claims] == [
        (Form.CONSTANT, "slope", "5"),
        (Form.CONSTANT, "deflection", "0"),
    ]


@pytest.mark.parametrize(
    ("keys", "texts"),
    [
        ({}, ["reactions", "slope equation", "deflection equation", "max deflection"]),
        ({"find": "reactions, max moment"}, ["reactions", "max moment"]),
        ({"method": "large-deflection"}, ["reactions", "max deflection", "max slope", "shortening"]),
        ({"loads": point("P"), "solve_for": "P", "limits": "{max moment: 5 kN m}"}, ["P"]),
    ],
)
def test_the_default_questions(keys, texts):
    assert [quantity.text for quantity in span(**keys).find] == texts


@pytest.mark.parametrize(
    ("keys", "end"),
    [
        ({"supports": "[{type: fixed, at: 0}]"}, 6),
        ({"supports": "[{type: fixed, at: 600 cm}]"}, 0),
        ({"supports": "[{type: pin, at: 1 m}, {type: roller, at: c}]", "given": "{c: 6 m}"}, 0),
        ({"supports": "[{type: pin, at: 0}, {type: roller, at: 4 m}]", "points": "{tip: 5 m}"}, 5),
    ],
)
def test_the_tip_is_the_one_end_with_no_support(keys, end):
    assert span(**keys, find="[angle of rotation at the tip]").find[0].at == end


def test_limits():
    limits = span(**BEAM, limits="{max deflection: L/360, max stress: 165 MPa, slope at B: 1°}").limits
    assert [limit.bound for limit in limits] == [Rational(1, 60), 165_000, pi / 180]
    assert span(limits="{max deflection: span/300}").limits[0].bound == Rational(1, 50)
    assert span(beam="{length: 2L}", limits="{max deflection: L/360}").limits[0].bound == symbol("L") / 360


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"find": "[max defelction]"}, "did you mean `max deflection`?"),
        ({"find": "[defelction at 2 m]"}, "did you mean `deflection at 2 m`?"),
        ({"find": "[reactoins]"}, "did you mean `reactions`?"),
        ({"find": "[radius]"}, "does not say where"),
        ({"find": "[deflection at the gate]"}, "no point is named `the gate`"),
        ({"find": "[deflection at free end]"}, "both ends have a support"),
        ({"find": "[slope at tip]", "supports": "[{type: fixed, at: 2 m}]"}, "could be either end"),
        ({"find": "[slope at tip]", "supports": "[{type: fixd, at: 0}]"}, "did you mean `fixed`?"),
        ({"supports": "[{type: fixed, at: tip}]"}, "circular"),
        ({"supports": "[a pin near the end]"}, "as in `{type: pin, at: 0}`"),
        ({"loads": "[[5 kN, 2 m]]"}, "as in `{type: point, value: 5 kN, at: 2 m}`"),
        ({"find": "[contraflexure at 2 m]"}, "cannot be asked there"),
        ({"find": "[max moment from 4 m to 2 m]"}, "left to right"),
        ({"find": "[shear left of 0]"}, "off the end"),
        ({"find": "[slope at 2]"}, "has no unit"),
        ({"find": "[slope at 9 m]"}, "beyond the right end"),
        ({"find": "[reaction at 2 m]"}, "ask at `left` or `right`"),
        ({"find": "[reaction moment at 0]"}, "no support there gives a moment"),
        ({"find": "[max stress]"}, "give a `section`"),
        ({"find": "[slope at b]", "points": "{B: 2 m}"}, "did you mean `B`?"),
        ({"find": "[slope at L]", "beam": "{length: l}"}, "did you mean `l`?"),
        ({"find": "[I]"}, "give `E`"),
        ({"find": "[C1]"}, "`answers` only"),
        ({"limits": "{reactions: 5 kN}"}, "not one value"),
        ({"limits": "{max deflection: 5 kN}"}, "must be a length"),
        ({"limits": "{max deflection: -5 mm}"}, "a limit is a magnitude"),
    ],
)
def test_a_bad_quantity_is_refused(keys, words):
    assert words in only_fault(**keys)
