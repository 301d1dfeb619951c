"""The conjugate beam on its supports, and as a free body."""

from collections.abc import Iterable, Mapping, Sequence

from sympy import Expr

from ...model.quantities import Field
from ...steps.notation import Name, over
from ...steps.pictures import BeamPicture, Break, Figure, Force, Prop, Spread, Turn
from ...working import beam_figures
from ...working.working import Working
from ..solvers import CurveSolver
from .conjugate_supports import ConjugateSupport
from .figures import drawn_height, outline, part_outline
from .parts import AreaPart
from .runs import Anchor

PROPS = {"fixed": "fixed", "pin": "pin", "guided": "guided", "roller": "roller", "hinged roller": "roller"}
HINGES, BREAKS = ("hinge", "hinged roller"), ("slide", "break")
MOST_RESULTANTS = 8
MOST_TIERS = 3


def tiers_of(work: Working, parts: Iterable[AreaPart]) -> int:
    """The most parts that lie over any one point."""
    spans = [sorted(map(work.share, (part.tip, part.heel))) for part in parts]
    return max((sum(left <= start < right for left, right in spans) for start, _ in spans), default=0)


def _net_load(solver: CurveSolver) -> tuple[Spread, ...]:
    curvature = [piece.derivative() for piece in solver.derived(Field.SLOPE, shown=False).curve.pieces]
    profile = tuple((x, -size) for x, size in outline(solver.work, curvature))
    peak = max(profile, key=lambda point: abs(point[1]))
    return (Spread(profile, ((peak[0], over(Name("moment"), Name("rigidity"))),)),) if peak[1] else ()


def _part_loads(work: Working, areas: Mapping[AreaPart, Name], half: bool) -> tuple[Spread, ...]:
    spreads = []
    for part, name in areas.items():
        profile = tuple((x, -work.sense * size) for x, size in part_outline(work, part)[:: part.way])
        spreads.append(Spread(profile, ((work.share(part.centroid), name),)))
        spreads += [Spread(tuple((1 - x, size) for x, size in profile[::-1]))] * half
    return tuple(spreads)


def conjugate_figure(
    solver: CurveSolver, supports: Sequence[ConjugateSupport], areas: Mapping[AreaPart, Name], half: bool
) -> Figure:
    """Under the `areas` that the sums use, with their mirror images if they cover `half`. With none, the net load."""
    work = solver.work

    def picture() -> BeamPicture:
        return BeamPicture(
            props=tuple(Prop(work.share(item.at), PROPS[item.kind]) for item in supports if item.kind in PROPS),
            hinges=tuple(work.share(item.at) for item in supports if item.kind in HINGES),
            breaks=tuple(Break(work.share(item.at), item.kind == "slide") for item in supports if item.kind in BREAKS),
            spreads=_part_loads(work, areas, half) if areas else _net_load(solver),
            marks=beam_figures.marks(work),
            small=True,
        )

    return Figure("conjugate-beam", picture)


def free_body_figure(
    work: Working, areas: Mapping[AreaPart, Name], ends: Sequence[Anchor], jumps: Mapping[Expr, Name]
) -> Figure | None:
    """Each area is a force at its centroid. Too many of them would show nothing."""

    def picture() -> BeamPicture:
        forces = [
            Force(work.share(part.centroid), work.sense * drawn_height(work, part) > 0, name)
            for part, name in areas.items()
        ]
        forces += [Force(work.share(at), True, name, reaction=True) for at, name in jumps.items()]
        turns = []
        for end in ends:
            x = work.share(end.at)
            forces += [Force(x, True, name, reaction=True) for name in end.forms[Field.SLOPE] if name]
            if end.forms[Field.DEFLECTION]:
                turns.append(Turn(x, end.at == 0, end.names[Field.DEFLECTION], reaction=True))
        return BeamPicture(forces=tuple(forces), turns=tuple(turns), marks=beam_figures.marks(work), small=True)

    return Figure("conjugate-free-body", picture) if len(areas) <= MOST_RESULTANTS else None
