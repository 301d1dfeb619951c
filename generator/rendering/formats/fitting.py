"""How displays, tables and long words are made to fit a page. Lengths are in ems."""

import math
import re
from dataclasses import dataclass, replace

from ... import markup
from ..document import (
    MATHS_WIDTH,
    Block,
    Display,
    Heading,
    Illustration,
    Inlines,
    Maths,
    Paragraph,
    Reference,
    Table,
    Text,
    Title,
)

EM = 11.0  # points
NUMBER_WIDTH = 3.3
LINE_WIDTH = MATHS_WIDTH + 4.0
COLUMN_GAP = 1.6
LONGEST_WORD = 20

_ROWS_KEPT_TOGETHER = 6
_TABLE_ROWS_KEPT_TOGETHER = 22
_LONGEST_UNBROKEN = 7.5
_BOLD = 1.17
# Allows for the small errors of `markup.width`.
_SLACK = 1.015


@dataclass(frozen=True)
class DisplayFit:
    """The rows start `indent` from the left margin, and are aligned at `axis`. `scale` is 1 unless too wide."""

    axis: float
    scale: float
    breakable: bool
    indent: float


@dataclass(frozen=True)
class TableFit:
    """`widths` are those of the columns before scaling, which cells `wrap` to if the table is too wide."""

    widths: tuple[float, ...]
    wrap: bool
    scale: float
    breakable: bool


def fits(block: Paragraph | Display | Table, width: float) -> bool:
    """Whether a block can be set in a column at its full size."""
    if isinstance(block, Display):
        fit = fit_display(block, width)
        return fit.scale == 1 and not fit.breakable
    if isinstance(block, Table):
        table = fit_table(with_large_fractions(block))
        return not table.breakable and sum(table.widths) + COLUMN_GAP * (len(table.widths) - 1) <= width
    return _cell_width(block.text, wrapped=True) <= width


def height(block: Block, width: float) -> float:
    """Roughly, with the space under it."""
    match block:
        case Display():
            return sum(_tallest(row.left, row.right) + 0.65 for row in block.rows) + 0.3
        case Table():
            table = with_large_fractions(block)
            rows = ([item.latex for cell in row for item in cell if isinstance(item, Maths)] for row in table.rows)
            return sum(_tallest(*row) + 0.7 for row in rows) + 2.3
        case Paragraph():
            return 1.29 * max(math.ceil(line_width(block.text) / _SLACK**2 / width), 1) + 0.35
        case Illustration():
            return block.drawing.height / EM + 0.95
        case Title():
            return 2.0
    return 0.6 if isinstance(block, Heading) else 0.0


def _tallest(*formulas: str) -> float:
    return max([0.85, *(markup.height(latex) + 0.5 * ("\\boxed" in latex) for latex in formulas if latex)])


def line_width(text: Inlines) -> float:
    return _cell_width(text, wrapped=False)


def in_bold(text: Inlines) -> Inlines:
    return tuple(item if isinstance(item, Reference) else replace(item, bold=True) for item in text)


def full_stop(heading: Inlines) -> str:
    """What a heading needs before text can run on from it."""
    return "" if heading and isinstance(heading[-1], Text) and heading[-1].text.endswith(tuple(".,:;?!")) else "."


def fit_display(display: Display, width: float = LINE_WIDTH) -> DisplayFit:
    left = max((markup.width(row.left) for row in display.rows), default=0.0)
    right = max((markup.width("{}" + row.right) for row in display.rows), default=0.0)
    room = width - NUMBER_WIDTH if any(row.number for row in display.rows) else width
    scale = _scale(left + right, room)
    across = (left + right) * scale
    indent = min((width - across) / 2, room - across)
    return DisplayFit(round(indent + left * scale, 2), scale, len(display.rows) > _ROWS_KEPT_TOGETHER, indent)


def inline_scale(latex: str, room: float) -> float:
    """How much to shrink inline maths that no line could hold."""
    return _scale(markup.unbroken_width(latex), room) if markup.width(latex, display=False) * _SLACK > room else 1.0


def never_broken(latex: str) -> bool:
    """Whether inline maths is so short that it should stay on one line."""
    return " " in latex and markup.width(latex, display=False) <= _LONGEST_UNBROKEN


def _scale(needed: float, room: float) -> float:
    return 1.0 if needed * _SLACK <= room else max(int(1000 * room / (needed * _SLACK)), 1) / 1000


def with_large_fractions(table: Table) -> Table:
    def enlarged(cell: Inlines) -> Inlines:
        return tuple(
            replace(item, latex=markup.with_large_fractions(item.latex)) if isinstance(item, Maths) else item
            for item in cell
        )

    return Table(tuple(map(enlarged, table.header)), tuple(tuple(map(enlarged, r)) for r in table.rows), table.align)


def fit_table(table: Table) -> TableFit:
    columns = list(zip(*filter(None, (table.header, *table.rows)), strict=True))
    natural = [max(_cell_width(cell, wrapped=False) for cell in column) for column in columns]
    room = LINE_WIDTH - COLUMN_GAP * (len(columns) - 1)
    breakable = len(table.rows) > _TABLE_ROWS_KEPT_TOGETHER
    if sum(natural) <= room:
        return TableFit(tuple(natural), False, 1.0, breakable)
    least = [max(_cell_width(cell, wrapped=True) for cell in column) for column in columns]
    if sum(least) > room:
        scale = _scale(sum(least) + LINE_WIDTH - room, LINE_WIDTH)
        return TableFit(tuple(round(width, 2) for width in least), True, scale, breakable)
    # Narrow columns keep their lines whole, and the wide ones share what is left.
    low, high = 0.0, room
    while high - low > 0.01:
        cap = (low + high) / 2
        fits = sum(max(small, min(full, cap)) for small, full in zip(least, natural, strict=True)) <= room
        low, high = (cap, high) if fits else (low, cap)
    widths = (round(max(small, min(full, low)), 2) for small, full in zip(least, natural, strict=True))
    return TableFit(tuple(widths), True, 1.0, breakable)


def word_pieces(text: str) -> list[str]:
    """A text cut inside any word so long that a line may have to break there."""
    cuts = [
        cut
        for word in re.finditer(rf"[^ ]{{{LONGEST_WORD + 1},}}", text)
        for cut in range(word.start() + 4, word.end() - 1, 4)
    ]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]


def _cell_width(cell: Inlines, wrapped: bool) -> float:
    """On one line, or else broken wherever it can be."""
    widest = line = 0.0
    for item in cell:
        if isinstance(item, Maths):
            runs = [markup.unbroken_width(item.latex) if wrapped else markup.width(item.latex, display=False)]
        elif isinstance(item, Text):
            pieces = " ".join(word_pieces(item.text)).split(" ") if wrapped else [item.text]
            runs = [markup.text_width(piece) for piece in pieces]
        else:
            runs = [markup.text_width(f"({item.number})")]
        for index, run in enumerate(runs):
            line = (0.0 if index else line) + run * (_BOLD if getattr(item, "bold", False) else 1.0)
            widest = max(widest, line)
    return widest * _SLACK + 0.1
