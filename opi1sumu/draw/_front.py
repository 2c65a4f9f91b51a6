"""Pictures of the front, the carry and the forced work."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._slots import (
    draw_piles,
    height_for,
    levels,
    piled,
    spelled,
    unlabelled,
)
from opi1sumu.draw._style import BLUE, INK, RED, width_for

Contents = Sequence[Collection[int]]


def fronts(runs: Sequence[Contents], m: int) -> Picture:
    """Draw the slots that several runs end with, side by side."""
    ends = list(map(piled, runs))
    tallest = max(levels(piles, m) for piles in ends)
    columns = max(map(len, ends))
    with _panels(len(ends), columns, 11, height_for(tallest, 2.9)) as (figure, axes):
        for number, (ax, piles) in enumerate(zip(axes, ends, strict=True), 1):
            draw_piles(ax, piles, m, f"Random order {number}", height=tallest)
        return Picture.of(figure, "\n".join(map(spelled, ends)))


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
    sizes = list(map(int, heights))
    tallest = max(max(map(len, state)) for state in states)
    tallest = max(tallest, *(heights[t] + carry[t + 1] for t in range(last + 1)))
    height = height_for(max(tallest, m + 1), 3.6)
    frames = []
    for slot in range(last, -1, -1):
        h, a = heights[slot], carry[slot + 1]
        sizes[slot] = h + a
        if slot == 0:
            rule = f"Slot 0 receives {h + a}: the jobs {'do not ' if h + a else ''}fit"
        elif h + a > m:
            rule = f"Slot {slot}: h + a = {h} + {a} > {m}, so carry {carry[slot]}"
        else:
            rule = f"Slot {slot}: h + a = {h} + {a} ≤ {m}, so carry 0"
        state = states[min(last - slot + 1, last)]
        piles = piled(state)
        with _panels(2, len(heights), 10.5, height) as (figure, (left, right)):
            draw_piles(left, unlabelled(sizes), m, rule, labelled=False, height=tallest)
            for level in range(h + 1, h + a + 1):
                left.text(slot, level, "a", ha="center", va="center_baseline", zorder=5)
            title = f"With labels, after slot {slot} spills" if slot else "With labels"
            draw_piles(right, piles, m, title, height=tallest)
            for ax in (left, right):
                ax.axvspan(slot - 0.5, slot + 0.5, color=BLUE, alpha=0.15, linewidth=0)
            frames.append(Picture.of(figure, f"{rule}. {spelled(piles)}"))
        sizes[slot] -= carry[slot]
    return Steps(frames, [1, last // 2, -1], columns=1)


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
    if count * columns > 32:
        grid, width, height = (count, 1), width_for(columns, 8), count * height
    with canvas(width, height) as figure:
        yield figure, list(figure.subplots(*grid, sharey=True, squeeze=False).flat)
