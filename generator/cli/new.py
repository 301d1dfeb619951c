"""beamsheet new"""

import difflib
import os
import re
from argparse import Namespace
from pathlib import Path

from ..bundled import FIRST_EXAMPLE, examples
from ..files import write_atomically
from ..model.errors import Place, refusal
from .status import SUCCESS


def run(options: Namespace) -> int:
    library = examples()
    if options.list:
        room = max(map(len, library))
        for name, path in library.items():
            title = re.search(r"(?m)^title: *(.*)$", path.read_text(encoding="utf-8"))
            print(f"{name:{room}}  {title[1] if title else ''}")
        return SUCCESS
    name = (options.example or FIRST_EXAMPLE).removesuffix(".yaml")
    if name not in library:
        near = [known for known in library if name in known] or difflib.get_close_matches(name, library)
        guess = f"did you mean {' or '.join(near[:3])}? " if near else ""
        raise refusal(Place(name), f"there is no such example; {guess}`beamsheet new --list` names them all")
    target = Path(f"{name}.yaml")
    if os.path.lexists(target):
        raise refusal(Place(str(target)), "this file is already here; rename or delete it first")
    write_atomically(target, library[name].read_bytes())
    print(f"wrote {target}\nnext: beamsheet solve {target}")
    return SUCCESS
