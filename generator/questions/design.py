"""`solve_for`: the value of one symbol at which the governing limit is just reached."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from sympy import Abs, Expr, Rational, S

from ..mechanics.extremes import DependsOnSizes, symbols_of
from ..mechanics.landmarks import greatest, landmarks, traces_of
from ..mechanics.numeric import Sample, approximation, evaluate
from ..mechanics.ordering import order_of
from ..mechanics.sampling import Sampler
from ..mechanics.scanning import allowed_range, zeros_between
from ..mechanics.sections import properties
from ..methods.writing import KINEMATIC, answer_unit, concluded
from ..model.errors import ProblemError, refusal
from ..model.problem import Limit
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity
from ..model.units import INERTIA, RIGIDITY, STRESS, Dimension, Unit
from ..steps.notation import Amount, Line, Name, Node, Value, line, over, raised, total
from .answer import Answer
from .asking import Asker, datum
from .limits import largest_side, magnitude
from .peaks import sign_sought, stretches_of
from .searching import Search
from .sections import size_unit


@dataclass
class Requirement:
    """`size` is the limited quantity's magnitude for a set of values; `roots` are where it equals the bound."""

    limit: Limit
    size: Callable[[Sample], float]
    formula: Expr | None
    roots: list[Expr] = field(default_factory=list)
    exact: bool = True

    def share_used(self, sample: Sample) -> float:
        return self.size(sample) / float(evaluate(self.limit.bound, sample))


