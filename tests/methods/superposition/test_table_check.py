from dataclasses import replace

import beamsheet
import pytest
from beamsheet.methods.superposition.table_check import check_by_tables, check_reaction_by_tables
from beamsheet.model.quantities import Field
from beamsheet.steps.notation import Amount
from support.audit import audit
from support.random_beams import PLAIN, as_text, random_beam
from sympy import Rational

SIMPLE = [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "7 m"}]
TWO_LOADS = [{"type": "point", "value": "30 kN", "at": "2 m"}, {"type": "point", "value": "40 kN", "at": "4.5 m"}]


def solved(supports=SIMPLE, loads=TWO_LOADS, find="deflection at 3.5 m", length="7 m", **keys):
    beam = {"length": length, "EI": "200 MN m^2"}
    return beamsheet.solve({"beam": beam, "supports": supports, "loads": loads, "find": [find]} | keys, "macaulay")


def checked(solution, factor=1):
    """The step that the check records, if it records one."""
    work, (answer,) = solution._worked.work, solution._worked.answers.values()
    before = len(work.log.steps)
    at = answer.at.formula if answer.at else answer.quantity.at
    done = check_by_tables(work, answer.quantity.field, at, replace(answer, value=answer.value * factor))
    assert len(work.log.steps) == before + done
    return work.log.steps[-1] if done else None


def test_two_point_loads_are_looked_up_one_by_one():
    solution = solved()
    *_, shares, result = checked(solution).lines[0].sides
    # Pb(3L² - 4b²)/48EI for each.
    sags = [Rational(load * b * (3 * 49 - 4 * b * b)) / (48 * 200_000) for load, b in ((30, 2), (40, Rational(5, 2)))]
    assert [-share.expr for share in shares.terms] == sags
    assert isinstance(result, Amount) and result.expr == -sum(sags) and str(result.unit) == "mm"
    audit(solution)
    assert "The tables give" in solution.render("md")


@pytest.mark.parametrize("find", ["deflection at 3.5 m", "slope at 0 m", "max deflection"])
def test_a_wrong_answer_is_caught(find):
    assert checked(solved(find=find))
    with pytest.raises(AssertionError, match="the tables give"):
        checked(solved(find=find), Rational(10001, 10000))


def test_an_overhang_swings_with_its_span():
    solution = solved(loads=[{"type": "point", "value": "6 kN", "at": "9 m"}], length="9 m", find="deflection at 9 m")
    # Pa²(L + a)/3EI.
    assert checked(solution).lines[-1].sides[-1].expr == -Rational(6 * 4 * 9, 3 * 200_000)


@pytest.mark.parametrize(
    "keys",
    [
        {"loads": [{"type": "point", "value": "1 kN", "at": f"{n} m"} for n in range(1, 6)]},
        {"loads": [{"type": "distributed", "value": "2 kN/m^4 * x^3"}]},
        {"supports": [*SIMPLE, {"type": "roller", "at": "3 m"}]},
        {"supports": [SIMPLE[0], {"type": "spring", "at": "7 m", "stiffness": "900 kN/m"}]},
    ],
)
def test_nothing_is_recorded_where_the_tables_do_not_serve(keys):
    assert checked(solved(**keys)) is None


def test_random_beams_are_checked_or_refused():
    count = 0
    for seed in range(40):
        beam = random_beam(seed, PLAIN)
        if len(beam["supports"]) < 3:
            at = beam["beam"]["length"] * (seed % 5) / 4
            problem = as_text(beam) | {"find": [f"{list(Field)[2 + seed % 2]} at {at}"]}
            solution = beamsheet.solve(problem, "macaulay")
            if checked(solution):
                count += 1
                audit(solution)
    assert count > 2


@pytest.mark.parametrize(
    "load",
    [
        {"type": "point", "value": "P", "at": "L/2"},
        {"type": "point", "value": "P", "at": "L/3"},
        {"type": "distributed", "value": "w"},
        {"type": "distributed", "value": "w", "from": "L/4", "to": "L"},
        {"type": "distributed", "value": "w x/L"},
        {"type": "distributed", "value": "w (1 - x/L)"},
    ],
)
@pytest.mark.parametrize(
    ("ends", "find"),
    [
        (("fixed", "roller"), "reaction at L"),
        (("roller", "fixed"), "reaction moment at L"),
        (("fixed", "fixed"), "reaction moment at 0"),
    ],
)
def test_the_known_reactions_agree_with_integration(load, ends, find):
    supports = [{"type": kind, "at": at} for kind, at in zip(ends, (0, "L"), strict=True)]
    problem = {"beam": {"length": "L"}, "supports": supports, "loads": [load], "find": [find]}
    solution = beamsheet.solve(problem, "macaulay")
    work = solution._worked.work
    assert check_reaction_by_tables(work)
    assert work.log.steps[-1].lines[0].sides[-1].expr == solution[find].exact
    audit(solution)


WALL, PIN, ROLLER = {"type": "fixed", "at": 0}, {"type": "pin", "at": 0}, {"type": "roller", "at": "L"}


@pytest.mark.parametrize(
    ("supports", "load", "find", "said"),
    [
        ([WALL], {"type": "distributed", "value": "q"}, "deflection at L", "agrees with the standard case"),
        ([WALL], {"type": "distributed", "value": "3q"}, "deflection at L", "By the tables"),
        ([WALL], {"type": "distributed", "value": "q (1 - x^2/L^2)"}, "deflection at L", None),
        (
            [PIN, {"type": "roller", "at": "L/3"}, ROLLER],
            {"type": "point", "value": "P", "at": "L/2"},
            "reactions",
            None,
        ),
    ],
)
def test_a_check_is_printed_only_if_it_tells_something(supports, load, find, said):
    problem = {"beam": {"length": "L"}, "supports": supports, "loads": [load], "find": [find]}
    solution = beamsheet.solve(problem, "macaulay")
    audit(solution)
    check = solution.render("md").partition("## Check")[2]
    assert said in check if said else not check
