"""`opi1sumu verify`."""

from __future__ import annotations

import argparse
import warnings
from typing import TYPE_CHECKING

from opi1sumu._cli.options import (
    add_reading_options,
    note,
    read_with_options,
    reading_options,
)
from opi1sumu._cli.time_limit import add_time_limit
from opi1sumu._core.progress import progress
from opi1sumu._errors import CheckError, InputError

if TYPE_CHECKING:
    from opi1sumu._core.schedule import Schedule


def register(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Add the command to the parser."""
    parser = commands.add_parser(
        "verify", help="check that a schedule is valid and optimal"
    )
    parser.add_argument(
        "schedule",
        metavar="SCHEDULE",
        help="a table of ours or one made by hand, a JSON schedule, or a contest "
        "answer; - for standard input",
    )
    parser.add_argument(
        "--instance",
        metavar="FILE",
        help="the instance to solve; needed unless SCHEDULE has the deadlines",
    )
    add_reading_options(parser)
    add_time_limit(parser)
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    from opi1sumu._files.reading.common.wording import shown

    if arguments.schedule == arguments.instance == "-":
        raise InputError("only one of the two files can be standard input")
    with warnings.catch_warnings(record=True) as complaints:
        try:
            verdict = _verdict(arguments)
        except CheckError as fault:
            raise CheckError(f"{shown(arguments.schedule)}: {fault}") from None
        finally:
            for complaint in complaints:
                note(str(complaint.message))
    print(*verdict, sep="\n")
    return 0


def _verdict(arguments: argparse.Namespace) -> list[str]:
    from opi1sumu._files.reading.common.decoding import decoded
    from opi1sumu._files.reading.common.json_text import looks_like_json
    from opi1sumu._files.reading.common.source import is_workbook, load_bytes
    from opi1sumu._files.reading.common.wording import located
    from opi1sumu._judging.answers import is_contest_answer, judged_answer

    with located(arguments.schedule), progress("reading"):
        data = load_bytes(arguments.schedule)
        encoding = None if arguments.instance else arguments.encoding
        text = None if is_workbook(data) else decoded(data, encoding)
    if text is not None and looks_like_json(text):
        return _verdict_on_json(text, arguments)
    if text is not None and arguments.instance and is_contest_answer(text):
        instance, m = read_with_options(arguments.instance, arguments)
        with progress("checking"):
            return judged_answer(text, instance, m)
    return _verdict_on_table(data, arguments)


def _verdict_on_json(text: str, arguments: argparse.Namespace) -> list[str]:
    from opi1sumu._files.reading.common.wording import located
    from opi1sumu._files.reading.schedules import schedule_from_json
    from opi1sumu._judging.verification import judged

    with located(arguments.schedule), progress("reading"):
        schedule = schedule_from_json(text)
    _check_instance(schedule, arguments)
    with progress("checking"):
        return judged(schedule, arguments.time_limit)


def _verdict_on_table(data: bytes, arguments: argparse.Namespace) -> list[str]:
    from opi1sumu._files.reading.common.source import collector_paused
    from opi1sumu._files.reading.common.wording import located
    from opi1sumu._judging.tables.submission import own_submission, submission_for
    from opi1sumu._judging.tables.verdict import judged_table

    path, options = arguments.schedule, reading_options(arguments)
    with progress("reading"), collector_paused():
        if arguments.instance:
            submission = submission_for(path, data, arguments.instance, options)
        else:
            submission = own_submission(path, data, options)
    for text in submission.notes:
        note(text)
    with located(path), progress("checking"), collector_paused():
        return judged_table(submission, arguments.time_limit)


def _check_instance(schedule: Schedule, arguments: argparse.Namespace) -> None:
    """Check that the schedule answers the question that the options ask."""
    instance, m = None, arguments.machines
    if arguments.instance:
        weighted = schedule.weights is not None
        instance, m = read_with_options(
            arguments.instance, arguments, weighted=weighted
        )
    if m not in (None, schedule.machines):
        raise CheckError(f"it is a schedule for {schedule.machines} machines, not {m}")
    for field in ("deadlines", "weights") if instance else ():
        given, stored = getattr(instance, field), getattr(schedule, field)
        if given is not None and (stored is None or given.tolist() != stored.tolist()):
            raise CheckError(f"its {field} are not those of the instance")
