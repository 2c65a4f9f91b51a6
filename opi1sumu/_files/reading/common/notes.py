"""What the user is told about a file that was read."""

from collections.abc import Sequence

from opi1sumu._core.arguments import NO_DEADLINE, Deadlines
from opi1sumu._core.text import counted, printable
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.wording import first_and_more, likewise, quoted

DATES_ADVICE = (
    "if they are dates, give the number of slots from the start of work instead"
)
_MOST_MENTIONS, _MOST_UNUSED = 4, 12
_ASSUMED = {
    "duration": "every operation counts as one slot",
    "release": "every job may start in slot 1",
    "machines": "every job visits all the machines",
}
_HOW_TO_WEIGH = {
    "weight": "--objective late-weight is given",
    "worth": "--weight-column names the weights",
}


class Rounding:
    """The deadlines that were rounded down: how many, and the words on the first."""

    count: int = 0
    first: str = ""
    all_like_dates: bool = True

    def note(self) -> str:
        """Say what was rounded."""
        note = f"{self.first}, since only whole slots help"
        if self.count > 1:
            note += f" ({self.count:,} rounded down in all)"
        if self.all_like_dates:
            note += f"; these look like days and months: {DATES_ADVICE}"
        return note


class Notes:
    """The notes so far."""

    def __init__(self) -> None:
        self.rounding = Rounding()
        self._sentences: list[str] = []
        self._mentions: dict[str, tuple[int, list[str]]] = {}

    def add(self, sentence: str) -> None:
        """Make a note."""
        self._sentences.append(sentence)

    def mention(self, place: str, value: object, remark: str) -> None:
        """Note that the remark applies to a value. Each remark makes one note."""
        count, first = self._mentions.get(remark, (0, []))
        if count < _MOST_MENTIONS:
            first.append(f"{place}: {quoted(value)}")
        self._mentions[remark] = count + 1, first

    def sentences(self) -> list[str]:
        """Return all the notes."""
        notes = list(self._sentences)
        for remark, (count, (first, *more)) in self._mentions.items():
            notes.append(f"{first} {remark}{likewise(more, count - 1)}")
        if self.rounding.count:
            notes.append(self.rounding.note())
        return notes


def jobs_read(jobs: range, deadlines: Deadlines, names: Sequence[str] | None) -> str:
    """Return "read 3 jobs, from 'Desk' (deadline 2) to 'Shelf' (deadline 5)"."""

    def described(job: int) -> str:
        name = quoted(names[job]) if names else f"job {job + 1:,}"
        if deadlines[job] == NO_DEADLINE:
            return f"{name} (no deadline)"
        return f"{name} (deadline {printable(str(deadlines[job]))})"

    count = counted(len(jobs), "job")
    if len(jobs) == 1:
        return f"read {count}, {described(jobs[0])}"
    return f"read {count}, from {described(jobs[0])} to {described(jobs[-1])}"


def unmarked_jobs(
    deadlines: Deadlines, names: Sequence[str] | None, *, first_is_apart: bool
) -> str:
    """Return the note on a file in which nothing marks which lines are jobs.

    If the first number stands apart from the others, it may be their count.
    """
    jobs = len(deadlines)
    note = f"no header marks the jobs; {jobs_read(range(jobs), deadlines, names)}"
    if first_is_apart and jobs > 2 and deadlines[0] == jobs - 1:
        note += f"; remove the {jobs - 1} if it is the number of jobs"
    return note


def unused_lines(
    lines: Sequence[tuple[str, str]],
    noun: str,
    deadlines: str,
    weights: str | None,
    options: Options,
) -> str:
    """Return the note on columns, rows or keys that hold numbers and are not used.

    Args:
        lines: For each of them, its label and how the note shows it.
        noun: "column", "row", "line" or "key".
        deadlines: How the note shows the one that holds the deadlines.
        weights: Likewise, or None if no weights were read.
        options: They say whether the command could take weights.
    """
    meanings = {meaning(label) for label, _ in lines}
    used = f"the deadlines come from {noun} {deadlines}"
    if weights is not None:
        used += f", and the weights from {noun} {weights}"
    shown = first_and_more([shown for _, shown in lines[:_MOST_UNUSED]], len(lines))
    subject = f"the {noun}s {shown} are" if len(lines) > 1 else f"the {noun} {shown} is"
    assumed = [text for kind, text in _ASSUMED.items() if kind in meanings]
    ways = [way for kind, way in _HOW_TO_WEIGH.items() if kind in meanings]
    if ways and weights is None:
        unless = f", unless {ways[0]}" if options.offers_weights else ""
        assumed.append(f"all jobs weigh the same{unless}")
    return "; ".join([f"{subject} not used", *assumed, used])
