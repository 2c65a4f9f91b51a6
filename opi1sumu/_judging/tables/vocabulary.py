"""What a cell of a schedule can stand for: a job, a machine, a slot or a heading."""

import re
import unicodedata
from collections.abc import Sequence, Set
from difflib import get_close_matches
from enum import Enum
from functools import cached_property, lru_cache
from itertools import groupby

from opi1sumu._core.arguments import checked_names
from opi1sumu._core.limits import MAX_DIGITS
from opi1sumu._core.objective_names import OBJECTIVES, Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.text import one_line, printable
from opi1sumu._files.reading.common.labels import label_key, meaning
from opi1sumu._files.reading.common.wording import first_and_more

# Each guess at a layout asks about the same cells.
_remembered = lru_cache(maxsize=4096)
_NAMES_SHOWN = 10


class Role(Enum):
    """An operation has all three. A table gives one to rows, columns and cells each."""

    JOB = "job"
    MACHINE = "machine"
    SLOT = "slot"


COST_COLUMNS: dict[str, Objective] = {
    column.heading: objective
    for objective in OBJECTIVES
    if (column := record_of(objective).column)
}
"""The objective that a table is judged under if it has a column with this heading."""

CLAIMS = ("on_time", "late")
"""The columns that say whether a job is on time."""

NONE = "none"
"""How the table that `solve` prints shows that a job has no deadline."""

_SLOT = r"(?:time ?)?slots?|слоты?|такты?"
_NOUNS = {
    Role.JOB: r"jobs?|tasks?|names?|[ij]|работ[аы]|задач[аи]",
    Role.MACHINE: r"machines?|stands?|[mм]|стан(?:ок|ки)|машин[аы]",
    Role.SLOT: rf"{_SLOT}|times?|days?|hours?|[ts]|время",
}
_NUMBERED = {
    role: re.compile(rf"(?:{nouns})[ _#=]*([0-9]{{1,18}}):?")
    for role, nouns in _NOUNS.items()
}
# A single letter before a number is more often a job's name: "T 1 2".
_NOUN_AND_NUMBER = re.compile(rf"\b(?=\w\w)({'|'.join(_NOUNS.values())}) \d")
_WHOLE = re.compile(rf"([-+]?[0-9]{{1,{MAX_DIGITS}}})(?:[.,]0{{0,2}}|[):])?")
_INTERVAL = re.compile(r"[(\[]?([0-9]{1,18}) ?(?:[-–—,;]|\.\.) ?([0-9]{1,18})[)\]]?")
_IDLE = re.compile(r"[-‐-―−_.·•∅]*|idle|простой")
# What pandas writes for a missing value, and chapter 1 for a dummy job
_STAND_IN = re.compile(r"(?i:none|nan|null|<na>|n/a)|NA|x_?[0-9₀-₉]+")
_YES = ("true", "yes", "y", "1", "✓", "✔", "✅", "истина", "да")
_NO = ("false", "no", "n", "0", "✗", "✘", "❌", "ложь", "нет")
_STATUS = {
    **dict.fromkeys(("on time", "ontime", "ok", "в срок", "вовремя"), True),
    **dict.fromkeys(("late", "tardy", "опоздала", "опоздание"), False),
}
_MARKED_JOB = re.compile(
    rf"[(\[*]*(?:(?=\w\w)(?:{_NOUNS[Role.JOB]}) |j_?(?=\d))?(?P<name>.+?)[)\]*!.:]*",
    re.IGNORECASE,
)
_LOOKALIKES = str.maketrans("авсенкмортх", "abcehkmoptx")
_HEADINGS = {
    "on_time": re.compile(r"on[ _-]?time\??|status"),
    "ends": re.compile(r"ends?|finish(es)?|completion|c_?[ij]"),
}
_NEUTRAL = r"result|verdict|outcome|статус"
_COLUMNS = {
    "job": rf"{_NOUNS[Role.JOB]}|задани[ея]|детал[ьи]",
    "machine": _NOUNS[Role.MACHINE],
    "slot": rf"(?:start|end)?(?:{_SLOT})",
    "start": r"(?:start|begin)s?(?:time|at)?|from|начало|старт",
    "end": r"(?:end|finish|completion)(?:e?s)?(?:time|at)?|to|конец|окончание",
    "length": r"duration|length|длительность",
    "time": rf"{_NOUNS[Role.SLOT]}|(?:time)?(?:interval|period|step)|интервал",
    "ends": r"c[ij]|lastslot|(?:done|finished|completed)(?:at|by)|завершение",
    "on_time": rf"{_NEUTRAL}|всрок|вовремя",
    "late": r"(?:is)?(?:late|tardy)|u[ij]",
}


