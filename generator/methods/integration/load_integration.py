"""Integration of the load: from w(x) to shear, moment, slope and deflection, with no separate statics."""

from sympy import Expr, S

from ...mechanics.linear import form_of
from ...mechanics.terms import Term
from ...model.beam import X
from ...model.quantities import Field, Side
from ...steps.notation import Name, group, line, times, total
from ...working import beam_figures
from ...working.lettering import constant
from ...working.results import field_name
from ...working.structure import Reaction
from ...working.term_notation import collected, evaluation, listed, put_in, signed, with_known, worked_out, written
from ..boundary_conditions import support_conditions
from ..elimination import Equation, found, open_names, reduced, settle
from ..method import Method
from ..statics.cuts import along_beam
from .integrator import Region
from .macaulay import Macaulay
from .steps import (
    DisplacementConditionsStep,
    EndReactionsStep,
    EndReactionStep,
    ForceConditionsStep,
    ForceConditionStep,
    IntegrateLoadStep,
    LoadFunctionStep,
)


class LoadIntegration(Macaulay):
    """What acts at the two ends stays out of w, and enters through the conditions there."""

    constants = 4
    initial_values = False
    backward = False

    def find_reactions(self) -> None:
        self.write_moment()
        self._impose_forces()
        if self.work.degree:
            self.prepare(Field.DEFLECTION)
        else:
            settle(self.work, self.pending)
        self._read_end_reactions()

    def write_moment(self) -> None:
        work = self.work
        ends = (S.Zero, work.length)
        upward = [r.moment_term._replace(power=r.moment_term.power - 2) for r in work.reactions]
        upward += [term for load in work.loads for term in load.terms(work.algebra)]
        upward = along_beam(work, [t for t in upward if t.at != work.length and (t.at != 0 or t.power >= 0)])
        intensity = line(times(Name("intensity"), group(X)), written(term.scaled(-1) for term in upward))
        work.record(
            LoadFunctionStep(
                picture=beam_figures.free_body(work),
                reactions=len(work.reactions),
                moments=any(reaction.is_moment for reaction in work.reactions),
                inner=[reaction.name for reaction in work.reactions if reaction.at not in ends],
                orders={term.power for term in upward},
                brackets=any(term.at != 0 for term in upward),
                spread=work.distributed_loads,
                intensity=intensity,
            )
        )
        region = Region(S.Zero, work.length, True)
        self.regions = [region]
        first, second = (constant(work.problem, index, self.constants) for index in (0, 1))
        shear = self.integrate(region, Field.SHEAR, upward, [(first, S.Zero)])
        moment = self.integrate(region, Field.MOMENT, region.terms[Field.SHEAR], [(second, S.Zero)])
        work.record(
            IntegrateLoadStep(source=intensity, orders={term.power for term in upward}, shear=shear, moment=moment)
        )

    def _impose_forces(self) -> None:
        work = self.work
        left, right = ([(field, at) for field in (Field.SHEAR, Field.MOMENT)] for at in (S.Zero, work.length))
        places = [*left, *((Field.MOMENT, hinge.at) for hinge in work.beam.hinges), *right]
        places = [place for place in places if self._is_condition(*place)]
        work.record(ForceConditionsStep(count=len(places)))
        for field, at in places:
            self._impose_force(field, at)

    def _is_condition(self, field: Field, at: Expr) -> bool:
        """An unknown reaction tells nothing, unless it is a spring's, which a displacement condition will need."""
        reaction = self._end_reaction(field, at)
        return reaction is None or (reaction.elastic is not None and self.work.degree > 0)

    def _end_reaction(self, field: Field, at: Expr) -> Reaction | None:
        return self.work.reaction_at(at, field == Field.MOMENT)

    def _inside(self, field: Field, at: Expr) -> tuple[list[Term], list[Expr]]:
        side: Side = "right" if at == 0 else "left"
        return self.live_terms(self.regions[0], field, at, side)

    def _impose_force(self, field: Field, at: Expr) -> None:
        work, reaction = self.work, self._end_reaction(field, at)
        applied = [size for size in work.applied(field, at) if size != 0]
        sign = _reaction_sign(field, at)
        acting: list[tuple[Name | None, Expr]] = [(reaction.name, sign * S.One)] if reaction else []
        acting += [(None, -sign * value) for value in applied]
        live, dropped = self._inside(field, at)
        shown = with_known(work, live, keep_long=True)
        parts = worked_out(work, shown, at)
        form = reduced(work, form_of([*parts, *((name, -size) for name, size in acting)], work.algebra))
        lines = [line(listed(acting), put_in(work, shown, at), listed(parts))]
        if len(form) > 2 or len(parts) > 2:
            solved = len(open_names(work, form)) == 1 and len(parts) <= 3
            lines = (
                [*lines, *[line(0, collected(form))] * (not solved)]
                if acting
                else [line(*lines[0].sides, collected(form))]
            )
        result = self.conclude(Equation(form, lines[-1]))
        work.record(
            ForceConditionStep(
                field=field,
                at=at,
                support=next((support for support in work.beam.supports if support.at == at), None),
                loaded=bool(applied),
                sprung=reaction is not None,
                statement=line(field_name(work, field), listed(acting)),
                source=self.regions[0].lines[field],
                dropped=dropped if at != 0 else [],
                lines=[] if result and len(parts) == 1 and parts[0][1] == 1 else lines,
                result=result,
            )
        )

    def fix_constants(self) -> None:
        work = self.work
        conditions = support_conditions(work)
        work.record(
            DisplacementConditionsStep(
                unknowns=self.unknowns(),
                supports=len(conditions),
                sources=[equation.line for equation in self.pending if work.degree],
            )
        )
        for condition in conditions:
            self.impose(condition)
        settle(work, self.pending)

    def _read_end_reactions(self) -> None:
        work = self.work
        unread = [reaction for reaction in work.reactions if reaction.name not in work.known]
        if unread:
            work.record(EndReactionsStep(count=len(unread)))
        for reaction in unread:
            field = Field.MOMENT if reaction.is_moment else Field.SHEAR
            sign, applied = (
                _reaction_sign(field, reaction.at),
                [size for size in work.applied(field, reaction.at) if size != 0],
            )
            live, _ = self._inside(field, reaction.at)
            sides, inside = evaluation(work, live, reaction.at)
            if reaction.at == 0:
                sides = [put_in(work, live, S.Zero)]
            name, value = Name(field.value), work.algebra.total([sign * inside, *applied])
            if sign > 0 and not applied:
                lines = [found(work, reaction.name, value, name, *sides)]
            else:
                sums = [total([signed(sign, item), *applied]) for item in (name, inside)]
                lines = [line(name, *sides, inside), found(work, reaction.name, value, *sums)]
            work.record(
                EndReactionStep(
                    field=field, at=reaction.at, loaded=bool(applied), source=self.regions[0].lines[field], lines=lines
                )
            )


def _reaction_sign(field: Field, at: Expr) -> int:
    """The shear or the moment just inside an end, for a unit upward force or anticlockwise moment on it."""
    return 1 if (field == Field.SHEAR) == (at == 0) else -1


METHOD = Method(
    "load-integration", "load_integration", LoadIntegration, LoadIntegration, constants=4, one_equation=True
)
