"""The figures of superposition: one case, a member with all of its cases, and the released beam."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from sympy import Expr, S

from ...model.beam import SupportKind
from ...model.quantities import Field
from ...model.units import LENGTH
from ...steps.notation import Amount, Name, Node, line
from ...steps.pictures import BeamPicture, Figure, Force, Label, Mark, Point, Prop, Span, Spread, Turn
from ...working import beam_figures
from ...working.structure import Structure
from ..statics.redundants import released_supports
from .letters import DIMENSIONS, downward, lengths, lengths_used, letters_of, load_letter, size_of
from .members import Member, ReleasedBeam
from .standard_cases import Loading, StandardCase
from .table import LoadShape, MemberKind
from .table_formulas import look_up

BENT_POINTS = 24
# A curved load is drawn bending its member as a point load for each strip of this many points of its outline.
STRIP = 8


def case_figure(work: Structure, case: StandardCase, number: int) -> Figure:
    return Figure(f"case-{number}", partial(_picture, work, case))


def member_figure(loading: Loading, member: Member) -> Figure:
    return Figure("member", partial(_member_picture, loading, member))


def _along(work: Structure, member: Member, share: float) -> float:
    """From a share of the beam to a share of the member."""
    return (share - work.share(member.start)) / (work.share(member.end) - work.share(member.start))


def _bare(work: Structure, member: Member, places: Sequence[Expr]) -> BeamPicture:
    """A member on its supports, with its ends and some places lettered."""
    kinds = (SupportKind.PIN, SupportKind.ROLLER) if member.kind == MemberKind.SPAN else (SupportKind.FIXED,)
    xs = {
        at: _along(work, member, work.share(at)) for at in sorted({member.start, *places, member.end}, key=work.share)
    }
    return BeamPicture(
        props=tuple(Prop(xs[at], kind.value) for at, kind in zip(member.held, kinds, strict=True)),
        marks=tuple(Mark(x, work.letters[at]) for at, x in xs.items()),
        small=True,
    )


def _asked(work: Structure, member: Member) -> list[Expr]:
    places = (quantity.at for quantity in work.questions if quantity.at is not None)
    return [at for at in places if 0 < _along(work, member, work.share(at)) < 1]


def _valued(letter: Node, value: Node) -> Label:
    return line(letter, value) if isinstance(letter, Name) else letter


def _load_label(work: Structure, case: StandardCase) -> Label:
    letter = letters_of(work, case)[load_letter(case)]
    return letter if case.action.shape == LoadShape.CURVED or letter in case.size else _valued(letter, size_of(case))


def _with_concentrated(work: Structure, picture: BeamPicture, case: StandardCase, label: Label) -> BeamPicture:
    x = _along(work, case.member, work.share(case.action.at))
    if case.action.shape == LoadShape.FORCE:
        return replace(
            picture,
            forces=(
                *picture.forces,
                Force(x, case.sign < 0, label, case.action.cause == "redundant" and case.sign < 0),
            ),
        )
    return replace(picture, turns=(*picture.turns, Turn(x, case.sign > 0, label)))


def _member_picture(loading: Loading, member: Member) -> BeamPicture:
    work, splits = loading.work, loading.splits[member]
    parts = [split.part for split in splits if split.part]
    concentrated = [split.cases[0] for split in splits if not split.part]
    places = [*(at for part in parts for at in (part.start, part.end)), *(case.action.at for case in concentrated)]
    places = sorted({member.start, *places, *_asked(work, member), member.end}, key=work.share)
    along, picture = partial(_along, work, member), _bare(work, member, places)
    for case in concentrated:
        picture = _with_concentrated(work, picture, case, size_of(case))
    spreads = (
        Spread(tuple((along(x), w) for x, w in drawn.profile), tuple((along(x), text) for x, text in drawn.labels))
        for drawn in (part.picture(work) for part in parts)
    )
    spans = (Span(along(work.share(a)), along(work.share(b)), work.label(b - a, LENGTH)) for a, b in pairwise(places))
    return replace(picture, spreads=tuple(spreads), dimensions=tuple(spans))


def _picture(work: Structure, case: StandardCase) -> BeamPicture:
    """The member alone, labelled with the table's letters."""
    member, letters, shape, label = case.member, letters_of(work, case), case.action.shape, _load_label(work, case)

    def along(at: Expr) -> float:
        return _along(work, member, work.share(at))

    origin, x, curve, sizes = along(case.origin), along(case.action.at), case.action.curve, lengths(case)
    stretches = {"L": (0.0, 1.0), "a": sorted((origin, x)), "b": sorted((x, 1 - origin))}
    used = lengths_used(case)
    spans = (
        Span(stretches[name][0], stretches[name][1], _valued(letters[name], Amount(sizes[name], LENGTH)))
        for name in (used[1:] if "b" in used else used)
    )
    places = [*((curve.start, curve.end) if curve else [case.action.at]), *_asked(work, member)]
    picture = replace(_bare(work, member, places), dimensions=tuple(spans))
    if curve:
        heights = [height for _, height in curve.picture(work).profile]
        start, step = along(curve.start), (along(curve.end) - along(curve.start)) / (len(heights) - 1)
        outline = tuple((start + n * step, height) for n, height in enumerate(heights))
        strips = [(abs(at - origin), height) for at, height in outline[STRIP // 2 :: STRIP]]
        spread = Spread(outline, ((max(outline, key=lambda point: abs(point[1]))[0], label),))
        return replace(picture, spreads=(spread,), bent=_bent(case, LoadShape.FORCE, strips))
    picture = replace(picture, bent=_bent(case, shape, [(abs(x - origin), downward(case))]))
    if shape in (LoadShape.FORCE, LoadShape.COUPLE):
        return _with_concentrated(work, picture, case, label)
    profile = sorted(
        [(origin, case.sign * float(shape != LoadShape.RISING)), (x, case.sign * float(shape != LoadShape.FALLING))]
    )
    peak = {LoadShape.RISING: x, LoadShape.FALLING: origin}.get(shape, (origin + x) / 2)
    return replace(picture, spreads=(Spread(tuple(profile), ((peak, label),)),))


def _bent(case: StandardCase, shape: LoadShape, loads: list[Point]) -> tuple[Point, ...]:
    """The deflected shape of a member of unit length, under loads that each have a reach and a downward size."""
    heights = dict.fromkeys((n / BENT_POINTS for n in range(BENT_POINTS + 1)), 0.0)
    for reach, load in loads:
        a = S(round(reach * 1000) or int(reach > 0)) / 1000
        values = dict.fromkeys(["L", "EI", *DIMENSIONS], (S.One,)) | {"a": [a], "b": [1 - a], "s": [S.Zero, S.One]}
        curves = []
        for side in ("s<=a", "s>=a"):
            formula = look_up(case.member.kind, shape, Field.DEFLECTION, {side})
            curves.append([-load * formula.sign * float(size) for size in formula.worked_out(values)])
        for s in heights:
            heights[s] += sum(size * s**n for n, size in enumerate(curves[s > reach]))
    return tuple(sorted((s if case.direction > 0 else 1 - s, height) for s, height in heights.items()))


def released_beam(released: ReleasedBeam) -> Figure:
    """The beam on the supports that it keeps, under its loads and the redundant reactions."""
    work = released.work

    def picture() -> BeamPicture:
        supports = released_supports(work, released.redundants)
        sketch = beam_figures.sketch(work, work.loads, supports, released.redundants)
        return replace(sketch, hinges=tuple(map(work.share, released.hinges)))

    return Figure("released", picture)
