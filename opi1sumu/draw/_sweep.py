"""The backward sweep, a slot at a time, beside a run with labels."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from matplotlib.axes import Axes

from opi1sumu._core.labels import span
from opi1sumu.draw._key import add_names
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._slots import (
    Piles,
    draw_piles,
    height_for,
    piled,
    spelled,
    unlabelled,
)
from opi1sumu.draw._style import BLUE, box, slot_axis, width_for

_MOST_COLUMNS = 13
"""With more slots, a frame shows this many around its own, so that a slide holds it."""


def sweep_frames(
    states: Sequence[Sequence[Collection[int]]],
    heights: Sequence[int],
    carry: Sequence[int],
    m: int,
    slots: Iterable[int],
) -> list[Picture]:
    """Draw those frames of `draw.sweep` that stand at the `slots`."""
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
