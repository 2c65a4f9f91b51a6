"""`write_schedule`, and what it shares with the command line."""

import reprlib
import sys
from contextlib import suppress
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import SupportsIndex

from opi1sumu._core.arguments import check_path
from opi1sumu._core.atomic import atomic_writer, file_path
from opi1sumu._core.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from opi1sumu._core.schedule import Schedule
from opi1sumu._errors import InputError
from opi1sumu._files.writing.formats import (
    Format,
    broken_promise,
    check_room,
    chosen_format,
    encoded,
)


def write_schedule(
    schedule: Schedule,
    path: str | PathLike[str],
    format: Format | None = None,
    *,
    fine: SupportsIndex = 1,
) -> None:
    """Write every job to a file, atomically, or for the path "-" to standard output.

    Without `format`, a name that ends in .csv, .tsv, .xlsx or .json gives that format,
    and any other the table. `fine` is the price of a late job in the contest format.
    If the ending suggests another format, a note goes to the logger `opi1sumu`.
    """
    if not isinstance(schedule, Schedule):
        raise TypeError(f"schedule must be a Schedule, not {reprlib.repr(schedule)}")
    if not isinstance(fine, Integral) or int(fine) < 0:
        raise ValueError(f"fine must be a whole number from 0 up, not {fine!r}")
    check_path(path)
    target = None if path == "-" else file_path(path)
    output_format = chosen_format(format, target, schedule.objective)
    jobs = len(schedule.deadlines)
    check_room(output_format, jobs, schedule.machines, schedule.objective)
    if target is None:
        check_printable(output_format)
        print_schedule(schedule, output_format, int(fine))
        return
    for note in save_schedule(schedule, output_format, int(fine), target):
        import logging  # here, so that the command line starts without it

        logging.getLogger("opi1sumu").warning(note)


def save_schedule(
    schedule: Schedule, output_format: Format, fine: int, path: Path
) -> list[str]:
    """Write a file, and return what the user should know about it."""
    with atomic_writer(path) as stream:
        pieces = encoded(schedule, output_format, fine, to_file=True)
        size = sum(map(stream.write, pieces))
    notes = [note] if (note := broken_promise(path, output_format)) else []
    if size > MAX_FILE_BYTES or (output_format == "xlsx" and _unpacks_too_large(path)):
        notes.append(f"{path} is past the size that opi1sumu reads back")
    return notes


def _unpacks_too_large(path: Path) -> bool:
    from zipfile import BadZipFile, ZipFile

    with suppress(BadZipFile, OSError):
        if path.is_file():
            with ZipFile(path) as archive:
                sizes = [member.file_size for member in archive.infolist()]
            return sum(sizes) > MAX_UNPACKED_BYTES
    return False


def check_printable(output_format: Format) -> None:
    """Refuse to show a workbook's bytes to a person."""
    shown = sys.stdout.isatty() or not hasattr(sys.stdout, "buffer")
    if output_format == "xlsx" and shown:
        raise InputError("a workbook is not text; name a file that ends in .xlsx")


def print_schedule(schedule: Schedule, output_format: Format, fine: int) -> None:
    """Write to standard output, after whatever has been printed so far."""
    pieces = encoded(schedule, output_format, fine, to_file=False)
    # People read the table, so it goes out in the console's own encoding. A notebook
    # takes nothing but text.
    if output_format == "table" or not hasattr(sys.stdout, "buffer"):
        sys.stdout.writelines(map(bytes.decode, pieces))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(pieces)
    sys.stdout.flush()
