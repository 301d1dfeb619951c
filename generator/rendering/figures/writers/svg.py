"""A drawing as SVG that stands alone or goes inline."""

from html import escape

from ....markup import printable
from ..shapes import DASH, Caption, Circle, Drawing, Path, Shape
from .svg_maths import svg_maths

_FONTS = "'Latin Modern Roman','Times New Roman',Times,'Liberation Serif','Nimbus Roman',serif"


def to_svg(drawing: Drawing, alt: str) -> str:
    width, height, alt = f"{drawing.width:.1f}", f"{drawing.height:.1f}", escape(printable(alt))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"'
        f' role="img" aria-label="{alt}" font-family="{_FONTS}" text-anchor="middle" stroke-linejoin="round">',
        f"<title>{alt}</title>",
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
        *map(_shape, drawing.shapes),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _shape(shape: Shape) -> str:
    if isinstance(shape, Caption):
        x, y = f"{shape.centre[0]:.2f}", f"{shape.baseline:.2f}"
        if shape.maths:
            return f'<g transform="translate({x} {y})">{svg_maths(shape.text, shape.size)}</g>'
        return f'<text x="{x}" y="{y}" font-size="{shape.size:g}">{escape(printable(shape.text))}</text>'
    if isinstance(shape, Circle):
        return f'<circle cx="{shape.centre[0]:.2f}" cy="{shape.centre[1]:.2f}" r="{shape.radius:.2f}" {_ink(shape)}/>'
    end = "Z" if shape.closed else ""
    runs = "".join("M" + " ".join([f"{x:.2f},{y:.2f}" for x, y in run]) + end for run in shape.runs)
    return f'<path d="{runs}" {_ink(shape)}/>'


def _ink(shape: Path | Circle) -> str:
    ink = f'fill="{_grey(shape.fill)}"'
    if shape.stroke is not None:
        ink += f' stroke="{_grey(shape.stroke)}" stroke-width="{shape.weight:g}"'
    if isinstance(shape, Path) and shape.dashed:
        ink += f' stroke-dasharray="{DASH[0]:g} {DASH[1]:g}"'
    return ink


def _grey(shade: float | None) -> str:
    return "none" if shade is None else "#" + f"{round(255 * shade):02x}" * 3
