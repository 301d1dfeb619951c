"""Other layouts of a problem file. Each must say just what the usual layout says."""

from contextlib import suppress

import pytest
from beamsheet import ProblemError
from beamsheet.reading import read_mapping, read_text
from hypothesis import given, settings
from hypothesis import strategies as st
from support.problem_texts import only_fault, problem_in, span, span_text, without_places
from sympy import Rational as R

POINT = "{type: point, value: 10 kN, at: 2 m}"
RISING = "{type: distributed, value: [0, 6 kN/m], from: 1 m, to: 4 m}"
PART = "{type: distributed, value: 2 kN/m, from: 1 m, to: 3 m}"


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        *[(text, POINT) for text in ("10 kN at 2 m", "{force: 10 kN, x: 2 m}", "{P1: " + POINT + "}")],
        ("{value: 10 kN up, at: 2 m}", "{type: point, value: 10 kN, at: 2 m, direction: up}"),
        ("15 kNm clockwise at 2 m", "{type: moment, value: 15 kN m, at: 2 m, direction: cw}"),
        *[(f"{{type: udl, value: 2 kN/m, at: {at}}}", PART) for at in ("1-3 m", "1 to 3 m", "1 m, to: 3 m")],
        ("{type: udl, value: 2 kN/m, from: 1 m, span: 2 m}", PART),
        *[
            (f"{{type: udl, value: 2 kN/m, {where}}}", f"{{type: udl, value: 2 kN/m, {usual}}}")
            for where, usual in [
                ("at: whole span", "from: 0"),
                ("over: entire length", "from: 0"),
                ("length: 6 m", "from: 0"),
                ("over: left half", "to: 3 m"),
                ("over: last 2 m", "from: 4 m"),
            ]
        ],
        ("{type: udl, value: 4 kPa, spacing: 0.5 m, over: 1 m - 3 m}", PART),
        ("{type: point, value: 10 kN, at: 2 m from left}", POINT),
        ("{type: udl, value: 2 kN/m over 1-3 m}", PART),
        ("{type: udl, value: 3 kN total}", "{type: udl, total: 3 kN}"),
        ("{type: live load, value: 10 kN, at: 2 m}", POINT),
        ("{type: point, value: 10 kN, at: third points}", f"{POINT}, {POINT.replace('2 m', '4 m')}"),
        ("{type: triangular, value: 6 kN/m at right, from: 1 m, to: 4 m}", RISING),
        ("udl of 2 kN/m from 1 m to 3 m", PART),
        ("{type: udl, w: 2 kN/m, start: 1 m, end: 3 m}", PART),
        ("{type: udl, value: 2 kN per metre run, over: [1 m, 3 m]}", PART),
        ("{type: udl, value: 2 kN/m, from: 1 m, length: 2 m}", PART),
        ("{type: triangular, value: 6 kN/m, peak: right, from: 1 m, to: 4 m}", RISING),
        ("{type: triangular, peak: 6 kN/m, peak_at: 4 m, from: 1 m, to: 4 m}", RISING),
        ("{type: triangular, max: 6 kN/m, zero_at: 1 m, from: 1 m, to: 4 m}", RISING),
        ("{type: triangular, total: 9 kN, direction: increasing, from: 1 m, to: 4 m}", RISING),
        ("{type: linear, from: {at: 1 m, value: 0}, to: {at: 4 m, value: 6 kN/m}}", RISING),
        ("{type: trapezoidal, value: 0, end_value: 6 kN/m, from: 1 m, to: 4 m}", RISING),
        ("{type: uvl, value: 0 to 6 kN/m, from: 1 m, to: 4 m}", RISING),
        ("{type: trapezoidal, start: 0, end: 6 kN/m, from: 1 m, to: 4 m}", RISING),
        ("{type: linear, start: 1 m, end: 4 m, w1: 0, w2: 6 kN/m}", RISING),
        (
            "{type: triangular, value: 6 kN/m, peak_at: middle, from: 2 m}",
            "{type: udl, value: [0, 6 kN/m], from: 2 m, to: 4 m}, {type: udl, value: [6 kN/m, 0], from: 4 m}",
        ),
        ("{type: point, value: 100 kg, at: 2 m}", "{type: point, value: 981 N, at: 2 m}"),
        ("{type: point, value: 100 kg * 9.8 m/s^2, at: 2 m}", "{type: point, value: 980 N, at: 2 m}"),
        ("{type: udl, value: 2 t/m}", "{type: udl, value: 19.62 kN/m}"),
        ("{type: udl, value: 2 k/ft, to: 3 ft}", "{type: udl, value: 2 kip/ft, to: 3 ft}"),
        ("{type: self weight, value: 3 kN}", "{type: udl, total: 3 kN}"),
        ("{type: point, value: 7,5 kN, at: 2,5 m}", "{type: point, value: 7.5 kN, at: 2.5 m}"),
        ("{type: point, value: 31,400 pounds, at: 2 m}", "{type: point, value: 31400 lb, at: 2 m}"),
        ("{type: udl, value: [2,5 kN/m, 4 kN/m]}", "{type: udl, value: [2.5 kN/m, 4 kN/m]}"),
    ],
)
def test_a_load(text, usual):
    assert span(loads=f"[{text}]").beam == span(loads=f"[{usual}]").beam


