"""The manual's examples run, and its committed sheets are the ones that the code makes."""

import os
import re
import subprocess
from pathlib import Path

import beamsheet
import pytest
from beamsheet.bundled import examples
from beamsheet.cli import main
from support.programs import need

ROOT = Path(__file__).parent.parent
SHEETS = ROOT / "docs" / "sheets"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMITTED = {
    "first-beam": ("md", "tex"),
    "propped-cantilever-triangular-load": ("md",),
    "design-rectangular-section": ("md",),
}
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.suffix in (".md", ".tex", ".svg"))
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in files}


def test_the_committed_sheets_are_current(tmp_path):
    updating = bool(os.environ.get("UPDATE_SHEETS"))
    for name, formats in COMMITTED.items():
        solution = beamsheet.solve(examples()[name])
        for format in formats:
            for folder in [tmp_path, SHEETS][: 1 + updating]:
                solution.save(folder / f"{name}.{format}")
    if updating:
        beamsheet.solve(examples()["first-beam"]).save(SHEETS / "first-beam.pdf")
        subprocess.run(
            [need("pdftoppm"), "-png", "-gray", "-r", "80", "first-beam.pdf", "first-beam"], cwd=SHEETS, check=True
        )
    assert contents(SHEETS) == contents(tmp_path), "set UPDATE_SHEETS=1 to write them again"


@each_page
def test_its_examples_run_and_its_links_lead_somewhere(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, path in examples().items():
        Path(f"{name}.yaml").write_bytes(path.read_bytes())
    for problem in (block for block in blocks(page, "yaml") if re.search(r"(?m)^supports:", block)):
        Path("problem.yaml").write_text(problem, encoding="utf-8")
        assert len(beamsheet.solve("problem.yaml")) > 0
    for program in blocks(page, "python"):
        exec(program, {})
    links = re.findall(
        r'(?:\]\(|src=")([^)#"]+)[)#"]', re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    )
    assert [link for link in links if "://" not in link and not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", ["README.md", "docs/checking.md"])
def test_a_transcript_shows_real_output(page, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (transcript,) = blocks(ROOT / page, "console")
    new, check, *shown = transcript.splitlines()
    assert [main(command.split()[2:]) for command in (new, check)] == [0, 1]
    printed = capsys.readouterr().out
    assert [line for line in shown if line.strip() != "..." and line not in printed] == []


def test_the_readme_shows_the_problem_of_its_picture(tmp_path):
    Path(tmp_path, "shown.yaml").write_text(blocks(ROOT / "README.md", "yaml")[0])
    assert beamsheet.solve(tmp_path / "shown.yaml").render("md") == beamsheet.solve(examples()["first-beam"]).render(
        "md"
    )


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
