"""A slope or a deflection at a point, as a sum of standard cases and of the movement of whatever holds its member."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sympy import Add, Expr, S

from ...mechanics.linear import LinearForm, form_of
from ...model.beam import X
from ...model.quantities import FIELD_DIMENSIONS, Field, Form
from ...model.units import LENGTH
from ...steps.evaluation import Coefficients
from ...steps.notation import Amount, Line, LineSide, Name, Node, group, in_full, line, over, times, total, unless_brief
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, field_name, scaled, scaled_dimension
from ...working.structure import Reaction, Structure
from ...working.term_notation import listed, signed
from ..boundary_conditions import Condition, condition_of
from ..elimination import reduced
from .case_statements import drawn_together, introduce
from .letters import named_load
from .members import LookUp, Member
from .standard_cases import Loading, StandardCase
from .steps import (
    AddSharesStep,
    CarriedAtStep,
    CarrierMovesStep,
    Distance,
    HeldPointStep,
    Legend,
    MovementsStep,
    QuoteCasesStep,
    SupportMovesStep,
)
from .table import LoadShape, MemberKind
from .table_lookup import FACTORED_OUT, Divisor, Quote, fit_one_line, numeric_stiffness, quote_at, reaches


@dataclass(frozen=True)
class CaseSum:
    """The sides of the line that adds some `parts`, whose values are as the working carries them.

    If that line quotes the formulas itself, it has one of `legends`.
    """

    parts: Sequence[LinearForm]
    value: LinearForm
    sides: Sequence[LineSide]
    legends: Sequence[Legend] = ()


@dataclass(frozen=True)
class RigidShare:
    """What a point gains from one movement of its member: as a formula, with the values in, and as carried."""

    formula: Node
    filled: Node
    value: LinearForm


class CaseSums:
    """Only the `members` that the answers need are shown, and their cases have the first `numbers`."""

    def __init__(self, loading: Loading) -> None:
        self.work, self.loading, self._released = loading.work, loading, loading.released
        bending = (quantity for quantity in self.work.questions if quantity.field in KINEMATIC)
        self.whole_curve = any(quantity.form not in (Form.VALUE, Form.CONSTANT) for quantity in bending)
        needed = {item.member for item in wanted(loading)}
        self.members = [member for member in self._released.members if self.whole_curve or member in needed]
        ordered = sorted(self._released.members, key=lambda member: member not in self.members)
        cases = [case for member in ordered for case in loading.cases[member]]
        self.numbers = {case: number for number, case in enumerate(cases, 1)}
        shown = [case for member in self.members for case in loading.cases[member]]
        self.lone = len(self.members) == len(shown) == 1 and shown[0].action.cause == "load" and not self.work.degree
        self._drawn = not self.lone and not drawn_together(loading, self.members)
        self._found: dict[object, LinearForm] = {}
        self._stated: list[RecordedStep] = []
        self.solving = False

    @property
    def divisor(self) -> Divisor:
        """The stiffness stays in the formulas in symbols; in numbers, for one case or beside a support's movement."""
        work = self.work
        value, direct = work.symbols.resolved(work.stiffness), numeric_stiffness(work)
        if self.solving or (direct is None and (value.is_number or work.problem.solve_for is not None)):
            return FACTORED_OUT
        if not work.length.is_number:
            return Divisor(work.stiffness, work.stiffness)
        moves = any(reaction.support.yields for reaction in self._released.kept)
        if (self.lone and not moves) or (moves and direct is not None and not self.whole_curve):
            return Divisor(work.stiffness, value if direct is not None else work.stiffness)
        return FACTORED_OUT

    @property
    def factored(self) -> bool:
        return self.divisor is FACTORED_OUT

    def introduce(self) -> None:
        if not self._stated and self.members:
            self._stated = [introduce(self.loading, self.members, self.numbers, self.lone)]

    def find_movements(self) -> None:
        """Record how every member is moved, so that no equation has to."""
        log = self.work.log
        with log.aside() as aside:
            for member in self.members:
                self.movements(member, Field.DEFLECTION)
        if aside.steps:
            log.record(MovementsStep())
            log.steps += aside.steps
            log.explained |= aside.explained

    def at_point(self, member: Member, field: Field, at: Expr) -> CaseSum:
        """Record what comes before the line that adds up a slope or a deflection."""
        work, key = self.work, self._key(member, field, at)
        held = member.is_held(field, at) or self._is_restrained(field, at)
        if held or key in work.log.explained:
            value = self._held(member, field, at) if held else self._recalled(key)
            supported = work.reaction_at(at, field == Field.SLOPE) is not None and held
            work.log.use(work.record(HeldPointStep(field=field, at=at, moves=bool(value), supported=supported)))
            return CaseSum([value], value, [self._term(value)] * self.solving)
        rigid = self.rigid(member, field, at, self.factored)
        quotes = [quote_at(work, case, field, at, self.divisor) for case in self.loading.cases[member]]
        parts = [self._times(reduced(work, quote.case.size), quote.unit[0]) for quote in quotes]
        idle = [quote.case for quote, part in zip(quotes, parts, strict=True) if not part]
        parts += [share.value for share in rigid]
        value = self._found[key] = self._total(parts)
        self.rest_on_cases()
        work.log.explained[key] = None
        if not fit_one_line(quotes):
            return self._one_by_one(LookUp(member, field, at), quotes, rigid, parts)
        formulas = total([*(quote.sides[0] for quote in quotes), *(share.formula for share in rigid)])
        filled = total([*(quote.sides[1] for quote in quotes), *(share.filled for share in rigid)])
        sides: list[LineSide] = [formulas, filled]
        if len(parts) == 1 and quotes:
            sides += quotes[0].sides[2:]
        elif sum(map(bool, parts)) > 1:
            sides.append(total(map(self._term, parts)) if self.solving else unless_brief(total(map(self._term, parts))))
        return CaseSum(parts, value, sides, [self.legend(member, quotes, bool(rigid), idle)])

    def _one_by_one(
        self, wanted: LookUp, quotes: Sequence[Quote], rigid: Sequence[RigidShare], parts: Sequence[LinearForm]
    ) -> CaseSum:
        work, (member, field, at) = self.work, wanted
        side = "" if at not in self._released.hinges else " left" if at == member.end else " right"
        tags = [*(str(self.numbers[quote.case]) for quote in quotes), *["rigid" + side] * bool(rigid)]
        names = [self.named(field, replace(field_name(work, field, at), tag=tag)) for tag in tags]
        parts = [*parts[: len(quotes)], *[self._total(parts[len(quotes) :])] * bool(rigid)]
        sides = [quote.sides for quote in quotes]
        sides += [(total(share.formula for share in rigid), total(share.filled for share in rigid))] * bool(rigid)
        lines = [line(name, *shown, self._term(part)) for name, shown, part in zip(names, sides, parts, strict=True)]
        step = self.quoted(member, field, at, quotes, lines[: len(quotes)], lines[-1] if rigid else None)
        work.log.explained[self._key(*wanted)] = work.record(step)
        work.log.use(step, work.record(AddSharesStep()))
        return CaseSum(parts, self._total(parts), [in_full(total(names)), total(map(self._term, parts))])

    def rest_on_cases(self) -> None:
        self.work.log.use(*self._stated)
        if self.divisor.value.is_number and not self.factored and "stiffness" in self.work.log.explained:
            self.work.log.recall("stiffness")

    def named(self, field: Field, name: Name) -> Node:
        return scaled(self.work, field, name) if self.factored else name

    def legend(self, member: Member, quotes: Sequence[Quote], moved: bool, idle: Iterable[StandardCase] = ()) -> Legend:
        work, lone = self.work, self.lone and bool(quotes)
        stretches = {reach.letter: reach for quote in quotes for reach in reaches(work, quote)}
        return Legend(
            member=member,
            lone=named_load(work, quotes[0].case) if lone else None,
            reaches=list(stretches.values()),
            origins=list(dict.fromkeys((quote.distance, quote.case.origin) for quote in quotes if quote.distance)),
            idle=[named_load(work, case) for case in idle if not lone],
            drawn=self._drawn,
            loaded=bool(quotes),
            curved=any(quote.case.action.shape == LoadShape.CURVED for quote in quotes),
            moved=moved,
        )

    def quoted(
        self, member: Member, field: Field, at: Expr, quotes: Sequence[Quote], lines: Sequence[Line], rigid: Line | None
    ) -> QuoteCasesStep:
        origins: dict[tuple[Expr, Name], list[StandardCase]] = {}
        for case, letter in dict.fromkeys((quote.case, quote.distance) for quote in quotes):
            if letter:
                origins.setdefault((case.origin, letter), []).append(case)
        distances = [
            Distance(
                origin=origin,
                numbers=[self.numbers[case] for case in cases],
                value=line(letter, cases[0].distance(X) if at == X else Amount(cases[0].distance(at), LENGTH)),
            )
            for (origin, letter), cases in origins.items()
        ]
        cases, each = self.loading.cases[member], {quote.case: quote for quote in quotes}
        return QuoteCasesStep(
            member=member,
            field=field,
            at=at,
            count=len(cases),
            numbers=[self.numbers[case] for case in each],
            distances=distances,
            curved=[self.numbers[case] for case in cases if case.action.shape == LoadShape.CURVED],
            lines=lines,
            rigid=rigid,
            loads=[(named_load(self.work, case), reaches(self.work, quote)) for case, quote in each.items()],
            drawn=self._drawn,
        )

    def movements(self, member: Member, field: Field) -> list[tuple[Field, Expr, LinearForm]]:
        """How a member is moved by what holds it. The working is recorded if it is not on the sheet yet."""
        return [(kind, at, value) for kind, at in member.movements(field) if (value := self._held(member, kind, at))]

    def rigid(self, member: Member, field: Field, at: Expr, factored: bool) -> list[RigidShare]:
        """What a point gains as its member is moved without bending."""
        work, span, shares = self.work, span_of(member), []
        for moved, place, value in self.movements(member, field):
            lever = Add(*(part * at**n for n, part in enumerate(lever_of(member, field, moved, place))))
            if lever != 0:
                side = 1 if lever.has(X) else work.symbols.typical_sign(lever)
                factor = [group(side * lever)] * (
                    side * lever != 1 or (moved, field) == (Field.SLOPE, Field.DEFLECTION)
                )
                name = field_name(work, moved, place)
                formula = over(times(scaled(work, moved, name) if factored else name, *factor), span)
                size = listed(value.items()) if factored else self._term(value)
                factor = factor if span == 1 else [over(side * lever, span)]
                filled = times(group(size), *factor) if factor or side < 0 else size
                shares.append(RigidShare(signed(side, formula), signed(side, filled), self._times(value, lever / span)))
        return shares

    def _is_restrained(self, field: Field, at: Expr) -> bool:
        """Once the redundants are known, a support that was released says directly how its point moves."""
        return not self.solving and is_restrained(self.work, field, at)

    def _key(self, member: Member, field: Field, at: Expr) -> object:
        """A value is worked out afresh once the unknowns in it are found."""
        return member, field, at, len(self.work.known)

    def _recalled(self, key: object) -> LinearForm:
        self.work.log.recall(key)
        return self._found[key]

    def _held(self, member: Member, field: Field, at: Expr) -> LinearForm:
        work, carrier = self.work, member.carriers.get(at)
        if carrier is None or self._is_restrained(field, at):
            return self._support(field, at)
        if at in carrier.held and field == Field.DEFLECTION:
            return self._held(carrier, field, at)
        # A value that a condition of compatibility has on its way has no line of its own.
        key = self._key(carrier, field, at)
        if key not in work.log.explained or (
            self.solving and not isinstance(work.log.explained[key], CarrierMovesStep)
        ):
            work.log.explained.pop(key, None)
            pending, work.log.pending = work.log.pending, {}
            work.record(CarriedAtStep(member=member, field=field, at=at))
            found = self.at_point(carrier, field, at)
            name = self.named(field, field_name(work, field, at))
            result = line(name, *found.sides, self._result(field, found.value))
            work.log.explained[key] = work.record(CarrierMovesStep(result=result, legends=found.legends))
            work.log.pending = pending
        return self._recalled(key)

    def _support(self, field: Field, at: Expr) -> LinearForm:
        work = self.work
        reaction = work.reaction_at(at, field == Field.SLOPE)
        if reaction is None:
            slide = field_name(work, field, at)
            work.known.dimensions[slide] = LENGTH
            return reduced(work, {slide: work.curvature.rigidity})
        if not reaction.support.yields:
            return {}
        condition = condition_of(work, reaction)
        value = reduced(work, condition.target)
        if value:
            work.log.once((field, at, self.factored, *value.items()), partial(self._support_moves, reaction, condition))
        return value

    def _support_moves(self, reaction: Reaction, condition: Condition) -> SupportMovesStep:
        work, field = self.work, condition.field
        ending = self._result(field, reduced(work, condition.target))
        # The cases are over a symbol that stands for the rigidity.
        rewritten = not self.divisor.value.is_number and work.stiffness != work.curvature.rigidity
        if self.factored:
            result = line(scaled(work, field, field_name(work, field, reaction.at)), condition.written, ending)
        else:
            result = line(*condition.statement.sides, *[over(condition.written, work.stiffness)] * rewritten, ending)
        return SupportMovesStep(
            support=reaction.support, field=field, at=reaction.at, rewritten=rewritten, result=result
        )

    def _total(self, parts: Iterable[LinearForm]) -> LinearForm:
        return form_of((entry for part in parts for entry in part.items()), self.work.algebra)

    def _times(self, form: LinearForm, factor: Expr) -> LinearForm:
        return form_of(((name, size * factor) for name, size in form.items()), self.work.algebra)

    def _divided(self, size: Expr) -> Expr:
        stiffness = self.divisor.value
        return size if stiffness == 1 else self.work.tidy(size / stiffness)

    def _term(self, value: LinearForm) -> Node:
        return listed((name, self._divided(size)) for name, size in value.items())

    def _result(self, field: Field, value: LinearForm) -> Node:
        if list(value) != [None]:
            return self._term(value)
        return Amount(self._divided(value[None]), scaled_dimension(field) if self.factored else FIELD_DIMENSIONS[field])


