"""`read_instance`."""

import logging
from dataclasses import asdict, replace
from os import PathLike
from pathlib import Path
from typing import Literal

from opi1sumu._core.arguments import check_path
from opi1sumu._core.fields import Objective, check_objective
from opi1sumu._core.instance import Instance
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.source import collector_paused, load_bytes
from opi1sumu._files.reading.common.wording import AnyPath, located, shown
from opi1sumu._files.reading.loading import _parse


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
    check_path(path)
    check_objective(objective)
    options = Options(
        machines=machines,
        input_format=input_format,
        deadline_column=deadline_column,
        name_column=name_column,
        weight_column=weight_column,
        weighted=objective == "late_weight",
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
    )
    instance = load_instance(path, options)
    for note in instance.notes:
        logging.getLogger("opi1sumu").warning("%s", note)
    return instance


def load_instance(path: AnyPath, options: Options) -> Instance:
    """Read an instance in any form; notes and errors start with the file's name."""
    with located(path):
        instance = instance_from(load_bytes(path), options, Path(path).suffix)
    notes = tuple(f"{shown(path)}: {note}" for note in instance.notes)
    return replace(instance, notes=notes)


def instance_from(data: bytes, options: Options, suffix: str = "") -> Instance:
    """Read an instance from the bytes of a file whose name ends in `suffix`."""
    with collector_paused():
        return _parse(data, suffix.lower(), Reading(**asdict(options)))
