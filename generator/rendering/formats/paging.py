"""A document as it goes on paper: run-in headings, shared rows, and what is kept together. Lengths are in ems."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..document import (
    Block,
    Display,
    Document,
    Heading,
    Illustration,
    Inlines,
    PageBreak,
    Paragraph,
    Space,
    Table,
    Text,
)
from . import fitting
from .arrangement import GUTTER, Beside, FigureRow, arranged, side_by_side
from .fitting import LINE_WIDTH

TEXT_HEIGHTS = {"a4": 66.2, "letter": 61.7}
# How many pages' worth a page is sure to hold at each degree of tightness.
CAPACITIES = (0.99, 1.09, 1.2)
# The share of a page that is left blank, as a rule, above what must stay together.
LOST_AT_A_BREAK = 0.08
# A last page that would be fuller than this is left alone.
WORTH_A_PAGE = 0.3
# A sheet's last lines go over a page together, to at least the first height if they can within the second.
SHORTEST_ENDING, TALLEST_ENDING = 17.0, 46.0
# A figure taller than this lets the text after it fill the foot of a page on which it does not fit.
TALLEST_FIXED = 17.0


@dataclass(frozen=True)
class RunIn:
    """A paragraph, which may be empty, after headings that share its first line."""

    headings: tuple[Heading, ...]
    text: Inlines
    leads: bool


@dataclass(frozen=True)
class LabelledDisplay:
    """A few words in the margin that a display leaves to its left."""

    label: RunIn
    display: Display


@dataclass(frozen=True)
class Columns:
    figure: Illustration
    blocks: tuple["Placed", ...]
    width: float


@dataclass(frozen=True)
class KeptTogether:
    """One that `floats` may wait for the next page, and let what follows go first."""

    blocks: tuple["Placed", ...]
    height: float
    floats: bool = False


Placed = Block | FigureRow | RunIn | LabelledDisplay | Columns | KeptTogether


@dataclass(frozen=True)
class PageRun:
    """The pages between two breaks. With `restart`, the first is numbered 1. They are `tight` to degree 0, 1 or 2."""

    blocks: tuple[Placed, ...]
    tight: int
    restart: bool


def page_runs(document: Document, density: float = 1.0) -> list[PageRun]:
    """`density` is how much more a format puts on a page than the PDF does."""
    runs: list[tuple[bool, list[Block]]] = [(False, [])]
    for block in document.blocks:
        if isinstance(block, PageBreak):
            runs.append((block.restart, []))
        else:
            runs[-1][1].append(block)
    return [
        _run(blocks, density * TEXT_HEIGHTS[document.paper], restart)
        for restart, blocks in runs
        if blocks or not runs[1:]
    ]


def _run(blocks: Sequence[Block], text_height: float, restart: bool) -> PageRun:
    placed = _compacted(arranged(blocks, run_in=True), LINE_WIDTH)
    pages = sum(height(block) for block in placed) / text_height
    if pages < 0.7 or any(isinstance(block, Space) for block in blocks):
        return PageRun(tuple(placed), 0, restart)
    tight = _tightness(pages)
    start = _ending(placed)
    ending = [KeptTogether(tuple(placed[start:]), sum(map(height, placed[start:])))] if placed[start:] else []
    return PageRun((*_floated(placed[:start]), *ending), tight, restart)


def _tightness(pages: float) -> int:
    """The least that saves a nearly empty last page. It goes by estimated heights, so that a sheet is set only once."""
    whole = max(math.floor((pages + LOST_AT_A_BREAK * math.floor(pages)) / CAPACITIES[0]), 1)
    if pages - whole > WORTH_A_PAGE * whole:
        return 0
    needed = pages + LOST_AT_A_BREAK * (whole - 1)
    return next((degree for degree, capacity in enumerate(CAPACITIES) if needed <= whole * capacity), 0)


def height(block: Placed, width: float = LINE_WIDTH) -> float:
    match block:
        case RunIn():
            return fitting.height(Paragraph(_words(block)), width) + 0.35 * bool(block.headings)
        case LabelledDisplay():
            return fitting.height(block.display, width) + 0.35 * bool(block.label.headings)
        case Columns():
            return max(height(block.figure), sum(height(inner, block.width) for inner in block.blocks))
        case FigureRow():
            return max(map(height, block.figures))
        case KeptTogether():
            return block.height
    return fitting.height(block, width)


def _words(block: RunIn) -> Inlines:
    """To measure by."""
    titles = (item for heading in block.headings for item in (*fitting.in_bold(heading.text), Text(".  ")))
    return (*titles, *block.text)


def _compacted(blocks: Sequence[Block | FigureRow | Beside], width: float) -> list[Placed]:
    result: list[Placed] = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        last = result[-1] if result else None
        above = last.headings if isinstance(last, RunIn) and not last.text else ()
        if isinstance(block, Heading | Paragraph):
            if above:
                result.pop()
            if isinstance(block, Heading):
                result.append(RunIn((*above, block), (), True))
            else:
                # A heading with one short sentence would be stranded at the foot of a page.
                opens = (
                    bool(above) and isinstance(following, Paragraph | Beside) and fitting.line_width(block.text) < width
                )
                result.append(RunIn(above, block.text, block.leads or opens or isinstance(following, Display)))
        elif isinstance(block, Display):
            _add_display(result, block, width)
        elif isinstance(block, Beside):
            result.append(Columns(block.figure, tuple(_compacted(block.blocks, block.width)), block.width))
        else:
            result.append(block)
    return result


def _add_display(result: list[Placed], display: Display, width: float) -> None:
    last, display = result[-1] if result else None, side_by_side(display, width)
    if isinstance(last, RunIn):
        fit = fitting.fit_display(display, width)
        if not fit.breakable and fitting.line_width(_words(last)) + GUTTER <= fit.indent:
            result[-1] = LabelledDisplay(last, display)
            return
    if isinstance(last, Display) and len(last.rows) == len(display.rows) == 1:
        both = side_by_side(Display((*last.rows, *display.rows)), width)
        if len(both.rows) == 1:
            result[-1] = both
            return
    result.append(display)


def _opens_section(block: Placed) -> bool:
    first = block.blocks[0] if isinstance(block, Columns) else block
    first = first.label if isinstance(first, LabelledDisplay) else first
    return isinstance(first, RunIn) and bool(first.headings)


def _breakable(block: Placed) -> bool:
    if isinstance(block, Display):
        return fitting.fit_display(block).breakable
    return isinstance(block, Table) and fitting.fit_table(block).breakable


def _ending(blocks: Sequence[Placed]) -> int:
    """Where the last lines start. They reach back beyond the last heading, so a check is never alone on a page.

    They may take the closing figure with them. That adds no page, as they move only if the sheet spills.
    """
    heading = max((index for index, block in enumerate(blocks) if _opens_section(block)), default=len(blocks))
    if sum(map(height, blocks[heading:])) > TALLEST_ENDING / 2:
        heading = len(blocks)
    start, total = len(blocks), 0.0
    while start > 1 and not _breakable(before := blocks[start - 1]):
        enough = start < heading and total >= SHORTEST_ENDING
        if (enough and not (isinstance(before, RunIn) and before.leads)) or total + height(before) > TALLEST_ENDING:
            break
        start, total = start - 1, total + height(before)
    return start


def _floated(blocks: Sequence[Placed]) -> Iterator[Placed]:
    """A tall figure floats if it has a section to itself, so that no sentence is parted from it."""
    held: list[Placed] = []
    for block in blocks:
        if isinstance(block, Illustration) and height(block) > TALLEST_FIXED and held:
            yield KeptTogether((*held, block), sum(map(height, (*held, block))), floats=True)
            held = []
            continue
        yield from held
        held = [block] if isinstance(block, RunIn) and block.headings else []
        yield from () if held else (block,)
    yield from held
