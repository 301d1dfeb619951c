"""Long beams, awkward waves and mixtures of scale: each is solved rightly, or refused with advice."""

import math
from fractions import Fraction

import beamsheet
import mpmath
import pytest
import sympy
from beamsheet.api.results import Result
from beamsheet.mechanics.integrals import antiderivative
from beamsheet.model.beam import X
from beamsheet.rendering.figures.canvas import Canvas
from support.audit import audit
from support.checked import SIMPLE, WALL, beam, point, spread
from support.random_beams import as_text
from support.stiffness import Stiffness


def pins(count):
    return [{"type": "pin", "at": Fraction(at)} for at in range(count)]


def test_many_regions_with_many_redundants():
    problem = beam(Fraction(19), pins(20), *(point(1 + n % 7, Fraction(38 * n + 19, 80)) for n in range(40)))
    solution = beamsheet.solve(as_text(problem) | {"find": ["reaction at 7"]}, method="double-integration")
    assert solution["reaction at 7"].exact == Stiffness(problem).reaction(7)


@pytest.mark.parametrize("method", ["double-integration", "superposition", "moment-area", "unit-load"])
def test_a_beam_too_long_for_a_method_names_one_that_works(method):
    problem = beam(300, SIMPLE, *(point(1, n + 0.5) for n in range(300)), find=["reaction at 0"])
    with pytest.raises(beamsheet.ProblemError, match=f"too long for {method}; use `method: macaulay`"):
        beamsheet.solve(problem, method=method)
    assert beamsheet.solve(problem, method="macaulay")["reaction at 0"].exact == 150


def test_too_many_questions_for_a_long_beam():
    problem = beam(99, as_text(pins(100)), find=[f"stiffness at {n}.5" for n in range(20)])
    with pytest.raises(beamsheet.ProblemError, match="share the entries of `find`"):
        beamsheet.solve(problem)


def test_many_symbolic_springs_are_stopped():
    springs = [{"type": "spring", "at": f"{n}L", "stiffness": f"k{n}"} for n in range(8)]
    with pytest.raises(beamsheet.ProblemError, match="too large to finish; put values"):
        beamsheet.solve(beam("7L", springs, spread("w")))


def test_formulas_too_large_without_symbols_get_advice_that_applies():
    loads = [spread(f"sin({n + 1}x/7)", **{"from": n, "to": n + 1}) for n in range(30)]
    with pytest.raises(beamsheet.ProblemError, match="a few at a time"):
        beamsheet.solve(beam(30, SIMPLE, *loads, EI=1000))


@pytest.mark.parametrize(
    ("load", "cause"), [("sin(900x)", "repeats 1432 times"), ("exp(90x)", "power of e"), ("exp(-90x)", "power of e")]
)
def test_a_wave_that_floats_cannot_follow_is_refused(load, cause):
    with pytest.raises(beamsheet.ProblemError, match=cause):
        beamsheet.solve(beam(10, SIMPLE, spread(load)))


def test_every_zero_of_a_fast_wave_is_found():
    solution = beamsheet.solve(beam(10, SIMPLE, spread("sin(19 pi x)"), find=["contraflexure", "max moment"]))
    assert [zero.value for zero in solution["contraflexure"].all] == pytest.approx([n / 19 for n in range(1, 190)])
    assert abs(solution["max moment"].value) == pytest.approx(1 / (19 * math.pi) ** 2)


@pytest.mark.parametrize(("load", "function"), [("sin(x/9000)", mpmath.sin), ("exp(x/9000)", mpmath.exp)])
def test_the_maximum_under_a_slow_wave(load, function):
    peak = beamsheet.solve(beam(2, SIMPLE, spread(load), EI=1, find=["max deflection"]))["max deflection"]
    at = Fraction(peak.at.value)
    ends = {"from": Fraction(0), "to": Fraction(2)}
    supports = [{"type": "pin", "at": x} for x in ends.values()]
    truth = Stiffness(beam(2, supports, {"type": "distributed", "function": lambda x: function(x / 9000)} | ends), [at])
    assert peak.value == pytest.approx(float(truth.deflection(at)), rel=1e-9)
    assert abs(truth.slope(at)) < 1e-9 * abs(truth.slope(0))


def test_antiderivatives_by_parts_differentiate_back():
    a, b = sympy.symbols("a b", positive=True)
    for formula in (X**4 * sympy.exp(b * X), X**3 * sympy.cos(a * X + 1), X**2 * sympy.sin(a * X) * sympy.exp(-b * X)):
        assert abs((antiderivative(formula).diff(X) - formula).evalf(30, subs={a: 2, b: 3, X: 1})) < 1e-20


@pytest.mark.parametrize("units", [{"length": "m", "force": "kN"}, {"length": "mm", "force": "N"}])
def test_a_maximum_that_moves_with_a_symbol_is_undecided_in_any_units(units):
    # The wall's moment is 10 kN m less 1 kN times L, so it is the greater only beyond L = 20 m.
    couple = {"type": "moment", "value": "10 kN m", "at": "L", "direction": "anticlockwise"}
    moving = beam("L", WALL, couple, point("1 kN", "L"), find=["max moment"], units=units)
    # The settlement adds a shear in proportion to EI, which moves the greatest from the wall to the prop.
    supports = [*WALL, {"type": "roller", "at": "6 m", "settlement": "1 mm"}]
    settling = beam("6 m", supports, spread("5 kN/m", direction="up"), find=["max shear"], units=units)
    for problem in (moving, settling):
        solution = beamsheet.solve(problem)
        assert solution[problem["find"][0]].exact is None
        assert "depends on the relative sizes" in solution.warnings[-1]


def test_a_load_of_zero_has_no_resultant():
    solution = beamsheet.solve(beam(4, SIMPLE, spread(0), point(2, 1), find=["reactions"]))
    assert "resultants" not in [step.kind for step in solution.steps]
    audit(solution)


def test_a_crowded_canvas_knows_what_is_free():
    canvas = Canvas(400)
    for n in range(600):
        canvas.take((n % 20 * 20, n // 20 * 20 - 300, n % 20 * 20 + 10, n // 20 * 20 - 290))
    assert canvas.is_free((11, -289, 399, -281))
    assert not canvas.is_free((29, -271, 31, -269))
    canvas.line([(15, -300), (15, 300)])
    assert not canvas.is_free((11, -289, 399, -281))


@pytest.mark.parametrize(("length", "load"), [("1e30", "x^12"), ("1e-60", "1e-60 x^12")])
def test_a_load_beyond_the_range_of_floats_is_refused(length, load):
    with pytest.raises(beamsheet.ProblemError, match="too large or too small"):
        beamsheet.solve(beam(length, SIMPLE, spread(load), EI=1))


def test_many_long_numbers_are_refused():
    supports = [{"type": "pin", "at": f"{n}.{pow(7, n + 50, 10**36):036}"} for n in range(120)]
    with pytest.raises(beamsheet.ProblemError, match="round the positions"):
        beamsheet.solve(beam(120, supports, spread(1)))


def test_an_exact_result_of_any_length_is_written_out():
    result = Result(sympy.Rational(10**5000 + 1, 10**5000), 1.0, "m")
    assert result.to_json()["exact"] == f"1{'0' * 4999}1/1{'0' * 5000}"
