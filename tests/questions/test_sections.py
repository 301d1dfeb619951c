import math
import re

import beamsheet
import pytest
from support.beams import CANTILEVER, PROPPED, SIMPLE, assert_formula, point, solved, spread

SLICES = 20_000
# Each shape's sizes in mm, and its width at a height y above the bottom.
SHAPES = {
    "rectangle": ({"width": 40, "depth": 100}, lambda y: 40),
    "circle": ({"diameter": 100}, lambda y: 2 * math.sqrt(y * (100 - y))),
    "tube": (
        {"outer": 100, "inner": 60},
        lambda y: 2 * math.sqrt(y * (100 - y)) - 2 * math.sqrt(max(0, 900 - (y - 50) ** 2)),
    ),
    "box": ({"width": 40, "depth": 100, "thickness": 5}, lambda y: 10 if 5 < y < 95 else 40),
    "i-beam": ({"width": 40, "depth": 100, "flange": 10, "web": 6}, lambda y: 6 if 10 < y < 90 else 40),
    "tee": ({"width": 40, "depth": 100, "flange": 10, "web": 6}, lambda y: 6 if y < 90 else 40),
}


def beam(shape, **more):
    sizes = {key: f"{size} mm" for key, size in SHAPES[shape][0].items()}
    return {"length": "2 m", "E": "200 GPa", "section": {"shape": shape} | sizes} | more


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_agrees_with_summing_thin_strips(shape):
    strips = [(y := (n + 0.5) * 100 / SLICES, SHAPES[shape][1](y) * 100 / SLICES) for n in range(SLICES)]
    area = sum(size for _, size in strips)
    centroid = sum(y * size for y, size in strips) / area
    inertia = sum((y - centroid) ** 2 * size for y, size in strips)
    weight = 7800 * 9.81 * area * 1e-6
    solution = solved(
        beam(shape, density="7800 kg/m^3"), SIMPLE, [], ["I", "reaction at 0", "max stress", "radius at 1 m"]
    )
    assert solution["I"].value == pytest.approx(inertia * 1e-12, rel=1e-5)
    assert solution["reaction at 0"].value == pytest.approx(weight, rel=1e-5)
    assert solution["max stress"].value == pytest.approx(weight / 2 * centroid / inertia * 1e9, rel=1e-5)
    assert solution["radius at 1 m"].value == pytest.approx(200e9 * inertia * 1e-12 / (weight / 2), rel=1e-5)


def test_a_tube_quotes_its_formula_the_right_way_round():
    assert r"\frac{\pi(D^4 - d^4)}{64}" in solved(beam("tube"), SIMPLE, [spread("1 kN/m")], ["I"]).render("md")


@pytest.mark.parametrize(("supports", "state"), [(SIMPLE, "tension"), (CANTILEVER, "compression")])
def test_a_tee_says_which_fibre_carries_most(supports, state):
    assert f"{state}, bottom fibre" in solved(beam("tee"), supports, [spread("1 kN/m")], ["max stress"]).render("md")


def test_the_greatest_stress_may_be_in_the_thinner_part():
    thin = {"from": "1 m", "to": "2 m", "section": {"shape": "rectangle", "width": "40 mm", "depth": "50 mm"}}
    solution = solved(
        beam("rectangle", segments=[thin]), CANTILEVER, [point("1 kN", "2 m")], ["max stress", "stress at 1 m"]
    )
    assert (solution["max stress"].value, solution["max stress"].at.value) == (pytest.approx(60e6), 1)
    assert solution["stress at 1 m"].left.value == pytest.approx(15e6)


def test_a_section_in_symbols():
    section = {"length": "L", "E": "E", "section": {"shape": "rectangle", "width": "b", "depth": "h"}}
    solution = solved(section, CANTILEVER, [point("P", "L")], ["max stress", "deflection at L"])
    assert_formula(solution["max stress"].exact, "6*P*L/(b*h**2)")
    assert_formula(solution["deflection at L"].exact, "-4*P*L**3/(E*b*h**3)")


@pytest.mark.parametrize("loads", [[point("P", "L/2")], [spread("w")]])
def test_the_spring_constant_does_not_depend_on_the_loads(loads):
    assert_formula(solved("L", SIMPLE, loads, ["stiffness at L/2"])["stiffness at L/2"].exact, "48*EI/L**3")


def test_a_support_has_no_spring_constant():
    with pytest.raises(beamsheet.ProblemError, match="infinite"):
        solved("L", SIMPLE, [spread("w")], ["stiffness at L"])


def test_a_straight_beam_has_an_infinite_radius():
    result = solved("L", SIMPLE, [spread("w")], ["radius at 0"])["radius at 0"]
    assert result.exact.is_infinite and result.value is None


TIMBER = {"length": "10 ft", "E": "1600 ksi", "section": {"shape": "rectangle", "width": "6 in", "depth": "12 in"}}


def test_a_stress_needs_no_area_and_no_stiffness_and_stays_in_inches():
    sheet = solved(TIMBER, CANTILEVER, [point("2 kip", "10 ft")], ["max stress"]).render("md")
    assert r"864\text{ in}^4" in sheet and r"\frac{20(12)(6)}{864} = \boxed{1.667\text{ ksi}}" in sheet
    assert not re.search(r"ft\}\^4|0\.5\\text\{ ft|\bA &?=|EI &?=|rectangle section", sheet)


def test_a_deflection_needs_no_fibre():
    sheet = solved(beam("rectangle"), SIMPLE, [spread("1 kN/m")], ["deflection at 1 m"]).render("md")
    assert re.search(
        r"\(200\\text\{ GPa\}\)\(3\.33+ \\times 10\^6\\text\{ mm\}\^4\) = 666\.6+7\\text\{ kN m\}\^2", sheet
    )
    assert not re.search(r"\b[Ay] &?=", sheet)


def test_a_redundant_reaction_needs_no_section():
    solution = solved(beam("box"), PROPPED, [spread("8 kN/m")], ["reaction at right"])
    assert solution["reaction at right"].value == 6000
    assert not {"section", "rigidity"} & {step.kind for step in solution.steps}


def test_a_radius_and_a_spring_constant_in_us_units():
    sheet = solved(TIMBER, CANTILEVER, [point("2 kip", "10 ft")], ["radius at 0", "stiffness at right"]).render("md")
    # EI is 1382400 kip in^2, M is 240 kip in, and 3EI/L^3 is 2.4 kip/in.
    assert r"\boxed{-480\text{ ft}}" in sheet and r"\boxed{2400\text{ lb/in}}" in sheet


@pytest.mark.parametrize(
    ("asked", "boxed"),
    [
        ("max stress in psi", r"1667\text{ psi}"),
        ("radius at 0 in in", r"-5760\text{ in}"),
        ("stiffness at right in kip/ft", r"28.8\text{ kip/ft}"),
    ],
)
def test_an_answer_is_in_the_unit_that_is_asked_for(asked, boxed):
    assert "\\boxed{" + boxed in solved(TIMBER, CANTILEVER, [point("2 kip", "10 ft")], [asked]).render("md")


def test_a_trial_load_on_a_cantilever_needs_no_reactions():
    solution = solved("L", CANTILEVER, [spread("w")], ["stiffness at L"])
    assert_formula(solution["stiffness at L"].exact, "3*EI/L**3")
    assert "R_A" not in solution.render("md")
