"""The author's choice of redundants, for both force methods."""

import random
from fractions import Fraction
from itertools import combinations, islice

import beamsheet
import pytest
from support.audit import audit
from support.beams import BUILT_IN, PROPPED, SIMPLE, assert_formula, couple, point, solved, spread
from support.random_beams import as_text, solve_and_compare
from support.stiffness import Mechanism, Stiffness

FORCE_METHODS = ("unit-load", "superposition")


def rollers(*positions):
    return [{"type": "roller", "at": at} for at in positions]


def steps(solution, kind):
    return [step for step in solution._worked.work.log.steps if step.kind == kind]


def released(solution):
    """The letters and points of the redundants, as the sheet names them."""
    (step,) = (step for kind in ("release", "release_redundants", "hinged_release") for step in steps(solution, kind))
    names = getattr(step, "names", None) or [item.name for item in (*step.joints, *step.redundants)]
    return {(name.letter, name.point) for name in names}


def exact(item):
    if isinstance(item, dict):
        return {key: exact(value) for key, value in item.items()}
    return list(map(exact, item)) if isinstance(item, list) else Fraction(item) if isinstance(item, int) else item


def beam_of(supports, loads, hinges=(), **beam):
    return exact({"beam": {"length": 12, "EI": 30} | beam, "supports": supports, "hinges": [*hinges], "loads": loads})


def support(kind, at, **keys):
    return {"type": kind, "at": at} | keys


# Each with the places at which a hinge is tried.
BEAMS = {
    "three spans": (beam_of(rollers(0, 3, 8, 11), [spread([2, 8], 1, 12), point(7, 3), couple(5, 8)]), [3, 6, 8, 11]),
    "symmetric": (beam_of(rollers(0, 4, 8, 12), [spread(3, 0, 12), point(5, 6)]), [2, 4, 6, 8, 10]),
    "built in": (beam_of([support("fixed", 0), support("fixed", 12, settlement=2)], [spread(3, 0, 12)]), [3, 6, 9]),
    "springs": (
        beam_of(
            [
                support("pin", 0, rotational_stiffness=9),
                support("spring", 5, stiffness=2),
                support("pin", 12, settlement=1),
            ],
            [spread(4, 0, 8), point(3, 5)],
        ),
        [5, 8],
    ),
    "hinged": (beam_of([support("fixed", 0), *rollers(6, 9, 12)], [spread(2, 0, 12), couple(4, 7)], [4]), [2, 6, 7, 9]),
    "inner wall": (beam_of([*rollers(0), support("fixed", 5), *rollers(12)], [spread(2, 0, 12)]), [5, 8]),
    "guide": (beam_of([support("guided", 0), *rollers(5, 9, 12)], [point(6, 2), spread(1, 4, 12)]), [2, 5, 9]),
}


def choices(name):
    """Each set of as many releases as the beam needs, and whether the stiffness method can solve what it leaves."""
    beam, places = BEAMS[name]
    options = [("reaction", s["at"]) for s in beam["supports"] if s["type"] != "guided"]
    clamps = [s["at"] for s in beam["supports"] if s["type"] in ("fixed", "guided") or "rotational_stiffness" in s]
    options += [("reaction moment", at) for at in clamps]
    degree = len(options) - 2 - len(beam["hinges"])
    for choice in combinations([*options, *(("moment", Fraction(at)) for at in places)], degree):
        if any(("moment", at) in choice and ("reaction moment", at) not in choice for at in clamps):
            continue
        left = [
            support("spring", at)
            | {"stiffness": Fraction(("reaction", at) in options and ("reaction", at) not in choice)}
            | {"rotational_stiffness": Fraction(at in clamps and ("reaction moment", at) not in choice)}
            for at in (s["at"] for s in beam["supports"])
        ]
        hinges = [*beam["hinges"], *(at for kind, at in choice if kind == "moment")]
        try:
            Stiffness(beam | {"supports": left, "hinges": hinges})
        except Mechanism:
            yield [f"{kind} at {at}" for kind, at in choice], False
        else:
            yield [f"{kind} at {at}" for kind, at in choice], True


