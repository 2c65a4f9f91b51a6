"""The lines of a file that is no table, less its comments and settings."""

import re

from opi1sumu._files.reading.common.asides import (
    is_aside,
    set_aside,
    settings,
    uncommented,
)
from opi1sumu._files.reading.common.decoding import Lines, Text
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.reading import Reading


def content_lines(text: Text, reading: Reading | None = None) -> Lines:
    """Yield the stripped lines that may hold deadlines, less a heading "Deadlines".

    With `reading`, settings are taken in, and comments that hold a number are noted.
    """
    started = False
    for number, line in enumerate(map(str.strip, text.lines()), 1):
        if not line:
            continue
        if line[0].isdigit() and line[-1].isdigit() and "#" not in line:  # For speed
            started = True
            yield number, line
            continue
        content = uncommented(line)
        asides = [line.removeprefix(content).strip()]
        bare_setting = re.fullmatch(r"[\w ]+", content) and settings([content])  # "m 3"
        if bare_setting or is_aside([content]):
            asides.insert(0, content)
        elif started or meaning(content) != "deadline":
            started = True
            yield number, content
        if reading:
            for aside in filter(None, asides):
                set_aside([aside], f"line {number}", reading)
