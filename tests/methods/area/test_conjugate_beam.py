import pytest
from support.audit import audit
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, assert_formula, point, solved, spread
from support.random_beams import FEATURES, PLAIN, random_beam, solve_and_compare

METHOD = "conjugate-beam"


def supports_at(**kinds):
    return [{"type": kind, "at": at} for kind, places in kinds.items() for at in places]


def conjugate_of(solution):
    return next(step.facts for step in solution._worked.work.log.steps if step.kind == "conjugate_beam")


@pytest.mark.parametrize("seed", range(16, 25))
def test_agrees_with_the_stiffness_method(seed):
    solution = solve_and_compare(random_beam(seed, FEATURES - {"waves"} if seed % 3 else PLAIN), METHOD, seed)
    audit(solution)
    assert seed % 4 or "The conjugate beam" in solution.render("md")


@pytest.mark.parametrize(
    ("supports", "hinges", "expected"),
    [
        (SIMPLE, [], {0: "pin", 9: "pin"}),
        (CANTILEVER, [], {0: "free", 9: "fixed"}),
        (BUILT_IN, [], {0: "free", 9: "free"}),
        (supports_at(roller=[0, 6]), [], {0: "pin", 6: "hinge", 9: "fixed"}),
        (PROPPED, [4], {0: "free", 4: "roller", 9: "pin"}),
        (supports_at(roller=[0, 4, 9]), [4], {0: "pin", 4: "hinged roller", 9: "pin"}),
        (supports_at(fixed=[5]), [], {0: "fixed", 5: "break", 9: "fixed"}),
        (supports_at(guided=[0, 5], roller=[9]), [], {0: "guided", 5: "slide", 9: "pin"}),
    ],
)
def test_each_support_has_its_conjugate(supports, hinges, expected):
    solution = solved(9, supports, [point(1, 2)], ["deflection at 2"], METHOD, **{"hinges": hinges} if hinges else {})
    assert {item.at: item.kind for item in conjugate_of(solution)["supports"]} == expected


@pytest.mark.parametrize(("positive", "sign"), [("up", -1), ("down", 1)])
def test_sagging_loads_it_the_way_that_deflection_is_positive(positive, sign):
    solution = solved(9, SIMPLE, [point(3, 3)], ["slope at left"], METHOD, style={"deflection_positive": positive})
    loads = conjugate_of(solution)["picture"].picture().spreads
    peaks = [max(load.profile, key=lambda point: abs(point[1])) for load in loads]
    assert peaks == [pytest.approx((1 / 3, sign * 6))] * 2
    assert_formula(solution["slope at left"].exact, f"{sign}*15/EI")


@pytest.mark.parametrize(
    ("supports", "load", "question", "expected"),
    [
        (CANTILEVER, spread("w"), "deflection at L", "-w*L**4/(8*EI)"),
        (SIMPLE, spread([0, "w"]), "slope at right", "w*L**3/(45*EI)"),
        (SIMPLE, point("P", "L/2"), "max deflection", "-P*L**3/(48*EI)"),
        (PROPPED, spread("w"), "slope at right", "w*L**3/(48*EI)"),
        (BUILT_IN, point("P", "a"), "reaction moment at left", "P*a*(L - a)**2/L**2"),
        (supports_at(roller=[0, "L/2", "L"]), spread("w"), "reaction at L/2", "5*w*L/8"),
        (supports_at(roller=[0, "2L/3"]), point("P", "L"), "deflection at L", "-P*L**3/(27*EI)"),
        (
            [*CANTILEVER, {"type": "spring", "at": "L", "stiffness": "k"}],
            point("P", "L"),
            "deflection at L",
            "-P/(k + 3*EI/L**3)",
        ),
    ],
)
def test_gives_the_standard_results(supports, load, question, expected):
    assert_formula(solved("L", supports, [load], [question], METHOD)[question].exact, expected)


def test_a_stiffer_stretch_carries_less_load():
    beam = {"length": "L", "EI": "EI", "segments": [{"from": 0, "to": "L/2", "EI": "2EI"}]}
    solution = solved(beam, CANTILEVER, [point("P", "L")], ["deflection at L"], METHOD)
    assert_formula(solution["deflection at L"].exact, "-3*P*L**3/(16*EI)")


def test_statics_alone_needs_no_conjugate_beam():
    solution = solved("L", SIMPLE, [spread("w")], ["max moment"], METHOD)
    assert not {"area_diagram", "conjugate_beam"} & {step.kind for step in solution.steps}
    assert_formula(solution["max moment"].exact, "w*L**2/8")


@pytest.mark.parametrize(("detail", "tabulated"), [("standard", False), ("full", True)])
def test_the_supports_take_a_sentence_unless_in_full(detail, tabulated):
    solution = solved(4, CANTILEVER, [point(3, 4)], ["deflection at 4"], METHOD, style={"detail": detail})
    sheet = solution.render("md")
    assert ("Conjugate conditions" in sheet, "at B becomes a fixed end" in sheet) == (tabulated, not tabulated)