def solve_choice(name, method, choice):
    try:
        solution = solve_and_compare(BEAMS[name][0], method, redundants=choice)
    except beamsheet.ProblemError as error:
        assert method == "superposition" and "tables have no case; use `method: unit-load`" in str(error)
        return None
    assert min(audit(solution)) > 0
    points = {letter: at for at, letter in solution._worked.work.letters.items()}
    words = {"R": "reaction", "M": "reaction moment", "moment": "moment"}
    assert {f"{words[letter]} at {points[at]}" for letter, at in released(solution)} == set(choice)
    return solution


@pytest.mark.parametrize("method", FORCE_METHODS)
@pytest.mark.parametrize("name", BEAMS)
def test_a_valid_choice_is_used_and_agrees_with_the_stiffness_method(name, method):
    valid = [choice for choice, stable in choices(name) if stable]
    random.Random(name + method).shuffle(valid)
    solutions = (solve_choice(name, method, choice) for choice in valid)
    assert len(list(islice((solution for solution in solutions if solution is not None), 2))) == 2


@pytest.mark.parametrize("name", BEAMS)
def test_a_mechanism_is_refused_with_a_choice_that_would_do(name):
    every = list(choices(name))
    stable = {frozenset(choice) for choice, is_stable in every if is_stable}
    for choice in (choice for choice, is_stable in every if not is_stable):
        with pytest.raises(beamsheet.ProblemError, match="leaves a mechanism") as error:
            beamsheet.solve(as_text(BEAMS[name][0]) | {"redundants": choice})
        assert frozenset(str(error.value).split("redundants: [")[1].split("]")[0].split(", ")) in stable


@pytest.mark.parametrize(
    ("redundants", "line", "reason"),
    [
        (["reaction at 4"], 4, "too few redundants: the beam is indeterminate to degree 2"),
        (["reaction at 4", "reaction at 8", "moment at 6"], 4, "too many redundants"),
        (["reaction at 4", "R_B"], 6, "`R_B` repeats `reaction at 4`"),
        (["reaction at 4", "reaction at 5"], 6, "no support there gives a force"),
        (["reaction moment at 0", "reaction at 4"], 5, "no support there gives a moment"),
        (["moment at 12", "reaction at 4"], 5, "free to turn"),
        (["reaction at 0", "moment at 4"], 6, "leaves a mechanism: the part from `0` to `4` can turn about `4`"),
        (["shear at 5", "reaction at 4"], 5, "`shear at 5` cannot be a redundant"),
        (["reactions"], 5, "cannot be a redundant"),
        (["moment at 13", "reaction at 4"], 5, "beyond the right end"),
    ],
)
def test_a_bad_choice_is_refused_at_its_line(tmp_path, redundants, line, reason):
    path = tmp_path / "beam.yaml"
    lines = ["beam: {length: 12}", f"supports: {rollers(0, 4, 8, 12)}", f"loads: [{spread(2)}]", "redundants:"]
    path.write_text("\n".join([*lines, *(f"  - {item}" for item in redundants)]))
    with pytest.raises(beamsheet.ProblemError) as error:
        beamsheet.solve(path)
    (fault,) = error.value.faults
    assert reason in fault.message and fault.place.line == line


