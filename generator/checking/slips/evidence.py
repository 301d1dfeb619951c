"""One claim as evidence: whether an attempt reproduces it, and how likely such a fit is by chance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from ...mechanics.numeric import Sample
from ...model.beam import X
from ...model.quantities import CROSSINGS, Form
from ..findings import Finding, Trial, Verdict
from ..verdicts.formula_comparison import SHARP
from .attempt import Attempt
from .quick_solver import NoAnswer, Numbers

# Of the samples at which a formula was judged, so many are enough to tell slips apart.
SAMPLES = 3
# Shares of a value: what floats may lose, and what arithmetic by hand may.
NOISE, BY_HAND = 1e-7, 5e-4
# An error of less than this many half digits is no evidence of any cause.
CLEARANCE = 3
# The chance that a miscalculation is an exact multiple, a zero, or a whole function, that some given slip gives.
EXACT_CHANCE, ZERO_CHANCE, FUNCTION_CHANCE = 2e-3, 2e-3, 2e-5
# The density of miscalculations over the logarithm of their ratio to the true value, up to each such logarithm.
ERROR_DENSITY = ((0.72, 0.6), (1.15, 0.35), (1.7, 0.15), (2.4, 0.08), (math.inf, 0.02))
# A miscalculation seldom has the wrong sign; and a student seldom overrules the sign that a slip gives.
WRONG_SIGN, SIGN_OVERRULED = 0.2, 0.15

Values = Sequence[float]


class Clue:
    """Lists of values have one entry for a number, and one for each x of an equation."""

    def __init__(self, finding: Finding, trial: Trial, numbers_at: Callable[[Sample], Numbers]) -> None:
        self.finding, self.trial = finding, trial
        self.quantity, comparison = trial.answer.quantity, trial.numbers
        if trial.answer is finding.answer.at:
            self.quantity = replace(finding.answer.quantity, form=Form.MAX_POSITION)
        elif finding.answer.quantity.form in CROSSINGS:
            self.quantity = finding.answer.quantity
        self.is_equation = comparison.stretch is not None
        self.numbers = [numbers_at(sample) for sample in comparison.samples[:SAMPLES]]
        self._xs = [[float(probe.get(X, 0)) for probe in group] for group in comparison.groups[:SAMPLES]]
        self.claimed, self.true, self._slack = (
            self._grouped(list(map(float, values)))
            for values in (comparison.claimed, comparison.true, comparison.slack)
        )
        self._predictions: dict[tuple[Attempt, int], Values | None] = {}

    def _grouped(self, values: Values) -> list[Values]:
        rest = iter(values)
        return [[next(rest) for _ in xs] for xs in self._xs]

    def predicted(self, attempt: Attempt, sample: int = 0) -> Values | None:
        """None where the attempt has no answer."""
        if (attempt, sample) not in self._predictions:
            try:
                values: Values | None = self._predict(attempt, sample)
            except ArithmeticError:
                values = None
            self._predictions[attempt, sample] = values
        return self._predictions[attempt, sample]

    def _predict(self, attempt: Attempt, sample: int) -> Values:
        solved, quantity = self.numbers[sample].design(attempt), self.quantity
        if self.is_equation and quantity.field:
            return [solved.value(quantity.field, x) for x in self._xs[sample]]
        if quantity.form not in CROSSINGS:
            return [solved.read(quantity)]
        if attempt.shortcut and (value := attempt.shortcut(solved, quantity)) is not None:
            return [value]
        if not (zeros := solved.zeros(CROSSINGS[quantity.form])):
            raise NoAnswer
        return [min(zeros, key=lambda x: min(abs(x - self.claimed[sample][0]), 1e6 * abs(x - self.true[sample][0])))]

    def departure(self, attempt: Attempt) -> float:
        """How far an attempt's answer is from the true one, as a share of the greater."""
        values = self.predicted(attempt)
        return 0.0 if values is None else _gap(values, self.true[0])

    def agrees_with(self, attempt: Attempt, tolerance: float) -> bool:
        """Whether a student who made this attempt could have made this claim, or the attempt does not bear on it."""
        values = self.predicted(attempt)
        if values is None or self.departure(attempt) < NOISE or self.chance(attempt) is not None:
            return True
        sizes = [abs(value) for value in values] if self.finding.verdict == Verdict.MAGNITUDE else values
        scale = max(map(abs, values))
        rows = zip(self.claimed[0], sizes, self._slack[0], strict=True)
        return self.finding.verdict != Verdict.WRONG and all(
            abs(a - b) <= max(s, tolerance * scale) for a, b, s in rows
        )

    def chance(self, attempt: Attempt) -> float | None:
        """The chance that a miscalculation would fit the attempt so well. None if the claim does not fit it."""
        chances = []
        for sample in range(len(self.numbers)):
            values = self.predicted(attempt, sample)
            if values is None or (chance := self._chance(values, sample)) is None:
                return None
            chances.append(chance)
        return FUNCTION_CHANCE if self._is_function else chances[0]

    @cached_property
    def _is_function(self) -> bool:
        """Whether the claim differs from the truth by more than a factor."""
        pairs = [pair for rows in zip(self.claimed, self.true, strict=True) for pair in zip(*rows, strict=True)]
        first, true = max(pairs, key=lambda pair: abs(pair[1]))
        return any(abs(claimed * true - first * value) > 1e-3 * abs(first * true) for claimed, value in pairs)

    def _chance(self, values: Values, sample: int) -> float | None:
        claimed, true = self.claimed[sample], self.true[sample]
        if _gap(values, true) < NOISE:
            return None
        if not any(claimed):
            return ZERO_CHANCE if max(map(abs, values)) <= NOISE * max(map(abs, true)) else None
        index = max(range(len(claimed)), key=lambda n: abs(claimed[n]))
        size, right = claimed[index], true[index]
        penalty = 1.0
        if size * values[index] < 0:
            as_size = self.trial.unsigned and size > 0
            if not as_size and (self.is_equation or size * right <= 0 or self.finding.verdict != Verdict.WRONG):
                return None
            values, penalty = [-value for value in values], 1.0 if as_size else 1 / SIGN_OVERRULED
        width = self._curve_width(values, sample) if self.is_equation else self._width(values[0], sample)
        if width is None:
            return None
        spread = abs(math.log(abs(size / right))) if right else 2.0
        density = next(density for limit, density in ERROR_DENSITY if spread < limit)
        return width * density * penalty * (WRONG_SIGN if size * right < 0 and not self.trial.unsigned else 1)

    def _width(self, value: float, sample: int) -> float | None:
        """The share of the claim within which a value is as near as this one. A short claim may be exact."""
        size, slack = abs(self.claimed[sample][0]), self._slack[sample][0]
        error = abs(self.claimed[sample][0] - value) / size
        if not slack:
            return EXACT_CHANCE if error < NOISE else None
        written, three_figures = slack / size, 0.005 / 10 ** (math.log10(size / (2 * slack) * (1 + NOISE)) % 1)
        digits = str(round(size / (2 * slack)))
        if "." not in self.finding.claim.text and len(digits) > 3:
            written *= 10 ** (len(digits) - max(3, len(digits.rstrip("0"))))
        miss = abs(size - abs(self.true[sample][0])) / size + (self.claimed[sample][0] * self.true[sample][0] < 0)
        for half in (min(written, three_figures), min(written, float(SHARP)), BY_HAND * (written < BY_HAND)):
            if error <= half + NOISE * 1e-3 and miss >= CLEARANCE * half:
                return 2 * half
        return None

    def _curve_width(self, values: Values, sample: int) -> float | None:
        scale, claimed = max(map(abs, values)), self.claimed[sample]
        rows = zip(claimed, values, self._slack[sample], strict=True)
        fits = all(abs(a - b) <= slack + NOISE * scale for a, b, slack in rows)
        error = _gap(claimed, values)
        sharp = error <= 4 * float(SHARP) and CLEARANCE * error < _gap(claimed, self.true[sample])
        return max(2 * error, EXACT_CHANCE) if fits and sharp else None


def _gap(first: Values, second: Values) -> float:
    scale = max(map(abs, (*first, *second)))
    return max(abs(a - b) for a, b in zip(first, second, strict=True)) / scale if scale else 0.0
