"""A unit load on a determinate beam, and the work that it does with a real bending moment and the real supports."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Expr, Rational, S

from ...mechanics import linear
from ...mechanics.curves import Piece, piece_of_terms
from ...mechanics.terms import Term, integrated
from ...model.beam import X
from ...model.quantities import Side
from ...steps.notation import (
    Between,
    Bracket,
    Integral,
    Name,
    Node,
    Operand,
    Value,
    group,
    is_zero,
    line,
    node,
    over,
    times,
    total,
)
from ...steps.pictures import BeamPicture, Figure, Force, Turn
from ...working import beam_figures
from ...working.structure import Reaction, Structure
from ...working.term_notation import written
from ...working.working import Working
from ..statics.equilibrium import VERTICAL, Balance, FreeBody
from ..statics.redundants import released_supports
from .steps import MomentRow, SupportMovements

# A couple beside a hinge is drawn this share of the length away from it.
CLEAR_OF_HINGE = 0.045
MOST_TERMS_SHOWN = 3
LARGEST_DENOMINATOR = 60
# A moment with more operations on symbols than this is too wide for a table's cell.
MOST_OPERATIONS_IN_CELL = 9


@dataclass(frozen=True)
class UnitLoading:
    """An upward force or an anticlockwise couple of size `sign`, with the reactions that balance it."""

    at: Expr
    is_couple: bool
    sign: int
    reactions: Mapping[Reaction, Expr]

    def terms(self, work: Working, start: Expr, passed: bool) -> list[Term]:
        """Its moment m just right of a point, which has or has not `passed` the load itself."""
        terms = [
            reaction.moment_term._replace(unknown=None).scaled(size)
            for reaction, size in self.reactions.items()
            if work.order.compare(reaction.at, start) <= 0
        ]
        own = Term(S(-self.sign), self.at, 0) if self.is_couple else Term(S(self.sign), self.at, 1)
        return sorted([*terms, *[own] * passed], key=lambda term: work.share(term.at))

    def moment(self, work: Working, start: Expr, end: Expr, passed: bool | None = None) -> Piece:
        passed = work.order.compare(self.at, start) <= 0 if passed is None else passed
        return piece_of_terms(self.terms(work, start, passed), start, end, work.algebra)


def part_at(work: Structure, at: Expr, side: Side) -> int:
    """The parts between hinges count from 0."""
    return sum(work.order.compare(hinge.at, at) < (side == "right") for hinge in work.beam.hinges)


def unit_loading(
    work: Working, released: Sequence[Reaction], at: Expr, is_couple: bool, sign: int, part: int
) -> UnitLoading:
    """By statics, with the load acting on the given part."""
    force, moment = (S.Zero, S(sign)) if is_couple else (S(sign), sign * at)
    loads = {VERTICAL: force, Balance(S.Zero): moment}
    for index, hinge in enumerate(work.beam.hinges):
        loads[Balance(hinge.at, "left")] = moment - force * hinge.at if part <= index else S.Zero
    forms = []
    for balance, load in loads.items():
        held = [
            (reaction.name, size)
            for reaction, size in FreeBody(work).reaction_parts(balance)
            if reaction not in released
        ]
        forms.append(linear.form_of([*held, (None, load)], work.algebra))
    sizes = linear.solve(forms, work.algebra)
    return UnitLoading(at, is_couple, sign, {r: sizes[r.name] for r in work.reactions if sizes.get(r.name, 0) != 0})


def times_x(terms: Iterable[Term]) -> list[Term]:
    """For terms in powers of x itself."""
    return [t._replace(power=t.power + 1) if t.wave is None else t._replace(wave=t.wave * X) for t in terms]


class MomentRegion:
    """A stretch with one formula for the real moment, and a stiffness of `ratio` times the reference."""

    def __init__(self, work: Working, moment: Piece, name: Name) -> None:
        self.work, self.moment, self.name = work, moment, name
        self.start, self.end = moment.start, moment.end
        self.ratio = work.tidy(1 / work.curvature.flexibility(moment.start))

    @cached_property
    def primitives(self) -> list[list[Term]]:
        """Of M and of Mx, each over the ratio. They are enough, since m is straight."""
        terms = self.work.curvature.of_moment(self.moment.terms(self.work.algebra), self.start)
        return [integrated(terms, self.work.algebra), integrated(times_x(terms), self.work.algebra)]

    def _primitives_at(self, at: Expr) -> list[Expr]:
        return [self.work.algebra.total(term.value(at) for term in terms) for terms in self.primitives]

    @cached_property
    def at_start(self) -> list[Expr]:
        return self._primitives_at(self.start)

    @cached_property
    def at_end(self) -> list[Expr]:
        return self._primitives_at(self.end)

    def integral(self, unit: Piece) -> Expr:
        if not unit.coefficients:
            return S.Zero
        factors = zip(unit.coefficients, self.at_start, self.at_end, strict=False)
        return self.work.algebra.total(size * (high - low) for size, low, high in factors)

    @cached_property
    def written(self) -> Node:
        return ascending(self.moment.terms(self.work.algebra))

    @property
    def wide(self) -> bool:
        sizes = (*self.moment.coefficients, self.moment.wave)
        return bool(sum(size.count_ops() for size in sizes if not size.is_number) > MOST_OPERATIONS_IN_CELL)

    def integral_of(self, body: Node, start: Operand, end: Operand) -> Node:
        return times(over(1, self.ratio), Integral(body, node(start), node(end)))

    def row(self, unit: UnitLoading) -> MomentRow:
        """For a table of M and m."""
        work = self.work
        terms = unit.terms(work, self.start, work.order.compare(unit.at, self.start) <= 0)
        moment = unit.moment(work, self.start, self.end)
        by_forces = len(terms) <= MOST_TERMS_SHOWN and any(term.at != 0 for term in terms) and moment.coefficients
        unit_line = line(*[total(map(_lever, terms))] * bool(by_forces), straight(X, *moment.coefficients))
        return MomentRow(region=self, unit=unit_line)


def between(primitive: Iterable[Term], start: Operand, end: Operand) -> Node:
    """An antiderivative with its limits, and without the constant that cancels between them."""
    terms = [term for term in primitive if term.power or term.wave is not None]
    return Between(ascending(terms), node(start), node(end)) if terms else node(0)


def ascending(terms: Iterable[Term]) -> Node:
    return written(sorted(terms, key=lambda term: (term.wave is not None, term.power)))


def share_of(size: Expr, of: Expr = S.One) -> Value:
    """A unit load's reactions are simple fractions, and 1/7 is clearer than its decimal."""
    simple = isinstance(size, Rational) and size.q <= LARGEST_DENOMINATOR and 1000 % size.q != 0
    return Value(size * of, quoted=bool(simple))


