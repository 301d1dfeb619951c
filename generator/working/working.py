"""The state of one solution in progress: the beam as the methods see it, what is known so far, and the steps."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sympy import Expr, Mul, S, Symbol

from ..mechanics.algebra import Algebra
from ..mechanics.curves import KeyPoints
from ..mechanics.numeric import evaluate
from ..mechanics.ordering import order_of
from ..mechanics.sampling import Sampler
from ..mechanics.symmetry import is_symmetric
from ..model.beam import (
    EI,
    Beam,
    Couple,
    DistributedLoad,
    Load,
    PointLoad,
    Segment,
    Support,
    X,
    key_positions,
    positions_of,
    symbol,
)
from ..model.errors import Fault
from ..model.problem import Problem
from ..model.quantities import Field, Form, Quantity, Side
from ..model.units import FORCE, MOMENT, RIGIDITY, Dimension
from ..sections.shapes import properties
from ..steps.notation import Name
from ..steps.step import RecordedStep
from .lettering import letter_points, unused


@dataclass(frozen=True)
class Reaction:
    """An upward force, or an anticlockwise moment."""

    name: Name
    support: Support
    is_moment: bool

    @property
    def at(self) -> Expr:
        return self.support.at

    @property
    def elastic(self) -> Expr | None:
        """The stiffness of the spring that gives it, if one does."""
        return self.support.rotational_stiffness if self.is_moment else self.support.stiffness


class Working:
    """Slope and deflection are carried multiplied by the reference stiffness, in the sheet's own sign.

    `stiffness` is how the sheet writes that stiffness (EI, or EI_0 on a stepped beam), and `rigidity` is its value.
    `sense` is 1 where deflection is positive upward, else -1.
    `values` are put in at the end: the `given` ones, and the rigidity for the stiffness.
    `known` holds the unknowns found so far. `trials` are other loadings of the beam whose steps the sheet includes.
    """

    def __init__(self, problem: Problem, constants: int = 0, letters: dict[Expr, str] | None = None) -> None:
        self.problem, self.beam = problem, problem.beam
        self.length = self.beam.length
        self.sense = 1 if problem.style.deflection_positive == "up" else -1
        self.order = order_of(problem)
        self.sampler = Sampler(problem, self.order)
        self.points = self.order.sorted(key_positions(self.beam))
        self.algebra = Algebra(
            _geometry(self.beam), self.sampler.typical | {X: evaluate(self.length / 97, self.sampler.typical)}
        )
        self.tidy = self.algebra.tidy
        self.frame = KeyPoints(self.points, self.order, self.algebra)
        rank = {at: index for index, at in enumerate(self.points)}
        self.loads = sorted([*self._own_weights(), *self.beam.loads], key=lambda load: rank[positions_of(load)[0]])
        self.stiffness, self.rigidity = self._reference_stiffness()
        self.values: dict[Symbol, Expr] = dict(problem.given)
        self.resolve_stiffness()
        self.questions = [*problem.find, *(limit.quantity for limit in problem.limits)]
        self.letters = letters or letter_points(problem, [*self.points, *self._asked_points()], constants)
        self.reactions = [
            Reaction(unused(problem, Name(letter, self.letters[support.at])), support, letter == "M")
            for support in self.beam.supports
            for letter, given in (("R", support.gives_force), ("M", support.gives_moment))
            if given
        ]
        self.dimensions: dict[Name, Dimension] = {r.name: MOMENT if r.is_moment else FORCE for r in self.reactions}
        self.known: dict[Name, Expr] = {}
        self.steps: list[RecordedStep] = []
        self.warnings: list[Fault] = []
        self.shown: set[object] = set()
        self.trials: list[Working] = []

    def record(self, kind: str, **facts: Any) -> None:
        self.steps.append(RecordedStep(kind, facts))

    @contextmanager
    def aside(self) -> Iterator[list[RecordedStep]]:
        """Collect steps that the sheet may turn out not to need."""
        steps, shown = self.steps, self.shown
        self.steps, self.shown = [], set(shown)
        try:
            yield self.steps
        finally:
            self.steps, self.shown = steps, shown

    def first_time(self, topic: object) -> bool:
        """True once for each topic, so that a sheet explains nothing twice."""
        new = topic not in self.shown
        self.shown.add(topic)
        return new

    @property
    def degree(self) -> int:
        """Of static indeterminacy."""
        return len(self.reactions) - 2 - len(self.beam.hinges)

    @cached_property
    def symmetric(self) -> bool:
        return is_symmetric(self.beam, self.loads, self.frame)

    @cached_property
    def stepped(self) -> bool:
        return any(segment.rigidity != self.rigidity for segment in self.beam.segments)

    def segment_at(self, start: Expr) -> Segment:
        """The segment just right of a point, or the last."""
        segments = self.beam.segments
        return next((segment for segment in segments if self.order.compare(start, segment.end) < 0), segments[-1])

    def flexibility(self, start: Expr) -> Expr:
        """The reference stiffness over the stiffness just right of a point."""
        return self.tidy(self.rigidity / self.segment_at(start).rigidity)

    def resolved(self, formula: Expr) -> Expr:
        """With `values` put in."""
        filled = formula.xreplace(self.values)
        return formula if filled is formula else self.tidy(filled)

    def resolve_stiffness(self) -> None:
        """The stiffness stays a symbol for as long as `solve_for` has yet to fix it."""
        rigidity = self.rigidity.xreplace({key: value for key, value in self.values.items() if key != self.stiffness})
        if self.stiffness != self.rigidity and self.problem.solve_for not in rigidity.free_symbols:
            self.values[self.stiffness] = rigidity

    def typical_sign(self, expr: Expr) -> int:
        """For arranging a line or a figure. It proves nothing."""
        value = evaluate(expr, self.sampler.typical)
        return (value > 0) - (value < 0)

    def sign(self, expr: Expr) -> int | None:
        """The sign for every size that the symbols may have, or None if it varies."""
        value = self.resolved(expr)
        if value.is_Rational or not value.free_symbols:
            return self.typical_sign(value)
        if value.is_positive or value.is_negative:
            return 1 if value.is_positive else -1
        if self.stiffness in value.free_symbols and self.stiffness not in self.problem.dimensions:
            value = value.xreplace({self.stiffness: self.rigidity})
        signs = (evaluate(value, sample) > 0 for sample in self.sampler.thorough(60))
        first = next(signs, None)
        return None if first is None or (not first) in signs else 1 if first else -1

    def share(self, at: Expr) -> float:
        """How far along the beam a point is drawn, from 0 to 1."""
        if at.is_Rational and self.length.is_Rational:
            return float(at.p * self.length.q / (at.q * self.length.p))
        return float(evaluate(at, self.sampler.typical) / evaluate(self.length, self.sampler.typical))

    def side_shown(self, field: Field, at: Expr, side: Side) -> Side | None:
        """The side, if something at the point can make the field jump."""
        kind = {Field.SHEAR: PointLoad, Field.MOMENT: Couple}.get(field)
        causes = [hinge.at for hinge in self.beam.hinges] if field == Field.SLOPE else []
        if kind:
            causes += [positions_of(load)[0] for load in self.loads if isinstance(load, kind)]
            causes += [reaction.at for reaction in self.reactions if reaction.is_moment == (field == Field.MOMENT)]
        return side if at in causes and at not in (S.Zero, self.length) else None

    def reaction_at(self, at: Expr, is_moment: bool) -> Reaction | None:
        return next((r for r in self.reactions if (r.at, r.is_moment) == (at, is_moment)), None)

    def is_asked(self, reaction: Reaction) -> bool:
        form = Form.REACTION_MOMENT if reaction.is_moment else Form.REACTION
        wanted = (Quantity("", Form.REACTIONS), Quantity("", form, at=reaction.at))
        return any(quantity in wanted for quantity in self.problem.find)

    def _own_weights(self) -> list[Load]:
        if self.beam.density is None:
            return []
        loads: list[Load] = []
        for segment in self.beam.segments:
            assert segment.section is not None
            weight = self.tidy(self.beam.density * self.beam.gravity * properties(segment.section).area)
            start = segment.start
            if loads and isinstance(loads[-1], DistributedLoad) and loads[-1].first == weight:
                start = positions_of(loads.pop())[0]
            loads.append(DistributedLoad(start, segment.end, weight, weight))
        return loads

    def _reference_stiffness(self) -> tuple[Expr, Expr]:
        rigidities = list(dict.fromkeys(segment.rigidity for segment in self.beam.segments))
        named = rigidities[0].as_coeff_Mul()[1]
        factors = Mul.make_args(named)
        if all(factor.is_Symbol for factor in factors):
            initials = "".join(
                sorted(factor.name[:2] if factor.name[:2] == "EI" else factor.name[0] for factor in factors)
            )
            if initials == "EI":
                return named, named
        least = min(rigidities, key=lambda rigidity: evaluate(rigidity, self.sampler.typical))
        names: Sequence[Symbol] = [EI] * (len(rigidities) == 1) + [symbol(f"EI_{n}") for n in ("0", "r", "ref")]
        taken = {known.name.replace("_", "") for known in self.problem.dimensions if known.name[:2] == "EI"}
        used = least.free_symbols | self.problem.given.keys()
        free = (name for name in names if name not in used and (name == EI or name.name.replace("_", "") not in taken))
        return next(free), least

    def _asked_points(self) -> list[Expr]:
        asked = [at for quantity in self.questions for at in quantity.positions]
        peaks = [quantity.field for quantity in self.questions if quantity.form in (Form.MAX, Form.MAX_POSITION)]
        if any(field not in (Field.SHEAR, Field.SLOPE) for field in peaks) and self.symmetric:
            asked.append(self.length / 2)
        return sorted(set(asked), key=self.share)

    @cached_property
    def symbol_dimensions(self) -> dict[Symbol, Dimension]:
        stand_in = {self.stiffness: RIGIDITY} if self.stiffness.is_Symbol else {}
        return stand_in | dict(self.problem.dimensions)


def _geometry(beam: Beam) -> set[Symbol]:
    sizes = [size for segment in beam.segments if segment.section for size in segment.section.sizes.values()]
    return {X, *(symbol for at in (*key_positions(beam), *sizes, S.Zero) for symbol in at.free_symbols)}
