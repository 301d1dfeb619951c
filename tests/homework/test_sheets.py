import json
import re

import beamsheet
import pint
import pytest
import sympy
from beamsheet.bundled import PROBLEMS
from beamsheet.cli import main
from beamsheet.homework.outputs import answer_key
from pypdf import PdfReader
from support.homework import CANTILEVER, contents, drawn, homework, rows
from support.programs import pdflatex

IDS = ["s1", "../x", "=SUM(A1)"]
UNITS = pint.UnitRegistry()


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("set")
    (folder / "class.csv").write_text("id,name\ns1,O'Brien & Söhne\n../x,<b>#x $y$\n=SUM(A1),\n", encoding="utf-8")
    flags = ["--roster", str(folder / "class.csv"), "-o", str(folder / "out"), "-fpdf", "-fmd", "-ftex", "-fhtml"]
    assert main(["homework", str(PROBLEMS / "homework"), *flags]) == 0
    return folder / "out"


def pages(path):
    return [page.extract_text() for page in PdfReader(path, strict=True).pages]


def test_solving_the_drawn_files_gives_the_recorded_answers_and_the_key(out):
    files = {row["id"]: row["file"] for row in rows(out / "instructor/students.csv")}
    assert files == {"s1": "s1", "../x": "__x", "'=SUM(A1)": "_SUM(A1)"}
    records, printed = rows(out / "answers.csv"), "".join(pages(out / "instructor/key.pdf")).replace("−", "-")
    numbers = [float(number) for number in re.findall(r"-?\d+\.?\d*", printed)]
    assert len(records) == 3 * (4 + 3 + 5)
    for row in records:
        solution = beamsheet.solve(out / "variants" / files[row["id"]] / f"{row['problem']}.yaml")
        quantity = row["quantity"].removeprefix("position of ")
        result = solution[quantity] if quantity == row["quantity"] else solution[quantity].at
        value = float(row["value"])
        assert UNITS.Quantity(value, row["unit"]).m_as(result.unit) == pytest.approx(result.value, rel=1e-10)
        assert pytest.approx(value, rel=6e-4) in numbers
        assert all(solution.limits.values())


def test_a_question_sheet_has_its_own_name_and_numbers_and_no_answer(out):
    sheet = pages(out / "questions/s1.pdf")
    assert [page[:10] for page in sheet] == ["Problem 1.", "Problem 2.", "Problem 3."]
    assert all("Brien & Söhne" in page and page.endswith(str(n)) for n, page in enumerate(sheet, 1))
    load = re.search(r"P: (\d+) kN", next((out / "variants/s1").glob("1-*")).read_text())[1]
    assert len(re.findall(rf"{load}\s*kN", sheet[0])) == 2
    answers = {f"{abs(float(row['value'])):#.4g}" for row in rows(out / "answers.csv") if row["id"] == "s1"}
    solution = (out / "solutions/s1.md").read_text(encoding="utf-8")
    shown = {answer for answer in answers if answer in solution}
    question = "".join([*sheet, (out / "questions/s1.md").read_text(encoding="utf-8")])
    assert len(shown) >= 4 and not any(answer in question for answer in shown)
    assert {path.name for path in (out / "questions/s1-figures").iterdir()} == {f"{n}-beam.svg" for n in (1, 2, 3)}


def test_the_class_pdf_has_every_sheet_on_leaves_of_its_own(out):
    sheets = [pages(out / f"questions/{stem}.pdf") for stem in ("s1", "__x", "_SUM(A1)")]
    assert pages(out / "instructor/all-questions.pdf") == [page for sheet in sheets for page in (*sheet, "")]
    assert [item.title for item in PdfReader(out / "instructor/all-questions.pdf").outline] == IDS


