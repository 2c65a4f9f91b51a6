# Extracted from notebooks/01_algorithm.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Fill the time slots from the latest deadline, spilling where they overflow."""

from collections.abc import Sequence, Sized
from typing import NamedTuple

Slots = list[set[int]]
"""`slots[t]` holds the jobs that run in slot t. Slot 0 stands for "too early"."""


def empty_slots(last: int) -> Slots:
    """Return the slots from 0 to `last`, with no job in them."""
    return [set() for _ in range(last + 1)]


def latest_first(deadlines: Sequence[int]) -> list[int]:
    """Return the jobs in order of falling deadlines."""
    return sorted(range(len(deadlines)), key=lambda job: deadlines[job])[::-1]


def window(deadline: int, m: int) -> range:
    """Return the m slots up to a deadline, from right to left."""
    return range(deadline, deadline - m, -1)


class Spill(NamedTuple):
    """One job's move from an overflowing slot to an earlier one."""

    job: int
    source: int
    target: int


def nearest_room(slots: Sequence[Sized], slot: int, m: int) -> int:
    """Return the last slot up to `slot` that is not full, or else 0."""
    while slot > 0 and len(slots[slot]) >= m:
        slot -= 1
    return slot


def spill(slots: Slots, source: int, target: int) -> Spill:
    """Move to `target` a job of `source` that it does not hold yet."""
    job = min(slots[source] - slots[target])
    slots[source].remove(job)
    slots[target].add(job)
    return Spill(job, source, target)


def add_job(slots: Slots, job: int, deadline: int, m: int) -> list[Spill]:
    """Add a job due at m or later; stop if a spill reaches slot 0."""
    for slot in window(deadline, m):
        slots[slot].add(job)
    spills, target = [], deadline
    for slot in window(deadline, m):
        if len(slots[slot]) > m:
            # Full slots stay full, so the scan need not start again.
            target = nearest_room(slots, min(target, slot), m)
            spills.append(spill(slots, slot, target))
            if target == 0:
                break
    return spills


def take_back(slots: Slots, job: int, spills: Sequence[Spill]) -> None:
    """Undo `add_job`."""
    for moved, source, target in reversed(spills):
        slots[target].remove(moved)
        slots[source].add(moved)
    for jobs in slots:
        jobs.discard(job)


def fill_slots(deadlines: Sequence[int], m: int) -> Slots:
    """Return a slot assignment for as many jobs as can be on time."""
    slots = empty_slots(max([0, *deadlines]))
    for job in latest_first(deadlines):
        if deadlines[job] < m:
            break
        spills = add_job(slots, job, deadlines[job], m)
        if slots[0]:
            take_back(slots, job, spills)
            break
    return slots


def cap_deadlines(deadlines: Sequence[int], m: int) -> list[int]:
    """Lower far deadlines to n + m − 1; the same sets of jobs still fit."""
    return [min(d, len(deadlines) + m - 1) for d in deadlines]
