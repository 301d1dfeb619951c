"""The exact value of every RawValue of a problem, and the meaning of every name in them."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import NoReturn

from sympy import Expr, Mul, S

from ...model.beam import X, symbol
from ...model.errors import Place
from ...model.expressions import symbols_in
from ...model.problem import substituted
from ...model.units import LENGTH, Units
from ...sections.shapes import SECTIONS, Section
from ..expressions.dimensions import STIFFNESSES, Powers, powers_of
from ..expressions.evaluation import EvaluationError, Evaluator
from ..expressions.formula_text import with_reading
from ..expressions.syntax_tree import Formula
from ..faults import AlreadyReported, Faults, quoted
from ..phrases.positions import END, LEFT, MIDSPAN, OWN_SPAN, POINT, RIGHT
from ..schema.key_types import Entry, RawValue, raw_values
from ..size_limits import MAX_SYMBOLS
from .places import SUPPORT_WORDS, Places
from .raw_problem import RawProblem


class ValueTable:
    """`given` maps names to their values; `chosen` are the names under `given` or `solve_for`."""

    def __init__(
        self,
        typed: RawProblem,
        formulas: dict[RawValue, Formula],
        given: Mapping[str, RawValue | None],
        chosen: set[str],
        units: Units,
        faults: Faults,
    ) -> None:
        self.entry, self._labels = typed.entry, typed.labels
        self.beam, self.points = self.entry.part("beam"), self.entry.part("points")
        self.formulas, self.given, self.chosen, self.faults = formulas, given, chosen, faults
        self.units = units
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
            formula = self.formulas[raw]
            value = self.evaluator.whole(formula.tree, numeric)
            return (
                self.places(numeric).beside(self.meaning(formula.origin, numeric), value, formula.sense)
                if formula.origin
                else value
            )
        except EvaluationError as error:
            self.reject(raw, f"{self.shown(raw)} {error}")
        except AlreadyReported:
            pass
        finally:
            self._open.pop()
        return None

    def meaning(self, name: str, numeric: bool = False) -> Expr:
        if name in (LEFT, "x"):
            return X if name == "x" else S.Zero
        if name == OWN_SPAN:
            return symbol(name)
        if name.startswith(POINT):
            return self.of(self.points.get(name[1:]) or self._labels.get(name[1:]), numeric)
        if name.startswith("#"):
            # Where a support itself stands at such a place, the supports cannot say where that is.
            is_own = name in (MIDSPAN, END) or name.startswith("#span")
            if is_own and any(
                other in (MIDSPAN, END) or other.startswith("#span") for other in self._names_of_supports
            ):
                return self.places(numeric, supported=False).locate(RIGHT if name == END else name)
            return self.places(numeric).locate(name)
        if name == "EI" and self.split_rigidity:
            return Mul(self.meaning("E", numeric), self.meaning("I", numeric))
        if name == "I" and name in self.aliases and name not in self.beam:
            return self.section(self.beam["section"], numeric).inertia
        if name in self.aliases:
            return self.of(self.beam[name], numeric)
        return self.of(self.given[name], True) if numeric and name in self.given else symbol(name)

    @cached_property
    def _names_of_supports(self) -> set[str]:
        """Those in their positions, and in the positions of the points that they name."""
        waiting, names = [support.get("at") for support in self.entry.get("supports", ())], set[str]()
        while waiting:
            if (raw := waiting.pop()) in self.formulas:
                waiting += [self.points.get(name[1:]) for name in self.formulas[raw].names - names if name[0] == POINT]
                names |= self.formulas[raw].names
        return names

    def places(self, numeric: bool = False, supported: bool = True) -> Places:
        def find(kind: str) -> list[Expr]:
            return [self.of(raw, numeric) for raw in self._positions_of(kind)] if supported else []

        def resolved(value: Expr) -> Expr:
            return substituted(value, {item: self.meaning(item.name, True) for item in symbols_in(value)})

        def warn(predicate: str) -> None:
            self.faults.warn(self._open[-1].place, f"{quoted(self._open[-1].text)} {predicate}")

        return Places(
            self.of(self.beam.get("length"), numeric), find, resolved, lambda name: self.meaning(name, numeric), warn
        )

    def _positions_of(self, kind: str) -> list[RawValue | None]:
        key = "supports" if kind in SUPPORT_WORDS else "hinges" if kind == "hinge" else "loads"
        if key in self.entry.faulty:
            raise AlreadyReported
        if kind == "hinge":
            return [item["at"] if isinstance(item, Entry) else item for item in self.entry.get(key, ())]
        types = SUPPORT_WORDS.get(kind) or ("point" if kind == "load" else "moment",)
        return [item.get("at") for item in self.entry.get(key, ()) if item["type"].text in types]

    def dimension_of(self, name: str) -> Powers:
        """That of a symbol is still to be found."""
        return {name: 1} if self.is_symbol(name) else powers_of(STIFFNESSES.get(name, LENGTH))

    def shown(self, raw: RawValue) -> str:
        """The value in quotes for a message, with how it was read."""
        return with_reading(raw.text, self.formulas[raw]) if raw in self.formulas else quoted(raw.text)

    def section(self, entry: Entry, numeric: bool = False) -> Section:
        if entry.faulty:
            raise AlreadyReported
        if kind := SECTIONS.get(entry["shape"].text):
            return kind({key: self.of(raw, numeric) for key, raw in entry.items() if key in kind.size_names})
        from .composite_sections import built_up, listed

        return listed(entry, self) if entry["shape"].text == "catalogue" else built_up(entry, self, numeric)
