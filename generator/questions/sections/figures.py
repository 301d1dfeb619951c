"""The drawing of a section that a question gives, and the stresses through its depth."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest

from sympy import Expr, S

from ...model.quantities import ACTIONS, FIELD_DIMENSIONS, Field, Quantity
from ...sections.built_up import BuiltUpSection
from ...sections.profile import SectionProfile
from ...sections.shapes import Section
from ...steps.notation import Amount, Name, line
from ...steps.pictures import Distribution, Figure, ProfilePicture
from ...steps.step import RecordedStep, StepRole
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from .bending import StressAnswer
from .properties import section_figure, size_label
from .stresses import SectionAnswer, known, profile_of

MOST_FIGURES = 3


class GivenSectionStep(RecordedStep, topic="stresses"):
    section: Section
    picture: Figure


class DistributionsStep(RecordedStep, topic="stresses", role=StepRole.HEADING):
    """Each picture has the fields that it draws. `drawn` has what each distribution is of, in their order."""

    pictures: Sequence[tuple[Figure, Sequence[Field]]]
    drawn: Sequence[Sequence[SectionAnswer]]


def show_given_sections(work: Working) -> None:
    """One that is built up, since words are hard to follow; and any that the question is all about."""
    shown: list[Section] = []
    for section in (segment.section for segment in work.beam.segments if not work.problem.lightest):
        if section and section not in shown and (work.problem.actions or isinstance(section, BuiltUpSection)):
            shown.append(section)
            picture = _numbered(work, section) if isinstance(section, BuiltUpSection) else section_figure(work, section)
            work.record(GivenSectionStep(section=section, picture=picture))


def _numbered(work: Structure, section: BuiltUpSection) -> Figure:
    def picture() -> ProfilePicture:
        numbered = []
        for number, component in enumerate(section.components, 1):
            own = component.section
            name, sizes = getattr(own, "name", ""), [own.width, own.depth][own.parts[0].shape == "circle" :]
            numbered.append((f"({number}) {name}".strip(), tuple(size_label(work, own, s) for s in sizes if not name)))
        depth = size_label(work, section, work.tidy(section.depth))
        return ProfilePicture(profile_of(work, section), tuple(numbered), depth, axis=False)

    return Figure("section", picture)


def _drawable(work: Structure, answers: Sequence[Answer]) -> Iterator[SectionAnswer]:
    for answer in answers:
        yield from _drawable(work, answer.parts)
        if isinstance(answer, StressAnswer) and answer.section and answer.value is not None and answer.direction:
            sign = 1 if answer.direction == "bottom tension" else -1
            fibres = ((answer.section.depth, sign * answer.value),)
            answer = SectionAnswer(
                answer.quantity, answer.dimension, unit=answer.unit, action=sign * answer.moment,
                section=answer.section, fibres=fibres,
            )  # fmt: skip
        is_stress = isinstance(answer, SectionAnswer) and answer.quantity.field != Field.SHEAR_FLOW
        if is_stress and isinstance(answer, SectionAnswer) and answer.section and work.symbols.sign(answer.action):
            yield answer


def show_distributions(work: Working, answers: Sequence[Answer]) -> None:
    """One for each action that an answer rests on, with a bending and a shear stress side by side."""
    pictures, drawn = list[tuple[Figure, Sequence[Field]]](), list[Sequence[SectionAnswer]]()
    for section, alike in groupby(_drawable(work, answers), lambda answer: answer.section):
        assert section is not None
        groups: dict[Field | None, dict[Expr, list[SectionAnswer]]] = {Field.STRESS: {}, Field.SHEAR_STRESS: {}}
        for answer in alike:
            groups[answer.quantity.field].setdefault(known(work, answer.action), []).append(answer)
        if profile_of(work, section).is_parted:
            groups[Field.SHEAR_STRESS] = {}
        bending, shear = (list(found.values()) for found in groups.values())
        ordered = [group for pair in zip_longest(bending, shear) for group in pair if group]
        for pair in (ordered[start : start + 2] for start in range(0, len(ordered), 2)):
            if len(pictures) < MOST_FIGURES:
                fields = [group[0].quantity.field or Field.STRESS for group in pair]
                pictures.append((Figure("stresses", _picture(work, section, pair)), fields))
                drawn += pair
    if pictures:
        work.record(DistributionsStep(pictures=pictures, drawn=drawn))


def _picture(
    work: Structure, section: Section, groups: Sequence[Sequence[SectionAnswer]]
) -> Callable[[], ProfilePicture]:
    def picture() -> ProfilePicture:
        profile = profile_of(work, section)
        return ProfilePicture(profile, distributions=tuple(_distribution(work, profile, group) for group in groups))

    return picture


def _distribution(work: Structure, profile: SectionProfile, answers: Sequence[SectionAnswer]) -> Distribution:
    first = answers[0]
    quantity: Quantity = first.quantity
    action, field = known(work, first.action), ACTIONS[quantity.field]
    scale, bending = profile.number(action) / profile.inertia, field == Field.MOMENT
    runs: list[tuple[tuple[float, float], ...]] = []
    if bending:
        for ratio in dict.fromkeys(slab.ratio for slab in profile.slabs):
            levels = [(ratio in profile.materials(at), at) for at in profile.levels(2)]
            for present, run in groupby(levels, lambda level: level[0]):
                runs += [tuple((at, scale * ratio * (at - profile.axis)) for _, at in run)] * present
    else:
        widths = ((at, profile.width(at)) for at in profile.levels())
        runs = [tuple((at, abs(scale) * profile.first_moment(at) / width if width else 0.0) for at, width in widths)]
    marks = {
        (profile.number(level), profile.number(value)): Amount(known(work, value), answer.dimension, answer.unit, True)
        for answer in answers
        for level, value in answer.fibres
        if value != S.Zero
    }
    title = line(Name(field.value), Amount(action, FIELD_DIMENSIONS[field], final=True))
    return Distribution(title, tuple(runs), tuple((*at, label) for at, label in marks.items()), bending)
