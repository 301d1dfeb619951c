"""Rules for the steps whose tables and sentences print numbers with no name, or that have names of their own."""

import math
from dataclasses import replace
from itertools import pairwise

import sympy
from beamsheet.steps import notation as n
from support.audit.answers import check_answer, either_sign, is_zero_or_crosses, true_values
from support.audit.arithmetic import Sized, add, divide, integral, multiply, parts_of, subtract
from support.audit.sheet import SIDES, Sheet
from support.audit.truth import FIELDS, intensity
from support.audit.within_sections import actions_for
from support.printed import calculate

RULES = {}


def rule(*kinds):
    """Register `check(sheet, step)`, which runs before the step's other lines are checked."""

    def register(check):
        for kind in kinds:
            RULES.setdefault(kind, []).append(check)
        return check

    return register


def _inside(sheet, start, end, share=0.6317):
    return sheet.number(start) * (1 - share) + sheet.number(end) * share


# Statics and integration


def _resultant(load, shape, start, end):
    """The force and its centroid, or else its moment if it is a couple."""

    def height(x):
        if shape == "rising":
            return intensity(load, end) * (x - start) / (end - start)
        return intensity(load, start) * (end - x) / (end - start) if shape == "falling" else intensity(load, x)

    weight, moment = (integral(lambda x, k=k: height(x) * x**k, start, end, "polynomial" in load) for k in (0, 1))
    return weight, moment if shape == "couple" else divide(moment, weight)


@rule("resultants", "cut")
def resultants(sheet, step):
    """A part is all of a load on a stretch, or one of the two triangles that make it up."""
    for part in step.parts:
        start, end = sheet.number(part.start), sheet.number(part.end)
        over = (load for load in sheet.truth.spreads if load["from"] - start < 1e-9 * end > end - load["to"])
        allowed = [_resultant(load, part.shape, start, end) for load in over]
        printed = [sheet.here()(line) for line in part.lines]
        matching = [pair for pair in allowed if all(map(Sized.close_to, pair[-len(printed) :], printed))]
        assert matching, f"{step.kind}: no load has the resultant {[value.value for value in printed]}"
        for line, value in zip(part.lines, matching[0][-len(printed) :], strict=True):
            sheet.expect(line, value)
            if isinstance(line.sides[0], n.Name):
                sheet.names[line.sides[0]] = value


def check_integrations(work, lines):
    """Each line's last side is an integral of the one before, whatever the values of the unknowns."""
    sheet = work if isinstance(work, Sheet) else Sheet(work, None)
    anything = {name: 1.4 + 0.6 * index for index, name in enumerate(sheet.work.known.dimensions)}
    anything |= {name: sheet.here()(value) for name, value in sheet.work.known.items() if name in sheet.reactions}
    for derivative, primitive in pairwise(line.sides[-1] for line in lines):
        for start, end in (sheet.key_points[:2], sheet.key_points[-2:]):
            start, end = 0.6 * start + 0.4 * end, 0.5 * start + 0.5 * end
            rise = subtract(*(sheet.here(x, anything)(primitive) for x in (end, start)))
            area = integral(lambda x, side=derivative: sheet.here(x, anything)(side), start, end)
            assert rise.close_to(area), f"a line rises by {rise.value}, but its gradient gives {area.value}"


@rule("integrate")
def integrations(sheet, step):
    check_integrations(sheet, [step.bending, step.slope, step.deflection])


@rule("stepped", "area_diagram", "plain_diagram")
def shares_of_stiffness(sheet, step):
    def share(x, side="left"):
        return sheet.rigidity / float(sheet.segment(x, side)["EI"])

    for part in step.shares:
        sheet.expect(part.share, share(_inside(sheet, part.start, part.end)))
        if hasattr(part, "stiffness"):
            sheet.expect(part.stiffness, float(sheet.segment(_inside(sheet, part.start, part.end))["EI"]))
    for change in getattr(step, "changes", ()):
        sheet.expect(change.change, subtract(*(share(sheet.number(change.at), side) for side in SIDES[::-1])))


@rule("eliminate")
def elimination(sheet, step):
    """The factor is the one that removes the unknown."""

    def coefficient(line):
        with_one, without = (sheet.here(own={step.name: size}) for size in (1.0, 0.0))
        return subtract(*(subtract(here(line.sides[-1]), here(line.sides[0])) for here in (with_one, without)))

    sheet.expect(step.factor, *either_sign(divide(coefficient(step.source), coefficient(step.source_pivot))))


