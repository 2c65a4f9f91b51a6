"""Every small instance, and the search for the smallest one that breaks a claim."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import comb
from typing import Any

from opi1sumu._core.text import counted
from opi1sumu._readers_code import briefly
from opi1sumu._searching import named

Claim = Callable[[list[int], int], object]
Instances = Iterable[tuple[list[int], int]]
PROGRESS_FROM = 20_000


@dataclass(frozen=True)
class Box:
    """All instances with at most so many machines and jobs, and deadlines from 0.

    Each instance comes once, with rising deadlines. A claim that speaks of a job's
    place in the list needs `any_order`, which gives every order of the deadlines.
    Fewer jobs come first, then fewer machines, then a smaller sum of deadlines.
    A box larger than 20,000 instances shows a progress bar.
    """

    machines: int = 3
    jobs: int = 6
    deadline: int = 8
    any_order: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        for name in ("machines", "jobs", "deadline"):
            value = getattr(self, name)
            if not isinstance(value, int) or value < 1:
                fault = f"{name} must be a positive integer, not {value!r}"
                raise briefly(ValueError(fault))
        if not isinstance(self.any_order, bool):
            fault = f"any_order must be True or False, not {self.any_order!r}"
            raise briefly(ValueError(fault))

    def __len__(self) -> int:
        return self._size()

    def __iter__(self) -> Iterator[tuple[list[int], int]]:
        if self._size() < PROGRESS_FROM:
            return self._instances()
        from tqdm.auto import tqdm

        return iter(tqdm(self._instances(), total=self._size(), unit=" instances"))

    def _size(self) -> int:
        """Count the instances, also where there are more than `len` can return."""
        values = self.deadline + 1
        if self.any_order:  # values + values² + …
            lists: int = values * (values**self.jobs - 1) // (values - 1)
            return self.machines * lists
        return self.machines * (comb(values + self.jobs, self.jobs) - 1)

    def _instances(self) -> Iterator[tuple[list[int], int]]:
        for n in range(1, self.jobs + 1):
            for m in range(1, self.machines + 1):
                for total in range(n * self.deadline + 1):
                    for rising in _rising(n, total, 0, self.deadline):
                        orders = _orders(rising) if self.any_order else [rising]
                        yield from ((deadlines, m) for deadlines in orders)


def _rising(n: int, total: int, least: int, most: int) -> Iterator[list[int]]:
    """Yield each rising list of n numbers from `least` to `most` with this sum."""
    if n == 0:
        yield []
        return
    for first in range(max(least, total - (n - 1) * most), total // n + 1):
        for rest in _rising(n - 1, total - first, first, most):
            yield [first, *rest]


def _orders(values: Sequence[int]) -> Iterator[list[int]]:
    """Yield each order once; `permutations` would repeat those of equal values."""
    if not values:
        yield []
    for first in sorted(set(values)):
        others = list(values)
        others.remove(first)
        yield from ([first, *rest] for rest in _orders(others))


@dataclass(frozen=True, repr=False)
class Finding:
    """The outcome of a search; a notebook draws the counterexample, if there is one.

    Attributes:
        cases: How many instances were tried.
        deadlines: Those of the counterexample, or None if the claim always held.
        machines: Likewise.
        only_rising: Whether no instance that was tried had its deadlines out of order.
    """

    cases: int
    deadlines: list[int] | None = None
    machines: int | None = None
    only_rising: bool = field(default=False, compare=False, kw_only=True)

    def __bool__(self) -> bool:
        return self.deadlines is not None

    def __repr__(self) -> str:
        if self:
            return f"Smallest counterexample: m = {self.machines}, d = {self.deadlines}"
        if self.cases == 0:
            return "No instance meets the assumption, so the claim was never tried."
        verdict = f"No counterexample among {counted(self.cases, 'instance')}."
        if self.only_rising:
            verdict += "\nOnly rising deadlines were tried; see Box(any_order=True)."
        return verdict

    def _repr_mimebundle_(self, **_: object) -> Any:
        if self.deadlines is None or self.machines is None:
            return {"text/plain": repr(self)}
        from opi1sumu.draw import instance

        picture = instance(self.deadlines, self.machines, "Smallest counterexample: ")
        return picture._repr_mimebundle_()


def find_counterexample(
    claim: Claim, box: Instances | None = None, *, assuming: Claim | None = None
) -> Finding:
    """Find the smallest instance on which `claim(deadlines, m)` is false.

    Instances on which `assuming(deadlines, m)` is false are passed over. The usual
    box has only rising deadlines. Any other pairs (deadlines, m) are tried in their
    own order.
    """
    cases, only_rising = 0, True
    for deadlines, m in Box() if box is None else box:
        with _noting_a_crash("assumption", assuming, deadlines, m):
            if assuming and not assuming(list(deadlines), m):
                continue
        cases += 1
        if list(deadlines) != sorted(deadlines):
            only_rising = False
        with _noting_a_crash("claim", claim, deadlines, m):
            holds = claim(list(deadlines), m)
            if holds is None:
                raise TypeError("claim must return True or False, not None")
            if not holds:
                return Finding(cases, deadlines, m, only_rising=only_rising)
    return Finding(cases, only_rising=only_rising)


@contextmanager
def _noting_a_crash(
    what: str, function: Claim | None, deadlines: list[int], m: int
) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        error.add_note(
            f"The code of the {what} crashed on {named(deadlines, m)}. "
            "This is not a counterexample: mend the code, and search again."
        )
        briefly(error, function)
        raise
