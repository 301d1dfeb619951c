"""Choosing the release of an indeterminate beam that leaves the least work."""

from itertools import pairwise

from ...model.errors import refusal
from ...working.working import Working
from ..coverage import Feature, NotCovered
from ..statics.redundants import Release, chosen_release, simple_spans
from .members import ReleasedBeam
from .standard_cases import Loading
from .sums import wanted
from .table import LoadShape
from .table_formulas import look_up
from .table_lookup import conditions_at

# With more supports than this, the moments over them always make shorter redundants than their forces.
MOST_SUPPORTS_REMOVED = 3
# Work is counted in characters of the table's formulas. These are added for each formula, equation and so on.
A_FORMULA = 10
AN_EQUATION = 30
AN_INTEGRAL = 80
A_MOVING_SUPPORT = 25
BY_STATICS = 25
# Removing a support is the more familiar, so it is kept unless it is this much more work.
FAMILIAR = 1.15
# Why the tables may not serve for what the author's redundants leave.
UNTABULATED = {
    Feature.GUIDE_AND_HINGE: "a part that is held by a guide and a hinge",
    Feature.STEP_IN_SPAN: "a span whose stiffness changes",
    Feature.SLIDING_WALL: "a wall that is free to slide",
}


def released_loading(work: Working) -> Loading:
    if (release := chosen_release(work)) is None:
        return least_work(work)
    try:
        return Loading(ReleasedBeam(work, release))
    except NotCovered as lack:
        cause = f"they leave {UNTABULATED[lack.feature]}, for which its tables have no case"
        message = f"superposition does not suit these redundants: {cause}; use `method: unit-load`"
        raise refusal(work.problem.place_of("redundants"), message) from None


def least_work(work: Working) -> Loading:
    """Remove supports, or else make simple spans by releasing every moment at a support."""
    spans = _simple_spans(work)
    if spans and spans.parted and (len(spans.parted) + 2 > MOST_SUPPORTS_REMOVED or work.curvature.steps):
        return Loading(ReleasedBeam(work, spans))
    usual = Loading(ReleasedBeam(work))
    if spans is None:
        return usual
    other = Loading(ReleasedBeam(work, spans))
    return other if FAMILIAR * _effort(other) < _effort(usual) else usual


def _simple_spans(work: Working) -> Release | None:
    beam, compare = work.beam, work.order.compare
    places = [support.at for support in beam.supports if support.gives_force]
    if any(support.stiffness is not None for support in beam.supports):
        return None
    if any(compare(a, at) < 0 < compare(b, at) for a, b in pairwise(places) for at in work.curvature.steps):
        return None
    return simple_spans(work)


def _effort(loading: Loading) -> int:
    work, released = loading.work, loading.released
    effort = AN_EQUATION * len(released.restored) + BY_STATICS * any(map(work.is_asked, released.kept))
    joints = {(joint.field, joint.at) for joint in released.joints}
    effort -= BY_STATICS * any((quantity.field, quantity.at) in joints for quantity in work.questions)
    effort += A_MOVING_SUPPORT * sum(
        reaction.elastic is not None or reaction.settlement != 0 for reaction in released.kept
    )
    for member, field, at in wanted(loading):
        for case in loading.cases[member]:
            if case.action.shape == LoadShape.CURVED:
                effort += AN_INTEGRAL
            else:
                effort += (
                    A_FORMULA + look_up(member.kind, case.action.shape, field, conditions_at(work, case, at)).length
                )
    return effort
