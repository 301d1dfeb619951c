"""A loaded beam or a free body."""

from collections.abc import Callable

from ....steps.pictures import BeamPicture, Force, Label, Turn
from ..canvas import FINE, HOLLOW, Canvas
from ..rows import hang, hang_row
from ..scales import FULL, SMALL_FRAMES, Frame, type_size
from ..shapes import Drawing, Point
from .bar import Bar, outward
from .bent_shape import draw_bent
from .dimensions import draw_dimensions
from .distributed_loads import draw_spreads
from .labels import Lettering, Tag
from .loads import draw_cut, draw_forces, draw_turns, hinge_radius
from .supports import draw_slide, draw_support, write_pending

_FEW_NAMES, _ROOM_FOR_NAME = 8, 30.0
_HINGE = HOLLOW._replace(layer=7, weight=0.8)


def draw_beam(picture: BeamPicture, latex: Callable[[Label], str]) -> Drawing:
    frame = _frame(picture, latex)
    return beam_canvas(picture, latex, frame).finish(narrow=frame is not FULL)


def beam_canvas(picture: BeamPicture, latex: Callable[[Label], str], frame: Frame = FULL) -> Canvas:
    """Draw a beam from its axis outward. Each label takes the nearest free place."""
    held = [prop.x for prop in picture.props] + [force.x for force in picture.forces if force.reaction]
    scale = min(max(frame.spacing(held) / 28, 0.4), 0.85 if frame is FULL and not picture.low else 0.7)
    size = min(type_size(frame.spacing(held)), type_size(frame.spacing(force.x for force in picture.forces)))
    canvas = Canvas(frame.width)
    bar = Bar(picture, canvas, frame, Lettering(latex, size, frame.width - 8), scale)
    bar.draw()
    pending = [label for prop in picture.props for label in draw_support(bar, prop)]
    for hinge in picture.hinges:
        canvas.circle((frame.x(hinge), 0.0), hinge_radius(bar), _HINGE)
    for gap in picture.breaks:
        if gap.sliding:
            draw_slide(bar, gap.x)
    pending = draw_turns(bar) + pending
    if picture.cut:
        pending = draw_cut(bar, picture.cut) + pending
    draw_bent(bar)
    crowded_out = draw_spreads(bar)
    draw_forces(bar, reactions=False)
    hang_row(canvas, crowded_out, -1)
    draw_forces(bar, reactions=True)
    if len(picture.marks) > _FEW_NAMES and frame.spacing(mark.x for mark in picture.marks) < _ROOM_FOR_NAME:
        write_pending(canvas, pending)
        _write_names_in_a_row(bar)
    else:
        unplaced = _write_names(bar)
        write_pending(canvas, pending)
        hang_row(canvas, [((x, canvas.edge(1, x - 2, x + 2)), tag) for x, tag in unplaced], 1, may_drop=False)
    _write_stiffnesses(bar)
    draw_dimensions(bar)
    if picture.caption:
        tag = bar.lettering.tag(picture.caption)
        canvas.write(tag, tag.beside((frame.x(0.5), canvas.edge(1, 0.0, frame.width)), 0, 1))
    return canvas


def _frame(picture: BeamPicture, latex: Callable[[Label], str]) -> Frame:
    """For a small picture, the narrowest frame in which its rows of labels have room."""
    if not picture.small:
        return FULL
    lettering = Lettering(latex, 9.0, FULL.width)
    loads: list[Force | Turn] = [*picture.forces, *picture.turns]
    above = [load.label for load in loads if not load.reaction]
    above += [label for spread in picture.spreads for _, label in spread.labels]
    below = [load.label for load in loads if load.reaction]
    rows = (above, below, [span.label for span in picture.dimensions])
    over, under, along = (sum(lettering.label(label).width + 6 for label in row) for row in rows)
    needed = max(over - 30, under - 30, along, 24 * (len(picture.marks) - 1))
    return next((frame for frame in SMALL_FRAMES[picture.cut is None :] if frame.length >= needed), FULL)


def _write_names(bar: Bar) -> list[tuple[float, Tag]]:
    """Write each name close to its point, and return those that would be in doubt there or do not fit."""
    marks = bar.picture.marks
    left_over = []
    for mark in marks:
        tag, (x, half) = bar.lettering.tag(mark.name), bar.face(mark.x, 1)
        others = [bar.frame.x(other.x) for other in marks if other.x != mark.x]
        spots = [
            spot
            for spot in _name_spots(tag, x, half, outward(mark.x))
            if all(abs(spot[0] - x) + 3 < abs(spot[0] - other) for other in others)
        ]
        if bar.canvas.write_first(tag, spots) is None:
            left_over.append((x, tag))
    return left_over


def _write_names_in_a_row(bar: Bar) -> None:
    canvas, level = bar.canvas, bar.canvas.edge(1)
    names = [((bar.frame.x(mark.x), level), bar.lettering.tag(mark.name)) for mark in bar.picture.marks]
    for (x, _), _ in names:
        if (top := canvas.edge(1, x - 2, x + 2) + 2.5) < level - 5:
            canvas.line([(x, top), (x, level)], FINE)
    hang_row(canvas, names, 1, may_drop=False)


def _name_spots(tag: Tag, x: float, half: float, end: int) -> list[Point]:
    sides = (end, -end) if end else (1, -1)
    spots = [tag.beside((x + end * gap, 0.0), end, 0) for gap in (2, 7, 11)] if end else []
    spots.append(tag.beside((x, half), 0, 1))
    spots += [tag.beside((x + side * gap, half), side, 1) for gap in (1, 4, 7.5) for side in sides]
    spots.append(tag.beside((x, -half), 0, -1))
    return spots + [tag.beside((x + side * gap, half), side, 1) for gap in (10, 13) for side in sides]


def _write_stiffnesses(bar: Bar) -> None:
    for span in bar.picture.stiffnesses:
        tag = bar.lettering.label(span.label)
        x, half = bar.face((span.start + span.end) / 2, 1)
        slack = max((span.end - span.start) * bar.frame.length - tag.width, 0.0) / 2
        shifts = (0.0, -0.4, 0.4, -0.8, 0.8)
        spots = [tag.beside((x + shift * slack, down * half), 0, down) for shift in shifts for down in (1, -1)]
        if bar.canvas.write_first(tag, spots) is None:
            hang(bar.canvas, tag, (x, half), 1)
