"""Judge an answer in the contest format against its instance."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from opi1sumu._core.arguments import checked_names
from opi1sumu._core.instance import Instance
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import headline
from opi1sumu._core.text import counted, printable
from opi1sumu._errors import CheckError
from opi1sumu._files.reading.common.asides import numbers_in
from opi1sumu._files.reading.common.decoding import numbered_lines
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._judging.fines import FINE, LEAD, check_fine
from opi1sumu._judging.optimum import certified, verdict_on
from opi1sumu._judging.question import NotUnderstoodError, invalid
from opi1sumu._judging.tables.vocabulary import Role, declares, fits, roles_named
from opi1sumu.chapter1.checker import find_clash

_NUMBERS = re.compile(r"-?[0-9]{1,18}(\s+-?[0-9]{1,18})*")
_SAMPLE_LINES = 100
_Lines = Sequence[tuple[int, str]]


def is_contest_answer(text: str, in_contest: bool) -> bool:
    """Say whether a text is meant as a contest answer, right or wrong, or as a table.

    An answer is empty, starts with a fine, or is bare numbers, stray lines aside.
    `in_contest`, a line with a number above bare numbers is taken for the fine.
    """
    lines = [line for _, line in islice(numbered_lines(text), _SAMPLE_LINES)]
    if not lines:
        return True
    words = [re.split(r"[\s,;:|&]+", line.strip("| ")) for line in lines]
    if any(map(declares, words)):
        return False
    if FINE.fullmatch(lines[0]):
        # Above rows of machines, a lone 1 is the label of the only slot.
        machines = [fits(row[0], Role.MACHINE, None) for row in words[1:]]
        return not (machines and all(machines))
    labels = (fits(word, Role.MACHINE, None) for row in words for word in row)
    if any(labels) or (roles_named(words[0][0]) and len(words[0]) > 2):
        return False
    if re.fullmatch(r"[-+]?[\d.]+[ ,;]*", lines[0]):  # a badly written fine: "1.5"
        return True
    is_worded_fine = re.search(r"\d", lines[0]) and not numbers_in(lines[0])
    if in_contest and is_worded_fine and all(map(numbers_in, lines[1:])):
        return True
    lines[0] = LEAD.sub("", lines[0])
    # Two tabs in a row enclose an idle cell.
    bare = [bool(_NUMBERS.fullmatch(line)) and "\t\t" not in line for line in lines]
    return bare[-1] or bare.count(True) >= bare.count(False)


def judged_answer(text: str, instance: Instance, m: int) -> list[str]:
    """Return the verdict on a valid and optimal answer, a sentence at a time.

    Raises:
        CheckError: Says which of the two it is not, and where it first goes wrong.
        NotUnderstoodError: A line is not what the format has there.
    """
    lines = list(numbered_lines(text))
    try:
        schedule = _valid_schedule(lines, instance, m)
    except CheckError as fault:
        raise CheckError(f"{fault}{_likely_slip(lines, instance, m)}") from None
    return _optimal(schedule, instance.fine)


def _optimal(schedule: Schedule, fine: int) -> list[str]:
    if fine == 0:
        why = "With a fine of 0, every valid answer is optimal."
        return [f"Valid and optimal: {headline(schedule)}", why]
    return verdict_on(certified(schedule), math.inf)


def _likely_slip(lines: _Lines, instance: Instance, m: int) -> str:
    """Name the other convention under which an invalid answer is valid, if one is."""
    for slip, mended in _other_readings(lines):
        with suppress(CheckError, NotUnderstoodError):
            schedule, verdict = _valid_schedule(mended, instance, m), "but not optimal"
            with suppress(CheckError):
                _optimal(schedule, instance.fine)
                verdict = "and optimal"
            return f". {slip}. Read that way, the answer is valid {verdict}"
    return ""


def _other_readings(lines: _Lines) -> Iterator[tuple[str, _Lines]]:
    rows = [line.split() for _, line in lines[1:]]
    numeric = all(_NUMBERS.fullmatch(line) for _, line in lines[1:])
    if not numeric or len(set(map(len, rows))) != 1:
        return
    table = np.array(rows, np.int64)
    from_zero = "slots seem to be counted from 0, not from 1"
    turned = "table seems to be transposed, with a line for each machine, not each job"
    for slip, mended in (
        (f"The {from_zero}", table + 1),
        (f"The {turned}", table.T),
        (f"The {turned}, and its {from_zero}", table.T + 1),
    ):
        texts = (" ".join(map(str, row)) for row in mended.tolist())
        yield slip, [lines[0], *enumerate(texts, 2)]


def _valid_schedule(lines: _Lines, instance: Instance, m: int) -> Schedule:
    n = len(instance.deadlines)
    names = checked_names(instance.names, n)
    if not lines:
        raise CheckError("not valid: the answer is empty")
    (first, claim), *rows = lines
    if not FINE.fullmatch(claim):
        raise NotUnderstoodError(
            f"line {first}: {quoted(claim)} should be one number, the total fine, "
            "since bare numbers are read as a contest answer"
        )

    slots, well_formed = np.empty((min(n, len(rows)), m), np.int64), 0
    for _, line in rows[:n]:
        if not _NUMBERS.fullmatch(line) or len(line.split()) != m:
            break
        slots[well_formed] = line.split()
        well_formed += 1
    slots = slots[:well_formed]
    if find_clash(slots, names):
        job = bisect_left(
            range(n), True, key=lambda j: bool(find_clash(slots[: j + 1], names))
        )
        clash = find_clash(slots[: job + 1], names)
        raise invalid(f"line {rows[job][0]}", printable(str(clash), 400))
    if well_formed < min(n, len(rows)):
        number, line = rows[well_formed]
        reason = f"{quoted(line)} should be {counted(m, 'slot')}, one for each machine"
        if _NUMBERS.fullmatch(line):
            raise invalid(f"line {number}", reason)
        raise NotUnderstoodError(f"line {number}: {reason}")
    if len(rows) != n:
        number = rows[n][0] if len(rows) > n else lines[-1][0]
        found = f"{counted(len(rows), 'line')}, for {counted(n, 'job')}"
        raise invalid(f"line {number}", f"there are slots on {found}")

    on_time = slots.max(axis=1) <= instance.deadlines
    late = n - int(np.count_nonzero(on_time))
    check_fine(int(claim), f"line {first}", instance.fine, late)
    return Schedule(m, instance.deadlines, names, slots, on_time, late, None)
