"""The standard sections. Each writes its own formulas, and its properties are what those come to."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, cast

from sympy import Add, Expr, pi

from ..steps.evaluation import value_of
from ..steps.notation import ZERO, Node, Value, is_zero, minus, over, raised, times, total

Sizes = Mapping[str, Node]
PI = Value(pi, quoted=True)


def less(first: Node, second: Node, count: int = 1) -> Node:
    return total([first, minus(times(count, second))])


@dataclass(frozen=True)
class Section(ABC):
    """`sizes` has the keys in `size_names`. Unless it is `lopsided`, its neutral axis is at mid-depth."""

    sizes: Mapping[str, Expr]
    shape: ClassVar[str]
    size_names: ClassVar[tuple[str, ...]]
    depth_name: ClassVar[str] = "depth"
    lopsided: ClassVar[bool] = False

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
        return cast(Expr, self.sizes[self.depth_name] / 2)

    @property
    def above(self) -> Expr:
        return cast(Expr, self.sizes[self.depth_name] - self.below)


class SymmetricSection(Section):
    @abstractmethod
    def formula(self, size: Sizes, power: int) -> Node:
        """The area for power 2, and the second moment for power 4."""

    @abstractmethod
    def modulus_formula(self, size: Sizes) -> Node:
        """The second moment over half the depth."""

    @property
    def written_sizes(self) -> Sizes:
        return {key: Value(size) for key, size in self.sizes.items()}

    @cached_property
    def area(self) -> Expr:
        return value_of(self.formula(self.written_sizes, 2))

    @cached_property
    def inertia(self) -> Expr:
        return value_of(self.formula(self.written_sizes, 4))


class RectangularSection(SymmetricSection):
    shape = "rectangle"
    size_names: ClassVar[tuple[str, ...]] = ("width", "depth")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        """The width and depth of what is missing from the rectangle."""
        return ZERO, ZERO

    def formula(self, size: Sizes, power: int) -> Node:
        width, depth = self.hole(size)
        solid = times(size["width"], raised(size["depth"], power - 1))
        return over(less(solid, times(width, raised(depth, power - 1))), 1 if power == 2 else 12)

    def modulus_formula(self, size: Sizes) -> Node:
        width, depth = self.hole(size)
        if is_zero(width):
            return over(times(size["width"], raised(size["depth"], 2)), 6)
        solid = times(size["width"], raised(size["depth"], 3))
        return over(less(solid, times(width, raised(depth, 3))), times(6, size["depth"]))

    @property
    def clearances(self) -> list[Expr]:
        return [value_of(side) for side in self.hole(self.written_sizes) if not is_zero(side)]


class BoxSection(RectangularSection):
    shape, size_names = "box", ("width", "depth", "thickness")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        return less(size["width"], size["thickness"], 2), less(size["depth"], size["thickness"], 2)


class ISection(RectangularSection):
    shape, size_names = "i-beam", ("width", "depth", "flange", "web")

    def hole(self, size: Sizes) -> tuple[Node, Node]:
        return less(size["width"], size["web"]), less(size["depth"], size["flange"], 2)


class CircularSection(SymmetricSection):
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
    def parts(self) -> list[tuple[Expr, Expr, Expr]]:
        """The flange and the web: each one's width, depth, and centroid above the bottom."""
        size, stem = self.sizes, self.sizes["depth"] - self.sizes["flange"]
        return [(size["width"], size["flange"], stem + size["flange"] / 2), (size["web"], stem, stem / 2)]

    @cached_property
    def area(self) -> Expr:
        return Add(*(width * depth for width, depth, _ in self.parts))

    @cached_property
    def below(self) -> Expr:
        return cast(Expr, Add(*(width * depth * centre for width, depth, centre in self.parts)) / self.area)

    @cached_property
    def inertia(self) -> Expr:
        return Add(*(b * d * (d**2 / 12 + (centre - self.below) ** 2) for b, d, centre in self.parts))


SECTIONS: dict[str, type[Section]] = {
    kind.shape: kind for kind in (RectangularSection, CircularSection, TubeSection, BoxSection, ISection, TeeSection)
}
SHAPES = {shape: kind.size_names for shape, kind in SECTIONS.items()}
