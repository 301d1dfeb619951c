"""Seeded random beams, and the comparison of a solution with the stiffness method."""

import random
from fractions import Fraction

import beamsheet
import mpmath
import pytest
import sympy
from support.stiffness import Mechanism, Stiffness

PLAIN = frozenset()
FEATURES = frozenset({"hinges", "guided", "springs", "settlement", "segments", "polynomials", "waves"})
FIELDS = ("shear", "moment", "slope", "deflection")
WAVES = {
    "3 sin(x/2)": lambda x: 3 * mpmath.sin(x / 2),
    "2 + cos(pi x/4)": lambda x: 2 + mpmath.cos(mpmath.pi * x / 4),
    "4 exp(-x/3)": lambda x: 4 * mpmath.exp(-x / 3),
    "x sin(x)": lambda x: x * mpmath.sin(x),
}


def random_beam(seed, features=PLAIN):
    """A stable beam in consistent units. Its few positions make things coincide often. One in six is symmetric."""
    source = random.Random(seed)
    while True:
        beam = _draw(source, features)
        try:
            Stiffness(beam)
        except Mechanism:
            continue
        return beam


def _draw(source, features, symmetric=None, supports=(1, 2, 2, 2, 3, 4), rollers=2):
    def has(feature, chance):
        return feature in features and source.random() < chance

    def size():
        return Fraction(source.choice([-1, 1, 1, 1]) * source.randint(1, 60), source.choice([1, 2]))

    length = Fraction(source.randint(6, 24), 2)
    symmetric = source.random() < 1 / 6 if symmetric is None else symmetric
    places = [length * n / 10 for n in range(6 if symmetric else 11)]
    likely = places + [places[0], places[-1]] * 2
    beam = {"length": length, "EI": Fraction(source.randint(1, 9) * 100_000)}
    count, supports = source.choice(supports), []
    for at in sorted({source.choice(likely) for _ in range(count)}):
        support = {"type": source.choice(["pin", *["roller"] * rollers, "fixed"]), "at": at}
        if has("guided", 0.12):
            support["type"] = "guided"
        elif has("springs", 0.3):
            support["type"] = kind = source.choice(["spring", "spring", "pin"])
            keys = (
                source.choice([["stiffness"], ["stiffness", "rotational_stiffness"]])
                if kind == "spring"
                else ["rotational_stiffness"]
            )
            support |= {key: Fraction(source.randint(1, 9) * 20_000) for key in keys}
        if support["type"] != "guided" and has("settlement", 0.25):
            support["settlement"] = Fraction(source.randint(1, 20), 1000)
        supports.append(support)
    clamped = {s["at"] for s in supports if s["type"] in ("fixed", "guided") or "rotational_stiffness" in s}
    hinges = sorted({at for at in source.sample(places, 2) if has("hinges", 0.35)} - clamped - {0, length})
    loads = []
    for _ in range(source.randint(1, 2 if symmetric else 4)):
        kind, at = source.choice(["point", "moment", "uniform", "linear"]), source.choice(likely)
        start, end = (places[0], places[-1]) if source.random() < 0.3 else sorted(source.sample(places, 2))
        spread = {"type": "distributed", "from": start, "to": end}
        if not symmetric and has("polynomials", 0.15):
            loads.append(spread | {"polynomial": [size(), size() / 10, size() / 100]})
        elif not symmetric and has("waves", 0.08):
            text = source.choice(sorted(WAVES))
            loads.append(spread | {"function": WAVES[text], "text": text})
        elif kind == "point" or (kind == "moment" and at in hinges):
            loads.append({"type": "point", "value": size(), "at": at})
        elif kind == "moment":
            loads.append(
                {
                    "type": "moment",
                    "value": abs(size()),
                    "at": at,
                    "direction": source.choice(["clockwise", "anticlockwise"]),
                }
            )
        else:
            loads.append(spread | {"value": size() if kind == "uniform" else [source.choice([0, size()]), size()]})
    if has("segments", 0.35):
        start, end = sorted(source.sample(places, 2))
        beam["segments"] = [{"from": start, "to": end, "EI": beam["EI"] * source.choice([2, 3, Fraction(1, 2)])}]
    problem = {"beam": beam, "supports": supports, "hinges": hinges, "loads": loads}
    return _with_mirror_image(problem) if symmetric else problem


