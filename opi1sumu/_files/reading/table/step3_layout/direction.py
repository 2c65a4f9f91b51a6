"""Whether the jobs run down or across, where no label settles it.

In the examples, a slash ends a row.
"""

from string import ascii_uppercase

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.numbers import counts_up, is_number
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import SAMPLE_ROWS, is_lone
from opi1sumu._files.reading.table.step2_header import Header, Sample
from opi1sumu._files.reading.table.step3_layout.body import Body

ACROSS_LIMIT = (
    f"jobs may run across only in a table of fewer than {SAMPLE_ROWS} rows; remove the "
    "rows that are not needed, or give each job a row"
)


def view_for_number(sample: Sample, noun: str) -> Sample:
    """Return the view in which --deadline-column counts, given its "row" or none."""
    across = noun != "column" if noun else _runs_across(sample)
    if not across:
        return sample
    if sample.turned is None:
        raise InputError(ACROSS_LIMIT if sample.is_tall else "it has no row of numbers")
    return sample.turned


def advice_on_across(sample: Sample) -> str:
    """Return the end of a refusal that names the other direction, if there is one."""
    if sample.is_tall:
        is_wide = any(len(cells) > 3 for _, cells in sample.rows)
        return f"; {ACROSS_LIMIT}" if is_wide and not sample.across else ""
    turned = sample.turned
    if turned is None or len(turned.rows) <= len(turned.rows[0][1]):
        return ""
    body = Body(turned, turned.rows[0])
    if not (lines := body.number_columns(range(body.width))):
        return ""
    # The first line of numbers tends to number the jobs.
    place = body.axis.place(lines[1] if len(lines) > 1 else lines[0])
    return f"; if the jobs run across, give one like --deadline-column {quoted(place)}"


def _runs_across(sample: Sample) -> bool:
    rows = [cells for _, cells in sample.rows if not is_lone(cells)]
    top = rows[0] if rows else []
    if sample.header and sample.header.jobs:
        return sample.header.view.across and _labels_rows(sample.header, top)
    # "1 2 3 / 3 4 5", but not "1 2 3 / 2 4 5", which is numbered both ways.
    side = [cells[0] for cells in rows]
    return _lists_jobs(top, 3) and len(top) > len(rows) > 1 and not counts_up(side)


def _labels_rows(header: Header, top: list[str]) -> bool:
    """Say whether a label beside the numbers is one, and not a job's name."""
    if _lists_jobs(top, 2):  # "i,1,2 / due,3,4"
        return True
    if not any(map(is_number, top)):  # "job,Desk,Stool / due,3,4"
        return header.company >= 0
    # "due,3,5 / w,4,6", but not "due,3,5 / Desk,4,6"
    return header.name_count == 0 and header.view.options.name_column is None


def _lists_jobs(top: list[str], fewest: int) -> bool:
    """Say whether a row is 1, 2, 3 or A, B, C, perhaps after a corner."""
    return any(
        len(run) >= fewest and (counts_up(run) or run == [*ascii_uppercase[: len(run)]])
        for run in (top, top[1:])
    )
