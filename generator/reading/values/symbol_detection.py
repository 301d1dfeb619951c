"""Which words of a problem are its symbols.

A letter or a Greek name, with or without a subscript, always is. A longer run brings in something new only where
it cannot be a misspelt unit, that is, where no number or unit comes before it.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...model.units import INERTIA, LENGTH, MOMENT, RIGIDITY, STRESS, Dimension
from ..expressions.formula_text import formula_text
from ..expressions.latex import GREEK
from ..expressions.parser import parse
from ..expressions.respelling import respelt
from ..expressions.syntax_tree import Formula, NameNode, is_only_units
from ..expressions.tokenizer import Token, tokens_of
from ..expressions.unit_table import SPELLINGS, US_LENGTHS
from ..expressions.word_splitting import FUNCTIONS, UNIT, Vocabulary, as_units, is_euler, unknown_word
from ..faults import Faults, Unreadable, did_you_mean, listed, quoted
from ..phrases.positions import (
    END,
    LEFT,
    MIDDLE,
    MIDSPAN,
    OWN_SPAN,
    POINT,
    RIGHT,
    SPAN_LENGTH,
    Names,
    Position,
    position_in,
)
from ..schema.key_types import RawValue, Role
from ..schema.keys import STRETCH_END
from ..size_limits import MAX_FORMULA_LENGTH, MAX_SYMBOLS, MAX_TOTAL_LENGTH

_ATOM = re.compile(rf"(?:{'|'.join(GREEK)}|[^\W\d_])(?:_?[0-9]+|_[^\W\d_][^\W_]*)?")
_RIGIDITY = re.compile(r"EI(?:_?[0-9]+|_[^\W_]+)")
_NOT_VALUES = ("true", "false", "yes", "no", "none", "null", "nan", "inf", "infinity", "infinite", "oo", "rigid")
_UNSTATED = ("constant", "const", "uniform", "unknown")
_STIFFNESSES = (RIGIDITY, INERTIA, STRESS)
# Greek capitals that look like Latin ones are left out, as are other alphabets: `5 м` is not five times a symbol.
_LETTERS = re.compile("[A-Za-zα-ωΓΔΘΛΞΣΦΨΩ]")
# Letters that are typed for units: what to write instead, and the dimension for which the letter is a usual symbol.
_ALMOST_UNITS = {
    **{letter: (unit, None) for letter, unit in (("k", "kip"), ("K", "kip"), ("n", "N"), ("G", "GPa"), ("f", "ft"))},
    **{"t": ("tonne", LENGTH), "T": ("tonne", MOMENT), "M": ("m", MOMENT)},
}
_MENDS_FOR_X: dict[Dimension | None, str] = {
    LENGTH: "to multiply write `*`, and for a function of x ask for an equation, such as `deflection equation`",
    **dict.fromkeys(_STIFFNESSES, "to multiply write `*`, and for a varying stiffness use `segments`"),
}
# A tonne-force after a number, but otherwise the usual symbol for the thickness of a flange.
_FLANGE = "tf"
_ANGLES = ("deg", "rad")
_LOAD_LETTERS = "wqpWQPFR"
_USUAL_LETTERS = _LOAD_LETTERS + "LlabcdhEIMT"


def symbol_named(text: str) -> str:
    """The name of the symbol that a key of `given`, or `solve_for`, spells."""
    tokens = tokens_of(text, None)
    if len(tokens) != 1 or tokens[0].kind != "word":
        raise Unreadable(f"{quoted(text)} cannot name a symbol; use a letter or a word, such as `L`, `w0` or `span`")
    name = tokens[0].text
    if name in ("x", "pi", *FUNCTIONS, *SPELLINGS) and name != _FLANGE:
        raise Unreadable(f"{quoted(text)} is reserved for a unit, a function or x; give the symbol another name")
    return name


class SymbolDetector:
    """Finds the symbols in a problem's values, and then parses each value."""

    def __init__(
        self, names: Names, named: Sequence[str], mark: str | None, faults: Faults, has_units: bool = False
    ) -> None:
        """`named` are the symbols under `given` and `solve_for`. `has_units` is set if the file states its units."""
        self.names, self.faults, self.has_units = names, faults, has_units
        self.vocabulary = Vocabulary(mark=mark).with_symbols(["EI", *named])
        self._by_role: dict[tuple[Role, Vocabulary], Vocabulary] = {}
        self._unit_letters: dict[RawValue, dict[str, str]] = {}
        self._is_us = False

    def formulas(self, raws: Sequence[RawValue]) -> dict[RawValue, Formula]:
        """Those that can be read; the rest are reported."""
        formulas: dict[RawValue, Formula] = {}
        texts: dict[RawValue, tuple[str, str, Position | None]] = {}
        tokens: dict[RawValue, tuple[Token, ...]] = {}
        if sum(min(len(raw.text), MAX_FORMULA_LENGTH) for raw in raws) > MAX_TOTAL_LENGTH:
            self.faults.stop(raws[0].place, f"the values come to over {MAX_TOTAL_LENGTH} characters; shorten them")
        for raw in raws:
            with self.faults.at(raw.place):
                place = self._place_in(raw)
                if place and not place.distance:
                    formulas[raw] = Formula(
                        NameNode(RIGHT if place.name == END and raw.kind == STRETCH_END else place.name)
                    )
                    continue
                text = place.distance if place else _without_label(raw)
                texts[raw] = (*respelt(text, raw.kind.role == Role.FORMULA, self._stands_alone), place)
                tokens[raw] = tokens_of(texts[raw][0], self.vocabulary.mark)
        self._declare_all(tokens)
        for raw in tokens:
            with self.faults.at(raw.place):
                formulas[raw] = self._parsed(raw, *texts[raw])
        return {raw: formulas[raw] for raw in raws if raw in formulas}

    def _place_in(self, raw: RawValue) -> Position | None:
        if raw.kind.role == Role.ASSUMED:
            # An inequality may be about any symbol, so a load's `P` is its size here and not its position.
            labels = tuple(label for label in self.names.labels if not self.names.has_symbol(label))
            return position_in(raw.text, replace(self.names, labels=labels))
        return position_in(raw.text, self.names) if raw.kind.role == Role.POSITION else None

    def _stands_alone(self, word: str) -> bool:
        """Whether the file has this symbol other than as a sign of multiplication might stand."""
        is_used = re.search(rf"(?m)(?:^|[-+*/(] ?){word}(?![\w.])", self.names.text)
        return word != "x" and (word in self.vocabulary.spellings or bool(is_used))

    def _declare_all(self, tokens: dict[RawValue, tuple[Token, ...]]) -> None:
        """Drops the values that are refused."""
        words = [(raw, line, n) for raw, line in tokens.items() for n, word in enumerate(line) if word.kind == "word"]
        units = [word for word in words if self._is_unit(*word)]
        if masses := [raw for raw, line, n in units if _is_symbol_m(raw, line, n)]:
            if not self.has_units and all(
                line[n].text in _ANGLES or _is_symbol_m(raw, line, n) for raw, line, n in units
            ):
                self.vocabulary, units = self.vocabulary.with_symbols(["m"]), []
            else:
                self._doubt_metres(masses, tokens)
        self.has_units = self.has_units or any(line[n].text not in _ANGLES for _, line, n in units)
        self._is_us = any(SPELLINGS.get(line[n].text) in US_LENGTHS for _, line, n in units)
        others = [word for word in words if word[1][word[2]].text == "Pa" or not self._is_unit(*word)]
        for raw, line, index in sorted(others, key=_declaration_order):
            if raw in tokens:
                try:
                    self._declare(raw, line, index)
                except Unreadable as error:
                    self.faults.add(raw.place, str(error))
                    del tokens[raw]

    def _doubt_metres(self, raws: Sequence[RawValue], tokens: dict[RawValue, tuple[Token, ...]]) -> None:
        for raw in dict.fromkeys(raws):
            mend = "for a mass or a ratio use another letter, like `M`"
            message = f"`m` in {quoted(raw.text)} is a metre, since this file has units; {mend}"
            if any(token.text == "g" for token in tokens[raw]):
                self.faults.add(raw.place, message)
                del tokens[raw]
            elif len(tokens[raw]) > 1:
                self.faults.warn(raw.place, message)

    def _parsed(self, raw: RawValue, text: str, advice: str, place: Position | None) -> Formula:
        vocabulary = self._vocabulary_for(raw)
        if raw in self._unit_letters:
            vocabulary = vocabulary.with_meanings(self._unit_letters[raw])
        formula = parse(text, vocabulary, raw.kind.dimension)
        if is_only_units(formula.tree):
            raise Unreadable(f"{quoted(raw.text)} is only a unit; put a number before it, or use another symbol")
        formula = formula.with_unit_shared() if "x" in formula.names else formula
        if advice:
            self.faults.warn(raw.place, f"{quoted(raw.text)} is read as {quoted(formula_text(formula.tree))}; {advice}")
        return replace(formula, origin=place.name, sense=place.sense) if place else formula

    def _is_unit(self, raw: RawValue, line: Sequence[Token], index: int) -> bool:
        return self.vocabulary.is_unit(line[index].text) and (index > 0 or line[0].text != _FLANGE)

    def _vocabulary_for(self, raw: RawValue) -> Vocabulary:
        key = (raw.kind.role, self.vocabulary)
        if key not in self._by_role:
            meanings = {"x": "x"} if raw.kind.role == Role.FORMULA else {}
            if raw.kind.role in (Role.POSITION, Role.ASSUMED):
                meanings = {"left": LEFT, "middle": MIDDLE, "right": RIGHT}
                words = {"span": SPAN_LENGTH, "length": RIGHT, "midspan": MIDSPAN}
                meanings |= {word: name for word, name in words.items() if not self.names.has_symbol(word)}
                meanings |= {name: POINT + name for name in self.names.points if not self.vocabulary.is_unit(name)}
            if raw.kind.role == Role.LIMIT and not self.names.has_symbol("span"):
                meanings = dict.fromkeys(("span", "Span"), OWN_SPAN)
            self._by_role[key] = self.vocabulary.with_meanings(meanings)
        return self._by_role[key]

    def _declare(self, raw: RawValue, line: Sequence[Token], index: int) -> None:
        word, vocabulary = line[index].text, self._vocabulary_for(raw)
        if word in vocabulary.spellings or word.lower() in ("pi", *FUNCTIONS) or is_euler(line, index):
            return
        if word == "Pa":
            # As a couple, with no number set apart from it, this is a load times a distance.
            familiar = not line[index].spaced and not vocabulary.spellings.keys().isdisjoint("Pa")
            names = ["P", "a"] if raw.kind.dimension == MOMENT and (familiar or not index) else []
        elif _ATOM.fullmatch(word) and raw.kind.role != Role.ASSUMED:
            names = [] if self._is_unit_letter(raw, line, index) else [word]
        elif word == _FLANGE:
            names = [word]
        elif vocabulary.meaning(line, index, raw.kind.dimension):
            names = []
        else:
            names = self._new_in_run(raw, line, index, vocabulary)
        self.vocabulary = self.vocabulary.with_symbols(names)
        if len(set(self.vocabulary.spellings.values()) - {"EI"}) > MAX_SYMBOLS:
            self.faults.stop(raw.place, f"there are more than {MAX_SYMBOLS} symbols; use numbers for some")

    def _is_unit_letter(self, raw: RawValue, line: Sequence[Token], index: int) -> bool:
        """Whether it is the `k` of a file in feet, or the `t` of a metric load. One that is no symbol is refused."""
        word, earlier = line[index].text, line[max(index - 2, 0) : index]
        after_number = bool(earlier) and earlier[-1].kind == "number"
        if word == "x" or (word == "X" and (raw.kind.role == Role.FORMULA or after_number)):
            mend = _MENDS_FOR_X.get(raw.kind.dimension, "to multiply, write `*`")
            raise Unreadable(f"{quoted(raw.text)} uses {word}, which only a distributed load's formula may; {mend}")
        if not _LETTERS.match(word):
            raise Unreadable(
                f"{quoted(word)} is not a unit, or a letter that can be a symbol; type it in Latin letters"
            )
        after_unit = any(as_units(token.text) for token in earlier if token.kind == "word")
        after_unit = after_unit and all(token.text not in "*+-(" for token in earlier)
        unit, usual_for = _ALMOST_UNITS.get(word, ("", None))
        unusual = not usual_for or raw.kind.dimension != usual_for
        if unit and self.has_units and (after_unit or (after_number and unusual)):
            is_load = raw.kind.role in (Role.PLAIN, Role.FORMULA) and raw.kind.dimension != LENGTH
            if (unit == "kip" and self._is_us) or (unit == "tonne" and is_load and not self._is_us):
                self._unit_letters.setdefault(raw, {})[word] = UNIT + unit
                return True
            mend = (
                f"for the unit write `{'kN` or `kip' if unit == 'kip' else unit}`, and for a symbol put `*` before it"
            )
            raise Unreadable(f"`{word}` in {quoted(raw.text)} is not a unit; {mend}")
        in_units_place = self.has_units and after_number and line[index].spaced and re.fullmatch("[A-Za-z]", word)
        if after_unit or (in_units_place and word not in _USUAL_LETTERS) or (after_number and word in "oO"):
            raise unknown_word(word)
        if raw.kind.role == Role.POSITION and len(line) == 1 and word.isupper() and word[0] != "L":
            raise self._unknown_point(word)
        return False

    def _unknown_point(self, word: str) -> Unreadable:
        names = [*self.names.points, "left", "middle", "right"]
        guess = did_you_mean(word, {name.lower(): name for name in names})
        mend = guess or f"name it under `points`, give a distance from the left end, or use {listed(names[-8:])}"
        return Unreadable(f"no point is named {quoted(word)}; {mend}")

    def _new_in_run(self, raw: RawValue, line: Sequence[Token], index: int, vocabulary: Vocabulary) -> list[str]:
        word = line[index].text
        if raw.kind.role == Role.ASSUMED:
            raise Unreadable(f"{quoted(word)} is not a symbol or a point of this problem; check its spelling")
        if word.lower() in _UNSTATED and raw.kind.dimension in _STIFFNESSES:
            raise Unreadable(f"{quoted(word)} is not a value; leave this key out, and it stays a symbol in the answers")
        if word.lower() in (*_NOT_VALUES, *_UNSTATED):
            raise Unreadable(f"{quoted(word)} is not a value; give a number with its unit, or a symbol")
        if _RIGIDITY.fullmatch(word):
            return [word]
        may_be_unit = any(token.kind == "number" or as_units(token.text) for token in line[:index])
        head = match[0] if (match := _ATOM.match(word)) else word
        rest = word[len(head) :]
        safe = not may_be_unit or head[0] in _LOAD_LETTERS or (not self.has_units and head not in "kKMGcf")
        safe = safe or (raw.kind.role == Role.FORMULA and rest.endswith("x"))
        if safe and vocabulary.as_names(rest) and not as_units(head) and head != "x":
            return [head]
        if may_be_unit:
            raise unknown_word(word)
        if raw.kind.role == Role.POSITION:
            raise self._unknown_point(raw.text if line[0].kind == "word" == line[-1].kind else word)
        after = line[index + 1].text if index + 1 < len(line) else ""
        if after == "(" and len(word) > 2:
            raise Unreadable(f"{quoted(word)} is not a function; use {listed(FUNCTIONS[:-1])}")
        if after == "^" or (raw.kind.role == Role.FORMULA and rest.endswith("x")):
            if not _ATOM.fullmatch(rest) or as_units(head) or as_units(rest) or "x" in (head, rest):
                raise unknown_word(word)
            return [head, rest]
        if raw.kind.dimension != LENGTH or len(word) < 4:
            self.faults.warn(raw.place, f"{quoted(word)} is read as one symbol; for a product put `*` between letters")
        return [word]