@pytest.mark.parametrize(
    ("supports", "keys", "reason"),
    [
        (SIMPLE, {"redundants": "reaction at 12"}, "statically determinate"),
        (PROPPED, {"redundants": "reaction at 12", "method": "macaulay"}, "only a force method"),
        (BUILT_IN, {"redundants": ["moment at 0", "reaction moment at 0"]}, "repeats"),
        (BUILT_IN, {"redundants": "moment at 6", "hinges": [6]}, "a hinge there already"),
        ([*rollers(0, 12), support("fixed", 5)], {"redundants": ["moment at 5", "reaction at 0"]}, "either side"),
        (PROPPED, {"redundants": "reaction at 0", "method": "superposition"}, "free to slide.*`method: unit-load`"),
    ],
)
def test_redundants_are_never_ignored(supports, keys, reason):
    with pytest.raises(beamsheet.ProblemError, match=reason):
        beamsheet.solve({"beam": {"length": 12}, "supports": supports, "loads": [spread(2)]} | keys)


def test_a_stepped_span_goes_to_the_unit_load_method():
    beam = {"length": 12, "EI": 1, "segments": [{"from": 0, "to": 6, "EI": 2}]}
    problem = beam, PROPPED, [point(9, 6)], ["reaction at 12"]
    with pytest.raises(beamsheet.ProblemError, match="stiffness changes.*`method: unit-load`"):
        solved(*problem, "superposition", redundants=["M_A"])
    for method in (None, "shortest"):
        solution = solved(*problem, method, redundants=["M_A"])
        assert solution.method == "unit-load" and released(solution) == {("M", "A")}
        assert_formula(solution["reaction at 12"].exact, "5 * 9 / 18")


@pytest.mark.parametrize("method", [*FORCE_METHODS, "shortest"])
@pytest.mark.parametrize("at", ["L", "L/2"])
def test_a_hinge_in_symbols(method, at):
    asked = ["moment at L", "reaction at L"]
    solution = solved("2L", rollers(0, "L", "2L"), [spread("w")], asked, method, redundants=[f"moment at {at}"])
    assert solution.method in FORCE_METHODS and released(solution) == {("moment", "B")}
    assert_formula(solution["moment at L"].exact, "-w*L**2/8")
    assert_formula(solution["reaction at L"].exact, "5*w*L/4")


@pytest.mark.parametrize("method", FORCE_METHODS)
@pytest.mark.parametrize("working", ["symbols", "numbers"])
def test_the_choice_follows_given_values_and_the_sheet_s_units(method, working):
    keys = {"given": {"L": "6000 mm"}, "style": {"working": working}, "redundants": ["moment at L/3"]}
    solution = solved("L", PROPPED, [spread("8 N/mm")], ["reaction at L"], method, **keys)
    assert released(solution) == {("moment", "B")}
    assert solution["reaction at L"].value == pytest.approx(3 * 8000 * 6 / 8)


def test_with_no_choice_a_continuous_beam_is_hinged_over_its_supports():
    solution = solved(19, rollers(0, 3, 7, 12, 19), [spread(8)], ["reactions"], "unit-load")
    assert released(solution) == {("moment", letter) for letter in "BCD"}
    # The first and the last bend no span in common.
    assert "f_{31}" not in solution.render("md") and "f_{32}" in solution.render("md")


def test_a_span_is_drawn_with_both_reactions():
    solution = solved(9, SIMPLE, [point(150, 6), point(30, 8)], ["slope at 0"], "unit-load")
    assert len(steps(solution, "balance")) == 2


def test_a_symmetric_beam_of_three_spans_loses_a_pair_of_supports():
    solution = solved(12, rollers(0, 4, 8, 12), [spread(8)], ["reactions"], "unit-load")
    assert released(solution) in ({("R", "B"), ("R", "C")}, {("R", "A"), ("R", "D")})


@pytest.mark.parametrize("method", FORCE_METHODS)
def test_a_moment_that_was_released_is_not_worked_again(method):
    solution = solved(10, rollers(0, 4, 10), [spread(8)], ["moment at 4"], method, redundants=["moment at 4"])
    assert solution["moment at 4"].exact == Fraction(-8 * (4**3 + 6**3), 8 * 10)
    assert not steps(solution, "remaining_reactions") and not steps(solution, "joint_reactions")
