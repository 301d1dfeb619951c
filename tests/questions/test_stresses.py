"""Stresses within sections, against closed forms, published answers and direct integration."""

import random
from math import pi, sqrt

import beamsheet
import pytest
import sympy
from beamsheet import ProblemError
from support.audit import audit
from support.strips import Piece, Strips

INCH, KIP = 0.0254, 4448.2216152605
KSI = KIP / INCH**2
TEE = {"shape": "tee", "width": "9 in", "depth": "6 in", "flange": "1.5 in", "web": "3 in"}
RECTANGLE = {"width": "100 mm", "depth": "200 mm"}


def built_up(*parts):
    """In mm."""
    lengths = ("width", "depth", "top", "offset", "diameter", "outer", "inner")
    sized = [p if isinstance(p, str) else {k: f"{v} mm" if k in lengths else v for k, v in p.items()} for p in parts]
    return {"shape": "built-up", "parts": sized}


def board(width, depth, **keys):
    return {"width": width, "depth": depth, **keys}


def alone(section, *find, moment="10 kN m", shear="30 kN", **keys):
    return {"section": section, "actions": {"moment": moment, "shear": shear}, "find": list(find), **keys}


def span(section, *find, length="4 m", roller=None, load="6 kN/m", beam=(), **keys):
    return {
        "beam": {"length": length, **({"section": section} if section else {}), **dict(beam)},
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": roller or length}],
        "loads": [{"type": "distributed", "value": load}],
        "find": list(find),
        **keys,
    }


def solved(problem, method=None):
    """With its sheet audited at every level."""
    solution = beamsheet.solve(problem, method)
    for detail in ("brief", "standard", "full"):
        audit(solution, detail)
    assert solution.render("md")
    return solution


NAILED = built_up(board(140, 60), board(50, 200), board(140, 60))
NAILED_I = (140 * 320**3 - 90 * 200**3) / 12
FLITCH = built_up(board(100, 200, E="10 GPa"), board(10, 100, top=50, offset=55, pair=True, E="200 GPa"))
FLITCH_I = (100 * 200**3 + 20 * 20 * 100**3) / 12
CROSS = built_up(board(20, 60), board(200, 40), board(20, 60))
CROSS_I = (20 * 160**3 + 180 * 40**3) / 12
# The tee's I is 86.0625 in⁴, and its centroid 2.25 in down. The left reaction is 3.75 kip; moments are in kip in.
OVERHUNG = {"length": "10 ft", "roller": "8 ft", "load": "1 kip/ft"}
SAGGING, HOGGING = 3.75**2 / 2 * 12, 24

