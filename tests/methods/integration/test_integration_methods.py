"""Closed forms from the standard tables, and the faults that beam programs most often have."""

import pytest
from support.beams import (
    BOTH_INTEGRATIONS,
    BUILT_IN,
    CANTILEVER,
    PROPPED,
    SIMPLE,
    assert_formula,
    couple,
    point,
    solved,
    spread,
)
from sympy import Rational

each_method = pytest.mark.parametrize("method", BOTH_INTEGRATIONS)
RIGHT_WALL = [{"type": "fixed", "at": "L"}]


@each_method
@pytest.mark.parametrize(
    ("supports", "load", "quantity", "expected"),
    [
        (CANTILEVER, point("P", "a"), "deflection at L", "-P*a**2*(3*L - a)/(6*EI)"),
        (CANTILEVER, spread("w", 0, "a"), "deflection at L", "-w*a**3*(4*L - a)/(24*EI)"),
        (CANTILEVER, spread(["w", 0]), "deflection at L", "-w*L**4/(30*EI)"),
        (CANTILEVER, spread("w cos(pi x/(2L))"), "deflection at L", "-2*w*L**4*(pi**3 - 24)/(3*pi**4*EI)"),
        (RIGHT_WALL, spread("w"), "slope at 0", "w*L**3/(6*EI)"),
        (SIMPLE, couple("M0", 0), "slope at 0", "-M0*L/(3*EI)"),
        (SIMPLE, couple("M0", "L"), "slope at 0", "M0*L/(6*EI)"),
        (SIMPLE, spread("w", 0, "L/2"), "deflection at middle", "-5*w*L**4/(768*EI)"),
        (SIMPLE, spread("w sin(pi x/L)"), "max deflection", "-w*L**4/(pi**4*EI)"),
        (PROPPED, point("P", "middle"), "reaction at L", "5*P/16"),
        (PROPPED, couple("M0", "L"), "reaction moment at 0", "-M0/2"),
        (BUILT_IN, point("P", "a"), "moment at 0", "-P*a*(L - a)**2/L**2"),
        (BUILT_IN, spread([0, "w"]), "reaction at 0", "3*w*L/20"),
    ],
)
def test_standard_cases(method, supports, load, quantity, expected):
    assert_formula(solved("L", supports, [load], [quantity], method)[quantity].exact, expected)


@each_method
def test_a_load_on_a_hinge_counts_once(method):
    supports = [{"type": "fixed", "at": 0}, {"type": "fixed", "at": "2L"}]
    solution = solved("2L", supports, [point("P", "L")], ["reactions", "deflection at L"], method, hinges=["L"])
    assert_formula(solution["reaction at 0"].exact, "P/2")
    assert_formula(solution["deflection at L"].exact, "-P*L**3/(6*EI)")


@each_method
def test_a_hinge_over_a_support_makes_two_simple_spans(method):
    supports = [{"type": "pin", "at": at} for at in (0, "L", "2L")]
    slope = solved("2L", supports, [spread("w")], ["slope at L"], method, hinges=["L"])["slope at L"]
    assert slope.exact is None
    assert_formula(slope.left.exact, "w*L**3/(24*EI)")
    assert_formula(slope.right.exact, "-w*L**3/(24*EI)")


@each_method
@pytest.mark.parametrize(("positive", "sign"), [("up", "-"), ("down", "")])
def test_springs_and_settlement_move_the_beam_down(method, positive, sign):
    style = {"deflection_positive": positive}
    sprung = [SIMPLE[0], {"type": "spring", "at": "L", "stiffness": "k", "settlement": "d"}]
    solution = solved("L", sprung, [point("P", "L")], ["deflection at L"], method, style=style)
    assert_formula(solution["deflection at L"].exact, f"{sign}(P/k + d)")
    settling = [PROPPED[0], PROPPED[1] | {"settlement": "d"}]
    assert_formula(
        solved("L", settling, [], ["reaction at L"], method, style=style)["reaction at L"].exact, "-3*EI*d/L**3"
    )


@each_method
def test_decimal_positions_are_exact(method):
    solution = solved("0.3", SIMPLE, [point("0.7", "0.1")], ["reaction at 0.3"], method)
    assert solution["reaction at 0.3"].exact == Rational(7, 30)


@each_method
def test_a_load_stops_at_its_end(method):
    solution = solved(9, CANTILEVER, [spread("x^2", 1, 3), spread([2, 5], 2, 4)], ["shear at 4", "moment at 6"], method)
    assert [result.exact for result in solution.values()] == [0, 0]


def kinds(solution):
    return [step.kind for step in solution.steps]


def test_the_default_method_follows_the_loading():
    assert solved("L", SIMPLE, [spread("w")], ["slope at 0"]).method == "double-integration"
    assert solved("L", SIMPLE, [point("P", "a")], ["slope at 0"]).method == "macaulay"


@each_method
def test_a_question_about_shear_integrates_nothing(method):
    assert "integrate" not in kinds(solved("L", SIMPLE, [point("P", "a")], ["shear at 0"], method))


def test_a_symmetric_beam_is_solved_by_its_left_half():
    solution = solved("L", SIMPLE, [point("P", "L/2")], ["slope at L"], "double-integration")
    assert kinds(solution).count("integrate") == 1
    assert "By symmetry the beam is level" in solution.render("md")


def test_the_sheet_says_that_a_load_is_cancelled():
    assert "equal and opposite" in solved(6, SIMPLE, [spread(2, 1, 3)], ["max moment"], "macaulay").render("md")


def test_few_equations_are_eliminated_and_many_are_listed():
    def continuous(spans):
        return kinds(
            solved(
                spans, [{"type": "pin", "at": at} for at in range(spans + 1)], [spread(1)], ["reactions"], "macaulay"
            )
        )

    assert "eliminate" in continuous(2) and "simultaneous" not in continuous(2)
    assert "simultaneous" in continuous(5)


@pytest.mark.parametrize(("start", "crosses"), [(1, True), (2, False), (3, False)])
def test_a_load_is_said_to_be_split_only_if_it_crosses_a_hinge(start, crosses):
    sheet = solved(6, PROPPED, [spread([2, 5], start, 6)], ["reactions"], hinges=[2]).render("md")
    assert ("crosses a hinge" in sheet) == crosses


@pytest.mark.parametrize("method", [*BOTH_INTEGRATIONS, "load-integration"])
def test_a_stepped_beams_equations_are_restated_once_its_redundants_are_known(method):
    beam = {"length": 2, "EI": 1, "segments": [{"from": 0, "to": 1, "EI": 2}]}
    solution = solved(beam, PROPPED, [point(18, 1)], ["deflection at 1"], method)
    # By compatibility the prop takes 5, so up to the step M = 13x - 8 and v = 13x^3/12 - 2x^2.
    assert solution["deflection at 1"].exact == Rational(-11, 12)
    restated = solution.render("md").partition("With these values")[2]
    assert r"\frac{13x^3}{12}" in restated and "2x^2" in restated
    assert "With these values" not in solved(beam, PROPPED, [point(18, 1)], ["reactions"], method).render("md")
