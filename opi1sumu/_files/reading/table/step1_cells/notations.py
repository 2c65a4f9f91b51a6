"""Text with no delimiter. Each notation turns numbered lines into numbered rows."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from opi1sumu._files.reading.common.decoding import Lines
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.table.grid import Axis, Cells, Grid, Traits
from opi1sumu._files.reading.table.step1_cells.aligned import aligned_rows
from opi1sumu._files.reading.table.step1_cells.labelled import labelled_rows
from opi1sumu._files.reading.table.step1_cells.markup import (
    TEX_SPACE,
    Rows,
    latex_rows,
    markdown_rows,
)
from opi1sumu._files.reading.table.step1_cells.records import record_rows

RULE = re.compile(r"[\s|+:=─-╿-]*")
"""Matches a line such as "|---|---|", and an empty one."""


class Notation(NamedTuple):
    """How to split it, and whether an empty line in it is a gap between the jobs."""

    split: Callable[[Lines, Options], Rows]
    traits: Traits
    has_gaps: bool = True


_TEXT = Traits(free_text=True)
NOTATIONS = {
    "markdown": Notation(lambda lines, _: markdown_rows(lines), _TEXT),
    "latex": Notation(lambda lines, _: latex_rows(lines), _TEXT, has_gaps=False),
    "labelled": Notation(labelled_rows, Traits(free_text=True, leads_with_label=True)),
    "aligned": Notation(
        lambda lines, _: aligned_rows(lines),
        Traits(free_text=True, split_at_spaces=True),
    ),
    "records": Notation(lambda lines, _: record_rows(lines), _TEXT, has_gaps=False),
}


def notation_grid(
    lines: Callable[[], Iterator[str]], name: str, options: Options
) -> Grid:
    """Return the grid of a text in one of the `NOTATIONS`."""
    notation = NOTATIONS[name]
    line_numbers: list[int] = []

    def rows() -> Iterator[Cells]:
        for index, (number, cells) in enumerate(_rows(lines(), notation, options)):
            if index == len(line_numbers):
                line_numbers.append(number)
            yield cells

    return Grid(rows, notation.traits, Axis("line", line_numbers.__getitem__))


def _rows(lines: Iterator[str], notation: Notation, options: Options) -> Rows:
    """Split the lines that are no rules, and put an empty row where there is a gap."""
    blank: set[int] = set()

    def written() -> Lines:
        for number, line in enumerate(lines, 1):
            line = TEX_SPACE.sub(" ", line).rstrip()
            if not line:
                blank.add(number)
            elif not RULE.fullmatch(line):
                yield number, line

    for number, cells in notation.split(written(), options):
        if notation.has_gaps and number - 1 in blank:
            blank.remove(number - 1)
            yield number - 1, []
        yield number, cells
