"""One draw of one exercise: judged, solved and worded once, then kept for every file that needs it."""

from dataclasses import replace

from ...api.shortest import with_shortest
from ...methods.registry import solved_exactly
from ...model.errors import Fault, ProblemError
from ...model.problem import Problem
from ...questions.answer import Worked
from ...questions.plain_units import in_plain_units
from ...questions.solver import pose, work_out
from ...reading import Source
from ...reading.document.nodes import YamlMapping
from ...reading.faults import quoted
from ...reading.schema.spellings import folded
from ...rendering.wording import Wording
from ..outputs.answer_key import key_row
from ..outputs.csv_files import record_of
from ..outputs.online_questions import quiz_of
from ..outputs.sheets import PROBLEM_WORDING, ExercisePages
from ..plan import Exercise, HomeworkPlan
from .draws import values_of

WORKING = "numbers"


def prepare(plan: HomeworkPlan, exercise: Exercise, combination: int) -> tuple[tuple[Fault, ...], tuple[Fault, ...]]:
    """The faults that call for another draw, and warnings. A fault in a template is raised."""
    draw = values_of(exercise.ranges, combination)
    try:
        problem = exercise.source.problem(draw)
        style = replace(
            problem.style, working=problem.style.working or WORKING, detail=plan.detail or problem.style.detail
        )
        problem = in_plain_units(with_shortest(replace(problem, style=style, method=plan.method or problem.method)))
        worked = work_out(problem)
        exact = worked if solved_exactly(problem) is problem else work_out(solved_exactly(problem))
    except ProblemError as error:
        return error.faults, ()
    except Exception as error:
        raise RuntimeError(f"{error!r}, for the draw {draw}") from error
    # Without ranges, a limit that is not met is simply the answer.
    if draw and (broken := _broken_limits(exact)):
        return broken, ()

    label = f"{exercise.number}-" if plan.exercises[1:] else ""
    solution = Wording(worked, plan.templates, label)
    pages = _pages(plan, exercise, problem, solution, label, _drawn_file(plan, exercise, draw))
    key = solution if exact is worked else Wording(exact, plan.templates, label)
    parts: list[object] = [pages, record_of(key), key_row(key, pages.title, exercise.ranges)]
    warnings = (*problem.warnings, *worked.work.log.warnings)
    if plan.banks:
        quiz, left_out = quiz_of(key, pages)
        parts.append(quiz)
        warnings += left_out
    for part in parts:
        plan.keep(exercise, combination, part)
    return (), warnings


def _broken_limits(worked: Worked) -> tuple[Fault, ...]:
    quantities = (verdict.limit.quantity for verdict in worked.verdicts if verdict.met is False)
    mend = "raise the limit, or make the beam stiffer or its loads lighter"
    return tuple(Fault(item.place, f"{quoted(item.text)} exceeds its limit; {mend}") for item in quantities)


def _pages(
    plan: HomeworkPlan, exercise: Exercise, problem: Problem, solution: Wording, label: str, file: str
) -> ExercisePages:
    # The question comes from a working in which nothing has been solved, so it cannot give an answer away.
    question = Wording(pose(problem), plan.templates, label)
    title = question.say(PROBLEM_WORDING, "title", number=exercise.number, count=len(plan.exercises))
    return ExercisePages(
        question.composer.inlines(title),
        tuple(question.composer.compose(question.steps(question.worked.work.log.steps))),
        tuple(solution.composer.compose(solution.steps(solution.worked.work.log.steps))),
        problem.style.paper,
        file,
    )


def _drawn_file(plan: HomeworkPlan, exercise: Exercise, draw: dict[str, str]) -> str:
    """`--method` takes the place of the file's own."""
    source, node = exercise.source, exercise.source.node
    if plan.method and isinstance(node, YamlMapping):
        source = Source(replace(node, pairs=tuple(pair for pair in node.pairs if folded(pair[0].text) != "method")))
    return source.as_yaml(draw, {"working": WORKING}) + (f"method: {plan.method}\n" if plan.method else "")
