import json
import subprocess
import sys
from pathlib import Path

import beamsheet
import pytest
import sympy
from beamsheet.bundled import examples
from beamsheet.cli import main

SPAN = examples()["first-beam"].read_text()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("span.yaml").write_text(SPAN)


def written(folder="sheets"):
    return sorted(path.name for path in Path(folder).iterdir() if path.is_file())


def test_new_then_solve_writes_three_formats(capsys):
    assert main(["new"]) == 0 and main(["solve", "first-beam.yaml"]) == 0
    assert written() == ["first-beam.md", "first-beam.pdf", "first-beam.tex"]
    assert Path("sheets/first-beam-figures/beam.svg").is_file()
    assert "deflection at middle: -2.090 mm (down)" in capsys.readouterr().out


def test_new_never_overwrites_and_suggests_names(capsys):
    Path("first-beam.yaml").write_text("mine")
    assert main(["new"]) == 2 and Path("first-beam.yaml").read_text() == "mine"
    assert main(["new", "sine"]) == 2 and "did you mean sine-load" in capsys.readouterr().err
    assert main(["new", "--list"]) == 0 and len(capsys.readouterr().out.splitlines()) == len(examples()) + 1


def test_the_homework_set_is_copied_whole_and_runs_as_told(capsys):
    assert main(["new", "homework"]) == 2 and "did you mean homework-set" in capsys.readouterr().err
    assert main(["new", "homework-set"]) == 0
    command = capsys.readouterr().out.partition("next: beamsheet ")[2].split()
    Path("homework-set/roster.csv").write_text("id\ns1\n")
    assert main(["new", "homework-set"]) == 2
    assert main([*command, "-f", "md", "--lms", "Moodle"]) == 0
    assert written("homework/questions") == ["s1.md"]
    assert "Problem 3. A propped cantilever" in Path("homework/questions/s1.md").read_text("utf-8")
    assert main(["new", "homework-propped-cantilever"]) == 0


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("", "beamsheet new"),
        ("solve span", "did you mean span.yaml?"),
        ("templates words.j2", "beamsheet templates mine words.j2"),
        ("templates mine closing", "did you mean steps/closing.j2?"),
    ],
)
def test_a_hurried_command_gets_advice_and_writes_nothing(command, advice, capsys):
    assert main(command.split()) == 2 and advice in capsys.readouterr().err
    assert [path.name for path in Path().iterdir()] == ["span.yaml"]


def test_a_template_outside_its_subfolder_gets_a_warning(capsys):
    assert main(["templates", "mine", "words.j2"]) == 0
    Path("mine/closing.j2").write_text("")
    assert main(["solve", "span.yaml", "-f", "md", "--templates", "mine"]) == 0
    (warning,) = capsys.readouterr().err.splitlines()
    assert warning.endswith(f"move it to {Path('mine/steps/closing.j2')}")


def test_json_has_the_documented_shape_and_writes_nothing(capsys):
    Path("span.yaml").write_text(
        SPAN.replace("  - slope at middle", "  - max moment\n  - reactions\n  - moment equation")
    )
    assert main(["solve", "span.yaml", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    results = data["results"]
    assert (data["file"], data["method"], data["warnings"]) == ("span.yaml", "macaulay", [])
    assert results["deflection at middle"] == {"exact": "-1003/480000", "value": -1003 / 480000, "unit": "m"}
    assert results["max moment"] == {
        "exact": "600000/7",
        "value": 600000 / 7,
        "unit": "N*m",
        "at": {"exact": "9/2", "value": 4.5, "unit": "m"},
    }
    assert results["reaction at 7 m"]["exact"] == "240000/7"
    assert sympy.sympify(results["moment equation"]["exact"]).subs("x", sympy.Rational(9, 2)) == sympy.Rational(
        600000, 7
    )
    assert len(next(step for step in data["steps"] if step["kind"] == "integrate")["latex"]) == 3
    assert not Path("sheets").exists()


def test_one_bad_problem_stops_no_other(capsys):
    Path("span.yaml").write_text(f"{SPAN}---\n{SPAN.replace('at: 2 m', 'at: 9 m')}---\n{SPAN}")
    assert main(["solve", "missing.yaml", "span.yaml", "-f", "md"]) == 2
    assert written() == ["span-1.md", "span-3.md"]
    errors = capsys.readouterr().err.splitlines()
    assert errors[0].startswith("missing.yaml:1:1: ") and errors[1].startswith(f"span.yaml:{SPAN.count(chr(10)) + 14}:")
    assert main(["solve", "span.yaml", "--json"]) == 2
    assert ["error" in json.loads(line) for line in capsys.readouterr().out.splitlines()] == [False, True, False]


def test_two_inputs_with_one_stem_keep_both_sheets():
    Path("other").mkdir()
    Path("other/Span.yml").write_text(SPAN)
    assert main(["solve", "span.yaml", "other", "./span.yaml", "-f", "tex"]) == 0
    assert written() == ["Span_2.tex", "span.tex"]


def test_an_input_is_never_overwritten(capsys):
    Path("notes.md").write_text(SPAN)
    assert main(["solve", "notes.md", "-f", "md", "-o", "."]) == 2
    assert Path("notes.md").read_text() == SPAN and "input" in capsys.readouterr().err


def test_an_output_folder_that_cannot_be_written(capsys):
    assert main(["solve", "span.yaml", "-o", "span.yaml/inside"]) == 2
    assert "cannot write here" in capsys.readouterr().err


def test_the_method_flag(capsys):
    assert main(["solve", "span.yaml", "--json", "--method", "Moment Area"]) == 0
    assert json.loads(capsys.readouterr().out)["method"] == "moment-area"
    assert main(["solve", "span.yaml", "--method", "macauly"]) == 2
    assert "macaulay" in capsys.readouterr().err


def test_one_template_can_be_replaced(capsys):
    assert main(["templates", "mine", "steps/closing.j2"]) == 0
    template = Path("mine/steps/closing.j2")
    template.write_text(template.read_text().replace("#* Answers", "#* Ergebnisse & 100%"))
    assert main(["solve", "span.yaml", "--templates", "mine"]) == 0
    assert "Ergebnisse \\& 100\\%" in Path("sheets/span.tex").read_text()
    template.write_text(template.read_text().replace("#* Check", "{{ nonsense }}"))
    assert main(["solve", "span.yaml", "--templates", "mine"]) == 2
    assert "closing.j2:" in capsys.readouterr().err


def test_schema_prints_json(capsys):
    assert main(["schema"]) == 0 and "supports" in json.loads(capsys.readouterr().out)["properties"]


def test_help_and_version_do_not_load_sympy():
    code = "import sys, beamsheet.cli\ntry: beamsheet.cli.main()\nfinally: assert 'sympy' not in sys.modules"
    for flag, expected in (("--help", "examples:"), ("--version", beamsheet.__version__)):
        run = subprocess.run([sys.executable, "-c", code, flag], capture_output=True, text=True, check=True)
        assert expected in run.stdout


def test_a_folder_is_taken_in_counting_order(capsys):
    Path("set").mkdir()
    for name in ("10-b", "2-a"):
        Path(f"set/{name}.yaml").write_text(SPAN)
    assert main(["solve", "set", "--json"]) == 0
    assert [Path(json.loads(line)["file"]).stem for line in capsys.readouterr().out.splitlines()] == ["2-a", "10-b"]
