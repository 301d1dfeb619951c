"""Slope and deflection at a general x, from the areas between x and a point where both are known."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, Rational

from ..mechanics.curves import Piece, piece_of_terms
from ..mechanics.terms import Term, merged, moved
from ..model.beam import X
from ..model.quantities import Field
from ..steps.notation import Line, Name, Node, Value, group, line, minus, over, raised, times, total
from .area_parts import Diagram, all_terms
from .working import Working
from .writing import scaled, signed, with_known, written

# With more parts than this, it is shorter to start afresh from the stretch's own end.
MOST_PARTS = 4


@dataclass(frozen=True, eq=False)
class Stretch:
    """Between two key points, worked from `near` to `far`; `way` is 1 if that is to the right.

    M/EI, times the stiffness, is the sum of `heights`: powers of the distance that way from points that lie between
    the `origin` and the stretch. `moment` is the same as the loads give it, where that reads differently.
    """

    origin: Expr
    near: Expr
    far: Expr
    way: int
    heights: list[Term]
    moment: Node | None = None

    @property
    def span(self) -> tuple[Expr, Expr]:
        return (self.near, self.far) if self.way > 0 else (self.far, self.near)

    def mirrored(self, length: Expr) -> "Stretch":
        heights = [term._replace(at=length - term.at) for term in self.heights]
        return Stretch(length - self.origin, length - self.near, length - self.far, -self.way, heights)


def _difference(at: Expr, way: int) -> Node:
    return total([X, minus(at)] if way > 0 else [at, minus(X)])


def _height(size: Expr, at: Expr, way: int, power: int) -> Node:
    return Value(size * X**power) if at == 0 else times(size, raised(group(_difference(at, way)), power))


def _heights(work: Working, terms: Sequence[Term], flexibility: Expr, way: int) -> list[Term]:
    sizes = (work.tidy(flexibility * term.coefficient * way**term.power) for term in terms)
    return [Term(size, term.at, term.power) for size, term in zip(sizes, terms, strict=True)]


def first_stretch(diagram: Diagram, near: Expr, far: Expr, way: int) -> Stretch:
    """One that is its own origin."""
    work, (start, end) = diagram.work, (near, far)[::way]
    actions, flexibility = diagram.acting(start, end), work.flexibility(start)
    about = moved([term.scaled(towards**term.power) for term, towards, _ in actions], near, work.algebra)
    moment = total(_height(term.coefficient, term.at, towards, term.power) for term, towards, _ in actions)
    shown = moment if flexibility == 1 else times(flexibility, group(moment))
    return Stretch(near, near, far, way, _heights(work, about[::-1], flexibility, way), shown)


def continued(work: Working, before: Stretch, far: Expr) -> Stretch | None:
    """The next stretch, with the same parts and those that start at it, unless the stiffness changes there."""
    near, way = before.far, before.way
    flexibility = work.flexibility(near if way > 0 else far)
    terms = merged(with_known(work, (term for term, _ in all_terms(work) if term.at == near)), work.algebra)
    heights = before.heights + _heights(work, terms, way * flexibility, way)
    fits = flexibility == work.flexibility(before.span[0]) and len(heights) <= MOST_PARTS
    return replace(before, near=near, far=far, heights=heights, moment=None) if fits else None


def moment_line(work: Working, stretch: Stretch) -> Line:
    name = times(Name("flexibility") if work.stepped else 1, Name("moment"))
    heights = total(_height(term.size, term.at, stretch.way, term.power) for term in stretch.heights)
    return line(name, *filter(None, [stretch.moment]), heights)


def piece_on(work: Working, stretch: Stretch, field: Field, start: Sequence[Expr]) -> Piece:
    """`start` holds the slope at the origin, and then the deflection."""
    origin, turning = stretch.origin, field == Field.SLOPE
    terms = [Term(start[0], origin, 0)] if turning else [Term(start[1], origin, 0), Term(start[0], origin, 1)]
    for size, at, power, *_ in stretch.heights:
        area = work.sense * stretch.way**power * size / (power + 1)
        terms.append(Term(area, at, power + 1) if turning else Term(area / (power + 2), at, power + 2))
    return piece_of_terms(terms, *stretch.span, work.algebra)


def equation_on(work: Working, stretch: Stretch, field: Field, start: Sequence[Expr]) -> tuple[Line, Piece]:
    """Each area is written as a share of its base times its height, and then times its arm for the deflection."""
    way, turning = stretch.way, field == Field.SLOPE
    nodes: list[Node] = (
        [Value(start[0])] if turning else [Value(start[1]), _height(way * start[0], stretch.origin, way, 1)]
    )
    for size, at, power, *_ in stretch.heights:
        sign, base = -1 if not size.is_Add and work.typical_sign(size) < 0 else 1, _difference(at, way)
        area = [Value(Rational(1, power + 1), quoted=True), group(base), group(_height(sign * size, at, way, power))]
        arm = [] if turning else [group(over(base, power + 2))]
        nodes.append(signed(work.sense * sign * (way if turning else 1), times(*area, *arm)))
    piece = piece_on(work, stretch, field, start)
    name = scaled(work, field, Name("theta" if turning else field.value))
    return line(name, total(nodes), written(piece.terms(work.algebra), live=True)), piece
