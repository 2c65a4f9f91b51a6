"""Chapter 2's runs, which go on where chapter 1's algorithm stops."""

import random
from collections.abc import Callable, Sequence

from opi1sumu.chapter1.slots import Spill, empty_slots, nearest_room, window
from opi1sumu.worksheet._working import Working

Layout = tuple[tuple[int, ...], ...]
"""The jobs in each slot from 0 on, in rising order."""


class Run:
    """The slots of the tested jobs, and the two moves on them."""

    def __init__(self, w: Working) -> None:
        self._w = w
        self._slots = empty_slots(w.last)
        self._bin: list[int] = []  # slot 0 may hold a job twice, so it is no set
        self.spills: list[Spill] = []

    def layout(self) -> Layout:
        """Return what the slots hold now."""
        return tuple(tuple(sorted(jobs)) for jobs in (self._bin, *self._slots[1:]))

    def overflowing(self) -> list[int]:
        """Return the slots that may spill."""
        return [t for t, jobs in enumerate(self._slots) if len(jobs) > self._w.m]

    def place(self, job: int) -> None:
        """Put a job in its window."""
        for slot in window(self._w.capped[job], self._w.m):
            self._add(job, slot)

    def spill(self, source: int, choose: Callable[[Sequence[int]], int]) -> None:
        """Move one of the jobs that may go to the nearest earlier slot with room."""
        target = nearest_room(self._slots, source, self._w.m)
        job = choose(sorted(self._slots[source] - self._slots[target]))
        self._slots[source].remove(job)
        self._add(job, target)
        self.spills.append(Spill(job, source, target))

    def _add(self, job: int, slot: int) -> None:
        if slot >= 1:
            self._slots[slot].add(job)
        else:
            self._bin.append(job)


def random_run(w: Working, rng: random.Random) -> Layout:
    """Let chance pick every move, and return the layout at the end."""
    run, unplaced = Run(w), rng.sample(w.tested, len(w.tested))
    while (sources := run.overflowing()) or unplaced:
        if unplaced and (not sources or rng.random() < 0.5):
            run.place(unplaced.pop())
        else:
            run.spill(rng.choice(sources), rng.choice)
    return run.layout()


def right_to_left(w: Working) -> tuple[list[Layout], list[Spill]]:
    """Place all jobs, and then relieve the slots from the last to the first.

    Return the layouts after the placing and after each slot, and the spills.
    """
    run = Run(w)
    for job in w.tested:
        run.place(job)
    layouts = [run.layout()]
    for source in range(w.last, 0, -1):
        while source in run.overflowing():
            run.spill(source, min)
        layouts.append(run.layout())
    return layouts, run.spills
