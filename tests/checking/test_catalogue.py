"""Every rule of the catalogue, with a wrong answer that is worked here as the student would have worked it."""

from fractions import Fraction
from math import pi, sqrt
from pathlib import Path

import pytest
from beamsheet.bundled import TEMPLATES
from beamsheet.checking.reports.report import report_on
from beamsheet.checking.slips.catalogue import RULES
from beamsheet.reading import read_mapping
from support.checked import SIMPLE, WALL, WALLS, beam, point, spread

EI = 10_000


def made(length, supports, *loads, stiffness=None, **keys):
    """In kN and m. Numbers among the supports are the places of pins."""
    held = [item if isinstance(item, dict) else {"type": "pin", "at": item} for item in supports]
    problem = beam(length, held, *loads, units={"length": "m", "force": "kN"}, **keys)
    problem["beam"] |= stiffness or {"EI": EI}
    return problem


def by(method, problem):
    return problem | {"method": method}


def part(value, start, end):
    return spread(value, **{"from": start, "to": end})


def couple(value, at):
    return {"type": "moment", "value": value, "at": at, "direction": "clockwise"}


def twice_integrated(terms, x):
    """Each term is size <x - at>^power."""
    return sum(size * (x - at) ** (n + 2) / (n + 1) / (n + 2) for size, at, n in terms if x > at)


def sag(terms, x, length):
    """The deflection of a simple span with that moment."""
    return (twice_integrated(terms, x) - x / length * twice_integrated(terms, length)) / EI


# Reactions 12 and 21. The uniform load is 18 at 3.5.
SPAN = made(8, SIMPLE, part(6, 2, 5), point(15, 7))
REACTION, OPENS, CLOSES, POINT = (12, 0, 1), (-3, 2, 2), (3, 5, 2), (-15, 7, 1)
# The triangle is 36 at 5, and the left reaction 154/9.
TRIANGLE = made(9, SIMPLE, part([0, 12], 1, 7), point(10, 8))
TRAPEZIUM = made(7, SIMPLE, spread([4, 13]))
# Reactions 9.5 and 8.5.
COUPLE = made(6, SIMPLE, point(18, 1.4), couple(25.8, 4.5))
# Reactions 76/7 and 113/7.
OVERHANGS = made(10, [1, 8], point(20, 3.5), point(7, 10))
OVERHANGS_C1 = -twice_integrated([(76 / 7, 1, 1), (-20, 3.5, 1)], 8) / 7
TIP = made(8.5, [0, 6], point(12, 8.5))
ONE = made(7, SIMPLE, point(30, 2))
CENTRAL, UNIFORM = made(7, SIMPLE, point(30, 3.5)), made(7, SIMPLE, spread(4))
INBOARD, LOADED = made(5, WALL, point(10, 3.5)), made(7, WALL, spread(4))
# The wall gives 30 and 85.
CANTILEVER = made(5, WALL, spread(4), point(10, 3.5))
PROPPED = made(7, [*WALL, 7], point(20, 3), spread(2))
PROP = 20 * 9 * 18 / (2 * 343) + 3 * 14 / 8
# The middle moment is -5(4³ + 7³)/(8 * 11).
CONTINUOUS, MIDDLE_MOMENT = made(11, [0, 4, 11], spread(5)), -5 * 407 / 88
HINGED = made(9, [*WALL, 9], spread(4), point(11, 7), hinges=[{"at": 5}])
SPRUNG = made(6, [0, {"type": "spring", "at": 6, "stiffness": 900}], point(20, 2))
SETTLED = made(6, [*WALL, {"type": "roller", "at": 6, "settlement": 0.013}], spread(7))
STEPPED = made(5, WALL, point(10, 5), stiffness={"EI": EI, "segments": [{"from": 0, "to": 2, "EI": 3 * EI}]})
MASSES = beam("5 m", SIMPLE, point("80 kgf", "1.5 m"), point("300 N", "4 m"), units={"force": "N", "length": "m"})
MIXED_UNITS = beam(
    "10 ft", SIMPLE, point("3 kip", "4 ft"), point("650 lb", "7 ft"), units={"force": "kip", "length": "ft"}
)
AMERICAN = beam("20 ft", SIMPLE, point("3 kip", "10 ft"), spread("0.4 kip/ft"), EI="40000 kip ft^2")
THREE, SLOPES, TABLE = "three-moment", "slope-deflection", "moment-distribution"
# The shear force is 12 as far as 2, zero at 4, and -6 from 5 to 7.
AREAS = SPAN | {"method": "shear-area", "find": ["max moment"]}
# Spans of 5 and 7. Under 4 their load terms are 125 and 343, and their fixed-end moments 25/3 and 49/3.
UNEVEN, WALLED = made(12, [0, 5, 12], point(20, 2), part(4, 5, 12)), made(12, [*WALL, 5, 12], spread(4))
HUNG = made(14, [0, 5, 12], part(4, 0, 12), point(9, 14))
# The factors at the middle support are 7/12 and 5/12.
HELD_SUPPORTS = [*WALL, 5, {"type": "fixed", "at": 12}]
HELD, HELD_POINT = made(12, HELD_SUPPORTS, spread(4)), made(12, HELD_SUPPORTS, point(20, 2), part(4, 5, 12))
SIZED = {"solve_for": "d", "limits": {"max stress": "9 MPa"}}


