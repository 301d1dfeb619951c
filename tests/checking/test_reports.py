"""The command, its reports, and the Python interface."""

import json
import sys

import beamsheet
import pytest
from beamsheet.bundled import examples
from beamsheet.cli import main
from pypdf import PdfReader
from support.checked import SIMPLE, TWO_LOADS, WALL, beam, point, spread

MISPRINT = examples()["textbook-misprint"]
MIDDLE = "deflection at middle"


@pytest.fixture
def write(tmp_path):
    def write(name, answers=None, **keys):
        path = tmp_path / f"{name}.yaml"
        path.write_text(json.dumps(TWO_LOADS | keys | ({"answers": answers} if answers else {}), indent=1))
        return path

    return write


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def run(*arguments):
        status = main(["check", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


def test_the_example_has_one_misprint(run):
    status, out, _ = run(MISPRINT)
    words = " ".join(out.split())
    assert status == 1
    assert "5.85 mm down -12.52 mm (down) wrong" in words and "uniform load over the whole beam is left out" in words
    assert words.endswith("6 answers in 1 problem: 5 correct, 1 wrong.")
    assert all(len(line) <= 80 and line == line.rstrip() for line in out.splitlines()[1:])


def test_exit_status(run, write):
    close = write("close", {MIDDLE: "-2.08 mm"})
    assert [run(close, *flags)[0] for flags in ([], ["--strict"], ["--tolerance", "0.1%"])] == [0, 1, 1]


@pytest.mark.parametrize("tolerance", ["-1", "much", "nan", "inf", "100", "1e999999999", ""])
def test_a_bad_tolerance_is_refused(run, tolerance):
    status, out, err = run(MISPRINT, f"--tolerance={tolerance}")
    assert (status, out) == (2, "") and "give a percentage" in err


def test_a_file_without_answers_is_no_pass(run, write):
    empty = write("empty")
    status, out, err = run(empty)
    assert status == 2 and "has no `answers`" in err and "Nothing was checked" in out
    assert run(empty, "--json")[0] == 2
    assert not beamsheet.check(empty).ok
    write("right", {MIDDLE: "-2.09 mm"})
    status, out, _ = run(empty.parent)
    assert status == 0 and "1 answer in 1 problem: 1 correct. 1 problem had no answers to check." in out


def test_every_unreadable_claim_is_named_with_its_line_and_stops_no_other_file(run, write):
    bad = write("bad", {MIDDLE: "2 furlongs", "slope at 0": "(("})
    write("good", {MIDDLE: "-2.09 mm"})
    status, out, err = run(bad.parent)
    lines = [n for n, line in enumerate(bad.read_text().splitlines(), 1) if "furlongs" in line or "((" in line]
    assert status == 2 and "1 correct" in out
    assert all(f"{bad}:{line}:" in err for line in lines) and len(lines) == 2


def test_warnings_are_printed_as_solve_prints_them(run, write, capsys, tmp_path):
    path = write("upward", {"reaction at 0": "-3 kN"}, loads=[point("-6 kN", "3.5 m")])
    status, _, err = run(path)
    assert main(["solve", str(path), "-f", "md", "-o", str(tmp_path)]) == status == 0
    assert ": warning: the minus sign" in err and err == capsys.readouterr().err


def test_json(run, write, tmp_path):
    path = write("span", {MIDDLE: "2.09 mm down", "reaction at 0": "30 kN"}, title="Span")
    status, out, _ = run(path, "--json", "-f", "md", "-o", tmp_path / "out")
    data = json.loads(out)
    assert (status, data["file"], data["title"], data["ok"]) == (1, str(path), "Span", False)
    assert data["checks"][MIDDLE] == {
        "verdict": "correct",
        "claimed": "2.09 mm down",
        "result": {"exact": "-1003/480000", "value": -1003 / 480000, "unit": "m"},
        "hint": None,
        "cause": None,
    }
    assert data == beamsheet.check(path).to_json() and not (tmp_path / "out").exists()


def test_a_users_text_is_never_markup(run, write, tmp_path):
    claim = "35.71x - 30[x-2] - 40[x-4.5]"
    path = write("span", {"moment equation": claim}, title="[bold]A[/red] :smile: <b>")
    _, out, _ = run(path, "-f", "html", "-o", tmp_path)
    assert "[bold]A[/red] :smile: <b>" in out and "30[x-2]" in out
    assert "&lt;b&gt;" in (tmp_path / "errata.html").read_text()


def test_a_wide_terminal_has_the_hints_in_the_table(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert any("wrong" in line and "left out" in line for line in run(MISPRINT)[1].splitlines())


def test_a_long_run_shows_its_progress_only_on_a_terminal(run, write, monkeypatch):
    folder = [write(f"span{n}", {"reaction at 0": "35.7 kN"}) for n in range(5)][0].parent
    assert run(folder)[2] == ""
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = run(folder)
    assert "5/5" in err and "5/5" not in out and "5 correct" in out


def test_one_errata_report_holds_the_solution_behind_each_wrong_answer(run, write, tmp_path):
    write("one", {MIDDLE: r"-\frac{209}{10}\text{ mm}"}, title="First beam")
    write("two", {MIDDLE: "-2.09 mm"}, title="Second beam")
    write("three", {"deflection equation": "x", "shear at 2 m": "1 kN", "contraflexure": "2 m"}, title="Third beam")
    out = tmp_path / "out"
    assert run(tmp_path, "-f", "pdf", "-f", "md", "-f", "tex", "-o", out)[0] == 1
    markdown = (out / "errata.md").read_text()
    assert [line for line in markdown.splitlines() if line.startswith("# ")] == [
        "# Errata",
        "# First beam",
        "# Third beam",
    ]
    assert "Second beam" in markdown and "10 times too large" in markdown
    assert "Errata" in PdfReader(out / "errata.pdf").pages[0].extract_text()
    labels = [part.partition("}")[0] for part in (out / "errata.tex").read_text().split(r"\label{")[1:]]
    assert labels and len(labels) == len(set(labels))


def test_python_interface(tmp_path):
    check = beamsheet.check(MISPRINT)
    assert isinstance(check, beamsheet.Check) and isinstance(check[MIDDLE].result, beamsheet.Result)
    assert [quantity for quantity, item in check.items() if not item.agrees] == [MIDDLE]
    assert "left out" in check._repr_html_() and "Boundary conditions" in check.render("md")
    check.save(tmp_path / "report.html")
    assert "left out" in (tmp_path / "report.html").read_text()
    both = tmp_path / "both.yaml"
    both.write_text(f"{MISPRINT.read_text()}---\n{MISPRINT.read_text()}")
    assert [len(item) for item in beamsheet.check_all(both)] == [6, 6]
    with pytest.raises(beamsheet.ProblemError, match="check_all"):
        beamsheet.check(both)


def test_hints_are_worded_by_the_templates(tmp_path):
    (tmp_path / "checking").mkdir()
    (tmp_path / "checking" / "hints.j2").write_text("{% macro changed_load(loads, reverse) %}Last fehlt.{% endmacro %}")
    assert beamsheet.check(MISPRINT, templates=tmp_path)[MIDDLE].hint == "Last fehlt."


def test_answers_too_wide_for_a_table_are_set_out_below_it():
    propped = beam("L", [*WALL, SIMPLE[1]], point("P", "a"), spread("w", to="a"), find=["reactions"])
    report = beamsheet.check(propped | {"answers": {"reaction at 0": "P"}}).render("md")
    assert "see below" in report and "The true answer is" in report
