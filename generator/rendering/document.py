"""A worded sheet, before it takes any format. Maths is LaTeX of the subset that `markup` parses."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from ..markup import to_plain
from .figures.shapes import Drawing


@dataclass(frozen=True)
class Text:
    """Plain text, which each format must escape."""

    text: str
    bold: bool = False


@dataclass(frozen=True)
class Maths:
    latex: str
    bold: bool = False


@dataclass(frozen=True)
class Reference:
    """A mention of a numbered equation, shown as (3). Numbers start again after each Title."""

    number: int
    label: str


Inlines = tuple[Text | Maths | Reference, ...]


def plain_text(inlines: Inlines) -> str:
    parts = (
        item.text if isinstance(item, Text) else to_plain(item.latex) if isinstance(item, Maths) else f"({item.number})"
        for item in inlines
    )
    return "".join(parts)


@dataclass(frozen=True)
class Title:
    text: Inlines


@dataclass(frozen=True)
class Heading:
    """Level 1 is a section of a sheet, with its number, if any, in the text. Level 2 is a run of steps within it."""

    text: Inlines
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    """`leads` keeps it on the same page as the block after it."""

    text: Inlines
    leads: bool = False


@dataclass(frozen=True)
class Row:
    """One printed line of a display, aligned between `left` and `right`. Either may be empty."""

    left: str
    right: str
    number: Reference | None = None


@dataclass(frozen=True)
class Display:
    """Rows already broken to fit within MATHS_WIDTH. A long display may run over a page break."""

    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Table:
    """`align` has an l, c or r for each column."""

    header: tuple[Inlines, ...]
    rows: tuple[tuple[Inlines, ...], ...]
    align: str


# Where there is room, a figure may stand in a row with the one before it, or beside the blocks that follow it.
Placing = Literal["alone", "in_row", "beside"]


@dataclass(frozen=True)
class Illustration:
    """`name` is unique within the document, and safe in a file's name."""

    name: str
    drawing: Drawing
    alt: str
    placing: Placing = "alone"


@dataclass(frozen=True)
class Space:
    """Room to write, in millimetres."""

    height: int


@dataclass(frozen=True)
class PageBreak:
    """`restart` numbers the next page 1."""

    restart: bool = True


Block = Title | Heading | Paragraph | Display | Table | Illustration | Space | PageBreak

# In ems, as `markup.width` measures them. Every paged format leaves this much room beside an equation's number.
MATHS_WIDTH = 39.0


# The full wording of a sheet's opening and of each of its sections, where that says more.
Unfolded = tuple[tuple[Block, ...], ...]


@dataclass(frozen=True)
class Document:
    """`title` is plain text, for the file's metadata. `paper` is "a4" or "letter". Only HTML calls `unfold`."""

    title: str
    blocks: tuple[Block, ...]
    paper: str = "a4"
    unfold: Callable[[], Unfolded] = field(default=tuple, compare=False)
