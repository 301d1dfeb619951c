"""What the cut piece, the diagrams and the bent shape show, against hand calculations."""

from itertools import pairwise

import beamsheet
import pytest
from beamsheet.bundled import TEMPLATES
from beamsheet.markup import to_plain
from beamsheet.methods.statics.cut_figure import cut_figure
from beamsheet.rendering.document import Illustration
from beamsheet.rendering.figures.layout import draw
from beamsheet.rendering.figures.shapes import Path
from beamsheet.rendering.wording import Wording
from beamsheet.steps.notation import Name
from beamsheet.steps.pictures import BeamPicture, Sag, Tilt
from support.audit import labels_of
from support.audit.pictures import check_picture
from support.audit.sheet import Sheet
from support.beams import BUILT_IN, CANTILEVER, PROPPED, SIMPLE, point, solved, spread
from support.legibility import arrowheads_of, assert_legible, of_kind
from sympy import S

PROBLEMS = TEMPLATES.parent / "problems"
VARIED = [
    "overhang-part-load-and-couple",
    "propped-cantilever-triangular-load",
    "hinged-beam-suspended-span",
    "sine-load",
    "trapezoidal-load-us-units",
    "simple-span-three-symbolic-loads",
    "parabolic-and-total-loads",
    "settling-support",
    "continuous-two-spans",
]
STATIC, ALL = ["shear", "moment"], ["shear", "moment", "slope", "deflection"]


def span(find, supports=SIMPLE, loads=None, **keys):
    return solved({"length": "6 m", "EI": "1000 kN m^2"}, supports, loads or [point("9 kN", "2 m")], find, **keys)


def closing(solution, detail="standard"):
    steps = (step for step in solution._worked.work.log.steps if step.kind == "diagrams")
    return next((step.levels.get(detail) for step in steps), None)


def reads(solution, label):
    return "".join(to_plain(solution._printer.inline(label)).split())


@pytest.mark.parametrize(
    ("find", "supports", "brief", "standard", "full"),
    [
        ("reactions", SIMPLE, None, None, STATIC),
        ("reactions", PROPPED, None, None, STATIC),
        ("reaction moment at left", CANTILEVER, None, None, STATIC),
        ("reaction moment at left", PROPPED, None, STATIC, STATIC),
        ("max moment", SIMPLE, None, STATIC, STATIC),
        ("contraflexure", PROPPED, None, STATIC, STATIC),
        ("max deflection", SIMPLE, None, ["bent"], [*ALL, "bent"]),
        ("shear force diagram", SIMPLE, ["shear"], STATIC, STATIC),
        ("max slope", SIMPLE, None, ["slope", "bent"], [*ALL, "bent"]),
    ],
)
def test_the_diagrams_are_those_that_the_question_is_about(find, supports, brief, standard, full):
    solution = span([find], supports)
    levels = (closing(solution, detail) for detail in ("brief", "standard", "full"))
    assert [level and [*level.fields, *["bent"] * level.bent] for level in levels] == [brief, standard, full]


def test_the_author_may_choose_the_diagrams_or_none():
    chosen = span(["reactions"], style={"diagrams": ["deflection", "shear"]})
    assert [closing(chosen, detail).fields for detail in ("brief", "full")] == [["shear", "deflection"]] * 2
    assert "integrate" in [step.kind for step in chosen._worked.work.log.steps]
    assert closing(span(["max moment"], style={"diagrams": ["none"]}), "full") is None


def test_the_diagrams_give_the_places_of_zero_shear_and_contraflexure():
    """Built in at the left and propped, under a uniform load: at 5L/8 and L/4."""
    solution = span(["moment at left"], PROPPED, [spread("4 kN/m")])
    stack = closing(solution).picture.picture()
    places = [[reads(solution, note.label) for note in plot.notes if note.guide] for plot in stack.plots]
    assert places == [["x=3.75m"], ["x=1.5m"]]
    assert stack.above.spreads and [reads(solution, plot.unit) for plot in stack.plots] == ["kN", "kNm"]


def test_a_moment_diagram_alone_places_its_own_peak():
    solution = span(["reactions"], PROPPED, [spread("4 kN/m")], style={"diagrams": ["moment"]})
    (plot,) = closing(solution).picture.picture().plots
    assert sorted(note.x for note in plot.notes if note.guide) == pytest.approx([1 / 4, 5 / 8])


def test_places_in_symbols_are_shares_of_the_length():
    solution = solved({"length": "L", "EI": "EI"}, BUILT_IN, [spread("w")], ["moment at left"])
    notes = closing(solution).picture.picture().plots[1].notes
    assert [reads(solution, note.label) for note in notes if note.guide] == ["x=0.2113L", "x=0.7887L"]


