"""The point towards which the diagram by parts is drawn, and the reactions that this leaves in it."""

from collections.abc import Sequence

from sympy import Expr

from ..steps.notation import Name
from . import statics
from .area_parts import all_terms
from .equations import Equation
from .statics import VERTICAL, Balance
from .working import Working
from .writing import with_known

Mirror = dict[Name, tuple[int, Name]]


def root_of(work: Working) -> Expr:
    """A wall or a support hides unknowns. With none to hide, it is the point that leaves least to draw."""
    supports = [support.at for support in work.beam.supports]
    if walls := [support.at for support in work.beam.supports if support.gives_force and support.gives_moment]:
        return walls[-1]
    if work.degree:
        return supports[len(supports) // 2 if len(supports) <= 3 else -1]
    starts = [term.at for term in with_known(work, (term for term, _ in all_terms(work)))]
    # The parts about an inner point are more like the true diagram.
    return max(reversed(work.points), key=lambda at: (starts.count(at), at not in (0, work.length), at in supports))


def keep_unknown(
    work: Working, root: Expr, hinges: Sequence[Expr], mirror: Mirror | None
) -> tuple[list[Name], list[Equation]]:
    """Record which reactions stay as unknowns, and what statics says of them. `mirror` is for a symmetric beam."""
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
