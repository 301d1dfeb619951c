"""beamsheet templates, and a look over the folder that --templates names."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from ..bundled import built_in_templates
from ..files import write_atomically
from ..model.errors import Place, refusal
from .arguments import SUCCESS


def run(options: Namespace) -> int:
    built_in = built_in_templates()
    if meant := _namesake(options.folder):
        message = f"this is a template's name, but the folder comes first; write `beamsheet templates mine {meant}`"
        raise refusal(Place(str(options.folder)), message)
    for name in options.names:
        if name not in built_in:
            meant = _namesake(Path(name).with_suffix(".j2")) if Path(name).name else None
            mend = f"did you mean {meant}?" if meant else f"choose from {', '.join(built_in)}"
            raise refusal(Place(name), f"there is no such template; {mend}")
    for name in options.names or built_in:
        target = options.folder / name
        if os.path.lexists(target):
            print(f"kept {target}")
        else:
            write_atomically(target, built_in[name].read_bytes())
            print(f"wrote {target}")
    print(f"next: edit the files, delete those that you leave as they are, and add --templates {options.folder}")
    return SUCCESS


def warn_of_misplaced(folder: Path) -> None:
    """A template that is not in its own subfolder replaces nothing."""
    built_in = built_in_templates()
    for path in sorted(folder.glob("*.j2")):
        if path.name not in built_in and (meant := _namesake(path)):
            print(
                f"{Place(str(path))}: warning: this replaces no template; move it to {folder / meant}", file=sys.stderr
            )


def _namesake(path: Path) -> str | None:
    return next((name for name, file in built_in_templates().items() if file.name == path.name), None)
