"""Expressions as they are to be written: unevaluated, in a chosen order, with exact values at the leaves."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, cast

from sympy import Expr, Integer, Symbol

from ..model.units import NUMBER, Dimension, Unit

Rounding: TypeAlias = Literal["up", "down"]


@dataclass(frozen=True, slots=True)
class Value:
    """An exact number or formula, which the printer arranges and rounds. A `quoted` one keeps its fractions and pi."""

    expr: Expr
    quoted: bool = False


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol of the working, such as R_A. Unknowns are Names, so they never clash with a user's symbols.

    `letter` is a letter, a Greek name, or a role that templates/notation.j2 spells in the sheet's style.
    `point` is an italic subscript; `tag` is an upright one, such as "max".
    """

    letter: str
    point: str = ""
    tag: str = ""
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Multiple:
    """A coefficient times a name, written as one term."""

    coefficient: Expr
    name: Name


@dataclass(frozen=True, slots=True)
class Amount:
    """A value in working units, written with a unit: `unit` if set, else the working one.

    A `final` amount has the figures of an answer, not those of the working. A `decimal` one has its
    coefficients worked out, even beside symbols. A `bare` one is a number of its unit, which is not written.
    `rounding` is "up" or "down" for a design value, which must not be rounded past its limit.
    """

    expr: Expr
    dimension: Dimension = NUMBER
    unit: Unit | None = None
    final: bool = False
    decimal: bool = False
    bare: bool = False
    rounding: Rounding | None = None


@dataclass(frozen=True, slots=True)
class UnitName:
    unit: Unit


@dataclass(frozen=True, slots=True)
class Filled:
    """A formula with values written in place of its symbols, and nothing worked out."""

    expr: Expr
    values: Mapping[Symbol, Expr]
    quoted: bool = False


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Product:
    """The printer adds the brackets that factors need, and moves a leading minus sign out in front."""

    factors: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Negated:
    inner: "Node"


@dataclass(frozen=True, slots=True)
class Ratio:
    above: "Node"
    below: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Node"
    exponent: Expr


@dataclass(frozen=True, slots=True)
class Group:
    """Round brackets, wanted whether or not they are needed."""

    inner: "Node"


@dataclass(frozen=True, slots=True)
class Bracket:
    """Macaulay's bracket of x - at, or `backward` of at - x. A `live` one is known to be positive, and is round."""

    at: Expr
    power: int
    live: bool = False
    backward: bool = False


@dataclass(frozen=True, slots=True)
class Call:
    """sin, cos, tan, exp or abs."""

    function: str
    argument: "Node"


@dataclass(frozen=True, slots=True)
class Integral:
    """With respect to x, or to another `variable` where x is in use."""

    body: "Node"
    start: "Node"
    end: "Node"
    variable: Symbol | None = None


@dataclass(frozen=True, slots=True)
class Between:
    """An antiderivative in square brackets: its value at x = end, less that at x = start."""

    body: "Node"
    start: "Node"
    end: "Node"


Leaf = Value | Name | Multiple | Amount | UnitName | Filled | Bracket
Node = Leaf | Sum | Product | Negated | Ratio | Power | Group | Call | Integral | Between
Operand: TypeAlias = Node | Expr | int


def node(item: Operand) -> Node:
    if isinstance(item, int):
        return Value(Integer(item))
    return Value(item) if isinstance(item, Expr) else item


ZERO = node(0)
ONE = node(1)


def is_zero(item: Node) -> bool:
    return isinstance(item, Value) and item.expr is Integer(0)


def total(items: Iterable[Operand]) -> Node:
    """A sum without its zero terms."""
    terms = tuple(term for term in map(node, items) if not is_zero(term))
    return Sum(terms) if len(terms) > 1 else terms[0] if terms else ZERO


def times(*items: Operand) -> Node:
    """A product without its factors of 1 and -1."""
    factors, negative = [], False
    for factor in map(node, items):
        if isinstance(factor, Value) and isinstance(factor.expr, Integer) and abs(factor.expr.p) <= 1:
            if not factor.expr.p:
                return ZERO
            negative ^= factor.expr.p < 0
        else:
            factors.append(factor)
    product = Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE
    return minus(product) if negative else product


def minus(item: Operand) -> Node:
    inner = node(item)
    if isinstance(inner, Value):
        return Value(-inner.expr, inner.quoted)
    return inner.inner if isinstance(inner, Negated) else Negated(inner)


def over(above: Operand, below: Operand) -> Node:
    top, bottom = node(above), node(below)
    return top if bottom == ONE or is_zero(top) else Ratio(top, bottom)


def raised(base: Operand, exponent: int | Expr) -> Node:
    return ONE if exponent == 0 else node(base) if exponent == 1 else Power(node(base), Integer(1) * exponent)


def group(item: Operand) -> Node:
    return Group(node(item))


class Intermediate(NamedTuple):
    """A side of a line that only some levels of detail print."""

    side: Operand
    levels: tuple[str, ...]


def in_full(side: Operand) -> Intermediate:
    return Intermediate(side, ("full",))


def unless_brief(side: Operand) -> Intermediate:
    return Intermediate(side, ("standard", "full"))


LineSide: TypeAlias = Operand | Intermediate


@dataclass(frozen=True, eq=False, slots=True)
class Line:
    """A chain of equal sides. It gets a number if the text refers to it.

    `boxed` boxes the last side. `stretch` is the range of x in which the line holds.
    `relation` replaces the last equals sign, with "<", ">", "<=" or ">=". `levels` has those of each Intermediate.
    `direction` is the key of the word that goes with an answer.
    """

    sides: tuple[Node, ...]
    boxed: bool = False
    stretch: tuple[Expr, Expr] | None = None
    relation: str = "="
    levels: tuple[tuple[str, ...] | None, ...] = ()
    direction: str | None = None

    def at_detail(self, detail: str) -> "Line":
        if not self.levels:
            return self
        sides = (side for side, levels in zip(self.sides, self.levels, strict=True) if not levels or detail in levels)
        return Line(tuple(sides), self.boxed, self.stretch, self.relation, (), self.direction)


def line(
    *sides: LineSide, boxed: bool = False, stretch: tuple[Expr, Expr] | None = None, direction: str | None = None
) -> Line:
    """The printer leaves out a side that would read the same as the one before it."""
    if not any(isinstance(side, Intermediate) for side in sides):
        return Line(tuple(map(node, cast(tuple[Operand, ...], sides))), boxed, stretch, direction=direction)
    operands, levels = zip(*(side if isinstance(side, Intermediate) else (side, None) for side in sides), strict=True)
    return Line(tuple(map(node, operands)), boxed, stretch, levels=levels, direction=direction)


def names_in(item: Node) -> Iterator[Name]:
    if isinstance(item, Name):
        yield item
    elif not isinstance(item, Value | Amount | UnitName | Filled | Bracket):
        for part in (getattr(item, slot) for slot in item.__slots__):
            for inner in part if isinstance(part, tuple) else [part]:
                yield from names_in(inner) if isinstance(inner, Node) else ()
