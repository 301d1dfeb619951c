"""Previews and downloads."""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from beamsheet.bundled import FIRST_EXAMPLE, examples
from beamsheet.web import jobs
from pypdf import PdfReader


@pytest.fixture
def preview(client_for):
    return lambda text, **more: client_for().post("/preview", json={"text": text, **more}).json


def places(reply):
    return [(note["kind"], note["line"]) for note in reply["notes"]]


def test_a_preview_has_the_sheet_by_the_chosen_method(preview, span):
    reply = preview(span)
    assert "<h1>A cantilever</h1>" in reply["sheet"]
    assert (reply["notes"], reply["verdicts"]) == ([], None)
    assert "Macaulay" not in reply["sheet"]
    assert "Macaulay" in preview(span, method="macaulay")["sheet"]


def test_errors_and_warnings_come_with_their_lines(preview, span):
    wrong = preview(span.replace("at: 3 m", "at: 4 m"))
    assert (wrong["sheet"], places(wrong)) == (None, [("error", 4)])
    upward = preview(span.replace("2 kN,", "-2 kN,"))
    assert upward["sheet"]
    assert places(upward) == [("warning", 4)]
    assert places(preview("")) == [("error", 1)]
    assert "guessing" in preview(span, method="guessing")["notes"][0]["message"]


@pytest.mark.parametrize(
    ("claim", "verdict", "notes"), [("9 mm down", "correct", []), ("18 mm down", "wrong", [("warning", 7)])]
)
def test_answers_get_their_verdicts(preview, span, claim, verdict, notes):
    reply = preview(f"{span}answers:\n  deflection at right: {claim}\n")
    assert reply["verdicts"]["count"].endswith(f"1 {verdict}.")
    assert verdict in reply["verdicts"]["html"]
    assert (reply["verdicts"]["agree"], places(reply)) == (not notes, notes)


def test_a_sheet_that_answers_the_claims_is_not_solved_again(span, monkeypatch):
    monkeypatch.setattr("beamsheet.checking.reference_solutions.work_out", lambda problem: 1 / 0)
    made = jobs.preview(jobs.PageText(f"{span}answers:\n  deflection at 3 m: 9 mm down\n"))
    assert made.notes == [] and made.verdicts.agree


def test_an_unreadable_answer_does_not_hold_back_the_sheet(preview, span):
    reply = preview(f"{span}answers:\n  deflection at right: 9 mm +\n")
    assert reply["sheet"]
    assert (reply["verdicts"], places(reply)) == (None, [("error", 7)])


def test_of_several_problems_the_one_at_the_line_is_drawn_and_all_are_read(preview, span):
    text = f"{span}---\n# the second\n{span.replace('A cantilever', 'Another')}---\n{span}colour: red\n"
    assert "<h1>A cantilever</h1>" in preview(text, line=5)["sheet"]
    reply = preview(text, line=7)
    assert "<h1>Another</h1>" in reply["sheet"]
    assert [problem["line"] for problem in reply["problems"]] == [1, 6, 13]
    assert places(reply) == [("error", 19)]


def test_a_fault_in_a_template_names_it_and_marks_no_line(client_for, span, tmp_path):
    (tmp_path / "formats").mkdir()
    (tmp_path / "formats" / "fragment.html.j2").write_text("\n{% if %}")
    (note,) = client_for(templates=tmp_path).post("/preview", json={"text": span}).json["notes"]
    assert note["line"] is None
    assert note["where"].endswith("fragment.html.j2:2:1")


def test_a_failure_of_the_solver_is_a_note(monkeypatch, span):
    monkeypatch.setattr(jobs, "work_out", lambda problem: 1 / 0)
    (note,) = jobs.preview(jobs.PageText(span)).notes
    assert "ZeroDivisionError" in note.message


def test_each_format_downloads_under_the_name_of_the_file(client_for, span, tmp_path):
    client = client_for(tmp_path / "tip.yaml")
    got = {format: client.post(f"/download/{format}", json={"text": span}) for format in ("pdf", "tex", "html", "md")}
    assert [reply.headers["X-File-Name"] for reply in got.values()] == ["tip.pdf", "tip.tex", "tip.html", "tip.zip"]
    assert "A cantilever" in PdfReader(BytesIO(got["pdf"].data)).pages[0].extract_text()
    assert r"\begin{document}" in got["tex"].text
    assert got["html"].text.startswith("<!DOCTYPE html>")
    archive = ZipFile(BytesIO(got["md"].data))
    linked = re.findall(r"tip-figures/[\w-]+\.svg", archive.read("tip.md").decode())
    assert linked
    assert set(archive.namelist()) == {"tip.md", *linked}


def test_a_download_is_of_the_problem_at_the_line_or_says_why_not(client_for, span):
    text = f"{span}colour: red\n---\n{span}"
    refused = client_for().post("/download/tex", json={"text": text})
    assert refused.status_code == 422
    assert refused.json["error"].startswith("line 6: ")
    second = client_for().post("/download/tex", json={"text": text, "line": 8, "example": "../elsewhere"})
    assert second.headers["X-File-Name"] == "sheet-2.tex"


def test_the_page_lists_every_example_and_gives_its_text(client_for):
    client = client_for()
    assert set(re.findall(r'<option value="(.+?)"', client.get("/").text)) > set(examples())
    assert client.get(f"/examples/{FIRST_EXAMPLE}").json["text"] == examples()[FIRST_EXAMPLE].read_text("utf-8")
