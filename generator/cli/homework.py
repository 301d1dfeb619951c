"""beamsheet homework"""

import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ..homework import layout
from ..homework.output_folder import MANIFEST, OutputFolder, disk_faults
from ..homework.plan import Exercise, HomeworkPlan, Student
from ..homework.roster import numbered, read_roster
from ..homework.set_writer import Progress, progress, write_set
from ..homework.variants.draws import size_of
from ..homework.variants.search import DrawnVariants, VariantSearch
from ..homework.worker_pool import WorkerPool, worker_pool, workers_for
from ..model.errors import Place, refusal
from ..reading import method_named
from .arguments import BAD_INPUT, SUCCESS
from .inputs import Batch, warn

DEFAULT_FORMATS = ("pdf",)


def run(options: Namespace) -> int:
    method = options.method and method_named(options.method, Place("--method"))
    batch = Batch(options.paths)
    batch.files = [file for file in batch.files if not _is_drawn(file, options.paths)]
    if not batch.files and not batch.failed:
        message = "this folder has only the variants of an earlier run; name the problem files that have the ranges"
        raise refusal(Place(str(options.paths[0])), message)
    students: list[Student] = []
    with batch.attempt(options.roster or Path("--variants")):
        students, warnings = read_roster(options.roster) if options.roster else (numbered(options.variants), [])
        warn(warnings)
    exercises = _exercises(batch)
    if not students or not exercises:
        return _nothing_written(options.output)

    formats, banks = tuple(dict.fromkeys(options.formats or DEFAULT_FORMATS)), tuple(dict.fromkeys(options.lms))
    folder = OutputFolder(options.output, [*batch.files, *filter(None, [options.roster])])
    with folder.stage() as stage:
        folder.check([layout.ANSWERS, layout.CLASS_LIST])
        plan = HomeworkPlan(exercises, formats, banks, method, options.templates, stage, options.detail)
        with worker_pool(plan, workers_for(len(students) * len(exercises))) as pool, progress() as shown:
            found = _solve(batch, pool, plan, students, options.seed, shown)
            if not batch.failed:
                warn(warning for each in found for warning in each.warnings)
                with batch.attempt(options.output), disk_faults(options.output):
                    write_set(pool, plan, students, [each.combinations for each in found], shown)
        if batch.failed:
            return _nothing_written(options.output)
        warn(folder.take(plan.built))
    _report(plan, len(students), found, options.output)
    return SUCCESS


def _is_drawn(file: Path, paths: Sequence[Path]) -> bool:
    """Whether the search of a folder has strayed into the variants of an earlier run."""
    variants = file.resolve().parent.parent
    if variants.name != layout.VARIANTS or not variants.with_name(MANIFEST).exists():
        return False
    return not any(path.resolve().is_relative_to(variants) for path in paths)


def _exercises(batch: Batch) -> tuple[Exercise, ...]:
    exercises: list[Exercise] = []
    for entry in batch.entries():
        with batch.attempt(entry.path):
            exercises.append(Exercise(len(exercises) + 1, entry.name, entry.source, entry.source.ranges()))
    return tuple(exercises)


def _solve(
    batch: Batch, pool: WorkerPool, plan: HomeworkPlan, students: Sequence[Student], seed: str, shown: Progress
) -> list[DrawnVariants]:
    advance = shown("Solving", len(students) * len(plan.exercises))
    found = []
    for exercise in plan.exercises:
        with batch.attempt(Path(exercise.source.place.file)), disk_faults(plan.stage.parent):
            # After a fault, one draw is enough to show whether this problem has faults too.
            found.append(VariantSearch(pool, exercise).run(students[:1] if batch.failed else students, seed, advance))
    return found


def _nothing_written(output: Path) -> int:
    print(f"no homework was written to {output}", file=sys.stderr)
    return BAD_INPUT


def _report(plan: HomeworkPlan, students: int, found: Sequence[DrawnVariants], output: Path) -> None:
    for exercise, each in zip(plan.exercises, found, strict=True):
        outcome = f"{len(set(each.combinations))} of {size_of(exercise.ranges)} combinations used"
        outcome += f", {each.redrawn} rejected" if each.redrawn else ""
        print(f"{exercise.name}: {outcome if exercise.ranges else 'no ranges, so the same for all'}")
    private = (layout.SOLUTIONS, layout.INSTRUCTOR, layout.VARIANTS, layout.ANSWERS)
    print(f"wrote {students} variant{'s' * (students != 1)}")
    print(f"  hand out: {output / layout.QUESTIONS}")
    print("  keep back: " + ", ".join(str(output / name) for name in private))
