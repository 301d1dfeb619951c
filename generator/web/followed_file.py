"""The one file that the page follows and saves to."""

import hashlib
import os
import stat
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..files import write_atomically
from ..model.errors import Place, ProblemError, refusal
from ..reading import decode
from ..reading.size_limits import MAX_FILE_BYTES


class NewerVersion(Exception):
    """The file is no longer the version that the text was edited from."""


@dataclass(frozen=True)
class FileVersion:
    """`text` has Unix line ends, as a browser's text box does. `digest` is of the bytes, and None with no file."""

    text: str = ""
    digest: str | None = None
    line_end: str = "\n"


class FollowedFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._saving = threading.Lock()

    def read(self) -> FileVersion:
        try:
            if not stat.S_ISREG(self.path.stat().st_mode):
                raise self._refusal("this is not a plain file; name one problem file, such as span.yaml")
            with self.path.open("rb") as file:
                return self._version(file.read(MAX_FILE_BYTES + 1))
        except FileNotFoundError:
            return FileVersion()
        except OSError as error:
            raise self._refusal(f"the file cannot be read ({error.strerror}); check its name and permissions") from None

    def save(self, text: str, edited_from: str | None) -> FileVersion:
        """Write the text, if the file is still the version with that digest or is not there."""
        with self._saving:
            current = self.read()
            if current.digest not in (edited_from, None):
                raise NewerVersion
            content = text.replace("\r\n", "\n").replace("\n", current.line_end).encode()
            saved = self._version(content)
            # A link stays a link, and the file keeps its permissions.
            target = self.path.resolve()
            mode = None
            with suppress(OSError):
                mode = stat.S_IMODE(target.stat().st_mode)
            if mode is not None and not (mode & stat.S_IWUSR and os.access(target, os.W_OK)):
                raise self._refusal("the file is read-only; allow writing to it, or download your text as YAML")
            write_atomically(target, content)
            if mode is not None:
                with suppress(OSError):
                    target.chmod(mode)
            return saved

    def _version(self, content: bytes) -> FileVersion:
        if len(content) > MAX_FILE_BYTES:
            raise self._refusal(f"a problem file may hold at most {MAX_FILE_BYTES // 1000} kB; split it")
        text = decode(content, str(self.path))
        line_end = "\r\n" if "\r\n" in text else "\n"
        return FileVersion(
            text.replace("\r\n", "\n").replace("\r", "\n"), hashlib.sha256(content).hexdigest(), line_end
        )

    def _refusal(self, message: str) -> ProblemError:
        return refusal(Place(str(self.path)), message)
