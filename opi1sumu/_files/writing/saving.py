"""Choose a format, say what it cannot hold, and write to a file or standard output."""

import codecs
import reprlib
import sys
from collections.abc import Iterator
from contextlib import suppress
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Literal, SupportsIndex, assert_never, get_args

from opi1sumu._core.arguments import JobNumbers, check_path
from opi1sumu._core.atomic import atomic_writer, file_path
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.table import whole_table
from opi1sumu._errors import InputError
from opi1sumu._files.writing.texts import contest_text, delimited_text, json_text

Format = Literal["table", "json", "csv", "tsv", "xlsx", "contest"]
_BY_ENDING: tuple[Format, ...] = ("csv", "tsv", "xlsx", "json")
_PLAIN_ENDINGS = ("txt", "text", "out", "log", "ans", "res", "sol", "dat", "tmp")
_SHEET_JOBS, _SHEET_COLUMNS = 1_048_575, 16_384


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


def chosen_format(
    asked: Format | None, path: Path | None, objective: Objective
) -> Format:
    """Return the format that was asked for, or the one that the file's name implies."""
    if asked not in (None, *get_args(Format)):
        raise InputError(
            f"format must be one of {', '.join(get_args(Format))}, not {asked!r}"
        )
    if asked == "contest" and objective != "late_count":
        raise InputError(
            "the contest format states a fine for the number of late jobs, and no "
            "other objective; choose the format json or csv"
        )
    ending = _ending(path) if path else ""
    if ending in ("xls", "ods"):
        raise InputError(
            f"{path}: .{ending} is not written; use a name ending in .xlsx or .csv"
        )
    if ending == "xlsx" and asked not in (None, "xlsx"):
        raise InputError(
            f"{path}: a spreadsheet cannot open the format {asked} under this name; "
            "change the ending or the format"
        )
    return asked or next((known for known in _BY_ENDING if known == ending), "table")


def _broken_promise(path: Path, output_format: Format) -> str | None:
    """Say what the file holds, if its ending suggests something else."""
    ending = _ending(path)
    plain = ending in _PLAIN_ENDINGS and output_format != "xlsx"
    if plain or ending == output_format or not ending[:1].isalpha():
        return None
    if output_format != "table" or ending in _BY_ENDING:
        return f"{path} is in the format {output_format}, not {ending.upper()}"
    return (
        f"{path} is a table in plain text, not {ending.upper()}; the endings that "
        f"choose a format are .{', .'.join(_BY_ENDING)}"
    )


def _ending(path: Path) -> str:
    return path.suffix[1:].lower()


def check_room(
    output_format: Format, jobs: int, machines: int, objective: Objective
) -> None:
    """Refuse a schedule that a spreadsheet would cut short."""
    most_machines = _SHEET_COLUMNS - len(("job", "deadline", "on_time"))
    if record_of(objective).column is not None:
        most_machines -= 1
    limits = (jobs, _SHEET_JOBS, "jobs"), (machines, most_machines, "machines")
    for count, most, what in limits:
        if output_format == "xlsx" and count > most:
            raise InputError(
                f"a workbook's sheet has room for {most:,} {what}, not {count:,}; "
                "write CSV or JSON"
            )


def _encoded(
    schedule: ScheduleFields, output_format: Format, fine: int, *, to_file: bool
) -> Iterator[bytes]:
    """Yield the whole schedule, piece by piece so that memory stays flat."""
    match output_format:
        case "json":
            yield from json_text(schedule)
        case "csv" | "tsv":
            # Without the mark, Excel would read the names in the local code page.
            named = not isinstance(schedule.names, JobNumbers)
            if to_file and named and not all(map(str.isascii, schedule.names)):
                yield codecs.BOM_UTF8
            yield from delimited_text(schedule, "," if output_format == "csv" else "\t")
        case "xlsx":
            from opi1sumu._files.writing.workbook import workbook_bytes

            yield from workbook_bytes(schedule)
        case "contest":
            yield from contest_text(schedule, fine)
        case "table":
            yield from map(str.encode, whole_table(schedule))
        case _:
            assert_never(output_format)


def save_schedule(
    schedule: Schedule, output_format: Format, fine: int, path: Path
) -> list[str]:
    """Write a file, and return what the user should know about it."""
    with atomic_writer(path) as stream:
        pieces = _encoded(schedule, output_format, fine, to_file=True)
        size = sum(map(stream.write, pieces))
    notes = [note] if (note := _broken_promise(path, output_format)) else []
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
    pieces = _encoded(schedule, output_format, fine, to_file=False)
    # People read the table, so it goes out in the console's own encoding. A notebook
    # takes nothing but text.
    if output_format == "table" or not hasattr(sys.stdout, "buffer"):
        sys.stdout.writelines(map(bytes.decode, pieces))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(pieces)
    sys.stdout.flush()
