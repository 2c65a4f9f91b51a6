"""Every small instance, and the search for the smallest one that breaks a claim."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement
from math import comb
from typing import Any

Claim = Callable[[list[int], int], object]
PROGRESS_FROM = 20_000


@dataclass(frozen=True)
class Box:
    """All instances with at most so many machines and jobs, and deadlines from 0.

    Reordering the jobs only renames them, so each instance comes once, with rising
    deadlines. Fewer jobs come first, then fewer machines, then a smaller sum of
    deadlines. A box larger than 20,000 instances shows a progress bar.
    """

    machines: int = 3
    jobs: int = 6
    deadline: int = 8

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, int) or value < 1:
                raise ValueError(f"{name} must be a positive integer, not {value!r}")

    def __len__(self) -> int:
        return self.machines * (comb(self.deadline + 1 + self.jobs, self.jobs) - 1)

    def __iter__(self) -> Iterator[tuple[list[int], int]]:
        if len(self) < PROGRESS_FROM:
            return self._instances()
        from tqdm.auto import tqdm

        return iter(tqdm(self._instances(), total=len(self), unit=" instances"))

    def _instances(self) -> Iterator[tuple[list[int], int]]:
        for n in range(1, self.jobs + 1):
            choices = combinations_with_replacement(range(self.deadline + 1), n)
            by_sum = sorted(choices, key=sum)
            for m in range(1, self.machines + 1):
                yield from ((list(deadlines), m) for deadlines in by_sum)


@dataclass(frozen=True, repr=False)
class Finding:
    """The outcome of a search; a notebook draws the counterexample, if there is one.

    Attributes:
        cases: How many instances were tried.
        deadlines: Those of the counterexample, or None if the claim always held.
        machines: Likewise.
    """

    cases: int
    deadlines: list[int] | None = None
    machines: int | None = None

    def __bool__(self) -> bool:
        return self.deadlines is not None

    def __repr__(self) -> str:
        if not self:
            return f"No counterexample among {self.cases:,} instances."
        return f"Smallest counterexample: m = {self.machines}, d = {self.deadlines}"

    def _repr_mimebundle_(self, **_: object) -> Any:
        if self.deadlines is None or self.machines is None:
            return {"text/plain": repr(self)}
        from opi1sumu.draw import instance

        picture = instance(self.deadlines, self.machines, "Smallest counterexample: ")
        return picture._repr_mimebundle_()


def find_counterexample(
    claim: Claim, box: Box | None = None, *, assuming: Claim | None = None
) -> Finding:
    """Find the smallest instance on which `claim(deadlines, m)` is false.

    Instances on which `assuming(deadlines, m)` is false are passed over.
    """
    cases = 0
    for deadlines, m in box or Box():
        if assuming and not assuming(list(deadlines), m):
            continue
        cases += 1
        try:
            holds = claim(list(deadlines), m)
        except Exception as error:
            error.add_note(f"The claim failed on m = {m}, d = {deadlines}.")
            raise
        if holds is None:
            raise TypeError("claim must return True or False, not None")
        if not holds:
            return Finding(cases, deadlines, m)
    return Finding(cases)
