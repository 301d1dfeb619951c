"""The loading of each member, split into standard cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...mechanics.linear import LinearForm, form_of
from ...mechanics.terms import at_point, definite, split_formula, wave_terms
from ...model.beam import X
from ...model.quantities import Field
from ...steps.notation import Integral, Name, Node, Value, group, over, times, total
from ...working.structure import Structure
from ...working.term_notation import collected, moment_of, signed
from ..elimination import reduced
from .members import Body, Member, ReleasedBeam
from .table import PROFILES, LoadShape, MemberKind
from .table_formulas import parsed


@dataclass(frozen=True)
class MemberLoad:
    """A downward force or intensity, or a clockwise couple, which may depend on the redundants.

    `cause` is load, redundant, overhang, step or hinge. One that another member passes on is the sum of its `shares`.
    A load that follows a formula has its `curve`. A `partial` one is one of several that make up a load, from
    which it may be `removed`.
    """

    shape: LoadShape
    at: Expr
    size: LinearForm
    cause: str = "load"
    shares: tuple[Node, ...] = ()
    curve: DistributedLoad | None = None
    partial: bool = False
    removed: bool = False


@dataclass(frozen=True, eq=False)
class StandardCase:
    """An action on a member, with distances measured from `origin`. A distributed one runs from there to `at`.

    `size` is the action's times `sign`, so that it reads as positive.
    """

    member: Member
    origin: Expr
    action: MemberLoad
    sign: int
    size: LinearForm

    @property
    def direction(self) -> int:
        return 1 if self.origin == self.member.start else -1

    @property
    def length(self) -> Expr:
        return cast(Expr, self.member.end - self.member.start)

    def distance(self, at: Expr) -> Expr:
        return cast(Expr, self.direction * (at - self.origin))


@dataclass(frozen=True)
class SplitLoad:
    """The cases that make up one load on one member. `part` is as much of a distributed `load` as lies on it."""

    cases: list[StandardCase]
    load: DistributedLoad | None = None
    part: DistributedLoad | None = None


def positive(work: Structure, size: LinearForm) -> tuple[int, LinearForm]:
    """The sign of a size's first unknown, or else its own, and the size without it."""
    sign = work.symbols.typical_sign(size[max(size, key=lambda name: name is not None)]) or 1
    return sign, {name: sign * part for name, part in size.items()}


def intensity_at(work: Structure, load: DistributedLoad, at: Expr) -> Expr:
    """On the straight line through its two ends."""
    return work.tidy(load.first + (load.last - load.first) * (at - load.start) / (load.end - load.start))


