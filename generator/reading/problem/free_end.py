"""Where the `free end` of a beam is."""

from collections.abc import Sequence

from sympy import Expr, S

from ...mechanics.ordering import Order
from ..expressions.evaluation import Incalculable
from ..values.symbol_detection import LEFT, RIGHT


def free_end(supports: Sequence[Expr], length: Expr) -> str:
    """LEFT or RIGHT, from positions that have the given values put in."""
    ends = {LEFT: S.Zero, RIGHT: length}
    free = [name for name, end in ends.items() if all(Order().sign(at - end) != 0 for at in supports)]
    if len(free) != 1:
        cause = "could be either end" if free else "is nowhere, as both ends have a support"
        raise Incalculable(f"{cause}; write `left` or `right`")
    return free[0]
