from functools import cache

import pytest
from beamsheet import ProblemError
from beamsheet.api.solution import Solution
from beamsheet.methods.superposition.table import PROFILES, TABLE, LoadShape, MemberKind
from beamsheet.methods.superposition.table_formulas import parsed
from support import beams
from support.audit import audit
from support.problem_texts import span
from support.random_beams import FEATURES, PLAIN, random_beam, solve_and_compare
from sympy import Rational, S, integrate, pi, symbols

L, w, P, k, a, s, EI = symbols("L w P k a s EI", positive=True)
UNIFORM = "[{type: distributed, value: w}]"


def integral(expr):
    primitive = expr.as_poly(s).integrate().as_expr() if expr.is_polynomial(s) else integrate(expr, s)
    return primitive - primitive.subs(s, 0)


@cache
def derived(held, shape):
    """EI times the downward deflection under a unit load, before and beyond s = a, from statics and EI y'' = -M."""
    intensity = {LoadShape.UNIFORM: S.One, LoadShape.RISING: s / a, LoadShape.FALLING: 1 - s / a}.get(shape, S.Zero)
    if (held, shape) in PROFILES:
        (intensity,) = parsed(PROFILES[held, shape].intensity).worked_out({"s": [s], "L": [L]})
    near = -integral(integral(intensity))
    far = (
        near.subs(s, a)
        + near.diff(s).subs(s, a) * (s - a)
        + {LoadShape.FORCE: a - s, LoadShape.COUPLE: 1}.get(shape, 0)
    )
    reactions = -far if held == MemberKind.CANTILEVER else -far.subs(s, L) * s / L
    near, far = (-integral(integral(moment + reactions)) for moment in (near, far))
    far += (near - far).subs(s, a) + (near - far).diff(s).subs(s, a) * (s - a)
    tilt = 0 if held == MemberKind.CANTILEVER else far.subs(s, L) * s / L
    return near - tilt, far - tilt


@pytest.mark.parametrize(("held", "shape", "entry"), [(*case, entry) for case in TABLE for entry in TABLE[case]])
def test_each_entry_of_the_table_follows_from_first_principles(held, shape, entry):
    conditions = entry.when.split()
    places = {"0": S.Zero, "L/2": L / 2, "L": L, "a": a}
    reach = next((places[text[2:]] for text in conditions if text.startswith("a=")), a)
    reach = L if (held, shape) in PROFILES else reach
    at = next((places[text[2:]] for text in conditions if text.startswith("s=")), s)
    deflection = derived(held, shape)[bool({"s>=a", "s=L", "a=0"} & set(conditions))]
    values = {"L": [L], "a": [a], "b": [L - a], "s": [s], "EI": [EI], "P": [w], "M": [w], "w": [w]}
    for text, truth in ((entry.slope, deflection.diff(s)), (entry.deflection, deflection)):
        formula = parsed(text or "0")
        (quoted,) = formula.worked_out(values)
        assert (formula.sign * quoted - w * truth / EI).subs(s, at).subs(a, reach).expand() == 0


def solved(**keys):
    solution = Solution(span(**{"method": "superposition", "beam": "{length: L}", "loads": UNIFORM} | keys))
    audit(solution)
    return solution


def supports(*pairs):
    return "[" + ", ".join(f"{{type: {kind}, at: {at}}}" for kind, at in pairs) + "]"


def working(solution, *kinds):
    return "\n".join(text for step in solution.steps if step.kind in kinds for text in step.latex)


@pytest.mark.parametrize(
    ("seed", "features"),
    [(n, PLAIN) for n in range(6)] + [(n, FEATURES - {"segments"}) for n in range(6, 18)],
)
def test_random_beams_agree_with_the_stiffness_method(seed, features):
    audit(solve_and_compare(random_beam(seed, features), "superposition", seed))


