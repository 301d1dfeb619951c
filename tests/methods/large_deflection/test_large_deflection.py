import math
from itertools import pairwise

import beamsheet
import mpmath
import pytest
from beamsheet.methods.large_deflection import elastica
from scipy.integrate import solve_ivp
from support.audit import audit

WALL = [{"type": "fixed", "at": 0}]
SPAN = [{"type": "pin", "at": 0}, {"type": "roller", "at": 1}]


def solve(supports, loads, find=(), **rest):
    problem = {"beam": {"length": 1, "EI": 1}, "supports": supports, "loads": loads} | rest
    return beamsheet.solve(problem | ({"find": list(find)} if find else {}), method="large-deflection")


def point(value, at):
    return {"type": "point", "value": value, "at": at}


def couple(value, at, direction="anticlockwise"):
    return {"type": "moment", "value": value, "at": at, "direction": direction}


def near(value):
    return pytest.approx(value, rel=1e-8, abs=1e-10)


def tip_loaded(load):
    """The tip's angle, deflection and shortening for PL^2/EI, by elliptic integrals."""

    def parts(angle):
        m = (1 + mpmath.sin(angle)) / 2
        phi = mpmath.asin(1 / mpmath.sqrt(2 * m))
        return mpmath.ellipk(m) - mpmath.ellipf(phi, m), mpmath.ellipe(m) - mpmath.ellipe(phi, m)

    with mpmath.workdps(40):
        root = mpmath.sqrt(load)
        gap = mpmath.findroot(
            lambda t: parts(mpmath.pi / 2 - mpmath.exp(t))[0] - root, (-root - 2, 0.45), solver="anderson"
        )
        angle = mpmath.pi / 2 - mpmath.exp(gap)
        reach = mpmath.sqrt(2 * mpmath.sin(angle)) / root
        return float(angle), float(1 - 2 * parts(angle)[1] / root), float(1 - reach)


@pytest.mark.parametrize(("load", "table"), [(1, (0.46135, 0.30172, 0.05643)), (10, (1.43029, 0.81061, 0.55500))])
def test_the_closed_form_gives_the_published_values(load, table):
    assert tip_loaded(load) == pytest.approx(table, abs=5e-6)


@pytest.mark.parametrize("load", [0.01, 1, 10, 200])
@pytest.mark.parametrize("wall", [0, 1])
def test_a_tip_load(load, wall):
    angle, deflection, shortening = tip_loaded(load)
    solution = solve([{"type": "fixed", "at": wall}], [point(load, 1 - wall)])
    turn = 1 if wall else -1
    assert solution["max slope"].value == near(turn * angle)
    assert solution["max deflection"].value == near(-deflection)
    assert solution["max deflection"].at.value == 1 - wall
    assert solution["shortening"].value == near(shortening)
    assert solution[f"reaction moment at {wall}"].value == near(-turn * load * (1 - shortening))
    assert all(solution[name].exact is None for name in ("max slope", "shortening", f"reaction at {wall}"))


@pytest.mark.parametrize("kinds", [("pin", "roller"), ("roller", "pin")])
def test_a_central_load_bends_each_half_as_a_cantilever(kinds):
    angle, deflection, shortening = tip_loaded(5)
    supports = [{"type": kind, "at": at} for at, kind in enumerate(kinds)]
    find = ["slope at 0", "max deflection", "shortening", "shear at 0", "shear at 0.5"]
    solution = solve(supports, [point(40, 0.5)], find, style={"deflection_positive": "down"})
    assert solution["slope at 0"].value == near(angle)
    assert solution["max deflection"].value == near(deflection / 2)
    assert solution["max deflection"].at.value == 0.5
    assert solution["shortening"].value == near(shortening)
    assert solution["shear at 0"].value == near(20 * math.cos(angle))
    assert (solution["shear at 0.5"].left.value, solution["shear at 0.5"].right.value) == near((20, -20))


def test_an_end_couple_rolls_a_full_circle():
    find = ["slope at 1", "deflection at 1", "max deflection", "shortening", "radius at 0.3"]
    solution = solve(WALL, [couple("2 pi", 1)], find)
    assert [solution[name].value for name in find] == near([2 * math.pi, 0, 1 / math.pi, 1, 0.5 / math.pi])
    assert solution["max deflection"].at.value == near(0.5)


