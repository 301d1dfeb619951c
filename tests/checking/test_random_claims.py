"""Seeded beams, with true values from the stiffness method: slips are found again, and true answers always agree."""

import copy
import random
from fractions import Fraction

import beamsheet
import pytest
from beamsheet.questions.solver import work_out
from beamsheet.reading import read_mapping
from beamsheet.rendering.wording import printer_for
from support.checked import BUILT_IN, OFF_CENTRE, SIMPLE, WALL, beam, point, spread
from support.random_beams import FEATURES, FIELDS, as_text, random_beam
from support.stiffness import Stiffness

SEEDS = range(8)
POUND, INCH = Fraction("4.4482216152605"), Fraction("0.0254")
# How many of each make the working unit, in kN and m.
UNITS = {
    "shear": {"": 1, "kN": 1, "N": 1000, "kip": 1 / POUND, "lb": 1000 / POUND},
    "moment": {"": 1, "kNm": 1, "N*mm": 10**6, "kip ft": 1 / (POUND * 12 * INCH)},
    "slope": {"": 1, "rad": 1, "mrad": 1000, "deg": 57.29577951308232},
    "deflection": {"": 1, "m": 1, "mm": 1000, "in": 1 / INCH},
}
WORDS = {"moment": ("sagging", "hogging"), "slope": ("anticlockwise", "clockwise"), "deflection": ("up", "down")}


def problem_of(drawn, **keys):
    return as_text(drawn) | {"units": {"length": "m", "force": "kN"}, "find": ["reactions"], **keys}


def true_value(drawn, field, x):
    return getattr(Stiffness(drawn, [x]), field)(x, "left")


def bent_beam(seed):
    """One with several loads, a point at which it deflects, and the deflection there."""
    source = random.Random(seed)
    while True:
        drawn = random_beam(source.random())
        x = drawn["beam"]["length"] * source.randrange(1, 20, 2) / 20
        if len(drawn["loads"]) > 1 and all(true_value(without(drawn, n), "deflection", x) for n in (0, 1)):
            true = true_value(drawn, "deflection", x)
            shares = [true_value(without(drawn, n), "deflection", x) / true for n in (0, 1)] if true else [0]
            if all(abs(share - 1) > 0.05 and abs(share - Fraction(1, 2)) > 0.05 for share in shares):
                return drawn, x, true


def without(drawn, index):
    return drawn | {"loads": [load for n, load in enumerate(drawn["loads"]) if n != index]}


def hint_for(problem, quantity, claim):
    judgement = beamsheet.check(problem | {"answers": {quantity: claim}})[quantity]
    assert judgement.verdict != "correct"
    return judgement.hint


@pytest.mark.parametrize("seed", SEEDS)
def test_a_true_value_is_correct_in_any_unit_and_form(seed):
    source, drawn = random.Random(seed), random_beam(seed, FEATURES - {"waves"})
    sense = source.choice(["up", "down"])
    claims = {}
    for field in FIELDS:
        for twentieths in source.sample(range(1, 20, 2), 4):
            x = drawn["beam"]["length"] * twentieths / 20
            unit, size = source.choice(list(UNITS[field].items()))
            value = float(true_value(drawn, field, x) * size)
            signed = -value if sense == "down" and field in ("slope", "deflection") else value
            digits, power = f"{signed:.{source.randint(1, 7)}e}".split("e")
            forms = [f"{digits}e{power} {unit}", f"{digits} x 10^{int(power)} {unit}"]
            forms.append(rf"{digits}\times10^{{{int(power)}}}" + (rf"\text{{ {unit}}}" if unit else ""))
            if field in WORDS:
                forms.append(f"{abs(value):.4e} {unit} {WORDS[field][value < 0]}")
            claims[f"{field} at {x}"] = source.choice(forms)
    check = beamsheet.check(problem_of(drawn, answers=claims, style={"deflection_positive": sense}))
    assert [item for item in check.values() if item.verdict != "correct"] == []


