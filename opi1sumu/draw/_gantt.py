"""The Gantt chart of a schedule: in full, by jobs, or in outline, as size allows."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objectives import record_of
from opi1sumu._core.sentences import headline_sentences
from opi1sumu._core.text import printable
from opi1sumu.draw._beside import (
    FONT_SIZE,
    draw_key,
    draw_numbers,
    keep_inside,
    text_width,
)
from opi1sumu.draw._outline import draw_outline
from opi1sumu.draw._style import (
    GREY,
    INK,
    LATE_HATCH,
    PALE,
    RED,
    box,
    colour,
    slot_axis,
)

MAX_ROWS, MAX_SLOTS, MAX_BOXES = 45, 50, 400
_SLOT_POINTS = 17
"""The narrowest column in which a box's label can be read."""
_LATER_COLUMNS = 4
_EARLIEST_SLOT = -5
Table = Sequence[Sequence[int]]


class View(NamedTuple):
    """A chart's last slot, the size of its labels, and whether later slots are cut."""

    last: int
    size: float
    cut: bool = False


def chart_size(schedule: ScheduleFields) -> tuple[float, float]:
    """Return a good figure size for a schedule, in inches."""
    jobs = len(schedule.deadlines)
    width, height = 9.0, 5 if jobs > MAX_ROWS else 2 + 0.25 * jobs
    if _shown_in_full(schedule):
        width = max(width, 3.5 + 0.36 * int(schedule.slots.max()))
        height = 1.7 + 0.3 * sum(schedule.slots.shape)
    if record_of(schedule.objective).column is None:
        return width, height
    return width + 2, height + 0.25 * len(headline_sentences(schedule))


def plot_schedule(schedule: ScheduleFields, ax: Axes | None) -> Axes:
    """Draw a schedule on `ax`, or on a new pyplot figure."""
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=chart_size(schedule), layout="constrained")
    elif not isinstance(ax, Axes):
        raise TypeError(f"ax must be a matplotlib Axes, not {ax!r}")
    numbers = record_of(schedule.objective).column is not None
    if _shown_in_full(schedule):
        draw_schedule(ax, schedule, schedule.names, numbers=numbers)
    elif 0 < len(schedule.deadlines) <= MAX_ROWS:
        _draw_bars(ax, schedule, numbers)
    elif len(schedule.deadlines):
        draw_outline(ax, schedule)
    else:
        ax.set(xlabel="slot", xticks=[], yticks=[])
    ax.set_title("\n".join(headline_sentences(schedule)), loc="left", wrap=True)
    if numbers:
        keep_inside(ax)
    return ax


def draw_schedule(
    ax: Axes,
    schedule: ScheduleFields,
    names: Sequence[str],
    *,
    numbers: bool = True,
    jobs_only: bool = False,
    last: int = 1,
) -> None:
    """Draw a small schedule's whole chart, up to slot `last` at least.

    `numbers` adds each job's lateness and weight. `jobs_only` is as for `draw_chart`.
    """
    table, deadlines = schedule.slots.tolist(), schedule.deadlines.tolist()
    end = int(schedule.slots.max())
    last = max(last, _last_slot(end, deadlines, end + 3))
    view = View(last, FONT_SIZE if last <= 24 else 8)
    rows = draw_chart(
        ax,
        table,
        deadlines,
        names,
        schedule.machines,
        view,
        numbers=numbers,
        jobs_only=jobs_only,
    )
    if numbers:
        draw_numbers(ax, schedule, rows, last)


def fitted_view(
    ax: Axes, table: Table, deadlines: Sequence[int], names: Sequence[str]
) -> View:
    """Fit a chart to `ax`, and cut off late jobs that run on for longer."""
    ends = [max(row) for row in table]
    # Until the layout is made, this is a guess: an inch is set aside for the labels.
    longest = max([72, *map(text_width, _tags_and_labels(names)[1])])
    points = ax.bbox.width * 72 / ax.figure.dpi + 72 - longest
    end, room = max([1, *ends]), int(points / _SLOT_POINTS) - _LATER_COLUMNS
    kept = [e for e, d in zip(ends, deadlines, strict=True) if e <= room or e <= d]
    last = max(kept, default=max(room, 1))
    cut = end > max(last, room) + _LATER_COLUMNS
    if not cut:
        last = _last_slot(end, deadlines, end + 3)
    columns = last + _LATER_COLUMNS if cut else last
    return View(last, min(FONT_SIZE, max(4, points / columns / 2)), cut)


