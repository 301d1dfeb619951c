import math
import re

import beamsheet
import pytest
from beamsheet.homework.variants.answer_values import answer_values
from beamsheet.rendering.wording import Wording
from scipy.optimize import brentq
from support.audit import audit
from support.beams import CANTILEVER, LINEAR_METHODS, SIMPLE, assert_formula, point, solved, spread

JOIST = {"length": "4 m", "E": "10 GPa", "section": {"shape": "rectangle", "width": "b", "depth": "2b"}}


def test_each_limit_is_met_or_not():
    limits = {"max deflection": "L/360", "max moment": "20 kN m", "shear at 0": "20 kN"}
    solution = solved({"length": "4 m", "EI": "2 MN m^2"}, SIMPLE, [spread("10 kN/m")], ["reactions"], limits=limits)
    assert solution.limits == {"max deflection": False, "max moment": True, "shear at 0": True}
    assert "**not met**" in solution.render("md")


def test_a_limit_on_symbols_is_left_open():
    solution = solved("L", SIMPLE, [spread("w")], ["reactions"], limits={"max deflection": "L/360"})
    assert solution.limits == {"max deflection": None} and "depends on the symbols" in solution.warnings[0]


@pytest.mark.parametrize(("stress", "governs"), [(20e6, "Deflection"), (5e6, "Stress")])
def test_the_stricter_limit_governs(stress, governs):
    limits = {"max deflection": "10 mm", "max stress": f"{stress:.0f} Pa"}
    solution = solved(JOIST, SIMPLE, [spread("2 kN/m")], ["slope at 0"], solve_for="b", limits=limits)
    width = max((5 * 2000 * 4**4 / (384 * 10e9 * 0.01) * 1.5) ** (1 / 4), (4000 * 1.5 / stress) ** (1 / 3))
    assert solution["b"].value == pytest.approx(width)
    assert solution["slope at 0"].value == pytest.approx(-2000 * 4**3 / (24 * 10e9 * width**4 / 1.5))
    assert f"**{governs} governs: $b$ must be at least" in solution.render("md")
    assert all(solution.limits.values())


def test_a_stiffness_in_symbols():
    solution = solved("L", CANTILEVER, [point("P", "L")], ["EI"], solve_for="EI", limits={"deflection at L": "d"})
    assert_formula(solution["EI"].exact, "P*L**3/(3*d)")


def test_a_load_beside_another():
    beam, loads = {"length": "2 m", "EI": "1 MN m^2"}, [point("P", "2 m"), spread("1 kN/m")]
    solution = solved(beam, CANTILEVER, loads, ["reactions"], solve_for="P", limits={"max deflection": "10 mm"})
    assert (solution["P"].exact, solution["reaction at left"].exact) == (3000, 5000)


def test_a_span_under_its_own_weight_and_a_load_is_found_numerically():
    bar = {"length": "L", "E": "200 GPa", "density": "7800 kg/m^3", "section": {"shape": "circle", "diameter": "50 mm"}}
    solution = solved(bar, CANTILEVER, [point("100 N", "L")], ["L"], solve_for="L", limits={"max deflection": "20 mm"})
    weight, rigidity = 7800 * 9.81 * math.pi * 0.025**2, 200e9 * math.pi * 0.05**4 / 64
    assert solution["L"].value == pytest.approx(
        brentq(lambda s: (100 * s**3 / 3 + weight * s**4 / 8) / rigidity - 0.02, 0, 9)
    )
    assert solution["L"].exact is None and "solve numerically" in solution.render("md")


def test_a_maximum_that_moves_with_the_unknown():
    beam = {"length": "L", "EI": "1 MN m^2"}
    solution = solved(
        beam, SIMPLE, [point("10 kN", "1 m")], ["max deflection"], solve_for="L", limits={"max deflection": "10 mm"}
    )
    span = brentq(lambda s: 1e4 * (s * s - 1) ** 1.5 / (9 * math.sqrt(3) * 1e6 * s) - 0.01, 2, 20)
    assert solution["L"].value == pytest.approx(span)
    assert solution["max deflection"].value == pytest.approx(-0.01)


def test_no_solution_is_reported():
    beam, loads = {"length": "2 m", "EI": "1 MN m^2"}, [point("P", "2 m"), spread("10 kN/m")]
    with pytest.raises(beamsheet.ProblemError, match="no solution"):
        solved(beam, CANTILEVER, loads, ["P"], solve_for="P", limits={"max deflection": "10 mm"})


