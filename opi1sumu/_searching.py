"""What keeps chapter 2's search safe from a bad rule and from a large instance.

Readers' copies of the chapter import `guarded`, `require_small`, `watched` and
`few_prints` from here, so these never move.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from operator import index
from reprlib import repr as brief
from typing import Any, NoReturn, TypeVar

import numpy as np

from opi1sumu._errors import InputError
from opi1sumu._readers_code import briefly
from opi1sumu._readers_code import few_prints as few_prints

MAX_CELLS = 40_000_000
"""A search keeps at most so many slots and operations, over all its states."""
MOST_SLOTS_LATE = 20
PROGRESS_FROM = 100_000
_ASKED_TWICE = 200
_WHOLE = {int, *(np.dtype(code).type for code in np.typecodes["AllInteger"])}

Layout = tuple[tuple[int, ...], ...]
# `Rules` is defined in the chapter, and anew in each reader's notebook.
AnyRules = TypeVar("AnyRules", bound=Any)
T = TypeVar("T")


class SearchTooLarge(InputError):
    """An instance has more states than a search may keep."""


def named(deadlines: Sequence[int], m: int) -> str:
    """Write an instance as the book's messages do."""
    return f"m = {m}, d = {list(map(int, deadlines))}"


def guarded(rules: AnyRules, deadlines: Sequence[int], m: int) -> AnyRules:
    """Return the same rules, which now name the instance if they crash or err."""
    guard = _Guard(rules, deadlines, m)
    checked: AnyRules = replace(
        rules, place=cache(guard.place), target=guard.target, movers=guard.movers
    )
    return checked


def require_small(deadlines: Sequence[int], m: int) -> None:
    """Refuse an instance whose search is sure to pass the limit."""
    if index(m) < 1:
        raise briefly(InputError(f"m must be at least 1, not {m}"))
    if _most_states(deadlines, m) < 2 ** len(deadlines):  # each set of placed jobs
        _stop(deadlines, m)


def watched(states: list[T], deadlines: Sequence[int], m: int) -> Iterator[T]:
    """Go through a growing list of states, with a progress bar if it gets long."""
    limit, bar = _most_states(deadlines, m), None
    try:
        for done, state in enumerate(states):
            if len(states) > limit:
                _stop(deadlines, m)
            if bar is not None:
                bar.update(len(states) - bar.n)
            elif done == PROGRESS_FROM:
                bar = progress_bar(len(states), limit, " states")
            yield state
    finally:
        if bar is not None:
            bar.close()


def progress_bar(done: int, total: int | None, unit: str) -> Any:
    """Start a bar that clears itself, in a notebook or on a terminal."""
    from tqdm.auto import tqdm

    return tqdm(initial=done, total=total, unit=unit, leave=False)


def _most_states(deadlines: Sequence[int], m: int) -> int:
    slots = 1 + max([0, *map(index, deadlines)])
    return MAX_CELLS // (slots + len(deadlines) * index(m))


def _stop(deadlines: Sequence[int], m: int) -> NoReturn:
    message = (
        f"The search stops at {named(deadlines, m)}: it has more than "
        f"{_most_states(deadlines, m):,} states, the limit for an instance of its size."
    )
    raise briefly(SearchTooLarge(message))


class _Guard:
    """Asks the rules on behalf of one instance, and checks what they answer."""

    def __init__(self, rules: Any, deadlines: Sequence[int], m: int) -> None:
        self.rules, self.deadlines, self.m = rules, deadlines, m
        self.asked = 0

    def place(self, deadline: int, m: int) -> list[int]:
        question = deadline, m
        slots = self._ask("place", question, lambda answer: _numbers(answer, m))
        if slots is None or len(slots) != m:
            self._refuse("place", question, f"It must give a list of m = {m} slots")
        if max(slots) > deadline + MOST_SLOTS_LATE:
            need = f"No slot may be more than {MOST_SLOTS_LATE} after the deadline"
            self._refuse("place", question, need)
        return slots

    def target(self, slots: Layout, source: int, m: int) -> int:
        question = slots, source, m
        target = self._ask("target", question, _number)
        if target is None or not 0 <= target < len(slots):
            need = f"It must give one of the slots 0 to {len(slots) - 1}"
            self._refuse("target", question, need)
        return target

    def movers(self, slots: Layout, source: int, target: int) -> list[int]:
        question, held = (slots, source, target), slots[source]
        jobs = self._ask("movers", question, lambda answer: _numbers(answer, len(held)))
        if jobs is None or len(jobs) > len(held) or not set(jobs).issubset(held):
            need = f"It must give a list of jobs from slot {source}, which holds {held}"
            self._refuse("movers", question, need)
        return jobs

    def _ask(
        self, field: str, question: tuple[Any, ...], read: Callable[[Any], T]
    ) -> T:
        rule = getattr(self.rules, field)
        self.asked += 1
        try:
            answer = again = read(rule(*question))
            if self.asked <= _ASKED_TWICE:
                again = read(rule(*question))
        except Exception as error:
            error.add_note(self._blame(field, question, "crashed"))
            briefly(error, rule)
            raise
        if answer != again:
            # With chance in a rule, the search would see a sample and call it all.
            fault = f"gave {answer} and then {again}. It must always give the same"
            raise briefly(InputError(self._blame(field, question, fault)), rule)
        return answer

    def _refuse(self, field: str, question: tuple[Any, ...], need: str) -> NoReturn:
        rule = getattr(self.rules, field)
        answer = rule(*question)
        if isinstance(answer, Iterator):
            answer = list(islice(answer, 10))
        fault = f"gave {brief(answer)}. {need}"
        raise briefly(InputError(self._blame(field, question, fault)), rule)

    def _blame(self, field: str, question: tuple[Any, ...], fault: str) -> str:
        name = getattr(getattr(self.rules, field), "__name__", field)
        return (
            f"On {named(self.deadlines, self.m)}, the rule for {field}, called as "
            f"{name}{question}, {fault}.\n"
            "This is not a counterexample: mend the rule, and search again."
        )


def _number(answer: Any) -> int | None:
    """Return the answer as a whole number, or None if it is not one."""
    return int(answer) if type(answer) in _WHOLE else None


def _numbers(answer: Any, most: int) -> list[int] | None:
    """Likewise for several. One too many is read, since there may be no end."""
    if not isinstance(answer, Iterable):
        return None
    numbers = list(islice(answer, most + 1))
    return list(map(int, numbers)) if _WHOLE.issuperset(map(type, numbers)) else None
