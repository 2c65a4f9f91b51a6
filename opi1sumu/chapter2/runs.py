# Extracted from notebooks/02_existence.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Every run of a small instance, under the book's rules or your own."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from opi1sumu._searching import few_prints, guarded, require_small, watched
from opi1sumu.chapter1.slots import Spill, nearest_room, window

# Layouts: put an operation in, take one out, and list the slots that overflow.
Layout = tuple[tuple[int, ...], ...]


def put_in(slots: Layout, job: int, t: int) -> Layout:
    """Return the layout with one more operation of a job in slot t."""
    changed = list(slots)
    changed[t] = tuple(sorted([*slots[t], job]))
    return tuple(changed)


def take_out(slots: Layout, job: int, t: int) -> Layout:
    """Return the layout with one operation of a job fewer in slot t."""
    changed, staying = list(slots), list(slots[t])
    staying.remove(job)
    changed[t] = tuple(staying)
    return tuple(changed)


def overflowing(slots: Layout, m: int) -> list[int]:
    """Return the slots from 1 on that hold more than m jobs."""
    return [t for t in range(1, len(slots)) if len(slots[t]) > m]


def place(slots: Layout, job: int, deadline: int, m: int) -> Layout:
    """Put a job in its window. What lies below slot 1 goes to the bin."""
    for t in window(deadline, m):
        slots = put_in(slots, job, max(t, 0))
    return slots


def movers(slots: Layout, source: int, target: int) -> list[int]:
    """Return the jobs that the target lacks. The bin takes any job."""
    return [job for job in slots[source] if target == 0 or job not in slots[target]]


def spill_any(slots: Layout, source: int, m: int) -> list[Layout]:
    """Return the layout after a spill from `source`, for each job that may move."""
    target = nearest_room(slots, source, m)
    jobs = movers(slots, source, target)
    return [put_in(take_out(slots, job, source), job, target) for job in jobs]


# Rules, and all_ends: the search of all runs under any rules, with guards and a limit.
@dataclass(frozen=True)
class Rules:
    """Where a job is placed, where a spill goes, and who may move."""

    # Each Rules() looks its defaults up anew, so it sees a function that you redefine.
    place: Callable[..., Iterable[int]] = field(default_factory=lambda: window)
    target: Callable[..., int] = field(default_factory=lambda: nearest_room)
    movers: Callable[..., Iterable[int]] = field(default_factory=lambda: movers)


_Move = int | Spill  # the job that is placed, or a spill


def _explore(
    deadlines: Sequence[int], m: int, rules: Rules
) -> Iterator[tuple[Layout, dict[_Move, int]]]:
    """Yield each state's layout, and the number of the state that each move gives."""
    require_small(deadlines, m)
    rules = guarded(rules, deadlines, m)
    places = [[max(t, 0) for t in rules.place(d, m)] for d in deadlines]
    empty: Layout = ((),) * (1 + max([0, *deadlines, *map(max, places)]))
    states = [(frozenset(range(len(deadlines))), empty)]
    numbers = {states[0]: 0}

    def number_of(unplaced: frozenset[int], slots: Layout) -> int:
        number = numbers.setdefault((unplaced, slots), len(states))
        if number == len(states):
            states.append((unplaced, slots))
        return number

    for unplaced, slots in watched(states, deadlines, m):  # the list grows as we go
        moves: dict[_Move, int] = {}
        for job in sorted(unplaced):
            placed = slots
            for t in places[job]:
                placed = put_in(placed, job, t)
            moves[job] = number_of(unplaced - {job}, placed)
        for source in overflowing(slots, m):
            target = rules.target(slots, source, m)
            for job in rules.movers(slots, source, target):
                spilled = put_in(take_out(slots, job, source), job, target)
                moves[Spill(job, source, target)] = number_of(unplaced, spilled)
        yield slots, moves


def all_ends(
    deadlines: Sequence[int], m: int, rules: Rules | None = None
) -> set[Layout]:
    """Return every layout in which a run can stop, by default under `Rules()`."""
    with few_prints():
        states = _explore(deadlines, m, rules or Rules())
        return {slots for slots, moves in states if not moves}