@rule("clear")
def clearing(sheet, step):
    """The new equation is the old one times the factor, whatever the unknowns are."""
    anything = {name: 1.4 + 0.6 * index for index, name in enumerate(n.names_in(step.result.sides[0]))}
    here = sheet.here(own=anything)
    old, new = (subtract(here(line.sides[-1]), here(line.sides[0])) for line in (step.source, step.result))
    sheet.expect(step.times / step.over, *either_sign(divide(new, old)))
    for factor in (step.times, step.over):
        sheet.accept(factor)


@rule("read_off")
def mirror_image(sheet, step):
    if step.mirror is not None:
        sheet.expect(step.mirror, sheet.truth.length - sheet.number(step.at))


# Areas


@rule("area_diagram", "plain_diagram")
def loads_by_distance(sheet, step):
    sheet.area_span = step.span
    for item in (item for item in getattr(step, "parabolas", ()) if item.height):
        start, end = map(sheet.number, item.span)
        chord = add(sheet.field("moment", start, "right"), sheet.field("moment", end, "left"))
        sheet.expect(item.height, subtract(sheet.field("moment", (start + end) / 2), divide(chord, 2)))
    for item in getattr(step, "varying", ()):
        load = sheet.data.load(item.load)
        for start in item.starts:
            tip = sheet.number(start.tip)
            way = 1 if tip < sheet.number(step.root) else -1
            x = tip + way * 0.0731 * sheet.truth.length
            own = {
                step.distance: abs(x - tip),
                n.Name("intensity"): intensity(load, x) * (-1 if start.cancelling else 1),
            }
            for line in filter(None, (start.position, start.intensity)):
                sheet.line(line, at=x, own=own)


@rule("ordinates")
def ordinates(sheet, step):
    for item in step.ordinates:
        sheet.line(item.result, at=sheet.number(item.at))


def _profile(row):
    """A part's share of its height, at a share of the way from its tip."""
    curves = {"half": lambda t: 1 - (1 - t) ** 2, "whole": lambda t: 1 - (1 - 2 * t) ** 2}
    return curves.get(row.shape, lambda t: t**row.power)


@rule("area_figures")
def parts_to_come(sheet, step):
    """The figure comes before the areas whose heights it shows."""
    steps = sheet.work.log.steps
    sheet.area_heights += [(row, sheet.here()(row.height)) for row in steps[steps.index(step) + 1].rows]


@rule("area_table", "plain_areas")
def area_table(sheet, step):
    """Each row agrees with itself, and the first table adds up to the true M/EI diagram. The theorems try the rest."""
    for row in step.rows:
        tip, base, height = sheet.number(row.tip), sheet.value(row.base), sheet.here()(row.height)
        way, profile = math.copysign(1, sheet.value(row.centroid) - tip), _profile(row)
        fullness = integral(lambda t, profile=profile: Sized(profile(t), 1), 0, 1, False).value
        moment = integral(lambda t, profile=profile: Sized(t * profile(t), 1), 0, 1, False).value
        sheet.expect(row.base, *(Sized(abs(x - tip), sheet.truth.length) for x in sheet.points.values()))
        sheet.expect(row.centroid, add(tip, way * base * moment / fullness))
        sheet.names[row.name] = multiply(base, height, fullness)
        sheet.names |= {n.Name("h", row.name.point, primes=primes): height for primes in (0, 1)}
        sheet.expect(row.area, sheet.names[row.name])
        sheet.expect(row.height, height)
        sheet.area_parts.append((tip, way * base, height, profile))
        sheet.area_heights.append((row, height))
    if step.stretch:
        return
    (start, end), parts = map(sheet.number, sheet.area_span), sheet.area_parts
    for low, high in pairwise(sorted({start, end, *(x for x in sheet.key_points if start < x < end)})):
        x = 0.3683 * low + 0.6317 * high
        live = [
            multiply(height, of((x - tip) / reach)) for tip, reach, height, of in parts if 0 < (x - tip) / reach < 1
        ]
        true = multiply(sheet.field("moment", x), sheet.rigidity / float(sheet.segment(x)["EI"]))
        assert add(*live).close_to(true), f"the parts give {add(*live).value} at x = {x}, not {true.value}"


