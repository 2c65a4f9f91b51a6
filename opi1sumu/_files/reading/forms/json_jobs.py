"""An instance in JSON."""

import re
from collections.abc import Callable
from decimal import Decimal
from itertools import chain
from typing import Any

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.json_text import check_version, parse_json, typed
from opi1sumu._files.reading.common.labels import is_plain_label, meaning, same_label
from opi1sumu._files.reading.common.notes import unused_lines
from opi1sumu._files.reading.common.numbers import (
    HOLDS_NUMBER,
    checked_weight,
    counts_up,
)
from opi1sumu._files.reading.common.reading import BLOCK, Reading
from opi1sumu._files.reading.common.wording import quoted

_SHAPE = (
    'write {"machines": 2, "deadlines": [2, 2, 3]}, or in pandas use '
    'to_json(orient="records")'
)
# What a schedule of ours adds to its instance.
_ANSWER = {"late_count", "certificate", "objective", "value", "bound"}
_ANSWER |= {"on_time", "slots"}


def read_json(text: Text, reading: Reading) -> Instance:
    """Read the jobs. What is read leaves the document, so the unused keys remain."""
    document = parse_json(text.whole())
    if isinstance(document, list):
        document = {"jobs": document}
    if not isinstance(document, dict):
        raise InputError(f"{quoted(document)} is not an instance; {_SHAPE}")
    check_version(document)
    silent = _ANSWER if document.pop("format_version", None) else set()
    key, jobs = _take_jobs(document)
    _take_machines(document, reading)
    reading.check_jobs(len(jobs), key)
    if type(document.get("n")) is int:
        reading.state_jobs(document.pop("n"), "n")
    columns = _Columns(jobs, key)
    deadline_key, values = columns.take("deadline")
    deadlines = _deadlines(values, key, reading)
    names = _take_names(document, columns)
    weight_key, weights = _take_weights(document, columns, reading)
    unused = [k for k, v in document.items() if _has_number(v)] + columns.unused(silent)
    if lines := [(k, quoted(k)) for k in dict.fromkeys(unused) if k not in silent]:
        weights_from = None if weights is None else quoted(weight_key)
        reading.notes.add(
            unused_lines(
                lines, "key", quoted(deadline_key), weights_from, reading.options
            )
        )
    return reading.finish(deadlines, names, weights)


def _take_jobs(document: dict[str, Any]) -> tuple[str, list[Any]]:
    """Return a list of deadlines or of objects, and its key for messages."""

    def lists_jobs(key: str) -> bool:
        fitting = key.casefold() == "jobs" or meaning(key) == "deadline"
        return fitting and isinstance(document[key], list)

    def maps_jobs(key: str) -> bool:
        return meaning(key) == "deadline" and isinstance(document[key], dict)

    if key := _key(document, lists_jobs):  # {"deadlines": [3, 4]}
        return key, document.pop(key)
    if key := _key(document, maps_jobs):  # {"deadline": {"0": 3, "1": 4}}
        index = document[key].keys()
        columns = {k: v for k, v in document.items() if isinstance(v, dict)}
        if all(column.keys() <= index for column in columns.values()):
            for label in columns:
                del document[label]
            return key, _rows(columns, list(index))
    by_name = {k: v for k, v in document.items() if k.casefold() != "machines"}
    if by_name and all(map(_is_named_deadline, by_name.items())):  # {"Desk": 3}
        for name in by_name:
            del document[name]
        return "jobs", _rows({"deadline": by_name}, list(by_name))
    raise InputError(f'there is no list "deadlines" or "jobs"; {_SHAPE}')


def _is_named_deadline(item: tuple[str, object]) -> bool:
    key, value = item
    is_label = key in ("m", "n") or is_plain_label(key)
    return not is_label and isinstance(value, int | float | Decimal)


def _rows(columns: dict[str, dict[str, Any]], index: list[str]) -> list[dict[str, Any]]:
    """Turn the columns of a data frame into jobs. An index may be their names."""
    if "name" not in map(meaning, columns) and not counts_up(index):
        columns = columns | {"name": {row: row for row in index}}
    return [{key: column.get(row) for key, column in columns.items()} for row in index]


