"""Lines of a label and its values: "Desk: 3", "1. 3" and "d = (2, 3)"."""

import re
from itertools import chain, groupby, islice, pairwise

from opi1sumu._files.reading.common.asides import Aside, uncommented
from opi1sumu._files.reading.common.decoding import Lines
from opi1sumu._files.reading.common.lists import BRACKETED, ONLY_NUMBERS, list_items
from opi1sumu._files.reading.common.numbers import is_number, is_number_or_date
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.table.grid import SAMPLE_ROWS
from opi1sumu._files.reading.table.step1_cells.aligned import (
    is_aside_line,
    joined_words,
)
from opi1sumu._files.reading.table.step1_cells.markup import Rows, without_markup

BULLET = re.compile(r"(?:(\d+)(?:\.\s|\))|[-*•]\s)\s*(?=\S)")
# A colon between two short numbers is part of a time.
AFTER_LABEL = re.compile(r":?=>?|->|<-|→|(?<!\b\d)(?<!\b\d\d):|:(?!\d)|\s[-–—]\s")
_NEXT_STATEMENT = re.compile(
    r"(?<=[\d)\]}])(?:\s*[,;]\s*(?=[^\W\d][\w {}]{0,40}[=:])|\s+(?=[^\W\d]\w* ?=))"
)
_OPEN_LIST = re.compile(r"(?::|=|<-)\s*(\w+\.)?(array\(|c)?\\?[(\[{][^)\]}]*$")


def labelled_rows(lines: Lines, options: Options) -> Rows:
    """Give each statement a row; "m = 2, d = (2, 3)" makes two."""
    for number, line in _joined_brackets(_joined_numbers(lines)):
        if is_aside_line(line):
            yield number, [Aside(line)]
            continue
        line = line.replace("$", "")
        statements = _NEXT_STATEMENT.split(line)
        for statement in statements if AFTER_LABEL.search(statements[0]) else [line]:
            if is_aside_line(statement):
                yield number, [statement]
            else:
                yield number, _cells(statement, options, f"line {number}")


def _is_numbers(row: tuple[int, str]) -> bool:
    return all(map(is_number, row[1].replace(",", " ").split()))


def _joined_numbers(lines: Lines) -> Lines:
    """Join lines of numbers to a line that they continue.

    That is "Deadlines: 3, 4," with its last comma, or "Weights:" where several such
    labels head their numbers.
    """
    start = list(islice(lines, 2 * SAMPLE_ROWS))
    headings = [a for a, b in pairwise(start) if a[1].endswith(":") and _is_numbers(b)]
    open_ends = (",", ":") if len(headings) > 1 else (",",)
    held: list[tuple[int, str]] = []
    for numeric, rows in groupby(chain(start, lines), _is_numbers):
        if numeric and held and held[0][1].endswith(open_ends):
            number, line = held.pop()
            if AFTER_LABEL.search(line):
                yield number, "\n".join([line, *(more for _, more in rows)])
                continue
            held = [(number, line)]
        for row in rows:
            yield from held
            held = [row]
    yield from held


def _joined_brackets(lines: Lines) -> Lines:
    """Drop the comments at line ends, and join "d = [" to all up to its "]"."""
    for number, line in lines:
        parts = [uncommented(line).strip()]
        if _OPEN_LIST.search(parts[0]) and not is_aside_line(parts[0]):
            while not re.search(r"[)\]}]", parts[-1]) and (more := next(lines, None)):
                parts.append(uncommented(more[1]))
        yield number, "\n".join(parts)


def _cells(statement: str, options: Options, place: str) -> list[str]:
    bullet = BULLET.match(statement)
    rest = statement[bullet.end() :] if bullet else statement
    label, *values = AFTER_LABEL.split(rest, maxsplit=1)
    if not values:
        if not bullet:
            return [statement]
        label, *values = joined_words(rest.split())
        if is_number_or_date(label) or not values:  # "1. 3" or "- 3"
            items = _items(rest, options, place)
            return [bullet[1], *items] if bullet[1] else items
        label = label.rstrip(",")  # "1. Desk, 3"
    return [_unquoted(label), *_items(" ".join(values).strip(), options, place)]


def _items(values: str, options: Options, place: str) -> list[str]:
    bracket = ""
    if found := BRACKETED.fullmatch(values):
        bracket, values = found["bracket"], found["inner"]
    values = values.strip().rstrip(",;")
    if not bracket and is_number_or_date(values) and " " not in values:
        return [values]  # "Desk: 3,5" is one number.
    if ONLY_NUMBERS.fullmatch(values):
        return list_items(values, bracket, options, place)
    for separator in (";", r",\s", ","):
        if re.search(separator, values):
            return list(map(_unquoted, re.split(separator, values)))
    words = values.split()
    kinds = {is_number(word) for word in words if word.strip("-–—.")}
    # "3 days" stays whole, and is refused later.
    return [values] if len(kinds) > 1 else list(map(_unquoted, words))


def _unquoted(text: str) -> str:
    return without_markup(text).strip("'\"")
