"""A length of beam whose slope and deflection are all measured from one point."""

from dataclasses import dataclass, field

from sympy import Expr, S

from ...mechanics.linear import LinearForm
from ...model.quantities import Field, Side
from ...steps.notation import Name, Node
from ...working.results import KINEMATIC
from ...working.working import Working
from ..boundary_conditions import Condition
from ..elimination import open_names, reduced
from .table import Summand, summand


@dataclass(frozen=True)
class Anchor:
    """The slope and the deflection at a point, times the stiffness: what they are called, and what they equal."""

    at: Expr
    names: dict[Field, Node]
    forms: dict[Field, LinearForm]


@dataclass(frozen=True, eq=False)
class Run:
    """`held` are all the conditions on it. `jumps` name the rise in slope across each hinge, from left to right."""

    start: Expr
    end: Expr
    anchor: Anchor
    held: list[Condition]
    jumps: dict[Expr, Name] = field(default_factory=dict)

    def unknowns(self, field: Field) -> list[Name]:
        """Those that a field depends on."""
        fields = KINEMATIC[: KINEMATIC.index(field) + 1]
        forms = [self.anchor.forms[each] for each in fields] + [c.target for c in self.held if c.field == Field.SLOPE]
        return [*(name for form in forms for name in form if name), *self.jumps.values()]

    def settled(self, work: Working, field: Field, at: Expr) -> Expr | None:
        """A value that the anchor or a condition gives, with no more work."""
        forms = [item.target for item in self.held if (item.field, item.at) == (field, at)]
        forms += [self.anchor.forms[field]] * (at == self.anchor.at)
        return next((reduced(work, form).get(None, S.Zero) for form in forms if not open_names(work, form)), None)

    def holds(self, at: Expr) -> bool:
        """Whether its conditions give both the slope and the deflection at a point."""
        return sum(condition.at == at for condition in self.held) == len(KINEMATIC)

    def straight(
        self, work: Working, field: Field, at: Expr, side: Side, anchor: Anchor | None = None
    ) -> list[Summand]:
        """What the field would be at a point if the beam did not bend between there and the anchor."""
        anchor, compare = anchor or self.anchor, work.order.compare
        way = compare(at, anchor.at)
        turns = [(anchor.at, anchor.names[Field.SLOPE], anchor.forms[Field.SLOPE], 1)]
        for hinge, name in list(self.jumps.items())[:: way or 1]:
            passed = compare(at, hinge) or (1 if side == "right" else -1) * (field == Field.SLOPE)
            if passed == compare(hinge, anchor.at):
                turns.append((hinge, name, {name: S.One}, way))
        if field == Field.SLOPE:
            return [summand(work, name, form).signed(sign) for _, name, form, sign in turns]
        shares = [
            summand(work, name, form, way * (at - pivot)).signed(sign * way) for pivot, name, form, sign in turns if way
        ]
        return [summand(work, anchor.names[field], anchor.forms[field]), *shares]

    def openness(self, work: Working, condition: Condition) -> int:
        """How many unknown slopes and deflections a condition holds."""
        forms = [share.form for share in self.straight(work, condition.field, condition.at, "left")]
        names = {name for form in (*forms, condition.target) for name in open_names(work, form)}
        return len(names - {reaction.name for reaction in work.reactions})
