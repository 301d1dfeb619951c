"""Double integration: a moment equation for each region, and two constants for each."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.curves import Curve, Piece, piece_of_formula
from ...mechanics.linear import form_of
from ...mechanics.terms import at_point
from ...model.beam import X
from ...model.quantities import Field, Side
from ...steps.notation import Name, group, line, over, times
from ...working.lettering import constant
from ...working.term_notation import collected, evaluation, put_in, signed, with_known, worked_out, written
from ..boundary_conditions import level_at_middle, support_conditions
from ..elimination import Equation, open_names, reduced, settle
from ..method import Method
from ..solvers import DerivedCurve, PointValue, curve_of_regions, in_one_line
from ..statics import cuts
from ..statics.cuts import RegionEquation
from ..statics.equilibrium import FreeBody, mirror_of
from ..statics.redundants import is_level_at_middle, keep_unknown
from .integrator import Integrator, Region
from .steps import ConditionsStep, ContinuityStep, IntegrateRegionsStep, IntegrateStep, ReadOffStep

# Across the middle of a symmetric beam, these change sign.
ODD = (Field.SHEAR, Field.SLOPE)


class DoubleIntegration(Integrator):
    @cached_property
    def halved(self) -> bool:
        """Whether to solve the left half alone."""
        return is_level_at_middle(self.work)

    @cached_property
    def unwritten_end(self) -> Expr:
        """A beam in one region that is built in on the left alone is cut so as to leave out the wall."""
        work = self.work
        rigid = [reaction.at for reaction in work.reactions if reaction.elastic is None]
        plain = len(work.points) == 2 and all(load.kind != "formula" for load in work.loads)
        return S.Zero if plain and rigid.count(S.Zero) == 2 > rigid.count(work.length) else work.length

    def find_reactions(self) -> None:
        if not self.halved:
            super().find_reactions()
            return
        work, middle = self.work, self.work.length / 2
        mirror = mirror_of(work)
        hinges = [hinge.at for hinge in work.beam.hinges if work.order.compare(hinge.at, middle) < 0]
        kept, balances = keep_unknown(work, middle, hinges, mirror)
        self.pending += balances
        if len(kept) > len(balances):
            self.prepare(Field.DEFLECTION)
        else:
            settle(work, self.pending)
        FreeBody(work).find_remaining(mirror)

    def write_moment(self) -> None:
        work, points = self.work, self.work.points
        if self.halved:
            middle = work.length / 2
            points = [*(at for at in points if work.order.compare(at, middle) < 0), middle]
        # Unknown reactions must be the same ones in every region.
        fixed = self.halved or any(reaction.name not in work.known for reaction in work.reactions)
        keep: Side = "left" if self.halved or self.unwritten_end != 0 else "right"
        moments = cuts.region_moments(work, points, self.halved, keep if fixed else None)
        for number, (start, end, terms, moment) in enumerate(moments, 1):
            index = str(number) if len(moments) > 1 else ""
            held = start != 0 and end == work.length and work.reaction_at(end, False)
            origin = end if held and any(term.backward for term in terms) else S.Zero
            self.regions.append(Region(start, end, False, index, origin, {Field.MOMENT: terms}, {Field.MOMENT: moment}))

    def find_curve(self) -> None:
        work = self.work
        if len(self.regions) > 1:
            work.record(IntegrateRegionsStep(stepped=work.curvature.stepped))
        for region in self.regions:
            self._integrate_twice(region)
        last = self.regions[-1].end
        conditions = [c for c in support_conditions(work) if work.order.compare(c.at, last) <= 0]
        hinges = {hinge.at for hinge in work.beam.hinges}
        joins = [
            (left, right, field)
            for left, right in pairwise(self.regions)
            for field in (Field.SLOPE, Field.DEFLECTION)
            if field == Field.DEFLECTION or left.end not in hinges
        ]
        work.record(
            ConditionsStep(unknowns=self.unknowns(), supports=len(conditions), joins=len(joins), symmetry=self.halved)
        )
        for condition in [*conditions, *[level_at_middle(work)] * self.halved]:
            self.impose(condition)
        for left, right, field in joins:
            self._join(left, right, field, left.end in hinges)
        settle(work, self.pending)

    def _integrate_twice(self, region: Region) -> None:
        work = self.work
        flexibility = work.curvature.flexibility(region.start)
        moment = with_known(work, region.terms[Field.MOMENT], keep_long=True)
        curvature = work.curvature.of_moment(moment, region.start, work.sense)
        name = Name("moment", region.index)
        share = over(name, 1 / flexibility) if (1 / flexibility).is_Integer else times(flexibility, name)
        name_of_curvature = times(work.stiffness, Name("curvature", region.index))
        bending = line(name_of_curvature, signed(work.sense, share), written(curvature, live=True))
        number = int(region.index) if region.index else None
        first, second = (constant(work.problem, index, region=number) for index in (0, 1))
        work.record(
            IntegrateStep(
                source=region.lines[Field.MOMENT],
                bending=bending,
                slope=self.integrate(region, Field.SLOPE, curvature, [(first, region.origin)]),
                deflection=self.integrate(region, Field.DEFLECTION, region.terms[Field.SLOPE], [(second, S.Zero)]),
                brackets=any(term.at != 0 and term.power for term in curvature),
                restates=flexibility != 1 or work.sense < 0,
                hinges=[],
                number=number,
            )
        )

    def _join(self, left: Region, right: Region, field: Field, hinged: bool) -> None:
        work, at = self.work, left.end
        before, after = (with_known(work, region.terms[field], keep_long=True) for region in (left, right))
        shared = [term for term in before if term in after]
        before, after = ([term for term in side if term not in shared] for side in (before, after))
        parts = [*worked_out(work, before, at), *((name, -size) for name, size in worked_out(work, after, at))]
        form = reduced(work, form_of(parts, work.algebra))
        lines = [line(put_in(work, before, at), put_in(work, after, at))]
        lines += [line(0, collected(form))] * (
            (len(parts) > 2 or len(form) != len(parts)) and len(open_names(work, form)) > 1
        )
        work.record(
            ContinuityStep(
                field=field,
                at=at,
                hinged=hinged,
                shared=bool(shared),
                sources=[left.lines[field], right.lines[field]],
                lines=lines,
                result=self.conclude(Equation(form, lines[-1])),
            )
        )

    def _is_mirrored(self, at: Expr, side: Side) -> bool:
        if not self.halved or len(self.work.points) == 2:
            return False
        place = self.work.order.compare(at, self.work.length / 2)
        return place > 0 or (place == 0 and side == "right")

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        if not self._is_mirrored(at, side):
            return super().read_bending(field, at, side)
        work, twin = self.work, self.work.length - at
        region = self.region_at(twin, "right" if side == "left" else "left")
        shown, source = work.side_shown(field, at, side), region.lines[field]
        work.record(ReadOffStep(field=field, at=at, side=shown, source=source, mirror=twin, odd=field in ODD))
        sides, value = evaluation(work, region.terms[field], twin)
        opposite = signed(-1, group(put_in(work, with_known(work, region.terms[field], keep_long=True), twin)))
        return in_one_line(work, field, *((-value, [opposite]) if field in ODD else (value, sides)))

    def derive_bending(self, field: Field) -> DerivedCurve:
        work = self.work
        derived = curve_of_regions(
            work, [RegionEquation(r.start, r.end, r.terms[field], r.lines[field]) for r in self.regions]
        )
        pieces = list(derived.curve.pieces)
        if self.halved:
            mirrored = [self._mirrored(piece, field) for piece in reversed(pieces)]
            if work.length / 2 not in work.points:
                inner = pieces.pop()
                mirrored[0] = Piece(inner.start, mirrored[0].end, inner.coefficients, inner.wave)
            pieces += mirrored
        return replace(derived, curve=Curve(work.frame, pieces=pieces))

    def _mirrored(self, piece: Piece, field: Field) -> Piece:
        length = self.work.length
        formula = at_point(piece.expr, length - X) * (-1 if field in ODD else 1)
        return piece_of_formula(formula, length - piece.end, length - piece.start, self.work.algebra)


METHOD = Method("double-integration", "integration", DoubleIntegration, DoubleIntegration, constants=2)
