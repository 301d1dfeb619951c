"""The sections that are more than their sizes: those from a catalogue, and those built up from parts."""

from dataclasses import replace

from sympy import Expr, S

from ...mechanics.ordering import Order
from ...model.units import INCH, KIP, MILLIMETRE, NEWTONS, Units
from ...sections.built_up import BuiltUpSection, Component
from ...sections.catalogue import FAMILIES, Listing, listing_named, listings_in
from ...sections.shapes import Section
from ..schema.key_types import Entry
from .value_table import ValueTable


def _listing(entry: Entry) -> Listing | None:
    """Until the lightest of a family is found, any one stands for it."""
    if entry.keys() - {"shape", "top", "offset", "pair", "hole", "E"} not in ({"name"}, {"lightest"}):
        return None
    return listing_named(entry["name"].text) if "name" in entry else listings_in(entry["lightest"].text)[0]


def units_of(entry: Entry, unnamed: Units) -> Units:
    """Those of a section's own table, for a problem that has no others."""
    listing = _listing(entry)
    force, length = (KIP, INCH) if listing and not FAMILIES[listing.family].metric else (NEWTONS[0], MILLIMETRE)
    return replace(unnamed, force=force, length=length)


def listed(entry: Entry, values: ValueTable) -> Section:
    if (listing := _listing(entry)) is None:
        mend = "`choose` is only for the whole beam's section" if "choose" in entry else "keep just one"
        values.refuse(entry.place, f"a catalogue section has a `name`, a `lightest` or a `choose`; {mend}")
    if "lightest" in entry and entry is not values.beam.get("section"):
        values.refuse(entry.place, "`lightest` is only for the whole beam's section; give this one its `name`")
    return listing.section(values.units)


def built_up(entry: Entry, values: ValueTable, numeric: bool) -> Section:
    def is_greater(first: Expr, second: Expr) -> bool | None:
        given = {name: values.meaning(str(name), True) for name in (first - second).free_symbols}
        sign = Order().sign((first - second).xreplace(given).expand())
        return None if sign is None else sign > 0

    def value(part: Entry, key: str) -> Expr | None:
        return values.of(part[key], numeric) if key in part else None

    components: list[Component] = []
    depth: Expr = S.Zero
    usual = value(values.beam, "E")
    mixed = any("E" in part for part in entry["parts"])
    for part in entry["parts"]:
        section, top, modulus = values.section(part, numeric), value(part, "top"), value(part, "E")
        hole, pair = (key in part and part[key].text == "true" for key in ("hole", "pair"))
        host = next((item for item in reversed(components) if not item.hole), None)
        if hole and host is None:
            values.refuse(part.place, "a hole needs a solid to be cut from; list that part first")
        if hole and host:
            top = host.top + (host.section.depth - section.depth) / 2 if top is None else top
            modulus = modulus or host.modulus
        if mixed and not (modulus := modulus or usual):
            values.refuse(part.place, "another part has its own `E`, so this one needs an `E` too; add it")
        component = Component(
            section, depth if top is None else top, value(part, "offset") or S.Zero, hole, pair, modulus
        )
        components.append(component)
        if not hole:
            if (lower := is_greater(component.bottom, depth)) is None:
                cause = "which part reaches lowest depends on the symbols"
                values.refuse(part.place, f"{cause}; put their values under `given`, or leave out `top`")
            depth = component.bottom if lower else depth
    reference = usual or components[0].modulus if mixed else None
    for other in (component.modulus for component in components if not usual):
        reference = other if other and reference and is_greater(reference, other) else reference
    sizes = {f"{key} {n}": size for n, item in enumerate(components, 1) for key, size in item.section.sizes.items()}
    return BuiltUpSection({"depth": depth} | sizes, tuple(components), reference)