@pytest.mark.parametrize(
    ("held", "load", "question", "formula"),
    [
        ([("fixed", 0)], "point, at: 3 m, value: 2 kN", "deflection at right", r"-\frac{PL^{3}}{3EI}"),
        ([("fixed", "right")], "udl, value: 2 kN/m", "deflection at left", r"-\frac{wL^{4}}{8EI}"),
        ([("pin", 0), ("roller", "right")], "udl, value: 2 kN/m", "deflection at middle", r"-\frac{5wL^{4}}{384EI}"),
        ([("pin", 0), ("roller", "right")], "udl, value: 2 kN/m", "slope at right", r"\frac{wL^{3}}{24EI}"),
        (
            [("pin", 0), ("roller", "right")],
            "point, at: middle, value: 2 kN",
            "max deflection",
            r"-\frac{PL^{3}}{48EI}",
        ),
    ],
)
def test_the_familiar_formulas_are_quoted(held, load, question, formula):
    solution = solved(
        beam="{length: 3 m, EI: 5 MN m^2}", supports=supports(*held), loads=f"[{{type: {load}}}]", find=f"[{question}]"
    )
    assert f" = {formula} = " in working(solution, "value", "peak")


def test_a_part_span_load_is_a_difference_of_cases():
    loads = "[{type: distributed, value: w, from: L/2, to: L}]"
    solution = solved(supports=supports(("fixed", 0)), loads=loads, find="[deflection at L]")
    assert [step.kind for step in solution.steps].count("standard_case") == 2
    assert solution["deflection at L"].exact == -41 * w * L**4 / (384 * EI)


def test_a_letter_of_the_table_never_means_two_things():
    solution = solved(
        beam="{length: 2L}",
        supports=supports(("fixed", 0), ("roller", "2L")),
        loads="[{type: point, value: P, at: L}]",
        find="[reaction at 2L]",
    )
    assert r"\ell = 2L" in set(working(solution, "standard_case").splitlines())
    assert solution["reaction at 2L"].exact == 5 * P / 16


def test_many_spans_take_the_support_moments_as_redundants():
    held = supports(("pin", 0), *(("roller", f"{n}L") for n in range(1, 6)))
    solution = solved(beam="{length: 5L}", supports=held, find="[reactions]")
    assert [step.kind for step in solution.steps].count("restore_joint") == 2
    assert [result.exact * 38 / (w * L) for result in solution.values()] == [15, 43, 37, 37, 43, 15]


def test_two_cantilevers_share_a_load_through_their_hinge():
    solution = solved(
        beam="{length: 3a}",
        supports=supports(("fixed", 0), ("fixed", "3a")),
        hinges="[a]",
        loads="[{type: point, value: P, at: a}]",
        find="[reaction at 0]",
    )
    assert solution["reaction at 0"].exact == 8 * P / 9


def test_a_stepped_cantilever():
    solution = solved(
        beam="{length: L, EI: EI, segments: [{from: 0, to: L/2, EI: 2EI}]}",
        supports=supports(("fixed", 0)),
        loads="[{type: point, value: P, at: L}]",
        find="[deflection at L]",
    )
    assert solution["deflection at L"].exact == -3 * P * L**3 / (16 * EI)


def test_spans_of_different_stiffness():
    solution = solved(
        beam="{length: 2L, EI: EI, segments: [{from: L, to: 2L, EI: 2EI}]}",
        supports=supports(("pin", 0), ("roller", "L"), ("roller", "2L")),
        loads="[{type: distributed, value: w, from: 0, to: L}]",
        find="[moment at L]",
    )
    assert solution["moment at L"].exact == -w * L**2 / 12


def test_a_guided_beam_is_half_of_a_simple_span():
    solution = solved(supports=supports(("guided", 0), ("roller", "L")), find="[deflection at 0]")
    assert solution["deflection at 0"].exact == -Rational(5, 384) * w * (2 * L) ** 4 / EI


