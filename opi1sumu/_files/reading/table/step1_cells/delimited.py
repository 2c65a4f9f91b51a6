"""Text with a tab, a semicolon or a comma between its cells."""

import csv
from collections.abc import Callable, Iterator
from itertools import chain, islice

from opi1sumu._errors import InputError
from opi1sumu._files.reading.table.grid import Grid, Traits

DELIMITERS = ("\t", ";", ",")
"""Commas come last, since they also turn up in names and numbers."""


def delimited_grid(lines: Callable[[], Iterator[str]], delimiter: str) -> Grid:
    """Return the grid of the lines, which keep their ends."""
    return Grid(
        lambda: chain.from_iterable(_batches(lines(), delimiter)), Traits(delimiter)
    )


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
