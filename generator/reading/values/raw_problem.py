"""A validated document, with the values inside its quantities and its `assume` lines split out as text."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ...model.errors import Place
from ...model.quantities import Form, dimension_asked
from ...model.units import LENGTH, RIGIDITY
from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import Entry, RawValue, Role, ValueSpec, raw_values
from ..schema.keys import POSITION
from ..schema.quantity_grammar import QuantityPhrase, parse_quantity

_ASSUMED = ValueSpec("a side of an inequality", None, Role.ASSUMED)
_RELATION = re.compile("(<=|>=|=<|=>|[<>≤≥⩽⩾])")
_NEXT = re.compile(", (?=[A-Za-z]{3})")
_UNLIMITED = (Form.REACTIONS, Form.EQUATION, Form.CONTRAFLEXURE)


@dataclass(frozen=True)
class Question:
    """An entry of `find`, `limits` or `answers`, which `key` names. `value` is the bound or the claim."""

    key: str
    text: str
    place: Place
    asked: QuantityPhrase
    positions: tuple[RawValue, ...]
    value: RawValue | None = None


@dataclass(frozen=True)
class Inequality:
    lesser: RawValue
    greater: RawValue
    strict: bool
    line: RawValue


@dataclass
class RawProblem:
    entry: Entry
    questions: list[Question] = field(default_factory=list)
    inequalities: list[Inequality] = field(default_factory=list)

    def values(self) -> list[RawValue]:
        """Every value but the claims: the beam's first, then the loads'."""
        keys = ("beam", "loads", "supports", "hinges", "points", "given")
        raws = list(raw_values([self.entry.get(key) for key in keys]))
        for question in self.questions:
            raws += [*question.positions, *raw_values(question.value)]
        raws += [side for item in self.inequalities for side in (item.lesser, item.greater)]
        return [raw for raw in dict.fromkeys(raws) if raw.kind.role != Role.TEXT]


def raw_problem_of(entry: Entry, faults: Faults) -> RawProblem:
    typed = RawProblem(entry)
    entries = [("find", text, raw.place, None) for raw in entry.get("find", ()) for text in _NEXT.split(raw.text)]
    for key in ("limits", "answers"):
        entries += [(key, text, entry[key].places[text], value) for text, value in entry.part(key).items()]
    for key, text, place, value in entries:
        with faults.at(place):
            typed.questions.append(_question(key, text, place, value))
    for line in entry.get("assume", ()):
        with faults.at(line.place):
            typed.inequalities += _inequalities(line)
    return typed


def _question(key: str, text: str, place: Place, value: RawValue | list[RawValue] | None) -> Question:
    asked = parse_quantity(text)
    if key == "limits" and asked.form in _UNLIMITED or key == "answers" and asked.form == Form.REACTIONS:
        example = "reaction at left" if asked.form == Form.REACTIONS else "max deflection"
        raise Unreadable(f"{quoted(text)} is not one value, so it cannot be in `{key}`; name one, like `{example}`")
    if isinstance(value, list):
        if asked.form != Form.CONTRAFLEXURE:
            raise Unreadable(f"{quoted(text)} takes one value, not a list; put a formula with `[` between quotes")
        value = RawValue("; ".join(raw.text for raw in value) or "none", value[0].place if value else place)
    if value and key == "limits":
        dimension = dimension_asked(asked.form, asked.field) or {"EI": RIGIDITY, "I": LENGTH**4}.get(asked.name)
        value = value._replace(kind=ValueSpec(f"the limit on {quoted(text)}", dimension, Role.LIMIT))
    return Question(key, text, place, asked, tuple(RawValue(at, place, POSITION) for at in asked.positions), value)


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
