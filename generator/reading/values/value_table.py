"""The exact value of every slot of a problem, and the meaning of every name in them."""

from collections.abc import Mapping

from sympy import Expr, S

from ...model.beam import Section, X, symbol
from ...model.units import Units
from ...sections.shapes import properties
from ..expressions.evaluation import Evaluator, Incalculable
from ..expressions.syntax_tree import Formula
from ..faults import Faults, quoted
from ..problem.free_end import free_end
from ..schema.key_types import Entry, Slot, slots_in
from ..size_limits import MAX_SYMBOLS
from .symbol_detection import FREE_END, LEFT, MIDDLE, POINT, RIGHT


class Missing(Exception):
    """A value cannot be had, for a fault that has been reported."""


class ValueTable:
    """`given` maps names to their slots; `chosen` are the names under `given` or `solve_for`."""

    def __init__(
        self,
        entry: Entry,
        formulas: Mapping[Slot, Formula],
        given: Mapping[str, Slot | None],
        chosen: set[str],
        units: Units,
        faults: Faults,
    ) -> None:
        self.beam, self.points = entry.part("beam"), entry.part("points")
        self._supports, self._has_all_supports = entry.get("supports", ()), "supports" not in entry.faulty
        self.formulas, self.given, self.chosen, self.faults = formulas, given, chosen, faults
        self.evaluator = Evaluator(self.meaning, units)
        self.used = chosen.union(*(formula.names for formula in formulas.values()))
        self._known: dict[tuple[Slot, bool], Expr | None] = {}
        self._open: list[Slot] = []
        self.aliases = {name for name in ("E", "I") if self._is_beams(name)}
        self.split_rigidity = "EI" not in chosen and self._has_modulus_and_inertia()
        if self.split_rigidity or self._is_beams("EI"):
            self.aliases.add("EI")

    def _is_beams(self, name: str) -> bool:
        """Whether E, I or EI stands for what the beam gives under that key, and so is not a symbol."""
        slots = list(slots_in([self.beam.get(key) for key in ((name, "section") if name == "I" else (name,))]))
        mentioned = any(name in self.formulas[slot].names for slot in slots if slot in self.formulas)
        return bool(slots) and not mentioned and name not in self.chosen

    def _has_modulus_and_inertia(self) -> bool:
        if {"E", "I"} <= self.used - self.aliases:
            return True
        parts = [self.beam, *self.beam.get("segments", ())]
        apart = any("EI" not in part and part.keys() & {"E", "I", "section"} for part in parts)
        return "EI" not in self.beam and (apart or not self.chosen.isdisjoint("EI"))

    def is_symbol(self, name: str) -> bool:
        return name != "x" and name[0] not in "#@" and name not in self.aliases

    def of(self, slot: Slot | None, numeric: bool = False) -> Expr:
        """The value in the working units, with the given values put in if `numeric`. Raises Missing."""
        if slot is None or slot not in self.formulas:
            raise Missing
        key = (slot, numeric and bool(self.formulas[slot].names))
        if key not in self._known:
            self._known[key] = self._calculated(*key)
        if (value := self._known[key]) is None:
            raise Missing
        return value

    def reject(self, slot: Slot, message: str) -> None:
        """Report a value, and keep it from causing further faults."""
        self.faults.add(slot.place, message)
        self.discard(slot)

    def discard(self, slot: Slot) -> None:
        self._known[slot, False] = self._known[slot, True] = None

    def _calculated(self, slot: Slot, numeric: bool) -> Expr | None:
        if slot in self._open:
            circle = " needs ".join(quoted(link.text) for link in (*self._open[self._open.index(slot) :], slot))
            self.reject(slot, f"these values are circular: {circle}; give one of them a number")
            return None
        if len(self._open) > MAX_SYMBOLS:
            self.reject(slot, f"more than {MAX_SYMBOLS} values are defined one by another; give this one a number")
            return None
        self._open.append(slot)
        try:
            # Names are resolved first, so that a long chain of definitions needs little stack.
            for name in sorted(self.formulas[slot].names):
                self.meaning(name, numeric)
            return self.evaluator.whole(self.formulas[slot].tree, numeric)
        except Incalculable as error:
            self.reject(slot, f"{quoted(slot.text)} {error}")
        except Missing:
            pass
        finally:
            self._open.pop()
        return None

    def meaning(self, name: str, numeric: bool = False) -> Expr:
        if name in (LEFT, "x"):
            return X if name == "x" else S.Zero
        if name in (MIDDLE, RIGHT):
            return self.of(self.beam.get("length"), numeric) / (2 if name == MIDDLE else 1)
        if name == FREE_END:
            return self.meaning(self._free_end(), numeric)
        if name.startswith(POINT):
            return self.of(self.points.get(name[1:]), numeric)
        if name == "EI" and self.split_rigidity:
            return self.meaning("E", numeric) * self.meaning("I", numeric)
        if name == "I" and name in self.aliases and name not in self.beam:
            return properties(self.section(self.beam["section"], numeric)).inertia
        if name in self.aliases:
            return self.of(self.beam[name], numeric)
        return self.of(self.given[name], True) if numeric and name in self.given else symbol(name)

    def _free_end(self) -> str:
        if not self._has_all_supports:
            raise Missing
        held = [self.of(support.get("at"), True) for support in self._supports]
        return free_end(held, self.meaning(RIGHT, True))

    def section(self, entry: Entry, numeric: bool = False) -> Section:
        if entry.faulty:
            raise Missing
        sizes = {key: self.of(slot, numeric) for key, slot in entry.items() if key != "shape"}
        return Section(entry["shape"].text, sizes)
