"""The deflection equation region by region, from a unit load that is held at a point whose movements are known.

The force and the couple that hold it do work as that point moves, so only the beam between the two is integrated.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...mechanics.curves import Piece, piece_of_terms
from ...mechanics.terms import Term, at_point, differentiated, integrated, merged
from ...model.beam import X
from ...model.quantities import Field, Side
from ...steps.notation import Amount, Integral, Line, LineSide, Name, Node, in_full, line, node, over, times, total
from ...steps.step import Link
from ...working.results import field_name, scaled, scaled_dimension
from ...working.structure import Structure
from ...working.term_notation import put_in, written
from ...working.working import Working
from ..statics.redundants import is_level_at_middle
from .formulas import Fractions, lever, polynomial
from .general_load import spare_symbol
from .loadings import LoadCase, moves
from .product_integrals import real_fractions
from .regions import BeamMoments, is_long
from .steps import HeldLoadRegionStep, HeldLoadStep, NextRegionStep

MOVEMENTS = (Field.DEFLECTION, Field.SLOPE)
# Gives a slope or a deflection at a point, and links the next step to its working.
Finder = Callable[[Field, Expr, Side], Expr]


class DeflectionEquation(NamedTuple):
    """EI v in one region: its terms as they are written, the piece that they come to, and its line."""

    terms: list[Term]
    piece: Piece
    line: Line


def is_still(work: Structure, field: Field, at: Expr) -> bool:
    """Plainly: by a rigid support, or by symmetry."""
    held = work.reaction_at(at, field == Field.SLOPE)
    level = field == Field.SLOPE and 2 * at == work.length and is_level_at_middle(work)
    return bool(level or (held and not moves(held)))


class Sweep:
    """It starts from one point and works outward, and holds the load afresh at each hinge and change of stiffness.

    `count` regions are worked, from the left. With `multiplied_out`, each line ends in powers of x.
    """

    def __init__(self, work: Working, real: LoadCase, find: Finder, count: int, multiplied_out: bool) -> None:
        self._work, self._moments, self._find = work, BeamMoments(work, real, by_name=True), find
        self._stretches, self._multiplied_out = list(pairwise(work.points))[:count], multiplied_out
        self._variable = spare_symbol(work, ("s", "t", "u"))
        self._named = {name: real.reactions[reaction] for reaction, name in real.names.items()}

    def equations(self, near: int | None = None) -> list[DeflectionEquation]:
        """`near` numbers the region that matters most."""
        work, count = self._work, len(self._stretches)

        def cost(index: int) -> int:
            unknown = sum(not is_still(work, field, work.points[index]) for field in MOVEMENTS)
            return 3 * unknown + (0 if near is None else max(index - 1 - near, near - index))

        first = min(range(count + 1), key=cost)
        breaks = {*work.curvature.steps, *(hinge.at for hinge in work.beam.hinges)}
        found: dict[int, DeflectionEquation] = {}
        for way, indices in ((1, range(first, count)), (-1, range(first - 1, -1, -1))):
            before = None
            for index in indices:
                at = work.points[index + (way < 0)]
                fresh = before is None or at in breaks
                before = found[index] = (
                    self._next(index, way, before) if before and not fresh else self._held(index, way, before)
                )
        return [found[index] for index in range(count)]

    def _with_values(self, terms: Iterable[Term]) -> list[Term]:
        tidy, named = self._work.tidy, self._named
        return [t._replace(size=tidy(t.size * named[t.unknown]), unknown=None) if t.unknown else t for t in terms]

    def _rigid(self, at: Expr, side: Side, before: DeflectionEquation | None) -> tuple[list[Term], list[Line]]:
        """The terms for a point's deflection and slope, and the lines of those that the last region gives."""
        work, terms, lines = self._work, [], []
        links: list[Link] = []
        for power, field in enumerate(MOVEMENTS):
            if is_still(work, field, at):
                continue
            name = field_name(work, field, at, work.side_shown(field, at, side))
            if before is None or name.tag:
                value = self._find(field, at, side)
                links += work.log.pending
                work.log.pending.clear()
            else:
                own = self._with_values(differentiated(before.terms, work.algebra) if power else before.terms)
                value = work.algebra.total(term.value(at) for term in own)
                filled = [put_in(work, own, at)] * bool(value.is_number)
                lines.append(line(scaled(work, field, name), *filled, Amount(value, scaled_dimension(field))))
            if is_long(value):
                name = Name(f"carried_{field.value}", name.point, name.tag)
                self._named[name] = value
                terms.append(Term(S.One, at, power, unknown=name))
            elif value != 0:
                terms.append(Term(value, at, power))
        work.log.use(*links)
        return terms, lines

    def _bending(self, moment: Sequence[Term], index: int, way: int, fractions: Fractions) -> tuple[Node, list[Term]]:
        """The integral of part of M, from the near end of a region to the load: as it is stated, and its terms."""
        work, start, backward = self._work, self._stretches[index][0], way < 0
        at = self._stretches[index][backward]
        body = times(polynomial(moment, fractions, backward, self._variable), lever(self._variable, backward))
        integral = Integral(body, node(X if backward else at), node(at if backward else X), self._variable)
        share = over(1, work.tidy(1 / work.curvature.flexibility(start)))
        curvature = sorted(work.curvature.of_moment(moment, start, work.sense), key=lambda term: term.power)
        terms = integrated(integrated(curvature, work.algebra), work.algebra)
        return times(work.sense, share, integral) if moment else node(0), terms

    def _equation(self, index: int, way: int, stated: LineSide, terms: Iterable[Term]) -> DeflectionEquation:
        work = self._work
        terms = [term._replace(backward=way < 0) for term in merged(terms, work.algebra)]
        piece = piece_of_terms(self._with_values(terms), *self._stretches[index], work.algebra)
        expands = self._multiplied_out and any(term.at != 0 or term.unknown for term in terms)
        sides = [written(terms, live=True), *[written(piece.terms(work.algebra))] * expands]
        return DeflectionEquation(terms, piece, line(self._name(index), stated, *sides))

    def _name(self, index: int) -> Node:
        return scaled(self._work, Field.DEFLECTION, Name("deflection", str(index + 1) if self._work.points[2:] else ""))

    def _held(self, index: int, way: int, before: DeflectionEquation | None) -> DeflectionEquation:
        work, (start, end), backward = self._work, self._stretches[index], way < 0
        at = end if backward else start
        rigid, carried = self._rigid(at, "left" if backward else "right", before)
        work.log.once("held load", lambda: HeldLoadStep(variable=self._variable))
        moment = self._moments.between(start, end)
        moment.link()
        fractions, real = real_fractions([moment]), moment.about(at)
        integral, bent = self._bending(real, index, way, fractions)
        stated = total([written([term._replace(backward=backward) for term in rigid], live=True), integral])
        equation = self._equation(index, way, stated, [*rigid, *bent])
        forces = [moment.by_forces(fractions)] * (at != 0 or not moment.evident)
        work.record(
            HeldLoadRegionStep(
                start=start,
                end=end,
                at=at,
                still=[field for field in MOVEMENTS if is_still(work, field, at)],
                source=before.line if before and carried else None,
                carried=carried,
                moment=line(Name("moment"), *forces, polynomial(real, fractions, backward)),
                result=equation.line,
            )
        )
        return equation

    def _next(self, index: int, way: int, before: DeflectionEquation) -> DeflectionEquation:
        """The last region's terms run on, and what the moment gains is integrated from where it begins."""
        start, end = self._stretches[index]
        at = end if way < 0 else start
        gained = self._moments.gained(at, way)
        integral, bent = self._bending(gained, index, way, Fractions.NONE)
        stated = in_full(total([written(before.terms, live=True), integral]))
        equation = self._equation(index, way, stated, [*before.terms, *bent])
        gain = line(polynomial(gained, Fractions.NONE, way < 0)) if gained else None
        self._work.record(
            NextRegionStep(start=start, end=end, at=at, source=before.line, gain=gain, result=equation.line)
        )
        return equation


def mirrored(work: Structure, piece: Piece) -> Piece:
    """The deflection of a symmetric beam, on the other side of the middle."""
    terms = [Term(size * (-1) ** power, work.length, power) for power, size in enumerate(piece.coefficients)]
    image = piece_of_terms(terms, work.length - piece.end, work.length - piece.start, work.algebra)
    return Piece(image.start, image.end, image.coefficients, at_point(piece.wave, work.length - X))
