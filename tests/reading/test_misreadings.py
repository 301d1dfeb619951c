"""Spellings that have a literal reading and a meant one. Each gets the meant one, or a warning that shows ours."""

import pytest
from beamsheet.model.beam import X, symbol
from beamsheet.reading import read_claim
from support.problem_texts import couple, only_fault, point, span, spread
from sympy import Rational as R
from sympy import pi, sin, sqrt

L, P, a, b, d, g, h, m, n, w, w0, M = map(symbol, ["L", "P", "a", "b", "d", "g", "h", "m", "n", "w", "w0", "M"])
D = symbol("D")
SYMBOLIC = {"beam": "{length: L}", "loads": point("P")}
OVERHANG = {"beam": "{length: 10 m}", "supports": "[{type: pin, at: 1 m}, {type: roller, at: 7 m}]"}
TWO_SPANS = {"beam": "{length: 10 m}", "supports": "[{type: pin, at: 0}, {type: pin, at: 4 m}, {type: pin, at: 10 m}]"}


def warnings_of(problem):
    return " ".join(warning.message for warning in problem.warnings)


@pytest.mark.parametrize(
    ("keys", "part", "value"),
    [
        ({"loads": "[{type: point, value: P, at: 3/4L}]"}, "at", 3 * L / 4),
        ({"loads": "[{type: point, value: P, at: L - 1/3L}]"}, "at", 2 * L / 3),
        ({"loads": "[{type: point, value: P, at: a}]", "given": "{a: 2/5L, L: 5 m, P: 1 kN}"}, "at", a),
        ({"loads": point("1/2wL")}, "value", w * L / 2),
        ({"loads": point("M/2L")}, "value", M / (2 * L)),
        ({"loads": point("P/2n")}, "value", P / (2 * n)),
        ({"loads": point("2m*g")}, "value", 2 * m * g),
        ({"loads": point("g m")}, "value", m * g),
        ({"loads": couple("m")}, "value", m),
        ({"loads": couple("1/12wL^2")}, "value", w * L**2 / 12),
        ({"loads": spread("P/2L")}, "first", P / (2 * L)),
        ({"loads": spread("w0/L^2 x^2")}, "formula", w0 * X**2 / L**2),
        ({"loads": spread("w0/2L x")}, "formula", w0 * X / (2 * L)),
        ({"loads": spread("w0 sin(pi/2L x)")}, "formula", w0 * sin(pi * X / (2 * L))),
    ],
)
def test_the_one_sound_reading_of_a_load_is_taken_without_a_warning(keys, part, value):
    problem = span(**SYMBOLIC | keys)
    assert (getattr(problem.beam.loads[0], part), problem.warnings) == (value, ())


@pytest.mark.parametrize(
    ("text", "inertia"),
    [
        ("pi/4 b^4", pi * b**4 / 4),
        ("1/12bh^3", b * h**3 / 12),
        ("pi/64(D^4 - d^4)", pi * (D**4 - d**4) / 64),
        ("pi/64 (2 m)^4", pi / 4),
    ],
)
def test_the_one_sound_reading_of_a_second_moment(text, inertia):
    beam = f"{{length: L, E: E, I: {text}}}"
    assert span(beam=beam, loads=point("P"), given="{b: h}" * ("bh" in text)).beam.segments[0].inertia == inertia


