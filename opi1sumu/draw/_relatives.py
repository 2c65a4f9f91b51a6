"""Pictures of chapter 4: schedules compared, states, inequalities and margins."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from opi1sumu._core.arguments import deadline_array, weight_array
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.labels import letter, letters
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu.chapter4.margins import kept_and_late
from opi1sumu.draw._gantt import draw_schedule
from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._style import BLUE, GREY, INK, PALE, RED, box, colour, slot_axis

_Layer = Mapping[tuple[int, ...], tuple[int, int]]
_AMBER = "#E6A100"
_LABEL_BELOW: dict[str, Any] = {"textcoords": "offset points", "ha": "center"}
_KEY_ABOVE: dict[str, Any] = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "ncols": 3,
    "markerscale": 1.8,
    "borderpad": 0,
    "borderaxespad": 0.3,
    "handlelength": 1,
    "handletextpad": 0.3,
    "columnspacing": 1.2,
}


def compared(
    panels: Sequence[tuple[str, Objective, ArrayLike]],
    deadlines: Sequence[int],
    weights: Sequence[int],
) -> Picture:
    """Draw timetables for the same jobs: each a title, an objective and a table."""
    due, prices = deadline_array(deadlines), weight_array(weights)
    names = list(map(letter, range(len(due))))
    last = max(int(np.max(table)) for *_, table in panels)
    rows, lines = (len(panels) + 1) // 2, []
    with canvas(11, rows * (1 + 0.25 * len(due))) as figure:
        for place, (title, objective, table) in enumerate(panels, 1):
            slots = np.asarray(table)
            ends = slots.max(axis=1)
            value, late = record_of(objective).value(ends, due, prices), ends > due
            schedule = ScheduleFields(
                *(slots.shape[1], due, names, slots, ~late, int(late.sum()), None),
                objective=objective,
                value=value,
                weights=prices,
            )
            ax = figure.add_subplot(rows, 2, place)
            draw_schedule(ax, schedule, names, jobs_only=True, last=last)
            ax.set_title(f"{title}: {value}", loc="left")
            who = letters(np.flatnonzero(late)) or "none"
            lines.append(f"{title}: {value}. Ends {ends.tolist()}; late: {who}")
        return Picture.of(figure, "\n".join(lines))


def states(layers: Sequence[_Layer], m: int) -> Steps:
    """Step through the layers of the dynamic programme; a column for each count."""
    columns = [_by_count(layer, m) for layer in layers]
    width = 1 + max(max(counts) for counts in columns)
    height = max(len(column) for counts in columns for column in counts.values())
    longest = max(rows[0] for layer in layers for rows in layer)
    frames = []
    for job, (layer, counts) in enumerate(zip(layers, columns, strict=True)):
        least, dropped = min(layer.values())
        late = letters(j for j in range(job + 1) if dropped >> j & 1) or "none"
        title = (
            f"After {letter(job)}: {counted(len(layer), 'state')}. "
            f"The cheapest has lost {least} (dropped: {late})"
        )
        with canvas(10, 1.1 + 0.24 * (m + 1) * height) as figure:
            ax = figure.subplots()
            for count, column in counts.items():
                for place, rows in enumerate(column):
                    lost = layer[rows][0]
                    foot = count * (longest + 2), place * (m + 3)
                    _draw_state(ax, rows, foot, str(lost), cheapest=lost == least)
            middles = [count * (longest + 2) for count in range(width)]
            ax.set_xticks(middles, map(str, range(width)))
            ax.set(xlabel="jobs kept", yticks=[])
            ax.set(ylim=(-1, height * (m + 3)))
            ax.set_xlim(-2, middles[-1] + longest / 2 + 1)
            ax.spines["left"].set_visible(False)
            ax.tick_params(length=0)
            ax.set_title(title, loc="left")
            frames.append(Picture.of(figure, title))
    return Steps(frames, [len(frames) // 2 - 1, -1], columns=1)


def inequalities(
    deadlines: Sequence[int],
    m: int,
    weights: Sequence[int],
    slots: Iterable[int],
    excess: Iterable[int],
    late: Collection[int],
) -> Picture:
    """Draw each job's forced work by each slot, and what the `late` jobs take away."""
    n, needs = len(deadlines), dict(zip(slots, excess, strict=True))
    cost = sum(weights[job] for job in late)
    title = f"Jobs and weights. Dropping {letters(late)} costs {cost}"
    lines = [title]
    with canvas(9, 1.5 + 0.5 * len(needs)) as figure:
        ax = figure.subplots()
        for row, (t, needed) in enumerate(needs.items()):
            forced = [int(min(m, max(0, t - d + m))) for d in deadlines]
            for job, work in enumerate(forced):
                if work:
                    box(ax, job, row, str(work), colour(job), late=job in late)
            terms = " + ".join(str(forced[job]) for job in late) or "0"
            enough = sum(forced[job] for job in late) >= needed
            verdict = f"{terms} {'≥' if enough else '<'} {needed}"
            ax.text(n - 0.2, row, verdict, va="center", color=RED)
            lines.append(f"t = {t}: {forced}, {verdict}")
        heads = [f"{letter(job)}\n{weight}" for job, weight in enumerate(weights)]
        ax.set_xticks([*range(n), n + 0.7], [*heads, "taken away\n≥ excess"])
        ax.set_yticks(range(len(needs)), [f"t = {t}" for t in needs])
        ax.set(xlim=(-0.6, n + 1.8), ylim=(len(needs) - 0.4, -0.6))
        ax.tick_params(length=0, labeltop=True, labelbottom=False)
        ax.spines[:].set_visible(False)
        figure.suptitle(title, x=0.01, ha="left")
        return Picture.of(figure, "\n".join(lines))