def test_a_spring_under_a_simple_span():
    held = "[{type: pin, at: 0}, {type: spring, at: L, stiffness: k}]"
    found = solved(supports=held, find="[deflection at middle]")["deflection at middle"].exact
    assert (found + 5 * w * L**4 / (384 * EI) + w * L / (4 * k)).expand() == 0


def test_a_straight_line_formula_is_a_triangle():
    solution = solved(loads="[{type: distributed, value: w x/L}]", find="[slope at L]")
    assert solution["slope at L"].exact == w * L**3 / (45 * EI)


SIMPLE, LEFT_WALL, RIGHT_WALL = [("pin", 0), ("roller", "L")], [("fixed", 0)], [("fixed", "L")]


@pytest.mark.parametrize(
    ("held", "formula", "at", "sag", "tabulated"),
    [
        (SIMPLE, "w sin(pi x/L)", "L/2", 1 / pi**4, True),
        (SIMPLE, "-w x (L - x)/L^2", "L/2", Rational(-61, 23040), True),
        (LEFT_WALL, "w cos(pi x/(2L))", "L", 2 * (pi**3 - 24) / (3 * pi**4), True),
        (RIGHT_WALL, "w sin(pi x/(2L))", "0", 2 * (pi**3 - 24) / (3 * pi**4), True),
        (LEFT_WALL, "w (1 - x^2/L^2)", "L", Rational(19, 360), True),
        (RIGHT_WALL, "w (L - x)^2/L^2", "0", Rational(13, 180), True),
        (RIGHT_WALL, "w x^2/L^2", "0", Rational(1, 72), False),
        (SIMPLE, "w sin(2 pi x/L)", "L/4", 1 / (2 * pi) ** 4, False),
        (LEFT_WALL, "w sqrt(x/L)", "L", Rational(20, 189), False),
    ],
)
def test_a_curved_load_is_quoted_if_the_table_has_it_and_else_integrated(held, formula, at, sag, tabulated):
    loads = f"[{{type: distributed, value: {formula}}}]"
    solution = solved(supports=supports(*held), loads=loads, find=f"[deflection at {at}, deflection equation]")
    equation = solution["deflection equation"].exact
    (x,) = equation.free_symbols - {w, L, EI}
    place = {"0": 0, "L/4": L / 4, "L/2": L / 2, "L": L}[at]
    for found in (solution[f"deflection at {at}"].exact, equation.subs(x, place)):
        assert (found + sag * w * L**4 / EI).expand() == 0
    assert ("\\int" not in working(solution, "value")) == tabulated


def test_a_curved_load_with_no_net_force_still_turns_the_span_by_its_overhang():
    loads = "[{type: distributed, value: w sin(2 pi x/L), from: L, to: 2L}]"
    solution = solved(beam="{length: 2L}", supports=supports(*SIMPLE), loads=loads, find="[slope at L]")
    assert solution["slope at L"].exact == w * L**3 / (6 * pi * EI)


def test_the_variable_of_integration_is_not_a_symbol_of_the_problem():
    loads = "[{type: distributed, value: w x^3/a^3}]"
    solution = solved(beam="{length: a}", supports=supports(*LEFT_WALL), loads=loads, find="[slope at a]")
    assert r"\text{ }dc" in working(solution, "value")
    assert solution["slope at a"].exact == -w * a**3 / (12 * EI)


@pytest.mark.parametrize(
    ("keys", "instead"),
    [
        ({"beam": "{length: L, EI: EI, segments: [{from: 0, to: L/2, EI: 2EI}]}"}, "moment-area"),
        ({"supports": supports(("fixed", 0), ("guided", "L")), "hinges": "[L/2]"}, "macaulay"),
    ],
)
def test_a_beam_beyond_the_tables_is_sent_to_a_method_that_solves_it(keys, instead):
    with pytest.raises(ProblemError, match=f"its tables have no case .* use `method: {instead}`"):
        solved(find="[deflection at middle]", **keys)
    assert solved(find="[deflection at middle]", method=instead, **keys)["deflection at middle"].exact != 0


