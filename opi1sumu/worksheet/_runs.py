"""Chapter 2's runs, which go on where chapter 1's algorithm stops."""

import random

from opi1sumu.chapter1.slots import Spill, window
from opi1sumu.chapter2.runs import (
    Rules,
    _added,
    _Layout,
    _overflowing,
    _spilled,
    _spills,
)
from opi1sumu.worksheet._working import Working


def random_run(w: Working, rng: random.Random) -> _Layout:
    """Let chance pick every move, and return the layout at the end."""
    slots: _Layout = ((),) * (w.last + 1)
    unplaced = rng.sample(w.tested, len(w.tested))
    while (sources := _overflowing(slots, w.m)) or unplaced:
        if unplaced and (not sources or rng.random() < 0.5):
            job = unplaced.pop()
            slots = _added(slots, job, window(w.capped[job], w.m))
        else:
            spills = _spills(slots, rng.choice(sources), w.m, Rules())
            slots = _spilled(slots, rng.choice(spills))
    return slots


def right_to_left(w: Working) -> tuple[list[_Layout], list[Spill]]:
    """Place all jobs, and then relieve the slots from the last to the first.

    Return the layouts after the placing and after each slot, and the spills.
    """
    slots: _Layout = ((),) * (w.last + 1)
    for job in w.tested:
        slots = _added(slots, job, window(w.capped[job], w.m))
    layouts, spills = [slots], []
    for source in range(w.last, 0, -1):
        while len(slots[source]) > w.m:
            spills.append(min(_spills(slots, source, w.m, Rules())))
            slots = _spilled(slots, spills[-1])
        layouts.append(slots)
    return layouts, spills
