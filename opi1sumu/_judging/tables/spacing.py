"""Text typed by hand as a grid of words, where a blank may stand for a cell."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Self, cast

from opi1sumu._core.text import width
from opi1sumu._files.reading.common.asides import is_aside, uncommented
from opi1sumu._files.reading.common.decoding import numbered_lines
from opi1sumu._files.reading.table.grid import Axis, Cells, Grid, Traits
from opi1sumu._judging.tables.grids import starts_as_ours
from opi1sumu._judging.tables.vocabulary import numbered_nouns

_RULE = re.compile(r"---|[+=─-╿]")
_LABEL = re.compile(r"\s*([^:\s][^:]{0,80}?) *(?::| =(?= ))")
_TAB_WIDTH = 8
_TRAITS = Traits(free_text=True, split_at_spaces=True)


class Word(str):
    """A cell that knows which columns of the screen it fills."""

    start: int
    stop: int

    def __new__(cls, text: str, start: int) -> Self:
        """Place the text at a column, counted from 0."""
        word = super().__new__(cls, text)
        word.start, word.stop = start, start + max(1, width(text))
        return word


def with_word_grids(grid: Grid, text: str) -> list[Grid]:
    """Return a file's usual grid and its grids of words, the likeliest first."""
    if grid.traits.from_workbook or starts_as_ours(grid):
        return [grid]
    words = [_word_grid(text, phrases=False), _word_grid(text, phrases=True)]
    # Only words know of blanks under a column, and only the usual grid of empty tabs.
    return [grid, *words] if "\t" in text else [*words, grid]


def _word_grid(text: str, *, phrases: bool) -> Grid:
    """Split each line into words, or into `phrases`, which only wider gaps end.

    A colon, or an equals sign between spaces, ends a row's label.
    """
    lines = text.split("\n")
    numbers = [
        number
        for number, line in numbered_lines(text)
        if any(map(str.isalnum, line)) or not _RULE.search(line)
    ]
    word = _word_pattern(text, phrases)

    def rows() -> Iterator[Cells]:
        for number in numbers:
            yield _words(lines[number - 1].expandtabs(_TAB_WIDTH), word)

    return Grid(rows, _TRAITS, Axis("line", numbers.__getitem__))


def _word_pattern(text: str, phrases: bool) -> re.Pattern[str]:
    if phrases:
        return re.compile(r"\S+(?: \S+)*")
    # "Machine 1" is one label beside "Machine 2", but "slot 1 2 3" starts with a word.
    found = numbered_nouns(text)
    series = [rf"{noun} \d+\b" for noun in set(found) if found.count(noun) > 1]
    return re.compile("|".join([*series, r"on time\b", r"\S+"]), re.IGNORECASE)


def _words(line: str, word: re.Pattern[str]) -> list[Word]:
    if is_aside([line.strip()]):
        return [Word(line.strip(), 0)]
    line = uncommented(line)
    words, done, column = [], 0, 0
    if label := _LABEL.match(line):
        words.append(Word(label[1], label.start(1)))
        done, column = label.end(), width(label[0])
        words[0].stop = column  # with its colon
    for match in word.finditer(line, done):
        words.append(Word(match[0], column + match.start() - done))
        done, column = match.end(), words[-1].stop
    return words


def lined_up(rows: Sequence[Cells]) -> list[Cells] | None:
    """Return rows of words with an empty cell under each column that they skip.

    The result is None if the rows are no words, or do not stand in columns.
    """
    if not all(isinstance(cell, Word) for row in rows for cell in row):
        return None
    placed = cast(Sequence[Sequence[Word]], rows)
    # Words that are all equally far apart leave no blanks, however they line up.
    gaps = {right.start - left.stop for row in placed for left, right in pairwise(row)}
    if len(gaps) == len({row[0].start for row in placed if row}) == 1:
        return None
    starts, stop = list[int](), -1
    for word in sorted((word for row in placed for word in row), key=lambda w: w.start):
        if word.start > stop:
            starts.append(word.start)
        stop = max(stop, word.stop)
    table: list[Cells] = []
    for row in placed:
        by_column = {bisect_right(starts, word.start) - 1: word for word in row}
        if len(by_column) < len(row):
            return None
        table.append([by_column.get(column, "") for column in range(len(starts))])
    return table


def under(header: Cells, row: Cells) -> Cells:
    """Put a row's words under the header's, and drop an index on their left."""
    if len(row) == len(header) or not (table := lined_up([header, row])):
        return row
    head, cells = table
    first = head.index(header[0])
    return cells[first:] if all(head[first : first + len(header)]) else row
