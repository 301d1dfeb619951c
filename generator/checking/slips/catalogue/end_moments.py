"""Slips in slope-deflection and in moment distribution. Both balance the fixed-end moments, here in one step."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ....loads.concentrated import PointLoad
from ....steps.notation import Call, Line, Name, Node, line, over, raised, times, total
from ..attempt import BeamData
from ..rules import CLASSIC, COMMON, Case, LinePair, Slip, each_and_all, figure, rules_of
from ..support_moments import BY_STIFFNESS, ContinuousSpans, EndFigures, Figures, roots, spans_of, way
from .three_moments import groups_with, tabled_kind

rule = rules_of("end_moments")

DISTRIBUTION = BY_STIFFNESS[1:]


class Balancing(NamedTuple):
    """With `released`, a span to a pinned end is 3EI/L stiff, and nothing is carried over to the pin.

    `hogging` gives a load's fixed-end moment, from its numbered end, its index, and the true ones near and far.
    `factor` gives a distribution factor from the true one.
    """

    hogging: Callable[[int, int, float, float], float] = lambda end, load, near, far: near
    factor: Callable[[int, float], float] = lambda end, share: share
    carry_over: float = 0.5
    released: bool = True
    unchanged: Sequence[int] = ()


def _hogging(how: Balancing, figures: Figures, n: int) -> list[float]:
    thrice, pairs = 3 * figures[n].length, zip(figures[n].terms, figures[n ^ 1].terms, strict=True)
    return [how.hogging(n, k, (2 * a - b) / thrice, (2 * b - a) / thrice) for k, (a, b) in enumerate(pairs)]


def _fixed(how: Balancing, figures: Figures, n: int) -> float:
    """Clockwise, with both ends held."""
    return way(n) * (figures[n].sinking * figures[n].ratio / figures[n].length - sum(_hogging(how, figures, n)))


def _release(spans: ContinuousSpans, how: Balancing, figures: Figures, n: int) -> float:
    """What freeing a pinned far end adds."""
    if not how.released or n ^ 1 not in spans.pinned or n in how.unchanged:
        return 0.0
    return (way(n ^ 1) * figures[n ^ 1].moment - _fixed(how, figures, n ^ 1)) / 2


def _factor(spans: ContinuousSpans, how: Balancing, figures: Figures, joint: Sequence[int], n: int) -> float:
    def stiffness(end: int) -> float:
        return (3 if how.released and end ^ 1 in spans.pinned else 4) * figures[end].ratio / figures[end].length

    return how.factor(n, stiffness(n) / sum(map(stiffness, joint))) if joint[1:] else 1.0


def _moments(spans: ContinuousSpans, how: Balancing, figures: Figures) -> list[float]:
    """The unknowns are the sums of all the balancing moments at each joint."""
    pins = spans.pinned if how.released else []
    joints = [*(j for j in spans.joints if j[1:]), *((n,) for n in spans.pinned if n not in pins)]
    start = [_fixed(how, figures, n) + _release(spans, how, figures, n) for n in range(len(figures))]
    gains = [dict[int, float]() for _ in figures]
    for index, joint in enumerate(joints):
        for n in joint:
            gains[n][index] = _factor(spans, how, figures, joint, n)
            gains[n ^ 1][index] = how.carry_over * gains[n][index]
    equations = [
        (
            {index: sum(gains[n].get(index, 0) for n in joint) for index in range(len(joints))},
            sum(way(n) * figures[n].moment - start[n] for n in joint),
        )
        for joint in joints
    ]
    balanced = roots(equations)
    return [
        end.moment if n in pins else way(n) * (start[n] + sum(size * balanced[k] for k, size in gains[n].items()))
        for n, end in enumerate(figures)
    ]


def _slip(
    spans: ContinuousSpans, weight: float, how: Balancing, written: Callable[[bool], Line], **facts: object
) -> Slip:
    """`written` gives the line, wrongly or not."""

    def lines() -> LinePair:
        return (written(True), written(False)) if spans.in_numbers else (None, None)

    return Slip(weight, spans.attempt(partial(_moments, spans, how)), facts, lines)


def _name(spans: ContinuousSpans, letters: str, n: int) -> Name:
    return Name(letters, spans.beam.name("M", spans.ends[n]).point)


def _hogging_line(spans: ContinuousSpans, n: int, formula: Node, size: float) -> Line:
    """By size, as students differ over the sign."""
    return line(Call("abs", _name(spans, "FEM", n)), formula, figure(size))


def _sum_line(name: Name, parts: Sequence[float]) -> Line:
    sign = -1 if sum(parts) < 0 else 1
    return line(Call("abs", name), total(figure(sign * part) for part in parts if part), figure(abs(sum(parts))))


def balancing_lines_for(spans: ContinuousSpans, beam: BeamData) -> LinePair:
    """For a beam with other stiffnesses or settlements: the first stiffness, or fixed-end moment, that differs."""
    wrong, right = spans.sample_for(beam), spans.sample

    def stiffness(n: int, end: EndFigures) -> Line:
        return line(_name(spans, "k", n), over(times(figure(end.ratio), beam.reference), figure(end.length)))

    def fixed(n: int, figures: Figures) -> Line:
        end = figures[n]
        sizes = [*_hogging(Balancing(), figures, n), -end.sinking * end.ratio / end.length]
        return _sum_line(_name(spans, "FEM", n), sizes)

    for n in (n for joint in spans.joints for n in joint if spans.in_numbers):
        if figure(wrong[n].ratio) != figure(right[n].ratio):
            return stiffness(n, wrong[n]), stiffness(n, right[n])
        if figure(wrong[n].sinking) != figure(right[n].sinking):
            return fixed(n, wrong), fixed(n, right)
    return None, None


@rule
def fixed_end_moment_factor(case: Case) -> Iterator[Slip]:
    """wL²/8 for wL²/12, or PL/4 for PL/8."""
    if not (spans := spans_of(case)):
        return

    def hogging(kind: str, chosen: list[int], factor: float, n: int, load: int, near: float, _: float) -> float:
        span = spans.spans[n // 2]
        return near * factor if n // 2 in chosen and tabled_kind(span, span.loads[load]) == kind else near

    def written(kind: str, index: int, below: int, right: int, wrongly: bool) -> Line:
        span, power, divisor = spans.spans[index], 1 + (kind == "uniform"), below if wrongly else right
        size = abs(case.number(next(load for load in span.loads if tabled_kind(span, load) == kind).size))
        length = case.number(span.length)
        formula = over(times(figure(size), raised(figure(length), power)), divisor)
        return _hogging_line(spans, 2 * index + (2 * index in spans.pinned), formula, size * length**power / divisor)

    for kind, below, right in (("uniform", 8, 12), ("central", 4, 8)):
        for chosen, share in groups_with(spans, kind):
            how = Balancing(hogging=partial(hogging, kind, chosen, right / below))
            shown = partial(written, kind, chosen[0], below, right)
            yield _slip(spans, CLASSIC * share * spans.share(*BY_STIFFNESS), how, shown, kind=kind)


@rule
def fixed_end_moments_swapped(case: Case) -> Iterator[Slip]:
    """Pab² and Pa²b, or those of any other uneven load, each at the other's end."""
    if not (spans := spans_of(case)):
        return

    def hogging(chosen: list[tuple[int, int]], n: int, load: int, near: float, far: float) -> float:
        return far if (n // 2, load) in chosen else near

    def written(index: int, k: int, wrongly: bool) -> Line:
        span, size = spans.spans[index], abs(_hogging(Balancing(), spans.sample, 2 * index + wrongly)[k])
        if not isinstance(load := span.loads[k], PointLoad):
            return _sum_line(_name(spans, "FEM", 2 * index), [size])
        a, b, force, length = map(case.resolved, (load.at - span.start, span.end - load.at, load.value, span.length))
        formula = over(times(case.size(force), raised(a, 1 + wrongly), raised(b, 2 - wrongly)), raised(length, 2))
        return _hogging_line(spans, 2 * index, formula, size)

    uneven = [
        (index, k)
        for index in range(len(spans.spans))
        for k, (a, b) in enumerate(zip(spans.sample[2 * index].terms, spans.sample[2 * index + 1].terms, strict=True))
        if abs(abs(a) - abs(b)) > 1e-9 * abs(a) and spans.spans[index].loads[k].action != "couple"
    ]
    for chosen in each_and_all(uneven):
        weight = (CLASSIC if chosen == uneven else COMMON * 0.7) * spans.share(*BY_STIFFNESS)
        loads = [spans.spans[index].loads[k] for index, k in chosen]
        yield _slip(spans, weight, Balancing(partial(hogging, chosen)), partial(written, *chosen[0]), loads=loads)


@rule
def pinned_end_moment_unchanged(case: Case) -> Iterator[Slip]:
    """3EI/L is used, with the fixed-end moment of a span that is held at both ends."""
    if not (spans := spans_of(case)):
        return

    def written(n: int, wrongly: bool) -> Line:
        parts = [_fixed(Balancing(), spans.sample, n), *[_release(spans, Balancing(), spans.sample, n)] * (not wrongly)]
        sizes = [-way(n) * part for part in parts]
        return _sum_line(_name(spans, "FEM", n), sizes)

    for pins in each_and_all(spans.pinned):
        weight = (CLASSIC if pins == spans.pinned else COMMON * 0.7) * spans.share(*BY_STIFFNESS)
        how = Balancing(unchanged=[n ^ 1 for n in pins])
        yield _slip(spans, weight, how, partial(written, pins[0] ^ 1), places=spans.places(pins))


def _schemes(spans: ContinuousSpans) -> list[tuple[Balancing, float]]:
    """A pinned end is freed once and for all, or is balanced like any other joint."""
    share = spans.share(*DISTRIBUTION)
    return [(Balancing(), share), *[(Balancing(released=False), share / 2)] * bool(spans.pinned)]


@rule
def no_carry_over(case: Case) -> Iterator[Slip]:
    if not (spans := spans_of(case)):
        return

    def written(how: Balancing, wrongly: bool) -> Line:
        """The end that loses most."""
        moments = _moments(spans, how, spans.sample)
        n = max(range(len(moments)), key=lambda n: abs(moments[n] - spans.sample[n].moment))
        sizes = [moments[n], *[spans.sample[n].moment - moments[n]] * (not wrongly)]
        return _sum_line(_name(spans, "M", n), sizes)

    for scheme, share in _schemes(spans):
        how = scheme._replace(carry_over=0)
        yield _slip(spans, CLASSIC * share, how, partial(written, how))


def _with_factors(case: Case, weight: float, wrong: Callable[[float], float]) -> Iterator[Slip]:
    if not (spans := spans_of(case)):
        return

    def factor(joints: list[tuple[int, ...]], n: int, share: float) -> float:
        return wrong(share) if any(n in joint for joint in joints) else share

    def written(scheme: Balancing, joint: Sequence[int], wrongly: bool) -> Line:
        share = _factor(spans, scheme, spans.sample, joint, joint[0])
        return line(_name(spans, "DF", joint[0]), figure(wrong(share) if wrongly else share))

    for scheme, share in _schemes(spans):
        shares = {j: _factor(spans, scheme, spans.sample, j, j[0]) for j in spans.joints if j[1:]}
        uneven = [joint for joint, size in shares.items() if abs(size - 0.5) > 1e-9]
        for joints in each_and_all(uneven):
            how, shown = scheme._replace(factor=partial(factor, joints)), partial(written, scheme, joints[0])
            places = spans.places(joint[0] for joint in joints)
            yield _slip(spans, weight * share * (1 if joints == uneven else 0.4), how, shown, places=places)


@rule
def distribution_factors_swapped(case: Case) -> Iterator[Slip]:
    yield from _with_factors(case, CLASSIC, lambda share: 1 - share)


@rule
def distribution_factors_equal(case: Case) -> Iterator[Slip]:
    yield from _with_factors(case, COMMON, lambda _: 0.5)
