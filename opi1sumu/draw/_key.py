"""The key that says which name each letter of a picture stands for."""

from collections.abc import Iterable
from math import ceil

from matplotlib.figure import Figure
from matplotlib.patches import Patch

from opi1sumu._core.labels import letter, row_label
from opi1sumu.draw._beside import text_width
from opi1sumu.draw._style import INK, colour

_SIZE = 12
_SWATCH_POINTS = 2.6 * _SIZE
"""What an entry needs beside its text: the swatch, and the gaps around it."""
_ROW_INCHES = 0.22


def add_names(figure: Figure, jobs: Iterable[int]) -> None:
    """Lengthen a figure by a key to those of the jobs that have a name."""
    named = [job for job in sorted(set(jobs)) if row_label(job) != letter(job)]
    if not named:
        return
    width, height = figure.get_size_inches()
    entry = _SWATCH_POINTS + max(text_width(row_label(job), _SIZE) for job in named)
    rows = ceil(len(named) / max(1, int(72 * width / entry)))
    figure.set_size_inches(width, height + 0.15 + _ROW_INCHES * rows)
    key = figure.legend(
        [Patch(facecolor=colour(job), edgecolor=INK, lw=0.7) for job in named],
        list(map(letter, named)),
        loc="outside lower center",
        ncols=ceil(len(named) / rows),
        fontsize=_SIZE,
        handlelength=1,
        handletextpad=0.4,
        columnspacing=1,
        labelspacing=0.25,
    )
    # Only now, since a legend would drop a name that starts with an underscore.
    for text, job in zip(key.get_texts(), named, strict=True):
        text.set(text=row_label(job), parse_math=False)
