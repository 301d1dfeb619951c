from pathlib import Path

import beamsheet
import pytest
import sympy
from beamsheet.bundled import examples

SPAN = examples()["first-beam"]


def test_a_path_gives_results_steps_and_sheets(tmp_path):
    solution = beamsheet.solve(str(SPAN))
    assert solution["deflection at middle"].exact == sympy.Rational(-1003, 480000)
    assert list(solution) == ["slope at middle", "deflection at middle"]
    assert any("C_{1}" in latex for step in solution.steps for latex in step.latex)
    assert solution.render("tex").startswith("\\documentclass")
    solution.save(tmp_path / "deep" / "span.PDF")
    assert (tmp_path / "deep" / "span.PDF").read_bytes().startswith(b"%PDF")


def test_a_solution_displays_as_its_sheet_with_figures():
    html = beamsheet.solve(SPAN)._repr_html_()
    assert html.count("<svg") >= 3 and "<math" in html and "<script" not in html


def test_bad_input_raises_problem_error(tmp_path):
    with pytest.raises(beamsheet.ProblemError, match="supports"):
        beamsheet.solve({"beam": {"length": 3}})
    with pytest.raises(beamsheet.ProblemError, match=r"\.pdf"):
        beamsheet.solve(SPAN).save(tmp_path / "span.docx")
    with pytest.raises(KeyError, match="slope at middle"):
        beamsheet.solve(SPAN)["max moment"]


def test_a_file_of_several_problems_needs_solve_all(tmp_path):
    path = Path(tmp_path, "two.yaml")
    path.write_text(f"{SPAN.read_text()}---\n{SPAN.read_text()}")
    with pytest.raises(beamsheet.ProblemError, match="solve_all"):
        beamsheet.solve(path)
    assert len(beamsheet.solve_all(path)) == 2


def test_every_public_name_loads():
    assert all(getattr(beamsheet, name).__doc__ for name in beamsheet.__all__)


def test_a_misspelt_unit_suggests_the_one_that_starts_alike():
    with pytest.raises(beamsheet.ProblemError, match="did you mean `GPa`"):
        beamsheet.solve({"beam": {"length": "4 m", "E": "200 GPs"}, "supports": [{"type": "fixed", "at": 0}]})


@pytest.mark.parametrize(
    ("method", "far_end", "greatest"),
    [("sections", "pin", 18), ("shear-area", "pin", 18), ("three-moment", "fixed", -18)],
)
def test_a_method_of_shear_and_moment_has_its_own_usual_questions(method, far_end, greatest):
    problem = {
        "beam": {"length": "6 m", "EI": "5 MN m^2"},
        "supports": [{"type": "roller", "at": "left"}, {"type": far_end, "at": "right"}],
        "loads": [{"type": "distributed", "value": "4 kN/m"}],
    }
    for solution in (beamsheet.solve(problem, method), beamsheet.solve(problem | {"method": method})):
        assert solution["max moment"].exact == 1000 * greatest
