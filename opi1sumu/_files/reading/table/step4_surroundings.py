"""Step 4: take in the settings around a table, and let no data pass for a title.

In the examples, a slash ends a row.
"""

import re
from itertools import islice
from typing import NamedTuple

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import (
    SETTING_REMARK,
    is_aside,
    numbers_in,
    refuse_data,
    set_aside,
    sets_deadlines,
    settings,
)
from opi1sumu._files.reading.common.labels import meaning, same_label
from opi1sumu._files.reading.common.numbers import HOLDS_NUMBER, counts_up, is_number
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import likewise, quoted
from opi1sumu._files.reading.table.grid import (
    Axis,
    Grid,
    Row,
    filled,
    is_lone,
    is_shifted,
)
from opi1sumu._files.reading.table.step3_layout.finding import Layout

_YEAR = re.compile(r"20\d\d")
_Line = tuple[str, str]
"""A row's place and its text."""


class Surroundings(NamedTuple):
    """What is judged only once the jobs are known.

    Attributes:
        counts: Lines of numbers above the jobs, which may be n and m.
        joblike: Skipped lines that could be jobs, had they stood below the header.
    """

    titles: list[_Line]
    counts: list[_Line]
    joblike: list[_Line]


def read_surroundings(layout: Layout, reading: Reading) -> Surroundings:
    """Account for each row outside the table, or refuse the file."""
    grid, around = layout.view.grid, Surroundings([], [], [])
    if grid.source:
        _refuse_stray_rows(layout, grid.source)
        deadlines_at = grid.column.number(layout.deadlines)
        for row in grid.left_out:
            above = grid.source.row.number(row[0]) < deadlines_at
            _take(row, grid.source.row, above, layout, around, reading)
    for row in filled(islice(grid.rows(), layout.top_row)):
        _take(row, grid.row, True, layout, around, reading)
    if layout.headed:
        place, header = grid.row.place(layout.top_row), " ".join(layout.top).strip()
        if is_lone(layout.top):  # "Deadlines: 3 4 / 5"
            refuse_data(header, place)
            _refuse_deadline_in_label(header, place, layout)
        if not layout.marked and HOLDS_NUMBER.search(header):
            around.joblike.append((place, header))
    if around.titles:
        (place, text), *more = around.titles
        rest = likewise([f"{at}: {quoted(line)}" for at, line in more[:3]], len(more))
        reading.notes.add(f"skipped {place} as a title: {quoted(text)}{rest}")
    return around


def settle(around: Surroundings, layout: Layout, jobs: int, reading: Reading) -> None:
    """Refuse lines of numbers that count nothing, and zero jobs beside such lines."""
    numbers = [number for _, text in around.counts for number in numbers_in(text)]
    # "3", "3 2" and "3 2 10" are n, m and the fine of a contest.
    counting = len(numbers) <= 3 and str(jobs) in numbers
    for place, text in around.counts:
        if counting or numbers == [str(reading.machines)]:
            remark = "is read as the size of the instance, and not as a job"
            reading.notes.mention(place, text, remark)
        elif layout.headed and jobs and len(numbers) == 1:  # "7 / job,deadline"
            reading.notes.add(f"skipped {place} as a title: {quoted(text)}")
        else:
            refuse_data(text, place)
    if not jobs and around.joblike:
        place, text = around.joblike[0]
        raise InputError(
            f"{place}: {quoted(text)} is no job, and no other line is one; put "
            "each job in a row below the header, such as 'Desk,5'"
        )


def check_not_shifted(cells: list[str], top: list[str], last: int, place: str) -> None:
    """Refuse a row whose tabs move a cell in the columns up to `last`."""
    if is_shifted(cells, top, last):
        raise InputError(
            f"{place}: {quoted(' '.join(cells))} does not line up with the first row; "
            "put exactly one tab between two cells"
        )


def _take(
    row: Row,
    axis: Axis,
    above: bool,
    layout: Layout,
    around: Surroundings,
    reading: Reading,
) -> None:
    index, cells = row
    place, text = axis.place(index), " ".join(filter(None, cells))
    if above and (numbers := numbers_in(text)):
        is_title = _is_heading(numbers, layout)
        (around.titles if is_title else around.counts).append((place, text))
    elif is_aside(cells) or settings(cells):
        set_aside(cells, place, reading)
        if not is_aside(cells) and not layout.headed:  # "Machines,2 / / A,3"
            reading.notes.mention(place, cells[0], SETTING_REMARK)
    elif meaning(text) != "deadline":
        refuse_data(text, place)
        around.titles.append((place, text))
        # "Plan for 2026" has not the shape of a row under "job,deadline".
        if HOLDS_NUMBER.search(text) and (not is_lone(cells) or is_lone(layout.top)):
            around.joblike.append((place, text))


def _is_heading(numbers: list[str], layout: Layout) -> bool:
    """Say whether this is a year, or the "0,1" that pandas puts over "job,deadline"."""
    if len(numbers) == 1:
        return _YEAR.fullmatch(numbers[0]) is not None
    return layout.marked and len(numbers) == len(layout.top) and counts_up(numbers)


def _refuse_deadline_in_label(header: str, place: str, layout: Layout) -> None:
    """Refuse "Two machines, deadlines 3, 2, 5", which would lose its 3."""
    label, _, number = header.rpartition(" ")
    is_chosen = same_label(header, str(layout.view.options.deadline_column))
    if is_chosen or not number.isdecimal() or _YEAR.fullmatch(number):
        return
    # Above a column, "Deadlines for week 7" is a title.
    if layout.view.across or meaning(label) == "deadline":
        raise InputError(
            f"{place}: {quoted(header)} may be a label, or hold the first deadline; "
            "write the list alone, such as 'd = (3, 2, 5)'"
        )


def _refuse_stray_rows(layout: Layout, source: Grid) -> None:
    """Where jobs run across, refuse shifted rows, and deadlines outside their row."""
    axis = layout.view.grid.column

    left_out = {index for index, _ in layout.view.grid.left_out}
    rows = [row for row in filled(source.rows()) if row[0] not in left_out]
    labelled = layout.headed and not is_number(layout.label(layout.deadlines))
    chosen = layout.view.options.deadline_column is not None
    for column, (_, cells) in enumerate(rows):
        place = axis.place(column)
        used = column in (layout.deadlines, layout.names, layout.weights)
        if used and source.traits.delimiter == "\t":
            check_not_shifted(cells, rows[0][1], len(cells), place)
        if used or not labelled:
            continue
        label, *values = filter(None, cells)
        sign = " = " if source.traits.leads_with_label and values else " "
        text = f"{label}{sign}{' '.join(values)}".rstrip()
        if column > layout.deadlines and is_number(layout.label(column)):
            refuse_data(" ".join([label, *values]), place)  # "d,3,4 / 5,6"
        if not chosen and sets_deadlines(text):  # "d = (3, 4) / d3 = 5"
            refuse_data(text, place)
