"""Problem files, homework folders and programs from the release still give what they gave."""

import json
import runpy
import shutil
from pathlib import Path

import beamsheet
import pytest
import sympy
from beamsheet.cli import main

HERE = Path(__file__).parent
RESULTS = json.loads((HERE / "results.json").read_text(encoding="utf-8"))


def formula(text):
    names = {name: sympy.Symbol(name, positive=True) for name in ("E", "I", "S", "Q", "N")}
    return sympy.sympify(text, locals=names)


def assert_holds(found, released, path=()):
    """Later versions may add keys, and write a formula in another form."""
    if isinstance(released, dict):
        assert released.keys() <= found.keys(), path
        for key, item in released.items():
            assert_holds(found[key], item, (*path, key))
    elif isinstance(released, list):
        assert len(found) == len(released), path
        for index, item in enumerate(released):
            assert_holds(found[index], item, (*path, index))
    elif isinstance(released, float):
        assert found == pytest.approx(released, rel=1e-9, abs=1e-15), path
    elif path[-1:] == ("method",) and found == "sections":
        assert released in ("macaulay", "double-integration"), "only the default for statics has changed"
    elif found != released:
        assert path[-1] in ("exact", "approximate") and found and released, (path, found, released)
        assert sympy.simplify(formula(found) - formula(released)) == 0, path


def test_a_changed_result_is_noticed():
    assert_holds({"exact": "P*(a + b)", "new": 1}, {"exact": "P*a + P*b"})
    for changed in ({"exact": "P*a", "value": 2.0}, {"exact": "P", "value": 2.001}, {"exact": "P"}):
        with pytest.raises(AssertionError):
            assert_holds(changed, {"exact": "P", "value": 2.0})


@pytest.mark.parametrize("name", sorted(path.name for path in (HERE / "problems").iterdir()))
def test_a_problem_file_gives_the_same_results(name):
    path = HERE / "problems" / name
    found = [solution.to_json() for solution in beamsheet.solve_all(path)]
    if "verdicts" in RESULTS[name][0]:
        found[0]["verdicts"] = {quantity: item.verdict for quantity, item in beamsheet.check(path).items()}
    assert_holds(found, RESULTS[name])
    assert [list(item["results"]) for item in found] == [list(item["results"]) for item in RESULTS[name]]


def test_a_homework_folder_is_written_again_with_the_same_draws_and_key(tmp_path, capsys):
    problems, written = HERE / "homework/set", HERE / "homework/written"
    folder = shutil.copytree(written, tmp_path / "week3")
    flags = ["--roster", problems / "roster.csv", "--seed", "week3", "-f", "md", "-o", folder]
    assert main(["homework", str(problems), *map(str, flags)]) == 0
    assert not capsys.readouterr().err
    variants = sorted(written.glob("variants/*/*.yaml"))
    assert len(variants) == 6
    for path in (*variants, written / "answers.csv", written / "instructor/students.csv"):
        assert (folder / path.relative_to(written)).read_bytes() == path.read_bytes(), path.name
    assert all((folder / path.relative_to(written)).is_file() for path in written.rglob("*.md"))


def test_a_variant_that_the_release_wrote_gives_the_answer_in_its_key():
    solution = beamsheet.solve(HERE / "homework/written/variants/s1001/1-simple-span-point-load.yaml")
    # 26 kN at 2.25 m on a span of 5 m, with EI = 17 000 kN m²: Pa²b²/3EIL.
    assert solution["deflection at a"].value == pytest.approx(-26 * 2.25**2 * 2.75**2 / (3 * 17_000 * 5))


def test_a_program_prints_what_it_did(tmp_path):
    printed = runpy.run_path(str(HERE / "program.py"))["main"](tmp_path)
    assert_holds(printed, json.loads((HERE / "program.json").read_text(encoding="utf-8")))
