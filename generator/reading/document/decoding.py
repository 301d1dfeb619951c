"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from ...model.errors import Place, refusal

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Almost any bytes decode as Windows-1252. These are signs that they are something else: UTF-8 with a stray byte,
# or words made wholly of high bytes, as in the Cyrillic and East Asian code pages.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3\xce][\x80-\xbf]|\xe2\x80[\x80-\xbf]"
    rb"|([\xa1-\xff])(?!\1{3})[\xa1-\xff]{3}|(?:[\x82\x83][\x40-\xff]){2}"
)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if data.count(0) * 10 > len(data):
        return ("utf-16-le",) if data[1::2].count(0) > data[::2].count(0) else ("utf-16-be",)
    return ("utf-8",) if _NOT_WESTERN.search(data) else ("utf-8", "cp1252")


def decode(data: bytes, name: str) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark."""
    line = 1
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff")
    raise refusal(
        Place(name, line), "this is not text in UTF-8, UTF-16 or Windows-1252; save it as plain text in UTF-8"
    )
