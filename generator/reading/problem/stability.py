"""Finding a part of the beam that can move without bending. Horizontal movement is not considered."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from ...model.beam import Hinge, Support
from ..faults import quoted
from .geometry import Geometry


def mechanism(supports: Sequence[Support], hinges: Sequence[Hinge], geometry: Geometry) -> str | None:
    """What can move and how to stop it, or None if the beam is stable."""
    mend = "add a support there, or remove a hinge" if hinges else "add a support, or make one `fixed`"
    movement = free_movement(supports, hinges, geometry)
    return movement and f"the beam is a mechanism: {movement}; {mend}"


def free_movement(supports: Sequence[Support], hinges: Sequence[Hinge], geometry: Geometry) -> str | None:
    order = geometry.order
    parts = list(pairwise([S.Zero, *(hinge.at for hinge in hinges), geometry.length]))
    held: list[list[Expr]] = []
    clamped: list[bool] = []
    for start, end in parts:
        on = [item for item in supports if order.within(item.at, start, end)]
        held.append([item.at for item in on if item.gives_force])
        clamped.append(any(item.gives_moment for item in on))

    # A part is firm once two things restrain it, and it then holds the hinges at its ends.
    loose, waiting = set(range(len(parts))), list(range(len(parts)))
    while waiting:
        index = waiting.pop()
        if index in loose and len(order.sorted(held[index])) + clamped[index] >= 2:
            loose.remove(index)
            for neighbour, hinge in zip((index - 1, index + 1), parts[index], strict=True):
                if neighbour in loose:
                    held[neighbour].append(hinge)
                    waiting.append(neighbour)
    if not loose:
        return None

    first = last = min(loose)
    while last + 1 in loose and not any(geometry.same(at, parts[last][1]) for at in held[last]):
        last += 1
    if first < last:
        motion = "can fold at its hinges" if last - first > 1 else "can fold at its hinge"
    elif held[first]:
        motion = f"can turn about {quoted(geometry.text(held[first][0]))}"
    else:
        motion = "can move up and down"
    if not hinges:
        return f"it {motion}"
    part = f"the part from {quoted(geometry.text(parts[first][0]))} to {quoted(geometry.text(parts[last][1]))}"
    return f"{part} {motion}"
