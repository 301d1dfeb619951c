"""Where a distributed load lies, in other words than `from` and `to`: `at: 1-3 m`, `over: AB`, `over: left half`."""

import re

from ..document.nodes import YamlScalar
from ..faults import quoted
from ..phrases.positions import Names, stretch_named
from .draft import Editable, items_of, refused

_ALL = "(?:whole|full|entire|complete|total)"
_WHOLE = rf"{_ALL}(?: (?:beam|length))?|all(?: spans| over)?|both spans|beam|throughout|everywhere"
_NUMBER = "[0-9][0-9.,]*"
_SIZE = rf"{_NUMBER} ?(?:[a-z]+|')?"


def usual_stretch(load: Editable, beam_length: str) -> None:
    has_end = "from" in load or "to" in load
    if "at" in load and "to" in load and "from" not in load:
        load.rename("at", "from")
    if re.fullmatch(_SIZE, load.text("over")) and "length" not in load:
        load.rename("over", "length")
    if not has_end and "at" not in load and load.text("length").replace(" ", "") == beam_length.replace(" ", ""):
        load.pop("length")
    key = "over" if "over" in load else "at"
    if (node := load.get(key)) and not has_end:
        text = re.sub(r"(?i)^(?:over|on|along) |\bthe | of (?:the )?beam$", "", load.text(key))
        ends = [YamlScalar(end, node.place) for end in _ends(text)] or items_of(node)
        if len(ends) == 2:
            load.add("from", ends[0])
            load.add("to", ends[1])
        if len(ends) == 2 or re.fullmatch(_WHOLE, text.lower().replace("_", " ")):
            load.pop(key)
        else:
            mend = "write where it begins and ends, like `from: 1 m, to: 3 m`, or leave both out for the whole beam"
            load.pop("length")
            load.set(
                key, refused(node.place, f"{quoted(key)} does not give both ends of this distributed load; {mend}")
            )
            load.rename(key, "from")
    if (length := load.text("length")) and ("from" in load) != ("to" in load):
        load.pop("length")
        end, sign = ("to", "+") if "from" in load else ("from", "-")
        load.add(end, f"{load.text('from') or load.text('to')} {sign} ({length})")
    elif length and not has_end:
        mend = f"add where it begins, like `from: 0, length: {length}`"
        load.set(
            "length", refused(load.place, f"a length of {quoted(length)} does not say where the load lies; {mend}")
        )
        load.rename("length", "from")


def _ends(text: str) -> tuple[str, ...]:
    words = text.lower().replace("_", " ")
    if re.fullmatch(rf"(?:{_ALL} )?span", words):
        return "start of span", "end of span"
    if half := re.fullmatch(r"(?:(left|first)|right|second)(?:.hand)? half( of span)?", words):
        first, middle, last = ("start of span", "midspan", "end of span") if half[2] else ("left", "middle", "right")
        return (first, middle) if half[1] else (middle, last)
    if part := re.fullmatch(rf"(?:(first|left)|last|right) ({_SIZE})", text):
        return ("left", part[2]) if part[1] else (f"{part[2]} from right", "right")
    if named := stretch_named(text, Names(letters=True)):
        return named
    pair = re.fullmatch("(?:from |between )?(.+?) (?:to|and) (.+)", text)
    pair = pair or re.fullmatch(rf"({_SIZE}) ?(?:[-–]|\.\.\.?) ?({_SIZE}|L(?:/[0-9])?)", text)
    if not pair:
        return ()
    # In `1 to 3 m` the unit is that of both.
    unit = re.fullmatch(rf"{_NUMBER} ?(mm|cm|m|ft|in)", pair[2]) if re.fullmatch(_NUMBER, pair[1]) else None
    return f"{pair[1]} {unit[1]}" if unit else pair[1], pair[2]
