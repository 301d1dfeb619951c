"""Each rule of the verdicts, on beams whose answers are in the tables."""

import beamsheet
import pytest
from support.checked import (
    BUILT_IN,
    CANTILEVER,
    DOWNWARD,
    OFF_CENTRE,
    SIMPLE,
    TWO_LOADS,
    UNIFORM,
    WALL,
    beam,
    judged,
    point,
    spread,
)

MIDDLE = "deflection at middle"
GIVEN = {"L": "4 m", "a": "1 m", "b": "L - a", "P": "5 kN", "EI": "2 MN m^2"}
PLATEAU = beam("6 m", SIMPLE, point("5 kN", "2 m"), point("5 kN", "4 m"))
SINE = beam("L", SIMPLE, spread("w0 sin(pi x/L)"))
FADING = beam("L", WALL, spread("w exp(-x/a)"))
TABLE = [
    (TWO_LOADS, MIDDLE, "correct", ["-2.09 mm", "-2 mm", "2.09 mm down", "-2.09 mm down", "-417.9/EI kN m^3"]),
    (TWO_LOADS, MIDDLE, "close", ["-2.08 mm", "-2.100 mm"]),
    (TWO_LOADS, MIDDLE, "magnitude", ["2.09 mm", "2.08 mm"]),
    (TWO_LOADS, MIDDLE, "wrong", ["+2.09 mm", "2.09 mm up", "-2.0 mm", "0", "0.00 m", "-2.09", "-0.00209 kN m"]),
    (TWO_LOADS | DOWNWARD, MIDDLE, "correct", ["2.09 mm", "2.09 mm down"]),
    (TWO_LOADS | DOWNWARD, MIDDLE, "wrong", ["-2.09 mm", "2.09 mm up"]),
    (TWO_LOADS, "slope at 0", "correct", ["937.5 x 10^-6 clockwise", "-0.0537 deg"]),
    (TWO_LOADS | DOWNWARD, "slope at 0", "correct", ["937.5 x 10^-6 clockwise", "0.9375 mrad"]),
    (TWO_LOADS | DOWNWARD, "slope at 0", "wrong", ["937.5 x 10^-6 anticlockwise"]),
    (TWO_LOADS, "reaction at 0", "close", ["35700 N"]),
    (TWO_LOADS, "reaction at 0", "wrong", ["-35.7 kN", "35.7 kN down", "35.7 kN m"]),
    (TWO_LOADS, "moment at 0", "correct", ["0", "0 kN m"]),
    (TWO_LOADS, "moment at 0", "wrong", ["0.001 kN m"]),
    (TWO_LOADS, "max moment", "correct", ["85.7 kN m sagging", "85.7 kN m at 4.5 m"]),
    (TWO_LOADS, "max moment", "wrong", ["85.7 kN m hogging", "85.7 kN m at 2 m"]),
    (TWO_LOADS, "moment equation", "correct", ["35.71x - 30<x-2> - 40[x-4.5]", "36x - 30<x-2> - 40<x-4.5>"]),
    (TWO_LOADS, "moment equation", "wrong", ["36x - 31<x-2> - 40<x-4.5>", "35.71x - 30(x-2) - 40(x-4.5)", "1/x"]),
    (TWO_LOADS, "moment equation from 2 m to 4.5 m", "correct", ["5.714x + 60", "250x/7 - 30(x - 2)"]),
    (TWO_LOADS, "contraflexure", "correct", ["none"]),
    (TWO_LOADS, "contraflexure", "wrong", ["2 m"]),
    (TWO_LOADS, "radius at 0", "correct", ["infinite", r"\infty"]),
    (TWO_LOADS, "radius at 0", "wrong", ["5 m"]),
    (TWO_LOADS, "radius at 2 m", "wrong", ["infinite"]),
    (TWO_LOADS, "position of max upward deflection", "wrong", ["1 m"]),
    (UNIFORM, MIDDLE, "correct", [r"-\frac{5wL^4}{384EI}", "-0.0130 wL^4/EI", "-(5/24)w(L/2)^4/EI"]),
    (UNIFORM, MIDDLE, "correct", [r"-\frac{5wL^4}{384EI} = -0.01302\frac{wL^4}{EI}"]),
    (UNIFORM, "max moment", "correct", [r"\lvert M \rvert_{\max} = \frac{wL^2}{8}"]),
    (UNIFORM, MIDDLE, "close", ["-0.0131 wL^4/EI", "-wL^4/77EI"]),
    (UNIFORM, MIDDLE, "wrong", ["-5wL^3/384EI", "-5wL^4/384", "-0.013", "sqrt(w - L)"]),
    (UNIFORM, "max shear", "correct", ["wL/2", "-wL/2", "-wL/2 at L"]),
    (UNIFORM, "max shear", "wrong", ["+wL/2 at L"]),
    (UNIFORM, "position of max shear", "correct", ["0", "L", "right"]),
    (PLATEAU, "position of max moment", "correct", ["2 m", "middle", "3.7 m", "4 m"]),
    (PLATEAU, "position of max moment", "wrong", ["4.2 m"]),
    (BUILT_IN, "contraflexure", "correct", ["0.211L, 0.789L", "0.789L and L(3 - sqrt(3))/6"]),
    (BUILT_IN, "contraflexure", "wrong", ["0.211L", "0.211L, 0.211L", "none", "0.211L, L/2, 0.789L"]),
    (BUILT_IN, "reaction moment at L", "correct", ["wL^2/12 clockwise", "wL^2/12 hogging"]),
    (BUILT_IN, "moment at 0", "correct", ["wL^2/12 anticlockwise", "wL^2/12 hogging"]),
    (CANTILEVER, "moment equation", "correct", ["-w(L - x)^2/2", "w(L - x)^2/2 hogging"]),
    (OFF_CENTRE, "moment equation", "correct", ["P(L - a)x/L - P<x - a>", "Pa(L - x)/L - P<a - x>"]),
    (OFF_CENTRE, "moment equation", "wrong", ["P(L - a)x/L - P<x - L/2>"]),
    (SINE, "deflection equation", "correct", ["-0.01027 w0 L^4 sin(pi x/L)/EI"]),
    (SINE, "deflection equation", "wrong", ["-w0 L^4 cos(pi x/L)/(pi^4 EI)"]),
    (FADING, "reaction moment at 0", "correct", ["wa^2 - wa(a + L)/exp(L/a)"]),
]


