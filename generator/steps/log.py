"""The steps of one solution, in the order in which they are taken."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from ..model.errors import Fault
from .step import Link, RecordedStep

Recorded = TypeVar("Recorded", bound=RecordedStep)


class StepLog:
    """`pending` are the links that the next step will have. `optional` steps stay only if another uses them."""

    def __init__(self) -> None:
        self.steps: list[RecordedStep] = []
        self.pending: dict[Link, None] = {}
        self.optional: set[RecordedStep] = set()
        self.warnings: list[Fault] = []
        self.explained: dict[object, RecordedStep | None] = {}

    def use(self, *links: Link) -> None:
        """Note that the next step rests on some earlier lines or steps."""
        for link in links:
            self.pending[link] = None

    def record(self, step: Recorded) -> Recorded:
        vars(step)["noted"], self.pending = tuple(self.pending), {}
        self.steps.append(step)
        return step

    def first_time(self, topic: object) -> bool:
        """True once for each topic, so that a sheet explains nothing twice."""
        new = topic not in self.explained
        self.explained.setdefault(topic)
        return new

    def once(self, topic: object, make: Callable[[], RecordedStep]) -> None:
        """Record a step unless the sheet has it, and let the next one rest on it."""
        step = self.explained.get(topic)
        if step is None:
            pending, self.pending = self.pending, {}
            step = self.explained[topic] = self.record(make())
            self.pending = pending
        self.use(step)

    def recall(self, topic: object) -> None:
        """Let the next step rest on the one that explained a topic, if any did."""
        self.use(*filter(None, [self.explained.get(topic)]))

    @contextmanager
    def aside(self) -> Iterator["StepLog"]:
        """Collect, in a log of their own, steps that the sheet may turn out not to need."""
        main, collected = dict(vars(self)), StepLog()
        self.steps, self.pending, self.explained = [], {}, dict(self.explained)
        try:
            yield collected
        finally:
            vars(collected).update(vars(self))
            vars(self).update(main)
