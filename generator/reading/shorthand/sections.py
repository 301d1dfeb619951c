"""A section in its other forms: by its name, without its shape, or with no beam."""

import re
from collections.abc import Callable

from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar
from ..faults import quoted
from ..schema.key_types import TaggedRecord
from ..schema.keys import ACTIONS, BEAM, PROBLEM, SECTION, SECTION_ALONE, SECTION_PART
from ..schema.spellings import folded
from .draft import Editable, items_of, mapping, refused, text_of

_SHAPE_OF: dict[tuple[str, ...], str] = {
    ("depth", "width"): "rectangle",
    ("thickness", "width"): "rectangle",
    ("diameter",): "circle",
    ("radius",): "circle",
    ("inner", "outer"): "tube",
    ("parts",): "built-up",
    **{(key,): "catalogue" for key in ("name", "lightest", "choose")},
}
_PLACING = ("top", "offset", "pair", "hole", "E")
Pairs = list[tuple[YamlScalar, Node]]


def is_alone(problem: Node) -> bool:
    """Whether a problem has a section or actions, and nothing of a beam."""
    keys = [key.text for key, _ in problem.pairs] if isinstance(problem, YamlMapping) else []
    own = {SECTION_ALONE.key_named(key) for key in keys}
    others = (key for key in keys if not SECTION_ALONE.key_named(key))
    return bool(own & {"section", "actions"}) and not any(
        PROBLEM.key_named(key) or BEAM.key_named(key) in ("length", "spans", "type") for key in others
    )


def usual_section_alone(draft: Editable) -> Node:
    problem = Editable(draft.node(), SECTION_ALONE)
    usual_section(problem)
    if isinstance(node := problem.get("actions"), YamlMapping):
        actions = Editable(node, ACTIONS)
        if worded := re.fullmatch(r"[-+]?(.+?) \(?(sagging|hogging)\)?", actions.text("moment")):
            actions.set("moment", "-" * (worded[2] == "hogging") + worded[1])
        problem.set("actions", actions.node())
    return problem.node()


def with_named_section(problem: Editable, given: Pairs) -> Pairs:
    """`section: X`, with the name of X or its choices under `given`. Returns the other givens."""
    node = problem.get("beam")
    owner = Editable(node, BEAM) if isinstance(node, YamlMapping) else problem
    named = next((pair for pair in given if pair[0].text == owner.text("section")), None)
    if named is None:
        return given
    owner.set("section", named[1])
    if owner is not problem:
        problem.set("beam", owner.node())
    rest = [pair for pair in given if pair is not named]
    problem.set("given", YamlMapping(tuple(rest), named[0].place))
    return rest


def is_listed(owner: Editable) -> bool:
    """Whether its section, in the usual form, is from a catalogue."""
    node = owner.get("section")
    return isinstance(node, YamlMapping) and SECTION.words.find(Editable(node, SECTION).text("shape")) == "catalogue"


def usual_section(owner: Editable) -> None:
    node = owner.get("section")
    if (
        isinstance(node, YamlMapping)
        and node.pairs
        and all(BEAM.key_named(k.text) in ("I", "S") for k, _ in node.pairs)
    ):
        owner.pop("section")
        for key, value in node.pairs:
            owner.add(BEAM.key_named(key.text) or key.text, value)
    elif node is not None:
        owner.set("section", _usual(node, SECTION))


