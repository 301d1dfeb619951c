"""The audit itself must be able to fail."""

from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import beamsheet
import pytest
import sympy
from beamsheet.bundled import PROBLEMS
from beamsheet.model.beam import X
from beamsheet.questions.extremes.curve_search import CurveSearch
from beamsheet.rendering import wording
from beamsheet.rendering.maths import precision
from beamsheet.rendering.maths.printer import Printer
from beamsheet.steps import notation as n
from beamsheet.steps.pictures import Figure, Note
from support.audit import Listener, audit
from support.audit.arithmetic import parts_of
from support.audit.pictures import labels_of
from support.audit.truth import section_properties
from support.beams import CANTILEVER, PROPPED, SIMPLE, couple, point, solved, spread
from support.printed import calculate
from support.random_beams import random_beam, solve_and_compare

BEAM = {"length": "7 m", "EI": "200 MN m^2"}
OVERHANG = [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "5 m"}]


@pytest.fixture
def solution():
    return solved(BEAM, SIMPLE, [point("30 kN", "2 m"), point("40 kN", "4.5 m")], ["slope at middle"])


def step_of(solution, kind):
    return next(step for step in solution._worked.work.log.steps if step.kind == kind)


@contextmanager
def changed(item, field, value):
    before = getattr(item, field)
    object.__setattr__(item, field, value)
    try:
        yield
    finally:
        object.__setattr__(item, field, before)


def printed_numbers(solution):
    """Each node that holds a number that the sheet prints, with its field, and the step and item that it is in."""
    listener, seen = Listener(solution), {id(n.ONE)}
    for step in solution._worked.work.log.steps:
        for holder in (step, *getattr(step, "levels", {}).values()):
            for name in ("picture", "bent"):
                if isinstance(figure := getattr(holder, name, None), Figure):
                    object.__setattr__(figure, "picture", cache(figure.picture))
        listener.hear(step)
        for item in (*listener.items, *labels_of(tuple(listener.pictures))):
            for part in parts_of(item):
                field = {n.Multiple: "coefficient", n.Bracket: "at"}.get(type(part), "expr")
                value = getattr(part, field, None) if isinstance(part, n.Node) else None
                # Any multiple of an unknown that is zero is as true as any other.
                idle = isinstance(part, n.Multiple) and solution._worked.work.known.get(part.name) == 0
                if value is not None and not idle and value not in (0, X) and id(part) not in seen:
                    seen.add(id(part))
                    yield step, item, part, field


def missed(solution, every=1):
    """The printed numbers that can be doubled without the audit failing, and how many were tried."""
    found, numbers = [], list(printed_numbers(solution))[::every]
    for step, item, part, field in numbers:
        with changed(part, field, 2 * getattr(part, field)):
            listener = Listener(solution)
            listener.hear(step)
            # What a template makes afresh from the problem's data is not changed by this.
            if any(item is other for other in (*listener.items, *labels_of(tuple(listener.pictures)))):
                try:
                    audit(solution)
                except AssertionError:
                    continue
                found.append(f"{step.kind}: {listener.printer.inline(part)} in {listener.printer.inline(item)}")
    return found, len(numbers)


@pytest.mark.parametrize(
    ("method", "beam", "supports", "loads", "find"),
    [
        ("macaulay", BEAM, OVERHANG, [spread("4 kN/m")], ["max moment", "slope at 0 m"]),
        ("load-integration", BEAM, CANTILEVER, [couple("9 kN m", "3 m"), point("5 kN", "4 m")], ["slope at right"]),
        ("moment-area", BEAM, PROPPED, [point("30 kN", "3 m")], ["reactions"]),
        ("superposition", "L", PROPPED, [spread("w")], ["reactions"]),
        ("unit-load", BEAM, SIMPLE, [point("30 kN", "3 m")], ["deflection at 3 m"]),
    ],
)
def test_each_printed_number_is_caught_when_it_is_doubled(method, beam, supports, loads, find):
    found, tried = missed(solved(beam, supports, loads, find, method))
    assert found == [] and tried > 40


def test_a_doubled_candidate_for_the_greatest_moment_is_caught(monkeypatch):
    def doubled(search, spot, wins, row=CurveSearch._row):
        candidate = row(search, spot, wins)
        candidate.value = replace(candidate.value, expr=2 * candidate.value.expr)
        return candidate

    monkeypatch.setattr(CurveSearch, "_row", doubled)
    with pytest.raises(AssertionError, match="candidates: .* is false"):
        solved(BEAM, OVERHANG, [spread("4 kN/m")], ["max moment"], style={"detail": "full"})


def test_a_line_that_is_wrong_on_every_side_but_its_name_is_caught(solution):
    step = step_of(solution, "value")
    name, *sides = step.result.sides
    step.result = n.line(name, *(n.times(2, side) for side in sides))
    with pytest.raises(AssertionError, match="value: .* is false"):
        audit(solution)


def test_a_name_with_no_meaning_is_refused(solution):
    step_of(solution, "value").result = n.line(n.Name("psi"), 3)
    with pytest.raises(AssertionError, match="give it a meaning"):
        audit(solution)


@pytest.mark.parametrize(
    "addition", ['{{ table(["New"], [[m(beam.length * 13)]]) }}', "It is {{ m(beam.length / 9) }}.", "It is 12.5."]
)
def test_a_new_number_in_the_wording_does_not_pass_the_gate(solution, addition, tmp_path, monkeypatch):
    (tmp_path / "steps").mkdir()
    (tmp_path / "steps/values.j2").write_text(f"{{% macro asking() %}}{addition}{{% endmacro %}}")
    edited = wording.environment(tmp_path)
    monkeypatch.setattr(wording, "environment", lambda _: edited)
    with pytest.raises(AssertionError, match="asking: nothing audits"):
        audit(solution)


def test_a_new_label_on_a_figure_does_not_pass_the_gate(solution):
    step = step_of(solution, "question")
    picture = replace(step.picture.picture(), breaks=(Note(1, 0, n.node(123)),))
    step.picture = Figure("beam", lambda: picture)
    with pytest.raises(AssertionError, match="question: nothing audits 123"):
        audit(solution)


def test_a_value_printed_in_the_wrong_unit_is_caught(monkeypatch):
    solution = beamsheet.solve(PROBLEMS / "first-beam.yaml")
    monkeypatch.setattr(Printer, "scale", lambda *_: sympy.S.One)
    with pytest.raises(AssertionError, match="is not"):
        audit(solution)


def test_numbers_rounded_too_early_are_caught(solution, monkeypatch):
    monkeypatch.setattr(precision.Precision, "digits_for", lambda _, line: [4] * len(line.sides))
    with pytest.raises(AssertionError, match="does not follow"):
        audit(solution)


def test_terms_that_cancel_inside_a_bracket_may_leave_their_rounding():
    assert calculate(r"-(67.2 - 67.19998)")[2] == 67.2
    audit(solve_and_compare(random_beam(91047), "double-integration", 91047))


def test_the_calculator_reads_printed_arithmetic():
    assert calculate(r"\frac{30}{2}(1.5)^{2} - 2\times10^{1}\text{ kN m}^{2}")[:2] == (13.75, r"\text{ kN m}^{2}")


def test_the_audits_own_sections_match_closed_forms():
    assert section_properties("box", {"width": 6, "depth": 12, "thickness": 1}) == pytest.approx(
        (32, 6, 12, (6 * 12**3 - 4 * 10**3) / 12)
    )
    tee = section_properties("tee", {"width": 6, "depth": 8, "flange": 2, "web": 2})
    assert tee == pytest.approx((24, 5, 8, 136))
