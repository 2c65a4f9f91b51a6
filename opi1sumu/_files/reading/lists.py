"""Files in which every number is a deadline: plain lists and contest files."""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile

import numpy as np

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.accounting import COUNT_REMARK
from opi1sumu._files.reading.asides import is_aside, set_aside, settings
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import BLOCK, Reading, quoted
from opi1sumu._files.reading.labels import OTHER_NUMBERS, meaning
from opi1sumu._files.reading.layout import counts
from opi1sumu._files.reading.notations import BRACKETED, Lines, uncommented
from opi1sumu._files.reading.numbers import (
    is_number,
    is_number_or_date,
    parse_deadline,
    plain_deadlines,
)

_CONTEST_LINE = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?")
_LABEL = re.compile(r"\$?(?:(\w+) ?(?::=|<-|[=:]) ?)?(?=(\w+\.)?(array\(|c)?\\?[(\[{])")
_ITEM = re.compile(r"[^ \t,;]+")
_CHUNK = re.compile(r"[^ \t;]+")
_ONE_COMMA = re.compile(r"[+-]?\d+,\d+")
_SURE_DECIMAL_COMMA = re.compile(r"(?<![\d,.])\d+,0\d(?!,?\d)")
_EMPTY_ITEM = re.compile(r"^[,;]|[,;][ \t]*[,;][ \t,;]*[^ \t,;]")
_SPACED_THOUSANDS = re.compile(r"(?<!\S)[1-9]\d{0,2} 0\d\d(?!\d)")
_AS_LIST = "if every number is a deadline, use --input-format list"
_SAMPLE_LINES, _SAMPLE_WIDTH = 50, 1 << 12


def numbered_lines(text: str) -> Lines:
    """Yield each line that is not blank, stripped, with its number."""
    return _unblank(io.StringIO(text))


def _unblank(lines: Iterable[str]) -> Lines:
    for number, line in enumerate(lines, 1):
        if stripped := line.strip():
            yield number, stripped


def bracketed(text: Text) -> list[tuple[int, str]] | None:
    """Return the lines of a lone list such as d = (2, 2, 3), less all but numbers."""
    lines = _lines(text)
    number, first = next(lines, (0, ""))
    if not (label := _LABEL.match(first)):
        return None
    numbers, parts = zip((number, first[label.end() :]), *lines, strict=True)
    inner = BRACKETED.fullmatch("\n".join(parts).rstrip("$"))
    if not inner or not re.fullmatch(r"(?:[-+−\d\s.,;e∞]|inf)*+", inner[1]):
        return None
    return list(zip(numbers, inner[1].split("\n"), strict=False))


def form_of_numbers(text: Text, suffix: str, reading: Reading) -> str | None:
    """Return "contest" or "list" for a file of that look, and None for a table."""
    lines = [line[:_SAMPLE_WIDTH] for _, line in islice(_lines(text), _SAMPLE_LINES)]
    items = list(filter(None, map(_ITEM.findall, lines)))
    if not items or not all(is_number_or_date(row[0]) for row in items[:2]):
        return None
    first = _CONTEST_LINE.fullmatch(lines[0])
    numbers = sum(map(is_number_or_date, items[0]))
    if len(lines) == 1:
        if first and int(first[1]) == 0:
            return "contest"
        starts = is_number(items[0][0]) and not items[0][0].isalpha()
        return "list" if starts and 2 * numbers > len(items[0]) else None
    even = len(set(map(len, items))) == 1
    if first:
        return None if even and int(first[1]) < 2 else "contest"
    bulleted = all(re.match(r"\d+\. .*[^.]$", line) for line in lines)
    if numbers < len(items[0]) or (even and numbers == 1) or bulleted:
        return None
    delimited = any(mark in line for line in lines for mark in ";\t")
    fractions = reading.decimal == "comma" and all(map(is_number, lines))
    if fractions or _SURE_DECIMAL_COMMA.search("\n".join(lines)):
        return None if delimited else "list"
    _refuse_counted(text, items)
    is_table = delimited or (even and (suffix == ".csv" or _is_numbered(items)))
    return None if is_table else "list"


