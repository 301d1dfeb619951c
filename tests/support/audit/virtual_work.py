"""Rules for the unit-load method, whose regions may each have an x of their own."""

from fractions import Fraction

import pytest
from beamsheet.methods.energy.figures import PAIR_APART
from beamsheet.steps import notation as n
from beamsheet.steps import pictures as p
from support.audit.arithmetic import add, multiply
from support.audit.names import means
from support.audit.rules import rule
from support.audit.truth import SmallDeflection, couple, force

# The stiffness solver puts a couple at a hinge on its left side.
BEYOND = Fraction(1, 10**30)


def _under(sheet, actions, supports, side=None, added=()):
    """Each action is a position, whether it is a couple, and 1 for upward or anticlockwise."""
    beyond = (side == "right") * BEYOND
    loads = [(couple if turns else force)(-sign, at + beyond) for at, turns, sign in actions]
    problem = sheet.data.problem(loads, list(map(sheet.data.support, supports)))
    # Two reactions hold one part by themselves, and the hinges then carry nothing.
    alone = sum(support.gives_force + support.gives_moment for support in supports) == 2
    return SmallDeflection(problem | {"hinges": [] if alone else [*problem["hinges"], *added]})


def _mirrored(sheet, at, turns, sign):
    return [(at, turns, sign), (sheet.data.length - at, turns, -sign if turns else sign)]


def _check_table(sheet, table, real, units):
    above = {line.sides[0]: line for line in table.above}
    for row in table.rows:
        axis = row.axis
        start, end, origin = map(sheet.number, (axis.start, axis.end, axis.origin))
        for limit, at in zip(axis.limits, axis.ends, strict=True):
            sheet.expect(limit, sheet.here()(axis.way * (at - axis.origin)))
        sheet.expect(axis.ratio, float(sheet.segment((start + end) / 2)["EI"]) / sheet.rigidity)
        for share in (0.2317, 0.8317):
            at = start + share * (end - start)
            cells = [(row.real, real), (above.get(row.region.name), real), *zip(row.units, units, strict=True)]
            for cell, loading in cells:
                if cell is not None and cell.sides != (row.region.name,):
                    sheet.expect(cell, loading.at("moment", at), x=axis.way * (at - origin))
        sheet.accept(row.real)


@rule("unit_table", "planned_unit_table")
def unit_load_table(sheet, step):
    sign, at = 1 if step.upward else -1, sheet.data.number(step.at)
    actions = _mirrored(sheet, at, step.field == "slope", sign)[: 1 + step.paired]
    unit = sheet.unit_loads[""] = _under(sheet, actions, step.supports, step.side)
    sheet.names[step.name] = multiply(sign, sheet.truth.at(step.field, float(at), step.side or "left"))
    _check_table(sheet, step.moments, sheet.truth, [unit])


@rule("release_redundants", "hinged_release")
def released_beam(sheet, step):
    sheet.kept_supports, sheet.release = list(map(sheet.data.support, step.supports)), step.supports
    sheet.added = [sheet.data.number(joint.at) for joint in getattr(step, "joints", ())]
    problem = sheet.data.problem(supports=sheet.kept_supports)
    loads = [
        load | {"at": load["at"] + BEYOND} if load["type"] == "moment" and load["at"] in sheet.added else load
        for load in problem["loads"]
    ]
    sheet.released = SmallDeflection(problem | {"loads": loads, "hinges": [*problem["hinges"], *sheet.added]})


def _unit_actions(sheet, group):
    """A moment in the beam is a sagging pair of couples. A reaction moment at an added hinge is on its right."""
    first, places = group[0], [sheet.data.number(redundant.at) for redundant in group]
    if not hasattr(first, "support"):
        return [action for at in places for action in ((at, True, 1), (at + BEYOND, True, -1))]
    actions = _mirrored(sheet, places[0], first.is_moment, 1)[: len(group)]
    return [(at + BEYOND * (turns and at in sheet.added), turns, sign) for at, turns, sign in actions]


