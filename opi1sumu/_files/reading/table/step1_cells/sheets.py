"""The sheets of an XLSX, ODS or XLS workbook, each through its own library."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from opi1sumu._core.limits import MAX_UNPACKED_BYTES
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.numbers import UNCALCULATED

MAX_ROWS, MAX_COLUMNS = 1 << 20, 1 << 14
Values = Iterator[Sequence[object]]


@dataclass
class Marks:
    """What a sheet says besides its values. Rows and columns count from 0.

    Attributes:
        merged: The rows and the columns of each merged cell.
        formulas: By row and column, in Excel's notation.
        unsaved: The cells with a formula that was never calculated.
    """

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)
    unsaved: set[tuple[int, int]] = field(default_factory=set)


@dataclass(frozen=True)
class Sheet:
    """`values` yields the rows, and by the last of them has filled in the marks."""

    title: str
    hidden: bool
    values: Callable[[Marks], Values]


def open_sheets(data: bytes) -> list[Sheet]:
    """Tell the format by the content, and return the sheets."""
    if not data.startswith(b"PK"):
        return _xls_sheets(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_unpacked(sum(member.file_size for member in archive.infolist()))
    if "content.xml" in archive.namelist():
        return _ods_sheets(data)
    return _xlsx_sheets(data, archive)


def check_unpacked(size: int) -> None:
    """Refuse a small file that stands for a huge sheet."""
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            "the workbook unpacks to more than the limit of "
            f"{MAX_UNPACKED_BYTES >> 20:,} MiB; save the sheet as CSV"
        )


def _xlsx_sheets(data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    import openpyxl

    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    # XlsxWriter stores 0 for each formula, and asks Excel to calculate on opening.
    parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    stale = any(re.search(rb'CalcOnLoad="[1t]', archive.read(name)) for name in parts)

    def values(sheet: Any, marks: Marks) -> Values:
        sheet.reset_dimensions()  # Some programs state too small a range.
        for row in sheet.values:
            yield [_unescaped(v) if isinstance(v, str) else v for v in row]
        _xlsx_marks(archive.read(sheet._worksheet_path), stale, marks)

    return [
        Sheet(sheet.title, sheet.sheet_state != "visible", partial(values, sheet))
        for sheet in book.worksheets
    ]


def _unescaped(text: str) -> str:
    return re.sub("_x(?!0000)([0-9A-Fa-f]{4})_", lambda m: chr(int(m[1], 16)), text)


def _xlsx_marks(xml: bytes, stale: bool, marks: Marks) -> None:
    """Find what openpyxl tells only if it holds the whole workbook in memory."""
    from defusedxml.ElementTree import iterparse
    from openpyxl.utils.cell import coordinate_to_tuple
    from openpyxl.worksheet.cell_range import CellRange

    if not re.search(rb"hidden=.[1t]|mergeCell|[<:]f[ >]", xml):
        return
    row, results = -1, set()
    for _, element in iterparse(io.BytesIO(xml)):
        tag, hidden = element.tag.rpartition("}")[2], element.get("hidden")
        if tag == "col" and hidden in ("1", "true"):
            columns = slice(int(element.get("min")) - 1, int(element.get("max")))
            marks.hidden_columns.update(range(MAX_COLUMNS)[columns])
        elif tag == "mergeCell":
            left, top, right, bottom = CellRange(element.get("ref")).bounds
            marks.merged.append((range(top - 1, bottom), range(left - 1, right)))
        elif tag == "row":
            row, column = int(float(element.get("r", row + 2))) - 1, -1
            if hidden in ("1", "true"):
                marks.hidden_rows.add(row)
            for cell in element:
                name = cell.get("r")
                column = coordinate_to_tuple(name)[1] - 1 if name else column + 1
                if (formula := cell.findtext("{*}f")) is not None:
                    marks.formulas[row, column] = formula
                    results.add(result := cell.findtext("{*}v"))
                    # A formula whose result is "" has the type of a string.
                    if not result and cell.get("t", "n") == "n":
                        marks.unsaved.add((row, column))
            element.clear()
    if stale and results == {"0"}:
        marks.unsaved.update(marks.formulas)


def _ods_sheets(data: bytes) -> list[Sheet]:
    import odfdo

    document = odfdo.Document(io.BytesIO(data))
    return [
        Sheet(
            table.name or "",
            not document.get_table_displayed(table),
            partial(_ods_values, table),
        )
        for table in document.body.tables
    ]


def _ods_runs(parent: Any, query: str, limit: int) -> Iterator[tuple[range, Any]]:
    """Yield each element with the rows or columns that it repeats for."""
    start = 0
    for element in parent.get_elements(query):
        stop = start + max(1, element.repeated or 1)
        yield range(start, min(stop, limit + 1)), element
        start = stop


def _ods_values(table: Any, marks: Marks) -> Values:
    def is_hidden(line: Any) -> bool:
        return line.get_attribute("table:visibility") not in (None, "visible")

    for columns, line in _ods_runs(table, ".//table:table-column", MAX_COLUMNS):
        marks.hidden_columns.update(columns if is_hidden(line) else ())
    done, query = 0, "table:table-cell|table:covered-table-cell"
    for rows, line in _ods_runs(table, ".//table:table-row", MAX_ROWS):
        values: list[object] = []
        for columns, cell in _ods_runs(line, query, MAX_COLUMNS):
            if cell.type in (None, "string"):
                parts = cell.get_elements("text:p")
                text = "\n".join(part.inner_text for part in parts)
                value = cell.get_attribute_string("office:string-value") or text
            else:
                value = cell.value
            at = top, left = rows.start, columns.start
            if formula := cell.formula:
                marks.formulas[at] = re.sub(r"^.*?=|[\[\].]", "", formula)
                if cell.type is None and not parts:
                    value = UNCALCULATED
            if value != "" and columns and not cell.is_covered():
                values += [None] * (left - len(values)) + [value] * len(columns)
                wide, high = cell.span_area()
                if wide * high > 1:
                    span = range(top, top + high), range(left, left + wide)
                    marks.merged.append(span)
        if values:  # Empty rows run on to the end of the sheet.
            marks.hidden_rows.update(rows if is_hidden(line) else ())
            for row in range(done, rows.stop):
                yield values if row in rows else []
            done = rows.stop


def _xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    check_unpacked(len(data))
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def values(sheet: Any, marks: Marks) -> Values:
        marks.hidden_rows = {r for r, row in sheet.rowinfo_map.items() if row.hidden}
        marks.hidden_columns = {c for c, col in sheet.colinfo_map.items() if col.hidden}
        marks.merged = [(range(*at[:2]), range(*at[2:])) for at in sheet.merged_cells]
        return (list(map(value, row)) for row in sheet.get_rows())

    return [
        Sheet(sheet.name, bool(sheet.visibility), partial(values, sheet))
        for sheet in book.sheets()
    ]
