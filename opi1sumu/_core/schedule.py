"""The result of solving an instance."""

from dataclasses import dataclass
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from opi1sumu._core.columns import data_frame
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.table import html_table, text_table
from opi1sumu._errors import install_command

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
else:
    Axes = DataFrame = Any  # so that the hints resolve without loading either library


@dataclass(frozen=True, eq=False, repr=False)
class Schedule(ScheduleFields):
    """When each job is on each machine, and what is claimed about that.

    Creating one checks nothing: `verify` does.

    Attributes:
        machines: The number of machines, m.
        deadlines: The n deadlines, in input order.
        names: The n names, in input order.
        slots: `slots[j, i]` is the slot, counted from 1, of job j on machine i.
        on_time: `on_time[j]` says whether job j ends by its deadline.
        late_count: The number of late jobs.
        certificate: Why a lower value is impossible. Only "late_count" with a late
            job and "max_lateness" have one; else it is None.
        objective: "late_count", "late_weight", "max_lateness" or "total_tardiness".
        value: The objective's value; 0 for no jobs.
        bound: No schedule has a lower value. It equals `value` if that is proved
            optimal.
        weights: The n weights under "late_weight"; else None.
    """

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the Gantt chart, on `ax` if given; a large schedule is summarised."""
        from opi1sumu.draw._gantt import plot_schedule

        return plot_schedule(self, ax)

    def to_frame(self) -> DataFrame:
        """Return a pandas DataFrame with the columns of the CSV, a row for each job.

        A job with no deadline has the deadline inf, and the lateness -inf.
        """
        if find_spec("pandas") is None:
            raise ModuleNotFoundError(
                f"to_frame needs pandas; run: {install_command('pandas')}",
                name="pandas",
            )
        return data_frame(self)

    def __repr__(self) -> str:
        return text_table(self)

    def _repr_html_(self) -> str:
        return html_table(self)
