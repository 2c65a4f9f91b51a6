"""A schedule as an XLSX workbook."""

import errno
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from lxml.etree import SerialisationError
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.writer.excel import ExcelWriter

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.columns import batches, facts, header
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.text import printable
from opi1sumu._errors import InputError

_CELL_LENGTH = 32_767
_EXACT_BELOW = 10**15  # a spreadsheet keeps 15 digits
# XML cannot hold these, or would turn them into something else.
_UNFIT = r"\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
_ESCAPED = re.compile(rf"[{_UNFIT}]|_(?=x[0-9A-Fa-f]{{1,4}}[_{_UNFIT}])")


def workbook_bytes(schedule: ScheduleFields) -> Iterator[bytes]:
    """Yield a workbook whose one sheet has the columns of the CSV."""
    # An archive is finished by going back in it, which the output may not allow.
    with _in_temporary_folder(), tempfile.TemporaryFile() as archive:
        # `Workbook.save` would leave its archive open after a failure.
        with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
            ExcelWriter(_workbook(schedule), zipped).save()
        archive.seek(0)
        while piece := archive.read(1 << 20):
            yield piece


@contextmanager
def _in_temporary_folder() -> Iterator[None]:
    """Blame a failure to write on that folder, and not on the user's file."""
    try:
        yield
    except (OSError, SerialisationError) as error:
        if isinstance(error, OSError):
            code = error.errno or errno.EIO
        else:  # lxml has only a name for it, such as "IO_ENOSPC".
            code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        advice = "a workbook is built in this folder; make room, or set TMPDIR"
        reason = f"{os.strerror(code)} ({advice})"
        raise OSError(code, reason, tempfile.gettempdir()) from None


def _workbook(schedule: ScheduleFields) -> Workbook:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("schedule")
    sheet.freeze_panes = "B2"
    deadlines = schedule.deadlines[schedule.deadlines != NO_DEADLINE]
    extremes = str(deadlines.min(initial=0)), str(deadlines.max(initial=0))
    for letter, texts in ("A", schedule.names), ("B", extremes):
        longest = max(map(len, texts), default=0)
        sheet.column_dimensions[letter].width = min(max(longest + 3, 11), 64)
    with closing(sheet):
        sheet.append([_heading(sheet, title) for title in header(schedule)])
        for jobs in batches(schedule):
            columns = [column.tolist() for column in facts(schedule, jobs).values()]
            columns[0] = ["inf" if d == NO_DEADLINE else d for d in columns[0]]
            rows = zip(schedule.names[jobs], *columns, strict=True)
            for row, slots in zip(rows, schedule.slots[jobs].tolist(), strict=True):
                sheet.append([_cell(sheet, value) for value in (*row, *slots)])
    return book


def _heading(sheet: Any, title: str) -> Any:
    cell = WriteOnlyCell(sheet, title)
    cell.font = Font(name="Calibri", size=11, bold=True)
    cell.alignment = Alignment("left" if title == "job" else "right")
    return cell


def _text(sheet: Any, text: str) -> Any:
    """Return a cell that is never a formula, a number, a date or an error."""
    escaped = _ESCAPED.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(escaped.encode("utf-16-le")) > 2 * _CELL_LENGTH:
        raise InputError(
            f"'{printable(text)}' is longer than the {_CELL_LENGTH:,} characters that "
            "a workbook's cell holds; write CSV or JSON"
        )
    cell = WriteOnlyCell(sheet, escaped)
    cell.data_type, cell.number_format = "s", "@"
    return cell


def _cell(sheet: Any, value: str | int | float | None) -> Any:
    if isinstance(value, bool):
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = '"TRUE";"TRUE";"FALSE"'  # or LibreOffice shows 1 and 0
        return cell
    if isinstance(value, float):
        # openpyxl would round it to 16 digits.
        cell = WriteOnlyCell(sheet, repr(value))
        cell.data_type = "n"
        return cell
    if isinstance(value, str) or abs(value or 0) >= _EXACT_BELOW:
        return _text(sheet, str(value))
    return value
