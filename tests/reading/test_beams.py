"""Stiffness, loads, given values and geometry."""

from itertools import combinations, product

import pytest
from beamsheet.loads.concentrated import Couple, PointLoad
from beamsheet.loads.distributed import DistributedLoad
from beamsheet.model.beam import symbol
from beamsheet.model.errors import ProblemError
from beamsheet.reading import read_mapping
from support.problem_texts import IN_SYMBOLS, only_fault, point, span, spread
from sympy import Matrix, pi
from sympy import Rational as R

E, I, EI, L, P, a, b = map(symbol, ["E", "I", "EI", "L", "P", "a", "b"])  # noqa: E741
SQUARE = "section: {shape: rectangle, width: 100 mm, depth: 100 mm}"
SQUARE_I = R(1, 120_000)
LIMITED = {"limits": "{max deflection: 5 mm}"}
TWO_SYMBOLS = {"beam": "{length: L}", "loads": "[{type: point, value: P, at: a}, {type: point, value: P, at: b}]"}


@pytest.mark.parametrize(
    ("stiffness", "keys", "rigidities"),
    [
        ("", {}, [EI]),
        ("", {"given": "{E: 200 GPa, I: 5 cm^4}"}, [E * I]),
        ("", {"given": "{E: 200 GPa}", "solve_for": "I"} | LIMITED, [E * I]),
        ("E: 200 GPa", {}, [200_000_000 * I]),
        ("E: 200 GPa", {"solve_for": "EI"} | LIMITED, [EI]),
        ("I: 2 m^4", {}, [2 * E]),
        (SQUARE, {}, [E * SQUARE_I]),
        ("E: 1 GPa, section: {shape: circle, diameter: 2 m}", {}, [250_000 * pi]),
        ("EI: 2EI", {"given": "{E: 200 GPa, I: 5 cm^4}"}, [2 * E * I]),
        ("segments: [{from: 2 m, to: 4 m, EI: 2EI}]", {}, [EI, 2 * EI, EI]),
        ("segments: [{to: 4 m, I: 2I}]", {}, [2 * E * I, E * I]),
        ("EI: 5 kN m^2, segments: [{from: 4 m, EI: 2EI}, {to: 4 m, EI: EI}]", {}, [5, 10]),
        ("E: 1 GPa, I: 2 m^4, segments: [{to: 4 m, I: 2I}]", {}, [4_000_000, 2_000_000]),
        (f"E: 12 GPa, {SQUARE}, segments: [{{from: 4 m, E: 24 GPa}}]", {}, [100, 200]),
        ("E: E1, I: I, segments: [{from: 4 m, E: 2E1}]", {}, [symbol("E1") * I, 2 * symbol("E1") * I]),
        ("segments: [{to: 2 m, EI: 1 kN m^2}, {from: 2 m, EI: 2 kN m^2}]", {}, [1, 2]),
        ("EI: EI1, segments: [{from: 4 m, EI: 2EI2}]", {}, [symbol("EI1"), 2 * symbol("EI2")]),
    ],
)
def test_rigidity(stiffness, keys, rigidities):
    problem = span(beam=f"{{length: 6 m, {stiffness}}}", **keys)
    segments = problem.beam.segments
    assert [segment.rigidity for segment in segments] == rigidities
    assert [0, *(segment.end for segment in segments)] == [*(segment.start for segment in segments), 6]
    assert set(problem.dimensions) == set().union(*(segment.rigidity.free_symbols for segment in segments))


@pytest.mark.parametrize(
    ("density", "weight"), [("1000 kg/m^3", R(981, 100)), ("24 kN/m^3", 24), ("2.5 t/m^3", R("24.525"))]
)
def test_density_is_a_mass_or_a_weight(density, weight):
    beam = span(beam=f"{{length: 6 m, density: {density}, {SQUARE}}}").beam
    assert beam.density * beam.gravity == weight


def test_tf_may_be_a_flange():
    section = span(beam="{length: 6 m, section: {shape: tee, width: b, depth: 9tf, flange: tf, web: tw}}").beam
    assert section.segments[0].section.sizes["depth"] == 9 * symbol("tf")


def test_loads_and_their_signs():
    problem = span(
        loads="""
  - {type: point, value: 2 kN, at: 1 m, direction: up}
  - {type: couple, value: 3 kN m, at: 2 m, direction: counterclockwise}
  - {type: udl, value: [0, 4 kN/m], to: 3 m, direction: up}
  - {type: udl, total: 8 kN, from: 2 m}
  - {type: point, value: −5 kN, at: 1 m}
  - {type: point, value: -6 kN, at: 1 m, direction: up}"""
    )
    assert problem.beam.loads == (
        PointLoad(-2, 1),
        Couple(-3, 2),
        DistributedLoad(0, 3, 0, -4),
        DistributedLoad(2, 6, 2, 2, total=8),
        PointLoad(-5, 1),
        PointLoad(6, 1),
    )
    assert [(item.place.line, item.message.split(";")[0][-7:]) for item in problem.warnings] == [
        (8, "acts up"),
        (9, "ts down"),
    ]