class Design:
    def __init__(self, asker: Asker) -> None:
        self.asker, self.work = asker, asker.work
        problem = self.work.problem
        assert problem.solve_for is not None
        self.unknown = problem.solve_for
        self.dimension = problem.dimensions[self.unknown]
        self.unit = size_unit(self.work, self.unknown, self.dimension)
        self.place = problem.place_of("solve_for")

    def solve(self) -> bool:
        """Record the way to the value, and give it to the working. True if it is exact."""
        work = self.work
        limits = work.problem.limits
        in_formulas = [limit.quantity for limit in limits if self._has_formula(limit.quantity)]
        answers = dict(zip(in_formulas, self.asker.ask_all(in_formulas), strict=True))
        for limit in limits:
            if limit.quantity not in answers:
                self.asker.method.derived(self._curve_field(limit.quantity))
        work.record("design", unknown=self.unknown, count=len(limits))
        requirements = [self._requirement(limit, answers.get(limit.quantity)) for limit in limits]
        governing, value = self._governing(requirements)
        work.values[self.unknown] = value
        work.resolve_stiffness()
        solved = replace(work.problem, given={**work.problem.given, self.unknown: value})
        work.sampler = Sampler(solved, order_of(solved))
        self.asker.answered.clear()
        result = datum(work, Quantity(str(self.unknown), Form.SYMBOL, symbol=self.unknown)).lines[0]
        rigidity = work.resolved(work.rigidity)
        follows = self.unknown in work.rigidity.free_symbols and self.unknown != work.stiffness
        work.record(
            "governing",
            quantity=governing.limit.quantity,
            count=len(limits),
            result=replace(result, boxed=True),
            rigidity=line(work.stiffness, Amount(rigidity, RIGIDITY)) if follows else None,
        )
        return governing.exact

    def _curve_field(self, quantity: Quantity) -> Field:
        assert quantity.field is not None
        return Field.MOMENT if quantity.field == Field.STRESS else quantity.field

    def _has_formula(self, quantity: Quantity) -> bool:
        """False for a maximum whose place moves with the unknown."""
        if quantity.form != Form.MAX:
            return True
        stretches = stretches_of(self.work, quantity)
        try:
            search = Search(self.asker.method, self._curve_field(quantity), stretches[0])
            search.survey.greatest(sign_sought(self.work, quantity))
        except DependsOnSizes:
            return False
        return len(stretches) == 1

    def _written_out(self, formula: Expr) -> Expr:
        work = self.work
        return work.resolved(formula.xreplace({work.stiffness: work.rigidity}) if work.stiffness.is_Symbol else formula)

    def _requirement(self, limit: Limit, answer: Answer | None) -> Requirement:
        work = self.work
        if answer is None:
            return self._numerical(Requirement(limit, self._peak_size(limit.quantity), None), None)
        answer = largest_side(work, answer)
        if answer.formula is None:
            raise refusal(
                self.place,
                f"`{limit.quantity.text}` has no formula here; put values for the other symbols under `given`",
            )
        formula, bound = self._written_out(answer.formula), work.resolved(limit.bound)
        requirement = Requirement(
            limit, lambda sample: abs(float(evaluate(formula, sample))), formula, exact=answer.exact
        )
        stages = self._through_stiffness(answer, bound) or self._directly(answer, formula, bound)
        if stages is None:
            return self._numerical(requirement, answer)
        lines, requirement.roots = stages
        work.record(
            "requirement", quantity=limit.quantity, unknown=self.unknown, count=len(work.problem.limits), **lines
        )
        return requirement

    def _ending(self, value: Expr, dimension: Dimension, unit: Unit | None = None) -> list[Node]:
        return concluded(self.work, value, dimension, unit, final=False)

    def _equated(self, answer: Answer, size: Expr, bound: Expr) -> Line:
        allowed = Amount(bound, answer.dimension, answer.unit)
        return line(size, *[allowed] * (answer.unit is not None and bound.is_number), Amount(bound, answer.dimension))

    def _through_stiffness(self, answer: Answer, bound: Expr) -> tuple[dict[str, list[Line]], list[Expr]] | None:
        """The required EI, then I, then the size, where the unknown is in the stiffness alone."""
        work, unknown = self.work, self.unknown
        assert answer.formula is not None
        carried = work.resolved(work.tidy(answer.formula * work.stiffness))
        in_stiffness = unknown in work.rigidity.free_symbols
        if (
            not in_stiffness
            or carried == 0
            or (carried.free_symbols | bound.free_symbols) & {unknown, *work.stiffness.free_symbols}
        ):
            return None
        size = magnitude(work, carried)
        needed = work.tidy(size / bound)
        lines = {
            "equated": [self._equated(answer, size / work.stiffness, bound)],
            "rigidity": [line(work.stiffness, over(size, bound), Amount(needed, RIGIDITY))],
            "inertia": [],
            "solved": [],
        }
        target, dimension = work.resolved(work.rigidity), RIGIDITY
        segment = next((s for s in work.beam.segments if s.rigidity == work.rigidity), None)
        if (
            segment
            and segment.modulus is not None
            and segment.inertia is not None
            and unknown not in segment.modulus.free_symbols
        ):
            modulus = work.resolved(segment.modulus)
            ratio = over(Amount(needed, RIGIDITY), Amount(modulus, STRESS))
            target, needed, dimension = work.resolved(segment.inertia), work.tidy(needed / modulus), INERTIA
            lines["inertia"] = [
                line(Name("I"), ratio, *self._ending(needed, INERTIA, size_unit(work, target, INERTIA)))
            ]
        if target == unknown:
            return lines, [needed]
        solved = self._solved(work.tidy(target), needed)
        if solved is None:
            return None
        lines["solved"] = [line(work.tidy(target), Amount(needed, dimension)), *solved[0]]
        return lines, solved[1]

    def _directly(self, answer: Answer, formula: Expr, bound: Expr) -> tuple[dict[str, list[Line]], list[Expr]] | None:
        work = self.work
        lines: dict[str, list[Line]] = {"equated": [], "rigidity": [], "inertia": [], "solved": []}
        roots = []
        if self.unknown not in work.tidy(formula / bound).free_symbols:
            return lines, []
        size = formula.replace(Abs, lambda inner: inner)
        sign = work.sign(size)
        for side in [sign] if sign else [1, -1]:
            solved = self._solved(work.tidy(side * size), bound)
            if solved is None:
                return None
            if solved[1]:
                lines["equated"].append(self._equated(answer, work.tidy(side * size), bound))
                lines["solved"] += solved[0]
                roots += solved[1]
        return lines, roots

    def _solved(self, formula: Expr, target: Expr) -> tuple[list[Line], list[Expr]] | None:
        """Solve a + b u^n = c u^m by hand, where a or m is zero. None for anything harder."""
        work, unknown = self.work, self.unknown
        constant, varying = formula.expand().as_independent(unknown, as_Add=True)
        size, power = varying.as_coeff_exponent(unknown)
        goal, goal_power = target.as_coeff_exponent(unknown)
        if size.has(unknown) or goal.has(unknown) or (constant != 0 and goal_power != 0) or power == goal_power:
            return None
        power -= goal_power
        gap: Node = Value(goal) if constant == 0 else total([goal, -constant])
        ratio, value = over(gap, size), work.tidy((goal - constant) / size)
        if power < 0 and value != 0:
            ratio, value, power = over(size, gap), work.tidy(1 / value), -power
        sign = work.sign(value)
        if sign is None:
            return None
        if sign <= 0:
            return [], []
        root = value ** (1 / power)
        lines = [line(raised(unknown, power), ratio, Amount(value, self.dimension ** Fraction(power.p, power.q)))]
        ending = self._ending(root, self.dimension, self.unit)
        return ([line(unknown, ratio, *ending)] if power == 1 else [*lines, line(unknown, *ending)]), [root]

    def _peak_size(self, quantity: Quantity) -> Callable[[Sample], float]:
        work = self.work
        curve = self.asker.method.derived(self._curve_field(quantity)).curve
        parts = []
        for stretch in stretches_of(self.work, quantity):
            divisor = work.rigidity if quantity.field in KINEMATIC else S.One
            section = work.segment_at(stretch[0] if stretch else S.Zero).section
            if quantity.field == Field.STRESS and section:
                divisor = properties(section).inertia / properties(section).below
            parts.append((curve.within(stretch), divisor))

        def size(sample: Sample) -> float:
            marks = [(greatest(landmarks(traces_of(p, sample)), sign_sought(work, quantity)), d) for p, d in parts]
            return max(abs(mark.value / float(evaluate(divisor, sample))) if mark else 0.0 for mark, divisor in marks)

        return size

    def _sample(self, value: float | Expr) -> Sample:
        typical = self.work.sampler.typical
        return {**typical, self.unknown: Fraction(value) if isinstance(value, float) else evaluate(value, typical)}

    def _numerical(self, requirement: Requirement, answer: Answer | None) -> Requirement:
        work, limit = self.work, requirement.limit
        self._need_numbers(requirement)
        low, high = allowed_range(work.order, self.unknown)
        roots = zeros_between(lambda value: requirement.share_used(self._sample(value)) - 1, low, high)
        requirement.roots, requirement.exact = [approximation(root) for root in roots], False
        assert limit.quantity.field is not None or answer is not None
        dimension = answer.dimension if answer else FIELD_DIMENSIONS[limit.quantity.field or Field.MOMENT]
        unit = answer.unit if answer else answer_unit(work, limit.quantity.field or Field.MOMENT)
        rows = []
        for root in roots:
            trials = [value for value in (float(f"{root * share:.3g}") for share in (0.95, 1.05)) if low < value < high]
            for value in sorted({*trials, root}):
                sample = self._sample(value)
                reached, bound = approximation(requirement.size(sample)), Rational(evaluate(limit.bound, sample))
                tried = Amount(approximation(value), self.dimension, self.unit, final=True)
                rows.append([tried, Amount(reached, dimension, unit, True), Amount(bound, dimension, unit, True)])
        equated = []
        if answer and requirement.formula is not None:
            equated = [self._equated(answer, magnitude(work, requirement.formula), work.resolved(limit.bound))]
        solved = [line(self.unknown, *self._ending(root, self.dimension, self.unit)) for root in requirement.roots]
        count = len(work.problem.limits)
        work.record(
            "numerical_requirement",
            quantity=limit.quantity,
            unknown=self.unknown,
            count=count,
            equated=equated,
            rows=rows,
            solved=solved,
        )
        return requirement

    def _others(self, requirement: Requirement) -> set[Expr]:
        work = self.work
        if requirement.formula is None:
            curve = self.asker.method.derived(self._curve_field(requirement.limit.quantity), shown=False).curve
            symbols = symbols_of(curve.pieces) | (
                work.rigidity.free_symbols if requirement.limit.quantity.field in KINEMATIC else set()
            )
        else:
            symbols = requirement.formula.free_symbols
        return set(symbols | requirement.limit.bound.free_symbols) - {self.unknown, *work.problem.given}

    def _need_numbers(self, requirement: Requirement) -> None:
        if others := self._others(requirement):
            names = ", ".join(sorted(map(str, others)))
            raise refusal(
                self.place, f"{self.unknown} cannot be found while {names} are symbols; put their values under `given`"
            )

    def _governing(self, requirements: list[Requirement]) -> tuple[Requirement, Expr]:
        """The one value that just reaches a limit and breaks none."""
        work, unknown = self.work, self.unknown
        for requirement in requirements if requirements[1:] else ():
            self._need_numbers(requirement)
        found: list[tuple[Requirement, Expr]] = []
        for requirement in requirements:
            for root in requirement.roots:
                sample = self._sample(root)
                fits = work.sampler.allows(sample) and all(
                    other.share_used(sample) <= 1 + 1e-9 for other in requirements
                )
                if fits and all(abs(sample[unknown] / self._sample(other)[unknown] - 1) > 1e-9 for _, other in found):
                    found.append((requirement, root))
        if len(found) != 1:
            raise self._no_single_value([root for _, root in found])
        return found[0]

    def _no_single_value(self, roots: list[Expr]) -> ProblemError:
        unknown, unit = self.unknown, self.work.problem.units.of(self.dimension)
        if not roots:
            cause = f"there is no solution: no allowed value of {unknown} just reaches a limit and meets the rest"
            return refusal(self.place, f"{cause}; check the limits, and that they depend on {unknown}")
        sizes = sorted(float(self._sample(root)[unknown]) for root in roots)
        listed = " and ".join(f"{size:.4g} {unit}".strip() for size in sizes)
        divide = f"{(sizes[0] + sizes[1]) / 2:.4g} {unit}".strip()
        cause = f"there is more than one solution: a limit is just reached when {unknown} is {listed}"
        return refusal(self.place, f"{cause}; choose one with a line such as `assume: [{unknown} < {divide}]`")
