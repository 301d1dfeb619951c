"""The labels of figures, each judged by the part of the picture that bears it."""

from dataclasses import is_dataclass, replace
from itertools import pairwise

from beamsheet.model.beam import X
from beamsheet.model.quantities import FIELD_DIMENSIONS
from beamsheet.model.units import NUMBER, RIGIDITY
from beamsheet.steps import notation as n
from beamsheet.steps import pictures as p
from support.audit.answers import either_sign
from support.audit.arithmetic import Sized, add, divide, multiply, parts_of
from support.audit.names import FIELD_OF
from support.audit.sheet import SIDES
from support.audit.truth import intensity
from support.audit.virtual_work import loading_drawn
from sympy import S


def labels_of(part):
    """Every label of a picture, whatever its parts are called."""
    if isinstance(part, n.Line | n.Node):
        yield part
    elif isinstance(part, tuple | dict):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from () if isinstance(inner, float) else labels_of(inner)
    elif is_dataclass(part):
        yield from labels_of(vars(part))


def check_picture(sheet, picture):
    """A step's rule may have left a check of its own for each of its pictures."""
    if sheet.picture_checks:
        sheet.picture_checks.pop(0)(picture)
    elif isinstance(picture, p.BeamPicture) and picture.cut:
        _cut_piece(sheet, picture)
    elif isinstance(picture, p.BeamPicture):
        _beam(sheet, picture)
    elif isinstance(picture, p.PlotStack):
        for plot in picture.plots:
            _plot(sheet, plot)
        for beam in filter(None, (picture.above, picture.below)):
            _beam(sheet, beam)
    elif isinstance(picture, p.SectionPicture):
        sections = [segment["sizes"] for segment in sheet.data.segments if "sizes" in segment]
        for key, label in picture.labels.items():
            sheet.expect(label, *(float(sizes[key]) for sizes in sections if key in sizes))


def _is_name(label):
    return isinstance(label, n.Name) or (isinstance(label, n.Ratio) and isinstance(label.below, n.Name))


def _beam(sheet, picture):
    """A unit load is drawn with its reactions."""
    step, length, symbols = sheet.step, sheet.truth.length, {}

    def near(items, x):
        return [item for item in items if "at" in item and abs(item["at"] - x * length) < 1e-9 * length]

    applied = [action for action in (*picture.forces, *picture.turns) if not action.reaction]
    loads, unit, reacting = sheet.data.loads, None, sheet.truth
    if step.topic == "unit_load":
        unit, reacting, symbols = loading_drawn(sheet, applied)
    for span in picture.dimensions:
        size = Sized((span.end - span.start) * length, length)
        if picture.axis:
            size = Sized(
                abs(
                    sheet.here()(sheet.truth.across(span.end * length, span.start * length)).value - span.start * length
                ),
                length,
            )
        sheet.expect(span.label, size, symbols=symbols)
    for mark in (*picture.sags, *picture.tilts):
        if not _is_name(mark.label):
            field = "deflection" if isinstance(mark, p.Sag) else "slope"
            sheet.line(mark.label, at=mark.x * length)
            sheet.expect(mark.label, *(sheet.field(field, mark.x * length, side) for side in SIDES))
    for span in picture.stiffnesses:
        sheet.expect(span.label, float(sheet.segment((span.start + span.end) / 2 * length)["EI"]))
    for prop in picture.props:
        for key in ("stiffness", "rotational_stiffness", "settlement"):
            if label := getattr(prop, key):
                sign = -1 if key == "settlement" and not prop.settles_down else 1
                sheet.expect(label, *(sign * float(item[key]) for item in near(sheet.data.supports, prop.x)))
    for action in (*picture.forces, *picture.turns):
        is_couple = isinstance(action, p.Turn)
        sign = 1 if (action.clockwise if is_couple else not action.up) else -1
        if _is_name(action.label):
            continue
        if action.reaction:
            reaction = reacting.reaction(action.x * length, is_couple)
            sheet.expect(action.label, multiply(-sign, reaction), symbols=symbols)
        elif unit or step.kind == "trial_load":
            sheet.expect(action.label, 1)
        else:
            kind = "moment" if is_couple else "point"
            sheet.expect(action.label, *(sign * float(f["value"]) for f in near(loads, action.x) if f["type"] == kind))
    for spread in picture.spreads:
        start, end = (spread.profile[index][0] * length for index in (0, -1))
        alike = [f for f in sheet.truth.spreads if abs(f["from"] - start) + abs(f["to"] - end) < 1e-9 * length]
        for x, label in spread.labels:
            if not _is_name(label):
                # A formula is drawn with its sign, and tried away from its likely zeros.
                x = 0.3683 * start + 0.6317 * end if len(spread.profile) > 2 else x * length
                sizes = [intensity(load, x) for load in alike]
                sizes = (
                    sizes if len(spread.profile) > 2 else [abs(size) * k for size in sizes for k in (1, end - start)]
                )
                sheet.expect(label, *sizes, x=x)


