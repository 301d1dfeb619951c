"""The functions by which templates set figures: alone, side by side, or beside the working."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from ..steps.pictures import BeamPicture, Figure, Label
from .composer import Composer
from .document import Illustration, Placing, plain_text
from .figures.layout import draw
from .figures.shapes import Drawing


class Illustrator:
    """`label` starts the name of each figure, and `latex` prints the labels in it."""

    def __init__(self, composer: Composer, latex: Callable[[Label], str], label: str) -> None:
        self._composer, self._latex, self._label = composer, latex, label
        self._count: Counter[str] = Counter()
        self.drawings: dict[Figure, Drawing] = {}

    @property
    def functions(self) -> dict[str, Callable[..., str]]:
        return {"figure": self.figure, "figures": self.figures, "beside": self.beside}

    def figure(self, figure: Figure, alt: str) -> str:
        return self._set(figure, alt, "alone")

    def figures(self, items: Iterable[tuple[Figure, str] | tuple[Figure, str, str]]) -> str:
        """Each has its alt text, and a beam may have a caption to be drawn under it."""
        return "".join(
            self._set(item[0], item[1], "in_row" if index else "alone", "".join(item[2:]))
            for index, item in enumerate(items)
        )

    def beside(self, figure: Figure, alt: str, caller: Callable[[], str] = str) -> str:
        """The figure stands beside what follows it in its section, even in later steps, as far as its foot."""
        return self._set(figure, alt, "beside") + caller()

    def _set(self, figure: Figure, alt: str, placing: Placing, caption: str = "") -> str:
        self._count[figure.name] += 1
        count = self._count[figure.name]
        name = self._label + figure.name + (f"-{count}" if count > 1 else "")
        if figure not in self.drawings:
            picture = figure.picture()
            if caption and isinstance(picture, BeamPicture):
                picture = replace(picture, caption=caption)
            self.drawings[figure] = draw(picture, self._latex)
        drawing = self.drawings[figure]
        return self._composer.block(Illustration(name, drawing, plain_text(self._composer.inlines(alt)), placing))