@pytest.mark.parametrize(
    ("text", "size", "shown"),
    [
        ("3.10^3 N", 3000, "`(3*10^3) N`"),
        ("2,5.10⁴ N", 25000, "`(2.5*10^4) N`"),
        ("2*5.10^-1 N", 1, "10^(-1)"),
        ("100*1.10^2 N", 121, "`100*1.1^2 N`"),
        ("1000*0.10^3 N", 1, None),
        ("2.5 10^3 N", 2500, None),
        ("2.5x12 N", 30, None),
        ("2 N/m x 3 m", 6, None),
        ("8 N * sin(60)", 4 * sqrt(3), "sin(60 deg)"),
        ("8 N sin 30°", 4, None),
        ("8 N sin(1)", 8 * sin(1), "radians"),
        ("8 N sin(1 rad)", 8 * sin(1), None),
        ("1/2(6)(4) N", R(1, 48), "`1/(2*6*4) N`"),
    ],
)
def test_habits_of_typing(text, size, shown):
    problem = span(loads=point(text))
    assert problem.beam.loads[0].value == size
    assert shown in warnings_of(problem) if shown else not problem.warnings


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"loads": "[{type: point, value: P, at: l/3}]"}, "write `L` in its place"),
        ({"beam": "{length: l}", "loads": "[{type: point, value: P, at: L/3}]"}, "write `l` in its place"),
        ({"beam": "{length: 6 m}", "loads": couple("P*L")}, "write `6 m` in its place"),
        ({"loads": "[{type: point, value: P, at: 0}, {type: point, value: p, at: L}]"}, "letter case counts"),
        ({"loads": "[{type: point, value: P, at: L}, {type: udl, value: 2P}]"}, "`2P`, read as `2*P`, is a force"),
        ({"beam": "{length: L, E: E, I: 1/d^4}"}, "makes `d`"),
        ({"loads": point("P cos(t)"), "given": "{t: 30}"}, "radians"),
        ({"loads": point("w/2 L")}, "is read as `w/(2*L)`; write that, or else `w*L/2`"),
        (
            {"beam": "{length: 6 m}", "loads": "[{type: point, value: P kN, at: 0}, {type: udl, value: P/2L}]"},
            "read as `P/(2*L)`, makes `L`",
        ),
        ({"loads": point("8e^3")}, "is read as `8*e^3`"),
        ({"loads": spread("w0 x2/L^2")}, "`x^2`"),
        ({"beam": "{length: 6 m}", "loads": spread("3x2 kN/m")}, "`x^2`"),
        (TWO_SPANS | {"find": "[slope at midspan]"}, "several spans"),
        (
            {"supports": "[{type: pin, at: 0}, {type: pin, at: L/2}]", "limits": "{max deflection: L/360}"},
            "write `span`",
        ),
    ],
)
def test_a_doubt_is_warned_of(keys, words):
    assert words in warnings_of(span(**SYMBOLIC | keys))


@pytest.mark.parametrize(
    ("keys", "at"),
    [
        ({"beam": "{length: L m}", "loads": "[{type: point, value: P, at: a m}]"}, a),
        ({"beam": "{length: 6 m}", "loads": "[{type: point, value: w*2 m, at: 2*m}]"}, 2),
        ({"beam": "{length: span}", "loads": "[{type: point, value: P, at: span/2}]"}, symbol("span") / 2),
        ({"loads": "[{type: point, value: P, at: end}]", "given": "{end: L/4}"}, symbol("end")),
        ({"loads": "[{type: point, value: P, at: end}]", "points": "{end: L/4}"}, L / 4),
        ({"loads": "[{type: point, value: P, at: 2x1}]", "given": "{x1: L/4}"}, 2 * symbol("x1")),
        ({"loads": "[{type: point, value: P, at: a}]", "given": "{b: L - a}"}, a),
    ],
)
def test_a_files_own_names_come_first(keys, at):
    problem = span(**SYMBOLIC | keys)
    assert (problem.beam.loads[0].at, problem.warnings) == (at, ())


def test_a_mass_called_m_is_refused_among_metres():
    assert "is a metre" in only_fault(loads=point("m*g"))


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ({"loads": point("5 kN/2 m")}, "read as `5/2 kN m`"),
        ({"loads": spread("2/x kN/m")}, "`2/x kN/m` cannot be integrated"),
        ({"loads": spread("2x/(1 + x) kN/m")}, "read as `2*x/(1 + x) kN/m`"),
        ({"find": "[slope at 3(2 m + 1 m)]"}, "read as `3*(2 m + 1 m)`, lies beyond"),
    ],
)
def test_a_fault_shows_how_the_formula_was_read(keys, shown):
    assert shown in only_fault(**keys)


