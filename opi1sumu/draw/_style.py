"""The visual language that all pictures share."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from opi1sumu._core.labels import letter

# Paul Tol's "light" scheme: distinct for colour-blind readers, and good under text.
_JOB_COLOURS = (
    "#EEDD88", "#FFAABB", "#77AADD", "#EE8866",
    "#44BB99", "#99DDFF", "#BBCC33", "#C9A8DB",
)  # fmt: skip
INK, GREY, PALE, RED, BLUE = "#222222", "#777777", "#E4E4E4", "#BB2233", "#1F5FA8"
LATE_HATCH = "////"
MAX_COLUMNS = 60
"""A figure widens with its slots up to this many."""


def colour(job: int) -> str:
    """Return a job's colour; dummy jobs, numbered below zero, are pale."""
    return PALE if job < 0 else _JOB_COLOURS[job % len(_JOB_COLOURS)]


def width_for(columns: int, usual: float, margin: float = 1) -> float:
    """Return the `usual` inches, unless that cramps the columns or stretches them."""
    widest = max(6, margin + 1.2 * columns)
    return max(min(usual, widest), margin + 0.42 * min(columns, MAX_COLUMNS))


def label_size(label: str) -> float:
    """Return the font size at which a label fits in a box or a node."""
    return 13 if len(label) < 3 else 10.5


def job_box(ax: Axes, slot: float, row: float, job: int, **look: bool) -> None:
    """Draw one operation with its job's label and colour. `look` is as for `box`."""
    label = letter(job)
    box(ax, slot, row, label, colour(job), size=label_size(label), **look)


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
    """Draw one operation. Unlike `add_patch`, this leaves the axes' limits alone."""
    ax.add_artist(
        Rectangle(
            (slot - 0.46, row - 0.43),
            0.92,
            0.86,
            facecolor=fill,
            edgecolor=RED if late else INK,
            hatch=LATE_HATCH if late else None,
            linewidth=2.6 if marked else 0.7,
            zorder=2,
            in_layout=False,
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
            in_layout=False,
        )


def slot_axis(ax: Axes, first: int, last: int) -> None:
    """Number the slots along the bottom, each under its own column."""
    room = max(22, int(ax.bbox.width / ax.figure.dpi / 0.3))
    step = 1 + (last - first) // room
    ax.set_xticks(range(first, last + 1, step))
    ax.set_xlim(first - 0.6, last + 0.6)
    ax.set_xlabel("slot")
    ax.tick_params(length=0)
    ax.spines[["top", "right", "left"]].set_visible(False)
