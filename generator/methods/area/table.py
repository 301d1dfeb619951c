"""The table of areas and centroids, and the sums that are made from it."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from sympy import Expr, Rational, S

from ...mechanics.algebra import is_monomial
from ...mechanics.linear import LinearForm, form_of
from ...model.quantities import Field
from ...model.units import MOMENT
from ...steps.notation import (
    Amount,
    Line,
    LineSide,
    Name,
    Node,
    Product,
    Value,
    group,
    in_full,
    line,
    minus,
    over,
    times,
    total,
    unless_brief,
)
from ...steps.pictures import Figure
from ...steps.step import RecordedStep
from ...working.lettering import unused
from ...working.results import scaled_dimension
from ...working.structure import Reaction, Structure
from ...working.term_notation import collected, moment_of, signed
from ...working.working import Working
from ..elimination import reduced
from .figures import drawn_height, height_name, paired, parts_figure
from .parts import AreaPart, Cause, Ordinate, area_of
from .plan import Diagram
from .steps import (
    AreaCause,
    AreaDiagramStep,
    AreaFiguresStep,
    AreaRow,
    AreaTableStep,
    KnownAreasStep,
    OrdinateFacts,
    OrdinatesStep,
    PlainAreasStep,
    PlainDiagramStep,
    SpanParabola,
    StretchStiffness,
)
from .varying_loads import cancels, distance_name, varying_loads

FEWEST_TABULATED = 4
MOST_WORKED_OUT = 10


class Summand(NamedTuple):
    """One term of a sum: by name, with its numbers put in, and its value."""

    named: Node
    filled: Node
    form: LinearForm

    def signed(self, sign: int) -> "Summand":
        form = {name: sign * size for name, size in self.form.items()}
        return Summand(signed(sign, self.named), signed(sign, self.filled), form)


def _distance(value: Expr) -> Value:
    """Thirds of a length stay fractions, which are shorter than their decimals and exact."""
    return Value(value, quoted=isinstance(value, Rational) and value.q in (3, 6))


def summand(
    work: Working, name: Node, form: LinearForm, arm: Expr | None = None, written_arm: Node | None = None
) -> Summand:
    """A named quantity, or its moment on an arm."""
    form = reduced(work, form)
    if arm is None:
        return Summand(name, collected(form), form)
    moment = {unknown: work.tidy(size * arm) for unknown, size in form.items()}
    unknown = [abs(size) for key, size in form.items() if key] == [1] and None not in form
    filled = collected(moment) if unknown else moment_of(collected(form), arm)
    if not unknown and form and _distance(arm).quoted:
        filled = Product((collected(form), group(_distance(arm))))
    return Summand(times(name, group(written_arm or arm)), filled, moment)


def added(work: Structure, shares: Sequence[Summand]) -> tuple[list[LineSide], LinearForm]:
    """The sides that add up some terms, short of their total, and that total."""
    shares = [share for share in shares if share.form]
    named = total(share.named for share in shares)
    sides: list[LineSide] = [unless_brief(named) if shares[1:] else named, total(share.filled for share in shares)]
    sizes = [size for share in shares for size in share.form.values()]
    form = form_of((entry for share in shares for entry in share.form.items()), work.algebra)
    if max(len(form), 1) < len(shares) == len(sizes) <= MOST_WORKED_OUT and not any(size.is_Add for size in sizes):
        sides.append(in_full(total(collected(share.form) for share in shares)))
    return sides, form


def filled_in(work: Working, form: LinearForm) -> Node:
    """With the unknowns found so far written in, and nothing worked out."""
    return total(
        times(size, group(work.known[name])) if name and name in work.known else collected({name: size})
        for name, size in sorted(form.items(), key=lambda entry: entry[0] is None)
    )


class AreaTable:
    """Numbers the parts of a diagram as the working comes to need them."""

    def __init__(self, diagram: Diagram) -> None:
        self.diagram, self.work = diagram, diagram.work
        self.names: dict[AreaPart, Name] = {}
        self._areas: dict[AreaPart, LinearForm] = {}
        self._sources: dict[AreaPart | Ordinate, RecordedStep] = {}
        self._tabulated: set[AreaPart] = set()

    def open(self, start: Expr, end: Expr, half: bool, tangents: Figure | None) -> None:
        """Record the diagram on the stretch that the working will use, with any figure that goes beside it."""
        work, diagram = self.work, self.diagram
        parts = diagram.parts(start, end, opening=True)
        shares = [
            StretchStiffness(
                start=segment.start, end=segment.end, share=share, stiffness=times(work.tidy(1 / share), work.stiffness)
            )
            for segment in work.beam.segments
            if work.curvature.stepped and (share := work.curvature.flexibility(segment.start))
        ]
        if diagram.root is None:
            straight = all(part.power < 2 for part in parts)
            parabolas = [_parabola(work, p) for pile in _piles(parts) for p in pile if p.shape == "whole" and pile[1:]]
            work.record(
                PlainDiagramStep(half=half, span=(start, end), shares=shares, straight=straight, parabolas=parabolas)
            )
        else:
            stretches = diagram.stretches(start, end)
            actions = {id(a): a for s in stretches for a in diagram.loads.behind(*s, diagram.way(s[1]))}
            work.record(
                AreaDiagramStep(
                    root=diagram.root,
                    half=half,
                    wall=any(reaction.is_moment and reaction.at == diagram.root for reaction in work.reactions),
                    span=(start, end),
                    shares=shares,
                    varying=varying_loads(work, list(actions.values())),
                    distance=distance_name(work),
                    unknown=any(name for part in parts for name in part.height),
                    count=len(parts),
                )
            )
        self._opening = self._tabulate(parts, None, tangents, half)

    def between(self, one: Expr, other: Expr) -> list[AreaPart]:
        """The parts between two points. Record any that are new, and any whose unknowns have since been found."""
        work, parts = self.work, self.diagram.parts(one, other)
        stale = [part for part in parts if any(name in work.known for name in self._areas.get(part, ()))]
        if stale:
            work.log.use(*(self._sources[part] for part in stale))
            step = work.record(KnownAreasStep(lines=[self._updated(part) for part in stale]))
            self._sources |= dict.fromkeys(stale, step)
        if new := [part for part in parts if part not in self.names]:
            pending = list(work.log.pending)
            ends = work.order.sorted(at for part in new for at in (part.tip, part.heel))
            self._tabulate(new, [ends[0], ends[-1]], None)
            work.log.use(*pending)
        work.log.use(*(self._sources[part] for part in parts))
        if not parts:
            work.log.use(self._opening)
        return parts

    def areas(self, parts: Sequence[AreaPart]) -> list[Summand]:
        return [summand(self.work, self.names[part], self._areas[part]) for part in parts]

    def moments(self, parts: Sequence[AreaPart], about: Expr) -> list[Summand]:
        """About a point at one end of them."""
        work, shares = self.work, []
        for part in parts:
            centroid = work.tidy(part.centroid)
            beyond = work.order.compare(about, part.tip) + work.order.compare(about, part.heel) > 0
            far, near = (about, centroid) if beyond else (centroid, about)
            arm = work.tidy(far - near)
            if part not in self._tabulated:
                written = _arm(work, part, about)
            else:
                written = (
                    total([_distance(far), minus(_distance(near))]) if is_monomial(far) and is_monomial(near) else None
                )
            shares.append(summand(work, self.names[part], self._areas[part], arm, written))
        return shares

    def _updated(self, part: AreaPart) -> Line:
        work, before = self.work, self._areas[part]
        self._areas[part] = reduced(work, before)
        return line(self.names[part], filled_in(work, before), collected(self._areas[part]))

    def _tabulate(
        self, parts: Sequence[AreaPart], stretch: Sequence[Expr] | None, tangents: Figure | None, half: bool = False
    ) -> RecordedStep:
        work = self.work
        for part in parts:
            self.names[part] = unused(work.problem, Name("A", str(len(self.names) + 1)))
            self._areas[part] = area_of(work, part)
        tabulated = len(parts) >= FEWEST_TABULATED
        self._tabulated.update(parts if tabulated else ())
        ordinates = list(dict.fromkeys(ordinate for part in parts for ordinate in part.ordinates))
        self._state([ordinate for ordinate in ordinates if ordinate not in self._sources], stretch)
        picture = parts_figure(work, {part: self.names[part] for part in parts}, half)
        if tangents and parts:
            self._use([reaction for part in parts for reaction in part.reactions])
            work.record(AreaFiguresStep(picture=picture, tangents=tangents, pair=paired(picture, tangents)))
        work.log.use(*(self._sources[ordinate] for ordinate in ordinates if ordinate in self._sources))
        self._use([reaction for part in parts for reaction in part.reactions] if parts else work.reactions)
        powers = sorted({part.power for part in parts if part.shape == "spandrel"})
        kind = AreaTableStep if all(part.causes for part in parts) else PlainAreasStep
        carried = [part for part in parts if part.carried]
        pairs = [pile for pile in _piles(parts) if [part.power for part in pile] == [1, 1]]
        alike = [pair for pair in pairs if drawn_height(work, pair[0]) * drawn_height(work, pair[1]) > 0]
        step = work.record(
            kind(
                stretch=stretch,
                rows=[self._row(part) for part in parts],
                heights=[line(height_name(work, self.names[p]), p.working, collected(p.height)) for p in carried],
                cuts=list(dict.fromkeys(part.tip for part in carried)),
                powers=[power for power in powers if work.log.first_time(("shape", power))],
                picture=picture if stretch is None or len(parts) > 1 else None,
                drawn=tangents is not None,
                tabulated=tabulated,
                trapezia=[_span(pair[0]) for pair in alike],
                crossings=[_span(pair[0]) for pair in pairs if pair not in alike],
            )
        )
        self._sources |= dict.fromkeys(parts, step)
        return step

    def _use(self, reactions: Sequence[Reaction]) -> None:
        known = self.work.known
        self.work.log.use(*(known.source(reaction.name) for reaction in reactions if reaction.name in known))

    def _state(self, ordinates: Sequence[Ordinate], stretch: Sequence[Expr] | None) -> None:
        work = self.work
        ordinates = sorted((each for each in ordinates if each.value != 0), key=lambda each: work.share(each.at))
        if ordinates:
            self._use([reaction for ordinate in ordinates for reaction in ordinate.reactions])
            facts = [
                OrdinateFacts(
                    at=each.at,
                    named=bool(each.name.point),
                    result=line(each.name, each.working, Amount(each.value, MOMENT)),
                )
                for each in ordinates
            ]
            self._sources |= dict.fromkeys(ordinates, work.record(OrdinatesStep(ordinates=facts, stretch=stretch)))

    def _row(self, part: AreaPart) -> AreaRow:
        work, area, height = self.work, self._areas[part], collected(part.height)
        size = part.height.get(None)
        worked = not part.carried and size is not None and size.is_number and abs(size) != part.base
        worked = worked or part.shape == "whole"
        tall = part.working if worked or part.carried else height
        product = times(Value(part.fullness, quoted=True), group(part.base), group(tall))
        result = collected(area) if any(area) else Amount(area[None], scaled_dimension(Field.SLOPE))
        causes = [_cause(cause) for cause in part.causes]
        cause = "cut" if part.carried else causes[0].kind if causes else "plain"
        first = part.causes[0] if part.causes else None
        cancelling = not isinstance(first, Reaction | None) and not part.carried and cancels(first, part.tip, part.way)
        return AreaRow(
            name=self.names[part],
            power=part.power,
            shape=part.shape,
            tip=part.tip,
            heel=part.heel,
            span=_span(part),
            base=Value(part.base),
            height=line(*[part.working] * worked, height),
            area=collected(area),
            worked=line(self.names[part], product, result),
            centroid=_distance(work.tidy(part.centroid)),
            cause="cancel" if cancelling else cause,
            causes=causes,
            reaction=causes[0].reaction if cause == "reaction" else None,
        )


def _span(part: AreaPart) -> tuple[Expr, ...]:
    return (part.tip, part.heel)[:: part.way]


def _piles(parts: Sequence[AreaPart]) -> list[list[AreaPart]]:
    """The parts of the plain diagram, stretch by stretch."""
    return [list(pile) for _, pile in groupby((part for part in parts if not part.causes), _span)]


def _parabola(work: Structure, part: AreaPart) -> SpanParabola:
    span, size = _span(part), part.height[None]
    height = line(part.working, Amount(size, MOMENT)) if work.curvature.flexibility(span[0]) == 1 else None
    return SpanParabola(span=span, height=height, in_numbers=bool(size.is_number))


def _cause(cause: Cause) -> AreaCause:
    if isinstance(cause, Reaction):
        return AreaCause(kind="reaction", start=cause.at, end=cause.at, reaction=cause.name)
    return AreaCause(kind=cause.action, start=cause.start, end=cause.end, reaction=None)


def _arm(work: Structure, part: AreaPart, about: Expr) -> Node | None:
    """The distance to the nearer end of a part, and then its centroid's share of the base."""
    from_heel = work.order.compare(about, part.heel) in (0, part.way)
    gap = work.tidy(part.way * (about - part.heel if from_heel else part.tip - about))
    share = part.reach if from_heel else S.One - part.reach
    assert isinstance(share, Rational)
    if part.base.is_Add or gap.is_Add:
        return None
    if not part.base.is_number:
        return total([gap, share * part.base])
    return total([gap, over(part.base if share.p == 1 else times(share.p, group(part.base)), share.q)])
