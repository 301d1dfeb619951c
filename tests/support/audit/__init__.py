"""An audit of every number that a sheet prints, in its lines, tables, sentences and figures.

Each step is worded with a printer that notes what it is given, and then:

1. `rules.py` checks the cells and phrases that have no name to say what they are.
2. Every other line is evaluated, every side of it. Its names take their values from `names.py`, which has them from
   the problem's data and from solvers that share no code with beamsheet (`truth.py`).
3. `pictures.py` checks each label by the part of the figure that bears it.
4. The LaTeX is worked as a student would, to see that each printed side follows from the last.
5. The gate fails if anything was printed that is neither audited, nor a bare name, nor a datum of the problem.

Symbols take the values that the figures are drawn for, and unknowns their true values, so the coefficient of an
unknown that turns out to be zero is not tried. Numbers that a template writes inside a general formula, and whole
numbers that count things, are wording. To extend the audit:

| The sheet gains | Add |
|---|---|
| A step of lines in known names | Nothing, if a line in x has a `stretch`, or its step a `start` and an `end` |
| A name | A `@means` in `names.py` |
| A table, or a number in a sentence | A `@rule` that calls `sheet.expect(cell, true_value)` |
| A part of a figure | A few lines in `pictures.py` |
| A kind of load, or of question | `Data.load` in `truth.py`; `true_values` in `answers.py` |
"""

import re
from dataclasses import is_dataclass
from functools import cache
from itertools import pairwise

import sympy
from beamsheet.rendering import wording
from beamsheet.rendering.composer import TOKEN
from beamsheet.steps import notation as n
from support.audit import continuous, sections, shear_and_moment, superposition  # noqa: F401
from support.audit.arithmetic import parts_of
from support.audit.pictures import check_picture, labels_of
from support.audit.rules import RULES, check_integrations
from support.audit.sheet import Sheet, key_of
from support.printed import NotArithmetic, calculate, last_place

__all__ = ["audit", "check_integrations"]

UNSIGHTLY = re.compile(
    r"(?<![\d.])\d\.0(?!\d)|[-+] *-|\\cdot|Piecewise|RootOf|-0\.0+(?!\d)|\d{18}|(?<![\d.{_^])[01] ?(x|\\langle)"
)
NUMERAL = re.compile(r"\d+(?:\.\d+)?")


class Listener:
    """Words one step at a time, and notes what goes to the printer, the pictures, and the numerals in the text."""

    def __init__(self, solution, detail=""):
        self._wording, self._depth = wording.Wording(solution._worked, detail=detail), 0
        self.items, self.pictures, self.numerals = [], [], []
        self.printer = printer = self._wording.printer
        sides = cache(printer.sides)
        printer.sides = lambda line, slash=False: sides(line, slash)
        for method in ("inline", "sides", "result"):
            setattr(printer, method, self._noting(getattr(printer, method)))
        self._wording.context["table"] = self._cells
        # Every way of placing a figure goes through this method of the illustrator.
        self._wording.context["figure"].__self__._set = self._figure

    def _noting(self, method):
        def noted(item, *args, **keys):
            self.items += [item] * (not self._depth)
            self._depth += 1
            try:
                return method(item, *args, **keys)
            finally:
                self._depth -= 1

        return noted

    def _figure(self, figure, alt, placing, caption=""):
        self.pictures.append(figure.picture())
        return alt

    def _cells(self, header, rows, *args):
        return " ".join(map(str, [*header, *(cell for row in rows for cell in row)]))

    def hear(self, step):
        """Between steps, the printer is the audit's own."""
        self.items, self.pictures, self._depth = [], [], 0
        self.numerals = NUMERAL.findall(TOKEN.sub(" ", " ".join(self._wording.steps([step]))))
        self._depth = 1


