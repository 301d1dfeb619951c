"""Slips in finding a moment from the areas of the shear force diagram."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from sympy import S

from ....model.quantities import Field, Form, Quantity
from ....steps.notation import Line, Name, Node, group, line, minus, node, over, times, total
from ..quick_solver import NEGLIGIBLE, NoAnswer, SolvedAttempt
from ..rules import CLASSIC, COMMON, Case, LinePair, Slip, each_and_all, figure, rules_of

rule = rules_of("shear_areas", later=True)


class ShearPatch(NamedTuple):
    """A part of the diagram between key points and zeros, with the shear force at its `first` and `last` edges."""

    start: float
    end: float
    first: float
    last: float
    area: float
    straight: bool

    @property
    def is_triangle(self) -> bool:
        return self.straight and (self.first == 0) != (self.last == 0)

    def written(self, factor: int = 1) -> Node:
        """With its area doubled, or of the other sign."""
        first, last, width = (figure(abs(size)) for size in (self.first, self.last, self.end - self.start))
        half = [node(S.Half)] * (factor != 2)
        if not self.straight:
            size = node(figure(abs(self.area)))
        elif first == last:
            size = times(first, group(width))
        else:
            size = times(*half, group(total(figure(abs(v)) for v in (self.first, self.last) if v)), group(width))
        return size if self.area * factor > 0 else minus(size)


def _patches(solved: SolvedAttempt, reach: float) -> list[ShearPatch]:
    """From the left end, as far as `reach`."""
    gap, shear = 1e-7 * solved.length, partial(solved.value, Field.SHEAR)
    points = [*map(solved.numbers, solved.numbers.structure.points)]
    points += [x for x in solved.zeros(Field.SHEAR) if all(abs(x - at) > gap for at in points)]
    noise, found = 1e-7 * abs(solved.peak(Quantity("", Form.MAX, Field.SHEAR))[1]), []
    for start, end in pairwise([*sorted(x for x in points if x < reach - gap), reach]):
        first, last = (size * (abs(size) > noise) for size in (shear(start, "right"), shear(end, "left")))
        area = solved.value(Field.MOMENT, end, "left") - solved.value(Field.MOMENT, start, "right")
        straight = abs(area / (end - start) - (first + last) / 2) <= 10 * noise
        found.append(ShearPatch(start, end, first, last, area, straight))
    return found


def _is_moment(question: Quantity) -> bool:
    return question.field == Field.MOMENT and question.form in (Form.VALUE, Form.MAX)


def _share(case: Case) -> float:
    """How likely it is that the student worked from areas."""
    return 2.0 if case.problem.method == "shear-area" else 0.3


def _whole_diagram(case: Case) -> list[ShearPatch]:
    asked = (q for q in case.questions if _is_moment(q) or q.form in (Form.ZERO_SHEAR, Form.MAX_POSITION))
    return _patches(case.solved, case.number.length) if any(asked) else []


def _moment(chosen: list[int], factor: int, solved: SolvedAttempt, asked: Quantity) -> float | None:
    if not _is_moment(asked):
        return None
    patches = _patches(solved, solved.place(asked))
    slipped = (patch for n, patch in enumerate(patches) if n in chosen and (factor < 0 or patch.is_triangle))
    return solved.as_written(asked) + (factor - 1) * sum(patch.area for patch in slipped)


def _lines(case: Case, chosen: list[int], factor: int) -> LinePair:
    """On from the last moment that is right, to the first that is claimed and wrong."""
    solved = case.solved
    wrong = (q for q in case.questions if _moment(chosen, factor, solved, q) not in (None, _true(solved, q)))
    if not case.in_numbers or (question := next(wrong, None)) is None:
        return None, None
    patches = list(enumerate(_patches(solved, solved.place(question))))[chosen[0] :]
    start = solved.value(Field.MOMENT, patches[0][1].start, "right")
    couples = solved.as_written(question) - start - sum(patch.area for _, patch in patches)
    noise = 1e3 * NEGLIGIBLE * max(abs(patch.area) for _, patch in patches)
    before, after = ([figure(size)] * (abs(size) > noise) for size in (start, couples))

    def written(factor: int) -> Line:
        areas = (p.written(factor if n in chosen and (factor < 0 or p.is_triangle) else 1) for n, p in patches)
        return line(Name("moment"), total([*before, *areas, *after]))

    return written(factor), written(1)


def _true(solved: SolvedAttempt, question: Quantity) -> float | None:
    return solved.as_written(question) if _is_moment(question) else None


def _with_areas(case: Case, chosen: Callable[[ShearPatch], bool], factor: int) -> Iterator[Slip]:
    indices = [n for n, patch in enumerate(_whole_diagram(case)) if chosen(patch)]
    for some in each_and_all(indices):
        attempt = replace(case.base, shortcut=partial(_moment, some, factor))
        yield Slip(CLASSIC * _share(case) / len(indices) ** 0.5, attempt, {}, partial(_lines, case, some, factor))


@rule
def shear_triangle_not_halved(case: Case) -> Iterator[Slip]:
    yield from _with_areas(case, lambda patch: patch.is_triangle, 2)


@rule
def shear_area_sign(case: Case) -> Iterator[Slip]:
    """An area beyond a point of zero shear is added like those before it."""
    zeros = case.solved.zeros(Field.SHEAR) if any(map(_is_moment, case.questions)) else []
    if zeros:
        before = case.solved.value(Field.SHEAR, zeros[0] * (1 - 1e-4))
        yield from _with_areas(case, lambda patch: patch.area * before < 0 and patch.end > zeros[0], -1)


def _mirrored_zero(index: int, solved: SolvedAttempt) -> tuple[ShearPatch, ShearPatch]:
    """The triangle before a zero, with the base of the one after it; and as it should be."""
    pair = _patches(solved, solved.length)[index : index + 2]
    if len(pair) < 2 or not _crosses(*pair):
        raise NoAnswer
    base = pair[1].end - pair[1].start
    return pair[0]._replace(end=pair[0].start + base, area=pair[0].first * base / 2), pair[0]


def _crosses(before: ShearPatch, after: ShearPatch) -> bool:
    return before.is_triangle and after.is_triangle and before.last == after.first == 0


def _misplaced(index: int, by_area: bool, solved: SolvedAttempt, asked: Quantity) -> float | None:
    wrong, right = _mirrored_zero(index, solved)
    if asked.form == Form.ZERO_SHEAR:
        return wrong.end
    if asked.field != Field.MOMENT or asked.form not in (Form.MAX, Form.MAX_POSITION):
        return None
    x, peak = solved.peak(asked)
    if abs(x - right.end) > 1e-6 * solved.length:
        return None
    if asked.form == Form.MAX_POSITION:
        return wrong.end
    return peak + wrong.area - right.area if by_area else solved.value(Field.MOMENT, wrong.end)


def _distance_lines(case: Case, index: int) -> LinePair:
    before, after = _patches(case.solved, case.number.length)[index : index + 2]
    first, last, width = abs(before.first), abs(after.last), after.end - before.start

    def written(size: float) -> Line:
        share = over(figure(size), total(map(figure, (first, last))))
        return line(Name("d"), times(share, group(figure(width))), figure(size / (first + last) * width))

    return (written(last), written(first)) if case.in_numbers else (None, None)


@rule
def zero_shear_from_wrong_end(case: Case) -> Iterator[Slip]:
    """The greatest moment then comes from a triangle with that base, or from a cut at that place."""
    for index, pair in enumerate(pairwise(_whole_diagram(case))):
        for by_area, weight in ((True, CLASSIC), (False, COMMON / 2)) if _crosses(*pair) else ():
            attempt = replace(case.base, shortcut=partial(_misplaced, index, by_area))
            facts = {"at": partial(case.position, pair[0].start)}
            yield Slip(weight * _share(case), attempt, facts, partial(_distance_lines, case, index))
