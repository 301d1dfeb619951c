"""The filters through which templates put text, maths and figures into each format."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from ... import markup
from ..document import Illustration
from ..figures.writers.svg import to_svg
from ..figures.writers.tikz import to_tikz
from ..figures.writers.typst import to_typst_figure
from . import fitting, markdown
from .arrangement import arranged
from .paging import page_runs

if TYPE_CHECKING:
    from math_core import LatexToMathML

_BRACKET_WITH_SCRIPT = re.compile(r"(<msu\w+>)(<mo [^>]*minsize[^>]*>[^<]*</mo>)")
_APOSTROPHE = re.compile(r"(?<=[^\W\d])'(?=s\b)")


def tex_text(text: str) -> str:
    return r"\allowbreak{}".join(map(markup.latex_text, fitting.word_pieces(markup.printable(text))))


@lru_cache(maxsize=2048)
def typst_text(text: str) -> str:
    """A Typst expression for the text."""
    pieces = fitting.word_pieces(_APOSTROPHE.sub("’", markup.printable(text)))
    return "(" + "+sym.zws+".join(map(markup.typst_string, pieces)) + ")"


def typst_source(source: str) -> str:
    """Typst code as a string literal."""
    return '"' + source.replace("\\", "\\\\").replace('"', '\\"') + '"'


@cache
def _converter() -> "LatexToMathML":
    from math_core import LatexToMathML

    return LatexToMathML()


@lru_cache(maxsize=1024)
def mathml(latex: str, display: bool = False) -> Markup:
    written = _converter().convert_with_local_state(markup.to_latex(latex), displaystyle=display)
    # Chromium draws no <menclose>, and stretches a bracket that carries a power only in a row with something else.
    written = written.replace('<menclose notation="box">', '<mrow class="boxed">').replace("</menclose>", "</mrow>")
    return Markup(_BRACKET_WITH_SCRIPT.sub(r"\1<mrow>\2<mi></mi></mrow>", written))


def svg(figure: Illustration) -> Markup:
    return Markup(to_svg(figure.drawing, figure.alt))


FILTERS: dict[str, Callable[..., Any]] = {
    "kind": lambda part: type(part).__name__.lower(),
    "printable": markup.printable,
    "arranged": arranged,
    "page_runs": page_runs,
    "full_stop": fitting.full_stop,
    "fit_display": fitting.fit_display,
    "never_broken": fitting.never_broken,
    "fit_table": fitting.fit_table,
    "inline_scale": fitting.inline_scale,
    "large_fractions": fitting.with_large_fractions,
    "md_text": markdown.text,
    "md_inlines": markdown.inlines,
    "md_paragraph": markdown.paragraph,
    "md_display": markdown.display,
    "tex_text": tex_text,
    "tex_maths": markup.to_latex,
    "tex_declarations": markup.tex_declarations,
    "tikz": to_tikz,
    "typst_text": typst_text,
    "typst_source": typst_source,
    "typst_string": markup.typst_string,
    "typst_maths": markup.to_typst,
    "typst_figure": to_typst_figure,
    "mathml": mathml,
    "svg": svg,
}
