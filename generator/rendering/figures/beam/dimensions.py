"""The chains of dimensions under a beam."""

from ....steps.pictures import Span
from ..canvas import FINE, LINE
from ..rows import hang_row
from .arrows import SMALL_HEAD, arrow, double_arrow
from .bar import Bar

_TICK = 2.0


def draw_dimensions(bar: Bar) -> None:
    """Draw short stretches nearest the beam, and any that would overlap them on further rows."""
    rows: list[list[Span]] = []
    for span in sorted(bar.picture.dimensions, key=lambda span: span.end - span.start):
        for row in rows:
            if all(min(span.end, other.end) - max(span.start, other.start) < 1e-9 for other in row):
                row.append(span)
                break
        else:
            rows.append([span])
    for row in rows:
        if len(row) > 1 or not (bar.picture.cut and _draw_broken(bar, row[0])):
            _draw_row(bar, row)


def _draw_broken(bar: Bar, span: Span) -> bool:
    """A dimension with its label in a gap in the line, which takes less height. False if there is no room."""
    canvas, tag = bar.canvas, bar.lettering.label(span.label)
    left, right = bar.frame.x(span.start), bar.frame.x(span.end)
    middle, half = (left + right) / 2, tag.width / 2 + 3
    if right - left < 2 * half + 4 * SMALL_HEAD:
        return False
    level = max(
        canvas.edge(1, left - 3, right + 3) + 4, canvas.edge(1, middle - half, middle + half) + tag.height / 2 + 3
    )
    for x, top, side in [(x, canvas.edge(1, x - 1.5, x + 1.5), side) for x, side in ((left, -1), (right, 1))]:
        canvas.line([(x, min(top + 2.5, level - 3)), (x, level + 3)], FINE)
        arrow(canvas, [(middle + side * half, level), (x, level)], FINE, SMALL_HEAD)
    canvas.write(tag, (middle, level))
    return True


def _draw_row(bar: Bar, row: list[Span]) -> None:
    canvas = bar.canvas
    stretches = [(bar.frame.x(span.start), bar.frame.x(span.end), bar.lettering.label(span.label)) for span in row]
    level = canvas.edge(1, min(s[0] for s in stretches) - 3, max(s[1] for s in stretches) + 3) + 6
    fitting = [(left, right, tag) for left, right, tag in stretches if tag.width + 4 < right - left]
    if 2 * sum(right - left for left, right, _ in fitting) < sum(right - left for left, right, _ in stretches):
        fitting = []
    for left, right, tag in fitting:
        middle, half = (left + right) / 2, tag.width / 2 + 2
        level = max(level, canvas.edge(1, middle - half, middle + half) + tag.height + 6)
    ends = sorted({x for stretch in stretches for x in stretch[:2]})
    for x, top in [(x, canvas.edge(1, x - 1.5, x + 1.5)) for x in ends]:
        canvas.line([(x, min(top + 2.5, level - 3)), (x, level + 3)], FINE)
    roomy = all(right - left > 3 * SMALL_HEAD for left, right, _ in stretches)
    for left, right, _ in stretches:
        if roomy:
            double_arrow(canvas, (left, level), (right, level))
        else:
            canvas.line([(left, level), (right, level)], FINE)
    for x in () if roomy else ends:
        canvas.line([(x - _TICK, level + _TICK), (x + _TICK, level - _TICK)], LINE)
    for left, right, tag in fitting:
        canvas.write(tag, tag.beside(((left + right) / 2, level), 0, -1, 1.8))
    rest = [stretch for stretch in stretches if stretch not in fitting]
    hang_row(canvas, [(((left + right) / 2, level + 2.2), tag) for left, right, tag in rest], 1)
