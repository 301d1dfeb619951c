import math

import beamsheet
import pytest
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread


@pytest.mark.parametrize(
    ("supports", "loads", "quantity", "value", "at"),
    [
        (SIMPLE, [couple("M0", "L", "anticlockwise")], "max deflection", "-M0*L**2/(9*sqrt(3)*EI)", "L/sqrt(3)"),
        (PROPPED, [spread("w")], "max deflection", "-(39 + 55*sqrt(33))*w*L**4/(65536*EI)", "(15 - sqrt(33))*L/16"),
        (PROPPED, [spread("w")], "max sagging moment", "9*w*L**2/128", "5*L/8"),
        (SIMPLE, [spread([0, "w"])], "max moment", "w*L**2/(9*sqrt(3))", "L/sqrt(3)"),
        (SIMPLE, [spread("w"), point("P", "middle")], "max deflection", "-(8*P + 5*w*L)*L**3/(384*EI)", "L/2"),
        (BUILT_IN, [spread("w")], "max moment", "-w*L**2/12", "0"),
        # The moment is level between the loads, and zero beyond the cantilever's: the leftmost point is given.
        (SIMPLE, [point("P", "L/3"), point("P", "2L/3")], "max moment", "P*L/3", "L/3"),
        (CANTILEVER, [point("P", "a")], "max slope", "-P*a**2/(2*EI)", "a"),
        (CANTILEVER, [point("P", "a")], "max deflection", "-P*a**2*(3*L - a)/(6*EI)", "L"),
        (CANTILEVER, [couple("M0", "L")], "max shear", "0", "0"),
        (SIMPLE, [spread("w")], "max moment from 0 to L/4", "3*w*L**2/32", "L/4"),
    ],
)
def test_closed_forms(supports, loads, quantity, value, at):
    solution = solved("L", supports, loads, [quantity, f"position of {quantity}"])
    assert_formula(solution[quantity].exact, value)
    assert_formula(solution[quantity].at.exact, at)
    assert solution[f"position of {quantity}"].exact == solution[quantity].at.exact


def test_a_quartic_in_a_square_has_a_closed_form():
    result = solved("L", SIMPLE, [spread([0, "w"])], ["max deflection"])["max deflection"]
    assert_formula(result.at.exact, "L*sqrt(1 - sqrt(Rational(8, 15)))")


def test_a_root_with_no_closed_form_is_a_decimal():
    result = solved("L", SIMPLE, [spread("w", 0, "L/2")], ["max deflection"])["max deflection"]
    assert result.exact is None and result.value is None
    assert float(result.approximate.subs(dict.fromkeys(result.approximate.free_symbols, 1))) == pytest.approx(
        -0.006563, abs=5e-7
    )


def test_upward_and_downward_are_told_apart():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 4}]
    for positive, sign in (("up", 1), ("down", -1)):
        find = ["max upward deflection", "max downward deflection"]
        solution = solved(
            {"length": 5, "EI": 1000}, supports, [point(3, 5)], find, style={"deflection_positive": positive}
        )
        assert solution[find[0]].value == pytest.approx(sign * 3 * 16 / (9 * math.sqrt(3)) / 1000)
        assert solution[find[1]].value == pytest.approx(-sign * 3 * 5 / 3 / 1000)


def test_no_hogging_gives_zero():
    assert solved("L", SIMPLE, [spread("w")], ["max hogging moment"])["max hogging moment"].exact == 0


def test_an_answer_that_depends_on_the_sizes_is_not_guessed():
    solution = solved("L", SIMPLE, [point("P", "a")], ["max deflection", "max moment"])
    assert solution["max deflection"].exact is None
    assert "assume: [a < L/2]" in solution.warnings[0]
    assert "depends on the relative sizes" in solution.render("md")
    assert_formula(solution["max moment"].exact, "P*a*(L - a)/L")


