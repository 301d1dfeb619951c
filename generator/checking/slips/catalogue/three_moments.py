"""Slips in the equation of three moments."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sympy import S

from ....loads.concentrated import PointLoad
from ....loads.distributed import DistributedLoad
from ....loads.load import Load
from ....methods.continuous.spans import CutSpan
from ....steps.notation import Line, Node, Product, group, line, node, over, times, total
from ..attempt import BeamData
from ..rules import CLASSIC, COMMON, OCCASIONAL, Case, LinePair, Slip, each_and_all, figure, rules_of
from ..support_moments import ContinuousSpans, Figures, roots, spans_of

rule = rules_of("three_moments")

METHOD = "three-moment"


class ThreeMomentSide(NamedTuple):
    """One span's part in the equation at a support: `near` times its moment there, and `far` times the other."""

    length: float
    ratio: float
    terms: tuple[float, ...]
    sinking: float
    near: float = 2
    far: float = 1
    beyond_wall: float = 0


# What becomes of the side at a numbered end.
SideEdit = Callable[[int, ThreeMomentSide, Figures], ThreeMomentSide]


def _sides(edit: SideEdit | None, figures: Figures) -> list[ThreeMomentSide]:
    sides = (ThreeMomentSide(end.length, end.ratio, end.terms, end.sinking) for end in figures)
    return [edit(n, side, figures) if edit else side for n, side in enumerate(sides)]


def _moments(spans: ContinuousSpans, edit: SideEdit, figures: Figures) -> list[float]:
    sides = _sides(edit, figures)
    equations = [({n: 1.0}, figures[n].moment) for n in spans.pinned]
    for joint in spans.joints:
        left, right = dict[int, float](), 0.0
        for n in joint:
            length, ratio, terms, sinking, near, far, beyond_wall = sides[n]
            left |= {n: near * (length + beyond_wall) / ratio, n ^ 1: far * length / ratio}
            right += sinking - sum(terms) / ratio
        equations.append((left, right))
        # The moment is the same on both sides of a support, but for a couple there.
        equations += [({joint[0]: 1.0, n: -1.0}, figures[joint[0]].moment - figures[n].moment) for n in joint[1:]]
    return roots(equations)


def _written(spans: ContinuousSpans, joint: Sequence[int], sides: Sequence[ThreeMomentSide]) -> Line:
    def reduced(size: float, n: int) -> Node:
        return over(figure(size), S.One if sides[n].ratio == 1 else figure(sides[n].ratio))

    def far(n: int) -> Node:
        known = sides[n].far * spans.sample[n ^ 1].moment
        if not sides[n].far or (n ^ 1 in spans.pinned and abs(known) <= noise):
            return node(0)
        moment = group(figure(known)) if n ^ 1 in spans.pinned else spans.beam.moment(spans.ends[n ^ 1])
        return times(moment, group(reduced(sides[n].length, n)))

    noise, lengths = 1e-9 * max(abs(end.moment) for end in spans.sample), dict[Node, list[Node]]()
    for n in joint:
        parts = [reduced(size, n) for size in (sides[n].beyond_wall, sides[n].length) if size]
        lengths.setdefault(spans.beam.moment(spans.ends[n]), []).extend(parts)
    two = [node(2)] * (sides[joint[0]].near == 2)
    near = [Product((*two, name, group(total(parts)))) for name, parts in lengths.items()]
    left = [*(far(n) for n in joint if n % 2), *near, *(far(n) for n in joint if not n % 2)]
    loads = [times(-1 if t > 0 else 1, reduced(abs(t), n)) for n in joint for t in sides[n].terms if t]
    return line(total(left), total([*loads, *(figure(sides[n].sinking) for n in joint if sides[n].sinking)]))


def _lines(spans: ContinuousSpans, edit: SideEdit) -> LinePair:
    """The first equation that the edit changes."""
    wrong, right = _sides(edit, spans.sample), _sides(None, spans.sample)
    for joint in spans.joints if spans.in_numbers else ():
        first, second = _written(spans, joint, wrong), _written(spans, joint, right)
        if first.sides != second.sides:
            return first, second
    return None, None


def equation_lines_for(spans: ContinuousSpans, beam: BeamData) -> LinePair:
    """For a beam with other stiffnesses or settlements."""
    other = _sides(None, spans.sample_for(beam))
    return _lines(spans, lambda n, _, __: other[n])


def _slip(spans: ContinuousSpans, weight: float, edit: SideEdit, **facts: object) -> Slip:
    attempt = spans.attempt(partial(_moments, spans, edit))
    return Slip(weight * spans.share(METHOD), attempt, facts, partial(_lines, spans, edit))


def _at_ends(ends: Sequence[int], change: Callable[[ThreeMomentSide], ThreeMomentSide]) -> SideEdit:
    return lambda n, side, _: change(side) if n in ends else side