SYMBOLIC = [
    BUILT_IN,
    beam("L", SIMPLE, spread("w0 sin(pi x/L)")),
    OFF_CENTRE | {"assume": ["a < L/2"]},
    beam("L", [SIMPLE[0], {"type": "fixed", "at": "L"}], spread([0, "w0"]), style={"deflection_positive": "down"}),
    beam("L", WALL, point("P", "L"), spread("w", to="L/2"), given={"L": "3 m", "P": "2 kN", "w": "1 kN/m"}),
    beam("8 m", SIMPLE, point("7 kN", "3 m"), style={"brackets": "square"}),
]


@pytest.mark.parametrize("problem", [*SYMBOLIC, *(problem_of(random_beam(seed, FEATURES)) for seed in SEEDS[:4])])
def test_what_our_own_sheets_print_is_correct(problem):
    asked = [f"{field} equation" for field in FIELDS] + [f"max {field}" for field in FIELDS]
    worked = work_out(read_mapping(problem | {"find": ["reactions", *asked]}).problem())
    printer = printer_for(worked)
    pasted = [printer.inline, printer.result]
    lines = {key: item.lines[0] for key, item in worked.answers.items() if len(item.lines) == 1}
    claims = {key: pasted[n % 2](line) for n, (key, line) in enumerate(lines.items())}
    check = beamsheet.check(problem | {"answers": claims})
    assert len(check) > 4 and [item for item in check.values() if item.verdict != "correct"] == []


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_slip_planted_in_a_value_is_found_again(seed):
    drawn, x, true = bent_beam(seed)
    problem, quantity = problem_of(drawn), f"deflection at {x}"
    left_out = true_value(without(drawn, 0), "deflection", x)
    planted = [
        (-true, "m", "sign convention"),
        (true * 1000, "m", "right with the unit mm"),
        (true / 100, "m", "100 times too small"),
        (true * 2, "m", "twice the true value"),
        (true, "kN", "wrong dimension"),
        (true * drawn["beam"]["EI"], "kN m^3", "divided by EI"),
        (left_out, "m", "left out"),
        (2 * left_out - true, "m", "reversed"),
    ]
    for value, unit, cause in planted:
        assert cause in hint_for(problem, quantity, f"{float(value):+.5e} {unit}")
    assert hint_for(problem, quantity, f"{float(true) * 1.3719:+.5e}") == "The claim is 37.2% too large in size."


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_slips_planted_in_the_working_of_a_simple_span_are_found_again(seed):
    source = random.Random(seed)
    length = source.choice([11, 13, 17])
    loads = [(source.randint(11, 60), at) for at in (source.randint(1, 2), source.randint(3, 4))]
    drawn = {
        "beam": {"length": Fraction(length), "EI": Fraction(10**5)},
        "supports": [{"type": "pin", "at": Fraction(0)}, {"type": "roller", "at": Fraction(length)}],
        "loads": [point(Fraction(size), Fraction(at)) for size, at in loads],
        "hinges": [],
    }
    problem, reaction = problem_of(drawn), Fraction(sum(size * (length - at) for size, at in loads), length)

    midspan = true_value(drawn, "deflection", Fraction(length, 2))
    assert "matches the deflection at" in hint_for(problem, "max deflection", f"{float(midspan):.5e}")

    x = length - 1
    moment = float(f"{float(reaction):.3g}") * x - sum(size * (x - at) for size, at in loads)
    assert "Rounded too early" in hint_for(problem, f"moment at {x}", f"{moment:.3f}")

    terms = [[reaction, 0, 1], *([-size, at, 1] for size, at in loads)]
    for part, change, cause in ((0, -1, "wrong sign"), (0, 3, "wrong coefficient"), (2, 2, "wrong power")):
        slipped = copy.deepcopy(terms)
        source.choice(slipped)[part] *= change
        equation = " + ".join(f"({size})<x - {at}>^{power}" for size, at, power in slipped)
        assert cause in hint_for(problem, "moment equation", equation)
