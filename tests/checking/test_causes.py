"""Choosing among the slips: one cause for all of a person's claims, and none by chance."""

import math
import random

import beamsheet
import pytest
from support.checked import CANTILEVER, OFF_CENTRE, SIMPLE, TWO_LOADS, UNIFORM, WALL, beam, judged, point, spread

STIFF = "20000 kN m^2"
# The right reaction is 201/8 kN.
PART_LOAD = beam("8 m", SIMPLE, spread("6 kN/m", **{"from": "2 m", "to": "6 m"}), point("15 kN", "7 m"), EI=STIFF)
STOPPING = beam("8 m", SIMPLE, spread("10 kN/m", to="3 m"), point("20 kN", "6 m"), EI=STIFF)
ONE_LOAD = beam("7 m", SIMPLE, point("30 kN", "2 m"), EI=STIFF)
INNER_SUPPORTS = [{"type": "pin", "at": "2 m"}, {"type": "roller", "at": "8 m"}]
OVERHANGS = beam("10 m", INNER_SUPPORTS, point("10 kN", "3 m"), point("20 kN", "10 m"), spread("5 kN/m"))
COUPLE = {"type": "moment", "value": "24 kN m", "at": "4 m", "direction": "clockwise"}


def causes(problem, claims):
    return [item.cause for item in beamsheet.check(problem | {"answers": claims}).values()]


def test_the_slip_stands_beside_the_right_line_with_both_sets_of_numbers():
    judgement = judged(PART_LOAD, "reaction at 8 m", "19.1 kN")
    assert judgement.cause == judgement.to_json()["cause"] == "arm-from-start-of-load"
    assert judgement.hint.startswith(
        "You get 19.1 kN from 8R_E = 24(2) + 15(7). The 24 kN acts 4 m from A (x = 0), not 2 m"
    )
    assert "The right line is 8R_E = 24(4) + 15(7), which leads to 25.13 kN." in judgement.hint


@pytest.mark.parametrize(
    ("problem", "claims", "cause"),
    [
        (
            STOPPING,
            {"moment equation": "29.375x - 5x^2 - 20<x-6>", "C1": "-96.67", "deflection at 4 m": "9.00 mm down"},
            "load-not-cancelled",
        ),
        (ONE_LOAD, {"C1": "-97.5", "deflection at 3.5 m": "10.3 mm down"}, "zero-slope-at-midspan"),
        (ONE_LOAD, {"C1": "0", "deflection at 5 m": "15.6 mm up"}, "first-constant-dropped"),
        (ONE_LOAD, {"max deflection": "7.14 mm down", "position of max deflection": "2 m"}, "maximum-under-load"),
        # 8R = 24(2) + 15(7), and then the sum of the forces and a cut.
        (
            PART_LOAD,
            {"reaction at 8 m": "19.1 kN", "reaction at 0": "19.9 kN", "moment at 2 m": "39.75 kN m"},
            "arm-from-start-of-load",
        ),
    ],
)
def test_later_answers_are_traced_to_the_one_slip(problem, claims, cause):
    assert causes(problem, claims) == [cause] * len(claims)


def test_a_slip_that_another_claim_rules_out_is_dropped():
    """Reversing the 20 kN load gives 40 kN at the left support, but nothing at the right."""
    check = beamsheet.check(OVERHANGS | {"answers": {"reaction at 2 m": "40 kN", "reaction at 8 m": "40 kN"}})
    assert [item.cause for item in check.values()] == ["reaction-arm-as-length"] * 2
    assert "8R_D = " in check["reaction at 8 m"].hint and all("reversed" not in item.hint for item in check.values())


def test_a_right_answer_rules_out_a_slip_that_would_have_spoilt_it():
    deflection = {"deflection at 4 m": "9.00 mm down"}
    assert causes(STOPPING, deflection | {"reaction at 0": "29.4 kN"}) == ["load-not-cancelled", None]
    # With the load cancelled, M(5) = 29.375(5) - 30(3.5).
    assert causes(STOPPING, deflection | {"moment at 5 m": "41.9 kN m"}) == [None, None]


