"""A schedule's file as rows of cells."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.labels import is_our_header, unguarded
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.source import is_workbook
from opi1sumu._files.reading.table.grid import (
    SAMPLE_ROWS,
    Axis,
    Cells,
    Grid,
    Row,
    Traits,
    filled,
    trimmed,
)
from opi1sumu._files.reading.table.step1_cells.notations import RULE
from opi1sumu._files.reading.table.step1_cells.splitting import first_lines, grid_by
from opi1sumu._files.reading.table.step2_header import Sample
from opi1sumu._judging.tables.vocabulary import Role, declares, numbered

# Of two that split as many lines, the earlier is meant.
_MARKED_WAYS = ("markdown", "latex", "\t", "labelled", ";", ",")
_SUMMARY_LINES = 4  # above the header of the table that `solve` prints
_PRINTED_HEADER = re.compile(r"job {2,}deadline {2,}ends {2,}status {2,}")


def read_grid(data: bytes, options: Options) -> tuple[Grid, list[str]]:
    """Return a file's cells, and notes on the encoding or the sheet that was chosen.

    Cells have no outer spaces, except that the names in a schedule of ours are
    exactly those that were written. A title or a comment is a row like any other.
    """
    notes = Notes()
    if is_workbook(data):
        from opi1sumu._files.reading.table.step1_cells.workbooks import chosen_sheet

        _, grid = chosen_sheet(data, options, notes, _signs_of_schedule)
    else:
        text = Text(data, options.encoding, notes)
        if any(map(_PRINTED_HEADER.match, islice(text.lines(), SAMPLE_ROWS))):
            printed = Grid(lambda: _printed_rows(text), Traits(), Axis("line"))
            return printed, notes.sentences()
        grid = _evenest_grid(text, options)
    return replace(grid, rows=lambda: _clean_rows(grid)), notes.sentences()


def heads_ours(cells: Cells) -> bool:
    """Say whether this is the header of a table that `solve` writes or prints."""
    return is_our_header(cells) or bool(_PRINTED_HEADER.match("  ".join(cells)))


def starts_as_ours(grid: Grid) -> bool:
    """Say whether such a header stands where `solve` puts it."""
    return any(map(heads_ours, islice(grid.rows(), _SUMMARY_LINES + 1)))


def _signs_of_schedule(sample: Sample, hidden: bool) -> tuple[bool, ...]:
    cells = [cell for _, row in sample.rows for cell in row]
    names_machines = any(numbered(cell, Role.MACHINE) == 1 for cell in cells)
    names_machines = names_machines or any(declares(row) for _, row in sample.rows)
    return bool(cells) and not hidden, names_machines, bool(cells)


def _printed_rows(text: Text) -> Iterator[Cells]:
    """Split the table that `solve` prints; from the right, as names hold anything."""
    width = 0
    for line in map(str.rstrip, text.lines()):
        if not width and _PRINTED_HEADER.match(line):
            width = len(line.split())
        if not line:
            width = 0
        if width:
            backwards = re.split(" {2,}", line[::-1], maxsplit=width - 1)
            yield [cell[::-1] for cell in reversed(backwards)]
        else:
            yield [line]


def _evenest_grid(text: Text, options: Options) -> Grid:
    """Split the text in the way that gives the most of its first lines some cells."""
    options = replace(options, decimal="point")  # In "M1: 1,2, 3" no slot is 1.2.
    start = first_lines(text)
    split: dict[str, int] = {}
    kept: dict[str, int] = {}  # A rule, such as \hline, is no row.
    for way in (*_MARKED_WAYS, "aligned"):
        rows: list[Row] = []
        with suppress(InputError):
            grid = grid_by(way, lambda: _with_idle_rows(iter(start)), options)
            rows.extend(filled(grid.rows()))
        is_marked = way not in ("labelled", "aligned")
        if is_marked and any(declares(cells) for _, cells in rows):
            return grid_by(way, lambda: _with_idle_rows(text.lines()), options)
        split[way] = len({grid.row.number(at) for at, row in rows if _is_split(row)})
        kept[way] = len({grid.row.number(at) for at, _ in rows})
    best = max(_MARKED_WAYS, key=split.__getitem__)
    # Spaces split any line, so they win only over a mark that leaves many lines whole.
    weak = best == "labelled" or 2 * split[best] <= kept[best]
    if weak and split["aligned"] > split[best]:
        best = "aligned"
    return grid_by(best, lambda: _with_idle_rows(text.lines()), options)


def _is_split(cells: Cells) -> bool:
    """Say whether a line fell into cells, and not as "M1: B, C" does at its comma."""
    return len(cells) > 1 and not re.search(r": |[|;]", cells[0])


def _with_idle_rows(lines: Iterator[str]) -> Iterator[str]:
    """Below Markdown's rule, keep "| - | - |" from passing for another."""
    ruled = False
    for line in lines:
        if "|" in line and RULE.fullmatch(line):
            if ruled and not re.search("[-=]{3}", line):
                line = line.replace("|", "|``", 1)  # Markup, which the splitting drops
            ruled = True
        yield line


def _clean_rows(grid: Grid) -> Iterator[Cells]:
    ours = False
    for raw in grid.rows():
        cells = trimmed(raw)
        if ours and cells:
            cells[0] = raw[0] if grid.traits.from_workbook else unguarded(raw[0])
        elif grid.traits.split_at_spaces and len(cells) > 1:
            cells[0] = cells[0].removesuffix(":")
        ours = ours or is_our_header(cells)
        yield cells
