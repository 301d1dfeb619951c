"""Typst, which makes PDFs and pictures with no TeX installed.

Typst's threads do not survive a fork: a process forked after a compile hangs at its own. Fork before compiling.
"""

import re
import threading
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, cast

from ...model.errors import Place, refusal
from ..figures.shapes import Drawing
from ..figures.writers.typst import to_typst_figure

if TYPE_CHECKING:
    import typst

PIXELS_PER_INCH = 192

# Text from a problem has its quotes written as code points, so only a template can match.
_PACKAGE = re.compile(r'\b(?:import|include)\s*\\?"@')
_ONE_AT_A_TIME = threading.Lock()


def pdf(source: str, templates: Path | None = None) -> bytes:
    """The same source always gives the same bytes. `templates` is the folder to name if Typst refuses it."""
    import typst

    place = Place(str((templates or Path()) / "formats" / "sheet.typ.j2"))
    if _PACKAGE.search(source):
        raise refusal(place, "a sheet cannot load Typst packages; copy what it needs into formats/style.typ")
    try:
        return _compile(source, "pdf")
    except typst.TypstError as error:
        advice = "mend this template or formats/style.typ" if templates else "ask for the tex or html format instead"
        raise refusal(place, f"Typst cannot set the sheet ({error.message}); {advice}") from error


def png(drawing: Drawing) -> bytes:
    page = '#set page(width: auto, height: auto, margin: 4pt)\n#set text(font: "New Computer Modern")\n'
    return _compile(f"{page}#{to_typst_figure(drawing)}", "png")


def _compile(source: str, format: Literal["pdf", "png"]) -> bytes:
    with _ONE_AT_A_TIME:
        return cast(bytes, _compiler().compile(source.encode(), format=format, ppi=PIXELS_PER_INCH))


@cache
def _compiler() -> "typst.Compiler":
    import typst

    # Nothing lies under a file, so with one as its root a document can read nothing.
    nowhere = Path(__file__)
    return typst.Compiler(root=nowhere, ignore_system_fonts=True, package_path=nowhere, package_cache_path=nowhere)
