"""Pictures with a row for each job."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes

from opi1sumu._core.labels import letter, letters, number, row_label, span
from opi1sumu._core.text import counted
from opi1sumu._solving.solver import solve
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter1.slots import cap_deadlines
from opi1sumu.draw._beside import FONT_SIZE
from opi1sumu.draw._gantt import draw_chart, draw_deadline, fitted_view
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._slots import draw_piles, height_for, latest_piles, levels
from opi1sumu.draw._style import (
    GREY,
    MAX_COLUMNS,
    PALE,
    RED,
    colour,
    job_box,
    slot_axis,
    width_for,
)

_NOTE: dict[str, Any] = {"va": "center", "size": 11, "backgroundcolor": "white"}


def windows(
    deadlines: Sequence[int],
    m: int,
    title: str = "Each job as late as it can be",
    *,
    actual: Mapping[int, Sequence[int]] | None = None,
) -> Picture:
    """Draw each job in the m slots up to its deadline.

    With `actual`, the slots that some jobs really got, draw those jobs both ways.
    """
    jobs = actual or range(len(deadlines))
    latest = {j: range(deadlines[j] - m + 1, deadlines[j] + 1) for j in jobs}
    # A window that lies further out is described in its row, and not drawn.
    first = min([1, *(d - m + 1 for d in deadlines if d >= 0)])
    last = max([1, *(d for d in deadlines if d <= MAX_COLUMNS)])
    panels = 2 if actual else 1
    width = width_for(
        panels * (last - first + 1), 9, margin=panels * _margin(deadlines)
    )
    with canvas(width, 1.2 + _rows_height(len(jobs), 0.34)) as figure:
        axes = figure.subplots(1, panels, squeeze=False)[0]
        _draw_rows(axes[0], latest, deadlines, title, first, last)
        if actual:
            _draw_rows(axes[1], actual, deadlines, "An on-time schedule", first, last)
        return Picture.of(figure, f"{title}: m={m}, deadlines {list(deadlines)}")


def tightened(jobs: Sequence[int], old: Sequence[int], new: Sequence[int]) -> Picture:
    """Draw each job's deadline, with an arrow where it was lowered."""
    labels = [f"{letter(job)}, j = {rank}" for rank, job in enumerate(jobs, 1)]
    last = max(
        [1, *(a if a <= MAX_COLUMNS else b + 2 for a, b in zip(old, new, strict=True))]
    )
    with canvas(8, 1 + 0.36 * max(1, len(jobs))) as figure:
        ax = figure.subplots()
        for row, (job, was, now) in enumerate(zip(jobs, old, new, strict=True)):
            ax.barh(row, now, left=0.5, color=colour(job))
            draw_deadline(ax, now, row, last)
            if now < was:
                x = min(was, last) + 0.5
                if was <= last:
                    ax.vlines(x, row - 0.42, row + 0.42, color=GREY, linewidth=2)
                else:
                    labels[row] += f", was {number(was)}"
                arrow = {"arrowstyle": "-|>", "color": GREY, "linewidth": 2}
                ax.annotate("", (now + 0.5, row), (x, row), arrowprops=arrow)
        slot_axis(ax, 1, last)
        ax.set_yticks(range(len(jobs)), labels)
        ax.invert_yaxis()
        return Picture.of(figure, f"{letters(jobs)}: {list(old)} becomes {list(new)}")


def gantt(
    table: Sequence[Sequence[int]], deadlines: Sequence[int], title: str = ""
) -> Picture:
    """Draw a timetable, where `table[j][i]` is job j's slot on machine i."""
    m = len(table[0]) if len(table) else 0
    width = width_for(_columns(table, deadlines), 9.5, margin=1 + _margin(deadlines))
    with canvas(width, 1.2 + _rows_height(len(table) + m, 0.3)) as figure:
        # The chart measures its room before the layout is made, so allow for names.
        left = max(0.125, (_margin(deadlines) - 1) / width)
        ax = figure.subplots(gridspec_kw={"left": left})
        verdict = _draw_timetable(ax, table, deadlines, m, title)
        rows = [list(map(int, row)) for row in table]
        return Picture.of(figure, f"{verdict}\n{rows}")


