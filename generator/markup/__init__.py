"""The subset of LaTeX maths that sheets are written in: its parser, its measurements and its translations."""

from .escaping import latex_text, printable
from .latex import to_latex, with_large_fractions
from .measure import gap, height, text_width, unbroken_width, width
from .parser import parse
from .tex_characters import tex_declarations
from .tree import MarkupError
from .typst import to_typst, typst_string
from .unicode import to_plain
from .user_text import name_in_maths, split_text

__all__ = [
    "MarkupError",
    "gap",
    "height",
    "latex_text",
    "name_in_maths",
    "parse",
    "printable",
    "split_text",
    "tex_declarations",
    "text_width",
    "to_latex",
    "to_plain",
    "to_typst",
    "typst_string",
    "unbroken_width",
    "width",
    "with_large_fractions",
]
