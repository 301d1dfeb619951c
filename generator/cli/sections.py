"""beamsheet sections"""

from argparse import Namespace

from ..model.errors import Place, refusal
from ..sections.catalogue import FAMILIES, UnknownSection, credit, listings, listings_in
from .arguments import SUCCESS


def run(options: Namespace) -> int:
    if options.family is None:
        for name, family in FAMILIES.items():
            rows = listings(name)
            print(f"{name:<10}{len(rows):>4}  {family.about}, such as {rows[len(rows) // 2].name}")
        return SUCCESS
    try:
        rows = listings_in(options.family[:200])
    except UnknownSection as error:
        raise refusal(Place("<sections>"), f"{options.family!r} is not a family of sections; {error}") from None
    weight, length = ("kg/m", "mm") if FAMILIES[rows[0].family].metric else ("lb/ft", "in")
    table = [
        ("name", "weight", "area", "depth", "width", "flange", "web", "I", "S"),
        ("", weight, f"{length}^2", *[length] * 4, f"{length}^4", f"{length}^3"),
        *(row[1:] for row in rows),
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for name, *cells in table:
        print(name.ljust(widths[0]), *map(str.rjust, cells, widths[1:]), sep="  ")
    print(*dict.fromkeys(credit(row.family) for row in rows), sep="\n")
    return SUCCESS