def kinds(solution):
    return [step.kind for step in solution.steps]


def point_loads(*pairs):
    return "[" + ", ".join(f"{{type: point, value: {value}, at: {at}}}" for value, at in pairs) + "]"


def test_one_standard_case_has_no_figure_and_takes_its_numbers_at_once():
    solution = solved(
        beam="{length: 4 m, EI: 53.3 MN m^2}",
        supports=supports(("fixed", "right")),
        loads=point_loads(("5 kN", "0 m")),
        find="[slope at left, max deflection]",
    )
    assert not {"case_figures", "quote_cases", "quote_curves", "curve_sum", "balance"} & set(kinds(solution))
    assert r"\theta_{A} = \frac{PL^{2}}{2EI} = \frac{5(4)^{2}}{2(53300)}" in working(solution, "value")
    assert solution["max deflection"].value == pytest.approx(-5 * 4**3 / (3 * 53_300))


def test_only_the_cases_that_an_answer_uses_are_numbered():
    solution = solved(
        beam="{length: 10 m}",
        supports=supports(("pin", "2 m"), ("roller", "8 m")),
        loads=point_loads(("3 kN", "0 m"), ("6 kN", "10 m")),
        find="[deflection at right]",
    )
    cases = [step for step in solution._worked.work.log.steps if step.kind == "standard_case"]
    assert [(step.number, step.at) for step in cases] == [(1, 2), (2, 8), (3, 10)]
    # The overhang's own Pa³/3, and its swing with the span's slopes ML/3 and ML/6.
    assert solution["deflection at right"].exact * EI == -1000 * (16 + 2 * (24 + 6))


def test_formulas_share_a_line_only_if_no_letter_means_two_things():
    keys = {"beam": "{length: 7 m}", "supports": supports(("pin", "0 m"), ("roller", "7 m")), "find": "[slope at 0]"}
    assert "quote_cases" in kinds(solved(loads=point_loads(("3 kN", "2 m"), ("4 kN", "3 m")), **keys))
    mixed = "[{type: point, value: 3 kN, at: 2 m}, {type: distributed, value: 1 kN/m}]"
    assert "quote_cases" not in kinds(solved(loads=mixed, **keys))


def released(solution):
    (step,) = (step for step in solution._worked.work.log.steps if step.kind == "release")
    return [item.name.letter + item.name.point for item in (*step.joints, *step.redundants)]


def test_a_symmetric_built_in_beam_needs_one_condition():
    solution = solved(supports=supports(("fixed", 0), ("fixed", "L")), find="[reactions]")
    assert released(solution) == ["MA", "MB"] and kinds(solution).count("restore_support") == 1
    assert [result.exact for result in solution.values()] == [w * L / 2, w * L**2 / 12, w * L / 2, -w * L**2 / 12]


def test_the_release_is_the_one_with_the_least_work():
    held = supports(("pin", 0), ("roller", "L"), ("roller", "2L"))
    assert released(solved(beam="{length: 2L}", supports=held, find="[reactions]")) == ["RB"]
    held = supports(("pin", 0), ("roller", "L"), ("roller", "3L"))
    unequal = solved(
        beam="{length: 3L}", supports=held, loads=point_loads(("P", "L/2"), ("P", "2L")), find="[reactions]"
    )
    assert released(unequal) == ["momentC"] and "balance" not in kinds(unequal)
    # By three moments, 2M(3L) = -3PL²/8 - 3P(2L)²/8, so M = -5PL/16.
    assert [result.exact * 32 / P for result in unequal.values()] == [6, 47, 11]


def test_a_moment_that_is_a_redundant_needs_no_reactions():
    held = supports(("pin", 0), *(("roller", f"{n}L") for n in range(1, 5)))
    solution = solved(beam="{length: 4L}", supports=held, find="[moment at 2L, moment at 3L]")
    assert "level_joint" in kinds(solution) and not {"cut_joint", "span_reactions", "cut"} & set(kinds(solution))
    assert [result.exact * 28 / (w * L**2) for result in solution.values()] == [-2, -3]


