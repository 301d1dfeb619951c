"""Choosing the units in which a sheet's numbers are plain, and restating its problem in them."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from itertools import combinations
from typing import Any, cast

from sympy import Expr, Rational, Symbol

from ..loads.distributed import DistributedLoad
from ..loads.load import Load
from ..model import units as u
from ..model.beam import Segment, key_positions
from ..model.errors import Place
from ..model.expressions import symbols_in
from ..model.problem import Assumption, Limit, Problem, Record, dimension_expected
from ..model.quantities import Form
from ..model.units import Dimension, Unit, Units

# A shorter span is left in inches, and so is one whose points are not at whole or half feet.
FEWEST_FEET = 10
# Of the fields of the model's records that hold values. `sizes` are a section's, and `stretch` a question's.
DIMENSIONS = {
    **dict.fromkeys(("length", "at", "start", "end", "settlement", "sizes", "stretch"), u.LENGTH),
    **dict.fromkeys(("depth", "top", "offset"), u.LENGTH),
    **dict.fromkeys(("stiffness", "first", "last", "weight"), u.INTENSITY),
    "rotational_stiffness": u.MOMENT,
    "total": u.FORCE,
    "capacity": u.FORCE,
    "listed_area": u.AREA,
    "section_modulus": u.SECTION_MODULUS,
    "listed_inertia": u.INERTIA,
    "rigidity": u.RIGIDITY,
    "modulus": u.STRESS,
    "inertia": u.INERTIA,
    "span_ratio": u.NUMBER,
}


def in_plain_units(problem: Problem) -> Problem:
    """The same problem in m or ft, and in the force unit that suits its loads, unless it is tied to its own."""
    if _is_tied(problem):
        return problem
    length = _length_unit(problem)
    force = _force_unit(problem, length)
    if (force, length) == (problem.units.force, problem.units.length):
        return problem
    units = replace(problem.units, force=force, length=length, stress=problem.units.for_stress)
    return Restatement(problem, units).problem()


def _is_tied(problem: Problem) -> bool:
    """An equation in x, or a symbol with no value, means what it does only in the file's units."""
    beam = problem.beam
    stiffness = symbols_in(*(segment.rigidity for segment in beam.segments)) - _in_sizes(problem)
    return (
        not problem.units.named
        or "units" in problem.places
        or problem.actions is not None
        or bool(problem.dimensions.keys() - problem.given.keys() - stiffness - {*problem.unknowns})
        or any(quantity.form == Form.EQUATION for quantity in problem.find)
        or any(isinstance(load, DistributedLoad) and load.formula is not None for load in beam.loads)
    )


def _in_sizes(problem: Problem) -> set[Symbol]:
    return symbols_in(*(size for s in problem.beam.segments if s.section for size in s.section.sizes.values()))


def _positions(problem: Problem) -> list[Expr]:
    asked = (*problem.find, *problem.redundants, *(limit.quantity for limit in problem.limits))
    named = [*problem.points.values(), *(at for quantity in asked for at in quantity.positions)]
    return list(dict.fromkeys(at.xreplace(problem.given) for at in (*key_positions(problem.beam), *named)))


def _length_unit(problem: Problem) -> Unit:
    own, span = problem.units.length, problem.beam.length.xreplace(problem.given)
    if str(own) in ("mm", "cm", "dm"):
        return u.METRE if not span.is_number or span * own.size >= 1 else own
    if problem.beam.density is not None and problem.solve_for in _in_sizes(problem) and own in (u.FOOT, u.INCH):
        # The size is then in the loads too, and it is not to be found in feet.
        return u.INCH
    in_half_feet = all((at / 6).is_Integer for at in _positions(problem))
    return u.FOOT if own == u.INCH and in_half_feet and span >= 12 * FEWEST_FEET else own


def _force_unit(problem: Problem, length: Unit) -> Unit:
    own = problem.units.force
    small, large = next((pair for pair in (u.NEWTONS[:2], [u.POUND, u.KIP]) if own in pair), [own, own])
    sizes, typed = [], set[str]()
    for value, dimension in (datum for load in problem.beam.loads for datum in load.data):
        if value is not None and (number := abs(value.xreplace(problem.given))).is_number and number != 0:
            sizes.append(number * problem.units.of(dimension).size / Units(small, length).of(dimension).size)
            typed |= dict(problem.typed_units.get((dimension, number), u.NO_UNIT).factors).keys()
    if not sizes and own in u.NEWTONS and length == u.METRE:
        # The force unit then came from the stiffness, and says nothing of the load that is sought.
        return u.NEWTONS[1] if own != u.NEWTONS[0] or length != problem.units.length else own
    if not sizes or (own == large and str(small) not in typed):
        return own
    # Loads that are all in pounds are worked in pounds for longer than newtons are in newtons.
    least = 10_000 if small == u.POUND and str(large) not in typed else 1000
    return large if max(sizes) >= least and (min(sizes) >= 100 or max(sizes) >= 10_000) else small


