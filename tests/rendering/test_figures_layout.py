"""Layout, judged from the finished shapes alone."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from beamsheet.rendering.figures.geometry import thinned
from beamsheet.rendering.figures.layout import draw
from beamsheet.rendering.figures.shapes import MAX_WIDTH, Caption, Circle, Path
from beamsheet.sections.shapes import SHAPES
from beamsheet.steps.pictures import BeamPicture, Force, Gap, Note, Plot, PlotStack, Prop, Span, Spread, Trace, Turn
from support.figure_gallery import BEAMS, GALLERY, MANY, PLOTS, SIMPLE, curve, kn, marks, section
from support.legibility import arrowheads_of, assert_legible, of_kind, texts

LABELS = ["P", "R_A", "w_0", kn(30), kn(1234.5, "kN/m"), r"-\frac{5wL^4}{384EI}", r"EI = 200\text{ MN m}^2"]


def random_beam(seed):
    rng = random.Random(seed)
    xs = sorted({0.0, 1.0, *(rng.randrange(50) / 50 for _ in range(rng.choice([1, 3, 6, 20])))})

    def label(chance=1.0):
        return rng.choice(LABELS) if rng.random() < chance else None

    def some(most):
        return rng.choices(xs, k=rng.randint(0, most))

    def stretches(most):
        return [sorted(rng.sample(xs, 2)) for _ in range(rng.randint(0, most))]

    kinds = ["pin", "roller", "fixed", "guided", "spring"]
    props = tuple(Prop(x, rng.choice(kinds), label(0.2), label(0.2), label(0.2)) for x in sorted(set(some(4))))
    return BeamPicture(
        props=props,
        hinges=tuple(some(2)),
        forces=tuple(Force(x, rng.random() < 0.3, label(), not props and rng.random() < 0.5) for x in some(len(xs))),
        turns=tuple(Turn(x, rng.random() < 0.5, label()) for x in some(3)),
        spreads=tuple(
            Spread(((a, rng.uniform(-3, 9)), (b, rng.uniform(-3, 9))), ((a, label()), (b, label())))
            for a, b in stretches(3)
        ),
        marks=marks(*xs),
        dimensions=tuple(Span(a, b, label()) for a, b in [*pairwise(xs), *stretches(2)]),
        stiffnesses=tuple(Span(a, b, label(), rng.random()) for a, b in pairwise(xs) if seed % 4 == 0),
        bent=curve(lambda x: math.sin(seed * x)) if seed % 7 == 0 else (),
        small=seed % 5 == 0,
    )


def random_plots(seed):
    rng = random.Random(seed)
    xs = sorted({0.0, 1.0, *(rng.random() for _ in range(rng.choice([1, 4, 15])))})

    def plot():
        points = [(x, rng.uniform(-1, 1)) for x in xs for _ in range(rng.randint(1, 2))]
        notes = tuple(Note(x, y, rng.choice(LABELS), rng.randint(0, 2), rng.randint(-1, 1)) for x, y in points)
        gaps = tuple(Gap(x, 0, y, "t_{B/A}") for x, y in rng.sample(points, rng.randint(0, 2)))
        switches = [rng.random() < 0.2 for _ in range(3)]
        return Plot(rng.choice(LABELS), (Trace(tuple(points)),), notes, gaps, r"\text{kN m}", *switches)

    return PlotStack(tuple(plot() for _ in range(rng.randint(1, 3))), marks(*xs))


def random_section(seed):
    rng = random.Random(seed)
    shape = list(SHAPES)[seed % len(SHAPES)]
    width, depth = 10 ** rng.uniform(0, 3), 10 ** rng.uniform(0, 3)
    part = rng.uniform(0.01, 0.45)
    sizes = {"width": width, "depth": depth, "diameter": depth, "outer": depth, "inner": 2 * part * depth}
    sizes |= {"thickness": part * min(width, depth), "flange": part * depth, "web": rng.uniform(0.01, 0.9) * width}
    centroid = depth * (rng.uniform(0.5, 0.95) if shape == "tee" else 0.5)
    picture = section(shape, centroid, **{key: sizes[key] for key in SHAPES[shape]})
    return replace(picture, labels={key: rng.choice(LABELS) for key in picture.labels})


@pytest.mark.parametrize("name", GALLERY)
def test_gallery_is_legible(name):
    assert_legible(draw(GALLERY[name], str))


@pytest.mark.parametrize("make", [random_beam, random_plots, random_section])
def test_random_pictures_are_legible(make):
    for seed in range(220):
        assert_legible(draw(make(seed), str))


def test_no_distinct_load_or_name_is_left_out():
    for seed in range(40):
        picture = random_beam(seed)
        picture = replace(picture, forces=tuple(replace(f, label=f"P_{{{i}}}") for i, f in enumerate(picture.forces)))
        wanted = {force.label for force in picture.forces} | {mark.name for mark in picture.marks}
        assert wanted <= set(texts(draw(picture, str)))


def test_repeated_labels_are_staggered_before_any_is_dropped():
    assert texts(draw(BEAMS["thirty-spans"], str)).count(kn(20)) == 30
    long = r"\text{a very long label indeed}"
    crowded = draw(BeamPicture(forces=tuple(Force(x, False, long) for x in MANY)), str)
    assert 1 < texts(crowded).count(long) < 31


def test_only_notes_of_low_rank_are_dropped():
    notes = tuple(Note(0.5 + i / 1000, 1, f"{1000 + i}", rank=1 + i % 2) for i in range(30))
    shown = set(texts(draw(PlotStack((Plot("M", (Trace(((0, 1), (1, 1))),), notes),)), str)))
    assert {note.label for note in notes if note.rank == 2} <= shown
    assert not {note.label for note in notes} <= shown


def test_labels_of_loads_that_meet_stand_over_their_own():
    spreads = (Spread(((0, 1), (0.5, 4)), ((0.5, "p"),)), Spread(((0.5, 2), (1, 1)), ((0.5, "q"),)))
    xs = {caption.text: caption.centre[0] for caption in of_kind(draw(BeamPicture(spreads=spreads), str), Caption)}
    assert xs["p"] < MAX_WIDTH / 2 < xs["q"]


def test_plots_line_up_with_the_beam():
    def x_of(drawing, text):
        return next(caption.centre[0] for caption in of_kind(drawing, Caption) if caption.text == text)

    beam, plots = draw(BEAMS["simple"], str), draw(PLOTS["diagrams"], str)
    assert beam.width == plots.width
    assert x_of(beam, kn(30)) == pytest.approx(x_of(plots, "B"))
    assert x_of(beam, kn(40)) == pytest.approx(x_of(plots, "C"))


def arrowheads(picture):
    return arrowheads_of(draw(picture, str))


@pytest.mark.parametrize("reaction", [False, True])
@pytest.mark.parametrize("up", [False, True])
def test_a_force_points_its_way(up, reaction):
    ((_, (_, down)),) = arrowheads(BeamPicture(forces=(Force(0.5, up, "P", reaction),)))
    assert (down < 0) == up


def test_a_load_that_changes_sign_turns_its_arrows():
    heads = arrowheads(BeamPicture(spreads=(Spread(((0, 1), (1, -1))),)))
    assert {(x < MAX_WIDTH / 2, down > 0) for (x, _), (_, down) in heads} == {(True, True), (False, False)}


@pytest.mark.parametrize("props", [(), SIMPLE, (Prop(0, "fixed"), Prop(0.5, "pin"), Prop(1, "fixed"))])
@pytest.mark.parametrize("x", [0, 0.5, 1])
@pytest.mark.parametrize("clockwise", [False, True])
def test_a_couple_turns_its_way(clockwise, x, props):
    picture = BeamPicture(props=props, turns=(Turn(x, clockwise, "M"),))
    (bar,) = [path.points for path in of_kind(draw(picture, str), Path) if path.fill and path.fill < 1]
    (left, top), (right, bottom) = min(bar), max(bar)
    (((tip_x, tip_y), (dx, dy)),) = arrowheads(picture)
    arm = (tip_x - left - x * (right - left), tip_y - (top + bottom) / 2)
    assert (arm[0] * dy - arm[1] * dx > 0) == clockwise


@pytest.mark.parametrize("downward", [False, True])
def test_a_downward_plot_is_turned_over_and_says_so(downward):
    plot = Plot("M", (Trace(((0, -1), (1, 1))),), (Note(0, -1, "-1"), Note(1, 1, "1")), downward=downward)
    drawing = draw(PlotStack((plot,)), str)
    negative, positive = sorted(circle.centre for circle in of_kind(drawing, Circle))
    assert (positive[1] > negative[1]) == downward
    assert ("+" in texts(drawing)) == downward


def test_a_circle_at_true_scale_is_round_and_not_dwarfed():
    ring = max((path for path in of_kind(draw(PLOTS["curled"], str), Path) if not path.dashed), key=lambda p: p.weight)
    xs, ys = zip(*ring.points, strict=True)
    assert max(xs) - min(xs) == pytest.approx(max(ys) - min(ys), rel=0.01)
    assert max(xs) - min(xs) > 60


def test_the_neutral_axis_of_a_tee_is_at_its_centroid():
    drawing = draw(section("tee", 90, width=150, depth=120, flange=20, web=10), str)
    (outline,) = [path.points for path in of_kind(drawing, Path) if path.fill and path.fill < 1]
    (axis,) = [path.points for path in of_kind(drawing, Path) if path.dashed]
    top, bottom = min(y for _, y in outline), max(y for _, y in outline)
    assert (bottom - axis[0][1]) / (bottom - top) == pytest.approx(0.75)


def test_thinning_keeps_corners_and_spikes():
    line = [(x, 0) for x in range(50)] + [(49, 9), (49, 3)] + [(x, 3) for x in range(50, 99)]
    assert thinned(line) == [(0, 0), (49, 0), (49, 9), (49, 3), (98, 3)]
