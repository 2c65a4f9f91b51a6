"""Pictures of slots as piles of operations."""

import copy
from collections.abc import Collection, Iterable, Mapping, Sequence

from matplotlib.axes import Axes

from opi1sumu.chapter1.slots import latest_first, window
from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._style import INK, PALE, RED, box, colour, letter, letters, slot_axis

Piles = list[list[int]]
"""`piles[t]` holds the jobs in slot t from the bottom up; slot 0 has no room."""
Move = tuple[int, int, int]
"""A job, the slot it leaves and the slot it enters."""


def slots(contents: Sequence[Collection[int]], m: int, title: str) -> Picture:
    """Draw the jobs in each slot, from slot 0 on."""
    piles = piled(contents)
    with canvas(8, 3.3) as figure:
        draw_piles(figure.subplots(), piles, m, title)
        return Picture.of(figure, f"{title}: {spelled(piles)}")


def spills(
    history: Mapping[int, Sequence[Move]], deadlines: Sequence[int], m: int
) -> Steps:
    """Step through the filling of the slots; `history` has each job's spills."""
    piles: Piles = [[] for _ in range(max(deadlines) + 1)]
    frames: list[Picture] = []
    key_frames = [-1]

    def add_frame(
        title: str, marked: Collection[tuple[int, int]], move: Move | None = None
    ) -> None:
        frames.append(_frame(piles, m, f"{len(frames) + 1}. ", title, marked, move))

    for job, moves in history.items():
        before = copy.deepcopy(piles)
        placed = window(deadlines[job], m)
        for slot in placed:
            piles[slot].append(job)
        title = f"Place {letter(job)} in slots {min(placed)}–{max(placed)}"
        add_frame(title, [(job, slot) for slot in placed])
        if moves and len(key_frames) == 1:
            key_frames += [len(frames) - 1, len(frames)]
        for moved, source, target in moves:
            piles[source].remove(moved)
            piles[target].append(moved)
            title = f"Spill {letter(moved)} from slot {source} to slot {target}"
            add_frame(title, [(moved, target)], (moved, source, target))
        if piles[0]:
            key_frames.append(len(frames) - 1)
            piles = before
            add_frame(f"{letter(job)} does not fit: undo its moves and stop", [])
    return Steps(frames, key_frames)


def loads(
    rows: Sequence[Sequence[int]], jobs: Sequence[int], due: Sequence[int], m: int
) -> Steps:
    """Step through the jobs taking their slots; job `jobs[r]` takes `rows[r]`."""
    piles: Piles = [[] for _ in range(int(max(map(max, rows))) + 1)]
    frames = []
    for number, (job, row) in enumerate(zip(jobs, rows, strict=False), 1):
        for slot in row:
            piles[slot].append(job)
        taken = ", ".join(map(str, row))
        title = f"{letter(job)}, now due {due[number - 1]}, takes slots {taken}"
        marked = [(job, slot) for slot in row]
        frames.append(_frame(piles, m, f"{number}. ", title, marked, None))
    return Steps(frames, [0, 1, 2, -1])


def piled(contents: Sequence[Collection[int]]) -> Piles:
    """Stack each slot's jobs in one fixed order, the last job at the bottom."""
    return [sorted(jobs, reverse=True) for jobs in contents]


def latest_piles(deadlines: Sequence[int], m: int) -> Piles:
    """Put each job in the m slots up to its deadline; slot 0 takes what falls off."""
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
            box(
                ax,
                slot,
                level,
                letter(job) if labelled else "",
                colour(job) if labelled else PALE,
                late=slot == 0,
                marked=(job, slot) in marked,
            )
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
    ax.set_ylim(0.45, max(height, m + 1, *map(len, piles)) + 0.6)
    ax.set_title(title, loc="left")


def _frame(
    piles: Piles,
    m: int,
    number: str,
    title: str,
    marked: Collection[tuple[int, int]],
    move: Move | None,
) -> Picture:
    with canvas(7, 3.2) as figure:
        ax = figure.subplots()
        draw_piles(ax, piles, m, number + title, marked=marked)
        ax.set_ylim(top=m + 1.9)
        if move:
            _, source, target = move
            top = m + 1.75
            ax.plot([source, source, target], [m + 0.6, top, top], color=INK, lw=2)
            arrow = {"arrowstyle": "-|>", "color": INK, "lw": 2, "shrinkA": 0}
            landing = target, len(piles[target]) + 0.45
            ax.annotate("", landing, (target, top), arrowprops=arrow)
        return Picture.of(figure, f"{title}: {spelled(piles)}")
