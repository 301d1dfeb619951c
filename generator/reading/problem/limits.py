"""The entries of `limits`. One like `span/360` holds each span and each overhang to its own length."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Expr, S

from ...model.beam import Beam, symbol
from ...model.problem import Limit
from ...model.quantities import Form, Quantity
from ..faults import quoted
from ..phrases.positions import OWN_SPAN
from ..schema.key_types import RawValue
from ..values.value_table import ValueTable
from .expansion import spans_of
from .geometry import Geometry

_SPAN = symbol(OWN_SPAN)


def _uses_whole_length(raw: RawValue, values: ValueTable) -> bool:
    """Whether a letter in it, which may have been meant for one span, is the length of the whole beam."""
    length = values.of(values.beam["length"], numeric=True)
    return "length" not in raw.text and any(values.meaning(name, True) == length for name in values.formulas[raw].names)


def limits_on(quantity: Quantity, raw: RawValue, beam: Beam, geometry: Geometry, values: ValueTable) -> Iterator[Limit]:
    bound, order = values.of(raw), geometry.order
    spans = spans_of(beam, geometry)
    if not bound.has(_SPAN) or len(spans) == 1 or not (quantity.at is not None or quantity.form == Form.MAX):
        if len(spans) > 1 and quantity.field == "deflection" and _uses_whole_length(raw, values):
            mend = "to hold each span to its own length, write `span` in it"
            values.faults.warn(raw.place, f"{quoted(raw.text)} is a share of the whole beam's length; {mend}")
        yield Limit(quantity, bound.xreplace({_SPAN: beam.length}))
        return
    ratio: Expr = _SPAN / bound
    first, last = quantity.stretch or (S.Zero, beam.length)
    for start, end in spans:
        limit = Limit(quantity, bound.xreplace({_SPAN: end - start}), None if ratio.has(_SPAN) else ratio)
        if quantity.at is not None:
            if order.within(quantity.at, start, end):
                yield limit
        elif order.compare(start, last) < 0 < order.compare(end, first):
            stretch = (
                first if order.compare(first, start) > 0 else start,
                last if order.compare(last, end) < 0 else end,
            )
            yield replace(limit, quantity=replace(quantity, stretch=stretch))
