"""One beam's working under audit: the values of its names, and the record of what has been checked."""

import re
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, product

import sympy
from beamsheet.model.beam import X
from beamsheet.steps import notation as n
from support.audit import names
from support.audit.arithmetic import Evaluator, NoValue, multiply, parts_of
from support.audit.truth import Data, LargeDeflection, SmallDeflection, couple, force

SIDES = ("left", "right")
MOST_SAMPLES = 8


class Here(Evaluator):
    """An evaluator that knows which side of x, which segment and which load are meant, and a step's own names."""

    def __init__(self, sheet, symbols, own, side="left", segment=None, load=None, impulse=None):
        super().__init__(symbols, sheet.value_of, impulse)
        self.sheet, self.own, self.side, self.segment, self.load = sheet, own, side, segment, load

    @property
    def smooth_names(self):
        return all("polynomial" in load for load in self.sheet.truth.spreads)

    def given(self, symbol, value):
        return Here(self.sheet, self.symbols | {symbol: value}, self.own, self.side, self.segment, self.load)


class Sheet:
    """`values` gives some symbols other values than those that the figures are drawn for."""

    def __init__(self, work, printer, values=None):
        self.work, self.printer, self.sense = work, printer, work.sense
        exact = {symbol: sympy.Rational(*size.as_integer_ratio()) for symbol, size in work.symbols.typical.items()}
        exact |= values or {}
        exact |= {symbol: value.xreplace(exact) for symbol, value in work.problem.given.items()}
        if work.stiffness.is_Symbol and work.stiffness != work.curvature.rigidity:
            exact[work.stiffness] = work.curvature.rigidity.xreplace(exact)
        self.data, self.symbols = Data(work.beam, exact), {symbol: float(value) for symbol, value in exact.items()}
        self.rigidity = self.number(work.stiffness)
        self.points = {letter: self.number(at) for at, letter in work.letters.items()}
        self.key_points = list(map(self.number, work.points))
        self.reactions = {reaction.name: reaction for reaction in work.reactions}
        # What the rules have learnt from the steps so far.
        self.names, self.cases, self.unit_loads, self.redundants = {}, {}, {}, {}
        self.kept_supports = self.release = self.area_span = self.anchor = self.moving = None
        self.area_parts, self.area_heights = [], []
        self.picture_checks = []
        self.places = [self.number(at) for quantity in work.questions for at in quantity.positions]
        self.step, self.audited, self.lines, self.equalities = None, set(), set(), 0

    def number(self, expr):
        return float(self.data.number(expr))

    @cached_property
    def truth(self):
        solved = next((step for step in self.work.log.steps if step.kind == "elastica_solved"), None)
        if solved is None:
            return SmallDeflection(self.data.problem())
        reactions = sorted(self.work.reactions, key=lambda reaction: reaction.is_moment)
        guess = [
            self.sense * self.value(solved.points[0].slope),
            *(self.value(self.work.known[r.name]) for r in reactions),
        ]
        return LargeDeflection(self.data.problem(), guess)

    @cached_property
    def released(self):
        return SmallDeflection(self.data.problem(supports=self.kept_supports))

    def under_unit_load(self, at, is_couple, upward, side=None, supports=None):
        """The released beam, under a force that is upward or a couple that is anticlockwise, times a sign."""
        # The stiffness solver puts a couple at a hinge on its left side.
        at = self.data.number(at) + (side == "right") * Fraction(1, 10**30)
        load = (couple if is_couple else force)(-upward, min(at, self.data.length))
        return SmallDeflection(self.data.problem([load], supports or self.kept_supports))

    def field(self, field, x, side="left", truth=None):
        value = (truth or self.truth).at(field, x, side)
        return multiply(self.sense, value) if field in ("slope", "deflection") else value

    def segment(self, x, side="left"):
        return self.truth.segments[self.truth.element(x, side)]

    def value_of(self, name, here):
        """A step's own names come first. Constants of integration come last; the curves put them to the test."""
        for values in (here.own, self.names):
            if name in values:
                return values[name](here) if callable(values[name]) else values[name]
        if reaction := self.reactions.get(name):
            return self.truth.reaction(self.number(reaction.at), reaction.is_moment)
        # Constants that are lettered from A run into the letters of a section.
        is_constant = name in self.work.known and name.letter in names.OF_SEGMENT and self.step.topic != "sections"
        for meaning in () if is_constant else names.MEANINGS.get(name.letter, ()):
            if (value := meaning(self, name, here)) is not None:
                return value
        if name in self.work.known:
            return here(self.work.known[name])
        raise NoValue(name)

    def here(self, x=None, own=None, symbols=None, **meant):
        return Here(self, self.symbols | {X: x} | (symbols or {}), own or {}, **meant)

    def value(self, item, x=None):
        return self.here(x)(item).value

    def fail(self, item, reason):
        raise AssertionError(f"{self.step.kind}: {self.printer.inline(item)} is false: {reason}")

    def expect(self, item, *allowed, x=None, own=None, symbols=None):
        """Assert that a printed item has one of the values allowed, and record it as audited."""
        here = self.here(x, own, symbols)
        sides = item.sides if isinstance(item, n.Line) else [item]
        for side in sides[len(sides) > 1 and (isinstance(sides[0], n.Name) or sides[0] == n.Value(X)) :]:
            if not any(here(side).close_to(here(value)) for value in allowed):
                self.fail(item, f"it is {here(side).value}, not {' or '.join(str(here(v).value) for v in allowed)}")
        self.equalities += 1
        self.accept(item)

    def allow_numerals(self, *texts):
        self.audited |= {numeral for text in texts for numeral in re.findall(r"\d+(?:\.\d+)?", text)}

    def accept(self, item):
        if isinstance(item, n.Line):
            self.lines.add(item)
        else:
            self.audited.add(key_of(item))

    def line(self, line, at=None, own=None, symbols=None, within=None):
        """Assert that a line's sides are equal.

        A line in x must hold all along its stretch, which is `within` if that is given. Any other must hold at
        `at`, or at its step's point, or else at one of the places that have come up, on one side or the other.
        """
        parts = list(parts_of(line))
        used = [part for part in parts if isinstance(part, n.Name) and part not in (own or {})]
        letters = {name.letter for name in used}
        choices = {"side": SIDES} if letters & names.ALONG else {}
        choices |= {"segment": self.data.segments} if letters & names.OF_SEGMENT else {}
        choices |= {"load": [None, *self.truth.spreads]} if letters & names.OF_LOAD else {}
        impulses = {(part.at, part.power) for part in parts if isinstance(part, n.Bracket) and part.power < 0}
        if at is not None:
            demands = [[at]]
        elif within or line.stretch or any(map(_varies, line.sides)):
            demands = [[x] for x in self._samples(line, parts, within)]
        elif any(name.letter in names.ALONG and name.point not in self.points for name in used):
            point = getattr(self.step, "at", None)
            places = [*reversed(self.places), *self.key_points]
            demands = [[self.number(point)] if isinstance(point, sympy.Expr) and point != X else places]
        else:
            demands = [[None]]
        for places, impulse in [*((places, None) for places in demands), *((demands[0], i) for i in impulses)]:
            faults = []
            for x, *chosen in product(places, *choices.values()):
                here = self.here(x, own, symbols, impulse=impulse, **dict(zip(choices, chosen, strict=True)))
                faults.append(self._fault(line, here))
                if not faults[-1]:
                    break
            else:
                self.fail(line, faults[0])
        self.equalities += len(line.sides) - 1
        if line.sides[1:]:
            self.accept(line)

    def _fault(self, line, here):
        try:
            values = [here(side) for side in line.sides]
        except (NoValue, KeyError) as error:
            return f"{error} has no value; give it a meaning in support/audit/names.py"
        if line.relation != "=":
            *values, bound = values
            holds = values[-1].value < bound.value if "<" in line.relation else values[-1].value > bound.value
            verdicts = getattr(self.step, "verdicts", [self.step])
            undecided = any(
                getattr(v, "met", True) is None and getattr(v, "comparison", line) is line for v in verdicts
            )
            if not (holds or undecided or ("=" in line.relation and values[-1].close_to(bound))):
                return f"{values[-1].value} is not {line.relation} {bound.value}"
            if not any(bound.close_to(here(limit.bound)) for limit in self.work.problem.limits):
                return f"{bound.value} is no limit of the problem"
        # Against the surest side, so that a side with much cancellation hides no fault in the others.
        surest = min(values, key=lambda value: value.size)
        wrong = [value.value for value in values if not value.close_to(surest)]
        return wrong and f"{surest.value} != {wrong[0]}, with x = {here.symbols[X]}"

    def _samples(self, line, parts, within):
        """A point between each pair of key points, on the stretch where a line in x should hold."""
        facts = self.step.facts
        named = (part for part in parts if isinstance(part, n.Name) and part.letter in names.FIELD_OF)
        region = next((int(name.point) for name in named if name.point.isdigit() and name.point != "0"), None)
        stretch = line.stretch or within
        if not stretch and region:
            stretch = self.key_points[region - 1 : region + 1]
        if not stretch:
            stretch = facts.get("span") or (facts.get("start", 0), facts.get("end", self.work.length))
        start, end = (self.value(at) for at in stretch)
        middle = self.truth.length / 2
        beyond = any(isinstance(part, n.Bracket) and self.number(part.at) >= middle for part in parts)
        if self.work.symmetric and not line.stretch and not beyond and start < middle * (1 - 1e-9):
            end = min(end, middle)
        gaps = list(pairwise([start, *(x for x in self.key_points if start + 1e-9 * end < x < end - 1e-9 * end), end]))
        shares = [(gaps[0], 0.2317), *((gap, 0.8317) for gap in gaps[:: -1 - len(gaps) // MOST_SAMPLES])]
        return [a + (b - a) * share for (a, b), share in shares]


def _varies(node):
    """Whether x is free in it."""
    if isinstance(node, n.Integral | n.Between) and not getattr(node, "variable", None):
        return _varies(node.start) or _varies(node.end)
    if isinstance(node, n.Filled):
        return any(X in node.values.get(symbol, symbol).free_symbols for symbol in node.expr.free_symbols)
    if isinstance(node, n.Bracket | sympy.Expr):
        return isinstance(node, n.Bracket) or X in node.free_symbols
    inner = (getattr(node, name) for name in node.__slots__)
    parts = (part for item in inner for part in (item if isinstance(item, tuple) else [item]))
    return any(_varies(part) for part in parts if isinstance(part, n.Node | sympy.Expr))


def key_of(item):
    """A lone value is the same printed item, whatever its wrapping."""
    if isinstance(item, n.Value | n.Amount):
        return item.expr
    return id(item) if isinstance(item, n.Node) else sympy.S(item)
