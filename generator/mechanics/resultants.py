"""Loads as single forces and couples, for statics."""

from dataclasses import dataclass, replace
from typing import Literal

from sympy import Expr, S

from ..model.beam import DistributedLoad, X
from .algebra import Algebra
from .integrals import antiderivative
from .terms import at_point


@dataclass(frozen=True)
class Resultant:
    """A downward force equal to all or part of `load`. A `couple` is clockwise, for a load whose net force is zero."""

    load: DistributedLoad
    shape: Literal["rectangle", "rising", "falling", "formula"]
    height: Expr
    force: Expr
    at: Expr
    couple: Expr = S.Zero


def definite(formula: Expr, start: Expr, end: Expr, algebra: Algebra) -> Expr:
    primitive = antiderivative(formula)
    return algebra.tidy(at_point(primitive, end) - at_point(primitive, start))


def clipped(load: DistributedLoad, start: Expr, end: Expr, algebra: Algebra) -> DistributedLoad:
    """The part of a load between two points within it."""
    if (start, end) == (load.start, load.end):
        return load
    first, last = (load.first if load.uniform else algebra.tidy(at_point(load.intensity, at)) for at in (start, end))
    return replace(load, start=start, end=end, first=first, last=last, total=None)


def resultants_of(load: DistributedLoad, algebra: Algebra) -> list[Resultant]:
    """One for a rectangle, triangle or formula; a trapezium is two triangles."""
    start, length = load.start, load.end - load.start
    if load.formula is not None:
        force = definite(load.formula, start, load.end, algebra)
        moment = definite(X * load.formula, start, load.end, algebra)
        if force == 0:
            return [Resultant(load, "formula", load.formula, force, start, moment)]
        return [Resultant(load, "formula", load.formula, force, algebra.tidy(moment / force))]
    if load.uniform and load.first != 0:
        return [Resultant(load, "rectangle", load.first, algebra.tidy(load.first * length), start + length / 2)]
    triangles = [
        Resultant(load, "falling", load.first, algebra.tidy(load.first * length / 2), start + length / 3),
        Resultant(load, "rising", load.last, algebra.tidy(load.last * length / 2), start + 2 * length / 3),
    ]
    return [triangle for triangle in triangles if triangle.force != 0]
