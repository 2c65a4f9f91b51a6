"""Any file as rows of cells, for a table that is no instance, such as a schedule."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from itertools import islice

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.source import is_workbook
from opi1sumu._files.reading.headers import SAMPLE_ROWS
from opi1sumu._files.reading.labels import is_our_header
from opi1sumu._files.reading.splitting import _grid
from opi1sumu._files.reading.table.grid import Cells, Grid, filled, trimmed
from opi1sumu._files.reading.tables import _GUARDED

# Of two that split as many lines, the earlier is meant: "M1: B, C" has no "M1: B".
_NOTATIONS = ("markdown", "latex", "\t", "labelled", ";", ",")
_PRINTED_HEADER = ["job", "deadline", "ends", "status"]


def read_grid(data: bytes, options: Options) -> tuple[Grid, list[str]]:
    """Return a file's cells, and notes on the encoding or the sheet that was chosen.

    Cells have no outer spaces, except that the names in a schedule of ours are
    exactly those that were written. A title or a comment is a row like any other.
    """
    reading = Reading(**asdict(options))
    if is_workbook(data):
        from opi1sumu._files.reading.workbooks import workbook_grid

        grid = workbook_grid(data, reading)
    else:
        grid = _evenest_grid(Text(data, reading))
    return replace(grid, rows=lambda: _clean_rows(grid)), reading.notes


def _evenest_grid(text: Text) -> Grid:
    """Split the text in the way that gives the most of its first lines some cells."""
    lines = (line for line in text.lines() if line.strip(" \t\r\n,;"))
    start = list(islice(lines, SAMPLE_ROWS))
    split: dict[str, int] = {}
    for form in (*_NOTATIONS, "aligned"):
        rows: list[list[str]] = []
        with suppress(InputError):
            rows.extend(row for _, row in filled(_grid(start.__iter__, form).rows()))
        if any(is_our_header(row) or row[:4] == _PRINTED_HEADER for row in rows):
            return _grid(text.lines, form)
        split[form] = sum(len(row) > 1 for row in rows)
    best = max(_NOTATIONS, key=split.__getitem__)
    # Spaces split any line, so they need more lines than a real mark does.
    if split["aligned"] > split[best] and (
        best == "labelled" or 2 * split[best] <= len(start)
    ):
        best = "aligned"
    return _grid(text.lines, best)


def _clean_rows(grid: Grid) -> Iterator[Cells]:
    ours = False
    for raw in grid.rows():
        cells = trimmed(raw)
        if ours and cells:
            guarded = grid.form != "workbook" and _GUARDED.match(raw[0])
            cells[0] = raw[0][1:] if guarded else raw[0]
        elif cells and grid.form == "aligned" and len(cells) > 1:
            cells[0] = cells[0].removesuffix(":")
        ours = ours or is_our_header(cells)
        yield cells
