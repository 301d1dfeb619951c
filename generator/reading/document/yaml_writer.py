"""A checked document as clean YAML."""

import json
import re

from ..schema.key_types import Entry, RawValue

_PLAIN = re.compile(r"(?:[^\W_]|[(+]|-(?=[\w(]))[\w ()+\-*/^.<>=']*")
_PRINTABLE = re.compile("[^\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def _text(text: str) -> str:
    if _PLAIN.fullmatch(text) and text.isprintable() and text.lower() != "null":
        return text
    if text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    letters = json.dumps(text, ensure_ascii=False)
    return "".join(letter if _PRINTABLE.match(letter) else f"\\u{ord(letter):04x}" for letter in letters)


def inline(item: Entry | list[RawValue] | RawValue) -> str:
    if isinstance(item, RawValue):
        return _text(item.text)
    if isinstance(item, list):
        return f"[{', '.join(map(inline, item))}]"
    return "{" + ", ".join(f"{_text(key)}: {inline(part)}" for key, part in item.items()) + "}"


def as_yaml(entry: Entry) -> str:
    lines = []
    for key, item in entry.items():
        if isinstance(item, RawValue) or not item:
            lines.append(f"{key}: {inline(item)}")
        elif isinstance(item, list):
            lines += [f"{key}:", *(f"  - {inline(part)}" for part in item)]
        else:
            lines += [f"{key}:", *(f"  {_text(name)}: {inline(part)}" for name, part in item.items())]
    return "\n".join(lines) + "\n"
