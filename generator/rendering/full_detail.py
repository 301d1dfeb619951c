"""Each section of a shorter sheet as it reads in full, for a reader to unfold."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..mechanics.algebra import TooLarge
from .document import Block, Display, Heading, Illustration, PageBreak, Paragraph, Table, Unfolded, plain_text

if TYPE_CHECKING:
    from .wording import Wording

SECTION = re.compile(r"(?m)^[ \t]*#\*? +(.*)$")
# A section must be longer by this many characters to be worth opening.
LEAST_GAIN = 12
# What a figure counts for, in characters to a point of its height.
FIGURE_WEIGHT = 2


def unfolded(short: "Wording", texts: Sequence[str], blocks: Sequence[Block], full: "Wording") -> Unfolded:
    """`texts` are the steps as the `short` sheet words them, and `blocks` are that sheet."""
    steps = short.worked.work.log.steps
    full.composer.number_after(short.composer)
    full.illustrator.drawings = short.illustrator.drawings
    first = next((index for index, step in enumerate(steps) if step.topic != "question"), 0)
    first = next((index for index, text in enumerate(texts[:first]) if SECTION.search(text)), first)
    try:
        longer = full.steps(steps)
    except TooLarge:
        return ()
    cut = full.composer.block(PageBreak())
    marked = [_cut_like(text, len(SECTION.findall(own)), cut) for text, own in zip(longer, texts, strict=True)]
    sections: list[list[Block]] = [[]]
    for block in full.composer.compose([*marked[:first], cut, *marked[first:]]):
        if isinstance(block, PageBreak):
            sections.append([])
        else:
            sections[-1].append(block)
    sizes = [-sum(map(_size, sections[0]))]
    for block in blocks[1:]:
        if isinstance(block, Heading) and block.level == 1:
            sizes.append(0)
        sizes[-1] += _size(block)
    return tuple(
        tuple(section) if sum(map(_size, section)) >= max(size, 0) + LEAST_GAIN else ()
        for section, size in zip(sections[1:], sizes, strict=False)
    )


def _cut_like(text: str, count: int, cut: str) -> str:
    """A step's text, cut for each section that the short sheet starts in it. Its other headings become subheadings."""
    missing = count - len(SECTION.findall(text))
    if missing > 0:
        text = cut + text if missing == count else text + cut
        text += cut * (missing - 1)
    if count:
        text = SECTION.sub(lambda _: cut, text, count)
    return SECTION.sub(r"## \1", text)


def _size(block: Block) -> int:
    match block:
        case Paragraph():
            return len(plain_text(block.text))
        case Display():
            return sum(len(row.left) + len(row.right) for row in block.rows) // 2
        case Table():
            return sum(len(plain_text(cell)) for row in block.rows for cell in row)
        case Illustration():
            return round(FIGURE_WEIGHT * block.drawing.height)
    return 0
