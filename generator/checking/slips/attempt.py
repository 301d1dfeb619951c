"""A student's working as data: the lines of statics and of Macaulay's method, which a slip can edit one at a time."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr, S

from ...loads.concentrated import ConcentratedLoad, Couple
from ...loads.distributed import DistributedLoad
from ...loads.load import Load, Resultant
from ...mechanics.terms import Term, differentiated, integrated
from ...model.beam import X
from ...model.problem import Limit
from ...model.quantities import Field, Quantity
from ...steps.notation import Name
from ...working.lettering import constant
from ...working.structure import Structure

if TYPE_CHECKING:
    from .quick_solver import Numbers, SolvedAttempt


class Restraint(NamedTuple):
    """One reaction: an upward force or an anticlockwise moment, perhaps from a spring."""

    name: Name
    at: Expr
    is_moment: bool
    elastic: Expr | None = None
    settlement: Expr = S.Zero


class SectionData(NamedTuple):
    """What holds from `start` to the next change. `fibre` is the y of My/I."""

    start: Expr
    rigidity: Expr
    inertia: Expr | None
    fibre: Expr | None


@dataclass(frozen=True)
class BeamData:
    """The beam as the student took it. Slope and deflection are carried times the `reference` rigidity."""

    loads: tuple[Load, ...]
    restraints: tuple[Restraint, ...]
    hinges: tuple[Expr, ...]
    sections: tuple[SectionData, ...]
    reference: Expr


class BalanceTerm(NamedTuple):
    """A downward force at a signed `arm` to the right of the pivot, or with no arm a clockwise couple."""

    size: Expr
    arm: Expr | None
    unknown: Name | None = None
    resultant: Resultant | None = None


class Cut(NamedTuple):
    """A bending moment found from one free body, as `sign` times the moments of its `actions`."""

    question: Quantity
    actions: tuple[BalanceTerm, ...]
    true_actions: tuple[BalanceTerm, ...]
    sign: int


class LineTerm(NamedTuple):
    """A term that counts to the right of `start`. A `closing` one cancels a load that has stopped."""

    term: Term
    start: Expr
    load: Load | None = None
    closing: bool = False

    def changed(self, term: Term) -> "LineTerm":
        return self._replace(term=term)


class AssumedCondition(NamedTuple):
    """A field is zero at a point, or as far from zero as a `restraint` gives. Terms of `without` loads are skipped."""

    field: Field
    at: Expr
    restraint: Restraint | None = None
    without: tuple[Load, ...] = ()


Terms = tuple[LineTerm, ...]
Revision = Callable[["SolvedAttempt"], Mapping[Name, float]]
Shortcut = Callable[["SolvedAttempt", Quantity], float | None]


@dataclass(frozen=True, eq=False)
class Attempt:
    """Deflection is upward. If it is `mirrored`, the x of its `lines` runs from the right end.

    `statics` is the moment that is zero at hinges. `known` gives some unknowns outright. A `revision` takes some at
    other values once they are found, and the rest are found again. `shortcut` answers a question in its own way, or
    gives None. `resize` alters a design's result.
    """

    beam: BeamData
    pivot: Expr
    mirrored: bool
    forces: tuple[BalanceTerm, ...]
    moments: tuple[BalanceTerm, ...]
    statics: Terms
    lines: Mapping[Field, Terms]
    constants: tuple[Name, ...]
    conditions: tuple[AssumedCondition, ...]
    limits: tuple[Limit, ...]
    known: Callable[["Numbers"], Mapping[Name, float]] | None = None
    revision: Revision | None = None
    shortcut: Shortcut | None = None
    cut: Cut | None = None
    resize: Callable[[float], float] | None = None

    def with_line(self, field: Field, terms: Iterable[LineTerm]) -> "Attempt":
        """With nothing carried on to the later lines."""
        return replace(self, lines={**self.lines, field: tuple(terms)})


def true_beam(structure: Structure) -> BeamData:
    restraints = (Restraint(r.name, r.at, r.is_moment, r.elastic, r.settlement) for r in structure.reactions)
    segments = structure.beam.segments
    sections = (SectionData(s.start, s.rigidity, s.inertia, s.section.below if s.section else None) for s in segments)
    hinges = tuple(hinge.at for hinge in structure.beam.hinges)
    return BeamData(tuple(structure.loads), tuple(restraints), hinges, tuple(sections), structure.curvature.rigidity)


class AttemptWriter:
    """Writes the working rightly, for any beam, or on from any line. `number` gives a formula's typical size."""

    def __init__(self, structure: Structure, number: Callable[[Expr], float]) -> None:
        self._structure, self._algebra, self._number = structure, structure.algebra, number
        self._first, self._second = (constant(structure.problem, index) for index in (0, 1))
        self._integrals: dict[Term, list[Term]] = {}
        self._derivatives: dict[Term, list[Term]] = {}
        self._resultants: dict[Load, list[Resultant]] = {}
        self._load_terms: dict[tuple[Load, bool], list[LineTerm]] = {}

    def attempt(self, beam: BeamData, pivot: Expr | None = None, mirrored: bool = False) -> Attempt:
        length = self._structure.length
        pivot = beam.restraints[0].at if pivot is None else pivot
        moments = self.actions(beam.loads, beam.restraints, pivot)
        terms = []
        for name, at, is_moment, *_ in beam.restraints:
            sign, start = S.NegativeOne if is_moment and not mirrored else S.One, length - at if mirrored else at
            terms.append(LineTerm(Term(sign, start, int(not is_moment), unknown=name), start))
        terms += [entry for load in beam.loads for entry in self._terms_of(load, mirrored)]
        moment = tuple(sorted((e for e in terms if e.start != length), key=lambda entry: self._number(entry.start)))
        conditions = (
            AssumedCondition(Field.SLOPE if r.is_moment else Field.DEFLECTION, r.at, r) for r in beam.restraints
        )
        jumps = (Name("jump", self._structure.letters.get(at, str(n))) for n, at in enumerate(beam.hinges))
        attempt = Attempt(
            beam=beam,
            pivot=pivot,
            mirrored=mirrored,
            forces=tuple(action for action in moments if action.arm is not None),
            moments=moments,
            statics=moment,
            lines={},
            constants=(self._first, self._second, *jumps),
            conditions=tuple(conditions),
            limits=self._structure.problem.limits,
        )
        return self.from_moment(attempt, moment, shear_too=True)

    def actions(self, loads: Iterable[Load], restraints: Iterable[Restraint], pivot: Expr) -> tuple[BalanceTerm, ...]:
        held = (BalanceTerm(S.NegativeOne, None if r.is_moment else r.at - pivot, r.name) for r in restraints)
        parts = (part for load in loads for part in self.resultants(load))
        return (*held, *(BalanceTerm(r.value, None if r.is_couple else r.at - pivot, None, r) for r in parts))

    def resultants(self, load: Load) -> list[Resultant]:
        """A trapezium is a rectangle and a triangle, as most students split it."""
        if load not in self._resultants:
            parts: list[Load] = [load]
            if isinstance(load, DistributedLoad) and load.kind == "linear":
                low = min(load.first, load.last, key=lambda size: abs(self._number(size)))
                parts = [
                    replace(load, first=low, last=low),
                    replace(load, first=load.first - low, last=load.last - low),
                ]
            self._resultants[load] = [r._replace(load=load) for part in parts for r in part.resultants(self._algebra)]
        return self._resultants[load]

    def from_moment(self, attempt: Attempt, moment: Iterable[LineTerm], shear_too: bool = False) -> Attempt:
        attempt = attempt.with_line(Field.MOMENT, moment)
        terms = attempt.lines[Field.MOMENT]
        if shear_too:
            shear = (entry.changed(term) for entry in terms for term in self._derivative(entry.term))
            attempt = attempt.with_line(Field.SHEAR, shear)
        places = zip((attempt.constants[0], *attempt.constants[2:]), (S.Zero, *attempt.beam.hinges), strict=True)
        constants = (LineTerm(Term(S.One, at, 0, unknown=name), at) for name, at in places)
        return self.from_slope(attempt, (*self.integral(terms), *constants))

    def from_slope(self, attempt: Attempt, slope: Iterable[LineTerm]) -> Attempt:
        attempt = attempt.with_line(Field.SLOPE, slope)
        last = LineTerm(Term(S.One, S.Zero, 0, unknown=self._second), S.Zero)
        return attempt.with_line(Field.DEFLECTION, (*self.integral(attempt.lines[Field.SLOPE]), last))

    def integral(self, terms: Iterable[LineTerm]) -> Terms:
        result: list[LineTerm] = []
        for entry in terms:
            if entry.term not in self._integrals:
                self._integrals[entry.term] = integrated([entry.term], self._algebra)
            result += map(entry.changed, self._integrals[entry.term])
        return tuple(result)

    def _derivative(self, term: Term) -> list[Term]:
        if term not in self._derivatives:
            self._derivatives[term] = differentiated([term], self._algebra)
        return self._derivatives[term]

    def _terms_of(self, load: Load, mirrored: bool) -> list[LineTerm]:
        if (load, mirrored) not in self._load_terms:
            seen = mirror_image(load, self._structure.length) if mirrored else load
            self._load_terms[load, mirrored] = [
                LineTerm(term, term.at, load, term.at != seen.start) for term in seen.moment_terms(self._algebra)
            ]
        return self._load_terms[load, mirrored]


def mirror_image(load: Load, length: Expr) -> Load:
    """As seen from behind, on a stretch from 0 to `length`."""
    if isinstance(load, DistributedLoad):
        formula = None if load.formula is None else load.formula.xreplace({X: length - X})
        return DistributedLoad(length - load.end, length - load.start, load.last, load.first, formula, load.total)
    if isinstance(load, ConcentratedLoad):
        return replace(load.reversed() if isinstance(load, Couple) else load, at=length - load.at)
    return load


def times_load(load: Load, factor: Expr) -> Load:
    if isinstance(load, DistributedLoad):
        formula = None if load.formula is None else load.formula * factor
        return DistributedLoad(load.start, load.end, load.first * factor, load.last * factor, formula)
    return replace(load, value=load.value * factor) if isinstance(load, ConcentratedLoad) else load