@pytest.mark.parametrize(
    ("problem", "quantity", "verdict", "claim"), [(*row, claim) for *row, claims in TABLE for claim in claims]
)
def test_verdict(problem, quantity, verdict, claim):
    assert judged(problem, quantity, claim).verdict == verdict


def test_half_a_unit_is_within_rounding_either_way():
    problem = beam("1 m", SIMPLE, point("0.25 kN", "middle"))
    verdicts = [judged(problem, "reaction at 0", claim).verdict for claim in ("0.12 kN", "0.13 kN", "0.130 kN")]
    assert verdicts == ["correct", "correct", "wrong"]


@pytest.mark.parametrize(("claim", "side"), [("35.7 kN", "left"), ("5.71 kN", "right")])
def test_either_side_of_a_jump_agrees(claim, side):
    judgement = judged(TWO_LOADS, "shear at 2 m", claim)
    assert judgement.verdict == "correct" and f"just to the {side}" in judgement.hint


@pytest.mark.parametrize("working", ["symbols", "numbers"])
def test_formulas_and_numbers_both_answer_a_problem_with_given_values(working):
    problem = OFF_CENTRE | {"given": GIVEN, "style": {"working": working}}
    claims = {
        "reaction at 0": "3P/4",
        "reaction at L": "1.25 kN",
        "moment at a": "Pab/L",
        "max moment": "Pa(L - a)/L",
        "max deflection": "-Pa(L^2 - a^2)^(3/2)/(9 sqrt(3) L EI)",
        "moment equation": "P(L - a)x/L - P<x - a>",
        "shear equation": "3.75 - 5<x - 1>^0",
    }
    assert {item.verdict for item in beamsheet.check(problem | {"answers": claims}).values()} == {"correct"}
    lucky = judged(problem, "reaction at 0", "3Pa/L")
    assert lucky.verdict == "wrong" and "coincidence" in lucky.hint and "P(L - a)/L" in lucky.hint


