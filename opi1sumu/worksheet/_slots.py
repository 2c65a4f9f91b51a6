"""The steps that find which jobs are on time, and their slots."""

from collections.abc import Iterable, Iterator

from opi1sumu import draw
from opi1sumu._core.labels import number, span
from opi1sumu._core.text import counted
from opi1sumu.chapter1.slots import Slots, window
from opi1sumu.chapter2.front import heights
from opi1sumu.worksheet._markdown import (
    agreeing,
    literal,
    name_as_text,
    paragraphs,
    table,
    wide_table,
)
from opi1sumu.worksheet._working import Working

SPILLS_ONE_BY_ONE = 20
"""With more spills than this, those that one placing causes share a frame."""
_ROWS = 8


def instance(w: Working) -> Iterator[object]:
    """State the instance."""
    machines = f"$m = {w.m}$ {agreeing(w.m, 'machine', 'machines')}"
    if not w.n:
        yield f"There are no jobs for the {machines}, so none is late."
        return
    jobs = agreeing(w.n, f"is $n = {w.n}$ job", f"are $n = {w.n}$ jobs")
    need = agreeing(w.n, "The job needs", "Each job needs")
    need += f" one slot on {agreeing(w.m, 'the', 'each')} machine."
    deadlines = list(map(number, w.deadlines))
    yield paragraphs(
        f"There {jobs} and {machines}. {need}",
        _named_jobs(w)
        if w.names
        else wide_table({"Job": w.labels, "Deadline": deadlines}),
        *(f"Note: {literal(note)}" for note in w.notes),
    )


def order(w: Working) -> Iterator[object]:
    """Cap the deadlines and sort the jobs."""
    cap = w.n + w.m - 1
    far = [job for job in range(w.n) if w.deadlines[job] > cap]
    text = f"The cap is ${w.n} + {w.m} - 1 = {cap}$. "
    if far:
        whose = agreeing(len(far), "is due later, so its", "are due later, so their")
        counts = agreeing(len(far), "deadline counts", "deadlines count")
        text += f"{w.group(far)} {whose} {counts} as {cap} until the final chart."
    else:
        text += "No job is due later, so no deadline changes."
    if len(set(w.capped)) < w.n:
        text += " Ties may go in any order; here, the job listed later goes first."
    rows = {
        "In order": [w.labels[job] for job in w.order],
        "Deadline": [number(w.capped[job]) for job in w.order],
    }
    yield paragraphs(text, wide_table(rows))


def windows(w: Working) -> Iterator[object]:
    """Put each job in its window, and say what stands in the way."""
    early = [job for job in range(w.n) if w.capped[job] < w.m]
    others = [job for job in range(w.n) if job not in early]
    sentences = []
    if early:
        sentences.append(
            f"{w.group(early)} would need to start before slot 1 to be on time."
        )
    if others:
        wanted = heights(w.due(others), w.m, w.last)
        slot, other = int(wanted.argmax()), "other " if early else ""
        overfill = agreeing(len(others), "window overfills", "windows overfill")
        sentences.append(
            f"Slot {slot} has room for {w.m}, but is in {wanted[slot]} {other}windows."
            if wanted[slot] > w.m
            else f"The {other}{overfill} no slot."
        )
    yield " ".join(sentences)
    capped = "" if w.capped == w.deadlines else ", with the cap"
    who = agreeing(w.n, "The", "Each")
    yield draw.windows(w.capped, w.m, f"{who} job as late as it can be{capped}")


def spills(w: Working) -> Iterator[object]:
    """Step through every placing and spill."""
    if not w.history:
        yield "No window starts in slot 1 or later, so no job is placed."
        return
    total = sum(map(len, w.history.values()))
    text = f"We place {counted(len(w.history), 'job')}"
    if total:
        first = next(job for job, moves in w.history.items() if moves)
        text += f" and make {counted(total, 'spill')}. "
        which = agreeing(total, "only", "first")
        text += f"The {which} spill comes with placing {w.labels[first]}."
    else:
        text += ". No slot overflows, so nothing spills."
    yield text
    yield draw.spills(w.history, w.capped, w.m, together=total > SPILLS_ONE_BY_ONE)


