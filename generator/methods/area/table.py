"""The table of areas and centroids, and the sums that are made from it."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr

from ...mechanics.algebra import is_monomial
from ...mechanics.linear import LinearForm, form_of
from ...steps.notation import Line, Name, Node, Value, group, line, minus, times, total
from ...steps.step import RecordedStep
from ...working.lettering import unused
from ...working.structure import Reaction, Structure
from ...working.term_notation import collected, moment_of, signed
from ...working.working import Working
from ..elimination import reduced
from ..statics.steps import StiffnessShare
from .figures import height_name, parts_figure
from .parts import AreaPart, DiagramByParts, area_of
from .steps import AreaDiagramStep, AreaRow, AreaTableStep, KnownAreasStep
from .varying_loads import cancels, distance_name, varying_loads

MOST_WORKED_OUT = 10


class Summand(NamedTuple):
    """One term of a sum: by name, with its numbers put in, and its value."""

    named: Node
    filled: Node
    form: LinearForm

    def signed(self, sign: int) -> "Summand":
        form = {name: sign * size for name, size in self.form.items()}
        return Summand(signed(sign, self.named), signed(sign, self.filled), form)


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
    return Summand(times(name, group(written_arm or arm)), filled, moment)


def added(work: Structure, shares: Sequence[Summand]) -> tuple[list[Node], LinearForm]:
    """The sides that add up some terms, short of their total, and that total."""
    shares = [share for share in shares if share.form]
    sides = [total(share.named for share in shares), total(share.filled for share in shares)]
    sizes = [size for share in shares for size in share.form.values()]
    form = form_of((entry for share in shares for entry in share.form.items()), work.algebra)
    if max(len(form), 1) < len(shares) == len(sizes) <= MOST_WORKED_OUT and not any(size.is_Add for size in sizes):
        sides.append(total(collected(share.form) for share in shares))
    return sides, form


def filled_in(work: Working, form: LinearForm) -> Node:
    """With the unknowns found so far written in, and nothing worked out."""
    return total(
        times(size, group(work.known[name])) if name and name in work.known else collected({name: size})
        for name, size in sorted(form.items(), key=lambda entry: entry[0] is None)
    )


class AreaTable:
    """Numbers the parts of a diagram as the working comes to need them."""

    def __init__(self, diagram: DiagramByParts) -> None:
        self.diagram, self.work = diagram, diagram.work
        self.names: dict[AreaPart, Name] = {}
        self._areas: dict[AreaPart, LinearForm] = {}
        self._sources: dict[AreaPart, RecordedStep] = {}

    def open(self, start: Expr, end: Expr, half: bool) -> None:
        """Record the diagram on the stretch that the working will use."""
        work, root = self.work, self.diagram.root
        parts = self.diagram.parts(start, end)
        work.record(
            AreaDiagramStep(
                root=root,
                half=half,
                wall=any(reaction.is_moment and reaction.at == root for reaction in work.reactions),
                span=(start, end),
                shares=[
                    StiffnessShare(
                        start=segment.start, end=segment.end, share=work.curvature.flexibility(segment.start)
                    )
                    for segment in work.beam.segments
                    if work.curvature.stepped
                ],
                varying=varying_loads(work, self.diagram.within(start, end)),
                distance=distance_name(work),
                unknown=any(name for part in parts for name in part.height),
            )
        )
        self._tabulate(parts, None)

    def between(self, one: Expr, other: Expr) -> list[AreaPart]:
        """The parts between two points. Record any that are new, and any whose unknowns have since been found."""
        work, parts = self.work, self.diagram.parts(one, other)
        stale = [part for part in parts if any(name in work.known for name in self._areas.get(part, ()))]
        if stale:
            work.log.use(*(self._sources[part] for part in stale))
            step = work.record(KnownAreasStep(lines=[self._updated(part) for part in stale]))
            self._sources |= dict.fromkeys(stale, step)
        if new := [part for part in parts if part not in self.names]:
            self._tabulate(new, work.order.sorted([one, other]))
        work.log.use(*(self._sources[part] for part in parts))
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
            difference = total([far, minus(near)]) if is_monomial(far) and is_monomial(near) else None
            shares.append(summand(work, self.names[part], self._areas[part], arm, difference))
        return shares

    def _updated(self, part: AreaPart) -> Line:
        work, before = self.work, self._areas[part]
        self._areas[part] = reduced(work, before)
        return line(self.names[part], filled_in(work, before), collected(self._areas[part]))

    def _tabulate(self, parts: Sequence[AreaPart], stretch: Sequence[Expr] | None) -> None:
        work, rows, heights = self.work, [], []
        for part in parts:
            number = str(len(self.names) + 1)
            self.names[part] = unused(work.problem, Name("A", number))
            self._areas[part] = area_of(work, part)
            height = collected(part.height)
            if part.cause is None:
                heights.append(line(height_name(work, self.names[part]), part.working, height))
            size = part.height.get(None)
            worked = part.cause is not None and size is not None and size.is_number and abs(size) != part.base
            rows.append(
                AreaRow(
                    name=self.names[part],
                    power=part.power,
                    tip=part.tip,
                    base=Value(part.base),
                    height=line(*[part.working] * worked, height),
                    area=collected(self._areas[part]),
                    centroid=Value(work.tidy(part.centroid)),
                    cause=_cause(part),
                    reaction=part.cause.name if isinstance(part.cause, Reaction) else None,
                )
            )
        # Once it has been seen how parts are cut short, only new shapes need a figure.
        drawn = stretch is None or (len(parts) > 1 and (work.log.first_time("cut parts") or bool(heights)))
        step = work.record(
            AreaTableStep(
                stretch=stretch,
                rows=rows,
                heights=heights,
                cuts=list(dict.fromkeys(part.tip for part in parts if part.cause is None)),
                powers=[
                    power for power in sorted({part.power for part in parts}) if work.log.first_time(("shape", power))
                ],
                picture=parts_figure(work, {part: self.names[part] for part in parts}) if drawn else None,
            )
        )
        self._sources |= dict.fromkeys(parts, step)


def _cause(part: AreaPart) -> str:
    if part.cause is None or isinstance(part.cause, Reaction):
        return "reaction" if part.cause else "cut"
    return "cancel" if cancels(part.cause, part.tip, part.way) else part.cause.action
