"""Slips in the support moments of a continuous beam, and what follows from them."""

import beamsheet
import pytest
from support.checked import beam, point, spread

UNITS = {"length": "m", "force": "kN"}


def continuous(method, supports, *loads, length=12, segments=(), **keys):
    held = [item if isinstance(item, dict) else {"type": "pin", "at": item} for item in supports]
    problem = beam(length, held, *loads, units=UNITS, **keys) | ({"method": method} if method else {})
    problem["beam"] |= {"EI": 10_000} | ({"segments": list(segments)} if segments else {})
    return problem


def checked(problem, claims):
    return beamsheet.check(problem | {"answers": {name: f"{value:+.4e}" for name, value in claims.items()}})


def wall(at):
    return {"type": "fixed", "at": at}


@pytest.mark.parametrize("method", [None, "three-moment"])
def test_a_wrong_support_moment_is_carried_on(method):
    """Spans of 5 and 7 under 4, with wL³/12 for wL³/4."""
    moment = -(125 + 343) / 3 / 24
    right = 14 + moment / 7
    claims = {"moment at 5": moment, "reaction at 12": right, "max sagging moment": right**2 / 8}
    check = checked(continuous(method, [0, 5, 12], spread(4)), claims)
    assert [item.cause for item in check.values()] == ["load-term-factor"] * 3


@pytest.mark.parametrize(
    ("times", "cause"), [(0, "support-moment-shear-left-out"), (-1, "support-moment-shear-reversed")]
)
def test_the_reactions_may_be_wrong_though_the_support_moment_is_right(times, cause):
    left = 10 - times * 19.5 / 5
    claims = {"moment at 5": -19.5, "reaction at 0": left, "moment at 2": 2 * left - 8}
    check = checked(continuous("three-moment", [0, 5, 12], spread(4)), claims)
    assert [item.cause for item in check.values()] == [None, cause, cause]


@pytest.mark.parametrize("positive", ["up", "down"])
def test_a_slip_is_found_beside_an_overhang_a_couple_a_settlement_and_a_step(positive):
    """With the 2 left out: M(5/2 + 7) - 18(7) = -125/2 - 343 + 6EI(0.002/5 + 0.002/7), and the couple's 7(3)."""
    couple = {"type": "moment", "value": 3, "at": 5, "direction": "clockwise"}
    loads = (spread(4, **{"from": 0, "to": 12}), point(9, 14), couple)
    supports = [0, {"type": "roller", "at": 5, "settlement": 0.002}, 12]
    problem = continuous("three-moment", supports, *loads, length=14, segments=[{"from": 0, "to": 5, "EI": 20_000}])
    moment = (126 - 62.5 - 343 + 120 * (1 / 5 + 1 / 7) - 21) / 9.5
    check = checked(problem | {"style": {"deflection_positive": positive}}, {"reaction at 0": 10 + moment / 5})
    assert check["reaction at 0"].cause == "three-moment-factor"


def test_factors_are_swapped_at_every_joint_of_a_table_that_is_carried_to_the_end():
    problem = continuous("moment-distribution", [wall(0), 3, 8, wall(12)], spread(6))
    ends, swapped = [-4.5, 4.5, -12.5, 12.5, -8, 8], {1: 3 / 8, 2: 5 / 8, 3: 5 / 9, 4: 4 / 9}
    for left in [1, 3] * 20:
        unbalanced = ends[left] + ends[left + 1]
        for near, far in ((left, left - 1), (left + 1, left + 2)):
            ends[near] -= swapped[near] * unbalanced
            ends[far] -= swapped[near] * unbalanced / 2
    assert checked(problem, {"moment at 3": ends[2]})["moment at 3"].cause == "distribution-factors-swapped"


@pytest.mark.parametrize(("method", "shown"), [("three-moment", "2M_B(5 + 7)"), ("slope-deflection", "k_BA")])
def test_one_stiffness_throughout_is_shown_in_the_line_of_the_method(method, shown):
    problem = continuous(method, [0, 5, 12], spread(4), segments=[{"from": 0, "to": 5, "EI": 30_000}])
    item = checked(problem, {"moment at 5": -19.5})["moment at 5"]
    assert item.cause == "step-ignored" and shown in item.hint


@pytest.mark.parametrize(("method", "shown"), [("three-moment", "- 24 - 17.1429"), ("moment-distribution", "+ 4.8")])
def test_a_settlement_of_the_wrong_sign_is_shown_in_the_line_of_the_method(method, shown):
    problem = continuous(method, [0, {"type": "roller", "at": 5, "settlement": 0.002}, 12], spread(4))
    item = checked(problem, {"moment at 5": -(468 + 120 * (1 / 5 + 1 / 7)) / 24})["moment at 5"]
    assert item.cause == "settlement-reversed" and shown in item.hint


def test_a_slip_is_found_in_symbols():
    problem = beam("3L", [{"type": "pin", "at": at} for at in (0, "L", "3L")], spread("w"), method="three-moment")
    check = beamsheet.check(problem | {"answers": {"moment at L": "-wL^2/8"}})
    assert check["moment at L"].cause == "load-term-factor"


@pytest.mark.parametrize(("supports", "left"), [([0, 7], 14), ([0, wall(7)], 8.4)])
def test_a_triangle_at_its_full_height_after_the_right_reactions(supports, left):
    problem = continuous(None, supports, spread([0, 12]), length=7)
    item = checked(problem, {"moment at 2.3": left * 2.3 - 12 * 2.3**2 / 6})["moment at 2.3"]
    assert item.cause == "peak-intensity-at-cut"
