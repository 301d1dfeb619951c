"""Small problems, and the judgement on one claim about them."""

import beamsheet

SIMPLE = [{"type": "pin", "at": "left"}, {"type": "roller", "at": "right"}]
WALL = [{"type": "fixed", "at": "left"}]
WALLS = [*WALL, {"type": "fixed", "at": "right"}]


def point(value, at):
    return {"type": "point", "value": value, "at": at}


def spread(value, **ends):
    return {"type": "distributed", "value": value, **ends}


def beam(length, supports, *loads, EI=None, **keys):
    stiffness = {"EI": EI} if EI else {}
    return {"beam": {"length": length, **stiffness}, "supports": supports, "loads": list(loads), **keys}


def judged(problem, quantity, claim, **options):
    return beamsheet.check(problem | {"answers": {quantity: claim}}, **options)[quantity]


# Reactions 250/7 and 240/7 kN. At midspan EI times the slope is -2.5, and EI times the deflection is -417.917.
TWO_LOADS = beam("7 m", SIMPLE, point("30 kN", "2 m"), point("40 kN", "4.5 m"), EI="200 MN m^2")
UNIFORM = beam("L", SIMPLE, spread("w"))
BUILT_IN = beam("L", WALLS, spread("w"))
CANTILEVER = beam("L", WALL, spread("w"))
OFF_CENTRE = beam("L", SIMPLE, point("P", "a"))
DOWNWARD = {"style": {"deflection_positive": "down"}}