def test_supports_are_sorted_and_keep_their_typed_position():
    supports = """
  - {type: spring, at: B + 1 m, stiffness: 2 N/mm, settlement: 5 mm}
  - {type: pinned, at: A, rotational_stiffness: 4 kN m/rad}"""
    pin, spring = span(supports=supports, points="{B: A + 400 cm, A: left}").beam.supports
    assert (pin.kind, pin.at, pin.typed_at, pin.rotational_stiffness) == ("pin", 0, "A", 4)
    assert (spring.at, spring.typed_at, spring.stiffness, spring.settlement) == (5, "B + 1 m", 2, R(1, 200))


def test_given_values_are_resolved():
    problem = span(**IN_SYMBOLS, given="{a: L - b, b: L/4, L: 400 cm, P: 2 kN}", units="{length: m}")
    assert problem.given == {a: 3, b: 1, L: 4, P: 2}
    assert problem.beam.loads == (PointLoad(P, a),)


@pytest.mark.parametrize("assume", ["[a < b]", "[b > a]", "[a < L/2 < b]", "a ≤ b", "['a < middle, b > middle']"])
def test_assumptions_settle_the_order(assume):
    assert span(**TWO_SYMBOLS, assume=assume).assume[0].lesser == a


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"beam": "{length: 0}"}, "is zero"),
        ({"beam": "{length: -6 m}"}, "is negative"),
        ({"beam": "{length: 6 m, EI: 0 kN m^2}"}, "must be positive"),
        ({"beam": "{length: 6 m, EI: 5}"}, "has no unit"),
        ({"beam": "{length: 6 m, EI: 5 kN m^2, E: E, I: I}"}, "given twice"),
        ({"beam": f"{{length: 6 m, I: I, {SQUARE}}}"}, "keep one"),
        ({"beam": "{length: 6 m, EI: EI (1 + x/L)}"}, "use `segments`"),
        ({"beam": "{length: 6 m, density: 7850 kg/m^3}"}, "give a `section`"),
        ({"beam": "{length: 6 m, section: {shape: tube, outer: 40 mm, inner: 8 cm}}"}, "must be less than `outer`"),
        ({"beam": "{length: 6 m, section: {shape: box, width: b, depth: 2b, thickness: b}}"}, "half of `width`"),
        ({"beam": "{length: 6 m, segments: [{to: 4 m, EI: B}, {from: 3 m, EI: C}]}"}, "overlaps"),
        ({"beam": "{length: 6 m, EI: 5 kN m^2, segments: [{to: 4 m, I: 2 m^4}]}"}, "its own `EI`"),
        ({"loads": "[{type: point, value: 1 kN, at: 7 m}]"}, "3:40: `7 m` lies beyond the right end"),
        ({"loads": "[{type: point, value: 1 kN, at: -1 m}]"}, "lies left of the beam"),
        ({"loads": "[{type: point, value: 1 kN, at: C}]"}, "no point is named `C`"),
        ({"loads": "[{type: point, value: 1 kN, at: midle}]"}, "did you mean `middle`?"),
        ({"loads": spread("1 kN/m", ", from: 4 m, to: 2 m")}, "does not run from left to right"),
        ({"loads": "[{type: udl, total: 1 kN, from: 2 m, to: 200 cm}]"}, "does not run from left to right"),
        ({"supports": "[{type: pin, at: 0}, {type: fixed, at: left}]"}, "two supports at"),
        ({"supports": "[{type: fixed, at: 0}, {type: spring, at: 2 m}]"}, "a spring needs"),
        ({"supports": "[{type: pin, at: 0}, {type: guided, at: 6 m, settlement: 1 mm}]"}, "free to move vertically"),
        ({"supports": "[{type: pin, at: 2 m}]"}, "it can turn about `2 m`"),
        ({"supports": "[{type: guided, at: 0}]"}, "it can move up and down"),
        ({"supports": "[]"}, "mechanism"),
        ({"hinges": "[2 m]"}, "the part from `0` to `6 m` can fold at its hinge"),
        ({"supports": "[{type: fixed, at: 0}]", "hinges": "[2 m]"}, "from `2 m` to `6 m` can turn about `2 m`"),
        ({"hinges": "[right]"}, "is at an end"),
        ({"hinges": "[2 m, 2 m]"}, "two hinges"),
        ({"supports": "[{type: fixed, at: 2 m}]", "hinges": "[2 m]"}, "resists rotation"),
        (
            {
                "supports": "[{type: fixed, at: 0}, {type: pin, at: 6 m}]",
                "hinges": "[2 m]",
                "loads": "[{type: moment, value: 1 kN m, at: 2 m, direction: cw}]",
            },
            "couple is on the hinge",
        ),
        (TWO_SYMBOLS, "the order of `a` and `b` is not known; add `assume: [a < b]`"),
        (IN_SYMBOLS | {"find": "[slope at middle]"}, "`assume: [a < middle]`"),
        (IN_SYMBOLS | {"points": "{B: L/3}"}, "`assume: [a < L/3]`"),
        (TWO_SYMBOLS | {"assume": "[a < b, b < a]"}, "`b < a` cannot hold"),
        (TWO_SYMBOLS | {"assume": "[a < b]", "given": "{a: 2, b: 2}"}, "cannot hold"),
        (TWO_SYMBOLS | {"assume": "[a = b]"}, "not an inequality"),
        (TWO_SYMBOLS | {"assume": "[a < c]"}, "`c` is not a symbol"),
        (IN_SYMBOLS | {"given": "{L: 2a, a: L/2}"}, "circular"),
        (IN_SYMBOLS | {"given": "{L: 4 m, a: 2}"}, "has no unit"),
        (IN_SYMBOLS | {"given": "{L: 4 m, a: 5 m}"}, "beyond the right end"),
        (IN_SYMBOLS | {"given": "{P: -5 kN}"}, "symbols are positive"),
        (IN_SYMBOLS | {"given": "{P: 5 m}"}, "must be a force"),
        ({"given": "{EI: 5 MN m^2, E: 200 GPa, I: 5 mm^4}"}, "E times I"),
        ({"beam": "{length: 6 m, E: E, I: I}", "given": "{EI: 5 MN m^2}"}, "E times I"),
        ({"hinges": "[{at: 0}]"}, "is at an end"),
        ({"given": "{m: 5 kg}"}, "reserved"),
        ({"given": "{w0: 1, w_0: 2}"}, "given twice"),
        ({"points": "{A: B, B: A}"}, "circular"),
        ({"solve_for": "EI"}, "needs a limit"),
        ({"solve_for": "B"} | LIMITED, "nothing on the beam depends on `B`"),
        ({"solve_for": "P", "loads": point("P"), "given": "{P: 1 kN}"} | LIMITED, "both given and"),
        ({"beam": "{length: 6 m, EI: 5 kN m^2}", "solve_for": "EI"} | LIMITED, "nothing on the beam depends"),
    ],
)
def test_an_impossible_beam_is_refused(keys, words):
    assert words in only_fault(**keys)


