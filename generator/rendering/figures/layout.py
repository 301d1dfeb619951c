"""From what a figure shows to where its ink goes."""

from collections.abc import Callable

from ...steps.pictures import BeamPicture, Label, Picture, PlotStack, ProfilePicture
from .beam.beams import draw_beam
from .beam.bent_body import draw_bent_body
from .shapes import Drawing


def draw(picture: Picture, latex: Callable[[Label], str]) -> Drawing:
    """Lay a picture out. `latex` turns a label into LaTeX maths."""
    if isinstance(picture, BeamPicture):
        return (draw_bent_body if picture.axis else draw_beam)(picture, latex)
    if isinstance(picture, PlotStack):
        from .plots import draw_plots

        return draw_plots(picture, latex)
    if isinstance(picture, ProfilePicture):
        from .profiles import draw_profile

        return draw_profile(picture, latex)
    from .sections import draw_section

    return draw_section(picture, latex)
