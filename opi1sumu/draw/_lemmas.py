"""The one move of each proof in chapters 1 and 2."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes

from opi1sumu._core.labels import letter, letters
from opi1sumu._core.text import counted
from opi1sumu.draw._gantt import draw_deadline
from opi1sumu.draw._graphs import Graph, Matching, _draw_graph
from opi1sumu.draw._key import add_names
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._slots import Move, _draw_moves, draw_piles, piled, spelled
from opi1sumu.draw._style import (
    BLUE,
    GREY,
    INK,
    PALE,
    box,
    colour,
    slot_axis,
    width_for,
)

_REACHED = "#FFE9A8"
_CENTRED: dict[str, Any] = {"ha": "center", "va": "center_baseline"}
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NAMED_CARRIES = 12
"""With more carries than this, there is room for their values only."""
_LISTED_JOBS = 6
_SPILL = {"arrowstyle": "-|>", "color": INK, "lw": 1.5, "shrinkA": 0}


def handover(
    timetable: Mapping[int, Sequence[int]], deadlines: Sequence[int], a: int, b: int
) -> Picture:
    """Draw job b taking the slots and machines of job a, as in the exchange lemma.

    `timetable[j][i]` is the slot of the on-time job j on machine i.
    """
    if a not in timetable or b in timetable or deadlines[b] < deadlines[a]:
        raise ValueError(
            "a must be in the timetable, and b left out and due no earlier"
        )
    jobs = [a, b, *(job for job in timetable if job != a)]
    after = {b if job == a else job: slots for job, slots in timetable.items()}
    last = max(deadlines[job] for job in jobs)
    titles = (
        f"{letter(a)} is on time, and {letter(b)} is left out",
        f"{letter(b)} takes its place",
    )
    with canvas(10, 1.2 + 0.55 * len(jobs)) as figure:
        axes = figure.subplots(1, 2, sharey=True)
        for ax, rows, title in zip(axes, (timetable, after), titles, strict=True):
            for row, job in enumerate(jobs):
                ax.axhline(row, color=PALE, linewidth=0.8, zorder=0)
                draw_deadline(ax, deadlines[job], row, last)
                for machine, slot in enumerate(rows.get(job, []), 1):
                    box(ax, slot, row, f"M{machine}", colour(job), marked=job == b)
            slot_axis(ax, 1, last)
            ax.set_title(title, loc="left")
        arrow = {"arrowstyle": "-|>", "color": INK, "lw": 2, "shrinkA": 15}
        for slot in timetable[a]:
            axes[0].annotate("", (slot, 1), (slot, 0), arrowprops=arrow)
        labels = [f"{letter(job)}, due {deadlines[job]}" for job in jobs]
        axes[0].set_yticks(range(len(jobs)), labels)
        axes[0].set_ylim(len(jobs) - 0.4, -0.6)
        return Picture.of(
            figure,
            f"{letter(b)}, due {deadlines[b]}, takes the slots "
            f"{list(map(int, timetable[a]))} of {letter(a)}, due {deadlines[a]}",
        )


def capping(contents: Sequence[Collection[int]], m: int) -> Picture:
    """Draw an operation of the last slot moving under the cap, as in the cap lemma."""
    piles = piled(contents)
    source, cap = len(piles) - 1, len(set().union(*piles)) + m - 1
    if source <= cap or not piles[source]:
        raise ValueError(f"the last slot must hold a job and come after slot {cap}")
    job, states = piles[source][-1], {}
    for slot in range(1, cap + 1):
        state = f"has {letter(job)}" if job in piles[slot] else "room"
        states[slot] = "full" if len(piles[slot]) >= m else state
    target = next(slot for slot, state in states.items() if state == "room")
    title = f"{letter(job)} moves from slot {source} to slot {target}"
    with canvas(9, 3.5) as figure:
        ax = figure.subplots()
        draw_piles(ax, piles, m, title, marked=[(job, source)])
        ax.axvspan(0.5, cap + 0.5, color=BLUE, alpha=0.1, linewidth=0, zorder=0)
        note = f"the first n + m − 1 = {cap} slots"
        ax.text(0.7, m + 2.4, note, color=BLUE, va="center")
        for slot, state in states.items():
            if slot != target:
                ax.text(slot, m + 1, state, ha="center", va="center")
        _draw_moves(ax, piles, m, [(job, source, target)])
        ax.vlines(source, len(piles[source]) + 0.45, m + 0.6, color=INK, linewidth=2)
        ax.set_ylim(top=m + 2.9)
        return Picture.of(figure, f"{title}, within {note}: {spelled(piles)}")


def crossings(
    heights: Sequence[int], spills: Sequence[Move], slot: int, *, together: bool = False
) -> Picture:
    """Draw the spills of a run and count the carries, as in chapter 2's lemma 1.

    Each spill is a job, its source and its target. The sum is worked for `slot`.
    Spills get a row each, or one for all that leave a slot `together`.
    """
    last = len(heights) - 1
    if not 1 <= slot <= last:
        raise ValueError(f"slot must be from 1 to {last}, not {slot}")
    placed = list(map(int, heights))
    front, carry = list(placed), [0] * (last + 2)
    for _, source, target in spills:
        front[source] -= 1
        front[target] += 1
        for t in range(target + 1, source + 1):
            carry[t] += 1
    title = (
        f"Slot {slot}: {placed[slot]} placed + {carry[slot + 1]} carried in "
        f"− {carry[slot]} carried out = {front[slot]}"
    )
    rows = _by_source(spills) if together else [[spill] for spill in spills]
    heads = list(map(_movers, rows)) if together and rows else ["spills"]
    notes = [str(each) for each in carry]
    margin = max(1, 0.13 * max(map(len, heads)))
    width = max(8, width_for(last + 1, 8, margin))
    if last <= _NAMED_CARRIES:
        notes = [f"a{str(t).translate(_LOWERED)} = {a}" for t, a in enumerate(carry)]
        width = max(width, margin + 0.14 * max(map(len, notes[:-1])) * (last + 1))
    depth = max(1, len(rows))
    with canvas(width, 2.1 + 0.27 * depth) as figure:
        ax = figure.subplots()
        for y, row in enumerate(rows, 1):
            if together:
                _draw_bundle(ax, y, row)
            else:
                _draw_spill(ax, y, *row[0])
        if not rows:
            ax.text(0, 1, "none", color=GREY, size=11, **_CENTRED)
        # The carries stand at the borders, between the numbers of the slots.
        carry_row, height_row, front_row = (depth + y for y in (1.5, 2.8, 4.1))
        for t in range(1, last + 1):
            ax.vlines(t - 0.5, 0.4, carry_row - 0.7, color=BLUE, linestyle=":")
            ax.text(t - 0.5, carry_row, notes[t], color=BLUE, **_CENTRED)
        for t in range(last + 1):
            ax.text(t, height_row, str(placed[t]), **_CENTRED)
            ax.text(t, front_row, str(front[t]), **_CENTRED)
        ax.axvspan(slot - 0.5, slot + 0.5, color=BLUE, alpha=0.12, lw=0, zorder=0)
        slot_axis(ax, 0, last)
        ys = [*range(1, len(heads) + 1), carry_row, height_row, front_row]
        ax.set_yticks(ys, [*heads, "carry a", "height h", "front f"])
        ax.set_ylim(front_row + 0.8, 0.2)
        ax.set_title(title, loc="left")
        add_names(figure, (job for row in rows for job, _, _ in row[:_LISTED_JOBS]))
        return Picture.of(
            figure,
            f"{title}. Heights {placed}; carries out of slots 1, 2, … {carry[1:-1]}; "
            f"front {front}",
        )


def _by_source(spills: Sequence[Move]) -> list[list[Move]]:
    sources = dict.fromkeys(source for _, source, _ in spills)
    return [[spill for spill in spills if spill[1] == source] for source in sources]


def _movers(spills: Sequence[Move]) -> str:
    """Return "A B", or for many jobs "A B C D E F +10"."""
    listed = letters(job for job, _, _ in spills[:_LISTED_JOBS])
    rest = len(spills) - _LISTED_JOBS
    return f"{listed} +{rest}" if rest > 0 else listed


def _draw_spill(ax: Axes, y: int, job: int, source: int, target: int) -> None:
    ax.annotate("", (target, y), (source, y), arrowprops=_SPILL, zorder=1)
    if len(letter(job)) == 1:
        ax.plot(source, y, "o", markersize=17, color=colour(job), mec=INK)
        ax.text(source, y, letter(job), size=11, **_CENTRED)
    else:
        pill = {"boxstyle": "round,pad=0.2", "fc": colour(job), "ec": INK}
        ax.text(source, y, letter(job), size=11, bbox=pill, **_CENTRED)


def _draw_bundle(ax: Axes, y: int, spills: Sequence[Move]) -> None:
    """Draw one slot's spills on one line, with their number at each border."""
    _, source, _ = spills[0]
    targets = [target for _, _, target in spills]
    ax.plot(source, y, "o", color=INK)
    for target in sorted(set(targets)):
        tip = target - 0.2  # clear of the number on the border
        ax.annotate("", (tip, y), (source, y), arrowprops=_SPILL, zorder=1)
    backing = {"boxstyle": "square,pad=0.05", "fc": "white", "ec": "none"}
    for t in range(min(targets) + 1, source + 1):
        crossing = sum(target < t for target in targets)
        ax.text(t - 0.5, y, str(crossing), size=12, bbox=backing, **_CENTRED)


def failed_search(edges: Graph, matching: Matching, start: int) -> Picture:
    """Draw all that a search from `start` reaches in vain, as in Hall's theorem."""
    jobs, slots = [start], []
    for job in jobs:
        for slot in edges[job]:
            if slot not in matching:
                raise ValueError(f"the search does not fail: slot {slot} is free")
            if slot not in slots:
                slots.append(int(slot))
                jobs.append(matching[slot])
    held = [(job, slot) for slot, job in matching.items()]
    tried = [(job, t) for job in jobs for t in edges[job] if matching[t] != job]
    title = (
        f"The search from {letter(start)} fails: S has {counted(len(jobs), 'job')} "
        f"and only {counted(len(slots), 'slot')}"
    )
    places = [place for place, job in enumerate(edges, 1) if job in jobs]
    with canvas(8, 3.2) as figure:
        ax = figure.subplots()
        _draw_graph(ax, edges, title, bold=held, dashed=tried)
        for xs, y in (places, 1), (slots, 0):
            ax.plot(xs, [y] * len(xs), "o", markersize=48, color=_REACHED, zorder=0)
        ax.set_ylim(-0.22, 1.22)
        return Picture.of(figure, f"{title}: {letters(sorted(jobs))}; {sorted(slots)}")
