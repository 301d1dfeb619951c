"""Several PDFs as one. Typst needs far more memory to set a long document than it takes to join short ones."""

import io
from collections.abc import Iterable
from pathlib import Path


def bind(parts: Iterable[tuple[str, bytes]], path: Path, title: str, two_sided: bool = False) -> None:
    """Each part has a bookmark. If `two_sided`, one of several pages ends on the back of a leaf."""
    from pypdf import PdfReader, PdfWriter

    book = PdfWriter()
    book.pdf_header = "%PDF-1.7"
    book.metadata = {"/Title": title}
    for bookmark, content in parts:
        with PdfReader(io.BytesIO(content)) as part:
            first, *others = [book.add_page(page, excluded_keys=["/StructParents"]) for page in part.pages]
            book.reset_translation(part)
        book.add_outline_item(title=bookmark, page_number=first)
        if two_sided and others and len(others) % 2 == 0:
            book.add_blank_page()
    book.write(path)
