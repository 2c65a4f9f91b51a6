"""Open a file, tell which form it has, and hand it to that form's reader."""

import io
import os
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import MAX_FILE_BYTES
from opi1sumu._errors import InputError
from opi1sumu._files.reading.decoding import Text
from opi1sumu._files.reading.headers import Sample
from opi1sumu._files.reading.reading import (
    AnyPath,
    Reading,
    collector_paused,
    located,
    shown,
)
from opi1sumu._files.reading.splitting import grid_of
from opi1sumu._files.reading.tables import read_table

_START = 1 << 12
_OPENS_LIST = re.compile(r"(^|[=:-]) ?[\w.\\$]*[(\[{]", re.MULTILINE)
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def load_instance(path: AnyPath, reading: Reading) -> Instance:
    """Read an instance in any form; its notes start with the file's name."""
    with located(path), collector_paused():
        instance = _parse(_load_bytes(path), Path(path).suffix.lower(), reading)
    notes = tuple(f"{shown(path)}: {note}" for note in instance.notes)
    return replace(instance, notes=notes)


def load_text(path: AnyPath) -> str:
    """Read a text file in whatever encoding it has."""
    return Text(_load_bytes(path), Reading()).whole()


def _load_bytes(path: AnyPath) -> bytes:
    if path == "-":
        return _read_capped(sys.stdin.buffer, 0)
    with Path(path).open("rb") as stream:
        return _read_capped(stream, os.fstat(stream.fileno()).st_size)


def _read_capped(stream: BinaryIO, known_size: int) -> bytes:
    data = io.BytesIO()
    while max(data.tell(), known_size) <= MAX_FILE_BYTES:
        if not data.write(stream.read(1 << 22)):
            return data.getvalue()
    raise InputError(f"it is larger than the limit of {MAX_FILE_BYTES >> 20:,} MiB")


def _parse(data: bytes, suffix: str, reading: Reading) -> Instance:
    if data.startswith((_ZIP, _OLD_OFFICE)):
        from opi1sumu._files.reading.workbooks import read_workbook

        return read_workbook(data, reading)
    if reading.sheet is not None:
        raise InputError("this is no workbook, so it has no sheets; leave out --sheet")
    text = Text(data, reading)
    filled = (piece for piece in text.pieces() if re.search(r"[^\s,;]", piece))
    if not (start := next(filled, "").lstrip()[:_START]):
        raise InputError("it is empty; for zero jobs, give a table with a header alone")
    form = reading.input_format
    if form == "json" or (form is None and (suffix == ".json" or _is_json(start))):
        from opi1sumu._files.reading.json_forms import instance_from_json

        return instance_from_json(text.whole(), reading)
    grid, headed = grid_of(text, reading)
    columns = reading.deadline_column, reading.name_column, reading.weight_column
    is_table = columns != (None, None, None) or (
        headed and not _OPENS_LIST.search(start)
    )
    if form != "table" and (form or not is_table):
        from opi1sumu._files.reading import lists

        if form is None and lists.bracketed(text):
            form = "list"
        elif form is None and not headed:
            form = lists.form_of_numbers(text, suffix, reading)
        if form:
            read = lists.read_contest if form == "contest" else lists.read_list
            return read(text, reading)
    return read_table(Sample(grid, reading))


def _is_json(start: str) -> bool:
    if start[0] not in "[{":
        return False
    from opi1sumu._files.reading.json_text import looks_like_json

    # NumPy prints a list without commas, and Python has inf.
    printed = re.match(r"\[[-\d.e,\s]*?([\d.]\s+[-\d]|;|inf|∞|,\s*\])", start)
    return looks_like_json(start) and not printed
