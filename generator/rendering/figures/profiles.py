"""Any section by its parts, with an area shaded or with its stresses beside it. The top of the section is y = 0."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from ...sections.profile import Slab
from ...steps.pictures import Distribution, Label, ProfilePicture
from .beam.arrows import double_arrow
from .beam.labels import Lettering, Tag
from .canvas import DASHED, FINE, GUIDE, LINE, SOLID, Canvas, Pen
from .shapes import MAX_WIDTH, Drawing, Point

_WIDEST, _DEEPEST, _SMALL = 110.0, 104.0, 0.62
_THINNEST, _LEFT = 1.6, 62.0
_PLOT_WIDTH, _REACH = 148.0, 42.0
_ARC_STEPS = 24
# A stiffer material is darker.
_TONES = (0.9, 0.62, 0.76, 0.48)
_SHADED = 0.5
_AXIS = DASHED._replace(layer=99, weight=0.45)
_STRESS = Pen(2, weight=0.7, fill=0.9)


class _Outlines:
    """The parts as polygons, to one scale."""

    def __init__(self, picture: ProfilePicture) -> None:
        self.profile = profile = picture.profile
        sides = [
            middle + side * slab.width / 2 for slab in profile.slabs for middle in slab.middles for side in (-1, 1)
        ]
        small = _SMALL if picture.shaded is not None else 1.0
        self.rate = small * min(_WIDEST / (max(sides) - min(sides)), _DEEPEST / profile.depth)
        self.left, self.right = _LEFT, _LEFT + (max(sides) - min(sides)) * self.rate
        self.middle, self.depth = _LEFT - min(sides) * self.rate, profile.depth * self.rate

    def polygon(self, slabs: Sequence[Slab], side: int, levels: tuple[float, float]) -> list[Point]:
        """Of parts that lie one under another, between two levels."""
        rows = []
        for slab in slabs:
            top, bottom = max(slab.top, levels[0]), min(slab.bottom, levels[1])
            steps = _ARC_STEPS if slab.shape == "circle" else 1
            for n in range(steps + 1) if bottom - top > self.profile.hair else ():
                share = n / steps
                level = top + (bottom - top) * share**2 * (3 - 2 * share)
                breadth = (
                    slab.width
                    if slab.shape == "rectangle"
                    else slab.breadth(min(level, slab.bottom - 1e-3 * self.profile.hair))
                )
                half = max(breadth * self.rate, _THINNEST * (slab.shape == "rectangle")) / 2
                rows.append((self.middle + side * slab.offset * self.rate, half, level * self.rate))
        return [(x + half, y) for x, half, y in rows] + [(x - half, y) for x, half, y in reversed(rows)]

    def draw(self, canvas: Canvas, shaded: tuple[float, float] | int | None) -> None:
        """In the order of the parts, so that a hole is cut from what came before it. A solid's own hole is first."""
        ratios, whole = sorted({slab.ratio for slab in self.profile.slabs}), (0.0, self.profile.depth)
        groups = [list(group) for _, group in groupby(self.profile.slabs, lambda s: (s.component, s.copies > 0))]
        for index, slabs in enumerate(sorted(groups, key=lambda group: not self._is_hollow(group, groups))):
            first, layer = slabs[0], 3 + 3 * index
            tone = _TONES[ratios.index(first.ratio) % len(_TONES) if shaded is None else 0] if first.copies > 0 else 1.0
            levels = shaded if isinstance(shaded, tuple) else whole if shaded == first.component else None
            for side in (1, -1)[: abs(first.copies)]:
                canvas.polygon(self.polygon(slabs, side, whole), Pen(layer, weight=0.7, fill=tone))
                if first.copies > 0 and levels and (part := self.polygon(slabs, side, levels)):
                    canvas.polygon(part, Pen(layer + 1, weight=0.7, fill=_SHADED))

    @staticmethod
    def _is_hollow(group: Sequence[Slab], groups: Sequence[Sequence[Slab]]) -> bool:
        """Whether it belongs to a tube or a box, which may be filled by any other part."""
        return len({other[0].copies > 0 for other in groups if other[0].component == group[0].component}) == 2


def draw_profile(picture: ProfilePicture, latex: Callable[[Label], str]) -> Drawing:
    canvas, outlines, lettering = Canvas(MAX_WIDTH), _Outlines(picture), Lettering(latex, 9.0, 130.0)
    outlines.draw(canvas, picture.shaded)
    left, right, depth = outlines.left, outlines.right, outlines.depth
    if picture.depth_label is not None:
        tag = Lettering(latex, 9.0, _LEFT - 20).label(picture.depth_label)
        for y in (0.0, depth):
            canvas.line([(left - 2.5, y), (left - 16, y)], FINE)
        double_arrow(canvas, (left - 13, 0.0), (left - 13, depth))
        canvas.write(tag, tag.beside((left - 15, depth / 2), -1, 0))
    _number_parts(canvas, outlines, picture, lettering)
    if picture.axis:
        neutral, tag = picture.profile.axis * outlines.rate, lettering.tag("NA")
        canvas.line([(left - 6, neutral), (right + 6, neutral)], _AXIS)
        canvas.write(tag, tag.beside((left - 6, neutral), -1, 0))
    for index, distribution in enumerate(picture.distributions):
        start = right + 8 + index * (_PLOT_WIDTH if not picture.distributions[0].signed else _PLOT_WIDTH + 12)
        _plot(canvas, outlines, distribution, start, Lettering(latex, 8.5, 95.0))
    return canvas.finish(narrow=True)


