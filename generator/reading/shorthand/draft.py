"""A YAML mapping that can be edited by our names for its keys."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...model.errors import Place
from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar, is_blank
from ..schema.key_types import Record, TaggedRecord
from ..schema.spellings import folded

_SEVERAL = {"thirdpoints": ("third span", "two-thirds span")}
_SEVERAL |= dict.fromkeys(("bothends", "eachend", "ends"), ("left", "right"))


class Editable:
    """Unknown and repeated keys stay as they are, for validation to report."""

    def __init__(self, node: YamlMapping, spec: Record | TaggedRecord) -> None:
        self.place = node.place
        self.pairs = [(_renamed(key, spec.key_named(key.text)), value) for key, value in node.pairs]
        self._typed = node.pairs

    def typed_as(self, *keys: str) -> list[Node]:
        """The values under keys that were spelt so."""
        return [value for key, value in self._typed if key.text.lower() in keys]

    def __contains__(self, name: str) -> bool:
        return any(key.text == name for key, _ in self.pairs)

    def get(self, name: str) -> Node | None:
        return next((value for key, value in self.pairs if key.text == name), None)

    def text(self, name: str) -> str:
        return text_of(self.get(name))

    def pop(self, name: str) -> Node | None:
        value = self.get(name)
        with suppress(StopIteration):
            del self.pairs[next(index for index, (key, _) in enumerate(self.pairs) if key.text == name)]
        return value

    def add(self, name: str, value: Node | str | None) -> None:
        if value is not None:
            value = YamlScalar(value, self.place) if isinstance(value, str) else value
            self.pairs.append((YamlScalar(name, value.place), value))

    def set(self, name: str, value: Node | str) -> None:
        """In the place of the old value, if there is one."""
        for index, (key, old) in enumerate(self.pairs):
            if key.text == name:
                self.pairs[index] = (key, YamlScalar(value, old.place) if isinstance(value, str) else value)
                return
        self.add(name, value)

    def rename(self, old: str, new: str) -> None:
        self.pairs = [(_renamed(key, new) if key.text == old else key, value) for key, value in self.pairs]

    def node(self) -> YamlMapping:
        return YamlMapping(tuple(self.pairs), self.place)


def _renamed(key: YamlScalar, name: str | None) -> YamlScalar:
    return key if name in (None, key.text) else replace(key, text=name or "")


def text_of(node: Node | None) -> str:
    """Nothing for a list, a mapping, or a text that is too long to be shorthand."""
    return node.text if isinstance(node, YamlScalar) and len(node.text) < 200 else ""


def items_of(node: Node | None) -> tuple[Node, ...]:
    return () if node is None or is_blank(node) else node.items if isinstance(node, YamlList) else (node,)


def mapping(place: Place, **parts: Node | str | None) -> YamlMapping:
    nodes = {key: YamlScalar(part, place) if isinstance(part, str) else part for key, part in parts.items()}
    return YamlMapping(tuple((YamlScalar(key, place), part) for key, part in nodes.items() if part is not None), place)


def refused(place: Place, message: str) -> YamlScalar:
    """A value that validation will report with this message."""
    return YamlScalar("?", place, fault=message)


def drafts(node: Node | None, spec: TaggedRecord, main_key: str) -> Iterator[Editable | Node]:
    """The supports or the loads, however they are listed. What is none of the known forms is left as it is.

    `main_key` takes the value of an entry whose key is its type, as in `pin: 0` and `udl: 5 kN/m`.
    """
    for item in items_of(node):
        if not isinstance(item, YamlMapping):
            yield _sentence(item, spec, main_key) or item
            continue
        draft = Editable(item, spec)
        if "type" in draft or not item.pairs:
            yield draft
        elif all(_is_entry(key, value, spec) for key, value in item.pairs):
            yield from (_entry(key, value, spec, main_key) for key, value in item.pairs)
        else:
            if kinds := [index for index, (key, _) in enumerate(item.pairs) if spec.words.find(key.text)]:
                key, value = item.pairs[kinds[0]]
                draft.pairs[kinds[0] : kinds[0] + 1] = mapping(key.place, type=key, **{main_key: value}).pairs
            yield draft


def at_each_place(draft: Editable, spec: TaggedRecord) -> Iterator[Editable]:
    """Equal loads or supports, as in `at: [2 m, 4 m]` and `at: both ends`."""
    node, words = draft.get("at"), _SEVERAL.get(folded(draft.text("at").removeprefix("the ")), ())
    places = [YamlScalar(text, node.place) for text in words if node] or items_of(node)
    if len(places) < 2 or any(not isinstance(at, YamlScalar) or at.after_comma for at in places):
        yield draft
        return
    for at in places:
        copy = Editable(draft.node(), spec)
        copy.set("at", at)
        yield copy


def _is_entry(key: YamlScalar, value: Node, spec: TaggedRecord) -> bool:
    """Whether the pair is a whole support or load under its type or its name, and not one key of one."""
    if spec.words.find(key.text) or isinstance(value, YamlMapping):
        return True
    is_name = re.fullmatch(r"(?i)[a-z][0-9]?|left|right|[0-9].*", key.text) and spec.key_named(key.text) != "at"
    return bool(is_name and (spec.words.find(text_of(value)) or re.search(" at | from ", text_of(value))))


def _entry(key: YamlScalar, value: Node, spec: TaggedRecord, main_key: str) -> Editable | Node:
    is_type = bool(spec.words.find(key.text))
    draft = Editable(value, spec) if isinstance(value, YamlMapping) else _sentence(value, spec, main_key)
    draft = draft or Editable(mapping(value.place, **{main_key: value}), spec)
    draft.add("type" if is_type else "name", key)
    return draft


def _sentence(node: Node, spec: TaggedRecord, main_key: str) -> Editable | None:
    """`pin at 0`, `fixed`, `10 kN at 2 m` or `udl of 5 kN/m from 0 to 3 m`."""
    pattern = r"(?:an? )?(?P<what>.+?)(?: (?:at|@) (?P<at>.+)| from (?P<from>.+?) to (?P<to>.+)| over (?P<over>.+))?"
    found = re.fullmatch(pattern, text_of(node))
    if not found:
        return None
    words = found["what"].split()
    parts: dict[str, str | None] = {"value": found["what"]}
    for cut in range(1, len(words) + 1):
        first, last = " ".join(words[:cut]), " ".join(words[cut:])
        if spec.words.find(first):
            parts = {"type": first, "value": last.removeprefix("of ") or None}
        elif spec.words.find(last) and "type" not in parts:
            parts = {"type": last, "value": first}
    if main_key == "at" and parts["value"]:
        return None
    parts |= {key: found[key] for key in ("at", "from", "to", "over")}
    return Editable(mapping(node.place, **parts), spec)
