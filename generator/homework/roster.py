"""The students of a class, from a gradebook's CSV or by number."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..markup import printable
from ..model.errors import Fault, Place, refusal
from ..reading import MAX_VARIANTS, decode
from ..reading.faults import Faults, quoted
from .layout import stems
from .plan import Student

MAX_ROSTER_BYTES = 20_000_000
LONGEST_CELL = 200

# Headers in lower case, without accents, spaces or punctuation. A student's id is the first of these that is filled.
_IDS = (
    *("studentid", "studentidnumber", "idnumber", "studentnumber", "studentno", "matriculationnumber"),
    *("matrikelnummer", "idnummer", "numerodidentification", "numerodeid", "candidatenumber", "registrationnumber"),
    *("rollnumber", "rollno", "orgdefinedid", "sid", "id", "sisuserid", "sisid", "userid", "netid", "username"),
    *("sisloginid", "loginid", "login", "identifier", "emailaddress", "email"),
)
_FULL_NAMES = ("fullname", "studentname", "student", "name", "displayname")
_FIRST_NAMES = ("firstname", "givenname", "givennames", "forename", "first", "vorname", "prenom", "nombre")
_LAST_NAMES = (
    *("lastname", "surname", "familyname", "last", "nachname", "nomdefamille", "nom", "apellidos", "apellido"),
    "name",
)
_HEADERS = {*_IDS, *_FULL_NAMES, *_FIRST_NAMES, *_LAST_NAMES}
_CANVAS_TEST_STUDENT = ("studenttest", "teststudent")
_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 30
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+|\dE\+\d+")
_RULE = re.compile(r"[-=_`]{3,}")
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')


def numbered(count: int) -> list[Student]:
    if not 1 <= count <= MAX_VARIANTS:
        raise refusal(Place("--variants"), f"cannot make {count} variants; ask for 1 to {MAX_VARIANTS}")
    return [Student(f"{number:03}", "", f"{number:03}") for number in range(1, count + 1)]


def read_roster(path: Path) -> tuple[list[Student], list[Fault]]:
    """The students in the file's order, and warnings."""
    file, faults = str(path), Faults()
    names: dict[str, str] = {}
    lines: dict[str, int] = {}
    for place, cells in _records(_text(path), file):
        name = _name(cells)
        id = _first(cells, _IDS) or name
        from_canvas = "sisloginid" in cells
        if _folded(name) == "pointspossible" or (from_canvas and _folded(name) in _CANVAS_TEST_STUDENT):
            continue
        if not id or _RULE.fullmatch(id):
            # Canvas puts a row of posting policies above the students.
            if names or not from_canvas:
                faults.warn(place, "this row has no id or name, so it gets no homework")
        elif max(len(id), len(name)) > LONGEST_CELL:
            faults.add(place, f"this id or name has over {LONGEST_CELL} characters; check the row's quotation marks")
        elif _ROUNDED.fullmatch(id):
            faults.add(place, f"a spreadsheet has rounded the id to {quoted(id)}; format the column as text, and save")
        elif id in names:
            mend = "remove one row, or give each student a different id in a column headed `id`"
            faults.add(place, f"{quoted(id)} is also on line {lines[id]}; {mend}")
        elif len(names) == MAX_VARIANTS:
            faults.stop(place, f"the roster has more than {MAX_VARIANTS} students; split it")
        else:
            names[id], lines[id] = name, place.line
    faults.refuse_if_any()
    if not names:
        raise refusal(Place(file), "the roster has no students; add a row for each under the headers")
    return [Student(id, names[id], stem) for id, stem in zip(names, stems(names), strict=True)], faults.warnings


def _text(path: Path) -> str:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(MAX_ROSTER_BYTES + 1)
    except OSError as error:
        raise refusal(place, f"the roster cannot be read ({error.strerror}); check its name and folder") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise refusal(place, "this is a spreadsheet's own file; save it as CSV")
    if len(data) > MAX_ROSTER_BYTES:
        raise refusal(place, f"the roster is larger than {MAX_ROSTER_BYTES // 10**6} MB; keep only the ids and names")
    return decode(data, str(path))


def _records(text: str, file: str) -> Iterator[tuple[Place, dict[str, str]]]:
    """Each row that is not blank, with its cells by header."""
    lines = io.StringIO(text.rstrip("\x1a"), newline=None).readlines()
    above, separator, headers = _header(lines, file)
    rows = csv.reader(lines[above:], delimiter=separator, skipinitialspace=True)
    place = Place(file, above + 1)
    try:
        for row in rows:
            cells = [_KEPT_AS_TEXT.sub(r"\1", " ".join(printable(cell).split())) for cell in row]
            typed = lines[place.line - 1 : above + rows.line_num]
            if typed[1:] and "".join(typed).count('"') % 2:
                raise csv.Error("a quotation mark is not closed")
            if any(cells[len(headers) :]):
                mend = f"put quotation marks round a name that holds {quoted(separator)}"
                raise refusal(place, f"this row has more cells than there are headers; {mend}")
            if any(cells) and list(map(_folded, cells)) != headers:
                cells += [""] * len(headers)
                yield place, dict(reversed(list(zip(headers, cells, strict=False))))
            place = Place(file, above + rows.line_num + 1)
    except csv.Error as error:
        raise refusal(place, f"this row cannot be read ({error}); check its quotation marks") from None


def _header(lines: Sequence[str], file: str) -> tuple[int, str, list[str]]:
    """The number of lines up to the first student, the separator, and the headers."""
    for number, line in enumerate(lines[:_HEADER_WITHIN], 1):
        line = line[: csv.field_size_limit()]
        splits = {mark: next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for mark in _SEPARATORS}
        folded = {mark: list(map(_folded, cells)) for mark, cells in splits.items()}
        best = max(folded, key=lambda mark: (len(_HEADERS.intersection(folded[mark])), len(folded[mark])))
        if _HEADERS.intersection(folded[best]):
            # With one column, a comma is part of a name.
            return number, best if folded[best][1:] else "\x1f", folded[best]
    mend = "put a row of headers first, with `id`, `name` or both (`Student ID`, `Username` and the like will do)"
    raise refusal(Place(file), f"no column is headed as an id or a name; {mend}")


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.lstrip("#").replace("#", "no")).casefold()))


def _first(cells: dict[str, str], headers: Sequence[str]) -> str:
    return next((cells[header] for header in headers if cells.get(header)), "")


def _name(cells: dict[str, str]) -> str:
    """Beside a column of first names, `Name` holds the last name."""
    first, last = _first(cells, _FIRST_NAMES), _first(cells, _LAST_NAMES)
    if first and last:
        return last if last.startswith(f"{first} ") else f"{first} {last}"
    return _first(cells, _FULL_NAMES) or first or last
