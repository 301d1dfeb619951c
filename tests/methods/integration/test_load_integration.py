import mpmath
import pytest
from beamsheet.api.solution import Solution
from beamsheet.steps.notation import Name
from support.audit import audit, check_integrations
from support.problem_texts import span
from support.random_beams import FEATURES, PLAIN, random_beam, solve_and_compare
from sympy import pi, symbols

L, w, w0, P, k, a, EI = symbols("L w w0 P k a EI", positive=True)
WALL = "[{type: fixed, at: left}]"


def solved(**keys):
    solution = Solution(span(method="load-integration", **keys))
    audit(solution)
    return solution


def kinds(solution):
    return [step.kind for step in solution.steps]


def step_of(solution, kind):
    return next(step for step in solution.steps if step.kind == kind)


@pytest.mark.parametrize(("seed", "features"), [(n, PLAIN) for n in range(3)] + [(n, FEATURES) for n in range(3, 9)])
def test_random_beams_agree_with_the_stiffness_method(seed, features):
    solution = solve_and_compare(random_beam(seed, features), "load-integration", seed)
    audit(solution)
    work = solution._worked.work
    facts = next(step.facts for step in work.log.steps if step.kind == "integrate_load")
    with mpmath.workdps(40):
        check_integrations(work, [facts["shear"], facts["moment"]])
    assert "balance" not in kinds(solution)


def test_forces_and_couples_have_orders_minus_one_and_minus_two():
    loads = "[{type: point, value: 12 kN, at: 2 m}, {type: moment, value: 5 kN m, at: 4 m, direction: ccw}]"
    solution = solved(loads=loads, find="[reactions]")
    assert step_of(solution, "load_function").latex == [
        r"w(x) = 12\langle x - 2\rangle^{-1} + 5\langle x - 4\rangle^{-2}"
    ]
    assert solution["reaction at left"].exact * 6 == 12_000 * 4 + 5000


def test_a_determinate_beam_stops_at_the_moment_when_no_more_is_asked():
    solution = solved(find="[moment equation, max moment]")
    assert solution["max moment"].exact == 15_000
    assert not {"integrate", "displacement_conditions"} & set(kinds(solution))


def test_loads_at_the_ends_enter_through_the_conditions():
    loads = "[{type: point, value: P, at: right}, {type: point, value: 2P, at: left}]"
    solution = solved(beam="{length: L}", supports=WALL, loads=loads, find="[reactions, deflection at right]")
    assert step_of(solution, "load_function").latex == ["w(x) = 0"]
    assert solution["reaction at left"].exact == 3 * P
    assert solution["deflection at right"].exact == -P * L**3 / (3 * EI)


def test_a_spring_at_an_end_joins_a_force_condition_to_a_displacement_condition():
    solution = solved(
        beam="{length: L}",
        supports="[{type: fixed, at: left}, {type: spring, at: right, stiffness: k}]",
        loads="[{type: distributed, value: w}]",
        find="[reaction at right]",
    )
    assert (solution["reaction at right"].exact - 3 * w * k * L**4 / (8 * (k * L**3 + 3 * EI))).cancel() == 0


def test_a_hinge_gives_a_force_condition():
    solution = solved(
        beam="{length: 2a}",
        supports="[{type: fixed, at: left}, {type: roller, at: right}]",
        hinges="[a]",
        loads="[{type: distributed, value: w}]",
        find="[reactions]",
    )
    assert kinds(solution).count("force_condition") == 2
    assert solution["reaction at right"].exact == w * a / 2


def test_a_sine_load_with_deflection_downward():
    solution = solved(
        beam="{length: L}",
        loads="[{type: distributed, value: w0 sin(pi x/L)}]",
        style="{deflection_positive: down, constants: A}",
        find="[deflection at middle]",
    )
    assert solution["deflection at middle"].exact == w0 * L**4 / (pi**4 * EI)


def test_the_constants_take_in_what_a_wave_leaves_at_the_left_end():
    loads = "[{type: distributed, value: w sin(pi x/L)}]"
    solution = solved(beam="{length: L}", loads=loads, find="[deflection at L/2]")
    sheet = solution.render("md")
    assert r"V &= \frac{wL}{\pi}\cos\frac{\pi x}{L} + C_1" in sheet
    assert r"\frac{wL^3}{\pi^3}\cos\frac{\pi x}{L} + C_3" in sheet
    assert solution["deflection at L/2"].exact == -w * L**4 / (pi**4 * EI)


def test_macaulay_keeps_its_first_constant_as_the_slope_at_the_left_end():
    loads = "[{type: distributed, value: w sin(pi x/L)}]"
    solution = Solution(span(beam="{length: L}", loads=loads, find="[slope at left]", method="macaulay"))
    assert solution._worked.work.known[Name("C", "1")] == -w * L**3 / pi**3


def test_a_wave_that_starts_along_the_beam_keeps_its_own_constant():
    loads = "[{type: distributed, value: w sin(pi x/L), from: L/3}]"
    solution = solved(beam="{length: L}", loads=loads, find="[reactions]")
    assert (solution["reaction at left"].exact + solution["reaction at right"].exact).equals(3 * w * L / (2 * pi))
