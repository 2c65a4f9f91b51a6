"""Write a file so that readers see either the old content or all of the new."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_MOST_LINKS = 40


def file_path(name: str | os.PathLike[str]) -> Path:
    """Return the path of a file to write, unless the name is that of a folder."""
    text = os.fspath(name)
    # Path would drop the end of "new/" or "new/.", and so name a file.
    if os.path.split(text)[1] in ("", ".", "..") or Path(text).is_dir():
        raise IsADirectoryError(
            errno.EISDIR, "this is a folder's name; name a file in it", text or "."
        )
    return Path(text)


def write_file(path: Path, content: bytes) -> None:
    """Write a file whole, and make its folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_writer(path) as stream:
        stream.write(content)


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    """Yield a stream whose bytes replace `path` only if the block succeeds.

    A device, a pipe or an open stream such as /dev/stdout is written to instead.
    """
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".opi1sumu-{os.urandom(6).hex()}.tmp"
    try:
        with _open_stream(path) or _replacing(target, scratch) as stream:
            yield stream
    except OSError as error:
        if error.errno and error.filename in (None, str(scratch)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise


@contextmanager
def _replacing(target: Path, scratch: Path) -> Iterator[BinaryIO]:
    try:
        with scratch.open("xb") as stream:
            if target.exists():
                shutil.copymode(target, scratch)
            yield stream
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


def _open_stream(path: Path) -> BinaryIO | None:
    """Open what must not be replaced; for an ordinary file, return None."""
    link = path
    for _ in range(_MOST_LINKS):
        folder = link.parent.resolve()
        if folder == Path("/dev/fd").resolve() and link.exists():
            sys.stdout.flush()
            # Opening it anew would lose the place that the shell has in the file.
            return os.fdopen(int(link.name), "wb", closefd=False)
        if folder.is_relative_to("/proc") and folder.name == "fd":
            return link.open("ab")
        if not link.is_symlink():
            return path.open("wb") if path.exists() and not path.is_file() else None
        link = folder / link.readlink()
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP), str(path))
