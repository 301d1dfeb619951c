"""The wording of a quantity, such as `max sagging moment from 0 to 4 m`. Its positions stay as text here."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

from ...model.quantities import ACTIONS, Fibre, Field, Form, Sense, Side
from ..expressions.latex import GREEK
from ..faults import Unreadable, closest, quoted
from ..schema.spellings import FIELD_LETTERS, LACKING_QUANTITIES, QUANTITY_WORDS
from .fibres import Within, split_within
from .positions import EACH_SPAN, NO_NAMES, Names, is_part, place_named, position_in, stretch_named, without_beam


@dataclass(frozen=True)
class QuantityPhrase:
    """A quantity with one position (`at`), two (a stretch) or none. A SYMBOL's `name` is not yet checked.

    With `each`, it is asked at every such part of the beam, such as `#load`, in the words of `head`. `warning` says how
    a doubt was settled. For `M_A` and `V_A`, which may mean a reaction, `name` is the letter.
    `within` has the words that name a place in the section: a `fibre`, a `depth` or a `component`.
    """

    form: Form
    field: Field | None = None
    side: Side | None = None
    sense: Sense | None = None
    positions: tuple[str, ...] = ()
    name: str = ""
    each: str = ""
    head: str = ""
    warning: str = ""
    within: str = ""
    fibre: Fibre | None = None
    depth: str = ""
    component: int | None = None


class NoPosition(Unreadable):
    """The quantity is one of the fields, but does not say where."""

    def __init__(self, text: str, head: str) -> None:
        peak = f", or `max {head}`" if f"max {head}" in _PEAKS else ""
        super().__init__(f"{quoted(text)} does not say where; write it like `{head} at left`{peak}")
        self.head, self.has_maximum = head, bool(peak)


_SENSES: dict[Sense, Field] = {
    "sagging": Field.MOMENT,
    "hogging": Field.MOMENT,
    "upward": Field.DEFLECTION,
    "downward": Field.DEFLECTION,
    "tensile": Field.STRESS,
    "compressive": Field.STRESS,
}
_PEAKS = {f"max {field}": (field, cast(Sense | None, None)) for field in Field}
_PEAKS |= {f"max {sense} {field}": (field, sense) for sense, field in _SENSES.items()}
CURVES = (Field.SHEAR, Field.MOMENT, Field.SLOPE, Field.DEFLECTION)
_AT_A_POINT = {
    "reaction": QuantityPhrase(Form.REACTION),
    "reaction moment": QuantityPhrase(Form.REACTION_MOMENT),
    "radius": QuantityPhrase(Form.RADIUS),
    "stiffness": QuantityPhrase(Form.STIFFNESS),
    **{str(field): QuantityPhrase(Form.VALUE, field) for field in Field},
    "tensile stress": QuantityPhrase(Form.VALUE, Field.STRESS, sense="tensile"),
    "compressive stress": QuantityPhrase(Form.VALUE, Field.STRESS, sense="compressive"),
    "fastener spacing": QuantityPhrase(Form.SPACING, Field.SHEAR_FLOW),
}
_ON_A_STRETCH = {
    **{name: QuantityPhrase(Form.MAX, field, sense=sense) for name, (field, sense) in _PEAKS.items()},
    **{f"position of {name}": QuantityPhrase(Form.MAX_POSITION, f, sense=s) for name, (f, s) in _PEAKS.items()},
    **{f"{field} equation": QuantityPhrase(Form.EQUATION, field) for field in CURVES},
    "contraflexure": QuantityPhrase(Form.CONTRAFLEXURE),
    "zero shear": QuantityPhrase(Form.ZERO_SHEAR),
    "fastener spacing": _AT_A_POINT["fastener spacing"],
}
_ALONE = {
    "reactions": QuantityPhrase(Form.REACTIONS),
    "reaction": QuantityPhrase(Form.REACTIONS),
    "reaction moment": QuantityPhrase(Form.REACTION_MOMENT, each="#wall", head="reaction moment"),
    "shortening": QuantityPhrase(Form.SHORTENING),
    "I": QuantityPhrase(Form.SYMBOL, name="I"),
    "EI": QuantityPhrase(Form.SYMBOL, name="EI"),
    "area": QuantityPhrase(Form.AREA),
    "centroid": QuantityPhrase(Form.CENTROID),
    "section modulus": QuantityPhrase(Form.SECTION_MODULUS),
    "section": QuantityPhrase(Form.SECTION),
    "max fastener spacing": _AT_A_POINT["fastener spacing"],
    **{f"{field} diagram": QuantityPhrase(Form.DIAGRAM, field) for field in CURVES},
    **_ON_A_STRETCH,
}

_WORDS = {other.lower().replace("-", " ").strip(): word for word, others in QUANTITY_WORDS.items() for other in others}
_WORDS |= {"max support moment": "max hogging moment"}
_WORD_ORDERS = (
    (r"(?:equation|diagram) (?:of|for) (\w+ (?:equation|diagram))|(\w+ (?:equation|diagram)) equation", r"\1\2"),
    (r"(equation|diagram) (?:of|for) (\w+)", r"\2 \1"),
    (r"(\w+) (?:as (?:a )?equation of|in terms of) x", r"\1 equation"),
    (r"(.+?) (?:values?|induced|developed|due to bending)", r"\1"),
    (r"(.*\b(\w+)) \2|(.*deflection) f|(max .+) \w{1,5} ?max", r"\1\3\4"),
    (r"(\w+) max", r"max \1"),
    (r"(?:x (?:of|at|for)|distance of) (max .+)", r"position of \1"),
    (r"(max .+) (?:position|location)|where (max .+?)(?: occurs| is)?", r"position of \1\2"),
    (r"(?:position of )?(contraflexure|zero shear)(?: points?| position| location)?", r"\1"),
    (r"(?:point |position )?where shear (?:is zero|changes sign|= ?0)", "zero shear"),
    (r"max (sagging|hogging)", r"max \1 moment"),
)
_LETTERS = {letter: word for word, letters in FIELD_LETTERS.items() for letter in letters}
_LETTER = "|".join(map(re.escape, sorted(_LETTERS, key=len, reverse=True)))
_SIGNED = ("sagging moment", "hogging moment")
_SIDES = {"before": "left", "after": "right"}
_HINGE_FORCE = "(?i)^(?:the )?(?:hinge (?:forces?|reactions?)|(?:vertical )?forces? (?:at|in|on) (?:the )?hinges?)$"
_SPANS = "(?i)(?:each|every) span|(?:all|both) (?:the )?spans"
_WHERE = (
    r"(?i) (?:(?:at |to |on )?(?:the |just |immediately )*(?:to )?(?:the )?(?P<side>left|right) of "
    r"|(?P<word>at|@|from|between|under|below|beneath|over|in|of|on|for|along) |(?=x ?=|[0-9]))"
)


def usual_words(head: str) -> str:
    """The words that name a quantity, without its position, in our own spelling and order."""
    if head in _ALONE or head in _AT_A_POINT:
        return head
    head = re.sub(rf"^({_LETTER})(?= (?:diagram|equation|max))", lambda letter: _LETTERS[letter[0]], head)
    *words, last = head.split() or [""]
    head = " ".join([*words, _LETTERS.get(last, last) if words else last]).lower().replace("_", " ").replace("-", " ")
    # Twice, since one spelling may hold another, as `positive bending moment` does.
    for filler in ("the|just", "the|just", "support"):
        head = " ".join(re.sub(rf"\b(?:{filler})\b", "", head).split())
        if present := sorted((word for word in _WORDS if word in head), key=len, reverse=True):
            head = re.sub(rf"(?<!\w)(?:{'|'.join(map(re.escape, present))})(?!\w)", lambda m: _WORDS[m[0]], head)
    for pattern, order in _WORD_ORDERS:
        head = match.expand(order) if (match := re.fullmatch(pattern, head)) else head
    return head


@lru_cache(maxsize=1024)
def parse_quantity(text: str, names: Names = NO_NAMES) -> QuantityPhrase:
    text = " ".join(text.split())
    if len(text) >= 500:
        raise unknown_quantity(text)
    if text in ("area", "centroid", "section") and names.has_symbol(text):
        return QuantityPhrase(Form.SYMBOL, name=text)
    if within := split_within(text, names):
        return _within_section(text, within, names)
    text = re.sub(_HINGE_FORCE, "shear at hinge", text)
    text = re.sub(" (?:on )?(?:either side|each side|both sides) of ", " at ", text)
    text = re.sub(" (?:just|immediately) (before|after) ", lambda word: f" {_SIDES[word[1]]} of ", text)
    text = re.sub(r" at (.+) \((?:just )?(left|right)\)$", r" \2 of \1", text)
    if " " not in text and usual_words(text) not in _ALONE and _spelling(text) in _spelling(names.text):
        return QuantityPhrase(Form.SYMBOL, name=text)
    if phrase := _measured_from_left(text):
        return phrase
    if phrase := _without_position(without_beam(text), names) or _in_letters(text, names):
        return phrase
    if call := re.fullmatch(r"([A-Za-z_ ]{5,}?) ?\((.+)\)|([a-z_]+?)_at_(\S+)", text):
        with suppress(Unreadable):
            return parse_quantity(f"{call[1] or call[3]} at {call[2] or call[4].replace('_', ' ')}", names)
    fault = None
    for head, side, positions in _splits(text, names):
        try:
            if phrase := _with_positions(text, head, side, positions, names):
                return phrase
        except Unreadable as error:
            fault = fault or error
    if " " not in text and not fault and not _lacking(text):
        return QuantityPhrase(Form.SYMBOL, name=text)
    raise fault or unknown_quantity(text, names)


def _measured_from_left(text: str) -> QuantityPhrase | None:
    """`position of max moment from the left end`, which is how every position is given."""
    found = re.fullmatch(r"(.+) from (?:the )?(?:(left(?: end)?)|left support|A)", text)
    phrase = _ALONE.get(usual_words(found[1])) if found else None
    if not found or not phrase or phrase.form not in (Form.MAX_POSITION, Form.CONTRAFLEXURE, Form.ZERO_SHEAR):
        return None
    warning = f"{quoted(text)} is measured from the left end of the beam; write {quoted(found[1])}"
    return phrase if found[2] else replace(phrase, warning=warning)


def _within_section(text: str, within: Within, names: Names) -> QuantityPhrase:
    try:
        phrase = parse_quantity(within.rest, names)
    except NoPosition as error:
        unplaced = NoPosition(text, error.head)
        unplaced.head += within.words
        raise unplaced from None
    if phrase.field not in ACTIONS:
        raise Unreadable(f"{quoted(text)} is not a stress or a shear flow, so it has no place in the section")
    if phrase.within:
        raise Unreadable(f"{quoted(text)} names two places in the section; ask for each apart")
    return replace(phrase, within=within.words, fibre=within.fibre, depth=within.depth, component=within.component)


def _spelling(text: str) -> str:
    """The same for `delta_1` and `δ₁`."""
    return re.sub("|".join(GREEK), lambda name: GREEK[name[0]], unicodedata.normalize("NFKC", text)).replace("_", "")


def _in_letters(text: str, names: Names) -> QuantityPhrase | None:
    """`theta_A`, `R_B`, `Ay`, `M_max`, `v(x)` and `w(L/2)`."""
    if vertical := re.fullmatch("([A-K])_?y|R_?([A-Z])_?y", text):
        text = f"R_{vertical[1] or vertical[2]}"
    found = re.fullmatch(
        rf"({_LETTER}|SF|BM)(?:_?(max|mid|tip|[A-Za-z1-9]'?)|_(\w+)| ?\((.+)\))", re.sub(r"[\\${}]", "", text)
    )
    if not found:
        return None
    head, at = _LETTERS.get(found[1]) or usual_words(found[1]), found[2] or found[3] or found[4]
    if at == "x" and found[1] in "RSQ" and not found[4]:
        return None
    if at.lower() == "max":
        return _ALONE.get(f"max {head}")
    if not found[4] and not place_named(at, names):
        if at.isdigit() and head == "reaction":
            at = f"support {at}"
        elif len(at) == 1 and at != "x" and not names.has_symbol(at) and names.point(at.upper()):
            at = at.upper()
        elif at.isdigit() or not names.has_symbol(at):
            return None
    phrase = _with_positions(text, head, None, (at,), names)
    return replace(phrase, name=found[1]) if phrase and found[1] in ("M", "V") and not found[4] else phrase


def _without_position(text: str, names: Names) -> QuantityPhrase | None:
    """`max moment`; or with its place first, `midspan deflection`."""
    if (head := usual_words(text)) in _ALONE:
        return _ALONE[head]
    words = text.split()
    for count in range(1, min(len(words), 5)):
        place, rest = " ".join(words[:count]), usual_words(" ".join(words[count:]))
        place += "s" if place.lower().endswith("end") and text.endswith("s") else ""
        if (rest in _AT_A_POINT or rest == "reactions") and place_named(place, replace(names, letters=False)):
            return _with_positions(text, rest, None, (place,), names)
    rest, place = usual_words(" ".join(words[:-1])), words[-1] if words else ""
    if rest in CURVES and place.lower() in ("midspan", "mid-span", "middle", "centre", "center", "tip"):
        return _with_positions(text, rest, None, (place,), names)
    if head in _SIGNED:
        return _ALONE[f"max {head}"]
    if head in _AT_A_POINT:
        raise NoPosition(text, head)
    return None


def _splits(text: str, names: Names) -> Iterator[tuple[str, Side | None, tuple[str, ...]]]:
    """Each way to cut the text into a quantity and its positions."""
    for where in re.finditer(_WHERE, text):
        head, rest, word = text[: where.start()], text[where.end() :], (where["word"] or "at").lower()
        head = _LETTERS.get(head) or usual_words(without_beam(head))
        pattern = {"from": "(.+?) to (.+)", "between": "(.+?) and (.+)"}.get(
            word, "(.+?) ?(?:<=?|≤) ?x ?(?:<=?|≤) ?(.+)"
        )
        ends = re.fullmatch(pattern, rest, re.IGNORECASE)
        if stretch := ends.groups() if ends else word != "at" and stretch_named(rest, names):
            yield head, None, stretch
        elif (
            word in ("at", "@")
            or re.fullmatch(_SPANS, rest)
            or (word not in ("from", "between") and position_in(rest, names))
        ):
            yield head, cast(Side, where["side"].lower()) if where["side"] else None, (rest,)


def _with_positions(
    text: str, head: str, side: Side | None, positions: tuple[str, ...], names: Names
) -> QuantityPhrase | None:
    """None if the head is no quantity."""
    if lacking := _lacking(" ".join(at for at in positions if not position_in(at, names)), text):
        raise lacking
    if head in _SIGNED:
        head = f"max {head}" if positions[1:] or re.fullmatch(_SPANS, positions[0]) else "moment"
    if re.fullmatch(_SPANS, positions[0]):
        if head in _ON_A_STRETCH:
            return replace(_ON_A_STRETCH[head], each=EACH_SPAN, head=head)
    elif len(positions) == 2:
        if phrase := _ON_A_STRETCH.get(head) or _ON_A_STRETCH.get(f"{head} equation"):
            return replace(phrase, positions=positions)
        if head in _AT_A_POINT:
            raise Unreadable(f"{quoted(text)} needs one position; write `{head} at ...`")
    elif positions[0] in ("x", "any point", "any section") and not names.point(positions[0]) and head in CURVES:
        return _ALONE[f"{head} equation"]
    elif phrase := _AT_A_POINT.get(head.removeprefix("max ")) or (_ALONE[head] if head == "reactions" else None):
        if side and phrase.form not in (Form.VALUE, Form.RADIUS, Form.SPACING):
            raise Unreadable(f"{quoted(text)} has no left or right side; write `{head} at ...`")
        if head.startswith("max ") and phrase.field in CURVES:
            mend = f"for the greatest on the beam write `{head}` alone"
            phrase = replace(phrase, warning=f"{quoted(text)} is read as the {phrase.field} there; {mend}")
        name = place_named(positions[0], names) or "?"
        if phrase.form == Form.REACTIONS and name in ("#support", "#ends"):
            return phrase
        phrase = replace(phrase, side=side, head=head.removeprefix("max "))
        return replace(phrase, each=name) if is_part(name) else replace(phrase, positions=positions)
    if head in _ALONE:
        stretch = f", or `{head} from ... to ...`" if head in _ON_A_STRETCH else ""
        raise Unreadable(f"{quoted(text)} cannot be asked there; write `{head}`{stretch}")
    return None


def _lacking(words: str, text: str = "") -> Unreadable | None:
    words = words.lower().replace("_", " ").replace("radius of curvature", "radius")
    words = re.sub(r"\b(?:minimum|least|smallest)\b(?: bending)?", "min", words)
    for names, mend in LACKING_QUANTITIES.items():
        if words and re.search(rf"\b(?:{names.replace(', ', '|')})\b", words):
            return Unreadable(f"beamsheet does not work out {quoted(text or words)}; {mend}")
    return None


def unknown_quantity(text: str, names: Names = NO_NAMES) -> Unreadable:
    """It suggests the same words with their slips of the fingers put right, if that makes a quantity."""
    if lacking := _lacking(text[:500], text):
        return lacking
    known = {
        word: word for phrase in (*_WORDS, *_ALONE, *_AT_A_POINT, "from", "between", "under") for word in phrase.split()
    }
    mended = re.sub("[A-Za-z]{3,}", lambda word: closest(word[0], known) or word[0], text) if len(text) < 200 else text
    mend = "ask for something like `reactions`, `deflection at middle` or `max moment`"
    if mended.lower() != text.lower() and (" " in mended or usual_words(mended) in _ALONE | _AT_A_POINT):
        try:
            parse_quantity(mended, names)
            mend = f"did you mean {quoted(mended)}?"
        except Unreadable as error:
            mend = f"did you mean `{error.head} at ...`?" if isinstance(error, NoPosition) else mend
    return Unreadable(f"{quoted(text)} is neither a quantity nor a symbol of this problem; {mend}")