def test_a_mixed_loading_agrees_with_a_separate_integration():
    supports = [{"type": "roller", "at": 0.2}, {"type": "pin", "at": 0.8}]
    loads = [
        point(9, 0),
        point(60, 0.5),
        couple(2, 0.6, "clockwise"),
        {"type": "distributed", "value": "30 sin(3x)", "from": 0.5},
        {"type": "distributed", "value": "8 x^(1/2)"},
    ]
    beam = {"length": 1, "EI": 1, "segments": [{"from": 0.2, "to": 0.5, "EI": 0.5}]}
    find = ["reactions", "slope at 0", "deflection at 0", "deflection at 1", "shortening", "contraflexure"]
    solution = solve(supports, loads, find, beam=beam)
    lifts = {0: -9, 0.2: solution["reaction at 0.2"].value, 0.5: -60, 0.8: solution["reaction at 0.8"].value}

    def rates(s, state, start):
        _, _, angle, moment, force = state
        load = 8 * math.sqrt(s) + 30 * math.sin(3 * s) * (start >= 0.5)
        return [math.cos(angle), math.sin(angle), moment * (2 if start == 0.2 else 1), force * math.cos(angle), -load]

    state, heights = [0, solution["deflection at 0"].value, solution["slope at 0"].value, 0, 0], {}
    for start, end in pairwise([0, 0.2, 0.5, 0.6, 0.8, 1]):
        state[3:] = state[3] + 2 * (start == 0.6), state[4] + lifts.get(start, 0)
        state = list(solve_ivp(rates, (start, end), state, "DOP853", args=(start,), rtol=1e-12, atol=1e-13).y[:, -1])
        heights[end] = state[1]
    assert [heights[0.2], heights[0.8], *state[3:]] == pytest.approx([0] * 4, abs=1e-7)
    movements = [solution["deflection at 1"].value, solution["shortening"].value]
    assert movements == pytest.approx([state[1], 1 - state[0]], abs=1e-7)
    assert abs(solution["slope at 0"].value) > 0.3
    assert len(solution["contraflexure"].all) == 2
    audit(solution)


def test_slight_loads_give_small_deflection_theory():
    beam = {
        "length": "2 m",
        "E": "200 GPa",
        "density": "7850 kg/m^3",
        "section": {"shape": "circle", "diameter": "1 m"},
    }
    solution = solve([{"type": "fixed", "at": "0 m"}], [], ["max deflection", "max stress"], beam=beam)
    weight, inertia = 7850 * 9.81 * math.pi / 4, math.pi / 64
    assert solution["max deflection"].value == near(-weight * 2**4 / (8 * 200e9 * inertia))
    assert solution["max stress"].value == near(weight * 2**2 / 2 * 0.5 / inertia)
    audit(solution)


@pytest.mark.parametrize("loads", [[], [point(3, 0)], [point(3, 1)]])
def test_a_beam_that_does_not_bend(loads):
    solution = solve(SPAN, loads)
    assert [solution[name].value for name in ("max deflection", "max slope", "shortening")] == [0, 0, 0]
    assert solution.render("md")


def test_the_sheet_compares_the_two_theories_and_judges_limits():
    solution = solve(WALL, [point(1, 1)], limits={"max deflection": 0.31, "shortening": 0.05, "radius at 1": 9})
    sheet = solution.render("md")
    assert all(text in sheet for text in ("-0.3017", "-0.3333", "+10.5", r"-\dfrac{PL^3}{3EI}"))
    assert [verdict.met for verdict in solution._worked.verdicts] == [True, False, False]
    audit(solution)


@pytest.mark.parametrize(
    ("supports", "loads", "rest", "words"),
    [
        (WALL, [point("P", 1)], {}, "a value for P"),
        (WALL, [point(1, 1)], {"beam": {"length": 1}}, "a value for EI"),
        (WALL, [point(1, 1)], {"find": ["deflection equation"]}, "no formula"),
        (WALL, [point(1, 1)], {"find": ["stiffness at 1"]}, "spring constant"),
        (WALL, [point("P", 1)], {"solve_for": "P", "limits": {"max deflection": 0.1}}, "solve_for"),
        ([*WALL, SPAN[1]], [point(1, 0.5)], {}, "one `fixed` support"),
        ([*WALL, SPAN[1]], [point(1, 0.5)], {"hinges": [0.5]}, "hinges"),
        ([SPAN[0], {"type": "pin", "at": 1}], [point(1, 0.5)], {}, "make one a `roller`"),
        ([SPAN[0], SPAN[1] | {"settlement": 0.1}], [point(1, 0.5)], {}, "rigid supports"),
    ],
)
def test_other_problems_are_refused_with_a_method_that_suits(supports, loads, rest, words):
    with pytest.raises(beamsheet.ProblemError, match=f"{words}.*method: macaulay"):
        solve(supports, loads, **rest)


