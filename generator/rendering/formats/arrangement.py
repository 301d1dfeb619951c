"""Which blocks share a line of the page. Lengths are in ems.

A document stays a flat run of blocks, so a layout that does not ask for these groups still prints all of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..document import Block, Display, Heading, Illustration, Paragraph, Table
from . import fitting
from .fitting import LINE_WIDTH

GUTTER = 1.0
NARROWEST_COLUMN = 15.0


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


def arranged(blocks: Sequence[Block]) -> list[Arranged]:
    result: list[Arranged] = []
    index = 0
    while index < len(blocks):
        block, index = blocks[index], index + 1
        if not isinstance(block, Illustration):
            result.append(block)
        elif block.placing == "in_row" and result and (row := _joined(result[-1], block)):
            result[-1] = row
        elif block.placing == "beside" and (width := _room_beside(block)) >= NARROWEST_COLUMN:
            before = _take_opening(result, width)
            after = _filling(blocks[index:], width, _size(block)[1] - sum(fitting.height(b, width) for b in before))
            index += len(after)
            result.append(Beside(block, (*before, *after), width) if before or after else block)
        else:
            result.append(block)
    return result


def _size(figure: Illustration) -> tuple[float, float]:
    return figure.drawing.width / fitting.EM, figure.drawing.height / fitting.EM


def _room_beside(figure: Illustration) -> float:
    return round(LINE_WIDTH - GUTTER - _size(figure)[0], 2)


def _joined(last: Arranged, figure: Illustration) -> FigureRow | None:
    row = last.figures if isinstance(last, FigureRow) else (last,) if isinstance(last, Illustration) else ()
    fits = sum(_size(other)[0] + GUTTER / 2 for other in row) + _size(figure)[0] <= LINE_WIDTH
    return FigureRow((*row, figure)) if row and fits else None


def _take_opening(result: list[Arranged], width: float) -> list[Block]:
    """Remove the sentence and the headings that lead to a figure, which go beside it too."""
    taken: list[Block] = []
    if result and isinstance(last := result[-1], Paragraph) and fitting.fits(last, width):
        taken.append(last)
        result.pop()
    while result and isinstance(heading := result[-1], Heading):
        taken.insert(0, heading)
        result.pop()
    return taken


def _filling(blocks: Sequence[Block], width: float, height: float) -> list[Block]:
    """The first blocks, for as long as they fit the column and it has height left."""
    taken: list[Block] = []
    for block in blocks:
        if height < 0.8 or not isinstance(block, Paragraph | Display | Table) or not fitting.fits(block, width):
            break
        taken.append(block)
        height -= fitting.height(block, width)
    return taken