def test_two_slips_that_fit_are_both_given():
    judgement = judged(beam("6 m", SIMPLE, point("18 kN", "2 m"), COUPLE), "reaction at 6 m", "2.00 kN")
    assert judgement.cause == "couple-reversed"
    assert (
        "couple at C (x = 4 m) is reversed" in judgement.hint and "18 kN at B (x = 2 m) is reversed" in judgement.hint
    )


def test_a_second_slip_is_found_on_top_of_the_first():
    # The load is not cancelled, and then C1 is dropped.
    claims = {
        "moment equation": "29.375x - 5x^2 - 20<x-6>",
        "deflection at 2 m": f"{(29.375 * 8 / 6 - 80 / 12) / 20:.4f} mm up",
    }
    assert causes(STOPPING, claims) == ["load-not-cancelled", "first-constant-dropped"]


def test_a_miscalculation_that_is_carried_on_is_not_taken_for_a_slip():
    claims = {"reaction at left": "33.7 kN", "reaction at right": "36.3 kN", "moment at 2 m": "67.4 kN m"}
    assert causes(TWO_LOADS, claims) == [None, "carried-forward", "carried-forward"]


def test_a_wrong_equation_does_not_hide_what_follows_from_the_reactions_and_constants():
    claims = {"reaction at left": "35.71 kN", "C1": "-187400 N m^2", "moment equation": "35.714x"}
    assert causes(TWO_LOADS, claims | {"slope at middle": "-0.00001213"})[-1] == "rounded-early"


def test_a_reaction_may_be_written_down_for_the_other_yet_rightly_used():
    assert causes(ONE_LOAD, {"reaction at 0": "8.57 kN", "moment at 2 m": "42.9 kN m"}) == ["reactions-swapped", None]


def test_a_stress_follows_from_the_claimed_moment():
    problem = TWO_LOADS | {
        "beam": {"length": "7 m", "section": {"shape": "rectangle", "width": "0.1 m", "depth": "0.3 m"}}
    }
    assert causes(problem, {"max moment": "77.9 kN m", "max stress": "51.93 MPa"}) == [None, "carried-forward"]


def test_a_weight_that_was_worked_out_from_a_round_mass_may_be_left_as_the_mass():
    problem = beam("3.6 m", SIMPLE, point("3.924 kN", "1.4 m"), point("1.8 kN", "1.8 m"))
    assert causes(problem, {"reaction at 0": f"{0.4 * 2.2 / 3.6 + 0.9:.4g} kN"}) == ["mass-as-force"]


def test_an_overhang_taken_for_a_cantilever_explains_its_slope_and_its_deflection():
    problem = beam("6.8 m", [SIMPLE[0], {"type": "roller", "at": "5 m"}], point("15 kN", "6.8 m"))
    problem["beam"]["EI"] = "12500 kN m^2"
    claims = {"deflection at right": "2.333 mm down", "slope at right": "0.001944 rad clockwise"}
    assert causes(problem, claims) == ["overhang-turn-ignored"] * 2


def test_a_short_claim_may_be_exact():
    """The left reaction, 6.667 kN, is rounded to 6.7."""
    problem = beam("3 m", SIMPLE, point("5 kN", "1 m"), point("10 kN", "2 m"))
    assert causes(problem, {"max moment": "8.4 kN m", "moment at 2 m": "8.4 kN m"}) == ["reaction-rounded-early"] * 2


GIVEN = {"given": {"L": "7 m", "a": "2 m", "P": "30 kN", "EI": STIFF}}


