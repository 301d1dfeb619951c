"""A drawing as one Typst code expression."""

from ....markup import to_typst, typst_string
from ..shapes import DASH, Caption, Circle, Drawing, Path, Shape

# With these edges and so wide a leading, a line of text or maths has no height, and so is placed by its baseline.
_PREAMBLE = (
    'set text(top-edge:"baseline",bottom-edge:"baseline",hyphenate:false);set par(leading:99pt,justify:false);'
    'let m=curve.move;let l=curve.line;let z=curve.close(mode:"straight")'
)


def to_typst_figure(drawing: Drawing) -> str:
    body = "\n".join(_shape(shape, drawing.width) for shape in drawing.shapes)
    return f"box(width:{drawing.width:.1f}pt,height:{drawing.height:.1f}pt,{{{_PREAMBLE}\n{body}\n}})"


def _shape(shape: Shape, width: float) -> str:
    if isinstance(shape, Caption):
        body = f"$display({to_typst(shape.text)})$" if shape.maths else typst_string(shape.text)
        offset = f"dx:{shape.centre[0] - width / 2:.2f}pt,dy:{shape.baseline:.2f}pt"
        return f"place(top+center,{offset},text(size:{shape.size:g}pt,{body}))"
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        offset = f"dx:{x - radius:.2f}pt,dy:{y - radius:.2f}pt"
        return f"place(top+left,{offset},circle(radius:{radius:.2f}pt,{_ink(shape)}))"
    end = ",z" if shape.closed else ""
    runs = ("m" + ",l".join([f"(({x:.2f}pt,{y:.2f}pt))" for x, y in run]) + end for run in shape.runs)
    return f"place(top+left,curve({_ink(shape)},{','.join(runs)}))"


def _ink(shape: Path | Circle) -> str:
    fill = "none" if shape.fill is None else _grey(shape.fill)
    if shape.stroke is None:
        return f"fill:{fill},stroke:none"
    dash = f",dash:({DASH[0]:g}pt,{DASH[1]:g}pt)" if isinstance(shape, Path) and shape.dashed else ""
    return f'fill:{fill},stroke:(paint:{_grey(shape.stroke)},thickness:{shape.weight:g}pt,join:"round"{dash})'


def _grey(shade: float) -> str:
    return f"luma({round(255 * shade)})"