def audit(solution, detail=""):
    """Assert that all of a sheet is true. Return how many equalities were checked, in value and in print."""
    work, listener = solution._worked.work, Listener(solution, detail)
    main, *trials = (Sheet(owner, listener.printer) for owner in (work, *work.trials))
    owners = {step: sheet for sheet in trials for step in sheet.work.log.steps}
    data, printed = _data(work), 0
    for step in work.log.steps:
        sheet = owners.get(step, main)
        sheet.step, sheet.audited, sheet.picture_checks = step, set(), []
        listener.hear(step)
        for rule in next((RULES[kind.kind] for kind in type(step).__mro__[:-3] if kind.kind in RULES), ()):
            rule(sheet, step)
        for picture in listener.pictures:
            check_picture(sheet, picture)
        lines = [item for item in (*step.own_lines, *listener.items) if isinstance(item, n.Line)]
        for line in dict.fromkeys(lines):
            if line not in sheet.lines:
                sheet.line(line)
        items = [*listener.items, *(label for picture in listener.pictures for label in labels_of(picture))]
        for item in {id(item): item for item in items}.values():
            audited = item in sheet.lines if isinstance(item, n.Line) else key_of(item) in sheet.audited | data
            assert audited or _is_bare(item), f"{step.kind}: nothing audits {listener.printer.inline(item)}"
            printed += _check_printed(item, listener.printer, work.problem)
        for numeral in set(listener.numerals) - sheet.audited:
            assert _is_count(numeral, step, work), f"{step.kind}: nothing audits the {numeral} in its text"
    checked = sum(sheet.equalities for sheet in (main, *trials))
    assert checked > 0
    return checked, printed


def _leaves(item):
    if isinstance(item, sympy.Expr | int):
        yield item
    elif isinstance(item, list | tuple):
        yield from (leaf for part in item for leaf in _leaves(part))
    elif isinstance(item, dict):
        yield from _leaves(list(item.values()))
    elif is_dataclass(item) and type(item).__name__ != "Place":
        yield from _leaves([getattr(item, name) for name in item.__dataclass_fields__])


def _data(work):
    """The values that the problem states, with either sign, and the positions that have letters."""
    problem = work.problem
    stated = [
        problem.beam,
        problem.find,
        problem.limits,
        problem.assume,
        problem.actions,
        problem.fasteners,
        dict(problem.given),
        list(work.letters),
    ]
    values = [leaf for leaf in _leaves(stated) if isinstance(leaf, sympy.Expr)]
    return {*values, *(-value for value in values), *[work.length / 2] * work.symmetric}


def _is_bare(item):
    """Names and symbols alone, with no number."""
    if isinstance(item, n.Amount | int):
        return False
    expressions = (part for part in parts_of(item) if isinstance(part, sympy.Expr))
    return all(factor.is_Symbol for expr in expressions for factor in sympy.Mul.make_args(expr))


def _is_count(numeral, step, work):
    """A whole number in the text may count or number things, or be a limit's share of the length."""
    if not numeral.isdigit():
        return False
    counts = [abs(leaf) for leaf in _leaves([list(step.facts.values())]) if isinstance(leaf, int)]
    counts += [len(fact) for fact in step.facts.values() if isinstance(fact, list | tuple)]
    shares = [work.length / limit.bound for limit in work.problem.limits]
    return int(numeral) <= max([20, *counts]) or int(numeral) in shares


def _check_printed(item, printer, problem):
    figures, count = problem.style.digits, 0
    for amount in item.sides if isinstance(item, n.Line) else [item]:
        if isinstance(amount, n.Amount) and amount.expr.is_Rational:
            latex, unit = printer.inline(amount), amount.unit
            size = float(
                amount.expr * (problem.units.of(amount.dimension).size / unit.size if unit and unit.factors else 1)
            )
            assert abs(calculate(latex)[0] - size) <= (1 if amount.rounding else 0.51) * 10.0 ** (1 - figures) * abs(
                size
            ), f"{latex} is not {size}"
    if not isinstance(item, n.Line):
        return 0
    sides = [(relation, box.whole) for relation, box in printer.sides(item)]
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