def is_restrained(work: Structure, field: Field, at: Expr) -> bool:
    kinked = field == Field.SLOPE and any(hinge.at == at for hinge in work.beam.hinges)
    return not kinked and work.reaction_at(at, field == Field.SLOPE) is not None


def wanted(loading: Loading) -> list[LookUp]:
    """What has to be looked up for the conditions of compatibility, and for the questions about points."""
    work, released = loading.work, loading.released
    items = [value for item in released.restored for value in released.compared(item)]
    for quantity in work.questions:
        field = Field.DEFLECTION if quantity.form == Form.STIFFNESS else quantity.field
        if field is not None and field in KINEMATIC and quantity.form in (Form.VALUE, Form.CONSTANT, Form.STIFFNESS):
            at = S.Zero if quantity.at is None else quantity.at
            hinged = field == Field.SLOPE and any(hinge.at == at for hinge in work.beam.hinges)
            sides = (
                [side == "left" for side in ("left", "right") if quantity.side in (side, None)] if hinged else [True]
            )
            items += [
                LookUp(released.member_at(at, left and at != 0), field, at)
                for left in sides
                if not is_restrained(work, field, at)
            ]
    return released.looked_up(items)


def span_of(member: Member) -> Expr:
    return member.end - member.start if member.kind == MemberKind.SPAN else S.One


def lever_of(member: Member, field: Field, moved: Field, at: Expr) -> Coefficients:
    """Over `span_of`, the slope or deflection along a rigid member for a unit movement of one point that holds it."""
    if member.kind == MemberKind.SPAN:
        straight = [-member.start, S.One] if at == member.end else [member.end, S.NegativeOne]
    else:
        straight = [S.One] if moved == Field.DEFLECTION else [-at, S.One]
    return straight if field == Field.DEFLECTION else straight[1:]
