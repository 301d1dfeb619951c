"""An entry of `find` as a sentence: `(b) Determine the slope and deflection at B and C, in mm.`"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...model.quantities import Form
from ..expressions.parser import parse
from ..expressions.syntax_tree import is_only_units
from ..expressions.word_splitting import Vocabulary
from ..faults import Unreadable
from .positions import Names, position_in
from .quantities import parse_quantity, usual_words

PART = r"[A-Za-z]|[ivx]{1,4}|[0-9]{1,2}[a-z]?"
_LABEL = rf"(?:\(({PART})\) ?|({PART})(?:\) ?|\. ))(?=\D)"
VERB = (
    r"(?i)^(?:(?:hence|then|also) )?(?:(?:find|determine|calculate|compute|obtain|derive|draw|sketch|plot|locate|"
    r"what is|what are) )?(?:(?:the )?(?:values?|magnitudes?) of )?"
)
_IN_SYMBOLS = r"(?i),? in terms of (?!x$).*"
_ASIDE = (
    r"(?i),? \(?(?:if any|(?:with|showing) (?:all |the )?(?:salient|principal|key) (?:values|points))\)?| \(absolute\)"
    r"|\bgeneral (?=equation|expression)|(?<=equation) (?:for|in) each (?:segment|region)"
)
_AND = r"(?:,? and | & |, (?=[A-Za-z]))"
_PREPOSITION = r" (?:at|under|over|of|in|from|between) "
_ITS_POSITION = r"(?:its |their |the )?(?:location|position)s?|where(?: it (?:occurs|is))?"
_PLACE, _SIZE = "(?:the )?(?:position|location)", "(?:the )?(?:magnitude|value)"
_BOTH = rf"(?i)(?:{_PLACE} and {_SIZE}|{_SIZE} and {_PLACE}) of (.+)"
_BOTH_FIBRES = r"(?i)^(.*stress.*?) (?:at|in|on) (?:the )?top and (?:the )?bottom(?: fib(?:re|er)s)?((?: .+)?)$"


class Clause(NamedTuple):
    """The words that name one quantity, and the unit in which it is wanted."""

    words: str
    unit: str = ""


def without_label(text: str) -> tuple[str | None, str]:
    """The letter of a part, as in `(a)`, and the rest."""
    label = re.match(_LABEL, text)
    return (label[1] or label[2], text[label.end() :]) if label else (None, text)


def clauses_in(text: str, names: Names) -> list[Clause]:
    """One for each quantity, with the words that it shares with its neighbours written out."""
    text = " ".join(text.split())
    if len(text) >= 500:
        return [Clause(piece) for piece in re.split(", (?=[A-Za-z])", text)]
    if any(text.endswith(f" {name}") and re.search(r"[ .?]", name) for name in names.points):
        return [Clause(text)]
    text = re.sub(_IN_SYMBOLS, "", text.rstrip("? ") if re.search(r"\.[A-Z]\.$", text) else text.rstrip(".? "))
    text = re.sub(_ASIDE, "", text)
    text = re.sub(
        r"(?i:^(?:support )?reactions?) (?:(?=R_?[A-Z]\b)|(?=([A-K])\b))", lambda at: "reaction at " * bool(at[1]), text
    )
    text = re.sub(r"(?i)^span moments$", "max sagging moment in each span", text)
    text = re.sub(_BOTH, r"\1 and its position", text)
    text = re.sub(r"(?i)^(?:all |the )?diagrams$", "shear diagram and moment diagram", text)
    text = re.sub(r"(?i)\b(?:internal|section) forces\b", "shear and moment", text)
    text = re.sub(_BOTH_FIBRES, r"\1 at top\2 and \1 at bottom\2", text)
    clauses = [_with_unit(re.sub(VERB, "", piece)) for piece in _pieces(text)]
    return clauses if len(clauses) == 1 else list(_completed(clauses, names))


def _pieces(text: str) -> list[str]:
    pieces: list[str] = []
    for piece in re.split(_AND, text):
        if pieces and re.search(r"(?i) between (?!.* and |(?:the )?supports)", pieces[-1]):
            pieces[-1] += f" and {piece}"
        elif pieces and re.fullmatch(r"in \S+(?: \S+)?", piece):
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    return pieces


def _with_unit(text: str) -> Clause:
    # After a number, brackets hold the position's own unit, and `in` is the inch.
    for pattern in (r"(.*\D) [(\[](?:in )?([^()\[\]]+)[)\]]", r"(.*) [(\[]in ([^()\[\]]+)[)\]]", r"(.*) in (.+)"):
        if (found := re.fullmatch(pattern, text)) and _is_unit(found[2]):
            return Clause(found[1], found[2])
    found = re.fullmatch(r"(\D+) in (\S+)( (?:at|under) .+)", text)
    return Clause(found[1] + found[3], found[2]) if found and _is_unit(found[2]) else Clause(text)


def _is_whole(words: str, names: Names) -> bool:
    with suppress(Unreadable):
        phrase = parse_quantity(words, names)
        return phrase.form != Form.SYMBOL or names.has_symbol(phrase.name) or phrase.name in ("I", "EI")
    return False


def _completed(clauses: list[Clause], names: Names) -> Iterator[Clause]:
    # First, further places join the clause before them: `at B and C`.
    groups: list[list[Clause]] = []
    for words, unit in clauses:
        start = re.match(f"(?i).*?{_PREPOSITION}", groups[-1][0].words) if groups else None
        place = re.sub("^(?:at|under) ", "", words)
        is_formula = not re.search("[A-Za-z]{3}", place) and not _is_whole(place, names)
        if start and (position_in(place, names) or place != words or is_formula):
            groups[-1] = [
                *(Clause(other.words, other.unit or unit) for other in groups[-1]),
                Clause(start[0] + place, unit),
            ]
        else:
            groups.append([Clause(words, unit)])
    done: list[Clause] = []
    for index, group in enumerate(groups):
        words, unit = group[0]
        if done and (its := re.fullmatch(f"(?:{_ITS_POSITION})( from .+)?", words, re.IGNORECASE)):
            group = [Clause(f"position of {done[-1].words}{its[1] or ''}", unit)]
        elif not _is_whole(words, names):
            group = next(_borrowing(group[0], done, groups[index + 1 : index + 5], names), group)
        done += group
    yield from done


def _borrowing(clause: Clause, before: list[Clause], after: list[list[Clause]], names: Names) -> Iterator[list[Clause]]:
    """The ways in which `slope` can take the ending of `deflection at B`, or `moment` the start of `max shear`."""
    peak = "max " if before and usual_words(before[-1].words).startswith("max ") else ""
    ways = [[peak + clause.words]] if peak else []
    # In `tip slope and deflection` the place comes first.
    lead = (
        re.match(r"(?i)(?:the )?(?:tip|(?:free[ -])?end|mid-? ?span|central|centre|center) ", before[-1].words)
        if before
        else None
    )
    ways += [[lead[0] + clause.words]] if lead and not after else []
    for group in after:
        places = [re.search(f"(?i){_PREPOSITION}.*", other.words) for other in group]
        ways.append([clause.words + place[0] for place in places if place])
        ways.append([f"{clause.words} {group[0].words.rpartition(' ')[2]}"])
    for way in ways:
        if way and all(_is_whole(words, names) for words in way):
            yield [Clause(words, clause.unit) for words in way]


def _is_unit(text: str) -> bool:
    with suppress(Unreadable):
        return is_only_units(parse(text, Vocabulary()).tree)
    return False
