from fractions import Fraction
from itertools import count, islice

import beamsheet
import pytest
import sympy
from support.audit import audit
from support.beams import CANTILEVER, PROPPED, SIMPLE, STATICS_METHODS, assert_formula, couple, point, solved, spread
from support.random_beams import as_text, assert_same, random_beam
from support.stiffness import Stiffness

both = pytest.mark.parametrize("method", STATICS_METHODS)
REACTIONS = {"pin": 1, "roller": 1, "fixed": 2}


def determinate_beams():
    beams = (random_beam(seed, {"hinges", "polynomials", "waves"}) for seed in count(300))
    return (b for b in beams if sum(REACTIONS[s["type"]] for s in b["supports"]) == 2 + len(b["hinges"]))


@both
@pytest.mark.parametrize("index", range(12))
def test_random_beams_agree_with_the_stiffness_method(method, index):
    beam = next(islice(determinate_beams(), index, None))
    length, exact = beam["beam"]["length"], not any("function" in load for load in beam["loads"])
    at = length * 9 / 20
    find = [f"shear right of {at}", f"moment left of {at}", "max moment", "max shear", "point of zero shear"]
    find += ["shear equation", "moment equation", "contraflexure"] * (index % 2)
    solution = beamsheet.solve(as_text(beam) | {"find": find}, method)
    peak, probe = Fraction(solution["max moment"].at.value).limit_denominator(10**7), length * 17 / 23
    truth = Stiffness(beam, [*(length * n / 20 for n in range(21)), peak, probe])
    assert_same(solution[find[0]].exact, truth.shear(at, "right"), exact)
    assert_same(solution[find[1]].exact, truth.moment(at, "left"), exact)
    largest = max(abs(truth.moment(x, side)) for x in truth.nodes for side in ("left", "right"))
    assert abs(solution["max moment"].value) == pytest.approx(float(largest), rel=1e-8, abs=1e-11)
    for field in ("shear", "moment") * (index % 2):
        formula = solution[f"{field} equation"].exact
        value = formula.subs(dict.fromkeys(formula.free_symbols, sympy.Rational(str(probe)))).doit()
        assert_same(value, getattr(truth, field)(probe), exact)
    audit(solution, ("brief", "standard", "full")[index % 3])


@both
def test_a_triangular_load_in_symbols(method):
    solution = solved("L", SIMPLE, [spread([0, "w"])], ["max moment", "shear equation"], method)
    assert_formula(solution["max moment"].exact, "w*L**2/(9*sqrt(3))")
    assert_formula(solution["shear equation"].exact, "w*L/6 - w*x**2/(2*L)")


@both
@pytest.mark.parametrize(
    ("supports", "find"), [(PROPPED, "max moment"), (SIMPLE, "max deflection"), (SIMPLE, "stiffness at 2")]
)
def test_what_statics_cannot_give_names_another_method(method, supports, find):
    with pytest.raises(beamsheet.ProblemError, match=f"{method} does not suit .* use `method: macaulay`"):
        solved(6, supports, [spread(4)], [find], method)


def test_sections_is_the_default_only_for_statics():
    assert solved(6, SIMPLE, [point(9, 2)], ["reactions", "max moment"]).method == "sections"
    assert solved(6, SIMPLE, [point(9, 2)], ["max moment", "slope at 0"]).method == "macaulay"
    assert solved(6, PROPPED, [point(9, 2)], ["max moment"]).method == "macaulay"


def test_each_region_is_cut_drawn_and_boxed_once_with_no_brackets():
    solution = solved(6, CANTILEVER, [point(9, 2), spread(4, 2, 6)], ["shear equation", "moment equation"])
    sheet = solution.render("md")
    assert sheet.count(r"\boxed") == 4 and sheet.count("of a cut between") == 2
    assert "langle" not in sheet and "Reactions" not in sheet
    assert r"\boxed{24 - 4x}" in sheet


def test_zero_shear_is_found_by_proportion():
    loads = [point(20, 2), spread(10, 2, 6), couple(30, 8)]
    solution = solved(10, SIMPLE, loads, ["max moment", "point of zero shear"], "shear-area")
    assert solution["point of zero shear"].exact == sympy.Rational(37, 10)
    kinds = {step.kind for step in solution.steps}
    assert "zero_by_proportion" in kinds and not {"by_areas", "turning_point"} & kinds
