"""Questions within a section, a section that stands alone, its fasteners, and the choice of the lightest."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...mechanics.ordering import Order
from ...model.beam import Segment
from ...model.problem import Actions, Fasteners
from ...model.quantities import ACTIONS, PROPERTIES, Field, Form, Quantity
from ...sections.shapes import Section
from ..faults import AlreadyReported, Faults, Unreadable, quoted
from ..schema.key_types import Entry, RawValue, ValueSpec, raw_values
from ..schema.keys import POSITION
from ..values.value_table import ValueTable
from .beam import BeamBuilder

_OF_A_SECTION = (*PROPERTIES, Form.INERTIA, Form.RIGIDITY, Form.SYMBOL, Form.SECTION)


def with_section_questions(entry: Entry, faults: Faults) -> Entry:
    """A section alone gets a beam to hold it, and its usual questions. `solve_for: section` becomes a question."""
    if "supports" not in entry.places and "supports" not in entry.faulty:
        entry = _held(entry, faults)
    sought = [raw for raw in raw_values(entry.get("solve_for")) if raw.text.lower() == "section"]
    section = entry.part("beam").part("section")
    if "lightest" in section:
        if len(list(raw_values(entry.get("solve_for")))) > len(sought):
            faults.add(entry.places["solve_for"], "with `lightest` the section is sought; write `solve_for: section`")
        find = entry.get("find", [])
        find = find if isinstance(find, list) else [find]
        is_asked = any(raw.text.lower() == "section" for raw in raw_values(find))
        entry = entry.changed({"find": [RawValue("section", section.place)] * (not is_asked) + find})
    elif sought and "section" not in entry.part("beam").faulty:
        faults.add(sought[0].place, "a section is sought in a family; write one like `section: {lightest: W}`")
    if sought or "lightest" in section:
        entry = entry.changed({})
        entry.pop("solve_for", None)
    return entry


def _held(entry: Entry, faults: Faults) -> Entry:
    place, beam, wall = entry.place, Entry(entry.place), Entry(entry.place)
    beam.update({key: entry[key] for key in ("section", "S", "E") if key in entry})
    beam.places, beam.faulty = entry.places, entry.faulty
    if not entry.faulty and beam.keys().isdisjoint({"section", "S"}):
        faults.stop(place, "`actions` need something to act on; add a `section`")
    beam["length"] = RawValue("1", place, ValueSpec("the length of the beam that holds a section"))
    wall.update(type=RawValue("fixed", place), at=RawValue("0", place, POSITION))
    actions = entry.part("actions")
    changes: dict[str, object] = {"beam": beam, "supports": [wall], "actions": actions}
    if not entry.get("find") and "solve_for" not in entry and "lightest" not in beam.part("section"):
        usual = ["area", "centroid", "I"] * ("section" in beam) + ["max stress"] * ("moment" in actions)
        usual += ["fastener spacing" if "fasteners" in entry else "max shear stress"] * ("shear" in actions)
        changes["find"] = [RawValue(text, place) for text in usual or ["section modulus"]]
    return entry.changed(changes)


def actions_of(entry: Entry, values: ValueTable) -> Actions | None:
    if "actions" not in entry:
        return None
    return Actions(**{key: values.of(raw) for key, raw in entry["actions"].items() if values.is_valid(raw)})


def fasteners_of(entry: Entry, values: ValueTable) -> Fasteners | None:
    stated = entry.get("fasteners")
    with suppress(AlreadyReported):
        if stated is not None and not stated.faulty:
            if ("depth" in stated) == ("part" in stated):
                values.refuse(stated.place, "`fasteners` need the joint's `depth`, or else the `part` that they hold")
            return Fasteners(
                values.of(stated["capacity"]),
                int(stated["per_row"].text) if "per_row" in stated else 1,
                values.of(stated["depth"]) if "depth" in stated else None,
                int(stated["part"].text) - 1 if "part" in stated else None,
            )
    return None


def lightest_of(entry: Entry, values: ValueTable) -> str | None:
    raw: RawValue | None = entry["beam"].part("section").get("lightest")
    if raw is None:
        return None
    if not entry.get("limits") and "limits" not in entry.faulty:
        values.faults.add(raw.place, "`lightest` needs a limit to meet; add one like `limits: {max stress: 165 MPa}`")
    if entry["beam"].keys() & {"segments", "EI"} or values.used & {"I", "EI"}:
        mend = "give the beam only its `E`, with no `segments`, and write no other value in I or EI"
        values.faults.add(raw.place, f"`lightest` chooses one section, and with it the stiffness; {mend}")
    return raw.text


def in_section(quantity: Quantity, entry: Entry, actions: Actions | None, fasteners: Fasteners | None) -> Quantity:
    """With the fasteners' joint, where it names no other. On a section alone there is nowhere to search."""
    text = quoted(quantity.text)
    if quantity.form == Form.SECTION and "lightest" not in entry.part("beam").part("section"):
        raise Unreadable(f"{text} is an answer only where one is sought; write it like `section: {{lightest: W}}`")
    if quantity.field == Field.SHEAR_FLOW and not quantity.has_level and quantity.component is None:
        if fasteners is None and "fasteners" in entry.places:
            raise AlreadyReported
        if fasteners is None:
            joint = "add a line like `fasteners: {capacity: 800 N, per_row: 2, depth: 50 mm}`"
            mend = joint if quantity.form == Form.SPACING else "write it like `shear flow at depth 50 mm`"
            raise Unreadable(f"{text} needs a joint; {mend}")
        quantity = replace(quantity, depth=fasteners.depth, component=fasteners.component)
    if actions is None or quantity.form in _OF_A_SECTION:
        return quantity
    if quantity.field not in ACTIONS or quantity.positions or quantity.form == Form.MAX_POSITION:
        mend = "ask for something like `stress at top` or `max shear stress`, or add a `beam`"
        raise Unreadable(f"{text} needs a beam, and this is a section alone; {mend}")
    if (action := ACTIONS[quantity.field]) not in entry["actions"].places:
        example = "20 kN m" if action == Field.MOMENT else "15 kN"
        raise Unreadable(f"{text} needs the {action}; add it like `actions: {{{action}: {example}}}`")
    return replace(quantity, form=Form.VALUE) if quantity.form == Form.MAX else quantity


