"""The split of the M/EI diagram and the reference tangent, against those that a textbook would choose."""

import pytest
from support.audit import audit
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread
from sympy import Rational

BOTH = ["moment-area", "conjugate-beam"]
OVERHANG = [{"type": "pin", "at": 0}, {"type": "roller", "at": 6}]


def steps(solution, *kinds):
    return [step for step in solution._worked.work.log.steps if step.kind in kinds]


def rows(solution):
    return [row for step in steps(solution, "area_table", "plain_areas") for row in step.rows]


def reactions_found(solution):
    work = solution._worked.work
    printed = [line for step in work.log.steps for line in step.own_lines]
    return [reaction.at for reaction in work.reactions if work.known.source(reaction.name) in printed]


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(
    ("length", "supports", "loads", "question", "expected"),
    [
        (9, SIMPLE, [point(150, 6)], "deflection at 6", [(900, 4), (450, 7)]),
        (9, SIMPLE, [point(6, 3), point(3, 6)], "slope at 0", [("45/2", 2), ("45/2", 4), (18, 5), (18, 7)]),
        (8, SIMPLE, [spread(3)], "deflection at 4", [(64, "5/2")]),
        (8, OVERHANG, [spread(12)], "deflection at 8", [(-72, 4), (216, 3), (-16, "13/2")]),
        (6, CANTILEVER, [couple(5, 6)], "deflection at 6", [(-30, 3)]),
    ],
)
def test_the_diagram_is_plain_where_it_is_plain(method, length, supports, loads, question, expected):
    found = rows(solved(length, supports, loads, [question], method))
    assert {row.cause for row in found} == {"plain"}
    assert [(row.area.expr, row.centroid.expr) for row in found] == [tuple(map(Rational, pair)) for pair in expected]


def test_otherwise_each_part_is_named_for_its_load():
    solution = solved(10, SIMPLE, [spread(8, 0, 4), couple(20, 7)], ["slope at left"], "moment-area")
    assert sorted(row.cause for row in rows(solution)) == ["couple", "reaction", "spread"]


def test_a_part_that_starts_beyond_its_load_is_still_named_for_it():
    supports = [PROPPED[0], {"type": "roller", "at": 9}]
    sheet = solved(12, supports, [spread(2, 0, 9), point(4, 12)], ["reactions"], "moment-area").render("md")
    assert sheet.count("load at C") == 2 and "shear at" not in sheet


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(
    ("supports", "loads", "expected"),
    [(CANTILEVER, [point(2, 8), spread(1)], []), (OVERHANG, [point(2, 8)], []), (SIMPLE, [point(2, 4)], [0])],
)
def test_only_the_reactions_in_the_diagram_are_found(method, supports, loads, expected):
    assert reactions_found(solved(8, supports, loads, ["deflection at 8", "slope at 8"], method)) == expected


def test_only_the_stretch_that_an_answer_uses_is_split():
    solution = solved(9, CANTILEVER, [point(2, 3), point(1, 6), point(4, 9)], ["deflection at 3"], "moment-area")
    assert {tuple(row.span) for row in rows(solution)} == {(0, 3)}


@pytest.mark.parametrize(
    ("supports", "load", "question", "reference"),
    [
        (SIMPLE, point(1, 2), "max deflection", 8),
        (SIMPLE, point(1, 6), "max deflection", 0),
        (SIMPLE, point(1, 2), "slope at 8", 8),
        (OVERHANG, point(1, 8), "deflection at 8", 6),
    ],
)
def test_the_reference_is_the_tangent_that_makes_least_work(supports, load, question, reference):
    (step,) = steps(solved(8, supports, [load], [question], "moment-area"), "reference_tangents")
    assert [item.at for item in step.references] == [reference]


@pytest.mark.parametrize(("loads", "tabulated"), [([point(6, 3)], False), ([point(6, 3), point(3, 6)], True)])
def test_a_table_needs_enough_parts(loads, tabulated):
    assert ("| Part" in solved(9, SIMPLE, loads, ["slope at left"], "moment-area").render("md")) == tabulated


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(
    ("supports", "loads", "question", "expected"),
    [
        (SIMPLE, [spread("w")], "deflection at L/4", "-19*w*L**4/(2048*EI)"),
        (SIMPLE, [spread("w")], "deflection at 3L/4", "-19*w*L**4/(2048*EI)"),
        (CANTILEVER, [spread("w")], "deflection at L/2", "-17*w*L**4/(384*EI)"),
        (PROPPED, [spread("w")], "deflection at L/2", "-w*L**4/(192*EI)"),
        (BUILT_IN, [point("P", "L/2")], "deflection at 3L/4", "-P*L**3/(384*EI)"),
    ],
)
def test_a_diagram_cut_short_gives_the_tables_result_at_every_level(method, supports, loads, question, expected):
    solution = solved("L", supports, loads, [question], method)
    assert_formula(solution[question].exact, expected)
    assert audit(solution, "brief") and audit(solution, "full")


@pytest.mark.parametrize("method", BOTH)
def test_a_maximum_has_the_reaction_that_its_stretch_uses(method):
    solution = solved(9, SIMPLE, [point(150, 3)], ["max deflection"], method)
    assert reactions_found(solution) == [0, 9] and "M = 50(9 - x)" in solution.render("md")
    assert not steps(solution, "general_stretch")


def test_a_maximum_uses_the_equation_that_is_asked_for():
    solution = solved(9, SIMPLE, [point(150, 6)], ["max deflection", "deflection equation"], "moment-area")
    assert steps(solution, "general_stretch") and not steps(solution, "turning_stretch")
