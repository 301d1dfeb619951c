"""How the standard cases are introduced: their letters, their values and their figures."""

from dataclasses import replace
from functools import partial

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...model.beam import SupportKind
from ...model.quantities import Field
from ...model.units import INTENSITY, LENGTH
from ...steps.notation import Amount, Line, Name, group, line, over, times, total
from ...steps.pictures import BeamPicture, Figure, Force, Label, Mark, Point, Prop, Span, Spread, Turn
from ...steps.step import RecordedStep
from ...working import beam_figures
from ...working.structure import Structure
from ...working.term_notation import collected, signed
from ...working.working import Working
from ..statics.redundants import released_supports
from .letters import DIMENSIONS, downward, element, is_central, lengths, lengths_used, letters_of, load_letter
from .members import ReleasedBeam
from .standard_cases import Loading, SplitLoad, StandardCase, intensity_at
from .steps import CurvedCaseStep, MemberStep, SplitLoadStep, StandardCasesStep, StandardCaseStep
from .table import LoadShape, MemberKind
from .table_formulas import look_up

BENT_POINTS = 24
# A curved load is drawn bending its member as a point load for each strip of this many points of its outline.
STRIP = 8


def introduce(loading: Loading, numbers: dict[StandardCase, int]) -> dict[StandardCase, RecordedStep]:
    work, steps = loading.work, {}
    curved = any(case.action.shape == LoadShape.CURVED for case in numbers)
    work.record(StandardCasesStep(count=len(numbers), members=len(loading.splits), curved=curved))
    for member, splits in loading.splits.items():
        if len(loading.splits) > 1:
            stiffness = times(1 / work.curvature.flexibility(member.start), work.stiffness)
            work.record(
                MemberStep(member=member, loaded=bool(splits), stiffness=stiffness if work.curvature.stepped else None)
            )
        for split in splits:
            _explain_split(work, split, numbers)
            for case in split.cases:
                introduction = _introduce_curve if case.action.shape == LoadShape.CURVED else _introduce_case
                steps[case] = introduction(work, case, numbers[case])
    return steps


def _explain_split(work: Working, split: SplitLoad, numbers: dict[StandardCase, int]) -> None:
    load, part, origin = split.load, split.part, split.cases[0].origin
    if load is None or part is None or load.formula is not None:
        return
    places = [at for at in work.order.sorted([origin, part.start, part.end]) if at not in (load.start, load.end)]
    intensities = [] if load.uniform else [_interpolated(work, load, at) for at in places]
    if split.cases[1:] or intensities:
        far = split.cases[0].action.at
        work.record(
            SplitLoadStep(
                start=part.start,
                end=part.end,
                origin=origin,
                uniform=load.uniform,
                added=[numbers[case] for case in split.cases if case.action.at == far],
                removed=[numbers[case] for case in split.cases if case.action.at != far],
                intensities=intensities,
            )
        )


def _interpolated(work: Structure, load: DistributedLoad, at: Expr) -> Line:
    side = work.order.compare(at, load.start)
    rise = work.tidy(load.last - load.first)
    change = over(
        times(group(work.symbols.typical_sign(rise) * rise), group(side * (at - load.start))), load.end - load.start
    )
    sides = total([load.first, signed(side * work.symbols.typical_sign(rise), change)])
    return line(Name("intensity", work.letters[at]), sides, Amount(intensity_at(work, load, at), INTENSITY))


def _introduce_case(work: Working, case: StandardCase, number: int) -> RecordedStep:
    letters, sizes, letter = letters_of(work, case), lengths(case), load_letter(case)
    size = Amount(case.size[None], DIMENSIONS[letter]) if list(case.size) == [None] else collected(case.size)
    shares = [total(signed(case.sign, share) for share in case.action.shares)] * bool(case.action.shares)
    values = [line(letters[name], Amount(sizes[name], LENGTH)) for name in lengths_used(case)]
    load = line(letters[letter], *shares, size)
    return work.record(
        StandardCaseStep(
            number=number,
            member=case.member,
            origin=case.origin,
            at=case.action.at,
            shape=case.action.shape,
            cause=case.action.cause,
            positive=case.sign > 0,
            central=is_central(case),
            passed_on=load if shares else None,
            values=[item for item in [load] * (not shares) + values if isinstance(item.sides[0], Name)],
            picture=Figure(f"case-{number}", partial(_picture, work, case, line(letters[letter], size))),
        )
    )


def _introduce_curve(work: Working, case: StandardCase, number: int) -> RecordedStep:
    assert case.action.curve
    letters, (reach, intensity) = letters_of(work, case), element(work, case)
    values = [line(letters["L"], Amount(case.length, LENGTH))] * isinstance(letters["L"], Name)
    values += [line(letters["b"], total([letters["L"], -reach]))] * (case.member.kind == MemberKind.SPAN)
    return work.record(
        CurvedCaseStep(
            number=number,
            member=case.member,
            origin=case.origin,
            load=case.action.curve,
            reach=letters["a"],
            values=values,
            intensity=line(letters["w"], intensity),
            picture=Figure(f"case-{number}", partial(_picture, work, case, letters["w"])),
        )
    )


def _picture(work: Structure, case: StandardCase, label: Label) -> BeamPicture:
    """The member alone, labelled with the table's letters."""
    member, letters, shape = case.member, letters_of(work, case), case.action.shape

    def along(at: Expr) -> float:
        return (work.share(at) - work.share(member.start)) / (work.share(member.end) - work.share(member.start))

    origin, x = along(case.origin), along(case.action.at)
    stretches = {"L": (0.0, 1.0), "a": sorted((origin, x)), "b": sorted((x, 1 - origin))}
    kinds = (SupportKind.PIN, SupportKind.ROLLER) if member.kind == MemberKind.SPAN else (SupportKind.FIXED,)
    curve = case.action.curve
    places = [member.start, *((curve.start, curve.end) if curve else [case.action.at]), member.end]
    picture = BeamPicture(
        props=tuple(Prop(along(at), kind.value) for at, kind in zip(member.held, kinds, strict=True)),
        marks=tuple(Mark(along(at), work.letters[at]) for at in work.order.sorted(places)),
        dimensions=tuple(Span(stretches[name][0], stretches[name][1], letters[name]) for name in lengths_used(case)),
        small=True,
    )
    if curve:
        heights = [height for _, height in curve.picture(work).profile]
        start, step = along(curve.start), (along(curve.end) - along(curve.start)) / (len(heights) - 1)
        outline = tuple((start + n * step, height) for n, height in enumerate(heights))
        strips = [(abs(at - origin), height) for at, height in outline[STRIP // 2 :: STRIP]]
        spread = Spread(outline, ((max(outline, key=lambda point: abs(point[1]))[0], label),))
        return replace(picture, spreads=(spread,), bent=_bent(case, LoadShape.FORCE, strips))
    picture = replace(picture, bent=_bent(case, shape, [(abs(x - origin), downward(case))]))
    if shape == LoadShape.FORCE:
        return replace(picture, forces=(Force(x, case.sign < 0, label),))
    if shape == LoadShape.COUPLE:
        return replace(picture, turns=(Turn(x, case.sign > 0, label),))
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
