"""Chapter 2's runs, which go on where chapter 1's algorithm stops."""

import random

from opi1sumu.chapter1.slots import Spill, nearest_room
from opi1sumu.chapter2.runs import Layout, movers, overflowing, place, spill_any
from opi1sumu.worksheet._working import Working


def random_run(w: Working, rng: random.Random) -> Layout:
    """Let chance pick every move, and return the layout at the end."""
    slots: Layout = ((),) * (w.last + 1)
    unplaced = rng.sample(w.tested, len(w.tested))
    while (sources := overflowing(slots, w.m)) or unplaced:
        if unplaced and (not sources or rng.random() < 0.5):
            job = unplaced.pop()
            slots = place(slots, job, w.capped[job], w.m)
        else:
            slots = rng.choice(spill_any(slots, rng.choice(sources), w.m))
    return slots


def right_to_left(w: Working) -> tuple[list[Layout], list[Spill]]:
    """Place all jobs, and then relieve the slots from the last to the first.

    Return the layouts after the placing and after each slot, and the spills.
    """
    slots: Layout = ((),) * (w.last + 1)
    for job in w.tested:
        slots = place(slots, job, w.capped[job], w.m)
    layouts, spills = [slots], []
    for source in range(w.last, 0, -1):
        while len(slots[source]) > w.m:
            target = nearest_room(slots, source, w.m)
            spills.append(Spill(movers(slots, source, target)[0], source, target))
            slots = spill_any(slots, source, w.m)[0]
        layouts.append(slots)
    return layouts, spills
