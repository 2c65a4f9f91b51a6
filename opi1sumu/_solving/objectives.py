"""Solve under chapter 4's objectives."""

import math
import time
from collections.abc import Sequence
from typing import Literal, NamedTuple, assert_never

import numpy as np

from opi1sumu._core.arguments import NO_DEADLINE, Deadlines, Weights, capped
from opi1sumu._core.objectives import record_of, required_weights
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.weights import as_bound, as_value, whole_weights
from opi1sumu._errors import InputError
from opi1sumu._solving.weighted import least_late_weight
from opi1sumu.chapter2.certificate import Certificate, find_certificate
from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.fast import solve_fast
from opi1sumu.chapter4.lateness import least_lateness
from opi1sumu.chapter4.tardiness import tardiness_targets

Relative = Literal["late_weight", "max_lateness", "total_tardiness"]


class Plan(NamedTuple):
    """Capped targets, of which 0 means "last", and what is known of their value.

    `value` is None unless planning has already found it, and `bound` is None if no
    schedule does better.
    """

    targets: Integers
    certificate: Certificate | None = None
    value: int | float | None = None
    bound: int | float | None = None


def solve_objective(
    objective: Relative,
    deadlines: Deadlines,
    m: int,
    names: Sequence[str],
    weights: Weights | None,
    stop: float,
) -> Schedule:
    """Choose the targets, and have the fast solver build the schedule.

    A search ends when `time.monotonic()` reaches `stop`.
    """
    if len(deadlines) == 0:
        plan = Plan(capped(deadlines, m))
    elif objective == "late_weight":
        plan = plan_weight(deadlines, m, required_weights(weights), stop)
    elif objective == "max_lateness":
        plan = plan_lateness(deadlines, m)
    elif objective == "total_tardiness":
        plan = plan_tardiness(deadlines, m)
    else:
        assert_never(objective)
    targets, certificate, value, bound = plan
    slots, _ = solve_fast(targets, m)
    ends = slots.max(axis=1)
    on_time = ends <= deadlines
    if value is None:
        value = record_of(objective).value(ends, deadlines, weights)
    return Schedule(
        machines=m,
        deadlines=deadlines,
        names=names,
        slots=slots,
        on_time=on_time,
        late_count=int(np.count_nonzero(~on_time)),
        certificate=certificate,
        objective=objective,
        value=value,
        bound=value if bound is None else bound,
        weights=weights,
    )


def plan_lateness(deadlines: Deadlines, m: int) -> Plan:
    """Shift all deadlines by the least largest lateness."""
    n, dated = len(deadlines), deadlines != NO_DEADLINE
    if not dated.any():
        raise InputError("no job has a deadline, so there is no largest lateness")
    earliest = int(deadlines[dated].min())
    if abs(earliest) > 2**62:
        deadlines = deadlines.astype(object)
    # Only the distances from the earliest deadline count, and those can be capped.
    after = np.minimum(deadlines, earliest + n) - earliest
    due = capped(np.where(dated, after, n) + m, m)
    due += least_lateness(due, m)
    return Plan(capped(due, m), find_certificate(due - 1, m, n - 1))


def plan_tardiness(deadlines: Deadlines, m: int) -> Plan:
    """Raise each deadline as little as the jobs before it allow."""
    return Plan(tardiness_targets(capped(deadlines, m), m))


def plan_weight(deadlines: Deadlines, m: int, weights: Weights, stop: float) -> Plan:
    """Keep the heaviest set that is found in time, and let the other jobs go last."""
    due, (whole, unit) = capped(deadlines, m), whole_weights(weights)
    seconds = stop - time.monotonic()
    kept, lost, proved = least_late_weight(due, m, weights, whole, seconds)
    # No other job fits beside those kept, so exactly the others will be late.
    targets, value = np.where(kept, due, 0), as_value(lost * unit, weights)
    if proved == lost:
        return Plan(targets, value=value)
    bound = as_bound(proved * unit, weights)
    if bound == value:
        # The gap is too small for a float, and must not look like a proof.
        bound = math.nextafter(bound, 0)
    return Plan(targets, value=value, bound=bound)
