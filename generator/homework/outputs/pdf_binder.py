"""Several of Typst's PDFs as one, written as they come.

Typst holds a whole document in memory, and so do the general PDF libraries, so none suits a large class. Typst's
files are plain enough to join by renumbering: one table of offsets, one list of pages, and no object streams.
"""

import re
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import IO

_REFERENCE = re.compile(rb"(\d+) 0 R\b")
# A page's links to its own document's page tree and tags.
_OWN_DOCUMENT = re.compile(rb"/Parent \d+ 0 R|/StructParents \d+")


def bind(parts: Iterable[tuple[str, bytes]], path: Path, title: str, two_sided: bool = False) -> None:
    """Each part has a bookmark. If `two_sided`, one of several pages ends on the back of a leaf."""
    with path.open("wb") as file:
        book = _Book(file)
        for bookmark, content in parts:
            book.add(bookmark, _objects(content), two_sided)
        book.finish(title)


def _objects(pdf: bytes) -> dict[int, bytes]:
    """The body of each object, by its number."""
    table = int(pdf.rpartition(b"startxref")[2].split()[0])
    offsets = sorted(map(int, re.findall(rb"(\d{10}) \d{5} n", pdf[table:])))
    pieces = (pdf[start:end].partition(b" 0 obj") for start, end in pairwise([*offsets, table]))
    return {int(number): body.rpartition(b"endobj")[0].strip(b"\n") for number, _, body in pieces}


def _found(pattern: bytes, body: bytes) -> bytes:
    found = re.search(pattern, body)
    if found is None:
        raise ValueError("this version of Typst lays out its PDFs in a way that cannot be bound")
    return found[1]


def _text(text: str) -> bytes:
    return b"<feff%s>" % text.encode("utf-16-be", "replace").hex().encode()


class _Book:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets: list[int] = []
        self._tree = self._reserve()
        self._pages: list[int] = []
        self._bookmarks: list[tuple[str, int]] = []
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, bookmark: str, objects: dict[int, bytes], two_sided: bool) -> None:
        tree = next((body for body in objects.values() if body.startswith(b"<</Type/Pages")), b"")
        pages = {int(page): self._reserve() for page in _REFERENCE.findall(_found(rb"/Kids\[(.*?)\]", tree))}
        copied = dict(pages)
        for old, new in pages.items():
            self._put_page(self._renumbered(_OWN_DOCUMENT.sub(b"", objects[old]), objects, copied), new)
        if two_sided and len(pages) > 1 and len(pages) % 2:
            size = _found(rb"(/MediaBox\[.*?\])", objects[min(pages)])
            self._put_page(b"<</Type/Page/Resources<<>>%s>>" % size, self._reserve())
        self._bookmarks.append((bookmark, min(pages.values())))

    def finish(self, title: str) -> None:
        kids = b" ".join(b"%d 0 R" % page for page in self._pages)
        self._put(b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self._pages), kids), self._tree)
        root = self._put(b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R>>" % (self._tree, self._outline()))
        info = self._put(b"<</Title%s>>" % _text(title))
        start, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\n" % (size, root, info))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _outline(self) -> int:
        outline, items = self._reserve(), [self._reserve() for _ in self._bookmarks]
        for (text, page), item in zip(self._bookmarks, items, strict=True):
            links = b"/Prev %d 0 R" % (item - 1) * (item > items[0]) + b"/Next %d 0 R" % (item + 1) * (item < items[-1])
            self._put(b"<</Title%s/Dest[%d 0 R/Fit]/Parent %d 0 R%s>>" % (_text(text), page, outline, links), item)
        return self._put(b"<</First %d 0 R/Last %d 0 R/Count %d>>" % (items[0], items[-1], len(items)), outline)

    def _renumbered(self, body: bytes, objects: dict[int, bytes], copied: dict[int, int]) -> bytes:
        """An object with the book's numbers in its references. Whatever it refers to is written first."""

        def renumber(reference: re.Match[bytes]) -> bytes:
            old = int(reference[1])
            if old not in copied:
                copied[old] = new = self._reserve()
                self._put(self._renumbered(objects[old], objects, copied), new)
            return b"%d 0 R" % copied[old]

        head, keyword, data = body.partition(b"\nstream\n")
        return _REFERENCE.sub(renumber, head) + keyword + data

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def _put_page(self, body: bytes, number: int) -> None:
        self._pages.append(self._put(b"%s/Parent %d 0 R>>" % (body.removesuffix(b">>"), self._tree), number))

    def _put(self, body: bytes, number: int | None = None) -> int:
        number = number or self._reserve()
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
        return number