class _Columns:
    """A list of jobs, read key by key. A job that is no object is its deadline."""

    def __init__(self, jobs: list[Any], place: str) -> None:
        kinds = set(map(type, jobs))
        if dict in kinds and len(kinds) > 1:
            jobs = [job if type(job) is dict else {"deadline": job} for job in jobs]
        self.jobs, self.place, self.used = jobs, place, set[str | None]()
        self.keys = (
            list(dict.fromkeys(chain.from_iterable(jobs))) if dict in kinds else []
        )

    def take(
        self, usual: str | None, matches: Callable[[str], bool] | None = None
    ) -> tuple[str | None, list[Any]]:
        """Return the usual key, or else one that matches, and each job's value."""
        if not self.keys:
            return self.place, self.jobs
        fitting = set(filter(matches or (lambda k: meaning(k) == usual), self.keys))
        if len(fitting) > 1 and not all(usual in job for job in self.jobs):
            # [{"d": 3}, {"due": 4}]
            keys = [
                usual
                if usual in job
                else _key(job, fitting.__contains__, f"{self.place}[{j}]: ")
                for j, job in enumerate(self.jobs)
            ]
            self.used.update(keys)
            values = [job.get(key) for job, key in zip(self.jobs, keys, strict=True)]
            return keys[0], values
        key = fitting.pop() if len(fitting) == 1 else usual
        self.used.add(key)
        return key, [job.get(key) for job in self.jobs]

    def unused(self, silent: set[str]) -> list[str]:
        """Return the other keys at which some job has a number."""
        others = [
            key for key in self.keys if key not in self.used and key not in silent
        ]
        pending = set(others)
        for job in self.jobs:
            if not pending:
                break
            for key in job:
                if key in pending and _has_number(job[key]):
                    pending.remove(key)
        return [key for key in others if key not in pending]


def _take_machines(document: dict[str, Any], reading: Reading) -> None:
    key = _key(document, lambda key: key.casefold() == "machines")
    if key is None and type(document.get("m")) is int and document["m"] > 0:
        key = "m"
    if key is not None:
        machines = document.pop(key)
        if not re.fullmatch(r"-?\d{1,18}(\.0*)?", str(machines)):
            raise InputError(f"{key}: {quoted(machines)} is not a whole number")
        reading.state_machines(int(Decimal(machines)), key)


def _take_names(document: dict[str, Any], columns: _Columns) -> list[str] | None:
    names = columns.take("name")[1] if columns.keys else []
    if document.get("names") is not None:
        names = _take_list(document, "names", len(columns.jobs))
    if all(name is None for name in names):
        return None
    if set(map(type, names)) == {str}:
        return names
    return [str(j if name is None else name) for j, name in enumerate(names, 1)]


def _take_weights(
    document: dict[str, Any], columns: _Columns, reading: Reading
) -> tuple[str | None, list[Decimal] | None]:
    """Return the key of the weights and their values, if they are wanted and there."""

    def is_weight(key: str) -> bool:
        choice = reading.options.weight_column
        return meaning(key) == "weight" if choice is None else same_label(key, choice)

    if not reading.options.wants_weights:
        return None, None
    if key := _key(document, is_weight):
        return key, _weights(_take_list(document, key, len(columns.jobs)), key, reading)
    if columns.keys or not columns.jobs:
        key, values = columns.take(None, is_weight)
        return key, _weights(values, columns.place, reading)
    return None, None


def _take_list(document: dict[str, Any], key: str, jobs: int) -> list[Any]:
    values: list[Any] = typed(document, key, list)
    if len(values) != jobs:
        raise InputError(f"{key}: {len(values)} for {jobs} deadlines")
    del document[key]
    return values


def _has_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(HOLDS_NUMBER.search(value))
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return any(map(_has_number, items))
    return value is not None and not isinstance(value, bool)


def _key(
    mapping: dict[str, Any], matches: Callable[[str], bool], place: str = ""
) -> str | None:
    keys = list(filter(matches, mapping))
    if len(keys) > 1:
        raise InputError(
            f"{place}{quoted(keys[0])} and {quoted(keys[1])} mean the same; keep one"
        )
    return keys[0] if keys else None


def _weights(values: list[Any], key: str, reading: Reading) -> list[Decimal]:
    return [
        checked_weight(Decimal(value), f"{key}[{j}]")
        if type(value) in (int, Decimal)
        else reading.numbers.weight(_text(value), f"{key}[{j}]")
        for j, value in enumerate(values)
    ]


def _deadlines(values: list[Any], key: str, reading: Reading) -> Deadlines:
    if set(map(type, values)) <= {int}:
        return deadline_array(values)
    found: list[int] = []
    for start in range(0, len(values), BLOCK):
        block = values[start : start + BLOCK]
        cells = "\0".join(map(str, block)) + "\0"
        one_each = cells.count("\0") == len(block)
        if one_each and (plain := reading.numbers.plain_deadlines(cells)) is not None:
            found += plain.tolist()
        else:
            numbered = enumerate(block, start)
            found += [_deadline(value, f"{key}[{j}]", reading) for j, value in numbered]
    return deadline_array(found)


def _deadline(value: object, place: str, reading: Reading) -> int:
    if type(value) is int:
        return value
    if isinstance(value, Decimal):
        return reading.numbers.rounded_down(value, str(value), place)
    if isinstance(value, list):
        raise InputError(f"{place}: a list stands where a job should; {_SHAPE}")
    return reading.numbers.deadline(_text(value), place)


def _text(value: object) -> str:
    return "" if value is None else str(value).strip()
