"""The JSON Schema of a problem file, for editors. It has the other spellings of keys and words, but no sentences."""

from collections.abc import Iterable
from typing import Any

from .key_types import Either, IntegerSpec, ListOf, MappingOf, Record, Spec, TaggedRecord, ValueSpec, WordsSpec
from .keys import BEAM, PROBLEM, SECTION, SECTION_ALONE, SECTION_PART


def schema() -> dict[str, Any]:
    whole = _of_record(PROBLEM)
    # The beam's type or its spans may stand for the supports.
    implied = _one_of(name for key in ("type", "spans") for name in _spellings(BEAM, key))
    whole["allOf"][-1]["anyOf"].append({"properties": {"beam": implied}})
    # A section may stand alone, with no beam.
    alone = _of_record(SECTION_ALONE)
    whole["allOf"] = [{"anyOf": [{"allOf": whole["allOf"]}, _one_of(("section", "actions"))]}]
    for key in ("properties", "patternProperties"):
        whole[key] |= alone[key]
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "beamsheet problem", **whole}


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
        case TaggedRecord() if spec is SECTION or spec is SECTION_PART:
            # A name, or keys that imply the shape.
            implied = _one_of(("parts", "lightest", "choose") if spec is SECTION else ("width", "diameter", "name"))
            return {"anyOf": [_of_tagged(spec), {"type": "string"}, implied | {"not": {"required": [spec.tag]}}]}
        case TaggedRecord():
            return _of_tagged(spec)
    return _of_record(spec)


def _spellings(spec: Record, name: str) -> list[str]:
    others = (other for other in spec.others.get(name, ()) if spec.key_named(other) in (name, None))
    return list(dict.fromkeys([name, *(spelt for other in others for spelt in (other, other.replace(" ", "_")))]))


def _one_of(names: Iterable[str]) -> dict[str, Any]:
    return {"anyOf": [{"required": [name]} for name in names]}


def _of_record(spec: Record) -> dict[str, Any]:
    """Other spellings are patterns, so that an editor accepts them but offers only ours."""
    keys = {name: {"description": key.about, **_of(key.spec)} for name, key in spec.keys.items()}
    if spec is BEAM:
        keys["self_weight"]["type"] = ["string", "number", "boolean"]
    others = {name: "|".join(_spellings(spec, name)[1:]) for name in keys}
    needed = ((name, *key.unless) for name, key in spec.keys.items() if key.required)
    required = [_one_of(other for name in names for other in _spellings(spec, name)) for names in needed]
    return {
        "type": "object",
        "properties": keys,
        "patternProperties": {
            f"^({pattern})$": {"description": f"The same as {name}."} for name, pattern in others.items() if pattern
        },
        "additionalProperties": False,
    } | ({"allOf": required} if required else {})


def _of_tagged(spec: TaggedRecord) -> dict[str, Any]:
    cases = []
    for word, record in spec.records.items():
        then = _of_record(record)
        then["properties"][spec.tag] = True
        matches = {"properties": {spec.tag: {"enum": [word, *spec.words.choices[word]]}}, "required": [spec.tag]}
        cases.append({"if": matches, "then": then})
    return {"type": "object", "properties": {spec.tag: _of(spec.words)}, "required": [spec.tag], "allOf": cases}
