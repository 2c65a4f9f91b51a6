"""The visual language that all pictures share."""

from collections.abc import Iterable
from string import ascii_uppercase

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

# Paul Tol's "light" scheme: distinct for colour-blind readers, and good under text.
_JOB_COLOURS = (
    "#EEDD88", "#FFAABB", "#77AADD", "#EE8866",
    "#44BB99", "#99DDFF", "#BBCC33", "#C9A8DB",
)  # fmt: skip
INK, GREY, PALE, RED, BLUE = "#222222", "#777777", "#E4E4E4", "#BB2233", "#1F5FA8"
LATE_HATCH = "////"


def colour(job: int) -> str:
    """Return a job's colour; dummy jobs, numbered below zero, are pale."""
    return PALE if job < 0 else _JOB_COLOURS[job % len(_JOB_COLOURS)]


def letter(job: int) -> str:
    """Return a job's label: A, B, …, and x1, x2, … for dummy jobs."""
    if job < 0:
        return f"x{-job}"
    return ascii_uppercase[job] if job < len(ascii_uppercase) else str(job + 1)


def letters(jobs: Iterable[int]) -> str:
    """Spell out job numbers as the pictures do: [7, 6] is "H G"."""
    return " ".join(map(letter, jobs))


def box(
    ax: Axes,
    slot: float,
    row: float,
    label: str,
    fill: str,
    *,
    late: bool = False,
    marked: bool = False,
    size: float = 13,
) -> None:
    """Draw one operation."""
    ax.add_patch(
        Rectangle(
            (slot - 0.46, row - 0.43),
            0.92,
            0.86,
            facecolor=fill,
            edgecolor=RED if late else INK,
            hatch=LATE_HATCH if late else None,
            linewidth=2.6 if marked else 0.7,
            zorder=2,
        )
    )
    if label:
        backing = {"facecolor": fill, "edgecolor": "none", "boxstyle": "round,pad=0.08"}
        ax.text(
            slot,
            row,
            label,
            ha="center",
            va="center_baseline",
            color=INK,
            fontsize=size,
            bbox=backing if late else None,
            parse_math=False,
            zorder=3,
        )


def slot_axis(ax: Axes, first: int, last: int) -> None:
    """Number the slots along the bottom, each under its own column."""
    step = 1 + (last - first) // 22
    ax.set_xticks(range(first, last + 1, step))
    ax.set_xlim(first - 0.6, last + 0.6)
    ax.set_xlabel("slot")
    ax.tick_params(length=0)
    ax.spines[["top", "right", "left"]].set_visible(False)
