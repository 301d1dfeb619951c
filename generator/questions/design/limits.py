"""Whether each limit is met."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext

from sympy import Abs, Expr, Rational

from ...model.errors import Fault, refusal
from ...model.problem import Limit
from ...model.quantities import CROSSINGS, Form, Quantity
from ...steps.notation import Amount, Call, Line
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer, LimitVerdict
from .allowances import allowance
from .steps import LimitsStep, LimitStep

# A limit reached by a numerical root is met, though the root is rounded.
TOLERANCE = Rational(1, 10**9)


def largest_side(work: Structure, answer: Answer) -> Answer:
    """At a jump, the side that a limit must hold for."""
    if answer.value is not None or len(answer.parts) != 2:
        return answer
    left, right = (part.formula for part in answer.parts)
    assert left is not None and right is not None
    excess = work.symbols.resolved(right**2 - left**2).xreplace({work.stiffness: work.curvature.rigidity})
    return answer.parts[work.symbols.typical_sign(excess) > 0]


def magnitude(work: Structure, value: Expr) -> Expr:
    sign = None if value.is_infinite else work.symbols.sign(value)
    return Abs(value) if sign is None else work.tidy(sign * value)


def check_limitable(limit: Limit) -> None:
    if limit.quantity.form in (Form.REACTIONS, Form.EQUATION, Form.DIAGRAM, *CROSSINGS):
        message = f"`{limit.quantity.text}` is not one value; put the limit on a `max ...` or a value at a point"
        raise refusal(limit.quantity.place, message)


def _is_designed(work: Structure) -> bool:
    """Whether a limit is just reached. A section from a catalogue has some strength to spare, which is shown."""
    return work.problem.solve_for is not None and not work.problem.lightest


def judge(work: Working, ask_all: Callable[[Sequence[Quantity]], list[Answer]]) -> tuple[LimitVerdict, ...]:
    limits, designed = work.problem.limits, _is_designed(work)
    with work.log.aside() if designed else nullcontext():
        answers = ask_all([limit.quantity for limit in limits])
    if limits:
        work.record(LimitsStep(designed=designed))
    return tuple(
        _verdict(work, limit, largest_side(work, answer)) for limit, answer in zip(limits, answers, strict=True)
    )


def _verdict(work: Working, limit: Limit, answer: Answer) -> LimitVerdict:
    bound, met, lines = work.symbols.resolved(limit.bound), None, []
    if answer.value is not None:
        size = magnitude(work, answer.value)
        sign = (
            -1 if size.is_infinite else work.symbols.sign(work.tidy((bound * (1 + TOLERANCE) or TOLERANCE**2) - size))
        )
        met = None if sign is None else sign >= 0
        name = Call("abs", answer.lines[0].sides[0])
        last = answer.lines[0].sides[-1]
        unit = last.unit if isinstance(last, Amount) else answer.unit
        reached, allowed = (Amount(value, answer.dimension, unit, final=True) for value in (size, bound))
        lines = [Line((name, reached, allowed), relation=">" if met is False else "<=")]
        if found := allowance(work, limit, answer.dimension, unit, final=True):
            lines.insert(0, found)
    if met is None:
        message = (
            f"whether `{limit.quantity.text}` meets its limit depends on the symbols; put their values under `given`"
        )
        work.log.warnings.append(Fault(limit.quantity.place, message))
    work.record(LimitStep(quantity=limit.quantity, met=met, lines=lines, designed=_is_designed(work)))
    return LimitVerdict(
        limit, answer, bound, met, Line(lines[-1].sides[1:], relation=lines[-1].relation) if lines else None
    )