def balance(ahead: Sequence[int], deadline: int) -> Picture:
    """Draw one job's margin: the balance b(t), and its two low points u and x.

    `ahead` has the deadlines of the jobs that are ahead of it in the line.
    """
    if (earliest := min([deadline, *ahead])) < 1:
        raise InputError(f"a job in the line is due at 1 or later, not at {earliest}")
    last = max([deadline, *ahead]) + 2
    due_at = [list(ahead).count(t) for t in range(last + 1)]
    b = [t - sum(due_at[: t + 1]) for t in range(last + 1)]
    u = min(range(deadline), key=lambda t: b[t])
    x = min(range(deadline, last + 1), key=lambda t: b[t])
    margin = b[x] - b[u]
    with canvas(11, 3.9) as figure:
        ax, below = figure.subplots(2, sharex=True, height_ratios=(4, 1))
        ax.plot(range(last + 1), b, "o-", color=INK, markersize=4, linewidth=1.2)
        ax.axhline(0, color=PALE, zorder=0)
        ax.axvspan(deadline - 0.5, last + 0.5, color="#EAF1F9", zorder=-1)
        ax.text(deadline - 0.7, max(b) + 0.7, "before $d_j$", ha="right")
        ax.text(deadline - 0.3, max(b) + 0.7, f"from $d_j$ = {deadline} on")
        for name, t in (("u", u), ("x", x)):
            ax.plot(t, b[t], "o", color=BLUE, markersize=11)
            ax.plot([t, last + 1], [b[t], b[t]], "--", color=BLUE, linewidth=1)
            label = f"{name} = {t}, b({name}) = {b[t]}".replace("-", "−")
            ax.annotate(label, (t, b[t]), (0, -22), color=BLUE, **_LABEL_BELOW)
        arrow = {"arrowstyle": "->", "color": BLUE, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (last + 1, b[x]), (last + 1, b[u]), arrowprops=arrow)
        label = f"margin\n{margin}".replace("-", "−")
        ax.text(last + 1.2, (b[u] + b[x]) / 2, label, va="center", color=BLUE)
        ax.set(ylabel="balance b(t)", ylim=(min(b) - 2, max(b) + 2))
        ax.yaxis.set_major_locator(MaxNLocator(6, integer=True))
        ax.tick_params(bottom=False)
        for t, count in enumerate(due_at):
            for row in range(count):
                box(below, t, row, "", PALE)
        slot_axis(below, 0, last)
        below.set(xlabel="slot t", ylabel="jobs of\nH due", yticks=[])
        below.set(xlim=(-0.6, last + 2.6), ylim=(-0.6, max(due_at) + 0.1))
        facts = f"b = {b}; u = {u}, x = {x}; the margin is {margin}"
        return Picture.of(figure, f"A job due at {deadline}: {facts}")


def decided(
    panels: Sequence[tuple[str, ArrayLike, ArrayLike, ArrayLike]], m: int
) -> Picture:
    """Mark jobs by what their margins decide.

    Each panel is a title, and the jobs' deadlines, weights and margins.
    """
    lines = []
    with canvas(5.5 * len(panels), 4.4) as figure:
        for place, (title, deadlines, weights, margins) in enumerate(panels, 1):
            due, prices, margin = map(np.asarray, (deadlines, weights, margins))
            kept, late = kept_and_late(margin, m)
            groups = (
                ("kept", kept, "o", BLUE),
                ("undecided", ~kept & ~late, "D", _AMBER),
                ("late", late, "x", RED),
            )
            ax, labels = figure.add_subplot(1, len(panels), place), []
            for name, jobs, shape, ink in groups:
                labels.append(f"{np.count_nonzero(jobs):,} {name}")
                ax.plot(due[jobs], prices[jobs], shape, color=ink, markersize=4)
            ax.set(xlabel="deadline", ylabel="weight")
            heading = f"{title}, m = {m}"
            ax.set_title(heading, loc="left", pad=30)
            ax.legend(labels, **_KEY_ABOVE)
            lines.append(f"{heading}: {', '.join(labels)}")
        return Picture.of(figure, "\n".join(lines))


def _by_count(layer: _Layer, m: int) -> dict[int, list[tuple[int, ...]]]:
    columns: dict[int, list[tuple[int, ...]]] = {}
    for rows in sorted(layer):
        columns.setdefault(sum(rows) // m, []).append(rows)
    return columns


def _draw_state(
    ax: Axes,
    rows: Sequence[int],
    foot: tuple[int, int],
    label: str,
    *,
    cheapest: bool,
) -> None:
    """Draw the loads as a staircase of units, under the weight lost."""
    middle, bottom = foot
    left = middle - rows[0] / 2
    units = [(x, y) for y, length in enumerate(rows) for x in range(length)]
    ax.bar(
        [left + x + 0.5 for x, _ in units],
        height=1,
        width=1,
        bottom=[bottom + y for _, y in units],
        color="#A9C7E8" if cheapest else PALE,
        edgecolor=INK,
        linewidth=0.5,
    )
    if not units:
        ax.text(middle, bottom + 0.4, "empty", ha="center", color=GREY, size=10)
    ink, weight = (BLUE, "bold") if cheapest else (INK, "normal")
    ax.text(
        middle,
        bottom + len(rows) + 0.4,
        label,
        ha="center",
        color=ink,
        fontweight=weight,
    )
