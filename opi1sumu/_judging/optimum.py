"""Compare a valid schedule with the optimum, and say why nothing is better."""

import math
import time
from dataclasses import replace
from fractions import Fraction
from itertools import compress
from typing import assert_never

from opi1sumu._core.arguments import NO_DEADLINE, Weights, capped
from opi1sumu._core.objectives import record_of, required_weights
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import amount, headline, proof
from opi1sumu._core.text import counted
from opi1sumu._core.weights import as_bound, as_value, whole_weights
from opi1sumu._errors import CheckError
from opi1sumu._judging.claims import check_certificate
from opi1sumu._solving.objectives import plan_tardiness
from opi1sumu._solving.solver import best_count_and_proof, solve
from opi1sumu._solving.weighted import least_late_weight

_SOLVED_AGAIN = "This objective has no short certificate, so it was solved again"
NONE_LATE = "No job is late, so no schedule does better."


def certified(schedule: Schedule) -> Schedule:
    """Return a valid schedule with a checked certificate, if its objective has one.

    Raises:
        CheckError: The certificate is that of a better schedule.
    """
    deadlines, m = schedule.deadlines, schedule.machines
    match schedule.objective:
        case "late_count":
            on_time, certificate = best_count_and_proof(deadlines, m)
            least: int | float = len(deadlines) - on_time
            result = f"it has {counted(schedule.late_count, 'late job')}"
        case "max_lateness":
            if (deadlines == NO_DEADLINE).all():
                return schedule
            solved = solve(deadlines, m, objective="max_lateness")
            least, certificate = solved.value, solved.certificate
            result = _stated_value(schedule)
        case "late_weight" | "total_tardiness":
            return schedule
        case _:
            assert_never(schedule.objective)
    best = replace(schedule, value=least, bound=least, certificate=certificate)
    if least < schedule.value:
        raise _not_optimal(result, least, proof(best))
    check_certificate(best)
    return best


def verdict_on(schedule: Schedule, stop: float) -> list[str]:
    """Return the verdict and its grounds, once facts and certificate are checked.

    A search ends when `time.monotonic()` reaches `stop`.

    Raises:
        CheckError: Solving again refutes the schedule's bound, or cannot confirm it.
    """
    match schedule.objective:
        case "late_count":
            grounds = proof(schedule)
        case "max_lateness":
            why = proof(schedule)
            grounds = f"Its certificate was checked. {why}" if why else None
        case "total_tardiness":
            grounds = _confirm_tardiness(schedule) if schedule.late_count else NONE_LATE
        case "late_weight":
            late = schedule.late_count
            grounds = _confirm_weight(schedule, stop) if late else NONE_LATE
        case _:
            assert_never(schedule.objective)
    verdict = "Valid and optimal" if _claims_optimum(schedule) else "Valid"
    return [f"{verdict}: {headline(schedule)}", *filter(None, [grounds])]


def _confirm_tardiness(schedule: Schedule) -> str:
    targets = plan_tardiness(schedule.deadlines, schedule.machines).targets
    least = record_of(schedule.objective).value(targets, schedule.deadlines, None)
    if least < schedule.bound:
        raise _refuted(schedule, least, f"{amount(least)}, which is the optimum")
    return f"{_SOLVED_AGAIN}: the least total tardiness is {amount(least)}."


def _confirm_weight(schedule: Schedule, stop: float) -> str:
    m, weights = schedule.machines, required_weights(schedule.weights)
    whole, unit = whole_weights(weights)
    if _claims_optimum(schedule):
        # A float can hide a difference, so a claimed optimum is compared exactly.
        claimed = sum(compress(whole, (~schedule.on_time).tolist())) * unit
        meant = claimed
    else:
        claimed = Fraction(str(schedule.bound))
        meant = _before_rounding(schedule.bound, weights)
    due, enough = capped(schedule.deadlines, m), -(-meant // unit)
    seconds = stop - time.monotonic()
    _, lost, proved = least_late_weight(due, m, weights, whole, seconds, enough)
    reached = amount(as_bound(proved * unit, weights))
    if proved >= enough:
        least = amount(schedule.value) if _claims_optimum(schedule) else reached
        grounds = f"{_SOLVED_AGAIN}: no schedule has a late weight below {least}."
        if proved * unit < claimed:
            grounds += " That confirms its bound but for the rounding to a float."
        return grounds
    if time.monotonic() >= stop:
        ended = "the search reached its time limit"
    else:
        ended = "the search ended early"
    doubt = f"{ended}, and only showed that the late jobs weigh at least {reached}"
    if lost < enough:
        saved = amount(as_value(claimed - lost * unit, weights))
        rest = ", which is the optimum" if proved == lost else f"; {doubt}"
        raise _refuted(schedule, as_value(lost * unit, weights), f"{saved} less{rest}")
    if _claims_optimum(schedule):
        raise CheckError(
            f"the schedule is valid, but it could not be confirmed as optimal: {doubt}"
        )
    return f"{_SOLVED_AGAIN}. Its bound was not confirmed: {doubt}."


def _before_rounding(bound: int | float, weights: Weights) -> Fraction:
    """Return the least number that a bound can stand for.

    Up to version 0.4.0, `solve` stored the nearest float, also if that was above.
    """
    if weights.dtype.kind == "f" and isinstance(bound, float):
        return (Fraction(bound) + Fraction(math.nextafter(bound, 0))) / 2
    return Fraction(str(bound))


def _claims_optimum(schedule: Schedule) -> bool:
    return schedule.bound == schedule.value


def _stated_value(schedule: Schedule) -> str:
    return f"its {record_of(schedule.objective).noun} is {amount(schedule.value)}"


def _refuted(schedule: Schedule, better: int | float, found: str) -> CheckError:
    if _claims_optimum(schedule):
        why = f"Solving again gives {found}."
        return _not_optimal(_stated_value(schedule), better, why)
    return CheckError(
        f"valid, but its bound is false: it says that no {schedule.objective} is below "
        f"{amount(schedule.bound)}, and solving again gives {found}"
    )


def _not_optimal(result: str, better: int | float, why: str | None) -> CheckError:
    shortfall = f"{result}, and a schedule with {amount(better)} exists"
    if why is None:
        return CheckError(f"valid, but not optimal: {shortfall}")
    why = why.replace("does better:", "does better than that:")
    return CheckError(f"valid, but not optimal: {shortfall}. {why}")
