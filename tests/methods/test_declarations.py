"""What a method declares is what it does, and a declaration is all that a new one needs."""

import sys
from pathlib import Path
from types import SimpleNamespace

import beamsheet
import pytest
from beamsheet.methods.coverage import Feature
from beamsheet.methods.energy.flexibility import Flexibility
from beamsheet.methods.integration.macaulay import Macaulay
from beamsheet.methods.method import Method
from beamsheet.methods.registry import METHODS, method_called
from sympy import Rational

PIN, WALL = {"type": "pin", "at": 0}, {"type": "fixed", "at": 0}
ROLLER = {"type": "roller", "at": 6}
SPAN = {
    "beam": {"length": 6, "EI": 9000},
    "supports": [PIN, ROLLER],
    "loads": [{"type": "distributed", "value": 2}],
    "find": ["deflection at 3"],
}
COLUMNS = {
    "Indeterminate": (Feature.INDETERMINATE, {"supports": [WALL, ROLLER]}),
    "Hinges": (Feature.HINGES, {"supports": [WALL, ROLLER], "hinges": [2]}),
    "Springs, settlement": (Feature.YIELDING_SUPPORTS, {"supports": [PIN, ROLLER | {"settlement": 0.01}]}),
    "A step of EI in a span": (
        Feature.STEP_IN_SPAN,
        {"beam": SPAN["beam"] | {"segments": [{"from": 0, "to": 2, "EI": 18000}]}},
    ),
    "A part on a guide and a hinge": (
        Feature.GUIDE_AND_HINGE,
        {"supports": [WALL, {"type": "guided", "at": 6}], "hinges": [2]},
    ),
    "Sine, cosine, exponential loads": (Feature.WAVE_LOADS, {"loads": [{"type": "distributed", "value": "sin(x/2)"}]}),
}


def covers(method, feature):
    lacks = method_called(method).lacks
    return feature not in lacks and not (feature == Feature.GUIDE_AND_HINGE and Feature.HINGES in lacks)


@pytest.mark.parametrize("column", COLUMNS)
@pytest.mark.parametrize("method", METHODS)
def test_a_method_refuses_just_what_it_declares(method, column):
    feature, changes = COLUMNS[column]
    if not covers(method, Feature.BENDING):
        changes = changes | {"find": ["max shear"]}
    if not covers(method, Feature.DETERMINATE):
        changes = changes | {"supports": [WALL, *changes.get("supports", SPAN["supports"])[1:]]}
    if covers(method, feature):
        assert all(result.value != 0 for result in beamsheet.solve(SPAN | changes, method).values())
    else:
        with pytest.raises(beamsheet.ProblemError, match=f"{method} does not suit this problem: .*`method: "):
            beamsheet.solve(SPAN | changes, method)


def test_the_manual_tabulates_the_declarations():
    manual = (Path(__file__).parents[2] / "docs" / "methods.md").read_text(encoding="utf-8")
    assert f"| | {' | '.join(COLUMNS)} |" in manual
    for method in METHODS:
        cells = ["yes" if covers(method, feature) else "no" for feature, _ in COLUMNS.values()]
        if not covers(method, Feature.SPRINGS):
            cells[list(COLUMNS).index("Springs, settlement")] = "settlement"
        assert f"| `{method}` | {' | '.join(cells)} |" in manual


@pytest.fixture
def add_method(monkeypatch, tmp_path):
    """In place of a folder, a template and a line in the registry. It solves under the name of a released method."""

    def add(**jobs):
        (tmp_path / "steps").mkdir()
        words = "{% macro unit_load_title() %}a new method{% endmacro %}"
        words += "{% macro unit_load_theory() %}Its reason.{% endmacro %}"
        (tmp_path / "steps" / "new.j2").write_text(words)
        monkeypatch.setitem(
            sys.modules, "new_method", SimpleNamespace(METHOD=Method("unit-load", "new", **jobs), __spec__=None)
        )
        monkeypatch.setitem(METHODS, "unit-load", "new_method")
        return lambda problem: beamsheet.solve(problem | {"style": {"theory": True}}, "unit-load", tmp_path)

    return add


def test_one_methods_redundants_serve_anothers_curve(add_method):
    solve = add_method(reactions=Flexibility, curves=Macaulay, constants=2)
    solution = solve(SPAN | {"supports": [WALL, ROLLER], "find": ["reaction at 6", "deflection at 3"]})
    assert solution["reaction at 6"].exact == Rational(3 * 2 * 6, 8)
    assert solution["deflection at 3"].exact == -Rational(2 * 6**4, 192 * 9000)
    assert {"flexibility_equation", "integrate"} <= {step.kind for step in solution.steps}
    assert "a new method" in solution.render() and "Its reason." in solution.render()


def test_a_method_with_neither_job_does_statics_and_refuses_the_rest(add_method):
    solve = add_method()
    assert solve(SPAN | {"find": ["max moment"]})["max moment"].exact == Rational(2 * 6**2, 8)
    for problem in (SPAN, SPAN | {"supports": [WALL, ROLLER], "find": ["reactions"]}):
        with pytest.raises(beamsheet.ProblemError, match="use `method: macaulay`"):
            solve(problem)