def draw_chart(
    ax: Axes,
    table: Table,
    deadlines: Sequence[int],
    names: Sequence[str],
    m: int,
    view: View,
    *,
    numbers: bool = False,
    jobs_only: bool = False,
) -> list[float]:
    """Draw a row for each machine and for each job; return the jobs' rows.

    `numbers` keeps the right margin free for them. `jobs_only` leaves out the
    machines' rows and the key.
    """
    machine_rows = 0 if jobs_only else m
    ends = [max(row) for row in table]
    rows = _draw_operations(ax, table, deadlines, names, machine_rows, view)
    if numbers:
        _draw_overruns(ax, ends, deadlines, rows, view.last)
    else:
        margin = _LATER_COLUMNS if view.cut else 0
        for deadline, row in zip(deadlines, rows, strict=True):
            draw_deadline(ax, deadline, row, view.last, margin=margin)
    if view.cut:
        _draw_later_slots(ax, table, rows, view.last, view.size + 1)
    if not jobs_only:
        late = any(end > d for end, d in zip(ends, deadlines, strict=True))
        draw_key(ax, late, "below" if numbers else "above" if m == 1 else "beside")
    return rows


def draw_deadline(
    ax: Axes, deadline: int, row: float, last: int, *, margin: int = 0
) -> None:
    """Mark a deadline on its row; name one off the chart `margin` columns past it."""
    if deadline <= last:
        x = max(deadline, 0) + 0.5
        ax.plot([x, x], [row - 0.42, row + 0.42], color=INK, linewidth=3.2, zorder=4)
    if 0 <= deadline <= last:
        return
    text = f"due {deadline} →" if deadline < 10**10 else "due far later →"
    if deadline == NO_DEADLINE:
        text = "no deadline"
    elif deadline < 0:
        text = f"← due −{-deadline}" if deadline > -(10**10) else "← due far earlier"
    ax.text(last + margin + 0.7, row, text, va="center", fontsize=10)


def _shown_in_full(schedule: ScheduleFields) -> bool:
    slots = schedule.slots
    small = 0 < slots.size <= MAX_BOXES and sum(slots.shape) <= MAX_ROWS
    return small and bool(slots.max() <= MAX_SLOTS)


def _last_slot(end: int, deadlines: Sequence[int], reach: float) -> int:
    """Stretch a chart from its `end` to take in the deadlines within `reach`."""
    return max([end, *(d for d in deadlines if d <= reach)])


