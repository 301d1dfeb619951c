"""The wording of a quantity, such as `max sagging moment from 0 to 4 m`. Its positions stay as text here."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from ...model.quantities import Field, Form, Sense, Side
from ..faults import Unreadable, did_you_mean, quoted


@dataclass(frozen=True)
class QuantityPhrase:
    """A quantity with one position (`at`), two (a stretch) or none. A SYMBOL's `name` is not yet checked."""

    form: Form
    field: Field | None = None
    side: Side | None = None
    sense: Sense | None = None
    positions: tuple[str, ...] = ()
    name: str = ""


_SYNONYMS = [
    (re.compile(rf"\b(?:{pattern})(?!\w)"), word)
    for pattern, word in (
        ("the|support|just", ""),
        (r"maximum|max\.|greatest|largest|peak", "max"),
        ("bending moment", "moment"),
        ("shear(?:ing)? force", "shear"),
        ("bending stress", "stress"),
        ("(?:angle of )?rotation", "slope"),
        ("displacement", "deflection"),
        ("reaction force|vertical reaction", "reaction"),
        ("(?:fixing|fixed.end|wall) moment|moment reaction", "reaction moment"),
        ("radius of curvature", "radius"),
        ("spring constant", "stiffness"),
        ("location of", "position of"),
        ("(?:equation of )?(?:elastic|deflection) curve", "deflection equation"),
        ("(?:(?:point|position)s? of )?(?:contraflexure|inflection|inflexion)(?: points?)?", "contraflexure"),
        ("upwards", "upward"),
        ("downwards", "downward"),
    )
]
_SENSES: dict[Sense, Field] = {
    "sagging": Field.MOMENT,
    "hogging": Field.MOMENT,
    "upward": Field.DEFLECTION,
    "downward": Field.DEFLECTION,
}
_PEAKS = {f"max {field}": (field, cast(Sense | None, None)) for field in Field}
_PEAKS |= {f"max {sense} {field}": (field, sense) for sense, field in _SENSES.items()}
_AT_A_POINT = {
    "reaction": QuantityPhrase(Form.REACTION),
    "reaction moment": QuantityPhrase(Form.REACTION_MOMENT),
    "radius": QuantityPhrase(Form.RADIUS),
    "stiffness": QuantityPhrase(Form.STIFFNESS),
    **{str(field): QuantityPhrase(Form.VALUE, field) for field in Field},
}
_ON_A_STRETCH = {
    **{name: QuantityPhrase(Form.MAX, field, sense=sense) for name, (field, sense) in _PEAKS.items()},
    **{
        f"position of {name}": QuantityPhrase(Form.MAX_POSITION, field, sense=sense)
        for name, (field, sense) in _PEAKS.items()
    },
    **{f"{field} equation": QuantityPhrase(Form.EQUATION, field) for field in Field if field != Field.STRESS},
}
_ALONE = {
    "reactions": QuantityPhrase(Form.REACTIONS),
    "contraflexure": QuantityPhrase(Form.CONTRAFLEXURE),
    "shortening": QuantityPhrase(Form.SHORTENING),
    **_ON_A_STRETCH,
}
_DIAGRAM = re.compile("sfd|bmd|(?:.+ )?diagrams?")
_WHERE = re.compile(
    r"(?P<head>.*?) (?:(?:at |to )?(?:the |just )?(?P<side>left|right) of (?P<beside>.+)|at (?P<at>.+)"
    r"|from (?P<start>.+?) to (?P<end>.+)|between (?P<first>.+?) and (?P<last>.+))",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def parse_quantity(text: str) -> QuantityPhrase:
    text = " ".join(text.split())
    where = _WHERE.fullmatch(text) if len(text) < 500 else None
    head = (where["head"] if where else text).lower().replace("_", " ")
    for pattern, word in _SYNONYMS:
        head = " ".join(pattern.sub(word, head).split())
    if not where:
        if head in _ALONE:
            return _ALONE[head]
        if head in _AT_A_POINT:
            peak = f", or `max {head}`" if f"max {head}" in _PEAKS else ""
            raise Unreadable(f"{quoted(text)} does not say where; write it like `{head} at left`{peak}")
        if _DIAGRAM.fullmatch(head):
            raise Unreadable(f"{quoted(text)} need not be asked for, as a sheet ends with the diagrams; remove it")
        if " " not in text:
            return QuantityPhrase(Form.SYMBOL, name=text)
        raise unknown_quantity(text)
    parts = ("beside", "at", "start", "end", "first", "last")
    positions = tuple(where[part] for part in parts if where[part])
    asked = (_AT_A_POINT if len(positions) == 1 else _ON_A_STRETCH).get(head)
    if not asked:
        raise _misplaced(text, head, len(positions))
    side = cast(Side, where["side"].lower()) if where["side"] else None
    if side and asked.form not in (Form.VALUE, Form.RADIUS):
        raise Unreadable(f"{quoted(text)} has no left or right side; write `{head} at ...`")
    return QuantityPhrase(asked.form, asked.field, side, asked.sense, positions)


def _misplaced(text: str, head: str, count: int) -> Unreadable:
    if head in _AT_A_POINT:
        return Unreadable(f"{quoted(text)} needs one position; write `{head} at ...`")
    if head in _ALONE and head != "reactions":
        stretch = f", or `{head} from ... to ...`" if head in _ON_A_STRETCH else ""
        return Unreadable(f"{quoted(text)} cannot be asked there; write `{head}`{stretch}")
    names = _AT_A_POINT if count == 1 else _ON_A_STRETCH
    return _unknown(text, did_you_mean(head, {name: f"{name} {'at' if count == 1 else 'from'} ..." for name in names}))


def unknown_quantity(text: str) -> Unreadable:
    names = {name: name for name in _ALONE} | {name: f"{name} at ..." for name in _AT_A_POINT}
    return _unknown(text, did_you_mean(text, names | {f"{name} at": f"{name} at ..." for name in _AT_A_POINT}))


def _unknown(text: str, guess: str) -> Unreadable:
    mend = guess or "ask for something like `reactions`, `deflection at middle` or `max moment`"
    return Unreadable(f"{quoted(text)} is neither a quantity nor a symbol of this problem; {mend}")
