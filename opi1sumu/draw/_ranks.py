"""Pictures for chapter 3b's proofs, which number the jobs by rising deadline."""

from collections.abc import Collection, Mapping, Sequence

from matplotlib.axes import Axes

from opi1sumu._core.labels import letter, letters
from opi1sumu.chapter1.slots import window
from opi1sumu.draw._gantt import draw_deadline
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._slots import draw_piles, spelled
from opi1sumu.draw._style import BLUE, GREY, INK, RED, job_box, slot_axis, width_for

_ARROW = {"arrowstyle": "-|>", "color": INK, "linewidth": 2, "shrinkA": 0, "shrinkB": 0}
_SHADE = "#E3EDF8"


def rank_lemma(jobs: Sequence[int], due: Sequence[int], m: int, p: int) -> Picture:
    """Draw the lowered windows, and what the jobs after the p-th force by slot t."""
    lowered = [min(deadline, rank + m) for rank, deadline in enumerate(due)]
    q = p + m
    piles = {
        t: [
            job
            for job, deadline in zip(jobs[p:], lowered[p:], strict=True)
            for slot in window(deadline, m)
            if slot <= t
        ]
        for t in range(p, q + 1)
    }
    with canvas(11, 4) as figure:
        left, right = figure.subplots(1, 2, width_ratios=[1.25, 1])
        _draw_lowered(left, jobs, due, lowered, m)
        left.axhline(p - 0.5, color=GREY, linewidth=1, linestyle=":")
        left.axvspan(p + 0.5, q + 0.5, color=_SHADE, linewidth=0, zorder=0)
        left.set_title(f"Lowered windows, and slots p + 1 to q = {q}", loc="left")
        for t, pile in piles.items():
            for level, job in enumerate(pile, 1):
                job_box(right, t, level, job)
            room = m * (t - p)
            right.hlines(room + 0.5, t - 0.5, t + 0.5, RED, "--", zorder=4)
            right.text(t, room + 0.75, f"{len(pile)} ≤ {room}", ha="center", color=RED)
        slot_axis(right, p, q)
        right.set(xlabel="t", yticks=[], ylim=(0.3, m * m + 1.8))
        right.set_title("Later jobs' forced work, against m(t − p)", loc="left")
        forced = ", ".join(f"{len(pile)} by slot {t}" for t, pile in piles.items())
        caption = f"{list(due)} becomes {lowered}. {letters(jobs[p:])} force {forced}"
        return Picture.of(figure, caption)


def load_exchange(
    contents: Sequence[Collection[int]], m: int, *, job: int, later: int, u: int, v: int
) -> Picture:
    """Draw `job` moving from slot u to slot v, and the job `later` moving back."""
    piles = [list(jobs) for jobs in contents]
    stages = [
        (f"Move {letter(job)} from u = {u} to v = {v}", job, u, v),
        (f"Slot {v} overflows: move {letter(later)} to {u}", later, v, u),
    ]
    with canvas(11.5, 3.4) as figure:
        *axes, last = figure.subplots(1, 3, sharey=True)
        lines = []
        for ax, (title, moved, source, target) in zip(axes, stages, strict=True):
            piles[source].remove(moved)
            piles[source].append(moved)  # on top, where the arrow begins
            draw_piles(ax, piles, m, title, marked=[(moved, source)], height=m + 2)
            lines.append(f"{title}: {spelled(piles)}")
            top = m + 2.3
            start, landing = (len(piles[slot]) + 0.5 for slot in (source, target))
            ax.plot([source, source, target], [start, top, top], color=INK, lw=2)
            ax.annotate("", (target, landing), (target, top), arrowprops=_ARROW)
            piles[target].append(piles[source].pop())
        title, marked = "One slot closer to the rule", [(job, v), (later, u)]
        draw_piles(last, piles, m, title, marked=marked, height=m + 2)
        return Picture.of(figure, "\n".join([*lines, f"{title}: {spelled(piles)}"]))


def blocks(
    jobs: Sequence[int],
    due: Sequence[int],
    rows: Mapping[int, Sequence[int]],
    m: int,
    title: str,
) -> Picture:
    """Draw the jobs in blocks of m, over the slots that `rows` gives some of them.

    A gap in the numbers of the jobs is marked as a seam, where squares were cut out.
    """
    seams = [r + 0.5 for r in range(1, len(jobs)) if jobs[r] > jobs[r - 1] + 1]
    firsts = range(0, len(jobs), m)
    roomy = [first for first in firsts if due[first] >= first + m]
    last = max([len(jobs), *map(max, rows.values())])
    with canvas(width_for(last, 7, margin=2), 2.3 + 0.42 * m) as figure:
        ax = figure.subplots()
        for place, (job, deadline) in enumerate(zip(jobs, due, strict=True), 1):
            job_box(ax, place, -2, job, marked=place - 1 in roomy)
            ax.text(place, -1, str(deadline), ha="center", va="center_baseline")
        for first in firsts:
            verdict, ink = ("roomy", BLUE) if first in roomy else ("not roomy", RED)
            ax.text(first + 0.6, -2.75, verdict, color=ink)
        ax.vlines([first + 0.5 for first in firsts], -3.3, m + 0.5, GREY, linewidth=1)
        for seam in seams:
            ax.vlines(seam, -3.3, m + 0.5, INK, "--", linewidth=2.5, zorder=4)
            ax.text(seam - 0.2, 0, "one stretch ←", ha="right", va="center")
            ax.text(seam + 0.2, 0, "→ the next", va="center")
        for job, row in rows.items():
            for machine, slot in enumerate(row, 1):
                job_box(ax, slot, machine, job)
        slot_axis(ax, 1, last)
        machines = range(1, m + 1)
        ax.set_yticks([-2, -1, *machines], ["job", "due", *(f"M{i}" for i in machines)])
        ax.set_ylim(m + 0.6, -3.4)
        ax.set_title(title, loc="left")
        starts = letters(jobs[first] for first in roomy)
        placed = "; ".join(f"{letter(job)} {list(row)}" for job, row in rows.items())
        caption = f"{title}. Due: {list(due)}. Roomy blocks begin with {starts}."
        return Picture.of(figure, f"{caption}\n{placed}")


def _draw_lowered(
    ax: Axes, jobs: Sequence[int], old: Sequence[int], new: Sequence[int], m: int
) -> None:
    for row, (job, was, now) in enumerate(zip(jobs, old, new, strict=True)):
        for slot in window(now, m):
            job_box(ax, slot, row, job)
        draw_deadline(ax, now, row, max(old))
        if now < was:
            ax.annotate("", (now + 0.55, row), (was + 0.5, row), arrowprops=_ARROW)
    slot_axis(ax, 1, max(old))
    ax.set_yticks(range(len(jobs)), [f"j = {j}" for j in range(1, len(jobs) + 1)])
    ax.set_ylim(len(jobs) - 0.4, -0.6)