class Restatement:
    """Values in other units. A symbol then stands for its size in those."""

    def __init__(self, problem: Problem, units: Units) -> None:
        self._problem, self._units = problem, units
        self._symbols = {name: name / self._scale(dimension) for name, dimension in problem.dimensions.items()}

    def _scale(self, dimension: Dimension) -> Expr:
        return cast(Expr, self._problem.units.of(dimension).size / self._units.of(dimension).size)

    def _value(self, value: Expr, dimension: Dimension) -> Expr:
        return cast(Expr, value.xreplace(self._symbols) * self._scale(dimension))

    def _of_symbols(self, values: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        return {name: self._value(value, self._problem.dimensions[name]) for name, value in values.items()}

    def problem(self) -> Problem:
        old = self._problem
        by_mass = old.beam.gravity != 1
        weight = {
            "density": u.DENSITY if by_mass else u.WEIGHT_DENSITY,
            "gravity": u.FORCE / u.MASS if by_mass else u.NUMBER,
        }
        return replace(
            old,
            units=self._units,
            own_units=old.units,
            beam=self._record(old.beam, weight),
            points={name: self._value(at, u.LENGTH) for name, at in old.points.items()},
            given=self._of_symbols(old.given),
            related=self._of_symbols(old.related),
            assume=tuple(map(self._assumption, old.assume)),
            find=tuple(map(self._record, old.find)),
            limits=tuple(map(self._limit, old.limits)),
            answers=tuple(map(self._record, old.answers)),
            redundants=tuple(map(self._record, old.redundants)),
            fasteners=old.fasteners and self._record(old.fasteners),
            typed_units=self._typed_units(),
        )

    def _typed_units(self) -> dict[tuple[Dimension, Expr], Unit]:
        """The question and its figure keep the file's units, in the distances between its points too."""
        old = self._problem
        gaps = {(u.LENGTH, abs(a - b)): old.units.length for a, b in combinations(_positions(old), 2)}
        typed = {key: unit for key, unit in gaps.items() if isinstance(key[1], Rational)} | dict(old.typed_units)
        return {(dimension, self._value(value, dimension)): unit for (dimension, value), unit in typed.items()}

    def _limit(self, limit: Limit) -> Limit:
        return self._record(limit, {"bound": dimension_expected(self._problem, limit.quantity) or u.NUMBER})

    def _assumption(self, assumption: Assumption) -> Assumption:
        """It holds whatever both sides are multiplied by, so any of its symbols may choose that."""
        names = sorted(symbols_in(assumption.lesser, assumption.greater), key=str)
        dimension = self._problem.dimensions[names[0]] if names else u.NUMBER
        return self._record(assumption, {"lesser": dimension, "greater": dimension})

    def _record(self, record: Record, dimensions: Mapping[str, Dimension] | None = None) -> Record:
        """A field that holds a value must have its dimension here or in DIMENSIONS."""
        known = DIMENSIONS | dict(dimensions or {}) | ({"value": record.dimension} if isinstance(record, Load) else {})
        assert is_dataclass(record) and not isinstance(record, type)
        names = [part.name for part in fields(record) if part.name != "symbol"]
        new = replace(record, **{name: self._part(getattr(record, name), name, known) for name in names})
        if isinstance(new, Segment) and new.section:
            new = replace(new, inertia=new.section.inertia)
        return cast(Record, new)

    def _part(self, part: object, name: str, known: Mapping[str, Dimension]) -> Any:
        if isinstance(part, Expr):
            return self._value(part, known[name])
        if isinstance(part, Place | Unit):
            return part
        if isinstance(part, tuple):
            return tuple(self._part(item, name, known) for item in part)
        if isinstance(part, Mapping):
            return {key: self._part(item, name, known) for key, item in part.items()}
        return self._record(part) if is_dataclass(part) else part