class Loading:
    def __init__(self, released: ReleasedBeam) -> None:
        self.released, self.work = released, released.work
        self._actions: dict[Member, list[MemberLoad]] = {member: [] for member in released.members}
        self._spread: dict[Member, list[tuple[DistributedLoad, DistributedLoad]]] = {m: [] for m in released.members}
        self._place_loads()
        self._place_redundants()
        for body in reversed(released.bodies):
            self._pass_through_hinges(body)
        self.splits = {member: list(self._splits(body, member)) for body in released.bodies for member in body.members}
        self.cases = {member: [c for split in splits for c in split.cases] for member, splits in self.splits.items()}

    def _place(self, action: MemberLoad, left: bool = False) -> None:
        self._actions[self.released.member_at(action.at, left)].append(action)

    def _place_loads(self) -> None:
        work = self.work
        for load in work.loads:
            if load.jumps and load.size != 0:
                self._place(MemberLoad(LoadShape(load.action), load.start, {None: load.size}))
        for spread in map(_straightened, work.distributed_loads):
            for member in self.released.members:
                if ends := work.order.overlap((member.start, member.end), (spread.start, spread.end)):
                    self._spread[member].append((spread, spread.between(*ends, work.algebra)))

    def _place_redundants(self) -> None:
        for reaction in (*self.released.props, *self.released.redundants):
            shape = LoadShape.COUPLE if reaction.is_moment else LoadShape.FORCE
            self._place(MemberLoad(shape, reaction.at, self._unknown(reaction.name, -1), "redundant"))
        for joint in self.released.joints:
            shape, on_left = (LoadShape.FORCE, 1) if joint.field == Field.SHEAR else (LoadShape.COUPLE, -1)
            self._place(MemberLoad(shape, joint.at, self._unknown(joint.name, on_left), "redundant"), left=True)
            self._place(MemberLoad(shape, joint.at, self._unknown(joint.name, -on_left), "redundant"))

    def _unknown(self, name: Name, sign: int) -> LinearForm:
        factor, twin = self.released.mirror.get(name, (1, name))
        return {twin: S(sign * factor)}

    def support_share(self, body: Body, at: Expr) -> tuple[Expr, tuple[Node, ...]]:
        """The upward force that a span needs at one end once the redundants are known, by moments about the other.

        In symbols the redundants keep their names in its shares, which would else be fractions of fractions.
        """
        work, span, actions = self.work, body.members[0], self._lumped(body.members)
        if work.length.is_number:
            known = (replace(action, size=reduced(work, action.size)) for action in actions)
            actions = [action for action in known if action.size or action.curve]
        other = span.start if at == span.end else span.end
        size, shares = self._moment(actions, other, at - other)
        return reduced(work, size).get(None, S.Zero), shares

    def _pass_through_hinges(self, body: Body) -> None:
        span = body.members[0]
        for hinge, carrier in span.carriers.items():
            other = span.start if hinge == span.end else span.end
            size, shares = self._moment(self._lumped(body.members), other, hinge - other)
            self._actions[carrier] += [MemberLoad(LoadShape.FORCE, hinge, size, "hinge", shares)] * bool(size)

    def _lumped(self, members: Sequence[Member]) -> list[MemberLoad]:
        """A distributed load becomes its resultants, each with its area as its one share. A curved one stays whole."""
        actions = [action for member in members for action in self._actions[member]]
        for _, part in (pair for member in members for pair in self._spread[member]):
            if part.formula is not None:
                force = definite(part.formula, part.start, part.end, self.work.algebra)
                actions.append(MemberLoad(LoadShape.CURVED, (part.start + part.end) / 2, {None: force}, curve=part))
                continue
            for resultant in part.resultants(self.work.algebra):
                height = self.work.symbols.typical_sign(resultant.height) * resultant.height
                length = part.end - part.start
                area = moment_of(height, length)
                if resultant.shape != "rectangle":
                    area = times(over(1, 2), group(height), group(length))
                if resultant.value != 0:
                    actions.append(MemberLoad(LoadShape.UNIFORM, resultant.at, {None: resultant.value}, shares=(area,)))
        return sorted(actions, key=lambda action: self.work.share(action.at))

    def _magnitude(self, action: MemberLoad) -> tuple[int, Node]:
        if action.curve:
            return 1, _integral(action.curve)
        sign, size = positive(self.work, action.size)
        return sign, action.shares[0] if action.shape == LoadShape.UNIFORM else collected(size)

    def _force(self, members: Sequence[Member]) -> tuple[LinearForm, tuple[Node, ...]]:
        forces = [action for action in self._lumped(members) if action.shape != LoadShape.COUPLE]
        size = form_of((part for action in forces for part in action.size.items()), self.work.algebra)
        return size, tuple(signed(*self._magnitude(action)) for action in forces)

    def _moment(
        self, actions: Sequence[MemberLoad], about: Expr, span: Expr | None = None
    ) -> tuple[LinearForm, tuple[Node, ...]]:
        """The clockwise moment of some lumped loads, over the signed length of a span if there is one."""
        work, shares = self.work, []
        parts: list[tuple[Name | None, Expr]] = []
        lever = S.One if span is None else span
        way = work.symbols.typical_sign(lever)
        for action in actions:
            arm = S.One if action.shape == LoadShape.COUPLE else work.tidy(action.at - about)
            if curve := action.curve:
                side = work.symbols.typical_sign(arm)
                distance = total([X, -about] if side > 0 else [about, -X])
                shares.append(signed(side * way, over(_integral(curve, distance), way * lever)))
                parts.append(
                    (None, definite(curve.intensity * (X - about), curve.start, curve.end, work.algebra) / lever)
                )
            elif arm != 0:
                (sign, size), side = self._magnitude(action), work.symbols.typical_sign(arm)
                couple, ratio = action.shape == LoadShape.COUPLE, side * way * arm / lever
                # A force over a support, or halfway between two, needs no lever arms.
                if not couple and span is not None and ratio in (1, S.Half):
                    share = over(size, 1 / ratio)
                else:
                    share = over(size if couple else times(size, group(side * arm)), way * lever)
                shares.append(signed(sign * side * way, share))
                parts += [(name, part * arm / lever) for name, part in action.size.items()]
        return form_of(parts, work.algebra), tuple(shares)

    def _passed_on(self, body: Body, member: Member) -> Iterator[MemberLoad]:
        """What the cantilevers that a member carries do to it. At a support, their force does nothing."""
        for arm in (other for other in body.members if member in other.carriers.values()):
            beyond, (root,) = [arm], arm.held
            for other in body.members:
                beyond += [other] * (beyond[-1] in other.carriers.values())
            cause = "overhang" if member.kind == MemberKind.SPAN else "step"
            for shape, (size, shares) in (
                (LoadShape.FORCE, self._force(beyond)),
                (LoadShape.COUPLE, self._moment(self._lumped(beyond), root)),
            ):
                if size:
                    yield MemberLoad(shape, root, size, cause, shares)

    def _splits(self, body: Body, member: Member) -> Iterator[SplitLoad]:
        """The loads in their order along the member, then what it carries, then the unknown ones."""
        actions = [*self._actions[member], *self._passed_on(body, member)]
        splits = [
            (0, part.start, SplitLoad(self._spread_cases(member, part), load, part))
            for load, part in self._spread[member]
        ]
        for action in actions:
            if action.at not in member.held or (action.shape, member.kind) == (LoadShape.COUPLE, MemberKind.SPAN):
                origin = action.at if action.at in member.held else member.held[0]
                rank = {"load": 0, "redundant": 2}.get(action.cause, 1)
                splits.append((rank, action.at, SplitLoad([self._case(member, origin, action)])))
        splits.sort(key=lambda entry: (entry[0], self.work.rank[entry[1]], entry[2].load is not None))
        return (split for *_, split in splits if split.cases)

    def _case(self, member: Member, origin: Expr, action: MemberLoad) -> StandardCase:
        return StandardCase(member, origin, action, *positive(self.work, action.size))

    def _spread_cases(self, member: Member, load: DistributedLoad) -> list[StandardCase]:
        """From whichever end takes the fewest cases. Over a whole span, the tables' triangle rises."""
        if load.formula is not None:
            origin = member.held[0]
            shape, size = tabulated(self.work, member, load)
            far = load.end if origin == member.start else load.start
            return [self._case(member, origin, MemberLoad(shape, far, {None: size}, curve=load))]
        choices = [self._from_origin(member, load, origin) for origin in member.held]
        return min(
            choices, key=lambda cases: (len(cases), sum(case.action.shape == LoadShape.FALLING for case in cases))
        )

    def _from_origin(self, member: Member, load: DistributedLoad, origin: Expr) -> list[StandardCase]:
        """The load carried back to the origin, less the part that this adds."""
        work = self.work
        near, far = (load.start, load.end) if origin == member.start else (load.end, load.start)
        first, cases = intensity_at(work, load, origin), []
        for sign, at in [(1, far), *[(-1, near)] * (near != origin)]:
            last = intensity_at(work, load, at)
            rises = first == 0 or (last != 0 and work.symbols.typical_sign(last**2 - first**2) >= 0)
            heights = (
                {LoadShape.UNIFORM: first, LoadShape.RISING: last - first}
                if rises
                else {LoadShape.UNIFORM: last, LoadShape.FALLING: first - last}
            )
            sizes = {shape: work.tidy(sign * height) for shape, height in heights.items()}
            partial = near != origin or 0 not in sizes.values()
            cases += [
                self._case(member, origin, MemberLoad(shape, at, {None: size}, partial=partial, removed=sign < 0))
                for shape, size in sizes.items()
                if size != 0
            ]
        return cases


