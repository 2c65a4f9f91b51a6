"""Pictures of slots as piles of operations."""

import copy
from collections.abc import Collection, Iterable, Mapping, Sequence

from matplotlib.axes import Axes

from opi1sumu._core.labels import letter, letters, span
from opi1sumu._core.text import counted
from opi1sumu.chapter1.slots import latest_first, window
from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._style import INK, PALE, RED, box, job_box, slot_axis, width_for

Piles = list[list[int]]
"""`piles[t]` holds the jobs in slot t from the bottom up; slot 0 has no room."""
Move = tuple[int, int, int]
"""A job, the slot it leaves and the slot it enters."""
_ARROW_GAP = 0.7


def slots(
    contents: Sequence[Collection[int]], m: int, title: str, *, keep_order: bool = False
) -> Picture:
    """Draw the jobs in each slot, from slot 0 on.

    The last job is at the bottom of its pile, unless the piles `keep_order`.
    """
    piles = list(map(list, contents)) if keep_order else piled(contents)
    with canvas(width_for(len(piles), 8), height_for(levels(piles, m), 3.3)) as figure:
        draw_piles(figure.subplots(), piles, m, title)
        return Picture.of(figure, f"{title}: {spelled(piles)}")


def spills(
    history: Mapping[int, Sequence[Move]],
    deadlines: Sequence[int],
    m: int,
    *,
    together: bool = False,
) -> Steps:
    """Step through the filling of the slots; `history` has each job's spills.

    They get a frame each, or one frame for all of a job's `together`.
    """
    piles: Piles = [[] for _ in range(max([1, *deadlines]) + 1)]
    frames: list[Picture] = []
    key_frames = [-1]
    arrows = max([1, *map(len, history.values())]) if together else 1

    def add_frame(
        title: str, marked: Collection[tuple[int, int]], moves: Sequence[Move] = ()
    ) -> None:
        number = f"{len(frames) + 1}. "
        frames.append(_frame(piles, m, number, title, marked, moves, arrows))

    for job, moves in history.items():
        before = copy.deepcopy(piles)
        placed = window(deadlines[job], m)
        for slot in placed:
            piles[slot].append(job)
        title = f"Place {letter(job)} in {span(min(placed), max(placed))}"
        add_frame(title, [(job, slot) for slot in placed])
        if moves and len(key_frames) == 1:
            key_frames += [len(frames) - 1, len(frames)]
        for group in [moves] if together and moves else [[move] for move in moves]:
            for moved, source, target in group:
                piles[source].remove(moved)
                piles[target].append(moved)
            title = f"Spill {letter(moved)} from slot {source} to slot {target}"
            if len(group) > 1:
                title = f"Placing {letter(job)} causes {counted(len(group), 'spill')}"
            add_frame(title, [(moved, target) for moved, _, target in group], group)
        if piles[0]:
            key_frames.append(len(frames) - 1)
            piles = before
            add_frame(f"{letter(job)} does not fit: undo its moves and stop", [])
    if not frames:
        add_frame("No job is placed", [])
    if len(key_frames) == 1:
        key_frames.append(0)
    return Steps(frames, key_frames)


def loads(
    rows: Sequence[Sequence[int]], jobs: Sequence[int], due: Sequence[int], m: int
) -> Steps:
    """Step through the jobs taking their slots; job `jobs[r]` takes `rows[r]`."""
    piles: Piles = [[] for _ in range(int(max(map(max, rows), default=1)) + 1)]
    frames = []
    for number, (job, row) in enumerate(zip(jobs, rows, strict=False), 1):
        for slot in row:
            piles[slot].append(job)
        taken = f"{'slot' if m == 1 else 'slots'} {', '.join(map(str, row))}"
        title = f"{letter(job)}, now due {due[number - 1]}, takes {taken}"
        marked = [(job, slot) for slot in row]
        frames.append(_frame(piles, m, f"{number}. ", title, marked))
    return Steps(frames or [slots(piles, m, "No job takes a slot")], [0, 1, 2, -1])


