"""The values that a given with `{from, to, step}` or `{choose}` can take."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import overload

from sympy import Expr, S

from ...model.beam import symbol
from ...model.units import SI
from ..expressions.evaluation import EvaluationError, Evaluator
from ..expressions.numerals import number_text
from ..expressions.syntax_tree import Formula
from ..expressions.unit_table import dimension_of
from ..faults import Faults, Unreadable, listed, quoted
from ..phrases.positions import NO_NAMES
from ..schema.key_types import Entry, RawValue
from ..size_limits import MAX_STEPS
from .symbol_detection import SymbolDetector

_STEPPED = ("from", "to", "step")


@dataclass(frozen=True)
class Steps(Sequence[str]):
    """Evenly spaced values as text, made on demand. `suffix` is the unit or the symbols that they multiply."""

    first: Fraction
    step: Fraction
    size: int
    suffix: str
    mark: str | None

    def __len__(self) -> int:
        return self.size

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        chosen = range(self.size)[index]
        if isinstance(chosen, range):
            return [self[n] for n in chosen]
        return number_text(self.first + chosen * self.step, self.mark) + self.suffix


def values_of_range(
    entry: Entry, names: Sequence[str], mark: str | None, has_units_key: bool, faults: Faults
) -> Sequence[str] | None:
    """None after a fault. `names` are those under `given`."""
    if entry.faulty:
        return None
    with faults.at(entry.place):
        if entry.keys() not in ({"choose"}, set(_STEPPED)):
            missing = [key for key in _STEPPED if key not in entry]
            mend = "keep one kind" if "choose" in entry else f"add {listed(missing, 'and')}"
            raise Unreadable(f"a range has `from`, `to` and `step`, or else `choose`; {mend}")
        raws = entry.get("choose") or [entry[key] for key in _STEPPED]
        formulas = SymbolDetector(NO_NAMES, names, mark, faults).formulas(raws)
        if any(raw not in formulas for raw in raws):
            return None
        _check_alike(formulas, has_units_key and "choose" in entry)
        if "choose" in entry:
            return tuple(dict.fromkeys(raw.text for raw in raws))
        return _steps(raws, formulas, mark)
    return None


def _check_alike(formulas: dict[RawValue, Formula], bare_allowed: bool) -> None:
    sized = {raw: formula for raw, formula in formulas.items() if not formula.names and re.search("[1-9]", raw.text)}
    kinds = {dimension_of(item.unit) if item.units else None: raw.text for raw, item in sized.items()}
    if len(kinds) > 1 and not (bare_allowed and len(kinds) == 2 and None in kinds):
        values = listed(kinds.values(), "and")
        raise Unreadable(f"{values} are not the same kind of value; check that each has its unit")


def _steps(raws: Sequence[RawValue], formulas: dict[RawValue, Formula], mark: str | None) -> Steps:
    evaluator = Evaluator(lambda name, _: symbol(name), SI)
    sizes: list[Expr] = []
    for raw in raws:
        try:
            sizes.append(evaluator.whole(formulas[raw].tree, False))
        except EvaluationError as error:
            raise Unreadable(f"{quoted(raw.text)} {error}") from None
    unit = next((formulas[raw].unit for raw in raws if formulas[raw].units), None)
    measure = unit.size if unit else S.One
    common = (sizes[2] / measure).as_coeff_Mul()[1]
    counts = [size / measure / common for size in sizes]
    if not all(count.is_Rational for count in counts):
        mend = "use numbers, or multiples of one symbol; to keep a value below another, add `assume`"
        raise Unreadable(f"the steps from {quoted(raws[0].text)} to {quoted(raws[1].text)} cannot be counted; {mend}")
    first, last, step = (Fraction(count.p, count.q) for count in counts)
    if step <= 0 or last < first:
        raise Unreadable("a range runs upward; make `step` positive, and `to` no less than `from`")
    if first <= 0:
        raise Unreadable("a symbol stands for a positive number; begin the range above zero")
    if (last - first) / step >= MAX_STEPS:
        raise Unreadable(f"the range has more than {MAX_STEPS} values; use a larger `step`")
    suffix = ("" if common == 1 else f"*{common}") + (f" {unit}" if unit and unit.factors else "")
    return Steps(first, step, (last - first) // step + 1, suffix, mark)
