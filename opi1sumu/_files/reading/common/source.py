"""The bytes of a file or of standard input."""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from opi1sumu._core.limits import MAX_FILE_BYTES
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.wording import AnyPath, shown

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def load_bytes(path: AnyPath) -> bytes:
    """Read a whole file, or standard input for "-", within the limit of size."""
    if path == "-":
        return _read_capped(path, sys.stdin.buffer, 0)
    with Path(path).open("rb") as stream:
        return _read_capped(path, stream, os.fstat(stream.fileno()).st_size)


def _read_capped(path: AnyPath, stream: BinaryIO, known_size: int) -> bytes:
    data = io.BytesIO()
    while max(data.tell(), known_size) <= MAX_FILE_BYTES:
        if not data.write(stream.read(1 << 22)):
            return data.getvalue()
    limit = f"{MAX_FILE_BYTES >> 20:,} MiB"
    raise InputError(f"{shown(path)}: it is larger than the limit of {limit}")


def is_workbook(data: bytes) -> bool:
    """Say whether the bytes start as an XLSX, ODS or XLS file does."""
    return data.startswith((_ZIP, _OLD_OFFICE))


@contextmanager
def collector_paused() -> Iterator[None]:
    """Keep the collector from scanning a million new objects again and again."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()
