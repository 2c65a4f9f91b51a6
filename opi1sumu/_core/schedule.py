"""The result of solving an instance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import Deadlines
from opi1sumu._core.table import html_table, text_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from opi1sumu.chapter2.certificate import Certificate


@dataclass(frozen=True, eq=False, repr=False)
class Schedule:
    """When each job is on each machine, and what is claimed about that.

    Creating one checks nothing: `verify` does.

    Attributes:
        machines: The number of machines, m.
        deadlines: The n deadlines, in input order.
        names: The n names, in input order.
        slots: `slots[j, i]` is the slot, counted from 1, of job j on machine i.
        on_time: `on_time[j]` says whether job j ends by its deadline.
        late_count: The number of late jobs.
        certificate: Why fewer late jobs are impossible; None if no job is late.
    """

    machines: int
    deadlines: Deadlines
    names: Sequence[str]
    slots: NDArray[np.integer]
    on_time: NDArray[np.bool_]
    late_count: int
    certificate: Certificate | None

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the Gantt chart, on `ax` if given; a large schedule is summarised."""
        from opi1sumu.draw._gantt import plot_schedule

        return plot_schedule(self, ax)

    def __repr__(self) -> str:
        return text_table(self)

    def _repr_html_(self) -> str:
        return html_table(self)
