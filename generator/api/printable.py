"""What solutions and checks have in common: a document to render, save or display."""

import os
from abc import ABC, abstractmethod
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..files import write_atomically
from ..model.errors import Place, refusal

if TYPE_CHECKING:
    from ..rendering.document import Document

PathLike = str | os.PathLike[str]


class Printable(ABC):
    """The rendering code is imported only when something is rendered."""

    def __init__(self, templates: PathLike | None) -> None:
        self._templates = None if templates is None else Path(templates)

    @abstractmethod
    def _compose(self) -> "Document": ...

    @cached_property
    def _document(self) -> "Document":
        return self._compose()

    def render(self, format: str = "md") -> str:
        """As "md", "tex" or "html" text. Markdown links to figures that only `save` writes."""
        from ..rendering.formats.writers import render

        return render(self._document, format, self._templates)

    def save(self, path: PathLike) -> None:
        """In the format that the file's suffix names."""
        from ..rendering.formats.writers import FORMATS, files

        target = Path(path)
        format = target.suffix.lower().removeprefix(".")
        if format not in FORMATS:
            raise refusal(Place(str(path)), f"the name does not give a format; end it in .{', .'.join(FORMATS)}")
        for name, content in files(self._document, format, self._templates, target.stem).items():
            write_atomically(target if name == f"{target.stem}.{format}" else target.parent / name, content)

    def _repr_html_(self) -> str:
        from ..rendering.formats.writers import html_fragment

        return html_fragment(self._document, self._templates)
