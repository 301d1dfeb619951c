"""The syntax tree of a value."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...model.units import Exponent, Unit
from .numerals import Number
from .tokenizer import Token
from .unit_table import unit_of


@dataclass(frozen=True)
class NameNode:
    name: str


@dataclass(frozen=True)
class UnitPower:
    name: str
    power: int = 1


@dataclass(frozen=True)
class SumNode:
    """Each term with its sign, 1 or -1."""

    parts: tuple[tuple["Tree", int], ...]


@dataclass(frozen=True)
class ProductNode:
    """Each factor with its power, 1 or -1."""

    parts: tuple[tuple["Tree", int], ...]


@dataclass(frozen=True)
class PowerNode:
    base: "Tree"
    exponent: "Tree"


@dataclass(frozen=True)
class CallNode:
    """A function, or with the name `<` or `[` a pair of those brackets."""

    name: str
    argument: "Tree"


Tree = Number | NameNode | UnitPower | SumNode | ProductNode | PowerNode | CallNode


def walk(tree: Tree) -> Iterator[Tree]:
    yield tree
    match tree:
        case SumNode(parts) | ProductNode(parts):
            for part, _ in parts:
                yield from walk(part)
        case PowerNode(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case CallNode(_, argument):
            yield from walk(argument)


def names_in(tree: Tree) -> frozenset[str]:
    return frozenset(node.name for node in walk(tree) if isinstance(node, NameNode) and node.name != "pi")


def units_in(tree: Tree) -> tuple[str, ...]:
    return tuple(node.name for node in walk(tree) if isinstance(node, UnitPower))


def is_only_units(tree: Tree) -> bool:
    return all(isinstance(node, UnitPower | ProductNode) for node in walk(tree))


def _unit_factors(tree: Tree) -> list[tuple[str, Exponent]]:
    match tree:
        case UnitPower(name, power):
            return [(name, power)]
        case ProductNode(parts):
            return [(name, power * sign) for part, sign in parts for name, power in _unit_factors(part)]
        case SumNode(parts):
            return next(filter(None, (_unit_factors(part) for part, _ in parts)), [])
    return []


@dataclass(frozen=True)
class Formula:
    """`joints` are the places among its `tokens` where a denominator runs on without a sign, as in `2/3L`.

    A position such as `2 m from the right` is the distance, with its `origin` and `sense` as in `Position`.
    """

    tree: Tree
    tokens: tuple[Token, ...] = ()
    joints: tuple[int, ...] = ()
    origin: str = ""
    sense: int = 0

    @cached_property
    def names(self) -> frozenset[str]:
        return names_in(self.tree) | {self.origin} - {""}

    @cached_property
    def units(self) -> tuple[str, ...]:
        return units_in(self.tree)

    @cached_property
    def unit(self) -> Unit:
        """The unit in which it is written; for a sum, that of its first term."""
        return unit_of(tuple(_unit_factors(self.tree)))

    @property
    def has_coefficient(self) -> bool:
        """Whether a denominator that runs on begins as a fraction of numbers, such as `1/2` or `pi/64`."""
        starts = (self.tokens[max(joint - 3, 0) : joint] for joint in self.joints)
        return any(
            [token.kind if token.text != "pi" else "number" for token in start] == ["number", "sign", "number"]
            and start[1].text == "/"
            for start in starts
        )

    def with_unit_shared(self) -> "Formula":
        """Reads `10 - 2x kN/m` as `(10 - 2x) kN/m`."""
        if not isinstance(self.tree, SumNode) or not isinstance((last := self.tree.parts[-1])[0], ProductNode):
            return self
        factors = last[0].parts
        count = next((n for n, (part, _) in enumerate(factors) if isinstance(part, UnitPower)), len(factors))
        earlier, final = SumNode(self.tree.parts[:-1]), ProductNode(factors[:count])
        terms = SumNode((*earlier.parts, (final, last[1])))
        trailing = factors[count:] and all(isinstance(part, UnitPower) for part, _ in factors[count:])
        if not trailing or units_in(terms) or names_in(earlier) - names_in(final) - {"x"}:
            return self
        return replace(self, tree=ProductNode(((terms, 1), *factors[count:])))