@pytest.mark.parametrize(
    ("keys", "text", "at"),
    [
        (OVERHANG, "midspan", 4),
        (OVERHANG, "the centre of the span", 4),
        (OVERHANG, "quarter span", R(5, 2)),
        (OVERHANG, "middle", 5),
        (TWO_SPANS, "midspan", 5),
        (TWO_SPANS, "the middle of the second span", 7),
        ({"supports": "[{type: fixed, at: 0}]"}, "midspan", 3),
        ({"supports": "[{type: fixed, at: 0}, {type: roller, at: midspan}]"}, "midspan", 3),
    ],
)
def test_midspan_is_the_middle_of_the_span(keys, text, at):
    assert span(**keys, find=f"[slope at {text}]").find[0].at == at


@pytest.mark.parametrize(
    ("keys", "limit", "bounds"),
    [
        (TWO_SPANS, "max deflection: span/200", {(0, 4): R(1, 50), (4, 10): R(3, 100)}),
        (
            OVERHANG | {"find": "[slope at L/2]"},
            "max deflection: L/200",
            {(0, 1): R(1, 200), (1, 7): R(3, 100), (7, 10): R(3, 200)},
        ),
        (TWO_SPANS, "max deflection from 3 m to 5 m: span/200", {(3, 4): R(1, 50), (4, 5): R(3, 100)}),
        (TWO_SPANS, "max deflection in the first span: span/200", {(0, 4): R(1, 50)}),
        (OVERHANG, "deflection at right: span/200", {None: R(3, 200)}),
    ],
)
def test_each_span_is_held_to_its_own_length(keys, limit, bounds):
    limits = span(**keys, limits=f"{{{limit}}}").limits
    assert {item.quantity.stretch: item.bound for item in limits} == bounds
    assert {(item.quantity.text, item.span_ratio) for item in limits} == {(limit.partition(":")[0], 200)}


def test_length_in_a_limit_is_the_whole_beams():
    (limit,) = span(**TWO_SPANS, limits="{max deflection: length/200}").limits
    assert (limit.bound, limit.quantity.stretch) == (R(1, 20), None)


@pytest.mark.parametrize(
    ("keys", "claim", "value", "direction"),
    [
        (SYMBOLIC, "position of max moment: 2/3L", 2 * L / 3, None),
        (SYMBOLIC, "max moment: 1/4PL", P * L / 4, None),
        (SYMBOLIC, "max moment: P/4L", P / (4 * L), None),
        (OVERHANG, "position of max moment: midspan", 4, None),
        (OVERHANG, "position of max moment: 2 m from the right", 8, None),
        ({}, "slope at left: 5.10^-3 rad", R(1, 200), None),
        ({}, "max deflection in mm: 5 down", R(1, 200), "down"),
        ({"beam": "{length: 6 m, section: {diameter: 9 cm}}"}, "max stress: 2 MPa (C)", 2000, "compression"),
    ],
)
def test_claims_are_read_in_the_same_way(keys, claim, value, direction):
    problem = span(**keys, answers=f"\n  {claim}")
    claimed = read_claim(problem, problem.answers[0])
    assert (claimed.value, claimed.direction) == (value, direction)


@pytest.mark.parametrize("name", ["P", "W", "F1", "Q"])
def test_a_load_in_an_assumption_is_its_size_and_not_its_position(name):
    problem = span(loads=point(name), assume=f"[{name} < 7 kN]", find=f"[deflection under {name}]")
    assert (problem.assume[0].lesser, problem.find[0].at) == (symbol(name), 3)


@pytest.mark.parametrize(
    ("keys", "bound"),
    [
        ({}, R(1, 36)),
        ({"given": "{L: 10 m}"}, L / 360),
        ({"beam": "{length: L}", "given": "{L: 10 m}"}, L / 360),
    ],
)
@pytest.mark.parametrize("layout", [OVERHANG, TWO_SPANS])
def test_l_in_a_limit_is_the_whole_length_with_a_warning(layout, keys, bound):
    problem = span(**layout | keys, limits="{max deflection: L/360}")
    assert [limit.bound for limit in problem.limits] == [bound]
    assert "write `span`" in warnings_of(problem)
