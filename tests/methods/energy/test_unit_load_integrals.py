import re

import mpmath
import pytest
from support.beams import SIMPLE, point, solved, spread
from support.printed import calculate, last_place

LIMITS = r"_\{([\d.]+)\}\^\{([\d.]+)\}"


def by_calculator(latex):
    """A printed side, from its LaTeX alone."""

    def at(body, x):
        return calculate(body.replace("x", f"({float(x):.15f})"))[0]

    if found := re.fullmatch(rf"\\int{LIMITS} (.*)\\text\{{ \}}dx", latex):
        return mpmath.quad(lambda x: at(found[3], x), [float(found[1]), float(found[2])], maxdegree=2)
    if found := re.fullmatch(rf"(.*\]){LIMITS}", latex):
        body = found[1].replace("[", "(").replace("]", ")")
        return at(body, found[3]) - at(body, found[2])
    return calculate(latex)[0]


def table_step(solution):
    (step,) = (step for step in solution._worked.work.log.steps if step.kind.endswith("unit_table"))
    return step


def test_a_long_sum_has_a_line_for_each_region_and_every_printed_stage_gives_its_value():
    solution = solved(12, SIMPLE, [spread(10, 0, 5), point(30, 8), point(7, 10)], ["deflection at 7"], "unit-load")
    lines = table_step(solution).integrals.full
    assert len(lines) == 5
    for line in lines:
        *stages, result = (box.whole for _, box in solution._printer.sides(line))
        assert stages[0].endswith("dx") and not stages[-1].endswith("dx")
        for stage in stages:
            assert by_calculator(stage) == pytest.approx(float(result), abs=last_place(result, 6))


def test_a_short_sum_is_one_line_in_a_teachers_fractions():
    sheet = solved(9, SIMPLE, [point(150, 6)], ["deflection at 6"], "unit-load").render("md")
    assert r"(50x)\left(\frac{x}{3}\right)" in sheet and r"\frac{50(6)^3}{9} + \frac{200(3)^3}{9}" in sheet
    assert "| $x/3$ |" in sheet and "| $2x/3$ |" in sheet


def test_a_reaction_in_decimals_is_not_turned_into_a_fraction():
    sheet = solved(7, SIMPLE, [point(30, 2), point(40, 4.5)], ["deflection at 2"], "unit-load").render("md")
    assert "| $35.7143x$ |" in sheet and "{49}" not in sheet
    sheet = solved(6, SIMPLE, [spread([0, 10]), point(1, 3)], ["slope at 6"], "unit-load").render("md")
    assert "10.5x - 5x^3/18" in sheet


def test_many_regions_show_the_manner_on_a_few_and_say_so():
    solution = solved(12, SIMPLE, [point(5, n) for n in range(1, 11)], ["deflection at 4"], "unit-load")
    assert len(table_step(solution).integrals.full) == 3
    assert "The other regions go the same way" in solution.render("md")


def test_a_long_reaction_keeps_its_name_in_the_table():
    loads = [point("P", "a"), point("Q", "b")]
    sheet = solved("L", SIMPLE, loads, ["slope at 0"], "unit-load", assume=["a < b"]).render("md")
    assert re.search(r"\| \$R_A ?x\$ \|", sheet)
