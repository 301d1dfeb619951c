"""Choosing the supports that a determinate beam keeps: under the redundants, or under one unit load."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from sympy import Expr, S

from ...model.quantities import Field
from ...working.structure import Reaction, Structure
from ...working.working import Working
from ..statics.redundants import Joint, Release, chosen_release, joint_at, redundants, simple_spans
from .loadings import moves, part_at, unit_action
from .parts import PartedBeam
from .regions import IntegrationRoute

# With more redundants than this, trying each release would take longer than the working.
MOST_COMPARED = 3
# What a support that moves adds to the work, and what finding a span's reactions adds, counted in terms.
MOVING_SUPPORT = 2
STATICS = 3

Redundant = Reaction | Joint
# A redundant and its mirror image, or one alone, each with the sign of the first's value that it has.
Group = dict[Redundant, int]


def usual_supports(work: Working) -> list[Reaction]:
    released = redundants(work) if work.degree else []
    return [reaction for reaction in work.reactions if reaction not in released]


def _walls(reactions: Sequence[Reaction]) -> Iterator[list[Reaction]]:
    return ([one, other] for one, other in combinations(reactions, 2) if one.at == other.at)


def supports_near(work: Working, at: Expr, part: int) -> list[list[Reaction]]:
    """The sets of reactions that can hold a unit load, the nearest first."""
    if not work.degree:
        return [list(work.reactions)]
    near = [r for r in work.reactions if part in (part_at(work, r.at, "left"), part_at(work, r.at, "right"))]
    forces = [reaction for reaction in near if not reaction.is_moment]
    passed = sum(work.order.compare(force.at, at) < 0 for force in forces)
    first = max(0, min(passed - 1, len(forces) - 2))
    # A couple over a support may bend the span on either side.
    starts = [first, *[first + 1] * any(force.at == at for force in forces[1:])]
    spans = [forces[n : n + 2] for n in starts if forces[n + 1 :]]
    return [*_walls(near), *spans] or [usual_supports(work)]


def mirror_image(work: Structure, reaction: Reaction) -> Reaction | None:
    return work.reaction_at(work.length - reaction.at, reaction.is_moment)


def is_mirrored(work: Structure, reactions: Sequence[Reaction]) -> bool:
    """Whether the beam, its loads and these of its reactions are symmetric."""
    return work.symmetric and all(mirror_image(work, reaction) in reactions for reaction in reactions)


class PrimaryStructure:
    """The redundants, and a unit value of each on what is left. On a symmetric beam, mirror images go together."""

    def __init__(self, work: Working, release: Release) -> None:
        self.beam = PartedBeam(work, release)
        self.kept = [reaction for reaction in work.reactions if reaction not in release.reactions]
        self.released = release.reactions
        self.joints = [joint_at(work, Field.MOMENT, at) for at in release.parted]
        redundants: list[Redundant] = [*self.joints, *self.released]
        self.redundants = sorted(redundants, key=lambda redundant: work.rank[redundant.at])
        central = any(r.is_moment and 2 * r.at == work.length for r in self.released)
        # Where the moment jumps, a joint has only its left side, whose mirror image is a right side.
        even = {joint.at for joint in self.joints if not joint.name.tag} == {work.length - at for at in release.parted}
        self.half = not central and even and is_mirrored(work, self.kept)
        self.groups: list[Group] = []
        for redundant in self.redundants:
            if not any(redundant in group for group in self.groups):
                self.groups.append(self._with_twin(work, redundant) if self.half else {redundant: 1})
        self.units = [
            self.beam.under_unit(
                [unit_action(r.at, r.is_moment, sign) for r, sign in group.items() if isinstance(r, Reaction)],
                [joint.at for joint in group if isinstance(joint, Joint)],
            )
            for group in self.groups
        ]

    def _with_twin(self, work: Working, redundant: Redundant) -> Group:
        if isinstance(redundant, Joint):
            return {joint: 1 for joint in self.joints if joint.at in (redundant.at, work.length - redundant.at)}
        twin = mirror_image(work, redundant) or redundant
        return {redundant: 1, twin: -1 if twin.is_moment else 1}

    def cost(self, work: Working) -> float:
        """The reactions' sizes make no difference to the count of terms."""
        spans = sum(len({reaction.at for reaction in part.reactions}) > 1 for part in self.beam.parts)
        extra = MOVING_SUPPORT * sum(map(moves, self.kept)) + STATICS * spans
        return len(self.groups) * (
            IntegrationRoute(work, self.beam.under_loads(S.One), self.units, self.half).cost + extra
        )


def least_work(work: Working) -> PrimaryStructure:
    """Of a cantilever from each wall, a span on each pair of supports, and simple spans hinged over the supports."""
    spans = simple_spans(work)
    # A unit moment bends two spans alone. That is always shorter, unless symmetry leaves only one or two unknowns.
    if spans and spans.parted[1:] and not (work.symmetric and work.degree <= MOST_COMPARED):
        return PrimaryStructure(work, spans)
    choices = [usual_supports(work)]
    if not work.beam.hinges:
        forces = [reaction for reaction in work.reactions if not reaction.is_moment]
        pairs = map(list, combinations(forces, 2))
        if work.degree <= MOST_COMPARED:
            choices += [kept for kept in (*_walls(work.reactions), *pairs) if kept not in choices]
        elif work.symmetric and forces[1:]:
            choices = [[forces[0], forces[-1]]]
    releases = [Release((), tuple(r for r in work.reactions if r not in kept)) for kept in choices]
    releases += [spans] if spans and len(spans.parted) == 1 else []
    structures = [PrimaryStructure(work, release) for release in releases]
    return min(structures, key=lambda structure: structure.cost(work)) if structures[1:] else structures[0]


def primary_structure(work: Working) -> PrimaryStructure:
    release = chosen_release(work)
    return PrimaryStructure(work, release) if release else least_work(work)