def with_section(shape, **sizes):
    """A cantilever whose wall moment is 6.9 kN m."""
    section = {"shape": shape} | {key: size if size == "d" else f"{size} mm" for key, size in sizes.items()}
    return made(2.3, WALL, point(3, 2.3), stiffness={"E": "200 GPa", "section": section})


def droop(inertia):
    """Of that cantilever, for an I in mm⁴."""
    return -3e3 * 2.3**3 / (3 * 200e9 * inertia * 1e-12)


RECTANGLE, CIRCLE = with_section("rectangle", width=70, depth=130), with_section("circle", diameter=90)
TUBE, BOX = with_section("tube", outer=110, inner=84), with_section("box", width=80, depth=140, thickness=9)
TEE = with_section("tee", width=120, depth=160, flange=20, web=14)
I_BEAM = with_section("i-beam", width=100, depth=180, flange=12, web=8)
TEE_CENTROID = (2400 * 150 + 1960 * 70) / 4360
TEE_OWN = 120 * 20**3 / 12 + 14 * 140**3 / 12
TEE_INERTIA = TEE_OWN + 2400 * (150 - TEE_CENTROID) ** 2 + 1960 * (70 - TEE_CENTROID) ** 2
HEAVY = RECTANGLE | {"beam": RECTANGLE["beam"] | {"density": "7850 kg/m^3"}}
OWN_WEIGHT = 7850 * 9.81 * 0.07 * 0.13 / 1000
DEPTH = with_section("rectangle", width=70, depth="d")
IN_CENTIMETRES = made(2.3, WALL, point(3, 2.3), stiffness={"E": "200 GPa", "I": "870 cm^4"})
TIP_DROOP, RIGHT, AT_6 = "deflection at 2.3", "reaction at right", "deflection at 6"
# EI v = 25x³/7 - 5<x - 2>³ - 600x/7 on the beam with one load.
CUBES = 25 * 5**3 / 7 - 5 * 3**3

FLANGE = {"width": "140 mm", "depth": "60 mm"}
BOARDS = {
    "section": {"parts": [FLANGE, {"width": "50 mm", "depth": "200 mm"}, FLANGE]},
    "actions": {"shear": "4500 N", "moment": "20 kN m"},
    "fasteners": {"capacity": "1500 N", "per_row": 2, "depth": "60 mm"},
}
BOARDS_I = (140 * 320**3 - 90 * 200**3) / 12
# I is 86.06 in⁴, the centroid is 2.25 in down, and the moments are 70.9 sagging and 54 hogging, in kip in.
OVERHUNG_TEE = {
    "beam": {
        "length": "11 ft",
        "section": {"shape": "tee", "width": "9 in", "depth": "6 in", "flange": "1.5 in", "web": "3 in"},
    },
    "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "8 ft"}],
    "loads": [spread("1 kip/ft")],
}
TIMBER_ON_STEEL = {
    "section": {
        "parts": [{"width": "4 in", "depth": d, "E": e} for d, e in (("6 in", "1500 ksi"), ("0.5 in", "30000 ksi"))]
    },
    "actions": {"moment": "60 kip in"},
}

