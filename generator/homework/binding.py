"""Several PDFs as one, written as they come.

Typst holds a whole document in memory, and so does pypdf's own writer, so neither suits a large class.
"""

import io
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)


def bind(parts: Iterable[tuple[str, bytes]], path: Path, title: str, two_sided: bool = False) -> None:
    """Each part has a bookmark. If `two_sided`, one of several pages ends on the back of a leaf."""
    with path.open("wb") as file:
        book = _Book(file)
        for bookmark, content in parts:
            with PdfReader(io.BytesIO(content)) as part:
                book.add(bookmark, part, two_sided)
        book.finish(title)


def _dictionary(**entries: PdfObject | None) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items() if value is not None})


class _Book:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets: list[int] = []
        self._tree = self._reserve()
        self._pages = ArrayObject()
        self._bookmarks: list[tuple[str, IndirectObject]] = []
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, bookmark: str, part: PdfReader, two_sided: bool) -> None:
        pages = [(page, self._reserve()) for page in part.pages]
        copied = {page.indirect_reference.idnum: new for page, new in pages if page.indirect_reference is not None}
        for page, new in pages:
            del page["/Parent"]
            page.pop("/StructParents", None)
            self._pages.append(self._put(self._renumbered(page, copied), new, Parent=self._tree))
        if two_sided and len(pages) > 1 and len(pages) % 2:
            blank = _dictionary(Type=NameObject("/Page"), MediaBox=pages[0][0].mediabox, Resources=_dictionary())
            self._pages.append(self._put(blank, Parent=self._tree))
        self._bookmarks.append((bookmark, pages[0][1]))

    def finish(self, title: str) -> None:
        tree = _dictionary(Type=NameObject("/Pages"), Kids=self._pages, Count=NumberObject(len(self._pages)))
        catalog = _dictionary(Type=NameObject("/Catalog"), Pages=self._put(tree, self._tree), Outlines=self._outline())
        trailer = _dictionary(Root=self._put(catalog), Info=self._put(_dictionary(Title=TextStringObject(title))))
        start, size = self._file.tell(), len(self._offsets) + 1
        trailer.update(_dictionary(Size=NumberObject(size)))
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(b"trailer\n")
        trailer.write_to_stream(self._file)
        self._file.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)

    def _outline(self) -> IndirectObject:
        outline, items = self._reserve(), [self._reserve() for _ in self._bookmarks]
        neighbours = zip([None, *items[:-1]], items, [*items[1:], None], strict=True)
        for (text, page), (before, item, after) in zip(self._bookmarks, neighbours, strict=True):
            entry = _dictionary(Title=TextStringObject(text), Dest=ArrayObject([page, NameObject("/Fit")]))
            self._put(entry, item, Parent=outline, Prev=before, Next=after)
        return self._put(_dictionary(First=items[0], Last=items[-1], Count=NumberObject(len(items))), outline)

    def _renumbered(self, item: Any, copied: dict[int, IndirectObject]) -> Any:
        """The item with the book's numbers in its references. Whatever it refers to is written first."""
        if isinstance(item, IndirectObject) and item.pdf is not None:
            if item.idnum not in copied:
                copied[item.idnum] = new = self._reserve()
                self._put(self._renumbered(item.get_object(), copied), new)
            return copied[item.idnum]
        if isinstance(item, dict | list):
            for key, value in list(item.items() if isinstance(item, dict) else enumerate(item)):
                item[key] = self._renumbered(value, copied)
        return item

    def _reserve(self) -> IndirectObject:
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, None)

    def _put(
        self, item: Any, reference: IndirectObject | None = None, **links: IndirectObject | None
    ) -> IndirectObject:
        reference = self._reserve() if reference is None else reference
        if links:
            item.update(_dictionary(**links))
        self._offsets[reference.idnum - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % reference.idnum)
        item.write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
        return reference
