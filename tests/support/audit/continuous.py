"""Rules for the three-moment equation, slope-deflection and moment distribution."""

from fractions import Fraction
from itertools import pairwise

import pytest
from beamsheet.steps import notation as n
from support.audit.answers import is_zero_or_crosses
from support.audit.arithmetic import Sized, add, multiply, subtract
from support.audit.pictures import _is_name
from support.audit.rules import rule
from support.audit.truth import SmallDeflection, Truth, couple, force, intensity, spread

TURNS = {"clockwise": 1, "anticlockwise": -1, None: 0}


def _cuts(sheet):
    """The ends and the supports, each with its letter."""
    places = dict.fromkeys([sheet.work.points[0], *(s.at for s in sheet.work.beam.supports), sheet.work.length])
    return [(sheet.data.number(at), sheet.work.letters[at]) for at in places]


def _loads_on(sheet, start, end):
    """Without those that stand on a support."""
    held = [support["at"] for support in sheet.data.supports]
    loads = [
        load for load in sheet.data.loads if "at" in load and start <= load["at"] <= end and load["at"] not in held
    ]
    over = (load for load in sheet.data.loads if "from" in load and load["from"] < end and start < load["to"])
    return loads + [load | {"from": max(load["from"], start), "to": min(load["to"], end)} for load in over]


def _tabulated(loads, start, end, way, turn, rigidity=1, settlements=(0, 0)):
    """A fixed-end moment, or else a load term, which is 6EI times the turn of a simple span's end."""
    supports = [
        {"type": "fixed" if turn else "pin", "at": at, "settlement": sunk}
        for at, sunk in zip((start, end), settlements, strict=True)
    ]
    segments = [{"from": Fraction(0), "to": end, "EI": Fraction(rigidity)}]
    alone = SmallDeflection(
        {"beam": {"length": end, "segments": segments}, "supports": supports, "hinges": [], "loads": loads}
    )
    at, side = (float(start), "right") if way > 0 else (float(end), "left")
    if turn:
        return multiply(turn * way, alone.at("moment", at, side))
    return multiply(-6 * way * rigidity, alone.at("slope", at, side))


@rule("support_moments")
def name_the_ends(sheet, step):
    turn = sheet.turn = TURNS[step.turn]
    sunk = {support["at"]: support["settlement"] for support in sheet.data.supports}
    counts_settlement = sheet.work.problem.method == "moment-distribution"
    for (start, first), (end, last) in pairwise(_cuts(sheet)):
        rigidity = sheet.segment(float(start), "right")["EI"]
        falls = (sunk.get(start, 0), sunk.get(end, 0))
        for at, near, far, way in ((start, first, last, 1), (end, last, first, -1)):
            x, side, pair = float(at), "right" if way > 0 else "left", near + "," * (len(near + far) > 2) + far

            def true(field, sign, x=x, side=side):
                return lambda here: multiply(sign, sheet.truth.at(field, x, side))

            def tabulated(here, span=(start, end), way=way, rigidity=rigidity, falls=falls):
                settlements = falls if counts_settlement else (0, 0)
                return _tabulated(_loads_on(sheet, *span), *span, way, turn, rigidity, settlements)

            values = {("M", pair): true("moment", turn * way or 1), ("R", pair): true("shear", way)}
            values |= {("FEM" if turn else "T", pair): tabulated}
            values |= {("psi", pair): float(turn * (falls[1] - falls[0]) / (end - start))}
            values |= {("M", near): true("moment", 1)} if n.Name("M", near) not in sheet.reactions else {}
            sheet.names |= {n.Name(*key, primes=k): value for key, value in values.items() for k in (0, 1)}


@rule("member_equations")
def name_the_rotations(sheet, step):
    """Theta may be turned round only on a sheet that has no slopes."""
    assert step.renamed or sheet.turn == -sheet.sense or not any(q.needs_bending for q in sheet.work.questions)
    for at, letter in _cuts(sheet):
        name = n.Name("carried_rotation" if step.renamed else "carried_slope", letter)
        sheet.names[name] = multiply(-sheet.turn * sheet.rigidity, sheet.truth.at("slope", float(at)))


@rule("joint")
def cleared(sheet, step):
    if step.scale != 1:
        before, after = (sheet.value(line) for line in step.lines[-2:])
        assert after == pytest.approx(step.scale * before)
    sheet.accept(step.scale)


@rule("span_terms")
def quoted_entries(sheet, step):
    """Each formula of the table is tried on a span of its own."""
    size, length, left = Fraction(3), Fraction(7), Fraction(2)
    loads = {
        "uniform": spread(0, length, polynomial=[size]),
        "central": force(size, length / 2),
        "point": force(size, left),
        "couple": couple(size, left),
        "rising": spread(0, length, polynomial=[0, size / length]),
        "falling": spread(0, length, polynomial=[size, -size / length]),
        "from_left": spread(0, left, polynomial=[size]),
        "from_right": spread(length - left, length, polynomial=[size]),
    }
    letters = {"w": size, "P": size, "C": size, "a": left, "b": length - left, "c": left}
    own = {n.Name(letter): float(value) for letter, value in letters.items()} | {step.length: float(length)}
    for entry in step.entries:
        for way, formula in ((1, entry.left), (-1, entry.right)):
            sheet.expect(formula, _tabulated([loads[entry.shape]], Fraction(0), length, way, sheet.turn), own=own)


