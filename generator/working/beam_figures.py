"""What the figures of a beam show."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr

from ..mechanics.numeric import evaluate, function_of
from ..model.beam import Couple, DistributedLoad, Load, PointLoad, Support, X
from ..model.units import FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY, Dimension
from ..steps.notation import Name, Value, line, times
from ..steps.pictures import BeamPicture, Figure, Force, Label, Mark, Prop, Span, Spread, Turn
from .term_notation import as_typed
from .working import Reaction, Working

PROFILE_POINTS = 41


def label(work: Working, value: Expr, dimension: Dimension, name: Name | None = None) -> Label:
    """A value as the file gave it, with its number if it is a symbol that has one."""
    if value in work.problem.given:
        return line(value, as_typed(work, work.problem.given[value], dimension))
    amount = as_typed(work, value, dimension, final=value.is_number and not value.is_Rational)
    return line(name, amount) if name and not value.is_Symbol else amount


def marks(work: Working) -> tuple[Mark, ...]:
    return tuple(sorted((Mark(work.share(at), name) for at, name in work.letters.items()), key=lambda mark: mark.x))


def prop(work: Working, support: Support) -> Prop:
    def labelled(value: Expr | None, dimension: Dimension, name: Name) -> Label | None:
        return None if value is None or value == 0 else label(work, value, dimension, name)

    sign = work.typical_sign(support.settlement)
    return Prop(
        work.share(support.at),
        support.kind.value,
        labelled(support.stiffness, INTENSITY, Name("k")),
        labelled(support.rotational_stiffness, MOMENT, Name("rotational_stiffness")),
        labelled(sign * support.settlement, LENGTH, Name("Delta")),
        sign >= 0,
    )


def spread(work: Working, load: DistributedLoad) -> Spread:
    sample = work.sampler.typical
    start, end = work.share(load.start), work.share(load.end)
    if load.formula is not None:
        intensity, length = function_of(load.formula, X, sample), float(evaluate(work.length, sample))
        shares = [start + (end - start) * n / (PROFILE_POINTS - 1) for n in range(PROFILE_POINTS)]
        formula = Value(load.formula) if load.formula.free_symbols - {X} else as_typed(work, load.formula, INTENSITY)
        profile = tuple((share, intensity(share * length)) for share in shares)
        return Spread(profile, (((start + end) / 2, formula if _has_w(load) else line(Name("intensity"), formula)),))
    profile = ((start, float(evaluate(load.first, sample))), (end, float(evaluate(load.last, sample))))
    if load.total is not None:
        total = label(work, work.typical_sign(load.total) * load.total, FORCE, Name("resultant"))
        return Spread(profile, (((start + end) / 2, total),))
    ends = [((start + end) / 2, load.first)] if load.uniform else [(start, load.first), (end, load.last)]
    return Spread(profile, tuple((x, label(work, work.typical_sign(w) * w, INTENSITY)) for x, w in ends if w != 0))


def _has_w(load: DistributedLoad) -> bool:
    """The user's own symbol would then be taken for the intensity."""
    return any(symbol.name in ("w", "q") for symbol in load.intensity.free_symbols)


def _labelled_once(spreads: list[Spread]) -> tuple[Spread, ...]:
    """Two loads that meet at one height share a label there."""
    joints = {(s.profile[-1][0], text) for s in spreads for x, text in s.labels if x == s.profile[-1][0]}
    return tuple(
        replace(s, labels=tuple(item for item in s.labels if item[0] != s.profile[0][0] or item not in joints))
        for s in spreads
    )


def dimensions(work: Working, positions: Sequence[Expr]) -> tuple[Span, ...]:
    """A chain of the distances between neighbours."""
    ordered = sorted(set(positions), key=work.share)
    return tuple(Span(work.share(a), work.share(b), label(work, b - a, LENGTH)) for a, b in pairwise(ordered))


def sketch(
    work: Working, loads: Sequence[Load] = (), supports: Sequence[Support] = (), reactions: Sequence[Reaction] = ()
) -> BeamPicture:
    """This beam with its hinges and letters, under any loads, supports and named reactions."""
    forces = [Force(work.share(r.at), True, r.name, reaction=True) for r in reactions if not r.is_moment]
    turns = [Turn(work.share(r.at), False, r.name, reaction=True) for r in reactions if r.is_moment]
    for load in loads:
        if isinstance(load, PointLoad) and (sign := work.typical_sign(load.value)):
            forces.append(Force(work.share(load.at), sign < 0, label(work, sign * load.value, FORCE)))
        elif isinstance(load, Couple) and (sign := work.typical_sign(load.value)):
            turns.append(Turn(work.share(load.at), sign > 0, label(work, sign * load.value, MOMENT)))
    return BeamPicture(
        props=tuple(prop(work, support) for support in supports),
        hinges=tuple(work.share(hinge.at) for hinge in work.beam.hinges),
        forces=tuple(forces),
        turns=tuple(turns),
        spreads=_labelled_once([spread(work, load) for load in loads if isinstance(load, DistributedLoad)]),
        marks=marks(work),
    )


def stiffnesses(work: Working) -> tuple[Span, ...]:
    segments = work.beam.segments
    if len({segment.rigidity for segment in segments}) == 1:
        return ()
    sizes = [evaluate(segment.rigidity, work.sampler.typical) for segment in segments]
    labels: list[Label] = [
        as_typed(work, segment.rigidity, RIGIDITY)
        if segment.inertia is None or work.stiffness == work.rigidity
        else times(1 / work.flexibility(segment.start), work.stiffness)
        for segment in segments
    ]
    return tuple(
        Span(work.share(segment.start), work.share(segment.end), text, float(size / max(sizes)))
        for segment, size, text in zip(segments, sizes, labels, strict=True)
    )


def _figure(name: str, work: Working, base: Callable[[], BeamPicture]) -> Figure:
    return Figure(name, lambda: replace(base(), dimensions=dimensions(work, list(work.letters))))


def loaded_beam(work: Working, name: str = "beam") -> Figure:
    """As the question shows it: the beam's own weight is for the solver to find."""
    beam = work.beam
    return _figure(name, work, lambda: replace(sketch(work, beam.loads, beam.supports), stiffnesses=stiffnesses(work)))


def free_body(work: Working) -> Figure:
    return _figure("free-body", work, lambda: sketch(work, work.loads, reactions=work.reactions))
