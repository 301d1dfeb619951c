"""The working that finds where a curve turns or crosses zero, and compares the candidates for its greatest value."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from sympy import Add, Expr, S

from ...mechanics.curves import piece_of_notation, piece_of_terms
from ...mechanics.extremes import CriticalPoint, DependsOnSizes, Survey, shape_of
from ...mechanics.landmarks import Landmark
from ...mechanics.numeric import evaluate
from ...mechanics.terms import Term, differentiated, moved
from ...methods.solvers import CurveSolver, PointValue, in_one_line
from ...model.errors import Fault
from ...model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity, Side
from ...model.units import LENGTH
from ...steps.notation import Amount, Line, LineSide, Name, Value, line, names_in
from ...working.results import concluded, field_name, position, scaled, scaled_dimension
from ...working.structure import Structure
from ...working.term_notation import is_long, put_in, written
from ...working.working import Working
from ..answer import Answer
from ..equations import MOST_FACTORED_SYMBOLS, resolved_term
from ..point_values import PointValues
from .steps import (
    Candidate,
    CandidatesStep,
    GreatestStep,
    PeakPlace,
    StationaryStep,
    TurningPointAgainStep,
    TurningPointStep,
    UndecidedStep,
)

# A diagram settles the matter against a peak of less than this share of the greatest.
RIVAL_SHARE = 0.8
# Sagging is always set against hogging, and a span's sag against a tip's rise, unless one is slight.
OPPOSITE_SHARE = 0.3
MOST_RIVALS = 2
MOST_EQUALS = 4
CLOSE = 1e-9


class CurveSearch:
    """A curve is surveyed in symbols if it keeps its shape, else with the given values; `pieces` are in symbols."""

    def __init__(self, solver: CurveSolver, field: Field, stretch: tuple[Expr, Expr] | None) -> None:
        self.solver, self.work, self.field = solver, solver.work, field
        work = self.work
        self.pieces = surveyed = solver.derived(field, shown=False).curve.within(stretch)
        if work.symbols.values and shape_of(surveyed, work.algebra) is None:
            surveyed = [piece.substituted(work.symbols.values, work.algebra) for piece in surveyed]
        self._worked: dict[Landmark, Expr] = {}
        self.in_numbers = surveyed != self.pieces
        self.survey = Survey(surveyed, work.algebra, work.symbols.sampler)

    def show_greatest(
        self, quantity: Quantity, winner: CriticalPoint, sign: int, values: PointValues
    ) -> tuple[CriticalPoint, PointValue]:
        """Record where the greatest value lies. Return it, with the sides of its line unless it had rivals to beat."""
        work, survey = self.work, self.survey
        marks = [m for m in survey.marks if m.value * sign > 0 or (not sign and (m.value or m.reason == "end"))]
        rough = [winner if mark == winner.mark else survey.rough(mark) for mark in dict.fromkeys([*marks, winner.mark])]
        spots = sorted(filter(None, rough), key=lambda spot: spot.index + spot.mark.t)
        live = [spot for spot in spots if spot is winner or survey.value(spot) != 0]
        mirrored = work.symmetric and quantity.stretch is None
        needed = [spot for spot in live if not mirrored or spot is winner or self._share(spot) < 0.5 + 1e-9]
        rivals = self._rivals([spot for spot in needed if spot is not winner], winner)
        worked = [spot for spot in needed if spot is winner or spot in rivals]
        sides = {spot.mark: self._side(spot, quantity, values) for spot in worked}
        work.record(
            GreatestStep(
                quantity=quantity,
                level=any(trace.level for trace in survey.traces),
                turns=any(mark.reason == "stationary" for mark in survey.marks),
                breaks=any(mark.reason in ("jump", "corner") for mark in survey.marks),
                numbers=self.in_numbers,
                peaks=[self._place(spot, sides[spot.mark]) for spot in worked],
            )
        )
        shown, reading = winner, None
        for (index, at), grouped in groupby(worked, lambda spot: (spot.index, self._key_point(spot))):
            group = [s if s is winner or at is not None else survey.exactly(s.mark) for s in grouped]
            mark = group[0].mark
            if at is None:
                reading = self._show_turning_points(index, group, alone=not rivals)
                continue
            if mark.reason == "stationary":
                work.record(StationaryStep(field=self.field, at=at, symmetry=at == work.length / 2 and work.symmetric))
            reading = None if rivals else values.read(self.field, at, sides[mark])
            self._worked[mark] = reading.value if reading else self._rival_value(at, sides[mark], values)
            if group[0] is winner:
                shown = replace(winner, at=at, mark=mark._replace(side=sides[mark]))
        if rivals:
            rows = [self._row(spot, spot is winner) for spot in worked]
            name, half = scaled(work, self.field, field_name(work, self.field)), len(needed) < len(live)
            work.record(
                CandidatesStep(
                    quantity=quantity,
                    name=name,
                    rows=rows,
                    alone=False,
                    mirrored=half,
                    all_worked=True,
                    unlisted=None in rough,
                    short=not any(is_long(row.value.expr) or is_long(row.x.expr) for row in rows),
                )
            )
        return shown, reading or PointValue(self._value(winner), ())

    def show_ordinates(self, values: PointValues) -> None:
        """Record the values that a diagram is drawn from: those at the key points, and its peaks between them."""
        work, survey = self.work, self.survey
        for index, piece in enumerate(self.pieces):
            ends: list[tuple[Expr, Side, float]] = [(piece.start, "right", 0.0), (piece.end, "left", 1.0)]
            turns = [survey.exactly(m) for m in survey.marks if m.inside and m.index_of_piece == index and survey.shape]
            scale = max(abs(mark.value) for mark in survey.marks)
            for at, side, t in ends:
                if t and turns:
                    self._show_turning_points(index, turns, alone=False)
                if abs(survey.traces[index].value(t)) > CLOSE * scale:
                    values.carried(self.field, at, side if values.jumps(self.field, at) else None)
        work.log.pending.clear()

    def _rivals(self, others: Sequence[CriticalPoint], winner: CriticalPoint) -> list[CriticalPoint]:
        """The other peaks that a diagram could not tell from the greatest. Equal ones are only mentioned."""
        marks, size = self.survey.marks, abs(winner.mark.value)

        def is_peak(mark: Landmark) -> bool:
            index = marks.index(mark)
            return all(other.value / mark.value < 1 + CLOSE for other in marks[max(index - 1, 0) : index + 2])

        close = [spot for spot in others if RIVAL_SHARE * size <= abs(spot.mark.value) < size * (1 - CLOSE)]
        opposite = [spot for spot in others if spot.mark.value * winner.mark.value < 0]
        if opposite and self.field in (Field.MOMENT, Field.DEFLECTION):
            chief = max(opposite, key=lambda spot: round(abs(spot.mark.value) / size, 9))
            close += [chief] * (OPPOSITE_SHARE * size <= abs(chief.mark.value) < RIVAL_SHARE * size)
        peaks = {round(abs(spot.mark.value) / size, 9): spot for spot in reversed(close) if is_peak(spot.mark)}
        return [peaks[share] for share in sorted(peaks, reverse=True)[:MOST_RIVALS]]

    def _rival_value(self, at: Expr, side: Side | None, values: PointValues) -> Expr:
        found = self.solver.found_at(self.field, at) if self.field == Field.MOMENT and not side else None
        return values.carried(self.field, at, side) if found is None else found

    def _side(self, spot: CriticalPoint, quantity: Quantity, values: PointValues) -> Side | None:
        at = self._key_point(spot)
        if at is not None and quantity.stretch and at in quantity.stretch and values.jumps(self.field, at):
            return "right" if at == self.pieces[0].start else "left"
        return spot.mark.side

    def _place(self, spot: CriticalPoint, side: Side | None) -> PeakPlace:
        piece = self.pieces[spot.index]
        after = self.survey.traces[spot.index + int(spot.mark.t) :][:1]
        return PeakPlace(
            at=self._key_point(spot),
            side=side,
            reason=spot.mark.reason,
            start=piece.start,
            end=piece.end,
            levels_off=any(trace.level for trace in after),
        )

    def _value(self, spot: CriticalPoint) -> Expr:
        return self._worked[spot.mark] if spot.mark in self._worked else self.survey.value(spot)

    def equals_of(self, winner: CriticalPoint) -> tuple[Expr | None, list[Amount]]:
        """Where a level stretch at the greatest value ends, and the other places at which its size is equalled."""
        survey, size = self.survey, abs(winner.mark.value)
        first = last = winner.index + int(winner.mark.t)
        while last < len(self.pieces) and not winner.mark.inside and survey.traces[last].level:
            if not math.isclose(survey.traces[last].value(0), winner.mark.value, rel_tol=1e-9):
                break
            last += 1
        # Sizes that agree for one set of symbols need not agree for all.
        certain = survey.shape is not None or self.work.symmetric
        later = [
            mark
            for mark in survey.marks
            if certain
            and size
            and math.isclose(abs(mark.value), size, rel_tol=1e-9)
            and mark.index_of_piece + mark.t > max(winner.index + winner.mark.t, last * (last > first))
        ]
        spots = [survey.exactly(mark) if survey.shape else survey.rough(mark) for mark in later[:MOST_EQUALS]]
        places = dict.fromkeys(self.work.symbols.resolved(spot.at) for spot in spots if spot)
        return self.pieces[last - 1].end if last > first else None, [Amount(at, LENGTH, final=True) for at in places]

    def constants(self, index: int) -> list[Line]:
        """With the given values, the reactions and constants in a piece's equation that have not had them yet."""
        work, source = self.work, self.source(index) if self.in_numbers else None
        if source is None:
            return []
        asked = {reaction.name for reaction in work.reactions if work.is_asked(reaction)}
        used = [name for name in work.known.among(dict.fromkeys(names_in(source.sides[-1]))) if name not in asked]
        new = (
            n
            for n in used
            if work.symbols.resolved(work.known[n]) != work.known[n] and work.log.first_time((n, "given"))
        )
        return [line(n, *concluded(work, work.known[n], work.known.dimensions[n], final=False)) for n in new]

    def _share(self, spot: CriticalPoint) -> float:
        return self.survey.traces[spot.index].x(spot.mark.t) / float(
            evaluate(self.work.length, self.work.symbols.typical)
        )

    def _key_point(self, spot: CriticalPoint) -> Expr | None:
        """The lettered point at which a spot lies, if the method can read its value there directly."""
        work, piece = self.work, self.pieces[spot.index]
        if not spot.mark.inside:
            return piece.end if spot.mark.t else piece.start
        central = work.length / 2 in work.letters and abs(self._share(spot) - 0.5) < 1e-9
        return work.length / 2 if central and work.symmetric else None

    def _row(self, spot: CriticalPoint, wins: bool) -> Candidate:
        work, at = self.work, self._key_point(spot)
        decimal = self.survey.shape is not None
        if decimal and spot.mark.inside and spot.at.free_symbols:
            spot = self.survey.exactly(spot.mark)
        return Candidate(
            point=at,
            side=spot.mark.side,
            reason=spot.mark.reason,
            x=Amount(
                work.symbols.resolved(spot.at if at is None else at), LENGTH, final=True, decimal=decimal and at is None
            ),
            value=Amount(
                work.symbols.resolved(self._value(spot)), scaled_dimension(self.field), final=True, decimal=decimal
            ),
            wins=wins,
        )

    def terms(self, index: int) -> list[Term]:
        terms = self.solver.derived(self.field, shown=False).terms_on(self.pieces[index])
        return [resolved_term(self.work, term) for term in terms] if self.in_numbers else terms

    def source(self, index: int) -> Line | None:
        """The line that gives the curve on one of the pieces, if one does."""
        return self.solver.derived(self.field).source_on(self.pieces[index])

    def set_to_zero(self, terms: list[Term]) -> Line:
        work, collected = self.work, moved(terms, S.Zero, self.work.algebra)
        sides: list[LineSide] = [written(terms, live=True), written(collected, live=True)]
        if (
            not any(term.wave is not None or term.size.is_number for term in collected)
            and collected[2:]
            and work.length.free_symbols
        ):
            # In symbols, the factors show the roots.
            formula = piece_of_terms(collected, S.Zero, work.length, work.algebra).expr
            if len(formula.free_symbols) <= MOST_FACTORED_SYMBOLS and not (factored := work.tidy(formula)).is_Add:
                sides[1:] = [Value(factored)] if terms == collected else [*sides[1:], Value(factored)]
        if sides[1:] and all(term.at == 0 and term.size.is_number for term in terms):
            # With no bracket to open, the first side would differ only in its fractions.
            del sides[0]
        return line(0, *sides)

    def root(self, spot: CriticalPoint) -> Line:
        ending = concluded(self.work, spot.at, LENGTH, final=False)
        if _is_multiple(spot.at) and self.work.symbols.resolved(spot.at).free_symbols:
            ending.append(Amount(self.work.symbols.resolved(spot.at), LENGTH, decimal=True))
        return line(Name("x"), *ending)

    def _show_turning_points(self, index: int, spots: list[CriticalPoint], alone: bool) -> PointValue | None:
        """One that is `alone` leaves its value for the closing line."""
        work, field, terms = self.work, self.field, self.terms(index)
        printed = piece_of_notation(
            written(terms, live=True), self.survey.pieces[index].start, self.survey.pieces[index].end, work.algebra
        )
        self._worked |= {spot.mark: spot.value_on(printed) for spot in spots}
        known = [self.solver.found_at(field, spot.at) if field == Field.MOMENT else None for spot in spots]
        if None not in known:
            self._worked |= {spot.mark: value for spot, value in zip(spots, known, strict=True) if value is not None}
        if None not in known or not work.log.first_time((field, *(spot.at for spot in spots))):
            roots = [self.root(spot) for spot in spots]
            work.record(TurningPointAgainStep(field=field, source_roots=roots, alone=alone))
            return None
        gradient, source = self.solver.turning_lines(field, self.pieces[index]) or (None, self.source(index))
        values, reading = [], None
        for spot in spots:
            # A long root would only clutter the substitution.
            filled = (
                [put_in(work, terms, spot.at)]
                if spot.at.is_number or _is_multiple(spot.at)
                else [written(terms, live=True)]
            )
            if alone and not self.in_numbers:
                reading = in_one_line(work, field, self._value(spot), filled)
            else:
                ending = concluded(work, self._value(spot), scaled_dimension(field), final=False)
                values.append(line(scaled(work, field, field_name(work, field)), *filled, *ending))
        work.record(
            TurningPointStep(
                field=field,
                start=self.pieces[index].start,
                end=self.pieces[index].end,
                source=source,
                source_gradient=gradient,
                source_slope=self.solver.gradient_line(field, self.pieces[index]),
                constants=self.constants(index),
                equation=self.set_to_zero(differentiated(terms, work.algebra)),
                roots=[self.root(spot) for spot in spots],
                linear=is_linear(differentiated(terms, work.algebra)),
                exact=all(spot.exact for spot in spots),
                values=values,
            )
        )
        return reading


