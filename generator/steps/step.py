"""A recorded step: typed facts for its macro, and links to the earlier working that it uses."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from inspect import get_annotations
from typing import Any, ClassVar, dataclass_transform

from .notation import Line


@dataclass_transform(eq_default=False, kw_only_default=True)
class Facts:
    """A record that mypy checks as a dataclass. A hundred real ones would cost a tenth of the start-up time."""

    _fields: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls._fields = (*cls._fields, *(name for name in get_annotations(cls) if name not in cls._fields))

    def __init__(self, **facts: Any) -> None:
        vars(self).update(facts)

    @property
    def facts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._fields}


class StepRole(Enum):
    """A heading stays on a sheet with any step under it, and a lead-in with the step after it.

    An aside can do without its heading.
    """

    HEADING = auto()
    SUBHEADING = auto()
    LEAD_IN = auto()
    WORKING = auto()
    ASIDE = auto()


class RecordedStep(Facts):
    """`FreeBodyStep` is worded by the macro `free_body` in templates/steps/TOPIC.j2, whose arguments are its fields.

    A field named `source...` holds lines of earlier steps. `noted` has what else the log saw the step use.
    """

    kind: ClassVar[str]
    topic: ClassVar[str]
    role: ClassVar[StepRole] = StepRole.WORKING
    noted: ClassVar[tuple["Link", ...]] = ()

    def __init_subclass__(cls, topic: str = "", role: StepRole | None = None) -> None:
        super().__init_subclass__()
        cls.kind = re.sub("(?<=.)(?=[A-Z])", "_", cls.__name__.removesuffix("Step")).lower()
        cls.topic, cls.role = topic or cls.topic, role or cls.role

    @property
    def own_lines(self) -> list[Line]:
        """The lines of working that this step adds."""
        return list(_lines([fact for name, fact in vars(self).items() if not name.startswith(("source", "noted"))]))

    @property
    def uses(self) -> list["Link"]:
        return [*_lines([fact for name, fact in vars(self).items() if name.startswith("source")]), *self.noted]


RecordedStep._fields = ()
Link = Line | RecordedStep


def _lines(fact: object) -> Iterator[Line]:
    if isinstance(fact, Line):
        yield fact
    elif isinstance(fact, list | tuple | Facts):
        for part in vars(fact).values() if isinstance(fact, Facts) else fact:
            yield from _lines(part)
