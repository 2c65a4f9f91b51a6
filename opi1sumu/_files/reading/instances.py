"""Read an instance: detect the file's form, and call that form's reader."""

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal, assert_never

from opi1sumu._core.arguments import check_path
from opi1sumu._core.instance import Instance
from opi1sumu._core.objective_names import Objective, check_objective
from opi1sumu._core.objectives import record_of
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.source import (
    collector_paused,
    is_workbook,
    load_bytes,
)
from opi1sumu._files.reading.common.wording import AnyPath, located, shown
from opi1sumu._files.reading.detect import Form, detect


def read_instance(
    path: str | PathLike[str],
    machines: int | None = None,
    *,
    input_format: Literal["table", "list", "json", "contest"] | None = None,
    deadline_column: str | int | None = None,
    name_column: str | int | None = None,
    objective: Objective | None = None,
    weight_column: str | int | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> Instance:
    """Read a table (as text, XLSX, ODS or XLS), a plain list, JSON or a contest file.

    Whatever is skipped, rounded or assumed is kept in `Instance.notes` and logged as
    a warning. Each argument does what the option of `opi1sumu solve` with its name
    does, and error messages use the options' spelling.

    Args:
        path: The file, or "-" for standard input.
        machines: The number of machines; a file that states another is refused.
        input_format: The file's form, where its content leaves a doubt.
        deadline_column: The column's header, or its number from 1. Where the jobs
            run across it is a row, and "row 2" says that they do.
        name_column: Likewise.
        objective: As for `solve`. Under "late_weight" the weights are read.
        weight_column: As `deadline_column`; the weights are then read.
        sheet: A workbook's sheet, by name or by number from 1.
        encoding: Any encoding that Python knows, such as "cp1251".
        decimal: The decimal mark, for numbers such as 1,234.

    Raises:
        ValueError: Names the file, the row, the value and the remedy.
        OSError: The file cannot be opened.
    """
    import logging  # The command line prints its notes, and starts without this.

    check_path(path)
    check_objective(objective)
    options = Options(
        machines=machines,
        input_format=input_format,
        deadline_column=deadline_column,
        name_column=name_column,
        weight_column=weight_column,
        weighted=objective is not None and record_of(objective).has_weights,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
    )
    instance = instance_from(path, load_bytes(path), options)
    for note in instance.notes:
        logging.getLogger("opi1sumu").warning("%s", note)
    return instance


def instance_from(path: AnyPath, data: bytes, options: Options) -> Instance:
    """Read an instance in any form; notes and errors start with the file's name."""
    with located(path), collector_paused():
        instance = _read(data, Reading(options, Notes()), Path(path).suffix.lower())
    notes = tuple(f"{shown(path)}: {note}" for note in instance.notes)
    return replace(instance, notes=notes)


def _read(data: bytes, reading: Reading, suffix: str) -> Instance:
    if is_workbook(data):
        from opi1sumu._files.reading.forms.table import read_workbook

        return read_workbook(data, reading)
    if reading.options.sheet is not None:
        raise InputError("this is no workbook, so it has no sheets; leave out --sheet")
    text = Text(data, reading.options.encoding, reading.notes)
    read = _reader_of(detect(text, suffix, reading.options))
    return read(text, reading)


def _reader_of(form: Form) -> Callable[[Text, Reading], Instance]:
    """Return a form's reader. To start quickly, load no other."""
    match form:
        case "json":
            from opi1sumu._files.reading.forms.json_jobs import read_json as read
        case "bracketed":
            from opi1sumu._files.reading.forms.plain_list import read_bracketed as read
        case "list":
            from opi1sumu._files.reading.forms.plain_list import read_plain_list as read
        case "contest":
            from opi1sumu._files.reading.forms.plain_list import read_contest as read
        case "table":
            from opi1sumu._files.reading.forms.table import read_text_table as read
        case _:
            assert_never(form)
    return read
