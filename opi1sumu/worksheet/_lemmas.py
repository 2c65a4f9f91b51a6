"""The steps that show chapter 2's lemmas 1 and 4 at work on the tested jobs."""

import random
from collections.abc import Iterator

from opi1sumu import draw
from opi1sumu._core.text import counted
from opi1sumu.draw._front import fronts_in_turn, side_by_side
from opi1sumu.draw._sweep import sweep_frames
from opi1sumu.worksheet._markdown import agreeing
from opi1sumu.worksheet._runs import random_run, right_to_left
from opi1sumu.worksheet._working import Working

_RUNS, _RUNS_DRAWN = 20, 3
_ARROWS_ONE_BY_ONE = 12
"""With more spills than this, those that leave one slot share a row."""


def runs(w: Working) -> Iterator[object]:
    """Draw random runs that end in different layouts."""
    rng = random.Random(1)
    layouts = list(dict.fromkeys(random_run(w, rng) for _ in range(_RUNS)))
    fronts = {tuple(map(len, layout)) for layout in layouts}
    shown = layouts[:_RUNS_DRAWN]
    text = (
        f"{_RUNS} random runs give {counted(len(layouts), 'layout')} and "
        f"{counted(len(fronts), 'front')}. "
    )
    if not any(w.carries):
        text += "No slot overflows, so the front is the heights."
    elif len(shown) > 1:
        first, second, *_ = shown
        slot, job = next(
            (slot, job)
            for slot in range(w.last, 0, -1)
            for job in first[slot]
            if job not in second[slot]
        )
        text += (
            f"{w.called(job)} is in slot {slot} after order 1 and not after order 2, "
            "but the outline is the same."
        )
    yield text
    if side_by_side(len(shown), w.last + 1):
        yield draw.fronts(shown, w.m)
    else:
        yield fronts_in_turn(shown, w.m)


def crossings(w: Working) -> Iterator[object]:
    """Draw the spills of one run, and count those that cross each border."""
    _, spills = right_to_left(w)
    h, a = w.heights, w.carries
    t = max(range(1, w.last + 1), key=lambda slot: (a[slot], h[slot], slot))
    together = len(spills) > _ARROWS_ONE_BY_ONE
    if spills:
        cross = agreeing(a[t], "crosses", "cross")
        text = (
            f"Spilling from right to left takes {counted(len(spills), 'move')}, and "
            f"{a[t]} {cross} the left border of slot {t}. "
            f"Every run has $a_{{{t}}} = {a[t]}$."
        )
    else:
        text = "Nothing spills, so every carry is 0 and each slot keeps its height."
    if together:
        text += " Each row is one slot's spills, so add up the numbers on a border."
    yield text
    yield draw.crossings(h, spills, t, together=together)


def sweep(w: Working) -> Iterator[object]:
    """Step through the sweep beside that run, over the slots that a carry touches."""
    layouts, _ = right_to_left(w)
    h, a = w.heights, w.carries
    busy = [t for t in range(w.last, 0, -1) if a[t] or a[t + 1]]
    if busy:
        text = (
            "After the blue slot, the two sides have the same sizes. Before it, a job "
            f"may get ahead of the carry, which starts at slot {busy[0]} and reaches "
            f"{max(a)}."
        )
    else:
        text = "With no carry and no spill, both sides keep the heights down to slot 0."
    yield text
    slots = [*busy, 0]
    fullest = max(slots, key=lambda t: a[t + 1])
    frames = sweep_frames(layouts, h, a, w.m, slots)
    yield draw.Steps(frames, [0, slots.index(fullest), -1], columns=1)
