import beamsheet
import pytest
import sympy
from support.audit import audit
from support.random_beams import FEATURES, PLAIN, random_beam, solve_and_compare

L, P, EI, a, k, w, D = sympy.symbols("L P EI a k w D", positive=True)
WALL, PIN, ROLLER = {"type": "fixed", "at": 0}, {"type": "pin", "at": 0}, {"type": "roller", "at": "L"}
UNIFORM = {"type": "distributed", "value": "w"}


def solve(supports, loads, find, **rest):
    problem = {"beam": {"length": "L"}, "supports": supports, "loads": loads, "find": find} | rest
    return beamsheet.solve(problem, method="unit-load")


def steps(solution, kind):
    return [step for step in solution._worked.work.log.steps if step.kind.endswith(kind)]


@pytest.mark.parametrize(
    ("seed", "features"), [*((n, PLAIN) for n in range(5)), *((n, FEATURES) for n in range(10, 19))]
)
def test_random_beams_agree_with_the_stiffness_method(seed, features):
    solution = solve_and_compare(random_beam(seed, features), "unit-load", seed)
    if seed % 3 == 0:
        audit(solution)
        assert "unit load" in solution.render("md")


def point(at):
    return {"type": "point", "value": "P", "at": at}


@pytest.mark.parametrize(
    ("supports", "loads", "rest", "question", "expected"),
    [
        ([PIN, ROLLER], [point("a")], {}, "deflection at a", -P * a**2 * (L - a) ** 2 / (3 * EI * L)),
        ([PIN, ROLLER], [UNIFORM], {"style": {"deflection_positive": "down"}}, "slope at 0", w * L**3 / (24 * EI)),
        ([WALL], [UNIFORM], {}, "max deflection", -w * L**4 / (8 * EI)),
        ([WALL, {"type": "fixed", "at": "L"}], [point("L/2")], {}, "max deflection", -P * L**3 / (192 * EI)),
        ([WALL, ROLLER | {"settlement": "D"}], [], {}, "reaction at L", -3 * EI * D / L**3),
        ([PIN, ROLLER | {"settlement": "D"}], [], {}, "deflection at L/2", -D / 2),
        (
            [WALL, {"type": "spring", "at": "L", "stiffness": "k"}],
            [point("L")],
            {},
            "deflection at L",
            -P / (k + 3 * EI / L**3),
        ),
        (
            [PIN, {"type": "spring", "at": "L", "stiffness": "k"}],
            [point("L/2")],
            {},
            "deflection at L/2",
            -P * L**3 / (48 * EI) - P / (4 * k),
        ),
        ([WALL, ROLLER], [point("L/2")], {"hinges": ["L/2"]}, "slope left of L/2", -P * L**2 / (8 * EI)),
        ([WALL, ROLLER], [point("L/2")], {"hinges": ["L/2"]}, "slope right of L/2", P * L**2 / (12 * EI)),
        (
            [WALL],
            [point("L")],
            {"beam": {"length": "L", "segments": [{"from": 0, "to": "L/2", "EI": "2EI"}]}},
            "deflection at L",
            -3 * P * L**3 / (16 * EI),
        ),
        (
            [PIN, ROLLER],
            [{"type": "distributed", "value": "w sin(pi x/L)"}],
            {},
            "max deflection",
            -w * L**4 / (sympy.pi**4 * EI),
        ),
        ([PIN, ROLLER], [UNIFORM], {}, "stiffness at L/2", 48 * EI / L**3),
    ],
)
def test_closed_forms(supports, loads, rest, question, expected):
    solution = solve(supports, loads, [question], **rest)
    assert sympy.cancel(solution[question].exact - expected) == 0
    audit(solution)
    assert solution.render("tex")


def test_a_support_needs_no_unit_load():
    solution = solve([PIN, ROLLER], [UNIFORM], ["deflection at L"])
    assert solution["deflection at L"].exact == 0
    assert not steps(solution, "unit_table")


def test_the_general_position_avoids_a_symbol_of_the_problem():
    sheet = solve([WALL], [{"type": "point", "value": "xi", "at": "L"}], ["deflection equation"]).render("tex")
    assert "\\eta" in sheet
