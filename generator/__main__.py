import gc
import os
import sys
from contextlib import suppress

from .cli import main

# These leave nothing open, so they need not wait while Python frees SymPy's objects one by one.
SHORT_LIVED = ("solve", "check")
OBJECTS_BETWEEN_COLLECTIONS = 20_000


def command() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    status = main()
    if sys.argv[1:2] and sys.argv[1] in SHORT_LIVED and sys.gettrace() is None and sys.getprofile() is None:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(status)
    sys.exit(status)


if __name__ == "__main__":
    command()
