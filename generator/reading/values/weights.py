"""A mass that is given as a load stands for its weight."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from ...model.beam import symbol
from ...model.units import GRAVITY, SI
from ..expressions.dimensions import DimensionFinder, DimensionSolver, Powers
from ..expressions.evaluation import EvaluationError, Evaluator
from ..expressions.numerals import Number
from ..expressions.syntax_tree import Formula, ProductNode, UnitPower
from ..expressions.unit_table import UNITS
from ..faults import Faults, quoted
from ..schema.key_types import RawValue, Role

_WEIGHTS = {"tonne": (GRAVITY, "kN"), "kg": (GRAVITY, "N"), "lbm": (Fraction(1), "lb")}


def weigh_masses(formulas: dict[RawValue, Formula], given: Mapping[str, RawValue | None], faults: Faults) -> None:
    masses = {name for formula in formulas.values() for name in formula.units if UNITS[name].dimension.mass}
    mass = next((name for name in _WEIGHTS if name in masses), "kg")
    exponent = Evaluator(lambda name, _: symbol(name), SI).exponent

    def of_symbol(name: str) -> Powers:
        raw = given.get(name)
        powers = raw and raw in formulas and DimensionFinder(lambda inner: {inner: 1}, exponent).of(formulas[raw].tree)
        return powers or ({} if name == "x" or name[0] in "#@" else {name: 1})

    for raw, formula in formulas.items() if masses else ():
        if raw.kind.role in (Role.PLAIN, Role.FORMULA) and raw.kind.dimension and raw.kind.dimension.force:
            with suppress(EvaluationError):
                dimension = DimensionSolver().dimension(DimensionFinder(of_symbol, exponent).of(formula.tree) or {})
                if dimension and dimension.mass == 1 and not dimension.force:
                    size, force = _WEIGHTS[mass]
                    factors = ((formula.tree, 1), (Number(size), 1), (UnitPower(force), 1), (UnitPower(mass), -1))
                    formulas[raw] = Formula(ProductNode(factors))
                    cause = f"{quoted(raw.text)} is a mass, and is weighed at {float(size):g} {force}/{mass}"
                    faults.warn(raw.place, f"{cause}; for another weight, give the force itself")
