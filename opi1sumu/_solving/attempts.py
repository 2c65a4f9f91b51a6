"""Chapter 4's two programmes, each as a source of late sets with exact bounds."""

import math
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter4.states import layers

Attempt = tuple[NDArray[Any], int]
"""How far each job should be late, from 0 to 1, and a bound on the late weight."""

_Caps = list[tuple[list[int], int]]

TRUSTED_WEIGHT, TRUSTED_TOTAL = 10**9, 10**12
"""HiGHS sees no weights past these, so that a difference of 1 stays plain to it."""
_SLACK = 0.25
"""What HiGHS's bound may be off by before rounding it up would claim too much."""
_MOST_PARTS = 10**6
_ROUNDS = 3
_LAST_RESORT_STEPS = 20_000_000
_LARGEST_LAYER = 300_000


class Task(NamedTuple):
    """Undecided jobs with whole weights, and the deadlines of jobs that are kept."""

    due: Integers
    m: int
    whole: list[int]
    kept: Integers


def by_states(task: Task, steps: int) -> Iterator[Attempt]:
    """Yield the exact optimum, unless it takes too many steps."""
    due = np.append(task.due, task.kept)
    # The kept jobs fit, so at this weight none of them is dropped.
    whole = task.whole + [sum(task.whole) + 1] * len(task.kept)
    jobs = np.argsort(due, kind="stable")
    for layer in layers(due[jobs].tolist(), task.m, [whole[j] for j in jobs.tolist()]):
        steps -= len(layer) * task.m
        if steps < 0 or len(layer) > _LARGEST_LAYER:
            return
    lost, dropped = min(layer.values())
    places = np.argsort(jobs)[: len(task.due)].tolist()
    yield np.array([dropped >> place & 1 for place in places]), lost


def by_highs(task: Task, stop: float) -> Generator[Attempt, None, str]:
    """Yield ever better attempts, until `time.time()` reaches `stop`.

    Return what stood in the way, in case they end sooner with no proof.
    """
    search, whole, step = _Search(task, stop), task.whole, _step(task.whole)
    shortfall = "the weights have more digits than HiGHS can tell apart"
    try:
        shares, bound = search.ask([w // step for w in whole], [], fractions=True)
        yield shares, bound * step
        yield from search.exactly(whole, [])
    except _NoResultError:
        shortfall = "HiGHS gave up, as it does when memory runs out"
    yield from by_states(task, _LAST_RESORT_STEPS)
    return shortfall


class _NoResultError(Exception):
    """HiGHS has found no set of jobs."""


@dataclass(frozen=True)
class _Search:
    """Minimise whole weights of any size, with a solver that works in floats."""

    task: Task
    stop: float

    def ask(self, weights: list[int], caps: _Caps, fractions: bool = False) -> Attempt:
        from opi1sumu.chapter4.programme import solve_programme

        due, m, _, kept = self.task
        seconds = max(0.0, self.stop - time.time())
        shares, bound = solve_programme(
            due, m, weights, seconds, fractions=fractions, caps=caps, kept=kept
        )
        if shares is None:
            raise _NoResultError
        return shares, math.ceil(max(bound - _SLACK, _negative_part(weights)))

    def exactly(self, weights: list[int], caps: _Caps) -> Iterator[Attempt]:
        unit = math.gcd(*weights) or 1
        weights = [weight // unit for weight in weights]
        if split := _coarse_and_fine(weights):
            attempts = self._in_two_stages(split, caps)
        else:
            attempts = self._by_rounding(weights, caps)
        for shares, bound in attempts:
            yield shares, bound * unit

    def _in_two_stages(self, split: "_Split", caps: _Caps) -> Iterator[Attempt]:
        """Minimise the coarse parts, and then the fine ones among those optima."""
        coarse, fine, top, parts = split
        for shares, least in self.exactly(coarse, caps):
            yield shares, -(-(least * top + _negative_part(fine)) // parts)
        if sum(compress(coarse, shares > 0.5)) == least:
            for shares, rest in self.exactly(fine, [*caps, (coarse, least)]):
                yield shares, -(-(least * top + rest) // parts)

    def _by_rounding(self, weights: list[int], caps: _Caps) -> Iterator[Attempt]:
        """Round the weights of the last late set up, and all others down.

        That tells against the set. If it stays the lightest even so, it is the
        lightest by the exact weights.
        """
        step, late = _step(weights), [False] * len(weights)
        for _ in range(_ROUNDS):
            rounded = [
                -(-weight // step) if is_late else weight // step
                for weight, is_late in zip(weights, late, strict=True)
            ]
            shares, least = self.ask(rounded, caps)
            gain = sum(compress(rounded, late)) - least
            bound = sum(compress(weights, late)) - gain * step
            yield shares, bound
            late = (shares > 0.5).tolist()
            if step == 1 or bound >= sum(compress(weights, late)):
                return


class _Split(NamedTuple):
    """Each weight is (coarse * top + fine) / parts."""

    coarse: list[int]
    fine: list[int]
    top: int
    parts: int


def _coarse_and_fine(weights: list[int]) -> _Split | None:
    """Write large weights as multiples of one unit, and rests that add up to less.

    That takes 10**18 apart from 1, and 0.30000000000000004 from its last digit.
    """
    top, parts = max(map(abs, weights)), 1
    if top <= TRUSTED_WEIGHT:
        return None
    for weight in set(weights):
        share = Fraction(weight, top).limit_denominator(_MOST_PARTS)
        parts = math.lcm(parts, share.denominator)
        if parts > _MOST_PARTS:
            return None
    coarse = [(2 * weight * parts + top) // (2 * top) for weight in weights]
    fine = [w * parts - c * top for w, c in zip(weights, coarse, strict=True)]
    return _Split(coarse, fine, top, parts) if sum(map(abs, fine)) < top else None


def _step(weights: list[int]) -> int:
    """Return the unit in which the weights are small enough for HiGHS."""
    sizes = list(map(abs, weights))
    return max(1, -(-max(sizes) // TRUSTED_WEIGHT), -(-sum(sizes) // TRUSTED_TOTAL))


def _negative_part(weights: list[int]) -> int:
    return sum(weight for weight in weights if weight < 0)
