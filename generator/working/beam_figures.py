"""What the figures of a beam show."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr

from ..loads.load import Load
from ..mechanics.numeric import evaluate
from ..model.beam import Support
from ..model.units import INTENSITY, LENGTH, MOMENT, RIGIDITY, Dimension
from ..steps.notation import Name, times
from ..steps.pictures import BeamPicture, Figure, Force, Label, Mark, Prop, Span, Spread, Turn
from .structure import Reaction, Structure


def marks(work: Structure) -> tuple[Mark, ...]:
    return tuple(sorted((Mark(work.share(at), name) for at, name in work.letters.items()), key=lambda mark: mark.x))


def prop(work: Structure, support: Support) -> Prop:
    def labelled(value: Expr | None, dimension: Dimension, name: Name) -> Label | None:
        return None if value is None or value == 0 else work.label(value, dimension, name)

    sign = work.symbols.typical_sign(support.settlement)
    return Prop(
        work.share(support.at),
        support.kind.value,
        labelled(support.stiffness, INTENSITY, Name("k")),
        labelled(support.rotational_stiffness, MOMENT, Name("rotational_stiffness")),
        labelled(sign * support.settlement, LENGTH, Name("Delta")),
        sign >= 0,
    )


def _labelled_once(spreads: list[Spread]) -> tuple[Spread, ...]:
    """Two loads that meet at one height share a label there."""
    joints = {(s.profile[-1][0], text) for s in spreads for x, text in s.labels if x == s.profile[-1][0]}
    return tuple(
        replace(s, labels=tuple(item for item in s.labels if item[0] != s.profile[0][0] or item not in joints))
        for s in spreads
    )


def dimensions(work: Structure, positions: Sequence[Expr]) -> tuple[Span, ...]:
    """A chain of the distances between neighbours."""
    ordered = sorted(set(positions), key=work.share)
    return tuple(Span(work.share(a), work.share(b), work.label(b - a, LENGTH)) for a, b in pairwise(ordered))


def sketch(
    work: Structure, loads: Sequence[Load] = (), supports: Sequence[Support] = (), reactions: Sequence[Reaction] = ()
) -> BeamPicture:
    """This beam with its hinges and letters, under any loads, supports and named reactions."""
    forces = [Force(work.share(r.at), True, r.name, reaction=True) for r in reactions if not r.is_moment]
    turns = [Turn(work.share(r.at), False, r.name, reaction=True) for r in reactions if r.is_moment]
    drawn = [load.picture(work) for load in loads]
    return BeamPicture(
        props=tuple(prop(work, support) for support in supports),
        hinges=tuple(work.share(hinge.at) for hinge in work.beam.hinges),
        forces=(*forces, *(item for item in drawn if isinstance(item, Force))),
        turns=(*turns, *(item for item in drawn if isinstance(item, Turn))),
        spreads=_labelled_once([item for item in drawn if isinstance(item, Spread)]),
        marks=marks(work),
    )


def stiffnesses(work: Structure) -> tuple[Span, ...]:
    segments = work.beam.segments
    if len({segment.rigidity for segment in segments}) == 1:
        return ()
    sizes = [evaluate(segment.rigidity, work.symbols.typical) for segment in segments]
    labels: list[Label] = [
        work.as_typed(segment.rigidity, RIGIDITY)
        if segment.inertia is None or work.stiffness == work.curvature.rigidity
        else times(1 / work.curvature.flexibility(segment.start), work.stiffness)
        for segment in segments
    ]
    return tuple(
        Span(work.share(segment.start), work.share(segment.end), text, float(size / max(sizes)))
        for segment, size, text in zip(segments, sizes, labels, strict=True)
    )


def _figure(name: str, work: Structure, base: Callable[[], BeamPicture]) -> Figure:
    return Figure(name, lambda: replace(base(), dimensions=dimensions(work, list(work.letters))))


def loaded_beam(work: Structure, name: str = "beam") -> Figure:
    """As the question shows it: the beam's own weight is for the solver to find."""
    beam = work.beam
    return _figure(name, work, lambda: replace(sketch(work, beam.loads, beam.supports), stiffnesses=stiffnesses(work)))


def free_body(work: Structure) -> Figure:
    return _figure("free-body", work, lambda: replace(sketch(work, work.loads, reactions=work.reactions), small=True))
