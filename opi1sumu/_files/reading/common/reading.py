"""One reading of one file: the user's options, what the file states, and the notes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from opi1sumu._core.arguments import Deadlines, checked_machines, weight_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.notes import DATES_ADVICE, Notes
from opi1sumu._files.reading.common.numbers import NumberParser
from opi1sumu._files.reading.common.options import Options

BLOCK = 4096
"""How many jobs are taken in at once, between two checks of the size."""


class Reading:
    """What the reader of any form is given, and what it hands the jobs to."""

    def __init__(self, options: Options, notes: Notes) -> None:
        self.options, self.notes = options, notes
        self.numbers = NumberParser(options.decimal, notes)
        # Each is a number and the place where the file states it.
        self._stated_machines: tuple[int, str] | None = None
        self._stated_jobs: tuple[int, str] | None = None

    @property
    def machines(self) -> int | None:
        """The number of machines, if the file or the user has given it."""
        if self._stated_machines:
            return self._stated_machines[0]
        given = self.options.machines
        return None if given is None else checked_machines(given)

    def state_machines(self, machines: int, place: str, way_out: str = "") -> None:
        """Take the number of machines from the file, unless another is known."""
        if machines < 1:
            raise InputError(f"{place}: {machines} machines; there must be at least 1")
        if self.machines not in (None, machines):
            if self._stated_machines:
                source, remedy = self._stated_machines[1], "keep one"
            else:
                source, remedy = "-m", f"leave out -m{way_out}"
            raise InputError(
                f"{place}: the file says {machines} machines, but {source} says "
                f"{self.machines}; {remedy}"
            )
        check_size(0, machines)
        self._stated_machines = machines, place

    def state_jobs(self, jobs: int, place: str) -> None:
        """Take the number of jobs from the file, to compare with those it lists."""
        self._stated_jobs = jobs, place

    def check_jobs(self, jobs: int, place: str) -> None:
        """Give up on a file as soon as it has shown too many jobs."""
        try:
            check_size(jobs, self.machines or 1, self.options.method)
        except InputError as error:
            raise InputError(f"{place}: already {error}") from None

    def finish(
        self,
        deadlines: Deadlines,
        names: Sequence[str] | None = None,
        weights: Sequence[int | Decimal] | None = None,
        fine: int = 1,
    ) -> Instance:
        """Return the instance, with the notes that concern the file as a whole."""
        if self.options.wants_weights and weights is None:
            raise InputError(
                "it has no weights; give a table with the header "
                "'job,deadline,weight', or JSON with a list \"weights\""
            )
        notes = (*self.notes.sentences(), *self._last_notes(deadlines, names))
        array = None if weights is None else weight_array(weights)
        return Instance(deadlines, self.machines, names, fine, notes, array)

    def _last_notes(
        self, deadlines: Deadlines, names: Sequence[str] | None
    ) -> Iterator[str]:
        jobs = len(deadlines)
        if self._stated_jobs and self._stated_jobs[0] != jobs:
            stated, place = self._stated_jobs
            yield f"{place} says {counted(stated, 'job')}, but the file lists {jobs:,}"
        if not jobs:
            yield "it lists no jobs"
        elif _look_like_dates(jobs, deadlines.min(), deadlines.max()):
            yield f"all deadlines are near {deadlines[0]}; {DATES_ADVICE}"
        if names and _repeats(names):
            yield "some jobs share a name; each is a job of its own"


def _repeats(names: Sequence[str]) -> bool:
    # Sorting the hashes is several times quicker than filling a large set.
    hashes = np.sort(np.fromiter(map(hash, names), np.int64, len(names)))
    return bool((hashes[1:] == hashes[:-1]).any()) and len(set(names)) < len(names)


def _look_like_dates(jobs: int, lowest: int, highest: int) -> bool:
    serial_days = 40_000 <= lowest <= highest <= 55_000
    year_month_day = 2000_01_01 <= lowest <= highest <= 2099_12_31
    return (serial_days or year_month_day) and jobs < lowest // 10
