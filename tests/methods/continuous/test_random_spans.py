"""Seeded continuous beams, against the stiffness method and under the audit."""

from fractions import Fraction

import beamsheet
import pytest
from beamsheet.model.problem import DETAILS
from support.audit import audit
from support.beams import CONTINUOUS_METHODS
from support.random_beams import as_text, continuous_beam, solve_and_compare
from support.stiffness import Stiffness
from support.symbolic_beams import solve_in_symbols_and_compare

EXACT = ("three-moment", "slope-deflection")
SEEDS = range(24)


def audit_at_a_level(solution, seed):
    """The first few at every level, and the rest at each in turn."""
    for detail in DETAILS if seed < 4 else [DETAILS[seed // 2 % 3]]:
        assert audit(solution, detail)[0] > 0


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", EXACT)
def test_the_exact_methods_agree_exactly(method, seed):
    audit_at_a_level(solve_and_compare(continuous_beam(seed), method, seed), seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_moment_distribution_agrees_to_the_printed_figures(seed):
    beam = continuous_beam(seed)
    length, digits = beam["beam"]["length"], (4, 3, 4, 6)[seed % 4]
    inner = [length * n / 23 for n in (1, 9, 22)]
    truth = Stiffness(beam, inner)
    kinds = [{f"reaction at {s['at']}": truth.reaction(s["at"]) for s in beam["supports"]}]
    places = [*(s["at"] for s in beam["supports"] if s["at"] != length), *inner]
    for field in ("moment", "shear", "slope", "deflection")[: 4 if seed % 3 else 2]:
        word = "at" if field in ("slope", "deflection") else "right of"
        kinds.append({f"{field} {word} {x}": getattr(truth, field)(x, "right") for x in places})
    find = [*(name for kind in kinds for name in kind), "max moment", *["max deflection"] * bool(seed % 3)]
    style = {"digits": digits, "end_moments": ("clockwise", "anticlockwise")[seed % 5 == 0]}
    solution = beamsheet.solve(as_text(beam) | {"find": find, "style": style}, "moment-distribution")
    for kind in kinds:
        largest = float(max(map(abs, kind.values())))
        for name, true in kind.items():
            assert solution[name].exact is None
            # Half a unit in the last printed figure, unless the value is a small remainder of large ones.
            allowed = 0.5 * 10.0 ** (1 - digits) * max(abs(float(true)), largest / 10)
            assert solution[name].value == pytest.approx(float(true), abs=allowed + 1e-12), name
    audit_at_a_level(solution, seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_diagrams_and_peaks_from_the_free_bodies(seed):
    beam, method = continuous_beam(seed, plain=seed % 2), CONTINUOUS_METHODS[seed % 3]
    values = ["max sagging moment", "support moments", "reactions", "max shear", "zero shear"]
    problem = as_text(beam) | {"find": [*values, "shear diagram", "moment diagram"]}
    solution, exact = beamsheet.solve(problem, method), beamsheet.solve(problem | {"find": values}, "macaulay")
    for name in ("max sagging moment", "max shear"):
        assert abs(solution[name].value) == pytest.approx(abs(exact[name].value), rel=5e-4)
    assert "equation" not in {step.kind for step in solution.steps}
    for detail in DETAILS:
        assert audit(solution, detail)[0] > 0


@pytest.mark.parametrize("seed", range(30, 34))
@pytest.mark.parametrize("method", CONTINUOUS_METHODS)
def test_anticlockwise_end_moments_change_no_result(method, seed):
    beam = continuous_beam(seed)
    problem = as_text(beam) | {"find": ["reactions", f"slope at {beam['supports'][1]['at']}", "max deflection"]}
    usual, turned = (
        beamsheet.solve(problem | {"style": {"end_moments": sense}}, method) for sense in ("clockwise", "anticlockwise")
    )
    assert dict(usual) == dict(turned)
    assert ("End moments are positive anticlockwise" in turned.render("md")) == (method != "three-moment")
    audit(turned)


@pytest.mark.parametrize("seed", range(40, 44))
@pytest.mark.parametrize("method", EXACT)
def test_beams_in_symbols(method, seed):
    assert audit(solve_in_symbols_and_compare(continuous_beam(seed, plain=True), method, seed, given=seed % 2))[0] > 0


def test_those_seeds_reach_every_feature():
    beams = [continuous_beam(seed) for seed in SEEDS]
    for key in ("settlement", "segments", "polynomial", "function", "'moment'", "'fixed'"):
        assert key in repr(beams)
    supports = [(beam, support) for beam in beams for support in beam["supports"]]
    assert any(s["type"] == "fixed" and 0 < s["at"] < beam["beam"]["length"] for beam, s in supports)
    assert any(f["type"] == "moment" and f["at"] == s["at"] for beam, s in supports for f in beam["loads"])
    assert any(beam["supports"][0]["at"] > Fraction(0) for beam in beams)
