"""Runs under altered rules, with a row for each move."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from opi1sumu._core.labels import letter, span
from opi1sumu._searching import Layout
from opi1sumu.chapter1.slots import Spill, nearest_room, window
from opi1sumu.chapter2.runs import _Move, movers, place
from opi1sumu.draw._counterexamples import Panel, best_schedule, counterexample
from opi1sumu.draw._picture import Picture
from opi1sumu.draw._slots import spelled
from opi1sumu.draw._style import GREY, INK, RED, job_box

Run = list[tuple[_Move, Layout]]
"""Each move, with the layout after it. A move that is a job is that job's placing."""
_GAP, _ROW = 0.6, 1.45  # in boxes
_BOX_INCHES, _LABEL_INCHES = 0.27, 1.9


class _Step(NamedTuple):
    """A move in words, and what the book's rules would have done in its place."""

    words: str
    departure: str


def broken_claim(
    deadlines: Sequence[int],
    m: int,
    reason: str,
    runs: Sequence[Run],
    *,
    beside_best: bool,
) -> Picture:
    """Draw one run or two, and a best schedule if that helps."""
    layouts = [slots for run in runs for _, slots in run]
    places = [max(m, *map(len, held)) for held in zip(*layouts, strict=True)]
    places[0] = max(1, *(len(slots[0]) for slots in layouts))
    boxes, rows = sum(places) + _GAP * len(places), max(map(len, runs))
    width = _LABEL_INCHES + max(2.6, _BOX_INCHES * boxes)
    height = 0.9 + _BOX_INCHES * _ROW * rows
    draw = partial(_draw_run, deadlines=deadlines, m=m, places=places, rows=rows)
    panels = [Panel(width, height, partial(draw, run=run)) for run in runs]
    if beside_best:
        panels.append(best_schedule(deadlines, m))
    return counterexample(deadlines, m, reason, panels)


def _draw_run(
    ax: Axes,
    run: Run,
    deadlines: Sequence[int],
    m: int,
    places: Sequence[int],
    rows: int,
) -> str:
    """Draw a run, in which slot t is `places[t]` boxes wide. Return it in words."""
    starts = list(accumulate((each + _GAP for each in places), initial=0))
    before: Layout = ((),) * len(places)
    said = []
    for row, (move, slots) in enumerate(run):
        y = row * _ROW
        _draw_layout(ax, slots, before, m, starts, y)
        if isinstance(move, Spill):
            tail = starts[move.source] + before[move.source].index(move.job)
            head = starts[move.target] + slots[move.target].index(move.job)
            arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0}
            ax.annotate("", (head, y - 0.43), (tail, y - _ROW + 0.43), arrowprops=arrow)
        said.append(_in_words(move, before, slots, deadlines, m))
        before = slots

    labels = [
        f"{number}. {step.words}\n{step.departure}".strip()
        for number, step in enumerate(said, 1)
    ]
    ax.set_yticks([row * _ROW for row in range(len(run))], labels, size=11)
    for label, step in zip(ax.get_yticklabels(), said, strict=True):
        label.set(color=RED if step.departure else INK, linespacing=0.95)
    middles = [starts[t] + (width - 1) / 2 for t, width in enumerate(places)]
    ax.set_xticks(middles, list(map(str, range(len(places)))))
    ax.axvspan(-0.5 - _GAP / 2, starts[1] - 0.5 - _GAP / 2, color="#FBECEC", zorder=0)
    for start in starts[1:-1]:
        ax.axvline(start - 0.5 - _GAP / 2, color=GREY, linewidth=0.6)
    ax.set_xlim(-0.5 - _GAP / 2, starts[-1] - 0.5 - _GAP / 2)
    ax.set(xlabel="slot", ylim=((rows - 1) * _ROW + 0.7, -0.7))
    ax.tick_params(length=0)
    ax.spines["left"].set_visible(False)
    title = f"Sizes at the end: {', '.join(str(len(jobs)) for jobs in before)}"
    ax.set_title(title, loc="right", size=13)
    moves = "; ".join(" ".join(filter(None, step)) for step in said)
    return f"{moves}. {title}. {spelled(list(map(list, before)))}"


def _draw_layout(
    ax: Axes, slots: Layout, before: Layout, m: int, starts: Sequence[float], y: float
) -> None:
    """Draw one row. A newcomer is bold, and a free place is a dotted outline."""
    for t, jobs in enumerate(slots):
        for index, job in enumerate(jobs):
            is_new = jobs.count(job) > before[t].count(job)
            job_box(ax, starts[t] + index, y, job, late=t == 0, marked=is_new)
        for index in range(len(jobs), m if t else 0):
            corner = starts[t] + index - 0.46, y - 0.43
            ax.add_patch(Rectangle(corner, 0.92, 0.86, fill=False, ec=GREY, ls=":"))


def _in_words(
    move: _Move, before: Layout, after: Layout, deadlines: Sequence[int], m: int
) -> _Step:
    if not isinstance(move, Spill):
        words = f"Place {letter(move)}"
        if after == place(before, move, deadlines[move], m):
            return _Step(words, "")
        usual = window(deadlines[move], m)
        return _Step(words, f"(window: {span(min(usual), max(usual))})")
    job, source, target = move
    words = f"Spill {letter(job)}, {source} to {target}"
    nearest = nearest_room(before, source, m)
    if target >= source:
        return _Step(words, "(not to the left)")
    if target > nearest:
        return _Step(words, f"(slot {target} is full)")
    if target < nearest:
        return _Step(words, f"(slot {nearest} has room)")
    if job not in movers(before, source, target):
        return _Step(words, f"(slot {target} has {letter(job)})")
    return _Step(words, "")
