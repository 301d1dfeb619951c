"""What the figures of the two area methods have in common: the parts of the M/EI diagram, and curves as points."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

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
# At half the page's width: the most rows, the most labels on one, and the shortest stretch as a share of the beam.
MOST_SMALL_ROWS, MOST_SMALL_NOTES, SHORTEST_SMALL = 2, 7, 0.16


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


def part_outline(work: Working, part: AreaPart) -> list[Point]:
    """From its tip to its heel."""
    tip, heel, height = work.share(part.tip), work.share(part.heel), drawn_height(work, part)
    return [(tip + t * (heel - tip), height * part.profile(t)) for t in _shares(part.power)]


def height_name(work: Structure, area: Name) -> Name:
    return unused(work.problem, Name("h", area.point))


def parts_figure(work: Working, names: Mapping[AreaPart, Name], half: bool) -> Figure:
    def picture() -> PlotStack:
        if not any(part.causes for part in names):
            return PlotStack((_plain_plot(work, names, half),), beam_figures.marks(work))
        rows = _rows(work, list(names))
        crowded = len(rows) > MOST_ROWS
        if crowded:
            rows = [[part for row in rows[first::MOST_ROWS] for part in row] for first in range(MOST_ROWS)]
        plots = tuple(_plot(work, row, names, crowded) for row in rows)
        peaks = [max(abs(drawn_height(work, part)) for part in row) for row in rows]
        one_scale = len(rows) > 1 and max(peaks) <= WIDEST_RANGE * min(peaks)
        return PlotStack(plots, beam_figures.marks(work), one_scale)

    return Figure("areas", picture)


def paired(parts: Figure, tangents: Figure) -> tuple[Figure, Figure]:
    """Both small enough to stand side by side, if they stay legible so."""

    @cache
    def pictures() -> list[PlotStack]:
        stacks = [stack for stack in (parts.picture(), tangents.picture()) if isinstance(stack, PlotStack)]
        plots, marks = stacks[0].plots, stacks[0].marks
        few = len(plots) <= MOST_SMALL_ROWS and all(len(plot.notes) <= MOST_SMALL_NOTES for plot in plots)
        small = few and all(right.x - left.x >= SHORTEST_SMALL for left, right in pairwise(marks))
        return [replace(stack, small=small) for stack in stacks]

    return Figure(parts.name, lambda: pictures()[0]), Figure(tangents.name, lambda: pictures()[1])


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
        traces.append(Trace(((tip, 0.0), *part_outline(work, part), (heel, 0.0))[:: part.way], filled=not crowded))
        centre = height * part.profile(1 - float(part.reach)) / 2
        notes.append(Note(work.share(part.centroid), centre, names[part], rank=2, within=traces[-1].points))
        label = {name: size / work.stiffness for name, size in part.height.items()}
        if not crowded and sum(size.count_ops() for size in label.values()) <= LONGEST_LABEL and len(label) == 1:
            notes.append(Note(heel, height, collected(label), rank=2, lean=-part.way * (0 < heel < 1), dot=False))
    return _of_moment(work, traces, notes)


def _of_moment(work: Working, traces: Sequence[Trace], notes: Sequence[Note]) -> Plot:
    downward = work.problem.style.moment_diagram == "tension-side"
    return Plot(over(Name("moment"), Name("rigidity")), tuple(traces), tuple(notes), downward=downward)


def _plain_plot(work: Working, names: Mapping[AreaPart, Name], half: bool) -> Plot:
    """Parts of one sign on one base are piled up, which leaves each centroid where it is along the beam."""
    piles: dict[tuple[float, float, bool], list[AreaPart]] = {}
    for part in names:
        left, right = sorted(map(work.share, (part.tip, part.heel)))
        piles.setdefault((left, right, drawn_height(work, part) > 0), []).append(part)
    traces, notes = [], []
    heights: dict[tuple[float, Expr], Note] = {}
    for (left, right, _), pile in piles.items():

        def level(parts: Sequence[AreaPart], share: float) -> float:
            return sum(drawn_height(work, p) * p.profile(share if p.way > 0 else 1 - share) for p in parts)

        for count in range(len(pile), 0, -1):
            part, below = pile[count - 1], pile[: count - 1]
            curve = [(left + t * (right - left), level(pile[:count], t)) for t in _shares(part.power)]
            top = count == len(pile)
            traces.append(Trace(((left, 0.0), *curve, (right, 0.0)) if top else tuple(curve), top, dashed=not top))
            traces += [Trace(tuple((1 - x, y) for x, y in curve[::-1]), filled=False, dashed=True)] * (top and half)
            x = work.share(part.centroid)
            share = (x - left) / (right - left)
            floor = [(left + t * (right - left), level(below, t)) for t in _shares(2)]
            middle = (level(below, share) + level(pile[:count], share)) / 2
            notes.append(Note(x, middle, names[part], rank=2, within=(*curve, *floor[::-1])))
            flexibility = work.curvature.flexibility((part.tip, part.heel)[:: part.way][0])
            known = [(work.share(each.at), work.tidy(flexibility * each.value)) for each in part.ordinates]
            if part.shape == "whole" and not below:
                known.append((x, part.height[None]))
            for at, size in known:
                label = size / work.stiffness
                if size != 0 and label.count_ops() <= LONGEST_LABEL:
                    lean = (at == left) - (at == right)
                    heights[at, size] = Note(at, size_of(work, size), collected({None: label}), lean=lean, dot=False)
    places = [at for at, _ in heights]
    notes += [note if places.count(note.x) > 1 else replace(note, lean=0) for note in heights.values()]
    return _of_moment(work, traces, notes)
