"""The beam in its other forms: keys that stand outside it, a material, a section without its shape."""

import re

from ..document.nodes import Node, YamlMapping, YamlScalar
from ..faults import quoted
from ..schema.keys import BEAM, PROBLEM, SECTION, SEGMENT
from ..schema.spellings import folded
from .draft import Editable, items_of, mapping, refused, text_of
from .sections import usual_section

_UNSTATED = ("constant", "const", "const.", "uniform", "unknown")
_STATICS = r"(?i)reaction|shear|moment|stress|\b(?:sf|bm)d?\b|flexure|diameter|depth|width|load|udl"
_STATICS += "|spacing|centroid|section modulus"
_BENDING = r"(?i)defl|displ|deform|slope|rotat|angle|curv|line|inertia|area|energy|\bsag\b"
_MODULI = {
    "steel": "`E: 200 GPa`, `E: 210 GPa` or `E: 29000 ksi`",
    "alumin": "`E: 70 GPa` or `E: 10000 ksi`",
    "timber|wood": "for softwood about `E: 10 GPa` or `E: 1600 ksi`",
    "concrete": "about `E: 30 GPa` or `E: 3600 ksi`",
}


def usual_beam(problem: Editable, symbols: set[str]) -> Editable | None:
    """None if `beam` is not a mapping. `symbols` are the names under `given` and `solve_for`."""
    node = problem.get("beam")
    if isinstance(node, YamlScalar) and node.text:
        node = mapping(node.place, **{"length" if node.text[0].isdigit() or len(node.text) < 3 else "type": node})
    outside = [pair for pair in problem.pairs if BEAM.key_named(pair[0].text) and not PROBLEM.key_named(pair[0].text)]
    if node is None and outside:
        node = mapping(problem.place)
    if not isinstance(node, YamlMapping):
        return None
    problem.pairs = [pair for pair in problem.pairs if pair not in outside]
    beam = Editable(YamlMapping((*node.pairs, *outside), node.place), BEAM)
    beam.pop("name")
    for key in [key.text for key, _ in beam.pairs if not BEAM.key_named(key.text)]:
        if (name := PROBLEM.key_named(key)) in ("loads", "hinges", "points"):
            problem.add(name or key, beam.pop(key))
    _material(beam, _asks_for_bending(problem))
    sizes = [pair for pair in beam.pairs if SECTION.key_named(pair[0].text) and not BEAM.key_named(pair[0].text)]
    if sizes and not isinstance(beam.get("section"), YamlMapping):
        beam.pairs = [pair for pair in beam.pairs if pair not in sizes]
        beam.add(
            "section", YamlMapping((*mapping(beam.place, shape=beam.pop("section")).pairs, *sizes), sizes[0][0].place)
        )
    for key in ("EI", "E", "I"):
        if beam.text(key).lower() in _UNSTATED and beam.text(key) not in symbols:
            beam.pop(key)
    usual_section(beam)
    return beam


def usual_segments(beam: Editable) -> list[Editable | Node]:
    segments: list[Editable | Node] = [
        Editable(item, SEGMENT) if isinstance(item, YamlMapping) else item for item in items_of(beam.get("segments"))
    ]
    for segment in segments:
        if isinstance(segment, Editable):
            usual_section(segment)
    return segments


def relative_stiffness(beam: Editable, segments: list[Editable | Node]) -> None:
    """Among lengths with units, `EI: 1` is the hand calculator's way to work in multiples of EI."""
    parts = [beam, *(segment for segment in segments if isinstance(segment, Editable))]
    for key in ("EI", "E", "I") if re.search(r"[0-9] ?(?:m|mm|cm|ft|in)\b", beam.text("length")) else ():
        sizes = [(part, node) for part in parts if isinstance(node := part.get(key), YamlScalar)]
        if any(node.text in ("1", "1.0") for _, node in sizes) and all(
            re.fullmatch("[0-9.]+", node.text) for _, node in sizes
        ):
            for part, node in sizes:
                text = key if node.text in ("1", "1.0") else f"{node.text}*{key}"
                warning = f"`{key}: 1` has no unit, so the answers are in terms of {key}; for numbers, give its unit"
                part.set(key, YamlScalar(text, node.place, warning=warning * (text == key)))


def _asks_for_bending(problem: Editable) -> bool:
    """False only if every question and limit is plainly one of forces, stresses or sizes."""
    limits = problem.get("limits")
    texts = [text_of(item) for item in items_of(problem.get("find"))] or [""]
    texts += [key.text for key, _ in limits.pairs] if isinstance(limits, YamlMapping) else []
    return not all(re.search(_STATICS, text) and not re.search(_BENDING, text) for text in texts)


def _material(beam: Editable, needs_modulus: bool) -> None:
    material = beam.pop("material")
    if isinstance(material, YamlMapping):
        inner = Editable(material, BEAM)
        material = inner.pop("name") or inner.pop("type")
        beam.pairs += inner.pairs
    if material and needs_modulus and "E" not in beam and "EI" not in beam:
        lines = next((lines for name, lines in _MODULI.items() if re.search(name, folded(text_of(material)))), "")
        mend = f"write your course's value in its place: {lines or 'such as `E: 200 GPa`'}"
        beam.add("E", refused(material.place, f"books differ on the modulus of {quoted(text_of(material))}; {mend}"))
