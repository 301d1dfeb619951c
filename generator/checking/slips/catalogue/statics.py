"""Slips in taking moments: for the reactions, or about a cut for the bending moment there."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import permutations
from typing import NamedTuple, cast

from sympy import Expr, S

from ....loads.load import Load, Resultant
from ....model.quantities import Field, Form, Quantity
from ....model.units import FORCE, LENGTH
from ....steps.notation import Amount, Name
from ..attempt import Attempt, BalanceTerm, Cut
from ..quick_solver import SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, answer_by, each_and_all, rules_of

rule = rules_of("statics", carried=True)

TRIANGLES = ("rising", "falling")


@dataclass(frozen=True)
class PivotedBody:
    """The whole beam, or one side of a cut. `share` is that of the students who take moments so."""

    attempt: Attempt
    pivot: Expr
    share: float

    @property
    def actions(self) -> tuple[BalanceTerm, ...]:
        return self.attempt.cut.actions if self.attempt.cut else self.attempt.moments

    def edited(self, edits: Mapping[BalanceTerm, BalanceTerm]) -> Attempt:
        """A force that is misjudged is so in the sum of forces too."""
        attempt, actions = self.attempt, tuple(edits.get(action, action) for action in self.actions)
        if attempt.cut:
            return replace(attempt, cut=attempt.cut._replace(actions=actions))
        sized = {old: new for old, new in edits.items() if new.arm == old.arm}
        return replace(attempt, moments=actions, forces=tuple(sized.get(force, force) for force in attempt.forces))


class Lever(NamedTuple):
    """For the wording: a force and its arm about the pivot, as they are and as they were used."""

    load: Load
    force: Amount
    used_force: Amount
    arm: Amount
    used_arm: Amount
    pivot: Expr
    others_alike: bool


@lru_cache(maxsize=1)
def free_bodies(case: Case) -> list[PivotedBody]:
    bodies = []
    if case.wall:
        # From the wall, so that its moment is carried along the beam.
        bodies.append(
            PivotedBody(case.right(case.wall.at, case.plain and case.wall.at == case.length), case.wall.at, 1.0)
        )
    else:
        share = 0.25 if case.structure.degree else 0.6
        bodies += [
            PivotedBody(case.right(at, False), at, share * part) for at, part in zip(case.span, (1, 0.7), strict=True)
        ]
    for question in case.values_asked(Field.MOMENT):
        if (at := case.place(question)) is not None:
            bodies += [_side_of(case, question, at, sign) for sign in (1, -1)]
    return [body for body in bodies if body.actions]


def _side_of(case: Case, question: Quantity, at: Expr, sign: int) -> PivotedBody:
    """The piece to the left of a cut, or with a sign of -1 to its right."""
    side = "right" if at == 0 else "left" if at == case.length else question.side or "left"

    def holds(place: Expr) -> bool:
        return (case.before(place, at) or (side == "right" and not case.before(at, place))) == (sign > 0)

    loads = []
    for load in case.beam.loads:
        if case.before(load.start, at) and case.before(at, load.end):
            start, end = (load.start, at) if sign > 0 else (at, load.end)
            loads.append(load.between(start, end, case.structure.algebra))
        elif holds((load.start + load.end) / 2):
            loads.append(load)
    restraints = [restraint for restraint in case.beam.restraints if holds(restraint.at)]
    actions = case.writer.actions(loads, restraints, at)
    share = 0.7 if not restraints else 0.1 if case.wall else 0.5 if sign > 0 else 0.25
    return PivotedBody(replace(case.truth, cut=Cut(question, actions, actions, sign)), at, share if loads else 0.05)


Change = Callable[[BalanceTerm, Resultant, Expr], BalanceTerm | None]


def _misused(case: Case, weight: float, change: Change, throughout: float = 0.5, cuts: bool = True) -> Iterator[Slip]:
    """Each load in turn, and with `throughout` of the weight all of them. `change` is given the pivot too."""
    for body in free_bodies(case):
        changes = ((old, change(old, old.resultant, body.pivot)) for old in body.actions if old.resultant)
        edits = {old: new for old, new in changes if new and new != old and (cuts or not body.attempt.cut)}
        for chosen in map(dict, each_and_all(list(edits.items()))):
            old, new = next(iter(chosen.items()))
            share = throughout if len(chosen) > 1 else len(edits) ** -0.5
            lever = partial(_lever, case, old, new, body.pivot, len(chosen) > 1)
            yield Slip(weight * body.share * share, body.edited(chosen), {"lever": lever})


def _lever(case: Case, old: BalanceTerm, new: BalanceTerm, pivot: Expr, others_alike: bool) -> Lever:
    assert old.resultant is not None
    force, used_force = (case.amount(action.size, FORCE) for action in (old, new))
    arm, used_arm = (case.amount(S.Zero if action.arm is None else action.arm, LENGTH) for action in (old, new))
    return Lever(old.resultant.load, force, used_force, arm, used_arm, pivot, others_alike)


def _resized(*shapes: str, size: Callable[[Resultant], Expr]) -> Change:
    return lambda action, part, _: action._replace(size=size(part)) if part.shape in shapes else None


def _moved(*shapes: str, to: Callable[[Resultant], Expr]) -> Change:
    return lambda action, part, pivot: action._replace(arm=to(part) - pivot) if part.shape in shapes else None


@rule
def intensity_as_resultant(case: Case) -> Iterator[Slip]:
    def size(part: Resultant) -> Expr:
        return cast(Expr, part.value / (part.load.end - part.load.start))

    yield from _misused(case, CLASSIC, _resized("rectangle", size=size))
    yield from _misused(case, OCCASIONAL, _resized(*TRIANGLES, size=size))


@rule
def resultant_over_wrong_length(case: Case) -> Iterator[Slip]:
    for length in {case.length, case.span[1] - case.span[0]}:
        yield from _misused(case, OCCASIONAL, _resized("rectangle", size=partial(_spread_over, length)), cuts=False)


def _spread_over(length: Expr, part: Resultant) -> Expr:
    return cast(Expr, part.height * length)


@rule
def triangle_not_halved(case: Case) -> Iterator[Slip]:
    yield from _misused(case, CLASSIC, _resized(*TRIANGLES, size=lambda part: 2 * part.value))


@rule
def rectangle_halved(case: Case) -> Iterator[Slip]:
    yield from _misused(case, RARE, _resized("rectangle", size=lambda part: part.value / 2))


@rule
def centroid_at_wrong_third(case: Case) -> Iterator[Slip]:
    mirrored = _moved(*TRIANGLES, to=lambda part: part.load.start + part.load.end - part.at)
    yield from _misused(case, 1.5 * CLASSIC, mirrored)


@rule
def centroid_at_middle(case: Case) -> Iterator[Slip]:
    yield from _misused(case, CLASSIC, _moved(*TRIANGLES, "formula", to=lambda p: (p.load.start + p.load.end) / 2))


@rule
def resultant_at_end_of_load(case: Case) -> Iterator[Slip]:
    for pick, weight in ((max, COMMON), (min, OCCASIONAL)):

        def change(action: BalanceTerm, part: Resultant, pivot: Expr, far: bool = pick is max) -> BalanceTerm | None:
            arms = sorted((part.load.start - pivot, part.load.end - pivot), key=lambda arm: abs(case.number(arm)))
            return action._replace(arm=arms[far]) if part.shape == "rectangle" and arms[far] != 0 else None

        yield from _misused(case, weight, change)


@rule
def resultant_at_midspan(case: Case) -> Iterator[Slip]:
    for middle in {case.length / 2, (case.span[0] + case.span[1]) / 2}:
        yield from _misused(case, OCCASIONAL * 1.5, _moved("rectangle", to=partial(_always, middle)), cuts=False)


def _always(place: Expr, _: Resultant) -> Expr:
    return place


@rule
def arm_from_start_of_load(case: Case) -> Iterator[Slip]:
    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        edge = part.load.start if case.before(pivot, part.at) else part.load.end
        return None if part.shape == "concentrated" or part.is_couple else action._replace(arm=part.at - edge)

    yield from _misused(case, CLASSIC, change)


@rule
def arm_from_end_of_beam(case: Case) -> Iterator[Slip]:
    """The x of a load, or its distance from the right end, where moments are taken about an inner point."""

    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        if action.arm is None or pivot in (S.Zero, case.length):
            return None
        return action._replace(arm=part.at - case.length if pivot == case.span[1] else part.at)

    yield from _misused(case, COMMON, change, throughout=1.5, cuts=False)


@rule
def arm_from_wrong_point(case: Case) -> Iterator[Slip]:
    """From the other support, or from the far end of the free body."""

    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        if action.arm is None or case.number(action.arm) == 0:
            return None
        other = case.span[case.before(pivot, part.at)]
        arm = case.size(part.at - other) * (1 if case.before(pivot, part.at) else -1)
        return action._replace(arm=arm) if arm != 0 else None

    yield from _misused(case, COMMON * 0.8, change, throughout=0.7)


@rule
def arm_from_previous_load(case: Case) -> Iterator[Slip]:
    """One dimension of a chain, where the sum of them belongs."""

    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        low, high = sorted((pivot, part.at), key=case.number)
        between = [at for at in case.structure.points if case.before(low, at) and case.before(at, high)]
        if part.shape != "concentrated" or part.is_couple or not between:
            return None
        return action._replace(arm=part.at - between[-1 if low is pivot else 0])

    yield from _misused(case, OCCASIONAL, change, cuts=False)


@rule
def arm_left_out(case: Case) -> Iterator[Slip]:
    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        if action.arm is None or action.arm == 0:
            return None
        return action._replace(size=action.size if case.before(pivot, part.at) else -action.size, arm=None)

    yield from _misused(case, OCCASIONAL * 0.7, change, throughout=0.2)


@rule
def moment_in_wrong_sense(case: Case) -> Iterator[Slip]:
    """Most often that of a load on an overhang."""

    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        behind = case.before(part.at, pivot) if pivot == case.span[0] else case.before(pivot, part.at)
        return action._replace(arm=-action.arm) if action.arm is not None and behind else None

    yield from _misused(case, CLASSIC, change, cuts=False)


@rule
def couple_times_distance(case: Case) -> Iterator[Slip]:
    def change(action: BalanceTerm, part: Resultant, pivot: Expr) -> BalanceTerm | None:
        return action._replace(arm=case.size(part.at - pivot)) if part.is_couple and part.at != pivot else None

    yield from _misused(case, CLASSIC, change)


def _whole_beam(case: Case) -> list[PivotedBody]:
    return [body for body in free_bodies(case) if not body.attempt.cut]


@rule
def couple_in_force_sum(case: Case) -> Iterator[Slip]:
    for body in _whole_beam(case):
        for size, arm, _, part in body.actions:
            for signed in (size, -size) if part and arm is None else ():
                attempt = replace(body.attempt, forces=(*body.attempt.forces, BalanceTerm(signed, S.Zero, None, part)))
                yield Slip(OCCASIONAL * 1.5 * body.share, attempt, {"load": part and part.load})


@rule
def load_left_out_of_moments(case: Case) -> Iterator[Slip]:
    for body in _whole_beam(case):
        for load in case.beam.loads if case.beam.loads[1:] else ():
            kept = tuple(
                a for a in body.actions if not (a.resultant and a.resultant.load == load and a.arm is not None)
            )
            yield Slip(OCCASIONAL * body.share, replace(body.attempt, moments=kept), {"load": load, "at": body.pivot})


@rule
def load_left_out_of_forces(case: Case) -> Iterator[Slip]:
    for body in _whole_beam(case):
        for load in case.beam.loads if case.beam.loads[1:] else ():
            kept = tuple(a for a in body.attempt.forces if not (a.resultant and a.resultant.load == load))
            yield Slip(OCCASIONAL * 0.7 * body.share, replace(body.attempt, forces=kept), {"load": load})


@rule
def reaction_arm_as_length(case: Case) -> Iterator[Slip]:
    """The length of the beam, or the reaction's x, in place of the span."""
    for body in _whole_beam(case) if len(case.forces) == 2 else ():
        for action, force in zip(body.actions, case.beam.restraints, strict=False):
            if action.arm is not None and action.arm != 0:
                sign = 1 if case.before(body.pivot, force.at) else -1
                for arm in {case.length, force.at if sign > 0 else case.length - force.at} - {sign * action.arm}:
                    attempt = body.edited({action: action._replace(arm=sign * arm)})
                    lengths = {"arm": case.amount(action.arm, LENGTH), "used": case.amount(arm, LENGTH)}
                    yield Slip(CLASSIC * body.share, attempt, {"name": force.name, "pivot": body.pivot, **lengths})


