"""The beam as the methods see it: its key points and their letters, its loads in order, and its reactions."""

from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, Rational, S, Symbol

from ..loads.distributed import DistributedLoad
from ..loads.load import Load
from ..mechanics.curves import KeyPoints
from ..mechanics.numeric import evaluate
from ..mechanics.ordering import order_of
from ..mechanics.symmetry import is_symmetric
from ..mechanics.terms import Term
from ..model.beam import Support, key_positions
from ..model.problem import Problem
from ..model.quantities import Field, Form, Quantity, Side
from ..model.units import INERTIA, RIGIDITY, STRESS, Dimension
from ..steps.notation import Amount, Name, line
from ..steps.pictures import Label
from .curvature import Curvature
from .lettering import letter_points, unused
from .symbols import Symbols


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

    @property
    def settlement(self) -> Expr:
        return S.Zero if self.is_moment else self.support.settlement

    @property
    def field(self) -> Field:
        """The one that it restrains."""
        return Field.SLOPE if self.is_moment else Field.DEFLECTION

    @property
    def moment_term(self) -> Term:
        """Its share of the bending moment to its right."""
        return Term(S.NegativeOne if self.is_moment else S.One, self.at, int(not self.is_moment), unknown=self.name)


class Structure:
    """What does not change as a solution goes on. `sense` is 1 where deflection is positive upward, else -1."""

    def __init__(
        self, problem: Problem, constants: int = 0, letters: dict[Expr, str] | None = None, middle: bool = False
    ) -> None:
        self.problem, self.beam, self.length = problem, problem.beam, problem.beam.length
        self.sense = 1 if problem.style.deflection_positive == "up" else -1
        self.order = order_of(problem)
        self.symbols = Symbols(problem, self.order)
        self.algebra, self.tidy = self.symbols.algebra, self.symbols.algebra.tidy
        self.points = self.order.sorted(
            [*key_positions(self.beam), *(item.positions[0] for item in problem.redundants)]
        )
        self.rank = {at: index for index, at in enumerate(self.points)}
        self.frame = KeyPoints(self.points, self.order, self.algebra)
        self.loads = sorted([*self._own_weights(), *self.beam.loads], key=lambda load: self.rank[load.start])
        self.distributed_loads = [load for load in self.loads if isinstance(load, DistributedLoad)]
        self.curvature = Curvature(problem, self.order, self.symbols)
        self.stiffness = self.curvature.stiffness
        self.questions = [*problem.find, *(limit.quantity for limit in problem.limits)]
        self.letters = letters or letter_points(problem, self._points_to_letter(middle), constants)
        self._constants = constants
        self.reactions = [
            Reaction(unused(problem, Name(letter, self.letters[support.at])), support, letter == "M")
            for support in self.beam.supports
            for letter, given in (("R", support.gives_force), ("M", support.gives_moment))
            if given
        ]

    @property
    def degree(self) -> int:
        """The degree of static indeterminacy: how many redundant reactions there are."""
        return len(self.reactions) - 2 - len(self.beam.hinges)

    @cached_property
    def symmetric(self) -> bool:
        return is_symmetric(self.beam, [term for load in self.loads for term in load.terms(self.algebra)], self.frame)

    def add_letter(self, at: Expr) -> None:
        if at not in self.letters:
            self.letters[at] = letter_points(self.problem, [*self.letters, at], self._constants)[at]

    def share(self, at: Expr) -> float:
        """How far along the beam a point is drawn, from 0 to 1."""
        if isinstance(at, Rational) and isinstance(self.length, Rational):
            return float(at.p * self.length.q / (at.q * self.length.p))
        return float(evaluate(at, self.symbols.typical) / evaluate(self.length, self.symbols.typical))

    def applied(self, field: Field, at: Expr) -> list[Expr]:
        """The downward forces that make the shear jump at a point, or the clockwise couples for the moment."""
        return [load.size for load in self.loads if load.jumps == field and load.start == at]

    def side_shown(self, field: Field, at: Expr, side: Side) -> Side | None:
        """The side, if something at the point can make the field jump."""
        hinged = field == Field.SLOPE and any(hinge.at == at for hinge in self.beam.hinges)
        held = field in (Field.SHEAR, Field.MOMENT) and self.reaction_at(at, field == Field.MOMENT)
        return side if (hinged or held or self.applied(field, at)) and at not in (S.Zero, self.length) else None

    def reaction_at(self, at: Expr, is_moment: bool) -> Reaction | None:
        return next((r for r in self.reactions if (r.at, r.is_moment) == (at, is_moment)), None)

    def question_for(self, reaction: Reaction) -> Quantity | None:
        form = Form.REACTION_MOMENT if reaction.is_moment else Form.REACTION
        wanted = (Quantity("", form, at=reaction.at), Quantity("", Form.REACTIONS))
        return next((quantity for sought in wanted for quantity in self.problem.find if quantity == sought), None)

    def is_asked(self, reaction: Reaction) -> bool:
        return self.question_for(reaction) is not None

    def as_typed(self, value: Expr, dimension: Dimension, final: bool = False) -> Amount:
        """In the unit in which the file wrote it."""
        typed = self.problem.typed_units
        unit = typed.get((dimension, value)) or typed.get((dimension, -value))
        if not unit and dimension in (INERTIA, RIGIDITY) and value.is_number:
            # A segment's `2I` goes with the I that was typed.
            unit = next((other for (kind, _), other in typed.items() if kind == dimension), None)
        usual = self.problem.units.for_stress if dimension == STRESS else None
        return Amount(value, dimension, unit or usual, final)

    def label(self, value: Expr, dimension: Dimension, name: Name | None = None) -> Label:
        """For a figure: a value as the file gave it, with its number if it is a symbol that has one."""
        if isinstance(value, Symbol) and value in self.problem.given:
            return line(value, self.as_typed(self.problem.given[value], dimension))
        amount = self.as_typed(value, dimension, final=bool(value.is_number and not value.is_Rational))
        return line(name, amount) if name and not value.is_Symbol else amount

    def _own_weights(self) -> list[Load]:
        loads: list[DistributedLoad] = []
        for segment in self.beam.segments:
            weight = segment.section.listed_weight if self.beam.listed_weight and segment.section else None
            if self.beam.density is not None and segment.section is not None:
                weight = self.tidy(self.beam.density * self.beam.gravity * segment.section.area)
            if weight is not None:
                start = loads.pop().start if loads and loads[-1].first == weight else segment.start
                loads.append(DistributedLoad(start, segment.end, weight, weight))
        return [*loads]

    def _points_to_letter(self, middle: bool) -> list[Expr]:
        asked = [at for quantity in self.questions for at in quantity.positions]
        peaks = [quantity.action.field for quantity in self.questions if quantity.form in (Form.MAX, Form.MAX_POSITION)]
        if (middle or any(field not in (Field.SHEAR, Field.SLOPE) for field in peaks)) and self.symmetric:
            asked.append(self.length / 2)
        return sorted(dict.fromkeys([*self.points, *asked]), key=self.share) if asked else self.points
