"""What step 3 hands on."""

from dataclasses import dataclass
from functools import cached_property

from opi1sumu._files.reading.common.labels import is_our_header
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import cell_at
from opi1sumu._files.reading.table.step2_header import Sample


@dataclass(frozen=True)
class Layout:
    """Where a table keeps what, by indices in the grid of `view`.

    Attributes:
        top_row: The header's row, or else the first job's.
        top: Its cells.
        headed: Whether that row is a header.
        marked: Whether a label of deadlines shows that; if not, we have guessed.
        deadlines: Their column, as are `names` and `weights`.
    """

    view: Sample
    top_row: int
    top: list[str]
    headed: bool
    marked: bool
    deadlines: int
    names: int | None
    weights: int | None

    @property
    def first_row(self) -> int:
        """The row at which the jobs start."""
        return self.top_row + 1 if self.headed else self.top_row

    @cached_property
    def ours(self) -> bool:
        """Whether this is a schedule of ours, all jobs whatever they are called."""
        return self.headed and is_our_header(self.top)

    def label(self, column: int) -> str:
        """Return a column's label, or "" if it has none."""
        return cell_at(self.top, column) if self.headed else ""

    def shown(self, column: int) -> str:
        """Return a column's label in quotes, or else its number."""
        label = self.label(column)
        return quoted(label) if label else str(self.view.grid.column.number(column))
