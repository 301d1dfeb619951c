"""Checking a document's shape against the key tables. What is faulty is reported and left out."""

import re
from typing import Any

from ...markup import MarkupError, split_text
from ...model.errors import Place
from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar, is_blank
from ..faults import Faults, Unreadable, closest, listed, quoted
from ..size_limits import MAX_PROSE
from .key_types import (
    PROSE,
    Either,
    Entry,
    IntegerSpec,
    ListOf,
    MappingOf,
    RawValue,
    Record,
    Spec,
    TaggedRecord,
    ValueSpec,
    WordsSpec,
    folded,
)
from .keys import KEY_HINTS, PROBLEM

SPLIT_NUMBER = "write the number with a decimal point and no comma, or put the value between quotes"
SPLIT_LIST = f"a comma with no space after it splits this number in two; {SPLIT_NUMBER}, or add a space"


def validate(node: Node, spec: Spec, faults: Faults, label: str = "this") -> Any:
    """An Entry, a list or a RawValue; or None after a fault."""
    try:
        match spec:
            case Either():
                return validate(node, spec.value if isinstance(node, YamlScalar) else spec.other, faults, label)
            case Record():
                return _record(_pairs(node, spec.noun, faults), spec, faults)
            case TaggedRecord():
                return _tagged(_pairs(node, f"{spec.noun}, as in `{spec.example}`,", faults), spec, faults)
            case MappingOf():
                return _named(node, spec, faults, label)
            case ListOf():
                return _list(node, spec, faults, label)
        if not isinstance(node, YamlScalar):
            raise Unreadable(f"{label} takes one value, not a list or a mapping; if it is text, put it between quotes")
        return _scalar(node, spec, faults, label)
    except Unreadable as error:
        faults.add(node.place, str(error))
        return None


def _scalar(node: YamlScalar, spec: ValueSpec | WordsSpec | IntegerSpec, faults: Faults, label: str) -> RawValue:
    text = node.text
    if not text:
        raise Unreadable(f"{label} has no value; give it one, or remove it")
    if len(text) > MAX_PROSE:
        raise Unreadable(f"{label} is longer than {MAX_PROSE} characters; shorten it")
    match spec:
        case ValueSpec() if spec is not PROSE:
            return RawValue(text, node.place, spec, node.after_comma)
        case WordsSpec():
            text = spec.meant(text)
        case IntegerSpec():
            if not re.fullmatch("[0-9]{1,4}", text) or not spec.least <= int(text) <= spec.most:
                raise Unreadable(f"{label} is {quoted(text)}; use a whole number from {spec.least} to {spec.most}")
        case _:
            check_prose(text)
            if node.comment:
                faults.warn(node.place, f"YAML takes {quoted(node.comment)} for a comment; to keep it, quote the text")
    return RawValue(text, node.place)


def check_prose(text: str) -> None:
    if re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", text.replace("\r\n", "\n")):
        raise Unreadable("the text holds a control character; if it has backslashes, put it between single quotes")
    try:
        if "$" in text:
            split_text(text)
    except MarkupError as error:
        raise Unreadable(str(error)) from None


def _pairs(node: Node, noun: str, faults: Faults) -> YamlMapping:
    """The mapping's pairs, mending `{at:2}` and reporting the pieces of a value that a comma has split."""
    if not isinstance(node, YamlMapping):
        found = "a list" if isinstance(node, YamlList) else quoted(node.text) if node.text else "nothing"
        raise Unreadable(f"{noun} needs `key: value` entries, with a space after each colon, but here is {found}")
    if not node.braced:
        return node
    pairs: list[tuple[YamlScalar, Node]] = []
    for key, value in node.pairs:
        name, colon, rest = key.text.partition(":")
        if is_blank(value) and colon:
            pairs.append((YamlScalar(name.strip(), key.place), YamlScalar(rest.strip(), key.place)))
        elif is_blank(value) and pairs and key.text[:1].isdigit():
            cause = f"inside `{{...}}` a comma ends the value, which splits off {quoted(key.text)}"
            faults.add(key.place, f"{cause}; {SPLIT_NUMBER}")
            pairs[-1] = (pairs[-1][0], _SPLIT)
        else:
            pairs.append((key, value))
    return YamlMapping(tuple(pairs), node.place)


_SPLIT = YamlScalar("", Place())


def _fill(entry: Entry, name: str, key: YamlScalar, value: Node, spec: Spec, faults: Faults) -> None:
    before = len(faults.errors)
    if name in entry.places:
        mend = "keep one, or put a line `---` between two problems" if name in ("title", "beam") else "keep one"
        faults.add(key.place, f"{quoted(name)} is given twice, first on line {entry.places[name].line}; {mend}")
    elif value is not _SPLIT:
        value = YamlScalar("", key.place) if is_blank(value) else value
        if (item := validate(value, spec, faults, quoted(name))) is not None:
            entry[name] = item
    entry.places.setdefault(name, key.place)
    if len(faults.errors) > before or value is _SPLIT:
        entry.faulty.add(name)


