"""An audit of a solution's working: every line is true, integrations differentiate back, and printed numbers follow."""

import re
from itertools import pairwise

import mpmath
import sympy
from beamsheet.model.beam import X
from beamsheet.steps import notation as n
from support.printed import NotArithmetic, calculate, last_place

FUNCTIONS = {"sin": mpmath.sin, "cos": mpmath.cos, "tan": mpmath.tan, "exp": mpmath.exp, "abs": abs}
UNSIGHTLY = re.compile(
    r"(?<![\d.])\d\.0(?!\d)|[-+] *-|\\cdot|Piecewise|RootOf|-0\.0+(?!\d)|\d{18}|(?<![\d.{_^])[01] ?(x|\\langle)"
)


class Opaque(Exception):
    """The side holds a name that has no value."""


class Evaluator:
    """Evaluates notation to 40 figures, with typical values for the symbols."""

    def __init__(self, work, x=None, names=None):
        self.work, self.x = work, x
        self.values = {
            symbol: sympy.Rational(*size.as_integer_ratio()) for symbol, size in work.symbols.typical.items()
        }
        if work.stiffness.is_Symbol and work.stiffness != work.curvature.rigidity:
            self.values[work.stiffness] = work.curvature.rigidity.xreplace(self.values)
        # The position of a unit load that may be anywhere.
        anywhere = [step.position for step in work.log.steps if step.kind == "moving_load"]
        self.values |= dict.fromkeys(anywhere, work.length.xreplace(self.values) * 3 / 7)
        self.names = work.known if names is None else names
        self.largest = 0

    def formula(self, expr, values=None):
        if expr.is_Rational:
            return mpmath.mpf(expr.p) / expr.q
        if values and expr in values:
            return self.formula(values[expr])
        if expr == X:
            if self.x is None:
                raise Opaque
            return self.x
        if expr.is_Symbol:
            if expr.is_Dummy and expr not in self.values:
                raise Opaque
            return self.formula(self.values[expr])
        if expr.is_infinite:
            raise Opaque
        if not expr.args:
            return mpmath.mpf(expr.evalf(40))
        parts = [self.formula(part, values) for part in expr.args]
        if expr.is_Add or expr.is_Mul:
            return self.add(parts) if expr.is_Add else mpmath.fprod(parts)
        return parts[0] ** parts[1] if expr.is_Pow else FUNCTIONS[type(expr).__name__.lower()](parts[0])

    def add(self, terms):
        self.largest = max(self.largest, *map(abs, terms))
        return mpmath.fsum(terms)

    def __call__(self, node):
        match node:
            case n.Value() | n.Amount():
                return self.formula(node.expr)
            case n.Filled():
                return self.formula(node.expr, node.values)
            case n.Name() if node in self.names:
                return self.formula(self.names[node])
            case n.Multiple():
                return self.formula(node.coefficient) * self(node.name)
            case n.Sum():
                return self.add([self(term) for term in node.terms])
            case n.Product():
                return mpmath.fprod([self(factor) for factor in node.factors])
            case n.Negated():
                return -self(node.inner)
            case n.Group():
                return self(node.inner)
            case n.Ratio():
                return self(node.above) / self(node.below)
            case n.Power():
                return self(node.base) ** self.formula(node.exponent)
            case n.Call():
                return FUNCTIONS[node.function](self(node.argument))
            case n.Bracket():
                distance = self.formula(X - node.at)
                return distance**node.power if node.power >= 0 and (distance > 0 or node.live) else 0
            case n.Between():
                return self.add([self.at(self(node.end), node.body), -self.at(self(node.start), node.body)])
            case n.Integral() if node.variable:
                limits = [self(node.start), self(node.end)]
                return mpmath.quad(lambda a: self.given(node.variable, a, node.body), limits)
            case n.Integral():
                return mpmath.quad(lambda x: self.at(x, node.body), [self(node.start), self(node.end)])
        raise Opaque

    def given(self, variable, value, node):
        self.values[variable] = sympy.Float(value, 40)
        return self(node)

    def at(self, x, node):
        before, self.x = self.x, x
        try:
            return self(node)
        finally:
            self.x = before


