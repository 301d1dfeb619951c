"""beamsheet templates"""

import os
from argparse import Namespace

from ..bundled import TEMPLATES
from ..files import write_atomically
from ..model.errors import Place, refusal
from .status import SUCCESS


def run(options: Namespace) -> int:
    built_in = {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(TEMPLATES.rglob("*")) if path.is_file()}
    for name in options.names:
        if name not in built_in:
            raise refusal(Place(name), f"there is no such template; choose from {', '.join(built_in)}")
    for name in options.names or built_in:
        target = options.folder / name
        if os.path.lexists(target):
            print(f"kept {target}")
        else:
            write_atomically(target, built_in[name].read_bytes())
            print(f"wrote {target}")
    print(f"next: edit the files, delete those that you leave as they are, and add --templates {options.folder}")
    return SUCCESS