def _is_symbol_m(raw: RawValue, line: Sequence[Token], index: int) -> bool:
    """Whether an `m` stands where a metre would not: beside g, with no number before it, or times a symbol."""
    if line[index].text != "m":
        return False
    before = [token for token in line[:index] if token.text not in "*("]
    after = [token.text for token in line[index + 1 :] if token.text != "*"]
    if any(as_units(token.text) for token in before if token.kind == "word"):
        return False
    if not before or before[-1].text in "+-" or "g" in (before[-1].text, *after[:1]):
        return len(line) > 1 or raw.kind.dimension == MOMENT
    return (
        before[-1].kind == "word"
        and line[index - 1].text == "*"
        and raw.kind.dimension != LENGTH
        and raw.kind.role != Role.GIVEN
    )


def _declaration_order(word: tuple[RawValue, Sequence[Token], int]) -> tuple[bool, bool, int]:
    """Words are declared from the surest to the most doubtful, so that the doubtful can lean on the sure."""
    raw, line, index = word
    doubtful = 3 if len(line) == 1 and raw.kind.role == Role.POSITION else (index > 0) + line[index].spaced
    doubtful = 0 if index and line[index - 1].text == "*" else doubtful
    return raw.kind.role == Role.ASSUMED, not _ATOM.fullmatch(line[index].text), doubtful


def _without_label(raw: RawValue) -> str:
    """A value without the `x =` of a position, or the `w(x) =` of a formula."""
    if "=" not in raw.text:
        return raw.text
    label = {Role.POSITION: "x", Role.FORMULA: r"\w ?\(x\)"}.get(raw.kind.role)
    return re.sub(rf"^{label} ?= ?", "", raw.text) if label else raw.text
