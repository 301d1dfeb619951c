"""Checking a document's shape against the key tables. What is faulty is reported and left out."""

import re
from dataclasses import replace
from typing import Any

from ...markup import MarkupError, split_text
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
)
from .keys import PROBLEM, SECTION_ALONE
from .spellings import LACKING_KEYS, advice_on, folded

SPLIT_LIST = (
    "a comma with no space after it splits this number in two; "
    "put the value between quotes, or if these are two values add a space"
)


def validate(node: Node, spec: Spec, faults: Faults, label: str = "this") -> Any:
    """An Entry, a list or a RawValue; or None after a fault."""
    try:
        if isinstance(node, YamlScalar) and node.fault:
            raise Unreadable(node.fault)
        match spec:
            case Either():
                return validate(node, spec.value if isinstance(node, YamlScalar) else spec.other, faults, label)
            case Record():
                return _record(_pairs(node, spec.noun), spec, faults)
            case TaggedRecord():
                return _tagged(_pairs(node, f"{spec.noun}, as in `{spec.example}`,"), spec, faults)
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
    if node.warning:
        faults.warn(node.place, node.warning)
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


def _pairs(node: Node, noun: str) -> YamlMapping:
    if not isinstance(node, YamlMapping):
        found = "a list" if isinstance(node, YamlList) else quoted(node.text) if node.text else "nothing"
        raise Unreadable(f"{noun} needs `key: value` entries, with a space after each colon, but here is {found}")
    return node


def _fill(entry: Entry, name: str, key: YamlScalar, value: Node, spec: Spec, faults: Faults) -> None:
    before = len(faults.errors)
    if name in entry.places:
        mend = "keep one, or put a line `---` between two problems" if name in ("title", "beam") else "keep one"
        faults.add(key.place, f"{quoted(name)} is given twice, first on line {entry.places[name].line}; {mend}")
    else:
        value = YamlScalar("", key.place) if is_blank(value) else value
        if (item := validate(value, spec, faults, quoted(name))) is not None:
            entry[name] = item
    entry.places.setdefault(name, key.place)
    if len(faults.errors) > before:
        entry.faulty.add(name)


def _record(node: YamlMapping, spec: Record, faults: Faults) -> Entry:
    entry = Entry(node.place)
    for key, value in node.pairs:
        name = spec.key_named(key.text)
        if not name or spec.keys[name].shorthand:
            entry.faulty.add(_unknown_key(key, spec, faults))
        elif not is_blank(value) or (spec is not PROBLEM and spec is not SECTION_ALONE) or spec.keys[name].required:
            _fill(entry, name, key, value, spec.keys[name].spec, faults)
    for name, wanted in spec.keys.items():
        if wanted.required and name not in entry.places and name not in entry.faulty:
            about = wanted.about[0].lower() + wanted.about[1:-1]
            faults.add(node.place, f"{spec.noun} needs `{name}`; add it ({about})")
            entry.faulty.add(name)
    return entry


def _unknown_key(key: YamlScalar, spec: Record, faults: Faults) -> str:
    """Report it, and return the key that was probably meant."""
    lacking = advice_on(key.text, LACKING_KEYS)
    name = spec.key_named(key.text)
    # A short word near one of the other spellings is more likely a word of its own.
    known = {other: name for other, name in spec.spellings.items() if other == folded(name) or len(other) > 6}
    guess = None if lacking or name else closest(folded(key.text), known)
    usual = listed(name for name, key in spec.keys.items() if not key.shorthand)
    mend = f"did you mean `{guess}`?" if guess else lacking or f"use {usual}"
    cause = f"cannot be used like this in {spec.noun}" if name else f"is not a key of {spec.noun}"
    faults.add(key.place, f"{quoted(key.text)} {cause}; {mend}")
    return guess or "?"


def _tagged(node: YamlMapping, spec: TaggedRecord, faults: Faults) -> Entry | None:
    tags = [pair for pair in node.pairs if pair[0].text.lower() == spec.tag]
    if not tags:
        near = [key for key, _ in node.pairs if closest(key.text, {spec.tag: spec.tag})]
        if near:
            faults.add(near[0].place, f"{quoted(near[0].text)} is not a key of {spec.noun}; did you mean `{spec.tag}`?")
            return None
        raise Unreadable(f"{spec.noun} needs `{spec.tag}`; add it, as in `{spec.example}`")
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
    pairs = _pairs(node, f"{label}, as in `{spec.example}`,").pairs
    _check_count(len(pairs), spec.most, label)
    entry = Entry(node.place)
    for key, value in pairs:
        _fill(entry, key.text, key, value, spec.item, faults)
    return entry


def _check_count(count: int, most: int, label: str) -> None:
    if count > most:
        raise Unreadable(f"{label} has {count} entries, and the limit is {most}; use fewer")


def _rejoined(items: tuple[Node, ...]) -> tuple[Node, ...]:
    joined: list[Node] = []
    for item in items:
        if isinstance(item, YamlScalar) and item.after_comma and joined and isinstance(last := joined[-1], YamlScalar):
            joined[-1] = replace(last, text=f"{last.text},{item.text}")
        else:
            joined.append(item)
    return tuple(joined)


def _list(node: Node, spec: ListOf, faults: Faults, label: str) -> list[Any] | None:
    items = node.items if isinstance(node, YamlList) else (node,)
    is_pair = spec.least == spec.most
    # A piece of a number is no question; and of three pieces of a pair, two must belong together.
    joined = _rejoined(items)
    if (is_pair and len(joined) == spec.most) or spec is PROBLEM.keys["find"].spec:
        items = joined
    after_comma = [item for item in items if isinstance(item, YamlScalar) and item.after_comma]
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
