"""The three forms of a list of deadlines.

It stands by itself, in a contest file after `n m` or `n m v`, or in brackets, such as
d = (2, 2, 3).
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import content_lines
from opi1sumu._files.reading.common.decoding import Lines, Text
from opi1sumu._files.reading.common.labels import OTHER_NUMBERS, meaning
from opi1sumu._files.reading.common.lists import (
    BRACKETED,
    EMPTY_ITEM,
    ONLY_NUMBERS,
    SURE_DECIMAL_COMMA,
    list_items,
    split_numbers,
)
from opi1sumu._files.reading.common.notes import unmarked_jobs
from opi1sumu._files.reading.common.reading import BLOCK, Reading
from opi1sumu._files.reading.common.wording import AS_LIST, quoted

_PIECE = 1 << 16
CONTEST_LINE = re.compile(r"(?P<n>\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?")
_SAMPLE_LINES = 50
_LABEL = re.compile(r"\$?(?:(\w+) ?(?::=|<-|[=:]) ?)?(?=(\w+\.)?(array\(|c)?\\?[(\[{])")


def read_plain_list(text: Text, reading: Reading) -> Instance:
    """Read deadlines separated by spaces, commas or line ends."""
    deadlines = _deadlines_in(content_lines(text, reading), text, reading)
    if len(deadlines):
        _, first_line = next(content_lines(text))
        apart = first_line.isdecimal()
        reading.notes.add(unmarked_jobs(deadlines, None, first_is_apart=apart))
    return reading.finish(deadlines)


def read_contest(text: Text, reading: Reading) -> Instance:
    """Read a contest file; n and m may also stand on a line each."""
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
    deadlines = _deadlines_in(lines, text, reading)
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


class LoneList(NamedTuple):
    """The parts of a file that is one list in brackets. The label may be empty."""

    place: str
    label: str
    bracket: str
    numbers: str


def lone_list(lines: Lines) -> LoneList | None:
    """Return the list, if the lines hold one and nothing else."""
    number, first = next(lines, (0, ""))
    if not (label := _LABEL.match(first)):
        return None
    text = "\n".join([first[label.end() :], *(line for _, line in lines)])
    found = BRACKETED.fullmatch(text.rstrip("$"))
    if not found or not ONLY_NUMBERS.fullmatch(found["inner"]):
        return None
    return LoneList(f"line {number}", label[1] or "", found["bracket"], found["inner"])


def read_bracketed(text: Text, reading: Reading) -> Instance:
    """Read each item of a list in brackets as a deadline."""
    found = lone_list(content_lines(text, reading))
    assert found is not None, "`detect` has seen it"
    if meaning(found.label) in OTHER_NUMBERS:  # p = (2, 3)
        remark = "is no label of deadlines, but its numbers are read as such"
        reading.notes.mention(found.place, found.label, remark)
    items = list_items(found.numbers, found.bracket, reading.options, found.place)
    reading.check_jobs(len(items), found.place)
    parts = [deadline_array([])]
    for start in range(0, len(items), BLOCK):
        block = items[start : start + BLOCK]
        part = reading.numbers.plain_deadlines("\0".join(block) + "\0")
        if part is None:
            values = [
                reading.numbers.deadline(item, f"{found.place}, item {number}")
                for number, item in enumerate(block, start + 1)
            ]
            part = deadline_array(values)
        parts.append(part)
    return reading.finish(np.concatenate(parts))


def _deadlines_in(lines: Lines, text: Text, reading: Reading) -> Deadlines:
    """Return all the numbers in these lines of the text."""
    found, count = [deadline_array([])], 0
    for number, part in _parts(lines, _decimal_mark(text, reading), reading):
        found.append(part)
        count += len(part)
        if count >= BLOCK:
            reading.check_jobs(count, f"line {number}")
    return np.concatenate(found)


def _decimal_mark(text: Text, reading: Reading) -> str | None:
    if reading.options.decimal:
        return reading.options.decimal
    if any("," in piece for piece in text.pieces()) and any(
        SURE_DECIMAL_COMMA.search(line) for _, line in content_lines(text)
    ):
        return "comma"
    return "point" if reading.options.input_format == "list" else None


def _parts(
    lines: Lines, decimal: str | None, reading: Reading
) -> Iterator[tuple[int, Deadlines]]:
    """Yield the deadlines some at a time, each part with the number of its line."""
    while batch := list(islice(lines, BLOCK)):
        plain = _in_bulk(" ".join([line for _, line in batch]), reading)
        if plain is not None:
            yield batch[-1][0], plain
            continue
        for number, line in batch:
            place = f"line {number}"
            for items in _items(line, place, decimal):
                values = [reading.numbers.deadline(item, place) for item in items]
                yield number, deadline_array(values)


def _in_bulk(numbers: str, reading: Reading) -> Deadlines | None:
    # A comma or a leading zero may join two numbers: "4,5", "1 000".
    if len(numbers) >= 1 << 24 or "," in numbers or re.search(r" 0\d", numbers):
        return None
    cells = re.sub("  +", " ", numbers).replace(" ", "\0") + "\0"
    return reading.numbers.plain_deadlines(cells)


def _items(line: str, place: str, decimal: str | None) -> Iterator[list[str]]:
    """Yield the items of a line in pieces, since it may hold a whole huge list."""
    if EMPTY_ITEM.search(line):
        raise InputError(
            f"{place}: {quoted(line)} has an empty deadline; fill it in, or remove "
            "the extra separator"
        )
    advice = "use --decimal comma for one, --input-format list for two deadlines"
    if line.count(",") == 1 and " " not in line:
        advice += ", or --deadline-column 2 for a name and a deadline"
    # A piece ends at a separator that no leading zero follows.
    for piece in re.finditer(rf".{{1,{_PIECE}}}.*?(?:[ \t;](?!0\d)|$)", line):
        yield split_numbers(piece[0], decimal, place, advice)
