"""A section in floats, level by level. It decides where things are; the sheet then works them out exactly.

A level is a depth below the top.
"""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Expr

from .shapes import Section

Towards = Literal["top", "bottom"]
# As a share of the depth.
HAIR = 1e-9
CURVED_STEPS = 24


class Slab(NamedTuple):
    """A part in floats. A triangle has its apex at the top."""

    shape: str
    width: float
    depth: float
    top: float
    offset: float
    copies: int
    ratio: float
    component: int

    @property
    def bottom(self) -> float:
        return self.top + self.depth

    @property
    def middles(self) -> list[float]:
        return [self.offset, -self.offset][: abs(self.copies)]

    def breadth(self, level: float) -> float:
        share = (level - self.top) / self.depth
        if not 0 <= share <= 1:
            return 0.0
        return self.width * {"triangle": share, "circle": 2 * math.sqrt(share * (1 - share))}.get(self.shape, 1.0)

    def area_above(self, level: float) -> float:
        share = min(max((level - self.top) / self.depth, 0.0), 1.0)
        if self.shape == "circle":
            angle = math.acos(1 - 2 * share)
            return self.width**2 * (angle - math.sin(angle) * math.cos(angle)) / 4
        return self.width * self.depth * (share**2 / 2 if self.shape == "triangle" else share)

    def moment_above(self, level: float, axis: float) -> float:
        """The first moment about an axis of the area above a level."""
        area, reach = self.area_above(level), min(max(level - self.top, 0.0), self.depth)
        if self.shape == "circle":
            return area * (axis - self.top - self.depth / 2) + self.breadth(level) ** 3 / 12
        return area * (axis - self.top - reach * (2 / 3 if self.shape == "triangle" else 0.5))


class SectionProfile:
    """`number` gives the value of a size."""

    def __init__(self, section: Section, number: Callable[[Expr], float]) -> None:
        self.section, self.number = section, number
        self.slabs: list[Slab] = []
        for part in section.parts:
            width, depth, top, offset, ratio = map(number, (part.width, part.depth, part.top, part.offset, part.ratio))
            self.slabs.append(Slab(part.shape, width, depth, top, offset, part.copies, ratio, part.component))
        self.depth = number(section.depth)
        self.hair = HAIR * self.depth

    @cached_property
    def axis(self) -> float:
        return self.number(self.section.above)

    @cached_property
    def inertia(self) -> float:
        return self.number(self.section.inertia)

    @cached_property
    def edges(self) -> list[float]:
        """The levels at which a part begins or ends."""
        levels = sorted(level for slab in self.slabs for level in (slab.top, slab.bottom))
        return [levels[0], *(low for high, low in pairwise(levels) if low - high > 4 * self.hair)]

    def levels(self, steps: int = CURVED_STEPS) -> Iterator[float]:
        """From top to bottom, with one just either side of each edge."""
        for high, low in pairwise(self.edges):
            yield from (high + self.hair, *(high + (low - high) * n / steps for n in range(1, steps)), low - self.hair)

    def materials(self, level: float) -> dict[float, float]:
        """The width of each material that is present at a level, by its modular ratio."""
        widths: dict[float, float] = {}
        for slab in self.slabs:
            widths[slab.ratio] = widths.get(slab.ratio, 0.0) + slab.copies * slab.breadth(level)
        return {ratio: width for ratio, width in widths.items() if width > self.hair / 1000}

    def width(self, level: float) -> float:
        """That which bears the shear flow. Side by side, materials count by their stiffness beside the stiffest."""
        widths = self.materials(level)
        return sum(ratio * width for ratio, width in widths.items()) / max(widths, default=1.0)

    def narrower(self, level: float) -> float:
        """A level just above or just below this one, within the section."""
        near = (at for at in (level - self.hair, level + self.hair) if 0 < at < self.depth)
        return min(near, key=self.width, default=level)

    def shares(self, level: float, towards: Towards) -> tuple[str, ...]:
        """How much of each part lies on one side of a level: "all", "some" or "none"."""
        upper, lower = ("all", "none") if towards == "top" else ("none", "all")
        return tuple(
            upper if slab.bottom <= level + self.hair else lower if slab.top >= level - self.hair else "some"
            for slab in self.slabs
        )

    def simpler_side(self, level: float) -> Towards:
        """That with fewer parts, or else the one away from the neutral axis. A triangle is simple only above."""
        above, below = self.shares(level, "top"), self.shares(level, "bottom")
        if any(slab.shape == "triangle" and share == "some" for slab, share in zip(self.slabs, above, strict=True)):
            return "top"
        fewer = above.count("none") - below.count("none")
        return "top" if fewer > 0 or (not fewer and level <= self.axis + self.hair) else "bottom"

    def first_moment(self, level: float) -> float:
        """Q, of the transformed section."""
        whole = self.simpler_side(level) == "bottom"
        return sum(
            slab.copies
            * slab.ratio
            * (slab.moment_above(level, self.axis) - whole * slab.moment_above(self.depth, self.axis))
            for slab in self.slabs
        )

    def shear(self, level: float) -> float:
        """Q/t, on the narrower side of a change of width. Infinite where the section is parted."""
        if not self.hair < level < self.depth - self.hair:
            return 0.0
        width = self.width(self.narrower(level))
        return self.first_moment(level) / width if width else math.inf

    @cached_property
    def is_parted(self) -> bool:
        """Whether it has no width somewhere inside, as at a gap, or where a circle only touches a plate."""
        least = 1e-3 * min(slab.width for slab in self.slabs)
        return any(self.width(self.narrower(level)) < least for level in self.edges[1:-1])

    @cached_property
    def peak_level(self) -> float:
        """Where Q/t is greatest."""
        curved = any(slab.shape != "rectangle" for slab in self.slabs)
        step = self.depth / CURVED_STEPS
        best = max([self.axis, *self.edges, *(self.levels() if curved else ())], key=self.shear)
        for _ in range(40 * curved):
            step /= 1.6
            best = max((best, best - step, best + step), key=self.shear)
        return best

    @cached_property
    def symmetric_sideways(self) -> bool:
        """About its upright axis."""
        lone = [slab for slab in self.slabs if abs(slab.copies) == 1]
        noise = HAIR * max(slab.width * slab.ratio for slab in self.slabs) ** 2
        return all(
            abs(sum(slab.copies * slab.ratio * slab.breadth(level) * slab.offset for slab in lone)) <= noise
            for level in self.levels(2)
        )
