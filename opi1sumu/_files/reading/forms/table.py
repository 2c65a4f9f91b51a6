"""A table, in a text file or in an XLSX, ODS or XLS workbook."""

from opi1sumu._core.instance import Instance
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import Grid
from opi1sumu._files.reading.table.step1_cells.splitting import likeliest_grid
from opi1sumu._files.reading.table.step2_header import Sample
from opi1sumu._files.reading.table.step3_layout.finding import find_layout
from opi1sumu._files.reading.table.step4_surroundings import read_surroundings, settle
from opi1sumu._files.reading.table.step5_jobs.jobs import read_jobs
from opi1sumu._files.reading.table.step6_notes import write_notes


def read_text_table(text: Text, reading: Reading) -> Instance:
    """Split the text into cells, and read them."""
    return _read_grid(likeliest_grid(text, reading.options), reading)


def read_workbook(data: bytes, reading: Reading) -> Instance:
    """Read the sheet that the user names, or the only one that holds jobs."""
    # Only now, since it loads openpyxl.
    from opi1sumu._files.reading.table.step1_cells.workbooks import chosen_sheet

    if reading.options.input_format not in (None, "table"):
        raise InputError("a workbook is always a table; leave out --input-format")
    title, grid = chosen_sheet(data, reading.options, reading.notes)
    try:
        return _read_grid(grid, reading)
    except InputError as error:
        raise InputError(f"sheet {quoted(title)}, {error}") from None


def _read_grid(grid: Grid, reading: Reading) -> Instance:
    """Take a grid from step 1 through steps 2 to 6."""
    sample = Sample(grid, reading.options)
    layout = find_layout(sample, reading.notes)
    surroundings = read_surroundings(layout, reading)
    jobs = read_jobs(layout, reading)
    settle(surroundings, layout, len(jobs.deadlines), reading)
    write_notes(layout, jobs, reading.notes)
    return reading.finish(jobs.deadlines, jobs.names, jobs.weights)
