"""A section put together from others, perhaps with holes, or of several materials."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

from sympy import Add, Expr, S

from .shapes import Section, SectionPart


@dataclass(frozen=True)
class Component:
    """One entry of `parts`. `top` is below the section's top, and `offset` to the right of its middle.

    A `pair` has its mirror image too. `modulus` is None where the section is of one material.
    """

    section: Section
    top: Expr
    offset: Expr = S.Zero
    hole: bool = False
    pair: bool = False
    modulus: Expr | None = None

    @property
    def count(self) -> int:
        return (1 + self.pair) * (-1 if self.hole else 1)

    @property
    def centroid(self) -> Expr:
        return cast(Expr, self.top + self.section.above)

    @property
    def bottom(self) -> Expr:
        return cast(Expr, self.top + self.section.depth)


@dataclass(frozen=True)
class BuiltUpSection(Section):
    """`sizes` has the whole depth, and every component's sizes for those who need only their symbols.

    With several materials, the neutral axis and `inertia` are those of the section transformed to `modulus`.
    """

    components: tuple[Component, ...] = ()
    modulus: Expr | None = None
    shape = "built-up"
    lopsided = True
    simple = False

    def ratio(self, component: Component) -> Expr:
        """The modular ratio."""
        return S.One if component.modulus is None or self.modulus is None else component.modulus / self.modulus

    def weighted(self, component: Component, value: Expr) -> Expr:
        """A component's area or second moment, as it counts in the transformed section."""
        return cast(Expr, component.count * self.ratio(component) * value)

    @cached_property
    def parts(self) -> list[SectionPart]:
        return [
            part._replace(
                top=component.top + part.top,
                offset=component.offset + part.offset,
                copies=part.copies * component.count,
                ratio=self.ratio(component),
                component=index,
            )
            for index, component in enumerate(self.components)
            for part in component.section.parts
        ]

    @property
    def clearances(self) -> list[Expr]:
        """A hole lies within the section's depth, and is no wider than a lone solid."""
        gaps = [gap for component in self.components for gap in component.section.clearances]
        solid, *others = (component for component in self.components if not component.hole)
        for hole in (component for component in self.components if component.hole):
            gaps += [hole.top, self.depth - hole.bottom]
            gaps += [] if others else [solid.section.width - hole.section.width]
        return [gap for gap in gaps if gap.free_symbols]

    @cached_property
    def area(self) -> Expr:
        return Add(*(component.count * component.section.area for component in self.components))

    @cached_property
    def transformed_area(self) -> Expr:
        return Add(*(self.weighted(component, component.section.area) for component in self.components))

    @cached_property
    def first_moment(self) -> Expr:
        """Of the transformed area, about the top."""
        return Add(*(self.weighted(item, item.section.area * item.centroid) for item in self.components))

    @cached_property
    def below(self) -> Expr:
        return cast(Expr, self.depth - self.first_moment / self.transformed_area)

    @cached_property
    def inertia(self) -> Expr:
        return Add(
            *(
                self.weighted(item, item.section.inertia + item.section.area * (item.centroid - self.above) ** 2)
                for item in self.components
            )
        )
