import beamsheet
import pytest
import sympy
from support.audit import audit
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread
from support.random_beams import FEATURES, PLAIN, random_beam, solve_and_compare

METHOD = "moment-area"
WALL_AT_RIGHT = [{"type": "fixed", "at": "right"}]


def facts(solution, kind):
    return [step.facts for step in solution._worked.work.log.steps if step.kind == kind]


@pytest.mark.parametrize("seed", range(9))
def test_agrees_with_the_stiffness_method(seed):
    solution = solve_and_compare(random_beam(seed, FEATURES - {"waves"} if seed % 3 else PLAIN), METHOD, seed)
    audit(solution)
    assert seed % 4 or "from the tangent at" in solution.render("md")


@pytest.mark.parametrize(
    ("supports", "load", "question", "expected"),
    [
        (CANTILEVER, point("P", "L"), "slope at L/2", "-3*P*L**2/(8*EI)"),
        (CANTILEVER, couple("C", "L"), "deflection at L/2", "-C*L**2/(8*EI)"),
        (CANTILEVER, spread("w", "left", "L/2"), "deflection at L", "-7*w*L**4/(384*EI)"),
        (WALL_AT_RIGHT, spread([0, "w"]), "deflection at left", "-w*L**4/(30*EI)"),
        (WALL_AT_RIGHT, spread("w x^2/L^2"), "slope at left", "w*L**3/(60*EI)"),
        (SIMPLE, spread("w"), "max deflection", "-5*w*L**4/(384*EI)"),
        (SIMPLE, point("P", "L/2"), "slope at 3L/4", "3*P*L**2/(64*EI)"),
        (SIMPLE, point("P", "a"), "deflection at a", "-P*a**2*(L - a)**2/(3*EI*L)"),
        (SIMPLE, couple("C", "left"), "max deflection", "-C*L**2/(9*sqrt(3)*EI)"),
        (PROPPED, point("P", "L/2"), "reaction at right", "5*P/16"),
        (BUILT_IN, spread("w"), "reaction moment at left", "w*L**2/12"),
    ],
)
def test_gives_the_standard_results(supports, load, question, expected):
    assert_formula(solved("L", supports, [load], [question], METHOD)[question].exact, expected)


@pytest.mark.parametrize(
    ("load", "power", "area", "centroid"),
    [
        (couple(5, 0), 0, 30, 3),
        (point(2, 0), 1, -36, 4),
        (spread(2), 2, -72, "9/2"),
        (spread([0, 3]), 3, -27, "24/5"),
    ],
)
def test_tabulates_each_shape(load, power, area, centroid):
    solution = solved(6, WALL_AT_RIGHT, [load], ["slope at left"], METHOD)
    (table,) = facts(solution, "area_table") + facts(solution, "plain_areas")
    (row,) = table["rows"]
    assert (row.power, row.area.expr, row.centroid.expr) == (power, area, sympy.Rational(centroid))


@pytest.mark.parametrize(
    ("supports", "load", "reference"),
    [(CANTILEVER, point(1, 2), 0), (WALL_AT_RIGHT, point(1, 2), 6), (SIMPLE, point(1, 4), 0), (SIMPLE, spread(1), 3)],
)
def test_measures_from_the_wall_the_level_middle_or_a_support(supports, load, reference):
    (step,) = facts(solved(6, supports, [load], ["slope at 1"], METHOD), "reference_tangents")
    assert [item.at for item in step["references"]] == [reference]


def test_draws_the_tangent_and_the_deviation_from_it():
    solution = solved(6, SIMPLE, [couple(9, 0)], ["slope at left"], METHOD)
    (plot,) = facts(solution, "reference_tangents")[0]["picture"].picture().plots
    (gap,), (tangent,) = plot.gaps, [trace for trace in plot.traces if trace.dashed]
    # The slope at the couple is -ML/3EI, so the tangent passes ML^2/3EI below the far support.
    assert (gap.x, gap.start, gap.end) == pytest.approx((1, -108, 0))
    assert tangent.points == ((0, 0), (1, pytest.approx(-108)))


def test_each_side_of_a_hinge_has_its_own_tangent():
    solution = solved("2L", PROPPED, [point("P", "L")], ["slope left of L", "slope right of L"], METHOD, hinges=["L"])
    assert len(facts(solution, "reference_tangents")[0]["references"]) == 2
    assert_formula(solution["slope left of L"].exact, "-P*L**2/(2*EI)")
    assert_formula(solution["slope right of L"].exact, "P*L**2/(3*EI)")


def test_a_maximum_needs_only_the_stretch_that_holds_it():
    solution = solved(9, SIMPLE, [point(3, 2), point(3, 6)], ["max deflection"], METHOD)
    assert [step["span"] for step in facts(solution, "turning_stretch")] == [(2, 6)]
    assert not facts(solution, "general_stretch")


def test_a_slope_of_a_symmetric_span_needs_no_deviation():
    solution = solved("L", SIMPLE, [spread("w")], ["slope at left"], METHOD)
    assert [step["field"] for step in facts(solution, "theorem") + facts(solution, "tangent_equation")] == ["slope"]


def test_points_need_no_order_that_the_beam_does_not_need():
    solution = solved("L", CANTILEVER, [couple("C", "L")], ["slope at a", "slope at b"], METHOD)
    assert_formula(solution["slope at b"].exact, "-C*b/EI")
    solution = solved("L", SIMPLE, [spread("w")], ["slope at a"], METHOD)
    assert_formula(solution["slope at a"].exact, "-w*(L**3 - 6*L*a**2 + 4*a**3)/(24*EI)")


def test_a_sine_load_is_refused_only_where_areas_are_needed():
    load = spread("w sin(pi x/L)")
    assert_formula(solved("L", SIMPLE, [load], ["moment at L/2"], METHOD)["moment at L/2"].exact, "w*L**2/pi**2")
    with pytest.raises(beamsheet.ProblemError, match="standard shape; use `method: double-integration`"):
        solved("L", SIMPLE, [load], ["slope at left"], METHOD)