def continuous_beam(seed, plain=False):
    """An indeterminate beam on pins, rollers and walls, with one EI between supports. One in four is symmetric."""
    source = random.Random(seed)
    features = () if plain else ("settlement", "polynomials", "waves")
    while True:
        problem = _draw(source, features, symmetric=seed % 4 == 3, supports=[2, 3, 4, 5, 6, 7], rollers=4)
        supports, beam = problem["supports"], problem["beam"]
        if sum(1 + (support["type"] == "fixed") for support in supports) > 2:
            break
    cuts = sorted({0, beam["length"], *(support["at"] for support in supports)})
    ratios = [source.choice([1, 2, 3, Fraction(1, 2), Fraction(3, 2)]) for _ in cuts[1:]]
    ratios = [max(pair) for pair in zip(ratios, ratios[::-1], strict=True)] if seed % 4 == 3 else ratios
    if not plain and source.random() < 0.5:
        spans = zip(cuts, cuts[1:], ratios, strict=False)
        beam["segments"] = [{"from": start, "to": end, "EI": beam["EI"] * ratio} for start, end, ratio in spans]
    return problem


def _with_mirror_image(problem):
    length = problem["beam"]["length"]

    def mirrored(item):
        if "at" in item:
            turned = (
                {"direction": "clockwise" if item["direction"] != "clockwise" else "anticlockwise"}
                if "direction" in item
                else {}
            )
            return item | {"at": length - item["at"]} | turned
        reverse = {"value": item["value"][::-1]} if isinstance(item.get("value"), list) else {}
        return item | {"from": length - item["to"], "to": length - item["from"]} | reverse

    problem["supports"] += [mirrored(item) for item in problem["supports"][::-1] if item["at"] != length / 2]
    problem["loads"] += [mirrored(item) for item in problem["loads"]]
    problem["hinges"] = sorted({*problem["hinges"], *(length - at for at in problem["hinges"])})
    for segment in list(problem["beam"].get("segments", [])):
        problem["beam"]["segments"].append(mirrored(segment))
    return problem


def as_text(item):
    """The dict as beamsheet reads it."""
    if isinstance(item, list):
        return [as_text(part) for part in item]
    if not isinstance(item, dict):
        return str(item) if isinstance(item, Fraction) else item
    typed = {
        key: as_text(part) for key, part in item.items() if key not in ("polynomial", "function", "text") and part != []
    }
    if "polynomial" in item:
        typed["value"] = " + ".join(f"({size})*x^{n}" for n, size in enumerate(item["polynomial"]))
    return typed | ({"value": item["text"]} if "text" in item else {})


def _rational(number):
    return sympy.Rational(number.numerator, number.denominator)


def assert_same(found, expected, exact=True):
    if exact:
        assert found == _rational(expected)
    else:
        assert float(found) == pytest.approx(float(expected), rel=1e-8, abs=1e-11)


def solve_and_compare(beam, method, seed=0, **keys):
    """Ask for one of everything, and assert that it is what the stiffness method gives. Return the solution."""
    source = random.Random(seed)
    length = beam["beam"]["length"]
    down = source.random() < 0.3
    points = [length * n / 20 for n in source.sample(range(21), 2)] + beam["hinges"][:1]
    asked = {(field, x, source.choice(["left", "right"])) for field in FIELDS for x in points}
    asked = {(field, x, side) for field, x, side in asked if (x, side) not in ((0, "left"), (length, "right"))}
    names = {
        f"{field} {'at' if field == 'deflection' else side + ' of'} {x}": (field, x, side)
        for field, x, side in sorted(asked)
    }
    whole = [f"{field} equation" for field in FIELDS] + [f"max {field}" for field in FIELDS]
    problem = as_text(beam) | {
        "find": ["reactions", *names, *whole],
        "style": {"deflection_positive": "down" if down else "up"},
    }
    solution = beamsheet.solve(problem | keys, method=method)
    grid = [length * n / 20 for n in range(21)]
    peaks = {field: Fraction(solution[f"max {field}"].at.value).limit_denominator(10**7) for field in FIELDS}
    probes = [length * n / 23 for n in (2, 11, 21)]
    truth = Stiffness(beam, [*grid, *probes, *peaks.values()])
    exact = not any("function" in load for load in beam["loads"])

    def true(field, x, side="left"):
        return getattr(truth, field)(x, side) * (-1 if down and field in ("slope", "deflection") else 1)

    for support in beam["supports"]:
        at = support["at"]
        for name, value in (
            (f"reaction at {at}", truth.reaction(at)),
            (f"reaction moment at {at}", truth.reaction_moment(at)),
        ):
            assert_same(solution[name].exact if name in solution else 0, value, exact)
    for name, question in names.items():
        assert_same(solution[name].exact, true(*question), exact)
    for field in FIELDS:
        formula = solution[f"{field} equation"].exact
        for x in probes:
            assert_same(
                formula.subs({symbol: _rational(x) for symbol in formula.free_symbols}).doit(), true(field, x), exact
            )
        peak = solution[f"max {field}"].value
        largest = max(abs(true(field, x, side)) for x in truth.nodes for side in ("left", "right"))
        assert abs(peak) == pytest.approx(float(largest), rel=1e-8, abs=1e-11)
        assert any(
            peak == pytest.approx(float(true(field, peaks[field], side)), rel=1e-8, abs=1e-11)
            for side in ("left", "right")
        )
    return solution
