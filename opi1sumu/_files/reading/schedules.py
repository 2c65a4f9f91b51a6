"""Read a stored schedule."""

import sys
from decimal import Decimal
from itertools import chain
from operator import itemgetter
from os import PathLike
from typing import Any, cast

import numpy as np

from opi1sumu._core.arguments import check_path, deadline_array, weight_array
from opi1sumu._core.limits import check_size
from opi1sumu._core.objective_names import OBJECTIVES
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.reading.common.decoding import decoded
from opi1sumu._files.reading.common.json_text import check_version, parse_json, typed
from opi1sumu._files.reading.common.source import load_bytes
from opi1sumu._files.reading.common.wording import located, quoted
from opi1sumu.chapter2.certificate import Certificate

_JOB_FIELDS = {"name": str, "deadline": int, "on_time": bool, "slots": list}


def read_schedule(path: str | PathLike[str]) -> Schedule:
    """Read a schedule in the JSON format. Its claims are checked only by `verify`."""
    check_path(path)
    data = load_bytes(path)
    with located(path):
        return schedule_from_json(decoded(data))


def schedule_from_json(text: str) -> Schedule:
    """Read a schedule with all its claims, true or not."""
    document = parse_json(text)
    if not isinstance(document, dict) or "jobs" not in document:
        raise InputError(
            "this is not a schedule; 'opi1sumu solve --format json' writes one"
        )
    check_version(document)
    m, jobs = typed(document, "machines", int), typed(document, "jobs", list)
    if m < 1:
        raise InputError(f"machines: {m}; there must be at least 1")
    check_size(len(jobs), m)
    try:
        names, deadlines, on_time, slots = _columns(jobs, m)
    except (LookupError, TypeError, OverflowError):
        for index, job in enumerate(jobs):
            _check_job(job, m, f"jobs[{index}].")
        raise
    certificate = document.get("certificate")
    if certificate is not None:
        fields = ("jobs", "slot", "forced", "capacity")
        numbers = [typed(certificate, key, int, "certificate.") for key in fields]
        certificate = Certificate(*numbers)
    return Schedule(
        machines=m,
        deadlines=deadline_array(deadlines),
        names=names,
        slots=slots,
        on_time=np.array(on_time, np.bool_),
        late_count=typed(document, "late_count", int),
        certificate=certificate,
        **(_version_2(document) if document.get("format_version") == 2 else {}),
    )


def _columns(jobs: list[Any], m: int) -> list[Any]:
    """Take all jobs apart at once. If that fails, `_check_job` can say why."""
    columns: list[Any] = []
    for key, kind in _JOB_FIELDS.items():
        columns.append(tuple(map(itemgetter(key), jobs)))
        if set(map(type, columns[-1])) - {kind}:
            raise TypeError(key)
    rows = columns.pop()
    if set(map(len, rows)) - {m} or set(map(type, chain.from_iterable(rows))) - {int}:
        raise TypeError("slots")
    slots = np.fromiter(chain.from_iterable(rows), np.int64, len(rows) * m)
    return [*columns, slots.reshape(-1, m)]


def _check_job(job: Any, m: int, place: str) -> None:
    name, *_, row = (typed(job, key, kind, place) for key, kind in _JOB_FIELDS.items())
    if len(row) != m:
        raise CheckError(
            f"job {quoted(name)} has {len(row)} slots for {m} machines"
        ) from None
    if set(map(type, row)) != {int} or not -(2**63) <= min(row) <= max(row) < 2**63:
        raise InputError(
            f"{place}slots: {quoted(', '.join(map(str, row)))} must be whole "
            "numbers below 2^63"
        ) from None


def _version_2(document: dict[str, Any]) -> dict[str, Any]:
    """Read the fields that the objectives other than the late count need."""
    objective = typed(document, "objective", str)
    if objective not in OBJECTIVES:
        raise InputError(
            f"objective: {quoted(objective)} must be one of {', '.join(OBJECTIVES)}"
        )
    fields = {"objective": objective}
    if not record_of(objective).has_weights:
        return fields | {key: typed(document, key, int) for key in ("value", "bound")}
    weights = [
        _amount(job, "weight", f"jobs[{index}].")
        for index, job in enumerate(document["jobs"])
    ]
    claims = {key: _amount(document, key) for key in ("value", "bound")}
    return fields | claims | {"weights": weight_array(weights)}


def _amount(mapping: dict[str, Any], key: str, place: str = "") -> int | float:
    """Return a weight or a sum of them. A fraction was written as a float's `repr`."""
    if key not in mapping:
        raise InputError(f"{place}{key} is missing")
    value = mapping[key]
    number = float(value) if type(value) is Decimal else value
    if type(number) not in (int, float) or not 0 <= number <= sys.float_info.max:
        raise InputError(
            f"{place}{key}: {quoted(value)} must be a finite number from 0 up"
        )
    return cast(int | float, number)