def _is_numbered(rows: list[list[str]]) -> bool:
    """Say whether job numbers run down the side of the rows, or along their top."""
    side, top = [row[0] for row in rows], rows[0]
    if len(side) > 3 and side[0].isdecimal() and counts(side, int(side[0][:18])):
        return True
    along = len(top) > 2 and counts(top) and not counts([*chain(*rows[:2])])
    return counts(side) or along


def read_list(text: Text, reading: Reading) -> Instance:
    """Read deadlines separated by spaces, commas or line ends."""
    if inner := bracketed(text):
        for number, line in _lines(text, reading):
            label = match[1] if (match := _LABEL.match(line)) else None
            if label and meaning(label) in OTHER_NUMBERS:
                remark = "is no label of deadlines, but its numbers are read as such"
                reading.mention(f"line {number}", label, remark)
        numbers = " ".join(line for _, line in inner)
        decimal = _decimal(text, reading) or ("comma" if ";" in numbers else None)
        if decimal is None and " " not in numbers.strip():
            decimal = "point"
        return reading.finish(_deadlines(iter(inner), decimal, reading))
    start = list(islice(_lines(text), 2))
    decimal = _decimal(text, reading)
    deadlines = _deadlines(_lines(text, reading), decimal, reading)
    number, first = start[0] if start else (0, "")
    if first == str(len(deadlines) - 1) and len(start) > 1:
        reading.mention(f"line {number}", first, COUNT_REMARK)
    elif reading.input_format:
        pass  # The user has said what it is.
    elif len(start) > 1 and (lines := sum(1 for _ in _lines(text))) < len(deadlines):
        reading.notes.append(
            f"{lines:,} lines are run together as one list of deadlines"
            + "; if they are the rows of a table, use --deadline-column"
            * (len(deadlines) % lines == 0)
        )
    elif _CONTEST_LINE.fullmatch(first) and number == 1:
        reading.notes.append("read as a plain list, not as a contest's first line")
    return reading.finish(deadlines)


def read_contest(text: Text, reading: Reading) -> Instance:
    """Read `n m` or `n m v` on a line, or n and m on a line each, then n deadlines."""
    lines = _lines(text, reading)
    number, line = next(lines, (1, ""))
    if line.isdecimal() and (second := next(lines, (0, ""))[1]).isdecimal():
        line += f" {second}"
    place = f"line {number}"
    first = _CONTEST_LINE.fullmatch(line)
    if not first:
        raise InputError(
            f"{place}: a contest file starts with the whole numbers 'n m' or 'n m v', "
            f"not with {quoted(line)}"
        )
    n, m, fine = map(int, first.groups("1"))
    widths = {len(row.split()) for _, row in islice(_lines(text), 1, _SAMPLE_LINES)}
    otherwise = _AS_LIST + "; if it is a table, use --deadline-column" * (
        len(widths) == 1 and len(line.split()) <= min(widths)
    )
    try:
        check_size(n, m, reading.method)
    except InputError as error:
        raise InputError(
            f"{place}: read as a contest file, {error}; {otherwise}"
        ) from None
    decimal = _decimal(text, reading)
    deadlines = _deadlines(lines, decimal, reading)
    if len(deadlines) != n:
        raise InputError(
            f"{place}: {quoted(line)} announces {counted(n, 'job')}, but the file has "
            f"{counted(len(deadlines), 'deadline')}; correct the count or, {otherwise}"
        )
    reading.state_machines(m, place, f", or, {otherwise}")
    return reading.finish(deadlines, fine=fine)


def _lines(text: Text, reading: Reading | None = None) -> Lines:
    """Yield the lines that are no asides. With `reading`, account for the rest."""
    started = False
    for number, line in _unblank(text.lines()):
        if line[0].isdigit() and line[-1].isdigit() and "#" not in line:
            started = True
            yield number, line
            continue
        numbers = uncommented(line)
        asides = [line[len(numbers) :].strip()]
        bare_setting = re.fullmatch(r"[\w ]+", numbers) and settings([numbers])
        if bare_setting or is_aside([numbers]):
            asides.insert(0, numbers)
        elif started or meaning(numbers) != "deadline":
            started = True
            yield number, numbers
        for aside in asides:
            if reading and aside:
                set_aside([aside], f"line {number}", reading)


