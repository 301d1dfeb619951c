"""A document as the text, or the files, of each format."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from ...model.errors import Place, refusal
from ..document import Block, Document, Heading, Illustration, Title
from ..environment import environment, template_faults
from . import fitting
from .escaping import svg
from .pdf import pdf

FORMATS = ("md", "tex", "pdf", "html")
_TEXT_FORMATS = ("md", "tex", "html", "typ")


def render(document: Document, format: str, templates: Path | None = None, stem: str = "sheet") -> str:
    """The text of a sheet. Markdown links to its figures in the folder that `files` gives them."""
    if format not in _TEXT_FORMATS:
        raise refusal(Place("<format>"), f"{format!r} is not a format of text; use one of {', '.join(_TEXT_FORMATS)}")
    return _fill(f"sheet.{format}.j2", document, templates, stem)


def files(document: Document, format: str, templates: Path | None = None, stem: str = "sheet") -> dict[str, bytes]:
    """The content of each file that a format needs, by its name relative to the output folder."""
    if format not in FORMATS:
        raise refusal(Place("<format>"), f"{format!r} is not a format; use one of {', '.join(FORMATS)}")
    if format == "pdf":
        return {f"{stem}.pdf": pdf(render(document, "typ", templates), templates)}
    made = {f"{stem}.{format}": render(document, format, templates, stem).encode()}
    if format == "md":
        figures = (block for block in document.blocks if isinstance(block, Illustration))
        made |= {f"{_figure_folder(stem)}/{figure.name}.svg": svg(figure).encode() for figure in figures}
    return made


def files_in(formats: Sequence[str], document: Document, templates: Path | None, stem: str) -> dict[str, bytes]:
    """Typst sets the PDF on another core while the other formats are made."""
    made: dict[str, bytes] = {}
    with ThreadPoolExecutor(1) as typesetter:
        setting = typesetter.submit(pdf, render(document, "typ", templates), templates) if "pdf" in formats else None
        for format in formats:
            made |= {} if format == "pdf" else files(document, format, templates, stem)
        return made | ({f"{stem}.pdf": setting.result()} if setting else {})


def html_fragment(document: Document, templates: Path | None = None) -> str:
    """A sheet to stand inside another page: its styles touch nothing else, and it has no script."""
    return _fill("fragment.html.j2", document, templates)


def _figure_folder(stem: str) -> str:
    return f"{stem}-figures"


def _fill(name: str, document: Document, templates: Path | None, stem: str = "sheet") -> str:
    with template_faults():
        text = (
            environment(templates)
            .get_template(f"formats/{name}")
            .render(
                document=document,
                sheets=_outline(document) if "html" in name else [],
                figure_folder=quote(_figure_folder(stem), safe="", errors="surrogateescape"),
                line_width=fitting.LINE_WIDTH,
                column_gap=fitting.COLUMN_GAP,
            )
        )
    return text.strip() + "\n"


@dataclass
class Sheet:
    """`opening` runs from a title to the first section. Each step is a section, with its heading."""

    opening: list[Block] = field(default_factory=list)
    steps: list[list[Block]] = field(default_factory=list)


def _outline(document: Document) -> list[Sheet]:
    sheets: list[Sheet] = []
    for block in document.blocks:
        if isinstance(block, Title) or not sheets:
            sheets.append(Sheet())
        sheet = sheets[-1]
        if isinstance(block, Heading) and block.level == 1:
            sheet.steps.append([])
        (sheet.steps[-1] if sheet.steps else sheet.opening).append(block)
    return sheets
