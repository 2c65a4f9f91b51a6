"""Read a table together with its instance, which may be a file of its own."""

from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

from opi1sumu._core.arguments import checked_names
from opi1sumu._core.instance import Instance
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.source import is_workbook, load_bytes
from opi1sumu._files.reading.common.wording import located, shown
from opi1sumu._files.reading.instances import instance_from
from opi1sumu._judging.tables.facts import Facts
from opi1sumu._judging.tables.grids import read_grid
from opi1sumu._judging.tables.layouts import find_table
from opi1sumu._judging.tables.spacing import with_word_grids
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import JobNames, Role


class Submission(NamedTuple):
    """A table, and the question that it answers.

    Attributes:
        machines: None if only the table says how many there are.
        jobs: The instance's jobs, under the names that the table uses.
        in_order: Whether the table has a line for each job, in their order.
        notes: What was assumed or skipped, each after its file's name.
    """

    table: Table
    facts: Facts
    objective: Objective
    instance: Instance
    machines: int | None
    jobs: JobNames
    in_order: bool
    notes: list[str]


def own_submission(path: str, data: bytes, options: Options) -> Submission:
    """Read a table that holds its own deadlines."""
    with located(path):
        table, notes = _read_table(data, options, None)
        facts = Facts(table, options.decimal)
        objective, instance = _objective(facts, options), facts.instance
        if record_of(objective).has_weights and instance.weights is None:
            raise InputError("it has no column 'weight'; add --instance FILE")
    notes = [f"{shown(path)}: {note}" for note in (*notes, *instance.notes)]
    jobs = JobNames(instance.names or ())
    return Submission(
        table, facts, objective, instance, options.machines, jobs, True, notes
    )


def submission_for(
    path: str, data: bytes, instance_path: str, options: Options
) -> Submission:
    """Read a table and its instance. The options are about the instance's file."""
    with located(instance_path):
        source, suffix = load_bytes(instance_path), Path(instance_path).suffix
        sheet = None
        if is_workbook(data) and not is_workbook(source):
            sheet, options = options.sheet, replace(options, sheet=None)
        instance = instance_from(source, options, suffix)
    with located(path):
        table, notes = _read_table(
            data, Options(instance.machines, sheet=sheet), instance
        )
        facts = Facts(table, options.decimal)
        objective = _objective(facts, options)
        jobs, in_order = _jobs(table, instance)
    if record_of(objective).has_weights and instance.weights is None:
        with located(instance_path):
            instance = instance_from(source, replace(options, weighted=True), suffix)
    if instance.machines is None:
        notes.append("the number of machines is taken from the table; -m M checks it")
    notes = [
        *(f"{shown(instance_path)}: {note}" for note in instance.notes),
        *(f"{shown(path)}: {note}" for note in notes),
    ]
    m = instance.machines
    return Submission(table, facts, objective, instance, m, jobs, in_order, notes)


def _read_table(
    data: bytes, options: Options, instance: Instance | None
) -> tuple[Table, list[str]]:
    grid, notes = read_grid(data, options)
    grids = with_word_grids(grid, data, options.encoding)
    # A table with deadlines is known by its header, whatever its jobs are called.
    namings = [None] if instance is None else [*_namings(instance), None]
    table = find_table(grids, namings, options.machines)
    if table is None and instance is None:
        raise InputError(
            "this is no JSON schedule, and no table with the columns job, deadline, "
            "M1, M2, …; for any other table or a contest answer, add --instance FILE"
        )
    if table is None or not table.has_machines():
        raise InputError(
            "no schedule was found in it. Write a row for each machine, such as "
            "'M1: B C A -', or a row for each job under a header such as 'job,M1,M2'"
        )
    table.check_whole()
    return table, [*notes, *table.notes()]


def _objective(facts: Facts, options: Options) -> Objective:
    objective = facts.objective()
    if objective is None:
        return "late_weight" if options.wants_weights else "late_count"
    record = record_of(objective)
    if options.wants_weights and not record.has_weights:
        raise InputError(
            f"its columns are those of the {record.noun}; leave out --weight-column"
        )
    return objective


def _namings(instance: Instance) -> list[JobNames]:
    """Jobs with no names are 1, 2, …, or A, B, … as in the book."""
    n = len(instance.deadlines)
    namings = [JobNames(checked_names(instance.names, n))]
    if instance.names is None and n <= len(ascii_uppercase):
        namings.append(JobNames(ascii_uppercase[:n]))
    return namings


def _jobs(table: Table, instance: Instance) -> tuple[JobNames, bool]:
    """Return the names that the table uses, and whether it lists the jobs in order."""
    frame = table.frame
    labels = frame.labels(Role.JOB) if frame.layout.cells is not Role.JOB else None

    def hits(jobs: JobNames) -> int:
        return sum(jobs.find(label) is not None for label in labels or ())

    jobs = frame.cut.jobs or max(_namings(instance), key=hits)
    if labels is None:
        in_order = frame.layout.cells is not Role.JOB
    elif len(labels) != len(jobs.names):
        in_order = False
    else:
        # With its deadlines beside it, a job is known even under another name.
        renamed = frame.cut.jobs is None and not hits(jobs)
        in_order = renamed or jobs.are_listed_by(labels)
    if not in_order and not jobs.distinct:
        raise InputError(
            "some jobs of the instance share a name, so the table cannot tell them "
            "apart; rename them, or give a row for each job in the instance's order"
        )
    return jobs, in_order
