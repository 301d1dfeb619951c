"""The method of sections: shear and moment in each region, from the equilibrium of the part to one side of a cut."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import factorial

from sympy import Expr

from ...mechanics.curves import Piece
from ...mechanics.terms import Term, differentiated
from ...model.beam import X
from ...model.quantities import CROSSINGS, Field, Form, Quantity, Side
from ...steps.notation import Line, Name, Node, Operand, group, in_full, line, over, times, total
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC
from ...working.term_notation import evaluation, in_powers, signed, with_known, written
from ...working.working import Working
from ..coverage import Feature
from ..method import USUAL_REASONS, Method
from ..solvers import CurveSolver, DerivedCurve, PointValue, curve_of_regions
from ..statics.cut_figure import cut_figure
from ..statics.cuts import RegionEquation, loads_cut, side_to_keep, terms_kept
from ..statics.redundants import is_redundant_moment
from .steps import ReadRegionStep, SectionCutStep, SectionsStep

STATICS_LACKS = {feature: USUAL_REASONS[feature] for feature in (Feature.INDETERMINATE, Feature.BENDING)}
WHOLE_REGIONS = (Form.EQUATION, Form.DIAGRAM)


class Sections(CurveSolver):
    """A value at a point has a cut of its own, unless the regions' equations are on the sheet anyway."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self._regions: dict[Field, list[RegionEquation]] = {}

    @cached_property
    def _fields(self) -> list[Field]:
        """Those whose equations some question needs. A peak of moment under a distributed load needs the shear."""
        work, needed = self.work, set()
        for quantity in (asked.action for asked in work.questions):
            if (
                quantity.form in (*WHOLE_REGIONS, Form.MAX, Form.MAX_POSITION, *CROSSINGS)
                and not quantity.needs_bending
            ):
                field = CROSSINGS.get(quantity.form, quantity.field)
                needed.add(Field.SHEAR if field == Field.SHEAR else Field.MOMENT)
                needed.update(
                    [Field.SHEAR]
                    * (quantity.form in (Form.MAX, Form.MAX_POSITION, Form.DIAGRAM) and bool(work.distributed_loads))
                )
        return [field for field in (Field.SHEAR, Field.MOMENT) if field in needed]

    def _asking_for(self, field: Field, start: Expr, end: Expr) -> list[Quantity]:
        """The questions that a region's own equation answers as it stands."""
        work = self.work
        if work.problem.given or work.problem.solve_for is not None:
            return []
        whole = (q for q in work.problem.find if q.field == field and q.form in WHOLE_REGIONS)
        return [
            q
            for q in whole
            if not q.stretch or (set(q.stretch) <= set(work.points) and work.order.overlap(q.stretch, (start, end)))
        ]

    def prepare(self, field: Field) -> None:
        work = self.work
        if self._regions or not self._fields:
            return
        self._regions = {Field.SHEAR: [], Field.MOMENT: []}
        stretches = [(start, end, side_to_keep(work, start, end)) for start, end in pairwise(work.points)]
        if work.beam.supports[1:]:
            # Whatever acts at the left end has x for its arm, and so needs no multiplying out.
            stretches[0] = (*stretches[0][:2], "left")
        work.log.pending.clear()
        work.record(SectionsStep(fields=self._fields, count=len(stretches)))
        for number, (start, end, keep) in enumerate(stretches, 1):
            self._cut(start, end, keep, str(number) if stretches[1:] else "")

    def _cut(self, start: Expr, end: Expr, keep: Side, number: str) -> None:
        work = self.work
        moments = terms_kept(work, start, end, keep)
        # The forces on the part, each of which has a moment about the cut.
        actions = {Field.SHEAR: differentiated(moments, work.algebra), Field.MOMENT: moments}
        lines: dict[Field, Line] = {}
        for field, named in actions.items():
            terms = with_known(work, named)
            collected = in_powers(work, terms)
            first, filled = (written(stage, live=True) for stage in (named, terms))
            boxed = any(quantity.form == Form.EQUATION for quantity in self._asking_for(field, start, end))
            sides = [in_full(first)] * (named != terms)
            if not any(load.kind == "formula" for load in work.loads):
                filled = total(_action(work, term, field) for term in with_known(work, moments))
            ending = self._factored(collected, terms) or written(collected, live=True)
            lines[field] = line(Name(field.value, number), *sides, filled, ending, boxed=boxed)
            self._regions[field].append(RegionEquation(start, end, collected, lines[field]))
        shown = {field: lines[field] for field in self._fields}
        picture = cut_figure(work, start, end, keep, work.reactions)
        work.record(
            SectionCutStep(
                start=start,
                end=end,
                keep=keep,
                alone=not number,
                loads=loads_cut(work, start, keep),
                picture=picture,
                shear=shown.get(Field.SHEAR),
                moment=shown.get(Field.MOMENT),
            )
        )

    def _factored(self, collected: list[Term], terms: list[Term]) -> Node | None:
        """In symbols, a lone term in L - x is better left as it is."""
        lone = len(terms) == 1 < len(collected) and not self.work.length.is_number
        return written(terms, live=True) if lone else None

    def stated(self, quantity: Quantity) -> Sequence[Line]:
        regions = self._regions.get(quantity.field, []) if quantity.field else []
        return [
            r.line for r in regions if quantity.field and quantity in self._asking_for(quantity.field, r.start, r.end)
        ]

    def relies_on(self, field: Field) -> Sequence[Field]:
        return [] if self._regions else super().relies_on(field)

    def derive(self, field: Field) -> DerivedCurve:
        if field in KINEMATIC:
            return self.derive_bending(field)
        return curve_of_regions(self.work, self._regions[field]) if self._regions else super().derive(field)

    def _region_at(self, field: Field, at: Expr, side: Side) -> RegionEquation:
        return next(r for r in self._regions[field] if self.work.order.compare(at, r.end) < (side == "left"))

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        shown = field == Field.MOMENT and Field.SHEAR in self._fields
        return self._region_at(Field.SHEAR, piece.start, "right").line if shown else None

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        work = self.work
        if field not in self._fields or not any(q.form in WHOLE_REGIONS and q.field == field for q in work.questions):
            return super().read(field, at, side)
        region = self._region_at(field, at, side)
        work.record(ReadRegionStep(field=field, at=at, side=work.side_shown(field, at, side), source=region.line))
        sides, value = evaluation(work, region.terms, at)
        return PointValue(value, sides)


