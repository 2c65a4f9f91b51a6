"""Choose a workbook's sheet, and make a grid of it."""

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import chain, product

from openpyxl.utils import get_column_letter

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.labels import is_our_header
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.numbers import TWO_READINGS, UNCALCULATED, is_number
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import SAMPLE_ROWS, Axis, Grid, Traits, cell_at
from opi1sumu._files.reading.table.step1_cells.sheets import (
    MAX_ROWS,
    Marks,
    Sheet,
    check_unpacked,
    open_sheets,
)
from opi1sumu._files.reading.table.step2_header import Sample

_TOTAL = re.compile(
    r"(?:SUM|AVERAGE|MEDIAN|COUNTA?|SUBTOTAL)\((?:\d+[,;] ?)?"
    r"(?:([A-Z]+)(\d+):([A-Z]+)(\d+)|\w*\[[^\[\]@]+\])\)",
    re.IGNORECASE,
)
_CELL_BYTES = 8
Merit = tuple[bool, ...]
"""The signs that a sheet is the one that is meant. Earlier ones count more."""


def signs_of_jobs(sample: Sample, hidden: bool) -> Merit:
    """Return the signs that a sheet holds an instance."""
    cells = [cell for _, row in sample.rows for cell in row]
    header = sample.header
    plausible = header is not None or any(map(is_number, cells))
    plain_header = header is not None and header.exact and not header.view.across
    return plausible and not hidden, plain_header, header is not None, bool(cells)


def chosen_sheet(
    data: bytes,
    options: Options,
    notes: Notes,
    signs: Callable[[Sample, bool], Merit] = signs_of_jobs,
) -> tuple[str, Grid]:
    """Return the title and cells of the sheet that the user names, or of the best."""
    with _library_faults():
        sheets = open_sheets(data)
        if options.sheet is not None:
            sheet = _named_sheet(sheets, options.sheet)
        elif len(sheets) == 1:
            sheet = sheets[0]
        else:
            merits = [
                signs(Sample(_grid(sheet, SAMPLE_ROWS), options), sheet.hidden)
                for sheet in sheets
            ]
            sheet = _best_sheet(sheets, merits, notes)
        return sheet.title, _grid(sheet)


@contextmanager
def _library_faults() -> Iterator[None]:
    try:
        # They are about styles and extensions, which we do not read.
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError, ImportError):
        raise
    # A damaged file can fail anywhere in zipfile, zlib or the parsers.
    except Exception as error:
        raise InputError(
            f"this is not a readable XLSX, ODS or XLS workbook ({quoted(error)}); "
            "save it as XLSX or CSV, with no password"
        ) from error


def _grid(sheet: Sheet, most_rows: int | None = None) -> Grid:
    marks, rows, size, filled = Marks(), list[list[str]](), 0, 0
    ours = False
    for values in sheet.values(marks):
        if len(rows) == MAX_ROWS:
            raise InputError(f"row {MAX_ROWS + 1}: a sheet cannot have so many rows")
        if not rows:
            ours = is_our_header(values)
        cells = [_text(value, ours) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        rows.append(cells)
        check_unpacked(size := size + sum(map(len, cells)) + _CELL_BYTES * len(cells))
        if cells:
            filled += 1
        if filled == most_rows:
            break
    unsaved = ((row, column, UNCALCULATED) for row, column in marks.unsaved)
    for row, column, text in chain(unsaved, _merged_numbers(rows, marks)):
        missing = max(0, column + 1 - len(rows[row]))
        check_unpacked(size := size + _CELL_BYTES * (missing + 1))
        rows[row] += [""] * missing
        rows[row][column] = text
    below, beside = _totals(marks)
    return Grid(
        lambda: iter(rows),
        Traits(from_workbook=True),
        Axis("row", hidden=marks.hidden_rows, totals=below),
        Axis("column", hidden=marks.hidden_columns, totals=beside),
    )


def _merged_numbers(
    rows: list[list[str]], marks: Marks
) -> Iterator[tuple[int, int, str]]:
    """Spread each merged number over the lines that have something of their own."""
    used = {column for cells in rows for column, cell in enumerate(cells) if cell}
    for down, across in marks.merged:
        part = rows[down.start : down.stop]
        if part and is_number(text := cell_at(part[0], across.start)):
            own = (row for row, cells in enumerate(part, down.start) if cells)
            for row, column in product(own, [c for c in used if c in across]):
                yield row, column, text


def _totals(marks: Marks) -> tuple[set[tuple[int, int]], set[tuple[int, int]]]:
    """Find the formulas that sum up their own column, and those for their own row."""
    below, beside = set(), set()
    for (row, column), formula in marks.formulas.items():
        if total := _TOTAL.fullmatch(formula.replace("$", "")):
            left, top, right, bottom = total.groups()
            if left == right and left in (None, get_column_letter(column + 1)):
                below.add((row, column))
            elif top == bottom == str(row + 1):
                beside.add((column, row))
    return below, beside


def _text(value: object, exact: bool) -> str:
    if isinstance(value, float | Decimal):
        # A spreadsheet shows 15 digits, and the rest is the noise of its arithmetic.
        text = repr(float(value)) if exact else f"{float(value):.15g}"
        return text + "0" if TWO_READINGS.fullmatch(text) else text
    return "" if value is None else str(value)


def _named_sheet(sheets: list[Sheet], choice: str | int) -> Sheet:
    by_number = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    by_name = {sheet.title.casefold(): sheet for sheet in sheets}
    if sheet := (by_number | by_name).get(str(choice).casefold()):
        return sheet
    raise InputError(
        f"there is no sheet {quoted(choice)}; give --sheet one of {_titles(sheets)}"
    )


def _best_sheet(sheets: list[Sheet], merits: list[Merit], notes: Notes) -> Sheet:
    best = [s for s, m in zip(sheets, merits, strict=True) if m == max(merits)]
    if len(best) > 1 and any(max(merits)):
        raise InputError(
            f"the sheets {_titles(best)} could each hold the jobs; choose one with "
            "--sheet"
        )
    others = [s for s, m in zip(sheets, merits, strict=True) if any(m) and s != best[0]]
    if others:
        notes.add(
            f"read the sheet {_titles(best)}, and not "
            f"{_titles(others)}; --sheet chooses another"
        )
    return best[0]


def _titles(sheets: list[Sheet]) -> str:
    return ", ".join(
        f"{quoted(sheet.title)} (hidden)" if sheet.hidden else quoted(sheet.title)
        for sheet in sheets
    )
