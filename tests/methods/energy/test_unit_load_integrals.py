import re

import mpmath
import pytest
from support.beams import PROPPED, SIMPLE, point, solved, spread
from support.printed import calculate, last_place

LIMITS = r"_\{([\d.]+)\}\^\{([\d.]+)\}"
TWO_SPANS = [{"type": "fixed", "at": 0}, {"type": "roller", "at": 6}, {"type": "roller", "at": 12}]


def integrals(solution):
    return [step.facts["integrals"] for step in solution._worked.work.log.steps if "integrals" in step.facts]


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


def test_every_printed_stage_of_an_integral_gives_its_printed_value():
    solution = solved(12, TWO_SPANS, [spread(10, 0, 6), point(30, 9)], ["deflection at 9"], "unit-load")
    lines = [line for shown in integrals(solution) for line in shown.full]
    assert len(lines) == 2 + 6 + 2
    for line in lines:
        _, *stages, result = (box.whole for _, box in solution._printer.sides(line))
        assert any(stage.endswith("dx") for stage in stages) and any("]_" in stage for stage in stages)
        for stage in stages:
            assert by_calculator(stage) == pytest.approx(float(result), abs=last_place(result, 6))


def test_no_value_stands_in_a_table_before_its_integral():
    sheet = solved(6, PROPPED, [spread(5)], ["reactions"], "unit-load").render("md")
    assert not any("\\int" in row for row in sheet.splitlines() if row.startswith("|"))
    assert sheet.index("-540 + 270x") < sheet.index("-810")


def test_many_spans_work_only_a_few_in_full_and_say_so():
    supports = [{"type": "roller", "at": 4 * n} for n in range(7)]
    solution = solved(24, supports, [spread(8)], ["reactions"], "unit-load")
    assert [len(shown.full) for shown in integrals(solution)] == [3, 0, 0, 0, 0]
    assert "The others are worked in the same way" in solution.render("md")


def test_a_wide_moment_is_named_in_the_table():
    supports = [{"type": "pin", "at": "a"}, {"type": "roller", "at": "a + L"}]
    sheet = solved("L + 2a", supports, [spread("w")], ["slope at a"], "unit-load").render("md")
    assert "| $M_2$ |" in sheet


def test_a_load_at_a_general_position_shows_its_antiderivatives():
    sheet = solved(6, SIMPLE, [point(9, 2)], ["deflection equation"], "unit-load").render("md")
    assert r"\left[\frac{6}{3}x^3\right]" in sheet