@pytest.mark.parametrize(("positive", "sign"), [("up", "-"), ("down", "")])
def test_the_bent_shape_hangs_down_and_bears_its_answers_in_either_convention(positive, sign):
    """PL^3/3EI and PL^2/2EI; the tangent at the tip is half as steep again as the chord."""
    find, style = ["deflection at right", "slope at right"], {"deflection_positive": positive}
    solution = span(find, CANTILEVER, [point("1 kN", "right")], style=style)
    picture = closing(solution).picture.picture()
    (sag,), (tilt,) = picture.sags, picture.tilts
    assert sag.y == picture.bent[-1][1] < 0 and tilt.gradient == pytest.approx(1.5 * sag.y)
    assert reads(solution, sag.label).replace("−", "-").endswith(f"={sign}72mm")
    assert reads(solution, tilt.label).replace("−", "-").endswith(f"={sign}0.018rad")


def test_a_greatest_deflection_is_marked_with_its_place():
    """At sqrt((L^2 - a^2)/3) from the further end."""
    solution = span(["max deflection"])
    (place,) = closing(solution).picture.picture().dimensions
    assert place.end == pytest.approx(1 - (32 / 3) ** 0.5 / 6) and reads(solution, place.label) == "2.734m"


@pytest.mark.parametrize(
    ("region", "side", "origin", "forces", "dimensions"),
    [
        ((0, 2), "left", 0, ["R_A"], ["x"]),
        ((2, 6), "left", 0, ["R_A", "9kN"], ["2m", "x"]),
        ((0, 2), "right", 0, ["R_C", "9kN"], ["4m", "6-x"]),
        ((2, 6), "right", 6, ["R_C"], ["x"]),
        ((2, 6), "left", 2, ["R_A", "9kN"], ["2m", "x"]),
        ((0, 2), "left", 6, ["R_A"], ["6-x"]),
    ],
)
def test_a_cut_piece_has_what_acts_on_it_and_its_length(region, side, origin, forces, dimensions):
    solution = span(["reactions"])
    work = solution._worked.work
    picture = cut_figure(work, *map(S, region), side, work.reactions, origin=S(origin)).picture()
    assert [reads(solution, force.label) for force in picture.forces] == forces
    assert [reads(solution, item.label).replace("−", "-") for item in picture.dimensions] == dimensions


@pytest.mark.parametrize(("side", "down"), [("left", 1), ("right", -1)])
def test_shear_and_a_sagging_moment_act_on_the_cut_face(side, down):
    solution = span(["reactions"])
    work = solution._worked.work
    picture = cut_figure(work, *map(S, (0, 2) if side == "left" else (2, 6)), side, []).picture()
    (shear_tip, shear), (moment_tip, moment), *_ = arrowheads_of(draw(picture, solution._printer.inline))
    assert shear[0] == 0 and shear[1] * down > 0
    # A sagging moment pushes the top of either face into its piece.
    assert moment[1] < 0 and moment[0] * down < 0 and (moment_tip[0] - shear_tip[0]) * down > 0


@pytest.mark.parametrize("name", VARIED)
def test_every_cut_is_true_and_every_figure_is_legible(name):
    solution = beamsheet.solve(PROBLEMS / f"{name}.yaml")
    work, printer = solution._worked.work, solution._printer
    sheet = Sheet(work, printer)
    sheet.step = work.log.steps[0]
    for start, end in pairwise(work.points):
        for side, origin in (("left", S.Zero), ("right", S.Zero), ("right", work.length), ("left", start)):
            picture, before = (
                cut_figure(work, start, end, side, work.reactions, origin=origin).picture(),
                sheet.equalities,
            )
            check_picture(sheet, picture)
            assert sheet.equalities > before and len(list(labels_of(picture))) > 2
            assert_legible(draw(picture, printer.inline))
    for detail in ("standard", "full"):
        wording = Wording(solution._worked, detail=detail)
        for block in wording.composer.compose(wording.steps(work.log.steps)):
            if isinstance(block, Illustration):
                assert_legible(block.drawing)


@pytest.mark.parametrize("height", [1, 0.05, 1e-4, 0, -1e-4, -0.05, -1])
def test_a_deflection_s_arrow_points_the_way_that_the_beam_moves(height):
    bent = ((0, 0), (0.3, -1), (0.6, 1), (1, height))
    drawing = draw(BeamPicture(bent=bent, sags=(Sag(1, height, Name("v")),), low=True), lambda _: "v")
    heads = arrowheads_of(drawing) if any(path.fill == 0 for path in of_kind(drawing, Path)) else []
    assert [way[1] < 0 for _, way in heads] == [height > 0] * (height != 0)


@pytest.mark.parametrize("gradient", [0.01, -0.01, 1, -1])
def test_a_slight_slope_is_marked_clear_of_the_beam(gradient):
    picture = BeamPicture(bent=((0, -1), (0.5, 0), (1, -1)), tilts=(Tilt(0.5, 0, gradient, Name("t")),), low=True)
    paths = of_kind(draw(picture, lambda _: "t"), Path)
    top = min(y for path in paths if path.closed for _, y in path.points)
    runs = (sorted(run) for path in paths if not path.dashed for run in path.runs if len(run) == 2)
    (((_, left), (_, right)),) = (run for run in runs if run[0][0] != run[1][0] and run[0][1] != run[1][1])
    assert max(left, right) < top and (left - right) * gradient > 0 and abs(left - right) > 5
