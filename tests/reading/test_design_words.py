"""Designs asked for in a question's own words, against closed forms."""

from math import pi

import beamsheet
import pytest
from support.problem_texts import only_fault, point, span, span_text

# The 6 m span has 10 kN at its middle, unless a case gives other loads.
MOMENT, STRESS = 15e3, 100e6
ALLOWED = "allowable stress: 100 MPa"
JOIST = f"section: {{width: 100 mm, depth: 300 mm}}, {ALLOWED}"
CAPACITY = STRESS * 0.1 * 0.3**2 / 6
DIAMETER = (32 * MOMENT / (pi * STRESS)) ** (1 / 3)


def keys(beam, find, **more):
    return {"beam": f"{{length: 6 m, {beam}}}", "find": f"[{find}]"} | more


@pytest.mark.parametrize(
    ("problem", "name", "value"),
    [
        (keys(f"section: {{shape: circle, diameter: ?}}, {ALLOWED}", "minimum diameter"), "d", DIAMETER),
        (keys("material: {name: steel, permissible stress: 100 MPa}", "diameter required"), "d", DIAMETER),
        (keys("diameter: D, yield stress: 250 MPa, factor of safety: 2.5", "D_min"), "D", DIAMETER),
        (keys("width: 100 mm", "required depth", sigma_allow="100 MPa"), "h", (6 * MOMENT / STRESS / 0.1) ** 0.5),
        (keys(f"b: 100 mm, h: '?', {ALLOWED}", "required h"), "h", (6 * MOMENT / STRESS / 0.1) ** 0.5),
        (keys(ALLOWED, "required section modulus"), "S", MOMENT / STRESS),
        (keys(f"b: b, h: 2b, {ALLOWED}", "least depth"), "b", (1.5 * MOMENT / STRESS) ** (1 / 3)),
        (keys(JOIST, "maximum w", loads="[{type: udl, value: w}]"), "w", 8 * CAPACITY / 36),
        (keys(JOIST, "maximum UDL", loads="[]"), "w", 8 * CAPACITY / 36),
        (keys(JOIST, "safe load", loads="[{type: point, value: ?, at: 3 m}]"), "P", 4 * CAPACITY / 6),
        (keys("E: 200 GPa, deflection limit: 10 mm", "required I"), "I", 10e3 * 216 / (48 * 200e9 * 0.01)),
        ({"beam": f"{{length: ?, {JOIST}}}", "find": "longest span"}, "L", 4 * CAPACITY / 10e3),
    ],
)
def test_the_unknown_is_found(problem, name, value, tmp_path):
    (path := tmp_path / "p.yaml").write_text(span_text(**problem))
    assert beamsheet.solve(path)[name].value == pytest.approx(value)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (keys("diameter: d", "minimum diameter"), "add `limits: {max stress"),
        (keys(f"diameter: 5 cm, {ALLOWED}", "minimum diameter"), "`diameter: d`"),
        (keys(f"diameter: d, {ALLOWED}", "maximum diameter"), "`solve_for: d`"),
        (keys(f"b: b, h: h, {ALLOWED}", "required dimensions"), "one of `b` or `h`"),
        (keys(f"diameter: d, {ALLOWED}", "least diameter, safe load", loads=point("P")), "second unknown"),
        (keys("diameter: 5 cm, yield stress: 250 MPa", "max stress"), "`factor of safety`"),
    ],
)
def test_an_open_design_is_refused_with_its_mend(problem, words):
    assert words in only_fault(**problem)


def test_a_size_that_is_a_multiple_of_the_unknown_is_said_to_be():
    (warning,) = span(**keys(f"b: b, h: 2b, {ALLOWED}", "least depth")).warnings
    assert "the depth is then `2b`" in warning.message


def test_with_no_limit_w_max_is_a_deflection():
    problem = span(loads="[{type: udl, value: w}]", find="[w_max]")
    assert (problem.find[0].field, problem.solve_for) == ("deflection", None)


def test_a_symbol_that_looks_like_a_question_is_the_symbol():
    problem = span(**keys("diameter: d_min", "d_min", limits="{max stress: 9 MPa}", solve_for="d_min"))
    assert problem.find[0].symbol.name == problem.solve_for.name == "d_min"