def test_two_solutions_are_reported_and_an_assumption_chooses():
    beam, loads = {"length": "2 m", "EI": "1 MN m^2"}, [point("P", "2 m") | {"direction": "up"}, spread("10 kN/m")]
    keys = {"solve_for": "P", "limits": {"deflection at 2 m": "10 mm"}}
    with pytest.raises(beamsheet.ProblemError, match=r"more than one solution.* 3.75 kN and 11.25 kN"):
        solved(beam, CANTILEVER, loads, ["P"], **keys)
    assert solved(beam, CANTILEVER, loads, ["P"], assume=["P < 7.5 kN"], **keys)["P"].exact == 3750


def test_a_size_that_would_make_the_section_impossible_is_no_solution():
    tube = {"length": "4 m", "density": "7850 kg/m^3", "section": {"shape": "tube", "outer": "D", "inner": "D - 10 mm"}}
    solution = solved(tube, SIMPLE, [point("2 kN", "2 m")], ["D"], solve_for="D", limits={"max stress": "100 MPa"})

    def stress(outer):
        inner = outer - 0.01
        moment = 2000 + 2 * 7850 * 9.81 * math.pi * (outer**2 - inner**2) / 4
        return moment * 32 * outer / (math.pi * (outer**4 - inner**4))

    assert solution["D"].value == pytest.approx(brentq(lambda outer: stress(outer) - 1e8, 0.01, 1))


def test_a_wall_thickness_goes_through_i_and_is_then_found_numerically():
    box = {
        "length": "2 m",
        "E": "200 GPa",
        "section": {"shape": "box", "width": "50 mm", "depth": "100 mm", "thickness": "t"},
    }
    solution = solved(box, CANTILEVER, [point("1 kN", "2 m")], ["t"], solve_for="t", limits={"max deflection": "8 mm"})
    needed = 1000 * 8 / (3 * 200e9 * 0.008)
    thickness = brentq(lambda t: (0.05 * 0.1**3 - (0.05 - 2 * t) * (0.1 - 2 * t) ** 3) / 12 - needed, 0, 0.025)
    assert solution["t"].value == pytest.approx(thickness)
    sheet = solution.render("md")
    assert sheet.index("At the limit") < sheet.index("solve numerically")


def test_a_limit_at_a_jump_holds_on_both_sides():
    loads = [point("P", "1 m"), point("40 kN", "2 m")]
    solution = solved("4 m", SIMPLE, loads, ["P"], solve_for="P", limits={"shear at 1 m": "50 kN"})
    assert solution["P"].exact == 40_000


def test_a_limit_of_zero_finds_the_load_that_cancels_a_deflection():
    loads = [point("P", "2 m") | {"direction": "up"}, spread("8 kN/m")]
    solution = solved("2 m", CANTILEVER, loads, ["P"], solve_for="P", limits={"deflection at 2 m": 0})
    assert solution["P"].exact == 6000 and solution.limits == {"deflection at 2 m": True}


def test_a_size_is_rounded_to_the_safe_side_but_not_in_the_results():
    solution = solved(JOIST, SIMPLE, [spread("2.1 kN/m")], ["b"], solve_for="b", limits={"max deflection": "10 mm"})
    assert solution["b"].value == pytest.approx((5 * 2100 * 4**4 / (384 * 10e9 * 0.01) * 1.5) ** (1 / 4))
    sheet = solution.render("md")
    assert r"\boxed{101.3\text{ mm}}" in sheet and "101.2" not in sheet
    assert ("b", "101.3 mm") in Wording(solution._worked).summary()
    (value,) = answer_values(solution._worked)
    assert solution._printer.inline(value.amount) == r"101.3\text{ mm}"


def test_a_load_is_rounded_down():
    beam = {"length": "3 m", "EI": "1 MN m^2"}
    solution = solved(beam, CANTILEVER, [point("P", "3 m")], ["P"], solve_for="P", limits={"max deflection": "15 mm"})
    assert solution["P"].value == pytest.approx(5000 / 3)
    assert r"at most $1.666\text{ kN}$" in solution.render("md")


US_JOIST = {"length": "12 ft", "E": "1400 ksi", "section": {"shape": "rectangle", "width": "1.5 in", "depth": "h"}}
US_LIMITS = {"max stress": "1000 psi", "max deflection": "L/360"}


