"""One record for each objective: how it is valued, worded and shown."""

from collections.abc import Callable
from typing import Any, NamedTuple, assert_never

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import NO_DEADLINE, Deadlines, Weights
from opi1sumu._core.objective_names import Objective, check_objective
from opi1sumu._errors import InputError
from opi1sumu.chapter2.front import Integers


class CostColumn(NamedTuple):
    """The column of a table that an objective's value is made of."""

    heading: str
    cells: Callable[[Integers, Deadlines, Weights | None], NDArray[Any] | None]


class ObjectiveRecord(NamedTuple):
    """All that is known of an objective, short of how to solve and verify it.

    Attributes:
        noun: What a sentence calls the value.
        value: Computes it from the jobs' last slots, deadlines and weights.
        headline: States it, as {value} or as {slots}. None if the count of on-time
            jobs, which every headline has, says it all.
        column: Each job's part in it. None if `on_time` says it all.
        has_weights: Whether the jobs have weights.
        has_certificate: Whether a certificate proves the optimum.
        counts_early_jobs: Whether it matters how early an on-time job is.
        counts_how_late: Whether it matters how late a late job is.
    """

    noun: str
    value: Callable[[Integers, Deadlines, Weights | None], int | float]
    headline: str | None = None
    column: CostColumn | None = None
    has_weights: bool = False
    has_certificate: bool = False
    counts_early_jobs: bool = False
    counts_how_late: bool = False


def record_of(objective: Objective) -> ObjectiveRecord:
    """Return the record of an objective."""
    check_objective(objective)  # a schedule made by hand may hold anything
    match objective:
        case "late_count":
            return ObjectiveRecord(
                noun="number of late jobs",
                value=lambda ends, due, _: int(np.count_nonzero(ends > due)),
                has_certificate=True,
            )
        case "late_weight":
            return ObjectiveRecord(
                noun="late weight",
                value=_late_weight,
                headline="The late jobs weigh {value} in all.",
                column=CostColumn("weight", lambda ends, due, weights: weights),
                has_weights=True,
            )
        case "max_lateness":
            return ObjectiveRecord(
                noun="largest lateness",
                value=lambda ends, due, _: largest_lateness(ends, due),
                headline="The largest lateness is {slots}.",
                column=CostColumn(
                    "lateness", lambda ends, due, _: stated_lateness(ends, due)
                ),
                has_certificate=True,
                counts_early_jobs=True,
                counts_how_late=True,
            )
        case "total_tardiness":
            return ObjectiveRecord(
                noun="total tardiness",
                # Python's integers, since a sum in int64 could overflow.
                value=lambda ends, due, _: sum(tardiness(ends, due).tolist()),
                headline="The total tardiness is {slots}.",
                column=CostColumn(
                    "tardiness", lambda ends, due, _: tardiness(ends, due)
                ),
                counts_how_late=True,
            )
        case _:
            assert_never(objective)


def lateness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's end minus its deadline, exactly: below 0 if it is early."""
    most = int(ends.max(initial=0)) - int(deadlines.min(initial=0))
    fits = most < 2**63 and np.can_cast(deadlines.dtype, np.int64)
    difference: NDArray[Any] = ends.astype(np.int64 if fits else object) - deadlines
    return difference


def tardiness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's lateness, or 0 if it is on time."""
    return lateness(ends, deadlines).clip(min=0)


def stated_lateness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's lateness, or None if it has no deadline."""
    values, endless = lateness(ends, deadlines), deadlines == NO_DEADLINE
    return np.where(endless, np.array(None), values) if endless.any() else values


def largest_lateness(ends: Integers, deadlines: Deadlines) -> int:
    """Return the largest lateness, or 0 if no job has a deadline."""
    values = lateness(ends, deadlines)[deadlines != NO_DEADLINE]
    return int(values.max()) if len(values) else 0


def required_weights(weights: Weights | None) -> Weights:
    """Return the weights that the late weight cannot do without."""
    if weights is None:
        raise InputError("the objective 'late_weight' needs weights, one for each job")
    return weights


def _late_weight(
    ends: Integers, deadlines: Deadlines, weights: Weights | None
) -> int | float:
    # Imported late, so that a plain late count starts without `fractions`.
    from opi1sumu._core.weights import total_weight

    return total_weight(required_weights(weights)[ends > deadlines])
