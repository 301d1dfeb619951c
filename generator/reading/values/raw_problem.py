"""A validated document, with its names gathered, and the values in its questions and in `assume` split out."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ...model.errors import Place
from ...model.quantities import REACTION_FORMS, Field, Form, dimension_asked
from ...model.units import LENGTH, RIGIDITY
from ..faults import Faults, Unreadable, quoted
from ..phrases.positions import Names, position_in
from ..phrases.quantities import CURVES, NoPosition, QuantityPhrase, parse_quantity
from ..phrases.sentences import PART, clauses_in, without_label
from ..schema.key_types import Entry, RawValue, Role, ValueSpec, raw_values
from ..schema.keys import DEPTH, POSITION, STRETCH_END
from ..size_limits import MAX_ENTRIES, MAX_EXPANDED

_ASSUMED = ValueSpec("a side of an inequality", None, Role.ASSUMED)
_RELATION = re.compile("(<=|>=|=<|=>|[<>≤≥⩽⩾])")
_UNLIMITED = (Form.SECTION, Form.REACTIONS, Form.EQUATION, Form.CONTRAFLEXURE, Form.ZERO_SHEAR, Form.DIAGRAM)
_PARTS = ("beam", "loads", "supports", "hinges", "points", "given", "actions", "fasteners")


@dataclass(frozen=True)
class Question:
    """A quantity of `find`, `limits`, `answers` or `redundants`, which `key` names. `value` is a bound or a claim."""

    key: str
    text: str
    place: Place
    asked: QuantityPhrase
    positions: tuple[RawValue, ...] = ()
    value: RawValue | None = None
    unit: str = ""
    part: str | None = None

    @property
    def depth(self) -> RawValue | None:
        return RawValue(self.asked.depth, self.place, DEPTH) if self.asked.depth else None


@dataclass(frozen=True)
class Inequality:
    lesser: RawValue
    greater: RawValue
    strict: bool
    line: RawValue


@dataclass
class RawProblem:
    """The entry's `points` include the supports, hinges and loads that are named by a letter.

    `labels` are their other names, which the file may use but the sheet does not print. `doubles` pairs the positions
    of a name that is given twice.
    """

    entry: Entry
    labels: dict[str, RawValue] = field(default_factory=dict)
    doubles: list[tuple[RawValue, RawValue, RawValue]] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    inequalities: list[Inequality] = field(default_factory=list)

    @property
    def alone(self) -> bool:
        """Whether it is about a section alone."""
        return "actions" in self.entry

    def values(self) -> list[RawValue]:
        """Every value but the claims: the beam's first, then the loads'."""
        raws = list(raw_values([self.entry.get(key) for key in _PARTS]))
        for question in self.questions:
            raws += [*question.positions, *raw_values([question.depth, question.value])]
        raws += [side for item in self.inequalities for side in (item.lesser, item.greater)]
        return [raw for raw in dict.fromkeys(raws) if raw.kind.role != Role.TEXT]

    def names(self, letters: bool = False) -> Names:
        entry, points = self.entry, self.entry.part("points")
        named = tuple(name for name in points.places if name and (name not in points or points[name].text != name))
        texts = [*entry.part("given").places, *(raw.text for raw in raw_values(entry.get("solve_for")))]
        for raw in raw_values([entry.get(key) for key in _PARTS]):
            # A position shows a symbol only if it is a formula. E and I are letters of points too.
            is_words = raw.kind.role == Role.POSITION and re.search(r"^[A-Z]$|[A-Za-z]{3}", raw.text)
            if raw.kind.role != Role.TEXT and not is_words and raw.text not in ("E", "I"):
                texts.append(raw.text)
        return Names(named, tuple(self.labels), unicodedata.normalize("NFKC", "\n".join(dict.fromkeys(texts))), letters)


def raw_problem_of(entry: Entry, faults: Faults) -> RawProblem:
    typed = RawProblem(entry)
    _gather_names(typed)
    names = typed.names(letters=True)
    for part, raw in _parts_asked(entry.get("find", [])):
        with faults.at(raw.place):
            typed.questions += _asked(raw, part, names, Faults() if typed.alone else faults)
        if len(typed.questions) > MAX_ENTRIES + MAX_EXPANDED:
            faults.stop(raw.place, f"`find` asks for over {MAX_ENTRIES + MAX_EXPANDED} quantities; ask for fewer")
    for key in ("limits", "answers"):
        for text, value in entry.part(key).items():
            with faults.at(entry[key].places[text]):
                typed.questions.append(_stated(key, RawValue(text, entry[key].places[text]), value, names, typed.alone))
    for raw in entry.get("redundants", ()):
        with faults.at(raw.place):
            typed.questions += _released(raw, names)
    for line in entry.get("assume", ()):
        with faults.at(line.place):
            typed.inequalities += _inequalities(line)
    return typed


def _gather_names(typed: RawProblem) -> None:
    entry = typed.entry
    points = entry.part("points").changed({})
    points.places = dict(points.places)
    labels: list[tuple[str, RawValue]] = []
    for key in ("supports", "hinges", "loads"):
        for item in (item for item in entry.get(key, ()) if isinstance(item, Entry) and "at" in item):
            name, at = item.get("name"), item["at"]
            if key == "loads" and "value" in item:
                # A load is also known by its size: `under P`, `under the 30 kN load`.
                size = item["value"].text
                labels += [(size, at)] if re.fullmatch(r"[PWFQM]_?[0-9]?", size) and at.text != size else []
                labels += [(f"{size} {word}", at) for word in ("load", "force", "couple")]
            if not name or name.text == at.text:
                continue
            if name.text in points.places:
                typed.doubles += [(name, at, points[name.text])] if name.text in points else []
            elif re.fullmatch(r"(?![PWFQM])[A-Z][0-9']?" if key == "loads" else r"[A-Za-z][0-9']?", name.text):
                points[name.text], points.places[name.text] = at, name.place
            elif not re.fullmatch(r"[-+.,/0-9]+(?: ?[a-z]{1,2})?", name.text):
                labels.append((name.text, at))
    found: dict[str, set[RawValue]] = {}
    for label, at in labels:
        found.setdefault(label, set()).add(at)
    typed.labels = {label: at.pop() for label, at in found.items() if len(at) == 1 and label not in points.places}
    typed.entry = entry.changed({"points": points}) if points.places else entry


def _parts_asked(items: list[RawValue | Entry] | Entry) -> Iterator[tuple[str | None, RawValue]]:
    """Each entry of `find`, with the letter that is its key. `deflection: [A, B]` is `deflection at A` and at B."""
    for item in items if isinstance(items, list) else [items]:
        if isinstance(item, RawValue):
            yield None, item
            continue
        for key, value in item.items():
            part = re.fullmatch(rf"(?i:part |q)?\(?({PART})[).]?", key)
            for raw in raw_values(value):
                if part:
                    yield part[1], raw
                elif raw.text.lower() in ("true", "yes", "all"):
                    yield None, raw._replace(text=key)
                elif raw.text.lower() not in ("false", "no"):
                    is_peak = raw.text.lower() in ("max", "maximum")
                    text = (
                        f"{raw.text} {key}"
                        if is_peak
                        else f"{key.removesuffix(' at')} at {raw.text.removeprefix('at ')}"
                    )
                    yield None, raw._replace(text=text)


def _asked(raw: RawValue, part: str | None, names: Names, faults: Faults) -> list[Question]:
    """An entry that asks for one thing keeps its text, which is the key of its result."""
    label, words = without_label(raw.text)
    found: list[tuple[str, QuantityPhrase, str]] = []
    for text, unit in clauses_in(words, names):
        try:
            phrase = parse_quantity(text, names)
        except NoPosition as error:
            if not error.has_maximum:
                raise
            texts = [f"max {error.head}", *[f"{error.head} diagram"] * (error.head in CURVES)]
            found += [(text, parse_quantity(text), unit) for text in texts]
            mend = f"for a value elsewhere write it like `{error.head} at left`"
            faults.warn(
                raw.place, f"{quoted(text)} does not say where, and is read as `{'` and `'.join(texts)}`; {mend}"
            )
        else:
            found.append((text, phrase, unit))
    return [
        Question(
            "find",
            text if found[1:] else raw.text,
            raw.place,
            phrase,
            _positions(phrase, raw),
            None,
            unit,
            part or label,
        )
        for text, phrase, unit in found
    ]


def _positions(phrase: QuantityPhrase, raw: RawValue) -> tuple[RawValue, ...]:
    return tuple(
        RawValue(at, raw.place, kind) for at, kind in zip(phrase.positions, (POSITION, STRETCH_END), strict=False)
    )


def _stated(key: str, raw: RawValue, value: RawValue | list[RawValue], names: Names, alone: bool) -> Question:
    """An entry of `limits` or `answers`."""
    text, (part, words) = raw.text, without_label(raw.text)
    (words, unit), *others = clauses_in(words, names)
    try:
        asked = parse_quantity(words, names)
    except NoPosition as error:
        # A limit with no place holds everywhere.
        if not (key == "limits" or alone) or not error.has_maximum:
            raise
        asked = parse_quantity(f"max {error.head}")
    if others or asked.form in (_UNLIMITED if key == "limits" else (Form.REACTIONS, Form.DIAGRAM)):
        example = "reaction at left" if asked.form == Form.REACTIONS else "max deflection"
        raise Unreadable(f"{quoted(text)} is not one value, so it cannot be in `{key}`; name one, like `{example}`")
    if isinstance(value, list):
        if asked.form not in (Form.CONTRAFLEXURE, Form.ZERO_SHEAR):
            raise Unreadable(f"{quoted(text)} takes one value, not a list; put a formula with `[` between quotes")
        value = RawValue("; ".join(item.text for item in value) or "none", value[0].place if value else raw.place)
    if unit:
        bare = (
            r"(^|; )([-+−]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?)(?=;|$| \(?(?:up|down|sag|hog|c[lowc]|a[nct]|ten)[a-z]*\b)"
        )
        value = value._replace(text=re.sub(bare, lambda number: f"{number[0]} {unit}", value.text))
    if key == "limits":
        dimension = dimension_asked(asked.form, asked.field) or {"EI": RIGIDITY, "I": LENGTH**4}.get(asked.name)
        value = value._replace(kind=ValueSpec(f"the limit on {quoted(text)}", dimension, Role.LIMIT))
    return Question(key, text, raw.place, asked, _positions(asked, raw), value, unit, part)


def _released(raw: RawValue, names: Names) -> Iterator[Question]:
    """An entry of `redundants`. At a wall, M_A is the same release whichever moment it means."""
    for text, _ in clauses_in(raw.text, names):
        phrase = None
        with suppress(Unreadable):
            phrase = parse_quantity(text, names)
        if not phrase or not (phrase.positions or phrase.each) or phrase.side or not _is_releasable(phrase):
            mend = "write `reaction at ...`, `reaction moment at ...` or, to put in a hinge, `moment at ...`"
            raise Unreadable(f"{quoted(text)} cannot be a redundant; {mend}")
        yield Question("redundants", text, raw.place, replace(phrase, name=""), _positions(phrase, raw))


def _is_releasable(phrase: QuantityPhrase) -> bool:
    return phrase.form in REACTION_FORMS or (phrase.form, phrase.field) == (Form.VALUE, Field.MOMENT)


def letters_in(raw: RawValue, names: Names) -> list[str]:
    """The letters in a position that nothing in the file names."""
    position = position_in(raw.text, names) if raw.kind.role == Role.POSITION else None
    return [
        name
        for name in re.findall("@([A-Z])$", position.name if position else "", re.M)
        if name not in (*names.points, *names.labels)
    ]


def _inequalities(line: RawValue) -> list[Inequality]:
    found = []
    for chain in re.split(r", |;| and ", line.text):
        parts = [part.strip() for part in _RELATION.split(chain)]
        if len(parts) < 3 or not all(parts):
            mend = "write it like `a < b`; to make two things equal, put one under `given`"
            raise Unreadable(f"{quoted(chain)} is not an inequality; {mend}")
        sides = [RawValue(part, line.place, _ASSUMED) for part in parts[::2]]
        for (left, right), relation in zip(pairwise(sides), parts[1::2], strict=True):
            lesser, greater = (left, right) if set(relation) & set("<≤⩽") else (right, left)
            found.append(Inequality(lesser, greater, relation in ("<", ">"), line))
    return found
