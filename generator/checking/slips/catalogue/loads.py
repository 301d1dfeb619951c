"""A load misread, and used so from the first line to the last."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import Expr, Rational, S

from ....loads.concentrated import ConcentratedLoad, Couple, PointLoad
from ....loads.distributed import DistributedLoad
from ....loads.load import Load
from ....model.beam import X
from ....model.quantities import Field
from ....model.units import FORCE, INTENSITY, LENGTH, SI
from ....steps.notation import Amount
from ..attempt import mirror_image, times_load
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, answer_by, each_and_all, rules_of

rule = rules_of("loads")

GRAVITY, BOOK_GRAVITY = Rational("9.80665"), Rational("9.81")
MASS_UNITS = {"kgf", "tf", "kg", "tonne"}


def _swap(case: Case, weight: float, load: Load, *new: Load, **facts: object) -> Slip:
    return Slip(weight, case.with_loads({load: new}), {"load": load, **facts})


@rule
def load_left_out(case: Case) -> Iterator[Slip]:
    """Altogether, or from one answer that is found by superposition."""
    loads = [load for load in case.beam.loads if not case.is_own_weight(load)]
    for load in loads if case.beam.loads[1:] else ():
        slip = _swap(case, COMMON * (1.5 if isinstance(load, Couple) else 1), load, candidates=[load])
        yield slip
        for question in case.values_asked(Field.SLOPE, Field.DEFLECTION):
            alone = case.answering(question, partial(answer_by, slip.attempt, question))
            yield Slip(COMMON * 0.7, alone, slip.facts)


@rule
def load_reversed(case: Case) -> Iterator[Slip]:
    """An upward load is far likelier to be taken as downward than the reverse."""
    for load in case.beam.loads if case.beam.loads[1:] else ():
        if not isinstance(load, Couple) and not case.is_own_weight(load):
            yield _swap(case, CLASSIC if case.number(load.size) < 0 else RARE, load, load.reversed(), candidates=[load])


@rule
def couple_reversed(case: Case) -> Iterator[Slip]:
    yield from (_swap(case, CLASSIC, load, load.reversed()) for load in case.beam.loads if isinstance(load, Couple))


@rule
def own_weight_left_out(case: Case) -> Iterator[Slip]:
    if weights := [load for load in case.spread if case.is_own_weight(load)]:
        yield Slip(CLASSIC, case.with_loads(dict.fromkeys(weights, ())))


@rule
def total_as_intensity(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        if load.total is not None or case.is_own_weight(load):
            length = load.end - load.start
            facts = {"total": case.amount(load.size * length, FORCE), "intensity": case.amount(load.size, INTENSITY)}
            yield _swap(
                case, OCCASIONAL if load.total is None else 2 * CLASSIC, load, times_load(load, length), **facts
            )


@rule
def intensity_as_total(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        if load.uniform and load.total is None:
            length = load.end - load.start
            facts = {"total": case.amount(load.size * length, FORCE), "intensity": case.amount(load.size, INTENSITY)}
            yield _swap(case, COMMON * 0.7, load, times_load(load, 1 / length), **facts)


def _masses(case: Case) -> list[Load]:
    """The loads that the problem gives as masses."""

    def is_mass(load: Load) -> bool:
        units = (case.amount(size, dimension).unit for size, dimension in load.data if size is not None)
        weighed = case.is_own_weight(load) and case.structure.beam.gravity != 1
        return weighed or any(name in MASS_UNITS for unit in units if unit for name, _ in unit.factors)

    return list(filter(is_mass, case.beam.loads))


def _is_weight_of_round_mass(size: Expr) -> bool:
    """3.924 kN is 400 kg, exactly."""
    return isinstance(size, Rational) and size != 0 and (10**6 * size / BOOK_GRAVITY).is_Integer is True


def _reweighed(case: Case, weight: float, factor: Expr, loads: list[Load]) -> Iterator[Slip]:
    for chosen in each_and_all(loads):
        attempt = case.with_loads({load: [times_load(load, factor)] for load in chosen})
        # The lines would be in kgf, where the slip does not show.
        facts = {"loads": chosen, "weight": partial(_in_newtons, case, chosen[0])}
        yield Slip(weight if chosen == loads else weight / 3, attempt, facts, lambda: (None, None))


def _in_newtons(case: Case, load: Load) -> Amount:
    return replace(case.amount(load.size, load.dimension), unit=SI.of(load.dimension), final=True)


@rule
def mass_as_force(case: Case) -> Iterator[Slip]:
    """Kilograms as newtons, tonnes as kilonewtons, or kilograms as kilonewtons."""
    yield from _reweighed(case, 2 * CLASSIC, 1 / GRAVITY, _masses(case))
    yield from _reweighed(case, OCCASIONAL, 1000 / GRAVITY, _masses(case))
    if not _masses(case) and str(case.problem.units.force) in ("N", "kN"):
        # The file may give the weight, worked out from a mass in the question.
        weighed = [load for load in case.beam.loads if _is_weight_of_round_mass(case.resolved(load.size))]
        yield from _reweighed(case, CLASSIC, 1 / BOOK_GRAVITY, weighed)
        yield Slip(
            RARE,
            case.with_loads({load: [times_load(load, 1 / GRAVITY)] for load in case.beam.loads}),
            {"loads": [], "weight": None},
        )


@rule
def weight_times_gravity(case: Case) -> Iterator[Slip]:
    if str(case.problem.units.force) in ("N", "kN", "kgf", "tf"):
        weights: list[Load] = [load for load in case.spread if case.is_own_weight(load)]
        likely = _masses(case) or weights
        yield from _reweighed(case, OCCASIONAL if likely else RARE / 2, GRAVITY, likely or list(case.beam.loads))


@rule
def gravity_as_ten(case: Case) -> Iterator[Slip]:
    yield from _reweighed(case, OCCASIONAL, 10 / GRAVITY, _masses(case))


@rule
def spread_load_as_point(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        force = sum((part.value for part in case.writer.resultants(load) if not part.is_couple), S.Zero)
        if case.number(force):
            at = sum((part.value * part.at for part in case.writer.resultants(load)), S.Zero) / force
            yield _swap(case, CLASSIC * 0.8, load, PointLoad(force, at), force=case.amount(force, FORCE))


@rule
def point_load_as_spread(case: Case) -> Iterator[Slip]:
    start, end = case.span
    for load in case.point_loads if len(case.beam.loads) <= 2 else ():
        yield _swap(
            case, RARE, load, DistributedLoad(start, end, load.value / (end - start), load.value / (end - start))
        )


@rule
def part_load_as_full(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        stretches = {(S.Zero, case.length): COMMON * 0.6, case.span: COMMON * 0.6}
        stretches.setdefault((load.start, case.length), OCCASIONAL)
        for (start, end), weight in stretches.items():
            if load.uniform and (case.before(start, load.start) or case.before(load.end, end)):
                yield _swap(case, weight, load, replace(load, start=start, end=end), start=start, end=end)


@rule
def varying_load_as_uniform(case: Case) -> Iterator[Slip]:
    """At its greatest intensity, at its mean, or as the rectangle under a trapezium."""
    for load in case.spread:
        if not load.uniform:
            middle = load.intensity.xreplace({X: (load.start + load.end) / 2})
            least, *_, greatest = sorted((load.first, middle, load.last), key=lambda size: abs(case.number(size)))
            mean = sum((part.value for part in case.writer.resultants(load)), S.Zero) / (load.end - load.start)
            for size, weight in ((greatest, COMMON), (mean, COMMON), (least, OCCASIONAL)):
                if case.number(size):
                    even = DistributedLoad(load.start, load.end, size, size)
                    yield _swap(case, weight, load, even, intensity=case.amount(size, INTENSITY))


@rule
def trapezium_as_triangle(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        if load.kind == "linear" and load.first != 0 and load.last != 0:
            low = min(load.first, load.last, key=lambda size: abs(case.number(size)))
            yield _swap(case, OCCASIONAL, load, replace(load, first=load.first - low, last=load.last - low))
            first, last = (S.Zero if size is low else size for size in (load.first, load.last))
            yield _swap(case, OCCASIONAL, load, DistributedLoad(load.start, load.end, first, last))


@rule
def curved_load_as_triangle(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        if load.formula is not None and (load.first != 0 or load.last != 0):
            yield _swap(case, COMMON, load, replace(load, formula=None))


@rule
def triangle_turned_round(case: Case) -> Iterator[Slip]:
    for load in case.spread:
        if not load.uniform:
            yield _swap(case, COMMON, load, mirror_image(load, load.start + load.end))


@rule
def load_at_midspan(case: Case) -> Iterator[Slip]:
    """As when the formula for a central load is used for any load."""
    start, end = case.span
    inside = [load for load in case.point_loads if case.before(start, load.at) and case.before(load.at, end)]
    for loads in each_and_all(inside) if len(case.forces) == 2 else ():
        attempt = case.with_loads({load: [replace(load, at=(start + end) / 2)] for load in loads})
        yield Slip(CLASSIC * 0.7 if loads == inside else OCCASIONAL, attempt, {"loads": loads})


@rule
def load_at_tip(case: Case) -> Iterator[Slip]:
    if case.wall:
        tip = case.length if case.wall.at == 0 else S.Zero
        for load in case.beam.loads:
            if isinstance(load, ConcentratedLoad) and load.at != tip:
                yield _swap(case, COMMON, load, replace(load, at=tip), tip=tip)


@rule
def load_from_other_end(case: Case) -> Iterator[Slip]:
    """The a and b of a formula, swapped."""
    start, end = case.span
    for load in case.beam.loads if len(case.forces) <= 2 else ():
        inside = not case.before(load.start, start) and not case.before(end, load.end)
        if inside and (load.kind == "uniform" or (load.kind == "point" and load.start not in case.span)):
            weight = COMMON if len(case.beam.loads) == 1 else OCCASIONAL * 0.6
            gap = case.amount(load.start - start, LENGTH)
            yield _swap(case, weight, load, mirror_image(load, start + end), gap=gap, start=start)


@rule
def couple_as_force(case: Case) -> Iterator[Slip]:
    for load in case.beam.loads:
        if isinstance(load, Couple):
            yield _swap(case, OCCASIONAL * 1.5, load, PointLoad(case.size(load.value), load.at))


@rule
def overhang_load_left_out(case: Case) -> Iterator[Slip]:
    start, end = case.span
    changes: dict[Load, list[Load]] = {}
    for load in case.beam.loads:
        if case.before(load.start, start) or case.before(end, load.end):
            low, high = max(load.start, start, key=case.number), min(load.end, end, key=case.number)
            changes[load] = [load.between(low, high, case.structure.algebra)] if case.before(low, high) else []
    if changes:
        yield Slip(COMMON, case.with_loads(changes), {"start": start, "end": end})