def _action(work: Working, moment: Term, field: Field) -> Node:
    """What one force adds to the shear or the moment. A distributed load is its resultant, times its arm."""
    if moment.power < (2 if field == Field.MOMENT else 3) or moment.size.is_Add:
        return written([moment] if field == Field.MOMENT else differentiated([moment], work.algebra), live=True)
    reach = moment.at - X if moment.backward else X - moment.at
    size = moment.coefficient * factorial(moment.power) * (-1 if moment.backward else 1) ** moment.power
    size *= -1 if moment.backward and field == Field.SHEAR else 1
    sign = -1 if size.could_extract_minus_sign() else 1
    if moment.power == 2:
        resultant: list[Operand] = [sign * size, group(reach)]
    else:
        height = written(
            [Term(sign * size * (-1 if moment.backward else 1), moment.at, 1, backward=moment.backward)], True
        )
        resultant = [over(1, 2), group(height), group(reach)]
    arm = [group(over(reach, moment.power))] * (field == Field.MOMENT)
    return signed(sign, times(*resultant, *arm))


class WithSections(Sections):
    """Shear and moment by sections, for a method whose own work is the slope and the deflection."""

    def __init__(self, bending: CurveSolver) -> None:
        super().__init__(bending.work)
        self.bending = bending

    def prepare(self, field: Field) -> None:
        (self.bending.prepare if field in KINEMATIC else super().prepare)(field)

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        own = field in KINEMATIC or is_redundant_moment(self.work, field, at, side)
        return (self.bending.read if own else super().read)(field, at, side)

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        return (self.bending.derived if field in KINEMATIC else super().derived)(field, shown)

    def arranged(self, steps: list[RecordedStep]) -> list[RecordedStep]:
        return self.bending.arranged(steps)

    def turning_lines(self, field: Field, piece: Piece) -> tuple[Line, Line] | None:
        return self.bending.turning_lines(field, piece) if field in KINEMATIC else None

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        return (self.bending.gradient_line if field in KINEMATIC else super().gradient_line)(field, piece)


METHOD = Method("sections", "shear_and_moment", curves=Sections, lacks=STATICS_LACKS)