def _stiffnesses(sheet):
    """For each end of a span, by its near and far points: the moment that turns it, and the share carried over."""
    supports, ends = sheet.data.supports, {}
    pins = [support["at"] for support in (supports[0], supports[-1]) if support["type"] != "fixed"]
    for start, end in pairwise(support["at"] for support in supports):
        central = sheet.work.symmetric and start + end == sheet.data.length
        for near, far in ((start, end), (end, start)):
            multiple, carried = (2, 0) if central else (3, 0) if far in pins else (4, Fraction(1, 2))
            ends[near, far] = multiple * sheet.segment(float(start), "right")["EI"] / (end - start), carried
    return ends


def _factor(sheet, near, far):
    ends = _stiffnesses(sheet)
    walls = [support["at"] for support in sheet.data.supports if support["type"] == "fixed"]
    if near in walls or (near, far) not in ends or (sheet.work.symmetric and 2 * near == sheet.data.length):
        return 0
    return ends[near, far][0] / sum(size for (at, _), (size, _) in ends.items() if at == near)


@rule("distribution_factors")
def name_the_factors(sheet, step):
    letters = dict(_cuts(sheet))
    for (near, far), (stiffness, _) in _stiffnesses(sheet).items():
        pair = letters[near] + "," * (len(letters[near] + letters[far]) > 2) + letters[far]
        sheet.names |= {n.Name("K", pair): float(stiffness), n.Name("DF", pair): float(_factor(sheet, near, far))}


def _work_the_table(sheet, table, ends):
    """Every entry follows from those printed above it, to its last place. Return that place."""
    factors, fixed, *rows, total = ([Fraction(cell or 0) for cell in row.cells] for row in table.rows)
    place = Fraction(10) ** min(c.as_tuple().exponent for row in table.rows[1:] for c in row.cells if c is not None)
    couples = {sheet.data.number(item.at): Fraction(item.size) for item in table.couples}
    carries = {end: carried for end, (_, carried) in _stiffnesses(sheet).items()}
    for printed, end in zip(factors, ends, strict=True):
        assert abs(printed - _factor(sheet, *end)) <= 0.5 * 10**-sheet.work.problem.style.digits
    sums, before = fixed, None
    for row, entries in zip(table.rows[2:], rows, strict=False):
        for column, (near, far) in enumerate(ends):
            if row.kind == "carry":
                sent = before[ends.index((far, near))] * carries.get((far, near), 0) if (far, near) in ends else 0
                stopped = entries is rows[-1] and factors[column] and not entries[column] and abs(sent) < 2.5 * place
                assert stopped or abs(entries[column] - sent) <= place / 2, f"{entries[column]} is no carry-over"
            elif (row.kind == "release") == (factors[column] == 1):
                excess = couples.get(near, 0) - sum(
                    size for size, end in zip(sums, ends, strict=True) if end[0] == near
                )
                assert abs(entries[column] - factors[column] * excess) <= 2 * place, f"{entries[column]} is no balance"
            else:
                assert not entries[column]
        sums, before = [size + entry for size, entry in zip(sums, entries, strict=True)], entries
    assert sums == total, "a column does not add up"
    assert sorted(column for block in table.blocks for column in block) == list(range(len(ends)))
    return place


@rule("distribution")
def distribution(sheet, step):
    """The totals must be the true moments, but for rounding. The rest of the sheet must follow from them exactly."""
    ends, turn = [tuple(map(sheet.data.number, end)) for end in step.ends], sheet.turn
    letters, units = dict(_cuts(sheet)), [sheet.number(table.unit) for table in step.tables]
    place = sum(abs(unit) * _work_the_table(sheet, table, ends) for table, unit in zip(step.tables, units, strict=True))

    def entry(row, column):
        return sum(unit * float(table.rows[row].cells[column]) for table, unit in zip(step.tables, units, strict=True))

    spans, errors = _stiffnesses(sheet), {}
    for column, (near, far) in enumerate(ends):
        pair = letters[near] + "," * (len(letters[near] + letters[far]) > 2) + letters[far]
        name = next(name for name in sheet.work.known if (name.letter, name.point) == ("M", pair))
        true, used = sheet.value(name), sheet.value(sheet.work.known.unlinked[name])
        locked = sheet.value(n.Name("FEM", pair)) if (near, far) in spans else true
        noise = 1e-9 * sheet.truth.scales["moment"]
        assert abs(entry(1, column) - locked) <= 0.51 * place + noise, f"{entry(1, column)} is not {locked}"
        assert abs(entry(-1, column) - true) <= 6 * place + noise, f"{entry(-1, column)} is not {true}"
        assert abs(entry(-1, column) - used) <= 3 * place + noise, f"{used} is not the table's total"
        errors[near, far] = (used - true) * turn * (1 if near < far else -1)
        if sheet.work.symmetric:
            errors[sheet.data.length - near, sheet.data.length - far] = errors[near, far]
    for table, unit in zip(step.tables, units, strict=True):
        cells = [cell for row in table.rows for cell in row.cells if cell is not None]
        sheet.audited |= {f"{abs(cell):f}" for cell in (*cells, *(item.size for item in table.couples))}
        assert unit > 0
        sheet.accept(table.unit)
    sheet.truth = WithOtherMoments(sheet.truth, {span: errors[span] for span in spans})


