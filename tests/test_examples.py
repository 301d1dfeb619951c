"""Every example in the library is right, and makes a sound sheet."""

import subprocess
from functools import cache

import beamsheet
import pytest
from beamsheet.bundled import examples
from support.audit import audit
from support.programs import need, pdflatex

each_example = pytest.mark.parametrize("name", examples())


@cache
def solution(name):
    return beamsheet.solve(examples()[name])


@pytest.mark.parametrize("name", [name for name, path in examples().items() if "\nanswers:" in path.read_text()])
def test_its_published_answers_are_reached(name):
    assert beamsheet.check(examples()[name], strict=True).ok == (name != "textbook-misprint")


@each_example
def test_its_working_passes_the_audit_without_warnings(name):
    assert audit(solution(name))[0] > 0
    assert solution(name).warnings == []


@each_example
def test_its_latex_compiles_with_no_overfull_line(name, tmp_path):
    assert pdflatex(solution(name).render("tex"), tmp_path).complaints == []


@each_example
def test_pandoc_reads_all_of_its_maths(name):
    command = [need("pandoc"), "--from=gfm+tex_math_dollars", "--to=html", "--mathml", "--fail-if-warnings"]
    run = subprocess.run(command, input=solution(name).render("md"), capture_output=True, encoding="utf-8")
    assert (run.returncode, run.stderr) == (0, "") and "$" not in run.stdout


@each_example
def test_its_pdf_and_html_are_made(name, tmp_path):
    solution(name).save(tmp_path / "sheet.pdf")
    assert (tmp_path / "sheet.pdf").stat().st_size > 10_000
    assert "<merror" not in solution(name).render("html")
