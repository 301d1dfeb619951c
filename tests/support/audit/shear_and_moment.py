"""Rules for the diagrams by jumps and areas."""

from beamsheet.steps import notation as n
from support.audit.answers import is_zero_or_crosses
from support.audit.arithmetic import subtract
from support.audit.rules import rule


@rule("zero_by_proportion")
def zero_shear(sheet, step):
    x = sheet.number(step.start) + sheet.value(step.distance)
    assert x < sheet.number(step.end) and is_zero_or_crosses(sheet, "shear", x), f"the shear is not zero at {x}"
    sheet.expect(step.distance, x - sheet.number(step.start))
    if step.place:
        sheet.expect(step.place, x)
    sheet.places.append(x)
    sheet.names[n.Name("moment", step.distance.sides[0].point)] = sheet.field("moment", x)
    sheet.zero_shears = [*getattr(sheet, "zero_shears", []), x]


@rule("walk")
def walk(sheet, step):
    """An area is the change in moment between two neighbouring stations."""
    stations = sorted({*sheet.points.values(), *getattr(sheet, "zero_shears", [])})
    changes = [
        subtract(sheet.field("moment", end, "left"), sheet.field("moment", start, "right"))
        for start, end in zip(stations, stations[1:], strict=False)
    ]
    for line in step.areas:
        # They are in order, and those of no size may be left out.
        while changes[1:] and not changes[0].close_to(sheet.here()(line.sides[-1])):
            changes.pop(0)
        sheet.expect(line, changes.pop(0))
    for line in step.lines:
        name = line.sides[0]
        sheet.line(line, at=sheet.points.get(name.point, 0))
