"""From an outline to checked values: symbols, units, exact expressions and dimensions."""

from contextlib import suppress
from dataclasses import dataclass

from sympy import Expr, Symbol

from ...mechanics.ordering import Order
from ...model.beam import symbol
from ...model.units import Dimension, Unit, Units
from ..expressions.dimensions import Powers, powers_of
from ..expressions.unit_table import dimension_of
from ..expressions.word_splitting import Vocabulary
from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import Entry, Role, Slot
from ..schema.validation import SPLIT_LIST
from .dimension_check import Measurer
from .misnamed_symbols import settle_stray_symbols
from .outline import Outline
from .symbol_detection import Declarer, symbol_named
from .value_table import Missing, ValueTable
from .working_units import stated_units, working_units


@dataclass(frozen=True)
class Reading:
    """`measured` has the dimension of each sound value.

    `implied` are the symbols for a stiffness that the file leaves out, and `written` the names in its values.
    """

    values: ValueTable
    vocabulary: Vocabulary
    units: Units
    given: dict[Symbol, Expr]
    dimensions: dict[Symbol, Dimension]
    measured: dict[Slot, Dimension]
    solve_for: str | None
    implied: set[str]
    written: set[str]

    def related(self) -> dict[Symbol, Expr]:
        written = {name: self.values.of(self.values.given[name.name]) for name in self.given}
        return {name: value for name, value in written.items() if value.free_symbols}

    def typed_units(self) -> dict[tuple[Dimension, Expr], Unit]:
        typed: dict[tuple[Dimension, Expr], Unit] = {}
        for slot, dimension in self.measured.items():
            unit = self.values.formulas[slot].unit
            if unit.factors and dimension_of(unit) == dimension:
                for value in {self.values.of(slot), self.values.of(slot, True)}:
                    typed.setdefault((dimension, value), unit)
                    typed.setdefault((dimension, -value), unit)
        return typed


def read_values(outline: Outline, mark: str | None, faults: Faults) -> Reading:
    entry, slots = outline.entry, outline.slots()
    given = _given_slots(entry.part("given"), faults)
    solve_for = None
    if "solve_for" in entry:
        with faults.at(entry["solve_for"].place):
            solve_for = symbol_named(entry["solve_for"].text)
    declarer = Declarer(entry, [*given, *filter(None, [solve_for])], mark, faults)
    formulas = declarer.formulas(slots)
    vocabulary = declarer.vocabulary
    solve_for = vocabulary.spellings[solve_for] if solve_for else None
    chosen = {*given, *filter(None, [solve_for])}
    settle_stray_symbols(outline, formulas, chosen, vocabulary, faults)

    stated = stated_units(entry.part("units"), faults)
    units = working_units(stated, formulas, {name: slot for name, slot in given.items() if slot})
    values = ValueTable(entry, formulas, given, chosen, units, faults)
    implied = _implied_symbols(values)
    names = sorted(name for name in values.used | implied if values.is_symbol(name))
    for slot in formulas:
        _check_value(slot, values, mark)

    _check_given_rigidity(values)

    measurer = Measurer(values, units, stated)
    if "units" not in entry.faulty and len(stated) == len(entry.part("units")):
        measurer.check(_wanted_dimensions(outline, values, vocabulary), implied)
    dimensions = {symbol(name): measurer.dimension(name) for name in _custom_first(names)}
    measured = {slot: measurer.inference.dimension(powers) for slot, powers in measurer.found.items()}
    return Reading(
        values,
        vocabulary,
        units,
        {symbol(name): values.of(slot, True) for name, slot in given.items() if is_sound(slot, values)},
        {key: dimensions[key] for key in map(symbol, names)},
        {slot: dimension for slot, dimension in measured.items() if dimension and is_sound(slot, values)},
        solve_for,
        implied,
        set().union(*(item.names for slot, item in formulas.items() if slot.kind.role != Role.ASSUMED)),
    )


def is_sound(slot: Slot | None, values: ValueTable) -> bool:
    with suppress(Missing):
        values.of(slot)
        return values.of(slot, True) is not None
    return False


def _custom_first(names: list[str]) -> list[str]:
    return sorted(names, key=lambda name: name[0] not in "LPwEI")


def _given_slots(entry: Entry, faults: Faults) -> dict[str, Slot | None]:
    """None for a symbol whose value is faulty."""
    given: dict[str, Slot | None] = {}
    vocabulary = Vocabulary()
    for text, place in entry.places.items():
        with faults.at(place):
            name = symbol_named(text)
            if name in vocabulary.spellings:
                raise Unreadable(
                    f"{quoted(text)} is given twice, first as {quoted(vocabulary.spellings[name])}; keep one"
                )
            vocabulary = vocabulary.with_symbols([name])
            given[name] = entry.get(text)
    return given


def _implied_symbols(values: ValueTable) -> set[str]:
    """The symbols that stand in for a stiffness which the file leaves out."""
    if values.split_rigidity:
        return {"E", "I"} - values.aliases if "EI" in values.used or "EI" not in values.beam else set()
    written = "EI" in values.beam or ("E" in values.beam and not values.beam.keys().isdisjoint({"I", "section"}))
    return set() if written else {"EI"}


def _check_value(slot: Slot, values: ValueTable, mark: str | None) -> None:
    if not is_sound(slot, values):
        return
    if slot.glued and mark == ",":
        values.reject(slot, SPLIT_LIST)
    elif slot.kind.role in (Role.POSITIVE, Role.GIVEN, Role.LIMIT):
        value = values.of(slot, True)
        if (sign := Order().sign(value)) is not None and sign < (slot.kind.role != Role.LIMIT):
            size = "negative" if sign else "zero"
            cause = {
                Role.GIVEN: "symbols are positive; put a minus sign or `direction: up` where this one is used",
                Role.LIMIT: "a limit is a magnitude; leave out the minus sign",
            }.get(slot.kind.role, f"{slot.kind.noun} must be positive; give a value above zero")
            values.reject(slot, f"{quoted(slot.text)} is {size}, but {cause}")


def _check_given_rigidity(values: ValueTable) -> None:
    slot = values.given.get("EI")
    if slot is None or not {"E", "I"} <= values.used - values.aliases:
        return
    with suppress(Missing):
        product = values.meaning("E", numeric=True) * values.meaning("I", numeric=True)
        if product != values.of(slot, numeric=True):
            values.reject(slot, "`EI` is E times I in this problem, and this value is not; give either EI, or E and I")


def _wanted_dimensions(outline: Outline, values: ValueTable, vocabulary: Vocabulary) -> list[tuple[Slot, Powers]]:
    wanted = [(slot, powers_of(slot.kind.dimension)) for slot in values.formulas if slot.kind.dimension]
    wanted[:0] = [(slot, {name: 1}) for name, slot in values.given.items() if slot]
    for question in outline.questions:
        if question.value and question.value.kind.role == Role.LIMIT and not question.value.kind.dimension:
            wanted.append((question.value, {vocabulary.spellings.get(question.asked.name, "?"): 1}))
    for index, item in enumerate(outline.inequalities):
        wanted += [(side, {f"assume {index}": 1}) for side in (item.lesser, item.greater)]
    return [(slot, powers) for slot, powers in wanted if is_sound(slot, values)]