def instance(deadlines: Sequence[int], m: int, title: str = "") -> Picture:
    """Draw an instance as piles before any spill, beside an optimal schedule."""
    table = solve(deadlines, m).slots.tolist()
    written = (str(d) if abs(d) < 10**12 else number(d) for d in deadlines)
    heading = f"{title}m = {m}, d = ({', '.join(written)})"
    far = max(deadlines, default=0) > max(MAX_COLUMNS / 2, len(deadlines) + m - 1)
    piles = latest_piles(cap_deadlines(deadlines, m) if far else deadlines, m)
    widths = (
        width_for(len(piles), 4.5),
        width_for(_columns(table, deadlines), 5.5, margin=2.5),
    )
    height = max(height_for(levels(piles, m), 3.2), 1.7 + 0.32 * (len(deadlines) + m))
    with canvas(sum(widths), height) as figure:
        left, right = figure.subplots(1, 2, width_ratios=widths)
        placing = (
            "With far deadlines capped" if far else "Each job as late as it can be"
        )
        draw_piles(left, piles, m, placing)
        verdict = _draw_timetable(right, table, deadlines, m, "At best: ")
        figure.suptitle(heading, fontweight="bold", wrap=True)
        return Picture.of(figure, f"{heading}. {verdict}")


def _rows_height(rows: int, each: float) -> float:
    """Return the inches for some rows. Many stand closer, so as to fit a slide."""
    return max(each * min(max(rows, 2), 14), 0.22 * rows)


def _margin(deadlines: Sequence[int]) -> float:
    """Return the inches that the labels of the rows take."""
    labels = map(row_label, range(len(deadlines)))
    return 1.8 + 0.11 * max(map(len, labels), default=0)


def _columns(table: Sequence[Sequence[int]], deadlines: Sequence[int]) -> int:
    """Return how many slots to make room for; a long queue of late jobs is cut."""
    ends = [int(max(row)) for row in table]
    on_time = [end for end, d in zip(ends, deadlines, strict=True) if end <= d]
    return min(max(ends, default=1), max([20, *on_time]) + 4)


def _draw_timetable(
    ax: Axes,
    table: Sequence[Sequence[int]],
    deadlines: Sequence[int],
    m: int,
    title: str,
) -> str:
    n = len(table)
    late = [job for job in range(n) if max(table[job]) > deadlines[job]]
    verdict = f"{title}{n - len(late)} of {counted(n, 'job')} on time"
    if late:
        verdict += f"; late: {letters(late)}"
    names = list(map(letter, range(n)))
    if n and find_clash(table, names):
        verdict = f"{title}not valid"
    view = fitted_view(ax, table, deadlines, names)
    draw_chart(ax, table, deadlines, names, m, view)
    if view.size < FONT_SIZE:
        ax.tick_params("x", labelsize=view.size + 2)
    machines = [label.get_text() for label in ax.get_yticklabels()[:m]]
    ax.set_yticklabels([*machines, *map(row_label, range(n))])
    ax.set_title(verdict, loc="left", wrap=True)
    return verdict


def _draw_rows(
    ax: Axes,
    rows: Mapping[int, Sequence[int]],
    deadlines: Sequence[int],
    title: str,
    first: int,
    last: int,
) -> None:
    for row, (job, slots) in enumerate(rows.items()):
        if first <= min(slots) and max(slots) <= last:
            ax.axhline(row, color=PALE, linewidth=0.8, zorder=0)
            for slot in slots:
                job_box(ax, slot, row, job, late=slot < 1)
            draw_deadline(ax, deadlines[job], row, last)
            continue
        where = span(min(slots), max(slots))
        if max(slots) > last:
            ax.text(last + 0.5, row, f"{where} →", ha="right", **_NOTE)
        else:
            ax.text(first - 0.5, row, f"← {where}", color=RED, **_NOTE)
    if first < 1:
        ax.axvline(0.5, color=GREY, linewidth=1, linestyle="--")
    slot_axis(ax, first, last)
    labels = [f"{row_label(job)}, due {number(deadlines[job])}" for job in rows]
    ax.set_yticks(range(len(rows)), labels, parse_math=False)
    ax.set_ylim(max(1, len(rows)) - 0.4, -0.6)
    ax.set_title(title, loc="left", wrap=True)
