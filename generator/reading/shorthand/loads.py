"""Loads in their other forms: two end values, a peak, a direction after the value, the beam's own weight."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar
from ..faults import closest, quoted
from ..schema.keys import LOAD, TURNING, VERTICAL
from ..schema.spellings import folded
from .draft import Editable, at_each_place, drafts, mapping, refused, text_of
from .sections import is_listed
from .stretches import usual_stretch

_FORCE = r"(?:[kM]?N|lbf?s?|kips?|kgf?|tonnes?|pounds?|[tk])"
_PER_LENGTH = rf"(?i){_FORCE} ?(?:/|per )|\b[pk]lf\b"
_KINDS = (
    (_PER_LENGTH, "distributed"),
    (rf"(?i)[0-9] ?{_FORCE}[ .·*-]?(?:m|mm|ft|in)$", "moment"),
    (rf"(?i)[0-9] ?{_FORCE}$", "point"),
)
_PEAKS = dict.fromkeys(("increasing", "rising", "ascending"), "right")
_PEAKS |= dict.fromkeys(("decreasing", "falling", "descending"), "left")
_CASES = r"(?i)(?:dead|live|imposed|permanent|snow)(?:[ _]load)?"
_NO_WEIGHT = (
    "the beam's own weight is not known; give it as a load, like `{type: self weight, value: 0.6 kN/m}`, "
    "or give `beam` a `section` and a density, like `density: 7850 kg/m^3`"
)


def usual_loads(node: Node | None, beam: Editable) -> Iterator[Editable | Node]:
    """A `density` that is given with a load moves to the beam."""
    for load in [*drafts(node, LOAD, "value"), *_own_weight(beam)]:
        if not isinstance(load, Editable):
            yield load
            continue
        _split_words(load)
        _doubt_mass(load)
        if re.fullmatch(_CASES, load.text("type")) and any(re.search(unit, load.text("value")) for unit, _ in _KINDS):
            load.pop("type")
        if "type" not in load and not any(closest(key.text, {"type": "type"}) for key, _ in load.pairs):
            load.add("type", next((kind for unit, kind in _KINDS if re.search(unit, load.text("value"))), None))
        kind = LOAD.words.find(load.text("type"))
        if kind == "self weight":
            beam.add("density", load.pop("density"))
            has_size = "value" in load or "total" in load
            if "density" in beam and all(key.text in ("type", "name") for key, _ in load.pairs):
                continue
            if is_listed(beam) and all(key.text in ("type", "name") for key, _ in load.pairs):
                beam.set("listed_weight", YamlScalar("true", load.place))
                continue
            if "density" in beam or not has_size:
                twice = "`density` already adds the beam's own weight; remove this load"
                yield refused(load.place, twice if "density" in beam else _NO_WEIGHT)
                continue
            if re.search(_KINDS[-1][0], load.text("value")) or re.fullmatch("[WPF]_?[0-9]?", load.text("value")):
                load.rename("value", "total")
            load.set("type", kind := "distributed")
        if kind in ("distributed", "triangular", "trapezoidal"):
            _carried_width(load)
            _end_values(load)
            usual_stretch(load, beam.text("length"))
            _intensities(load, kind)
        yield from at_each_place(load, LOAD) if kind in ("point", "moment") else [load]


def _own_weight(beam: Editable) -> Iterator[Editable]:
    if (weight := beam.pop("self_weight")) is None:
        return
    word = folded(text_of(weight))
    if word in ("false", "no", "off", "none", "ignore", "neglect", "negligible"):
        beam.pop("density")
    else:
        value = None if word in ("true", "yes", "on", "include") else weight
        yield Editable(mapping(weight.place, type="self weight", value=value), LOAD)


def _doubt_mass(load: Editable) -> None:
    value = load.get("value")
    is_mass = "mass" in load.text("type").lower() or load.typed_as("mass")
    if is_mass and isinstance(value, YamlScalar) and not re.search(r"(?i)kg|[0-9] ?(?:t|lb|pound)|g\b", value.text):
        mend = "for a mass give its unit, such as `kg`, or multiply by `g`"
        load.set(
            "value",
            replace(value, warning=f"{quoted(value.text)} is taken as a force unless its unit is a mass; {mend}"),
        )


def _split_words(load: Editable) -> None:
    """`type: clockwise moment`, `value: 5 kN/m over AB`, `value: 30 kN total` and `value: 10 kN up`."""
    way, _, kind = load.text("type").partition(" ")
    if folded(way) in VERTICAL.spellings | TURNING.spellings and LOAD.words.find(kind) and "direction" not in load:
        load.set("type", kind)
        load.add("direction", way)
    if found := re.fullmatch(r"(.+) over (.+)", load.text("value")):
        load.set("value", found[1])
        load.add("over", found[2])
    if found := re.fullmatch(r"(.+?) (?:in total|total|\(total\))", load.text("value")):
        load.set("value", found[1])
        load.rename("value", "total")
    found = re.fullmatch(r"(.+?),? \(?([A-Za-z-]{2,17}|[↑↓↻↺])\)?", load.text("value"))
    if found and folded(found[2]) in VERTICAL.spellings | TURNING.spellings and "direction" not in load:
        load.set("value", found[1])
        load.add("direction", found[2])


def _carried_width(load: Editable) -> None:
    """A pressure on a floor, with the width of it that the beam carries."""
    widths = [key.text for key, _ in load.pairs if folded(key.text) in ("tributarywidth", "spacing", "loadedwidth")]
    if widths and load.text(widths[0]) and re.search(r"(?:Pa|[pk]sf|/(?:m|ft)\^?[2²])$", load.text("value")):
        load.set("value", f"({load.text('value')})*({text_of(load.pop(widths[0]))})")


def _end_values(load: Editable) -> None:
    for key, meaning in (("from", "start_value"), ("to", "end_value")):
        if isinstance(node := load.get(key), YamlMapping) and len(node.pairs) == 2:
            inner = Editable(node, LOAD)
            if (at := inner.get("at")) and "value" in inner:
                load.set(key, at)
                load.add(meaning, inner.get("value"))
    # `start` and `end` are intensities where there is no other, or where they come beside `from` and `to`.
    has_value = any(key in load for key in ("value", "total", "start_value", "end_value", "peak"))
    for key, meaning in (("from", "start_value"), ("to", "end_value")):
        ends = [value for name, value in load.pairs if name.text == key]
        sized = [value for value in ends if re.search(_PER_LENGTH, text_of(value))]
        if not has_value and (chosen := sized or [value for value in ends if value in load.typed_as("start", "end")]):
            load.pairs = [pair for pair in load.pairs if pair[1] is not chosen[0]]
            load.add(meaning, chosen[0])
    if ("start_value" in load) != ("end_value" in load) and "value" not in load:
        key, meaning = ("to", "end_value") if "start_value" in load else ("from", "start_value")
        if load.text(key) == "0":
            load.rename(key, meaning)


def _intensities(load: Editable, kind: str) -> None:
    shape = LOAD.words.find(load.text("shape"))
    if kind == "distributed" and shape in ("distributed", "triangular", "trapezoidal"):
        load.pop("shape")
        load.set("type", kind := shape)
    if kind == "triangular" and load.text("min") == "0":
        load.pop("min")
    if kind == "triangular" and (
        placed := re.fullmatch("(?![0.]+[^.,0-9])((?:(?! at ).)+) at ((?:(?! at ).)+)", load.text("value"))
    ):
        load.set("value", placed[1])
        load.add("peak_at", placed[2])
    load.rename("peak", "peak_at" if "value" in load or "total" in load else "value")
    if kind == "triangular" and (peak := _PEAKS.get(folded(load.text("direction")))):
        load.pop("direction")
        load.add("peak_at", peak)
    if (zero := load.text("zero_at")) and "peak_at" not in load:
        sides = {"left": "right", "right": "left", load.text("from") or "0": "right", load.text("to"): "left"}
        if zero in sides:
            load.set("zero_at", sides[zero])
            load.rename("zero_at", "peak_at")
    if ("start_value" in load) != ("end_value" in load) and load.text("value"):
        load.rename("value", "end_value" if "start_value" in load else "start_value")
    if "start_value" in load and "end_value" in load:
        first, last = load.pop("start_value"), load.pop("end_value")
        load.add("value", YamlList((first, last), first.place) if first and last else None)
    value = load.get("value")
    if isinstance(value, YamlScalar) and (pair := re.fullmatch("(.+?) (?:to|->|→) (.+)", text_of(value))):
        unit = re.fullmatch(r"[0-9.,]+ ?(\D.*/.*)", pair[2]) if re.fullmatch("[0-9.,]+", pair[1]) else None
        texts = (f"{pair[1]} {unit[1]}" if unit else pair[1], pair[2])
        load.set("value", value := YamlList(tuple(replace(value, text=text) for text in texts), value.place))
    is_formula = re.search(r"(?<![A-Za-z_])x(?! ?[0-9])", text_of(value))
    if kind != "distributed" and (isinstance(value, YamlList) or is_formula):
        load.set("type", "distributed")
        if peak_at := load.get("peak_at"):
            load.pop("peak_at")
            load.set("type", refused(peak_at.place, "`peak_at` goes with one greatest `value`; remove it here"))
    elif kind == "trapezoidal":
        mend = "give both, as in `value: [2 kN/m, 8 kN/m]`"
        load.set("type", refused(load.place, f"a trapezoidal load has an intensity at each end; {mend}"))
