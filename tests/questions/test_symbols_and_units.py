import beamsheet
import pytest
import sympy
from support.beams import CANTILEVER, SIMPLE, assert_formula, point, solved, spread

KIP, FOOT = 4448.2216152605, 0.3048


def test_results_are_in_si_whatever_the_file_uses():
    beam = {"length": "10 ft", "E": "29000 ksi", "I": "100 in^4"}
    solution = solved(
        beam, CANTILEVER, [point("2 kip", "10 ft")], ["reactions", "deflection at right", "deflection equation"]
    )
    tip = -2 * 120**3 / (3 * 29000 * 100) * 0.0254
    assert (solution["reaction moment at left"].value, solution["reaction moment at left"].unit) == (
        pytest.approx(20 * KIP * FOOT),
        "N*m",
    )
    assert solution["deflection at right"].value == pytest.approx(tip)
    curve = solution["deflection equation"].exact
    assert float(curve.subs(dict.fromkeys(curve.free_symbols, 10 * FOOT))) == pytest.approx(tip)


def test_a_symbol_among_numbers_stands_for_its_si_value():
    solution = solved("3000 mm", CANTILEVER, [point("P", "right"), spread("2 kN/m")], ["deflection at right"])
    assert_formula(solution["deflection at right"].exact, "-(9*P + 2000*Rational(81, 8))/EI")


def test_given_values_go_in_last():
    solution = solved(
        "L", SIMPLE, [spread("w")], ["max deflection"], given={"L": "4 m", "w": "3 kN/m", "EI": "2 MN m^2"}
    )
    assert solution["max deflection"].exact == sympy.Rational(-1, 200)
    assert r"-\frac{5wL^4}{384EI} = -\frac{5(3)(4)^4}{384(2000)}" in solution.render("md")


def test_points_that_coincide_only_in_numbers_are_worked_in_numbers():
    given = {"L": "4 m", "a": "2 m", "P": "6 kN"}
    solution = solved("L", SIMPLE, [point("P", "a"), point("P", "L/2")], ["shear left of a", "max moment"], given=given)
    assert [result.value for result in solution.values()] == [6000, 12000]


def test_reserved_names_of_sympy_are_plain_symbols():
    solution = solved({"length": "S", "E": "E", "I": "I"}, CANTILEVER, [point("Q", "S")], ["deflection at S"])
    assert_formula(solution["deflection at S"].exact, "-Q*S**3/(3*E*I)")


def test_a_users_symbol_never_passes_for_an_unknown():
    solution = solved("L", SIMPLE, [point("R_A", "L/4"), point("C1", "L/2")], ["reaction at 0", "slope at 0"])
    assert_formula(solution["reaction at 0"].exact, "3*R_A/4 + C1/2")
    assert "R_A'" in solution.render("md")


def test_steep_slopes_are_warned_of():
    solution = solved({"length": "1 m", "EI": "1 kN m^2"}, CANTILEVER, [point("1 kN", "1 m")], ["deflection at 1 m"])
    assert "0.5 rad" in solution.warnings[0] and "large-deflection" in solution.warnings[0]
    assert "**Warning:**" in solution.render("md")


def test_a_problem_too_large_for_symbols_is_stopped_with_advice():
    names = "abcdefg"
    supports = [
        {"type": "fixed", "at": 0},
        *({"type": "spring", "at": at, "stiffness": f"k{n}"} for n, at in enumerate(names)),
    ]
    with pytest.raises(beamsheet.ProblemError, match="too large.*`given`"):
        solved("L", supports, [spread("w")], ["reactions"], assume=[" < ".join(names)])


@pytest.mark.parametrize(
    ("style", "printed"),
    [
        ({"deflection": "y"}, r"EI\frac{dy}{dx}"),
        ({"deflection_positive": "down"}, "= -M"),
        ({"shear": "Q"}, "Q = dM/dx"),
        ({"constants": "A"}, "+ Ax + B"),
        ({"brackets": "square"}, "[x - 2]^3"),
        ({"digits": 6}, r"\boxed{-4.76190\text{ mm}}"),
        ({"theory": True}, "Pure bending"),
    ],
)
def test_style(style, printed):
    def sheet(style):
        keys = {"style": style} if style else {}
        return solved(
            {"length": "7 m", "EI": "1 MN m^2"},
            SIMPLE,
            [point("1 kN", "2 m")],
            ["deflection at 2 m", "shear at 1 m"],
            **keys,
        ).render("md")

    assert printed in sheet(style) and printed not in sheet({})
