"""The output folder. A set is built aside and moved in whole, and a manifest tells its files from the user's."""

import hashlib
import json
import os
import shutil
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..files import write_atomically
from ..model.errors import Fault, Place, refusal
from ..reading.faults import Faults
from .worker_pool import ignoring_interrupts

MANIFEST = ".beamsheet-manifest.json"
_STAGE_PREFIX = ".beamsheet-unfinished-"

Identity = tuple[int, int]


class OutputFolder:
    def __init__(self, path: Path, inputs: Iterable[Path]) -> None:
        self.path = path
        self._inputs = {_identity(file.resolve()) for file in inputs}

    @contextmanager
    def stage(self) -> Iterator[Path]:
        """A private folder on the same disk. It goes when the block ends, as does any that a killed run left."""
        new = [folder for folder in (self.path, *self.path.parents) if not os.path.lexists(folder)]
        try:
            with disk_faults(self.path):
                self.path.mkdir(parents=True, exist_ok=True)
                self._clear_stages()
                yield Path(tempfile.mkdtemp(prefix=_STAGE_PREFIX, dir=self.path))
        finally:
            with ignoring_interrupts(), suppress(OSError):
                self._clear_stages()
                for folder in new:
                    folder.rmdir()

    def check(self, names: Iterable[str]) -> None:
        """Refuse if writing these would replace anything but an earlier run's files."""
        self._check(names, *self._earlier())

    def take(self, built: Path) -> list[Fault]:
        """Put the files under `built` in place of the earlier run's. Returns warnings."""
        paths = (Path(folder, name) for folder, _, names in os.walk(built) for name in names)
        digests = {path.relative_to(built).as_posix(): _digest(path) for path in paths}
        intact, changed = self._earlier()
        self._check(digests, intact, changed)
        # In this order, the manifest covers every file whenever the run is killed, and old never stands beside new.
        with ignoring_interrupts():
            for name in intact:
                (self.path / name).unlink(missing_ok=True)
                with suppress(OSError):
                    for parent in Path(name).parents[:-1]:
                        (self.path / parent).rmdir()
            write_atomically(self.path / MANIFEST, json.dumps(digests, indent=0, sort_keys=True))
            for name in digests:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
                (built / name).replace(self.path / name)
        message = "this file of an earlier run was kept, as it has been changed or is an input; move it if it is stale"
        return [Fault(Place(str(self.path / name)), message) for name in changed]

    def _check(self, names: Iterable[str], intact: list[str], changed: list[str]) -> None:
        # On some disks, names that differ in letter case are one file.
        ours = {_identity(self.path / name) for name in intact}
        faults = Faults()
        for name in names:
            target = self.path / name
            if (blocker := self._blocker(name)) is not None:
                faults.stop(Place(str(blocker)), "this is a file or a link, where a folder must go; move it, or use -o")
            if (identity := _identity(target)) is None or identity in ours:
                continue
            if identity in self._inputs:
                cause = "this is one of the input files"
            elif name in changed:
                cause = "this file has been changed since beamsheet wrote it"
            else:
                cause = "beamsheet homework did not write this file"
            faults.add(Place(str(target)), f"{cause}, and will not be replaced; move it, or choose a folder with -o")
        faults.refuse_if_any()

    def _blocker(self, name: str) -> Path | None:
        """Whatever on the way to a file is not a true folder."""
        folders = (self.path / parent for parent in reversed(Path(name).parents[:-1]))
        return next((path for path in folders if path.is_symlink() or (path.exists() and not path.is_dir())), None)

    def _earlier(self) -> tuple[list[str], list[str]]:
        """The files of the manifest that may be removed, and those that are now the user's."""
        intact: list[str] = []
        changed: list[str] = []
        for name, digest in self._manifest().items():
            path = self.path / name
            with suppress(OSError, ValueError):
                inside = not Path(name).anchor and ".." not in Path(name).parts and self._blocker(name) is None
                if inside and stat.S_ISREG(path.lstat().st_mode):
                    ours = _digest(path) == digest and _identity(path) not in self._inputs
                    (intact if ours else changed).append(name)
        return intact, changed

    def _manifest(self) -> dict[str, object]:
        path = self.path / MANIFEST
        if not os.path.lexists(path):
            return {}
        with suppress(ValueError, RecursionError):
            if isinstance(entries := json.loads(path.read_bytes()), dict):
                return entries
        raise refusal(Place(str(path)), "this list of the last run's files is damaged; choose another folder with -o")

    def _clear_stages(self) -> None:
        for stage in self.path.glob(f"{_STAGE_PREFIX}*"):
            shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def disk_faults(folder: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        message = f"cannot write here ({error.strerror or error}); choose a folder that you can write to with -o"
        raise refusal(Place(str(folder)), message) from None


def _identity(path: Path) -> Identity | None:
    try:
        status = path.lstat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
