"""The standard sections. Each writes its own formulas, and its properties are what those come to."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple, cast

from sympy import Add, Expr, S, pi

from ..steps.evaluation import value_of
from ..steps.notation import ZERO, Node, Value, is_zero, minus, over, raised, times, total

Sizes = Mapping[str, Node]
PI = Value(pi, quoted=True)


def less(first: Node, second: Node, count: int = 1) -> Node:
    return total([first, minus(times(count, second))])


class SectionPart(NamedTuple):
    """A rectangle, a circle or an upright triangle, `top` below the section's top and `offset` right of its middle.

    `copies` is 2 with its mirror image, and negative for a hole. `ratio` is its material's modular ratio, and
    `component` the index of the entry of a built-up section that it belongs to.
    """

    shape: str
    width: Expr
    depth: Expr
    top: Expr = S.Zero
    offset: Expr = S.Zero
    copies: int = 1
    ratio: Expr = S.One
    component: int = 0


@dataclass(frozen=True)
class Section(ABC):
    """`sizes` has the keys in `size_names`. Unless it is `lopsided`, its neutral axis is at mid-depth.

    A `simple` one has its greatest stress in its bottom fibre, by My/I.
    """

    sizes: Mapping[str, Expr]
    shape: ClassVar[str]
    size_names: ClassVar[tuple[str, ...]] = ()
    depth_name: ClassVar[str] = "depth"
    lopsided: ClassVar[bool] = False
    simple: ClassVar[bool] = True

    @property
    @abstractmethod
    def parts(self) -> list[SectionPart]: ...

    @property
    def depth(self) -> Expr:
        return self.sizes[self.depth_name]

    @property
    def width(self) -> Expr:
        return self.sizes.get("width", self.depth)

    @property
    def outline(self) -> "Section":
        """The plain shape that it is drawn as."""
        return self

    @property
    def listed_modulus(self) -> Expr | None:
        """The section modulus, if a table gives it."""
        return None

    @property
    def listed_weight(self) -> Expr | None:
        """Per unit of length, if a table gives it."""
        return None

    @property
    def clearances(self) -> list[Expr]:
        """What must be positive for the shape to exist."""
        return []

    @property
    @abstractmethod
    def area(self) -> Expr: ...

    @property
    @abstractmethod
    def inertia(self) -> Expr: ...

    @cached_property
    def below(self) -> Expr:
        """From the neutral axis to the bottom fibre."""
        return cast(Expr, self.depth / 2)

    @property
    def above(self) -> Expr:
        return cast(Expr, self.depth - self.below)


class FormulaSection(Section):
    @abstractmethod
    def formula(self, size: Sizes, power: int) -> Node:
        """The area for power 2, and the second moment for power 4."""

    @abstractmethod
    def modulus_formula(self, size: Sizes) -> Node:
        """The second moment over the distance to the farthest fibre."""

    @property
    def written_sizes(self) -> Sizes:
        return {key: Value(size) for key, size in self.sizes.items()}

    @cached_property
    def area(self) -> Expr:
        return value_of(self.formula(self.written_sizes, 2))

    @cached_property
    def inertia(self) -> Expr:
        return value_of(self.formula(self.written_sizes, 4))


class RectangularSection(FormulaSection):
    shape = "rectangle"
    size_names: ClassVar[tuple[str, ...]] = ("width", "depth")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        """The width and depth of what is missing from the rectangle."""
        return ZERO, ZERO

    def _solid(self, size: Sizes, power: int) -> Node:
        """b d^power; but a^4 for a square in symbols, where a a^3 would look odd."""
        if size["width"] == size["depth"] and isinstance(side := size["width"], Value) and side.expr.is_Symbol:
            return raised(side, power + 1)
        return times(size["width"], raised(size["depth"], power))

    def formula(self, size: Sizes, power: int) -> Node:
        width, depth = self.hole(size)
        solid = self._solid(size, power - 1)
        return over(less(solid, times(width, raised(depth, power - 1))), 1 if power == 2 else 12)

    def modulus_formula(self, size: Sizes) -> Node:
        width, depth = self.hole(size)
        if is_zero(width):
            return over(self._solid(size, 2), 6)
        solid = times(size["width"], raised(size["depth"], 3))
        return over(less(solid, times(width, raised(depth, 3))), times(6, size["depth"]))

    @property
    def clearances(self) -> list[Expr]:
        return [value_of(side) for side in self.hole(self.written_sizes) if not is_zero(side)]

    @property
    def parts(self) -> list[SectionPart]:
        width, depth = map(value_of, self.hole(self.written_sizes))
        hole = SectionPart("rectangle", width, depth, (self.depth - depth) / 2, copies=-1)
        return [SectionPart("rectangle", self.width, self.depth), *[hole] * (width != 0)]


class TriangularSection(FormulaSection):
    """Isosceles, with its apex on top."""

    shape, size_names, lopsided, simple = "triangle", ("width", "depth"), True, False

    def formula(self, size: Sizes, power: int) -> Node:
        return over(times(size["width"], raised(size["depth"], power - 1)), 2 if power == 2 else 36)

    def modulus_formula(self, size: Sizes) -> Node:
        return over(times(size["width"], raised(size["depth"], 2)), 24)

    @cached_property
    def below(self) -> Expr:
        return cast(Expr, self.depth / 3)

    @property
    def parts(self) -> list[SectionPart]:
        return [SectionPart("triangle", self.width, self.depth)]


class BoxSection(RectangularSection):
    shape, size_names = "box", ("width", "depth", "thickness")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        return less(size["width"], size["thickness"], 2), less(size["depth"], size["thickness"], 2)


class ISection(RectangularSection):
    shape, size_names = "i-beam", ("width", "depth", "flange", "web")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        return less(size["width"], size["web"]), less(size["depth"], size["flange"], 2)

    @property
    def parts(self) -> list[SectionPart]:
        flange = self.sizes["flange"]
        top = SectionPart("rectangle", self.width, flange)
        web = SectionPart("rectangle", self.sizes["web"], self.depth - 2 * flange, flange)
        return [top, web, top._replace(top=self.depth - flange)]


class ChannelSection(ISection):
    """With its web upright on the left, so that it bends about its strong axis."""

    shape = "channel"

    @property
    def parts(self) -> list[SectionPart]:
        top, web, bottom = super().parts
        return [top, web._replace(offset=(web.width - self.width) / 2), bottom]


class CircularSection(FormulaSection):
    shape, depth_name = "circle", "diameter"
    size_names: ClassVar[tuple[str, ...]] = ("diameter",)

    def formula(self, size: Sizes, power: int) -> Node:
        outer, *inner = (raised(size[key], power) for key in self.size_names)
        return over(times(PI, total([outer, *map(minus, inner)])), 4 if power == 2 else 64)

    def modulus_formula(self, size: Sizes) -> Node:
        outer, *inner = (size[key] for key in self.size_names)
        if not inner:
            return over(times(PI, raised(outer, 3)), 32)
        return over(times(PI, less(raised(outer, 4), raised(inner[0], 4))), times(32, outer))

    @property
    def parts(self) -> list[SectionPart]:
        outer, *inner = (self.sizes[key] for key in self.size_names)
        holes = (SectionPart("circle", bore, bore, (outer - bore) / 2, copies=-1) for bore in inner)
        return [SectionPart("circle", outer, outer), *holes]


class TubeSection(CircularSection):
    shape, size_names, depth_name = "tube", ("outer", "inner"), "outer"

    @property
    def clearances(self) -> list[Expr]:
        return [self.sizes["outer"] - self.sizes["inner"]]


class TeeSection(Section):
    """With its flange on top."""

    shape, size_names, lopsided = "tee", ("width", "depth", "flange", "web"), True

    @property
    def clearances(self) -> list[Expr]:
        return [self.sizes["width"] - self.sizes["web"], self.sizes["depth"] - self.sizes["flange"]]

    @property
    def parts(self) -> list[SectionPart]:
        flange = self.sizes["flange"]
        web = SectionPart("rectangle", self.sizes["web"], self.depth - flange, flange)
        return [SectionPart("rectangle", self.width, flange), web]

    @property
    def rectangles(self) -> list[tuple[Expr, Expr, Expr]]:
        """The flange and the web: each one's width, depth, and centroid above the bottom."""
        return [(part.width, part.depth, self.depth - part.top - part.depth / 2) for part in self.parts]

    @cached_property
    def area(self) -> Expr:
        return Add(*(width * depth for width, depth, _ in self.rectangles))

    @cached_property
    def below(self) -> Expr:
        return cast(Expr, Add(*(width * depth * centre for width, depth, centre in self.rectangles)) / self.area)

    @cached_property
    def inertia(self) -> Expr:
        return Add(*(b * d * (d**2 / 12 + (centre - self.below) ** 2) for b, d, centre in self.rectangles))


SECTIONS: dict[str, type[Section]] = {
    kind.shape: kind
    for kind in (RectangularSection, CircularSection, TubeSection, BoxSection, ISection, TeeSection)
    + (TriangularSection, ChannelSection)
}
SHAPES = {shape: kind.size_names for shape, kind in SECTIONS.items()}
