"""The objectives' names, which the command line lists without loading NumPy.

To add one, put it here and run mypy: it names each place that lacks the new case.
"""

from typing import Literal, get_args

from opi1sumu._errors import InputError

Objective = Literal["late_count", "late_weight", "max_lateness", "total_tardiness"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)


def as_option(objective: Objective) -> str:
    """Return the name as the command line spells it."""
    return objective.replace("_", "-")


def check_objective(objective: Objective | None) -> None:
    """Refuse an argument that is neither an objective nor None, the default."""
    if objective not in (None, *OBJECTIVES):
        raise InputError(f"objective must be one of {OBJECTIVES}, not {objective!r}")
