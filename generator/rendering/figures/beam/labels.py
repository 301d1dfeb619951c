"""Labels, measured and ready to place."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from .... import markup
from ....steps.pictures import Label
from ..shapes import Caption, Point

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True, slots=True)
class Tag:
    text: str
    maths: bool
    size: float
    width: float
    height: float

    def box(self, centre: Point) -> Box:
        x, y = centre
        return (x - self.width / 2, y - self.height / 2, x + self.width / 2, y + self.height / 2)

    def caption(self, centre: Point) -> Caption:
        return Caption(centre, self.text, self.maths, self.size)

    def beside(self, point: Point, across: float, down: float, gap: float = 2.5) -> Point:
        """The centre that puts this tag to one side of a point. `across` and `down` run from -1 to 1."""
        return (point[0] + across * (self.width / 2 + gap), point[1] + down * (self.height / 2 + gap))


@lru_cache(maxsize=2048)
def measure(text: str, maths: bool, size: float) -> Tag:
    if not maths:
        return Tag(text, maths, size, markup.text_width(text) * size, size)
    # In braces, a leading sign takes no space. An index stands higher above the middle than anything hangs below it.
    height = max(markup.height(text), 1.0) + 0.25 * ("^" in text)
    return Tag(text, maths, size, markup.width(f"{{{text}}}") * size, height * size)


@dataclass(frozen=True)
class Lettering:
    """Makes the tags of one drawing. One that would be wider than `widest` is set smaller."""

    latex: Callable[[Label], str]
    size: float
    widest: float

    def label(self, label: Label) -> Tag:
        return self.tag(self.latex(label), maths=True)

    def tag(self, text: str, maths: bool = False) -> Tag:
        tag = measure(text, maths, self.size)
        if tag.width <= self.widest:
            return tag
        return measure(text, maths, max(int(10 * self.size * self.widest / tag.width), 1) / 10)
