"""Columns that only spaces keep apart."""

import re
from collections import Counter
from itertools import chain, islice

from opi1sumu._files.reading.common.asides import is_aside, uncommented
from opi1sumu._files.reading.common.decoding import Lines
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.numbers import is_number, is_number_or_date
from opi1sumu._files.reading.table.grid import SAMPLE_ROWS, Cells
from opi1sumu._files.reading.table.step1_cells.markup import Rows

# A unit, or the "date" of "due date", stays with the word before it.
_SPACE = re.compile(r"\s+(?![\s(\[]|(?:dates?|times?|name)\b)", re.IGNORECASE)


def aligned_rows(lines: Lines) -> Rows:
    """Split each line in the way that gives it the table's width, or leave it whole."""
    start = list(islice(lines, SAMPLE_ROWS))
    votes = Counter[int]()
    for _, line in start:
        # A title has few numbers, and so little say.
        say = 1 + len(list(filter(is_number, line.split())))
        votes.update({width: say for width in _splits(line) if width > 1})
    width = max(sorted(votes), key=votes.__getitem__, default=1)
    for number, line in chain(start, lines):
        yield number, _splits(line).get(width, [line.strip()])


def is_aside_line(line: str) -> bool:
    """Say whether a line is a comment or a setting; "#4 3" may be a job."""
    return is_aside([line]) and not re.match(r"#\d", line)


def joined_words(words: list[str]) -> list[str]:
    """Join the words between the numbers: "Oak", "desk", "3" gives "Oak desk", "3"."""
    runs: list[list[str]] = []
    for word in words:
        if runs and not is_number_or_date(word) and not is_number_or_date(runs[-1][0]):
            runs[-1].append(word)
        else:
            runs.append([word])
    return list(map(" ".join, runs))


def _splits(line: str) -> dict[int, Cells]:
    """Return the ways to split a line, by the number of cells."""
    text = uncommented(line).strip()
    if is_aside_line(text):
        labels = text.lstrip("# ").split()
        if labels and all(map(meaning, labels)):  # NumPy's header, "# job deadline"
            return {len(labels): [f"# {labels[0]}", *labels[1:]]}
        return {}
    if text.endswith(":"):  # "The jobs:"
        return {}
    words = [word.strip('"') for word in _SPACE.split(text)]
    at_gaps: list[str] = []
    for piece in re.split(r"\s{2,}|\t", text):
        at_gaps += piece.split() if all(map(is_number, piece.split())) else [piece]
    # Of two ways with one width, the later one wins.
    ways = [words, joined_words(words), at_gaps]
    if line[0].isspace():  # A header may leave the corner above the labels empty.
        ways = [["", *words], ["", *at_gaps], *ways]
    return {len(way): way for way in ways}
