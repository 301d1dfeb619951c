"""The methods for continuous beams on cases whose answers are known, and what their sheets and refusals say."""

import re
from fractions import Fraction

import beamsheet
import pytest
import sympy
from beamsheet.methods.continuous.distribution import TableJoint, distribute
from pypdf import PdfReader
from support.audit import audit
from support.beams import BUILT_IN, CONTINUOUS_METHODS, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread
from support.homework import homework, rows

each_method = pytest.mark.parametrize("method", CONTINUOUS_METHODS)


def rollers(*places):
    return [{"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)]


def wall(at):
    return {"type": "fixed", "at": at}


def assert_result(result, expected):
    if result.exact is not None:
        assert_formula(result.exact, expected)
        return
    formula = result.approximate
    values = {symbol.name: 2 + index for index, symbol in enumerate(sorted(formula.free_symbols, key=str))}
    found = formula.subs({symbol: values[symbol.name] for symbol in formula.free_symbols})
    assert float(found) == pytest.approx(float(sympy.sympify(expected, locals=values)), rel=1e-4)


SUNK = [*rollers(0), {"type": "roller", "at": "L", "settlement": "d"}, {"type": "roller", "at": "2L"}]
CLOSED_FORMS = {
    "two spans": ("2L", rollers(0, "L", "2L"), [spread("w")], {"moment at L": "-w*L**2/8", "reaction at L": "5*w*L/4"}),
    "three spans": (
        "3L",
        rollers(0, "L", "2L", "3L"),
        [spread("w")],
        {"moment at 2L": "-w*L**2/10", "reaction at 3L": "2*w*L/5", "deflection at 3L/2": "-w*L**4/(1920*EI)"},
    ),
    "four spans": (
        "4L",
        rollers(0, "L", "2L", "3L", "4L"),
        [spread("w")],
        {"moment at L": "-3*w*L**2/28", "moment at 2L": "-w*L**2/14", "reaction at 3L": "8*w*L/7"},
    ),
    "one span loaded": (
        "2L",
        rollers(0, "L", "2L"),
        [point("P", "L/2")],
        {"reaction at 2L": "-3*P/32", "max sagging moment": "13*P*L/64", "slope at L": "P*L**2/(32*EI)"},
    ),
    "settlement": ("2L", SUNK, [], {"moment at L": "3*EI*d/L**2", "reaction at L": "-6*EI*d/L**3"}),
    "propped": ("L", PROPPED, [spread("w")], {"reaction at L": "3*w*L/8", "slope at L": "w*L**3/(48*EI)"}),
    "couple on the prop": ("L", PROPPED, [couple("C", "L")], {"moment at 0": "C/2", "reaction at L": "3*C/(2*L)"}),
    "built in": ("L", BUILT_IN, [spread([0, "w"])], {"moment at 0": "-w*L**2/30", "reaction at L": "7*w*L/20"}),
    "overhang": (
        "3L/2",
        [wall(0), {"type": "roller", "at": "L"}],
        [point("P", "3L/2")],
        {"moment at 0": "P*L/4", "deflection at 3L/2": "-5*P*L**3/(48*EI)"},
    ),
}


@pytest.mark.parametrize("case", CLOSED_FORMS)
@each_method
def test_closed_forms(method, case):
    length, supports, loads, expected = CLOSED_FORMS[case]
    solution = solved(length, supports, loads, list(expected), method, style={"theory": True, "detail": "full"})
    for name, formula in expected.items():
        assert (solution[name].exact is None) == (method == "moment-distribution")
        assert_result(solution[name], formula)


@pytest.mark.parametrize("method", ["three-moment", "slope-deflection"])
def test_spans_of_any_lengths(method):
    solution = solved("a + b", rollers(0, "a", "a + b"), [spread("w")], ["moment at a"], method)
    assert_formula(solution["moment at a"].exact, "-w*(a**3 + b**3)/(8*(a + b))")


@each_method
def test_a_load_that_the_table_lacks_is_integrated(method):
    solution = solved(8, BUILT_IN, [spread(6, 2, 6)], ["moment at 0"], method)
    # A load over the middle c of a built-in span L gives wc(3L² - c²)/24L.
    assert solution["moment at 0"].value == pytest.approx(-6 * 4 * (3 * 64 - 16) / (24 * 8))
    assert r"\int_2^6" in solution.render("md")


@each_method
def test_a_deflection_needs_only_its_own_span(method):
    solution = solved({"length": 20, "EI": 9000}, rollers(0, 4, 9, 15, 20), [spread(5)], ["deflection at 11"], method)
    spans = [step for step in solution._worked.work.log.steps if step.kind in ("span_free_body", "span_curve")]
    assert [(step.start, step.end) for step in spans] == [(9, 15)] * 2


def test_a_joints_rotation_is_its_slope():
    solution = solved("2L", rollers(0, "L", "2L"), [point("P", "L/2")], ["slope at L"], "slope-deflection")
    assert_formula(solution["slope at L"].exact, "P*L**2/(32*EI)")
    assert not {"span_equations", "span_free_body"} & {step.kind for step in solution.steps}


@each_method
def test_a_design_and_a_spring_constant(method):
    beam, supports = {"length": 8, "EI": 9000}, rollers(0, 4, 8)
    problem = {"beam": beam, "supports": supports, "loads": [spread("w")], "find": ["w"]}
    design = beamsheet.solve(problem | {"solve_for": "w", "limits": {"max moment": 30}}, method)
    assert design["w"].value == pytest.approx(8 * 30 / 4**2, rel=1e-4)
    spring = solved(beam, supports, [spread(3)], ["stiffness at 2"], method)
    assert spring["stiffness at 2"].value == pytest.approx(1536 * 9000 / (23 * 4**3), rel=1e-4)


THREE_SPANS = {
    "beam": {"length": "17 m", "EI": "40 MN m^2"},
    "supports": [wall(0), *rollers(0, "5 m", "11 m")[1:], wall("17 m")],
    "loads": [point("50 kN", "2 m"), spread("12 kN/m", "5 m", "11 m"), point("40 kN", "14 m")],
    "find": ["reactions", "moment at 0", "moment at 5 m", "moment at 11 m", "moment at 17 m"],
}


@each_method
def test_three_spans_take_two_pages(method, tmp_path):
    beamsheet.solve(THREE_SPANS, method).save(tmp_path / "sheet.pdf")
    assert len(PdfReader(tmp_path / "sheet.pdf").pages) <= 2


OVERHUNG = {
    "beam": {"length": "60 ft"},
    "supports": [wall(0), *rollers(0, "20 ft", "40 ft", "55 ft")[1:]],
    "loads": [spread("3 kip/ft", 0, "20 ft"), point("24 kip", "30 ft"), spread("2 kip/ft", "40 ft", "60 ft")],
    "find": ["support moments", "reactions", "moment diagram"],
}


@each_method
def test_diagrams_need_no_equations_and_each_moment_is_given_once(method):
    solution = beamsheet.solve(OVERHUNG, method)
    text = solution.render("md")
    assert not {"span_equations", "span_equation", "equation"} & {step.kind for step in solution.steps}
    assert "(a) the moments at the supports, (b) the reactions, and (c)" in text
    assert len(re.findall(r"boxed\{-?109\.6", text)) == 1 and "M_A = M_{AB} = \\boxed{-109.6" in text
    assert text.index("boxed{-80.83") < text.index("boxed{-47.08") < text.index("End forces")
    assert text.count("all hogging") == 1 and "anticlockwise at A" not in text
    assert "deflection and sagging" not in text and "Check" not in text
    assert solution["reaction moment at 0"].value == pytest.approx(-solution["moment at 0"].value)
    # By slope-deflection, 1315/12 kip ft.
    assert solution["moment at 0"].value == pytest.approx(-1315 / 12 * 1355.818, rel=1e-4)


def test_a_table_stops_at_the_answers_figures_and_fits_two_pages(tmp_path):
    solution = beamsheet.solve(OVERHUNG, "moment-distribution")
    assert "$-100.00$" in solution.render("md") and solution.render("md").count("| Balance") <= 6
    solution.save(tmp_path / "sheet.pdf")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "sheet.pdf").pages]
    assert len(pages) == 2 and sum("Carry" in page for page in pages) == 1