# Greatest values and zeros


@rule("turning_point", "zero")
def roots(sheet, step):
    field = {"zero": "moment", "shear_zero": "shear"}.get(step.kind) or ("intensity", *FIELDS)[FIELDS.index(step.field)]
    for index, root in enumerate(step.roots):
        x = sheet.value(root)
        assert sheet.number(step.start) < x < sheet.number(step.end), f"{step.kind}: {x} is outside its stretch"
        assert is_zero_or_crosses(sheet, field, x), f"{step.kind}: the {field} is not zero at {x}"
        sheet.places.append(x)
        for line in (root, step.equation, *getattr(step, "values", ())[index : index + 1]):
            sheet.line(line, at=x)


@rule("turning_point_again")
def roots_again(sheet, step):
    for root in step.source_roots:
        sheet.expect(root, *sheet.places)


@rule("zeros")
def contraflexure(sheet, step):
    for line in step.lines:
        field = "moment" if step.kind == "zeros" else "shear"
        assert is_zero_or_crosses(sheet, field, sheet.value(line)), f"the {field} is not zero at {sheet.value(line)}"
        sheet.line(line, at=sheet.value(line))


@rule("candidates")
def candidates(sheet, step):
    gradient = ("intensity", *FIELDS)[FIELDS.index(step.quantity.field)]
    for row in step.rows:
        x = sheet.value(row.x)
        if row.point is None:
            assert is_zero_or_crosses(sheet, gradient, x), f"candidates: the {gradient} is not zero at {x}"
        sheet.expect(row.x, x if row.point is None else row.point)
        sheet.expect(row.value, *(sheet.here(x, side=side)(step.name) for side in ([row.side] if row.side else SIDES)))
        sheet.places.append(x)


@rule("peak")
def peak(sheet, step):
    x = sheet.value(step.place)
    sheet.places.append(x)
    sheet.line(step.place, at=x)
    sheet.line(step.result, at=x)
    sizes = true_values(sheet, step.quantity)
    sheet.expect(step.result.sides[-1], *sizes)
    for place in step.equals:
        there = [sheet.field(step.quantity.field, sheet.value(place), side) for side in SIDES]
        assert any(size.close_to(value) for size in sizes for value in there), "peak: its size is not equalled there"
        sheet.accept(place)


@rule("undecided")
def suggested_order(sheet, step):
    """It puts some point to the left of the middle."""
    if line := step.source_order:
        gap = (line.sides[1].expr - line.sides[0].expr).expand()
        assert any(sympy.cancel((sheet.work.length / 2 - at) / gap).is_Rational for at in sheet.work.points[1:-1])
        sheet.accept(line)


# Answers, limits and checks


@rule("answers")
def answers(sheet, step):
    for answer in step.answers:
        check_answer(sheet, answer)


@rule("trial_load")
def trial_load(sheet, step):
    sheet.expect(step.load, 1)


@rule("spring_constant")
def spring_constant(sheet, step):
    unit = sheet.under_unit_load(step.at, False, 1, supports=sheet.data.supports).at(
        "deflection", sheet.number(step.at)
    )
    sheet.expect(step.result, divide(1, unit))
    if step.trial:
        sheet.line(step.distance, own={step.distance.sides[0].argument: unit})


@rule("slope_check")
def slope_check(sheet, step):
    sheet.expect(step.steepest, sheet.truth.greatest("slope"))
    assert step.small == (sheet.value(step.steepest) <= step.limit) and step.limit == 0.1
    sheet.audited.add("0.1")


def _with_unknown(sheet, value):
    other = Sheet(sheet.work, sheet.printer, {sheet.work.problem.solve_for: sympy.Rational(value)})
    other.step, other.audited, other.lines = sheet.step, sheet.audited, sheet.lines
    other.places += [*sheet.places, *other.points.values()]
    return other


def _allowed(limit, by_modulus=False):
    """A limit on a stress allows the moment that causes that stress."""

    def bound(here):
        return here(limit.bound)

    def moment(here):
        segment = here.sheet.data.segments[0] if here.segment is None else here.segment
        return multiply(bound(here), segment["I"] / max(segment["top"], segment["bottom"]))

    own = {n.Name(letter, tag="allow"): bound for letter in ("stress", "theta", "deflection")}
    own |= (
        {n.Name("moment"): lambda here: max(actions_for(here.sheet, limit.quantity), key=lambda a: abs(a[0].value))[0]}
        if by_modulus
        else {}
    )
    return own | {n.Name("moment", tag="allow"): moment}


