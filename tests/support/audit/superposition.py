"""Rules for superposition, in whose lines a letter of the tables means one thing for each standard case."""

import math
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

import mpmath
from beamsheet.model.beam import X
from beamsheet.steps import notation as n
from support.audit.answers import either_sign
from support.audit.arithmetic import Sized, add, parts_of, subtract
from support.audit.names import MEANINGS
from support.audit.rules import _inside, rule
from support.audit.sheet import SIDES
from support.audit.truth import SmallDeflection, couple, force, intensity, spread

LETTERS = {"P", "F", "Q", "M", "w", "q", "p", "L", "other_length", "a", "c", "b", "d", "s", "z"}


class Case(NamedTuple):
    """A standard case. `names` are the tables' letters, and `truth` is the member alone under its load."""

    member: object
    origin: float
    size: object
    names: dict
    truth: SmallDeflection


SHAPES = {
    "uniform": [1],
    "rising": [0, 1],
    "falling": [1, -1],
    "spandrel": [0, 0, 1],
    "arch": [0, 4, -4],
    "half_arch": [1, 0, -1],
    "sine": lambda t: mpmath.sin(mpmath.pi * t),
    "cosine": lambda t: mpmath.cos(mpmath.pi * t / 2),
}


def _case_load(step, origin, at, size):
    if step.shape in ("force", "couple"):
        return (force if step.shape == "force" else couple)(size, at)
    shape, reach = SHAPES[step.shape], at - origin
    if callable(shape):
        return spread(*sorted((origin, at)), function=lambda x: float(size) * shape((x - float(origin)) / float(reach)))
    powers = [
        sum(size * c * math.comb(k, j) * (-origin) ** (k - j) / reach**k for k, c in enumerate(shape) if k >= j)
        for j in range(len(shape))
    ]
    return spread(*sorted((origin, at)), polynomial=powers)


@rule("standard_case", "curved_case")
def standard_case(sheet, step):
    """The size of the load is put to the test when the cases are added up."""
    member, number, picture = step.member, sheet.data.number, step.picture.picture()
    start, end, origin = number(member.start), number(member.end), number(step.origin)
    lengths = {"L": float(end - start), "other_length": float(end - start)}
    if step.kind == "curved_case":
        load, size, variable, way = sheet.data.load(step.load), None, step.reach.expr, 1 if origin == start else -1
        names = {step.intensity.sides[0]: lambda here: intensity(load, float(origin) + way * here(variable).value)}
        lengths |= dict.fromkeys("bd", lambda here: subtract(float(end - start), here(variable)))
        sheet.symbols[variable] = float(abs((load["from"] * 2 + load["to"] * 3) / 5 - origin))
    else:
        actions = (*picture.forces, *picture.turns)
        label = actions[0].label if actions else picture.spreads[0].labels[0][1]
        if not actions and isinstance(label, n.Value):
            # The author's own letter stands in the formula, so no sum puts this label to the test.
            ends = [[intensity(load, load[end]) for end in ("from", "to")] for load in sheet.truth.spreads]
            middles = [intensity(load, (load["from"] + load["to"]) / 2) for load in sheet.truth.spreads]
            sheet.expect(label, *(abs(height) for a, b in ends for height in (a, b, a - b, *middles)))
        size, reach = sheet.here()(label), abs(number(step.at) - origin)
        downward = 0 if size.close_to(Sized(0, 0)) else Fraction(size.value) * (1 if step.positive else -1)
        load = _case_load(step, origin, number(step.at), downward)
        names = {label.sides[0]: size} if isinstance(label, n.Line) else {}
        lengths |= dict.fromkeys("ac", float(reach)) | dict.fromkeys("bd", float(end - start - reach))
    names |= {n.Name(letter, primes=primes): value for letter, value in lengths.items() for primes in (0, 1)}
    # The member is part of a beam of its own stiffness, whose other parts carry nothing.
    whole = {"from": 0, "to": sheet.data.length, "EI": sheet.segment(float(start + end) / 2)["EI"]}
    supports = [{"type": "pin" if member.kind == "span" else "fixed", "at": number(at)} for at in member.held]
    alone = {"beam": {"length": sheet.data.length, "segments": [whole]}, "supports": supports, "loads": [load]}
    sheet.cases[step.number] = Case(member, float(origin), size, names, SmallDeflection(alone))
    for line in step.own_lines:
        sheet.line(line, own=names)


@rule("member")
def member_stiffness(sheet, step):
    if step.stiffness:
        sheet.expect(step.stiffness, float(sheet.segment(_inside(sheet, step.member.start, step.member.end))["EI"]))


def _cases_of(sheet, member):
    return {number: case for number, case in sheet.cases.items() if case.member is member}


def _distance(sheet, origin):
    spellings = (n.Name(letter, primes=primes) for letter in "sz" for primes in (0, 1))
    return dict.fromkeys(spellings, lambda here: Sized(abs(here.x - origin), sheet.truth.length))


def _name_in(side):
    """v, of v or of EI v."""
    return next(part for part in parts_of(side) if isinstance(part, n.Name))


