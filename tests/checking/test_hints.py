"""Misprints from published tutorials, and one plain case of every other kind of hint."""

import beamsheet
import pytest
from support.checked import (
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
TRIANGLE = beam("L", SIMPLE, spread([0, "w0"], to="L/2"), spread(["w0", 0], **{"from": "L/2"}))
MIXED = beam("6 m", SIMPLE, point("30 kN", "2 m"), spread("2 kN/m"), EI="300 MN m^2")
PRINTED = [
    (
        UNIFORM,
        {"C1": "-wL^3/24", "slope equation": "(wLx^2/4 - wx^3/6 - wL^2/24)/EI"},
        "wrong power: -wL²/24 should be -wL³/24",
    ),
    (
        UNIFORM,
        {"deflection equation": "(wLx^3/12 - wx^4/24 + wL^3x/24)/EI"},
        "wrong sign: wL³x/24 should be -wL³x/24",
    ),
    (
        TWO_LOADS,
        {"reaction at left": "35.71 kN", "C1": "-187400 Nm^2", "slope at middle": "-0.00001213"},
        "Rounded too early: the claim follows from the claimed reaction at left (35.71 kN for 35.7143 kN) and C1",
    ),
    (
        MIXED,
        {"reaction at left": "26 kN", "C1": "-84557 Nm^2", MIDDLE: "-0.000534 m"},
        "the bracket ⟨x - 2⟩ is taken as 1.5. At x = 3 m it is 1",
    ),
    (CANTILEVER, {"moment at 0": "-wL^2/2", "shear equation": "-w(x + L)"}, "wrong sign: -wL should be wL"),
    (
        TRIANGLE,
        {"C1": "-5 w0 L^3/192", "moment equation from 0 to L/2": "-w0 x^2/3L + w0 Lx/4"},
        "wrong power: -w₀x²/3L should be -w₀x³/3L",
    ),
]


@pytest.mark.parametrize(("problem", "claims", "hint"), PRINTED)
def test_a_published_misprint_is_traced_to_its_cause(problem, claims, hint):
    *right, wrong = beamsheet.check(problem | {"answers": claims}).values()
    assert all(item.agrees for item in right)
    assert wrong.verdict == "wrong" and hint in wrong.hint


HEAVY = beam("20 ft", SIMPLE, spread("1 kip/ft"))
HEAVY["beam"] |= {"E": "29000 ksi", "section": {"shape": "rectangle", "width": "4 in", "depth": "10 in"}}
SIZED = beam("4 m", WALL, point("5 kN", "4 m"), spread("1 kN/m"), solve_for="EI", limits={"max deflection": "2 mm"})


@pytest.mark.parametrize(
    ("problem", "quantity", "claim", "hint"),
    [
        (TWO_LOADS, MIDDLE, "+2.09 mm", "`deflection_positive: down`"),
        (TWO_LOADS | DOWNWARD, MIDDLE, "-2.09 mm", "`deflection_positive: up`"),
        (TWO_LOADS, MIDDLE, "2.09 mm up", "it should be down"),
        (TWO_LOADS, MIDDLE, "2.09 m", "right with the unit mm, not m. The claim is 1000 times too large."),
        (TWO_LOADS, MIDDLE, "+20.9 mm", "10 times too large, and its sign is wrong too"),
        (TWO_LOADS, MIDDLE, "-417.9 kN m^3", "yet to be divided by EI"),
        (TWO_LOADS, "slope at 0", "-0.0537", "right with the unit deg"),
        (TWO_LOADS, "reaction at 0", "35.7 kN m", "The number is right, but its unit has the wrong dimension"),
        (TWO_LOADS, "reaction at 0", "34.29 kN", "matches the reaction at D"),
        (TWO_LOADS, "reaction at 0", "35710 N", "right to four figures, but its trailing zeros count"),
        (TWO_LOADS, "max deflection", "-2.0896 mm", "matches the deflection at x = 3.5"),
        (TWO_LOADS, "shear left of 2 m", "5.714 kN", "just right of B"),
        (TWO_LOADS, "position of max moment", "2.5 m", "from the right end"),
        (TWO_LOADS, "moment at 1 m", "65.71 kN m", "⟨x - 2⟩ is kept"),
        (TWO_LOADS, "moment at 6 m", "94.29 kN m", "-40⟨x - 4.5⟩ is left out"),
        # With 35.7 kN, 7 C1 = -(35.7 * 343 - 30 * 125 - 40 * 15.625) / 6, and EI times the slope is -2.471.
        (TWO_LOADS, "slope at middle", "-12.35e-6", "R_A is rounded from 35.7143 kN to 35.7 kN"),
        (TWO_LOADS, "moment equation", "35710x - 30000<x-2> - 40000<x-4.5>", "right with the unit N m"),
        (TWO_LOADS, "moment equation", "35.71x - 30<x-2.5> - 40<x-4.5>", "wrong bracket"),
        (TWO_LOADS, "moment equation", "35.71x - 30<x-2>", "missing: -40⟨x - 4.5⟩"),
        (TWO_LOADS, "moment equation", "35.71x - 30(x-2) - 40(x-4.5)", "holds only from C to D"),
        (TWO_LOADS, "moment equation from 2 m to 4.5 m", "65.71x - 60", "30(x - 2) should be -30(x - 2)"),
        (CANTILEVER, "moment equation", "-wx^2/2", "measured from the right end"),
        (UNIFORM, "max moment", "wL^3/8", "L³ where L² belongs"),
        (UNIFORM, "max moment", "wL^2/8 - wL", "terms differ in dimension"),
        (UNIFORM, "max deflection", "-5wL^4/192EI", "twice the true value"),
        (HEAVY, "max deflection", "-0.0002155 in", "1728 times too small"),
        (HEAVY | {"beam": HEAVY["beam"] | {"density": "490 pcf"}}, "max stress", "9.00 ksi", "own weight is left out"),
        (SIZED, "EI", "53.3 MN m^2", "uniform load over the whole beam is left out"),
    ],
)
def test_hint(problem, quantity, claim, hint):
    assert hint in judged(problem, quantity, claim).hint


@pytest.mark.parametrize(
    ("problem", "quantity", "claim", "hint"),
    [
        (TWO_LOADS, MIDDLE, "-2.61 mm", "The claim is 24.9% too large in size."),
        # Twice the true value would round to this, but so would much else.
        (TWO_LOADS, MIDDLE, "-4 mm", "The claim is 91.4% too large in size."),
        (TWO_LOADS, MIDDLE, "0", "The true value is not zero."),
        (
            UNIFORM,
            "position of max moment",
            "L/3",
            "The claimed position is too far left, by 16.7% of the beam's length.",
        ),
        (
            OFF_CENTRE,
            "reaction at 0",
            "PL/a",
            "The claim is a different function of the symbols, so the size of its error depends on their values.",
        ),
    ],
)
def test_no_cause_is_invented(problem, quantity, claim, hint):
    assert judged(problem, quantity, claim).hint == hint


def test_a_wrong_reaction_is_followed_through_and_named_first():
    claims = {"moment at 3 m": "66 kN m", "C1": "-157.2", "moment equation": "32x - 30<x-2> - 40<x-4.5>"}
    check = beamsheet.check(TWO_LOADS | {"answers": claims | {"reaction at left": "32 kN"}})
    assert all("carried on" in check[quantity].hint for quantity in claims)
    failure = check.to_json()["first_failure"]
    assert (failure["quantity"], failure["section"]) == ("reaction at left", 1) and "Reactions" in failure["heading"]


@pytest.mark.parametrize(
    ("claims", "first", "heading"),
    [
        ({"C1": "3", "moment equation": "3x", "reaction at 0": "35.7 kN"}, "moment equation", "Bending moment"),
        ({MIDDLE: "3 mm", "C1": "3", "reaction at 0": "35.7 kN"}, "C1", "Boundary conditions"),
    ],
)
def test_the_first_failure_points_to_a_section_of_the_sheet(claims, first, heading):
    problem = TWO_LOADS | {"answers": claims}
    failure = beamsheet.check(problem).to_json()["first_failure"]
    assert (failure["quantity"], failure["heading"]) == (first, heading)
    assert f" {failure['section']}. {heading}\n" in beamsheet.solve(problem).render("md")
