"""What all readers share: the user's options, the notes so far, and error wording."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from opi1sumu._core.arguments import Deadlines, checked_machines, weight_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.source import collector_paused as collector_paused
from opi1sumu._files.reading.common.wording import AnyPath as AnyPath
from opi1sumu._files.reading.common.wording import first_and_more as first_and_more
from opi1sumu._files.reading.common.wording import likewise as likewise
from opi1sumu._files.reading.common.wording import located as located
from opi1sumu._files.reading.common.wording import quoted as quoted
from opi1sumu._files.reading.common.wording import shown as shown

BLOCK = 4096
"""How many jobs are taken in at once, between two checks of the size."""
_MENTIONS = 4
_DATES = "if they are dates, give the number of slots from the start of work instead"


@dataclass
class Reading:
    """The state of reading one file. The options are those of `read_instance`."""

    machines: int | None = None
    input_format: str | None = None
    deadline_column: str | int | None = None
    name_column: str | int | None = None
    weight_column: str | int | None = None
    weighted: bool = False
    sheet: str | int | None = None
    encoding: str | None = None
    decimal: str | None = None
    method: str = "fast"
    notes: list[str] = field(default_factory=list)
    mentions: dict[str, tuple[int, list[str]]] = field(default_factory=dict)
    machines_from: str = "-m"
    stated_jobs: tuple[int, str] | None = None
    rounded: int = 0
    rounded_dates: int = 0
    first_rounded: str = ""

    def __post_init__(self) -> None:
        for option, allowed in (
            ("input_format", ("table", "list", "json", "contest")),
            ("decimal", ("point", "comma")),
        ):
            value = getattr(self, option)
            if value is not None and value not in allowed:
                raise InputError(f"{option} must be one of {allowed}, not {value!r}")
        self.weighted |= self.weight_column is not None
        if self.machines is not None:
            self.machines = checked_machines(self.machines)
            check_size(0, self.machines)

    def state_machines(self, machines: int, place: str, remedy: str = "") -> None:
        """Take the number of machines from the file, unless the user gave another."""
        if machines < 1:
            raise InputError(f"{place}: {machines} machines; there must be at least 1")
        if self.machines not in (None, machines):
            remedy = (
                f"leave out -m{remedy}" if self.machines_from == "-m" else "keep one"
            )
            raise InputError(
                f"{place}: the file says {machines} machines, but {self.machines_from} "
                f"says {self.machines}; {remedy}"
            )
        check_size(0, machines)
        self.machines, self.machines_from = machines, place

    def check_jobs(self, jobs: int, place: str) -> None:
        """Give up on a file as soon as it has shown too many jobs."""
        try:
            check_size(jobs, self.machines or 1, self.method)
        except InputError as error:
            raise InputError(f"{place}: already {error}") from None

    def mention(self, place: str, value: object, remark: str) -> None:
        """Note that the remark applies to a value. Each remark makes one note."""
        count, first = self.mentions.get(remark, (0, []))
        if count < _MENTIONS:
            first.append(f"{place}: {quoted(value)}")
        self.mentions[remark] = count + 1, first

    def finish(
        self,
        deadlines: Deadlines,
        names: Sequence[str] | None = None,
        weights: Sequence[int | Decimal] | None = None,
        fine: int = 1,
    ) -> Instance:
        """Return the instance, with the notes that concern the file as a whole."""
        if self.weighted and weights is None:
            raise InputError(
                "it has no weights; give a table with the header "
                "'job,deadline,weight', or JSON with a list \"weights\""
            )
        notes = (*self.notes, *self._last_notes(deadlines, names))
        array = None if weights is None else weight_array(weights)
        return Instance(deadlines, self.machines, names, fine, notes, array)

    def _last_notes(
        self, deadlines: Deadlines, names: Sequence[str] | None
    ) -> Iterator[str]:
        for remark, (count, (first, *more)) in self.mentions.items():
            yield f"{first} {remark}{likewise(more, count - 1)}"
        jobs = len(deadlines)
        if self.rounded:
            in_all = f" ({self.rounded:,} rounded down in all)" * (self.rounded > 1)
            yield f"{self.first_rounded}, since only whole slots help{in_all}" + (
                f"; these look like days and months: {_DATES}"
                * (self.rounded_dates == self.rounded)
            )
        if self.stated_jobs and self.stated_jobs[0] != jobs:
            stated, place = self.stated_jobs
            yield f"{place} says {counted(stated, 'job')}, but the file lists {jobs:,}"
        if not jobs:
            yield "it lists no jobs"
        elif _look_like_dates(jobs, deadlines.min(), deadlines.max()):
            yield f"all deadlines are near {deadlines[0]}; {_DATES}"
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
