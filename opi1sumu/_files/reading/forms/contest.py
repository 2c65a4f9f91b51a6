"""A contest file: `n m` or `n m v`, and then n deadlines."""

import re
from itertools import islice

from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import content_lines
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import AS_LIST, quoted
from opi1sumu._files.reading.forms.plain_list import deadlines_in

CONTEST_LINE = re.compile(r"(?P<n>\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?")
_SAMPLE_LINES = 50


def read_contest(text: Text, reading: Reading) -> Instance:
    """Read the file; n and m may also stand on a line each."""
    lines = content_lines(text, reading)
    number, line = next(lines, (1, ""))
    if line.isdecimal() and (second := next(lines, (0, ""))[1]).isdecimal():
        line += f" {second}"
    place = f"line {number}"
    first = CONTEST_LINE.fullmatch(line)
    if not first:
        raise InputError(
            f"{place}: a contest file starts with the whole numbers 'n m' or 'n m v', "
            f"not with {quoted(line)}"
        )
    n, m, fine = map(int, first.groups("1"))
    otherwise = _other_forms(text, line)
    try:
        check_size(n, m, reading.options.method)
    except InputError as error:
        raise InputError(
            f"{place}: read as a contest file, {error}; {otherwise}"
        ) from None
    deadlines = deadlines_in(lines, text, reading)
    if len(deadlines) != n:
        raise InputError(
            f"{place}: {quoted(line)} announces {counted(n, 'job')}, but the file has "
            f"{counted(len(deadlines), 'deadline')}; correct the count or, {otherwise}"
        )
    reading.state_machines(m, place, f", or, {otherwise}")
    if n == 0 and reading.options.input_format is None:  # "0 3 5" may be three jobs.
        reading.notes.add(f"{place}: {quoted(line)} announces no jobs; {AS_LIST}")
    return reading.finish(deadlines, fine=fine)


def _other_forms(text: Text, first_line: str) -> str:
    """Return the advice for a file that only starts like a contest file."""
    rest = islice(content_lines(text), 1, _SAMPLE_LINES)
    widths = {len(line.split()) for _, line in rest}
    if len(widths) == 1 and len(first_line.split()) <= min(widths):
        return f"{AS_LIST}; if it is a table, use --deadline-column"
    return AS_LIST
