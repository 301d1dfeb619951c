"""The stiffness of the beam and of each of its segments."""

from dataclasses import replace

from sympy import Expr

from ...mechanics.ordering import Order
from ...model.beam import EI, Segment
from ...sections.shapes import Section
from ..faults import AlreadyReported, quoted
from ..schema.key_types import Entry
from ..values.value_table import ValueTable

# A size, how many times it is counted, and the size within which that must stay.
_FITS = {
    "tube": (("inner", 1, "outer"),),
    "box": (("thickness", 2, "width"), ("thickness", 2, "depth")),
    "i-beam": (("flange", 2, "depth"), ("web", 1, "width")),
    "channel": (("flange", 2, "depth"), ("web", 1, "width")),
    "tee": (("flange", 1, "depth"), ("web", 1, "width")),
}
_KEYS = frozenset(("EI", "E", "I", "section", "S"))


def _section(entry: Entry, values: ValueTable) -> Section:
    section, sizes = values.section(entry), values.section(entry, numeric=True).sizes
    for size, count, outer in _FITS.get(section.shape, ()):
        if Order().sign(sizes[outer] - count * sizes[size]) in (0, -1):
            bound = f"{'half of ' if count == 2 else ''}`{outer}` ({quoted(entry[outer].text)})"
            mend = "check both sizes and their units"
            values.refuse(entry[size].place, f"`{size}` ({quoted(entry[size].text)}) must be less than {bound}; {mend}")
    if "parts" in entry:
        from .built_up import check_layout

        for part in entry["parts"]:
            _section(part, values)
        check_layout(entry, values)
    return section


def _stated(entry: Entry, values: ValueTable) -> tuple[Expr | None, Expr | None, Section | None]:
    """The modulus, the second moment and the section, where the entry has them."""
    if "I" in entry and "section" in entry:
        values.refuse(entry.places["I"], "`I` and `section` both give the second moment of area; keep one")
    if "EI" in entry and "E" in entry and not entry.keys().isdisjoint({"I", "section"}):
        values.refuse(entry.places["EI"], "the stiffness is given twice, as `EI` and as E times I; keep one")
    if "S" in entry and "section" in entry:
        values.refuse(entry.places["S"], "`S` and `section` both give the section modulus; keep one")
    if entry.faulty & _KEYS:
        raise AlreadyReported
    section = _section(entry["section"], values) if "section" in entry else None
    modulus, inertia = (values.of(entry[key]) if key in entry else None for key in "EI")
    if transformed := getattr(section, "modulus", None):
        if "EI" in entry or (modulus is not None and modulus != transformed):
            key = "EI" if "EI" in entry else "E"
            values.refuse(entry.places[key], f"the section's parts have their own `E`, so remove this `{key}`")
        modulus = transformed
    return modulus, section.inertia if section else inertia, section


def _from_rigidity(span: Segment, rigidity: Expr, stated: tuple[Expr | None, Expr | None, Section | None]) -> Segment:
    modulus, inertia, section = stated
    if modulus is not None:
        inertia = rigidity / modulus
    return Segment(span.start, span.end, rigidity, modulus, inertia, section, span.place)


def base_stiffness(beam: Entry, span: Segment, values: ValueTable) -> Segment:
    """The whole span, with the stiffness and the section modulus that `beam` gives."""
    return replace(_base(beam, span, values), section_modulus=values.of(beam["S"]) if "S" in beam else None)


def _base(beam: Entry, span: Segment, values: ValueTable) -> Segment:
    modulus, inertia, section = stated = _stated(beam, values)
    if "EI" in beam:
        rigidity = values.of(beam["EI"])
        if not values.split_rigidity or stated != (None, None, None):
            return _from_rigidity(span, rigidity, stated)
        modulus = values.meaning("E")
        inertia = rigidity / modulus
    elif not values.split_rigidity and (modulus is None or inertia is None):
        return _from_rigidity(span, EI, stated)
    modulus = values.meaning("E") if modulus is None else modulus
    inertia = values.meaning("I") if inertia is None else inertia
    return Segment(span.start, span.end, modulus * inertia, modulus, inertia, section, span.place)


def segment_stiffness(entry: Entry, span: Segment, base: Segment, values: ValueTable) -> Segment:
    """A stretch, which takes from the base what it does not override."""
    segment = _overridden(entry, span, base, values)
    if "S" in entry:
        return replace(segment, section=None, section_modulus=values.of(entry["S"]))
    return replace(segment, section_modulus=base.section_modulus if entry.keys() & _KEYS == {"E"} else None)


def _overridden(entry: Entry, span: Segment, base: Segment, values: ValueTable) -> Segment:
    modulus, inertia, section = stated = _stated(entry, values)
    if entry.keys().isdisjoint(_KEYS):
        values.refuse(entry.place, "this segment changes nothing; give it `EI`, `E`, `I` or `section`")
    if "EI" in entry:
        return _from_rigidity(span, values.of(entry["EI"]), stated)
    if entry.keys() & _KEYS == {"S"}:
        return replace(base, start=span.start, end=span.end, place=span.place)
    if inertia is None and getattr(base.section, "modulus", None):
        values.refuse(entry.place, "the beam's section is of several materials; give this segment its own `section`")
    if inertia is None:
        inertia, section = base.inertia, base.section
    if modulus is None and base.inertia is not None:
        modulus = base.rigidity / base.inertia
    if modulus is None or inertia is None:
        mend = "give this segment its own `EI`, or give the beam `E` and `I` apart"
        values.refuse(entry.place, f"the beam has only `EI`, so E or I alone cannot be changed; {mend}")
    return Segment(span.start, span.end, modulus * inertia, modulus, inertia, section, span.place)
