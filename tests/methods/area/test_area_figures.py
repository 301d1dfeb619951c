from dataclasses import replace

import pytest
from beamsheet.rendering.figures.layout import draw
from beamsheet.rendering.figures.scales import scales_of
from support.beams import CANTILEVER, SIMPLE, point, solved, spread


def picture(solution, kind):
    return next(step for step in solution._worked.work.log.steps if step.kind == kind).facts["picture"].picture()


@pytest.mark.parametrize(
    ("supports", "load", "expected"),
    [
        (CANTILEVER, spread("2x^2"), ["x = 3 - s", "w = 2x^2 = 18 - 12s + 2s^2"]),
        (CANTILEVER, spread([2, 8], 1, 3), ["is $8 - 3s$", "cancels it", "is $-2 + 3s$"]),
        ([{"type": "fixed", "at": 3}], spread([2, 8], 0, 2), ["is $2 + 3s$", "is $-8 - 3s$"]),
    ],
)
def test_a_varying_load_is_written_from_where_its_parts_start(supports, load, expected):
    sheet = solved(3, supports, [load], ["deflection at 0", "deflection at 3"], "moment-area").render("md")
    assert [text for text in expected if text not in sheet] == []


def test_the_rows_share_a_scale_and_every_height_has_a_label():
    solution = solved(9, SIMPLE, [point(20, 6), spread([2, 5], 1, 4)], ["slope at left"], "moment-area")
    stack = picture(solution, "area_table")
    assert len(stack.plots) > 1
    assert len({scale.down for scale in scales_of(stack)}) == 1
    for plot in stack.plots:
        assert sum(not note.dot and note.rank > 1 for note in plot.notes) == len(plot.traces)


def test_rows_too_unlike_for_one_scale_say_so():
    solution = solved(9, CANTILEVER, [point(500, 9), spread(1, 0, 3)], ["slope at right"], "moment-area")
    assert len({scale.down for scale in scales_of(picture(solution, "area_table"))}) == 2
    assert "its own scale" in solution.render("md")


def test_the_plain_diagram_is_one_plot_whose_outline_is_the_bending_moment():
    solution = solved(9, SIMPLE, [point(6, 3), point(3, 6)], ["slope at left"], "moment-area")
    (plot,) = picture(solution, "plain_areas").plots
    corners = {(round(9 * x), round(y, 9)) for trace in plot.traces if trace.filled for x, y in trace.points if y}
    assert corners == {(3, 15), (6, 12)}


def test_an_inner_wall_and_guide_are_not_hinges_on_the_conjugate_beam():
    supports = [{"type": kind, "at": 4 * n} for n, kind in enumerate(["roller", "fixed", "guided", "roller"])]
    drawn = picture(solved(12, supports, [spread(8)], ["deflection at 8"], "conjugate-beam"), "conjugate_beam")
    assert not drawn.hinges
    assert [(round(gap.x * 12), gap.sliding) for gap in drawn.breaks] == [(4, False), (8, True)]


STEPPED = {"length": 4, "EI": "EI", "segments": [{"from": 0, "to": 2, "EI": "2EI"}]}


def test_a_stepped_cantilever_says_what_to_divide_by_and_how_to_split():
    sheet = solved(STEPPED, CANTILEVER, [point(3, 4)], ["deflection at 4"], "moment-area").render("md")
    assert "Divide $M$ by $2EI$ on AB" in sheet and "Split the trapezium on AB into two triangles" in sheet
    assert "Stiffness" not in sheet and "$r" not in sheet


@pytest.mark.parametrize("small", [False, True])
def test_the_name_of_a_thin_triangle_is_not_in_its_neighbour(small):
    stack = picture(solved(STEPPED, CANTILEVER, [point(3, 4)], ["deflection at 4"], "moment-area"), "plain_areas")
    stack = replace(stack, small=small)
    drawing = draw(stack, lambda label: f"A_{label.point}" if getattr(label, "letter", "") == "A" else "-3")
    x, y = next(shape.centre for shape in drawing.shapes if getattr(shape, "text", "") == "A_2")
    axis = min(py for shape in drawing.shapes if getattr(shape, "closed", False) for _, py in shape.points)
    (scale,) = scales_of(stack)
    # The first triangle falls from -PL/2 at the wall to nothing at the step.
    along = (x - scale.left) / scale.across
    assert along < 0.5 and y - axis > scale(along, -6 * (1 - 2 * along))[1]


@pytest.mark.parametrize(("loads", "small"), [([point(6, 3)], True), ([point(6, 0.5)], False)])
def test_the_diagram_and_the_tangents_are_small_unless_points_are_close(loads, small):
    steps = solved(9, SIMPLE, loads, ["slope at left"], "moment-area")._worked.work.log.steps
    pair = next(step for step in steps if step.kind == "area_figures").pair
    assert [figure.picture().small for figure in pair] == [small, small]


def test_a_parabola_on_end_moments_is_said_to_be_drawn_by_parts():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 6}]
    loads = [spread(8, 0, 6), point(12, 7.5)]
    sheet = solved(7.5, supports, loads, ["slope at 0", "deflection at 7.5"], "moment-area").render("md")
    assert "Draw it by parts. Treat AB as a simple span" in sheet and "/8 = 36" in sheet


def test_the_conjugate_beam_carries_the_parts_that_are_summed():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 6}]
    solution = solved(9, supports, [point(60, 3), point(20, 9)], ["deflection at 9"], "conjugate-beam")
    drawn = [[(round(9 * x), w) for x, w in load.profile] for load in picture(solution, "conjugate_beam").spreads]
    # The moment is 60 at the first load and -60 at the roller, and sagging loads it upward.
    assert drawn == [[(0, 0), (3, -60)], [(3, -60), (6, 0)], [(3, 0), (6, 60)], [(6, 60), (9, 0)]]
