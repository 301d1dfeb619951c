"""Supports in their other forms: a kind of beam, a list of spans, `pin at 0`, `{A: pin}`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...model.errors import Place
from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar
from ..faults import Unreadable
from ..schema.keys import BEAM_TYPE, HINGE, SUPPORT
from ..schema.spellings import PLACES, folded, index_of
from .draft import Editable, at_each_place, drafts, items_of, mapping, refused, text_of

_AT_THE_ENDS = {
    "simply supported": ("pin", "roller"),
    "cantilever": ("fixed", "free"),
    "propped cantilever": ("fixed", "roller"),
    "fixed": ("fixed", "fixed"),
}
# Under `supports` these name a beam, while `fixed` alone could as well be one wall.
_BEAMS = {"simplysupported", "simple", "cantilever", "propped"}
_PLACELESS = {"type", "name", "settlement", "stiffness"}


def usual_supports(problem: Editable, beam: Editable) -> tuple[list[Editable | Node], list[Editable | Node]]:
    """The supports and the hinges."""
    listed, kind, joints = problem.get("supports"), beam.pop("type"), _joints(beam)
    if isinstance(kind, YamlList) and listed is None:
        listed, kind = kind, None
    if BEAM_TYPE.find(text_of(listed)) and folded(text_of(listed)) not in SUPPORT.words.spellings.keys() - _BEAMS:
        listed, kind = None, listed
    if not items_of(listed) and (kind or joints):
        joints = joints or ["left", "right"]
        listed = _implied_by(kind, len(joints), kind.place if kind else beam.place)
    supports: list[Editable | Node] = []
    for item in drafts(listed, SUPPORT, "at"):
        supports += at_each_place(item, SUPPORT) if isinstance(item, Editable) else [item]
    if kind and (fault := _contradiction(kind, supports)):
        supports.append(refused(kind.place, fault))
    hinges: list[Editable | Node] = [
        Editable(item, HINGE) if isinstance(item, YamlMapping) else item for item in items_of(problem.get("hinges"))
    ]
    named = problem.get("points")
    points = {key.text for key, _ in named.pairs} if isinstance(named, YamlMapping) else set()
    for item in (*supports, *hinges):
        if isinstance(item, Editable) and "at" not in item:
            name = item.text("name")
            if name in points or folded(name) in index_of(PLACES) or name[:1].isdigit():
                item.rename("name", "at")
    for item in supports:
        if isinstance(item, Editable) and (move := re.fullmatch(r"(.+) (down|up)(?:wards?)?", item.text("settlement"))):
            item.set("settlement", move[1] if move[2] == "down" else f"-({move[1]})")
    _place_in_order(supports, joints)
    _hinges_as_pins(supports)
    return list(_true_supports(supports, hinges)), hinges


def _joints(beam: Editable) -> list[str]:
    """The positions of the ends of `spans`, which also give the length."""
    if isinstance(beam.get("length"), YamlList):
        beam.rename("length", "spans")
    spans = [text_of(item) for item in items_of(beam.get("spans"))]
    if not spans or not all(spans) or len(spans) > 60:
        return []
    sums = [" + ".join(spans[:count]) for count in range(1, len(spans) + 1)]
    node = beam.pop("spans")
    if "length" not in beam and node:
        beam.add("length", YamlScalar(sums[-1], node.place))
    return ["0", *sums]


def _implied_by(kind: Node | None, count: int, place: Place) -> Node:
    try:
        word = BEAM_TYPE.meant(text_of(kind)) if kind else "continuous"
    except Unreadable as error:
        return refused(place, str(error))
    if word == "overhanging" or (word == "continuous" and kind and count == 2) or (word == "cantilever" and count > 2):
        mend = "list its `supports`, each like `{type: roller, at: 4 m}`"
        return refused(place, f"`{word}` does not say where the beam is held; {mend}")
    first, last = _AT_THE_ENDS.get(word, ("pin", "roller"))
    kinds = (first, *["roller"] * (count - 2), last)
    return YamlList(tuple(mapping(place, type=kind) for kind in kinds), place)


def _contradiction(kind: Node, supports: list[Editable | Node]) -> str:
    """Beside a list of supports the beam's type is only a description, but it must be a true one."""
    if not all(isinstance(item, Editable) for item in supports):
        return ""
    try:
        word = BEAM_TYPE.meant(text_of(kind))
    except Unreadable as error:
        return str(error)
    walls = sum(SUPPORT.words.find(item.text("type")) == "fixed" for item in supports if isinstance(item, Editable))
    if word in _AT_THE_ENDS and walls != _AT_THE_ENDS[word].count("fixed"):
        return f"the `supports` are not those of a {word} beam; list all of them there, and remove the beam's `type`"
    return ""


def _place_in_order(supports: list[Editable | Node], joints: list[str]) -> None:
    """Where none has a position, they stand at the ends of the spans."""
    unplaced = [
        item for item in supports if isinstance(item, Editable) and {key.text for key, _ in item.pairs} <= _PLACELESS
    ]
    if len(unplaced) == len(supports) == len(joints or "LR"):
        for item, at in zip(unplaced, joints or ["left", "right"], strict=True):
            warning = "" if joints else f"this support has no `at`, and is put at the {at} end; add `at: {at}`"
            item.add("at", YamlScalar(at, item.place, warning=warning))


def _hinges_as_pins(supports: list[Editable | Node]) -> None:
    """Among three simple supports or fewer a `hinge` is a pin, since a joint there would let the beam fold."""
    simple = [
        item
        for item in supports
        if isinstance(item, Editable)
        and SUPPORT.words.find(item.text("type")) in ("hinge", "pin", "roller")
        and "rotational_stiffness" not in item
    ]
    for item in simple if len(simple) == len(supports) <= 3 else ():
        if SUPPORT.words.find(item.text("type")) == "hinge":
            item.set("type", "pin")


def _true_supports(supports: list[Editable | Node], hinges: list[Editable | Node]) -> Iterator[Editable | Node]:
    """An internal hinge joins the hinges."""
    for item in supports:
        kind = SUPPORT.words.find(item.text("type")) if isinstance(item, Editable) else None
        if isinstance(item, Editable) and kind == "internal hinge":
            item.pop("type")
            hinges.append(item)
        else:
            yield item


def doubt_wall(supports: list[Editable | Node], loads: list[Editable | Node]) -> None:
    """`cantilever` puts the wall on the left, which a load at that end belies."""
    if [item.text("type") for item in supports if isinstance(item, Editable)] == ["fixed", "free"]:
        for load in (load for load in loads if isinstance(load, Editable)):
            if isinstance(at := load.get("at"), YamlScalar) and re.fullmatch(r"0[.0]* ?[a-z]*|left.*", at.text):
                mend = "for a wall on the right, write `supports: [{type: fixed, at: right}]`"
                load.set("at", replace(at, warning=f"this load is on the cantilever's wall, at the left; {mend}"))
