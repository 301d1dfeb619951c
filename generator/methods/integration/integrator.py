"""What the methods that integrate have in common: equations on regions, and conditions to fix their unknowns."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

from sympy import Expr, S

from ...mechanics.curves import Piece
from ...mechanics.linear import form_of
from ...mechanics.terms import Term, integrated, merged
from ...model.quantities import Field, Form, Side
from ...steps.notation import Line, LineSide, Name, in_full, line, unless_brief
from ...working.results import KINEMATIC, scaled, scaled_dimension
from ...working.term_notation import (
    MOST_TERMS_WORKED_OUT,
    collected,
    evaluation,
    listed,
    put_in,
    with_known,
    worked_out,
    written,
)
from ...working.working import Working
from ..boundary_conditions import Condition
from ..elimination import Equation, open_names, reduced, solve_at_once
from ..solvers import CurveSolver, DerivedCurve, PointValue, ReactionSolver, in_one_line
from ..statics.cuts import RegionEquation, shear_from
from ..statics.redundants import keep_unknown
from .steps import ConditionStep, ReadOffStep, RestatedStep


@dataclass
class Region:
    """A stretch with one equation for each field. In a `bracketed` one, a term counts only on its own side.

    The constants of integration are measured from its `origin`, which is x = 0 or the far end of the beam.
    """

    start: Expr
    end: Expr
    bracketed: bool
    index: str = ""
    origin: Expr = S.Zero
    terms: dict[Field, list[Term]] = field(default_factory=dict)
    lines: dict[Field, Line] = field(default_factory=dict)


class Integrator(CurveSolver, ReactionSolver, ABC):
    constants = 2
    # Whether the constants must stay the values at x = 0, even where a wave is not zero there.
    initial_values = True

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self.regions: list[Region] = []
        self.pending: list[Equation] = []

    @property
    def unwritten_end(self) -> Expr:
        """The end towards which M is written, so that its reactions stay out of it."""
        return self.work.length

    @abstractmethod
    def write_moment(self) -> None:
        """Record the moment equations, and fill `regions` with them."""

    @abstractmethod
    def find_curve(self) -> None:
        """Record the integrations and the conditions, and find every unknown in them."""

    def find_redundants(self) -> None:
        work = self.work
        _, balances = keep_unknown(work, self.unwritten_end, [hinge.at for hinge in work.beam.hinges])
        self.pending += balances
        self.prepare(Field.DEFLECTION)

    def prepare(self, field: Field) -> None:
        if not self.regions:
            self.write_moment()
        first = self.regions[0]
        if field == Field.SHEAR and field not in first.terms:
            moments = [
                RegionEquation(r.start, r.end, r.terms[Field.MOMENT], r.lines[Field.MOMENT]) for r in self.regions
            ]
            for region, shear in zip(self.regions, shear_from(self.work, moments, not first.bracketed), strict=True):
                region.terms[field], region.lines[field] = shear.terms, shear.line
        if field in KINEMATIC and field not in first.terms:
            self.find_curve()
            self._restate()

    def _restate(self) -> None:
        """Put the values in, if a reaction has a multiplier: its product would otherwise appear from nowhere."""
        work = self.work
        terms = [term for region in self.regions for term in region.terms[Field.DEFLECTION]]
        if not (
            any(q.field in KINEMATIC and q.form != Form.EQUATION for q in work.questions)
            and any(term.unknown and abs(term.size) != 1 for term in terms)
            and all(term.size.is_number and not term.unknown for term in with_known(work, terms))
        ):
            return
        sources, lines = [], []
        for region, kinematic in product(self.regions, KINEMATIC):
            settled = with_known(work, region.terms[kinematic])
            plain = merged((term._replace(size=term.coefficient, divisor=1) for term in settled), work.algebra)
            sources.append(region.lines[kinematic])
            lines.append(self._state(region, kinematic, plain))
        work.record(RestatedStep(sources=sources, lines=lines))

    def _state(self, region: Region, field: Field, terms: list[Term]) -> Line:
        name = scaled(self.work, field, Name(field.value, region.index))
        region.terms[field], region.lines[field] = (
            terms,
            line(name, written(terms, not region.bracketed, self.work.length)),
        )
        return region.lines[field]

    def integrate(
        self, region: Region, field: Field, terms: Sequence[Term], added: Sequence[tuple[Name, Expr]]
    ) -> Line:
        """Give a region the integral of some terms, plus unknown steps at the positions given."""
        work = self.work
        work.known.dimensions |= {name: scaled_dimension(field) for name, _ in added}
        steps = [Term(S.One, at, 0, unknown=name, backward=at == work.length) for name, at in added]
        integral = [
            term
            for term in integrated(terms, work.algebra)
            # The constant of integration takes in any other that holds throughout.
            if term.power or term.wave is not None or (region.bracketed and (self.initial_values or term.at != 0))
        ]
        return self._state(region, field, [*integral, *steps])

    def region_at(self, at: Expr, side: Side) -> Region:
        for region in self.regions:
            place = self.work.order.compare(at, region.end)
            if place < 0 or (place == 0 and side == "left"):
                return region
        return self.regions[-1]

    def live_terms(self, region: Region, field: Field, at: Expr, side: Side) -> tuple[list[Term], list[Expr]]:
        """The terms that count at a point, and the positions of the brackets that drop out there."""
        terms = [term for term in region.terms[field] if term.power >= 0]
        if not region.bracketed:
            return terms, []
        live = [term for term in terms if term.at in (0, self.work.length) or self._counts(term, at, side)]
        reached = {term.at for term in live}
        return live, list(dict.fromkeys(term.at for term in terms if term.at not in reached))

    def _counts(self, term: Term, at: Expr, side: Side) -> bool:
        """At its own position, only a bracket of power 0 may count."""
        return self.work.frame.is_live(term, at, side if term.power == 0 else "right" if term.backward else "left")

    def impose(self, condition: Condition, side: Side | None = None) -> None:
        """Record a condition with its substitution, and its result if it has one unknown."""
        work, at = self.work, condition.at
        side = side or ("right" if at == 0 else "left")
        region = self.region_at(at, side)
        live, dropped = self.live_terms(region, condition.field, at, side)
        shown = with_known(work, live, keep_long=True)
        parts = worked_out(work, shown, at)
        sides: list[LineSide] = [put_in(work, shown, at), *[listed(parts)] * (len(parts) <= MOST_TERMS_WORKED_OUT)]
        # With a lone symbol for x, putting it in is all the working there is.
        sides[0] = (in_full if at.is_Symbol else unless_brief)(put_in(work, shown, at)) if sides[1:] else sides[0]
        moved_over = [(name, -size) for name, size in condition.target.items()]
        form = reduced(work, form_of([*parts, *moved_over], work.algebra))
        evident = len(open_names(work, form)) == 1 and all(size.is_number for _, size in parts) and sides[1:]
        gathered = in_full(collected(form)) if evident and not work.known.among(dict(parts)) else collected(form)
        if condition.target:
            lines = [line(condition.written, *sides), line(0, collected(form))]
        else:
            lines = [line(0, *sides, *[gathered] * (len(form) != len(parts) or form.keys() != dict(parts).keys()))]
        # Where a lone constant is all that is left, its result says everything.
        bare = len(parts) == len(form) == 1 and not condition.target and abs(parts[0][1]) == 1
        work.record(
            ConditionStep(
                field=condition.field,
                at=at,
                support=condition.support,
                statement=condition.statement,
                source=region.lines[condition.field],
                dropped=dropped,
                all_dropped=all(term.at in (0, work.length) for term in live),
                lines=[] if bare and None not in form else lines,
                result=self.conclude(Equation(form, lines[-1])),
            )
        )

    def conclude(self, equation: Equation) -> Line | None:
        result = solve_at_once(self.work, equation)
        if open_names(self.work, equation.form):
            self.pending.append(equation)
        return result

    def unknowns(self) -> list[Name]:
        """Those of the deflection equations and of the springs that are still to be found."""
        used = {term.unknown for region in self.regions for term in region.terms[Field.DEFLECTION]}
        used |= {name for equation in self.pending for name in equation.form}
        return [name for name in self.work.known.dimensions if name in used and name not in self.work.known]

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        return self.read_bending(field, at, side)

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        region = self.region_at(at, side)
        live, dropped = self.live_terms(region, field, at, side)
        shown = self.work.side_shown(field, at, side)
        self.work.record(ReadOffStep(field=field, at=at, side=shown, source=region.lines[field], dropped=dropped))
        sides, value = evaluation(self.work, live, at)
        return in_one_line(self.work, field, value, sides)

    def derive(self, field: Field) -> DerivedCurve:
        self.prepare(field)
        return self.derive_bending(field)

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        region = self.region_at(piece.start, "right")
        gradient = {Field.DEFLECTION: Field.SLOPE, Field.MOMENT: Field.SHEAR}.get(field)
        beyond = self.work.order.compare(piece.start, region.end) >= 0
        return None if gradient is None or beyond else region.lines.get(gradient)

    def relies_on(self, field: Field) -> Sequence[Field]:
        return []
