"""The statics of the cut beam: the moments at its outer supports, each span's end forces, and the reactions."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...model.beam import X
from ...model.quantities import Field
from ...model.units import FORCE, MOMENT
from ...steps.notation import Amount, Integral, Line, Name, Node, group, in_full, line, node, over, times, total
from ...steps.pictures import BeamPicture, Figure, Force, Mark, Turn
from ...working.beam_figures import dimensions, sketch
from ...working.results import reaction_line
from ...working.structure import Reaction
from ...working.term_notation import moment_of, signed
from ...working.working import Working
from ..elimination import found
from ..statics.equilibrium import mirror_of
from ..statics.resultants import force_of
from ..statics.steps import MirroredStep
from .spans import CutBeam, CutSpan, SpanEnd
from .steps import FreeEndsStep, OuterMomentStep, SpanForcesStep, SpanFreeBodyStep, SupportReactionsStep
from .writing import added_up, divided, noted, put, worked

MOST_SPANS_DRAWN = 6


class SpanStatics:
    def __init__(self, work: Working, beam: CutBeam) -> None:
        self.work, self.beam = work, beam

    def force(self, end: SpanEnd) -> Name:
        """The upward force on an end."""
        return self.beam.name("R", end)

    def loads(self, span: CutSpan, about: SpanEnd | None = None, sign: int = 1) -> list[Node]:
        """Their downward forces, or the moments about one end that hog it, times a sign."""
        work, terms = self.work, list[Node]()
        for load in span.loads:
            if isinstance(load, DistributedLoad) and load.formula is not None:
                lever = [group(about.way * (X - about.at))] if about else []
                body = times(group(load.formula), *lever)
                terms.append(signed(sign, Integral(body, node(load.start), node(load.end))))
                continue
            for part in load.resultants(work.algebra):
                force = force_of(part, sign)
                if part.shape in ("rising", "falling"):
                    force = over(moment_of(sign * part.height, work.tidy(load.end - load.start)), 2)
                if part.is_couple:
                    terms += [node(sign * about.way * part.value)] if about else []
                else:
                    terms.append(moment_of(force, work.tidy(about.way * (part.at - about.at))) if about else force)
        return terms

    def _sum(self, terms: Sequence[Node]) -> Expr:
        return self.work.algebra.total(worked(self.work, term) for term in terms)

    def simple_share(self, end: SpanEnd) -> Expr:
        """The force on an end if there were no end moments."""
        span = end.span
        return self._sum(self.loads(span)) if span.overhang else self._sum(self.loads(span, end.far)) / span.length

    def past_joint(self, end: SpanEnd) -> Line:
        """The moment on an end, from that on the other side of a pin and any couple on it."""
        work, beam, other = self.work, self.beam, self.beam.across(end)
        sign = beam.clockwise(end)
        parts = [(-sign * beam.clockwise(other), beam.moment(other))] if other else []
        couple = sign * beam.couples[end.at]
        named = total([*(signed(*part) for part in parts), couple])
        return noted(work, beam.moment(end), MOMENT, added_up(work, parts, couple), named)

    def outer_moments(self) -> None:
        """Of overhangs, and at the outermost pins."""
        work, beam = self.work, self.beam
        pins = [e for e in beam.worked if beam.is_pinned(e) and not beam.across(e) and beam.couples[e.at] == 0]
        if len(pins) == 2 and not any(end in beam.twins or beam.moment(end) in work.known for end in pins):
            work.record(FreeEndsStep(places=[end.at for end in pins], lines=[self.past_joint(end) for end in pins]))
        for at in dict.fromkeys(end.at for end in beam.worked):
            lines, ends = [], [end for end in beam.joints[at] if end not in beam.twins]
            for end in (end for end in ends if end.span.overhang):
                terms = self.loads(end.span, end, -beam.sagging(end))
                lines.append(noted(work, beam.moment(end), MOMENT, self._sum(terms), total(terms)))
            overhang = bool(lines)
            lines += [self.past_joint(e) for e in ends if beam.is_pinned(e) and beam.moment(e) not in work.known]
            if lines:
                couple = beam.couples[at] != 0 and not beam.is_held(at)
                work.record(OuterMomentStep(at=at, overhang=overhang, couple=couple, lines=lines))

    def mirror_moments(self) -> None:
        work, beam = self.work, self.beam
        for end, twin in beam.twins.items():
            if beam.moment(end) not in work.known:
                self._mirror(beam.moment(end), beam.sagging(end) * beam.sagging(twin), beam.moment(twin))

    def _mirror(self, name: Name, sign: int, twin: Name) -> None:
        work = self.work
        result = noted(work, name, work.known.dimensions[twin], sign * work.known[twin], signed(sign, twin))
        work.record(MirroredStep(lines=[result]))

    def end_forces(self) -> None:
        work, beam = self.work, self.beam
        first = beam.spans[0].ends[0]
        work.log.pending.clear()
        opening = work.record(SpanForcesStep(example=self.force(first), near=first.at, far=first.far.at))
        # The free bodies write out each load's resultant, so the closing check need not.
        work.log.explained |= {("resultants", evident): opening for evident in (True, False)}
        for number, span in enumerate(dict.fromkeys(end.span for end in beam.worked)):
            self._free_body(span, drawn=number < MOST_SPANS_DRAWN)
        for end, twin in beam.twins.items():
            if self.force(end) not in work.known:
                self._mirror(self.force(end), 1, self.force(twin))

    def _free_body(self, span: CutSpan, drawn: bool) -> None:
        work, beam, weights = self.work, self.beam, self.loads(span)
        held = [end for end in span.ends if end.at in beam.supports]
        (left, right), first = span.ends, self.force(held[0])
        weight = self._sum(weights)
        if span.overhang:
            lines = [noted(work, first, FORCE, weight, total(weights))]
        elif beam.is_central(span):
            lines = [
                noted(work, first, FORCE, work.tidy(weight / 2), divided(work, total(weights), S(2)) if weights else 0),
                noted(work, self.force(right), FORCE, work.known[first], first),
            ]
        else:
            # Anticlockwise moments about the right end.
            turning = self.loads(span, right)
            parts = [(-beam.clockwise(end), beam.moment(end)) for end in (left, right)]
            moments = total([*turning, *(put(work, name, sign) for sign, name in parts)])
            value = work.tidy(added_up(work, parts, self._sum(turning)) / span.length)
            if drawn and value != 0 and value.is_number and span.length.is_number and span.length != 1:
                # Two short lines have room beside the figure.
                lines = [line(times(span.length, first), moments), noted(work, first, FORCE, value)]
            else:
                quotient = divided(work, moments, span.length) if value != 0 else moments
                lines = [noted(work, first, FORCE, value, quotient)]
            rest = total([*weights, put(work, first, -1)])
            lines.append(noted(work, self.force(right), FORCE, added_up(work, [(-1, first)], weight), rest))
        clockwise = {}
        for end in held if drawn else ():
            shown = beam.twins.get(end, end)
            clockwise[end] = end.way * beam.sagging(shown) * work.known[beam.moment(shown)]
        work.record(
            SpanFreeBodyStep(
                start=span.start,
                end=span.end,
                overhang=span.overhang,
                central=beam.is_central(span),
                integrated=any(load.kind == "formula" for load in span.loads),
                picture=Figure("span", lambda: self._picture(span, clockwise)) if drawn else None,
                lines=lines,
            )
        )

    def _picture(self, span: CutSpan, clockwise: dict[SpanEnd, Expr]) -> BeamPicture:
        """The span across the whole figure, with its end moments drawn the way that they act."""
        work, whole = self.work, sketch(self.work, span.loads)
        first, last = work.share(span.start), work.share(span.end)

        def along(x: float) -> float:
            return min(max((x - first) / (last - first), 0.0), 1.0)

        forces = [replace(force, x=along(force.x)) for force in whole.forces]
        turns = [replace(turn, x=along(turn.x)) for turn in whole.turns]
        for end, moment in clockwise.items():
            x, sign = float(end.way < 0), work.symbols.typical_sign(moment)
            forces.append(Force(x, True, self.force(end), reaction=True))
            name, is_short = self.beam.moment(end), not moment.is_Add and moment.count_ops() < 8
            if sign and is_short:
                turns.append(Turn(x, sign > 0, Amount(sign * moment, MOMENT, final=True), reaction=True))
            elif sign:
                turns.append(Turn(x, self.beam.clockwise(end) > 0, name, reaction=True))
        places = {span.start, span.end, *(at for load in span.loads for at in (load.start, load.end))}
        distances = dimensions(work, [*places])
        return BeamPicture(
            forces=tuple(forces),
            turns=tuple(turns),
            spreads=tuple(
                replace(
                    spread,
                    profile=tuple((along(x), height) for x, height in spread.profile),
                    labels=tuple((along(x), label) for x, label in spread.labels),
                )
                for spread in whole.spreads
            ),
            marks=(Mark(0.0, work.letters[span.start]), Mark(1.0, work.letters[span.end])),
            dimensions=tuple(replace(d, start=along(d.start), end=along(d.end)) for d in distances),
            small=True,
            low=True,
        )

    def reactions(self, unsaid: Collection[Reaction]) -> None:
        """Those asked for stand apart from the rest, which a sheet may do without. The `unsaid` get no step."""
        work = self.work
        mirror = mirror_of(work) if work.symmetric else {}
        said = [r for r in work.reactions if r not in unsaid]
        for reaction in unsaid:
            self._reaction(reaction)
        work.log.pending.clear()
        # A twin of one that is unsaid must be found for itself.
        mirror = {name: twin for name, twin in mirror.items() if twin[1] not in (r.name for r in unsaid)}
        wanted = {mirror.get(r.name, (1, r.name))[1] for r in said if work.is_asked(r)}
        for asked in (True, False):
            own = [r for r in said if r.name not in mirror and (r.name in wanted) == asked]
            if lines := [self._reaction(reaction) for reaction in own]:
                loaded = any(work.applied(Field.SHEAR, r.at) for r in own)
                work.record(SupportReactionsStep(loaded=loaded, walls=any(r.is_moment for r in own), lines=lines))
            twins = [(r.name, *mirror[r.name]) for r in said if r.name in mirror and work.is_asked(r) == asked]
            if lines := [found(work, name, sign * work.known[twin], signed(sign, twin)) for name, sign, twin in twins]:
                work.record(MirroredStep(lines=lines))

    def _reaction(self, reaction: Reaction) -> Line:
        work, beam = self.work, self.beam
        ends = beam.joints[reaction.at]
        if reaction.is_moment:
            parts = [(-beam.clockwise(end), beam.moment(end)) for end in ends]
        else:
            parts = [(1, self.force(end)) for end in ends]
        direct = work.applied(Field.MOMENT if reaction.is_moment else Field.SHEAR, reaction.at)
        named = total([*(signed(*part) for part in parts), *direct])
        filled = total([*(put(work, name, sign) for sign, name in parts), *direct])
        sides = [in_full(named), filled] if len(parts) + len(direct) > 1 else [named]
        value = added_up(work, parts, *direct)
        if work.is_asked(reaction) and work.problem.solve_for not in value.free_symbols:
            return work.known.settle(reaction.name, value, reaction_line(work, reaction, value, *sides))
        return found(work, reaction.name, value, *sides)