def straight(variable: Expr, constant: Expr = S.Zero, gradient: Expr = S.Zero) -> Node:
    """With a positive term first."""
    terms = [share_of(gradient, variable), share_of(constant)]
    return total(sorted(terms, key=lambda term: bool(term.expr.could_extract_minus_sign())))


def _lever(term: Term) -> Node:
    if term.at == 0 or term.power == 0:
        return share_of(term.size, X**term.power)
    return times(share_of(term.size), Bracket(term.at, 1, live=True))


def product(first: Node, second: Node) -> Node:
    return times(first if is_zero(first) else group(first), second)


def give(reaction: Reaction, force: Operand, settles: bool = True) -> list[Node]:
    """How far a support moves against its reaction: its settlement, and its spring's share of a `force`."""
    parts = [node(reaction.settlement)] * settles
    parts += [] if reaction.elastic is None else [over(force, reaction.elastic)]
    return [part for part in parts if not is_zero(part)]


def give_value(work: Structure, reaction: Reaction, force: Expr, settles: bool = True) -> Expr:
    """The same, times the reference stiffness."""
    settlement = reaction.settlement if settles else S.Zero
    return work.tidy(
        work.curvature.rigidity * (settlement + (0 if reaction.elastic is None else force / reaction.elastic))
    )


def support_work(
    work: Structure, unit: UnitLoading, forces: Mapping[Reaction, Expr], settles: bool = True
) -> tuple[list[Node], list[Expr]]:
    """A term for each support that moves under the real `forces`: as written, and its value."""
    nodes, values = [], []
    for reaction, size in unit.reactions.items():
        force = forces.get(reaction, S.Zero)
        if parts := give(reaction, force, settles):
            nodes.append(times(work.curvature.rigidity, group(share_of(size)), group(total(parts))))
            values.append(work.tidy(size * give_value(work, reaction, force, settles)))
    return nodes, values


def unit_sketch(work: Structure, released: Sequence[Reaction], actions: Sequence[Force | Turn]) -> BeamPicture:
    """The released beam, small. A reaction's arrow takes the place of its support, unless that is a wall."""
    sketch = beam_figures.sketch(work, supports=released_supports(work, released))
    drawn = {action.x for action in actions if action.reaction}
    props = (replace(prop, settlement=None) for prop in sketch.props if prop.kind == "fixed" or prop.x not in drawn)
    forces = tuple(action for action in actions if isinstance(action, Force))
    turns = tuple(action for action in actions if isinstance(action, Turn))
    return replace(sketch, props=tuple(props), forces=forces, turns=turns, small=True)


def action(x: float, is_couple: bool, sign: int, label: Node, reaction: bool = False) -> Force | Turn:
    """`sign` is 1 for upward or anticlockwise."""
    return Turn(x, sign < 0, label, reaction) if is_couple else Force(x, sign > 0, label, reaction)


def unit_figure(work: Structure, released: Sequence[Reaction], unit: UnitLoading, side: Side | None = None) -> Figure:
    """Each reaction is drawn in the direction in which it acts."""

    def picture() -> BeamPicture:
        beside = {None: 0, "left": -CLEAR_OF_HINGE, "right": CLEAR_OF_HINGE}[side]
        actions = [action(work.share(unit.at) + beside, unit.is_couple, unit.sign, Value(S.One))]
        for reaction, size in unit.reactions.items():
            sign = work.symbols.typical_sign(size) or 1
            actions.append(action(work.share(reaction.at), reaction.is_moment, sign, share_of(sign * size), True))
        return unit_sketch(work, released, actions)

    return Figure("unit-load", picture)


def how_supports_move(work: Structure, released: Sequence[Reaction]) -> SupportMovements:
    kept = [reaction for reaction in work.reactions if reaction not in released]
    return SupportMovements(
        springs=any(reaction.elastic is not None for reaction in kept),
        turning=any(reaction.elastic is not None and reaction.is_moment for reaction in kept),
        settles=any(reaction.settlement != 0 for reaction in kept),
    )