def test_a_walls_couple_asked_for_by_name_keeps_its_symbol():
    solution = beamsheet.solve(OVERHUNG | {"find": ["reaction moment at 0", "moment at 0"]}, "slope-deflection")
    text = solution.render("md")
    assert text.count("M_A =") == 1 and "right}} = M_{AB}" in text
    audit(solution)


def test_a_table_worked_by_hand():
    """Two equal spans between walls, with a fixed-end moment of 1000 on the first."""
    joint = TableJoint({1: Fraction(1, 2), 2: Fraction(1, 2)}, pinned=False)
    table = distribute([-1000, 1000, 0, 0], [joint], [0], {0: 1, 1: 0, 2: 3, 3: 2})
    assert table.rows[1:] == [("balance", {1: -500, 2: -500}), ("carry", {0: -250, 3: -250})]
    assert table.totals == [-1250, 500, -500, -250] and not table.cut_short


def test_a_long_table_is_printed_in_parts_that_fit():
    places = [0, 4, 9, 12, 18, 22, 27, 30, 36, 41]
    solution = solved(41, rollers(*places), [spread(10)], ["reactions"], "moment-distribution")
    headers = [row.count("|") - 2 for row in solution.render("md").splitlines() if re.match(r"\| *End", row)]
    assert sum(headers) == 18 and max(headers) <= 7


