"""A beam as the cantilevers and simple spans that tables cover, and the redundants released to make it so."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...model.beam import Support
from ...model.quantities import Field
from ...working.structure import Reaction
from ...working.working import Working
from ..coverage import Feature, NotCovered
from ..statics.equilibrium import Mirror, mirror_of
from ..statics.redundants import Joint, Release, joint_at, most_worth_keeping, released_supports
from .table import MemberKind


@dataclass(frozen=True, eq=False)
class Member:
    """`held` are a span's two ends, or a cantilever's root. Each stands on the member in `carriers`, or a support."""

    kind: MemberKind
    start: Expr
    end: Expr
    held: tuple[Expr, ...]
    carriers: dict[Expr, "Member"] = dataclasses.field(default_factory=dict)

    def is_held(self, field: Field, at: Expr) -> bool:
        """Whether its own loads can do nothing to a value."""
        return at in self.held and (field == Field.DEFLECTION or self.kind == MemberKind.CANTILEVER)

    def movements(self, field: Field) -> list[tuple[Field, Expr]]:
        """Those of the points that hold it which add to a field along it."""
        if self.kind == MemberKind.SPAN:
            return [(Field.DEFLECTION, at) for at in self.held]
        return [*[(Field.DEFLECTION, self.held[0])] * (field == Field.DEFLECTION), (Field.SLOPE, self.held[0])]


@dataclass(frozen=True, eq=False)
class Body:
    """The members between two hinges, each after the one that carries it.

    With a `prop`, they are cantilevers from a guide, which slides until the beam rests on the support there.
    """

    start: Expr
    end: Expr
    members: list[Member]
    prop: Expr | None = None


class LookUp(NamedTuple):
    """A slope or a deflection that the cases of one member give."""

    member: Member
    field: Field
    at: Expr


class ReleasedBeam:
    """A statically determinate beam. `bodies` each come after those that carry them.

    Any redundants that are needed beyond the `release` are those that leave a cantilever, or else the longest span.
    """

    def __init__(self, work: Working, release: Release | None = None) -> None:
        self.work, self.release = work, release or Release()
        self._steps, parted = work.curvature.steps, self.release.parted
        self.hinges = work.order.sorted([*parted, *(hinge.at for hinge in work.beam.hinges)])
        self.bodies: list[Body] = []
        self._hold_bodies()
        self.members = [member for body in self.bodies for member in body.members]
        held = {at for member in self.members for at in member.held}
        props = [body.prop for body in self.bodies]
        self.props = [reaction for reaction in work.reactions if reaction.at in props and not reaction.is_moment]
        self.kept = [reaction for reaction in work.reactions if reaction in self.props or self._is_kept(reaction)]
        self.redundants = [reaction for reaction in work.reactions if reaction not in self.kept]
        self.joints = [joint_at(work, Field.MOMENT, at) for at in parted]
        self.joints += [joint_at(work, Field.SHEAR, at) for at in self.hinges if at not in held]
        self.tied = [r.name for r in self.kept if r.elastic is not None or r in self.props]
        self.mirror = self._mirror()

    @property
    def is_simple_spans(self) -> bool:
        """Whether it is parted into spans that each rest on two supports, with none between."""
        lost = any(not reaction.is_moment for reaction in self.redundants)
        spans = (body.members[0] for body in self.bodies)
        plain = all(span.kind == MemberKind.SPAN and not span.carriers for span in spans)
        return bool(self.release.parted) and plain and not lost and not self.work.beam.hinges

    @property
    def restored(self) -> list[Joint | Reaction]:
        """What each condition of compatibility is about, from left to right."""
        items: list[Joint | Reaction] = [*self.joints, *self.props, *self.redundants]
        return sorted((item for item in items if item.name not in self.mirror), key=lambda i: self.work.rank[i.at])

    def compared(self, item: Joint | Reaction) -> list[LookUp]:
        """The values in one condition: at a support, or on each side of a joint. Symmetry makes one side enough."""
        if isinstance(item, Reaction):
            return [LookUp(self.member_at(item.at), item.field, item.at)]
        field = Field.SLOPE if item.field == Field.MOMENT else Field.DEFLECTION
        level = field == Field.SLOPE and item.at == self.work.length / 2 and self._is_symmetric()
        return [LookUp(self.member_at(item.at, left), field, item.at) for left in (True, False)[: 2 - level]]

    def looked_up(self, wanted: Iterable[LookUp]) -> list[LookUp]:
        """Those that some values come down to, with the movements of whatever carries their members."""
        seen: dict[LookUp, None] = {}
        waiting = list(wanted)
        while waiting:
            if (item := waiting.pop()) not in seen:
                seen[item] = None
                member, field, at = item
                moves = [(field, at)] if member.is_held(field, at) else member.movements(field)
                waiting += [LookUp(member.carriers[end], kind, end) for kind, end in moves if end in member.carriers]
        return [item for item in seen if not item.member.is_held(item.field, item.at)]

    def _is_symmetric(self) -> bool:
        """Whether the release keeps the beam's symmetry. A couple over a parted support is on one side of it only."""
        length, places = self.work.length, {(r.at, r.is_moment) for r in self.redundants}
        return (
            not self.tied
            and all(joint.field == Field.MOMENT and not joint.name.tag for joint in self.joints)
            and places == {(length - at, is_moment) for at, is_moment in places}
            and {length - at for at in self.hinges} == set(self.hinges)
            and self.work.symmetric
        )

    def _mirror(self) -> Mirror:
        """The redundants of the right half, in terms of those of the left."""
        if self.work.degree < 2 or not self._is_symmetric():
            return {}
        work, redundants = self.work, {reaction.name for reaction in self.redundants}
        left = {joint.at: joint.name for joint in self.joints if work.order.compare(joint.at, work.length / 2) < 0}
        mirror = {joint.name: (1, left[at]) for joint in self.joints if (at := work.length - joint.at) in left}
        return mirror | {name: twin for name, twin in mirror_of(work).items() if name in redundants}

    def member_at(self, at: Expr, left: bool = False) -> Member:
        """Where two meet, the one that carries the other. At a hinge, the one to its right unless `left`."""
        within = self.work.order.within
        bodies = [body for body in self.bodies if within(at, body.start, body.end)]
        body = next((body for body in bodies if (body.end if left else body.start) == at), bodies[0])
        return next(member for member in body.members if within(at, member.start, member.end))

    def _is_kept(self, reaction: Reaction) -> bool:
        return any(
            reaction.at in member.held
            and reaction.at not in member.carriers
            and (member.kind == MemberKind.CANTILEVER or not reaction.is_moment)
            for member in self.members
        )

    def _steps_within(self, start: Expr, end: Expr) -> list[Expr]:
        compare = self.work.order.compare
        return [at for at in self._steps if compare(start, at) < 0 < compare(end, at)]

    def _hold_bodies(self) -> None:
        loose = list(pairwise([S.Zero, *self.hinges, self.work.length]))
        while loose:
            body = next(filter(None, (self._body(*stretch) for stretch in loose)), None)
            body = body or next(filter(None, (self._sliding_body(*stretch) for stretch in loose)), None)
            if body is None:
                raise NotCovered(Feature.GUIDE_AND_HINGE)
            self.bodies.append(body)
            loose.remove((body.start, body.end))

    def _body(self, start: Expr, end: Expr) -> Body | None:
        """Held by as few of its supports as will do, the rigid ones first, and failing those by its neighbours."""
        supports = [support for support in self._supports_on(start, end) if support.gives_force]
        kept = (reaction for reaction in self.work.reactions if reaction not in self.release.reactions)
        ranked = most_worth_keeping(self.work, [r for r in kept if r.support in supports])
        forces = sorted((r for r in ranked if not r.is_moment), key=lambda force: force.at not in self.hinges)
        places = [force.at for force in forces]
        wall = next((reaction for reaction in ranked if reaction.is_moment and reaction.at in places), None)
        firm = sum(force.elastic is None for force in forces) > 1
        if wall and forces[0].at not in self.hinges and (wall.elastic is None or not firm):
            return Body(start, end, [*self._arm(wall.at, start, None), *self._arm(wall.at, end, None)])
        places = self.work.order.sorted(places[:2])
        carriers = {}
        for body in self.bodies:
            for hinge in {body.start, body.end} & {start, end}:
                if len(places) < 2 and hinge not in places:
                    places = self.work.order.sorted([*places, hinge])
                    carriers[hinge] = next(member for member in body.members if hinge in (member.start, member.end))
        if len(places) < 2:
            return None
        first, last = places
        if self._steps_within(first, last):
            raise NotCovered(Feature.STEP_IN_SPAN)
        span = Member(MemberKind.SPAN, first, last, (first, last), carriers)
        return Body(start, end, [span, *self._arm(first, start, span), *self._arm(last, end, span)])

    def _sliding_body(self, start: Expr, end: Expr) -> Body | None:
        left = released_supports(self.work, self.release.reactions)
        supports = [support for support in left if self.work.order.within(support.at, start, end)]
        guide = next((support.at for support in supports if support.gives_moment), None)
        prop = next((support.at for support in supports if support.gives_force), None)
        if guide is None or prop is None or prop in self.hinges:
            return None
        if self.work.reaction_at(guide, is_moment=False):
            raise NotCovered(Feature.SLIDING_WALL)
        return Body(start, end, [*self._arm(guide, start, None), *self._arm(guide, end, None)], prop)

    def _supports_on(self, start: Expr, end: Expr) -> list[Support]:
        return [support for support in self.work.beam.supports if self.work.order.within(support.at, start, end)]

    def _arm(self, root: Expr, tip: Expr, carrier: Member | None) -> list[Member]:
        """A cantilever for each stretch of one stiffness, from the root outward."""
        leftward = self.work.order.compare(tip, root) < 0
        steps = self._steps_within(tip, root)[::-1] if leftward else self._steps_within(root, tip)
        members = []
        for inner, outer in pairwise([root, *steps, tip] if root != tip else []):
            start, end = (outer, inner) if leftward else (inner, outer)
            carrier = Member(MemberKind.CANTILEVER, start, end, (inner,), {inner: carrier} if carrier else {})
            members.append(carrier)
        return members
