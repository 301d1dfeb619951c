"""Random beams with symbols in place of their numbers."""

import random

import beamsheet
import pytest
import sympy
from support.random_beams import as_text
from support.stiffness import Stiffness

PREFIXES = {"point": "P", "moment": "M", "distributed": "w"}


def in_symbols(beam, seed):
    """The problem, with L, EI, some loads and perhaps one position as symbols; and the symbols' values."""
    source = random.Random(seed)
    length = beam["beam"]["length"]
    values = {"L": length, "EI": beam["beam"]["EI"]}
    inner = sorted({load["at"] for load in beam["loads"] if "at" in load} - {0, length, length / 2})
    free = source.choice(inner) if inner and source.random() < 0.4 else None
    places = {0, length, length / 2}

    def position(at):
        places.add(at)
        return "a" if at == free else f"({at / length})*L"

    def placed(item):
        return item | {key: position(item[key]) for key in ("at", "from", "to") if key in item}

    def sized(load, number):
        sizes = load["value"] if isinstance(load["value"], list) else [load["value"]]
        name = f"{PREFIXES[load['type']]}{number}"
        values[name] = max(map(abs, sizes))
        texts = [f"({size / values[name]})*{name}" for size in sizes]
        return load | {"value": texts if texts[1:] else texts[0]}

    segments = [placed(part) | {"EI": f"({part['EI'] / values['EI']})*EI"} for part in beam["beam"].get("segments", [])]
    problem = {
        "beam": {"length": "L", "EI": "EI", "segments": segments},
        "supports": [placed(support) for support in beam["supports"]],
        "hinges": [position(at) for at in beam["hinges"]],
        "loads": [placed(sized(load, number)) for number, load in enumerate(beam["loads"], 1)],
    }
    if free is not None:
        values["a"] = free
        below, above = max(at for at in places if at < free), min(at for at in places if at > free)
        problem["assume"] = [f"{position(below)} < a < {position(above)}"]
    return as_text(problem), values


def solve_in_symbols_and_compare(beam, method, seed, given):
    """With the values under `given`, or put into the formulas afterwards. Return the solution."""
    problem, values = in_symbols(beam, seed)
    problem["find"] = ["reactions", "slope left of middle", "deflection at middle", "deflection equation"]
    problem["find"] += ["max moment", "max deflection", "contraflexure"]
    solution = beamsheet.solve(problem | ({"given": as_text(values)} if given else {}), method=method)
    length = values["L"]
    grid = [length * n / 60 for n in range(61)]
    truth = Stiffness(beam, grid)

    def number(result, **more):
        formula = result.exact if result.exact is not None else result.approximate
        if formula is None:
            return result.value
        return float(
            formula.subs({s: sympy.Rational(str((values | more)[s.name])) for s in formula.free_symbols}).doit()
        )

    def same(expected):
        return pytest.approx(float(expected), rel=1e-8, abs=1e-12)

    assert number(solution["slope left of middle"]) == same(truth.slope(length / 2))
    assert number(solution["deflection at middle"]) == same(truth.deflection(length / 2))
    assert number(solution["deflection equation"], x=grid[53]) == same(truth.deflection(grid[53]))
    for field in ("moment", "deflection"):
        peak = number(solution[f"max {field}"])
        largest = float(max(abs(getattr(truth, field)(x, side)) for x in truth.nodes for side in ("left", "right")))
        assert (peak is None and not given) or largest * (1 - 1e-9) <= abs(peak) <= largest * 1.05
    return solution