def _is_multiple(at: Expr) -> bool:
    """Of a single symbol."""
    return bool(at.free_symbols and at.as_independent(*at.free_symbols, as_Add=False)[1].is_Symbol)


def position_answer(work: Structure, quantity: Quantity, spot: CriticalPoint) -> Answer:
    asked = replace(quantity, form=Form.MAX_POSITION) if quantity.form == Form.MAX else quantity
    unit = next((q.unit for q in work.problem.find if q == asked), None)
    place = position(work, spot.at, unit=unit)
    return Answer(asked, LENGTH, work.symbols.resolved(spot.at), spot.at, spot.exact, unit, lines=(place,))


def _left_of_middle(work: Structure, at: Expr) -> tuple[Expr, Expr]:
    """The two sides of at < length/2, with no symbol on both."""
    terms = Add.make_args((work.length / 2 - at).expand())
    lesser = -Add(*(term for term in terms if term.could_extract_minus_sign()))
    size = lesser.as_coeff_Mul()[0] if lesser.free_symbols else 1
    return lesser / size, (Add(*terms) + lesser) / size


def undecided(work: Working, quantity: Quantity, depends: DependsOnSizes) -> Answer:
    """Say, on the sheet and in a warning, what must be given or assumed."""
    symbols = [symbol for symbol in depends.symbols if symbol not in work.stiffness.free_symbols] or depends.symbols
    inner = next((at for at in work.points[1:-1] if work.order.sign(work.length / 2 - at) is None), None)
    loads = [symbol for symbol in symbols if work.symbols.dimensions[symbol].force]
    if len(loads) == 1 < len(symbols) and not work.problem.units.named:
        symbols.remove(loads[0])
    suggestion, mend = None, ""
    if inner is not None and not depends.settled:
        lesser, greater = _left_of_middle(work, inner)
        suggestion = replace(line(lesser, greater), relation="<")
        mend = f", or add a line such as `assume: [{lesser} < {greater}]`"
    work.record(UndecidedStep(quantity=quantity, symbols=symbols, settled=depends.settled, source_order=suggestion))
    cause = "has no short formula in" if depends.settled else "depends on the relative sizes of"
    message = f"`{quantity.text}` {cause} {', '.join(map(str, symbols))}; put values for them under `given`{mend}"
    work.log.warnings.append(Fault(quantity.place, message))
    return Answer(quantity, FIELD_DIMENSIONS[quantity.field] if quantity.field else LENGTH, undecided=tuple(symbols))


def is_linear(terms: Sequence[Term]) -> bool:
    return all(term.power < 2 and term.wave is None for term in terms)
