"""Carrying an attempt through to its answers, in floats, since hundreds are tried for each wrong claim."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Rational

from ...mechanics.numeric import Function, Sample, crossings, evaluate, function_of, gradient_of
from ...model.beam import X
from ...model.quantities import ACTIONS, PROPERTIES, Field, Form, Quantity, Side
from ...questions.extremes.maxima import sign_sought
from ...questions.sections.bending import is_flexure
from ...steps.notation import Name
from ...working.results import KINEMATIC
from ...working.structure import Structure
from .attempt import AssumedCondition, Attempt, BalanceTerm, LineTerm, SectionData

GRID = 6
# Shares below which two positions are one, and a coefficient or a value is nothing but rounding.
SAME_PLACE, NEGLIGIBLE = 1e-11, 1e-9
MOST_DESIGN_STEPS = 12


class NoAnswer(ArithmeticError):
    """The attempt comes to nothing, or does not bear on the question."""


class Numbers:
    """Formulas as floats at one sample of the symbols, and the attempts that have been solved there."""

    def __init__(self, structure: Structure, sample: Sample) -> None:
        self.structure, self.sample = structure, sample
        self._sizes: dict[Expr, float] = {}
        self._waves: dict[Expr, tuple[Function, Function]] = {}
        self._solved: dict[Attempt, SolvedAttempt] = {}
        self._alike: dict[tuple[int, ...], SolvedAttempt] = {}
        self._designs: dict[Attempt, SolvedAttempt] = {}
        self.length = self(structure.length)

    def __call__(self, expr: Expr) -> float:
        if isinstance(expr, Rational):
            return int(expr.p) / int(expr.q)
        if expr not in self._sizes:
            self._sizes[expr] = float(evaluate(expr, self.sample))
        return self._sizes[expr]

    def wave(self, expr: Expr) -> tuple[Function, Function]:
        """A function of x, and its derivative."""
        if expr not in self._waves:
            self._waves[expr] = function_of(expr, X, self.sample), gradient_of(expr, X, self.sample)
        return self._waves[expr]

    def solve(self, attempt: Attempt) -> "SolvedAttempt":
        if attempt not in self._solved:
            # Attempts that differ only in how an answer is read share one solution.
            parts = (attempt.beam, attempt.forces, attempt.moments, attempt.lines, attempt.conditions)
            key = tuple(map(id, (*parts, attempt.known, attempt.revision)))
            solved = copy(self._alike[key]) if key in self._alike else SolvedAttempt(attempt, self)
            solved.attempt = attempt
            self._solved[attempt] = self._alike[key] = solved
        return self._solved[attempt]

    def design(self, attempt: Attempt) -> "SolvedAttempt":
        """As `solve`, but with the `solve_for` symbol at the value that this attempt would find for it."""
        unknown = self.structure.problem.solve_for
        if unknown is None or self.structure.problem.also_solved or self.structure.problem.lightest:
            return self.solve(attempt)
        if attempt not in self._designs:
            solved = self._reaching_limit(attempt, self(unknown))
            if attempt.resize:
                solved = self.at(attempt.resize(solved.numbers(unknown))).solve(attempt)
            self._designs[attempt] = solved
        return self._designs[attempt]

    def _reaching_limit(self, attempt: Attempt, start: float) -> "SolvedAttempt":
        """By secants between logarithms, so a power law takes one step."""
        solved, size, before = self.solve(attempt), math.log(start), None
        for _ in range(MOST_DESIGN_STEPS):
            used = max(abs(solved.read(limit.quantity) / solved.numbers(limit.bound)) for limit in attempt.limits)
            if not used:
                break
            if abs(excess := math.log(used)) < NEGLIGIBLE:
                return solved
            step = excess * (before[0] - size) / (excess - before[1]) if before else -0.05
            before, size = (size, excess), size + max(-15.0, min(15.0, step))
            solved = self.at(math.exp(size)).solve(attempt)
        raise NoAnswer

    def at(self, value: float) -> "Numbers":
        """With another value of the `solve_for` symbol."""
        unknown, given = self.structure.symbols.unknown, self.structure.problem.given
        sample = {**self.sample, unknown: Fraction(value)}
        following = {name: evaluate(size, sample) for name, size in given.items() if size.has(unknown)}
        return Numbers(self.structure, sample | following)


class FloatTerm(NamedTuple):
    """`column` is that of the unknown that it multiplies, or 0."""

    column: int
    size: float
    at: float
    start: float
    power: int
    wave: tuple[Function, Function] | None = None

    def value(self, x: float) -> float:
        return self.size * (self.wave[0](x) if self.wave else (x - self.at) ** self.power)


class SolvedAttempt:
    """Its answers have the signs of the sheet. `values` has the unknowns, with deflection upward."""

    def __init__(self, attempt: Attempt, numbers: Numbers) -> None:
        self.attempt, self.numbers, self.length = attempt, numbers, numbers.length
        self._gap, self._reference = SAME_PLACE * self.length, numbers(attempt.beam.reference)
        restraints = attempt.beam.restraints
        self._names = [*(restraint.name for restraint in restraints), *attempt.constants]
        self._columns = {name: column for column, name in enumerate(self._names, 1)}
        # Each unknown as a force times a power of the length, so that their coefficients can be compared.
        powers = [0, *(restraint.is_moment for restraint in restraints), 2, 3, *[2] * len(attempt.beam.hinges)]
        self._scales = [self.length**power for power in powers]
        self._terms: dict[Field, list[FloatTerm]] = {}
        self._curves: dict[Field, list[FloatTerm]] = {}
        self._peaks: dict[tuple[Field, int, float, float], tuple[float, float]] = {}
        rows = list(self._equations())
        self._settle(rows, attempt.known(numbers) if attempt.known else {})
        if attempt.revision:
            self._settle(rows, attempt.revision(self))

    def _equations(self) -> Iterator[list[float]]:
        attempt = self.attempt
        yield self._sum_of(BalanceTerm(size, None, unknown) for size, _, unknown, _ in attempt.forces)
        yield self._sum_of(attempt.moments)
        for hinge in attempt.beam.hinges:
            yield self._row(self._floats(attempt.statics), self.numbers(hinge))
        yield from map(self._condition, attempt.conditions)

    def _sum_of(self, actions: Iterable[BalanceTerm]) -> list[float]:
        row = [0.0] * len(self._scales)
        for size, arm, unknown, _ in actions:
            row[self._column(unknown)] += self.numbers(size) * (1 if arm is None else self.numbers(arm))
        return row

    def _condition(self, condition: AssumedCondition) -> list[float]:
        field, at, restraint, without = condition
        terms = self._line(field)
        if without:
            terms = self._floats(entry for entry in self.attempt.lines[field] if entry.load not in without)
        x, sign = self._own(field, self.numbers(at))
        row = [sign * size for size in self._row(terms, x)]
        if restraint:
            row[0] += self._reference * self.numbers(restraint.settlement)
            if restraint.elastic is not None:
                row[self._column(restraint.name)] += self._reference / self.numbers(restraint.elastic)
        return row

    def _row(self, terms: Iterable[FloatTerm], x: float) -> list[float]:
        row = [0.0] * len(self._scales)
        for term in terms:
            if term.start < max(x - self._gap, self._gap):
                row[term.column] += term.value(x)
        return row

    def _settle(self, rows: Sequence[list[float]], taken: Mapping[Name, float]) -> None:
        """Gauss-Jordan, a row at a time. With some unknowns `taken`, the rows that are then spare are passed over."""
        scales, pivots = self._scales, dict[int, list[float]]()
        for name, value in taken.items():
            column = self._column(name)
            pivots[column] = [-value / scales[column], *(float(n == column) for n in range(1, len(scales)))]
        for row in rows:
            row = [size * scale for size, scale in zip(row, scales, strict=True)]
            floor = NEGLIGIBLE * max(map(abs, row[1:]))
            for column, pivot in pivots.items():
                row = eliminated(row, pivot, column)
            column = max(range(1, len(row)), key=lambda n: abs(row[n]))
            if abs(row[column]) > floor:
                row = [size / row[column] for size in row]
                pivots = {other: eliminated(pivot, row, column) for other, pivot in pivots.items()} | {column: row}
        if len(pivots) < len(self._names):
            raise NoAnswer
        self._sizes = [1.0, *(-pivots[column][0] * scales[column] for column in range(1, len(scales)))]
        self.values = dict(zip(self._names, self._sizes[1:], strict=True))
        self._curves, self._peaks = {}, {}

    def _column(self, name: Name | None) -> int:
        if name is not None and name not in self._columns:
            raise NoAnswer
        return self._columns[name] if name else 0

    def _floats(self, entries: Iterable[LineTerm]) -> list[FloatTerm]:
        number = self.numbers
        return [
            FloatTerm(
                self._column(term.unknown),
                number(term.size) / term.divisor,
                number(term.at),
                number(start),
                term.power,
                None if term.wave is None else number.wave(term.wave),
            )
            for term, start, _, _ in entries
            if term.power >= 0
        ]

    def _line(self, field: Field) -> list[FloatTerm]:
        if field not in self._terms:
            terms = self._floats(self.attempt.lines[field])
            self._terms[field] = self._over_steps(terms, field) if field in KINEMATIC else terms
        return self._terms[field]

    def _over_steps(self, terms: list[FloatTerm], field: Field) -> list[FloatTerm]:
        """Each change of stiffness switches on a share of the bending, from nothing at that point."""
        sections, last = self.attempt.beam.sections, len(self.attempt.beam.restraints)
        shares = [self._reference / self.numbers(section.rigidity) for section in sections]
        if shares == [1]:
            return terms
        result = [term if term.column > last else term._replace(size=term.size * shares[0]) for term in terms]
        slopes = self._floats(self.attempt.lines[Field.SLOPE]) if field == Field.DEFLECTION else []
        for section, (before, after) in zip(sections[1:], pairwise(shares), strict=True):
            at, change = self.numbers(section.start), after - before
            bending = [term for term in terms if term.column <= last]
            result += [term._replace(size=term.size * change, start=max(term.start, at)) for term in bending]
            for power, line in enumerate((bending, slopes)):
                sizes = self._row(line, at)[: last + 1]
                result += [FloatTerm(n, -change * size, at, at, power) for n, size in enumerate(sizes) if size]
        return result

    def _own(self, field: Field, x: float) -> tuple[float, int]:
        """A position as the attempt measures it, and the sign that this gives the field."""
        odd = field in (Field.SHEAR, Field.SLOPE)
        return (self.length - x, -1 if odd else 1) if self.attempt.mirrored else (x, 1)

    def curve(self, field: Field) -> list[FloatTerm]:
        """With the unknowns put in, and as an answer."""
        if field not in self._curves:
            factor = self.numbers.structure.sense / self._reference if field in KINEMATIC else 1
            factor *= self._own(field, 0)[1]
            self._curves[field] = [
                FloatTerm(0, size * self._sizes[column] * factor, at, start, power, wave)
                for column, size, at, start, power, wave in self._line(field)
            ]
        return self._curves[field]

    def reach(self, x: float, side: Side | None = None) -> float:
        """A term counts at this point if it starts before the result, in the attempt's own x."""
        x = self._own(Field.MOMENT, x)[0]
        beyond = side is not None and (side == "right") != self.attempt.mirrored and x < self.length - self._gap
        return x + self._gap if beyond or x < self._gap else x - self._gap

    def value(self, field: Field, x: float, side: Side | None = None) -> float:
        reach, x = self.reach(x, side), self._own(field, x)[0]
        parts = [term.value(x) for term in self.curve(field) if term.start < reach]
        total = sum(parts)
        return total if abs(total) > NEGLIGIBLE**1.3 * sum(map(abs, parts)) else 0.0

    def _pieces(self, field: Field, start: float, end: float) -> Iterator[tuple[list[FloatTerm], list[float]]]:
        """The live terms between each two points where they change, and a grid there, in the attempt's own x."""
        terms = self.curve(field)
        start, end = sorted(self._own(field, x)[0] for x in (start, end))
        for low, high in pairwise(sorted({start, end, *(term.start for term in terms if start < term.start < end)})):
            if high - low > self._gap:
                live = [term for term in terms if term.start < low + self._gap]
                yield live, [low + (high - low) * n / GRID for n in range(GRID + 1)]

    def turning_points(self, field: Field, start: float, end: float) -> list[tuple[float, float]]:
        """Each place where the field may be greatest, from the left, with its value."""
        found = []
        for live, grid in self._pieces(field, start, end):
            powers = [(t.size * t.power, t.at, t.power - 1) for t in live if t.power and not t.wave]
            waves = [(term.size, term.wave[1]) for term in live if term.wave]
            for x in (grid[0], *crossings(_polynomial(powers, waves), grid, 0), grid[-1]):
                found.append((self._own(field, x)[0], sum(term.value(x) for term in live)))
        return found[::-1] if self.attempt.mirrored else found

    def zeros(self, field: Field) -> list[float]:
        """Where the field changes sign, by a jump too."""
        found, before = [], 0.0
        noise = NEGLIGIBLE * abs(self.peak(Quantity("", Form.MAX, field))[1])
        for live, grid in self._pieces(field, 0, self.length):
            waves = [(term.size, term.wave[0]) for term in live if term.wave]
            function = _polynomial([(t.size, t.at, t.power) for t in live if not t.wave], waves)
            clear = [value for value in map(function, grid) if abs(value) > noise]
            found += [grid[0]] if clear and clear[0] * before < 0 else []
            found += crossings(function, grid, noise)
            before = clear[-1] if clear else before
        return sorted(self._own(field, x)[0] for x in found)

    def peak(self, quantity: Quantity, within: tuple[float, float] | None = None) -> tuple[float, float]:
        """The leftmost place of a maximum, and its value."""
        assert quantity.field is not None
        sign = sign_sought(self.numbers.structure, quantity)
        start, end = within or self.stretch_of(quantity)
        if (key := (quantity.field, sign, start, end)) not in self._peaks:
            found = [(x, size) for x, size in self.turning_points(quantity.field, start, end) if size * sign >= 0]
            greatest = max((abs(size) for _, size in found), default=0) * (1 - NEGLIGIBLE)
            self._peaks[key] = next((point for point in found if abs(point[1]) >= greatest), (start, 0.0))
        return self._peaks[key]

    def stretch_of(self, quantity: Quantity) -> tuple[float, float]:
        start, end = map(self.numbers, quantity.stretch) if quantity.stretch else (0.0, self.length)
        return start, end

    def place(self, quantity: Quantity) -> float:
        """Where a value or a maximum is read."""
        return self.peak(quantity)[0] if quantity.at is None else self.numbers(quantity.at)

    def read(self, quantity: Quantity) -> float:
        """The answer to any question that has one value."""
        attempt = self.attempt
        if attempt.shortcut and (value := attempt.shortcut(self, quantity)) is not None:
            return value
        if attempt.cut and attempt.cut.question == quantity:
            row = self._sum_of(attempt.cut.actions)
            return attempt.cut.sign * sum(size * value for size, value in zip(row, self._sizes, strict=True))
        if quantity.field == Field.STRESS and is_flexure(self.numbers.structure, quantity):
            return self._stress(quantity)
        if quantity.field in ACTIONS or quantity.form in PROPERTIES:
            from .section_readings import read_section

            return read_section(self, quantity)
        return self.as_written(quantity)

    def as_written(self, quantity: Quantity) -> float:
        """From the attempt's lines, with no shortcut."""
        structure, field, x = self.numbers.structure, quantity.field, quantity.at
        match quantity.form:
            case Form.REACTION | Form.REACTION_MOMENT if x is not None:
                reaction = structure.reaction_at(x, quantity.form == Form.REACTION_MOMENT)
                return self._sizes[self._column(reaction.name)] if reaction else 0.0
            case Form.VALUE if field and x is not None:
                return self.value(field, self.numbers(x), quantity.side)
            case Form.MAX | Form.MAX_POSITION:
                return self.peak(quantity)[quantity.form == Form.MAX]
            case Form.CONSTANT if field and self.attempt.mirrored:
                return self.value(field, 0) * self._reference
            case Form.CONSTANT:
                return structure.sense * self.values[self.attempt.constants[field == Field.DEFLECTION]]
            case Form.RADIUS:
                return self.numbers(self._section(quantity).rigidity) / self.read(moment_behind(quantity))
            case Form.STIFFNESS if x is not None:
                load = sum(map(self.numbers, structure.applied(Field.SHEAR, x)))
                return abs(load / self.read(Quantity("", Form.VALUE, Field.DEFLECTION, x)))
            case Form.RIGIDITY:
                return self.numbers(self.attempt.beam.sections[0].rigidity)
            case Form.INERTIA if (inertia := self.attempt.beam.sections[0].inertia) is not None:
                return self.numbers(inertia)
            case Form.SYMBOL if quantity.symbol is not None:
                return self.numbers(quantity.symbol)
        raise NoAnswer

    def _section(self, quantity: Quantity) -> SectionData:
        x = self.place(quantity) + (self._gap if quantity.side == "right" else -self._gap)
        first, *others = self.attempt.beam.sections
        return [first, *(section for section in others if self.numbers(section.start) < x)][-1]

    def _per_moment(self, section: SectionData) -> float:
        if section.fibre is None or section.inertia is None:
            raise NoAnswer
        return abs(self.numbers(section.fibre) / self.numbers(section.inertia))

    def _stress(self, quantity: Quantity) -> float:
        moment, sections = moment_behind(quantity), self.attempt.beam.sections
        if quantity.at is not None or len(sections) == 1:
            factor = self._per_moment(sections[0] if quantity.at is None else self._section(quantity))
            return self.read(moment) if quantity.form == Form.MAX_POSITION else abs(self.read(moment)) * factor
        start, end = self.stretch_of(quantity)
        edges = [*(min(max(self.numbers(section.start), start), end) for section in sections), end]
        peaks = ((self.peak(moment, within), part) for part, within in zip(sections, pairwise(edges), strict=True))
        stresses = ((x, abs(size) * self._per_moment(section)) for (x, size), section in peaks)
        return max(stresses, key=lambda stress: stress[1])[quantity.form == Form.MAX]


def moment_behind(quantity: Quantity) -> Quantity:
    """The action from which a stress or a radius is found. Any other question stays as it is."""
    if quantity.form == Form.RADIUS:
        return replace(quantity, form=Form.VALUE, field=Field.MOMENT)
    return quantity.action


def eliminated(row: list[float], pivot: list[float], column: int) -> list[float]:
    factor = row[column]
    return [size - factor * other for size, other in zip(row, pivot, strict=True)] if factor else row


def _polynomial(powers: Sequence[tuple[float, float, int]], waves: Sequence[tuple[float, Function]]) -> Function:
    def function(x: float) -> float:
        total = 0.0
        for size, at, power in powers:
            total += size * (x - at) ** power
        for size, wave in waves:
            total += size * wave(x)
        return total

    return function