def moves(w: Working) -> Iterator[object]:
    """List every placing and spill."""
    if not w.history:
        yield "There is no move to write down."
        return
    rows = []
    for job, made in w.history.items():
        placed = window(w.capped[job], w.m)
        said = [f"{w.labels[moved]} from {a} to {b}" for moved, a, b in made]
        where = span(min(placed), max(placed))
        rows.append([w.called(job), where, ", ".join(said) or "none"])
    yield table(["Place", "In", "Spills"], rows, "lll")


def stop(w: Working) -> Iterator[object]:
    """Say which job fails, and why."""
    if not w.late:
        yield "**No job fails.** Slot 0 stays empty to the end."
        return
    job, *untried = w.late
    label, verdict = w.labels[job], f"**{w.called(job)} fails.**"
    if job in w.history:
        moved, source, _ = w.history[job][-1]
        no_room = {
            1: "there is no earlier slot",
            2: "slot 1 is full",
        }.get(source, f"{span(1, source - 1)} are full")
        verdict += (
            f" With {label} placed, slot {source} holds {w.m + 1} jobs, and {no_room}. "
            f"So {w.labels[moved]} spills into slot 0. We undo every spill since "
            f"{label} came, and take {label} out."
        )
    else:
        has = counted(w.capped[job], "slot") if w.capped[job] > 0 else "none"
        verdict += (
            f" It needs {counted(w.m, 'slot')} and has {has} up to its deadline, "
            f"{number(w.capped[job])}. So it is not even placed."
        )
    if untried:
        are = agreeing(len(untried), "is", "are")
        verdict += f" {w.labels_of(untried)} {are} due no later, and {are} not tried."
    yield verdict
    if job in w.history:
        before = [set(), *w.stuck[1:]]
        before[source] = before[source] | {moved}
        title = f"Slot {source} overflows, with no room before it"
        yield draw.slots(_by_arrival(w, before, w.history), w.m, title, keep_order=True)


def assignment(w: Working) -> Iterator[object]:
    """Show the slots of the jobs that are on time."""
    if not w.k:
        yield "The slots stay empty, so $k = 0$."
        return
    have = agreeing(w.k, "has its", "have their")
    slots = agreeing(w.k * w.m, "slot", "slots")
    yield f"{w.group(w.on_time)} {have} {slots}, so $k = {w.k}$."
    title = f"The slot assignment, with k = {w.k}"
    yield draw.slots(_by_arrival(w, w.slots, w.on_time), w.m, title, keep_order=True)


def _by_arrival(w: Working, slots: Slots, placed: Iterable[int]) -> list[list[int]]:
    """Stack each slot's jobs as the stepper did, so that no box seems to move."""
    arrivals = []
    for job in placed:
        arrivals += [(job, slot) for slot in window(w.capped[job], w.m)]
        arrivals += [(moved, target) for moved, _, target in w.history[job]]
    latest = {arrival: time for time, arrival in enumerate(arrivals)}
    return [
        sorted(jobs, key=lambda job: latest[job, t]) for t, jobs in enumerate(slots)
    ]


def _named_jobs(w: Working) -> str:
    """Return a row for each job, folded side by side so that a slide holds them."""
    jobs = [
        [label, name_as_text(name), number(deadline)]
        for label, name, deadline in zip(w.labels, w.names, w.deadlines, strict=True)
    ]
    folds = -(-w.n // _ROWS)
    height = -(-w.n // folds)
    jobs += [["", "", ""]] * (folds * height - w.n)
    rows = [[cell for job in jobs[r::height] for cell in job] for r in range(height)]
    return table(["Job", "Name", "Deadline"] * folds, rows, "clc" * folds)
