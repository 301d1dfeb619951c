"""Slips in writing the bending moment, which are then integrated faithfully."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from sympy import Expr, Rational, S

from ....loads.concentrated import Couple
from ....loads.load import Load
from ....mechanics.terms import Term
from ....model.quantities import Field
from ....steps.notation import Name
from ..attempt import LineTerm
from ..quick_solver import Numbers
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, each_and_all, rules_of

rule = rules_of("moment_equation", carried=True)

# What a term becomes. Returning the term itself leaves it alone.
Edit = Callable[[LineTerm], Iterable[LineTerm]]


def _edited(
    case: Case, weight: float, chosen: Callable[[LineTerm], bool], edit: Edit, shear: bool = True, **facts: object
) -> Iterator[Slip]:
    """With x from either end. Unless `shear`, the shear force is found apart from the moment, and rightly."""
    for attempt, share in case.origins:
        terms = attempt.lines[Field.MOMENT]
        if any(map(chosen, terms)):
            edited = (new for old in terms for new in (edit(old) if chosen(old) else [old]))
            yield Slip(weight * share, case.writer.from_moment(attempt, edited, shear), facts)


def _for_loads(
    case: Case,
    weight: float,
    loads: Iterable[Load],
    edit: Edit,
    only: Callable[[LineTerm], bool] = lambda _: True,
    shear: bool = True,
    **facts: object,
) -> Iterator[Slip]:
    """Each load in turn, and then all of them."""
    loads = list(loads)
    for group in each_and_all(loads):

        def chosen(entry: LineTerm, group: list[Load] = group) -> bool:
            return entry.load in group and only(entry)

        share = 0.4 if group[1:] else len(loads) ** -0.5
        yield from _edited(case, weight * share, chosen, edit, shear, loads=group, **facts)


def _dropped(_: LineTerm) -> list[LineTerm]:
    return []


def _times(factor: Expr | int) -> Edit:
    return lambda entry: [entry.changed(entry.term.scaled(factor))]


def _raised(by: int, divisor: int | None = None) -> Edit:
    return lambda e: [e.changed(e.term._replace(power=e.term.power + by, divisor=divisor or e.term.divisor))]


def _of_kind(case: Case, *kinds: str) -> list[Load]:
    return [load for load in case.beam.loads if load.kind in kinds]


def _is_closing(entry: LineTerm) -> bool:
    return entry.closing


@rule
def load_not_cancelled(case: Case) -> Iterator[Slip]:
    yield from _for_loads(case, 1.3 * CLASSIC, case.spread, _dropped, _is_closing)


@rule
def load_half_cancelled(case: Case) -> Iterator[Slip]:
    """A triangle that stops needs two terms to cancel it."""
    for power in (2, 3):

        def only(entry: LineTerm, power: int = power) -> bool:
            return entry.closing and entry.term.power == power

        yield from _for_loads(case, COMMON * 0.7, _of_kind(case, "linear"), _dropped, only)


@rule
def cancelling_load_reversed(case: Case) -> Iterator[Slip]:
    yield from _for_loads(case, OCCASIONAL * 1.5, case.spread, _times(-1), _is_closing)


@rule
def load_started_at_origin(case: Case) -> Iterator[Slip]:
    def edit(entry: LineTerm) -> list[LineTerm]:
        return [LineTerm(entry.term._replace(at=S.Zero), S.Zero, entry.load)]

    loads = _of_kind(case, "uniform")
    yield from _for_loads(case, OCCASIONAL * 1.5, loads, edit, lambda entry: not entry.closing and entry.start != 0)


@rule
def half_left_out(case: Case) -> Iterator[Slip]:
    loads = _of_kind(case, "uniform")
    yield from _for_loads(case, CLASSIC, loads, _times(2), shear=False)
    stopping = [load for load in loads if load.end != case.length]
    yield from _for_loads(case, RARE, stopping, _times(2), lambda entry: not entry.closing, shear=False)


@rule
def uniform_load_power(case: Case) -> Iterator[Slip]:
    """The resultant with no arm, with or without its half; or a cube."""
    for weight, edit in ((COMMON, _raised(-1, 1)), (COMMON * 0.7, _raised(-1)), (RARE, _raised(1))):
        yield from _for_loads(case, weight, _of_kind(case, "uniform"), edit, shear=False)


@rule
def triangle_factor(case: Case) -> Iterator[Slip]:
    """The 1/6 of a triangle, as 1/3, 1/2 or 1/4."""
    for weight, factor in ((COMMON * 1.3, 2), (COMMON * 0.7, 3), (OCCASIONAL * 1.5, Rational(3, 2))):
        loads, below = _of_kind(case, "linear"), int(6 / factor)
        yield from _for_loads(case, weight, loads, _times(factor), lambda e: e.term.power == 3, False, below=below)


@rule
def peak_intensity_at_cut(case: Case) -> Iterator[Slip]:
    """A triangle's height at the cut is taken as its greatest, or that greatest is taken for its gradient."""
    for load in _of_kind(case, "linear"):
        length = load.end - load.start

        def level(entry: LineTerm, length: Expr = length) -> list[LineTerm]:
            return [entry.changed(entry.term._replace(size=entry.term.size * length, power=2))]

        for weight, edit in ((OCCASIONAL * 1.5, _times(length)), (COMMON, level)):
            for slip in _for_loads(case, weight, [load], edit, lambda entry: entry.term.power == 3):
                yield slip
                if case.structure.degree:
                    # The redundants may have come from a table, and be right.
                    yield replace(slip, attempt=replace(slip.attempt, known=partial(_true_reactions, case)))