@rule("unit_redundant", "planned_unit_redundant", "unit_moment")
def unit_redundants(sheet, step):
    for number, group in enumerate(step.groups, step.number):
        actions = sheet.redundants[str(number)] = _unit_actions(sheet, group)
        sheet.unit_loads[str(number)] = _under(sheet, actions, sheet.release, added=sheet.added)
    numbers = range(step.number, step.number + max(len(step.groups), 1))
    _check_table(sheet, step.moments, sheet.released, [sheet.unit_loads[str(number)] for number in numbers])


@means("f", "delta")
def flexibility_coefficient(sheet, name, here):
    """For a pair of redundants, the sum of their movements."""
    moved, cause = name.point.split(",") if "," in name.point else name.point
    loaded = sheet.released if cause == "0" else sheet.unit_loads[cause]
    fields = {True: "slope", False: "deflection"}
    sides = {True: "right", False: "left"}
    return add(
        *(
            multiply(sign, loaded.at(fields[turns], float(at), sides[at - BEYOND in sheet.added]))
            for at, turns, sign in sheet.redundants[moved]
        )
    )


@rule("moving_table")
def moving_load_table(sheet, step):
    position = sheet.symbols[step.position] = 0.6 * sheet.truth.length
    unit = sheet.unit_loads[""] = _under(sheet, [(Fraction(position), False, sheet.sense)], step.kept)
    for (row,), x in ((step.behind, 0.3 * position), (step.ahead, 1.3 * position)):
        sheet.expect(row.unit, unit.at("moment", x), x=x)
    sheet.moving = step.position


@rule("moving_region")
def moving_load_region(sheet, step):
    x = 0.6317 * sheet.truth.length
    sheet.line(step.result, at=x, symbols={sheet.moving: x})


@rule("next_region")
def moment_gained(sheet, step):
    """It is what the next region's M has beyond the last one's, which the deflection's line puts to the test."""
    if step.gain:
        x = sheet.number(step.start) * 0.4 + sheet.number(step.end) * 0.6
        curvature = [_curvature(sheet, line.sides[-1], x) for line in (step.result, step.source)]
        gain = sheet.sense * sheet.value(step.gain.sides[0], x) * sheet.rigidity / float(sheet.segment(x)["EI"])
        assert gain == pytest.approx(curvature[0] - curvature[1], abs=1e-4 * sheet.truth.scales["moment"])
        sheet.accept(step.gain)


def _curvature(sheet, formula, x):
    step = 1e-3 * sheet.truth.length
    before, middle, after = (sheet.value(formula, x + k * step) for k in (-1, 0, 1))
    return (before - 2 * middle + after) / step**2


def loading_drawn(sheet, applied):
    """Whether a figure is of a unit load, the loading whose reactions it shows, and the values of its symbols."""
    step, length = sheet.step, sheet.truth.length
    if not applied or not all(isinstance(action.label, n.Value) for action in applied):
        return False, sheet.released if hasattr(step, "groups") else sheet.truth, {}
    first = applied[0]
    turns = isinstance(first, p.Turn)
    sign = 1 if (not first.clockwise if turns else first.up) else -1
    if hasattr(step, "groups"):
        # A hinge's two couples are drawn on either side of it.
        paired = turns and applied[1:] and applied[1].clockwise and abs(applied[1].x - first.x - 2 * PAIR_APART) < 1e-9
        (number,) = (
            number
            for number, ((at, *action), *others) in sheet.redundants.items()
            if abs(at / length - first.x - PAIR_APART * bool(paired)) < 1e-9
            and action == [turns, sign]
            and bool(paired) == any(other[0] == at + BEYOND for other in others)
        )
        return True, sheet.unit_loads[number], {}
    assert sign == (sheet.sense if hasattr(step, "position") else 1 if step.upward else -1)
    return True, sheet.unit_loads[""], {step.position: first.x * length} if hasattr(step, "position") else {}
