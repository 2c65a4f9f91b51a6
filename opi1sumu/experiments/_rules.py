"""Try the claims of chapter 2's proof under rules that the reader has altered."""

from collections.abc import Container, Sized
from dataclasses import is_dataclass
from typing import Any

from opi1sumu._core.text import counted
from opi1sumu._readers_code import briefly
from opi1sumu._searching import progress_bar
from opi1sumu.chapter2.runs import Rules
from opi1sumu.experiments._box import Box, Instances
from opi1sumu.experiments._brute_force import BruteForce
from opi1sumu.experiments._report import (
    Failure,
    Report,
    Verdicts,
    require_searchable,
    try_claims,
)
from opi1sumu.experiments._runs import CLAIMS, RunGraph

USUAL_BOX = Box(machines=3, jobs=5, deadline=6)
PROGRESS_FROM = 400_000
"""In states, not seconds, so that a notebook prints the same on any machine."""
_ABOUT_THE_ENDS = (
    "The other three claims are about the layouts in which runs stop.\n"
    "So they cover a run that is stuck, but not one that goes on for ever."
)


def check_rules(rules: Rules, box: Instances | None = None) -> Report:
    """Search every run of every instance in the box, by default `Box(3, 5, 6)`.

    The result has `findings`, a `Finding` for each of the claims "ends", "one_front",
    "necessary" and "sufficient". Instances with some d < m are left out. If one is too
    large, the search stops there, and the result says so.
    """
    # Not isinstance: a reader's notebook has a class `Rules` of its own.
    if not is_dataclass(rules) or isinstance(rules, type):
        need = "rules must be such as Rules(target=my_rule)"
        raise briefly(TypeError(f"{need}, not {rules!r}"))
    instances = USUAL_BOX if box is None else box
    require_searchable(instances)
    search = _Search(rules, len(instances) if isinstance(instances, Sized) else None)
    wordings = {key: claim.wording for key, claim in CLAIMS.items()}
    try:
        report = try_claims(wordings, instances, search.examine)
    finally:
        if search.bar is not None:
            search.bar.close()
    order = "rising deadlines" if search.only_rising else "deadlines"
    states = counted(search.states, "state")
    report._remarks.insert(0, f"Searched {states}, with {order} of at least m.")
    if isinstance(stuck := report.findings["ends"], Failure):
        report._remarks.extend([f"{stuck.in_words()}.", _ABOUT_THE_ENDS])
    return report


class _Search:
    """Examines one instance after another, and shows progress if that takes long."""

    def __init__(self, rules: Rules, total: int | None) -> None:
        self.rules, self.total, self.judge = rules, total, BruteForce()
        self.done, self.states, self.only_rising = 0, 0, True
        self.bar: Any = None

    def examine(self, deadlines: list[int], m: int, failed: Container[str]) -> Verdicts:
        if self.bar is not None:
            self.bar.update()
        elif self.states > PROGRESS_FROM:
            self.bar = progress_bar(self.done, self.total, " instances")
        self.done += 1
        if any(d < m for d in deadlines):
            return {}
        graph = RunGraph(deadlines, m, self.rules, self.judge)
        self.states += len(graph.layouts)
        self.only_rising = self.only_rising and deadlines == sorted(deadlines)
        open_claims = [key for key in CLAIMS if key not in failed]
        return {key: CLAIMS[key].find_fault(graph) for key in open_claims}
