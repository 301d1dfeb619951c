"""A step's links are tested from outside: spoil one result, and see which lines change."""

import beamsheet
import pytest
from beamsheet.questions import checks, solver
from beamsheet.steps.pruning import pruned
from beamsheet.working.working import Unknowns
from support.beams import CONTINUOUS_METHODS, LINEAR_METHODS
from support.random_beams import FEATURES, as_text, continuous_beam, random_beam


def printed(solution):
    return [step.latex for step in solution.steps]


@pytest.mark.parametrize("seed", [1, 4, 102, 107, 113])
@pytest.mark.parametrize("method", [*LINEAR_METHODS, *CONTINUOUS_METHODS])
def test_every_step_that_a_result_changes_is_linked_to_it(method, seed, monkeypatch):
    features = [name for name in FEATURES if name in ("hinges", "springs", "settlement")] if seed > 100 else ()
    beam = continuous_beam(seed) if method in CONTINUOUS_METHODS else random_beam(seed, features)
    at = beam["beam"]["length"] * 7 / 20
    problem = as_text(beam) | {"find": [f"moment left of {at}", f"deflection at {at}", "slope equation"]}
    monkeypatch.setattr(checks, "check_answers", lambda *_: None)
    monkeypatch.setattr(solver, "pruned", lambda steps, wanted: steps)
    true = beamsheet.solve(problem, method)
    work, settle, changed = true._worked.work, Unknowns.settle, 0
    steps = work.log.steps
    for spoilt in work.known:
        monkeypatch.setattr(
            Unknowns,
            "settle",
            lambda self, name, value, source, spoilt=spoilt: settle(self, name, value * (1 + (name == spoilt)), source),
        )
        other = beamsheet.solve(problem, method)
        if [step.kind for step in other.steps] != [step.kind for step in true.steps]:
            continue
        finder = next((step for step in steps if work.known.source(spoilt) in step.own_lines), None)
        for step, before, after in zip(steps, printed(true), printed(other), strict=True):
            if before != after:
                changed += 1
                assert finder in pruned(steps, [step]), f"{step.kind} uses {spoilt} without a link"
    assert changed


def test_a_sheet_keeps_its_headings_and_drops_what_no_answer_uses():
    problem = {
        "beam": {"length": 6},
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": 6}],
        "loads": [{"type": "point", "value": 10, "at": 3}],
        "find": ["deflection at 3"],
    }
    kinds = {step.kind for step in beamsheet.solve(problem, "superposition").steps}
    assert {"standard_case", "asking", "quote_sum"} <= kinds and not {"free_body", "balance"} & kinds
