"""A section's properties as they are written: the formula, the sizes put in, and the result."""

from collections.abc import Callable

from sympy import Expr, Symbol

from ...model.beam import symbol
from ...model.expressions import symbols_in
from ...model.problem import substituted
from ...model.quantities import ACTIONS
from ...model.units import AREA, INERTIA, LENGTH, Dimension
from ...sections.shapes import FormulaSection, Section, Sizes, TeeSection, TriangularSection, less
from ...steps.notation import Group, Line, Name, Node, Product, Value, group, line, over, raised, times, total
from ...working.section_units import SectionUnits
from ...working.structure import Structure
from .bending import is_flexure

# The usual letter for each size, then those to use if the file has another meaning for it.
LETTERS = {
    "width": ("b", "B", "b_0"),
    "depth": ("d", "h", "D"),
    "diameter": ("d", "D", "d_0"),
    "outer": ("D", "d_o"),
    "inner": ("d", "d_i"),
    "thickness": ("t", "t_0"),
    "flange": ("t_f", "t_1"),
    "web": ("t_w", "t_2"),
}


def is_entangled(work: Structure) -> bool:
    """Whether a design must carry the section's properties as formulas in the unknown, in the working units."""
    stresses = (limit.quantity for limit in work.problem.limits if limit.quantity.field in ACTIONS)
    return bool(work.problem.also_solved) or not all(is_flexure(work, quantity) for quantity in stresses)


class SectionFormulas:
    """With all the values that are known put in. Sizes are in mm or inches unless symbols tie them to the working."""

    def __init__(self, work: Structure, section: Section, free: bool = True) -> None:
        self.work, self._written = work, section
        self.section = substituted(section, work.symbols.values)
        left = symbols_in(*self.section.sizes.values())
        sought = left == {work.problem.solve_for} and work.beam.density is None and not is_entangled(work)
        sought &= not (section.lopsided and any(map(_has_number, self.section.sizes.values())))
        self.units = SectionUnits(
            work, free and (not left or (sought and all(map(_is_linear, self.section.sizes.values()))))
        )
        self.numeric = not left

    def size(self, value: Expr) -> Node:
        written = self.units.bare(value, LENGTH)
        return group(written) if isinstance(written, Product) or (value.is_Mul and value.free_symbols) else written

    def name(self, key: str) -> Node:
        """The file's own symbol for a size, if it has one."""
        work, size = self.work, self._written.sizes[key]
        if size.free_symbols:
            return group(size) if size.is_Mul else Value(size)
        letters = [symbol(letter) for letter in LETTERS[key]]
        own = next((letter for letter in letters if work.problem.given.get(letter) == size), None)
        free = next((letter for letter in letters if letter not in work.problem.dimensions), letters[-1])
        letter, _, below = (own or free).name.partition("_")
        return Name(letter, below)

    def sides(self, formula: Callable[[Sizes], Node]) -> list[Node]:
        """In letters, and then with the sizes put in."""
        sizes = self.section.sizes
        filled = formula({key: self.size(size) for key, size in sizes.items()})
        if not any(size.is_number for size in sizes.values()):
            return [filled]
        return [formula({key: self.name(key) for key in sizes}), filled]

    def _line(self, name: Name, sides: list[Node], value: Expr, dimension: Dimension) -> Line:
        value = self.work.tidy(value)
        if self.numeric:
            return line(name, *sides, self.units.amount(value, dimension))
        unitless = self.units.units is self.work.problem.units or not any(map(_has_number, self.section.sizes.values()))
        return line(name, *sides, *[Value(value)] * unitless)

    def area(self) -> list[Line]:
        section = self.section
        if isinstance(section, TeeSection):
            sides = [total(times(self.size(b), group(_bare(self.size(d)))) for b, d, _ in section.rectangles)]
        else:
            sides = self.sides(lambda size: _by_formula(section).formula(size, 2))
        return [self._line(Name("area"), sides, section.area, AREA)]

    def fibres(self) -> list[Line]:
        """From the neutral axis to the farthest fibres."""
        section, bare = self.section, self.units.bare
        if isinstance(section, TriangularSection):
            depth = self.size(section.depth)
            return [
                self._line(Name("fibre", tag="bottom"), [over(_bare(depth), 3)], section.below, LENGTH),
                self._line(Name("fibre", tag="top"), [over(times(2, depth), 3)], section.above, LENGTH),
            ]
        if not isinstance(section, TeeSection):
            half = over(_bare(self.size(section.sizes[section.depth_name])), 2)
            return [self._line(Name("fibre"), [half], section.below, LENGTH)]
        moments = total(times(bare(b * d, AREA), group(bare(centre, LENGTH))) for b, d, centre in section.rectangles)
        below = self.work.tidy(section.below)
        rest = less(bare(section.sizes["depth"], LENGTH), bare(below, LENGTH))
        return [
            self._line(Name("fibre", tag="bottom"), [over(moments, bare(section.area, AREA))], below, LENGTH),
            self._line(Name("fibre", tag="top"), [rest], section.above, LENGTH),
        ]

    def inertia_sides(self) -> list[Node]:
        section, bare = self.section, self.units.bare
        if not isinstance(section, TeeSection):
            return self.sides(lambda size: _by_formula(section).formula(size, 4))
        terms = []
        for width, depth, centre in section.rectangles:
            offset = less(bare(centre, LENGTH), bare(self.work.tidy(section.below), LENGTH))
            terms.append(over(times(self.size(width), raised(group(bare(depth, LENGTH)), 3)), 12))
            terms.append(times(bare(width * depth, AREA), raised(offset, 2)))
        return [total(terms)]

    def inertia(self) -> list[Line]:
        return [self._line(Name("I"), self.inertia_sides(), self.section.inertia, INERTIA)]

    def modulus_sides(self) -> list[Node]:
        """I over the distance to the farthest fibre."""
        if isinstance(self.section, TeeSection):
            return [over(Name("I"), Name("fibre", tag="bottom"))]
        return self.sides(_by_formula(self.section).modulus_formula)


def _by_formula(section: Section) -> FormulaSection:
    assert isinstance(section, FormulaSection)
    return section


def _bare(size: Node) -> Node:
    return size.inner if isinstance(size, Group) else size


def _has_number(size: Expr) -> bool:
    """As D - 10 mm has, and 2b has not."""
    return any(term.is_number for term in size.as_ordered_terms())


def _is_linear(size: Expr) -> bool:
    terms = (term.as_independent(*size.free_symbols, as_Add=False)[1] for term in size.as_ordered_terms())
    return size.is_number or all(term == 1 or isinstance(term, Symbol) for term in terms)
