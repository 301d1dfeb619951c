"""Writing files so that a reader never meets half of one."""

import os
import secrets
from pathlib import Path

from .model.errors import Place, refusal


def write_atomically(path: Path, content: str | bytes) -> None:
    """Create or replace a file, and its folders. Text is UTF-8 with Unix line ends."""
    partial = path.with_name(f".beamsheet-{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            partial.replace(path)
        finally:
            if os.path.lexists(partial):
                partial.unlink()
    except OSError as error:
        message = f"cannot write here ({error.strerror or error}); choose a folder that you can write to"
        raise refusal(Place(str(path)), message) from None
