"""The graph of all runs on one instance, and the runs in it that break a claim."""

from collections.abc import Callable, Sequence
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import islice, pairwise
from typing import NamedTuple

from opi1sumu._core.labels import letter
from opi1sumu._searching import Layout
from opi1sumu.chapter2.runs import Rules, _explore
from opi1sumu.draw._runs import Run, broken_claim
from opi1sumu.experiments._brute_force import BruteForce
from opi1sumu.experiments._report import Fault


class RunGraph:
    """The states of an instance, numbered as the search finds them, and its moves."""

    def __init__(
        self, deadlines: Sequence[int], m: int, rules: Rules, judge: BruteForce
    ) -> None:
        self.deadlines, self.m, self.rules, self.judge = deadlines, m, rules, judge
        self.layouts: list[Layout] = []
        self.successors: list[list[int]] = []
        for slots, moves in _explore(deadlines, m, rules):
            self.layouts.append(slots)
            self.successors.append(list(moves.values()))
        self.ends = [state for state, after in enumerate(self.successors) if not after]

    def fault(self, reason: str, *runs: Run, beside_best: bool = False) -> Fault:
        """Return a fault that is drawn by one or two runs."""
        shown = self.deadlines, self.m, reason, runs
        return Fault(reason, partial(broken_claim, *shown, beside_best=beside_best))

    def run_to(self, state: int, then: Sequence[int] = ()) -> Run:
        """Return a shortest run to a state, which `then` goes through some more."""
        path = [state]
        while path[0] != 0:
            earlier = (a for a, after in enumerate(self.successors) if path[0] in after)
            path.insert(0, next(earlier))
        path += then
        # To keep every move would take more memory than to find these again.
        search = islice(_explore(self.deadlines, self.m, self.rules), max(path) + 1)
        move_from = {
            (here, after): move
            for here, (_, moves) in enumerate(search)
            if here in path
            for move, after in reversed(moves.items())
        }
        return [(move_from[a, b], self.layouts[b]) for a, b in pairwise(path)]

    def circle(self) -> list[int]:
        """Return states that lead back to the first of them, if there are any."""
        # Some move of a circle leads to a state that was found no later.
        if all(a < b for a, after in enumerate(self.successors) for b in after):
            return []
        try:
            TopologicalSorter(dict(enumerate(self.successors))).prepare()
        except CycleError as error:
            return list(reversed(error.args[1]))  # it reads each move backwards
        return []


def _ends(graph: RunGraph) -> Fault | None:
    if circle := graph.circle():
        run = graph.run_to(circle[0], circle[1:])
        again = len(run) - len(circle) + 1
        reason = f"After move {len(run)} all is as after move {again}: it never stops"
        return graph.fault(reason, run)
    for end in graph.ends:
        if overflow := _overflow(graph, end):
            return graph.fault(f"No move is left, yet {overflow}", graph.run_to(end))
    return None


def _one_front(graph: RunGraph) -> Fault | None:
    by_front: dict[tuple[int, ...], int] = {}
    for end in graph.ends:
        by_front.setdefault(tuple(map(len, graph.layouts[end])), end)
        if len(by_front) > 1:
            runs = [graph.run_to(state) for state in by_front.values()]
            return graph.fault("Two runs stop with different fronts", *runs)
    return None


def _necessary(graph: RunGraph) -> Fault | None:
    failed = [end for end in graph.ends if graph.layouts[end][0]]
    if failed and graph.judge.fits(graph.deadlines, graph.m):
        reason = "Slot 0 is not empty, yet the jobs fit"
        return graph.fault(reason, graph.run_to(failed[0]), beside_best=True)
    return None


def _sufficient(graph: RunGraph) -> Fault | None:
    for end in graph.ends:
        slots = graph.layouts[end]
        if slots[0]:
            continue
        if overflow := _overflow(graph, end):
            return graph.fault(f"Slot 0 is empty, yet {overflow}", graph.run_to(end))
        if flaw := _misplaced(slots, graph.deadlines):
            reason = f"Slot 0 is empty, yet {flaw}"
            return graph.fault(reason, graph.run_to(end), beside_best=True)
    return None


def _overflow(graph: RunGraph, end: int) -> str | None:
    """Name a slot that is stuck where a run ends, and what the rules say about it."""
    slots = graph.layouts[end]
    for t in range(1, len(slots)):
        if len(slots[t]) > graph.m:
            target = graph.rules.target(slots, t, graph.m)
            return (
                f"slot {t} overflows.\n"
                f"Its target is slot {target}, and the rule for movers gives no job"
            )
    return None


def _misplaced(slots: Layout, deadlines: Sequence[int]) -> str | None:
    for t, jobs in enumerate(slots):
        for job in jobs:
            if jobs.count(job) > 1:
                return f"{letter(job)} is in slot {t} more than once"
            if t > deadlines[job]:
                return f"{letter(job)}, due {deadlines[job]}, is in slot {t}"
    return None


class Claim(NamedTuple):
    """A claim of the proof about every run, and the search for a fault in it."""

    wording: str
    find_fault: Callable[[RunGraph], Fault | None]


CLAIMS = {
    "ends": Claim("Runs stop, with no overflow", _ends),
    "one_front": Claim("Lemma 1: one front", _one_front),
    "necessary": Claim("For ⇐: if f₀ > 0, no fit", _necessary),
    "sufficient": Claim("For ⇒: if f₀ = 0, valid slots", _sufficient),
}