def test_an_assumption_or_given_values_settle_it():
    assumed = solved("L", SIMPLE, [point("P", "a")], ["max deflection"], assume=["a < L/2"])
    assert_formula(assumed["max deflection"].exact, "-P*a*(L**2 - a**2)**Rational(3, 2)/(9*sqrt(3)*EI*L)")
    given = solved(
        "L",
        SIMPLE,
        [point("P", "a")],
        ["max deflection"],
        given={"L": "5 m", "a": "1 m", "P": "2 kN", "EI": "1 MN m^2"},
    )
    assert given["max deflection"].value == pytest.approx(-2000 * 24**1.5 / (9 * math.sqrt(3) * 1e6 * 5))


def test_opposing_loads_of_unknown_size_are_not_guessed():
    loads = [spread("w"), point("P", "L") | {"direction": "up"}]
    assert solved("L", CANTILEVER, loads, ["max moment"])["max moment"].exact is None


@pytest.mark.parametrize(
    ("supports", "loads", "points"),
    [
        (BUILT_IN, [spread("w")], ["L*(3 - sqrt(3))/6", "L*(3 + sqrt(3))/6"]),
        (PROPPED, [spread("w")], ["L/4"]),
        (SIMPLE, [couple("M0", "a")], ["a"]),
        (SIMPLE, [spread("w")], []),
        (CANTILEVER, [point("P", "a")], []),
    ],
)
def test_contraflexure(supports, loads, points):
    found = solved("L", supports, loads, ["contraflexure"])["contraflexure"].all
    assert len(found) == len(points)
    for result, expected in zip(found, points, strict=True):
        assert_formula(result.exact, expected)


def test_a_small_peak_is_not_lost_beside_a_long_overhang():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}]
    solution = solved("L + a", supports, [point("P", "right")], ["max upward deflection", "max deflection"])
    assert_formula(solution["max upward deflection"].exact, "P*a*L**2/(9*sqrt(3)*EI)")
    assert solution["max deflection"].exact is None


def test_the_suggested_assumption_is_in_its_simplest_form():
    assert "assume: [a < b]" in solved("a + b", SIMPLE, [point("P", "a")], ["max deflection"]).warnings[0]


def test_a_plateau_and_a_tie_are_said():
    assert "as far as D" in solved("L", SIMPLE, [point("P", "L/3"), point("P", "2L/3")], ["max moment"]).render("md")
    assert "just as large at $x = L$" in solved("L", BUILT_IN, [spread("w")], ["max moment"]).render("md")


def test_the_moment_equation_comes_before_the_question_that_needs_it():
    sheet = solved("L", BUILT_IN, [spread("w")], ["contraflexure"], "moment-area").render("md")
    assert sheet.index(". Bending moment\n") < sheet.index(". Points of contraflexure\n")


def test_sagging_is_set_against_the_hogging_of_an_overhang():
    problem = {
        "beam": {"length": "16 ft"},
        "supports": [{"type": "pin", "at": "0 ft"}, {"type": "roller", "at": "12 ft"}],
        "loads": [{"type": "distributed", "value": "3 kip/ft"}],
        "find": ["max moment"],
    }
    sheet = beamsheet.solve(problem).render("md")
    assert "M_B = -3(4)(2) = -24" in sheet and "either between A and B or at B" in sheet


def test_a_fraction_stays_when_a_position_is_put_in():
    problem = {
        "beam": {"length": "6 m"},
        "supports": [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "6 m"}],
        "loads": [{"type": "distributed", "value": ["0 kN/m", "12 kN/m"]}],
        "find": ["moment equation", "max moment"],
    }
    sheet = beamsheet.solve(problem).render("md")
    assert "\\frac{1}{3}(3.4641" in sheet and "0.3333" not in sheet


def test_a_triangle_at_a_cut_is_its_resultant_times_its_arm():
    sheet = solved("6 m", SIMPLE, [spread(["0 kN/m", "12 kN/m"])], ["moment equation"], "sections").render("md")
    assert r"12x - \frac{1}{2}(2x)(x)\left(\frac{x}{3}\right)" in sheet