def tabled_kind(span: CutSpan, load: Load) -> str | None:
    """The two loads whose formulas are learnt by heart."""
    if isinstance(load, DistributedLoad) and load.uniform and (load.start, load.end) == (span.start, span.end):
        return "uniform"
    return "central" if isinstance(load, PointLoad) and 2 * load.at == span.start + span.end else None


def groups_with(spans: ContinuousSpans, kind: str) -> list[tuple[list[int], float]]:
    """The spans that have such a load, each and all, with the share of slips. A formula is mostly wrong throughout."""
    having = [n for n, span in enumerate(spans.spans) if any(tabled_kind(span, load) == kind for load in span.loads)]
    return [(chosen, 1.0 if chosen == having else 0.3) for chosen in each_and_all(having)]


@rule
def three_moment_factor(case: Case) -> Iterator[Slip]:
    """The 2 of 2M(L1 + L2) is lost."""
    if spans := spans_of(case):
        yield _slip(spans, CLASSIC, lambda _, side, __: side._replace(near=1))


@rule
def load_term_from_wrong_end(case: Case) -> Iterator[Slip]:
    """The centroid of a free moment diagram is measured from the support in hand, not from the far one."""

    def edit(ends: list[int], n: int, side: ThreeMomentSide, figures: Figures) -> ThreeMomentSide:
        return side._replace(terms=figures[n ^ 1].terms) if n in ends else side

    if spans := spans_of(case):
        terms = [sum(end.terms) for end in spans.sample]
        uneven = [n for joint in spans.joints for n in joint if abs(terms[n] - terms[n ^ 1]) > 1e-9 * abs(terms[n])]
        for ends in each_and_all(uneven):
            yield _slip(spans, CLASSIC if ends == uneven else COMMON, partial(edit, ends), places=spans.places(ends))


@rule
def load_term_factor(case: Case) -> Iterator[Slip]:
    """Another fraction in wL³/4 or 3PL²/8, or no 6 in 6Ax/L."""
    if not (spans := spans_of(case)):
        return

    def edit(kind: str, chosen: list[int], factor: float, n: int, side: ThreeMomentSide, _: Figures) -> ThreeMomentSide:
        span = spans.spans[n // 2]
        factors = (factor if n // 2 in chosen and tabled_kind(span, load) == kind else 1 for load in span.loads)
        return side._replace(terms=tuple(a * b for a, b in zip(side.terms, factors, strict=True)))

    misquoted = {"uniform": (1 / 4, [(1, 8), (1, 12), (1, 2)]), "central": (3 / 8, [(3, 16), (1, 8), (3, 4), (1, 4)])}
    for kind, (right, fractions) in misquoted.items():
        for chosen, share in groups_with(spans, kind):
            for index, (above, below) in enumerate(fractions):
                wrongly = partial(edit, kind, chosen, above / below / right)
                weight = share * (OCCASIONAL * 1.5 if index else COMMON)
                yield _slip(spans, weight, wrongly, kind=kind, above=above, below=below)
    yield _slip(spans, OCCASIONAL * 1.5, lambda _, side, __: side._replace(terms=tuple(t / 6 for t in side.terms)))


@rule
def span_term_left_out(case: Case) -> Iterator[Slip]:
    if spans := spans_of(case):
        for n in (n for joint in spans.joints if joint[1:] for n in joint if spans.sample[n].terms):
            edit, end = _at_ends([n], lambda side: side._replace(terms=())), spans.ends[n]
            yield _slip(spans, COMMON, edit, at=end.at, start=end.span.start, end=end.span.end)


@rule
def wall_without_zero_span(case: Case) -> Iterator[Slip]:
    """The span beyond a wall is as long as the real one; or there is none, and so no equation and no moment."""
    if spans := spans_of(case):
        for ends in each_and_all(spans.held):
            edit = _at_ends(ends, lambda side: side._replace(beyond_wall=side.length))
            yield _slip(spans, OCCASIONAL * 1.5, edit, places=spans.places(ends), omitted=False)
        # With no method named, this is `fixed_as_pin`.
        if spans.held and spans.spans[1:] and case.problem.method == METHOD:
            edit = _at_ends([n ^ 1 for n in spans.held], lambda side: side._replace(far=0))
            slip = _slip(spans, CLASSIC, edit, places=spans.places(spans.held), omitted=True)
            pinned = case.changed(replace(case.beam, restraints=tuple(case.forces)))
            yield replace(slip, attempt=pinned)


def _overhang_times(case: Case, far: int) -> Iterator[Slip]:
    if spans := spans_of(case):
        hung = [n for n in spans.pinned if spans.ends[n].at not in (S.Zero, case.length) and spans.sample[n].moment]
        for ends in each_and_all(hung):
            edit = _at_ends([n ^ 1 for n in ends], lambda side: side._replace(far=far))
            yield _slip(spans, CLASSIC, edit, places=spans.places(ends))


@rule
def overhang_moment_left_out(case: Case) -> Iterator[Slip]:
    yield from _overhang_times(case, 0)


@rule
def overhang_moment_sign(case: Case) -> Iterator[Slip]:
    yield from _overhang_times(case, -1)
