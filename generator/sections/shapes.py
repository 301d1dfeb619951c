"""Area, centroid and second moment of the standard sections."""

from dataclasses import dataclass

from sympy import Expr, pi

from ..model.beam import Section


@dataclass(frozen=True)
class Properties:
    """`above` and `below` are the distances from the neutral axis to the top and bottom fibres."""

    area: Expr
    inertia: Expr
    above: Expr
    below: Expr


def properties(section: Section) -> Properties:
    size = section.sizes
    if section.shape in ("circle", "tube"):
        outer, inner = size.get("diameter", size.get("outer")), size.get("inner", 0)
        return Properties(pi * (outer**2 - inner**2) / 4, pi * (outer**4 - inner**4) / 64, outer / 2, outer / 2)
    width, depth = size["width"], size["depth"]
    if section.shape == "tee":
        return _tee(width, depth, size["flange"], size["web"])
    hole_width = hole_depth = 0
    if section.shape == "box":
        hole_width, hole_depth = width - 2 * size["thickness"], depth - 2 * size["thickness"]
    if section.shape == "i-beam":
        hole_width, hole_depth = width - size["web"], depth - 2 * size["flange"]
    inertia = (width * depth**3 - hole_width * hole_depth**3) / 12
    return Properties(width * depth - hole_width * hole_depth, inertia, depth / 2, depth / 2)


def clearances(section: Section) -> list[Expr]:
    """What must be positive for the shape to exist."""
    size = section.sizes
    if section.shape == "tube":
        return [size["outer"] - size["inner"]]
    if section.shape == "box":
        return [size[side] - 2 * size["thickness"] for side in ("width", "depth")]
    if "web" in size:
        flanges = 1 if section.shape == "tee" else 2
        return [size["width"] - size["web"], size["depth"] - flanges * size["flange"]]
    return []


def _tee(width: Expr, depth: Expr, flange: Expr, web: Expr) -> Properties:
    stem = depth - flange
    parts = ((width * flange, flange, stem + flange / 2), (web * stem, stem, stem / 2))
    area = sum(part for part, _, _ in parts)
    below = sum(part * centre for part, _, centre in parts) / area
    inertia = sum(part * (height**2 / 12 + (centre - below) ** 2) for part, height, centre in parts)
    return Properties(area, inertia, depth - below, below)
