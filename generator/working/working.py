"""One solution in progress: the structure, with the unknowns found so far and the steps that found them."""

from collections.abc import Iterable, Iterator, Mapping

from sympy import Expr

from ..model.problem import Problem
from ..model.units import FORCE, MOMENT, Dimension
from ..steps.log import StepLog
from ..steps.notation import Line, Name
from .structure import Structure


class Unknowns(Mapping[Name, Expr]):
    """The values found so far. To read one links the next step to the line that found it."""

    def __init__(self, log: StepLog, dimensions: dict[Name, Dimension]) -> None:
        self._log, self.dimensions = log, dimensions
        self._found: dict[Name, tuple[Expr, Line]] = {}

    def settle(self, name: Name, value: Expr, source: Line) -> Line:
        self._found[name] = value, source
        return source

    @property
    def unlinked(self) -> dict[Name, Expr]:
        """For deciding what to write, which does not make a step rest on them."""
        return {name: value for name, (value, _) in self._found.items()}

    def among(self, form: Iterable[Name | None]) -> list[Name]:
        return [name for name in form if name is not None and name in self._found]

    def source(self, name: Name) -> Line:
        return self._found[name][1]

    def __getitem__(self, name: Name) -> Expr:
        value, source = self._found[name]
        self._log.use(source)
        return value

    def __contains__(self, name: object) -> bool:
        return name in self._found

    def __iter__(self) -> Iterator[Name]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)


class Working(Structure):
    """Code that only looks at the beam takes a Structure. `trials` are other loadings whose steps the sheet has."""

    def __init__(
        self, problem: Problem, constants: int = 0, letters: dict[Expr, str] | None = None, middle: bool = False
    ) -> None:
        super().__init__(problem, constants, letters, middle)
        self.log = StepLog()
        self.record = self.log.record
        self.known = Unknowns(self.log, {r.name: MOMENT if r.is_moment else FORCE for r in self.reactions})
        self.trials: list[Working] = []
