"""The stiffness at a point: the load there that gives a unit deflection."""

from dataclasses import replace

from sympy import Expr, S

from ..methods.method import Method
from ..model.beam import PointLoad
from ..model.errors import refusal
from ..model.quantities import Field, Quantity
from ..model.units import FORCE, INTENSITY, LENGTH
from ..steps.notation import Amount, Call, Name, line, over
from ..working import beam_figures
from ..working.term_notation import concluded, field_name
from ..working.working import Working
from .answer import Answer
from .point_values import PointValues


def own_load(work: Working, at: Expr) -> Expr | None:
    """The beam's load, if one force at the point is all that bends it."""
    if len(work.loads) != 1 or any(support.settlement != 0 for support in work.beam.supports):
        return None
    (load,) = work.loads
    return load.value if isinstance(load, PointLoad) and load.at == at and load.value != 0 else None


def spring_constant(method: Method, values: PointValues, quantity: Quantity) -> Answer:
    assert quantity.at is not None
    work, at = method.work, quantity.at
    load = own_load(work, at)
    if load is None:
        load, carried = S.One, _under_unit_load(method, at)
    else:
        carried = values.carried(Field.DEFLECTION, at)
    if work.resolved(carried) == 0:
        message = "a support holds this point still, so its stiffness is infinite; ask at a point that can move"
        raise refusal(quantity.place, message)
    sign = work.typical_sign(load)
    movement = work.tidy(-work.sense * sign * carried / work.stiffness)
    formula = work.tidy(sign * load / movement)
    ratio = over(Amount(work.resolved(sign * load), FORCE), Amount(work.resolved(movement), LENGTH))
    result = line(Name("k"), ratio, *concluded(work, work.resolved(formula), INTENSITY), boxed=True)
    distance = line(
        Call("abs", field_name(work, Field.DEFLECTION, at)), *concluded(work, movement, LENGTH, final=False)
    )
    work.record("spring_constant", at=at, trial=own_load(work, at) is None, distance=distance, result=result)
    return Answer(quantity, INTENSITY, work.resolved(formula), formula, lines=(result,))


def _under_unit_load(method: Method, at: Expr) -> Expr:
    work = method.work
    supports = tuple(replace(support, settlement=S.Zero) for support in work.beam.supports)
    beam = replace(work.beam, loads=(PointLoad(S.One, at),), supports=supports, density=None)
    trial = Working(replace(work.problem, beam=beam, find=(), limits=()), letters=work.letters)
    trial.values = work.values
    other = type(method)(trial)
    other.find_reactions()
    other.prepare(Field.DEFLECTION)
    carried = PointValues(other).carried(Field.DEFLECTION, at)
    work.record("trial_load", at=at, load=Amount(S.One, FORCE), picture=beam_figures.loaded_beam(trial, "trial-load"))
    work.steps += trial.steps
    work.trials.append(trial)
    return carried