def _cut_piece(sheet, picture):
    """The piece is not to scale, so its letters place it. Its labels in x must hold wherever the cut is made."""
    length, way = sheet.truth.length, 1 if picture.cut.x else -1
    stations = {mark.x: sheet.points[mark.name] for mark in picture.marks}
    inner = max(stations.values(), key=lambda at: way * at)
    cut = inner + way * 0.4137 * min(way * (at - inner) for at in sheet.key_points if way * (at - inner) > 0)
    stations[picture.cut.x] = cut

    def place(x):
        (x0, at0), (x1, at1) = next(pair for pair in pairwise(sorted(stations.items())) if x <= pair[1][0])
        return at0 + (at1 - at0) * (x - x0) / (x1 - x0)

    measured = [place(span.start) - place(span.end) for span in picture.dimensions if span.label == n.Value(X)]
    x = abs(measured[0] if measured else cut - sheet.number(getattr(sheet.step, "origin", None) or S.Zero))
    for span in picture.dimensions:
        sheet.expect(span.label, Sized(place(span.end) - place(span.start), length), x=x)
    for spread in picture.spreads:
        start, end = (place(spread.profile[index][0]) for index in (0, -1))
        over = [f for f in sheet.truth.spreads if f["from"] - 1e-9 * length < start < end < f["to"] + 1e-9 * length]
        for along, label in spread.labels:
            if len(spread.profile) > 2:
                sheet.expect(label, *(intensity(load, cut) for load in over), x=cut)
            elif not _is_name(label):
                # A formula is for the way that the arrows are drawn, which may turn about along the load.
                down = 1 if min(spread.profile, key=lambda point: abs(point[0] - along))[1] > 0 else -1
                sizes = (down * intensity(f, place(along)) * k for f in over for k in (1, f["to"] - f["from"]))
                sheet.expect(label, *sizes, x=x)
    forces, turns = (
        tuple(replace(action, x=place(action.x) / length) for action in actions)
        for actions in (picture.forces, picture.turns)
    )
    _beam(sheet, p.BeamPicture(forces=forces, turns=turns))


def _plot(sheet, plot):
    """A label is the value at its x of what the axis names, in the axis's unit."""
    length, units = sheet.truth.length, sheet.work.problem.units
    (name, *others) = (part for part in parts_of(plot.name) if isinstance(part, n.Name))
    for note in plot.notes:
        if isinstance(note.label, n.Line):
            sheet.line(note.label, at=note.x * length)
        elif plot.true_scale:
            peaks = (truth.greatest("deflection") for truth in (sheet.truth, sheet.truth.small))
            sheet.expect(note.label, *(value for peak in peaks for value in either_sign(peak)))
            sheet.expect(note.label, note.y * length)
        elif others and not note.dot:
            x = note.x * length
            heights = [
                height
                for row, height in sheet.area_heights
                if abs(sheet.value(row.centroid if row.shape == "whole" else row.heel) - x) < 1e-9 * length
            ]
            # The plain diagram bears its true ordinates too.
            shares = {side: sheet.rigidity / float(sheet.segment(x, side)["EI"]) for side in SIDES}
            heights += [multiply(sheet.field("moment", x, side), share) for side, share in shares.items()]
            sheet.expect(note.label, *(divide(height, sheet.rigidity) for height in heights))
        elif not others and name.letter != "t" and not isinstance(note.label, n.Name):
            dimension = FIELD_DIMENSIONS[FIELD_OF[name.letter]] * (NUMBER if plot.name == name else RIGIDITY)
            scale = float(units.of(dimension).size / plot.unit.unit.size) if plot.unit else 1
            sides = SIDES[note.lean > 0 :][:1] if note.lean else SIDES
            values = (multiply(scale, sheet.here(note.x * length, side=side)(plot.name)) for side in sides)
            sheet.expect(note.label, *(add(value, Sized(0, 10 * value.size)) for value in values))
