"""The arithmetic of a distribution table, in whole units of its last decimal place, so that its columns add up."""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

# Once every balancing moment is fewer units than this, it is below the figure before the last.
NEGLIGIBLE = 5
MOST_HALVES_TRIED = 30

Entries = dict[int, int]


class TableJoint(NamedTuple):
    """The columns that meet at a pin, with their distribution factors. A `pinned` one is balanced once only."""

    factors: dict[int, Fraction]
    pinned: bool


class Distributed(NamedTuple):
    """Each row's kind and entries. It is `cut_short` if moments were still being carried to joints."""

    rows: list[tuple[str, Entries]]
    totals: list[int]
    cut_short: bool
    halves: int


def distribute(
    fixed: Sequence[int],
    joints: Sequence[TableJoint],
    couples: Sequence[int],
    far: dict[int, int],
    other_way: Collection[int] = (),
) -> Distributed:
    """`couples` are those on the joints, and `far` has the column to which each carries over, if it does.

    An exact half may be rounded either way. Counted in order, those in `other_way` go against the usual.
    """
    rows, totals = [("fixed", dict(enumerate(fixed)))], list(fixed)
    rounding = [0] * len(fixed)
    turning = {column for joint in joints for column in joint.factors}

    halves_met: list[Fraction] = []

    def rounded(size: Fraction, usual: int) -> int:
        if size.denominator != 2:
            return usual
        halves_met.append(size)
        return int(2 * size) - usual if len(halves_met) - 1 in other_way else usual

    def enter(kind: str, entries: Entries) -> Entries:
        entries = {column: size for column, size in entries.items() if size}
        rows.extend([(kind, entries)] * bool(entries))
        for column, size in entries.items():
            totals[column] += size
        return entries

    def balance(pinned: bool) -> Entries:
        entries: Entries = {}
        for joint, couple in zip(joints, couples, strict=True):
            if joint.pinned == pinned:
                excess = couple - sum(totals[column] for column in joint.factors)
                *others, last = joint.factors
                exact = {column: excess * joint.factors[column] for column in others}
                shares = {column: rounded(size, round(size)) for column, size in exact.items()}
                entries |= shares | {last: excess - sum(shares.values())}
        return enter("release" if pinned else "balance", entries)

    def half(column: int, size: int) -> int:
        """Odd sizes round up and down by turns, lest errors build up; the least round down, so that the table ends."""
        if size % 2 == 0:
            return size // 2
        sign = 1 if size > 0 else -1
        excess = -sign if abs(size) < NEGLIGIBLE or rounding[column] * sign > 0 else sign
        rounding[column] += excess
        return rounded(Fraction(size, 2), (size + excess) // 2)

    def halves(entries: Entries) -> Entries:
        return {far[column]: half(column, size) for column, size in entries.items() if column in far}

    enter("carry", halves(balance(pinned=True)))
    while entries := balance(pinned=False):
        carried = halves(entries)
        if max(map(abs, entries.values())) < NEGLIGIBLE:
            enter("carry", {column: size for column, size in carried.items() if column not in turning})
            break
        enter("carry", carried)
    return Distributed(rows, totals, any(far.get(column) in turning for column in _balanced(rows)), len(halves_met))


def nearest(run: Callable[[Collection[int]], Distributed], aims: Sequence[Fraction]) -> Distributed:
    """The table with each half rounded the way that brings its totals nearer to some finer ones."""

    def miss(table: Distributed) -> Fraction:
        return sum(((size - aim) ** 2 for size, aim in zip(table.totals, aims, strict=True)), Fraction(0))

    turned: list[int] = []
    best = run(turned)
    for half in range(min(best.halves, MOST_HALVES_TRIED)):
        if miss(other := run([*turned, half])) < miss(best):
            best, turned = other, [*turned, half]
    return best


def _balanced(rows: Sequence[tuple[str, Entries]]) -> set[int]:
    return {column for kind, entries in rows if kind == "balance" for column in entries}