@pytest.mark.parametrize(
    ("problem", "quantity", "claim", "cause"),
    [
        (UNIFORM, "max deflection", "-wL^4/8EI", "case-for-other-supports"),
        (UNIFORM, "moment equation", "wLx/2 - wx^2", "half-left-out"),
        (UNIFORM, "deflection equation", "(wLx^3/12 - wx^4/24)/EI", "first-constant-dropped"),
        (CANTILEVER, "moment equation", "wLx - wx^2/2", "wall-moment-left-out"),
        (CANTILEVER, "reaction moment at 0", "wL^2", "resultant-at-end-of-load"),
        (OFF_CENTRE, "reaction at 0", "Pa/L", "reactions-swapped"),
        (OFF_CENTRE, "C1", "0", "first-constant-dropped"),
        (beam("L", WALL, point("P", "a")), "deflection at L", "-Pa^3/3EI", "straight-tail-ignored"),
        (beam("L", SIMPLE, spread([0, "w"])), "reaction at L", "wL/6", "centroid-at-wrong-third"),
        (beam("L", [*WALL, SIMPLE[1]], spread("w")), "reaction at L", "wL/2", "fixed-as-pin"),
        (OFF_CENTRE | GIVEN, "deflection at middle", "10.3 mm down", "zero-slope-at-midspan"),
        (ONE_LOAD | {"beam": {"length": "7 m"}}, "deflection at 3.5 m", "-205/EI", "zero-slope-at-midspan"),
        (ONE_LOAD | {"style": {"deflection_positive": "down"}}, "C1", "97.5", "zero-slope-at-midspan"),
        (ONE_LOAD | {"method": "moment-area"}, "deflection at 3.5 m", "10.3 mm", "zero-slope-at-midspan"),
        # PL/4 is 13325 lb ft, and the trailing zeros are no figures.
        (beam("13 ft", SIMPLE, point("4100 lb", "4 ft")), "max moment", "13300 lb ft", "load-at-midspan"),
    ],
)
def test_slips_in_symbols_and_in_any_convention(problem, quantity, claim, cause):
    assert judged(problem, quantity, claim).cause == cause


def test_a_design_is_done_again_with_the_slip():
    """With y = d, 6 kN m at 9 MPa needs d² = 12M/(bσ)."""
    section = {"shape": "rectangle", "width": "70 mm", "depth": "d"}
    problem = beam("4 m", SIMPLE, spread("3 kN/m"), solve_for="d", limits={"max stress": "9 MPa"})
    problem["beam"]["section"] = section
    assert judged(problem, "d", f"{math.sqrt(12 * 6e6 / (70 * 9)):.0f} mm").cause == "fibre-at-full-depth"


def test_small_deflection_theory_is_named_on_a_large_deflection_problem():
    problem = beam("1 m", WALL, point("1 N", "1 m"), EI="1 N m^2", method="large-deflection")
    assert judged(problem, "deflection at 1 m", "333 mm down").cause == "small-deflection-theory"


@pytest.mark.parametrize(
    ("problem", "quantity", "claim", "cause"),
    [
        (TWO_LOADS, "deflection at middle", "2.09 mm down", None),
        (TWO_LOADS, "deflection at middle", "+2.09 mm", "sign"),
        (TWO_LOADS, "deflection at middle", "-2.09 m", "wrong-unit"),
        (TWO_LOADS, "deflection at middle", "-10.45 mm", None),
        (beam("L", WALL, point("P", "L")), "shear equation", "1.37P", None),
    ],
)
def test_a_bare_size_or_factor_is_no_cause(problem, quantity, claim, cause):
    assert judged(problem, quantity, claim).cause == cause


def test_few_random_errors_get_a_cause():
    """`python -m benchmarks chance` measures the rate; this only keeps it from running away."""
    source, named = random.Random(0), 0
    for problem in [PART_LOAD, STOPPING, ONE_LOAD, TWO_LOADS] * 10:
        quantity = source.choice(["reaction at 0", "moment at 5 m", "deflection at 4 m"])
        true = beamsheet.solve(problem | {"find": [quantity]})[quantity]
        factor = source.uniform(1.05, 2) ** source.choice([-1, 1])
        named += judged(problem, quantity, f"{true.value * factor:+.2e} {true.unit}").cause is not None
    assert named <= 3