@_remembered
def is_idle(cell: str) -> bool:
    """Say whether a cell is empty, or holds a dash or the like."""
    return bool(_IDLE.fullmatch(cell.casefold()))


@_remembered
def is_missing(cell: str) -> bool:
    """Say whether a cell is idle, or has a stand-in such as "None" or "x1"."""
    return is_idle(cell) or bool(_STAND_IN.fullmatch(cell))


def is_whole(cell: str) -> bool:
    """Say whether a cell is a bare whole number, which could stand for anything."""
    return bool(_WHOLE.fullmatch(cell))


def whole_number(cell: str) -> int | None:
    """Return the number that is written "3", "−3" or "3.0", however long."""
    match = _WHOLE.fullmatch(cell.replace("\N{MINUS SIGN}", "-"))
    return int(match[1]) if match else None


@_remembered
def numbered(cell: str, role: Role) -> int | None:
    """Return the 2 of a label such as "M2", "slot 2" or "J2"."""
    match = _NUMBERED[role].fullmatch(_folded(cell))
    return int(match[1]) if match else None


def numbered_nouns(text: str) -> list[str]:
    """Return the "day" of each label such as "day 2" in a text."""
    return _NOUN_AND_NUMBER.findall(text.casefold())


@_remembered
def slot_of(cell: str) -> int | None:
    """Return the slot that is written "3", "t3" or "2–3"."""
    if (whole := whole_number(cell)) is not None:
        return whole if abs(whole) < 2**63 else None
    interval = _INTERVAL.fullmatch(cell)
    if interval and length_of(cell) == 1:
        return int(interval[2])
    return numbered(cell, Role.SLOT)


def length_of(cell: str) -> int | None:
    """Return the length of a time that is given by both its ends, as "2–3" is."""
    interval = _INTERVAL.fullmatch(cell)
    return int(interval[2]) - int(interval[1]) if interval else None


def says_slot(text: str) -> bool:
    """Say whether a text has the word "slot". Unlike "time", it counts from 1."""
    return bool(re.search(_SLOT, _folded(text)))


@_remembered
def column_named(cell: str) -> str | None:
    """Return the key of `_COLUMNS` for a heading such as "Machine no."."""
    key = label_key(cell.partition("(")[0])
    for kind, words in _COLUMNS.items():
        if re.fullmatch(f"(?:{words})(?:id|no|number|name|index)?", key):
            return kind
    return "job" if meaning(cell) == "name" else None


def time_columns(header: Sequence[str]) -> list[int]:
    """Return the columns that say when an operation runs; "C_j" is the last resort."""
    kinds = list(map(column_named, header))
    exact = [at for at, kind in enumerate(kinds) if kind in ("slot", "start", "end")]
    loose = [at for at, kind in enumerate(kinds) if kind == "time"]
    return exact or loose or [at for at, kind in enumerate(kinds) if kind == "ends"]


def declares(header: Sequence[str]) -> bool:
    """Say whether a row names the jobs' column, and the machines or their column."""
    kinds = set(map(column_named, header))
    if "job" not in kinds:
        return False
    is_list = "machine" in kinds and bool(time_columns(header))
    return is_list or any(fits(cell, Role.MACHINE, None) for cell in header)


@_remembered
def roles_named(cell: str) -> Set[Role]:
    """Return what the corner of a table, such as "job" or "t / machine", speaks of."""
    words = re.split(r" ?[/\\] ?", _folded(cell))
    return {
        role
        for role, nouns in _NOUNS.items()
        if any(re.fullmatch(nouns, word) for word in words)
    }


@_remembered
def fact_named(cell: str) -> str | None:
    """Return our own heading for a column that says something about each job."""
    if meaning(cell) in ("deadline", "weight"):
        return meaning(cell)
    if _folded(cell) in COST_COLUMNS:
        return _folded(cell)
    facts = (fact for fact, text in _HEADINGS.items() if text.fullmatch(_folded(cell)))
    return next(facts, None)