def _spread(levels: Sequence[float], heights: Sequence[float]) -> list[float]:
    """Levels that are in order, moved apart until labels of these heights clear each other."""
    found = list(levels[:1])
    for level, (before, after) in zip(levels[1:], pairwise(heights), strict=True):
        found.append(max(level, found[-1] + (before + after) / 2 + 2))
    shift = (sum(found) - sum(levels)) / max(len(levels), 1)
    return [level - shift for level in found]


def _number_parts(canvas: Canvas, outlines: _Outlines, picture: ProfilePicture, lettering: Lettering) -> None:
    """Each on a leader from within its part, near that part's right side."""
    notes: list[tuple[Point, Tag, Tag | None]] = []
    for index, (words, labels) in enumerate(picture.numbered):
        own = [slab for slab in picture.profile.slabs if slab.component == index]
        slab = own[len(own) // 2 if len(own) == 3 else 0]
        # Parts that lie side by side, or one within another, are pointed at on different levels.
        levels = [slab.top + slab.depth * share for share in (0.5, 0.25, 0.75, 0.1, 0.9)]
        level = max(levels, key=lambda at: min([8.0, *(abs(at * outlines.rate - note[0][1]) for note in notes)]))
        half = slab.breadth(level) * outlines.rate / 2
        x = outlines.middle + max(slab.middles) * outlines.rate + half - min(half, 4.5)
        written = r" \times ".join(map(lettering.latex, labels))
        written = rf"\text{{dia. }}{written}" if len(labels) == 1 else written
        notes.append(
            ((x, level * outlines.rate), lettering.tag(words), lettering.tag(written, True) if labels else None)
        )
    notes.sort(key=lambda note: note[0][1])
    levels = _spread([point[1] for point, _, _ in notes], [(sizes or name).height for _, name, sizes in notes])
    for (point, name, sizes), y in zip(notes, levels, strict=True):
        x = outlines.right + 18
        canvas.line([point, (x - 8, y), (x, y)], FINE._replace(layer=99))
        canvas.circle(point, 0.9, SOLID._replace(layer=99))
        canvas.write(name, name.beside((x, y), 1, 0))
        if sizes:
            canvas.write(sizes, sizes.beside((x + name.width + 4, y), 1, 0))


def _plot(canvas: Canvas, outlines: _Outlines, plot: Distribution, start: float, lettering: Lettering) -> None:
    """Tension is to the right. Each label stands on the side of the base line that its stress leaves clear."""
    rate, depth = outlines.rate, outlines.depth
    scale = _REACH / (max(abs(value) for run in plot.runs for _, value in run) or 1.0)
    base = start + (_PLOT_WIDTH / 2 if plot.signed else 14.0)
    for run in plot.runs:
        points = [(base + value * scale, level * rate) for level, value in run]
        canvas.polygon(
            [(base, points[0][1]), *points, (base, points[-1][1])],
            _STRESS._replace(layer=2 + (len(plot.runs) - plot.runs.index(run))),
        )
    canvas.line([(base, -3.0), (base, depth + 3)], LINE._replace(layer=90))
    neutral = outlines.profile.axis * rate
    canvas.ink([(start, neutral), (base + _REACH, neutral)], GUIDE._replace(dashed=True))
    marks = sorted(plot.marks, key=lambda mark: mark[0])
    tags = [lettering.label(label) for _, _, label in marks]
    for (level, value, _), tag, y in zip(
        marks, tags, _spread([m[0] * rate for m in marks], [t.height for t in tags]), strict=True
    ):
        point = (base + value * scale, level * rate)
        side = -1 if plot.signed and value > 0 else 1
        x = base + side * 3 if plot.signed else base + _REACH + 6
        canvas.circle(point, 1.4, SOLID._replace(layer=99))
        canvas.line([point, (x, y)], FINE._replace(layer=91))
        centre = tag.beside((x, y), side, 0)
        canvas.write(tag, (canvas.inside(tag, centre[0]), y))
    letter = r"\sigma" if plot.signed else r"\tau"
    title = lettering.tag(rf"{letter}\quad({lettering.latex(plot.title)})", True)
    middle = base if plot.signed else base + _REACH
    canvas.write(
        title,
        (
            canvas.inside(title, middle),
            max(canvas.edge(1, start, start + _PLOT_WIDTH), depth + 6) + 4 + title.height / 2,
        ),
    )
