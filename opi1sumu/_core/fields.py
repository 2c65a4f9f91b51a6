"""What a schedule holds, apart from how it is shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import Deadlines, Weights
from opi1sumu._core.objective_names import Objective
from opi1sumu.chapter2.certificate import Certificate


class _Unstated(int):
    """A value that was left out, and so follows `late_count` through `replace`."""


@dataclass(frozen=True, eq=False, repr=False)
class ScheduleFields:
    """The attributes of `Schedule`, which describes them."""

    machines: int
    deadlines: Deadlines
    names: Sequence[str]
    slots: NDArray[np.integer]
    on_time: NDArray[np.bool_]
    late_count: int
    certificate: Certificate | None
    objective: Objective = "late_count"
    value: int | float = _Unstated()
    bound: int | float = _Unstated()
    weights: Weights | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.late_count, int | np.integer):
            return  # `verify` reports it
        for name in ("value", "bound"):
            if isinstance(getattr(self, name), _Unstated):
                object.__setattr__(self, name, _Unstated(self.late_count))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of version 0.1 has no value or bound.
        vars(self).update(state)
        self.__post_init__()
