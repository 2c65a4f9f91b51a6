"""Take the jobs from a grid, row by row or in bulk."""

import re
from decimal import Decimal
from itertools import chain

import numpy as np

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.accounting import (
    DOUBTFUL,
    JOB_REMARK,
    Columns,
    Tally,
    note_ends,
    note_surroundings,
)
from opi1sumu._files.reading.asides import (
    COMMENT_REMARK,
    SETTING_REMARK,
    is_aside,
    set_aside,
    settings,
)
from opi1sumu._files.reading.blocks import Block, blocks
from opi1sumu._files.reading.common.decoding import uniform
from opi1sumu._files.reading.common.reading import BLOCK, quoted
from opi1sumu._files.reading.headers import Sample
from opi1sumu._files.reading.labels import meaning
from opi1sumu._files.reading.layout import Layout, counts, find_layout
from opi1sumu._files.reading.numbers import (
    is_number,
    is_number_or_date,
    parse_deadline,
    parse_weight,
    plain_deadlines,
    whole_numbers,
)
from opi1sumu._files.reading.table.grid import Cells, cell_at, filled, is_lone, trimmed

_GUARDED = re.compile(r"'+\s*[=+\-@]")


def read_table(sample: Sample) -> Instance:
    """Read a job from each row below the header."""
    layout = find_layout(sample)
    grid, reading = layout.view.grid, sample.reading
    note_surroundings(layout)
    start = layout.first_row
    jobs = _Jobs(layout)
    for block in blocks(grid, start):
        before = jobs.tally.count
        jobs.take(block, start)
        due = before - before % BLOCK + BLOCK
        for count in range(due, jobs.tally.count + 1, BLOCK):
            reading.check_jobs(count, grid.row.place(start + count - before - 1))
        start += block.height
    return jobs.instance()


