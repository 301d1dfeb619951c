"""Hardy Cross's moment distribution: lock the joints, then release and balance them until nothing is left over."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial

from sympy import Add, Expr, Rational, S

from ...mechanics.numeric import evaluate
from ...model.units import MOMENT, NUMBER
from ...steps.notation import Amount, Line, Value, group, line, node, over, times, total
from ..coverage import Feature, NotCovered
from ..method import Method
from .distribution import Distributed, TableJoint, distribute, nearest
from .load_table import length_letter
from .span_by_span import CONTINUOUS_LACKS, SpanBySpan
from .spans import SpanEnd
from .steps import (
    DistributionFactorsStep,
    DistributionRow,
    DistributionStep,
    DistributionTable,
    JointCouple,
    JointFactors,
    LevelWallsStep,
)
from .writing import factor, noted, put

MOST_TABLES = 3
MOST_COLUMNS = 7
LARGEST_DENOMINATOR = 500
# Figures beyond those of an answer: in the smallest result, and at most in the largest entry.
GUARD_FIGURES, MOST_GUARD_FIGURES = 1, 3
# The guard figure goes if every moment reads the same, and no result moves by more parts in 10^digits than this.
CLOSE_ENOUGH = Fraction(3, 2)
# A table whose largest entry is outside these powers of ten is in multiples of a power of a thousand.
PLAIN_POWERS = range(-2, 5)


def _multiples(value: Expr) -> dict[Expr, Fraction]:
    """As a number for each product of symbols."""
    parts: dict[Expr, Fraction] = defaultdict(Fraction)
    for term in Add.make_args(value) if value != 0 else ():
        number, unit = term.as_independent(*term.free_symbols, as_Add=False) if term.free_symbols else (term, S.One)
        parts[unit] += evaluate(number, {})
    return parts


def _power(size: Fraction) -> int:
    return math.floor(math.log10(abs(size.numerator)) - math.log10(size.denominator) + 1e-12)


def _reads_alike(rough: Fraction, fine: Fraction, digits: int) -> bool:
    if not fine:
        return not rough
    place = Fraction(10) ** (_power(fine) + 1 - digits)
    return round(rough / place) == round(fine / place)


def _decimal(units: int, places: int) -> Decimal:
    return Decimal(f"{units}e{-places}")


class MomentDistribution(SpanBySpan):
    """A column for each end, and a table for each product of symbols among the moments."""

    smooth = False

    def find_moments(self) -> None:
        work, beam, ends = self.work, self.beam, self.beam.worked
        self.table.look_up([end for end in ends if not end.span.overhang], self.turn, settlement=True)
        joints = self._joints()
        fixed = [work.known[beam.moment(end)] if end.span.overhang else self.table.value(end) for end in ends]
        starting = [_multiples(value) for value in fixed]
        couples = {at: _multiples(beam.turn * beam.couples[at]) for at in joints}
        units = list(dict.fromkeys(unit for parts in (*starting, *couples.values()) for unit in parts))
        if len(units) > MOST_TABLES:
            raise NotCovered(Feature.UNLIKE_SYMBOLS)
        tables, runs, sums = [], [], [list[Expr]() for _ in ends]
        for unit in units:
            own, applied = [parts[unit] for parts in starting], {at: parts[unit] for at, parts in couples.items()}
            scale = math.lcm(*(size.denominator for size in (*own, *applied.values())))
            if unit.free_symbols and scale <= LARGEST_DENOMINATOR:
                # In multiples of wL^2/12, say, the table starts from whole numbers.
                own, applied = [size * scale for size in own], {at: size * scale for at, size in applied.items()}
                unit /= scale
            run, places = self._carry_out(own, joints, applied, unit)
            runs.append(run)
            tables.append(self._laid_out(run, places, joints, applied, unit))
            for column, size in enumerate(run.totals):
                sums[column].append(size * Rational(10) ** -places * unit)
        moved = {column for run in runs for _, entries in run.rows[1:] for column in entries}
        totals = {end: sums[n] if n in moved else [fixed[n]] for n, end in enumerate(ends)}
        walls = [end for n, end in enumerate(ends) if self.bends and n in moved and beam.is_held(end.at)]
        lines = [self._total(end, totals[end]) for end in beam.open_ends if end not in walls]
        work.record(
            DistributionStep(
                ends=[(end.at, end.far.at) for end in ends],
                tables=tables,
                released=[at for at, joint in joints.items() if joint.pinned],
                mirrored=any(beam.is_central(end.span) for end in ends),
                cycles=max((sum(kind == "balance" for kind, _ in run.rows) for run in runs), default=0),
                cut_short=any(run.cut_short for run in runs),
                lines=lines,
            )
        )
        if walls:
            work.log.use(work.log.steps[-1])
            work.record(LevelWallsStep(lines=[self._level_wall(end) for end in walls]))

    def _joints(self) -> dict[Expr, TableJoint]:
        """Record the stiffnesses and the distribution factors."""
        work, beam, free = self.work, self.beam, self.beam.free_joints
        joints, shown = {}, list[JointFactors]()
        for at in dict.fromkeys(end.at for end in beam.worked if not beam.is_held(end.at)):
            ends = beam.joints[at]
            shares: list[Expr] = [S(int(not end.span.overhang)) for end in ends]
            if at in free:
                sizes = [work.tidy(self._stiffness(end) * end.span.ratio / end.span.length) for end in ends]
                shares = [work.tidy(size / (sizes[0] + sizes[1])) for size in sizes]
                if any(share.free_symbols for share in shares):
                    raise NotCovered(Feature.UNLIKE_SYMBOLS)
                numbers = [size.as_coeff_Mul()[0] if size.free_symbols else size for size in sizes]
                plain = all(_power(evaluate(number, {})) in PLAIN_POWERS for number in numbers)
                # A stiffness that recurs as a decimal stays a fraction, and its factor is worked from whole numbers.
                common = math.lcm(*(int(number.as_numer_denom()[1]) for number in numbers if number.is_Rational))
                thirds = common < LARGEST_DENOMINATOR and 10**9 % common > 0
                numbers = [number * common for number in numbers] if thirds else numbers
                stiffnesses, factors = [], []
                for end, size, number, share in zip(ends, sizes, numbers, shares, strict=True):
                    rigidity = work.tidy(end.span.ratio * work.stiffness)
                    above = times(self._stiffness(end), rigidity if end.span.ratio == 1 else factor(rigidity))
                    written = size * work.stiffness
                    forms = [Value(written, quoted=True), over(written * common, common)] if thirds else [node(written)]
                    result = forms * plain
                    stiffnesses.append(line(beam.name("K", end), over(above, end.span.length), *result))
                    named = over(beam.name("K", end), total(beam.name("K", each) for each in ends))
                    portion = over(number, numbers[0] + numbers[1]) if plain else named
                    factors.append(line(beam.name("DF", end), portion, Amount(share, NUMBER, decimal=True)))
                shown.append(JointFactors(at=at, stiffnesses=stiffnesses, factors=factors))
            own = {self._columns[end]: evaluate(share, {}) for end, share in zip(ends, shares, strict=True)}
            joints[at] = TableJoint(dict(sorted(own.items(), key=lambda part: part[1] != 0)), at not in free)
        if shown:
            turning = [end for at in free for end in beam.joints[at]]
            work.log.use(
                work.record(
                    DistributionFactorsStep(
                        length=length_letter(beam),
                        pinned=any(beam.is_pinned(end.far) for end in turning),
                        central=any(beam.is_central(end.span) for end in turning),
                        joints=shown,
                    )
                )
            )
        return joints

    @cached_property
    def _columns(self) -> dict[SpanEnd, int]:
        return {end: column for column, end in enumerate(self.beam.worked)}

    def _stiffness(self, end: SpanEnd) -> int:
        """In EI/L."""
        return 2 if self.beam.is_central(end.span) else 3 if self.beam.is_pinned(end.far) else 4

    def _carry_out(
        self, fixed: Sequence[Fraction], joints: dict[Expr, TableJoint], couples: dict[Expr, Fraction], unit: Expr
    ) -> tuple[Distributed, int]:
        """To as many decimal places as the smallest result needs; a first, finer run shows how small that is."""
        columns, digits = self._columns, self.work.problem.style.digits
        far = {
            column: columns[end.far]
            for end, column in columns.items()
            if end.far in columns and not self.beam.is_pinned(end.far)
        }

        def run(places: int, other_way: Collection[int] = ()) -> Distributed:
            scale = Fraction(10) ** places
            moments, applied = ([round(size * scale) for size in sizes] for sizes in (fixed, couples.values()))
            return distribute(moments, list(joints.values()), applied, far, other_way)

        def results(table: Distributed, places: int) -> list[Fraction]:
            return list(self._results([size / Fraction(10) ** places for size in table.totals], unit))

        largest = _power(max(map(abs, (*fixed, *couples.values()))) or Fraction(1))
        most = digits + MOST_GUARD_FIGURES - 1 - largest
        finest = run(most)
        fine = results(finest, most)
        smallest = min(map(_power, filter(None, fine)), default=largest)
        places = min(digits + GUARD_FIGURES - 1 - min(smallest, largest), most)
        # Slopes and deflections are differences of these moments, and cannot spare the guard figure.
        if not self.bends and largest + places > 1:
            aims = [Fraction(size, 10 ** (most - places + 1)) for size in finest.totals]
            short = nearest(partial(run, places - 1), aims)
            pairs = list(zip(results(short, places - 1), fine, strict=True))
            close = all(abs(rough - true) <= CLOSE_ENOUGH * abs(true) / 10**digits for rough, true in pairs)
            if close and all(_reads_alike(*pair, digits) for pair in pairs[: len(self.beam.open_ends)]):
                return short, places - 1
        return run(places), places

    def _results(self, moments: Sequence[Fraction], unit: Expr) -> Iterator[Fraction]:
        """The end moments, and the reactions at the outer supports times their spans, where these are small."""
        yield from (moments[self._columns[end]] for end in self.beam.open_ends)
        for end in (self.beam.spans[0].ends[0], self.beam.spans[-1].ends[1]):
            if end in self._columns and end.far in self._columns:
                simple = _multiples(self.work.tidy(self.statics.simple_share(end) * end.span.length / unit))[S.One]
                yield simple - self.beam.turn * end.way * sum(moments[self._columns[e]] for e in end.span.ends)

    def _laid_out(
        self, run: Distributed, places: int, joints: dict[Expr, TableJoint], couples: dict[Expr, Fraction], unit: Expr
    ) -> DistributionTable:
        columns = range(len(run.totals))
        figures = max(len(str(abs(size))) for _, entries in run.rows for size in entries.values())
        power = figures - 1 - places
        shift = 0 if power in PLAIN_POWERS and places >= 0 else power // 3 * 3
        shift += 3 * (places + shift < 0)
        shares = {column: share for joint in joints.values() for column, share in joint.factors.items()}
        factors = [_decimal(round(shares.get(n, 0) * 10**figures), figures).normalize() for n in columns]
        rows = [DistributionRow(kind="factor", cells=factors)]
        for kind, entries in (*run.rows, ("total", dict(enumerate(run.totals)))):
            cells = [
                _decimal(entries[n], (places + shift) * bool(entries[n])) if n in entries else None for n in columns
            ]
            rows.append(DistributionRow(kind=kind, cells=cells))
        applied = [
            JointCouple(at=at, size=_decimal(round(size * Fraction(10) ** places), places + shift))
            for at, size in couples.items()
            if size
        ]
        return DistributionTable(unit=unit * Rational(10) ** shift, rows=rows, couples=applied, blocks=self._blocks())

    def _blocks(self) -> list[list[int]]:
        """Of about equal width, with each joint's columns together."""
        count = len(self._columns)
        blocks: list[list[int]] = [[]]
        width = count if count <= MOST_COLUMNS else math.ceil(count / math.ceil(count / (MOST_COLUMNS - 1))) + 1
        for ends in self.beam.joints.values():
            own = [self._columns[end] for end in ends if end in self._columns]
            if len(blocks[-1]) + len(own) > width:
                blocks.append([])
            blocks[-1] += own
        return blocks

    def _total(self, end: SpanEnd, parts: Sequence[Expr]) -> Line:
        """Past a couple, rounding must not leave the joint out of balance."""
        work, beam = self.work, self.beam
        if end.way > 0 and not beam.is_held(end.at) and beam.couples[end.at] != 0:
            return self.statics.past_joint(end)
        other = beam.across(end)
        if other and end.way > 0 and not beam.is_held(end.at):
            parts = [-work.known[beam.moment(other)]]
        return noted(work, beam.moment(end), MOMENT, work.algebra.total(parts))

    def _level_wall(self, end: SpanEnd) -> Line:
        """Its fixed-end moment, and half of all the change at the far end, without the table's rounding."""
        work, table, far = self.work, self.table, self.beam.moment(end.far)
        value = table.value(end) + (work.known[far] - table.value(end.far)) / 2
        change = total([put(work, far), -table.value(end.far)])
        filled = total([table.value(end), times(over(1, 2), group(change))])
        return noted(work, self.beam.moment(end), MOMENT, work.tidy(value), filled)


LACKS = CONTINUOUS_LACKS | {
    Feature.UNLIKE_SYMBOLS: "its table needs numbers for the distribution factors, and moments that are multiples of "
    f"at most {MOST_TABLES} formulas; put values under `given`, or use `method: slope-deflection`"
}
METHOD = Method(
    "moment-distribution",
    "moment_distribution",
    MomentDistribution,
    MomentDistribution,
    LACKS,
    iterates=True,
    by_spans=True,
)
