"""The elastic curve, with its reference tangents and the deviations from them."""

from collections.abc import Sequence

from sympy import Expr

from ...model.quantities import Field
from ...steps.notation import Name, line
from ...steps.pictures import Figure, Gap, Note, Plot, PlotStack, Trace
from ...working import beam_figures
from ..solvers import CurveSolver
from .figures import outline, size_of
from .runs import Run

MOST_DEVIATIONS = 6


# A gap smaller than this share of the plot's height has no room for its arrow.
LEAST_GAP = 0.06


def tangents_figure(solver: CurveSolver, runs: Sequence[Run], deviations: Sequence[tuple[Run, Expr]]) -> Figure:
    """`deviations` grows as the sheet goes on, and the figure shows all that it comes to use."""
    work = solver.work

    def picture() -> PlotStack:
        slope, deflection = (solver.derived(field, shown=False).curve for field in (Field.SLOPE, Field.DEFLECTION))

        def height(at: Expr) -> float:
            return size_of(work, deflection.value(at, "left"))

        def on_tangent(run: Run, at: Expr) -> float:
            origin = run.anchor.at
            gradient = slope.value(origin, "left" if origin == run.end else "right")
            return height(origin) + size_of(work, gradient) * size_of(work, at - origin)

        shown = deviations[:MOST_DEVIATIONS]
        traces = [Trace(outline(work, deflection.pieces), filled=False)]
        for run in runs:
            reach = [run.anchor.at, *(at for owner, at in shown if owner is run)]
            ends = sorted(reach if reach[1:] else (run.start, run.end), key=work.share)
            points = tuple((work.share(at), on_tangent(run, at)) for at in (ends[0], ends[-1]))
            traces.append(Trace(points, filled=False, dashed=True))
        levels = [0.0, *(y for trace in traces for _, y in trace.points)]
        gaps, notes = [], []
        for run, at in shown:
            name = Name("t", f"{work.letters[at]}/{work.letters[run.anchor.at]}")
            x, start, end = work.share(at), on_tangent(run, at), height(at)
            if abs(end - start) > LEAST_GAP * (max(levels) - min(levels)):
                gaps.append(Gap(x, start, end, name))
            else:
                on_it = abs(end - start) <= 1e-9 * (max(levels) - min(levels))
                notes.append(Note(x, end, line(name, 0) if on_it else name))
        plot = Plot(Name("deflection"), tuple(traces), tuple(notes), tuple(gaps), downward=work.sense < 0)
        return PlotStack((plot,), beam_figures.marks(work))

    return Figure("tangents", picture)