CASES = {
    "tee": (
        alone(TEE, moment="50 kip in"),
        {
            "area": 27 * INCH**2,
            "centroid": 2.25 * INCH,
            "section modulus": 86.0625 / 3.75 * INCH**3,
            "stress at top": -50 * 2.25 / 86.0625 * KSI,
            "stress at bottom": 50 * 3.75 / 86.0625 * KSI,
            "stress at depth 1.5 in": -50 * 0.75 / 86.0625 * KSI,
            "stress at the neutral axis": 0,
            "max compressive stress": 50 * 2.25 / 86.0625 * KSI,
        },
    ),
    "hogging": (alone(RECTANGLE, moment="10 kN m hogging"), {"stress at top": 15e6, "max stress": 15e6}),
    "rectangle": (
        alone(RECTANGLE),
        {"max shear stress": 2.25e6, "shear stress at depth 50 mm": 0.75 * 2.25e6, "shear stress at top": 0},
    ),
    "square": (alone({"shape": "square", "side": "100 mm"}), {"max stress": 60e6}),
    "circle": (
        alone({"diameter": "100 mm"}),
        {"max shear stress": 4e4 / (pi * 0.0025), "shear stress at depth 20 mm": 0.64 * 4e4 / (pi * 0.0025)},
    ),
    "tube": (
        alone({"outer": "100 mm", "inner": "80 mm"}),
        {"max shear stress": 4e4 / (pi * 9e-4) * (25 + 20 + 16) / (25 + 16)},
    ),
    "triangle": (
        alone({"shape": "triangle", "width": "60 mm", "depth": "90 mm"}),
        {
            "max shear stress": 1.5 * 3e4 / 0.0027,
            "shear stress at the neutral axis": 4e4 / 0.0027,
            "max stress": 24e4 / (0.06 * 0.09**2),
            "stress at bottom": 12e4 / (0.06 * 0.09**2),
        },
    ),
    "channel": (
        alone({"shape": "channel", "width": "80 mm", "depth": "200 mm", "flange": "10 mm", "web": "6 mm"}),
        {"shear stress at depth 10 mm": 3e10 * 800 * 95 / 6 / ((80 * 200**3 - 74 * 180**3) / 12)},
    ),
    "cross": (alone(CROSS), {"max shear stress": 3e10 * 1200 * 50 / (CROSS_I * 20)}),
    "nailed": (
        alone(NAILED, shear="4500 N", fasteners={"capacity": "1500 N", "per_row": 2, "depth": "60 mm"}),
        {"shear flow at depth 60 mm": 4.5e6 * 8400 * 130 / NAILED_I, "fastener spacing": 0.196760277},
    ),
    "held part": (
        span(NAILED, fasteners={"capacity": "1 kN", "part": 3}),
        {"fastener spacing": NAILED_I / (12e3 * 8400 * 130), "fastener spacing at 1 m": NAILED_I / (6e3 * 8400 * 130)},
    ),
    "timber on steel": (  # Gere, Mechanics of Materials, example 6-1: 1310 and 7620 psi.
        alone(
            {"parts": [board("4 in", "6 in", E="1500 ksi"), board("4 in", "0.5 in", E="30000 ksi")]}, moment="60 kip in"
        ),
        {"stress at top": -8999642.66, "stress at bottom": 52544497.5, "max stress": 52544497.5},
    ),
    "flitch": (
        span(FLITCH),
        {
            "max stress in part 1": 12e12 * 100 / FLITCH_I,
            "max stress in part 2": 12e12 * 20 * 50 / FLITCH_I,
            "stress at middle at depth 50 mm": -12e12 * 20 * 50 / FLITCH_I,
            "deflection at middle": -5 * 6e3 * 256 / (384 * 1e10 * FLITCH_I * 1e-12),
        },
    ),
    "insert": (
        alone(built_up(board(120, 200, E="10 GPa"), board(20, 100, hole=True), board(20, 100, top=50, E="200 GPa"))),
        {"I": (120 * 200**3 + 19 * 20 * 100**3) / 12e12, "area": 0.024},
    ),
    "bored": (
        alone(built_up(board(100, 200), {"diameter": 60, "hole": True})),
        {"max shear stress": 3e10 * (5e5 - 18e3) / (40 * (100 * 200**3 / 12 - pi * 60**4 / 64))},
    ),
    "both moments": (
        span(TEE, **OVERHUNG),
        {
            "max tensile stress": SAGGING * 3.75 / 86.0625 * KSI,
            "max compressive stress": SAGGING * 2.25 / 86.0625 * KSI,
            "position of max shear stress": 96 * INCH,
            "stress at 8 ft at top": HOGGING * 2.25 / 86.0625 * KSI,
            "max stress at top": SAGGING * 2.25 / 86.0625 * KSI,
        },
    ),
    "the smaller moment": (
        span(TEE, length="11 ft", roller="8 ft", load="1 kip/ft"),
        {"max compressive stress": 54 * 3.75 / 86.0625 * KSI},
    ),
    "catalogue": (
        span("w 12 X 26", length="20 ft", load="1.2 kip/ft", beam={"E": "29000 ksi"}),
        {
            "max stress": 720 / 33.4 * KSI,
            "deflection at middle": -5 * 0.1 * 240**4 / (384 * 29000 * 204) * INCH,
            "max shear stress": 12 * (6.49 * 0.38 * 5.91 + 0.23 * 5.72**2 / 2) / (204 * 0.23) * KSI,
            "stress at middle at depth 2 in": -720 * 4.1 / 204 * KSI,
        },
    ),
    "own weight": (
        span("IPE 200", beam={"self_weight": True}),
        {"max stress": (6000 + 22.4 * 9.81) * 2 / 194.3e-6, "area": 2848e-6},
    ),
    "cover plates": (
        alone(built_up(board(200, 10), "HE 200 B", board(200, 10))),
        {
            "I": (56.96e6 + 2 * (200 * 1000 / 12 + 2000 * 105**2)) * 1e-12,
            "shear flow in part 1": 3e7 * 21e4 / 101.0933333e6,
        },
    ),
    "modulus": (span(None, beam={"Z": "200e3 mm^3"}), {"max stress": 60e6, "stress at 1 m": 45e6}),
    "stepped": (
        span(RECTANGLE, beam={"segments": [{"to": "1 m", "section": {"width": "50 mm", "depth": "100 mm"}}]}),
        {"max shear stress": 3.6e6, "max tensile stress": 108e6},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_known_answer(name):
    problem, expected = CASES[name]
    solution = solved(problem | {"find": list(expected)})
    assert {key: solution[key].value for key in expected} == pytest.approx(expected, rel=1e-7)
    assert solution.warnings == []


@pytest.mark.parametrize("method", ["shear-area", "macaulay", "superposition", "moment-area", "unit-load"])
def test_every_method_gives_them(method):
    problem, expected = CASES["both moments"]
    solution = solved(problem | {"find": list(expected)}, method)
    assert {key: solution[key].value for key in expected} == pytest.approx(expected)


def test_other_words_for_a_fibre():
    asked = ["stresses at 1 m at the top and bottom", "top fibre stress at 1 m", "stress 50 mm below the top at 1 m"]
    assert [result.value for result in solved(span(RECTANGLE, *asked)).values()] == [-13.5e6, 13.5e6, -13.5e6, -6.75e6]


def test_both_moments_are_tried_only_where_there_are_both():
    sheets = [solved(span(TEE, "max tensile stress", **keys)).render("md") for keys in (OVERHUNG, {})]
    assert ["hogging" in sheet for sheet in sheets] == [True, False]


def test_in_symbols():
    b, h, d, force, moment, w, length = sympy.symbols("b h d V M w L", positive=True)
    rectangle = solved(alone({"width": "b", "depth": "h"}, "max shear stress", "stress at top", moment="M", shear="V"))
    assert [result.exact for result in rectangle.values()] == [3 * force / (2 * b * h), -6 * moment / (b * h**2)]
    circle = solved(span({"diameter": "d"}, "max shear stress", length="L", load="w"))
    assert circle["max shear stress"].exact == 8 * w * length / (3 * sympy.pi * d**2)
    tee = solved(alone({"parts": [board("3a", "a"), board("a", "3a")]}, "I", "max stress", moment="M", shear="V"))
    assert tee["I"].exact == 17 * sympy.Symbol("a", positive=True) ** 4 / 2


def random_section(source):
    """As a problem writes it, and as strips."""
    parts, pieces, top = [], [], 0
    for _ in range(source.randint(1, 4)):
        width, depth, ratio = source.randrange(40, 200, 10), source.randrange(20, 160, 10), source.choice([1, 1, 7])
        shape = source.choice(["rectangle"] * 3 + ["triangle"] * (not parts))
        parts.append(board(width, depth, shape=shape, E=f"{10 * ratio} GPa"))
        pieces.append(Piece(shape, {"width": width, "depth": depth}, top, 1, ratio))
        if shape == "rectangle" and source.random() < 0.5:
            bore = min(width, depth) // 2
            down = top + source.randint(1, depth - bore - 1)
            parts.append({"diameter": bore, "hole": True, "top": down})
            pieces.append(Piece("circle", {"diameter": bore}, down, -1, ratio))
        top += depth
    return built_up(*parts), Strips(pieces)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_section_agrees_with_direct_integration(seed):
    source = random.Random(seed)
    section, strips = random_section(source)
    level = source.randint(1, int(strips.depth) - 1) + 0.5
    expected = {
        "area": strips.area * 1e-6,
        "centroid": strips.axis * 1e-3,
        "max tensile stress": 1e13 * max(strips.stresses()),
        "max compressive stress": -1e13 * min(strips.stresses()),
        f"stress at depth {level} mm": 1e13 * strips.stresses(level)[0],
        f"shear stress at depth {level} mm": 3e10 * strips.shears(level)[0],
        "max shear stress": 3e10 * strips.shears(strips.peak)[0],
    }
    solution = beamsheet.solve(alone(section, *expected))
    assert {key: solution[key].value for key in expected} == pytest.approx(expected, rel=1e-7)
    audit(solution)


DESIGNS = {
    "load by tension": (
        span(
            TEE, **OVERHUNG | {"load": "w"}, limits={"max tensile stress": "4 ksi", "max compressive stress": "9 ksi"}
        ),
        {"w": 4 * 86.0625 / 3.75 / SAGGING * KIP / 0.3048},
    ),
    "depth by shear": (
        span({"width": "50 mm", "depth": "h"}, limits={"max shear stress": "0.8 MPa", "max stress": "12 MPa"}),
        {"h": 1.5 * 12e3 / (0.05 * 0.8e6)},
    ),
    "shear by nails": (
        alone(NAILED, shear="V", limits={"shear flow at depth 60 mm": "20 N/mm"}),
        {"V": 20 * NAILED_I / (8400 * 130)},
    ),
    "moment by material": (
        alone(FLITCH, moment="M", limits={"max stress in part 1": "8 MPa", "max stress in part 2": "120 MPa"}),
        {"M": 8 * FLITCH_I / 100 / 1000},
    ),
    "size alone": (alone({"diameter": "d"}, limits={"max stress": "100 MPa"}), {"d": (32e4 / (pi * 1e8)) ** (1 / 3)}),
    "section modulus": (span(None, beam={"S": "S"}, limits={"max stress": "160 MPa"}), {"S": 75e-6}),
    "flange by trials": (
        alone(built_up(board(1, 20), board(20, 160), board(1, 20)), limits={"max stress": "50 MPa"})
        | {"section": {"parts": [board("b", "20 mm"), board("20 mm", "160 mm"), board("b", "20 mm")]}},
        {"b": (2e7 - 20 * 160**3 / 12) / ((200**3 - 160**3) / 12) / 1000},
    ),
    "two by division": (
        span(
            {"width": "b", "depth": "h"},
            beam={"E": "10 GPa"},
            limits={"max stress": "9 MPa", "max deflection": "10 mm"},
        ),
        {"b": 0.008 / 0.3**2, "h": 0.3},
    ),
    "two with shear": (
        span({"width": "b", "depth": "h"}, limits={"max stress": "9 MPa", "max shear stress": "0.6 MPa"}),
        {"b": 0.03**2 / 0.008, "h": 0.008 / 0.03},
    ),
    "two numerically": (
        span(
            {"outer": "D", "inner": "d"},
            beam={"E": "200 GPa"},
            limits={"max stress": "100 MPa", "max deflection": "10 mm"},
        ),
        {"D": 1 / 6, "d": (6**-4 - 64e-5 / pi) ** 0.25},
    ),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_design(name):
    problem, expected = DESIGNS[name]
    solution = solved({key: value for key, value in problem.items() if key != "find"} | {"solve_for": list(expected)})
    assert {key: solution[key].value for key in expected} == pytest.approx(expected, rel=1e-7)
    assert all(solution.limits.values())


def test_a_symbol_that_cancels_needs_no_value():
    limits = {"max stress": "10 MPa", "max shear stress": "1 MPa"}
    solution = solved(span({"width": "b", "depth": "200 mm"}, "w", load="w", limits=limits, solve_for="w"))
    assert solution["w"].exact == sympy.Symbol("b", positive=True) * 10**5 / 3
    level = span(None, "a", length="10 m", roller="a", load="w", limits={"deflection at right": 0}, solve_for="a")
    assert solved(level | {"assume": ["a > 5 m"]})["a"].value == pytest.approx(10 / (1 + (sqrt(13) - 1) / 6))
    with pytest.raises(ProblemError, match="without values for L"):
        beamsheet.solve(span(RECTANGLE, "w", length="L", load="w", limits=limits, solve_for="w"))


def lightest(family, load="1 kip/ft", beam=(), **keys):
    limits = {"max stress": "24 ksi", "max deflection": "span/360"}
    problem = span({"lightest": family}, "I", length="24 ft", load=load, beam={"E": "29000 ksi", **dict(beam)})
    return problem | {"limits": limits, "solve_for": "section", **keys}


@pytest.mark.parametrize(
    "problem, name",
    [
        # It needs S = 36 in³ and I = 321.8 in⁴.
        (lightest("W"), "W16x31"),
        (lightest("W12"), "W12x45"),
        (lightest("S"), "S15x42.9"),
        # 373.3 in⁴ will do without its 31 lb/ft, and then not.
        (lightest("W", "1.16 kip/ft", find=["max deflection", "max shear stress"]), "W16x31"),
        (lightest("W", "1.16 kip/ft", {"self_weight": True}), "W18x35"),
        (lightest("W", "1.16 kip/ft", {"density": "490 lb/ft^3"}), "W18x35"),
        # It needs 75 cm³; IPE 140 has 77.3.
        (span({"lightest": "IPE"}, limits={"max stress": "160 MPa"}), "IPE140"),
        (alone({"lightest": "HEA"}, moment="60 kN m", limits={"max stress": "160 MPa"}), "HEA200"),
        # On springs of 100 kN/m it sinks 120 mm, which leaves 10 mm: I = 1000 cm⁴.
        (
            span({"lightest": "IPE"}, beam={"E": "200 GPa"}, limits={"max deflection": "130 mm"})
            | {"supports": [{"type": "spring", "at": at, "stiffness": "100 kN/m"} for at in (0, "4 m")]},
            "IPE180",
        ),
    ],
)
def test_the_lightest_section(problem, name):
    solution = solved(problem)
    assert solution["section"].name == solution.to_json()["results"]["section"]["name"] == name
    assert all(solution.limits.values())


def test_a_section_that_would_bend_sideways_is_said_to_be_held():
    angle = built_up(board(10, 90, offset=-45), board(100, 10))
    sheets = [beamsheet.solve(alone(section, "max stress")).render("md") for section in (angle, "C10x20", NAILED)]
    assert ["not symmetric" in sheet for sheet in sheets] == [True, True, False]


@pytest.mark.parametrize(
    "problem, words",
    [
        (alone(built_up(board(100, 50), board(20, 100, top=40))), "overlaps part 1"),
        (alone(built_up(board(100, 50, pair=True))), "its own mirror image"),
        (alone(built_up(board(100, 50), board(20, 100, hole=True))), "not all within one solid"),
        (alone(built_up(board(100, 50), {"diameter": 30, "hole": True, "offset": 40})), "not all within one solid"),
        (alone(built_up(board(20, 20, hole=True), board(100, 50))), "needs a solid"),
        (alone(built_up(board(100, 50), board(100, 10, hole=True, top=0))), "whole of this part's edge"),
        (alone(built_up(board(100, 50, top=10))), "top: 0"),
        (alone(built_up(board(100, 50, E="9 GPa"), board(20, 100))), "needs an `E` too"),
        (alone(built_up(board(100, 50), board(100, 50, top=90)), "max shear stress"), "no width"),
        (alone(built_up(board(100, 50), board(100, 50, top=90)), "stress at depth 70 mm"), "no such material"),
        (alone(RECTANGLE, "stress at depth 2 m"), "outside the section"),
        (alone(RECTANGLE, "max stress in part 2"), "no solid part 2"),
        (alone(RECTANGLE, "max deflection"), "needs a beam"),
        (alone(RECTANGLE, "fastener spacing"), "needs a joint"),
        ({"section": RECTANGLE, "actions": {"shear": "1 kN"}, "find": ["max stress"]}, "needs the moment"),
        ({"actions": {"shear": "1 kN"}}, "add a `section`"),
        (span(RECTANGLE, actions={"shear": "1 kN"}), "for a section alone"),
        (span(None, "max shear stress", beam={"S": "1e5 mm^3"}), "needs the shape"),
        (span("W12x27"), "nearest are W12x26, "),
        (span({"lightest": "Q"}), "not a family"),
        (span({"lightest": "W"}), "needs a limit"),
        (lightest("C", "9 kip/ft"), "no C section meets"),
        (lightest("W", "w"), "without values for w"),
        (span(RECTANGLE, solve_for="section", limits={"max stress": "1 MPa"}), "lightest: W"),
        (span({"width": "b", "depth": "h"}, solve_for=["b", "h"], limits={"max stress": "9 MPa"}), "two limits"),
        (span(RECTANGLE, "max shear stress", beam={"E": "9 GPa"}, method="large-deflection"), "does not give"),
    ],
)
def test_a_refusal(problem, words):
    with pytest.raises(ProblemError, match=words):
        beamsheet.solve(problem)


@pytest.mark.parametrize(
    "claim, verdict", [("1.307 ksi compression", "correct"), ("1.307 ksi (T)", "wrong"), ("1.307 ksi", "magnitude")]
)
def test_a_fibres_stress_is_claimed_with_its_sense(claim, verdict):
    check = beamsheet.check(alone(TEE, moment="50 kip in", answers={"stress at top": claim, "area": "27 in^2"}))
    assert [item.verdict for item in check.values()] == [verdict, "correct"]


def test_a_tied_place_of_shear_stress_is_accepted():
    check = beamsheet.check(span(RECTANGLE, answers={"max shear stress": "0.9 MPa at 4 m"}))
    assert check["max shear stress"].verdict == "correct"


@pytest.mark.parametrize(
    "problem, quantity, claim, cause",
    [
        (alone(RECTANGLE), "max stress", "30.00 MPa", "fibre-at-full-depth"),
        (alone(RECTANGLE), "I", "266.7e6 mm^4", "inertia-about-base"),
        (span("IPE 200"), "max stress", "247.0 MPa", "case-for-other-supports"),
    ],
)
def test_the_older_slips_are_found_here_too(problem, quantity, claim, cause):
    assert beamsheet.check(problem | {"answers": {quantity: claim}})[quantity].cause == cause


def test_a_faulty_section_is_reported_once():
    with pytest.raises(ProblemError) as error:
        beamsheet.solve(alone({"shape": "oval"}))
    assert len(error.value.faults) == 1
