"""The route that is planned: origins, directions, symmetry, releases, and what is left out."""

import pytest
import sympy
from support.audit import audit
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread


def by_unit_load(*problem, **keys):
    solution = solved(*problem, "unit-load", **keys)
    for detail in ("brief", "full"):
        audit(solution, detail)
    return solution


def steps(solution, ending):
    return [step for step in solution._worked.work.log.steps if step.kind.endswith(ending)]


def regions(step):
    return [(row.axis.origin, *row.axis.limits) for row in step.rows]


def rollers(*positions):
    return [{"type": "roller", "at": at} for at in positions]


def test_each_region_is_measured_from_its_nearer_support():
    solution = by_unit_load(9, SIMPLE, [point(150, 6)], ["deflection at 6"])
    (step,) = steps(solution, "unit_table")
    assert regions(step) == [(0, 0, 6), (9, 0, 3)]
    assert_formula(solution["deflection at 6"].exact, "-150 * 6**2 * 3**2 / (3 * 9 * EI)")
    assert "its own $x$" in solution.render("md")


@pytest.mark.parametrize("positive", ["up", "down"])
@pytest.mark.parametrize(("at", "upward"), [(3, False), (8, True)])
def test_the_unit_load_acts_the_way_that_the_point_moves(at, upward, positive):
    style = {"deflection_positive": positive}
    solution = by_unit_load(8, rollers(0, 6), [spread(5, 0, 6)], [f"deflection at {at}"], style=style)
    (step,) = steps(solution, "unit_table")
    agrees = upward == (positive == "up")
    assert step.upward == upward and solution[f"deflection at {at}"].exact.is_positive == agrees
    assert ("opposite sign" in solution.render("md")) != agrees


def test_a_cantilever_needs_no_reactions_and_no_region_beyond_the_unit_load():
    solution = by_unit_load(6, CANTILEVER, [point(2, 4), point(3, 5), point(4, 6)], ["deflection at 2"])
    assert not steps(solution, "balance") and len(steps(solution, "unit_table")[0].rows) == 1


@pytest.mark.parametrize(
    ("question", "paired", "expected"),
    [("deflection at L/2", False, "-P*L**3/(48*EI)"), ("slope at L", True, "P*L**2/(16*EI)")],
)
def test_a_symmetric_beam_is_worked_by_its_half(question, paired, expected):
    solution = by_unit_load("L", SIMPLE, [point("P", "L/2")], [question])
    (step,) = steps(solution, "unit_table")
    assert step.half and step.paired == paired and len(step.rows) == 1
    assert_formula(solution[question].exact, expected)


def test_the_middle_of_a_symmetric_beam_is_level_without_a_unit_couple():
    solution = by_unit_load(8, SIMPLE, [spread(3)], ["slope at 4"])
    assert solution["slope at 4"].exact == 0 and not steps(solution, "unit_table")


@pytest.mark.parametrize(
    ("supports", "released"),
    [(PROPPED, [(12, False)]), (BUILT_IN, [(0, True), (12, True)]), (rollers(0, 6, 12), [(6, False)])],
)
def test_the_release_leaves_one_coefficient_of_each_kind(supports, released):
    (step,) = steps(by_unit_load(12, supports, [spread(5)], ["reactions"]), "unit_redundant")
    assert [(r.at, r.is_moment) for r in step.groups[0]] == released
    assert len(step.rows) == 1 and len(step.lines) == 2


def test_symmetry_and_maxwell_leave_eight_coefficients_for_six_spans():
    solution = by_unit_load(24, rollers(*range(0, 25, 4)), [spread(8)], ["reactions"])
    assert solution["reaction at 12"].exact == sympy.Rational(106, 104) * 8 * 4
    named = [line for step in steps(solution, "unit_moment") for line in step.lines if "EI" in str(line.sides[0])]
    # The first and the third of the three bend no span in common.
    assert len(named) == 3 + 5


def test_many_redundants_share_tables_three_at_a_time():
    solution = by_unit_load(25, rollers(0, 3, 7, 12, 15, 21, 25), [spread(8), couple(9, 5)], ["reactions"])
    assert [len(step.groups) for step in steps(solution, "unit_moment")] == [3, 0, 0, 2, 0]


def test_a_compatibility_equation_has_its_fractions_cleared():
    sheet = by_unit_load(6, PROPPED, [point(20, 4)], ["reaction at 6"]).render("md")
    assert "216R_C" in sheet and "2240" in sheet


