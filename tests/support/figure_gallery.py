"""Varied and awkward pictures, whose labels are LaTeX already."""

import math

from beamsheet.steps.pictures import (
    BeamPicture,
    Force,
    Gap,
    Mark,
    Note,
    Plot,
    PlotStack,
    Prop,
    SectionPicture,
    Span,
    Spread,
    Trace,
    Turn,
)


def kn(value, unit="kN"):
    return rf"{value:.4g}\text{{ {unit}}}"


def marks(*xs):
    return tuple(Mark(x, chr(65 + i % 26) + "'" * (i // 26)) for i, x in enumerate(xs))


def chain(length, *xs):
    return tuple(Span(a, b, kn((b - a) * length, "m")) for a, b in zip(xs, xs[1:], strict=False))


def beam(*xs, length=10, **parts):
    return BeamPicture(**{"marks": marks(*xs), "dimensions": chain(length, *xs)} | parts)


def curve(function, start=0.0, end=1.0, count=60):
    return tuple((x, function(x)) for x in (start + (end - start) * i / count for i in range(count + 1)))


def uniform(start, end, size, label=None):
    return Spread(((start, size), (end, size)), (((start + end) / 2, label or kn(abs(size), "kN/m")),))


def continuous(spans, same=True):
    xs = [i / spans for i in range(spans + 1)]
    loads = tuple(Force((i + 0.5) / spans, False, kn(20 if same else 10 + 2.5 * (i % 7))) for i in range(spans))
    return beam(*xs, length=4 * spans, props=tuple(Prop(x, "roller" if x else "pin") for x in xs), forces=loads)


def section(shape, centroid, **sizes):
    labels = {key: kn(size, "mm") for key, size in sizes.items()}
    return SectionPicture(shape, sizes, labels, centroid, rf"\bar{{y}} = {kn(centroid, 'mm')}")


SIMPLE = (Prop(0, "pin"), Prop(1, "roller"))
B, C = 2 / 7, 4.5 / 7
TWO_LOADS = (Force(B, False, kn(30)), Force(C, False, kn(40)))
MANY = [i / 30 for i in range(31)]

BEAMS = {
    "simple": beam(0, B, C, 1, length=7, props=SIMPLE, forces=TWO_LOADS),
    "free-body": beam(
        0, B, C, 1, length=7, forces=(*TWO_LOADS, Force(0, True, "R_A", True), Force(1, True, "R_D", True))
    ),
    "propped": BeamPicture(
        props=(Prop(0, "roller"), Prop(1, "fixed")),
        spreads=(Spread(((0, 0), (1, 1)), ((1, "w_0"),)),),
        marks=marks(0, 1),
        dimensions=(Span(0, 1, "L"),),
        bent=curve(lambda x: -x * (1 - x * x) ** 2),
    ),
    "wall-reactions": beam(
        0,
        0.5,
        1,
        forces=(Force(0, True, "R_A", True), Force(1, False, r"R_C = \frac{3wL}{8}", True), Force(1, False, "P")),
        turns=(Turn(0, False, kn(125.5, "kN m"), True), Turn(1, True, "M_C", True)),
        spreads=(uniform(0, 0.5, 1, "w"),),
    ),
    "couples": beam(
        0,
        0.25,
        0.5,
        0.75,
        1,
        props=(Prop(0, "pin"), Prop(0.5, "roller"), Prop(1, "fixed")),
        turns=tuple(Turn(x, x < 0.4, kn(12 + 8 * x, "kN m")) for x in (0, 0.25, 0.5, 0.75, 1)),
        spreads=(uniform(0.6, 0.9, 4),),
    ),
    "tiers": beam(
        0,
        0.2,
        0.5,
        0.6,
        0.8,
        1,
        props=(Prop(0.2, "pin"), Prop(0.8, "roller")),
        spreads=(
            uniform(0, 1, 0.6),
            uniform(0.2, 0.6, 12),
            Spread(((0.5, 3), (1, 9)), ((0.5, kn(3, "kN/m")), (1, kn(9, "kN/m")))),
        ),
        forces=(Force(0.5, False, kn(25)), Force(0, True, kn(5)), Force(0.8, False, kn(8))),
    ),
    "profiles": beam(
        0,
        0.4,
        0.7,
        1,
        props=(Prop(0, "guided"), Prop(0.7, "fixed")),
        spreads=(
            Spread(
                curve(lambda x: 5 * math.sin(x * math.pi / 0.4), 0, 0.4),
                ((0.2, r"w_0\sin\left(\frac{\pi x}{a}\right)"),),
            ),
            Spread(((0.4, 4), (0.7, -3)), ((0.4, kn(4, "kN/m")), (0.7, kn(3, "kN/m")))),
            uniform(0.7, 1, -2),
        ),
        turns=(Turn(1, True, "M_0"),),
    ),
    "springs": beam(
        0,
        0.3,
        0.55,
        0.8,
        1,
        props=(
            Prop(0, "pin", rotational_stiffness=kn(500, "kN m/rad")),
            Prop(0.3, "spring", stiffness=kn(2000, "kN/m")),
            Prop(0.55, "roller", settlement=kn(12, "mm")),
            Prop(0.8, "guided"),
            Prop(1, "spring", stiffness="k", rotational_stiffness=r"k_\theta"),
        ),
        forces=(Force(0.3, False, "P"),),
    ),
    "hinges": beam(
        0,
        0.25,
        0.5,
        0.75,
        1,
        props=(
            Prop(0, "fixed", settlement=r"\Delta", settles_down=False),
            Prop(0.5, "roller"),
            Prop(1, "guided", stiffness="k"),
        ),
        hinges=(0.25, 0.5),
        forces=(
            Force(0.25, False, kn(10)),
            Force(0.75, False, "P"),
            Force(0.75, True, "2Q"),
            Force(0.75, False, kn(4)),
        ),
    ),
    "stepped": beam(
        0,
        0.3,
        0.7,
        1,
        props=SIMPLE,
        stiffnesses=(Span(0, 0.3, "EI", 0.33), Span(0.3, 0.7, r"EI = 200\text{ MN m}^2"), Span(0.7, 1, "2EI", 0.66)),
        spreads=(uniform(0, 0.5, 3),),
        forces=(Force(0.7, False, kn(10)),),
    ),
    "close": beam(
        0,
        0.02,
        0.05,
        0.5,
        0.52,
        0.97,
        1,
        props=(Prop(0.02, "pin"), Prop(0.97, "roller")),
        forces=tuple(Force(x, False, kn(12.5 + 100 * x)) for x in (0, 0.05, 0.5, 0.52, 1)),
    ),
    "symbols": BeamPicture(
        props=SIMPLE,
        forces=(Force(0.3, False, r"\frac{\sqrt{3}P}{2}"),),
        marks=(Mark(0, "left end"), Mark(0.3, "<a&b>_$#"), Mark(1, "tip")),
        dimensions=(Span(0, 0.3, r"\frac{L}{3}"), Span(0.3, 1, "L - a"), Span(0, 1, "L"), Span(0.2, 0.6, "c")),
    ),
    "small": BeamPicture(
        props=(Prop(0, "fixed"),),
        spreads=(uniform(0, 0.6, 1, "w"),),
        forces=(Force(1, False, "P"),),
        marks=marks(0, 0.6, 1),
        dimensions=(Span(0, 0.6, "a"), Span(0.6, 1, "b")),
        bent=curve(lambda x: -x * x * (3 - x)),
        small=True,
    ),
    "small-couple": beam(
        0, 1, props=SIMPLE, turns=(Turn(1, False, kn(120, "kN m")),), bent=curve(lambda x: x**3 - x), small=True
    ),
    "twelve-spans": continuous(12, same=False),
    "thirty-spans": continuous(30),
    "thirty-reactions": BeamPicture(
        forces=tuple(Force(x, True, f"R_{{{i + 1}}}", True) for i, x in enumerate(MANY))
        + continuous(30, same=False).forces,
        marks=marks(*MANY),
    ),
}

SHEAR = ((0, 35.71), (B, 35.71), (B, 5.714), (C, 5.714), (C, -34.29), (1, -34.29))
MOMENT = ((0, 0), (B, 71.43), (C, 85.71), (1, 0))
WAVE = curve(lambda x: abs(math.sin(30 * math.pi * x)) - 0.6, count=300)

PLOTS = {
    "diagrams": PlotStack(
        (
            Plot(
                "V",
                (Trace(SHEAR),),
                tuple(Note(x, y, f"{y}", 2, -1 if i % 2 else 1) for i, (x, y) in enumerate(SHEAR)),
                unit=r"\text{kN}",
            ),
            Plot("M", (Trace(MOMENT),), tuple(Note(x, y, f"{y}", 2) for x, y in MOMENT[1:3]), unit=r"\text{kN m}"),
            Plot(
                r"\frac{dv}{dx}",
                (Trace(curve(lambda x: -math.cos(math.pi * x))),),
                (Note(0, -1, "-0.9375"), Note(1, 1, "0.9554")),
                unit=r"10^{-3}\text{ rad}",
            ),
            Plot(
                "v",
                (Trace(curve(lambda x: -math.sin(math.pi * x))),),
                (Note(0.5, -1, "-2.090", 2), Note(0, 0, "0")),
                unit=r"\text{mm}",
            ),
        ),
        marks(0, B, C, 1),
    ),
    "symbolic-diagrams": PlotStack(
        (
            Plot("V", (Trace(((0, 0), (1, 0))),), (Note(0.5, 0, "0", dot=False),)),
            Plot(
                "M",
                (Trace(curve(lambda x: x * (1 - x) - 1 / 6)),),
                (
                    Note(0, -1 / 6, r"-\frac{wL^2}{12}"),
                    Note(0.5, 1 / 12, r"\frac{wL^2}{24}"),
                    Note(0.2113, 0, "0.2113L"),
                ),
                downward=True,
            ),
            Plot(
                "v",
                (Trace(curve(lambda x: -math.sin(math.pi * x))),),
                (Note(0.5, -1, r"-\frac{2w_0L^4}{375\sqrt{5}EI}", 2),),
            ),
        ),
        marks(0, 1),
    ),
    "parts": PlotStack(
        tuple(
            Plot(
                r"\frac{M}{EI}",
                (Trace(curve(lambda x, n=n: (-1) ** n * (x - n / 5) ** (1 + n // 2), n / 5)),),
                (
                    Note(1, (-1) ** n * (1 - n / 5) ** (1 + n // 2), rf"\frac{{{(-1) ** n * 250}}}{{EI}}", 2),
                    Note(0.85, 0, f"A_{n + 1}", dot=False),
                ),
            )
            for n in range(3)
        ),
        marks(0, 0.2, 0.4, 1),
    ),
    "tangents": PlotStack(
        (
            Plot(
                r"\text{elastic curve of the beam}",
                (
                    Trace(curve(lambda x: -x * (1 - x)), filled=False),
                    Trace(((0, 0), (1, -1)), filled=False, dashed=True),
                ),
                (Note(0.5, -0.25, "v_C"),),
                (Gap(1, -1, 0, "t_{B/A}"), Gap(0.5, -0.5, -0.25, "t_{C/A}"), Gap(0.2, -0.2, -0.16, "t_{D/A}")),
                tall=True,
            ),
        ),
        marks(0, 0.5, 1),
    ),
    "curled": PlotStack(
        (
            Plot(
                "v",
                (
                    Trace(
                        tuple(
                            (math.sin(t) / math.tau, (math.cos(t) - 1) / math.tau)
                            for _, t in curve(lambda s: math.tau * s)
                        ),
                        filled=False,
                    ),
                    Trace(curve(lambda x: -math.pi * x * x), filled=False, dashed=True),
                ),
                (Note(0, 0, r"\text{exact}", 2), Note(1, -math.pi, r"\text{small deflections}", 2)),
                true_scale=True,
            ),
        ),
        marks(0, 1),
    ),
    "thirty-diagrams": PlotStack(
        (
            Plot(
                "M",
                (Trace(WAVE),),
                tuple(Note(x, y, f"{y * 31.7 + x:.4g}", 1 + (i < 2)) for i, (x, y) in enumerate(WAVE[::5])),
                unit=r"\text{kN m}",
            ),
        ),
        marks(*MANY),
    ),
}

SECTIONS = {
    "rectangle": section("rectangle", 100, width=100, depth=200),
    "strip": section("rectangle", 1.5, width=300, depth=3),
    "circle": section("circle", 40, diameter=80),
    "tube": section("tube", 40, outer=80, inner=60),
    "box": section("box", 75, width=100, depth=150, thickness=8),
    "i-beam": section("i-beam", 150, width=150, depth=300, flange=12, web=7),
    "tee": section("tee", 91.2, width=150, depth=120, flange=20, web=10),
    "squat-tee": section("tee", 29, width=300, depth=40, flange=20, web=10),
}

GALLERY = BEAMS | PLOTS | SECTIONS
