"""The piece of a beam to one side of a cut."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...model.beam import X
from ...model.quantities import Side
from ...steps.notation import Name, Value, minus, total
from ...steps.pictures import BeamPicture, CutFace, Figure, Span, Spread
from ...working.beam_figures import dimensions, sketch
from ...working.structure import Reaction, Structure

# How far through its region the cut is drawn, and the least share of the piece that this stretch takes.
DEPTH = S(7) / 10
LEAST_SHARE = 0.3
LONGEST_INTENSITY = 4
SHEAR, MOMENT = Name("shear"), Name("moment")


def cut_figure(
    work: Structure,
    start: Expr,
    end: Expr,
    side: Side,
    reactions: Sequence[Reaction],
    *,
    origin: Expr = S.Zero,
    loads: Sequence[Load] | None = None,
    shear: Name = SHEAR,
    moment: Name = MOMENT,
) -> Figure:
    """The piece on `side` of a cut between `start` and `end`, with those of the reactions and loads that act on it.

    x runs from `origin` toward the cut, whichever way that is. The loads are the beam's own unless others are given.
    """
    left = side == "left"
    outer, inner, beyond = (S.Zero, start, end) if left else (work.length, end, start)

    def kept(at: Expr) -> bool:
        return work.share(at) <= work.share(start) if left else work.share(at) >= work.share(end)

    def picture() -> BeamPicture:
        cut = inner + DEPTH * (beyond - inner)
        place = _placing(work.share(outer), work.share(inner), work.share(cut))
        position = origin + X if work.share(origin) <= work.share(start) else origin - X
        held = [reaction for reaction in reactions if kept(reaction.at)]
        acting = [load for load in (work.loads if loads is None else loads) if kept(load.start if left else load.end)]
        parts = [_part(work, load, cut, left) for load in acting]
        whole = sketch(work, parts, reactions=held)
        spreads = [
            _relabelled(work, load, spread, work.share(cut), position)
            for load, spread in zip((a for a in acting if isinstance(a, DistributedLoad)), whole.spreads, strict=True)
        ]
        points = [outer, *(r.at for r in held), *(at for load in acting for at in (load.start, load.end) if kept(at))]
        if kept(origin):
            reach = Span(work.share(origin), work.share(cut), Value(X))
        else:
            reach = Span(work.share(outer), work.share(cut), total([outer - origin if not left else origin, minus(X)]))
        spans = (*dimensions(work, [*points, *[origin] * kept(origin)]), reach)
        ends = sorted((work.share(outer), work.share(inner)))
        return BeamPicture(
            hinges=tuple(place(x) for x in whole.hinges if ends[0] <= x <= ends[1]),
            forces=tuple(replace(force, x=place(force.x)) for force in whole.forces),
            turns=tuple(replace(turn, x=place(turn.x)) for turn in whole.turns),
            spreads=tuple(
                Spread(tuple((place(x), w) for x, w in s.profile), tuple((place(x), text) for x, text in s.labels))
                for s in spreads
            ),
            marks=tuple(replace(mark, x=place(mark.x)) for mark in whole.marks if ends[0] <= mark.x <= ends[1]),
            dimensions=tuple(Span(min(xs := (place(s.start), place(s.end))), max(xs), s.label) for s in spans),
            small=True,
            cut=CutFace(float(left), shear, moment),
        )

    return Figure("cut", picture)


def _placing(outer: float, inner: float, cut: float) -> Callable[[float], float]:
    """From shares of the beam to shares of the piece. A short region is stretched, to keep the cut clear."""
    last = max((cut - inner) / (cut - outer), LEAST_SHARE)

    def place(x: float) -> float:
        through = (x - inner) / (cut - inner)
        share = 1 - last + last * through if through >= 0 else (1 - last) * (x - outer) / (inner - outer)
        return round(share if cut > outer else 1 - share, 9)

    return place


def _part(work: Structure, load: Load, cut: Expr, left: bool) -> Load:
    if not work.share(load.start) < work.share(cut) < work.share(load.end):
        return load
    return load.between(load.start, cut, work.algebra) if left else load.between(cut, load.end, work.algebra)


def _relabelled(work: Structure, load: DistributedLoad, spread: Spread, cut: float, position: Expr) -> Spread:
    """At the cut, a sloping load's height is a formula in x, which is given if it is short."""
    if load.kind != "linear" or not work.share(load.start) < cut < work.share(load.end):
        return spread
    labels = [(x, text) for x, text in spread.labels if x != cut]
    height = work.tidy(load.intensity.xreplace({X: position}))
    size = next(w for x, w in spread.profile if x == cut)
    if height.count_ops() <= LONGEST_INTENSITY:
        labels.append((cut, Value(height if size > 0 else -height)))
    return replace(spread, labels=tuple(labels))
