"""Lines of working, broken into rows that fit the page."""

from collections.abc import Sequence

from ...markup import width
from ...steps.notation import Line
from ..document import MATHS_WIDTH, Row
from .boxes import BREAK
from .printer import Printer

# A first side wider than this is not set apart in a column of its own.
WIDEST_LEFT = 13.0
# A side wider than this is a stage of the working, and starts a row.
WIDEST_RUN_ON = 11.0
INDENT = "\\quad {}"
MARGIN = 1.0


def rows_of(lines: Sequence[Line], printer: Printer, note: str = "") -> list[list[Row]]:
    """The rows of each line, aligned with those of the others."""
    chains = [printer.sides(line) for line in lines]
    lefts = [chain[0][1].whole for chain in chains]
    widest = max(width(left) if len(left) < 200 else MATHS_WIDTH for left in lefts)
    if widest > WIDEST_LEFT:
        lefts, widest = [""] * len(lefts), 0.0
    rows = []
    for line, left, chain in zip(lines, lefts, chains, strict=True):
        sides = [(relation, side.signed) for relation, side in chain[1 if left else 0 :]]
        room = MATHS_WIDTH - widest - MARGIN
        if line.boxed and sides:
            (relation, first), *rest = sides[-printer.outcome(line) :]
            result = " ".join([first, *(" ".join(side) for side in rest)]).replace(BREAK, "")
            if _width(result) < room - 3:
                sides[-1 - len(rest) :] = [(relation, f"\\boxed{{{result}}}")]
        suffix = f"\\qquad {printer.stretch(*line.stretch)}" if line.stretch else ""
        texts = _packed(sides, suffix + (note if line is lines[-1] else ""), room)
        rows.append([Row(left if not index else "", text) for index, text in enumerate(texts)])
    return rows


def _width(latex: str) -> float:
    return width(latex) if len(latex) < 400 else MATHS_WIDTH


def _packed(sides: list[tuple[str, str]], suffix: str, room: float) -> list[str]:
    texts: list[str] = [""]
    used = 0.0
    for number, (relation, side) in enumerate(sides, 1):
        first, *chunks = side.split(BREAK)
        chunks.insert(0, f"{relation} {first}".strip())
        sizes = [width(chunk.strip()) for chunk in chunks]
        size = sum(sizes)
        # A note goes down with its result, not by itself.
        noted = size + (width(suffix) if number == len(sides) and suffix.startswith("\\text") else 0)
        if texts[-1] and (used + noted > room or (size > WIDEST_RUN_ON and used > WIDEST_RUN_ON)):
            texts.append("")
            used = 0.0
        for index, (chunk, size) in enumerate(zip(chunks, sizes, strict=True)):
            if index and used + size > room:
                texts.append(INDENT)
                used = 1.0
            texts[-1] += chunk if index else f" {chunk}"
            used += size
    if suffix and used + width(suffix) > room:
        texts.append("")
    texts[-1] += f" {suffix}"
    return [text.strip() for text in texts]