def allowance(sheet, line, limits):
    """It comes to a limit's bound, and its L is a length between supports and ends."""
    if line is None:
        return
    sheet.expect(line.sides[-1], *(limit.bound for limit in limits))
    ends = {0.0, sheet.truth.length, *(sheet.number(support.at) for support in sheet.work.beam.supports)}
    own = {}
    if isinstance(line.sides[0], n.Ratio):
        span = sheet.value(line.sides[1].above)
        assert any(abs(b - a - span) < 1e-9 * span for a in ends for b in ends), "the limit's length is no span"
        own = {line.sides[0].above: span}
    sheet.line(line, own=own)


@rule("question")
def span_ratios(sheet, step):
    sheet.audited |= {str(limit.span_ratio) for limit in sheet.work.problem.limits}


@rule("limit")
def limit(sheet, step):
    if step.lines:
        *found, comparison = step.lines
        limits = [limit for limit in sheet.work.problem.limits if limit.quantity == step.quantity]
        allowance(sheet, next(iter(found), None), limits)
        sheet.expect(
            comparison.sides[1], *(v for value in true_values(sheet, step.quantity) for v in either_sign(value))
        )
        name = comparison.sides[0].argument
        sheet.line(comparison, own={name: sheet.value(comparison.sides[1])} if isinstance(name, n.Name) else {})
        for side in comparison.sides:
            sheet.accept(side)


@rule("stress")
def inches_to_the_foot(sheet, step):
    if step.factor:
        assert step.factor.expr == 1 and sheet.printer.scale(step.factor) in (12, 36)
        sheet.accept(step.factor)


@rule("requirement")
def requirement(sheet, step):
    """Its lines hold where the unknown has the value that just reaches this limit, which need not govern."""
    asked = (step.quantity, replace(step.quantity, side=None))
    limits = [limit for limit in sheet.work.problem.limits if limit.quantity in asked]
    lines, unknown = step.own_lines, n.Value(sheet.work.problem.solve_for)
    allowance(sheet, step.allowance, limits)
    lines = [line for line in lines if line is not step.allowance]
    own = _allowed(limits[0], step.quantity.field == "stress" and "S" in sheet.data.segments[0])
    sheet.audited.add(sympy.S.One)
    found = [line for line in lines if line.sides[0] == unknown] or lines[-1:] * (not step.trials)
    sheets = [_with_unknown(sheet, sheet.value(line)) for line in found]
    for other in sheets:
        bounds = [value for limit in limits for value in either_sign(other.here()(limit.bound))]
        sizes = true_values(other, step.quantity)
        assert any(other.here()(size).close_to(bound) for size in sizes for bound in bounds), "the limit is not reached"
    for line in lines:
        faults = []
        for other in sheets:
            try:
                other.line(line, own=own)
            except AssertionError as fault:
                faults.append(fault)
        if len(faults) == len(sheets):
            raise faults[0]
    for tried, size, bound in step.trials:
        other = _with_unknown(sheet, sheet.value(tried))
        other.accept(tried)
        other.expect(size, *(v for value in true_values(other, step.quantity) for v in either_sign(value)))
        other.expect(bound, *(limit.bound for limit in limits))


@rule("governing")
def safe_side(sheet, step):
    for place in step.reached[1:]:
        sheet.places.append(sheet.value(place))
        sheet.line(place, at=sheet.places[-1])
    value = step.result.sides[-1]
    if step.bound and value.expr.is_number:
        printed = calculate(sheet.printer.inline(value))[0] / float(sheet.printer.scale(value))
        spare = (printed / sheet.value(value) - 1) * (1 if step.bound == "least" else -1)
        assert -1e-10 <= spare < 10.0 ** (1 - sheet.work.problem.style.digits), "governing: it is not rounded safely"


# Large deflections


