"""beamsheet new"""

import difflib
import os
import re
from argparse import Namespace
from pathlib import Path

from ..bundled import FIRST_EXAMPLE, HOMEWORK, examples
from ..files import write_atomically
from ..model.errors import Place, refusal
from .arguments import SUCCESS

# Not `homework`, which is where the sheets of a set are written.
HOMEWORK_SET = "homework-set"


def run(options: Namespace) -> int:
    library = examples()
    if options.list:
        titles = {name: _title(path) for name, path in library.items()}
        titles[HOMEWORK_SET] = "A folder of the homework problems, with a roster"
        room = max(map(len, titles))
        print("\n".join(f"{name:{room}}  {title}" for name, title in sorted(titles.items())))
        return SUCCESS
    name = (options.example or FIRST_EXAMPLE).removesuffix(".yaml")
    if name == HOMEWORK_SET:
        _copy({Path(name, path.name): path for path in sorted(HOMEWORK.iterdir())}, Path(name))
        print(f"next: beamsheet homework {name} --roster {Path(name, 'roster.csv')}")
    elif name in library:
        target = Path(f"{name}.yaml")
        _copy({target: library[name]}, target)
        print(f"next: beamsheet solve {target}")
    else:
        names = [HOMEWORK_SET, *library]
        near = [known for known in names if name in known] or difflib.get_close_matches(name, names)
        guess = f"did you mean {' or '.join(near[:3])}? " if near else ""
        raise refusal(Place(name), f"there is no such example; {guess}`beamsheet new --list` names them all")
    return SUCCESS


def _title(path: Path) -> str:
    title = re.search(r"(?m)^title: *(.*)$", path.read_text(encoding="utf-8"))
    return title[1] if title else ""


def _copy(sources: dict[Path, Path], new: Path) -> None:
    if os.path.lexists(new):
        raise refusal(Place(str(new)), "this is already here; rename or delete it first")
    for target, source in sources.items():
        write_atomically(target, source.read_bytes())
        print(f"wrote {target}")
