"""Redundant reactions by flexibility coefficients, each found by a unit load on the released beam."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr, Rational, S

from ...mechanics.linear import LinearForm, form_of
from ...model.units import FORCE, LENGTH, MOMENT, NUMBER
from ...steps.notation import Amount, Line, Multiple, Name, Node, Value, line, minus, times, total
from ...steps.step import RecordedStep
from ...working.beam_figures import free_body
from ...working.lettering import lookalikes
from ...working.results import KINEMATIC
from ...working.structure import Reaction
from ...working.term_notation import collected, signed
from ...working.working import Working
from ..elimination import Equation, found, settle
from ..solvers import ReactionSolver
from ..statics.equilibrium import VERTICAL, FreeBody, Mirror
from ..statics.hinged_body import CutBody
from ..statics.redundants import Joint, released_supports
from ..statics.steps import MirroredStep
from .figures import real_figure, unit_figure
from .formulas import Fractions, fractions_for
from .loadings import LoadCase, give, give_value, how_supports_move, moves, real_loading, support_work
from .movements import reactions_used
from .parts import PartBody
from .product_integrals import MOST_WORKED, VirtualWork
from .regions import IntegrationRoute, Moment
from .releases import Group, PrimaryStructure, primary_structure
from .steps import (
    FlexibilityEquationsStep,
    FlexibilityEquationStep,
    HingedReleaseStep,
    NoKinkStep,
    PlainReactionsStep,
    PlannedUnitRedundantStep,
    ReleasedLoadsStep,
    ReleasedMomentStep,
    ReleaseRedundantsStep,
    UnitMomentStep,
    UnitRedundantStep,
    WrittenIntegrals,
)
from .tables import idle_stretches, moment_table

# A table has room for so many unit loads' moments, and the coefficients of only so many are worked in full.
MOST_COLUMNS = 3


def coefficient_name(moved: int, cause: int) -> Name:
    joint = "," if max(moved, cause) > 9 else ""
    return Name("f" if cause else "delta", f"{moved}{joint}{cause}")


def _moment_name(work: Working) -> Name:
    """Of the released beam under the loads. M_0 is a common name for an applied couple."""
    return Name("moment", tag="loads") if "M0" in lookalikes(work.problem) else Name("moment", "0")


class UndrawnBody(FreeBody):
    def show(self, indeterminate: bool = False) -> None:
        self.work.record(PlainReactionsStep(picture=free_body(self.work), moments=False, indeterminate=False))


class Flexibility(ReactionSolver):
    def find_reactions(self) -> None:
        work = self.work
        plain = not work.beam.hinges and not any(r.is_moment or work.is_asked(r) for r in work.reactions)
        if plain and not work.degree and work.questions and all(q.field in KINEMATIC for q in work.questions):
            UndrawnBody(work).solve_determinate()
        else:
            super().find_reactions()

    def find_redundants(self) -> None:
        work, release = self.work, primary_structure(self.work)
        mirror: Mirror = {
            twin.name: (group[twin], first.name)
            for group in release.groups
            for first, *others in [group]
            for twin in others
        }
        FreeBody(work).show(indeterminate=True)
        step = ReleaseRedundantsStep(
            reactions=len(work.reactions),
            hinges=len(work.beam.hinges),
            names=[redundant.name for redundant in release.redundants],
            supports=released_supports(work, release.released),
            moves=how_supports_move(release.kept),
            equal=[line(name, signed(sign, twin)) for name, (sign, twin) in mirror.items()],
        )
        if release.joints:
            simple = all(
                len(part.reactions) == 2 and not any(r.is_moment for r in part.reactions) for part in release.beam.parts
            )
            step = HingedReleaseStep(**step.facts, joints=release.joints, released=release.released, simple=simple)
        stated = work.record(step)
        coefficients = Coefficients(work, release, _under_loads(work, release))
        work.log.use(stated, *coefficients.record())
        work.record(FlexibilityEquationsStep(count=len(release.groups)))
        numbers = range(1, len(release.groups) + 1)
        settle(work, [_compatibility(work, release.groups, number, coefficients.values) for number in numbers])
        if release.joints:
            if lines := [
                found(work, name, s * work.known[twin], signed(s, twin)) for name, (s, twin) in mirror.items()
            ]:
                work.record(MirroredStep(lines=lines))
            CutBody(work, release.joints).find_rest()
        elif release.half:
            FreeBody(work).find_remaining(_resolve_mirrored(FreeBody(work), release.kept, mirror) or None)


def _resolve_mirrored(statics: FreeBody, kept: Sequence[Reaction], mirror: Mirror) -> Mirror:
    """Two supports that mirror each other share what the rest leave. Return the pairs, with that one added."""
    if len(kept) == 2 and kept[0].at != kept[1].at:
        mirror = mirror | {kept[1].name: (1, kept[0].name)}
        statics.write(VERTICAL, mirror)
    return mirror


def _under_loads(work: Working, release: PrimaryStructure) -> LoadCase:
    """A cantilever is cut from its free end, and so needs no reactions."""
    unsolved = release.beam.under_loads(S.Zero)
    needed = len({r.at for r in release.kept}) > 1 or any(r.elastic is not None for r in release.kept)
    renamed = {reaction: replace(reaction, name=replace(reaction.name, tag="0")) for reaction in unsolved.reactions}
    names = {old: new.name for old, new in renamed.items() if needed and work.loads}
    picture = real_figure(work, unsolved, (), "released-beam") if work.loads else None
    work.record(ReleasedLoadsStep(picture=picture, moment=_moment_name(work), names=list(names.values())))
    if not names:
        return unsolved
    work.known.dimensions |= {name: MOMENT if old.is_moment else FORCE for old, name in names.items()}
    if release.joints:
        for part in release.beam.parts:
            PartBody(release.beam, part, [renamed[reaction] for reaction in part.reactions]).solve()
        return real_loading(work, names, unsolved)
    primary = list(renamed.values())
    statics = FreeBody(work, primary)
    if release.half and (mirror := _resolve_mirrored(statics, primary, {})):
        statics.find_remaining(mirror)
    statics.solve()
    return real_loading(work, names)


class Coefficients:
    """How far the loads, which are case 0, and each unit redundant move each redundant's point."""

    def __init__(self, work: Working, release: PrimaryStructure, real: LoadCase) -> None:
        self._work, self._release, self._cases = work, release, [real, *release.units]
        route = IntegrationRoute(work, real, release.units, release.half)
        self._moments = [route.moments(case) for case in self._cases]
        self._plain = not release.half and not release.joints and all(region.in_beam_x for region in route.regions)
        self._shown = reactions_used(work, (m for own in self._moments for m in own), release.units, release.half)
        if release.joints:
            springs = (r for r in real.reactions if r.elastic is not None)
            self._shown = list(dict.fromkeys([*(r for m in self._moments[0] for r in m.reactions), *springs]))
        self.values: dict[tuple[int, int], Expr] = {}

    def record(self) -> list[RecordedStep]:
        steps: list[RecordedStep] = []
        work, real = self._work, self._cases[0]
        for moment in self._moments[0]:
            moment.link()
        real.link(work, self._shown)
        if self._plain and work.loads and all(moment.region.side == "left" for moment in self._moments[0]):
            steps.append(work.record(ReleasedMomentStep(lines=list(map(_stated, self._moments[0])))))
        for number in range(1, len(self._cases)):
            work.log.use(*steps)
            steps.append(work.record(self._unit_redundant(number)))
        return steps

    def _unit_redundant(self, number: int) -> UnitRedundantStep:
        work, release, real = self._work, self._release, self._cases[0]
        # The first of every few redundants has the figures and the table of them all.
        shared = range(number, min(number + MOST_COLUMNS, len(self._cases))) if number % MOST_COLUMNS == 1 else ()
        columns = [self._moments[n] for n in (0, *(shared or [number]))]
        if release.joints:
            # Most of a hinged beam stays straight, so each table has its own few regions, with their real moments.
            rows = [row for row in zip(*columns, strict=True) if any(moment.terms for moment in row[1:])]
            columns = [[row[n] for row in rows] for n in range(len(columns))]
        table = moment_table(work, _moment_name(work), columns[0], columns[1:])
        table.above = table.above if number == 1 or (release.joints and shared) else []
        if number == 1:
            table.idle = idle_stretches(work, [moment.region for moment in columns[0]], [], release.half)
        pictures = [unit_figure(work, release.kept, self._cases[n], self._shown) for n in shared or [number]]
        # The author's released beam, like a hinged one, is drawn on its supports.
        arrows = () if release.joints or work.problem.redundants else self._shown
        worked = number <= MOST_COLUMNS and (number == 1 or len(table.rows) <= MOST_WORKED)
        sums = [self._coefficient(number, cause, worked) for cause in range(number + 1)]
        kind = UnitMomentStep if release.joints else UnitRedundantStep if self._plain else PlannedUnitRedundantStep
        return kind(
            number=number,
            redundant=next(iter(release.groups[number - 1])),
            groups=[list(release.groups[n - 1]) for n in shared],
            half=release.half,
            real_picture=real_figure(work, real, arrows, "released-beam") if work.loads and number == 1 else None,
            picture=pictures[0],
            pictures=pictures,
            rows=table.rows,
            moments=table,
            integrals=WrittenIntegrals(count=len(table.rows) * (number + 1), full=[]),
            complete=worked,
            moving=any(map(moves, self._cases[number].reactions)),
            lines=[each for lines in sums for each in lines],
        )

    def _coefficient(self, number: int, cause: int, worked: bool) -> list[Line]:
        work, groups = self._work, self._release.groups
        supports = support_work(work, self._cases[number], self._cases[cause], settles=not cause)
        done = VirtualWork(work, self._moments[cause], self._moments[number], supports, 1 + self._release.half)
        apart_entirely = bool(self._release.joints) and not done.integrals and not supports
        if apart_entirely and cause:
            return []
        self.values[number, cause] = self.values[cause, number] = done.value
        dimension = MOMENT**2 * LENGTH
        for case in (number, cause):
            dimension /= work.known.dimensions[next(iter(groups[case - 1])).name] if case else NUMBER
        apart, sides = ([], []) if apart_entirely else done.written(worked)
        name = times(work.stiffness, coefficient_name(number, cause))
        if done.value.is_Rational and fractions_for([done.value]).keeps(done.value):
            # The compatibility equation has it as a fraction.
            sides.append(Value(done.value, quoted=True))
        return [*apart, line(name, *sides, Amount(done.value, dimension))]