@pytest.mark.parametrize(
    ("text", "supports"),
    [
        ("beam: {length: 6 m, type: simply supported beam}", [("pin", 0), ("roller", 6)]),
        ("beam: {L: 6 m, type: cantilever}", [("fixed", 0)]),
        ("span: 6 m\nsupports: propped cantilever", [("fixed", 0), ("roller", 6)]),
        ("beam: {spans: [2 m, 4 m]}", [("pin", 0), ("roller", 2), ("roller", 6)]),
        ("beam: {spans: [2 m, 4 m]}\nsupports: [fixed, roller, free]", [("fixed", 0), ("roller", 2)]),
        ("beam: 6 m\nsupports: {left: free, right: clamped}", [("fixed", 6)]),
        ("beam: 6 m\nsupports: [hinge at 0, roller at end]", [("pin", 0), ("roller", 6)]),
        ("beam: 6 m\npoints: {A: 1 m, B: 5 m}\nsupports: {A: pin, B: roller}", [("pin", 1), ("roller", 5)]),
    ],
)
def test_supports(text, supports):
    assert [(support.kind, support.at) for support in problem_in(text).beam.supports] == supports


@pytest.mark.parametrize(
    ("keys", "usual"),
    [
        ({"beam": "{length: 6 m, EI: constant}"}, {}),
        ({"beam": "{length: 6 m, material: oak, E: 9 GPa}"}, {"beam": "{length: 6 m, E: 9 GPa}"}),
        (
            {"beam": "{length: 6 m, EI: 1, segments: [{to: 2 m, EI: 3}]}"},
            {"beam": "{length: 6 m, EI: EI, segments: [{to: 2 m, EI: 3EI}]}"},
        ),
        (
            {"beam": "{length: 6 m, b: 5 cm, height: 9 cm}"},
            {"beam": "{length: 6 m, section: {shape: rectangle, width: 5 cm, depth: 9 cm}}"},
        ),
        (
            {"beam": "{length: 6 m, section: {type: pipe, OD: 9 cm, wall: 1 cm}}"},
            {"beam": "{length: 6 m, section: {D: 9 cm, d: 7 cm}}"},
        ),
        (
            {"beam": "{length: 6 m, section: {radius: 4 cm}}", "loads": "[{type: self weight, density: 77 kN/m^3}]"},
            {"beam": "{length: 6 m, section: {shape: circle, diameter: 8 cm}, density: 77 kN/m^3}", "loads": "[]"},
        ),
        (
            {"supports": "[{type: fixed, at: 0}, {type: internal hinge, at: 2 m, name: B}, {type: pin, at: 6 m}]"},
            {"supports": "[{type: fixed, at: 0}, {type: pin, at: 6 m}]", "hinges": "[B]", "points": "{B: 2 m}"},
        ),
        (
            {"beam": "{length: L = 6 m}", "loads": "[{type: point, value: P = 5 kN, at: L/3}]"},
            {"beam": "{length: L}", "loads": "[{type: point, value: P, at: L/3}]", "given": "{L: 6 m, P: 5 kN}"},
        ),
        ({"title": "Q1: Euler's beam"}, {"title": '"Q1: Euler\'s beam"'}),
        (
            {"supports": "[{type: fixed, at: 0, sinks: 2 mm up}]"},
            {"supports": "[{type: fixed, at: 0, settlement: -2 mm}]"},
        ),
        ({"units": "N, mm"}, {"units": "{force: N, length: mm}"}),
    ],
)
def test_a_problem_and_its_homework_copy(keys, usual):
    (source,) = read_text(span_text(**keys))
    assert (
        without_places(source.problem())
        == without_places(problem_in(source.as_yaml()))
        == without_places(span(**usual))
    )


def pasted(fault):
    return [part for part in fault.split("`")[1::2] if ": " in part]


def test_a_triangle_with_no_peak_offers_a_line_for_each():
    lines = pasted(only_fault(loads="[{type: triangular, value: 6 kN/m, to: 4 m}]"))
    shapes = [[(load.first, load.last, load.end) for load in span(loads=f"[{line}]").beam.loads] for line in lines]
    assert shapes == [[(0, 6, 4)], [(6, 0, 4)], [(0, 6, 2), (6, 0, 4)]]


def test_an_inner_hinge_offers_a_line_for_each_meaning():
    fault = only_fault(supports="[{type: fixed, at: 0}, {type: hinge, at: 2 m}, {type: roller, at: 6 m}]")
    assert pasted(fault) == ["hinges: [2 m]", "{type: pin, at: 2 m}"]