def test_a_wall_stays_level_and_a_support_has_one_slope():
    find = ["slope at 0", "slope at 5 m", "deflection at 5 m", "max upward deflection from 0 to 2 m"]
    solution = beamsheet.solve(THREE_SPANS | {"find": find}, "moment-distribution")
    exact = beamsheet.solve(THREE_SPANS | {"find": find})
    assert [result.value for result in solution.values()] == pytest.approx([r.value for r in exact.values()], 2e-4, 0)
    audit(solution)


def test_check_and_homework_keys_are_exact(tmp_path):
    text = """\
method: Hardy Cross
beam: {length: 12 m}
supports: [{type: pin, at: 0}, {type: roller, at: 3 m}, {type: roller, at: 6 m},
  {type: roller, at: 9 m}, {type: roller, at: 12 m}]
loads: [{type: distributed, value: 10 kN/m}]
find: [moment at 3 m]
style: {digits: 2}
"""
    assert homework(tmp_path, text, "--variants", 1) == 0
    (row,) = rows(tmp_path / "out/answers.csv")
    assert float(row["value"]) == pytest.approx(-3 * 10 * 9 / 28, rel=1e-9)
    assert "Balance" in next((tmp_path / "out/solutions").glob("*.md")).read_text(encoding="utf-8")
    for claim, right in (("-9.642857 kN m", True), ("-9.640000 kN m", False)):
        (tmp_path / "claim.yaml").write_text(f"{text}answers: {{moment at 3 m: {claim}}}\n")
        assert beamsheet.check(tmp_path / "claim.yaml", strict=True).ok == right


STEPPED = {"length": 6, "EI": 900, "segments": [{"from": 0, "to": 2, "EI": 1800}]}
UNSUITED = {
    "statics alone": {"supports": SIMPLE},
    "unbroken": {"supports": BUILT_IN, "hinges": [2]},
    "rigid or settle": {"supports": [wall(0), {"type": "spring", "at": 6, "stiffness": 50}]},
    "a guide slides": {"supports": [wall(0), {"type": "guided", "at": 6}]},
    "one EI for each span": {"beam": STEPPED},
}


@pytest.mark.parametrize("reason", UNSUITED)
@each_method
def test_a_refusal_says_why_and_names_a_method_that_suits(method, reason):
    problem = {"beam": {"length": 6, "EI": 900}, "supports": PROPPED, "loads": [spread(2)], "find": ["reactions"]}
    with pytest.raises(beamsheet.ProblemError, match=reason) as refusal:
        beamsheet.solve(problem | UNSUITED[reason], method)
    assert beamsheet.solve(problem | UNSUITED[reason], re.search("`method: (.*?)`", str(refusal.value))[1])


def test_a_table_needs_numbers_for_its_factors():
    problem = {"beam": {"length": "a + b"}, "supports": rollers(0, "a", "a + b"), "loads": [spread("w")]}
    problem["find"] = ["moment at a"]
    with pytest.raises(beamsheet.ProblemError, match="put values under `given`, or use `method: slope-deflection`"):
        beamsheet.solve(problem, "moment-distribution")
    solution = beamsheet.solve(problem | {"given": {"a": 6, "b": 4, "w": 12}}, "moment-distribution")
    assert solution["moment at a"].value == pytest.approx(-12 * (6**3 + 4**3) / 80, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "method"),
    [("Clapeyron", "three-moment"), ("Hardy Cross", "moment-distribution"), ("slope deflection", "slope-deflection")],
)
def test_other_names(name, method):
    assert beamsheet.solve(THREE_SPANS, name).method == method
