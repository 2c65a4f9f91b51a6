"""Plots of counted steps and of measured times."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._style import BLUE, GREY, RED

Curves = Mapping[str, Mapping[int, float]]
_LOOKS = [
    (BLUE, "o"),
    (RED, "s"),
    ("#228833", "^"),
    ("#CC8800", "D"),
    ("#AA3377", "v"),
]


def growth(what: str, in_n: Curves, in_m: Curves, *, m: int, n: int) -> Picture:
    """Plot counts against n at a fixed `m`, and against m at a fixed `n`."""
    lines = []
    with canvas(10.5, 4.2) as figure:
        left, right = figure.subplots(1, 2)
        for ax, curves, variable, fixed in (
            (left, in_n, "n", f"m = {m}"),
            (right, in_m, "m", f"n = {n}"),
        ):
            labelled = {}
            for name, counts in curves.items():
                exponent = f"{fitted_exponent(counts):z.2f}"
                labelled[f"{name}: slope {exponent}"] = counts
                lines.append(f"{name}, in {variable}: {exponent} {dict(counts)}")
            _draw_log_log(ax, labelled)
            ax.set(xlabel=variable, ylabel=what)
            ax.set_title(f"Growth in {variable}, at {fixed}", loc="left")
        return Picture.of(figure, "\n".join(lines))


def scaling(results: Mapping[str, Any]) -> Picture:
    """Plot the benchmark's times against n."""
    curves = {
        name: {row["jobs"]: row["seconds"] for row in rows}
        for name, rows in results["scaling"].items()
    }
    with canvas(9, 4.2) as figure:
        ax = figure.subplots()
        _draw_log_log(ax, curves)
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
        ax.set(xlabel="n", ylabel="seconds")
        ax.set_title("Uniform deadlines, m = 10", loc="left")
        return Picture.of(figure, f"Seconds against n for: {', '.join(curves)}")


def per_operation(results: Mapping[str, Any]) -> Picture:
    """Plot the benchmark's time per operation for each shape and family."""
    rows = results["per_operation"]
    shapes = list(dict.fromkeys((row["jobs"], row["machines"]) for row in rows))
    families = list(dict.fromkeys(row["family"] for row in rows))
    cost = {(r["jobs"], r["machines"], r["family"]): r["nanoseconds"] for r in rows}
    floor = {
        (row["jobs"], row["machines"]): row["nanoseconds"]
        for row in results.get("floor_per_operation", [])
    }
    places = np.arange(len(shapes))
    with canvas(10.5, 4.2) as figure:
        ax = figure.subplots()
        for index, family in enumerate(families):
            ink, marker = _LOOKS[index % len(_LOOKS)]
            xs = places + 0.14 * (index - (len(families) - 1) / 2)
            heights = [cost[n, m, family] for n, m in shapes]
            ax.plot(xs, heights, marker, color=ink, markersize=9, label=family)
        if floor:
            heights = [floor[shape] for shape in shapes]
            sides = places - 0.4, places + 0.4
            ax.hlines(heights, *sides, GREY, linewidth=2.5, label="writing the table")
        ax.set_yscale("log")
        ax.yaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_minor_locator(NullLocator())
        ax.grid(axis="y", color="#EAEAEA")
        for place in places[1::2]:
            ax.axvspan(place - 0.5, place + 0.5, color="#F6F6F6", lw=0, zorder=0)
        labels = [f"m = {m:,}\nn = {n:,}" for n, m in shapes]
        ax.set_xticks(places, labels, fontsize=11)
        powers = np.log10([*cost.values(), *floor.values()])
        ax.set_ylim(10 ** np.floor(powers.min() - 0.1), 10 ** (powers.max() + 0.3))
        ax.set_xlim(-0.5, len(shapes) - 0.5)
        ax.set_ylabel("nanoseconds per operation")
        figure.legend(loc="outside upper center", ncols=len(families) + 1, fontsize=12)
        return Picture.of(figure, f"Time per operation for: {', '.join(families)}")


def fitted_exponent(counts: Mapping[int, float]) -> float:
    """Return the least-squares slope of log(count) against log(size)."""
    if len(counts) < 2 or min(counts.values()) <= 0:
        raise ValueError(f"counts must hold two or more positive values, not {counts}")
    sizes, values = np.log(list(counts)), np.log(list(counts.values()))
    return float(np.polyfit(sizes, values, 1)[0])


def _draw_log_log(ax: Axes, curves: Curves) -> None:
    for index, (label, points) in enumerate(curves.items()):
        ink, marker = _LOOKS[index % len(_LOOKS)]
        ax.loglog(
            *zip(*points.items(), strict=True),
            color=ink,
            marker=marker,
            markersize=max(5, 9 - 2 * index),
            label=label,
        )
    sizes = sorted({size for points in curves.values() for size in points})
    if sizes[-1] < 10_000:
        ax.set_xticks(sizes, map(str, sizes))
    low, high = ax.get_ylim()
    ax.set_ylim(10 ** np.floor(np.log10(low)), max(high, 10 * low))
    ax.xaxis.set_minor_locator(NullLocator())
    ax.yaxis.set_minor_locator(NullLocator())
    ax.grid(color="#EAEAEA")
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22), fontsize=12)