@pytest.mark.parametrize(
    ("supports", "loads", "words"),
    [
        # The arc closes when the couples reach 2 pi.
        (SPAN, [couple(8, 0, "clockwise"), couple(8, 1)], "78% of the loads the roller reaches the pin"),
        # Turned upright, the tip load makes a column of the beam.
        (WALL, [couple(30, 1), point(40, 1)], "snap"),
        (WALL, [point(10**9, 1)], "check the stiffness"),
    ],
)
def test_a_beam_that_cannot_take_its_loads_is_refused(supports, loads, words):
    with pytest.raises(beamsheet.ProblemError, match=words):
        solve(supports, loads)


def test_a_failure_to_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(elastica, "MOST_NODES", 48)
    with pytest.raises(beamsheet.ProblemError, match="did not converge"):
        solve(WALL, [point(100, 1)])


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
def test_every_level_boxes_the_answers_and_only_full_gives_the_numerical_details(detail):
    problem = {
        "beam": {"length": 1, "EI": 1},
        "supports": [{"type": "fixed", "at": 0}],
        "loads": [{"type": "point", "value": 1, "at": 1}],
        "find": ["deflection at 1", "shortening"],
        "style": {"detail": detail},
    }
    solution = beamsheet.solve(problem, method="large-deflection")
    sheet = solution.render("md")
    audit(solution)
    assert all(text in sheet for text in (r"\boxed{-0.3017}", "(down)", r"\boxed{0.05643}"))
    assert ("Gauss" in sheet) == (detail == "full")


def test_an_answer_has_the_unit_that_its_question_names_and_one_sign_in_words():
    problem = {
        "beam": {"length": "1 m", "EI": "1 N m^2"},
        "supports": [{"type": "fixed", "at": 0}],
        "loads": [{"type": "point", "value": "1 N", "at": "1 m"}],
        "find": ["max deflection in cm", "position of max deflection in mm", "shortening in cm"],
    }
    solution = beamsheet.solve(problem, method="large-deflection")
    sheet = solution.render("md")
    audit(solution)
    assert all(text in sheet for text in (r"$30.17\text{ cm}$ down", r"1000\text{ mm}", r"5.643\text{ cm}"))


def test_the_free_body_is_bent_and_the_check_explains_its_arm():
    solution = solve(WALL, [point(1, 1)], ["deflection at 1"])
    body = next(step for step in solution._worked.work.log.steps if step.kind == "elastica_equations").bent.picture()
    # The elliptic-integral solution for PL^2/EI = 1.
    assert body.axis[-1] == pytest.approx((1 - 0.05643, -0.30172), abs=1e-5)
    assert [float(span.label.expr) for span in body.dimensions] == pytest.approx([1 - 0.05643], abs=1e-5)
    assert "1 - 0.0564" in solution.render("md")
    audit(solution)


@pytest.mark.parametrize(
    ("supports", "load", "said"),
    [
        (WALL, point(2, 1), ["PL^2/EI", "$\\theta = 0$ at A, and $M = 0$ at B", "1 - X_B = 1 - 0.8393"]),
        ([{"type": "fixed", "at": 1}], point(2, 0), ["PL^2/EI", "at B, and $M = 0$ at A", "1 - (X_B - X_A)"]),
        (SPAN, {"type": "distributed", "value": 12}, ["wL^3/EI", "$v = 0$ at A and "]),
        (WALL, couple(4, 1), ["the given couple at B"]),
        (WALL, point(2, 0.5), ["$M = 0$ at C"]),
    ],
)
def test_the_sheet_says_how_the_shape_and_the_shortening_are_found(supports, load, said):
    solution = solve(supports, [load], ["shortening"])
    for detail in ("brief", "standard", "full"):
        audit(solution, detail)
    sheet = solution.render("md")
    assert [text for text in said if text not in sheet] == []
    assert ("load parameter" in sheet) == ("/EI" in said[0])
