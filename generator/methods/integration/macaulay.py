"""Macaulay's method: one moment equation in brackets, integrated twice."""

from functools import cached_property
from itertools import pairwise

from sympy import S

from ...mechanics.curves import Curve
from ...mechanics.terms import Term, merged, moved
from ...model.quantities import Field, Form
from ...steps.notation import Line, Name, Value, group, in_full, line, times, unless_brief
from ...working.lettering import constant
from ...working.term_notation import signed, with_known, written
from ..boundary_conditions import support_conditions
from ..elimination import settle
from ..method import Method
from ..solvers import DerivedCurve, curve_of_regions
from ..statics.cut_figure import cut_figure
from ..statics.cuts import RegionEquation, along_beam, from_the_right, growth
from ..statics.steps import StiffnessShare, VaryingLoad
from .integrator import Integrator, Region
from .steps import (
    BracketMomentFromRightStep,
    BracketMomentStep,
    ConditionsStep,
    IntegrateStep,
    SlopeJump,
    SteppedStep,
    StiffnessChange,
)


class Macaulay(Integrator):
    @cached_property
    def backward(self) -> bool:
        """Whether to work from the free end of a cantilever that is built in on the left, so needing no reactions.

        Constants, and equations for the whole beam, are asked for in the usual brackets.
        """
        work = self.work
        usual = any(
            q.form == Form.CONSTANT or (q.form in (Form.EQUATION, Form.DIAGRAM) and not q.stretch)
            for q in work.questions
        )
        plain = not (work.curvature.stepped or usual) and all(load.kind != "formula" for load in work.loads)
        reactions = all(r.at == 0 and r.elastic is None and not work.is_asked(r) for r in work.reactions)
        return plain and reactions

    def write_moment(self) -> None:
        work, spread = self.work, self.work.distributed_loads
        end, way = (S.Zero, -1) if self.backward else (work.length, 1)
        reactions = [reaction.moment_term for reaction in work.reactions]
        shares = [term for load in work.loads for term in load.moment_terms(work.algebra)]

        def in_order(terms: list[Term]) -> list[Term]:
            kept = sorted((term for term in terms if term.at != end), key=lambda term: way * work.rank[term.at])
            return from_the_right(kept) if self.backward else kept

        each = in_order([*reactions, *shares])
        terms = with_known(work, in_order([*reactions, *merged(shares, work.algebra)]), keep_long=True)
        named, filled = (written(stage, end=work.length) for stage in (each, terms))
        moment = line(Name("moment"), in_full(named) if len(each) == len(terms) else unless_brief(named), filled)
        self.regions = [Region(S.Zero, work.length, True, terms={Field.MOMENT: terms}, lines={Field.MOMENT: moment})]
        last = work.points[:2] if self.backward else work.points[-2:]
        work.record(
            (BracketMomentFromRightStep if self.backward else BracketMomentStep)(
                end=end,
                brackets=any(term.at not in (0, work.length) for term in terms),
                varying=[
                    VaryingLoad(
                        load=load, growth=growth(work, load, [at for at in (load.start, load.end) if at != end])
                    )
                    for load in spread
                    if not load.uniform
                ],
                stopped=[load for load in spread if end not in (load.start, load.end)],
                couples=[
                    load for load in work.loads if load.jumps == Field.MOMENT and load.start not in (0, work.length)
                ],
                moment=moment,
                picture=cut_figure(work, last[0], last[1], "right" if self.backward else "left", work.reactions),
            )
        )

    def find_curve(self) -> None:
        work, (region,) = self.work, self.regions
        curvature, bending = self.curvature(region)
        hinges = [(Name("jump", work.letters[hinge.at]), hinge.at) for hinge in work.beam.hinges]
        first, second = (
            constant(work.problem, index, self.constants) for index in (self.constants - 2, self.constants - 1)
        )
        slope = self.integrate(region, Field.SLOPE, curvature, [*hinges, (first, S.Zero)])
        deflection = self.integrate(region, Field.DEFLECTION, region.terms[Field.SLOPE], [(second, S.Zero)])
        work.record(
            IntegrateStep(
                source=region.lines[Field.MOMENT],
                bending=bending,
                slope=slope,
                deflection=deflection,
                brackets=any(term.at != 0 for term in curvature),
                restates=work.curvature.stepped or work.sense < 0,
                hinges=[SlopeJump(name=name, at=at) for name, at in hinges],
                number=None,
            )
        )
        self.fix_constants()

    def fix_constants(self) -> None:
        work = self.work
        conditions = support_conditions(work)
        work.record(ConditionsStep(unknowns=self.unknowns(), supports=len(conditions), joins=0, symmetry=False))
        for condition in conditions:
            self.impose(condition)
        settle(work, self.pending)

    def curvature(self, region: Region) -> tuple[list[Term], Line]:
        """The terms of EI v'', and the line that states them."""
        work = self.work
        moment = with_known(work, [term for term in region.terms[Field.MOMENT] if term.power >= 0], keep_long=True)
        name = times(work.stiffness, Name("curvature"))
        if not work.curvature.stepped:
            terms = [term.scaled(work.sense) for term in moment]
            return terms, line(name, signed(work.sense, Name("moment")), written(terms, end=work.length))
        terms = [term.scaled(work.sense) for term in self._over_steps(moment)]
        return terms, line(name, signed(work.sense, times(Name("flexibility"), Name("moment"))), written(terms))

    def _over_steps(self, moment: list[Term]) -> list[Term]:
        """M times the flexibility. Each step switches on a share of the moment that is live there."""
        work = self.work
        terms = [curved for term in moment for curved in work.curvature.of_moment([term], term.at)]
        changes = []
        for before, segment in zip(work.beam.segments, work.beam.segments[1:], strict=False):
            change = work.tidy(work.curvature.flexibility(segment.start) - work.curvature.flexibility(before.start))
            if change != 0:
                live = [term for term in moment if work.frame.is_live(term, segment.start, "left")]
                about = moved(live, segment.start, work.algebra)
                rewritten = line(written(live, live=True), written(about, live=True))
                added = [term._replace(size=work.tidy(term.size * change)) for term in about]
                share = line(
                    times(Value(change, quoted=True), group(written(about, live=True))), written(added, live=True)
                )
                changes.append(
                    StiffnessChange(
                        at=segment.start,
                        change=Value(change, quoted=True),
                        rewritten=rewritten,
                        share=share,
                        acting=bool(about),
                    )
                )
                terms += added
        shares = [
            StiffnessShare(start=s.start, end=s.end, share=Value(work.curvature.flexibility(s.start), quoted=True))
            for s in work.beam.segments
        ]
        work.record(SteppedStep(shares=shares, changes=changes))
        return along_beam(work, merged(terms, work.algebra))

    def derive_bending(self, field: Field) -> DerivedCurve:
        (region,) = self.regions
        terms = with_known(self.work, [term for term in region.terms[field] if term.power >= 0])
        if self.backward:
            stretches = pairwise(self.work.points)
            live = [
                RegionEquation(a, b, self.live_terms(region, field, a, "right")[0], region.lines[field])
                for a, b in stretches
            ]
            return curve_of_regions(self.work, live, whole=True)
        return DerivedCurve(Curve(self.work.frame, terms), [region.lines[field]])


METHOD = Method("macaulay", "integration", Macaulay, Macaulay, constants=Macaulay.constants, one_equation=True)
