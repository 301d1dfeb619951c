"""Names that read as new symbols, but in their place almost surely mean something else."""

from ..expressions.parser import parse
from ..expressions.syntax_tree import Formula
from ..expressions.word_splitting import Vocabulary
from ..faults import Faults, quoted
from ..schema.key_types import Role, Slot
from .outline import Outline
from .symbol_detection import RIGHT

_SPAN_NAMES = frozenset(("L", "l", "span", "length"))


def settle_stray_symbols(
    outline: Outline, formulas: dict[Slot, Formula], chosen: set[str], vocabulary: Vocabulary, faults: Faults
) -> None:
    """Changes `formulas`: some are read again, and those refused are dropped. `chosen` names are never stray."""
    _read_span_in_limits(formulas, chosen, vocabulary)
    length = outline.entry.part("beam").get("length")
    number = " ".join(length.text.split()) if length and length in formulas and not formulas[length].names else ""
    asked = {slot for question in outline.questions for slot in question.positions}
    known = chosen.union(*(formula.names for slot, formula in formulas.items() if slot not in asked))
    twins = {name.lower(): name for name in (*sorted(known), *outline.entry.part("points"))}
    for slot, formula in list(formulas.items()):
        along = slot.kind.role == Role.POSITION or "x" in formula.names
        if number and along and "L" in formula.names - chosen:
            mend = f"write `length: L` with `given: {{L: {number}}}`, or use a number or `middle`"
            faults.add(slot.place, f"{quoted(slot.text)} uses L, but the beam's length is a number; {mend}")
        elif stray := [name for name in sorted(formula.names - known) if name.lower() in twins]:
            mend = f"did you mean {quoted(twins[stray[0].lower()])}?"
            faults.add(slot.place, f"{quoted(stray[0])} is used nowhere on the beam, and letter case counts; {mend}")
        else:
            continue
        del formulas[slot]


def _read_span_in_limits(formulas: dict[Slot, Formula], chosen: set[str], vocabulary: Vocabulary) -> None:
    """In `limits` an otherwise unknown L is the beam's length."""
    limits = [slot for slot in formulas if slot.kind.role == Role.LIMIT]
    others = (formula.names for slot, formula in formulas.items() if slot.kind.role != Role.LIMIT)
    spans = _SPAN_NAMES.difference(chosen, *others)
    for slot in limits:
        if meant := spans & formulas[slot].names:
            formulas[slot] = parse(
                slot.text, vocabulary.with_meanings(dict.fromkeys(meant, RIGHT)), slot.kind.dimension
            )