@pytest.mark.parametrize(
    "extra", ["{type: point, value: P, at: L}", "{type: moment, value: P L, direction: clockwise, at: L}"]
)
def test_loads_over_the_supports_of_a_symmetric_beam(extra):
    twin = extra.replace("at: L", "at: 2L").replace("clockwise", "anticlockwise")
    keys = {
        "beam": "{length: 3L}",
        "supports": supports(("fixed", 0), ("roller", "L"), ("roller", "2L"), ("fixed", "3L")),
        "loads": f"[{{type: distributed, value: w}}, {extra}, {twin}]",
        "find": "[reactions, moment right of L, moment left of 2L]",
    }
    ours, theirs = solved(**keys), solved(method="macaulay", **keys)
    assert all((ours[key].exact - theirs[key].exact).expand() == 0 for key in theirs)


def test_a_turning_point_has_only_its_own_stretch_worked():
    solution = solved(loads=point_loads(("P", "2L/3")), find="[max deflection]")
    assert kinds(solution).count("curve_sum") == 1
    # Pb(L² - b²)^(3/2) / (9√3 L EI), with b = L/3.
    sag = (8 / 9) ** 1.5 / (27 * 3**0.5)
    assert float(solution["max deflection"].exact * EI / (P * L**3)) == pytest.approx(-sag)


@pytest.mark.parametrize("detail", ["brief", "full"])
@pytest.mark.parametrize("seed", [2, 7, 11])
def test_the_other_levels_of_detail_pass_the_audit(seed, detail):
    audit(solve_and_compare(random_beam(seed, FEATURES - {"segments"}), "superposition", seed), detail)


def test_a_released_spring_gives_its_own_deflection():
    held = "[{type: fixed, at: 0}, {type: spring, at: L, stiffness: k}]"
    solution = solved(supports=held, find="[deflection at L]")
    assert "on_spring" in kinds(solution) and "quote_sum" not in kinds(solution)
    assert (solution["deflection at L"].exact + 3 * w * L**4 / (8 * (3 * EI + k * L**3))).simplify() == 0


def test_lengths_measured_from_the_far_end_are_not_nested_in_brackets():
    loads = "[{type: moment, value: P L, direction: clockwise, at: L}]"
    text = working(solved(loads=loads, find="[deflection equation]"), "curve_sum")
    assert "(L + x)" in text and "- (L - x)" not in text


def test_the_cases_wait_for_the_first_question_that_uses_them():
    loads = [beams.spread(2), beams.point(5, 3)]
    sheet = beams.solved(6, beams.SIMPLE, loads, ["max moment", "deflection at 3"], "superposition").render("md")
    assert sheet.index("Greatest bending moment") < sheet.index("Deflection at B") < sheet.index("(case 1)")


def test_cases_that_are_neither_drawn_apart_nor_cited_have_no_numbers():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 4}, {"type": "roller", "at": 10}]
    loads = [beams.spread(15, 0, 4), beams.point(40, 7)]
    sheet = beams.solved(10, supports, loads, ["reactions"], "superposition").render("md")
    assert "carries the uniform load and" in sheet and "case 1" not in sheet


def test_a_spring_gives_its_own_deflection():
    solution = solved(
        beam="{length: 3 m, EI: 4500 kN m^2}",
        supports="[{type: fixed, at: 0 m}, {type: spring, at: 3 m, stiffness: 1000 kN/m}]",
        loads="[{type: distributed, value: 16 kN/m}]",
        find="[reactions, deflection at right]",
    )
    assert solution["deflection at right"].value == pytest.approx(-0.012)
    assert r"-\frac{R_B}{1000} = -\frac{12}{1000}" in solution.render("md")
