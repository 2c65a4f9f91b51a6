"""A file that is one list in brackets, such as d = (2, 2, 3)."""

import re
from typing import NamedTuple

import numpy as np

from opi1sumu._core.arguments import deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._files.reading.common.asides import content_lines
from opi1sumu._files.reading.common.decoding import Lines, Text
from opi1sumu._files.reading.common.labels import OTHER_NUMBERS, meaning
from opi1sumu._files.reading.common.lists import BRACKETED, ONLY_NUMBERS, list_items
from opi1sumu._files.reading.common.reading import BLOCK, Reading

_LABEL = re.compile(r"\$?(?:(\w+) ?(?::=|<-|[=:]) ?)?(?=(\w+\.)?(array\(|c)?\\?[(\[{])")


class LoneList(NamedTuple):
    """The parts of such a file. The label may be empty."""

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
    """Read each item as a deadline."""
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
