"""The order of the working, and the section of the sheet in which a quantity is found."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ...model.quantities import ACTIONS, Field, Form, Quantity
from ...rendering.document import Heading, plain_text
from ...rendering.wording import Wording
from ...steps.notation import Amount
from ...working.results import KINEMATIC
from ..findings import Finding

# Claims of an earlier stage than this are steps on the way to the others.
RESULTS = 4


@dataclass(frozen=True)
class SheetSection:
    number: int
    heading: str


def stage(quantity: Quantity) -> int:
    if quantity.form in (Form.REACTION, Form.REACTION_MOMENT):
        return 0
    if quantity.form == Form.EQUATION:
        return 3 if quantity.field in KINEMATIC else 1
    return 2 if quantity.form == Form.CONSTANT else RESULTS


def in_working_order(findings: Sequence[Finding]) -> list[Finding]:
    fields = [None, Field.MOMENT, Field.SHEAR, *ACTIONS, Field.SLOPE, Field.DEFLECTION]

    def rank(finding: Finding) -> tuple[int, int, int]:
        quantity = finding.claim.quantity
        return stage(quantity), _step_of(finding) or 0, fields.index(quantity.field)

    return sorted(findings, key=rank)


def section_of(finding: Finding, templates: Path | None) -> SheetSection | None:
    """Read off the worded sheet, so that it holds for a user's templates too."""
    index = _step_of(finding)
    if index is None:
        return None
    wording = Wording(finding.worked, templates)
    blocks = wording.composer.compose(wording.steps(finding.worked.work.log.steps[: index + 1]))
    headings = [plain_text(block.text) for block in blocks if isinstance(block, Heading) and block.level == 1]
    number, _, heading = (headings[-1] if headings else "").partition(". ")
    return SheetSection(int(number), heading) if number.isdecimal() else None


def _step_of(finding: Finding) -> int | None:
    answer, steps = finding.answer, finding.worked.work.log.steps
    quantity = answer.quantity
    lines = [line for part in (answer, *answer.parts) for line in part.lines]
    kinds: tuple[str, ...] = ()
    if quantity.form == Form.CONSTANT:
        kinds = ("conditions",)
    elif quantity.form == Form.EQUATION and quantity.field == Field.MOMENT:
        kinds = ("bracket_moment", "regions")
    name = lines[0].sides[0] if stage(quantity) == 0 and lines else None
    for index, step in enumerate(steps):
        settles = (
            line in lines or (line.sides[0] == name and isinstance(line.sides[-1], Amount)) for line in step.own_lines
        )
        if step.kind in kinds or any(settles):
            return index
    asking = (n for n, step in enumerate(steps) if step.kind == "asking" and quantity in step.facts["quantities"])
    return next(asking, None)
