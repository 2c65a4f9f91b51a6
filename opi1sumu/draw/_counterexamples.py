"""What a reader's rule or solver did on an instance, beside a best schedule."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from opi1sumu._solving.solver import solve
from opi1sumu.draw._gantt import Table
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._timetables import _columns, _draw_timetable

_NARROWEST_INCHES, _WIDEST_INCHES = 8, 13


class Panel(NamedTuple):
    """A size in inches, and a function that draws and returns a caption."""

    width: float
    height: float
    draw: Callable[[Axes], str]


def counterexample(
    deadlines: Sequence[int], m: int, reason: str, panels: Sequence[Panel]
) -> Picture:
    """Draw panels under the instance and the reason: in a row, if they fit."""
    heading = f"m = {m}, d = ({', '.join(map(str, deadlines))}). {reason}"
    widths, heights = [p.width for p in panels], [p.height for p in panels]
    if sum(widths) <= _WIDEST_INCHES:
        width, height = sum(widths), max(heights)
        shape, grid = (1, len(panels)), {"width_ratios": widths}
    else:
        width, height = max(widths), sum(heights)
        shape, grid = (len(panels), 1), {"height_ratios": heights}
    height += 0.4 + 0.25 * heading.count("\n")
    with canvas(max(width, _NARROWEST_INCHES), height) as figure:
        axes = figure.subplots(*shape, squeeze=False, gridspec_kw=grid).flat
        captions = [panel.draw(ax) for ax, panel in zip(axes, panels, strict=True)]
        figure.suptitle(heading, fontweight="bold", size=14, wrap=True)
        return Picture.of(figure, "\n".join([heading, *captions]))


def wrong_timetable(
    deadlines: Sequence[int], m: int, reason: str, table: Table
) -> Picture:
    """Draw a timetable that has a clash, or too many late jobs, beside a best one."""
    yours = _chart(table, deadlines, m, "Yours: ")

    def draw_with_no_key(ax: Axes) -> str:
        caption = yours.draw(ax)
        ax.legend([], [], frameon=False)  # it would run into the next panel's labels
        return caption

    panels = [yours._replace(draw=draw_with_no_key), best_schedule(deadlines, m)]
    return counterexample(deadlines, m, reason, panels)


def best_schedule(deadlines: Sequence[int], m: int) -> Panel:
    """Return the panel of an optimal schedule."""
    return _chart(solve(deadlines, m).slots.tolist(), deadlines, m, "At best: ")


def _chart(table: Table, deadlines: Sequence[int], m: int, title: str) -> Panel:
    def draw(ax: Axes) -> str:
        return f"{_draw_timetable(ax, table, deadlines, m, title)}. {table}"

    width = max(6, 2.6 + 0.45 * min(_columns(table, deadlines), 30))
    return Panel(width, max(2.3, 1 + 0.3 * (len(deadlines) + m)), draw)