def _stated(moment: Moment) -> Line:
    return line(
        Name("moment", "0"), *moment.line(Fractions.NONE).sides, stretch=(moment.region.start, moment.region.end)
    )


def _clearing(form: LinearForm) -> int:
    """What makes whole numbers of simple fractions."""
    numbers = [size for size in form.values() if isinstance(size, Rational)]
    fractions = fractions_for(numbers)
    if len(numbers) < len(form) or not any(map(fractions.keeps, numbers)):
        return 1
    return math.lcm(*(number.q for number in numbers if fractions.keeps(number)))


def _exactly(form: LinearForm) -> Node:
    """With the constant as a fraction, if its coefficients are."""
    unknowns = collected({name: size for name, size in form.items() if name})
    constant = form.get(None, S.Zero)
    quoted = bool(constant.is_Rational) and fractions_for(form.values()).keeps(constant)
    return total([unknowns, Value(constant, quoted)])


def _compatibility(
    work: Working, groups: Sequence[Group], number: int, coefficients: Mapping[tuple[int, int], Expr]
) -> Equation:
    """A pair's coefficients are the sum of its two movements. Redundants that bend no region in common have none."""
    redundant, *_ = group = groups[number - 1]
    names = [None, *(next(iter(each)).name for each in groups)]
    causes = [(cause, name) for cause, name in enumerate(names) if (number, cause) in coefficients]
    parts = [(name, coefficients[number, cause]) for cause, name in causes]
    movements: list[Node] = [times(coefficient_name(number, cause), name or 1) for cause, name in causes]
    target = times(
        len(group), total(map(minus, [] if isinstance(redundant, Joint) else give(redundant, redundant.name)))
    )
    lines = [line(total(movements), target)] * (len(groups) <= MOST_COLUMNS)
    if isinstance(redundant, Reaction) and moves(redundant):
        lines.append(line(_exactly(form_of(parts, work.algebra)), times(work.curvature.rigidity, target)))
        parts.append((None, len(group) * give_value(work, redundant, S.Zero)))
        parts.append((redundant.name, len(group) * give_value(work, redundant, S.One, settles=False)))
    form = form_of(parts, work.algebra)
    lines.append(line(_exactly(form), 0))
    if len(form) == 2 and None in form and (scale := _clearing(form)) > 1:
        form = {name: size * scale for name, size in form.items()}
        lines.append(line(Multiple(form[redundant.name], redundant.name), -form[None]))
    if isinstance(redundant, Joint):
        work.record(NoKinkStep(at=redundant.at, lines=lines))
    else:
        work.record(FlexibilityEquationStep(redundant=redundant, lines=lines))
    return Equation(form, lines[-1])
