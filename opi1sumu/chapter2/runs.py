# Extracted from notebooks/02_existence.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Every run of a small instance, under the book's rules or your own."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from opi1sumu._searching import guarded, require_small, watched
from opi1sumu.chapter1.slots import Spill, nearest_room, window

_Layout = tuple[tuple[int, ...], ...]


def _not_in_target(slots: _Layout, source: int, target: int) -> list[int]:
    return [job for job in slots[source] if target == 0 or job not in slots[target]]


@dataclass(frozen=True)
class Rules:
    """Where a job is placed, where a spill goes, and who may move."""

    # Each Rules() looks its defaults up anew, so it sees a function that you redefine.
    place: Callable[..., Iterable[int]] = field(default_factory=lambda: window)
    target: Callable[..., int] = field(default_factory=lambda: nearest_room)
    movers: Callable[..., Iterable[int]] = field(default_factory=lambda: _not_in_target)


def _spills(slots: _Layout, source: int, m: int, rules: Rules) -> list[Spill]:
    target = rules.target(slots, source, m)
    return [Spill(job, source, target) for job in rules.movers(slots, source, target)]


def _empty(deadlines: Sequence[int], m: int, rules: Rules) -> _Layout:
    """Return empty slots up to the last deadline, or the last slot of any placing."""
    placed = [t for deadline in deadlines for t in rules.place(deadline, m)]
    return ((),) * (1 + max([0, *deadlines, *placed]))


def _added(slots: _Layout, job: int, targets: Iterable[int]) -> _Layout:
    """Return the layout with the job in these slots too. Below 1 is slot 0."""
    changed = list(slots)
    for target in targets:
        t = max(target, 0)
        changed[t] = tuple(sorted([*changed[t], job]))
    return tuple(changed)


def _spilled(slots: _Layout, spill: Spill) -> _Layout:
    """Return the layout after a spill."""
    changed, staying = list(slots), list(slots[spill.source])
    staying.remove(spill.job)
    changed[spill.source] = tuple(staying)
    return _added(tuple(changed), spill.job, [spill.target])


def _overflowing(slots: _Layout, m: int) -> list[int]:
    """Return the slots from 1 on that hold more than m jobs."""
    return [t for t in range(1, len(slots)) if len(slots[t]) > m]


_Move = int | Spill  # the job that is placed, or a spill


class _State(NamedTuple):
    unplaced: frozenset[int]
    slots: _Layout


def _explore(
    deadlines: Sequence[int], m: int, rules: Rules
) -> Iterator[tuple[_State, dict[_Move, _State]]]:
    """Yield each state that a run can reach, and where its moves lead."""
    require_small(deadlines, m)
    rules = guarded(rules, deadlines, m)
    start = _State(frozenset(range(len(deadlines))), _empty(deadlines, m, rules))
    queue, seen = [start], {start}
    for state in watched(queue, deadlines, m):  # the queue grows as we go
        unplaced, slots = state
        moves: dict[_Move, _State] = {}
        for job in sorted(unplaced):
            placed = _added(slots, job, rules.place(deadlines[job], m))
            moves[job] = _State(unplaced - {job}, placed)
        for source in _overflowing(slots, m):
            for spill in _spills(slots, source, m, rules):
                moves[spill] = _State(unplaced, _spilled(slots, spill))
        yield state, moves
        for after in moves.values():
            if after not in seen:
                seen.add(after)
                queue.append(after)


def all_ends(
    deadlines: Sequence[int], m: int, rules: Rules | None = None
) -> set[_Layout]:
    """Return every layout in which a run can stop, by default under `Rules()`."""
    states = _explore(deadlines, m, rules or Rules())
    return {state.slots for state, moves in states if not moves}
