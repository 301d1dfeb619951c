"""The audit itself must be able to fail."""

from dataclasses import replace

import pytest
from beamsheet.rendering.maths import precision
from beamsheet.steps.notation import times
from support.audit import audit
from support.beams import SIMPLE, point, solved
from support.printed import calculate


@pytest.fixture
def solution():
    loads = [point("30 kN", "2 m"), point("40 kN", "4.5 m")]
    return solved({"length": "7 m", "EI": "200 MN m^2"}, SIMPLE, loads, ["slope at middle"])


def spoil(solution, kind, fact):
    step = next(step for step in solution._worked.work.log.steps if step.kind == kind)
    line = step.facts[fact]
    setattr(step, fact, replace(line, sides=(*line.sides[:-1], times(2, line.sides[-1]))))


@pytest.mark.parametrize(
    ("kind", "fact"), [("integrate", "slope"), ("value", "result"), ("equilibrium_check", "forces")]
)
def test_a_false_line_is_caught(solution, kind, fact):
    if kind == "equilibrium_check":
        work = solution._worked.work
        name = next(iter(work.known))
        work.known.settle(name, 2 * work.known[name], work.known.source(name))
    else:
        spoil(solution, kind, fact)
    with pytest.raises(AssertionError):
        audit(solution)


def test_numbers_rounded_too_early_are_caught(solution, monkeypatch):
    monkeypatch.setattr(precision.Precision, "digits_for", lambda _, line: [4] * len(line.sides))
    with pytest.raises(AssertionError, match="does not follow"):
        audit(solution)


def test_the_calculator_reads_printed_arithmetic():
    assert calculate(r"\frac{30}{2}(1.5)^{2} - 2\times10^{1}\text{ kN m}^{2}")[:2] == (13.75, r"\text{ kN m}^{2}")
