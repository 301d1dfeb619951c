import math

import beamsheet
import pytest
from scipy.optimize import brentq
from support.beams import CANTILEVER, SIMPLE, assert_formula, point, solved, spread

JOIST = {"length": "4 m", "E": "10 GPa", "section": {"shape": "rectangle", "width": "b", "depth": "2b"}}


def test_each_limit_is_met_or_not():
    limits = {"max deflection": "L/360", "max moment": "20 kN m", "shear at 0": "20 kN"}
    solution = solved({"length": "4 m", "EI": "2 MN m^2"}, SIMPLE, [spread("10 kN/m")], ["reactions"], limits=limits)
    assert solution.limits == {"max deflection": False, "max moment": True, "shear at 0": True}
    assert "**not met**" in solution.render("md")


def test_a_limit_on_symbols_is_left_open():
    solution = solved("L", SIMPLE, [spread("w")], ["reactions"], limits={"max deflection": "L/360"})
    assert solution.limits == {"max deflection": None} and "depends on the symbols" in solution.warnings[0]


@pytest.mark.parametrize(("stress", "governs"), [(20e6, "greatest deflection"), (5e6, "greatest bending stress")])
def test_the_stricter_limit_governs(stress, governs):
    limits = {"max deflection": "10 mm", "max stress": f"{stress:.0f} Pa"}
    solution = solved(JOIST, SIMPLE, [spread("2 kN/m")], ["slope at 0"], solve_for="b", limits=limits)
    width = max((5 * 2000 * 4**4 / (384 * 10e9 * 0.01) * 1.5) ** (1 / 4), (4000 * 1.5 / stress) ** (1 / 3))
    assert solution["b"].value == pytest.approx(width)
    assert solution["slope at 0"].value == pytest.approx(-2000 * 4**3 / (24 * 10e9 * width**4 / 1.5))
    assert f"**{governs}** governs" in solution.render("md")
    assert all(solution.limits.values())


def test_the_way_to_a_size_goes_through_ei_and_i():
    sheet = solved(JOIST, SIMPLE, [spread("2 kN/m")], ["b"], solve_for="b", limits={"max deflection": "10 mm"}).render(
        "md"
    )
    assert sheet.index("The stiffness required") < sheet.index("Divide by $E$") < sheet.index("solve for $b$")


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
    assert sheet.index("Divide by $E$") < sheet.index("solve numerically")


def test_a_limit_at_a_jump_holds_on_both_sides():
    loads = [point("P", "1 m"), point("40 kN", "2 m")]
    solution = solved("4 m", SIMPLE, loads, ["P"], solve_for="P", limits={"shear at 1 m": "50 kN"})
    assert solution["P"].exact == 40_000


def test_a_limit_of_zero_finds_the_load_that_cancels_a_deflection():
    loads = [point("P", "2 m") | {"direction": "up"}, spread("8 kN/m")]
    solution = solved("2 m", CANTILEVER, loads, ["P"], solve_for="P", limits={"deflection at 2 m": 0})
    assert solution["P"].exact == 6000 and solution.limits == {"deflection at 2 m": True}


def test_the_sheet_rounds_a_size_to_the_safe_side_too():
    sheet = solved(
        JOIST, SIMPLE, [spread("2.1 kN/m")], ["b"], solve_for="b", limits={"max deflection": "10 mm"}
    ).render("md")
    assert (
        "least value allowed" in sheet and r"\boxed{101.2\text{ mm}}" in sheet and r"that is $101.3\text{ mm}$" in sheet
    )
