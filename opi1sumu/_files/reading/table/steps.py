"""Steps 2 to 6, in order."""

from opi1sumu._core.instance import Instance
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.table.grid import Grid
from opi1sumu._files.reading.table.step2_header import Sample
from opi1sumu._files.reading.table.step3_layout.finding import find_layout
from opi1sumu._files.reading.table.step4_surroundings import read_surroundings, settle
from opi1sumu._files.reading.table.step5_jobs.jobs import read_jobs
from opi1sumu._files.reading.table.step6_notes import write_notes


def read_table(grid: Grid, reading: Reading) -> Instance:
    """Return the instance in a grid from step 1."""
    sample = Sample(grid, reading.options)
    layout = find_layout(sample, reading.notes)
    surroundings = read_surroundings(layout, reading)
    jobs = read_jobs(layout, reading)
    settle(surroundings, layout, len(jobs.deadlines), reading)
    write_notes(layout, jobs, reading.notes)
    return reading.finish(jobs.deadlines, jobs.names, jobs.weights)
