"""Step 1 for text: try each way to split it into cells, and keep the likeliest."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.headers import SAMPLE_ROWS, Sample
from opi1sumu._files.reading.labels import is_our_header, meaning
from opi1sumu._files.reading.numbers import is_number_or_date
from opi1sumu._files.reading.table.grid import DELIMITERS, Cells, Grid

_SAMPLE_WIDTH = 4096
_LABELLED = re.compile(r"(?P<label>.*?)(:$|(: |= ?)(?P<open>[(\[{])?-?\d+$)")


class _Merit(NamedTuple):
    """How well a way of splitting fits a file. Earlier fields count more."""

    complete: bool = False  # by a delimiter, each row has a deadline
    jobs: int = 0  # deadlines at a header
    exact: bool = False  # ... whose label is a usual one
    header_width: int = 1  # by a delimiter
    rows_with_numbers: int = 0
    several_columns: bool = False  # by a delimiter
    headed: bool = False


def grid_of(text: Text, reading: Reading) -> tuple[Grid, bool]:
    """Return the text as a grid, and whether a label of deadlines is in sight."""
    lines = (line for line in text.lines() if line.strip(" \t\r\n,;"))
    start = [line[:_SAMPLE_WIDTH] for line in islice(lines, 2 * SAMPLE_ROWS)]
    merits = {form: _merit(start, form, reading) for form in DELIMITERS}
    if not max(merits.values()).complete:
        from opi1sumu._files.reading.notations import NOTATIONS

        merits |= {form: _merit(start, form, reading) for form in NOTATIONS}
    form = max(merits, key=merits.__getitem__)
    grid = _grid(text.lines, form)
    if form in DELIMITERS:
        grid = replace(grid, pieces=text.pieces)
    return grid, merits[form].headed


def _merit(lines: list[str], form: str, reading: Reading) -> _Merit:
    rows: list[Cells] = []
    with suppress(InputError):
        rows.extend(_grid(lambda: iter(lines), form).rows())
    if rows and is_our_header(rows[0]):
        return _Merit(True, 2 * SAMPLE_ROWS, headed=True)
    sample = Sample(Grid(lambda: iter(rows), form), reading)
    table = [cells for _, cells in sample.rows]
    marked = max(sum(mark in row[1:] for row in table) for mark in "|&")
    if 2 * marked > len(table) > 1:
        return _Merit()  # These are the marks between the cells.
    delimited = form in DELIMITERS
    fair = form in ("labelled", "\t") or not _is_labelled(table, form)
    with_numbers = fair * sum(any(map(is_number_or_date, row)) for row in table)
    several = delimited and 2 * sum(len(row) > 1 for row in table) > len(table)
    even = several and len(set(map(len, table))) == 1
    if not (header := sample.header):
        return _Merit(
            complete=even and with_numbers >= max(len(table) - 1, min(len(table), 2)),
            rows_with_numbers=with_numbers,
            several_columns=several,
        )
    sure = delimited and header.exact
    return _Merit(
        complete=sure and 0 < header.jobs == len(header.below),
        jobs=header.jobs,
        exact=header.exact and (header.jobs > 0 or (sure and len(header.cells) > 1)),
        header_width=len(header.cells) if sure else 1,
        rows_with_numbers=with_numbers,
        headed=True,
    )


def _is_labelled(table: list[list[str]], form: str) -> bool:
    """Say whether rows such as "A: 3, 10" are labels and values: no name is "A: 3"."""
    if not all(_LABELLED.match(row[0]) for row in table):
        return False
    matches = [m for row in table for cell in row if (m := _LABELLED.match(cell))]
    several = form != ";" and len({match["label"] for match in matches}) > 1
    return several or any(
        m["open"] or meaning(m["label"]) == "deadline" for m in matches
    )


def _grid(lines: Callable[[], Iterator[str]], form: str) -> Grid:
    if form in DELIMITERS:
        return Grid(lambda: chain.from_iterable(_delimited(lines(), form)), form)

    from opi1sumu._files.reading.notations import notation_grid

    return notation_grid(lines, form)


def _delimited(lines: Iterator[str], delimiter: str) -> Iterator[list[list[str]]]:
    """Yield the rows in batches, so that no Python runs for each of them."""
    # A quote that never closes would swallow the last line here with all before it.
    ended = chain(lines, ["\n", "\0"])
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    done = 0
    while True:
        batch: list[list[str]] = []
        try:
            batch.extend(islice(reader, 256))
        except csv.Error as error:
            fault = f'{error}; look for a quote " that is never closed'
            break
        if batch[-1] and batch[-1][-1].endswith("\0"):
            fault = 'a quote " is never closed; close it' * (batch.pop() != ["\0"])
            break
        done += len(batch)
        yield batch
    yield batch
    if fault:
        raise InputError(f"row {done + len(batch) + 1}: {fault}")