def _record(node: YamlMapping, spec: Record, faults: Faults) -> Entry:
    entry = Entry(node.place)
    for key, value in node.pairs:
        name = key.text if key.text in spec.keys else next((n for n in spec.keys if folded(n) == folded(key.text)), "")
        if not name:
            entry.faulty.add(_unknown_key(key, spec, faults))
        elif not is_blank(value) or value is _SPLIT or spec is not PROBLEM or spec.keys[name].required:
            _fill(entry, name, key, value, spec.keys[name].spec, faults)
    for name, wanted in spec.keys.items():
        if wanted.required and name not in entry.places and name not in entry.faulty:
            about = wanted.about[0].lower() + wanted.about[1:-1]
            faults.add(node.place, f"{spec.noun} needs `{name}`; add it ({about})")
            entry.faulty.add(name)
    return entry


def _unknown_key(key: YamlScalar, spec: Record, faults: Faults) -> str:
    """Report it, and return the key that was probably meant."""
    spellings = {hint: name for name in spec.keys for hint in KEY_HINTS.get(name, ())}
    guess = closest(folded(key.text), spellings | {folded(name): name for name in spec.keys})
    mend = f"did you mean `{guess}`?" if guess else f"use {listed(spec.keys)}"
    if spec is PROBLEM and not guess and key.text.lower() in ("length", "ei", "e", "i", "section", "segments"):
        mend = "indent it under `beam`"
    faults.add(key.place, f"{quoted(key.text)} is not a key of {spec.noun}; {mend}")
    return guess or "?"


def _tagged(node: YamlMapping, spec: TaggedRecord, faults: Faults) -> Entry | None:
    tags = [pair for pair in node.pairs if pair[0].text.lower() == spec.tag]
    if not tags:
        near = [key for key, _ in node.pairs if closest(key.text, dict.fromkeys((spec.tag, "type", "kind"), spec.tag))]
        if near:
            faults.add(near[0].place, f"{quoted(near[0].text)} is not a key of {spec.noun}; did you mean `{spec.tag}`?")
            return None
        raise Unreadable(f"{spec.noun} needs `{spec.tag}`; add one of {listed(spec.records)}, as in `{spec.example}`")
    head = Entry(node.place)
    for key, value in tags:
        _fill(head, spec.tag, key, value, spec.words, faults)
    if head.faulty:
        return None
    rest = YamlMapping(tuple(pair for pair in node.pairs if pair[0].text.lower() != spec.tag), node.place)
    body = _record(rest, spec.records[head[spec.tag].text], faults)
    head.update(body)
    head.places |= body.places
    head.faulty = body.faulty
    return head


def _named(node: Node, spec: MappingOf, faults: Faults, label: str) -> Entry:
    if isinstance(node, YamlList) and all(isinstance(item, YamlMapping) for item in node.items):
        node = YamlMapping(
            tuple(pair for item in node.items if isinstance(item, YamlMapping) for pair in item.pairs), node.place
        )
    pairs = _pairs(node, f"{label}, as in `{spec.example}`,", faults).pairs
    _check_count(len(pairs), spec.most, label)
    entry = Entry(node.place)
    for key, value in pairs:
        _fill(entry, key.text, key, value, spec.item, faults)
    return entry


def _check_count(count: int, most: int, label: str) -> None:
    if count > most:
        raise Unreadable(f"{label} has {count} entries, and the limit is {most}; use fewer")


def _list(node: Node, spec: ListOf, faults: Faults, label: str) -> list[Any] | None:
    items = node.items if isinstance(node, YamlList) else (node,)
    after_comma = [item for item in items if isinstance(item, YamlScalar) and item.after_comma]
    is_pair = spec.least == spec.most
    # `[2,5]` is two numbers, but `[2,5 m]` and `[2,5, 4]` are the work of a decimal comma.
    with_unit = any(re.search(r"[^\d.]", item.text) for item in after_comma)
    if (
        after_comma
        and not (is_pair and len(items) == 2)
        and (with_unit or is_pair or len(after_comma) < len(items) - 1)
    ):
        faults.add(after_comma[0].place, SPLIT_LIST)
        return None
    if is_pair and len(items) != spec.most:
        raise Unreadable(f"{label} has {len(items)} entries; give one value, or a pair `[at from, at to]`")
    if len(items) < spec.least:
        raise Unreadable(f"{label} is empty; list at least one value")
    _check_count(len(items), spec.most, label)
    valid = [validate(item, spec.item, faults, f"an entry of {label}") for item in items]
    return [item for item in valid if item is not None]
