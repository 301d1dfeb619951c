"""A drawing as a TikZ picture."""

from ....markup import latex_text
from ..shapes import DASH, Caption, Circle, Drawing, Path, Shape

_POINTS_PER_LINE = 6


def to_tikz(drawing: Drawing) -> str:
    lines = [
        r"\begin{tikzpicture}[x=1pt,y=-1pt,line join=round,inner sep=0pt,anchor=base,",
        # Labels are measured in the 10 pt design and scaled, since TeX's smaller designs are wider.
        r"  font=\fontsize{10}{10}\selectfont]",
        r"\providecommand{\text}{\textrm}",
        rf"\useasboundingbox (0,0) rectangle ({drawing.width:.1f},{drawing.height:.1f});",
        *map(_shape, drawing.shapes),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _shape(shape: Shape) -> str:
    if isinstance(shape, Caption):
        body = rf"$\displaystyle {shape.text}$" if shape.maths else latex_text(shape.text)
        return rf"\node[scale={shape.size / 10:g}] at ({shape.centre[0]:.2f},{shape.baseline:.2f}) {{{body}}};"
    if isinstance(shape, Circle):
        x, y = shape.centre
        return rf"\path[{_ink(shape)}] ({x:.2f},{y:.2f}) circle[radius={shape.radius:.2f}pt];"
    lines = []
    for run in shape.runs:
        stops = [f"({x:.2f},{y:.2f})" for x, y in run] + ["cycle"] * shape.closed
        rows = ("--".join(stops[i : i + _POINTS_PER_LINE]) for i in range(0, len(stops), _POINTS_PER_LINE))
        lines.append("\n  --".join(rows))
    return rf"\path[{_ink(shape)}] " + "\n  ".join(lines) + ";"


def _ink(shape: Path | Circle) -> str:
    options = []
    if shape.stroke is not None:
        options.append(f"draw={_grey(shape.stroke)},line width={shape.weight:g}pt")
    if shape.fill is not None:
        options.append(f"fill={_grey(shape.fill)}")
    if isinstance(shape, Path) and shape.dashed:
        options.append(f"dash pattern=on {DASH[0]:g}pt off {DASH[1]:g}pt")
    return ",".join(options)


def _grey(shade: float) -> str:
    return f"black!{round(100 * (1 - shade))}"