def check_within_section(quantity: Quantity, touched: Sequence[Segment], builder: BeamBuilder) -> None:
    text = quoted(quantity.text)
    if quantity.field not in ACTIONS and quantity.form not in PROPERTIES:
        return
    by_modulus = quantity.is_plain_stress or quantity.form == Form.SECTION_MODULUS
    if builder.lacks_section(touched, by_modulus):
        raise Unreadable(f"{text} needs the shape of the beam; give a `section`{' or `S`' * by_modulus} under `beam`")
    if quantity.form in PROPERTIES and any(
        (s.section, s.section_modulus) != (touched[0].section, touched[0].section_modulus) for s in touched
    ):
        raise Unreadable(f"{text} varies along this beam; ask for it in a problem about one section alone")
    if quantity.sense and quantity.has_level:
        raise Unreadable(f"{text}: a fibre's stress has its own sign; leave out `{quantity.sense}`")
    if "lightest" in builder.entry["beam"].part("section") and quantity.depth is not None:
        raise Unreadable(f"{text} names a depth in a section that is still to be chosen; ask `at the neutral axis`")
    for section in (segment.section for segment in touched if segment.section):
        _check_place(quantity, section, Order(builder.parsed.given))


def _check_place(quantity: Quantity, section: Section, order: Order) -> None:
    text, depth = quoted(quantity.text), quantity.depth
    if depth is not None and -1 in (order.sign(depth), order.sign(section.depth - depth)):
        raise Unreadable(f"{text} lies outside the section; a depth runs down from 0 at the top, so check its unit")
    if quantity.component is None:
        return
    components = getattr(section, "components", ())
    if quantity.component >= len(components) or components[quantity.component].hole:
        mend = "parts are numbered from 1, as a `built-up` section lists them"
        raise Unreadable(f"{text}: the section has no solid part {quantity.component + 1}; {mend}")
    if quantity.field == Field.SHEAR_STRESS or (quantity.field == Field.SHEAR_FLOW and quantity.has_level):
        raise Unreadable(f"{text} cannot be asked of a part; ask for it at a depth alone")