def piled(contents: Sequence[Collection[int]]) -> Piles:
    """Stack each slot's jobs in one fixed order, the last job at the bottom."""
    return [sorted(jobs, reverse=True) for jobs in contents]


def latest_piles(deadlines: Sequence[int], m: int) -> Piles:
    """Put all jobs in their windows; slot 0 takes what falls off."""
    piles: Piles = [[] for _ in range(max([1, *deadlines]) + 1)]
    for job in latest_first(deadlines):
        for slot in window(deadlines[job], m):
            piles[max(slot, 0)].append(job)
    return piles


def unlabelled(sizes: Iterable[int]) -> Piles:
    """Return piles of the given sizes, to be drawn with `labelled=False`."""
    return [[-1] * size for size in sizes]


def spelled(piles: Piles) -> str:
    """Write piles as text: "0: | 1: C | 2: D C"."""
    return " | ".join(f"{t}: {letters(jobs)}".strip() for t, jobs in enumerate(piles))


def levels(piles: Piles, m: int) -> int:
    """Return how many boxes high a drawing of the piles is."""
    return max([m + 1, *map(len, piles)])


def height_for(boxes: float, least: float) -> float:
    """Return the inches that give each box of a pile room for a label."""
    return max(least, 1.2 + 0.27 * min(boxes, 60))


def draw_piles(
    ax: Axes,
    piles: Piles,
    m: int,
    title: str,
    *,
    marked: Collection[tuple[int, int]] = (),
    labelled: bool = True,
    height: int = 0,
) -> None:
    """Draw the piles under a line at the capacity: m, and zero for slot 0."""
    last = len(piles) - 1
    ax.axvspan(-0.5, 0.5, color="#FBECEC", linewidth=0, zorder=0)
    for slot, jobs in enumerate(piles):
        for level, job in enumerate(jobs, 1):
            if labelled:
                bold = (job, slot) in marked
                job_box(ax, slot, level, job, late=slot == 0, marked=bold)
            else:
                box(ax, slot, level, "", PALE, late=slot == 0)
    ax.plot(
        [-0.5, 0.5, 0.5, last + 0.5],
        [0.5, 0.5, m + 0.5, m + 0.5],
        color=RED,
        linestyle="--",
        linewidth=1.5,
        zorder=4,
    )
    slot_axis(ax, 0, last)
    ax.set_yticks([m + 0.5], [f"m = {m}"], color=RED)
    ax.set_ylim(0.45, max(height, levels(piles, m)) + 0.6)
    ax.set_title(title, loc="left", wrap=True)


def _frame(
    piles: Piles,
    m: int,
    number: str,
    title: str,
    marked: Collection[tuple[int, int]],
    moves: Sequence[Move] = (),
    arrows: int = 1,
) -> Picture:
    """Draw one step, with room for as many arrows as any step beside it has."""
    top = m + 1.9 + (_ARROW_GAP * arrows if arrows > 1 else 0)
    with canvas(width_for(len(piles), 7), height_for(top, 3.2)) as figure:
        ax = figure.subplots()
        draw_piles(ax, piles, m, number + title, marked=marked)
        ax.set_ylim(top=top)
        _draw_moves(ax, piles, m, moves)
        return Picture.of(figure, f"{title}: {spelled(piles)}")


def _draw_moves(ax: Axes, piles: Piles, m: int, moves: Sequence[Move]) -> None:
    """Draw an arrow for each move; among several, each has its job's label."""
    for index, (job, source, target) in enumerate(moves):
        top = m + 1.75 + _ARROW_GAP * (len(moves) - 1 - index)
        alike = [each for each in moves if each[2] == target]
        x = target + 0.8 * ((alike.index(moves[index]) + 0.5) / len(alike) - 0.5)
        width = 2 if len(moves) == 1 else 1.2
        ax.plot([source, source, x], [m + 0.6, top, top], color=INK, lw=width)
        arrow = {"arrowstyle": "-|>", "color": INK, "lw": width, "shrinkA": 0}
        ax.annotate("", (x, len(piles[target]) + 0.45), (x, top), arrowprops=arrow)
        if len(moves) > 1:
            ax.text(source + 0.1, top, letter(job), va="center_baseline", size=11)