@pytest.mark.parametrize(
    ("given", "claim", "verdict"),
    [
        ({"a": "L/2"}, "Pa/L", "correct"),
        ({"a": "L/2"}, "P(L - a)/L", "correct"),
        ({"a": "2c", "c": "L/4"}, "Pa/L", "correct"),
        ({"L": "4a", "a": "1 m"}, "3Pa/L", "correct"),
        ({"a": "L/2"}, "2Pa/L", "wrong"),
        ({"a": "2 m"}, "Pa/L", "wrong"),
        ({"a": "L - 2 m"}, "Pa/L", "wrong"),
    ],
)
def test_a_formula_may_rest_on_a_relation_between_the_givens(given, claim, verdict):
    problem = OFF_CENTRE | {"given": {"L": "4 m", "P": "5 kN"} | given}
    assert judged(problem, "reaction at 0", claim).verdict == verdict


def test_a_maximum_may_be_claimed_at_the_free_end():
    assert judged(CANTILEVER, "max deflection", "-wL^4/8EI at the free end").verdict == "correct"
    assert judged(CANTILEVER, "max moment", "-wL^2/2 at the free end").verdict == "wrong"
    with pytest.raises(beamsheet.ProblemError, match="both ends have a support"):
        judged(TWO_LOADS, "max moment", "85.7 kN m at the tip")


def test_a_wrong_power_is_not_hidden_by_a_length_of_one():
    problem = CANTILEVER | {"given": {"L": "1 m", "w": "2 kN/m", "EI": "5 kN m^2"}}
    assert judged(problem, "max deflection", "-wL^4/8EI").verdict == "correct"
    assert judged(problem, "max deflection", "-wL^3/8EI").verdict == "wrong"


def test_maxima_that_tie_at_the_given_values_keep_their_own_formulas():
    problem = OFF_CENTRE | {"given": GIVEN | {"a": "2 m"}}
    assert [judged(problem, "max shear", claim).verdict for claim in ("P(L - a)/L", "-Pa/L")] == ["correct"] * 2


def test_strictness_and_tolerance():
    problem = TWO_LOADS | {"answers": {MIDDLE: "-2.08 mm"}}
    assert beamsheet.check(problem).ok
    assert not beamsheet.check(problem, strict=True).ok
    assert beamsheet.check(problem, tolerance=0.4)[MIDDLE].verdict == "wrong"
    assert judged(TWO_LOADS, MIDDLE, "-2.18 mm", tolerance=5).verdict == "close"
    assert not judged(TWO_LOADS, MIDDLE, "2.09 mm", strict=True).agrees


@pytest.mark.parametrize("method", ["moment-area", "unit-load", "load-integration", "large-deflection"])
def test_a_quantity_foreign_to_the_method_is_judged_all_the_same(method):
    problem = beam("4 m", WALL, point("5 kN", "4 m"), EI="100 MN m^2", find=["deflection at 4 m"])
    claims = {"C1": "0", "moment equation": "5x - 20", "deflection at 4 m": "-1.067 mm"}
    assert beamsheet.check(problem | {"answers": claims}, method=method, strict=True).ok


@pytest.mark.parametrize(
    ("problem", "quantity", "claim", "advice"),
    [
        (TWO_LOADS, "reaction at 0", "5 k", "`kip` or `kN`"),
        (OFF_CENTRE, "max deflection", "PL^3/48EI", "put values for them under `given`"),
        (TWO_LOADS, MIDDLE, "2 mm clockwise", "use `up` or `down`"),
        (TWO_LOADS, "shear at 1 m", "35.7 kN up", "write a sign"),
    ],
)
def test_a_claim_that_cannot_be_judged_is_bad_input(problem, quantity, claim, advice):
    with pytest.raises(beamsheet.ProblemError, match=advice):
        judged(problem, quantity, claim)
