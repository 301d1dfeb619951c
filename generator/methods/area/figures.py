"""What the figures of the two area methods have in common: the parts of the M/EI diagram, and curves as points."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr

from ...mechanics.curves import Piece
from ...mechanics.numeric import evaluate, horner
from ...steps.notation import Name, over
from ...steps.pictures import Figure, Note, Plot, PlotStack, Point, Trace
from ...working import beam_figures
from ...working.lettering import unused
from ...working.structure import Structure
from ...working.term_notation import collected
from ...working.working import Working
from .parts import AreaPart

MOST_ROWS = 5
POINTS_ON_CURVE = 20
LONGEST_LABEL = 8
# On one scale, a row this many times lower than the tallest would be a mere line.
WIDEST_RANGE = 25


def size_of(work: Structure, value: Expr) -> float:
    return float(evaluate(work.symbols.resolved(value), work.symbols.typical))


def outline(work: Structure, pieces: Sequence[Piece]) -> tuple[Point, ...]:
    """Points on a curve of polynomials."""
    points = []
    for piece in pieces:
        sizes = [size_of(work, size) for size in piece.coefficients]
        (start, left), (end, right) = ((size_of(work, at), work.share(at)) for at in (piece.start, piece.end))
        for t in _shares(len(sizes) - 1):
            points.append((left + t * (right - left), horner(sizes, start + t * (end - start))))
    return tuple(points)


def _shares(power: int) -> list[float]:
    count = POINTS_ON_CURVE if power > 1 else 1
    return [n / count for n in range(count + 1)]


def drawn_height(work: Working, part: AreaPart) -> float:
    """An unknown is drawn as if it were positive, as the working takes it."""
    sizes = (
        size_of(work, size) * (abs(size_of(work, work.known[name])) or 1.0 if name else 1.0)
        for name, size in part.height.items()
    )
    return sum(sizes)


def height_name(work: Structure, area: Name) -> Name:
    return unused(work.problem, Name("h", area.point))


def parts_figure(work: Working, names: Mapping[AreaPart, Name]) -> Figure:
    def picture() -> PlotStack:
        rows = _rows(work, list(names))
        crowded = len(rows) > MOST_ROWS
        if crowded:
            rows = [[part for row in rows[first::MOST_ROWS] for part in row] for first in range(MOST_ROWS)]
        plots = tuple(_plot(work, row, names, crowded) for row in rows)
        if len(plots) == 1 and len({drawn_height(work, part) > 0 for part in names}) == 2:
            plots = (replace(plots[0], tall=True),)
        peaks = [max(abs(drawn_height(work, part)) for part in row) for row in rows]
        one_scale = len(rows) > 1 and max(peaks) <= WIDEST_RANGE * min(peaks)
        return PlotStack(plots, beam_figures.marks(work), one_scale)

    return Figure("areas", picture)


def _rows(work: Working, parts: Sequence[AreaPart]) -> list[list[AreaPart]]:
    """Parts share a row where they do not overlap."""
    signs = {part: drawn_height(work, part) > 0 for part in parts}
    spans = {part: sorted(map(work.share, (part.tip, part.heel))) for part in parts}

    def overlap(one: AreaPart, other: AreaPart) -> bool:
        return signs[one] == signs[other] and max(spans[one][0], spans[other][0]) < min(spans[one][1], spans[other][1])

    rows: list[list[AreaPart]] = []
    for part in parts:
        row = next((row for row in rows if not any(overlap(part, other) for other in row)), None)
        if row is None:
            rows.append([part])
        else:
            row.append(part)
    return rows


def _plot(work: Working, parts: Sequence[AreaPart], names: Mapping[AreaPart, Name], crowded: bool) -> Plot:
    traces, notes = [], []
    for part in parts:
        tip, heel, height = work.share(part.tip), work.share(part.heel), drawn_height(work, part)
        points = [(tip + t * (heel - tip), height * t**part.power) for t in _shares(part.power)]
        traces.append(Trace(((tip, 0.0), *points, (heel, 0.0))[:: part.way], filled=not crowded))
        centre = height * (part.power + 1) / (4 * part.power + 2)
        notes.append(Note(work.share(part.centroid), centre, names[part], rank=2))
        label = {name: size / work.stiffness for name, size in part.height.items()}
        short = not crowded and sum(size.count_ops() for size in label.values()) <= LONGEST_LABEL and len(label) == 1
        written = collected(label) if short else over(height_name(work, names[part]), work.stiffness)
        notes.append(Note(heel, height, written, rank=2, dot=False))
    downward = work.problem.style.moment_diagram == "tension-side"
    return Plot(over(Name("moment"), Name("rigidity")), tuple(traces), tuple(notes), downward=downward)
