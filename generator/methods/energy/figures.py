"""Small figures of the real load and of the unit loads, with the reactions that the working uses."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sympy import Expr, S

from ...loads.concentrated import Couple
from ...model.quantities import Side
from ...model.units import FORCE, MOMENT
from ...steps.notation import Amount, Value
from ...steps.pictures import BeamPicture, Figure, Force, Label, Turn
from ...working import beam_figures
from ...working.structure import Reaction, Structure
from ..statics.redundants import released_supports
from .formulas import share_of
from .loadings import HingeMoment, LoadCase, moves
from .regions import is_long

# A couple beside a hinge is drawn this share of the length away from it.
CLEAR_OF_HINGE = 0.045
# And so is each of a pair, whose arcs must not cross.
PAIR_APART = 0.07


def action(x: float, is_couple: bool, sign: int, label: Label, reaction: bool = False) -> Force | Turn:
    """`sign` is 1 for upward or anticlockwise."""
    return Turn(x, sign < 0, label, reaction) if is_couple else Force(x, sign > 0, label, reaction)


def small_sketch(
    work: Structure,
    kept: Collection[Reaction],
    actions: Sequence[Force | Turn],
    loaded: bool = False,
    hinges: Sequence[Expr] = (),
) -> BeamPicture:
    """The beam on the supports that are kept. A support gives way to the arrow of its force."""
    supports = released_supports(work, [reaction for reaction in work.reactions if reaction not in kept])
    sketch = beam_figures.sketch(work, work.loads if loaded else (), supports)
    drawn = {(action.x, isinstance(action, Force)) for action in actions if action.reaction}
    props = (prop for prop in sketch.props if (prop.x, prop.kind != "guided") not in drawn)
    return replace(
        sketch,
        props=tuple(replace(prop, settlement=None) for prop in props),
        forces=(*sketch.forces, *(action for action in actions if isinstance(action, Force))),
        turns=(*sketch.turns, *(action for action in actions if isinstance(action, Turn))),
        hinges=(*sketch.hinges, *map(work.share, hinges)),
        small=True,
    )


def real_figure(work: Structure, real: LoadCase, shown: Collection[Reaction], name: str = "real-load") -> Figure:
    """Each reaction is drawn in the direction in which it acts, unless it goes by its name."""

    def picture() -> BeamPicture:
        actions = []
        for reaction, size in real.reactions.items():
            if reaction in shown:
                long = is_long(size)
                sign = 1 if long else work.symbols.typical_sign(size) or 1
                label = real.names[reaction] if long else Amount(sign * size, MOMENT if reaction.is_moment else FORCE)
                actions.append(action(work.share(reaction.at), reaction.is_moment, sign, label, reaction=True))
        return small_sketch(work, real.at_supports, actions, loaded=True, hinges=real.hinges)

    return Figure(name, picture)


def unit_figure(
    work: Structure, kept: Collection[Reaction], unit: LoadCase, shown: Collection[Reaction], side: Side | None = None
) -> Figure:
    """With every reaction, but for those of a cantilever that are not `shown`, and those of a row of spans."""

    def picture() -> BeamPicture:
        beside = {None: 0, "left": -CLEAR_OF_HINGE, "right": CLEAR_OF_HINGE}[side]
        actions = [
            action(work.share(load.start) + beside, isinstance(load, Couple), -int(load.size), Value(S.One))
            for load in unit.loads
            if not isinstance(load, HingeMoment)
        ]
        for at in unit.kinks:
            actions += [action(work.share(at) - sign * PAIR_APART, True, sign, Value(S.One)) for sign in (1, -1)]
        spans = len(kept) == len(unit.partings) + 2 and unit.partings and not any(r.is_moment for r in kept)
        for reaction, size in unit.at_supports.items():
            wanted = reaction in shown or len({other.at for other in unit.reactions}) > 1
            if size != 0 and (moves(reaction) if spans else wanted):
                sign = work.symbols.typical_sign(size) or 1
                actions.append(action(work.share(reaction.at), reaction.is_moment, sign, share_of(sign * size), True))
        return small_sketch(work, kept, actions, hinges=unit.hinges)

    return Figure("unit-load", picture)
