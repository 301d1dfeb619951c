"""Finding templates, reporting their faults, and the files of each format."""

import pytest
from beamsheet.model.errors import ProblemError
from beamsheet.rendering.document import Document
from beamsheet.rendering.environment import environment, template_faults
from beamsheet.rendering.formats.writers import FORMATS, files, render
from support.documents import FIGURE, SAMPLE


def override(folder, name, text):
    path = folder / "formats" / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def test_each_format_names_its_files():
    assert {format: list(files(SAMPLE, format, None, "span")) for format in FORMATS} == {
        "md": ["span.md", "span-figures/beam.svg"],
        "tex": ["span.tex"],
        "pdf": ["span.pdf"],
        "html": ["span.html"],
    }


def test_links_to_figures_are_quoted():
    made = files(Document("", (FIGURE,)), "md", None, "set (1) #é")
    assert b"(set%20%281%29%20%23%C3%A9-figures/beam.svg)" in made["set (1) #é.md"]
    assert made["set (1) #é-figures/beam.svg"].startswith(b"<svg")


def test_an_unknown_format_is_refused():
    with pytest.raises(ProblemError, match="use one of md, tex, pdf, html"):
        files(SAMPLE, "docx")
    with pytest.raises(ProblemError, match="not a format of text"):
        render(SAMPLE, "pdf")


def test_a_folder_overrides_one_file_at_a_time_even_once_in_use(tmp_path):
    assert render(SAMPLE, "md", tmp_path) == render(SAMPLE, "md")
    override(tmp_path, "sheet.md.j2", "\ufeffMine: {{ document.title }}")
    override(tmp_path, "style.css", "h1 > a { color: teal }")
    assert render(SAMPLE, "md", tmp_path) == "Mine: Two beams\n"
    assert "h1 > a { color: teal }" in render(SAMPLE, "html", tmp_path)
    assert render(SAMPLE, "tex", tmp_path) == render(SAMPLE, "tex")


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(ProblemError, match="absent:1:1: there is no such folder"):
        environment(tmp_path / "absent")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("one\n{% if %}", 2, "syntax"),
        ("one\ntwo\n{{ titel }}", 3, "'titel' is undefined"),
        ("{{ 1 | nonesuch }}", 1, "nonesuch"),
        ("\n{{ 1 / 0 }}", 2, "division by zero"),
        ("\n{{ document.__class__.__name__ }}", 2, "unsafe"),
        ("\n{% include '../../pyproject.toml' %}", 2, "pyproject.toml"),
        ("{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}", 1, "recursion"),
        (b"caf\xe9", 1, "save it as UTF-8"),
    ],
)
def test_a_fault_in_a_template_names_its_file_and_line(tmp_path, text, line, cause):
    path = override(tmp_path, "sheet.md.j2", text)
    with pytest.raises(ProblemError) as refused:
        render(SAMPLE, "md", tmp_path)
    assert str(refused.value).startswith(f"{path}:{line}:1: ")
    assert cause in str(refused.value)


def test_a_fault_in_a_macro_called_from_python_names_its_line(tmp_path):
    path = override(tmp_path, "words.j2", "{% macro say() %}\nfine\n\n{{ absent }}\n{% endmacro %}")
    with pytest.raises(ProblemError) as refused, template_faults():
        environment(tmp_path).get_template("formats/words.j2").module.say()
    assert str(refused.value).startswith(f"{path}:4:1: ")


def test_a_fault_outside_any_template_is_left_alone():
    with pytest.raises(KeyError), template_faults():
        raise KeyError("ours")


@pytest.mark.parametrize(
    ("style", "cause"),
    [
        ("#nonesuch()", "unknown variable"),
        ('#read("notes.txt")', "Typst cannot"),
        ('#import "@local/a:1.0.0"', "packages"),
    ],
)
def test_typst_reads_no_file_or_package_and_its_faults_are_reported(tmp_path, monkeypatch, style, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "notes.txt").write_text("private")
    override(tmp_path, "sheet.typ.j2", style)
    with pytest.raises(ProblemError, match=cause):
        files(SAMPLE, "pdf", tmp_path)
