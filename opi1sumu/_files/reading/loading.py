"""Open a file, tell which form it has, and hand it to that form's reader."""

import re

from opi1sumu._core.instance import Instance
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import (
    AnyPath,
    Reading,
)
from opi1sumu._files.reading.common.source import is_workbook, load_bytes
from opi1sumu._files.reading.headers import Sample
from opi1sumu._files.reading.splitting import grid_of
from opi1sumu._files.reading.tables import read_table

_START = 1 << 12
_OPENS_LIST = re.compile(r"(^|[=:-]) ?[\w.\\$]*[(\[{]", re.MULTILINE)


def load_text(path: AnyPath) -> str:
    """Read a text file in whatever encoding it has."""
    return Text(load_bytes(path), Reading()).whole()


def _parse(data: bytes, suffix: str, reading: Reading) -> Instance:
    if is_workbook(data):
        from opi1sumu._files.reading.workbooks import read_workbook

        return read_workbook(data, reading)
    if reading.sheet is not None:
        raise InputError("this is no workbook, so it has no sheets; leave out --sheet")
    text = Text(data, reading)
    filled = (piece for piece in text.pieces() if re.search(r"[^\s,;]", piece))
    if not (start := next(filled, "").lstrip()[:_START]):
        raise InputError("it is empty; for zero jobs, give a table with a header alone")
    form = reading.input_format
    if form == "json" or (form is None and (suffix == ".json" or _is_json(start))):
        from opi1sumu._files.reading.json_forms import instance_from_json

        return instance_from_json(text.whole(), reading)
    grid, headed = grid_of(text, reading)
    columns = reading.deadline_column, reading.name_column, reading.weight_column
    is_table = columns != (None, None, None) or (
        headed and not _OPENS_LIST.search(start)
    )
    if form != "table" and (form or not is_table):
        from opi1sumu._files.reading import lists

        if form is None and lists.bracketed(text):
            form = "list"
        elif form is None and not headed:
            form = lists.form_of_numbers(text, suffix, reading)
        if form:
            read = lists.read_contest if form == "contest" else lists.read_list
            return read(text, reading)
    return read_table(Sample(grid, reading))


def _is_json(start: str) -> bool:
    if start[0] not in "[{":
        return False
    from opi1sumu._files.reading.common.json_text import looks_like_json

    # NumPy prints a list without commas, and Python has inf.
    printed = re.match(r"\[[-\d.e,\s]*?([\d.]\s+[-\d]|;|inf|∞|,\s*\])", start)
    return looks_like_json(start) and not printed
