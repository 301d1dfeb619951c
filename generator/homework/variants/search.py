"""Finding a valid, solved version of one exercise for every student, or the reason that there is none."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...model.errors import Fault, Place, ProblemError
from ..plan import Exercise, HomeworkPlan, Student
from ..worker_pool import WorkerPool
from .draws import Lottery, corners, size_of

# How many draws may fail: all at one place; with none valid; and in all, with an allowance for each valid one.
SAME_FAULT = 300
NONE_VALID = 3_000
MOST_FAILURES, FAILURES_FOR_EACH = 20_000, 500


@dataclass(frozen=True)
class DrawnVariants:
    """`combinations` has one for each student."""

    combinations: list[int]
    redrawn: int
    warnings: list[Fault]


class VariantSearch:
    def __init__(self, pool: WorkerPool, exercise: Exercise) -> None:
        self._pool, self._exercise = pool, exercise
        self._size = size_of(exercise.ranges)
        self._valid = self._failed = 0
        self._failures: Counter[Place] = Counter()
        self._examples: dict[Place, list[Fault]] = {}

    def run(self, students: Sequence[Student], seed: str, advance: Callable[[int], None]) -> DrawnVariants:
        lottery = Lottery(self._size, seed, self._exercise.name, [student.id for student in students])
        warnings: dict[Place, Fault] = {}
        while untried := lottery.untried():
            jobs = ((self._exercise.number, combination) for combination in untried)
            for combination, (faults, noted) in zip(untried, self._pool.map(_try_draw, jobs), strict=True):
                if faults:
                    lottery.reject(combination)
                    self._note_failure(faults)
                else:
                    self._valid += 1
                    advance(1)
                    for warning in noted:
                        warnings.setdefault(warning.place, warning)
        if not self._valid:
            raise self._refusal()
        advance(len(students) - self._valid)
        return DrawnVariants(lottery.drawn(), self._failed, [*warnings.values(), *self._shortage(len(students))])

    def _note_failure(self, faults: Sequence[Fault]) -> None:
        self._failed += 1
        for place in dict.fromkeys(fault.place for fault in faults):
            self._failures[place] += 1
            self._examples.setdefault(place, [fault for fault in faults if fault.place == place])
        if self._valid:
            hopeless = self._failed > MOST_FAILURES + FAILURES_FOR_EACH * self._valid
        else:
            hopeless = self._failed >= NONE_VALID or (self._failed == SAME_FAULT and self._never_mended())
        if hopeless:
            raise self._refusal()

    def _places_of_every_failure(self) -> list[Place]:
        return [place for place, times in self._failures.items() if times == self._failed]

    def _never_mended(self) -> bool:
        """A condition that few draws meet is most likely met at the ends of the ranges."""
        places = set(self._places_of_every_failure())
        jobs = ((self._exercise.number, combination) for combination in corners(self._exercise.ranges))
        for faults, _ in self._pool.map(_try_draw, jobs) if places else ():
            places &= {fault.place for fault in faults}
        return bool(places)

    def _refusal(self) -> ProblemError:
        places = self._places_of_every_failure() or [place for place, _ in self._failures.most_common(3)]
        faults = [fault for place in places for fault in self._examples[place]]
        if not self._exercise.ranges:
            return ProblemError(*faults)
        tried = self._failed + self._valid
        which = "combinations of the ranges" if tried == self._size else "draws tried"
        outcome = f"only {self._valid}" if self._valid else "none"
        mend = "mend the fault above, or change the ranges under `given` so that more draws avoid it"
        summary = Fault(self._exercise.source.place, f"{outcome} of the {tried} {which} gave a valid problem; {mend}")
        return ProblemError(*faults, summary)

    def _shortage(self, students: int) -> list[Fault]:
        if self._valid == students or not self._exercise.ranges:
            return []
        versions = "is only 1 valid combination" if self._valid == 1 else f"are only {self._valid} valid combinations"
        mend = "widen the ranges under `given`, or use smaller steps"
        message = f"there {versions}, not enough for {students} students, so some get the same numbers; {mend}"
        return [Fault(self._exercise.source.place, message)]


def _try_draw(plan: HomeworkPlan, job: tuple[int, int]) -> tuple[tuple[Fault, ...], tuple[Fault, ...]]:
    # Imported here, so that only the workers load the solver.
    from .versions import prepare

    return prepare(plan, plan.exercises[job[0] - 1], job[1])
