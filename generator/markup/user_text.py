"""Titles, statements and names: where their maths lies, and that maths made safe."""

import re
import unicodedata

from .latex import to_latex, write_latex
from .parser import parse, words
from .symbols import SYMBOLS
from .tree import MarkupError

MAX_TYPED_LENGTH = 2000

# Pandoc's rule: no space just inside either dollar, and no digit just after the closing one.
_DOLLARS = re.compile(r"\\\$|\$\$((?:[^$\\]|\\.)+)\$\$|\$(?!\s)((?:[^$\\]|\\.)+)(?<!\s)\$(?![0-9])", re.DOTALL)


def split_text(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text in order, each with whether it is maths. The maths is safe in every format."""
    pieces: list[tuple[str, bool]] = []
    plain, position = "", 0
    for found in _DOLLARS.finditer(text):
        plain += text[position : found.start()]
        position = found.end()
        typed = found[1] or found[2]
        if typed is None:
            plain += "$"
        elif len(typed) > MAX_TYPED_LENGTH:
            raise MarkupError(f"a $...$ holds more than {MAX_TYPED_LENGTH} characters; split it into shorter ones")
        elif latex := to_latex(typed):
            parse(latex)  # Written out in full, it may be deeper than it was typed.
            pieces += [(plain, False), (latex, True)]
            plain = ""
    return [piece for piece in (*pieces, (plain + text[position:], False)) if piece[0]]


def name_in_maths(name: str) -> str:
    """A name of any characters as maths: a letter as a symbol, with any digits or primes after it, or else as words."""
    found = re.fullmatch(r"([^\W\d_])(?:_?([0-9]+|[₀-₉]+)|('+))?", name)
    if found and found[1] in SYMBOLS:
        below = f"_{{{unicodedata.normalize('NFKC', found[2])}}}" if found[2] else ""
        return to_latex(found[1] + below + (found[3] or ""))
    return write_latex(words(name)) or "{}"