@rule("quote_cases", "quote_curves")
def quoted_cases(sheet, step):
    """A case's name has its number, and what the cases leave of the true value is the rigid movement."""
    cases, at = _cases_of(sheet, step.member), None if step.at == X else sheet.number(step.at)
    side, stretch = "right" if step.at == step.member.start else "left", getattr(step, "ends", None)

    def share(case, here):
        return sheet.field(step.field, here.x, side, case.truth)

    def rigid(here):
        return subtract(sheet.field(step.field, here.x, side), add(*(share(case, here) for case in cases.values())))

    def check(line, own, value):
        name = _name_in(line.sides[0])
        sheet.line(line, at=at, own=own | {name: value}, within=stretch)
        if at is not None:
            sheet.names[name] = value(sheet.here(at))

    for line in step.lines:
        name = _name_in(line.sides[0])
        case = cases[int(name.tag or name.point)]
        check(line, case.names | _distance(sheet, case.origin), partial(share, case))
    for item in step.distances:
        sheet.line(item.value, at=at, own=_distance(sheet, cases[item.numbers[0]].origin), within=stretch)
    if step.rigid:
        check(step.rigid, {}, rigid)
    for line in getattr(step, "sums", ()):
        sheet.line(line, within=stretch)


def _summed(sheet, line, member, **where):
    """Check a line that adds formulas. Each letter in it must have one value, which is that of some case."""
    letters = [
        part for part in dict.fromkeys(p for p in parts_of(line) if isinstance(p, n.Name)) if part.letter in LETTERS
    ]
    known = [case.names | _distance(sheet, case.origin) for case in _cases_of(sheet, member).values()]
    choices = {name: dict.fromkeys(names[name] for names in known if name in names) for name in letters}
    choices = {name: values for name, values in choices.items() if values}
    faults = []
    for values in product(*choices.values()):
        own = dict(zip(choices, values, strict=True))
        try:
            sheet.line(line, own=own, **where)
        except AssertionError as fault:
            faults.append(fault)
        else:
            return own
    raise faults[0]


@rule("quote_sum")
def formulas_to_come(sheet, step):
    """The line is in a step that follows, whose own rules check it again with the letters as they are found here."""
    steps, at = sheet.work.log.steps, sheet.number(step.at)
    after = next(other for other in steps[steps.index(step) + 1 :] if step in other.uses or other.own_lines)
    sheet.table_letters = after, _summed(sheet, after.result, step.legend.member, at=at)


def table_letter(sheet, name, here):
    step, own = getattr(sheet, "table_letters", (None, {}))
    value = own.get(name) if step is sheet.step else None
    return value(here) if callable(value) else value


for letter in LETTERS:
    MEANINGS.setdefault(letter, []).insert(0, table_letter)


@rule("curve_sum")
def curve_in_one_line(sheet, step):
    for line in step.sums:
        _summed(sheet, line, step.legend.member, within=step.ends)


@rule("carrier_moves", "restore_support", "restore_joint", "level_joint")
def formulas_in_a_condition(sheet, step):
    """A line that has the tables' formulas is about one of the members that the step keys."""
    lines = getattr(step, "lines", None) or [step.result]
    if step.kind == "carrier_moves":
        at = sheet.points[_name_in(step.result.sides[0]).point]
    else:
        at = sheet.number(step.support.at if step.kind == "restore_support" else step.at)
    for legend in step.legends:
        right = step.kind == "restore_joint" and legend.member.start == step.at
        _summed(sheet, lines[right], legend.member, at=at)


def _case_picture(sheet, case, picture):
    length = sheet.number(case.member.end - case.member.start)
    for span in picture.dimensions:
        sheet.expect(span.label, Sized((span.end - span.start) * length, length))
    labels = [action.label for action in (*picture.forces, *picture.turns)]
    for label in (*labels, *(label for drawn in picture.spreads for _, label in drawn.labels)):
        if case.size is not None:
            sheet.expect(label, case.size)


def _member_picture(sheet, member, picture):
    start, length = sheet.number(member.start), sheet.number(member.end - member.start)
    for span in picture.dimensions:
        sheet.expect(span.label, Sized((span.end - span.start) * length, length))
    sizes = [case.size for case in _cases_of(sheet, member).values() if case.size is not None]
    for action in (*picture.forces, *picture.turns):
        sheet.expect(action.label, *sizes)
    for drawn in picture.spreads:
        low, high = (start + drawn.profile[index][0] * length for index in (0, -1))
        for share, label in drawn.labels:
            curved = len(drawn.profile) > 2
            x = 0.3683 * low + 0.6317 * high if curved else start + share * length
            heights = [intensity(load, x) for load in sheet.truth.spreads]
            heights = (
                heights
                if curved
                else [
                    abs(height) * k
                    for height in heights
                    for k in [high - low if isinstance(label, n.Line) and label.sides[0] == n.Name("resultant") else 1]
                ]
            )
            sheet.expect(label, *heights, x=x)


@rule("case_figures")
def case_figures(sheet, step):
    if step.members and sheet.printer.detail != "full":
        sheet.picture_checks = [partial(_member_picture, sheet, member) for member, _ in step.members]
    else:
        sheet.picture_checks = [partial(_case_picture, sheet, sheet.cases[number]) for number, *_ in step.cases]


@rule("table_check")
def table_check(sheet, step):
    """A formula must come to what its numbers do, and they to the true value."""
    for case in step.cases:
        letters = {letter: value for letter, value in case.meanings.items() if isinstance(letter, n.Name)}
        own = {letter: sheet.here()(value) for letter, value in letters.items()}
        x = next((value for letter, value in case.meanings.items() if letter == n.Value(X)), None)
        sheet.expect(case.formula, sheet.here()(case.filled), own=own, x=x and sheet.value(x))
        if case.passed_on:
            at = sheet.number(case.load.at)
            moments = (sheet.field("moment", at, side) for side in SIDES)
            sheet.expect(case.passed_on, *(value for moment in moments for value in either_sign(moment)))
    for line in step.lines:
        sides = [side for side in line.sides if all(side is not case.formula for case in step.cases)]
        sheet.line(n.Line(tuple(sides)))
        sheet.accept(line)
