import pytest
from beamsheet.model.problem import DETAILS
from support.audit import audit
from support.beams import BOTH_INTEGRATIONS, LINEAR_METHODS
from support.random_beams import FEATURES, random_beam, solve_and_compare
from support.symbolic_beams import solve_in_symbols_and_compare


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("method", LINEAR_METHODS)
def test_every_linear_method_agrees_exactly_with_the_stiffness_method(method, seed):
    solution = solve_and_compare(random_beam(seed), method, seed)
    assert solution.method == method
    assert min(audit(solution)) > 0


@pytest.mark.parametrize("seed", [*range(100, 130), 259])
@pytest.mark.parametrize("method", BOTH_INTEGRATIONS)
def test_all_features_in_combination(method, seed):
    solution = solve_and_compare(random_beam(seed, FEATURES), method, seed)
    assert audit(solution, DETAILS[seed % 3])[0] > 0


def test_those_seeds_reach_every_feature():
    text = repr([random_beam(seed, FEATURES) for seed in range(100, 130)])
    for key in (
        "guided",
        "'stiffness",
        "rotational",
        "settlement",
        "segments",
        "polynomial",
        "function",
        "'hinges': [F",
    ):
        assert key in text


@pytest.mark.parametrize("seed", range(200, 204))
@pytest.mark.parametrize("method", LINEAR_METHODS)
def test_beams_in_symbols(method, seed):
    assert audit(solve_in_symbols_and_compare(random_beam(seed), method, seed, given=seed % 2))[0] > 0
