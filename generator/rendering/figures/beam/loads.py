"""Point loads, reactions and couples."""

from collections import Counter, defaultdict

from ....steps.pictures import CutFace, Force, Turn
from ..canvas import BOLD, SOLID
from ..geometry import arc, on_circle
from ..rows import hang, hang_row
from ..shapes import Point
from .arrows import arrow
from .bar import Bar, outer_side, outward
from .labels import Tag
from .supports import Pending

_ARC = BOLD._replace(weight=0.9)


def draw_forces(bar: Bar, reactions: bool) -> None:
    """Draw the forces at one point end to end. Loads reach above whatever is drawn already."""
    down = 1 if reactions else -1
    groups: defaultdict[float, list[Force]] = defaultdict(list)
    for force in bar.picture.forces:
        if force.reaction == reactions:
            groups[force.x].append(force)
    scale = max(bar.scale, 0.65)
    pen = BOLD._replace(weight=round(BOLD.weight * scale, 2))
    shafts: list[tuple[Force, Point, Point]] = []
    for along, forces in groups.items():
        x, near = bar.face(along, down)
        near += down * _clearance(bar, along, down)
        half = bar.lettering.label(forces[0].label).width / 2 + 2
        reach = down * bar.canvas.edge(down, x - 3, x + 3) + 13 * scale
        reach = max(reach, down * bar.canvas.edge(down, x - half, x + half) + 3, (29 - 2 * reactions) * scale)
        for force in forces:
            far = down * max(reach, abs(near) + 20 * scale)
            shafts.append((force, (x, near), (x, far)))
            near = far + 2 * down
    for force, inner, outer in shafts:
        arrow(bar.canvas, [outer, inner] if force.up == reactions else [inner, outer], pen, 7 * scale)
    outermost: dict[float, tuple[Point, Tag]] = {}
    for force, _, outer in reversed(shafts):
        tag = bar.lettering.label(force.label)
        if force.x not in outermost and reactions and bar.picture.small and (end := outward(force.x)):
            # Beside its arrow, it lets the dimensions come closer to the beam.
            alone = len(groups[force.x]) == 1
            if alone and bar.canvas.write_first(tag, [tag.beside((outer[0] + 2 * end, outer[1] - 2), end, 0)]):
                continue
        if force.x not in outermost:
            outermost[force.x] = (outer, tag)
            continue
        side = outer_side(force.x)
        spots = [tag.beside((outer[0] + s * 2, outer[1]), s, -down * lift) for lift in (0.8, 0) for s in (side, -side)]
        if bar.canvas.write_first(tag, spots) is None:
            hang(bar.canvas, tag, outermost[force.x][0], down)
    hang_row(bar.canvas, outermost.values(), down)


def draw_cut(bar: Bar, cut: CutFace) -> list[Pending]:
    """The shear along the face, and the sagging moment round it. Returns their labels."""
    x, side = bar.frame.x(cut.x), outward(cut.x)
    along, radius = x + side * 5, 16.0
    arrow(bar.canvas, [(along, -side * 10.0), (along, side * 12.0)], _ARC, 5.0)
    centre, middle = (x + side * 1.0, 0.0), 90.0 - 90 * side
    points = arc(centre, radius, middle - side * 42, middle + side * 30)
    arrow(bar.canvas, [*points, on_circle(centre, radius, middle + side * 48)], _ARC, 5.0)
    shear, moment = bar.lettering.label(cut.shear), bar.lettering.label(cut.moment)
    tips = [
        shear.beside((along - side * 3, down * side * gap), side, down * side, 1)
        for down in (1, -1)
        for gap in (13, 17)
    ]
    return [(shear, tips, along), (moment, [moment.beside((x + side * (radius + 2), 0.0), side, 0)], x + side * radius)]


def _clearance(bar: Bar, along: float, down: int) -> float:
    """How far a hinge or a clamp stands proud of the beam."""
    if any(prop.x == along and prop.kind == "fixed" for prop in bar.picture.props) and not outward(along):
        return 7 * bar.scale
    return max(hinge_radius(bar) - bar.half_depth(along), 0.0) if along in bar.picture.hinges else 0.0


def hinge_radius(bar: Bar) -> float:
    return 1.2 + 2.4 * bar.scale


def draw_turns(bar: Bar) -> list[Pending]:
    """Draw the couples at one point nested, and return their labels, which wait until the forces are drawn."""
    nested: Counter[float] = Counter()
    radii = []
    for turn in bar.picture.turns:
        radii.append((14 + 6 * nested[turn.x]) * max(bar.scale, 0.55))
        nested[turn.x] += 1
    return [_turn(bar, turn, radius) for turn, radius in zip(bar.picture.turns, radii, strict=True)]


def _turn(bar: Bar, turn: Turn, radius: float) -> Pending:
    centre, side = (bar.frame.x(turn.x), 0.0), outward(turn.x)
    props = [prop for prop in bar.picture.props if prop.x == turn.x]
    covered = any(s.profile[0][0] <= turn.x <= s.profile[-1][0] for s in bar.picture.spreads if s.profile)
    loaded = covered or any(force.x == turn.x and not force.reaction for force in bar.picture.forces)
    held = bool(props) or any(force.x == turn.x and force.reaction for force in bar.picture.forces)
    if any(prop.rotational_stiffness is not None for prop in props):
        radius += 4 * bar.scale
    # The arc takes the emptiest side of its point.
    if side and any(prop.kind in ("fixed", "guided") for prop in props):
        middle, sweep, radius = 90.0 + 90 * side, 68.0, radius + 3
    elif side and props:
        middle, sweep = 90.0 - 52 * side, 72.0
    elif side:
        middle, sweep = 90.0 - 90 * side, 72.0 if loaded or held else 105.0
    else:
        middle, sweep = -90.0 if loaded and not held else 90.0, 74.0 if covered or held else 142.0
    sense = -1 if turn.clockwise else 1
    length = min(6.5 * max(bar.scale, 0.65), 0.6 * radius)
    end = middle + sense * sweep
    points = [*arc(centre, radius, middle - sense * sweep, end - sense * 57 * length / radius)]
    arrow(bar.canvas, [*points, on_circle(centre, radius, end)], _ARC, length)
    if not side and turn.x not in bar.picture.hinges:
        bar.canvas.circle(centre, 1.4 * max(bar.scale, 0.7), SOLID)
    tag = bar.lettering.label(turn.label)
    down = 1 if middle == -90 else -1
    ways: list[tuple[float, float]] = [(0, down), (1, down), (-1, down), (1, -down), (-1, -down), (0, -down)]
    if side:
        facing = 1 if abs(middle) < 90 else -1
        ways = [(facing, 0), (facing, -1), (facing, 1), (0, -1), (-facing, -1)]
    spots = [
        tag.beside((centre[0] + across * reach * part, lift * reach * part), across, lift)
        for reach in (radius, radius + 6)
        for across, lift in ways
        for part in [0.75 if across and lift else 1.0]
    ]
    if side:
        beyond = [tag.beside((centre[0], lift * radius), facing, lift, 3.5) for lift in (-1, 1)]
        spots[3:3] = [(bar.canvas.inside(tag, x), y) for x, y in beyond]
    return tag, spots, centre[0]
