"""The syntax tree of a value."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ..model.units import Exponent, Unit
from .numerals import Number
from .unit_table import unit_of


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class UnitPower:
    name: str
    power: int = 1


@dataclass(frozen=True)
class Sum:
    """Each term with its sign, 1 or -1."""

    parts: tuple[tuple["Tree", int], ...]


@dataclass(frozen=True)
class Product:
    """Each factor with its power, 1 or -1."""

    parts: tuple[tuple["Tree", int], ...]


@dataclass(frozen=True)
class Power:
    base: "Tree"
    exponent: "Tree"


@dataclass(frozen=True)
class Call:
    """A function, or with the name `<` or `[` a pair of those brackets."""

    name: str
    argument: "Tree"


Tree = Number | Name | UnitPower | Sum | Product | Power | Call


def walk(tree: Tree) -> Iterator[Tree]:
    yield tree
    match tree:
        case Sum(parts) | Product(parts):
            for part, _ in parts:
                yield from walk(part)
        case Power(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case Call(_, argument):
            yield from walk(argument)


def names_in(tree: Tree) -> frozenset[str]:
    return frozenset(node.name for node in walk(tree) if isinstance(node, Name) and node.name != "pi")


def units_in(tree: Tree) -> tuple[str, ...]:
    return tuple(node.name for node in walk(tree) if isinstance(node, UnitPower))


def is_only_units(tree: Tree) -> bool:
    return all(isinstance(node, UnitPower | Product) for node in walk(tree))


def _unit_factors(tree: Tree) -> list[tuple[str, Exponent]]:
    match tree:
        case UnitPower(name, power):
            return [(name, power)]
        case Product(parts):
            return [(name, power * sign) for part, sign in parts for name, power in _unit_factors(part)]
        case Sum(parts):
            return next(filter(None, (_unit_factors(part) for part, _ in parts)), [])
    return []


@dataclass(frozen=True)
class Formula:
    tree: Tree

    @cached_property
    def names(self) -> frozenset[str]:
        return names_in(self.tree)

    @cached_property
    def units(self) -> tuple[str, ...]:
        return units_in(self.tree)

    @cached_property
    def unit(self) -> Unit:
        """The unit in which it is written; for a sum, that of its first term."""
        return _unit(tuple(_unit_factors(self.tree)))

    def with_unit_shared(self) -> "Formula":
        """Reads `10 - 2x kN/m` as `(10 - 2x) kN/m`."""
        if not isinstance(self.tree, Sum) or not isinstance((last := self.tree.parts[-1])[0], Product):
            return self
        factors = last[0].parts
        count = next((n for n, (part, _) in enumerate(factors) if isinstance(part, UnitPower)), len(factors))
        earlier, final = Sum(self.tree.parts[:-1]), Product(factors[:count])
        terms = Sum((*earlier.parts, (final, last[1])))
        trailing = factors[count:] and all(isinstance(part, UnitPower) for part, _ in factors[count:])
        if not trailing or units_in(terms) or names_in(earlier) - names_in(final) - {"x"}:
            return self
        return Formula(Product(((terms, 1), *factors[count:])))


_unit = lru_cache(maxsize=256)(unit_of)
