"""A beam's bent shape, with deflections and slopes marked on it."""

import math

from ....steps.pictures import Sag, Tilt
from ..canvas import DASHED, FINE, LINE
from ..geometry import arc, thinned
from ..rows import hang
from ..shapes import Point
from .arrows import SMALL_HEAD, arrow
from .bar import Bar, outward
from .labels import Tag

_BEND, _MARKED_BEND = 16.0, 25.0
# A spring is not drawn squashed below its own ground.
_SPRING_TRAVEL, _BESIDE_COIL = 17.0, 9.0
_TANGENT, _ANGLE = 46.0, 38.0
# A tangent any steeper than this would run far out of a low figure.
_GREATEST_RISE = 20.0
# Dashes close to a label read as part of it.
_ROOM = 2.5
# Anything less than this, in points, is the rounding error of a zero.
_NOTHING = 1e-7
# The shortest arrow, the least rise of a tangent that shows its sense, and how far its tip must clear the beam.
_SHORTEST_ARROW, _LEAST_RISE, _CLEAR = 11.0, 6.0, 5.0


def draw_bent(bar: Bar) -> None:
    picture = bar.picture
    if not picture.bent:
        return
    heights = [0.0, *(y for _, y in picture.bent)]
    if picture.low:
        rate = _MARKED_BEND / (max(heights) - min(heights) or math.inf)
    else:
        rate = _BEND * max(bar.scale, 0.7) / (max(map(abs, heights)) or math.inf)
    for prop in picture.props:
        sunk = -min(picture.bent, key=lambda point: abs(point[0] - prop.x))[1] * rate
        if prop.stiffness is not None and sunk > _SPRING_TRAVEL * bar.scale:
            rate *= _SPRING_TRAVEL * bar.scale / sunk
    if rate:
        bar.canvas.line(thinned([(bar.frame.x(x), -y * rate) for x, y in picture.bent]), DASHED)
    labels = [_sag(bar, sag, rate) for sag in picture.sags] + [_tilt(bar, tilt, rate) for tilt in picture.tilts]
    for tag, spots, anchor, down in labels:
        if bar.canvas.write_first(tag, [(bar.canvas.inside(tag, x), y) for x, y in spots], _ROOM) is None:
            hang(bar.canvas, tag, anchor, down)


def _sag(bar: Bar, sag: Sag, rate: float) -> tuple[Tag, list[Point], Point, int]:
    """An arrow the way that the point moves: from the axis to the curve, or on from the curve if that is too short.

    Returns its label, places for it, and where else it may hang.
    """
    x, y = bar.frame.x(sag.x), -sag.y * rate
    down = 1 if y >= 0 else -1
    if y > 0 and any(prop.stiffness is not None and prop.x == sag.x for prop in bar.picture.props):
        # Beside the coil, which would hide it.
        x += (outward(sag.x) or 1) * _BESIDE_COIL
    if abs(y) > SMALL_HEAD + 2:
        arrow(bar.canvas, [(x, 0.0), (x, y)], LINE._replace(layer=6), SMALL_HEAD)
    else:
        start, y = y, y + down * _SHORTEST_ARROW
        if abs(start) > _NOTHING:
            arrow(bar.canvas, [(x, start), (x, y)], LINE._replace(layer=6), SMALL_HEAD)
        else:
            bar.canvas.line([(x, start), (x, y)], FINE)
    tag = bar.lettering.label(sag.label)
    # It makes way for a slope's label at the same point.
    away = -sum(_side(tilt, rate) for tilt in bar.picture.tilts if tilt.x == sag.x)
    ways = (0.8 * away, 0) if away else (0, -0.8, 0.8)
    spots = [tag.beside((x, y + down * gap), across, down) for gap in (2, 5, 8, 12, 16) for across in ways]
    return tag, spots, (x, y), down


def _side(tilt: Tilt, rate: float) -> int:
    """Beyond an end the angle stands clear of the beam. Elsewhere the tangent leads away from it."""
    height = tilt.y if abs(tilt.y * rate) > 1 else -1
    return tilt.lean or outward(tilt.x) or (1 if tilt.gradient * height >= 0 else -1)


def _tilt(bar: Bar, tilt: Tilt, rate: float) -> tuple[Tag, list[Point], Point, int]:
    """The tangent, a level line, and the angle between them. One that the beam would hide is lifted clear of it."""
    x, y = bar.frame.x(tilt.x), -tilt.y * rate
    fall = -tilt.gradient * rate / bar.frame.length
    side = _side(tilt, rate)
    reach = min(_TANGENT, bar.frame.margin - 4 if outward(tilt.x) else _TANGENT, _GREATEST_RISE / max(abs(fall), 0.01))
    if _NOTHING < abs(reach * fall) < _LEAST_RISE:
        fall = math.copysign(_LEAST_RISE / reach, fall)
    clear = bar.half_depth(tilt.x) + _CLEAR
    if side != outward(tilt.x) and max(abs(y), abs(y + side * reach * fall)) < clear + _LEAST_RISE / 2:
        lifted = -clear - max(side * reach * fall, 0.0)
        bar.canvas.line([(x, y), (x, lifted)], FINE)
        y = lifted
    tip = (x + side * reach, y + side * reach * fall)
    bar.canvas.line([(x, y), tip], LINE._replace(layer=6))
    bar.canvas.line([(x, y), (tip[0], y)], FINE)
    level, turn = 90.0 - 90 * side, -math.degrees(math.atan(fall))
    bar.canvas.line(arc((x, y), reach * _ANGLE / _TANGENT, level, level + turn), LINE._replace(layer=6))
    tag, middle = bar.lettering.label(tilt.label), x + side * reach * 0.8
    down = 1 if tip[1] > y else -1
    spots = [
        tag.beside((middle, edge + way * gap), across * side, way)
        for gap in (1.5, 5, 9, 13)
        for edge, way in ((tip[1], down), (y, -down))
        for across in (0, 0.7, 1)
    ]
    spots[6:6] = [tag.beside(tip, side, share * down, 5) for share in (0, 0.6, 1)]
    return tag, spots, (middle, tip[1]), down