def _true_reactions(case: Case, numbers: Numbers) -> dict[Name, float]:
    values = numbers.solve(case.truth).values
    return {restraint.name: values[restraint.name] for restraint in case.beam.restraints}


@rule
def point_load_power(case: Case) -> Iterator[Slip]:
    for weight, edit in ((OCCASIONAL * 0.7, _raised(-1)), (RARE, _raised(1)), (RARE, _raised(1, 2))):
        yield from _for_loads(case, weight, case.point_loads, edit, shear=False)


@rule
def arm_as_x(case: Case) -> Iterator[Slip]:
    """Px for P(x - a)."""

    def edit(entry: LineTerm) -> list[LineTerm]:
        return [entry.changed(entry.term._replace(at=S.Zero))]

    yield from _for_loads(case, OCCASIONAL * 1.5, case.point_loads, edit, lambda entry: entry.start != 0, False)


@rule
def reaction_arm_as_x(case: Case) -> Iterator[Slip]:
    for force in case.forces:

        def chosen(entry: LineTerm, name: object = force.name) -> bool:
            return entry.term.unknown == name and entry.start != 0

        def edit(entry: LineTerm) -> list[LineTerm]:
            return [entry.changed(entry.term._replace(at=S.Zero))]

        weight = COMMON * 1.3 if force is case.forces[0] else RARE
        yield from _edited(case, weight, chosen, edit, False, name=force.name, at=force.at)


@rule
def couple_with_arm(case: Case) -> Iterator[Slip]:
    yield from _for_loads(case, CLASSIC * 0.8, _of_kind(case, "couple"), _raised(1), shear=False)


@rule
def couple_along_whole_beam(case: Case) -> Iterator[Slip]:
    def edit(entry: LineTerm) -> list[LineTerm]:
        return [LineTerm(Term(entry.term.size, S.Zero, 0), S.Zero, entry.load)]

    yield from _for_loads(case, OCCASIONAL * 1.5, _of_kind(case, "couple"), edit, lambda entry: entry.start != 0)


@rule
def load_term_left_out(case: Case) -> Iterator[Slip]:
    for load in case.beam.loads:
        yield from _for_loads(case, CLASSIC * 0.8 if isinstance(load, Couple) else COMMON * 0.8, [load], _dropped)


@rule
def load_term_sign(case: Case) -> Iterator[Slip]:
    for load in case.beam.loads:
        yield from _for_loads(case, CLASSIC * 0.8 if isinstance(load, Couple) else RARE * 2, [load], _times(-1))


def _for_reactions(case: Case, is_moment: bool, weight: float, edit: Edit) -> Iterator[Slip]:
    for restraint in case.walls if is_moment else case.forces:

        def chosen(entry: LineTerm, name: object = restraint.name) -> bool:
            return entry.term.unknown == name

        at_end = not is_moment and restraint.at in (S.Zero, case.length)
        yield from _edited(case, weight / 4 if at_end else weight, chosen, edit, name=restraint.name, at=restraint.at)


@rule
def wall_moment_left_out(case: Case) -> Iterator[Slip]:
    yield from _for_reactions(case, True, CLASSIC, _dropped)


@rule
def wall_moment_sign(case: Case) -> Iterator[Slip]:
    yield from _for_reactions(case, True, COMMON * 1.3, _times(-1))


@rule
def reaction_term_left_out(case: Case) -> Iterator[Slip]:
    yield from _for_reactions(case, False, COMMON * 1.3, _dropped)


@rule
def reaction_term_sign(case: Case) -> Iterator[Slip]:
    yield from _for_reactions(case, False, OCCASIONAL, _times(-1))


@rule
def round_brackets(case: Case) -> Iterator[Slip]:
    """One expression for the whole beam, with every term alive everywhere."""
    yield from _edited(case, COMMON, lambda entry: entry.start != 0, lambda entry: [entry._replace(start=S.Zero)])


@rule
def bracket_at_wrong_place(case: Case) -> Iterator[Slip]:
    """Measured from the other end, or opened at the middle or the end of a uniform load."""
    for load in case.beam.loads:
        length = load.end - load.start
        moves = [(length / 2, OCCASIONAL), (length, RARE * 2)] if load.kind == "uniform" else []
        for move, weight in moves or [(case.length - 2 * load.start, RARE * 2)] * (length == 0):
            at = load.start + move
            terms = [
                LineTerm(entry.term._replace(at=at), at, load) if entry.load == load and not entry.closing else entry
                for entry in case.base.lines[Field.MOMENT]
            ]
            yield Slip(weight, case.writer.from_moment(case.base, terms, shear_too=True), {"load": load, "at": at})
