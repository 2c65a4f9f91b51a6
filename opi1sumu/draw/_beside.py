"""What stands beside a schedule's chart: the key, and each job's numbers."""

from collections.abc import Sequence
from decimal import Context, Decimal
from typing import Literal, assert_never

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objectives import record_of, stated_lateness
from opi1sumu.draw._style import GREY, INK, LATE_HATCH, RED

FONT_SIZE = 11
_COLUMN_GAP = 12
Cell = tuple[str, bool]
"""A text, and whether its number counts towards the objective's value."""


def brief(value: int | float) -> str:
    """Write a number in a few characters, with "≈" if digits are lost."""
    exact = Decimal(value if isinstance(value, int) else str(value))
    plain = not exact or -7 < exact.adjusted() < 7
    shown = exact.normalize(Context(prec=7 if plain and abs(exact) >= 1 else 3))
    text = f"{shown:,f}" if plain else f"{shown:e}".replace("+", "")
    text = text.replace("-", "−")
    return text if shown == exact else f"≈{text}"


def text_width(text: str, size: float = FONT_SIZE, *, bold: bool = False) -> float:
    """Return the width of a label in points."""
    font = FontProperties(size=size, weight="bold" if bold else "normal")
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]


def lateness_heading(schedule: ScheduleFields) -> str:
    """Name what is shown: where early jobs count, they are shown below 0."""
    return "lateness" if record_of(schedule.objective).counts_early_jobs else "late by"


def draw_key(
    ax: Axes, has_late_jobs: bool, place: Literal["beside", "above", "below"]
) -> None:
    """Put the key in the right margin: `beside` the top rows, or clear of all rows."""
    handles: list[Artist] = [
        Line2D([], [], color=INK, ls="", marker="|", ms=13, mew=3, label="deadline")
    ]
    if has_late_jobs:
        handles.append(Patch(fc="white", ec=RED, hatch=LATE_HATCH, label="late job"))
    ax.legend(
        handles=handles,
        loc="lower left" if place == "above" else "upper left",
        bbox_to_anchor=(1, 0 if place == "below" else 1),
        frameon=False,
        fontsize=FONT_SIZE,
        handlelength=1.3,
    )


def draw_numbers(
    ax: Axes, schedule: ScheduleFields, rows: Sequence[float], last: int
) -> None:
    """Write each job's lateness and weight beside its row, under headings.

    The numbers that make up the objective's value stand out.
    """
    # The headings get a row of their own, clear of a long title.
    ax.set_ylim(top=min(ax.get_ylim()[1], rows[0] - 1.4))
    right = 0.0
    for heading, cells in _columns(schedule, last).items():
        column = [(heading, False), *cells]
        right += _COLUMN_GAP + max(text_width(text, bold=bold) for text, bold in column)
        for y, (text, counts) in zip([rows[0] - 1, *rows], column, strict=True):
            ax.annotate(
                text,
                (1, y),
                (right, 0),
                xycoords=ax.get_yaxis_transform(),
                textcoords="offset points",
                annotation_clip=False,
                ha="right",
                va="center_baseline",
                fontsize=FONT_SIZE,
                fontweight="bold" if counts else "normal",
                color=GREY if y < rows[0] else RED if counts else INK,
            )


def keep_inside(ax: Axes) -> None:
    """Shrink a chart until its margins fit a figure that has no layout of its own."""
    figure = ax.figure.figure
    if figure.get_layout_engine() is not None:
        return
    room = figure.bbox.padded(-4)
    # The second round allows for a title that wraps differently after the first.
    for _ in range(2):
        box, needed = ax.bbox, ax.get_tightbbox() or ax.bbox
        low = box.min + np.subtract(room.min, needed.min).clip(min=0)
        high = box.max - np.subtract(needed.max, room.max).clip(min=0)
        if all(low < high):
            inside = Bbox([low, high]).transformed(ax.figure.transSubfigure.inverted())
            ax.set_position(inside)
    ax.set_in_layout(True)  # as it was, in case the caller asks for a layout later


def _columns(schedule: ScheduleFields, last: int) -> dict[str, list[Cell]]:
    deadlines, ends = schedule.deadlines.tolist(), schedule.slots.max(axis=1)
    columns = {}
    if not all(0 <= d <= last for d in deadlines):
        columns["due"] = [
            ("none" if d == NO_DEADLINE else brief(d), False) for d in deadlines
        ]
    columns[lateness_heading(schedule)] = [
        _lateness_cell(schedule, lateness)
        for lateness in stated_lateness(ends, schedule.deadlines).tolist()
    ]
    if schedule.weights is not None:
        weighed = record_of(schedule.objective).has_weights
        late = (ends > schedule.deadlines).tolist()
        columns["weight"] = [
            (brief(weight), weighed and is_late)
            for weight, is_late in zip(schedule.weights.tolist(), late, strict=True)
        ]
    return columns


def _lateness_cell(schedule: ScheduleFields, lateness: int | None) -> Cell:
    counts_early_jobs = record_of(schedule.objective).counts_early_jobs
    if lateness is None or (lateness <= 0 and not counts_early_jobs):
        return "–", False
    match schedule.objective:
        case "late_count" | "late_weight":
            return brief(lateness), False
        case "max_lateness":
            return brief(lateness), lateness == schedule.value
        case "total_tardiness":
            return brief(lateness), True
        case _:
            assert_never(schedule.objective)
