"""Try each way to split a text into cells, and keep the likeliest."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.labels import is_our_header, meaning
from opi1sumu._files.reading.common.numbers import is_number_or_date
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.table.grid import (
    SAMPLE_ROWS,
    Cells,
    Grid,
    Traits,
    is_lone,
    is_shifted,
)
from opi1sumu._files.reading.table.step2_header import Sample

_SAMPLE_WIDTH = 4096
_OPEN_LIST = re.compile(r"= ?[(\[{]-?\d[^)\]}]*$")
_LABELLED = re.compile(r"(?P<label>.*?)(:$|(: |= ?)(?P<open>[(\[{])?-?\d+$)")
DELIMITERS = ("\t", ";", ",")
"""Commas come last, since they also turn up in names and numbers."""


class _Merit(NamedTuple):
    """How well a way of splitting fits a file. Earlier fields count more."""

    complete: bool = False  # by a delimiter, each row has a deadline
    jobs: int = 0  # deadlines at a header
    exact: bool = False  # ... whose label is a usual one
    header_width: int = 1  # by a delimiter
    rows_with_numbers: int = 0
    several_columns: bool = False  # by a delimiter
    headed: bool = False


def likeliest_grid(text: Text, options: Options) -> Grid:
    """Return the text as a grid, split in the way that best shows its deadlines."""
    way, _ = likeliest_way(text, options)
    return replace(grid_by(way, text.lines, options), pieces=text.pieces)


def grid_by(way: str, lines: Callable[[], Iterator[str]], options: Options) -> Grid:
    """Split lines, which keep their ends, at a delimiter or in a named notation."""
    if way in DELIMITERS:
        return Grid(lambda: chain.from_iterable(_batches(lines(), way)), Traits(way))
    from opi1sumu._files.reading.table.step1_cells.notations import notation_grid

    return notation_grid(lines, way, options)


def first_lines(text: Text) -> list[str]:
    """Return enough of the text to judge a way of splitting by."""
    lines = (line for line in text.lines() if line.strip(" \t\r\n,;"))
    return [line[:_SAMPLE_WIDTH] for line in islice(lines, 2 * SAMPLE_ROWS)]


def likeliest_way(text: Text, options: Options) -> tuple[str, _Merit]:
    """Return the delimiter or notation that fits the text best, and how well."""
    start = first_lines(text)
    merits = {way: _merit(way, start, options) for way in DELIMITERS}
    if not max(merits.values()).complete:
        from opi1sumu._files.reading.table.step1_cells.notations import NOTATIONS

        merits |= {way: _merit(way, start, options) for way in NOTATIONS}
    return max(merits.items(), key=lambda item: item[1])


def _merit(way: str, lines: list[str], options: Options) -> _Merit:
    # A doubtful comma is for the final reading to refuse, and rules out no way.
    lenient = replace(options, decimal=options.decimal or "point")
    grid = grid_by(way, lambda: iter(lines), lenient)
    rows: list[Cells] = []
    with suppress(InputError):
        rows.extend(grid.rows())
    if rows and is_our_header(rows[0]):
        return _Merit(True, 2 * SAMPLE_ROWS, headed=True)
    sample = Sample(Grid(lambda: iter(rows), grid.traits), options)
    table = [cells for _, cells in sample.rows]
    if _keeps_marks(table) or (way == "\t" and _has_tab_stops(sample)):
        return _Merit()
    if not (sample.header and sample.header.proper) and _cuts_brackets(table):
        return _Merit()
    with_numbers = len([row for row in table if any(map(is_number_or_date, row))])
    if _cuts_labels(table, grid.traits):
        with_numbers = 0
    delimited = way in DELIMITERS
    if header := sample.header:
        sure = delimited and header.exact
        confirmed = header.jobs > 0 or (sure and len(header.cells) > 1)
        return _Merit(
            complete=sure and 0 < header.jobs == len(header.below),
            jobs=header.jobs,
            exact=header.exact and confirmed,
            header_width=len(header.cells) if sure else 1,
            rows_with_numbers=with_numbers,
            headed=True,
        )
    several = delimited and 2 * len([row for row in table if len(row) > 1]) > len(table)
    even = several and len(set(map(len, table))) == 1
    # Among three rows or more, one may be a header that we do not know.
    needed = len(table) - 1 if len(table) > 2 else len(table)
    return _Merit(
        complete=even and with_numbers >= needed,
        rows_with_numbers=with_numbers,
        several_columns=several,
    )


def _keeps_marks(table: list[list[str]]) -> bool:
    """Say whether "A | 3" or "A & 3" was split so that the mark is a cell."""
    marked = max(len([row for row in table if mark in row[1:]]) for mark in "|&")
    return 2 * marked > len(table) > 1


def _cuts_brackets(table: list[list[str]]) -> bool:
    """Say whether "d = (3, 4)" was split into cells such as "d = (3"."""
    return any(_OPEN_LIST.search(cell) for row in table if len(row) > 1 for cell in row)


def _has_tab_stops(sample: Sample) -> bool:
    """Say whether the tabs only line the text up, as spaces would."""
    header = sample.header
    if header and not header.view.across:
        column = max(header.columns)
        return any(is_shifted(row, header.cells, column) for row in header.below)
    rows = [cells for _, cells in sample.rows if not is_lone(cells)]
    return any(is_shifted(row, rows[0], len(row)) for row in rows)


def _cuts_labels(table: list[list[str]], traits: Traits) -> bool:
    """Say whether "A: 3, B: 4" or "d: 3, 4" was split into cells such as "A: 3"."""
    if traits.leads_with_label or traits.delimiter == "\t":
        return False
    if not all(_LABELLED.match(row[0]) for row in table):
        return False
    matches = [m for row in table for cell in row if (m := _LABELLED.match(cell))]
    if any(m["open"] or meaning(m["label"]) == "deadline" for m in matches):
        return True
    # "Room: 4,2" alone is a job, and so is each row of "y = 2;11 / Lot: 7;1".
    return traits.delimiter != ";" and len({m["label"] for m in matches}) > 1


def _batches(lines: Iterator[str], delimiter: str) -> Iterator[list[list[str]]]:
    """Yield the rows in batches, so that no Python runs for each of them."""
    # A quote that never closes would swallow the last line here with all before it.
    ended = chain(lines, ["\n", "\0"])
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    done, fault = 0, None
    while True:
        batch: list[list[str]] = []
        try:
            batch.extend(islice(reader, 256))
        except csv.Error as error:
            fault = f'{error}; look for a quote " that is never closed'
            break
        if batch[-1] and batch[-1][-1].endswith("\0"):
            if batch.pop() != ["\0"]:
                fault = 'a quote " is never closed; close it'
            break
        done += len(batch)
        yield batch
    yield batch
    if fault:
        raise InputError(f"row {done + len(batch) + 1}: {fault}")