def test_a_material_offers_its_moduli():
    lines = pasted(only_fault(beam="{length: 6 m, material: mild steel}"))
    moduli = [span(beam=f"{{length: 6 m, {line}}}").beam.segments[0].modulus / 10**6 for line in lines]
    assert [round(modulus) for modulus in moduli] == [200, 210, 200]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"loads": "[{type: trapezoidal, value: 2 kN/m}]"}, "at each end"),
        ({"loads": "[{type: self weight}]"}, "`density: 7850 kg/m^3`"),
        ({"loads": "[{type: udl, value: 4 kN/m, at: 2 m, length: 1 m}]"}, "does not give both ends"),
        ({"loads": "[{type: udl, value: 4 kN/m, span: 2 m}]"}, "`from: 0, length: 2 m`"),
        ({"loads": "[{type: udl, value: 40 kN}]"}, "`total`"),
        ({"loads": "[{type: point, value: 1,200 N, at: 1 m}]"}, "could mean 1200 or 1.2"),
        ({"beam": "{length: 6 m, type: fixed}"}, "not those of a fixed beam"),
        ({"beam": "{length: 6 m, type: overhanging}", "supports": ""}, "does not say where"),
        ({"supports": "[{type: fixed, at: 0, name: A}]", "points": "{A: 1 m}"}, "already names"),
        ({"loads": "[{type: triangular, value: [0, 2 kN/m], peak_at: left}]"}, "goes with one"),
        ({"notes": "from the exam"}, "put `#` before it"),
        ({"points": "{2: 1 m}"}, "begin a point's name with a letter"),
    ],
)
def test_what_is_open_is_refused(keys, words):
    assert words in only_fault(**keys)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (span_text(loads="[{type: mass, value: 75 kg, at: 1 m}]"), "9.81"),
        ("beam: {length: 6, type: cantilever}\nloads: [{mass: 75, at: 6}]", "taken as a force"),
        ("beam: {length: 6, type: cantilever}\nloads: [{type: point, value: 5, at: 0}]", "on the cantilever's wall"),
        (span_text(find="[position of max moment from left support]"), "from the left end of the beam"),
        (span_text(supports="[pin at 0, pin at 4 m]", loads="[2 kN/m over the span]"), "leaving out the overhang"),
        (span_text(beam="{length: 6 m, section: 50 x 150 mm}"), "width: 50 mm, depth: 150 mm"),
    ],
)
def test_what_is_assumed_is_warned_of(text, words):
    (warning,) = problem_in(text).warnings
    assert words in warning.message


def test_a_hinge_that_cannot_be_a_joint_is_a_pin():
    beam = span(supports="[{type: hinge, at: 1 m}, {type: roller, at: 5 m}]").beam
    assert ([support.kind for support in beam.supports], beam.hinges) == (["pin", "roller"], ())


def test_a_load_may_be_measured_from_a_letter_of_the_sheet():
    assert span(loads="[{type: point, value: 5 kN, at: 2 m from A}]").beam.loads[0].at == 2


def test_a_mass_may_be_given():
    problem = span(loads="[{type: point, value: M, at: 1 m}]", given="{M: {from: 100 kg, to: 200 kg, step: 50 kg}}")
    assert problem.beam.loads[0].value.subs(problem.given) * problem.units.force.size == R(981)


WORDS = "type name at value peak start end over length spans section material a A 1 2 4 x L pin hinge udl self weight"
TEXTS = [*WORDS.split(), "", "triangular", "2 m", "P = 1", "0 to 1", "pin at 0", "midspan", "1 m from B", "R_B", "(a)"]
nodes = st.recursive(
    st.sampled_from(TEXTS),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(TEXTS), inner, max_size=4),
    max_leaves=6,
)


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.sampled_from(["beam", "supports", "hinges", "loads", "points", "given", "units", "find", "limits"]), nodes)
def test_any_layout_is_read_or_refused_and_what_is_read_can_be_written(key, node):
    source, problem = read_mapping({"beam": {"length": "L", "type": "cantilever"}, key: node}), None
    with suppress(ProblemError):
        problem = source.problem()
    assert problem is None or without_places(problem_in(source.as_yaml())) == without_places(problem)


@pytest.mark.parametrize("places", ["both ends", "[0, 6 m]"])
def test_equal_supports_may_share_an_entry(places):
    supports = span(supports=f"[{{type: fixed, at: {places}}}]").beam.supports
    assert [(support.kind, support.at) for support in supports] == [("fixed", 0), ("fixed", 6)]


@pytest.mark.parametrize("sizes", ["width: 225 mm, thickness: 50 mm", "thickness: 225 mm, depth: 50 mm"])
def test_the_thickness_of_a_plank_is_the_size_that_is_not_given(sizes):
    ours, usual = (
        span(beam=f"{{length: 6 m, E: 10 GPa, section: {{shape: rectangle, {text}}}}}")
        for text in (sizes, "width: 225 mm, depth: 50 mm")
    )
    assert without_places(ours) == without_places(usual)


@pytest.mark.parametrize("words", ["hinge force", "force in the hinge"])
def test_the_force_in_a_hinge_is_the_shear_there(words):
    keys = {"supports": "[{type: fixed, at: 0}, {type: roller, at: 6 m}]", "hinges": "[4 m]"}
    assert span(find=f"[{words}]", **keys).find == span(find="[shear at 4 m]", **keys).find
