"""Try the claims of chapter 2's proof under rules that the reader has altered."""

from collections.abc import Sized
from dataclasses import dataclass, field, is_dataclass
from typing import Any

from opi1sumu._core.text import counted
from opi1sumu._searching import SearchTooLarge, named, progress_bar
from opi1sumu.chapter2.runs import Rules
from opi1sumu.draw._picture import Picture
from opi1sumu.draw._runs import broken_claim
from opi1sumu.experiments._box import Box, Finding, Instances
from opi1sumu.experiments._runs import CLAIMS, Fault, RunGraph

USUAL_BOX = Box(machines=3, jobs=5, deadline=6)
PROGRESS_FROM = 400_000
"""In states, not seconds, so that a notebook prints the same on any machine."""


@dataclass(frozen=True, repr=False)
class _Failure(Finding):
    """A counterexample that is drawn by its runs."""

    fault: Fault = field(compare=False, kw_only=True)

    def picture(self) -> Picture:
        assert self.deadlines is not None and self.machines is not None
        return broken_claim(self.deadlines, self.machines, *self.fault)

    def _repr_mimebundle_(self, **_: object) -> Any:
        return self.picture()._repr_mimebundle_()


@dataclass(frozen=True, repr=False)
class _Report:
    """A table of the claims; a notebook also draws each failure."""

    findings: dict[str, Finding]
    _remarks: list[str]

    def __repr__(self) -> str:
        lines = []
        for key, found in self.findings.items():
            verdict = f"holds on {counted(found.cases, 'instance')}"
            if found.deadlines is not None and found.machines is not None:
                verdict = f"FAILS on {named(found.deadlines, found.machines)}"
            elif found.cases == 0:
                verdict = "was never tried"
            lines.append(f"{key:<10}  {CLAIMS[key].wording:<27}  {verdict}")
        return "\n".join([*lines, *self._remarks])

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/plain": repr(self)}, raw=True)
        for found in self.findings.values():
            if found:
                display(found)


def check_rules(rules: Rules, box: Instances | None = None) -> _Report:
    """Search every run of every instance in the box, by default `Box(3, 5, 6)`.

    The result has `findings`, a `Finding` for each of the claims "ends", "one_front",
    "necessary" and "sufficient". Instances with some d < m are left out. If one is too
    large, the search stops there, and the result says so.
    """
    # Not isinstance: a reader's notebook has a class `Rules` of its own.
    if not is_dataclass(rules) or isinstance(rules, type):
        raise TypeError(f"rules must be such as Rules(target=my_rule), not {rules!r}")
    instances = USUAL_BOX if box is None else box
    failures: dict[str, Finding] = {}
    cases, states, only_rising, remarks, bar = 0, 0, True, [], None
    try:
        for done, (deadlines, m) in enumerate(instances):
            if bar is not None:
                bar.update()
            elif states > PROGRESS_FROM:
                total = len(instances) if isinstance(instances, Sized) else None
                bar = progress_bar(done, total, " instances")
            if any(d < m for d in deadlines):
                continue
            graph = RunGraph(deadlines, m, rules)
            cases, states = cases + 1, states + len(graph.layouts)
            only_rising = only_rising and list(deadlines) == sorted(deadlines)
            for key, claim in CLAIMS.items():
                if key not in failures and (fault := claim.find_fault(graph)):
                    failures[key] = _Failure(cases, list(deadlines), m, fault=fault)
            if len(failures) == len(CLAIMS):
                break
    except SearchTooLarge as stop:
        remarks.append(str(stop))
    finally:
        if bar is not None:
            bar.close()
    if "ends" in failures:
        remarks.append(
            "A stuck run counts in the other claims; an endless one does not."
        )
    order = "rising deadlines" if only_rising else "deadlines"
    covered = f"Searched {counted(states, 'state')}, with {order} of at least m."
    held = Finding(cases, only_rising=only_rising)
    findings = {key: failures.get(key, held) for key in CLAIMS}
    return _Report(findings, [covered, *remarks])