def _refuse_counted(text: Text, top: list[list[str]]) -> None:
    """Refuse lone numbers at the top if one of them counts what follows."""
    lone = [row[0] for row in takewhile(lambda row: len(row) == 1, top)]
    if not 0 < len(lone) <= 3 or not all(map(is_number, chain(*top))):
        return
    rest = islice(_lines(text), len(lone), None)
    widths = [len(_ITEM.findall(line)) for _, line in rest]
    width, total = widths[0], sum(widths)
    height = len(list(takewhile(width.__eq__, widths)))
    # Several numbers for each job, in lines that were wrapped at one length.
    each = [k for k in (2, 3, 4) if total % k == 0 and total > 3 * k]
    each = [k for k in each if str(total // k) in lone and height >= len(widths) - 1]
    looks, choose = (
        "this looks like a count of jobs and then",
        "say which holds the deadlines",
    )
    if str(height) in lone and height > 1:
        doubt = f"{looks} a table of {width} columns; {choose} with --deadline-column"
    elif str(width) in lone and height == len(widths) > 1:
        number, _ = next(islice(_lines(text), len(lone) + 1, None))
        doubt = f"{looks} a table of {height} rows; {choose}, as with "
        doubt += f"--deadline-column 'line {number}'"
    elif each:
        doubt = f"{looks} {each[0]} numbers for each; keep only the deadlines"
    elif len(lone) > 1 and str(total) in lone:
        doubt = (
            f"the first lines, {' and '.join(map(quoted, lone))}, look like n and m; "
        )
        if lone[0] == str(total) and len(lone) == 2:
            doubt += "if they are, use --input-format contest"
        else:
            doubt += "if they are, write 'n m' on the first line"
    else:
        return
    raise InputError(f"{doubt}, or, {_AS_LIST}")


def _decimal(text: Text, reading: Reading) -> str | None:
    if reading.decimal or not any("," in piece for piece in text.pieces()):
        return reading.decimal
    sure = any(_SURE_DECIMAL_COMMA.search(line) for _, line in _lines(text))
    return "comma" if sure else None


def _deadlines(lines: Lines, decimal: str | None, reading: Reading) -> Deadlines:
    def parts() -> Iterator[tuple[int, Deadlines]]:
        while batch := list(islice(lines, BLOCK)):
            joined = " ".join([line for _, line in batch])
            # A comma or a leading zero may join two numbers.
            if (
                len(joined) < 1 << 24
                and "," not in joined
                and not re.search(r" 0\d", joined)
            ):
                cells = re.sub("  +", " ", joined).replace(" ", "\0") + "\0"
                if (plain := plain_deadlines(cells, reading)) is not None:
                    yield batch[-1][0], plain
                    continue
            for number, line in batch:
                place = f"line {number}"
                items = _items(line.strip(), place, decimal, reading)
                while some := list(islice(items, BLOCK)):
                    values = [parse_deadline(item, place, reading) for item in some]
                    yield number, deadline_array(values)

    found, count = [deadline_array([])], 0
    for number, part in parts():
        found.append(part)
        if (count := count + len(part)) >= BLOCK:
            reading.check_jobs(count, f"line {number}")
    return np.concatenate(found)


def _items(
    line: str, place: str, decimal: str | None, reading: Reading
) -> Iterator[str]:
    if _EMPTY_ITEM.search(line):
        raise InputError(
            f"{place}: {quoted(line)} has an empty deadline; fill it in, or remove "
            "the extra separator"
        )
    if spaced := _SPACED_THOUSANDS.search(line):
        raise InputError(
            f"{place}: {quoted(spaced[0])} may be one number or two; write it without "
            "the space, or without leading zeros"
        )
    for match in _CHUNK.finditer(line):
        chunk = match[0].strip(",")
        if "," not in chunk:
            yield from filter(None, [chunk])
        elif not _ONE_COMMA.fullmatch(chunk):
            grouped = re.search(r",0\d\d", chunk) and is_number(chunk)
            yield from [chunk] if grouped else chunk.split(",")
        elif decimal == "comma" or re.search(r",0\d\d$", chunk):
            yield chunk
        elif decimal == "point" or reading.input_format == "list":
            yield from chunk.split(",")
        else:
            raise InputError(
                f"{place}: {quoted(chunk)} may be one number or two; use --decimal "
                "comma for one, --input-format list for two deadlines, or "
                "--deadline-column 2 for a name and a deadline"
            )