class _Jobs:
    """The jobs so far. A block is taken at once if no row of it needs a look."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.grid = layout, layout.view.grid
        self.reading = layout.view.reading
        if layout.ours:
            self.reading.decimal = "point"
        self.columns, self.tally = Columns(layout), Tally()
        self.deadlines: list[Deadlines] = [deadline_array([])]
        self.weights: list[int | Decimal] = []
        # Each block's names as one string: a file past the limits must fit in memory.
        self.names: list[str] = []
        self.empty = self.empty_between = self.last_row = 0

    def take(self, block: Block, start: int) -> None:
        if not self._take_plain(block, start):
            block = Block(self._take_each(block.rows, start))
        self.columns.scan(block)

    def _take_plain(self, block: Block, start: int) -> bool:
        layout = self.layout
        fits = block.even and block.width == layout.width > (layout.names or 0)
        if not fits or self.grid.form == "workbook":
            return False
        weights = None
        if layout.weights is not None:
            weights = whole_numbers(block.column(layout.weights))
            if weights is None or weights.min() < 0:
                return False
        labels = {
            column: self._plain_labels(block.column(column))
            for column in {0, layout.names}
            if column is not None
            and (column == layout.names or column != layout.deadlines)
        }
        if not all(labels.values()):
            return False
        deadlines = plain_deadlines(block.column(layout.deadlines), self.reading)
        if deadlines is None:
            return False
        if layout.names is not None:
            self.names.append(labels[layout.names])
        if weights is not None:
            self.weights += weights.tolist()
        self.deadlines.append(deadlines)
        self._advance(block.height, int(deadlines.sum()), start + block.height - 1)
        return True

    def _plain_labels(self, cells: str) -> str:
        """Return the cells stripped and joined by NUL, or "" if one needs a look."""
        text = f"\0{cells}"
        if " " in text and ("\0 " in text or " \0" in text):
            if self.layout.ours:
                return ""
            text = "\0".join(map(str.strip, text.split("\0")))
        plain = text.replace("\0", "").isprintable()
        return text[1:-1] if plain and not DOUBTFUL.search(text.lower()) else ""

    def _advance(self, jobs: int, total: int, row: int) -> None:
        self.empty_between += self.empty * (self.tally.count > 0)
        self.empty, self.last_row = 0, row
        self.tally.count += jobs
        self.tally.total += total

    def _take_each(self, block: list[Cells], start: int) -> list[Cells]:
        """Take the rows one by one, and return those that are jobs."""
        layout, reading = self.layout, self.reading
        taken: list[Cells] = []
        deadlines, names = [], []
        for at, raw in enumerate(block):
            index, cells = start + at, trimmed(raw)
            if not any(cells):
                self.empty += 1
                continue
            place = self._place(index, layout.deadlines)
            cell = cell_at(cells, layout.deadlines)
            name = "" if layout.names is None else cell_at(raw, layout.names)
            numeric = cell.isdecimal() or is_number(cell)
            labels = f"\0{cells[0]}\0{name.strip() or 0}\0".lower()
            doubt = not numeric or DOUBTFUL.search(labels) or self.grid.row.totals
            if (
                doubt
                and not layout.ours
                and self._is_no_job(index, cells, block[at : at + 5])
            ):
                continue
            self._check_width(cells, place)
            deadlines.append(parse_deadline(cell, place, reading))
            self._advance(1, deadlines[-1], index)
            if layout.weights is not None:
                weight = cell_at(cells, layout.weights)
                self.weights.append(
                    parse_weight(weight, self._place(index, layout.weights), reading)
                )
            if layout.names is not None:
                names.append(self._name(name, cell, place))
            if index in self.grid.row.hidden:
                remark = "is hidden in the workbook, and is read as a job all the same"
                reading.mention(place, names[-1] if names else cell, remark)
            taken.append(cells)
        self.deadlines.append(deadline_array(deadlines))
        if names:
            self.names.append("\0".join(names))
        return taken

    def _place(self, index: int, column: int) -> str:
        place = self.grid.row.place(index)
        if self.grid.source:
            return f"{self.grid.column.place(column)}, {place}"
        return place

    def _is_no_job(self, index: int, cells: list[str], following: list[Cells]) -> bool:
        """Set a comment, a setting or a summary aside, or note a doubt about it."""
        layout, reading, place = self.layout, self.reading, self.grid.row.place(index)
        cell, first = cell_at(cells, layout.deadlines), next(filter(None, cells))
        name = "" if layout.names is None else cell_at(cells, layout.names)
        label, among_jobs = name or first, self.tally.count > 0
        # A job can be commented out only in text, and only at its name.
        is_job = is_number(cell) and (self.grid.form == "workbook" or label != first)
        aside = not self.grid.source and not is_job and is_aside(cells)
        # Only an empty row sets "Machines,2" apart from the jobs.
        apart = not cell or (among_jobs and self.empty)
        if aside or (apart and settings(cells)):
            set_aside(cells, place, reading)
            if among_jobs and (re.match("[mn]:", first) if aside else cell):
                reading.mention(place, first, SETTING_REMARK)
            return True
        formula = (index, layout.deadlines) in self.grid.row.totals
        if summary := self.tally.is_summary(label, cell, formula):
            reading.mention(place, label, "sums up the others, and is left out")
            return True
        if not is_number(cell):
            self._refuse_second_table(following, index)
            if self._is_remark(cells, name):
                reading.mention(place, " ".join(filter(None, cells)), COMMENT_REMARK)
                self.empty = 0
                return True
        # Among jobs named by letters, one may well be "m".
        telling = len(label) > 1 or (label == "m" and not among_jobs)
        if telling and settings([label, cell]):
            remark = "is read as a job; a setting is written like 'm = 3'"
            reading.mention(place, label, remark)
        elif summary is None or re.match(r"#(?!\d)", first):
            reading.mention(place, label, JOB_REMARK)
        return False

    def _is_remark(self, cells: list[str], name: str) -> bool:
        """Say whether this is a phrase set apart, or units under the header."""
        if not self.tally.count:
            nameless = self.layout.names is not None and not name
            return nameless and not any(map(is_number_or_date, cells))
        phrase = is_lone(cells) and len("".join(cells).split()) > 2
        return phrase and self.empty > 0 and self.layout.width > 1

    def _refuse_second_table(self, rows: list[Cells], start: int) -> None:
        for _, cells in filled(rows):
            label = cell_at(cells, self.layout.deadlines)
            if self.tally.count and meaning(label) in ("deadline", "longer"):
                raise InputError(
                    f"{self.grid.row.place(start)}: a second table starts here; keep "
                    "one table in a file, or remove what stands between the two"
                )
            if not is_lone(cells) or any(map(is_number, cells)):
                return

    def _check_width(self, cells: list[str], place: str) -> None:
        """Where a stray or missing mark would shift the cells, count them."""
        form, width = self.grid.form, self.layout.width
        if self.grid.source:
            return
        if form == "," and any(cells[width:]):
            raise InputError(
                f"{place}: {quoted(','.join(cells))} has more cells than the first "
                'row; put quotes " around a name or a number that holds a comma'
            )
        ragged = form == "labelled" and len(cells) > width and not self.layout.labels
        if ragged or (form == "aligned" and len(cells) != width):
            raise InputError(
                f"{place}: {quoted(' '.join(cells))} does not fit the table's "
                f"{counted(width, 'column')}; fill every cell, and put two spaces "
                "between them"
            )

    def _name(self, cell: str, deadline: str, place: str) -> str:
        if self.layout.ours:
            guarded = self.grid.form != "workbook" and _GUARDED.match(cell)
            return cell[1:] if guarded else cell
        name = uniform(cell).strip()
        if "\n" in name and self.grid.form != "workbook":
            # Two stray quotes would turn the rows between them into one name.
            remark = "spans several lines and is read as one job"
            self.reading.mention(place, name, remark)
        elif not name:
            self.reading.mention(place, deadline, "has no name, and is read as a job")
        return name or str(self.tally.count)

    def instance(self) -> Instance:
        layout, reading = self.layout, self.reading
        deadlines = np.concatenate(self.deadlines)
        names = None
        if layout.names is not None:
            names = list(chain.from_iterable(part.split("\0") for part in self.names))
            # Numbers that only repeat the default names are none.
            label = cell_at(layout.labels, layout.names)
            chosen = meaning(label) == "name" or reading.name_column is not None
            if not chosen and names[:1] == ["1"] and counts(names):
                names = None
        self.columns.note()
        if names is None:
            note_ends(layout, deadlines, self.last_row)
        if self.grid.form == "workbook" and len(deadlines) > 1 and not deadlines.any():
            reading.notes.append(
                "all deadlines are 0; if they are formulas, recalculate"
            )
        if self.empty_between:
            gaps = counted(self.empty_between, f"empty {self.grid.row.noun}")
            reading.notes.append(f"skipped {gaps} between the jobs")
        weights = None if layout.weights is None else self.weights
        return reading.finish(deadlines, names, weights)
