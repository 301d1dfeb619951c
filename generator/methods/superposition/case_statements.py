"""How the standard cases are introduced: what each member carries, and where each load comes from."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...model.units import INTENSITY, LENGTH
from ...steps.notation import Amount, Line, Name, line, over, times, total
from ...steps.pictures import Figure
from ...steps.step import RecordedStep
from ...working.structure import Structure
from ...working.term_notation import moment_of, signed
from ...working.working import Working
from .case_figures import case_figure, member_figure
from .letters import element, is_central, lengths, lengths_used, letters_of, load_letter, named_load, passed_on, size_of
from .members import Member
from .standard_cases import Loading, SplitLoad, StandardCase, intensity_at
from .steps import CaseFiguresStep, CurvedCaseStep, MemberStep, SplitLoadStep, StandardCasesStep, StandardCaseStep
from .table import LoadShape, MemberKind

# With more cases than this, each member is drawn once with all of its own.
MOST_DRAWN = 4


def drawn_together(loading: Loading, members: Sequence[Member]) -> bool:
    many = sum(len(loading.cases[member]) for member in members) > MOST_DRAWN
    return len(members) > 1 and (many or bool(loading.released.release.parted))


def introduce(
    loading: Loading, members: Sequence[Member], numbers: Mapping[StandardCase, int], lone: bool
) -> RecordedStep:
    """Record the cases of some members. Return a step that rests on them all."""
    work, steps = loading.work, list[RecordedStep]()
    cases = [case for member in members for case in loading.cases[member]]
    loads = {member: [(numbers[c], named_load(work, c)) for c in loading.cases[member]] for member in members}
    parts = len(loading.splits) > 1 and not lone
    work.record(
        StandardCasesStep(
            headed=True,
            count=len(cases),
            members=len(loading.splits),
            curved=any(case.action.shape == LoadShape.CURVED for case in cases),
            lone=lone,
            loads=[] if parts else [load for member in members for load in loads[member]],
        )
    )
    drawn, together = [], drawn_together(loading, members)
    for member in members:
        if parts:
            stiffness = times(1 / work.curvature.flexibility(member.start), work.stiffness)
            step = MemberStep(
                member=member,
                loaded=bool(loads[member]),
                stiffness=stiffness if work.curvature.stepped else None,
                loads=loads[member],
                drawn_apart=not together,
            )
            steps.append(work.record(step))
        for split in loading.splits[member]:
            _explain_split(work, split, numbers)
            for case in split.cases:
                figure = case_figure(work, case, numbers[case])
                introduction = _introduce_curve if case.action.shape == LoadShape.CURVED else _introduce_case
                steps.append(introduction(work, case, numbers[case], figure, lone))
                drawn.append((numbers[case], named_load(work, case), figure))
    work.log.use(*steps)
    if lone:
        return steps[-1]
    return work.record(
        CaseFiguresStep(
            cases=drawn,
            members=[(member, member_figure(loading, member)) for member in members if together and loads[member]],
        )
    )


def _explain_split(work: Working, split: SplitLoad, numbers: Mapping[StandardCase, int]) -> None:
    load, part, origin = split.load, split.part, split.cases[0].origin
    if load is None or part is None or load.formula is not None:
        return
    places = [at for at in work.order.sorted([origin, part.start, part.end]) if at not in (load.start, load.end)]
    new = (at for at in places if not load.uniform and work.log.first_time((load, at)))
    intensities = [_interpolated(work, load, at) for at in new]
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
    change = over(moment_of(work.symbols.typical_sign(rise) * rise, side * (at - load.start)), load.end - load.start)
    sides = total([load.first, signed(side * work.symbols.typical_sign(rise), change)])
    return line(Name("intensity", work.letters[at]), sides, Amount(intensity_at(work, load, at), INTENSITY))


def _introduce_case(work: Working, case: StandardCase, number: int, figure: Figure, lone: bool) -> RecordedStep:
    letters, sizes, load = letters_of(work, case), lengths(case), passed_on(work, case)
    values = [(letters[load_letter(case)], size_of(case))] * (load is None and case.action.cause != "redundant")
    values += [(letters[name], Amount(sizes[name], LENGTH)) for name in lengths_used(case)]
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
            passed_on=load,
            values=[line(letter, value) for letter, value in values if isinstance(letter, Name)],
            picture=figure,
            lone=lone,
        )
    )


def _introduce_curve(work: Working, case: StandardCase, number: int, figure: Figure, lone: bool) -> RecordedStep:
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
            picture=figure,
            lone=lone,
        )
    )
