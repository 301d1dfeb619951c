"""Slopes and deflections as sums of standard cases, and of the movement of whatever holds a member."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S

from ..mechanics.curves import Piece, piece_of_terms
from ..mechanics.linear import Form, form_of
from ..mechanics.terms import Term
from ..model.beam import X
from ..model.quantities import FIELD_DIMENSIONS, Field
from ..model.units import LENGTH
from ..steps.notation import Amount, Line, Name, Node, Value, group, line, over, times, total
from .case_formulas import Polynomial, look_up
from .case_loads import Case, Loading
from .case_members import Member
from .case_sheets import conditions_on, downward, introduce, lengths, letters_of, load_letter, spelt
from .case_table import Held
from .conditions import condition_of
from .equations import reduced
from .writing import collected, field_name, is_long, listed, scaled, signed, unscaled, written


@dataclass(frozen=True)
class Part:
    """One term of a sum: by `name`, with its `numbers` put in, and its `value` as the working carries it."""

    name: Node
    numbers: Node
    value: Form


@dataclass(frozen=True)
class Quote:
    """A case's formula, the same with its values put in, and what it comes to for a load of unit size."""

    sides: tuple[Node, Node]
    unit: Polynomial
    distance: Node | None


class Sums:
    def __init__(self, loading: Loading) -> None:
        self.work, self.members, self._loading = loading.work, loading.released.members, loading
        self._cases = {
            member: [case for split in splits for case in split.cases] for member, splits in loading.splits.items()
        }
        self._numbers = {case: n for n, case in enumerate((c for cases in self._cases.values() for c in cases), 1)}
        self._found: dict[object, Form] = {}

    def introduce(self) -> None:
        if self.work.first_time("standard cases"):
            introduce(self._loading, self._numbers)

    def find_movements(self) -> None:
        """Record how every member is moved, so that no equation has to."""
        with self.work.aside() as steps:
            for member in self.members:
                self.movements(member)
            shown = self.work.shown
        if steps:
            self.work.record("movements")
            self.work.steps += steps
            self.work.shown |= shown

    def at_point(self, member: Member, field: Field, at: Expr) -> list[Part]:
        """Record each case's share of a slope or a deflection, after any movement that the member is given."""
        work = self.work
        if at in member.held and (field == Field.DEFLECTION or member.kind == Held.CANTILEVER):
            value = self._held(member, field, at)
            work.record("held_point", field=field, at=at, moves=bool(value))
            return [Part(self._divided(value), self._divided(value), value)] * bool(value)
        if not work.first_time(key := self._key(member, field, at)):
            work.record("held_point", field=field, at=at, moves=True)
            return [Part(self._divided(self._found[key]), self._divided(self._found[key]), self._found[key])]
        parts = self._rigid(member, field, at)
        carried, lines, quotes = bool(parts), [], {}
        for case in self._cases[member]:
            place = case.direction * work.order.compare(at, case.action.at)
            conditions = conditions_on(case, "s", case.distance(at))
            conditions |= {-1: {"s<=a"}, 0: {"s<=a", "s=a", "s>=a"}, 1: {"s>=a"}}[place]
            quotes[case] = quote = self._quote(case, field, at, conditions)
            value = self._times(reduced(work, case.size), quote.unit[0])
            name = Name(field_name(work, field).letter, work.letters[at], str(self._numbers[case]))
            lines.append(line(name, *quote.sides, self._result(field, value)))
            parts.append(Part(name, self._divided(value), value))
        self._record_quotes("quote_cases", member, field, at, quotes, lines=lines, carried=carried)
        self._found[key] = self.value(parts)
        return parts

    def sides(self, parts: Sequence[Part]) -> list[Node]:
        return [total(part.name for part in parts), total(part.numbers for part in parts)]

    def value(self, parts: Iterable[Part]) -> Form:
        return form_of((entry for part in parts for entry in part.value.items()), self.work.algebra)

    def movements(self, member: Member) -> list[tuple[Field, Expr, Form]]:
        """How a member is moved by what holds it. The working is recorded if it is not on the sheet yet."""
        places = [(Field.DEFLECTION, at) for at in member.held]
        places += [(Field.SLOPE, member.held[0])] * (member.kind == Held.CANTILEVER)
        return [(field, at, value) for field, at in places if (value := self._held(member, field, at))]

    def along(self, member: Member, field: Field) -> list[tuple[Piece, Line]]:
        """Record each case at a general x. Return their sum on each stretch, with its line."""
        work, algebra = self.work, self.work.algebra
        points = work.points[work.points.index(member.start) : work.points.index(member.end) + 1]
        rigid = [
            Term(work.tidy(value[None] * size), S.Zero, power)
            for moved, at, value in self.movements(member)
            for power, size in enumerate(_weight(member, field, moved, at))
        ]
        shares = [piece_of_terms(rigid, member.start, member.end, algebra)] if rigid else []
        turned = [
            line(field_name(work, field), total(part.name for part in parts), self._over(shares[0]))
            for parts in [self._rigid(member, field, X)]
            if parts
        ]
        lines = []
        quotes: dict[Case, Quote] = {}
        for case in self._cases[member]:
            size = reduced(work, case.size).get(None, S.Zero)
            for start, end in pairwise(dict.fromkeys([member.start, case.action.at, member.end])):
                near = case.origin in (start, end) and case.origin != case.action.at
                quotes[case] = quote = self._quote(case, field, X, {"s<=a" if near else "s>=a"}, quotes.get(case))
                terms = [Term(size * unit, S.Zero, power) for power, unit in enumerate(quote.unit)]
                shares.append(piece_of_terms(terms, start, end, algebra))
                name = Name(field_name(work, field).letter, str(self._numbers[case]))
                stretch = None if end - start == work.length else (start, end)
                lines.append(line(name, *quote.sides, self._over(shares[-1]), stretch=stretch))
        sums = [self._added(field, shares, start, end) for start, end in pairwise(points)]
        self._record_quotes(
            "quote_curves", member, field, X, quotes, lines=lines, rigid=turned, sums=[sum_ for _, sum_ in sums]
        )
        return sums

    def _added(self, field: Field, shares: Sequence[Piece], start: Expr, end: Expr) -> tuple[Piece, Line]:
        work, rank = self.work, self.work.points.index
        live = [share.terms(work.algebra) for share in shares if rank(share.start) <= rank(start) < rank(share.end)]
        piece = piece_of_terms((term for terms in live for term in terms), start, end, work.algebra)
        name = scaled(work, field, field_name(work, field))
        stretch = (start, end) if work.points[2:] else None
        return piece, line(name, written(piece.terms(work.algebra)), stretch=stretch)

    def _over(self, piece: Piece) -> Node:
        terms = piece.terms(self.work.algebra)
        return times(over(1, self.work.stiffness), group(written(terms))) if terms else total([])

    def _record_quotes(
        self, kind: str, member: Member, field: Field, at: Expr, quotes: dict[Case, Quote], **facts: object
    ) -> None:
        origins: dict[tuple[Expr, Node], list[Case]] = {}
        for case, quote in quotes.items():
            if isinstance(quote.distance, Name):
                origins.setdefault((case.origin, quote.distance), []).append(case)
        distances = [
            {
                "origin": origin,
                "numbers": [self._numbers[case] for case in cases],
                "value": line(letter, cases[0].distance(X) if at == X else Amount(cases[0].distance(at), LENGTH)),
            }
            for (origin, letter), cases in origins.items()
        ]
        alone = len(self.members) == 1
        self.work.record(kind, member=member, alone=alone, field=field, at=at, distances=distances, **facts)

    def _quote(self, case: Case, field: Field, at: Expr, conditions: set[str], other: Quote | None = None) -> Quote:
        """`other` is the quote for the case's other stretch, which may have needed s where this one does not."""
        work, sizes, distance = self.work, lengths(case), case.distance(at)
        formula = look_up(case.member.kind, case.action.shape, field, conditions | conditions_on(case, "a", sizes["a"]))
        sign = -work.sense * formula.sign * downward(case) * (case.direction if field == Field.SLOPE else 1)
        ratio = 1 / work.flexibility(case.member.start)
        letters = letters_of(work, case)
        own = {"s=L": letters["L"]}
        letters["s"] = (
            Value(X) if distance == X else next((own[c] for c in conditions if c in own), spelt(work, "s", distance))
        )
        letters["EI"] = Value(work.stiffness) if ratio == 1 else group(times(ratio, work.stiffness))
        known = any(is_long(work.known[name]) for name in case.size if name in work.known)
        filled = letters | {letter: Value(size) for letter, size in (sizes | {"s": distance}).items()}
        filled[load_letter(case)] = _size(case.size if known else reduced(work, case.size))
        values: dict[str, Polynomial] = {letter: [size] for letter, size in sizes.items()}
        values |= {"EI": [ratio], load_letter(case): [S.One]}
        values["s"] = [case.distance(S.Zero), S(case.direction)] if at == X else [distance]
        sides = signed(sign, formula.written(letters)), signed(sign, formula.written(filled))
        needs_distance = "s" in formula.letters and "s=L" not in conditions
        return Quote(
            sides,
            [work.tidy(sign * size) for size in formula.worked_out(values)],
            letters["s"] if needs_distance else other.distance if other else None,
        )

    def _key(self, member: Member | None, field: Field, at: Expr) -> object:
        """A value is worked out afresh once the redundants are known."""
        return member, field, at, bool(self.work.known)

    def _held(self, member: Member, field: Field, at: Expr) -> Form:
        work, carrier = self.work, member.carriers.get(at)
        if carrier is None:
            return self._support(field, at)
        if at in carrier.held and field == Field.DEFLECTION:
            return self._held(carrier, field, at)
        if (key := self._key(carrier, field, at)) not in work.shown:
            parts = self.at_point(carrier, field, at)
            result = line(field_name(work, field, at), *self.sides(parts), self._result(field, self._found[key]))
            work.record("carrier_moves", result=result)
        return self._found[key]

    def _support(self, field: Field, at: Expr) -> Form:
        work = self.work
        reaction = next(r for r in work.reactions if (r.at, r.is_moment) == (at, field == Field.SLOPE))
        condition = condition_of(work, reaction)
        value = reduced(work, condition.target)
        if value and work.first_time(self._key(None, field, at)):
            rewritten = [over(condition.written, work.stiffness)] * (work.stiffness != work.rigidity)
            result = line(*condition.statement.sides, *rewritten, self._result(field, value))
            work.record(
                "support_moves", support=reaction.support, field=field, at=at, rewritten=bool(rewritten), result=result
            )
        return value

    def _rigid(self, member: Member, field: Field, at: Expr) -> list[Part]:
        """What a point gains as its member is moved without bending."""
        work, parts = self.work, []
        for moved, place, value in self.movements(member):
            weight = work.algebra.total(size * at**n for n, size in enumerate(_weight(member, field, moved, place)))
            if weight == 0:
                continue
            side = 1 if at == X else work.typical_sign(weight)
            span = member.end - member.start if member.kind == Held.SPAN else S.One
            lever = [group(work.tidy(side * weight * span))] * (work.tidy(side * weight * span) != 1)
            name, numbers = (
                signed(side, over(times(item, *lever), span))
                for item in (
                    field_name(work, moved, place),
                    group(self._divided(value)) if lever or side < 0 else self._divided(value),
                )
            )
            parts.append(Part(name, numbers, self._times(value, weight)))
        return parts

    def _times(self, form: Form, factor: Expr) -> Form:
        return form_of(((name, size * factor) for name, size in form.items()), self.work.algebra)

    def _divided(self, value: Form) -> Node:
        return listed((name, unscaled(self.work, Field.DEFLECTION, size)) for name, size in value.items())

    def _result(self, field: Field, value: Form) -> Node:
        if list(value) == [None]:
            return Amount(unscaled(self.work, field, value[None]), FIELD_DIMENSIONS[field])
        return self._divided(value)


def _size(form: Form) -> Node:
    """A lone unknown stays a name, so that it needs no brackets."""
    return next((name for name in form if name is not None and form == {name: 1}), collected(form))


def _weight(member: Member, field: Field, moved: Field, at: Expr) -> Polynomial:
    """The slope or deflection along a rigid member, for a unit movement of one point that holds it."""
    if member.kind == Held.SPAN:
        other = member.start if at == member.end else member.end
        line_ = [-other / (at - other), 1 / (at - other)]
    else:
        line_ = [S.One] if moved == Field.DEFLECTION else [-at, S.One]
    return line_ if field == Field.DEFLECTION else line_[1:]
