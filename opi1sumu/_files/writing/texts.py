"""CSV, TSV, JSON and the contest format, a batch of jobs at a time."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import asdict

import numpy as np

from opi1sumu._core.arguments import JobNumbers
from opi1sumu._core.columns import batches, facts, header
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._files.writing.bulk import Field, rows

# Apostrophes count too, so that a reader can tell ours from those of the name.
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_as_json = json.JSONEncoder(ensure_ascii=False, default=np.generic.item).encode


def delimited_text(schedule: ScheduleFields, delimiter: str) -> Iterator[bytes]:
    """Yield CSV or TSV.

    In CSV any mark in a name is quoted, as some locale may split at it. TSV has as few
    quotes as can be, since not all its readers know them.
    """
    is_bare = str.isalnum if delimiter == "," else _is_bare_in_tsv
    yield (delimiter.join(header(schedule)) + "\n").encode()
    for jobs in batches(schedule):
        fields: list[Field] = [_names(schedule, jobs, is_bare), delimiter]
        for column in facts(schedule, jobs).values():
            fields += [column, delimiter]
        yield rows(fields, schedule.slots[jobs], delimiter, "\n")


def _is_bare_in_tsv(name: str) -> bool:
    return name.isprintable() and '"' not in name and name == name.strip()


def _names(
    schedule: ScheduleFields, jobs: slice, is_bare: Callable[[str], bool]
) -> Field:
    """Keep a spreadsheet from running a name as a formula, or splitting it."""
    if isinstance(schedule.names, JobNumbers):
        return np.arange(*jobs.indices(len(schedule.names))) + 1
    names = schedule.names[jobs]
    if all(map(str.isalnum, names)):
        return names
    together = "".join(names)
    if any(sign in together for sign in "=+-@"):
        names = ["'" + name if _FORMULA.match(name) else name for name in names]
    # The csv module cannot choose names by such a rule, and is slower.
    return [
        name if is_bare(name) else '"' + name.replace('"', '""') + '"' for name in names
    ]


def json_text(schedule: ScheduleFields) -> Iterator[bytes]:
    """Yield JSON, in the lowest version that holds the schedule."""
    claims: dict[str, object] = {
        "format_version": 1,
        "machines": schedule.machines,
        "late_count": schedule.late_count,
    }
    if schedule.objective != "late_count":
        claims |= {
            "format_version": 2,
            "objective": schedule.objective,
            "value": schedule.value,
            "bound": schedule.bound,
        }
    yield f'{_as_json(claims)[:-1]},\n "jobs": ['.encode()
    for jobs in batches(schedule):
        names = list(map(json.encoder.encode_basestring, schedule.names[jobs]))
        fields: list[Field] = [',\n  {"name": ', names]
        for key, column in facts(schedule, jobs).items():
            if key in ("deadline", "on_time", "weight"):
                fields += [f', "{key}": ', column]
        batch = rows([*fields, ', "slots": ['], schedule.slots[jobs], ", ", "]}")
        yield batch if jobs.start else batch.removeprefix(b",")
    certificate = asdict(schedule.certificate) if schedule.certificate else None
    yield f'\n ],\n "certificate": {_as_json(certificate)}}}\n'.encode()


def contest_text(schedule: ScheduleFields, fine: int) -> Iterator[bytes]:
    """Yield the total fine, and then each job's slots."""
    yield f"{fine * int(schedule.late_count)}\n".encode()
    for jobs in batches(schedule):
        yield rows([], schedule.slots[jobs], " ", "\n")
