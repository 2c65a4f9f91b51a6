"""Run the chapters' code on one instance, and keep what each step leaves behind."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from opi1sumu.chapter1.article import append_late_jobs, timetable_of
from opi1sumu.chapter1.graph import job_slot_graph, pad
from opi1sumu.chapter1.matching import split_into_matchings
from opi1sumu.chapter1.slots import (
    Spill,
    add_job,
    cap_deadlines,
    empty_slots,
    fill_slots,
    latest_first,
)
from opi1sumu.chapter2.front import Integers, carries, heights
from opi1sumu.worksheet._markdown import joined_with_and, name_as_text


class Working:
    """Every intermediate result. The sentences and pictures only report these.

    Attributes:
        labels: What stands for each job in boxes and sentences.
        names: The jobs' names, or none if the labels say it all.
        order: The jobs from the latest capped deadline; the first k are on time.
        history: The spills of each job that was placed, a failed one included.
        stuck: The slots after the last of those spills.
        slots: The slot assignment.
        tested: The k + 1 latest jobs, or all jobs if none is late.
        heights, carries: Those of the tested jobs, by slot.
        last: The last slot of the tables and pictures.
        on_paper: Whether a handout is made, which has room for one frame of the sweep.
    """

    def __init__(
        self,
        deadlines: list[int],
        m: int,
        labels: Sequence[str],
        names: Sequence[str],
        notes: Sequence[str],
    ) -> None:
        self.deadlines, self.m, self.n = deadlines, m, len(deadlines)
        self.labels, self.names, self.notes = labels, names, notes
        self.on_paper = False
        self.capped = cap_deadlines(deadlines, m)
        self.order = latest_first(self.capped)
        self.last = max([1, *self.capped])

        self.slots = fill_slots(self.capped, m)
        self.graph = job_slot_graph(self.slots)
        self.k = len(self.graph)
        self.on_time, self.late = self.order[: self.k], self.order[self.k :]
        self.tested = self.order[: self.k + 1]
        self.heights: list[int] = heights(self.due(self.tested), m, self.last).tolist()
        self.carries = carries(self.heights, m)

        self.stuck = empty_slots(self.last)
        self.history: dict[int, list[Spill]] = {
            job: add_job(self.stuck, job, self.capped[job], m)
            for job in self.tested
            if self.capped[job] >= m
        }

        self.regular = pad(self.graph, self.slots, m)
        self.dummies = [job for job in self.regular if job < 0]
        self.matchings = split_into_matchings(self.regular, m)
        self.timetable = timetable_of(self.matchings, self.n)
        append_late_jobs(self.timetable, m)

    def due(self, jobs: Iterable[int]) -> Integers:
        """Return the jobs' capped deadlines; a negative one is as bad as 0."""
        return np.array([max(0, self.capped[job]) for job in jobs], dtype=np.int64)

    def called(self, job: int) -> str:
        """Return a job's label, with its name if it has one."""
        name = name_as_text(self.names[job]) if self.names else ""
        return f"{self.labels[job]} ({name})" if name else self.labels[job]

    def labels_of(self, jobs: Iterable[int]) -> str:
        """Return "A, B and C", in the order of the instance."""
        return joined_with_and([self.labels[job] for job in sorted(jobs)])

    def group(self, jobs: Collection[int]) -> str:
        """Return "A, B and C", or for a long list, "All jobs but D"."""
        others = [job for job in range(self.n) if job not in jobs]
        if len(jobs) <= max(6, 2 * len(others)):
            return self.labels_of(jobs)
        return f"All jobs but {self.labels_of(others)}" if others else "All jobs"
