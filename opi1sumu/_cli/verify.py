"""`opi1sumu verify`."""

import argparse
import warnings
from dataclasses import replace

from opi1sumu._cli.options import accepted_machines, asked_objective, reading_options
from opi1sumu._core.objective_names import Objective, as_option
from opi1sumu._core.progress import note, progress
from opi1sumu._core.schedule import Schedule
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.reading.common.decoding import decoded
from opi1sumu._files.reading.common.json_text import looks_like_json
from opi1sumu._files.reading.common.source import (
    collector_paused,
    is_workbook,
    load_bytes,
)
from opi1sumu._files.reading.common.wording import shown
from opi1sumu._files.reading.schedules import schedule_from_json
from opi1sumu._judging.answers import is_contest_answer, judged_answer
from opi1sumu._judging.question import Question, refusing
from opi1sumu._judging.verification import judged


def run(arguments: argparse.Namespace) -> int:
    if arguments.schedule == arguments.instance == "-":
        raise InputError("only one of the two files can be standard input")
    with warnings.catch_warnings(record=True) as complaints:
        try:
            verdict = _verdict(arguments)
        except CheckError as fault:
            raise CheckError(f"{shown(arguments.schedule)}: {fault}") from None
        finally:
            note(*(complaint.message for complaint in complaints))
    print(*verdict, sep="\n")
    return 0


def _verdict(arguments: argparse.Namespace) -> list[str]:
    with progress("reading"):
        data = load_bytes(arguments.schedule)
        question = _question(arguments, answer_is_workbook=is_workbook(data))
        with refusing(arguments.schedule, question):
            encoding = None if question else arguments.encoding
            text = None if is_workbook(data) else decoded(data, encoding)
    if text is not None and looks_like_json(text):
        return _verdict_on_json(text, question, arguments)
    if question and text is not None and is_contest_answer(text, question.is_contest):
        return _verdict_on_contest_answer(text, question, arguments)
    return _verdict_on_table(data, question, arguments)


def _question(
    arguments: argparse.Namespace, *, answer_is_workbook: bool
) -> Question | None:
    """Load the instance's file. The reading options are about it, if there is one."""
    asked_objective(arguments)  # to refuse before the work starts
    if not arguments.instance:
        return None
    data = load_bytes(arguments.instance)
    options = reading_options(arguments)
    if answer_is_workbook and not is_workbook(data):
        options = replace(options, sheet=None)
    return Question(arguments.instance, data, options)


def _verdict_on_json(
    text: str, question: Question | None, arguments: argparse.Namespace
) -> list[str]:
    # A damaged file of ours is bad input even in a contest, and no wrong answer.
    answers = None if '"format_version"' in text else question
    with refusing(arguments.schedule, answers), progress("reading"):
        schedule = schedule_from_json(text)
    _check_objective(arguments, schedule.objective, "this JSON schedule")
    _check_instance(schedule, question, arguments.machines)
    with progress("checking"):
        return judged(schedule, arguments.time_limit)


def _verdict_on_contest_answer(
    text: str, question: Question, arguments: argparse.Namespace
) -> list[str]:
    _check_objective(arguments, "late_count", "a contest answer")
    with progress("reading"):
        instance = question.instance
    m = accepted_machines(question.path, instance)
    with refusing(arguments.schedule, question), progress("checking"):
        return judged_answer(text, instance, m)


def _verdict_on_table(
    data: bytes, question: Question | None, arguments: argparse.Namespace
) -> list[str]:
    from opi1sumu._judging.tables.submission import own_submission, submission_for
    from opi1sumu._judging.tables.verdict import judged_table

    path, asked = arguments.schedule, asked_objective(arguments)
    with progress("reading"), collector_paused():
        if question is None:
            with refusing(path, None):
                submission = own_submission(data, reading_options(arguments), asked)
        else:
            # --sheet is about the answer only if the instance has no use for it.
            sheet = arguments.sheet if question.options.sheet is None else None
            submission = submission_for(path, data, question, sheet, asked)
    if question:
        note(*submission.instance.notes)
    note(*submission.notes, about=shown(path))
    with refusing(path, question), progress("checking"), collector_paused():
        return judged_table(submission, arguments.time_limit)


def _check_objective(arguments: argparse.Namespace, own: Objective, what: str) -> None:
    if asked_objective(arguments) not in (None, own):
        raise InputError(
            f"{what} is judged under its own objective, {as_option(own)}; leave out "
            "--objective, or give the schedule as a table"
        )


def _check_instance(
    schedule: Schedule, question: Question | None, m: int | None
) -> None:
    """Check that the schedule answers the question that the options ask."""
    instance = None
    if question:
        if schedule.weights is not None:
            question = question.with_weights()
        with progress("reading"):
            instance = question.instance
        m = accepted_machines(question.path, instance)
    if m not in (None, schedule.machines):
        raise CheckError(f"it is a schedule for {schedule.machines} machines, not {m}")
    for field in ("deadlines", "weights") if instance else ():
        given, stored = getattr(instance, field), getattr(schedule, field)
        if given is not None and (stored is None or given.tolist() != stored.tolist()):
            raise CheckError(f"its {field} are not those of the instance")