def can_move(kinds, hinges):
    """Whether some rigid motion a + b x + sum of c <x - hinge> satisfies every support."""
    rows = [[1, at, *(max(at - h, 0) for h in hinges)] for at, kind in kinds.items() if kind in ("pin", "fixed")]
    rows += [[0, 1, *(int(at > h) for h in hinges)] for at, kind in kinds.items() if kind in ("guided", "fixed")]
    return not rows or Matrix(rows).rank() < 2 + len(hinges)


@pytest.mark.parametrize("hinges", [(), *combinations((1, 2, 4), 1), *combinations((1, 2, 4), 2), (1, 2, 4)])
def test_mechanisms_are_those_that_linear_algebra_finds(hinges):
    every = (None, "pin", "fixed", "guided")
    for chosen in product(every, (None, "pin"), every[:2] + every[3:], every[:3]):
        kinds = {at: kind for at, kind in zip((0, 2, 3, 5), chosen, strict=True) if kind}
        supports = [{"type": kind, "at": at} for at, kind in kinds.items()]
        try:
            read_mapping({"beam": {"length": 5}, "supports": supports, "hinges": hinges}).problem()
            refused = False
        except ProblemError as error:
            refused = "mechanism" in str(error)
        assert refused == can_move(kinds, hinges), kinds


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"beam": "{length: 6 m, E: 200 Pa}"}, "`200 Pa` is very small for `E`"),
        ({"beam": "{length: 6 m, E: E}", "given": "{E: 200 MPa}"}, "`200 MPa` is very small"),
        ({"beam": "{length: 6 m, I: 84e6 m^4}"}, "very large"),
        ({"beam": "{length: 6 m, EI: 200 mN m^2}"}, "millinewton"),
        ({"beam": "{length: 6 m, section: {shape: circle, diameter: 80 m}}"}, "more than the beam's length"),
        ({"beam": "{length: 6 m, E: steel}"}, "read as one symbol"),
        ({"beam": "{length: 6000 mm}", "loads": spread("2x kN/m")}, "counted in mm"),
        ({"beam": "{length: L}", "given": "{l: 4 m}"}, "never used"),
        ({"loads": "[]"}, "nothing loads"),
    ],
)
def test_a_likely_slip_gets_a_warning(keys, words):
    (warning,) = span(**keys).warnings
    assert words in warning.message
