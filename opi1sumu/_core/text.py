"""Counts and names as messages, tables and pictures show them."""

import re

NAME_LENGTH = 32
GAP = "..."
_NARROW = re.compile(r"[ -\u02ff\u0370-\u0482]*")  # Latin, Greek and Cyrillic


def counted(count: int, noun: str) -> str:
    """Return "1 job" or "1,200 jobs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(name: str, length: int = NAME_LENGTH) -> str:
    """Shorten a name to one line that cannot steer a terminal."""
    if len(name) > length:
        # Names in a series tend to differ at the end.
        tail = length // 4
        name = name[: length - len(GAP) - tail] + GAP + name[-tail:]
    return one_line(name)


def one_line(name: str) -> str:
    """Put a space for each character that is not printable."""
    if name.isprintable():
        return name
    return "".join(char if char.isprintable() else " " for char in name)


def width(text: str) -> int:
    """Return how many columns of a terminal a printable text fills."""
    if text.isascii() or _NARROW.fullmatch(text):
        return len(text)
    from wcwidth import wcswidth  # slow to load, so only for the names that need it

    return int(wcswidth(text))
