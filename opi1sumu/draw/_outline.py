"""The outline of a schedule that has too many jobs for a row each."""

from typing import cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import (
    Affine2DBase,
    ScaledTranslation,
    blended_transform_factory,
)
from numpy.typing import NDArray

from opi1sumu._core.arguments import Weights
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objectives import largest_lateness, record_of
from opi1sumu.chapter2.front import Integers
from opi1sumu.draw._beside import brief, lateness_heading
from opi1sumu.draw._style import BLUE, INK, LATE_HATCH, RED, colour

OUTLINE_ROWS = 600
_PANEL_INCHES, _GAP_INCHES = 1.3, 0.5
_LINEAR_SPREAD = 1000


def draw_outline(ax: Axes, schedule: ScheduleFields) -> None:
    """Draw evenly spaced jobs, in order of their ends, as bars from start to end.

    Under any objective but the late count, panels add the lateness and the weights.
    """
    ends = schedule.slots.max(axis=1)
    n, last = len(ends), int(ends.max())
    ranks = np.unique(np.linspace(0, n - 1, min(n, OUTLINE_ROWS)).round().astype(int))
    order = np.argsort(ends, kind="stable")
    jobs = order[ranks]
    starts = schedule.slots[jobs].min(axis=1) - 1
    # A bar thinner than this would vanish.
    starts = np.minimum(starts, ends[jobs] - last / 70)
    edges = np.repeat(np.append(ranks, n) + 0.5, 2)[1:-1]
    for late, fill, edge, name in (
        (False, colour(2), colour(2), "on time"),
        (True, colour(1), RED, "late"),
    ):
        everyone = schedule.on_time != late
        if not everyone.any():
            continue
        chosen = np.repeat(everyone[jobs], 2)
        ax.fill_betweenx(
            edges,
            np.repeat(starts, 2),
            np.repeat(ends[jobs], 2),
            where=chosen.tolist(),
            facecolor=fill,
            edgecolor=edge,
            linewidth=0.5,
            hatch=LATE_HATCH if late else None,
            label=f"{name}: {np.count_nonzero(everyone):,}",
        )
    deadlines = np.clip(schedule.deadlines[jobs], 0, 2 * last).astype(float)
    ax.plot(deadlines, ranks + 1, "|", color=INK, markersize=3, label="deadline")
    ax.set(xlim=(0, last * 1.02), ylim=(n + 0.5, 0.5), xlabel="slot")
    sampled = f" ({len(jobs)} drawn)" if len(jobs) < n else ""
    ax.set_ylabel(f"jobs, in order of their last slot{sampled}")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True))
        axis.set_major_formatter("{x:,.0f}")
    ax.spines[["top", "right"]].set_visible(False)
    if record_of(schedule.objective).column is None:
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        return
    ax.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    under_label = ax.transAxes + ScaledTranslation(0, -0.5, ax.figure.dpi_scale_trans)
    key = ax.legend(loc="upper left", ncols=3, frameon=False)
    key.set_bbox_to_anchor((0, 0), under_label)
    # A row shows the worst of the jobs that it stands for, so that no peak is missed.
    worst = [
        largest_lateness(ends[group], schedule.deadlines[group])
        for group in np.split(order, ranks[1:])
    ]
    _draw_lateness(_side_panel(ax, 0), schedule, worst, edges, last)
    if schedule.weights is not None:
        late_jobs = ~schedule.on_time[jobs]
        _draw_weights(_side_panel(ax, 1), schedule.weights[jobs], late_jobs, ranks + 1)


def _side_panel(ax: Axes, place: int) -> Axes:
    """Add a narrow panel with the same rows, and an x that runs up to 1."""
    # A width in inches, unlike a share of the chart's, lets the layout settle.
    corner = ScaledTranslation(1, 0, cast(Affine2DBase, ax.transAxes))
    inches = ax.figure.dpi_scale_trans + corner
    left = _GAP_INCHES + place * (_PANEL_INCHES + 2 * _GAP_INCHES)
    panel = ax.inset_axes(
        (left, 0, _PANEL_INCHES, 1),
        transform=blended_transform_factory(inches, ax.transAxes),
        sharey=ax,
    )
    panel.tick_params(left=False, labelleft=False)
    panel.spines[["top", "right", "left"]].set_visible(False)
    return panel


def _draw_lateness(
    panel: Axes, schedule: ScheduleFields, worst: list[int], edges: Integers, last: int
) -> None:
    high, low = max(0, *worst), 0
    if record_of(schedule.objective).counts_early_jobs:
        # A far deadline must not flatten the rest: its bar runs off the panel.
        low = min(0, max(min(worst), min(0, int(schedule.value)) - last))
    span = max(high - low, 1)
    shares = np.repeat([max(lateness, low) / span for lateness in worst], 2)
    for side, ink in ((shares > 0, RED), (shares < 0, colour(2))):
        panel.fill_betweenx(edges, shares, where=side.tolist(), color=ink, lw=0.8)
    panel.axvline(0, color=INK, linewidth=0.8)
    ticks = sorted({low, high})
    panel.set_xticks([tick / span for tick in ticks], map(brief, ticks))
    panel.set_xlim(low / span - 0.02, low / span + 1.02)
    panel.set_xlabel(lateness_heading(schedule))


def _draw_weights(
    panel: Axes, weights: Weights, late: NDArray[np.bool_], rows: Integers
) -> None:
    high = weights.max().item()
    low = weights[weights > 0].min(initial=high).item()
    top = high or 1
    shares, ticks, label = weights / top, {0.0: 0, 1.0: top}, "weight"
    if high > _LINEAR_SPREAD * low:
        powers = np.log(weights.clip(min=low)) - np.log(low)
        # Weights of 0 stand apart, left of the scale.
        shares = np.where(weights > 0, powers / powers.max(), -0.1)
        ticks, label = {0.0: low, 1.0: high}, "weight (log scale)"
    panel.plot(shares[~late], rows[~late], ".", color=BLUE, markersize=3)
    panel.plot(shares[late], rows[late], "x", color=RED, markersize=3, mew=0.8)
    panel.set_xticks(list(ticks), map(brief, ticks.values()))
    panel.set(xlim=(min(shares.min(), 0) - 0.04, 1.04), xlabel=label)