def test_names_stay_text(out):
    assert "<b>#x $y$" in pages(out / "solutions/__x.pdf")[0]
    assert "&lt;b&gt;#x $y$" in (out / "questions/__x.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["questions/__x", "solutions/s1", "instructor/key"])
def test_the_latex_compiles(out, name, tmp_path):
    assert pdflatex((out / f"{name}.tex").read_text(encoding="utf-8"), tmp_path).complaints == []


@pytest.mark.parametrize(("style", "in_symbols"), [("", False), ("style: {working: symbols}\n", True)])
def test_solve_gives_the_same_sheet_from_the_drawn_file(tmp_path, style, in_symbols):
    assert homework(tmp_path, CANTILEVER + style + "method: macaulay\n", "--variants", 1, "--method", "unit-load") == 0
    solution = (tmp_path / "out/solutions/001.md").read_text(encoding="utf-8")
    again = beamsheet.solve(tmp_path / "out/variants/001/tip.yaml").render("md").replace("sheet-fig", "001-fig")
    assert solution.replace("**Worked solution** for variant 001\n\n", "") == again
    assert "unit-load" in solution and ("point load $P$" in solution) == in_symbols


def test_jumps_positions_and_formulas_in_the_records(tmp_path):
    text = CANTILEVER.replace(", EI: 9000 kN m^2", "").replace("to: 3 m", "to: 2.5 m")
    text = text.replace("find: [", "find: [shear at a, max moment, contraflexure, ")
    assert homework(tmp_path, text, "--variants", 1) == 0
    P, a = drawn(tmp_path / "out")["001"]
    *numbers, none, formula = [
        (row["quantity"], row["value"], row["unit"]) for row in rows(tmp_path / "out/answers.csv")
    ]
    assert [(quantity, float(value), unit) for quantity, value, unit in numbers] == [
        ("shear left of a", P, "kN"),
        ("shear right of a", 0, "kN"),
        ("max moment", -P * a, "kN m"),
        ("position of max moment", 0, "m"),
    ]
    assert none == ("contraflexure", "none", "") and formula[1].startswith("(-") and formula[2] == "m"
    assert float(sympy.sympify(formula[1]).subs("EI", 1)) == pytest.approx(-1000 * P * a**3 / 3)


def test_a_long_key_is_bound_from_parts_on_letter_paper(tmp_path, monkeypatch):
    monkeypatch.setattr(answer_key, "STUDENTS_IN_A_PART", 2)
    assert homework(tmp_path, CANTILEVER + "style: {paper: letter}\n", "--variants", 3, formats=["pdf"]) == 0
    first, second = pages(tmp_path / "out/instructor/key.pdf")
    assert "001 to 002" in first and "003" in second and "002" not in second
    for name in ("instructor/key", "instructor/all-questions", "solutions/001"):
        assert PdfReader(tmp_path / f"out/{name}.pdf").pages[0].mediabox.width == pytest.approx(612)


def test_workers_make_the_same_files_as_one_process(tmp_path, monkeypatch):
    for workers in (1, 2):
        monkeypatch.setattr("beamsheet.cli.homework.workers_for", lambda _, workers=workers: workers)
        text = CANTILEVER + "limits: {max deflection: 4 mm}\n"
        assert homework(tmp_path, text, "--variants", 5, "--lms", "canvas", formats=["pdf"], output=str(workers)) == 0
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_the_wording_can_be_replaced(tmp_path):
    assert main(["templates", str(tmp_path / "mine"), "homework/pages.j2"]) == 0
    path = tmp_path / "mine/homework/pages.j2"
    path.write_text(path.read_text().replace("Your working", "Show every step"))
    assert homework(tmp_path, CANTILEVER, "--variants", 1, "--templates", tmp_path / "mine") == 0
    assert "Show every step" in (tmp_path / "out/questions/001.md").read_text(encoding="utf-8")
    path.write_text("")
    assert homework(tmp_path, CANTILEVER, "--variants", 1, "--templates", tmp_path / "mine") == 0
    assert "Your working" in (tmp_path / "out/questions/001.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("stiffness", "statement", "times"),
    [
        ({"E": "73 GPa", "I": "8e6 mm^4"}, "Find the sag.", 1),
        ({"EI": "73 MN m^2"}, "Find the sag.", 1),
        ({"EI": "73 MN m^2"}, "Find the sag if $EI$ = 73 MN m².", 1),
        ({"EI": "EI"}, "Find the sag.", 1),
        ({}, "Find the sag.", 0),
    ],
)
def test_a_question_in_the_teachers_words_gives_the_stiffness_once(stiffness, statement, times, tmp_path):
    problem = {"statement": statement, "beam": {"length": "2 m", **stiffness}, "supports": {"type": "fixed", "at": 0}}
    problem["loads"] = {"type": "point", "value": "1 kN", "at": "tip"}
    problem["given"] = {"EI": "73 MN m^2"} if stiffness.get("EI") == "EI" else {}
    (tmp_path / "own.json").write_text(json.dumps(problem))
    assert main(["homework", str(tmp_path / "own.json"), "--variants", "1", "-fmd", "-o", str(tmp_path / "out")]) == 0
    question = (tmp_path / "out/questions/001.md").read_text("utf-8")
    assert question.count("73") == times and ("stiffness" not in question or times)
