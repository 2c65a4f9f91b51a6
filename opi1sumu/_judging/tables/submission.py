"""Read a table together with its instance, which may be a file of its own."""

import re
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from opi1sumu._core.arguments import checked_names
from opi1sumu._core.instance import Instance
from opi1sumu._core.objective_names import Objective, as_option
from opi1sumu._core.objectives import record_of
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import decoded
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.wording import located, quoted
from opi1sumu._files.reading.table.grid import Grid, filled
from opi1sumu._judging.fines import stated_fine
from opi1sumu._judging.question import NotUnderstoodError, Question, refusing
from opi1sumu._judging.tables.display import as_understood
from opi1sumu._judging.tables.doubts import accounts_for_table, refuse_doubts
from opi1sumu._judging.tables.facts import Facts
from opi1sumu._judging.tables.grids import read_grid
from opi1sumu._judging.tables.headers import declared_tables
from opi1sumu._judging.tables.layouts import guessed_table
from opi1sumu._judging.tables.operations import ListedOperations, Operations
from opi1sumu._judging.tables.spacing import with_word_grids
from opi1sumu._judging.tables.table import Table, row_of
from opi1sumu._judging.tables.vocabulary import COST_COLUMNS, JobNames, Role


class Submission(NamedTuple):
    """A table that was understood, and the question that it answers.

    Attributes:
        machines: None if only the table says how many there are.
        fines: In a contest, the total fines that the file states, by their places.
        notes: What was assumed, skipped and understood in the table's file.
    """

    operations: Operations
    facts: Facts
    objective: Objective
    instance: Instance
    machines: int | None
    fines: dict[str, int]
    notes: list[str]


def own_submission(
    data: bytes, options: Options, asked: Objective | None
) -> Submission:
    """Read a table that holds its own deadlines. `asked` is the user's objective."""
    operations, notes = _read(data, options, None)
    facts = Facts(operations.table, options.decimal)
    objective = asked or _implied_objective(facts, options, notes)
    instance, m = facts.instance, options.machines
    if operations.frame.is_list:
        instance = _each_job_once(instance)
    if record_of(objective).has_weights and instance.weights is None:
        raise InputError("it has no column 'weight'; add --instance FILE")
    notes += [*instance.notes, *_understood(operations, {})]
    return Submission(operations, facts, objective, instance, m, {}, notes)


def _each_job_once(listed: Instance) -> Instance:
    """Take each job from the first of its operations."""
    names = np.array(listed.names, object)
    rows = np.sort(np.unique(names, return_index=True)[1])
    weights = None if listed.weights is None else listed.weights[rows]
    return Instance(listed.deadlines[rows], names=names[rows].tolist(), weights=weights)


def submission_for(
    path: str,
    data: bytes,
    question: Question,
    sheet: str | int | None,
    asked: Objective | None,
) -> Submission:
    """Read a table as the answer to a question; of a workbook, this `sheet`."""
    instance, m = question.instance, question.instance.machines
    with refusing(path, question):
        operations, notes = _read(data, Options(m, sheet=sheet), instance)
        table = operations.table
        facts = Facts(table, question.options.decimal)
    with located(path):
        objective = asked or _implied_objective(facts, question.options, notes)
        if record_of(objective).has_weights and instance.weights is None:
            instance = _with_weights(question, facts.label("weight"))
    if m is None:
        notes.append("the number of machines is taken from the table; -m M checks it")
    with refusing(path, question):
        fines = {}
        if question.is_contest and objective == "late_count":
            stated = ((r.place, stated_fine(r.text)) for r in table.skipped_rows())
            fines = {place: fine for place, fine in stated if fine is not None}
        notes += _understood(operations, fines)
    return Submission(operations, facts, objective, instance, m, fines, notes)


def _with_weights(question: Question, label: str) -> Instance:
    try:
        return question.with_weights().instance
    except InputError as error:
        raise InputError(
            f"its column {quoted(label)} calls for weights; to count the late jobs "
            f"instead, add --objective late-count. {error}"
        ) from None


