"""Comments and settings such as "m = 3", and the data that is never set aside."""

import re
import unicodedata
from collections.abc import Sequence

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Lines, Text
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.numbers import HOLDS_NUMBER, is_number
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import quoted

_MACHINES = (
    r"(?:number of )?machines?|(?:число |количество )?(?:станк(?:и|а|ов)|машины?)"
)
_JOBS = r"(?:number of )?jobs|(?:число |количество )?работы?"
# Outside the table any of these is a setting: "m = 3", "Machines;3", "8 jobs".
_SETTING = re.compile(
    rf"[\s,;.$]*(?:(?:(?P<m>m|{_MACHINES}(?: m)?)|(?P<n>n|{_JOBS}(?: n)?))\b[\s,$]*"
    r"[=:]?[\s,]*(?P<after>-?\d{1,18})(?:[.,]0+)?\b"
    rf"(?: (?:{_MACHINES}|{_JOBS})\b)?"
    rf"|(?P<before>\d{{1,18}}) (?:(?P<machines>{_MACHINES})|{_JOBS})\b"
    r"|p_?\{?ij\}? ?= ?1\b)[\s,;.$]*(?:#.*)?",
    re.IGNORECASE,
)
COMMENT_REMARK = "is skipped as a comment"
SETTING_REMARK = "is read as a setting, and not as a job"
_MARKED = re.compile(r"=|(?<![MN]):|\d \w")
_COMMENT_STARTS = ("#", "%", "//", "```")
_SHEET_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-Я/0]+[!?])")
# The start of a statement that gives a label a number: "d_2 = 3", "d = (2, 3)".
_ASSIGNMENT = (
    r"(?:^|(?<=[,;:=]))[\s$]*(?P<label>[^\W\d_]+(?: dates?)?)"
    r"(?:_?[{(\[]?(?:\d+|[ij])[})\]]?)?\s*(?::?=|<-)[\s\\(\[{]*-?\d"
)


class Aside(str):
    """A line that its notation shows to be no part of the table, such as a caption."""


def is_aside(cells: Sequence[str]) -> bool:
    """Say whether a row is a comment or a setting, wherever it stands."""
    first = next(filter(None, cells), "")
    if isinstance(first, Aside):
        return True
    if first.startswith(_COMMENT_STARTS) and not _SHEET_ERROR.fullmatch(first):
        is_alone = len(list(filter(None, cells))) == 1
        if is_alone or re.match(r"# +[^\d ]", first):  # "# Desk,3"
            return True
        # "#" heads a column of job numbers, and "#7,3" and "# 7,3" are jobs.
        return first != "#" and not any(map(is_number, cells))
    return bool(_MARKED.search(first) and settings(cells))


def settings(cells: Sequence[str]) -> list[re.Match[str]]:
    """Return the settings in a row, if it holds nothing else."""
    text = ", ".join(filter(None, cells))
    found, end = [], 0
    while match := _SETTING.match(text, end):
        found.append(match)
        end = match.end()
    return found if end == len(text) else []


def set_aside(cells: Sequence[str], place: str, reading: Reading) -> None:
    """Take in a row such as "n = 8, m = 3", or name a comment that holds a number."""
    text, found = " ".join(filter(None, cells)), settings(cells)
    for setting in found:
        if digits := setting["after"] or setting["before"]:
            if setting["m"] or setting["machines"]:
                reading.state_machines(int(digits), place)
            else:
                reading.state_jobs(int(digits), place)
    if not found and HOLDS_NUMBER.search(text):
        if not text.startswith(_COMMENT_STARTS):
            refuse_data(text, place)
        reading.notes.mention(place, text, COMMENT_REMARK)


def content_lines(text: Text, reading: Reading | None = None) -> Lines:
    """Yield the stripped lines that may hold deadlines, in a file that is no table.

    A heading "Deadlines" is left out. With `reading`, settings are taken in, and
    comments that hold a number are noted.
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


def uncommented(line: str) -> str:
    """Drop a comment from the end of a line."""
    return line.partition(" # ")[0].rstrip()


def refuse_data(text: str, place: str) -> None:
    """Refuse to skip a line of numbers, or one that sets deadlines."""
    if numbers_in(text) or sets_deadlines(text):
        raise InputError(
            f"{place}: {quoted(text)} does not fit the table; keep all the deadlines "
            "in one row or column, or start the line with # if it holds none"
        )


def numbers_in(line: str) -> list[str]:
    """Return the numbers of a line such as "3, 4", or none if it holds a word."""
    words = re.findall(r"[^\s,;()\[\]{}]+", uncommented(line))
    return words if all(map(is_number, words)) else []


def sets_deadlines(line: str) -> bool:
    """Say whether a line is such as "d1 = d2 = 3", "d 6" or "Deadlines: 6, 7"."""
    line = unicodedata.normalize("NFKC", line)
    if any(meaning(m["label"]) == "deadline" for m in re.finditer(_ASSIGNMENT, line)):
        return True
    label = re.split(r"[\s,;]+(?=[(\[{]?-?\d)", line, maxsplit=1)[0]
    numbers = numbers_in(line.removeprefix(label))
    if not numbers or meaning(label) != "deadline" or label == "D":
        return False
    if len(numbers) > 1:
        return True
    # "Deadlines 2026" and "Due: 15.03" are titles.
    return numbers[0].isdecimal() and (len(label) <= 3 or label.endswith(":"))
