"""Questions that stand for several: `deflection under each load`, `support moments`, `max moment in each span`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S

from ...model.beam import Beam, Support, key_positions
from ...model.quantities import Field, Form, Quantity
from ..expressions.evaluation import EvaluationError
from ..faults import AlreadyReported, Unreadable, quoted
from ..phrases.positions import EACH_SPAN
from ..values.raw_problem import Question
from .beam import BeamBuilder
from .geometry import Geometry


def expanded(question: Question, quantity: Quantity, beam: Beam, builder: BeamBuilder) -> list[Quantity]:
    """Under `find`, several take texts of their own, since those are the keys of their results."""
    asked, geometry, text = question.asked, builder.geometry, quoted(question.text)
    if not builder.has_all_supports:
        return [] if asked.each or quantity.form == Form.REACTIONS else [quantity]
    if warning := asked.warning or _doubt(question, quantity, beam, geometry):
        builder.faults.warn(question.place, warning)
    if asked.each == EACH_SPAN:
        found = [
            replace(
                quantity,
                text=f"{asked.head} from {_typed(start, beam, geometry)} to {_typed(end, beam, geometry)}"
                + asked.within,
                stretch=(start, end),
            )
            for start, end in spans_of(beam, geometry)
        ]
    elif asked.each:
        found = [
            item for at in _places(question, beam, builder) for item in _at(at, "", question, quantity, beam, geometry)
        ]
        if found[1:] and (asked.each, quantity.field, quantity.side) == ("#support", Field.MOMENT, None):
            found = [replace(item, of_each_support=item.form == Form.VALUE) for item in found]
    elif quantity.form == Form.REACTIONS and quantity.at is not None:
        found = list(_at(quantity.at, question.positions[0].text, question, quantity, beam, geometry))
    else:
        return [quantity]
    if found[1:] and question.key == "answers":
        raise Unreadable(
            f"{text} is not one value, so it cannot be in `answers`; name one, like {quoted(found[0].text)}"
        )
    return found if found[1:] and question.key == "find" else [replace(item, text=question.text) for item in found]


def spans_of(beam: Beam, geometry: Geometry) -> list[tuple[Expr, Expr]]:
    """The overhangs too."""
    ends = [S.Zero, beam.length, *(support.at for support in beam.supports if support.gives_force)]
    return list(pairwise(geometry.order.sorted(ends)))


def _support_at(at: Expr, beam: Beam, geometry: Geometry) -> Support | None:
    return next((support for support in beam.supports if geometry.same(support.at, at)), None)


def _typed(at: Expr, beam: Beam, geometry: Geometry) -> str:
    support = _support_at(at, beam, geometry)
    return support.typed_at if support else geometry.text(at) if at in geometry.raws else geometry.raw_at(at).text


def _places(question: Question, beam: Beam, builder: BeamBuilder) -> list[Expr]:
    asked, text = question.asked, quoted(question.text)
    if asked.each == "#key points":
        return builder.geometry.order.sorted(key_positions(beam))
    try:
        places = builder.parsed.values.places().each(asked.each[1:])
    except EvaluationError as error:
        if asked.form != Form.REACTION_MOMENT:
            raise Unreadable(f"{text} {error}") from None
        mend = "for the moments in the beam over its supports, ask for `support moments`"
        raise Unreadable(f"{text}: no support is fixed; {mend}") from None
    if not builder.geometry.is_decided(key_positions(beam), places):
        raise AlreadyReported
    if asked.each == "#support" and asked.field == Field.MOMENT:
        # The moment at a pinned end is not worth asking for.
        ends = [at for at in places if builder.geometry.same(at, S.Zero) or builder.geometry.same(at, beam.length)]
        pinned = [support.at for support in beam.supports if support.at in ends and not support.gives_moment]
        return [at for at in places if at not in pinned] or places
    return places


def _at(
    at: Expr, typed: str, question: Question, quantity: Quantity, beam: Beam, geometry: Geometry
) -> Iterator[Quantity]:
    typed = typed or _typed(at, beam, geometry)
    if quantity.form != Form.REACTIONS:
        where = f"{quantity.side} of" if quantity.side else "at"
        yield replace(quantity, text=f"{question.asked.head} {where} {typed}{question.asked.within}", at=at)
        return
    support = _support_at(at, beam, geometry)
    if not support or support.gives_force:
        yield replace(quantity, text=f"reaction at {typed}", form=Form.REACTION, at=at)
    if support and support.gives_moment:
        yield replace(quantity, text=f"reaction moment at {typed}", form=Form.REACTION_MOMENT, at=at, unit=None)


def _doubt(question: Question, quantity: Quantity, beam: Beam, geometry: Geometry) -> str:
    """Where books use these words for two things."""
    asked, text = question.asked, quoted(question.text)
    if asked.each == "#wall" and len(beam.supports) > 2 and "fixed" in question.text.lower() and not asked.field:
        return f"{text} is read as the walls' moments on the whole beam; for the others ask for `support moments`"
    support = _support_at(quantity.at, beam, geometry) if asked.name and quantity.at is not None else None
    if support and (support.gives_moment if asked.name == "M" else support.at != 0):
        other = f"reaction {'moment ' * (asked.name == 'M')}at {question.positions[0].text}"
        return f"{text} is read as the {asked.field} in the beam; for the support's own, write {quoted(other)}"
    return ""
