"""Read instances in JSON."""

import re
from collections.abc import Callable
from decimal import Decimal
from itertools import chain
from typing import Any

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._errors import InputError
from opi1sumu._files.reading.accounting import note_unused
from opi1sumu._files.reading.common.json_text import check_version, parse_json, typed
from opi1sumu._files.reading.common.reading import BLOCK, Reading, quoted
from opi1sumu._files.reading.labels import meaning, same_label
from opi1sumu._files.reading.numbers import (
    HOLDS_NUMBER,
    checked_weight,
    parse_deadline,
    parse_weight,
    plain_deadlines,
    rounded_down,
)

_SHAPE = 'write {"machines": 2, "deadlines": [2, 2, 3]}'
# What a schedule of ours adds to its instance.
_ANSWER = {"late_count", "certificate", "objective", "value", "bound"}
_ANSWER |= {"on_time", "slots"}


def instance_from_json(text: str, reading: Reading) -> Instance:
    """Read `deadlines` with optional `names`, or `jobs`, or a bare list of either."""
    document = parse_json(text)
    if isinstance(document, list):
        document = {"jobs": document}
    if not isinstance(document, dict):
        raise InputError(f"{quoted(document)} is not an instance; {_SHAPE}")
    check_version(document)
    silent = _ANSWER if document.pop("format_version", None) else set()
    # What is read is taken out, so that the unused keys remain.
    _take_machines(document, reading)

    def holds_jobs(key: str) -> bool:
        fitting = key.casefold() == "jobs" or meaning(key) == "deadline"
        return fitting and isinstance(document[key], list)

    def is_weight(key: str) -> bool:
        choice = reading.weight_column
        return meaning(key) == "weight" if choice is None else same_label(key, choice)

    key = _key(document, holds_jobs)
    if key is None:
        raise InputError(f'there is no list "deadlines" or "jobs"; {_SHAPE}')
    jobs = document.pop(key)
    reading.check_jobs(len(jobs), key)
    if type(document.get("n")) is int:
        reading.stated_jobs = document.pop("n"), "n"
    columns, weights = _Columns(jobs, key), None
    deadlines = _deadlines(columns.take("deadline"), key, reading)
    names = columns.take("name") if columns.keys else []
    if document.get("names") is not None:
        names = _take_list(document, "names", len(jobs))
    if reading.weighted:
        found = _key(document, is_weight)
        if found:
            weights = _weights(_take_list(document, found, len(jobs)), found, reading)
        elif columns.keys or not jobs:
            weights = _weights(columns.take(None, is_weight), key, reading)
    unused = [k for k, v in document.items() if _has_number(v)] + columns.unused(silent)
    shown = [(k, quoted(k)) for k in dict.fromkeys(unused) if k not in silent]
    note_unused(shown, "key", reading)
    if set(map(type, names)) - {str}:
        given = any(name is not None for name in names)
        numbered = enumerate(names if given else [], 1)
        names = [str(j if name is None else name) for j, name in numbered]
    return reading.finish(deadlines, names or None, weights)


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
    ) -> list[Any]:
        """Return each job's value at the usual key, or else at one that matches."""
        if not self.keys:
            return self.jobs
        fitting = set(filter(matches or (lambda k: meaning(k) == usual), self.keys))
        if len(fitting) > 1 and not all(usual in job for job in self.jobs):
            keys = [
                usual
                if usual in job
                else _key(job, fitting.__contains__, f"{self.place}[{j}]: ")
                for j, job in enumerate(self.jobs)
            ]
            self.used.update(keys)
            return [job.get(key) for job, key in zip(self.jobs, keys, strict=True)]
        key = fitting.pop() if len(fitting) == 1 else usual
        self.used.add(key)
        return [job.get(key) for job in self.jobs]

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
        else parse_weight(_text(value), f"{key}[{j}]", reading)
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
        if one_each and (plain := plain_deadlines(cells, reading)) is not None:
            found += plain.tolist()
        else:
            numbered = enumerate(block, start)
            found += [_deadline(value, f"{key}[{j}]", reading) for j, value in numbered]
    return deadline_array(found)


def _deadline(value: object, place: str, reading: Reading) -> int:
    if type(value) is int:
        return value
    if isinstance(value, Decimal):
        return rounded_down(value, str(value), place, reading)
    return parse_deadline(_text(value), place, reading)


def _text(value: object) -> str:
    return "" if value is None else str(value).strip()
