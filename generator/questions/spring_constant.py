"""The stiffness at a point: the load there that gives a unit deflection."""

from dataclasses import replace

from sympy import Expr, S

from ..loads.concentrated import PointLoad
from ..methods.registry import method_called, method_name
from ..methods.solvers import CurveSolver
from ..model.errors import refusal
from ..model.quantities import Field, Quantity
from ..model.units import FORCE, INTENSITY, LENGTH
from ..steps.notation import Amount, Call, Line, Name, line, over
from ..steps.pictures import Figure
from ..steps.pruning import pruned
from ..steps.step import RecordedStep
from ..working import beam_figures
from ..working.results import answer_unit, concluded, field_name, over_stiffness
from ..working.section_units import spring_unit
from ..working.structure import Structure
from ..working.working import Working
from .answer import Answer
from .point_values import PointValues


class TrialLoadStep(RecordedStep, topic="values"):
    at: Expr
    load: Amount
    picture: Figure


class SpringConstantStep(RecordedStep, topic="values"):
    at: Expr
    trial: bool
    distance: Line
    result: Line


def own_load(work: Structure, at: Expr) -> Expr | None:
    """The beam's load, if one force at the point is all that bends it."""
    if len(work.loads) != 1 or any(support.settlement != 0 for support in work.beam.supports):
        return None
    (load,) = work.loads
    return load.size if work.applied(Field.SHEAR, at) and load.size != 0 else None


def spring_constant(solver: CurveSolver, values: PointValues, quantity: Quantity) -> Answer:
    assert quantity.at is not None
    work, at = solver.work, quantity.at
    load = own_load(work, at)
    if load is None:
        load, carried = S.One, _under_unit_load(solver, at)
    else:
        carried = values.carried(Field.DEFLECTION, at)
    if work.symbols.resolved(carried) == 0:
        message = "a support holds this point still, so its stiffness is infinite; ask at a point that can move"
        raise refusal(quantity.place, message)
    sign = work.symbols.typical_sign(load)
    movement = work.tidy(-work.sense * sign * carried / work.stiffness)
    formula = work.tidy(sign * load / movement)
    value, moved = work.symbols.resolved(formula), work.symbols.resolved(movement)
    unit, reach = quantity.unit or spring_unit(work, value), answer_unit(work, Field.DEFLECTION)
    divided = over_stiffness(work, work.tidy(-work.sense * sign * carried), Field.DEFLECTION)
    size = Amount(moved, LENGTH, reach if moved.is_number else None)
    distance = line(Call("abs", field_name(work, Field.DEFLECTION, at)), *divided, size)
    ratio = over(Amount(work.symbols.resolved(sign * load), FORCE), size)
    ending = [Amount(value, INTENSITY, unit, final=True)] if value.is_number else concluded(work, value, INTENSITY)
    result = line(Name("k"), ratio, *ending, boxed=True)
    work.record(SpringConstantStep(at=at, trial=own_load(work, at) is None, distance=distance, result=result))
    return Answer(quantity, INTENSITY, value, formula, unit=unit, lines=(result,))


def _under_unit_load(solver: CurveSolver, at: Expr) -> Expr:
    work = solver.work
    supports = tuple(replace(support, settlement=S.Zero) for support in work.beam.supports)
    beam = replace(work.beam, loads=(PointLoad(S.One, at),), supports=supports, density=None)
    trial = Working(replace(work.problem, beam=beam, find=(), limits=()), letters=work.letters)
    trial.symbols.values = work.symbols.values
    reactions, other = method_called(method_name(work.problem)).start(trial)
    reactions.find_reactions()
    other.prepare(Field.DEFLECTION)
    carried = PointValues(other).carried(Field.DEFLECTION, at)
    work.record(TrialLoadStep(at=at, load=Amount(S.One, FORCE), picture=beam_figures.loaded_beam(trial, "trial-load")))
    work.log.steps += pruned(trial.log.steps, trial.log.steps[-1:])
    work.trials.append(trial)
    return carried
