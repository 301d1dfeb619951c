"""Redundant reactions by flexibility coefficients, each found by a unit load on the released beam."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.curves import piece_of_terms
from ...mechanics.linear import form_of
from ...model.units import LENGTH, MOMENT, NUMBER, Dimension
from ...steps.notation import Amount, Line, Name, Node, line, minus, times, total
from ...steps.pictures import Figure
from ...working import beam_figures
from ...working.structure import Reaction
from ...working.term_notation import collected, with_known, written
from ...working.working import Working
from ..elimination import Equation, settle
from ..solvers import ReactionSolver
from ..statics import cuts
from ..statics.equilibrium import FreeBody
from ..statics.redundants import redundants, released_supports
from .product_integrals import ProductIntegral, shown
from .steps import (
    FlexibilityEquationsStep,
    FlexibilityEquationStep,
    ReleasedLoadsStep,
    ReleasedMomentStep,
    ReleaseRedundantsStep,
    UnitRedundantStep,
)
from .virtual_work import (
    MomentRegion,
    UnitLoading,
    give,
    give_value,
    how_supports_move,
    part_at,
    support_work,
    unit_figure,
    unit_loading,
)

# Beyond these, a table would be too wide, and a sum too long, to be of use.
MOST_COLUMNS = 4
MOST_TERMS_ADDED = 8


@dataclass(frozen=True)
class LoadCase:
    """The released beam under the real loads, which is case 0, or under one unit redundant of dimension `load`."""

    regions: list[MomentRegion]
    reactions: Mapping[Reaction, Expr]
    load: Dimension


def coefficient_name(moved: int, cause: int) -> Name:
    joint = "," if max(moved, cause) > 9 else ""
    return Name("f" if cause else "delta", f"{moved}{joint}{cause}")


class Flexibility(ReactionSolver):
    def find_redundants(self) -> None:
        _find_redundants(self.work, redundants(self.work))


def _find_redundants(work: Working, released: Sequence[Reaction]) -> None:
    FreeBody(work).show(indeterminate=True)
    work.record(
        ReleaseRedundantsStep(
            reactions=len(work.reactions),
            hinges=len(work.beam.hinges),
            names=[reaction.name for reaction in released],
            supports=released_supports(work, released),
            moves=how_supports_move(work, released),
        )
    )
    first = len(work.log.steps) - 1
    cases = [_under_loads(work, released)]
    coefficients: dict[tuple[int, int], Expr] = {}
    for number, redundant in enumerate(released, 1):
        work.log.use(*work.log.steps[first:])
        unit = unit_loading(work, released, redundant.at, redundant.is_moment, 1, part_at(work, redundant.at, "left"))
        regions = [
            MomentRegion(work, unit.moment(work, *ends), Name("m", str(number))) for ends in pairwise(work.points)
        ]
        cases.append(LoadCase(regions, unit.reactions, work.known.dimensions[redundant.name]))
        for cause, value in enumerate(_coefficients(work, released, unit, cases)):
            coefficients[number, cause] = coefficients[cause, number] = value
    work.log.use(*work.log.steps[first:])
    work.record(FlexibilityEquationsStep(count=len(released)))
    settle(work, [_compatibility(work, released, number, coefficients) for number in range(1, len(released) + 1)])


def _under_loads(work: Working, released: Sequence[Reaction]) -> LoadCase:
    kept = [reaction for reaction in work.reactions if reaction not in released]
    primary = [replace(reaction, name=replace(reaction.name, tag="0")) for reaction in kept]
    work.known.dimensions |= {new.name: work.known.dimensions[old.name] for old, new in zip(kept, primary, strict=True)}
    needed = bool(work.loads) and any(r.at != work.length or r.elastic is not None for r in kept)
    supports = released_supports(work, released)
    picture = Figure("released-beam", lambda: beam_figures.sketch(work, work.loads, supports))
    work.record(ReleasedLoadsStep(picture=picture if work.loads else None, names=[r.name for r in primary] * needed))
    if needed:
        FreeBody(work, primary).solve()
    cuts.use_resultants(work, work.points[-2])
    regions = []
    stretches: dict[tuple[Node, Node], list[Expr]] = {}
    for start, end in pairwise(work.points):
        terms = with_known(work, cuts.terms_left_of(work, start, primary)) if work.loads else []
        regions.append(MomentRegion(work, piece_of_terms(terms, start, end, work.algebra), Name("moment", "0")))
        stretches.setdefault((written(terms, live=True), regions[-1].written), []).extend((start, end))
    if work.loads:
        lines = [
            line(Name("moment", "0"), *sides, stretch=(ends[0], ends[-1]) if len(stretches) > 1 else None)
            for sides, ends in stretches.items()
        ]
        work.record(ReleasedMomentStep(lines=lines))
    forces = {old: work.known.get(new.name, S.Zero) for old, new in zip(kept, primary, strict=True)}
    return LoadCase(regions, forces, NUMBER)


def _coefficients(work: Working, released: Sequence[Reaction], unit: UnitLoading, cases: list[LoadCase]) -> list[Expr]:
    """How far each case so far moves the last redundant's point."""
    number, own = len(cases) - 1, cases[-1]
    columns = [
        [
            ProductIntegral(region, mine.moment, mine.name)
            for region, mine in zip(case.regions, own.regions, strict=True)
        ]
        for case in cases
    ]
    lines: list[Line] = []
    values, moving = [], False
    for cause, case in enumerate(cases):
        integrals = [overlap.value for overlap in columns[cause]]
        nodes, sizes = support_work(work, unit, case.reactions, settles=not cause)
        parts = [size for size in (*integrals, *sizes) if size != 0]
        values.append(work.algebra.total(parts))
        moving |= bool(nodes)
        sides = [total([*integrals, *nodes])] * bool(nodes) + [total(parts)] * (len(parts) <= MOST_TERMS_ADDED)
        dimension = MOMENT**2 * LENGTH / own.load / case.load
        name = times(work.stiffness, coefficient_name(number, cause))
        lines.append(line(name, *sides, Amount(values[-1], dimension)))
    work.record(
        UnitRedundantStep(
            number=number,
            redundant=released[number - 1],
            picture=unit_figure(work, released, unit),
            rows=[region.row(unit) for region in cases[0].regions],
            integrals=shown(work, "flexibility", columns if number <= MOST_COLUMNS else columns[:1]),
            complete=number <= MOST_COLUMNS,
            moving=moving,
            lines=lines,
        )
    )
    return values


def _compatibility(
    work: Working, released: Sequence[Reaction], number: int, coefficients: Mapping[tuple[int, int], Expr]
) -> Equation:
    redundant = released[number - 1]
    names = [None, *(reaction.name for reaction in released)]
    parts = [(name, coefficients[number, cause]) for cause, name in enumerate(names)]
    movements: list[Node] = [times(coefficient_name(number, cause), name or 1) for cause, name in enumerate(names)]
    target = total(map(minus, give(redundant, redundant.name)))
    lines = [line(total(movements), target)] * (len(released) <= MOST_COLUMNS)
    if give(redundant, redundant.name):
        lines.append(line(collected(form_of(parts, work.algebra)), times(work.curvature.rigidity, target)))
        parts.append((None, give_value(work, redundant, S.Zero)))
        parts.append((redundant.name, give_value(work, redundant, S.One, settles=False)))
    form = form_of(parts, work.algebra)
    lines.append(line(collected(form), 0))
    work.record(FlexibilityEquationStep(redundant=redundant, lines=lines))
    return Equation(form, lines[-1])
