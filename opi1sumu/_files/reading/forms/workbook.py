"""A table in an XLSX, ODS or XLS workbook."""

from opi1sumu._core.instance import Instance
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.step1_cells.workbooks import chosen_sheet
from opi1sumu._files.reading.table.steps import read_table


def read_workbook(data: bytes, reading: Reading) -> Instance:
    """Read the sheet that the user names, or the only one that holds jobs."""
    if reading.options.input_format not in (None, "table"):
        raise InputError("a workbook is always a table; leave out --input-format")
    title, grid = chosen_sheet(data, reading.options, reading.notes)
    try:
        return read_table(grid, reading)
    except InputError as error:
        raise InputError(f"sheet {quoted(title)}, {error}") from None
