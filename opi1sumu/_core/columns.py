"""A schedule as columns of numbers, which tables, files and data frames share."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objectives import record_of

Jobs = slice | list[int]
_OPERATIONS_AT_ONCE = 1 << 16
_JOBS_AT_ONCE = 1 << 13
_WITHOUT_DEADLINE = {"deadline": math.inf, "lateness": -math.inf}


def batches(schedule: ScheduleFields) -> Iterator[slice]:
    """Cut the jobs into runs that are short enough to keep memory flat."""
    step = min(_JOBS_AT_ONCE, max(1, _OPERATIONS_AT_ONCE // schedule.machines))
    for start in range(0, len(schedule.deadlines), step):
        yield slice(start, start + step)


def header(schedule: ScheduleFields) -> list[str]:
    """Name the columns: the job's name, its `facts`, and its slot on each machine."""
    return ["job", *facts(schedule, []), *map(machine_name, range(schedule.machines))]


def machine_name(machine: int) -> str:
    """Return "M1" for the first machine."""
    return f"M{machine + 1}"


def facts(schedule: ScheduleFields, jobs: Jobs) -> dict[str, NDArray[Any]]:
    """Return the columns that stand between the jobs' names and their slots."""
    return {
        "deadline": schedule.deadlines[jobs],
        "on_time": schedule.on_time[jobs].astype(np.bool_),
        **costs(schedule, jobs),
    }


def costs(schedule: ScheduleFields, jobs: Jobs) -> dict[str, NDArray[Any]]:
    """Return the column that the objective is made of, if `on_time` is not it."""
    column = record_of(schedule.objective).column
    if column is None:
        return {}
    weights = None if schedule.weights is None else schedule.weights[jobs]
    ends = schedule.slots[jobs].max(axis=1)
    cells = column.cells(ends, schedule.deadlines[jobs], weights)
    return {} if cells is None else {column.heading: cells}


def data_frame(schedule: ScheduleFields) -> Any:
    """Return the columns of the CSV as a pandas DataFrame, in arrays of their own."""
    import pandas  # It is optional.

    endless = schedule.deadlines == NO_DEADLINE
    columns = [pandas.Series(schedule.names[:], dtype=str)]
    for key, values in facts(schedule, slice(None)).items():
        if key in _WITHOUT_DEADLINE and endless.any():
            fits_floats = all(
                abs(value) <= 2**53 for value in values[~endless].tolist()
            )
            values = np.where(endless, _WITHOUT_DEADLINE[key], values.astype(object))
            values = values.astype(np.float64 if fits_floats else object)
        columns.append(pandas.Series(values, dtype=values.dtype, copy=True))
    slots = pandas.DataFrame(schedule.slots.astype(np.int64))
    return pandas.concat([*columns, slots], axis=1).set_axis(header(schedule), axis=1)
