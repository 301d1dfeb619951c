"""The greatest value of a field and its position, and the points of contraflexure."""

from dataclasses import replace

from sympy import Expr, S

from ..mechanics.curves import Curve, Piece
from ..mechanics.extremes import DependsOnSizes, Spot, Survey, shape_of
from ..mechanics.numeric import evaluate
from ..mechanics.terms import Term, differentiated, moved
from ..methods.method import Method
from ..methods.writing import (
    KINEMATIC,
    concluded,
    field_name,
    position,
    put_in,
    scaled,
    scaled_dimension,
    written,
)
from ..model.errors import Fault
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity
from ..model.units import LENGTH
from ..steps.notation import Amount, Line, Name, line
from .answer import Answer
from .formulas import resolved_term
from .values import Values

# Beyond this many places to compare, only the greatest is worked out in full.
MOST_WORKED = 4


class Peaks:
    def __init__(self, method: Method, values: Values) -> None:
        self.method, self.work, self.values = method, method.work, values

    def survey(self, field: Field, stretch: tuple[Expr, Expr] | None) -> tuple[Survey, list[Piece]]:
        """In symbols if the curve keeps its shape, else with the given values. Also the pieces in symbols."""
        work = self.work
        original = pieces = self.method.derived(field, shown=False).curve.within(stretch)
        if work.values and shape_of(pieces, work.algebra) is None:
            pieces = [piece.substituted(work.values, work.algebra) for piece in pieces]
        return Survey(pieces, work.algebra, work.sampler), original

    def sign_of(self, quantity: Quantity) -> int:
        sense = self.work.sense
        return {None: 0, "sagging": 1, "hogging": -1, "upward": sense, "downward": -sense}[quantity.sense]

    def greatest(self, quantity: Quantity, final: bool = True) -> Answer:
        assert quantity.field is not None
        if quantity.field == Field.STRESS:
            return self._greatest_stress(quantity)
        work, field = self.work, quantity.field
        survey, pieces = self.survey(field, quantity.stretch)
        try:
            winner = survey.greatest(self.sign_of(quantity))
        except DependsOnSizes as depends:
            return self._undecided(quantity, depends)
        name = Name(field_name(work, field).letter, tag="max")
        if winner is None:
            work.record(
                "peak", quantity=quantity, result=None, place=None, at=None, side=None, direction=None, divide=False
            )
            nothing = line(name, 0)
            return Answer(quantity, FIELD_DIMENSIONS[field], S.Zero, S.Zero, lines=(nothing,))
        spots = self._compared(survey, winner)
        winner = self._show_search(quantity, survey, pieces, spots, winner)
        answer = self.values.final(quantity, field, name, winner.value, [], divided=True)
        if not final:
            answer = replace(answer, lines=(replace(answer.lines[0], boxed=False),))
        at = self._position(quantity, winner)
        work.record(
            "peak",
            quantity=quantity,
            result=answer.lines[0],
            place=at.lines[0],
            at=winner.at if winner.at in work.letters else None,
            side=winner.side,
            direction=answer.direction,
            divide=field in KINEMATIC,
        )
        return replace(answer, exact=winner.exact, at=at)

    def _position(self, quantity: Quantity, spot: Spot) -> Answer:
        asked = replace(quantity, form=Form.MAX_POSITION) if quantity.form == Form.MAX else quantity
        lines = (position(self.work, spot.at),)
        return Answer(asked, LENGTH, self.work.resolved(spot.at), spot.at, spot.exact, lines=lines)

    def _compared(self, survey: Survey, winner: Spot) -> list[Spot]:
        """The ends, and every other landmark that is not zero."""
        spots = []
        for mark in survey.marks:
            wins = (mark.index_of_piece, mark.inside, mark.side) == (winner.index, winner.inside, winner.side)
            if (
                wins
                and abs(survey.traces[winner.index].x(mark.t) - self._float(winner.at))
                < 1e-4 * survey.traces[winner.index].length
            ):
                spots.append(winner)
            elif (mark.value or mark.reason == "end") and (spot := survey.rough(mark)):
                spots.append(spot)
        return spots

    def _float(self, at: Expr) -> float:
        return float(evaluate(at, self.work.sampler.typical))

    def _show_search(
        self, quantity: Quantity, survey: Survey, pieces: list[Piece], spots: list[Spot], winner: Spot
    ) -> Spot:
        """Record how the candidates are found and compared. Return the winner in the form in which it was shown."""
        assert quantity.field is not None
        work, field = self.work, quantity.field
        live = [spot for spot in spots if spot.value != 0 or spot is winner]
        worked = live if len(live) <= MOST_WORKED else [winner]
        work.record(
            "greatest",
            quantity=quantity,
            turns=any(mark.reason == "stationary" for mark in survey.marks),
            breaks=any(spot.reason in ("jump", "corner") for spot in spots),
            numbers=survey.pieces is not pieces and list(survey.pieces) != pieces,
        )
        shown = winner
        for spot in worked:
            if (at := self._key_point(spot, survey, pieces)) is None:
                self._show_turning_point(field, spot, survey, pieces[spot.index])
                continue
            if spot.reason == "stationary":
                work.record("stationary", field=field, at=at, symmetry=at == work.length / 2 and work.symmetric)
            ends_stretch = quantity.stretch and at in quantity.stretch and self.values.jumps(field, at)
            side = ("right" if at == pieces[0].start else "left") if ends_stretch else spot.side
            value = self.values.carried(field, at, side)
            if spot is winner:
                shown = replace(winner, at=at, value=value, side=side)
        if len(live) < len(spots) or len(live) > 1:
            rows = [self._row(field, spot, survey, pieces, spot is winner) for spot in spots]
            name = scaled(work, field, field_name(work, field))
            work.record(
                "candidates", field=field, name=name, rows=rows, alone=len(live) == 1, all_worked=worked is live
            )
        return shown

    def _key_point(self, spot: Spot, survey: Survey, pieces: list[Piece]) -> Expr | None:
        """The lettered point at which a spot lies, if the method can read its value there directly."""
        work = self.work
        if not spot.inside:
            piece = pieces[spot.index]
            return piece.start if spot.at == survey.pieces[spot.index].start else piece.end
        middle = work.length / 2
        central = middle in work.letters and abs(self._float(spot.at) / self._float(middle) - 1) < 1e-9
        return middle if central and work.symmetric else None

    def _row(self, field: Field, spot: Spot, survey: Survey, pieces: list[Piece], wins: bool) -> dict[str, object]:
        work = self.work
        at = self._key_point(spot, survey, pieces)
        return {
            "point": at,
            "side": spot.side,
            "reason": spot.reason,
            "x": Amount(work.resolved(spot.at), LENGTH, final=True, decimal=spot.inside and at is None),
            "value": Amount(
                work.resolved(spot.value), scaled_dimension(field), final=True, decimal=survey.shape is not None
            ),
            "wins": wins,
        }

    def _terms(self, curve: Curve, piece: Piece, survey: Survey, index: int) -> list[Term]:
        terms = curve.terms_on(piece)
        return terms if survey.pieces[index] == piece else [resolved_term(self.work, term) for term in terms]

    def _zero_lines(self, terms: list[Term], spot: Spot) -> list[Line]:
        work = self.work
        expanded = moved(terms, S.Zero, work.algebra)
        ending = concluded(work, spot.at, LENGTH, final=False)
        if spot.at.free_symbols and spot.at == work.resolved(spot.at) and not spot.at.as_coeff_Mul()[1].is_Symbol:
            ending += [Amount(spot.at, LENGTH, decimal=True)] * (len(spot.at.free_symbols) == 1)
        return [line(0, written(terms, live=True), written(expanded, live=True)), line(Name("x"), *ending)]

    def _show_turning_point(self, field: Field, spot: Spot, survey: Survey, piece: Piece) -> None:
        work, derived = self.work, self.method.derived(field)
        terms = self._terms(derived.curve, piece, survey, spot.index)
        gradient, root = self._zero_lines(differentiated(terms, work.algebra), spot)
        # A long root would only clutter the substitution.
        short = spot.at.is_number or spot.at.as_independent(*spot.at.free_symbols, as_Add=False)[1].is_Symbol
        filled = put_in(work, terms, spot.at) if short else written(terms, live=True)
        ending = concluded(work, spot.value, scaled_dimension(field), final=False)
        work.record(
            "turning_point",
            field=field,
            start=piece.start,
            end=piece.end,
            source=self._source(field, piece),
            gradient_line=gradient,
            root=root,
            exact=spot.exact,
            value=line(scaled(work, field, field_name(work, field)), *[filled] * short, *ending),
        )

    def _source(self, field: Field, piece: Piece) -> Line | None:
        derived = self.method.derived(field)
        if derived.curve.bracketed:
            return derived.sources[0] if derived.sources else None
        index = list(derived.curve.pieces).index(derived.curve.piece_at(piece.start, "right"))
        return derived.sources[index] if index < len(derived.sources) else None

    def _undecided(self, quantity: Quantity, depends: DependsOnSizes) -> Answer:
        work = self.work
        symbols = [symbol for symbol in depends.symbols if symbol not in work.stiffness.free_symbols] or depends.symbols
        inner = next((at for at in work.points[1:-1] if work.order.sign(work.length / 2 - at) is None), None)
        suggestion = None if depends.settled or inner is None else replace(line(inner, work.length / 2), relation="<")
        work.record("undecided", quantity=quantity, symbols=symbols, settled=depends.settled, source_order=suggestion)
        names = ", ".join(map(str, symbols))
        cause = "has no short formula in" if depends.settled else "depends on the relative sizes of"
        mend = f", or add a line such as `assume: [{inner} < {work.length / 2}]`" if suggestion else ""
        message = f"`{quantity.text}` {cause} {names}; put values for them under `given`{mend}"
        work.warnings.append(Fault(quantity.place, message))
        dimension = FIELD_DIMENSIONS[quantity.field] if quantity.field else LENGTH
        return Answer(quantity, dimension, undecided=tuple(symbols))

    def stress_stretches(self, quantity: Quantity) -> list[tuple[Expr, Expr] | None]:
        """The stretches of one section that a question covers."""
        segments, compare = self.work.beam.segments, self.work.order.compare
        if all(segment.section == segments[0].section for segment in segments):
            return [quantity.stretch]
        low, high = quantity.stretch or (S.Zero, self.work.length)
        return [
            (low if compare(low, s.start) > 0 else s.start, high if compare(high, s.end) < 0 else s.end)
            for s in segments
            if compare(s.end, low) > 0 and compare(s.start, high) < 0
        ]

    def _greatest_stress(self, quantity: Quantity) -> Answer:
        work, stresses = self.work, []
        stretches = self.stress_stretches(quantity)
        for stretch in stretches:
            moment = self.greatest(replace(quantity, field=Field.MOMENT, stretch=stretch), final=False)
            if moment.formula is None:
                return replace(moment, quantity=quantity, dimension=FIELD_DIMENSIONS[Field.STRESS])
            segment = work.segment_at(stretch[0] if stretch else S.Zero)
            stress = self.values.stress(quantity, moment.formula, segment, final=not stretches[1:])
            stresses.append(replace(stress, at=moment.at, exact=moment.exact))
        best = stresses[0]
        for other in stresses[1:]:
            sign = work.sign(work.tidy(other.value - best.value))
            if sign is None:
                return self._undecided(quantity, DependsOnSizes(other.value.free_symbols | best.value.free_symbols))
            best = other if sign > 0 else best
        if stresses[1:]:
            assert best.at is not None
            result = line(
                Name("stress", tag="max"), concluded(work, best.value, best.dimension, best.unit)[-1], boxed=True
            )
            place = best.at.lines[0]
            work.record(
                "peak", quantity=quantity, result=result, place=place, at=None, side=None, direction=None, divide=False
            )
            best = replace(best, lines=(result,))
        return best

    def contraflexure(self, quantity: Quantity) -> Answer:
        work = self.work
        survey, pieces = self.survey(Field.MOMENT, quantity.stretch)
        try:
            spots = survey.sign_changes()
        except DependsOnSizes as depends:
            return self._undecided(quantity, depends)
        curve = self.method.derived(Field.MOMENT).curve
        work.record("contraflexure", count=len(spots), numbers=list(survey.pieces) != pieces)
        found = []
        for spot in spots:
            piece, lines = pieces[spot.index], []
            if spot.inside:
                lines = self._zero_lines(self._terms(curve, piece, survey, spot.index), spot)
            else:
                spot = replace(spot, at=piece.end)
            source = self._source(Field.MOMENT, piece)
            work.record(
                "zero",
                start=piece.start,
                end=piece.end,
                source=source,
                lines=lines,
                jump=spot.reason == "jump",
                exact=spot.exact,
            )
            found.append(self._position(quantity, spot))
        if found:
            work.record("zeros", lines=[replace(answer.lines[0], boxed=True) for answer in found])
        return replace(found[0], parts=tuple(found)) if found else Answer(quantity, LENGTH)
