"""Tell apart the forms that start with a number: a list, a contest file, a table."""

import re
from itertools import chain, islice, takewhile
from typing import Literal

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import content_lines
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.lists import SURE_DECIMAL_COMMA
from opi1sumu._files.reading.common.numbers import (
    counts_up,
    is_number,
    is_number_or_date,
)
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.wording import AS_LIST, quoted
from opi1sumu._files.reading.forms.plain_list import CONTEST_LINE

_ITEM = re.compile(r"[^ \t,;]+")
_SAMPLE_LINES, _SAMPLE_WIDTH = 50, 1 << 12
_HEADER_WITHIN = 1 << 16
_Form = Literal["list", "contest", "table"]


def form_of_numbers(text: Text, suffix: str, options: Options) -> _Form:
    """Judge by the first lines. In the examples, a slash ends a line."""
    start = islice(content_lines(text), _SAMPLE_LINES)
    lines = [line[:_SAMPLE_WIDTH] for _, line in start]
    rows = list(filter(None, map(_ITEM.findall, lines)))
    if not rows or not all(is_number_or_date(row[0]) for row in rows[:2]):
        return "table"  # 2 / A 3 / B 4
    if _has_header(text, options):  # d / 3 4
        return "table"
    if len(lines) == 1:
        return _form_of_line(lines[0], rows[0])
    even = len(set(map(len, rows))) == 1
    if contest := CONTEST_LINE.fullmatch(lines[0]):
        # 1 5 / 2 4 numbers its jobs, where 3 2 / 2 2 3 announces them.
        return "table" if even and int(contest["n"]) < 2 else "contest"
    if not all(map(is_number_or_date, rows[0])):  # 3 Desk / 4 Stool
        return "table"
    if even and len(rows[0]) == 1:  # 3 / 4 / 5
        return "table"
    if all(re.match(r"\d+\. .*[^.]$", line) for line in lines):  # 1. 3 / 2. 4
        return "table"
    delimited = any(mark in line for line in lines for mark in ";\t")
    if _has_decimal_commas(lines, options):  # 3,00 4,50 / 5,00
        return "table" if delimited else "list"
    _refuse_counted(text, rows)
    if delimited or (even and (suffix == ".csv" or _is_numbered(rows))):
        return "table"
    return "list"


def _has_header(text: Text, options: Options) -> bool:
    if not re.search(r"[^\W\d]", next(text.pieces())[:_HEADER_WITHIN]):
        return False  # No label without a letter, and splitting takes time.
    from opi1sumu._files.reading.table.step1_cells.splitting import likeliest_way

    _, merit = likeliest_way(text, options)
    return merit.headed


def _form_of_line(line: str, items: list[str]) -> _Form:
    contest = CONTEST_LINE.fullmatch(line)
    if contest and int(contest["n"]) == 0:  # "0 3" is no jobs on three machines.
        return "contest"
    if not is_number(items[0]) or items[0].isalpha():  # "inf,3" names a job.
        return "table"
    numbers = list(filter(is_number_or_date, items))
    # "3, 4, x" is a list with a slip, and "3, Desk" is a job.
    return "list" if 2 * len(numbers) > len(items) else "table"


def _has_decimal_commas(lines: list[str], options: Options) -> bool:
    if options.decimal == "comma" and all(map(is_number, lines)):
        return True
    return any(map(SURE_DECIMAL_COMMA.search, lines))


def _is_numbered(rows: list[list[str]]) -> bool:
    """Say whether job numbers run down the side of the rows, or along their top."""
    side, top = [row[0] for row in rows], rows[0]
    if counts_up(side):
        return True
    if len(side) > 3 and side[0].isdecimal() and counts_up(side, int(side[0][:18])):
        return True  # 101, 102, 103, 104
    # 1 2 3 / 4 5 6 only goes on counting.
    return len(top) > 2 and counts_up(top) and not counts_up([*top, *rows[1]])


def _refuse_counted(text: Text, rows: list[list[str]]) -> None:
    """Refuse lone numbers at the top if one of them counts what follows."""
    lone = [row[0] for row in takewhile(lambda row: len(row) == 1, rows)]
    if not 0 < len(lone) <= 3 or not all(map(is_number, chain(*rows))):
        return
    if doubt := _what_is_counted(text, lone):
        raise InputError(f"{doubt}, or, {AS_LIST}")


def _what_is_counted(text: Text, lone: list[str]) -> str | None:
    rest = islice(content_lines(text), len(lone), None)
    widths = [len(_ITEM.findall(line)) for _, line in rest]
    width, total = widths[0], sum(widths)
    height = len(list(takewhile(lambda other: other == width, widths)))
    looks = "this looks like a count of jobs and then"
    choose = "say which holds the deadlines"
    if str(height) in lone and height > 1:  # 3 / 2 5 / 1 4 / 3 9
        return f"{looks} a table of {width} columns; {choose} with --deadline-column"
    if str(width) in lone and height == len(widths) > 1:  # 3 / 1 1 1 / 3 4 5
        number, _ = next(islice(content_lines(text), len(lone) + 1, None))
        option = f"--deadline-column 'line {number}'"
        return f"{looks} a table of {height} rows; {choose}, as with {option}"
    wrapped_evenly = height >= len(widths) - 1
    for each in (2, 3, 4):  # 4 / 1 2 3 4 5 / 6 7 8
        jobs, left_over = divmod(total, each)
        if wrapped_evenly and jobs > 3 and not left_over and str(jobs) in lone:
            return f"{looks} {each} numbers for each; keep only the deadlines"
    if len(lone) > 1 and str(total) in lone:  # 4 / 3 / 3 4 5 5
        doubt = f"the first lines, {' and '.join(map(quoted, lone))}, look like n and m"
        if len(lone) == 2 and lone[0] == str(total):
            return f"{doubt}; if they are, use --input-format contest"
        return f"{doubt}; if they are, write 'n m' on the first line"
    return None
