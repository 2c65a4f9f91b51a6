"""Former names of what `objectives` and `weights` hold."""

from opi1sumu._core.arguments import Deadlines, Weights
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.weights import as_value, exact_sum, whole_weights
from opi1sumu.chapter2.front import Integers

__all__ = ["as_value", "exact_sum", "value_of", "whole_weights"]


def value_of(
    objective: Objective, ends: Integers, deadlines: Deadlines, weights: Weights | None
) -> int | float:
    """Return the value of a schedule whose jobs end in the slots `ends`."""
    return record_of(objective).value(ends, deadlines, weights)
