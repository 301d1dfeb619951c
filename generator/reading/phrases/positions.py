"""Positions in words: `midspan`, `the second load`, `B`, `2 m from the right`.

Each becomes a name that no symbol can have: POINT and a point's own name, or `#`, a place and perhaps its detail.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..schema.spellings import PARTS, PLACES, folded, index_of

POINT = "@"
LEFT, MIDDLE, RIGHT, FREE_END, END = "#left", "#middle", "#right", "#free end", "#end"
MIDSPAN, SPAN_LENGTH, OWN_SPAN = "#span:1/2", "#span length", "#own span"
EACH_SPAN = "#spans"
_FRACTIONS = {"midspan": "1/2", "quarter span": "1/4", "three-quarter span": "3/4"}
_FRACTIONS |= {"third span": "1/3", "two-thirds span": "2/3", "start of span": "0", "end of span": "1"}
_PLACES, _PARTS = index_of(PLACES), index_of(PARTS)
# A symbol of the same name does not hide these, as it does the other words.
_RESERVED = "left leftend middle mid midspan midpoint centre center right rightend freeend tip"
_ORDINALS = {"first": 1, "1st": 1, "left": 1, "second": 2, "2nd": 2, "third": 3, "3rd": 3, "fourth": 4, "4th": 4}
_ORDINALS |= {"last": -1, "right": -1}
_OF_THE_BEAM = r"(?i) (?:of|in|on|along|for) (?:the |this )?(?:whole |entire )?(?:beam|cantilever|shaft|girder|joist)$"
_BEFORE_A_NAME = (
    "(?i)^(?:the )?(?:point of application of (?:the )?)?(?:(?:point|support|hinge|end|node|joint|load|section) )?"
)
_OFFSET = r"(?i)(?P<distance>.+?) (?:(?:to )?(?:the )?(?P<side>left|right) of|from) (?P<origin>.+)"


@dataclass(frozen=True)
class Names:
    """What a problem calls its own: `points`, the `labels` of its supports and loads, and the `text` of its values.

    With `letters`, any other capital is taken for a point that the sheet will letter.
    """

    points: Collection[str] = ()
    labels: Collection[str] = ()
    text: str = ""
    letters: bool = False

    def has_symbol(self, word: str) -> bool:
        return word in self.text and bool(re.search(rf"(?<![^\W\d]){re.escape(word)}(?!\w)", self.text))

    def point(self, word: str) -> str | None:
        is_letter = self.letters and re.fullmatch("[A-KM-Z]", word) and not self.has_symbol(word)
        if word in self.points or word in self.labels or is_letter:
            return POINT + word
        return self._long_labels.get(folded(word)) if len(word) > 3 and self.labels else None

    @cached_property
    def _long_labels(self) -> dict[str, str]:
        return {folded(name): POINT + name for name in self.labels if len(name) > 3}


NO_NAMES = Names()


class Position(NamedTuple):
    """A named place, or a `distance` from it: rightward, leftward, or with a `sense` of 0 whichever is on the beam."""

    name: str
    distance: str = ""
    sense: int = 0


def without_beam(text: str) -> str:
    return re.sub(_OF_THE_BEAM, "", text)


def position_in(text: str, names: Names) -> Position | None:
    """None where the text is a formula, or nothing known."""
    if name := place_named(text, names):
        return Position(name)
    if section := re.fullmatch(r"(?:a |the )?section (?:at )?([0-9][0-9.,]* ?[a-z]+)", text):
        return Position(LEFT, section[1], 1)
    if (" from " in text or " of " in text) and len(text) < 500 and (offset := re.fullmatch(_OFFSET, text)):
        sense = {"left": -1, "right": 1}.get((offset["side"] or "").lower(), 0)
        if name := place_named(offset["origin"], names):
            return Position(
                name, re.sub("(?i)^(?:a )?(?:point |section |distance (?:of )?)|^x ?= ?", "", offset["distance"]), sense
            )
    return None


def place_named(text: str, names: Names) -> str | None:
    if (name := names.point(text)) or not re.search("[^\\W\\d]{3}", text) or len(text) > 200:
        return name
    words = re.sub(r"(?i)\bthe |point of application of ", "", without_beam(text))
    place = _PLACES.get(folded(words))
    if name := names.point(re.sub(_BEFORE_A_NAME, "", text)):
        return name
    if names.has_symbol(words) and folded(words) not in _RESERVED.split():
        return None
    if place:
        return f"#span:{_FRACTIONS[place]}" if place in _FRACTIONS else f"#{place}"
    if share := re.fullmatch(r"(?i)([1-9]/[1-9][0-9]?) (?:of )?span", words):
        return f"#span:{share[1]}"
    if part := _part_named(words.lower()):
        return part
    if middle := re.fullmatch(r"(?i)(?:middle|centre|center|midpoint|mid-? ?span) of (.+)", words):
        ends = [place_named(end, names) or "" for end in stretch_named(middle[1], names) or ()]
        return "#between:" + "\n".join(ends) if ends else None
    head, _, last = words.rpartition(" ")
    if re.fullmatch("[A-Z]'?", last) and (folded(head) in _PLACES or _part_named(head.lower())):
        # In `free end B` the letter repeats the words, and is the surer of the two only if the file has named it.
        return POINT + last if last in names.points else place_named(head, names)
    return None


def _part_named(words: str) -> str | None:
    """`#load` for the only load or for each, and `#load:2` for the second from the left."""
    found = re.fullmatch(r"(?:(?:each|every|both|all|all of) )?(.+?)(?: ([1-9]))?", words)
    if not found:
        return None
    if folded(found[1]) == "ends" or words in ("each end", "either end"):
        return "#ends"
    first, _, rest = found[1].replace("-hand", "").replace(" hand", "").replace("most", "").partition(" ")
    for kind, number in ((found[1], found[2]), (rest, _ORDINALS.get(first))):
        if (part := _PARTS.get(folded(kind)) or _PARTS.get(folded(kind).removesuffix("s"))) and (
            number or kind == found[1]
        ):
            return f"#{part}:{number}" if number else f"#{part}"
    return None


def is_part(name: str) -> bool:
    """Whether the name stands for every part of one kind."""
    return name in ("#ends", "#midspans", "#key points") or (name[:1] == "#" and name[1:] in PARTS)


def stretch_named(text: str, names: Names) -> tuple[str, str] | None:
    """The ends of `AB`, `span AB`, `the second span` or `the span`, in words that name positions."""
    words = re.sub(r"(?i)\bthe ", "", text)
    pair = re.fullmatch(r"(?:(?i:span|segment|region|portion|part|overhang) )?([A-Z])-?([A-Z])", words)
    if pair and names.point(pair[1]) and names.point(pair[2]):
        return pair[1], pair[2]
    if words.lower() in ("overhang", "overhanging part"):
        return "left of overhang", "right of overhang"
    if words.lower() in ("span", "supports", "main span"):
        return "left support", "right support"
    span = re.fullmatch(r"span ([1-8])|(\w+) span", words.lower())
    if span and (number := int(span[1] or _ORDINALS.get(span[2], 0))) > 0:
        return f"support {number}", f"support {number + 1}"
    return None
