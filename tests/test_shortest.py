import beamsheet
import pytest
from beamsheet.methods.registry import METHODS
from support.beams import CANTILEVER, PROPPED, SIMPLE, point, spread

PROBLEMS = [
    {"supports": CANTILEVER, "loads": [point(9, 6)], "find": ["deflection at 6"]},
    {"supports": SIMPLE, "loads": [point(9, 2), spread(4)], "find": ["moment at 2"]},
    {"supports": SIMPLE, "loads": [point(9, 1), point(5, 2), spread(4, 3, 5)], "find": ["deflection equation"]},
    {"supports": PROPPED, "loads": [spread(4)], "find": ["reactions"]},
]


def working(solution):
    return len(solution.render("md").partition("## Check")[0])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_method_is_shorter_and_the_one_used_is_named(problem):
    problem = problem | {"beam": {"length": 6, "EI": 9000}}
    chosen, lengths = beamsheet.solve(problem, "shortest"), {}
    for method in METHODS.keys() - {"large-deflection", "moment-distribution"}:
        try:
            lengths[method] = working(beamsheet.solve(problem, method))
        except beamsheet.ProblemError:
            continue
    assert chosen.to_json() == beamsheet.solve(problem, chosen.to_json()["method"]).to_json()
    assert working(chosen) <= min(lengths.values()), lengths


def test_a_problem_that_no_method_takes_gets_the_usual_refusal():
    with pytest.raises(beamsheet.ProblemError, match="large-deflection"):
        beamsheet.solve(PROBLEMS[0] | {"beam": {"length": 6, "EI": 9000}, "find": ["shortening"]}, "shortest")
