"""Letters that the file uses but does not name: those that the sheet prints.

A sheet letters its points in order along the beam. Many books letter the supports first, so that reading is taken
where only it makes sense of the questions, and a warning says which was taken wherever the two differ.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from sympy import Expr, S

from ...methods.registry import method_called, method_name
from ...model.problem import Problem
from ...model.quantities import Field, Form
from ...working.structure import Structure
from ..faults import Faults, listed, quoted
from ..schema.key_types import RawValue
from ..values.raw_problem import Question

_REACTIONS = (Form.REACTION, Form.REACTION_MOMENT, Form.REACTIONS)


def pinned_letters(
    used: Mapping[str, RawValue],
    asked: Mapping[str, list[Question]],
    on_loads: Mapping[str, bool],
    draft: Problem,
    raw_at: Callable[[Expr], RawValue],
    faults: Faults,
) -> dict[str, RawValue]:
    """The points to add to the file. `draft` is the problem without whatever uses such a letter.

    `on_loads` has the letters that place loads, each with whether one is a point load.
    """
    structure = _structure(draft)
    in_order = _by_name(structure)
    supports = [support.at for support in draft.beam.supports]
    unused = [name for name in in_order if name not in draft.points]
    unnamed = [at for at in supports if at not in draft.points.values()]
    first = dict(zip(unused, unnamed, strict=False))
    supports_first = _by_name(_structure(replace(draft, points={**draft.points, **first})))

    free = {S.Zero, draft.beam.length, *(hinge.at for hinge in draft.beam.hinges)}.difference(supports)

    def may_load(name: str, letters: Mapping[str, Expr]) -> bool:
        # A load at any other letter, or a force on a support, is surely at a new point whose position was left out.
        return name not in on_loads or letters[name] in free or (letters[name] in supports and not on_loads[name])

    def fits(letters: Mapping[str, Expr]) -> bool:
        asks = all(name in letters and _fits(item, letters[name], structure) for name in asked for item in asked[name])
        return asks and all(name in letters and may_load(name, letters) for name in on_loads)

    letters = supports_first if fits(supports_first) and not fits(in_order) else in_order
    for name, raw in used.items():
        if name not in letters or not may_load(name, letters):
            known = ", ".join(f"{other} at {quoted(raw_at(at).text)}" for other, at in list(letters.items())[:8])
            mend = f"give its position, or name it under `points`, like `points: {{{name}: middle}}`"
            faults.add(raw.place, f"no point is named `{name}` (the sheet would have {known}); {mend}")
    faults.refuse_if_any()
    only_reactions = not on_loads and all(item.asked.form in _REACTIONS for items in asked.values() for item in items)
    doubtful = [name for name in used if in_order.get(name) != supports_first.get(name)]
    if doubtful and not (only_reactions and letters is supports_first):
        meanings = " and ".join(f"{name} at {quoted(raw_at(letters[name]).text)}" for name in doubtful[:8])
        mend = (
            f"if you meant otherwise, put {listed(doubtful[:8], 'and')} under `points`, or give each support a `name`"
        )
        faults.warn(
            used[doubtful[0]].place, f"the file does not say where its letters are, so the sheet has {meanings}; {mend}"
        )
    return {
        name: raw_at(letters[name]) for name in letters if name in used or (letters is supports_first and name in first)
    }


def _structure(problem: Problem) -> Structure:
    method = method_called(method_name(problem))
    return Structure(problem, method.constants, middle=method.letters_middle)


def _by_name(structure: Structure) -> dict[str, Expr]:
    return {name: at for at, name in structure.letters.items()}


def _fits(question: Question, at: Expr, structure: Structure) -> bool:
    """A reaction needs a support. Nobody asks how far a rigid support moves, or the slope where symmetry levels it."""
    there = [support for support in structure.beam.supports if support.at == at]
    if question.asked.form in _REACTIONS:
        return bool(there)
    field = question.asked.field if question.key == "find" and question.asked.form == Form.VALUE else None
    if field == Field.DEFLECTION:
        return not any(item.gives_force and item.stiffness is None and item.settlement == 0 for item in there)
    return not (field == Field.SLOPE and at == structure.length / 2 and structure.symmetric)
