"""Choosing the supports that a determinate beam keeps: under the redundants, or under one unit load."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from sympy import Expr, S

from ...working.structure import Reaction, Structure
from ...working.working import Working
from ..statics.redundants import redundants
from .loadings import LoadCase, balanced, moves, part_at, unit_action
from .regions import IntegrationRoute

# With more redundants than this, trying each release would take longer than the working.
MOST_COMPARED = 3
# What a support that moves adds to the work, and what finding a span's reactions adds, counted in terms.
MOVING_SUPPORT = 2
STATICS = 3

# A redundant and its mirror image, or one alone, each with the sign of the first's value that it has.
Group = dict[Reaction, int]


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

    def __init__(self, work: Working, kept: Sequence[Reaction]) -> None:
        self.kept = kept
        self.released = [reaction for reaction in work.reactions if reaction not in kept]
        central = any(r.is_moment and 2 * r.at == work.length for r in self.released)
        self.half = not central and is_mirrored(work, kept)
        self.groups: list[Group] = []
        for reaction in self.released:
            if not any(reaction in group for group in self.groups):
                twin = mirror_image(work, reaction) if self.half else None
                self.groups.append({reaction: 1} | ({twin: -1 if twin.is_moment else 1} if twin else {}))
        self.units = [
            balanced(work, kept, [unit_action(r.at, r.is_moment, sign) for r, sign in group.items()])
            for group in self.groups
        ]

    def cost(self, work: Working) -> float:
        """The reactions' sizes make no difference to the count of terms."""
        real = LoadCase(work.loads, dict.fromkeys(self.kept, S.One))
        extra = MOVING_SUPPORT * sum(map(moves, self.kept)) + STATICS * (
            len({reaction.at for reaction in self.kept}) > 1
        )
        return len(self.groups) * (IntegrationRoute(work, real, self.units, self.half).cost + extra)


def least_work(work: Working) -> PrimaryStructure:
    """Of a cantilever from each wall and a span on each pair of supports."""
    choices = [usual_supports(work)]
    if not work.beam.hinges:
        forces = [reaction for reaction in work.reactions if not reaction.is_moment]
        spans = map(list, combinations(forces, 2))
        if work.degree <= MOST_COMPARED:
            choices += [kept for kept in (*_walls(work.reactions), *spans) if kept not in choices]
        elif work.symmetric and forces[1:]:
            choices = [[forces[0], forces[-1]]]
    releases = [PrimaryStructure(work, kept) for kept in choices]
    return min(releases, key=lambda release: release.cost(work)) if releases[1:] else releases[0]
