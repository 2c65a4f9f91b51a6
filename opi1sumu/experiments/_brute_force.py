"""Chapter 1's brute force, with a limit on the work for each instance."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

from opi1sumu._searching import SearchTooLarge, named
from opi1sumu.chapter1.brute_force import Unfinished, after_one_slot

MAX_STEPS = 20_000_000
"""On one instance. Each use of a slot that is tried costs a step for each job."""


class BruteForce:
    """The judge of one check. What it learns on an instance serves the later ones."""

    def __init__(self) -> None:
        self.known: dict[tuple[Unfinished, int], bool] = {}
        self.instance, self.steps = "", 0

    def fits(self, deadlines: Sequence[int], m: int) -> bool:
        """Say whether all the jobs can be on time."""
        return self.some_fit(len(deadlines), deadlines, m)

    def some_fit(self, count: int, deadlines: Sequence[int], m: int) -> bool:
        """Say whether some `count` of the jobs can be on time together."""
        self.instance, self.steps = named(deadlines, m), 0
        possible = sorted(d for d in deadlines if d >= m)
        for chosen in combinations(possible, count):
            self._spend(count)
            if self._can_finish(tuple((d, tuple(range(m))) for d in chosen), m):
                return True
        return False

    def _can_finish(self, start: Unfinished, m: int) -> bool:
        """Search depth first. A stack, since a schedule may have many slots."""
        stack: list[tuple[Unfinished | None, Iterator[Unfinished]]] = []
        stack.append((None, iter([start])))
        while stack:
            jobs, untried = stack[-1]
            rest = next(untried, None)
            if rest is None:
                stack.pop()
                if jobs is not None:
                    self.known[jobs, m] = False
            elif not rest or self.known.get((rest, m)):
                self.known[start, m] = True
                return True
            elif (rest, m) not in self.known:
                wanted = Counter(machine for _, needs in rest for machine in needs)
                uses = prod(1 + count for count in wanted.values())
                self._spend(uses * len(rest))
                stack.append((rest, after_one_slot(rest, m)))
        return False

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise SearchTooLarge(
                f"The search stops at {self.instance}: brute force would take more "
                f"than {MAX_STEPS:,} steps, which is its limit."
            )
