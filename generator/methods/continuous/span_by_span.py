"""What the three methods share: their outline, and the beams that they do not suit."""

from abc import ABC, abstractmethod

from ...working.working import Working
from ..coverage import Feature
from ..solvers import ReactionSolver
from .load_table import LoadTable
from .span_curves import SpanCurves
from .spans import CutBeam
from .steps import SupportMomentsStep

CONTINUOUS_LACKS = {
    Feature.DETERMINATE: "statics alone gives this beam's reactions, so there are no support moments to find; "
    "use `method: macaulay`",
    Feature.HINGES: "its formulas are for spans that run unbroken from support to support; use `method: macaulay`",
    Feature.SPRINGS: "it needs supports that are rigid or settle by a known amount; use `method: unit-load`",
    Feature.GUIDES: "it needs every support to hold the beam up, and a guide slides; use `method: macaulay`",
    Feature.STEP_IN_SPAN: "its formulas need one EI for each span and overhang; use `method: unit-load`",
}


class SpanBySpan(SpanCurves, ReactionSolver, ABC):
    """With `end_moments` it works in the moments on the spans' ends, and otherwise in bending moments."""

    end_moments = True

    def __init__(self, work: Working) -> None:
        self.turn = work.problem.style.end_moments if self.end_moments else None
        super().__init__(work, CutBeam(work, {"clockwise": 1, "anticlockwise": -1, None: 0}[self.turn]))
        self.table = LoadTable(work, self.beam)

    @property
    def bends(self) -> bool:
        """Whether the sheet goes on to slopes or deflections."""
        drawn = {"slope", "deflection"} & set(self.work.problem.style.diagrams or ())
        # A trial load is solved for its deflection, and has no questions of its own.
        return bool(drawn) or not self.work.questions or any(q.needs_bending for q in self.work.questions)

    @abstractmethod
    def find_moments(self) -> None:
        """Record how the moment at each of the beam's open ends is found."""

    def find_reactions(self) -> None:
        work, beam = self.work, self.beam
        example = next((end for end in beam.worked if beam.moment(end) == beam.name("M", end)), None)
        near, far = (example or beam.worked[0]).at, (example or beam.worked[0]).far.at
        headed = bool(work.log.steps) and work.log.steps[-1].kind != "conventions"
        named = example and beam.moment(example)
        opening = work.record(
            SupportMomentsStep(
                turn=self.turn,
                example=named,
                near=near,
                far=far,
                half=bool(beam.twins),
                middle=beam.middle,
                headed=headed,
            )
        )
        first = len(work.log.steps)
        self.statics.outer_moments()
        self.find_moments()
        for step in work.log.steps[first:]:
            vars(step)["noted"] += (opening,)
        self.statics.mirror_moments()
        self.moment_steps = set(work.log.steps)
        self.statics.end_forces()
        self.statics.reactions([r for r in work.reactions if r.is_moment and self.given_as_bending(r.at)])
