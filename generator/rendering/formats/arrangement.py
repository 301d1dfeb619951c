"""Which blocks share a line of the page. Lengths are in ems.

A document stays a flat run of blocks, so a layout that does not ask for these groups still prints all of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ... import markup
from ..document import Block, Display, Heading, Illustration, Paragraph, Row, Table
from . import fitting
from .fitting import LINE_WIDTH

GUTTER = 1.2
NARROWEST_COLUMN = 15.0
MOST_IN_ROW = 4
_APART = " \\qquad\\quad "
_RUNS_ON = ("=", "<", ">", "\\approx", "\\le ", "\\ge ", "\\quad", "\\qquad", "+", "{}", "\\text")


@dataclass(frozen=True)
class FigureRow:
    figures: tuple[Illustration, ...]


@dataclass(frozen=True)
class Beside:
    """Blocks in a column of some `width`, with a figure to their right."""

    figure: Illustration
    blocks: tuple[Block, ...]
    width: float


Arranged = Block | FigureRow | Beside


def arranged(blocks: Sequence[Block], run_in: bool = False) -> list[Arranged]:
    """With `run_in`, a heading belongs to its paragraph, and goes beside a figure with it."""
    result: list[Arranged] = []
    index = 0
    while index < len(blocks):
        block, index = blocks[index], index + 1
        if not isinstance(block, Illustration):
            result.append(block)
        elif block.placing == "in_row" and result and (row := _joined(result[-1], block)):
            result[-1] = row
        elif block.placing == "beside" and (width := _room_beside(block)) >= NARROWEST_COLUMN:
            before = _take_opening(result, width, run_in)
            room = fitting.height(block, width) - sum(fitting.height(other, width) for other in before)
            after = _filling(blocks[index:], width, room)
            index += len(after)
            result.append(Beside(block, (*before, *after), width) if before or after else block)
        else:
            result.append(block)
    return result


def side_by_side(display: Display, width: float) -> Display:
    """Short equations on one row, if they fit there and none but the last has a number."""
    *firsts, last = display.rows or (Row("", ""),)
    if not 0 < len(firsts) < MOST_IN_ROW or any(row.number for row in firsts) or not all(map(_whole, display.rows)):
        return display
    room = width - GUTTER - fitting.NUMBER_WIDTH * bool(last.number) - markup.width(_APART) * len(firsts)
    if sum(markup.width(row.left) + markup.width("{}" + row.right) for row in display.rows) > room:
        return display
    return Display((Row("", _APART.join(f"{row.left} {row.right}".strip() for row in display.rows), last.number),))


def _whole(row: Row) -> bool:
    """Whether a row starts an equation. Those that hold on a stretch of x are better read in a column."""
    return bool(row.left or not row.right.startswith(_RUNS_ON)) and "\\le x \\le" not in row.right


def _across(figure: Illustration) -> float:
    return figure.drawing.width / fitting.EM


def _room_beside(figure: Illustration) -> float:
    return round(LINE_WIDTH - GUTTER - _across(figure), 2)


def _joined(last: Arranged, figure: Illustration) -> FigureRow | None:
    row = last.figures if isinstance(last, FigureRow) else (last,) if isinstance(last, Illustration) else ()
    fits = sum(_across(other) + GUTTER / 2 for other in row) + _across(figure) <= LINE_WIDTH
    return FigureRow((*row, figure)) if row and fits else None


def _take_opening(result: list[Arranged], width: float, headings: bool) -> list[Block]:
    """Remove the sentence and the headings that lead to a figure, which go beside it too."""
    taken: list[Block] = []
    if result and isinstance(last := result[-1], Paragraph) and fitting.fits(last, width):
        taken.append(last)
        result.pop()
    while headings and result and isinstance(heading := result[-1], Heading):
        taken.insert(0, heading)
        result.pop()
    return taken


def _filling(blocks: Sequence[Block], width: float, room: float) -> list[Block]:
    """The first blocks, while they fit the column and it has height left. The next figure keeps its sentence."""
    taken: list[Block] = []
    for block, following in zip_longest(blocks, blocks[1:]):
        if not isinstance(block, Paragraph | Display | Table) or not fitting.fits(block, width):
            break
        if isinstance(block, Paragraph) and isinstance(following, Illustration):
            break
        # A display stays with the sentence that leads to it.
        led = taken and isinstance(taken[-1], Paragraph) and isinstance(block, Display)
        if room < 1.0 and not led:
            break
        taken.append(block)
        room -= fitting.height(side_by_side(block, width) if isinstance(block, Display) else block, width)
    return taken
