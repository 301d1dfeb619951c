"""The JSON Schema of a problem file, for editors. It knows each word by its usual spellings only."""

from typing import Any

from .key_types import Either, IntegerSpec, ListOf, MappingOf, Record, Spec, TaggedRecord, ValueSpec, WordsSpec
from .keys import PROBLEM


def schema() -> dict[str, Any]:
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "beamsheet problem", **_of(PROBLEM)}


def _of(spec: Spec) -> dict[str, Any]:
    match spec:
        case ValueSpec():
            return {"type": ["string", "number"]}
        case WordsSpec() if "true" in spec.choices:
            return {"type": "boolean"}
        case WordsSpec():
            return {"enum": [word for name, others in spec.choices.items() for word in (name, *others)]}
        case IntegerSpec():
            return {"type": "integer", "minimum": spec.least, "maximum": spec.most}
        case Either():
            return {"anyOf": [_of(spec.value), _of(spec.other)]}
        case MappingOf():
            return {"type": "object", "additionalProperties": _of(spec.item), "maxProperties": spec.most}
        case ListOf():
            items = {"type": "array", "items": _of(spec.item), "minItems": spec.least, "maxItems": spec.most}
            return {"anyOf": [items, _of(spec.item)]} if isinstance(spec.item, ValueSpec | Either) else items
        case TaggedRecord():
            return _of_tagged(spec)
    return _of_record(spec)


def _of_record(spec: Record) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": {name: {"description": key.about, **_of(key.spec)} for name, key in spec.keys.items()},
        "required": [name for name, key in spec.keys.items() if key.required],
        "additionalProperties": False,
    }


def _of_tagged(spec: TaggedRecord) -> dict[str, Any]:
    cases = []
    for word, record in spec.records.items():
        then = _of_record(record)
        then["properties"][spec.tag] = True
        matches = {"properties": {spec.tag: {"enum": [word, *spec.words.choices[word]]}}, "required": [spec.tag]}
        cases.append({"if": matches, "then": then})
    return {"type": "object", "properties": {spec.tag: _of(spec.words)}, "required": [spec.tag], "allOf": cases}