@rule
def load_shared_equally(case: Case) -> Iterator[Slip]:
    def halves(solved: SolvedAttempt) -> dict[Name, float]:
        names = [force.name for force in case.forces]
        return dict.fromkeys(names, sum(solved.values[name] for name in names) / len(names))

    if case.forces[1:]:
        yield Slip(COMMON if len(case.forces) == 2 else COMMON * 0.7, replace(case.truth, revision=halves))


@rule
def reactions_swapped(case: Case) -> Iterator[Slip]:
    """Moments about one support give the reaction at the other."""
    for pair in (case.forces, case.walls):
        if len(pair) == 2:
            first, second = pair
            form = Form.REACTION_MOMENT if first.is_moment else Form.REACTION
            asked, other = (Quantity("", form, at=restraint.at) for restraint in pair)
            asked, other = (other, asked) if other in case.claimed and asked not in case.claimed else (asked, other)
            revision = partial(_swapped, first.name, second.name, -1 if first.is_moment else 1)
            facts = {"asked": asked, "other": other, "direct": asked in case.claimed}
            attempt = replace(case.truth, revision=revision)
            yield Slip(CLASSIC * 0.7 if facts["direct"] else COMMON * 0.7, attempt, facts)
            for asked, other in permutations(Quantity("", form, at=restraint.at) for restraint in pair):
                # Written down the wrong way round, though rightly used.
                if asked in case.claimed:
                    alone = case.answering(asked, partial(answer_by, attempt, asked))
                    yield Slip(COMMON * 0.6, alone, {"asked": asked, "other": other, "direct": True})


def _swapped(first: Name, second: Name, sign: int, solved: SolvedAttempt) -> dict[Name, float]:
    return {first: sign * solved.values[second], second: sign * solved.values[first]}


@rule
def reaction_left_out_of_forces(case: Case) -> Iterator[Slip]:
    """The other reaction is forgotten, or added to the loads."""
    for body in _whole_beam(case) if len(case.forces) == 2 else ():
        other = next((force.name for force in case.forces if force.at != body.pivot), None)
        for size in (S.Zero, S.One):
            forces = tuple(a._replace(size=size) if a.unknown == other else a for a in body.attempt.forces)
            yield Slip(RARE * body.share, replace(body.attempt, forces=forces), {"name": other, "added": size == 1})