class WithOtherMoments(Truth):
    """A beam whose spans' sagging end moments are out by some `errors`, so that it has slight kinks at its supports."""

    def __init__(self, exact, errors):
        vars(self).update(vars(exact))
        self._exact = exact
        self._spans = [(float(a), float(b), errors[a, b], errors[b, a]) for a, b in errors if a < b]

    def _change(self, field, span, x):
        start, end, left, right = span
        length, t = end - start, (x - start) / (end - start)
        rigidity = float(self.segments[self.element(start, "right")]["EI"])
        return {
            "shear": (right - left) / length,
            "moment": left + (right - left) * t,
            "slope": (left * (6 * t - 3 * t**2 - 2) + right * (3 * t**2 - 1)) * length / 6 / rigidity,
            "deflection": (left * (3 * t**2 - t**3 - 2 * t) + right * (t**3 - t)) * length**2 / 6 / rigidity,
        }[field]

    def _inside(self, field, index, x):
        middle, value = (self.nodes[index] + self.nodes[index + 1]) / 2, self._exact._inside(field, index, x)
        span = next((span for span in self._spans if middle < span[1]), self._spans[-1])
        root = min(max(middle, span[0]), span[1])
        if root == middle:
            return value + self._change(field, span, x)
        return value + self._change("slope", span, root) * {"slope": 1, "deflection": x - root}.get(field, 0)

    def _reaction(self, x, is_moment):
        ends = [(span, way) for span in self._spans for at, way in ((span[0], 1), (span[1], -1)) if abs(at - x) < 1e-9]
        changes = (-w * self._change("moment", s, x) if is_moment else w * self._change("shear", s, x) for s, w in ends)
        return self._exact._reaction(x, is_moment) + sum(changes)


@rule("span_free_body")
def free_body(sheet, step):
    start, end = sheet.number(step.start), sheet.number(step.end)
    loads = _loads_on(sheet, sheet.data.number(step.start), sheet.data.number(step.end))

    def place(x):
        return start + x * (end - start)

    def check(picture):
        for span in picture.dimensions:
            sheet.expect(span.label, subtract(place(span.end), place(span.start)))
        for action in (*picture.forces, *picture.turns):
            is_couple, x = action in picture.turns, place(action.x)
            sign = 1 if (action.clockwise if is_couple else not action.up) else -1
            if not action.reaction:
                here = [
                    f for f in loads if f["type"] == ("moment" if is_couple else "point") and abs(f["at"] - x) < 1e-9
                ]
                sheet.expect(action.label, *(sign * float(load["value"]) for load in here))
            elif is_couple:
                moment = sheet.truth.at("moment", x, "left" if action.x else "right")
                sheet.expect(action.label, multiply(-sign if action.x else sign, moment))
        for drawn in picture.spreads:
            first, last = (place(drawn.profile[index][0]) for index in (0, -1))
            alike = [f for f in loads if "from" in f and abs(f["from"] - first) + abs(f["to"] - last) < 1e-9 * end]
            for along, label in (item for item in drawn.labels if not _is_name(item[1])):
                curved = len(drawn.profile) > 2
                x = 0.3683 * first + 0.6317 * last if curved else place(along)
                sizes = [intensity(load, x) for load in alike]
                sizes = sizes if curved else [abs(size) * k for size in sizes for k in (1, last - first)]
                sheet.expect(label, *(add(size, Sized(0, sheet.truth.scales["intensity"])) for size in sizes), x=x)

    sheet.picture_checks.append(check)


@rule("span_peak")
def peak_in_a_span(sheet, step):
    x = sheet.value(step.place)
    assert sheet.number(step.start) < x < sheet.number(step.end) and is_zero_or_crosses(sheet, "shear", x)
    sheet.expect(step.place, x)
    sheet.expect(step.result, sheet.field("moment", x))
    sheet.places.append(x)


@rule("span_curve")
def stiffness_ratio(sheet, step):
    sheet.expect(step.ratio, float(sheet.segment(sheet.number(step.start), "right")["EI"]) / sheet.rigidity)
