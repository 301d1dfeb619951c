"""With no rule swapped, the solver behind the catalogue gives the stiffness method's answers."""

from fractions import Fraction

import pytest
from beamsheet.checking.slips.quick_solver import Numbers
from beamsheet.checking.slips.rules import Case
from beamsheet.model.quantities import Field, Form, Quantity
from beamsheet.reading import read_mapping
from beamsheet.working.structure import Structure
from support.random_beams import FEATURES, FIELDS, PLAIN, as_text, random_beam
from support.stiffness import Stiffness


def case_of(drawn):
    return Case(Numbers(Structure(read_mapping(as_text(drawn)).problem()), {}))


def assert_agrees(drawn, solved):
    places = [drawn["beam"]["length"] * Fraction(n, 40) for n in range(1, 40, 2)]
    exact = Stiffness(drawn, places)
    for field in FIELDS:
        true = [float(getattr(exact, field)(x, "left")) for x in places]
        greatest = max(map(abs, true))
        margin = 1e-8 * greatest + 1e-11
        assert [solved.value(Field(field), float(x)) for x in places] == pytest.approx(true, abs=margin)
        x, peak = solved.peak(Quantity("", Form.MAX, Field(field)))
        assert abs(peak) >= greatest - margin
        assert any(solved.value(Field(field), x, side) == pytest.approx(peak, abs=margin) for side in ("left", "right"))


@pytest.mark.parametrize("seed", range(40))
def test_any_beam(seed):
    drawn = random_beam(seed, FEATURES)
    assert_agrees(drawn, case_of(drawn).solved)


@pytest.mark.parametrize("seed", range(15))
def test_x_may_run_from_the_right_and_moments_be_taken_about_any_point(seed):
    drawn = random_beam(seed, PLAIN | {"springs", "settlement", "guided"})
    case = case_of(drawn)
    assert_agrees(drawn, case.number.solve(case.right(case.length / 3, True)))
