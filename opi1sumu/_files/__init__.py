"""Reading instances and schedules from files, and writing schedules."""

import logging
import reprlib
from os import PathLike
from pathlib import Path
from typing import Literal

from opi1sumu._atomic import atomic_writer
from opi1sumu._core.instance import Instance
from opi1sumu._core.schedule import Schedule
from opi1sumu._files.json_forms import schedule_from_json
from opi1sumu._files.loading import load_instance, load_text
from opi1sumu._files.reading import Reading, located
from opi1sumu._files.writers import chosen_format, encoded


def read_instance(
    path: str | PathLike[str],
    machines: int | None = None,
    *,
    input_format: Literal["table", "list", "json", "contest"] | None = None,
    deadline_column: str | int | None = None,
    name_column: str | int | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> Instance:
    """Read a table (CSV, TSV, XLSX), a plain list, JSON or a contest file.

    Whatever is skipped, rounded or assumed is kept in `Instance.notes` and logged as
    a warning. Each argument does what the option of `opi1sumu solve` with its name
    does, and error messages use the options' spelling.

    Args:
        path: The file, or "-" for standard input.
        machines: The number of machines; a file that states another is refused.
        input_format: The file's form, where its content leaves a doubt.
        deadline_column: The column's header, or its number from 1.
        name_column: Likewise.
        sheet: A workbook's sheet, by name or by number from 1.
        encoding: Any encoding that Python knows, such as "cp1251".
        decimal: The decimal mark, for numbers such as 1,234.

    Raises:
        ValueError: Names the file, the row, the value and the remedy.
        OSError: The file cannot be opened.
    """
    _check_path(path)
    reading = Reading(
        machines=machines,
        input_format=input_format,
        deadline_column=deadline_column,
        name_column=name_column,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
    )
    instance = load_instance(path, reading)
    for note in instance.notes:
        logging.getLogger("opi1sumu").warning("%s", note)
    return instance


def read_schedule(path: str | PathLike[str]) -> Schedule:
    """Read a schedule in the JSON format. Its claims are checked only by `verify`."""
    _check_path(path)
    with located(path):
        return schedule_from_json(load_text(path))


def write_schedule(
    schedule: Schedule,
    path: str | PathLike[str],
    format: Literal["table", "json", "csv", "contest"] | None = None,
    *,
    fine: int = 1,
) -> None:
    """Write a schedule atomically.

    Without `format`, a name that ends in .json or .csv gives that format, and any
    other the table. `fine` is the price of a late job in the contest format.
    """
    if not isinstance(schedule, Schedule):
        raise TypeError(f"schedule must be a Schedule, not {reprlib.repr(schedule)}")
    if not isinstance(fine, int) or fine < 0:
        raise ValueError(f"fine must be a whole number from 0 up, not {fine!r}")
    _check_path(path)
    output_format = chosen_format(format, Path(path))
    with atomic_writer(Path(path)) as stream:
        stream.writelines(encoded(schedule, output_format, fine, to_file=True))


def _check_path(path: object) -> None:
    if not isinstance(path, str | PathLike):
        raise TypeError(f"path must be a file's name, not {reprlib.repr(path)}")
