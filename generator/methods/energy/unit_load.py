"""The unit-load method: each slope or deflection is the virtual work of a unit load placed where it is wanted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from sympy import Expr

from ...mechanics.curves import Curve, piece_of_terms
from ...mechanics.terms import differentiated, merged
from ...model.quantities import Field, Side
from ...steps.notation import Name, line, total
from ...working.results import KINEMATIC, scaled
from ...working.structure import Reaction
from ...working.term_notation import written
from ..boundary_conditions import condition_of
from ..method import Method
from ..solvers import CurveSolver, DerivedCurve, PointValue
from ..statics.redundants import redundants
from .deflection_curve import GeneralUnitLoad
from .flexibility import Flexibility
from .product_integrals import ProductIntegral, shown
from .steps import HeldBySupportStep, SlopeFromDeflectionStep, UnitTableStep, VirtualWorkStep
from .virtual_work import MomentRegion, how_supports_move, part_at, support_work, unit_figure, unit_loading


class UnitLoad(CurveSolver):
    @cached_property
    def released(self) -> list[Reaction]:
        return redundants(self.work) if self.work.degree else []

    @cached_property
    def regions(self) -> list[MomentRegion]:
        pieces = self.derived(Field.MOMENT, shown=False).curve.pieces
        return [
            MomentRegion(self.work, p, Name("moment", str(n) if pieces[1:] else "")) for n, p in enumerate(pieces, 1)
        ]

    def prepare(self, field: Field) -> None:
        if field in KINEMATIC:
            moments = self.derived(Field.MOMENT).sources
            self.work.log.once(
                "virtual work", lambda: VirtualWorkStep(moves=how_supports_move(self.work, self.released))
            )
            self.work.log.use(*moments)

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        work, is_couple = self.work, field == Field.SLOPE
        if held := work.reaction_at(at, is_couple):
            return self._held(held)
        self.prepare(field)
        unit = unit_loading(work, self.released, at, is_couple, work.sense, part_at(work, at, side))
        regions = [part for region in self.regions for part in self._split(region, at)]
        overlaps = [
            ProductIntegral(region, unit.moment(work, region.start, region.end), Name("m")) for region in regions
        ]
        integrals = [overlap.value for overlap in overlaps]
        nodes, sizes = support_work(work, unit, {reaction: work.known[reaction.name] for reaction in work.reactions})
        beside = work.side_shown(field, at, side)
        work.record(
            UnitTableStep(
                field=field,
                at=at,
                side=beside,
                picture=unit_figure(work, self.released, unit, beside),
                rows=[region.row(unit) for region in regions],
                integrals=shown(work, "values", [overlaps]),
                moving=bool(nodes),
            )
        )
        sides = [total([*integrals, *nodes]), total([*integrals, *sizes])]
        return PointValue(work.algebra.total([*integrals, *sizes]), sides)

    def _held(self, reaction: Reaction) -> PointValue:
        """A support's own movement needs no unit load."""
        work, condition = self.work, condition_of(self.work, reaction)
        work.record(HeldBySupportStep(support=reaction.support, field=condition.field, at=reaction.at))
        sizes = (size * (work.known[name] if name else 1) for name, size in condition.target.items())
        movement = work.tidy(work.algebra.total(sizes) / work.curvature.rigidity)
        return PointValue(work.tidy(movement * work.stiffness), condition.statement.sides[1:], scaled=False)

    def _split(self, region: MomentRegion, at: Expr) -> list[MomentRegion]:
        compare = self.work.order.compare
        if compare(at, region.start) <= 0 or compare(at, region.end) >= 0:
            return [region]
        ends = pairwise([region.start, at, region.end])
        return [
            MomentRegion(self.work, replace(region.moment, start=start, end=end), region.name) for start, end in ends
        ]

    def derive_bending(self, field: Field) -> DerivedCurve:
        work = self.work
        if field == Field.DEFLECTION:
            work.log.use(*self.derived(Field.MOMENT, shown=False).sources)
            pieces, lines = GeneralUnitLoad(work, self.released, self.regions).deflections()
            return DerivedCurve(Curve(work.frame, pieces=pieces), lines)
        deflection = self.derived(Field.DEFLECTION, shown=False)
        pieces, lines = [], []
        for number, piece in enumerate(deflection.curve.pieces, 1):
            terms = merged(differentiated(piece.terms(work.algebra), work.algebra), work.algebra)
            pieces.append(piece_of_terms(terms, piece.start, piece.end, work.algebra))
            name = Name("slope", str(number) if self.regions[1:] else "")
            lines.append(line(scaled(work, field, name), written(terms)))
        work.record(SlopeFromDeflectionStep(sources=list(deflection.sources), lines=lines))
        return DerivedCurve(Curve(work.frame, pieces=pieces), lines)

    def relies_on(self, field: Field) -> Sequence[Field]:
        return [Field.DEFLECTION] if field == Field.SLOPE else super().relies_on(field)


METHOD = Method("unit-load", "unit_load", Flexibility, UnitLoad, repeats=True)
