"""The slope or the deflection at one point, by a unit couple or a unit load there."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from sympy import Expr

from ...mechanics.ordering import UndecidedOrder
from ...model.quantities import Field, Side
from ...steps.notation import Name, line, times
from ...working.lettering import unused
from ...working.results import concluded, scaled_dimension
from ...working.structure import Reaction, Structure
from ...working.working import Working
from ..solvers import PointValue
from ..statics.redundants import released_supports
from .figures import real_figure, unit_figure
from .loadings import LoadCase, balanced, how_supports_move, moves, part_at, support_work, unit_action
from .product_integrals import VirtualWork
from .regions import IntegrationRegion, IntegrationRoute, Moment
from .releases import MOVING_SUPPORT, is_mirrored, mirror_image, supports_near
from .steps import PlannedUnitTableStep, UnitTableStep, VirtualWorkStep, WrittenIntegrals
from .tables import idle_stretches, moment_table


def reactions_used(work: Structure, moments: Iterable[Moment], units: Iterable[LoadCase], half: bool) -> list[Reaction]:
    """Those in the moments or at supports that move, and their mirror images where half the beam stands for it all."""
    used = {reaction for moment in moments for reaction in moment.reactions}
    used |= {reaction for unit in units for reaction in unit.reactions if moves(reaction)}
    return [r for r in work.reactions if r in used or (half and mirror_image(work, r) in used)]


class UnitLoadPlan(NamedTuple):
    """The reactions that hold a unit load, and the route for its work. On half a beam, that may count twice."""

    kept: Sequence[Reaction]
    route: IntegrationRoute
    repeats: int

    @property
    def cost(self) -> float:
        return self.route.cost + MOVING_SUPPORT * sum(map(moves, self.kept))


def _plans(
    work: Working, real: LoadCase, at: Expr, is_couple: bool, side: Side, earlier: Sequence[IntegrationRegion]
) -> Iterator[UnitLoadPlan]:
    """With the load upward or anticlockwise. On a symmetric beam, it may be paired with its mirror image."""
    part, load, central = part_at(work, at, side), unit_action(at, is_couple), 2 * at == work.length
    for kept in supports_near(work, at, part):
        unit = balanced(work, kept, [load], part)
        half = central and not is_couple and is_mirrored(work, list(unit.reactions))
        yield UnitLoadPlan(kept, IntegrationRoute(work, real, [unit], half, earlier), 1 + half)
        if not central and not work.beam.hinges and is_mirrored(work, kept) and not any(map(moves, kept)):
            pair = balanced(work, kept, [load, unit_action(work.length - at, is_couple, -1 if is_couple else 1)])
            # A point whose order with the middle is not known cannot be paired.
            with suppress(UndecidedOrder):
                yield UnitLoadPlan(kept, IntegrationRoute(work, real, [pair], half=True, earlier=earlier), 1)


def movement(
    work: Working, real: LoadCase, field: Field, at: Expr, side: Side, earlier: list[IntegrationRegion]
) -> PointValue:
    """A quiet trial with an upward load finds which way the point moves, and the working then loads it that way.

    `earlier` has the regions that the sheet has tabulated, and gains the new ones.
    """
    kept, route, count = min(_plans(work, real, at, field == Field.SLOPE, side, earlier), key=lambda plan: plan.cost)
    (unit,) = route.units
    bent = [pair for pair in zip(route.moments(real), route.moments(unit), strict=True) if pair[1].terms]
    pairs, unstressed = [pair for pair in bent if pair[0].terms], [own.region for own, _ in bent if not own.terms]
    moments, units = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    done = VirtualWork(work, moments, units, support_work(work, unit, real), count)
    sign = work.symbols.typical_sign(done.value) or work.sense
    if sign < 0:
        unit, regions = unit.reversed(), [moment.region for moment in moments]
        units = [moment for moment in route.moments(unit) if moment.region in regions]
        done = VirtualWork(work, moments, units, support_work(work, unit, real), count)

    work.log.once("virtual work", lambda: VirtualWorkStep(moves=how_supports_move(work.reactions)))
    shown = reactions_used(work, moments, [], route.half) + [r for r in unit.reactions if r.elastic is not None]
    drawn = bool(moments) and work.log.first_time("real load")
    if drawn and len(work.reactions) == 2 and not any(reaction.is_moment for reaction in work.reactions):
        # A span is drawn with both of its reactions, even if the moments use only one.
        shown = work.reactions
        real.link(work, shown)
    for moment in moments:
        moment.link()
    real.link(work, (reaction for reaction in shown if reaction.elastic is not None))
    apart, sides = done.written()
    name = unused(work.problem, Name("phi" if field == Field.SLOPE else "delta", work.letters.get(at, "")))
    against = sign != work.sense
    ending = concluded(work, done.value, scaled_dimension(field), final=False)
    result = line(times(work.stiffness, name), *sides, *ending) if against else None
    table, beside = moment_table(work, Name("moment"), moments, [units]), work.side_shown(field, at, side)
    table.idle = idle_stretches(work, [moment.region for moment in moments], unstressed, route.half)
    earlier.extend(moment.region for moment in moments)
    holding = reactions_used(work, units, [unit], route.half)
    if any(r in holding for r in unit.reactions) or len({r.at for r in unit.reactions}) > 1:
        table.reactions_drawn = work.log.first_time("unit reactions")
    work.log.explained[field, at, beside] = work.record(
        (PlannedUnitTableStep if against or route.half or table.own else UnitTableStep)(
            field=field,
            at=at,
            side=beside,
            upward=sign > 0,
            supports=released_supports(work, [reaction for reaction in work.reactions if reaction not in kept]),
            half=route.half,
            paired=len(unit.loads) > 1,
            real_picture=real_figure(work, real, shown) if drawn else None,
            picture=unit_figure(work, kept, unit, holding, beside),
            rows=table.rows,
            moments=table,
            integrals=WrittenIntegrals(count=len(done.integrals), full=apart),
            moving=any(map(moves, unit.reactions)),
            name=name,
            result=result,
        )
    )
    return PointValue(work.tidy(-done.value), ()) if against else PointValue(done.value, sides)