def _read(
    data: bytes, options: Options, instance: Instance | None
) -> tuple[Operations, list[str]]:
    """Return the first reading that accounts for the table; if none does, the first."""
    grid, notes = read_grid(data, options)
    text = "" if grid.traits.from_workbook else decoded(data, options.encoding)
    grids, lines, m = with_word_grids(grid, text), text.split("\n"), options.machines
    tables = (t._replace(lines=lines) for t in _tables(grids, instance, m))
    first = next(tables, None)
    if first is None and instance is None:
        raise InputError(
            "this is no JSON schedule, and no table with the columns job, deadline, "
            "M1, M2, …; for any other table or a contest answer, add --instance FILE"
        )
    if first is None or not first.has_machines():
        top = next(filled(grids[0].rows()), None)
        beginning = f", from {row_of(grids[0], *top, lines)} on" if top else ""
        raise NotUnderstoodError(f"no schedule was found in it{beginning}")
    first.check_whole()
    readings = []
    with suppress(InputError):  # If no guess can be made, the header's reading is left.
        for table in chain([first], filter(Table.has_machines, tables)):
            with suppress(NotUnderstoodError):
                readings.append(_operations(table, instance, m))
                if table.is_ours() or accounts_for_table(readings[-1], m):
                    return readings[-1], notes
    if readings:
        return readings[0], notes
    return _operations(first, instance, m), notes  # All were refused: this says why.


def _tables(
    grids: Sequence[Grid], instance: Instance | None, m: int | None
) -> Iterator[Table]:
    """Yield the tables that headers declare, and then the one that is guessed."""
    namings = _namings(instance) if instance else []
    numbers = _by_number(instance.names) if instance and instance.names else []
    yield from declared_tables(grids, [*namings, *numbers], m)
    # A table with deadlines needs no naming: its jobs may be called anything.
    if table := guessed_table(grids, [*namings, None], m):
        yield table


def _operations(table: Table, instance: Instance | None, m: int | None) -> Operations:
    """Read the table's operations, or refuse it."""
    reader = ListedOperations if table.frame.is_list else Operations
    operations = reader(table, *_jobs(table, instance))
    refuse_doubts(operations, m)
    return operations


def _understood(operations: Operations, checked: Container[str]) -> list[str]:
    """Return the notes on what the table was taken to say."""
    notes = list(operations.table.notes(checked))
    return notes if operations.table.is_ours() else [*notes, as_understood(operations)]


def _implied_objective(facts: Facts, options: Options, notes: list[str]) -> Objective:
    """Return the objective that the table's columns imply, and note which did."""
    heading = facts.cost_column()
    if heading is None:
        return "late_weight" if options.wants_weights else "late_count"
    objective = COST_COLUMNS[heading]
    record = record_of(objective)
    if options.wants_weights:
        if not record.has_weights:
            raise InputError(
                f"its columns are those of the {record.noun}; leave out "
                "--weight-column, or add --objective late-weight"
            )
        return objective
    notes.append(
        f"the column {quoted(facts.label(heading))} chose the objective "
        f"{as_option(objective)}; --objective chooses another"
    )
    return objective


def _namings(instance: Instance) -> list[JobNames]:
    """Jobs with no names are 1, 2, …, or A, B, … as in the book."""
    n = len(instance.deadlines)
    namings = [JobNames(checked_names(instance.names, n))]
    if instance.names is None and n <= len(ascii_uppercase):
        namings.append(JobNames(ascii_uppercase[:n]))
    return namings


def _by_number(names: Sequence[str]) -> list[JobNames]:
    """Under a header, named jobs may go by their numbers, unless J2 is the first."""
    for number, name in enumerate(names, 1):
        digits = re.search(r"\d{1,18}", name)
        if digits and int(digits[0]) != number and int(digits[0]) <= len(names):
            return []
    return [JobNames(names, by_number=True)]


def _jobs(table: Table, instance: Instance | None) -> tuple[JobNames, bool]:
    """Return the names that the table uses, and whether it lists the jobs in order."""
    frame = table.frame
    labels = frame.labels(Role.JOB) if frame.layout.cells is not Role.JOB else None
    if instance is None:
        names = labels or ()
        return JobNames(list(dict.fromkeys(names)) if frame.is_list else names), True

    def hits(jobs: JobNames) -> int:
        return sum(jobs.find(label) is not None for label in labels or ())

    jobs = frame.cut.jobs or max(_namings(instance), key=hits)
    if labels is None:
        in_order = frame.layout.cells is not Role.JOB
    elif frame.is_list or len(labels) != len(jobs.names):
        in_order = False
    else:
        # With its deadlines beside it, a job is known even under another name.
        renamed = "deadline" in frame.facts.values() and not hits(jobs)
        in_order = renamed or jobs.are_listed_by(labels)
    if not in_order and not jobs.distinct:
        raise InputError(
            "some jobs of the instance share a name, so the table cannot tell them "
            "apart; rename them, or give a row for each job in the instance's order"
        )
    return jobs, in_order
