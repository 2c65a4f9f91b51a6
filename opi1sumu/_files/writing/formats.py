"""Choose an output format, and say what it cannot hold."""

import codecs
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, assert_never, get_args

from opi1sumu._core.arguments import JobNumbers
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.table import whole_table
from opi1sumu._errors import InputError
from opi1sumu._files.writing.texts import contest_text, delimited_text, json_text

Format = Literal["table", "json", "csv", "tsv", "xlsx", "contest"]
_BY_ENDING: tuple[Format, ...] = ("csv", "tsv", "xlsx", "json")
_PLAIN_ENDINGS = ("txt", "text", "out", "log", "ans", "res", "sol", "dat", "tmp")
_SHEET_JOBS, _SHEET_COLUMNS = 1_048_575, 16_384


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


def broken_promise(path: Path, output_format: Format) -> str | None:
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


def encoded(
    schedule: ScheduleFields, output_format: Format, fine: int, *, to_file: bool
) -> Iterator[bytes]:
    """Yield the whole schedule, piece by piece so that memory stays flat."""
    match output_format:
        case "json":
            yield from json_text(schedule)
        case "csv" | "tsv":
            # Without the mark, Excel would read the names in the local code page.
            if to_file and not _has_ascii_names(schedule):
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


def _has_ascii_names(schedule: ScheduleFields) -> bool:
    names = schedule.names
    return isinstance(names, JobNumbers) or all(map(str.isascii, names))