def _integral(load: DistributedLoad, *arm: Node) -> Node:
    return Integral(
        times(*arm, group(load.intensity)) if arm else Value(load.intensity), Value(load.start), Value(load.end)
    )


def _straightened(load: DistributedLoad) -> DistributedLoad:
    """Without its formula, if that is a straight line."""
    if load.formula is None:
        return load
    coefficients, wave = split_formula(load.formula)
    return load if coefficients[2:] or wave != 0 else replace(load, formula=None)


def tabulated(work: Structure, member: Member, load: DistributedLoad) -> tuple[LoadShape, Expr]:
    """The table's shape and its greatest intensity, or else a curve of its own, taken once."""
    origin, length = member.held[0], member.end - member.start
    direction = 1 if origin == member.start else -1
    values = {"L": [length], "s": [direction * (X - origin)]}
    for (held, shape), profile in PROFILES.items():
        if (held, load.start, load.end) == (member.kind, member.start, member.end):
            (outline,), (crest,) = (parsed(text).worked_out(values) for text in profile)
            peak = work.tidy(at_point(load.intensity, origin + direction * crest))
            coefficients, wave = split_formula(at_point(load.intensity - peak * outline, X))
            if peak != 0 and not any(map(work.tidy, coefficients)) and not wave_terms(wave, origin, work.algebra):
                return shape, peak
    return LoadShape.CURVED, S.One
