"""Pictures of the front, the carry and the forced work."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from opi1sumu._core.labels import span
from opi1sumu.draw._key import add_names
from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._slots import (
    Piles,
    draw_piles,
    height_for,
    levels,
    piled,
    spelled,
    unlabelled,
)
from opi1sumu.draw._style import BLUE, INK, RED, box, slot_axis, width_for

Contents = Sequence[Collection[int]]
_MOST_COLUMNS = 13
"""With more slots, a frame shows this many around its own, so that a slide holds it."""


def fronts(runs: Sequence[Contents], m: int) -> Picture:
    """Draw the slots that several runs end with, side by side."""
    return _fronts(dict(enumerate(map(piled, runs), 1)), m)


def fronts_in_turn(runs: Sequence[Contents], m: int) -> Steps:
    """Give each run a frame, where together they would be too small on a slide."""
    frames = [_fronts({number: piled(run)}, m) for number, run in enumerate(runs, 1)]
    return Steps(frames, range(len(frames)), columns=1)


def side_by_side(count: int, columns: int) -> bool:
    """Say whether so many panels, each of so many slots, can share a row."""
    return count * columns <= 32


def _fronts(ends: Mapping[int, Piles], m: int) -> Picture:
    tallest = max(levels(piles, m) for piles in ends.values())
    count, columns = len(ends), max(map(len, ends.values()))
    width = width_for(count * columns, 11, margin=0.9)
    with _panels(count, columns, width, height_for(tallest, 2.9)) as (figure, axes):
        for ax, (number, piles) in zip(axes, ends.items(), strict=True):
            draw_piles(ax, piles, m, f"Random order {number}", height=tallest)
        add_names(figure, (job for end in ends.values() for job in chain(*end)))
        return Picture.of(figure, "\n".join(map(spelled, ends.values())))


def labels_erased(contents: Contents, sizes: Sequence[int], m: int) -> Picture:
    """Draw the end of a run with labels beside the end of a run without."""
    piles = piled(contents)
    tallest = max([levels(piles, m), *sizes])
    with _panels(2, len(piles), 10, height_for(tallest, 3)) as (figure, (left, right)):
        draw_piles(left, piles, m, "Spilling jobs")
        units = unlabelled(sizes)
        draw_piles(right, units, m, "Spilling units", labelled=False, height=tallest)
        return Picture.of(figure, f"{spelled(piles)}\n{list(map(int, sizes))}")


def sweep(
    states: Sequence[Contents], heights: Sequence[int], carry: Sequence[int], m: int
) -> Steps:
    """Step through the backward sweep beside the labelled algorithm.

    `states[0]` has the slots before any spill, and each later state has one more
    slot relieved, from the last down to slot 1. `carry[t]` is what leaves slot t.
    """
    last = len(heights) - 1
    frames = sweep_frames(states, heights, carry, m, range(last, -1, -1))
    return Steps(frames, [1, last // 2, -1], columns=1)


def sweep_frames(
    states: Sequence[Contents],
    heights: Sequence[int],
    carry: Sequence[int],
    m: int,
    slots: Iterable[int],
) -> list[Picture]:
    """Draw those frames of `sweep` that stand at the `slots`."""
    last = len(heights) - 1
    gets = [int(heights[t] + carry[t + 1]) for t in range(last + 1)]
    front = [gets[t] - carry[t] for t in range(last + 1)]
    tallest = max(*gets, *(len(jobs) for state in states for jobs in state))
    top = min(tallest, max(10, m + 3))  # a carry can pile up over a hundred units
    width = width_for(2 * min(last + 1, _MOST_COLUMNS), 10.5, margin=1.5)
    frames = []
    for slot in slots:
        h, a = heights[slot], carry[slot + 1]
        if slot == 0:
            rule = f"Slot 0 receives {h + a}: the jobs {'do not ' if h + a else ''}fit"
        elif h + a > m:
            rule = f"Slot {slot}: h + a = {h} + {a} > {m}, so carry {carry[slot]}"
        else:
            rule = f"Slot {slot}: h + a = {h} + {a} ≤ {m}, so carry 0"
        title = f"With labels, after slot {slot} spills" if slot else "With labels"
        units = unlabelled([*heights[:slot], gets[slot], *front[slot + 1 :]])
        piles = piled(states[min(last - slot + 1, last)])
        with canvas(max(10.5, width), height_for(max(top, m + 1), 3.6)) as figure:
            left, right = figure.subplots(1, 2, sharey=True)
            _draw_around(left, slot, units, m, rule, top, labelled=False)
            _draw_around(right, slot, piles, m, title, top, labelled=True)
            for level in range(h + 1, _whole_boxes(h + a, top) + 1):
                left.text(slot, level, "a", ha="center", va="center_baseline", zorder=5)
            if tallest > top:
                left.set_ylim(top=top + 1.3)  # so that the shading shows above a pile
            add_names(figure, chain(*piles))
            frames.append(Picture.of(figure, f"{rule}. {spelled(piles)}"))
    return frames


def demand(curves: Mapping[str, Sequence[int]], m: int) -> Picture:
    """Draw the forced work F(t), from t = 0, against the capacity m·t."""
    with canvas(10, 3.7) as figure:
        axes = figure.subplots(1, len(curves), sharey=True, squeeze=False)[0]
        for ax, (title, forced) in zip(axes, curves.items(), strict=True):
            draw_demand(ax, forced, m, title)
        lines = [f"{title}: F = {list(map(int, f))}" for title, f in curves.items()]
        return Picture.of(figure, "\n".join(lines))


def draw_demand(ax: Axes, forced: Sequence[int], m: int, title: str) -> None:
    """Draw one demand curve; what rises above the capacity is hatched."""
    slots = range(len(forced))
    room = [m * t for t in slots]
    within = list(map(min, forced, room))
    excess = [f - w for f, w in zip(forced, within, strict=True)]
    ax.bar(slots, within, color="#A9C7E8", label="forced work F(t)")
    ax.bar(
        slots, excess, bottom=within, color=RED, hatch="////", ec="white", linewidth=0
    )
    ax.plot(slots, room, "o--", color=INK, markersize=4, label="capacity m·t")
    first = next((t for t in slots if excess[t]), None)
    if first is not None:
        ax.annotate(
            f"{forced[first]} > {room[first]}",
            (first, forced[first]),
            xytext=(-6, 22 if first > 1 else 36),
            textcoords="offset points",
            ha="right" if first > 1 else "left",
            color=RED,
            fontweight="bold",
            arrowprops={"arrowstyle": "-", "color": RED},
        )
    # The key has the upper left corner, so a note near it needs more room above.
    noted = 2.4 * forced[first] if first is not None and first < 0.6 * len(slots) else 0
    top = max(1.3 * max(1, *room, *forced), noted)
    ax.set_ylim(0, top if ax.get_autoscaley_on() else max(top, ax.get_ylim()[1]))
    ax.set(xlabel="t", xticks=slots[:: 1 + len(slots) // 11], ylabel="operations")
    ax.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    ax.set_title(title, loc="left", wrap=True)
    ax.legend(loc="upper left", fontsize=11)


@contextmanager
def _panels(
    count: int, columns: int, width: float, height: float
) -> Iterator[tuple[Figure, Sequence[Axes]]]:
    """Lay out panels side by side in `width`, or one under another if they are wide."""
    grid = 1, count
    if not side_by_side(count, columns):
        grid, width, height = (count, 1), width_for(columns, 8), count * height
    with canvas(width, height) as figure:
        yield figure, list(figure.subplots(*grid, sharey=True, squeeze=False).flat)


def _draw_around(
    ax: Axes, slot: int, piles: Piles, m: int, title: str, top: int, *, labelled: bool
) -> None:
    """Draw the piles near a shaded slot; one above `top` ends in a count."""
    first = max(0, min(slot - _MOST_COLUMNS // 2, len(piles) - _MOST_COLUMNS))
    shown = range(len(piles))[first : first + _MOST_COLUMNS]
    cut = [
        jobs[: _whole_boxes(len(jobs), top)] if t in shown else []
        for t, jobs in enumerate(piles)
    ]
    draw_piles(ax, cut, m, title, labelled=labelled, height=top)
    for t in shown:
        if rest := len(piles[t]) - len(cut[t]):
            box(ax, t, top, f"+{rest}", "white", size=11 if rest < 100 else 9)
    ax.axvspan(slot - 0.5, slot + 0.5, color=BLUE, alpha=0.15, linewidth=0)
    if len(shown) < len(piles):
        slot_axis(ax, shown[0], shown[-1])
        ax.set_xlabel(f"{span(shown[0], shown[-1])} of 0–{len(piles) - 1}")


def _whole_boxes(size: int, top: int) -> int:
    """Return how many operations of a pile get a box of their own."""
    return size if size <= top else top - 1
