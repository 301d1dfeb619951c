import pytest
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