def _tags_and_labels(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return what each job is called in a box, and at the head of its row."""
    if all(0 < len(name) <= 3 for name in names):
        tags = list(map(printable, names))
        return tags, tags
    # A long name does not fit in a box: the job's row then pairs it with a number.
    labels = [f"{printable(name, 24)} · {j}" for j, name in enumerate(names, 1)]
    return [str(job + 1) for job in range(len(names))], labels


def _draw_operations(
    ax: Axes,
    table: Table,
    deadlines: Sequence[int],
    names: Sequence[str],
    m: int,
    view: View,
) -> list[float]:
    """Draw the slots in view, with m rows of machines; return the jobs' rows."""
    tags, labels = _tags_and_labels(names)
    rows = [job + (m + 0.6 if m else 0) for job in range(len(table))]
    cells: dict[tuple[int, float], list[tuple[int, str]]] = {}
    for job, row in enumerate(rows):
        for machine, slot in enumerate(table[job]):
            if m:
                cells.setdefault((slot, machine), []).append((job, tags[job]))
            cells.setdefault((slot, row), []).append((job, f"M{machine + 1}"))
        ax.axhline(row, color=PALE, linewidth=0.8, zorder=0)
    # A reader's timetable may start too early, and may have two boxes in one place.
    first = min([1, *(slot for slot, _ in cells if slot >= _EARLIEST_SLOT)])
    for (slot, y), held in cells.items():
        if not first <= slot <= view.last:
            continue
        job, label = held[0]
        if len(held) > 1 or slot < 1:
            _draw_clash(ax, slot, y, [label for _, label in held], view.size)
        else:
            late = max(table[job]) > deadlines[job]
            box(ax, slot, y, label, colour(job), late=late, size=view.size)
    if m:
        ax.axhline(m - 0.2, color=GREY, linewidth=0.8)
    slot_axis(ax, first, view.last)
    labels = [f"machine M{machine + 1}" for machine in range(m)] + labels
    ax.set_yticks([*range(m), *rows], labels, parse_math=False, fontsize=FONT_SIZE)
    ax.set_ylim(max(rows, default=m) + 0.7, -0.6)
    return rows


def _draw_clash(
    ax: Axes, slot: int, row: float, labels: Sequence[str], size: float
) -> None:
    """Draw the operations that break a rule in one place, in a thick red frame."""
    label = "+".join(labels)
    box(ax, slot, row, label, "white", marked=True, size=size * min(1, 5 / len(label)))
    ax.patches[-1].set_edgecolor(RED)
    ax.texts[-1].set_color(RED)


def _draw_later_slots(
    ax: Axes, table: Table, rows: Sequence[float], last: int, size: float
) -> None:
    """Break the axis after `last`, and give each job's slots past it in a wide box."""
    middle = last + 0.75 + _LATER_COLUMNS / 2
    for job, row in enumerate(rows):
        if later := [slot for slot in table[job] if slot > last]:
            span = "–".join(map(str, sorted({min(later), max(later)})))
            box(ax, middle, row, span, colour(job), late=True, size=size)
            width = _LATER_COLUMNS - 0.7
            ax.patches[-1].set(x=middle - width / 2, width=width)
    ax.axvline(last + 0.8, color=GREY, linewidth=1, linestyle=":")
    ticks = [int(tick) for tick in ax.get_xticks()]
    ax.set_xticks([*ticks, middle], [*map(str, ticks), "later"])
    ax.set_xlim(right=last + _LATER_COLUMNS + 0.6)


def _draw_bars(ax: Axes, schedule: ScheduleFields, numbers: bool) -> None:
    """Draw each job as one bar, from its first slot to its last."""
    starts, ends = schedule.slots.min(axis=1), schedule.slots.max(axis=1)
    end = int(ends.max())
    deadlines = schedule.deadlines.tolist()
    last = _last_slot(end, deadlines, 1.5 * end)
    for job, on_time in enumerate(schedule.on_time):
        ax.barh(
            job,
            ends[job] - starts[job] + 1,
            left=starts[job] - 0.5,
            color=colour(job),
            edgecolor=INK if on_time else RED,
            hatch=None if on_time else LATE_HATCH,
            linewidth=0.7,
        )
    labels = [printable(name, 24) for name in schedule.names]
    ax.set_yticks(range(len(labels)), labels, parse_math=False, fontsize=FONT_SIZE)
    ax.set(xlim=(0, last + 0.6), ylim=(len(labels) - 0.4, -0.6))
    ax.set_xlabel("slot (a bar spans a job's first to last operation)")
    ax.spines[["top", "right"]].set_visible(False)
    rows = range(len(labels))
    if numbers:
        _draw_overruns(ax, ends.tolist(), deadlines, rows, last)
        draw_numbers(ax, schedule, rows, last)
    else:
        for deadline, row in zip(deadlines, rows, strict=True):
            draw_deadline(ax, deadline, row, last)
    draw_key(ax, bool(schedule.late_count), "below" if numbers else "above")


def _draw_overruns(
    ax: Axes,
    ends: Sequence[int],
    deadlines: Sequence[int],
    rows: Sequence[float],
    last: int,
) -> None:
    """Mark the deadlines on the chart, with a line to the end of each late job."""
    for row, deadline, end in zip(rows, deadlines, ends, strict=True):
        if deadline <= last:
            draw_deadline(ax, max(deadline, 0), row, last)
        if end > deadline:
            overrun = [max(deadline, 0) + 0.5, end + 0.4]
            ax.plot(overrun, [row, row], color=RED, linewidth=1.6, zorder=0.5)