CASES = {
    # Loads
    "load-left-out": (SPAN, "reaction at 0", 18 * 4.5 / 8),
    "load-reversed": (made(8, SIMPLE, point(31, 3), point(9, 7) | {"direction": "up"}), RIGHT, (93 + 63) / 8),
    "couple-reversed": (COUPLE, RIGHT, (25.2 - 25.8) / 6),
    "own-weight-left-out": (HEAVY, "reaction moment at 0", 6.9),
    "total-as-intensity": (made(7, SIMPLE, {"type": "distributed", "total": 30}, point(5, 2)), RIGHT, 105 + 10 / 7),
    "intensity-as-total": (SPAN, "moment at 3", (6 * 4.5 + 15) / 8 * 3 - 1),
    "mass-as-force": (MASSES, RIGHT, (80 * 1.5 + 1200) / 5),
    "weight-times-gravity": (MASSES, RIGHT, (80 * 9.80665**2 * 1.5 + 1200) / 5),
    "gravity-as-ten": (MASSES, RIGHT, (800 * 1.5 + 1200) / 5),
    "spread-load-as-point": (SPAN, "moment at 3", 12 * 3),
    "point-load-as-spread": (ONE, "moment at 2.6", 15 * 2.6 - 30 / 7 * 2.6**2 / 2),
    "part-load-as-full": (SPAN, RIGHT, 24 + 105 / 8),
    "varying-load-as-uniform": (TRAPEZIUM, "max moment", 8.5 * 49 / 8),
    "trapezium-as-triangle": (TRAPEZIUM, RIGHT, 13 * 7 / 3),
    "curved-load-as-triangle": (made(6, SIMPLE, spread("x^2/3"), point(5, 1)), RIGHT, 24 + 5 / 6),
    "triangle-turned-round": (TRIANGLE, "moment at 4", (36 * 6 + 10) / 9 * 4 - 6 * 9 + 27 / 3),
    "load-at-midspan": (ONE, "max deflection", -30 * 343 / 48 / EI),
    "load-at-tip": (CANTILEVER, "slope at 5", -(4 * 125 / 6 + 10 * 25 / 2) / EI),
    "load-from-other-end": (ONE, "moment at 3", 60 / 7 * 3),
    "couple-as-force": (COUPLE, "moment at 3", (18 * 4.6 + 25.8 * 1.5) / 2 - 18 * 1.6),
    "overhang-load-left-out": (made(9, [0, 7], spread(4)), "reaction at 0", 14),
    # Supports
    "fixed-as-pin": (PROPPED, RIGHT, 60 / 7 + 7),
    "pin-as-fixed": (ONE, "deflection at 2", -30 * 8 * 125 / (3 * 343) / EI),
    "support-left-out": (CONTINUOUS, "moment at 6", 5 * 6 * 5 / 2),
    "cantilever-as-simple-span": (INBOARD, "deflection at 2", sag([(3, 0, 1), (-10, 3.5, 1)], 2, 5)),
    "continuity-ignored": (CONTINUOUS, "reaction at right", 17.5),
    "spans-as-built-in": (CONTINUOUS, "moment at 1", 3 * 20 / 8 - 2.5),
    "hinge-ignored": (HINGED, RIGHT, 3 * 36 / 8 + 11 * 49 * 20 / (2 * 729)),
    "hinge-force-not-passed-on": (HINGED, "reaction at 0", 5 * 20 / 8),
    "whole-load-on-hinge": (HINGED, "reaction moment at 0", 50 + 27 * 5),
    "spring-as-rigid": (SPRUNG, "deflection at 2", -20 * 4 * 16 / 18 / EI),
    "settlement-ignored": (SETTLED, RIGHT, 3 * 42 / 8),
    "settlement-reversed": (SETTLED, RIGHT, 3 * 42 / 8 + 3 * EI * 0.013 / 216),
    "supports-at-ends": (OVERHANGS, "moment at 3.5", 13 * 3.5),
    "step-ignored": (STEPPED, "deflection at 5", -10 * 125 / 3 / EI),
    "stiffnesses-swapped": (STEPPED, "deflection at 5", -10 * (98 / 3 + 27 / 9) / EI),
    # Statics
    "intensity-as-resultant": (SPAN, RIGHT, (6 * 3.5 + 105) / 8),
    "resultant-over-wrong-length": (SPAN, RIGHT, (48 * 3.5 + 105) / 8),
    "triangle-not-halved": (TRIANGLE, RIGHT, (72 * 5 + 80) / 9),
    "rectangle-halved": (SPAN, RIGHT, (9 * 3.5 + 105) / 8),
    "centroid-at-wrong-third": (TRIANGLE, RIGHT, (36 * 3 + 80) / 9),
    "centroid-at-middle": (TRAPEZIUM, RIGHT, 59.5 / 2),
    "resultant-at-end-of-load": (SPAN, RIGHT, (18 * 5 + 105) / 8),
    "resultant-at-midspan": (SPAN, RIGHT, (18 * 4 + 105) / 8),
    "arm-from-start-of-load": (SPAN, "moment at 6", 12 * 6 - 18 * 1.5),
    "arm-from-end-of-beam": (OVERHANGS, "reaction at 8", (70 + 70) / 7),
    "arm-from-wrong-point": (SPAN, RIGHT, (63 + 15) / 8),
    "arm-from-previous-load": (made(9, SIMPLE, point(20, 2), point(13, 6.5)), RIGHT, (40 + 13 * 4.5) / 9),
    "arm-left-out": (COUPLE, RIGHT, (18 + 25.8) / 6),
    "moment-in-wrong-sense": (OVERHANGS, "reaction at 1", (90 + 14) / 7),
    "couple-times-distance": (COUPLE, RIGHT, (25.2 + 25.8 * 4.5) / 6),
    "couple-in-force-sum": (COUPLE, "reaction at 0", 18 + 25.8 - 8.5),
    "load-left-out-of-moments": (SPAN, "reaction at 0", 33 - 63 / 8),
    "load-left-out-of-forces": (TRIANGLE, "reaction at 0", 36 - 260 / 9),
    "reaction-arm-as-length": (OVERHANGS, "reaction at 8", 113 / 10),
    "load-shared-equally": (TRIANGLE, RIGHT, 23),
    "reactions-swapped": (SPAN, RIGHT, 12),
    "reaction-left-out-of-forces": (TRIANGLE, "reaction at 0", 46 + 260 / 9),
    # The moment equation
    "load-not-cancelled": (SPAN, AT_6, sag([REACTION, OPENS, POINT], 6, 8)),
    "load-half-cancelled": (TRIANGLE, AT_6, sag([(154 / 9, 0, 1), (-1 / 3, 1, 3), (6, 7, 2), (-10, 8, 1)], 6, 9)),
    "cancelling-load-reversed": (SPAN, AT_6, sag([REACTION, OPENS, (-3, 5, 2), POINT], 6, 8)),
    "load-started-at-origin": (SPAN, AT_6, sag([REACTION, (-3, 0, 2), CLOSES, POINT], 6, 8)),
    "half-left-out": (SPAN, AT_6, sag([REACTION, (-6, 2, 2), (6, 5, 2), POINT], 6, 8)),
    "uniform-load-power": (SPAN, AT_6, sag([REACTION, (-6, 2, 1), (6, 5, 1), POINT], 6, 8)),
    "triangle-factor": (TRIANGLE, "moment at 6", 154 / 9 * 6 - 2 * 125 / 3),
    "peak-intensity-at-cut": (TRIANGLE, "moment at 6", 154 / 9 * 6 - 12 * 25 / 6),
    "point-load-power": (ONE, "deflection at 3", sag([(150 / 7, 0, 1), (-30, 2, 0)], 3, 7)),
    "arm-as-x": (COUPLE, "moment at 3", 9.5 * 3 - 18 * 3),
    "reaction-arm-as-x": (OVERHANGS, "moment at 6", 76 / 7 * 6 - 50),
    "couple-with-arm": (COUPLE, "deflection at 3", sag([(9.5, 0, 1), (-18, 1.4, 1), (25.8, 4.5, 1)], 3, 6)),
    "couple-along-whole-beam": (COUPLE, "deflection at 3", sag([(9.5, 0, 1), (-18, 1.4, 1), (25.8, 0, 0)], 3, 6)),
    "load-term-left-out": (SPAN, AT_6, sag([REACTION, POINT], 6, 8)),
    "load-term-sign": (COUPLE, "deflection at 3", sag([(9.5, 0, 1), (-18, 1.4, 1), (-25.8, 4.5, 0)], 3, 6)),
    "wall-moment-left-out": (CANTILEVER, "deflection at 3", twice_integrated([(30, 0, 1), (-2, 0, 2)], 3) / EI),
    "wall-moment-sign": (CANTILEVER, "moment at 2", 60 + 85 - 8),
    "reaction-term-left-out": (OVERHANGS, "moment at 9", 76 / 7 * 8 - 110),
    "reaction-term-sign": (OVERHANGS, "moment at 9", 76 / 7 * 8 - 110 - 113 / 7),
    "round-brackets": (SPAN, "moment equation", "12x - 3(x - 2)^2 + 3(x - 5)^2 - 15(x - 7)"),
    "bracket-at-wrong-place": (SPAN, AT_6, sag([REACTION, (-3, 3.5, 2), CLOSES, POINT], 6, 8)),
    # Integration
    "not-divided-by-power": (SPAN, "C1", -(6 * 512 - 1296 + 81 - 7.5) / 8),
    "one-term-not-divided": (SPAN, "C1", -(2 * 512 - 324 + 81 / 4 - 7.5) / 8),
    "divided-by-old-power": (SPAN, "C1", -(6 * 512 - 648 + 40.5 - 7.5) / 8),
    "power-not-raised": (SPAN, "C1", -(2 * 64 - 54 + 27 / 4 - 2.5) / 8),
    "brackets-multiplied-out": (ONE, "C1", -(25 * 49 - 30 * (343 / 6 - 49)) / 7),
    "constant-moment-not-integrated": (CANTILEVER, "deflection at 3", (135 - 85 * 3 - 13.5) / EI),
    "constant-not-integrated": (ONE, "deflection at 5", (CUBES - 600 / 7) / EI),
    # Boundary conditions
    "first-constant-dropped": (ONE, "deflection at 5", CUBES / EI),
    "second-constant-dropped": (OVERHANGS, "deflection at 3.5", (38 * 2.5**3 / 21 + OVERHANGS_C1 * 3.5) / EI),
    "both-constants-dropped": (OVERHANGS, "deflection at 6", twice_integrated([(76 / 7, 1, 1), (-20, 3.5, 1)], 6) / EI),
    "constant-sign": (ONE, "deflection at 5", (CUBES + 3000 / 7) / EI),
    "constant-not-divided": (ONE, "deflection at 5", (CUBES - 3000) / EI),
    "zero-slope-at-midspan": (ONE, "C1", -(75 / 7 * 3.5**2 - 15 * 1.5**2)),
    "zero-slope-under-load": (ONE, "deflection at 5", (CUBES - 5 * 75 / 7 * 4) / EI),
    "zero-slope-at-pin": (PROPPED, RIGHT, (20 * 9 / 2 + 2 * 343 / 6) / (49 / 2)),
    "zero-deflection-at-free-end": (TIP, "deflection at 3", sag([(-5, 0, 1), (17, 6, 1)], 3, 8.5)),
    "conditions-at-free-end": (CANTILEVER, "C1", 4 * 125 / 6 + 10 * 3.5**2 / 2),
    "term-left-out-of-condition": (ONE, "C1", -25 * 49 / 7),
    "negative-bracket-in-condition": (ONE, "deflection at 1", (25 / 7 - 40 - (600 - 40) / 7) / EI),
    "spring-movement-reversed": (SPRUNG, "deflection at 2", -20 * 4 * 16 / 18 / EI + 20 / 9 / 900),
    # Reading a value
    "negative-bracket-kept": (SPAN, "moment at 6", 72 - 48 + 3 + 15),
    "positive-bracket-dropped": (
        SPAN,
        "deflection at 7.5",
        sag([REACTION, OPENS, CLOSES, POINT], 7.5, 8) + 2.5 / 8 / EI,
    ),
    "bracket-misread": (ONE, "deflection at 5", (25 * 125 / 7 - 5 * 3.5**3 - 3000 / 7) / EI),
    "whole-load-before-cut": (SPAN, "moment at 4.2", 12 * 4.2 - 18 * 0.7),
    "wrong-side-of-jump": (COUPLE, "moment left of 4.5", 8.5 * 1.5),
    "value-at-wrong-point": (ONE, "deflection at 3.5", -30 * 4 * 25 / 21 / EI),
    "wrong-line-read": (INBOARD, "deflection at 4.5", -10 * 3.5**2 / 2 / EI),
    "shear-for-reaction": (CONTINUOUS, "reaction at 4", 10 - MIDDLE_MOMENT / 4),
    "reaction-for-shear": (OVERHANGS, "max shear", 113 / 7),
    "equation-beyond-its-stretch": (ONE, "position of max deflection", sqrt((49 - 25) / 3)),
    "load-beyond-cut-counted": (SPAN, "moment at 5.6", 12 * 5.6 - 18 * 2.1 - 15 * 1.4),
    "reciprocal": (ONE, "radius at 2", 300 / 7 / EI),
    # Maxima
    "maximum-at-midspan": (SPAN, "max deflection", sag([REACTION, OPENS, CLOSES, POINT], 4, 8)),
    "maximum-under-load": (SPAN, "max moment", 21),
    "maximum-at-key-point": (SPAN, "max moment", 60 - 27),
    "lesser-peak": (OVERHANGS, "max moment", -14),
    "deflection-at-greatest-moment": (
        made(9, SIMPLE, part(6, 1.3, 9)),
        "position of max deflection",
        1.3 + 7.7**2 / 18,
    ),
    "zero-shear-misplaced": (made(9, SIMPLE, part(6, 1.3, 9)), "position of max moment", 7.7**2 / 18),
    "separate-maxima-added": (made(7, SIMPLE, point(30, 2), spread(4)), "max moment", 300 / 7 + 24.5),
    "position-from-right-end": (ONE, "position of max deflection", sqrt(45 / 3)),
    "position-from-inner-point": (ONE, "position of max deflection", 5 - sqrt(45 / 3)),
    "zero-shear-for-contraflexure": (made(7, [*WALL, 7], spread(4)), "contraflexure", 35 / 8),
    "contraflexure-for-maximum": (made(7, [*WALL, 7], spread(4)), "position of max deflection", 7 / 4),
    # Standard cases
    "case-for-other-supports": (UNIFORM, "max deflection", -4 * 7**4 / 8 / EI),
    "case-for-other-load": (UNIFORM, "max deflection", -4 * 343 / 48 / EI),
    "case-for-whole-span": (made(7, WALL, part(4, 2.4, 7)), "max deflection", -4 * 4.6**4 / 8 / EI),
    "formula-with-wrong-power": (CENTRAL, "max deflection", -30 * 49 / 48 / EI),
    "formula-with-wrong-factor": (UNIFORM, "max deflection", -4 * 7**4 / 384 / EI),
    "formula-with-wrong-length": (UNIFORM, "max deflection", -5 * 4 * 3.5**4 / 384 / EI),
    "straight-tail-ignored": (CANTILEVER, "deflection at 5", -(4 * 625 / 8 + 10 * 3.5**3 / 3) / EI),
    "tail-over-whole-length": (INBOARD, "deflection at 5", -10 * (3.5**3 / 3 + 3.5**2 / 2 * 5) / EI),
    "overhang-turn-ignored": (TIP, "deflection at 8.5", -12 * 2.5**3 / 3 / EI),
    "overhang-bending-ignored": (TIP, "deflection at 8.5", -30 * 6 / 3 * 2.5 / EI),
    "overhang-turn-reversed": (TIP, "deflection at 8.5", (150 - 62.5) / EI),
    "overhang-turn-factor": (TIP, "deflection at 8.5", -(30 * 6 / 6 * 2.5 + 62.5) / EI),
    "deflection-as-slope-times-distance": (ONE, "deflection at 3", -600 / 7 * 3 / EI),
    "area-moment-about-wrong-end": (CANTILEVER, "deflection at 5", -(4 * 625 / 24 + 10 * 3.5**3 / 6) / EI),
    "wrong-area-or-centroid": (LOADED, "max deflection", -98 * 49 / 3 * 2 / 3 / EI),
    "support-movement-added-whole": (SPRUNG, "deflection at 2", -20 * 4 * 16 / 18 / EI - 20 / 3 / 900),
    # Redundants
    "compatibility-with-wrong-formula": (made(11, [0, 5.5, 11], spread(5)), "reaction at 5.5", 55 / 8),
    "compatibility-at-wrong-point": (made(7, [*WALL, 7], point(20, 3)), RIGHT, 20 * 27 / 343),
    "support-moment-shear-reversed": (CONTINUOUS, "reaction at right", 17.5 - MIDDLE_MOMENT / 7),
    "three-moment-factor": (CONTINUOUS, "reaction at right", 17.5 + 2 * MIDDLE_MOMENT / 7),
    "simple-span-moment-at-support": (made(7, WALLS, point(30, 2)), "moment at 0", -300 / 7),
    "redundant-left-out-of-answer": (PROPPED, "reaction at 0", 34 + PROP),
    "support-moment-shear-left-out": (by(THREE, CONTINUOUS), "reaction at right", 17.5),
    # Areas of the shear force diagram
    "shear-triangle-not-halved": (AREAS, "max moment", 12 * 2 + 12 * 2),
    "zero-shear-from-wrong-end": (AREAS, "max moment", 12 * 2 + 12 * 1 / 2),
    "shear-area-sign": (AREAS, "moment at 6.3", 36 + 6 * 1 / 2 - 6 * 1.3),
    # The three-moment equation
    "load-term-from-wrong-end": (by(THREE, UNEVEN), "moment at 5", -(20 * 3 * 16 / 5 + 343) / 24),
    "load-term-factor": (by(THREE, CONTINUOUS), "reaction at right", 17.5 - 5 * 407 / 12 / 22 / 7),
    "span-term-left-out": (by(THREE, UNEVEN), "moment at 5", -343 / 24),
    # 20 M_A + 5 M_B = -125 and 5 M_A + 24 M_B = -468.
    "wall-without-zero-span": (by(THREE, WALLED), "moment at 5", -(4 * 468 - 125) / 91),
    "overhang-moment-left-out": (by(THREE, HUNG), "reaction at 0", 10 - 468 / 24 / 5),
    "overhang-moment-sign": (by(THREE, HUNG), "moment at 5", -(468 + 18 * 7) / 24),
    # Slope-deflection and moment distribution
    "fixed-end-moment-factor": (by(SLOPES, HELD), "moment at 0", -(12.5 - (24.5 - 12.5) * 7 / 12 / 2)),
    "fixed-end-moments-swapped": (by(SLOPES, HELD_POINT), "moment at 5", -(14.4 + (49 / 3 - 14.4) * 7 / 12)),
    "pinned-end-moment-unchanged": (by(SLOPES, WALLED), "moment at 5", -(25 / 3 + 8 * 28 / 43)),
    "no-carry-over": (by(TABLE, HELD), "reaction at 0", 10 - (25 / 3 + 8 * 7 / 12 - 25 / 3) / 5),
    "distribution-factors-swapped": (by(TABLE, HELD), "moment at 5", -(25 / 3 + 8 * 5 / 12)),
    "distribution-factors-equal": (by(TABLE, HELD), "moment at 12", -(49 / 3 + 8 / 2 / 2)),
    "one-term-wrong-divisor": (UNIFORM, "deflection at 3", (14 * 27 / 6 - 18 - 3 * (14 * 49 / 6 - 4 * 343 / 18)) / EI),
    # Sections
    "width-and-depth-swapped": (RECTANGLE, "max stress", 6.9e6 * 6 / (130 * 70**2)),
    "inertia-about-base": (RECTANGLE, TIP_DROOP, droop(70 * 130**3 / 3)),
    "inertia-formula-misquoted": (RECTANGLE, TIP_DROOP, droop(70 * 130**2 / 12)),
    "modulus-or-area-for-inertia": (RECTANGLE, TIP_DROOP, droop(70 * 130**2 / 6)),
    "polar-moment": (TUBE, "max stress", 6.9e6 * 55 * 32 / (pi * (110**4 - 84**4))),
    "diameter-as-radius": (CIRCLE, "max stress", 6.9e6 * 45 * 4 / (pi * 90**4)),
    "radius-as-diameter": (CIRCLE, TIP_DROOP, droop(pi * 45**4 / 64)),
    "hollow-as-solid": (BOX, TIP_DROOP, droop(80 * 140**3 / 12)),
    "sizes-subtracted-first": (TUBE, TIP_DROOP, droop(pi * 26**4 / 64)),
    "wall-taken-off-once": (BOX, TIP_DROOP, droop((80 * 140**3 - 71 * 131**3) / 12)),
    "parallel-axis-left-out": (TEE, TIP_DROOP, droop(TEE_OWN)),
    "part-of-section-left-out": (TEE, TIP_DROOP, droop(TEE_INERTIA - TEE_OWN)),
    "neutral-axis-at-mid-depth": (TEE, TIP_DROOP, droop(TEE_OWN + 2400 * 70**2 + 1960 * 10**2)),
    "fibre-at-full-depth": (TEE, "max stress", 6.9e6 * 160 / TEE_INERTIA),
    "nearer-fibre": (TEE, "max stress", 6.9e6 * (160 - TEE_CENTROID) / TEE_INERTIA),
    "fibre-left-out": (I_BEAM, "max stress", 6.9e6 * 12 / (100 * 180**3 - 92 * 156**3)),
    # Stresses within a section
    "average-shear-stress": (BOARDS, "max shear stress", 4500 / 26800),
    "wrong-width-in-shear": (BOARDS, "max shear stress", 4500 * 1342e3 / (BOARDS_I * 140)),
    "first-moment-of-half": (BOARDS, "shear stress at depth 30 mm", 4500 * 1342e3 / (BOARDS_I * 140)),
    "first-moment-about-cut": (BOARDS, "shear stress at depth 60 mm", 4500 * 8400 * 30 / (BOARDS_I * 50)),
    "one-fastener-to-a-row": (BOARDS, "fastener spacing", "98.38 mm"),
    "depth-for-distance": (BOARDS, "stress at depth 60 mm", -2e7 * 60 / BOARDS_I),
    "column-of-table-left-out": (BOARDS, "I", "283.92e6 mm^4"),
    "top-and-bottom-swapped": (OVERHUNG_TEE, "stress at 8 ft at top", "2.353 ksi"),
    "one-moment-tried": (OVERHUNG_TEE, "max compressive stress", "1.854 ksi"),
    "centroid-from-bottom": (OVERHUNG_TEE, "centroid", "3.750 in"),
    "modular-ratio-left-out": (TIMBER_ON_STEEL, "stress at bottom", "381.0 psi"),
    # Units, rounding and design
    "load-unit-not-converted": (MIXED_UNITS, RIGHT, (12 + 650 * 7) / 10),
    "load-per-foot-as-per-inch": (AMERICAN, "max deflection", -(3 * 8000 / 48 + 5 * 4.8 * 20**4 / 384) / 40_000),
    "inertia-unit-misconverted": (IN_CENTIMETRES, TIP_DROOP, droop(870)),
    "modulus-prefix": (RECTANGLE, TIP_DROOP, droop(70 * 130**3 / 12) * 1e6),
    "reaction-rounded-early": (ONE, "moment at 6", 21.4 * 6 - 120),
    "constant-rounded-early": (ONE, "deflection at 6", (25 * 216 / 7 - 320 - 86 * 6) / EI),
    "inertia-rounded-early": (RECTANGLE, TIP_DROOP, droop(13e6)),
    "intensity-rounded-early": (made(6, SIMPLE, {"type": "distributed", "total": 40}), "max moment", 6.7 * 4.5),
    "redundant-rounded-early": (made(5.4, [*WALL, 5.4], spread(8.6)), "moment at 0", 17 * 5.4 - 8.6 * 5.4**2 / 2),
    "rigidity-rounded-early": (
        made(7, SIMPLE, spread(4), stiffness={"E": "210 GPa", "I": "83.3e6 mm^4"}),
        "deflection at 3.5",
        -5 * 4 * 7**4 / 384 / 17000,
    ),
    "section-modulus-rounded-early": (
        made(2, WALL, point(3, 2), stiffness={"section": {"shape": "circle", "diameter": "70 mm"}}),
        "max stress",
        6 / 34e-3,
    ),
    "arm-rounded-early": (made(7, SIMPLE, spread([0, 12])), RIGHT, 42 * 4.7 / 7),
    "coefficients-rounded-early": (ONE, "deflection at 6", (3.6 * 216 - 320 - 6 * (3.6 * 343 - 625) / 7) / EI),
    "terms-rounded-early": (ONE, "deflection at 6", (771 - 320 - 514) / EI),
    "other-limit-governs": (
        DEPTH | SIZED | {"limits": {"max stress": "120 MPa", "max deflection": "3 mm"}},
        "d",
        sqrt(6 * 6.9e6 / (70 * 120)) / 1000,
    ),
    "wrong-root": (DEPTH | SIZED, "d", (6 * 6.9e6 / (70 * 9)) ** (1 / 3) / 1000),
}


def found(problem, quantity, value):
    unit = " MPa" if "stress" in quantity else ""
    claim = value if isinstance(value, str) else f"{value:+.4e}{unit}"
    source = read_mapping(problem | {"answers": {quantity: claim}})
    report = report_on(source.problem(), False, Fraction(1, 100), None)
    return report.findings[0], report.hint(report.findings[0])


@pytest.mark.parametrize("cause", CASES)
def test_a_slip_is_named(cause):
    finding, hint = found(*CASES[cause])
    assert cause in [item.cause for item in finding.hints], hint
    assert hint[0].isupper() and hint.endswith(".")


def test_every_rule_has_its_case_its_wording_and_its_place_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs/checking.md").read_text(encoding="utf-8")
    assert [rule.cause for rule in RULES if f"`{rule.cause}`" not in manual] == []
    assert sorted(rule.cause for rule in RULES) == sorted(CASES)
    for rule in RULES:
        assert f"macro {rule.macro}(" in (TEMPLATES / f"checking/slips/{rule.topic}.j2").read_text()