def test_on_a_continuous_beam_the_unit_load_bends_one_span():
    solution = by_unit_load(15, rollers(0, 4, 10, 15), [spread(6)], ["deflection at 7"])
    (step,) = steps(solution, "unit_table")
    assert [support.at for support in step.supports] == [4, 10] and len(step.rows) == 2


@pytest.mark.parametrize(("at", "end"), [(7, 0), (2, 9)])
def test_a_greatest_deflection_takes_one_unit_couple_and_one_region(at, end):
    solution = by_unit_load({"length": 9, "EI": 1}, SIMPLE, [point(12, at)], ["max deflection"])
    assert [step.at for step in steps(solution, "unit_table")] == [end]
    assert len(steps(solution, "held_load_region")) == 1 and not steps(solution, "next_region")
    assert solution["max deflection"].value == pytest.approx(-12 * 2 * (9**2 - 2**2) ** 1.5 / (9 * 3**0.5 * 9))


def test_an_equation_starts_from_a_wall_and_later_values_come_from_it():
    wall, asked = [{"type": "fixed", "at": "L"}], ["deflection equation", "deflection at 0"]
    solution = by_unit_load("L", wall, [point("P", "L/2")], asked)
    assert not steps(solution, "unit_table")
    assert_formula(solution["deflection at 0"].exact, "-5*P*L**3/(48*EI)")


@pytest.mark.parametrize("asked", [["slope at 0", "max deflection"], ["max deflection", "slope at 0"]])
def test_a_slope_is_worked_once(asked):
    assert len(steps(by_unit_load(9, SIMPLE, [point(12, 7)], asked), "unit_table")) == 1


def test_a_design_keeps_only_the_region_of_the_peak():
    beam, limits = {"length": "6 m", "E": "200 GPa", "I": "I"}, {"max deflection": "10 mm"}
    solution = by_unit_load(beam, SIMPLE, [point("24 kN", "2 m")], ["I"], solve_for="I", limits=limits)
    assert not steps(solution, "next_region")
    assert solution["I"].value == pytest.approx(24e3 * 2 * (6**2 - 2**2) ** 1.5 / (9 * 3**0.5 * 6 * 200e9 * 0.01))


def test_the_released_moment_is_not_named_like_a_couple_of_the_problem():
    solution = by_unit_load("L", PROPPED, [couple("M0", "L")], ["reaction at L"])
    assert "Let $M_0$" not in solution.render("md") and "loads}" in solution.render("md")
    assert_formula(solution["reaction at L"].exact, "3*M0/(2*L)")


OVERHANGS = [{"type": "pin", "at": 2}, {"type": "roller", "at": 8}]


@pytest.mark.parametrize(
    ("supports", "loads", "find", "said"),
    [
        (OVERHANGS, [point(30, 4), point(14, 10)], "deflection at 0", "of D, so $m = 0$ on DE. Also $M = 0$ on AB."),
        (OVERHANGS, [point(30, 4), point(14, 10)], "slope at 4", "$m = 0$ on AB and on DE."),
        (CANTILEVER, [spread(3, 0, 4)], "deflection at 10", "$M = 0$ on BC, that part adds nothing"),
        ([*CANTILEVER, OVERHANGS[1]], [point(5, 10)], "reactions", "$m_1 = 0$ on BC,"),
    ],
)
def test_a_region_that_is_left_out_is_named(supports, loads, find, said):
    assert said in by_unit_load(10, supports, loads, [find]).render("md")


def test_the_moments_stand_side_by_side_before_they_are_multiplied():
    sheet = by_unit_load(10, CANTILEVER, [spread(4), point(3, 10)], ["deflection at 10"]).render("md")
    first, second = sheet.split("\\int_")[1:3]
    assert "2x^2" in first and "x^3" not in first and "2x^3" in second
    assert "nothing" not in sheet


def test_a_region_beyond_a_hinge_keeps_its_origin_and_its_moment():
    supports = [{"type": "fixed", "at": 0}, *rollers(10)]
    solution = by_unit_load(10, supports, [spread(10, 4, 10)], ["deflection at 4", "slope at 10"], hinges=[4])
    first, second = steps(solution, "unit_table")
    assert regions(first) == [(4, 0, 4)]
    assert (4, 0, 4) in regions(second)
    assert_formula(solution["deflection at 4"].exact, "-30 * 4**3 / (3 * EI)")
    text = solution.render("md")
    assert "10(6) - 30 = 30" in text
    assert "wholly to the part left of the hinge at B" in text
    assert text.index("reactions shown") > text.index("unit couple at C")
