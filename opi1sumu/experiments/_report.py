"""Try some claims on many instances, and show the first failure of each."""

from collections import Counter
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from opi1sumu._core.text import counted
from opi1sumu._readers_code import briefly, few_prints
from opi1sumu._searching import SearchTooLarge, named
from opi1sumu.draw._picture import Picture
from opi1sumu.experiments._box import Box, Finding, Instances

MAX_INSTANCES = 100_000_000


class Fault(NamedTuple):
    """What went wrong, in words, and how to draw it if there is anything to draw."""

    reason: str
    draw: Callable[[], Picture] | None = None


Verdicts = dict[str, Fault | None]
"""For each claim that was tried on an instance: its fault, or None if it held."""


@dataclass(frozen=True, repr=False)
class Failure(Finding):
    """A counterexample that shows the reader's own work."""

    fault: Fault = field(compare=False, kw_only=True)

    def in_words(self) -> str:
        """Return the instance and the fault."""
        assert self.deadlines is not None and self.machines is not None
        return f"On {named(self.deadlines, self.machines)}: {self.fault.reason}"

    def picture(self) -> Picture | None:
        """Draw the fault."""
        return self.fault.draw() if self.fault.draw else None

    def _repr_mimebundle_(self, **_: object) -> Any:
        if picture := self.picture():
            return picture._repr_mimebundle_()
        return {"text/plain": self.in_words()}


@dataclass(frozen=True, repr=False)
class Report:
    """A table of the claims; a notebook also draws each failure."""

    findings: dict[str, Finding]
    _wordings: Mapping[str, str]
    _remarks: list[str]

    def __repr__(self) -> str:
        lines, width = [], max(map(len, self._wordings.values()))
        for key, found in self.findings.items():
            verdict = f"holds on {counted(found.cases, 'instance')}"
            if found.deadlines is not None and found.machines is not None:
                verdict = f"FAILS on {named(found.deadlines, found.machines)}"
            elif found.cases == 0:
                verdict = "was never tried"
            lines.append(f"{key:<10}  {self._wordings[key]:<{width}}  {verdict}")
        return "\n".join([*lines, *self._remarks])

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/plain": repr(self)}, raw=True)
        for found in self.findings.values():
            if isinstance(found, Failure) and found.fault.draw:
                display(found)


def require_searchable(box: Instances) -> None:
    """Refuse a box that no search could get through."""
    if isinstance(box, Box) and box._size() > MAX_INSTANCES:
        limit = f"more than {MAX_INSTANCES:,} instances, the limit for a check"
        raise briefly(SearchTooLarge(f"{box} has {limit}. Take a smaller box."))


def try_claims(
    wordings: Mapping[str, str],
    instances: Instances,
    examine: Callable[[list[int], int, Container[str]], Verdicts],
) -> Report:
    """Examine each instance, until all claims have failed or one is too large.

    `examine` is also given the keys of the claims that have failed already.
    """
    failures: dict[str, Finding] = {}
    cases: Counter[str] = Counter()
    only_rising, remarks = True, []
    try:
        with few_prints():
            for given, m in instances:
                deadlines = list(given)
                for key, fault in examine(deadlines, m, failures).items():
                    cases[key] += 1
                    only_rising = only_rising and deadlines == sorted(deadlines)
                    if fault and key not in failures:
                        failures[key] = Failure(cases[key], deadlines, m, fault=fault)
                if len(failures) == len(wordings):
                    break
    except SearchTooLarge as stop:
        remarks.append(str(stop))
    findings = {
        key: failures.get(key, Finding(cases[key], only_rising=only_rising))
        for key in wordings
    }
    return Report(findings, wordings, remarks)
