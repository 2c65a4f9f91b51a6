"""The steps that turn the slot assignment into a schedule."""

from collections import Counter
from collections.abc import Iterator

from opi1sumu import draw
from opi1sumu._core.labels import letter, number, span
from opi1sumu._core.text import counted
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter1.graph import Graph
from opi1sumu.worksheet._markdown import agreeing, joined_with_and, paragraphs, table
from opi1sumu.worksheet._working import Working


def graph(w: Working) -> Iterator[object]:
    """Join each job that is on time to its slots."""
    if not w.k:
        yield "No job is on time, so the graph has no edges."
        return
    yield (
        f"The graph has {counted(w.k, 'job')}, {counted(w.last, 'slot')} and "
        f"{counted(w.k * w.m, 'edge')}."
    )
    yield draw.graph(_untangled(w.graph), "The job–slot graph")


def padding(w: Working) -> Iterator[object]:
    """Add the dummy jobs."""
    if not w.k:
        yield "With no edges, there is nothing to pad."
        return
    if not w.dummies:
        yield f"Every slot has {counted(w.m, 'edge')} already, so no padding is needed."
        return
    edges = Counter((job, slot) for job in w.dummies for slot in w.regular[job])
    text = (
        f"There are {w.m} · {w.last} places, and {w.m} · {w.k} "
        f"{agreeing(w.m * w.k, 'is', 'are')} taken. That leaves {edges.total()} free, "
        f"for {counted(len(w.dummies), 'dummy job')}."
    )
    (job, slot), copies = edges.most_common(1)[0]
    if copies > 1:
        text += f" The dummy {letter(job)} has {copies} edges to slot {slot}."
    yield text
    yield draw.graph(
        _untangled(w.regular), f"Padded: every vertex has {counted(w.m, 'edge')}"
    )


def matchings(w: Working) -> Iterator[object]:
    """Take out a perfect matching for each machine."""
    if not w.k:
        yield "With no edges, there is nothing to match."
        return
    text = agreeing(
        w.m,
        "With one machine, the graph is a perfect matching already.",
        f"We take out {w.m} perfect matchings, each with {w.last} edges.",
    )
    if w.dummies:
        text += " Where a matching has a dummy job, its machine is idle."
    yield text
    yield draw.matchings(_untangled(w.regular), w.matchings)


def schedule(w: Working) -> Iterator[object]:
    """Add the late jobs, and draw the chart."""
    if late := sorted(w.late):
        where = span(min(w.timetable[late[0]]), max(w.timetable[late[-1]]))
        run = agreeing(len(late), "is late, and runs", "are late, and run in turn")
        yield f"{w.group(late)} {run} in {where}."
    else:
        yield "No job is late, so there is nothing to add."
    yield draw.gantt(w.timetable, w.deadlines)


def timetable(w: Working) -> Iterator[object]:
    """Write the schedule down, and hand it to the checker."""
    machines = [f"M{machine + 1}" for machine in range(w.m)]
    rows = [
        [
            w.called(job),
            *map(str, row),
            number(d),
            "late" if max(row) > d else "on time",
        ]
        for job, (row, d) in enumerate(zip(w.timetable, w.deadlines, strict=True))
    ]
    clash = find_clash(w.timetable, w.labels)
    yield paragraphs(
        table(["Job", *machines, "Deadline", "Result"], rows, f"l{'c' * w.m}cl"),
        f"The checker finds {f'that {clash}' if clash else 'no clash'}.",
    )


def answer(w: Working) -> Iterator[object]:
    """Say who is on time and who is late."""
    on_time, late = (
        joined_with_and([w.called(job) for job in sorted(jobs)])
        for jobs in (w.on_time, w.late)
    )
    yield paragraphs(
        f"**{w.k} of {counted(w.n, 'job')} on time, {w.n - w.k} late.** "
        "No schedule has fewer late jobs.",
        on_time and f"On time: {on_time}.",
        late and f"Late: {late}.",
    )


def _untangled(edges: Graph) -> Graph:
    """Put the jobs in the order of their slots, so that few edges run far."""
    return {job: edges[job] for job in sorted(edges, key=lambda job: sum(edges[job]))}