def _usual(node: Node, spec: TaggedRecord) -> Node:
    if isinstance(node, YamlScalar) and node.text:
        return _named_section(node)
    if not isinstance(node, YamlMapping):
        return node
    if {key.text for key, _ in node.pairs} >= {"D", "d"}:
        pairs = ((YamlScalar({"D": "outer", "d": "inner"}.get(k.text, k.text), k.place), v) for k, v in node.pairs)
        node = YamlMapping(tuple(pairs), node.place)
    section = Editable(node, spec)
    if [key.text for key, _ in node.pairs if key.text not in _PLACING] in (["d"], ["D"]):
        section.rename("depth", "diameter")
    if folded(section.text("shape")) in ("hollow", "solid"):
        section.pop("shape")
    if re.search("[0-9]", section.text("shape")) and "name" not in section:
        section.rename("shape", "name")
    sizes = tuple(sorted(key.text for key, _ in section.pairs if key.text not in _PLACING))
    section.add("shape", None if "shape" in section else _SHAPE_OF.get(sizes))
    match spec.words.find(section.text("shape")):
        case "rectangle":
            missing = [key for key in ("width", "depth") if key not in section]
            if len(missing) == 1:
                section.rename("thickness", missing[0])
        case "circle":
            section.rename("depth", "diameter")
            if radius := section.text("radius"):
                section.set("radius", f"2*({radius})")
                section.rename("radius", "diameter")
        case "tube":
            section.rename("diameter", "outer")
            if (wall := section.text("thickness")) and section.text("outer") and "inner" not in section:
                section.set("thickness", f"{section.text('outer')} - 2*({wall})")
                section.rename("thickness", "inner")
        case "square":
            sides = [side for key in ("size", "a", "width", "depth") if (side := section.pop(key))]
            if len(set(map(text_of, sides))) != 1:
                return refused(node.place, "a square has one size; write it like `{shape: square, side: 50 mm}`")
            section.set("shape", "rectangle")
            section.pairs += mapping(node.place, width=sides[0], depth=sides[0]).pairs
        case "built-up":
            _each(section, "parts", lambda part: _usual(part, SECTION_PART))
        case "catalogue":
            _each(section, "choose", _listed)
            for key, is_family in (("name", False), ("lightest", True)):
                if value := section.get(key):
                    section.set(key, _listed(value, is_family))
    return section.node()


def _each(owner: Editable, key: str, change: Callable[[Node], Node]) -> None:
    if items := items_of(owner.get(key)):
        owner.set(key, YamlList(tuple(map(change, items)), items[0].place))


def _listed(node: Node, is_family: bool = False) -> Node:
    """A section's name as the catalogue spells it."""
    from ...sections.catalogue import UnknownSection, listing_named, listings_in

    if not isinstance(node, YamlScalar) or not node.text:
        return node
    try:
        if is_family:
            listings_in(text_of(node))
            return node
        return YamlScalar(listing_named(text_of(node)).name, node.place)
    except UnknownSection as error:
        noun = "a family of sections" if is_family else "in the catalogues"
        return refused(node.place, f"{quoted(node.text)} is not {noun}; {error}")


def _named_section(node: YamlScalar) -> Node:
    size, unit = r"([0-9][0-9.]*) ?", r"(mm|cm|m|in)"
    if sizes := re.fullmatch(rf"(?:rect[a-z]* )?{size}{unit}? ?(?:x|×|by) ?{size}{unit}", node.text):
        width, depth = f"{sizes[1]} {sizes[2] or sizes[4]}", f"{sizes[3]} {sizes[4]}"
        warning = f"{quoted(node.text)} is read as `{{shape: rectangle, width: {width}, depth: {depth}}}`; write that"
        return mapping(node.place, shape="rectangle", width=YamlScalar(width, node.place, warning=warning), depth=depth)
    if sizes := re.fullmatch(rf"{size}{unit} wide,? (?:x |× |by |and )?{size}{unit} (?:deep|high|thick)", node.text):
        return mapping(node.place, shape="rectangle", width=f"{sizes[1]} {sizes[2]}", depth=f"{sizes[3]} {sizes[4]}")
    if sizes := re.fullmatch(rf"({size}{unit}) (?:(square)|dia\.?|diameter)", node.text):
        if sizes[4]:
            return mapping(node.place, shape="rectangle", width=sizes[1], depth=sizes[1])
        return mapping(node.place, shape="circle", diameter=sizes[1])
    if family := re.fullmatch("lightest (.+)", text_of(node)):
        return mapping(node.place, shape="catalogue", lightest=_listed(YamlScalar(family[1], node.place), True))
    if not re.search("[0-9]", node.text):
        return mapping(node.place, shape=node)
    return mapping(node.place, shape="catalogue", name=_listed(node))