def audit(solution):
    """Assert all that can be checked of the steps. Return how many equalities were checked, in value and in print."""
    work = solution._worked.work
    owners = {step: trial for trial in work.trials for step in trial.log.steps}
    checked = printed = 0
    with mpmath.workdps(40):
        for step in work.log.steps:
            owner = owners.get(step, work)
            for line in step.own_lines:
                checked += _check_equal(owner, step, line, solution._printer)
                printed += _check_printed(line, solution._printer, work.problem.style.digits)
            if step.kind == "integrate":
                check_integrations(owner, [step.facts[name] for name in ("bending", "slope", "deflection")])
    assert checked > 0
    return checked, printed


def _x_for(work, step, line):
    """Where a line in x should hold: at its root if it is being solved, else somewhere in its stretch."""
    evaluate = Evaluator(work)
    if step.kind in ("turning_point", "zero"):
        return evaluate(step.facts["roots"][0].sides[-1])
    start, end = (evaluate.formula(at) for at in line.stretch or (sympy.S.Zero, work.length))
    return start + (end - start) * mpmath.mpf("0.8317")


def _check_equal(work, step, line, printer):
    sides = line.sides if line.relation == "=" else line.sides[:-1]
    if "requirement" in step.kind and step.facts["count"] > 1:
        # These hold at a value of the unknown that may not be the one that governs.
        sides = [
            side
            for side in sides
            if not re.search("[A-Za-z]", re.sub(r"\\text\{.*?\}|\\[a-z]+", "", printer.inline(side)))
        ]
    evaluate, values = Evaluator(work, _x_for(work, step, line)), []
    for side in sides:
        try:
            if side != n.Value(X):
                values.append((side, evaluate(side)))
        except Opaque:
            continue
    for (_, left), (side, right) in pairwise(values):
        # A section is worked in the unit of its sizes.
        scale = evaluate.formula(printer.scale(side)) if step.kind == "section" and isinstance(side, n.Amount) else 1
        tolerance = (
            1e-9 * max(abs(left), abs(right))
            + 1e-12 * evaluate.largest
            + (1e-12 if step.kind in ("turning_point", "zero") else 1e-25)
        )
        assert abs(left - right * scale) <= tolerance, (
            f"{step.kind}: {printer.inline(line)} is false: {left} != {right}"
        )
    return max(len(values) - 1, 0)


def _check_printed(line, printer, figures):
    sides = [(relation, box.whole) for relation, box in printer.sides(line)]
    count = 0
    for _, latex in sides:
        assert not UNSIGHTLY.search(latex), f"nobody would write {UNSIGHTLY.search(latex)[0]!r} in {latex}"
    for (_, left), (relation, right) in pairwise(sides):
        try:
            (before, unit, largest), (after, next_unit, next_largest) = calculate(left), calculate(right)
        except NotArithmetic:
            continue
        if relation in ("=", "\\approx") and unit in ("", next_unit):
            place = last_place(right, figures) or (unit and last_place(left, figures))
            tolerance = 1.02 * place if place else 10.0**-figures * max(largest, next_largest)
            assert abs(before - after) <= tolerance, f"{left} = {right} does not follow: the left gives {before}"
            count += 1
    return count


def check_integrations(work, lines):
    """Each line's last side is an integral of the one before, whatever the values of the unknowns."""
    evaluate = Evaluator(
        work,
        names={name: sympy.Rational(7 + 3 * n, 5) for n, name in enumerate(work.known.dimensions)} | dict(work.known),
    )
    for derivative, integral in pairwise(line.sides[-1] for line in lines):
        for share in ("0.2317", "0.9613"):
            x, step = evaluate.formula(work.length) * mpmath.mpf(share), mpmath.mpf("1e-14")
            gradient = (evaluate.at(x + step, integral) - evaluate.at(x - step, integral)) / (2 * step)
            assert abs(gradient - evaluate.at(x, derivative)) <= 1e-15 * (1 + evaluate.largest)