@_remembered
def says_on_time(cell: str, fact: str = "on_time") -> bool | None:
    """Read "true", "late" and the like, or give None. Under "late", yes means late."""
    word = re.sub("[-_]", " ", cell.casefold())
    if word in _YES + _NO:
        return (word in _YES) == (fact == "on_time")
    return _STATUS.get(word)


def claims_nothing(label: str, cell: str) -> bool:
    """Say whether it is 0 or 1 under a label like "result": either may mean late."""
    return cell in ("0", "1") and bool(re.match(f"status|{_NEUTRAL}", label_key(label)))


class JobNames:
    """The jobs of an instance, by the names that a person may give them."""

    def __init__(self, names: Sequence[str], *, by_number: bool = False) -> None:
        self.names = names
        self._written = checked_names(None, len(names)) if by_number else names

    @property
    def distinct(self) -> bool:
        """Whether no two jobs share a name."""
        return len(self._exact) == len(self.names)

    def find(self, cell: str) -> int | None:
        """Return the job with this name. Case, "J7" for 7 and marks are forgiven."""
        if not cell:
            return None
        if cell in self._exact:
            return self._exact[cell]
        job = self._loose.get(_look(cell))
        if job is None and (marked := _MARKED_JOB.fullmatch(cell)):
            return self._loose.get(_look(marked["name"]))
        return job

    def are_listed_by(self, labels: Sequence[str]) -> bool:
        """Say whether these are all the names, in their order."""
        return all(
            label == name or _folded(label) in (_folded(name), _folded(printable(name)))
            for label, name in zip(labels, self.names, strict=True)
        )

    def find_all(self, cell: str) -> list[int]:
        """Return the jobs of a cell such as "A, B" or "AB", if all of it is jobs."""
        names = re.split(r"[\s,;/+&]+", cell)
        found = list(map(self.find, cell if cell.isalpha() else names))
        return [] if None in found else [job for job in found if job is not None]

    def resemble(self, cell: str) -> bool:
        """Say whether a cell is built like a name, as "J9" is, or nearly spells one."""
        if cell == "0":  # It tends to mean idle, or a job counted from 0.
            return False
        if _shape(cell) in map(_shape, self.names):
            return True
        is_word = cell.replace(" ", "").isalnum()
        return is_word and bool(get_close_matches(_look(cell), self._loose))

    @cached_property
    def _exact(self) -> dict[str, int]:
        return {name: job for job, name in enumerate(self._written)}

    @cached_property
    def _loose(self) -> dict[str, int | None]:
        jobs: dict[str, int | None] = {}
        for job, name in enumerate(self._written):
            # The table on the screen cuts a long name short.
            for key in {_look(name), _look(printable(name))}:
                jobs[key] = None if key in jobs else job
        jobs.pop("", None)
        return jobs


def listed(names: Sequence[str]) -> str:
    """Return "A, B, C", shortened if there are many."""
    return first_and_more(list(map(printable, names[:_NAMES_SHOWN])), len(names))


def fits(cell: str, role: Role, jobs: JobNames | None) -> bool:
    """Say whether a cell can have this role. With no `jobs`, any name is a job's."""
    match role:
        case Role.JOB:
            return jobs is None or jobs.find(cell) is not None
        case Role.MACHINE:
            return numbered(cell, role) is not None
        case Role.SLOT:
            return slot_of(cell) is not None


def is_blank(cell: str, role: Role, jobs: JobNames | None) -> bool:
    """Say whether a cell in the place of this role stands for no operation."""
    if fits(cell, role, jobs):
        return False
    # In place of its slots, or after them, a job may have the word "late".
    return is_missing(cell) or (role is Role.SLOT and says_on_time(cell) is not None)


def _shape(name: str) -> str:
    """Reduce "Desk 12" and "Stool 3" alike, to "Aa 9"."""

    def kind(char: str) -> str:
        if char.isalpha():
            return "A" if char.isupper() else "a"
        return "9" if char.isdigit() else char

    return "".join(key for key, _ in groupby(name, kind))


def _look(name: str) -> str:
    """Reduce a Latin "B" and a Cyrillic "В" alike, too, and "J_1" and "J1"."""
    return re.sub(r"_\{?(\d+)\}?", r"\1", _folded(name)).translate(_LOOKALIKES)


@_remembered
def _folded(cell: str) -> str:
    """Reduce "M₁" and "m1" alike."""
    return " ".join(unicodedata.normalize("NFKC", one_line(cell)).casefold().split())
