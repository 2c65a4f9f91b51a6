"""Comments, and settings such as "m = 3", in a file of any form."""

import re

from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.numbers import HOLDS_NUMBER, is_number
from opi1sumu._files.reading.table.grid import Aside, Cells, is_lone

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


def is_aside(cells: Cells) -> bool:
    """Say whether a row is a comment or a setting, wherever it stands."""
    first = next(filter(None, cells), "")
    if isinstance(first, Aside):
        return True
    if first.startswith(_COMMENT_STARTS) and not _SHEET_ERROR.fullmatch(first):
        # "#" heads a column of job numbers, and "#7" and "# 7" are names.
        if is_lone(cells) or re.match(r"# +[^\d ]", first):
            return True
        return first != "#" and not any(map(is_number, cells))
    return bool(_MARKED.search(first) and settings(cells))


def settings(cells: Cells) -> list[re.Match[str]]:
    """Return the settings in a row, if it holds nothing else."""
    text, found = ", ".join(filter(None, cells)), list[re.Match[str]]()
    while match := _SETTING.match(text, found[-1].end() if found else 0):
        found.append(match)
    return found if found and found[-1].end() == len(text) else []


def set_aside(cells: Cells, place: str, reading: Reading) -> None:
    """Take in a row such as "n = 8, m = 3", or name a comment that holds a number."""
    text, found = " ".join(filter(None, cells)), settings(cells)
    for setting in found:
        if digits := setting["after"] or setting["before"]:
            if setting["m"] or setting["machines"]:
                reading.state_machines(int(digits), place)
            else:
                reading.stated_jobs = int(digits), place
    if not found and HOLDS_NUMBER.search(text):
        reading.mention(place, text, COMMENT_REMARK)
