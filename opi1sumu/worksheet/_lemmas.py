"""The steps that show chapter 2's lemmas 1 and 4 at work on the tested jobs."""

import random
from collections.abc import Iterator

from opi1sumu import draw
from opi1sumu._core.text import counted
from opi1sumu.draw._front import fronts_in_turn, side_by_side, sweep_frames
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
        f"{_RUNS} random runs end in {counted(len(layouts), 'layout')} and "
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
            f"{w.called(job)} is in slot {slot} after order 1, and not after order 2. "
            "Yet each slot has the same size after both."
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
            "This run is not the algorithm's: it places all jobs first, and then "
            f"spills from right to left. Of its {counted(len(spills), 'spill')}, "
            f"{a[t]} {cross} the left border of slot {t}, so $a_{{{t}}} = {a[t]}$. "
            "Every run has the same carries."
        )
    else:
        text = "Nothing spills, so every carry is 0 and each slot keeps its height."
    if together:
        text += " Each row is one slot's spills. A border's numbers sum to its carry."
    yield text
    yield draw.crossings(h, spills, t, together=together)


def sweep(w: Working) -> Iterator[object]:
    """Step through the sweep beside that run, over the slots that a carry touches."""
    layouts, _ = right_to_left(w)
    h, a = w.heights, w.carries
    busy = [t for t in range(w.last, 0, -1) if a[t] or a[t + 1]]
    if busy:
        text = (
            "To the right of the blue slot, both pictures have piles of the same "
            "sizes. To its left they may differ, since a job can jump ahead of the "
            f"carry. The first carry leaves slot {busy[0]}, and the largest has "
            f"{counted(max(a), 'unit')}."
        )
    else:
        text = "Nothing is carried or spilled, so both pictures keep the heights."
    yield text
    slots = [*busy, 0]
    if w.on_paper and busy:
        slots = [slots[1]]  # the first that gets a carry
    fullest = max(slots, key=lambda t: a[t + 1])
    frames = sweep_frames(layouts, h, a, w.m, slots)
    yield draw.Steps(frames, [0, slots.index(fullest), -1], columns=1)
