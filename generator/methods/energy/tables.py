"""The table of regions, with each one's origin, limits and moments."""

from collections.abc import Sequence

from sympy import Expr, S

from ...steps.notation import Line, Name, line
from ...working.working import Working
from .formulas import Fractions
from .product_integrals import real_fractions, unit_fractions
from .regions import IntegrationRegion, Moment
from .steps import HingeForce, IdleStretch, MomentRow, MomentTable, RegionFacts

# A moment with more terms than this, or more operations on symbols, is too wide for a table's cell.
MOST_TERMS_IN_CELL = 4
MOST_OPERATIONS_IN_CELL = 12
# In terms of numbers, with two for each unit load.
WIDEST_ROW = 9


def _is_wide(moment: Moment) -> bool:
    sizes: list[Expr] = [term.size for term in moment.terms if term.size.free_symbols]
    operations = sum(size.count_ops() for size in sizes)
    return len(moment.terms) > MOST_TERMS_IN_CELL or bool(operations > MOST_OPERATIONS_IN_CELL)


def _width(moment: Moment) -> float:
    """Of its free body and its collected form together."""
    terms = moment.forces + len(moment.terms) + 2 * sum(not load.uniform for load in moment.loads_cut)
    return terms * (1.5 if any(term.size.free_symbols for term in moment.terms) else 1)


def region_facts(moment: Moment, name: Name, fractions: Fractions) -> RegionFacts:
    region = moment.region
    return RegionFacts(
        start=region.start, end=region.end, ratio=region.ratio, name=name, written=moment.written(fractions)
    )


def idle_stretches(
    work: Working, listed: Sequence[IntegrationRegion], unstressed: Sequence[IntegrationRegion], half: bool
) -> list[IdleStretch]:
    """What a table leaves out: the `unstressed` regions, with no real moment, and the gaps, with no unit load's."""
    idle: list[IdleStretch] = []
    reached: Expr = S.Zero
    for region in sorted([*listed, *unstressed], key=lambda region: work.share(region.start)):
        if work.order.compare(reached, region.start):
            idle.append(IdleStretch(start=reached, end=region.start, real=False))
        if region in unstressed:
            start = idle.pop().start if idle and idle[-1].real and idle[-1].end == region.start else region.start
            idle.append(IdleStretch(start=start, end=region.end, real=True))
        reached = region.end
    end = work.length / 2 if half else work.length
    idle += [IdleStretch(start=reached, end=end, real=False)] * bool(work.order.compare(reached, end))
    for stretch in idle:
        within = (h.at for h in work.beam.hinges if work.order.within(h.at, stretch.start, stretch.end))
        stretch.hinge = (max if stretch.start == 0 else min)(within, key=work.share, default=None)
    return idle


def moment_table(work: Working, name: Name, real: Sequence[Moment], units: Sequence[Sequence[Moment]]) -> MomentTable:
    """`units` has a column for each unit load. A real moment with many forces is multiplied out above the table."""
    fractions, shares = real_fractions(real), unit_fractions(moment for column in units for moment in column)
    rows: list[MomentRow] = []
    above: list[Line] = []
    passed: list[HingeForce] = []
    for moment, *others in zip(real, *units, strict=True):
        region, wide, cell = moment.region, _is_wide(moment), moment.line(fractions)
        if not work.log.first_time((name, region.side, region.origin, region.way, tuple(moment.terms))):
            cell = line(cell.sides[-1])
        elif through := moment.through_hinge():
            passed.append(HingeForce(at=region.origin, upward=through[0] > 0, force=through[1]))
            cell = line(cell.sides[-1])
        letters = "".join(work.letters.get(at, "") for at in region.ends)
        named = Name(name.letter, ",".join(filter(None, [name.point, letters if real[1:] else ""])), name.tag)
        if wide or (cell.sides[1:] and _width(moment) + 2 * len(units) > WIDEST_ROW):
            above.append(line(named, *cell.sides))
            cell = line(named if wide else cell.sides[-1])
        cells = [m.line(shares) if m.forces == 2 and len(units) == 1 else line(m.written(shares)) for m in others]
        facts = region_facts(moment, named, fractions)
        rows.append(MomentRow(region=facts, axis=region, real=cell, unit=cells[0], units=cells))
    own = not all(moment.region.in_beam_x for moment in real)
    first, first_own = (bool(new and work.log.first_time(topic)) for new, topic in ((rows, "table"), (own, "own x")))
    kinds = sorted({load.kind for moment in real for load in moment.loads_cut} - {"uniform"})
    varying = [kind for kind in kinds if work.log.first_time(("cut through", kind))]
    return MomentTable(
        name=name, rows=rows, above=above, own=own, first=first, first_own=first_own, varying=varying, passed=passed
    )
