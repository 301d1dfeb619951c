"""A dimensioned cross-section."""

from collections.abc import Callable

from ...steps.pictures import Label, SectionPicture
from .beam.arrows import SMALL_HEAD, arrow, double_arrow
from .beam.labels import Lettering, Tag
from .canvas import BODY, DASHED, FINE, HOLLOW, SOLID, Canvas
from .geometry import corners
from .shapes import MAX_WIDTH, Drawing, Point

_WIDEST, _DEEPEST = 120.0, 92.0
_SLIMMEST, _THINNEST = 22.0, 2.5
_OFFSET = 13.0
_MIDDLE = MAX_WIDTH / 2
_BORE = HOLLOW._replace(weight=BODY.weight)
_AXIS = DASHED._replace(weight=0.45)


def draw_section(picture: SectionPicture, latex: Callable[[Label], str]) -> Drawing:
    """Draw a section to scale, but with no part too thin to see. The top of the section is y = 0."""
    sizes, shape = picture.sizes, picture.shape
    lettering = Lettering(latex, 9.0, 105.0)
    tags = {key: lettering.label(label) for key, label in picture.labels.items()}
    across, upright = {"circle": ("diameter",) * 2, "tube": ("outer",) * 2}.get(shape, ("width", "depth"))
    rate = min(_WIDEST / sizes[across], _DEEPEST / sizes[upright])
    width, depth = max(sizes[across] * rate, _SLIMMEST), max(sizes[upright] * rate, _SLIMMEST)
    drawn = {key: max(size * rate, _THINNEST) for key, size in sizes.items()}
    left, right = _MIDDLE - width / 2, _MIDDLE + width / 2
    neutral = depth * (1 - picture.centroid / sizes[upright])
    canvas = Canvas(MAX_WIDTH)
    # How far the top and the bottom reach from the middle, which is where extension lines start.
    top = bottom = width / 2
    if across == upright:
        top = bottom = 0.0
        canvas.circle((_MIDDLE, depth / 2), depth / 2, BODY)
    elif shape == "triangle":
        top = 0.0
        canvas.polygon([(_MIDDLE, 0.0), (right, depth), (left, depth)], BODY)
        _across(canvas, left, right, depth, tags.get("width"))
    else:
        _across(canvas, left, right, 0.0, tags.get("width"))
    if shape == "tube":
        bore = min(drawn["inner"] / 2, depth / 2 - _THINNEST)
        canvas.circle((_MIDDLE, depth / 2), bore, _BORE)
        _across(canvas, _MIDDLE - bore, _MIDDLE + bore, depth / 2, tags.get("inner"))
    elif shape in ("rectangle", "box"):
        canvas.polygon(corners((left, 0.0, right, depth)), BODY)
    if shape == "box":
        wall = drawn["thickness"]
        canvas.polygon(corners((left + wall, wall, right - wall, depth - wall)), _BORE)
        _flange(canvas, right, wall, neutral, tags.get("thickness"), wall)
    elif shape == "channel":
        flange, inner = drawn["flange"], left + drawn["web"]
        upper = [(left, 0.0), (right, 0.0), (right, flange), (inner, flange)]
        canvas.polygon(upper + [(x, depth - y) for x, y in upper[::-1]], BODY)
        _flange(canvas, right, flange, neutral, tags.get("flange"))
        _web(canvas, drawn["web"] / 2, depth, True, flange, tags.get("web"), (left + inner) / 2)
    elif shape in ("i-beam", "tee"):
        flange, web = drawn["flange"], drawn["web"] / 2
        half = [(top, 0.0), (top, flange), (web, flange)]
        bottom = web if shape == "tee" else bottom
        half += [(web, depth - flange), (bottom, depth - flange)] if shape == "i-beam" else []
        half.append((bottom, depth))
        canvas.polygon([(_MIDDLE + x, y) for x, y in half] + [(_MIDDLE - x, y) for x, y in half[::-1]], BODY)
        _flange(canvas, right, flange, neutral, tags.get("flange"))
        _web(canvas, web, depth, shape == "i-beam", flange, tags.get("web"))
    _upright(canvas, left - _OFFSET, (_MIDDLE - top, 0.0), (_MIDDLE - bottom, depth), tags.get(upright))
    canvas.line([(left - 6, neutral), (right + 2 * _OFFSET + 6, neutral)], _AXIS)
    canvas.circle((_MIDDLE, neutral), 1.5, SOLID)
    axis = lettering.tag("NA")
    canvas.write(axis, axis.beside((right + 2 * _OFFSET + 7, neutral), 1, 0))
    if picture.centroid_label is not None:
        x, tag = right + 2 * _OFFSET, lettering.label(picture.centroid_label)
        canvas.line([(_MIDDLE + bottom + 2.5, depth), (x + 3, depth)], FINE)
        double_arrow(canvas, (x, neutral), (x, depth))
        level = max((neutral + depth) / 2, neutral + (axis.height + tag.height) / 2 + 2)
        canvas.write(tag, tag.beside((x + 2, level), 1, 0))
    return canvas.finish(narrow=True)


def _across(canvas: Canvas, left: float, right: float, start: float, tag: Tag | None) -> None:
    """A width, over the section, with extension lines that rise from the level `start`."""
    if tag is not None:
        for x in (left, right):
            canvas.line([(x, start - 2.5), (x, -_OFFSET - 3)], FINE._replace(layer=5))
        double_arrow(canvas, (left, -_OFFSET), (right, -_OFFSET))
        canvas.write(tag, tag.beside((_MIDDLE, -_OFFSET), 0, -1, 2.0 if tag.width + 4 < right - left else 4.5))


def _upright(canvas: Canvas, x: float, top: Point, bottom: Point, tag: Tag | None) -> None:
    """The depth, on the left."""
    if tag is not None:
        for start, y in (top, bottom):
            canvas.line([(start - 2.5, y), (x - 3, y)], FINE)
        double_arrow(canvas, (x, top[1]), (x, bottom[1]))
        canvas.write(tag, tag.beside((x - 2, bottom[1] / 2), -1, 0))


def _flange(
    canvas: Canvas, right: float, thickness: float, neutral: float, tag: Tag | None, inset: float = 0.0
) -> None:
    """The thickness of the top, on the right. Its label stands high, to leave room for the neutral axis."""
    if tag is not None:
        x = right + _OFFSET
        for start, y in ((right + 2.5, 0.0), (right + 2.5 - inset, thickness)):
            canvas.line([(start, y), (x + 3, y)], FINE._replace(layer=5))
        double_arrow(canvas, (x, 0.0), (x, thickness))
        level = min(1.5, neutral - 7)
        in_the_way = canvas.lettered((x, level - tag.height - 3, canvas.width, level))
        canvas.write(tag, tag.beside((max([x, *(box[2] for box in in_the_way)]) + 3, level), 1, -1, 2.0))


def _web(
    canvas: Canvas, half: float, depth: float, flanged: bool, flange: float, tag: Tag | None, middle: float = _MIDDLE
) -> None:
    """The web's thickness, under the section."""
    if tag is not None:
        level = depth + _OFFSET - 3
        for side in (-1, 1):
            x = middle + side * half
            canvas.line([(x, depth + 2.5 - flanged * flange), (x, level + 3)], FINE._replace(layer=5))
            arrow(canvas, [(x + side * 10, level), (x, level)], FINE, SMALL_HEAD)
        canvas.write(tag, tag.beside((middle, level + 3), 0, 1))
