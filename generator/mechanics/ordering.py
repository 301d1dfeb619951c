"""The order of positions along a beam, decided exactly from what is known of their symbols.

Each fact is a linear inequality in the products of symbols that occur, so the facts cut out a convex cone.
An expression's sign follows from its signs on the cone's edges.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cmp_to_key

from sympy import Add, Expr, Rational, S, Symbol

from ..model.beam import key_positions
from ..model.problem import Problem

Vector = dict[Expr, Fraction]


class UndecidedOrder(Exception):
    def __init__(self, first: Expr, second: Expr) -> None:
        super().__init__(first, second)
        self.first, self.second = first, second


def _fraction(number: Expr) -> Fraction:
    return Fraction(number.p, number.q) if isinstance(number, Rational) else Fraction(str(number.evalf(40)))


def linear_form(expr: Expr) -> Vector:
    """The coefficient of each product of symbols; the constant's key is 1."""
    form: Vector = {}
    for term in Add.make_args(expr.expand()):
        number, product = term.as_independent(*term.free_symbols, as_Add=False) if term.free_symbols else (term, S.One)
        form[product] = form.get(product, Fraction()) + _fraction(number)
    return {product: size for product, size in form.items() if size}


def _dot(form: Vector, edge: Vector) -> Fraction:
    return sum((size * edge[product] for product, size in form.items() if product in edge), Fraction())


class Order:
    """What is known of the symbols: that each is positive, its `given` value, and the facts admitted since."""

    def __init__(self, given: Mapping[Symbol, Expr] | None = None) -> None:
        self.given = dict(given or {})
        self.facts: list[Expr] = []
        self.edges: list[Vector] = []
        self._faces: list[Vector] = []
        self._products: set[Expr] = set()
        self._signs: dict[Expr, int | None] = {}

    def admit(self, positive: Expr) -> bool:
        """Take it as known that an expression is at least zero. False, with nothing learnt, if it cannot be."""
        sign = self.sign(positive)
        if sign is not None:
            return sign >= 0
        self._cut(self._form(positive))
        self.facts.append(positive.xreplace(self.given))
        self._signs.clear()
        return True

    def sign(self, expr: Expr) -> int | None:
        """-1, 0 or 1, or None if it does not follow from what is known."""
        if isinstance(expr, Rational):
            return int(expr.p > 0) - int(expr.p < 0)
        if expr not in self._signs:
            form = self._form(expr)
            sizes = [_dot(form, edge) for edge in self.edges]
            above, below = any(size > 0 for size in sizes), any(size < 0 for size in sizes)
            self._signs[expr] = None if above and below else int(above) - int(below)
        return self._signs[expr]

    def compare(self, first: Expr, second: Expr) -> int:
        if isinstance(first, Rational) and isinstance(second, Rational):
            gap = first.p * second.q - second.p * first.q
            return int(gap > 0) - int(gap < 0)
        sign = 0 if first == second else self.sign(first - second)
        if sign is None:
            raise UndecidedOrder(first, second)
        return sign

    def within(self, at: Expr, start: Expr, end: Expr) -> bool:
        """Whether a point lies on a stretch, ends included."""
        return self.compare(start, at) <= 0 <= self.compare(end, at)

    def overlap(self, one: tuple[Expr, Expr], other: tuple[Expr, Expr]) -> tuple[Expr, Expr] | None:
        """The part of one stretch that lies on another, if it has any length."""
        if self.compare(one[1], other[0]) <= 0 or self.compare(one[0], other[1]) >= 0:
            return None
        start = other[0] if self.compare(other[0], one[0]) > 0 else one[0]
        return start, other[1] if self.compare(other[1], one[1]) < 0 else one[1]

    def sorted(self, positions: Iterable[Expr]) -> list[Expr]:
        """From left to right, with one of each set of equal positions."""
        ordered = sorted(dict.fromkeys(positions), key=cmp_to_key(self.compare))
        return [at for index, at in enumerate(ordered) if not index or self.compare(ordered[index - 1], at)]

    def _form(self, expr: Expr) -> Vector:
        form = linear_form(expr.xreplace(self.given))
        for product in form:
            if product not in self._products:
                self._products.add(product)
                self.edges.append({product: Fraction(1)})
                self._faces.append({product: Fraction(1)})
                if not product.is_positive:
                    self.edges.append({product: Fraction(-1)})
                    self._faces.pop()
        return form

    def _cut(self, face: Vector) -> None:
        """One step of the double description method."""
        sizes = [_dot(face, edge) for edge in self.edges]
        touching = [{n for n, known in enumerate(self._faces) if not _dot(known, edge)} for edge in self.edges]
        kept = [edge for edge, size in zip(self.edges, sizes, strict=True) if size >= 0]
        for i in (i for i, size in enumerate(sizes) if size > 0):
            for j in (j for j, size in enumerate(sizes) if size < 0):
                shared = touching[i] & touching[j]
                if not any(shared <= faces for k, faces in enumerate(touching) if k not in (i, j)):
                    inside, outside = self.edges[i], self.edges[j]
                    kept.append(
                        {
                            product: sizes[i] * outside.get(product, 0) - sizes[j] * inside.get(product, 0)
                            for product in inside | outside
                        }
                    )
        self.edges = kept
        self._faces.append(face)


def order_of(problem: Problem) -> Order:
    """The order of a valid problem: every position lies on the beam, and every assumption holds."""
    order = Order(problem.given)
    length = problem.beam.length
    positions = [*key_positions(problem.beam), *problem.points.values()]
    asked = [*problem.find, *(item.quantity for item in problem.limits), *(item.quantity for item in problem.answers)]
    for quantity in asked:
        positions += quantity.positions
    for at in dict.fromkeys(positions):
        order.admit(at)
        order.admit(length - at)
    for assumption in problem.assume:
        order.admit(assumption.greater - assumption.lesser)
    for load in problem.beam.loads:
        order.admit(load.end - load.start)
    for segment in problem.beam.segments:
        order.admit(segment.end - segment.start)
        for clearance in (*segment.section.sizes.values(), *segment.section.clearances) if segment.section else ():
            order.admit(clearance)
        for quantity in asked:
            if segment.section and quantity.depth is not None and not problem.beam.segments[1:]:
                order.admit(segment.section.depth - quantity.depth)
    return order
