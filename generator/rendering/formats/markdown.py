"""Text and maths spelt so that GitHub, VS Code and pandoc all read them as meant."""

import re
from itertools import groupby

from ... import markup
from ..document import Display, Inlines, Maths, Reference, Row, Text

_ACTIVE = re.compile(r"[\\`*_\[\]<>#|~^$@{}]|&(?=#?\w+;)|(?<=-)-")
# Where a backslash keeps a paragraph from being read as a list, a rule, a caption or a title block.
_OPENS_A_BLOCK = re.compile(r"^(?:\(?(?:\d+|[A-Za-z]|[ivxlcdm]+|[IVXLCDM]+)(?=[.)](?: |$))|[Tt]able(?=:)|(?=[-+=:%]))")
# GitHub drops the backslash from these in maths, so each gives way to the character's wide form.
_ESCAPED_IN_MATHS = re.compile(r"\\([%#&_$])")
_WIDE_FORM = 0xFEE0


def text(plain: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", markup.printable(plain))


def maths(latex: str) -> str:
    return _ESCAPED_IN_MATHS.sub(lambda found: rf"\text{{{chr(ord(found[1]) + _WIDE_FORM)}}}", markup.to_latex(latex))


def inlines(items: Inlines) -> str:
    written = ""
    for bold, run in groupby(items, lambda item: getattr(item, "bold", False)):
        piece = _run(tuple(run))
        if bold and (core := piece.strip()):
            piece = piece.replace(core, f"**{core}**", 1)
        written = _join(written, piece)
    if any(isinstance(item, Maths) for item in items):
        # GitHub would pair even an escaped dollar with one of the maths.
        written = re.sub(r"\\.", lambda found: r"<span>\$</span>" if found[0] == r"\$" else found[0], written)
    return written.strip()


def paragraph(items: Inlines) -> str:
    return _OPENS_A_BLOCK.sub(r"\g<0>\\", inlines(items))


def _run(items: Inlines) -> str:
    written = ""
    for item in items:
        match item:
            case Text():
                written = _join(written, text(item.text))
            case Maths() if latex := maths(item.latex):
                written = _join(written, f"${latex}$")
            case Reference():
                written = _join(written, f"({item.number})")
    return written


def _join(left: str, right: str) -> str:
    """Dollars and stars only count as marks when no word or other dollar touches them from outside."""
    end, start = left[-4:], right[:3]
    closes = re.search(r"(?:(?<!\\)\$(?:\*\*)?|[^\w\s]\*\*)$", end) and re.match(r"[\w$]|\\\$|\*\*", start)
    opens = re.match(r"(?:\*\*)?\$|\*\*\W", start) and re.search(r"[\w$\\](?:\*\*)?$", end)
    return f"{left} {right}" if closes or opens else left + right


def display(block: Display) -> str:
    """The lines between a display's dollars."""
    if len(block.rows) == 1:
        (row,) = block.rows
        number = rf" \qquad\text{{({row.number.number})}}" if row.number else ""
        return _line(maths(f"{row.left} {row.right}")) + number
    return "\\begin{aligned}\n" + " \\\\\n".join(map(_aligned, block.rows)) + "\n\\end{aligned}"


def _aligned(row: Row) -> str:
    number = rf" && \text{{({row.number.number})}}" if row.number else ""
    return _line(f"{maths(row.left)} &{maths(row.right)}".strip()) + number


def _line(latex: str) -> str:
    """An empty group keeps a line from opening a list, a quotation or an optional argument."""
    return "{}" + latex if re.match(r"[\[<>=:]|[-+]+(?: |$)|\d+[.)](?: |$)|$", latex) else latex
