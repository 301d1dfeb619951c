"""Slips in an equation: one term, the stretch on which it holds, or the end from which x runs."""

from collections.abc import Iterator
from itertools import pairwise

from sympy import Expr, Rational, S

from ...mechanics.curves import expression
from ...mechanics.terms import Term
from ...model.beam import X
from ...model.quantities import Field
from ...steps.notation import Node
from ...working.results import KINEMATIC
from ...working.term_notation import written
from ..findings import Hint, Trial
from ..reference_solutions import whole_curve
from ..verdicts.formula_comparison import scaled
from ..verdicts.sample_points import value_at
from .value_slips import is_claim


def one_term(trial: Trial) -> Iterator[Hint]:
    comparison = trial.deciding
    pairs = list(comparison.differences.values())
    if len(pairs) == 2:
        # A term with the wrong power or the wrong bracket shows twice: as one too many, and as one missing.
        extra = [claimed for claimed, true in pairs if true is None]
        missing = [true for claimed, true in pairs if claimed is None]
        pairs = list(zip(extra, missing, strict=True)) if len(extra) == len(missing) else []
    if len(pairs) != 1:
        return
    claimed, true = pairs[0]
    rest = comparison.claim - expression(filter(None, [claimed])) + expression(filter(None, [true]))
    mended = zip(
        comparison.values(rest), comparison.true, comparison.slack, comparison.scales(comparison.true), strict=True
    )
    if all(abs(value - wanted) <= slack + comparison.noise * scale for value, wanted, slack, scale in mended):
        fault = _fault(trial, claimed, true)
        if fault != "term" or len(comparison.terms(comparison.truth)) > 1:
            yield _term_hint(trial, fault, claimed, true)


def one_open_bracket(trial: Trial) -> Iterator[Hint]:
    """On one stretch a bracket is multiplied out, so a slip in it spreads over several powers of x."""
    numbers, field = trial.numbers, trial.answer.quantity.field
    assert field is not None
    found = whole_curve(numbers.work, field) if trial.answer.quantity.stretch else None
    if found is None or found[1].curve is None:
        return
    work, divisor = numbers.work, numbers.work.curvature.rigidity if field in KINEMATIC else 1
    for term in found[1].curve.terms:
        term = term._replace(
            size=work.symbols.resolved(term.coefficient / divisor), at=work.symbols.resolved(term.at), divisor=1
        )
        for fault, share in (("missing", 1), ("sign", 2)):
            if is_claim(trial, numbers.truth - share * expression([term])):
                yield _term_hint(trial, fault, term.scaled(-1) if fault == "sign" else None, term)


def _fault(trial: Trial, claimed: Term | None, true: Term | None) -> str:
    if claimed is None or true is None:
        return "missing" if claimed is None else "extra"
    samples = trial.deciding.samples
    ratios = [value_at(claimed.size, sample) / (value_at(true.size, sample) or 1) for sample in samples]

    def always(wanted: int) -> bool:
        return all(abs(ratio - wanted) < Rational(1, 200) for ratio in ratios)

    if (claimed.at, claimed.power, claimed.wave) != (true.at, true.power, true.wave):
        alike = always(1) and claimed.wave == true.wave
        if alike and claimed.power == true.power:
            return "bracket"
        return "power" if alike and claimed.at == true.at else "term"
    if always(-1):
        return "sign"
    ratio = trial.deciding.work.tidy(claimed.size / true.size)
    return "power" if ratio.as_base_exp()[0].is_Symbol else "coefficient"


def _term_hint(trial: Trial, fault: str, claimed: Term | None, true: Term | None) -> Hint:
    """Terms of slope and deflection are quoted times EI, as the working carries them."""
    work, field = trial.deciding.work, trial.answer.quantity.field
    rigidity = work.curvature.rigidity if trial.formulas else work.curvature.rigidity.xreplace(work.symbols.values)
    stiffness: Expr = rigidity if field in KINEMATIC else S.One

    def shown(term: Term | None) -> Node | None:
        live = trial.answer.quantity.stretch is not None
        return term and written([term._replace(size=work.tidy(term.size * stiffness))], live)

    # The wrong coefficient of an equation's only term is a bare factor.
    bare = fault == "term" or (fault == "coefficient" and len(trial.deciding.terms(trial.deciding.truth)) == 1)
    facts = {"fault": fault, "claimed": shown(claimed), "expected": shown(true), "field": field}
    return Hint("term", facts, None if bare else f"term-{fault}")


def one_stretch(trial: Trial) -> Iterator[Hint]:
    """The claim is right for a part of its range only."""
    numbers = trial.numbers
    fits = list(zip(numbers.probes, numbers.fits(numbers.true), strict=True))
    right = []
    for start, end in pairwise(numbers.work.points):
        inside = [fit for probe, fit in fits if value_at(start, probe) < probe[X] < value_at(end, probe)]
        if inside and all(inside):
            right.append((start, end))
    if right and all(before[1] == after[0] for before, after in pairwise(right)) and not all(fit for _, fit in fits):
        yield Hint("one_stretch", {"start": right[0][0], "end": right[-1][1]}, "one-stretch-only")


def mirrored(trial: Trial) -> Iterator[Hint]:
    numbers = trial.numbers
    length = numbers.work.length
    values = [value_at(numbers.truth, {**probe, X: value_at(length, probe) - probe[X]}) for probe in numbers.probes]
    odd = trial.answer.quantity.field in (Field.SHEAR, Field.SLOPE)
    if numbers.pinpoints(values) or (odd and numbers.pinpoints(scaled(values, -1))):
        yield Hint("mirrored", cause="x-from-right-end")
