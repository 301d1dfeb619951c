"""The reactions that stay as unknowns in the bending moment, on a whole beam or on half of a symmetric one."""

from collections.abc import Sequence

from sympy import Expr

from ..steps.notation import Name
from . import statics
from .equations import Equation
from .statics import VERTICAL, Balance
from .working import Working

Mirror = dict[Name, tuple[int, Name]]


def is_level_at_middle(work: Working) -> bool:
    """By symmetry. A hinge or a clamp at the middle leaves no zero slope to use."""
    blocked = [hinge.at for hinge in work.beam.hinges] + [r.at for r in work.reactions if r.is_moment]
    return work.length / 2 not in blocked and work.symmetric


def keep_unknown(
    work: Working, root: Expr, hinges: Sequence[Expr], mirror: Mirror | None = None
) -> tuple[list[Name], list[Equation]]:
    """Record which reactions stay as unknowns, and what statics says of them. `mirror` is for a symmetric beam.

    M is written towards the `root`, so the reactions there stay out of it. Only a spring's own condition brings one in.
    """
    hidden = [r for r in work.reactions if r.at == root and r.elastic is None]
    kept = [r.name for r in work.reactions if r not in hidden and r.name not in (mirror or ())]
    balances = [Balance(at, "right" if work.order.compare(at, root) > 0 else "left") for at in hinges]
    if mirror is None and not any(reaction.is_moment for reaction in hidden):
        balances.append(Balance(root))
    if all(reaction.is_moment for reaction in hidden):
        balances.append(VERTICAL)
    statics.show_free_body(work, indeterminate=bool(work.degree))
    facts = {"reactions": len(work.reactions), "hinges": len(work.beam.hinges), "degree": work.degree, "kept": kept}
    if mirror is None:
        work.record("indeterminate", ties=len(balances), **facts)
    else:
        work.record("symmetry", lines=statics.mirror_lines(mirror), **facts)
    return kept, [statics.write_balance(work, balance, mirror) for balance in balances]