@pytest.mark.parametrize("method", LINEAR_METHODS)
def test_each_limit_leads_straight_to_a_depth_in_inches(method):
    solution = solved(US_JOIST, SIMPLE, [spread("80 lb/ft")], ["h"], method, solve_for="h", limits=US_LIMITS)
    assert solution["h"].value == pytest.approx(math.sqrt(6 * 17280 / 1500) * 0.0254)
    sheet = solution.render("md")
    for side in (r"17.28\text{ in}^3", "21600(1728)", r"\sqrt[3]{\frac{12(66.6514)}{1.5}}", r"8.109\text{ in}"):
        assert side in sheet
    assert not re.search(r"ft\}\^4|lb/ft\}\^2|\\le 0.4", sheet)
    kinds = [step.kind for step in solution.steps]
    assert not {"section", "stress", "peak", "value"} & set(kinds[kinds.index("governing") :])
    for detail in ("brief", "full"):
        audit(solution, detail)


def test_a_load_by_proportion_in_us_units():
    beam = US_JOIST | {"section": {"shape": "rectangle", "width": "1.5 in", "depth": "8 in"}}
    solution = solved(beam, SIMPLE, [spread("w")], ["w"], solve_for="w", limits=US_LIMITS)
    by_stress, by_deflection = 8 * 1000 * 16 / 144**2, 0.4 * 384 * 1.4e6 * 64 / (5 * 144**4)
    assert solution["w"].value == pytest.approx(min(by_stress, by_deflection) * 4.4482216152605 / 0.0254)
    assert not re.search(r"ft\}\^4|lb/ft\}\^2|lb ft\}\^2|622222", solution.render("md"))


def test_a_bore_is_found_from_the_section_modulus():
    tube = {"length": "3 m", "section": {"shape": "tube", "outer": "120 mm", "inner": "d"}}
    solution = solved(tube, CANTILEVER, [point("4 kN", "3 m")], ["d"], solve_for="d", limits={"max stress": "150 MPa"})
    assert solution["d"].value == pytest.approx((120**4 - 32 * 120 * 80000 / math.pi) ** 0.25 / 1000)
    assert r"(120)^4 - \frac{32(120)(80000)}{\pi}" in solution.render("md")


def test_the_governing_quantity_is_not_worked_again_when_it_is_asked_for():
    keys = {"solve_for": "h", "limits": US_LIMITS}
    solution = solved(US_JOIST, SIMPLE, [spread("80 lb/ft")], ["h", "max stress"], **keys)
    assert solution["max stress"].value == pytest.approx(6894757.293)
    assert "stress" not in [step.kind for step in solution.steps]
    assert r"\boxed{1000\text{ psi}" in solution.render("md")


OVERHANG = [{"type": "pin", "at": "left"}, {"type": "roller", "at": "6 m"}]


def test_each_span_has_its_own_limit_and_all_must_be_met():
    beam, limits = {"length": "8 m", "EI": "10 MN m^2"}, {"max deflection": "span/360"}
    solution = solved(beam, OVERHANG, [spread("10 kN/m")], ["reactions"], limits=limits)
    # The span sags 12.4 mm of its 16.7 mm, but the tip rises 8 mm of its 5.6 mm.
    assert solution.limits == {"max deflection": False}
    assert Wording(solution._worked).summary().count(("max deflection", "limit not met")) == 1
    assert "L/360 = 6000/360 = 16.67" in solution.render("md") and "2000/360 = 5.556" in solution.render("md")


def test_a_design_honours_every_span():
    keys = {"solve_for": "EI", "limits": {"max deflection": "span/360"}}
    solution = solved("8 m", OVERHANG, [spread("10 kN/m")], ["EI"], **keys)
    tip = 10e3 * 2 * (6**3 - 4 * 2**2 * 6 - 3 * 2**3) / 24
    assert solution["EI"].value == pytest.approx(tip / (2 / 360)) and solution.limits == {"max deflection": True}


def test_the_unknown_is_in_the_unit_that_is_asked_for():
    solution = solved(US_JOIST, SIMPLE, [spread("80 lb/ft")], ["h in mm"], solve_for="h", limits=US_LIMITS)
    assert r"\boxed{211.2\text{ mm}}" in solution.render("md")


def test_a_given_may_be_a_multiple_of_the_unknown():
    beam = {"length": "4 m", "section": {"shape": "rectangle", "width": "b", "depth": "h"}}
    keys = {"given": {"h": "2 b"}, "limits": {"max stress": "12 MPa"}, "solve_for": "b"}
    solution = solved(beam, SIMPLE, [point("8 kN", "middle")], ["h"], **keys)
    # PL/4 = 8 kN m, and the section modulus is b(2b)^2/6.
    assert (solution["b"].value, solution["h"].value) == pytest.approx((0.1, 0.2))