@rule("elastica_equations")
def elastica_equations(sheet, step):
    truth = sheet.truth
    sheet.anchor = sheet.number(step.anchor.at)
    for item in step.forces:
        x = _inside(sheet, item.start, item.end)
        symbols = {s: x for part in parts_of(item.force) if isinstance(part, sympy.Expr) for s in part.free_symbols}
        sheet.expect(item.force, truth.lift(x), x=x, symbols=symbols)
        sheet.expect(item.rigidity, float(sheet.segment(x)["EI"]))
    sheet.expect(step.first, truth.at("moment", 0))
    sheet.expect(step.last, truth.at("moment", truth.length))
    for jump in step.jumps:
        sheet.expect(jump.size, subtract(*(truth.at("moment", sheet.number(jump.at), side) for side in SIDES[::-1])))


@rule("elastica_solved")
def elastica_shape(sheet, step):
    if step.parameter:
        (load,), length = sheet.data.problem()["loads"], sheet.truth.length
        size = abs(float(load["value"] if "at" in load else intensity(load, length / 2)))
        own = {n.Name("P"): size, n.Name("w"): size, n.Name("L"): length, n.Name("rigidity"): sheet.rigidity}
        for side in step.parameter.sides:
            sheet.expect(side, size * length ** (2 if "at" in load else 3) / sheet.rigidity, own=own)
        sheet.accept(step.parameter)
    for point in step.points:
        x = sheet.number(point.at)
        sheet.expect(point.along, x)
        sheet.expect(point.across, sheet.truth.across(x, sheet.anchor))
        sheet.expect(point.deflection, sheet.field("deflection", x))
        sheet.expect(point.slope, sheet.field("slope", x))


@rule("elastica_moment")
def elastica_moment(sheet, step):
    if step.place:
        sheet.places.append(x := sheet.value(step.place))
        for line in (step.place, step.moment):
            sheet.line(line, at=x)


@rule("elastica_results")
def elastica_results(sheet, step):
    """Each is an answer of the sheet, which `check_answer` holds to the true shape."""
    (closing,) = (other for other in sheet.work.log.steps if other.kind == "answers")
    answers = [part for answer in closing.answers for part in answer.parts or [answer] if part.lines]
    for item in (item for item in step.results if item.result):
        answer = next(answer for answer in answers if answer.lines[0].sides == item.result.sides)
        check_answer(sheet, next(whole for whole in closing.answers if answer is whole or answer in whole.parts))
        assert item.result.direction == answer.direction and item.place is (answer.at and answer.at.lines[0])
        sheet.accept(item.result)
        if item.worked:
            ends = {sheet.work.letters[at]: sheet.number(at) for at in (sympy.S.Zero, sheet.work.length)}
            own = {n.Name("X", letter): sheet.truth.across(x, sheet.anchor) for letter, x in ends.items()}
            for side in item.worked.sides:
                sheet.expect(side, sheet.truth.shortening(), own=own)
            sheet.accept(item.worked)


@rule("elastica_compared")
def elastica_compared(sheet, step):
    for row in step.rows:
        check_answer(sheet, row.exact)
        check_answer(sheet, row.small, sheet.truth.small)
        sheet.places += [sheet.value(row.exact.at.lines[0])] if row.exact.at else []
        if row.formula:
            # It is the tables' own, and the sheet has held it to this value.
            sheet.accept(row.formula)
        if row.excess:
            excess = 100 * (sheet.value(row.small.lines[0]) / sheet.value(row.exact.lines[0]) - 1)
            sheet.audited |= {f"{abs(excess):.1f}", f"{abs(excess):.2f}"}


@rule("elastica_check")
def elastica_balance(sheet, step):
    truth, about = sheet.truth, sheet.number(step.about)

    def arm(x):
        return subtract(truth.across(x, about), about)

    def moment(load):
        if "at" in load:
            return multiply(load["value"], arm(float(load["at"])) if load["type"] == "point" else 1)
        cuts = [x for x in truth.nodes if float(load["from"]) <= x <= float(load["to"])]
        return add(*(integral(lambda x: multiply(intensity(load, x), arm(x)), *ends, False) for ends in pairwise(cuts)))

    if step.shortening:
        sheet.expect(step.shortening, subtract(truth.length, subtract(arm(truth.length), arm(0))))
    for item in step.spread:
        sheet.expect(item.moment, *map(moment, truth.spreads))
    for line in (step.loads, step.held):
        sheet.line(line, own={line.sides[0]: add(*map(moment, sheet.data.loads))})
