"""Lines that label each number: "Desk: d = 3, w = 2", or "d_1 = 3" and "w_1 = 2"."""

import re
from operator import itemgetter

from opi1sumu._files.reading.common.asides import is_aside, uncommented
from opi1sumu._files.reading.common.decoding import Lines
from opi1sumu._files.reading.common.labels import OTHER_NUMBERS, meaning
from opi1sumu._files.reading.table.grid import Cells
from opi1sumu._files.reading.table.step1_cells.aligned import is_aside_line
from opi1sumu._files.reading.table.step1_cells.labelled import AFTER_LABEL, BULLET
from opi1sumu._files.reading.table.step1_cells.markup import Rows, without_markup

_FIELD = re.compile(
    r"\b(?P<label>[^\W\d_]+(?: date| time)?)"
    r"(?:[_(\[]?(?P<index>\d+)[)\]]?\s*=|(?:_[ij]+)?\s*[=: ])"
    r"\s*(?P<value>-?\d+(?:[.,]\d+)?)\b(?!:)"
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_Record = dict[str, str]


def record_rows(lines: Lines) -> Rows:
    """Yield a header and a row for each job, or nothing if these are no records."""
    jobs: dict[str | int, tuple[int, _Record]] = {}
    for_all: _Record = {}
    others: list[tuple[int, Cells]] = []
    for number, line in lines:
        name, fields = _fields(line)
        if not fields:
            if jobs and AFTER_LABEL.search(line) and not is_aside_line(line.strip()):
                return  # Such as "E1 = 2" after "D1 = 3": these are names.
            others.append((number, [line.strip()]))
        is_job = name or any(_is_own_deadline(field) for field in fields)
        for field in fields:
            label, index = field["label"], field["index"]
            if is_aside([field[0]]):  # "m = 2"
                others.append((number, [field[0]]))
                continue
            if not is_job and not index and meaning(label) in OTHER_NUMBERS:  # "p = 1"
                record = for_all
            else:
                _, record = jobs.setdefault(
                    index or number, (number, _new(name, index))
                )
            if label in record:
                return
            record[label] = field["value"]
    records = [(number, for_all | job) for number, job in jobs.values()]
    titles = [cells for _, cells in others if not is_aside(cells)]
    if len(records) > max(1, len(titles)):
        yield from _table(records, others)


def _is_own_deadline(field: re.Match[str]) -> bool:
    """Say whether this is "d = 3", which makes its line a job, and not "d_2 = 3"."""
    return meaning(field["label"]) == "deadline" and not field["index"]


def _new(name: str, index: str | None) -> _Record:
    if name:
        return {"job": name}
    return {"i": index} if index else {}


def _table(records: list[tuple[int, _Record]], others: list[tuple[int, Cells]]) -> Rows:
    if all("deadline" in map(meaning, job) for _, job in records):
        labels = list(dict.fromkeys(label for _, job in records for label in job))
        rows = [(n, [job.get(label, "") for label in labels]) for n, job in records]
        yield from sorted([(rows[0][0], labels), *rows, *others], key=itemgetter(0))


def _fields(line: str) -> tuple[str, list[re.Match[str]]]:
    """Return a record's name and its labelled numbers, if the line is no more."""
    text = without_markup(uncommented(line)).translate(_SUBSCRIPTS)
    if bullet := BULLET.match(text):
        text = text[bullet.end() :]
    fields = [field for field in _FIELD.finditer(text) if meaning(field["label"])]
    if not fields or is_aside_line(text):
        return "", []
    name = text[: fields[0].start()]
    rest = _FIELD.sub(lambda f: "" if meaning(f["label"]) else f[0], text[len(name) :])
    if "=" in name or rest.strip(" ,;.()"):
        return "", []
    return name.strip(" ,;:(-–—"), fields
