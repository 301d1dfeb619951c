"""The exact value of every RawValue of a problem, and the meaning of every name in them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NoReturn

from sympy import Expr, Mul, S

from ...mechanics.ordering import Order
from ...model.beam import X, symbol
from ...model.errors import Place
from ...model.units import Units
from ...sections.shapes import SECTIONS, Section
from ..expressions.evaluation import EvaluationError, Evaluator
from ..expressions.syntax_tree import Formula
from ..faults import Faults, quoted
from ..schema.key_types import Entry, RawValue, raw_values
from ..size_limits import MAX_SYMBOLS
from .symbol_detection import FREE_END, LEFT, MIDDLE, POINT, RIGHT


class AlreadyReported(Exception):
    """Abandons whatever needs a value whose fault has been reported."""


class ValueTable:
    """`given` maps names to their values; `chosen` are the names under `given` or `solve_for`."""

    def __init__(
        self,
        entry: Entry,
        formulas: Mapping[RawValue, Formula],
        given: Mapping[str, RawValue | None],
        chosen: set[str],
        units: Units,
        faults: Faults,
    ) -> None:
        self.beam, self.points = entry.part("beam"), entry.part("points")
        self._supports, self._has_all_supports = entry.get("supports", ()), "supports" not in entry.faulty
        self.formulas, self.given, self.chosen, self.faults = formulas, given, chosen, faults
        self.evaluator = Evaluator(self.meaning, units)
        self.used = chosen.union(*(formula.names for formula in formulas.values()))
        self._known: dict[tuple[RawValue, bool], Expr | None] = {}
        self._open: list[RawValue] = []
        self.aliases = {name for name in ("E", "I") if self._is_beams(name)}
        self.split_rigidity = "EI" not in chosen and self._has_modulus_and_inertia()
        if self.split_rigidity or self._is_beams("EI"):
            self.aliases.add("EI")

    def _is_beams(self, name: str) -> bool:
        """Whether E, I or EI stands for what the beam gives under that key, and so is not a symbol."""
        raws = list(raw_values([self.beam.get(key) for key in ((name, "section") if name == "I" else (name,))]))
        mentioned = any(name in self.formulas[raw].names for raw in raws if raw in self.formulas)
        return bool(raws) and not mentioned and name not in self.chosen

    def _has_modulus_and_inertia(self) -> bool:
        if {"E", "I"} <= self.used - self.aliases:
            return True
        parts = [self.beam, *self.beam.get("segments", ())]
        apart = any("EI" not in part and part.keys() & {"E", "I", "section"} for part in parts)
        return "EI" not in self.beam and (apart or not self.chosen.isdisjoint("EI"))

    def is_symbol(self, name: str) -> bool:
        return name != "x" and name[0] not in "#@" and name not in self.aliases

    def of(self, raw: RawValue | None, numeric: bool = False) -> Expr:
        """The value in the working units, with the given values put in if `numeric`. Raises AlreadyReported."""
        if raw is None or raw not in self.formulas:
            raise AlreadyReported
        key = (raw, numeric and bool(self.formulas[raw].names))
        if key not in self._known:
            self._known[key] = self._calculated(*key)
        if (value := self._known[key]) is None:
            raise AlreadyReported
        return value

    def is_valid(self, raw: RawValue | None) -> bool:
        with suppress(AlreadyReported):
            self.of(raw)
            return self.of(raw, True) is not None
        return False

    def reject(self, raw: RawValue, message: str) -> None:
        """Report a value, and keep it from causing further faults."""
        self.faults.add(raw.place, message)
        self.discard(raw)

    def refuse(self, place: Place, message: str) -> NoReturn:
        """Report a fault, and give up the part of the beam that is being built."""
        self.faults.add(place, message)
        raise AlreadyReported

    def discard(self, raw: RawValue) -> None:
        self._known[raw, False] = self._known[raw, True] = None

    def _calculated(self, raw: RawValue, numeric: bool) -> Expr | None:
        if raw in self._open:
            circle = " needs ".join(quoted(link.text) for link in (*self._open[self._open.index(raw) :], raw))
            self.reject(raw, f"these values are circular: {circle}; give one of them a number")
            return None
        if len(self._open) > MAX_SYMBOLS:
            self.reject(raw, f"more than {MAX_SYMBOLS} values are defined one by another; give this one a number")
            return None
        self._open.append(raw)
        try:
            # Names are resolved first, so that a long chain of definitions needs little stack.
            for name in sorted(self.formulas[raw].names):
                self.meaning(name, numeric)
            return self.evaluator.whole(self.formulas[raw].tree, numeric)
        except EvaluationError as error:
            self.reject(raw, f"{quoted(raw.text)} {error}")
        except AlreadyReported:
            pass
        finally:
            self._open.pop()
        return None

    def meaning(self, name: str, numeric: bool = False) -> Expr:
        if name in (LEFT, "x"):
            return X if name == "x" else S.Zero
        if name in (MIDDLE, RIGHT):
            return Mul(self.of(self.beam.get("length"), numeric), S.Half if name == MIDDLE else S.One)
        if name == FREE_END:
            if not self._has_all_supports:
                raise AlreadyReported
            held = [self.of(support.get("at"), True) for support in self._supports]
            return self.meaning(free_end(held, self.meaning(RIGHT, True)), numeric)
        if name.startswith(POINT):
            return self.of(self.points.get(name[1:]), numeric)
        if name == "EI" and self.split_rigidity:
            return Mul(self.meaning("E", numeric), self.meaning("I", numeric))
        if name == "I" and name in self.aliases and name not in self.beam:
            return self.section(self.beam["section"], numeric).inertia
        if name in self.aliases:
            return self.of(self.beam[name], numeric)
        return self.of(self.given[name], True) if numeric and name in self.given else symbol(name)

    def section(self, entry: Entry, numeric: bool = False) -> Section:
        if entry.faulty:
            raise AlreadyReported
        sizes = {key: self.of(raw, numeric) for key, raw in entry.items() if key != "shape"}
        return SECTIONS[entry["shape"].text](sizes)


def free_end(supports: Sequence[Expr], length: Expr) -> str:
    """LEFT or RIGHT, from positions that have the given values put in."""
    ends = {LEFT: S.Zero, RIGHT: length}
    free = [name for name, end in ends.items() if all(Order().sign(at - end) != 0 for at in supports)]
    if len(free) != 1:
        cause = "could be either end" if free else "is nowhere, as both ends have a support"
        raise EvaluationError(f"{cause}; write `left` or `right`")
    return free[0]
