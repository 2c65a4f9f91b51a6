"""The rows among the jobs that are none: comments, settings, remarks and sums."""

import re
from contextlib import suppress
from typing import Literal

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import (
    COMMENT_REMARK,
    SETTING_REMARK,
    is_aside,
    refuse_data,
    set_aside,
    settings,
)
from opi1sumu._files.reading.common.labels import label_key, meaning
from opi1sumu._files.reading.common.numbers import is_number, is_number_or_date
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.table.grid import Cells, cell_at, filled, is_lone
from opi1sumu._files.reading.table.step3_layout.finding import Layout

_SUMS = "total|totals|subtotal|grand total|sum|σ|итог|итого|общий итог|всего|сумма"
_MEANS = "average|mean|avg|среднее|средний|в среднем"
_OTHERS = "median|count|max|maximum|min|minimum|медиана|максимум|минимум"
_SUMMARY = re.compile(rf"(?:(?P<sum>{_SUMS})|(?P<mean>{_MEANS})|{_OTHERS})\b")
_WORDS = f"{_SUMS}|{_MEANS}|{_OTHERS}|machines?|jobs|number of|станки|число|количество"
_INITIALS = "".join(word[0] for word in _WORDS.split("|"))
DOUBTFUL = re.compile(rf"\0(?=[\0#%/'{_INITIALS}])(?:[\0%/']|#(?!\d)|m\0|({_WORDS})\b)")
"""Finds, among labels in lower case between NULs, one whose row needs a look."""


class Tally:
    """The jobs so far, as far as they tell what the next row is.

    Attributes:
        total: The sum of their deadlines.
        total_at_summary: What it was at the last row that summed up.
        after_gap: Whether an empty row has come since the last job.
    """

    count: int = 0
    total: int = 0
    total_at_summary: int = 0
    after_gap: bool = False


class OtherRows:
    """Tells such rows from jobs, and accounts for them in the notes."""

    def __init__(self, layout: Layout, tally: Tally, reading: Reading) -> None:
        self.layout, self.grid = layout, layout.view.grid
        self.tally, self.reading, self.notes = tally, reading, reading.notes

    def take(self, index: int, cells: list[str], following: list[Cells]) -> bool:
        """Set the row aside and return True, or note a doubt about it as a job."""
        layout, place = self.layout, self.grid.row.place(index)
        cell, first = cell_at(cells, layout.deadlines), next(filter(None, cells))
        name = "" if layout.names is None else cell_at(cells, layout.names)
        label = name or first
        if self._take_aside(cells, label, place):
            return True
        is_formula = (index, layout.deadlines) in self.grid.row.totals
        summary = "yes" if is_formula else is_summary(label, cell, self.tally)
        if summary == "yes":
            self.tally.total_at_summary = self.tally.total
            self.notes.mention(place, label, "sums up the others, and is left out")
            return True
        if not is_number(cell):
            self._refuse_second_table(following, place)
            if self._is_remark(cells, name):
                text = " ".join(filter(None, cells))
                refuse_data(text, place)
                self.notes.mention(place, text, COMMENT_REMARK)
                return True
        # Among jobs named by letters, one may well be "m".
        telling = len(label) > 1 or (label == "m" and not self.tally.count)
        if telling and settings([label, cell]):
            remark = "is read as a job; a setting is written like 'm = 3'"
            self.notes.mention(place, label, remark)
        elif summary == "in name only" or re.match(r"#(?!\d)", first):
            self.notes.mention(place, label, "is read as a job; remove it if need be")
        return False

    def _take_aside(self, cells: list[str], label: str, place: str) -> bool:
        """Take in a comment or a setting, if the row is one."""
        cell, first = cell_at(cells, self.layout.deadlines), next(filter(None, cells))
        among_jobs = self.tally.count > 0
        # A job can be commented out only in text, and only at its name.
        stays = is_number(cell) and (self.grid.traits.from_workbook or label != first)
        if not self.grid.source and not stays and is_aside(cells):
            like_job = bool(re.match("[mn]:", first))  # "m: 3" after "l: 2"
        elif settings(cells) and (not cell or (among_jobs and self.tally.after_gap)):
            like_job = bool(cell)  # Only the gap sets "Machines,2" apart.
        else:
            return False
        set_aside(cells, place, self.reading)
        if among_jobs and like_job:
            self.notes.mention(place, first, SETTING_REMARK)
        return True

    def _is_remark(self, cells: list[str], name: str) -> bool:
        """Say whether this is ",days" under the header, or a phrase after a gap."""
        if not self.tally.count:
            nameless = self.layout.names is not None and not name
            return nameless and not any(map(is_number_or_date, cells))
        # In free text, "Oak desk soon" may be a job that could not be split.
        if self.grid.traits.free_text or len(self.layout.top) == 1:
            return False
        is_phrase = is_lone(cells) and len("".join(cells).split()) > 2
        return is_phrase and self.tally.after_gap

    def _refuse_second_table(self, rows: list[Cells], place: str) -> None:
        for _, cells in filled(rows):
            label = cell_at(cells, self.layout.deadlines)
            if self.tally.count and meaning(label) in ("deadline", "longer"):
                raise InputError(
                    f"{place}: a second table starts here; keep one table in a file, "
                    "or remove what stands between the two"
                )
            if not is_lone(cells) or any(map(is_number, cells)):
                return


def is_summary(
    label: str, cell: str, tally: Tally
) -> Literal["yes", "no", "in name only"]:
    """Say whether a row with this label and this deadline sums up the jobs so far."""
    word = _SUMMARY.match(label.lower())
    if not word:
        return "no"
    adds_up = _adds_up(word, cell, tally)
    rest = re.sub(r"^ (of|for|all|по|за)\b.*", "", label[word.end() :])
    if label_key(rest) and not meaning(rest.strip()):
        # "Total recall" and "Max Weber" may be names.
        return "in name only" if word["sum"] or adds_up else "no"
    return "yes" if adds_up or not cell else "in name only"


def _adds_up(word: re.Match[str], cell: str, tally: Tally) -> bool:
    if tally.count < 2:
        return False
    with suppress(ValueError, OverflowError):
        value = float("".join(cell.split()).replace(",", "."))
        if word["mean"]:
            return abs(value - tally.total / tally.count) <= 0.5
        if word["sum"]:
            return value in (tally.total, tally.total - tally.total_at_summary)
    return False
