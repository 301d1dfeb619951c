"""The words that name a place within a section: `at top`, `at depth 20 mm`, `in part 2`."""

import re
from typing import NamedTuple

from ...model.quantities import Fibre
from .positions import Names

_OF_A_SECTION = r"(?i)stress|flow|tension|compression|sigma|σ|tau|τ"
_FIBRE = r"(?: (?:fibre|fiber|surface|face|edge)s?)?(?: of the (?:section|beam))?"
_ENDS = r"(?= at | from | between | under | (?:just )?(?:left|right) of | in (?:part|each) |$)"
_LEVELS = (
    rf" (?:at|in|on) (?:the )?(?P<fibre>top|bottom){_FIBRE}{_ENDS}",
    rf" (?:at|on) (?:the )?(?P<fibre>neutral axis|N\.?A\.?|centroid){_ENDS}",
    rf"\b(?P<fibre>top|bottom){_FIBRE}(?= (?:bending )?stress)",
    rf" at (?:a |the )?depth (?:of )?(?P<depth>.+?)(?: (?:below|from) (?:the )?top)?{_ENDS}",
    rf" (?:at )?(?P<depth>[0-9.,]+ ?[a-z]*) (?:below|from) (?:the )?top{_ENDS}",
)
_FIBRES: dict[str, Fibre] = {"top": "top", "bottom": "bottom"}


class Within(NamedTuple):
    """`rest` is the text without the `words` that name the place. `component` is an index."""

    rest: str
    words: str
    fibre: Fibre | None
    depth: str
    component: int | None


def split_within(text: str, names: Names) -> Within | None:
    """A point of the problem's own that is called `top` stays that point."""
    if not re.search(_OF_A_SECTION, text):
        return None
    words, fibre, depth, component = "", None, "", None
    if part := re.search(r"(?i) (?:in|into|of) part ([1-9][0-9]?)\b", text):
        text, words, component = text[: part.start()] + text[part.end() :], f" in part {part[1]}", int(part[1]) - 1
    for pattern in _LEVELS:
        level = re.search(pattern, text, re.IGNORECASE)
        name = level.groupdict().get("fibre") if level else None
        if level and name not in names.points and name not in names.labels:
            fibre, depth = (_FIBRES.get(name.lower(), "neutral axis"), "") if name else (None, level["depth"])
            text, words = text[: level.start()] + text[level.end() :], f" at {fibre or f'depth {depth}'}{words}"
            break
    return Within(" ".join(text.split()), words, fibre, depth, component) if words else None
