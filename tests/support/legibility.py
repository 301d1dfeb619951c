"""Judging a drawing from its finished shapes."""

import math
from itertools import combinations, pairwise

from beamsheet import markup
from beamsheet.rendering.figures.shapes import MAX_WIDTH, Caption, Circle, Path


def of_kind(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


def texts(drawing):
    return [caption.text for caption in of_kind(drawing, Caption)]


def box_of(caption):
    text = "{" + caption.text + "}"
    across, tall = (
        (markup.width(text), markup.height(text)) if caption.maths else (markup.text_width(caption.text), 0.7)
    )
    (x, y), half = caption.centre, caption.size / 2
    return (x - across * half, y - tall * half, x + across * half, y + tall * half)


def overlap(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def strikes(start, end, box):
    if not overlap((*map(min, start, end), *map(max, start, end)), box):
        return False
    corners = [(x, y) for x in box[::2] for y in box[1::2]]
    sides = {(end[0] - start[0]) * (y - start[1]) > (end[1] - start[1]) * (x - start[0]) for x, y in corners}
    return len(sides) == 2


def assert_legible(drawing):
    boxes = [(caption.text, box_of(caption)) for caption in of_kind(drawing, Caption)]
    inked = [path for path in of_kind(drawing, Path) if path.stroke is not None or path.fill == 0]
    strokes = [pair for path in inked for run in path.runs for pair in pairwise(run + run[:1] * path.closed)]
    assert drawing.width <= MAX_WIDTH
    assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for pair in strokes for x, y in pair)
    for text, box in boxes:
        assert box[0] >= 0 and box[1] >= 0 and box[2] <= drawing.width and box[3] <= drawing.height, text
        assert not any(strikes(start, end, box) for start, end in strokes), text
        for circle in of_kind(drawing, Circle):
            x, y = circle.centre
            assert math.hypot(max(box[0] - x, 0, x - box[2]), max(box[1] - y, 0, y - box[3])) >= circle.radius, text
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if overlap(one, other)] == []


def arrowheads_of(drawing):
    """Each head's tip, and the way that it points."""
    (heads,) = [path for path in of_kind(drawing, Path) if path.fill == 0]
    return [(tip, (tip[0] - (a[0] + b[0]) / 2, tip[1] - (a[1] + b[1]) / 2)) for tip, a, b in heads.runs]
