"""All of a problem's values together: their symbols, working units, exact expressions and dimensions."""

from contextlib import suppress

from sympy import Expr, Symbol

from ...mechanics.ordering import Order
from ...model.beam import symbol
from ...model.units import Dimension, Unit
from ..expressions.dimensions import Powers, powers_of
from ..expressions.unit_table import dimension_of
from ..expressions.word_splitting import Vocabulary
from ..faults import AlreadyReported, Faults, Unreadable, quoted
from ..schema.key_types import Entry, RawValue, Role, raw_values
from ..schema.validation import SPLIT_LIST
from .dimension_check import DimensionChecker
from .name_checks import check_symbol_names
from .raw_problem import RawProblem
from .readings import choose_readings
from .symbol_detection import SymbolDetector, symbol_named
from .value_table import ValueTable
from .weights import weigh_masses
from .working_units import stated_units, working_units


class ProblemValues:
    """Every value of a problem, evaluated and checked in dimension.

    `measured` has the dimension of each valid value. `implied` are the symbols for a stiffness that the file leaves
    out, and `written` the names in its values.
    """

    def __init__(self, typed: RawProblem, mark: str | None, faults: Faults) -> None:
        entry, solve_for = typed.entry, []
        given = _given_values(entry.part("given"), faults)
        for unknown in raw_values(entry.get("solve_for")):
            with faults.at(unknown.place):
                solve_for.append(symbol_named(unknown.text))
        detector = SymbolDetector(
            typed.names(), [*given, *solve_for], mark, faults, bool(entry.part("units").keys() - {"slope"})
        )
        formulas = detector.formulas(typed.values())
        self.vocabulary = vocabulary = detector.vocabulary
        self.unknowns = [vocabulary.spellings[name] for name in solve_for]
        chosen = {*given, *self.unknowns}
        check_symbol_names(typed, formulas, chosen, faults)
        weigh_masses(formulas, given, faults)
        self.written = {name for raw, item in formulas.items() if raw.kind.role != Role.ASSUMED for name in item.names}

        stated = stated_units(entry.part("units"), faults)
        self.units = working_units(stated, formulas, {name: raw for name, raw in given.items() if raw})
        if not self.units.named and (listed := _from_catalogues(entry.part("beam"))):
            from .composite_sections import units_of

            self.units = units_of(listed[0], self.units)
        self.values = values = ValueTable(typed, formulas, given, chosen, self.units, faults)
        self.implied = _implied_symbols(values)
        wanted = _wanted_dimensions(typed, values, vocabulary)
        choose_readings(values, wanted, self.implied)
        for raw in formulas:
            _check_value(raw, values, mark)
        _check_given_rigidity(values)

        checker = DimensionChecker(values, self.units, stated)
        if "units" not in entry.faulty and len(stated) == len(entry.part("units")):
            checker.check([pair for pair in wanted if values.is_valid(pair[0])], self.implied)
        self.dimensions = checker.dimensions(sorted(filter(values.is_symbol, values.used | self.implied)))
        self.given = {symbol(name): values.of(raw, True) for name, raw in given.items() if values.is_valid(raw)}
        measured = {raw: checker.solver.dimension(powers) for raw, powers in checker.found.items()}
        self.measured = {raw: dimension for raw, dimension in measured.items() if dimension and values.is_valid(raw)}

    def related(self) -> dict[Symbol, Expr]:
        written = {name: self.values.of(self.values.given[name.name]) for name in self.given}
        return {name: value for name, value in written.items() if value.free_symbols}

    def typed_units(self) -> dict[tuple[Dimension, Expr], Unit]:
        typed: dict[tuple[Dimension, Expr], Unit] = {}
        for raw, dimension in self.measured.items():
            unit = self.values.formulas[raw].unit
            if unit.factors and dimension_of(unit) == dimension:
                for value in {self.values.of(raw), self.values.of(raw, True)}:
                    typed.setdefault((dimension, value), unit)
                    typed.setdefault((dimension, -value), unit)
        return typed


def _from_catalogues(item: object) -> list[Entry]:
    """The entries that take a section from a catalogue."""
    if isinstance(item, Entry) and "shape" in item and item["shape"].text == "catalogue":
        return [item]
    parts = item.values() if isinstance(item, Entry) else item if isinstance(item, list) else ()
    return [found for part in parts for found in _from_catalogues(part)]


def _given_values(entry: Entry, faults: Faults) -> dict[str, RawValue | None]:
    """None for a symbol whose value is faulty."""
    given: dict[str, RawValue | None] = {}
    vocabulary = Vocabulary()
    for text, place in entry.places.items():
        with faults.at(place):
            name = symbol_named(text)
            if name in vocabulary.spellings:
                first = quoted(vocabulary.spellings[name])
                raise Unreadable(f"{quoted(text)} is given twice, first as {first}; keep one")
            vocabulary = vocabulary.with_symbols([name])
            given[name] = entry.get(text)
    return given


def _implied_symbols(values: ValueTable) -> set[str]:
    """The symbols that stand in for a stiffness which the file leaves out."""
    if values.split_rigidity:
        return {"E", "I"} - values.aliases if "EI" in values.used or "EI" not in values.beam else set()
    written = "EI" in values.beam or ("E" in values.beam and not values.beam.keys().isdisjoint({"I", "section"}))
    return set() if written else {"EI"}


def _check_value(raw: RawValue, values: ValueTable, mark: str | None) -> None:
    if not values.is_valid(raw):
        return
    if raw.after_comma and mark == ",":
        values.reject(raw, SPLIT_LIST)
    elif raw.kind.role in (Role.POSITIVE, Role.GIVEN, Role.LIMIT):
        value = values.of(raw, True)
        if (sign := Order().sign(value)) is not None and sign < (raw.kind.role != Role.LIMIT):
            size = "negative" if sign else "zero"
            cause = {
                Role.GIVEN: "symbols are positive; put a minus sign or `direction: up` where this one is used",
                Role.LIMIT: "a limit is a magnitude; leave out the minus sign",
            }.get(raw.kind.role, f"{raw.kind.noun} must be positive; give a value above zero")
            values.reject(raw, f"{values.shown(raw)} is {size}, but {cause}")


def _check_given_rigidity(values: ValueTable) -> None:
    raw = values.given.get("EI")
    if raw is None or not {"E", "I"} <= values.used - values.aliases:
        return
    with suppress(AlreadyReported):
        product = values.meaning("E", numeric=True) * values.meaning("I", numeric=True)
        if product != values.of(raw, numeric=True):
            values.reject(raw, "`EI` is E times I in this problem, and this value is not; give either EI, or E and I")


def _wanted_dimensions(typed: RawProblem, values: ValueTable, vocabulary: Vocabulary) -> list[tuple[RawValue, Powers]]:
    wanted = [(raw, powers_of(raw.kind.dimension)) for raw in values.formulas if raw.kind.dimension]
    wanted[:0] = [(raw, {name: 1}) for name, raw in values.given.items() if raw]
    for question in typed.questions:
        if question.value and question.value.kind.role == Role.LIMIT and not question.value.kind.dimension:
            wanted.append((question.value, {vocabulary.spellings.get(question.asked.name, "?"): 1}))
    for index, item in enumerate(typed.inequalities):
        wanted += [(side, {f"assume {index}": 1}) for side in (item.lesser, item.greater)]
    return wanted
