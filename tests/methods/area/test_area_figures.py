import pytest
from beamsheet.rendering.figures.scales import scales_of
from support.beams import CANTILEVER, PROPPED, SIMPLE, point, solved, spread


def picture(solution, kind):
    return next(step for step in solution._worked.work.log.steps if step.kind == kind).facts["picture"].picture()


@pytest.mark.parametrize(
    ("supports", "load", "expected"),
    [
        (CANTILEVER, spread("2x^2"), ["x = 3 - s", "w = 2x^2 = 18 - 12s + 2s^2"]),
        (CANTILEVER, spread([2, 8], 1, 3), [r"\frac{8 - 2}{2} = 3", "w = 8 - 3s", "cancels it", "w = -2 + 3s"]),
        ([{"type": "fixed", "at": 3}], spread([2, 8], 0, 2), ["w = 2 + 3s", "w = -8 - 3s"]),
    ],
)
def test_a_varying_load_is_written_from_where_its_parts_start(supports, load, expected):
    sheet = solved(3, supports, [load], ["deflection at 0", "deflection at 3"], "moment-area").render("md")
    assert [text for text in expected if text not in sheet] == []


def test_parts_are_numbered_before_their_heights_are_worked_out():
    supports = [PROPPED[0], {"type": "roller", "at": 9}]
    sheet = solved(12, supports, [spread(2, 0, 9), point(4, 12)], ["reactions"], "moment-area").render("md")
    assert sheet.index("Part $i$") < sheet.index("$A_2$ (moment at B)") < sheet.index("h_2")


def test_the_rows_share_a_scale_and_every_height_has_a_label():
    solution = solved(9, SIMPLE, [point(20, 6), spread([2, 5], 1, 4)], ["slope at left"], "moment-area")
    stack = picture(solution, "area_table")
    assert len(stack.plots) == 2
    assert len({scale.down for scale in scales_of(stack)}) == 1
    for plot in stack.plots:
        assert sum(not note.dot and note.rank > 1 for note in plot.notes) == len(plot.traces)
    assert "share one scale" in solution.render("md")


def test_rows_too_unlike_for_one_scale_say_so():
    solution = solved(9, CANTILEVER, [point(500, 9), point(1, 3)], ["slope at right"], "moment-area")
    assert len({scale.down for scale in scales_of(picture(solution, "area_table"))}) == 2
    assert "its own scale" in solution.render("md")


def test_an_inner_wall_and_guide_are_not_hinges_on_the_conjugate_beam():
    supports = [{"type": kind, "at": 4 * n} for n, kind in enumerate(["roller", "fixed", "guided", "roller"])]
    drawn = picture(solved(12, supports, [spread(8)], ["deflection at 8"], "conjugate-beam"), "conjugate_beam")
    assert not drawn.hinges
    assert [(round(gap.x * 12), gap.sliding) for gap in drawn.breaks] == [(4, False), (8, True)]
