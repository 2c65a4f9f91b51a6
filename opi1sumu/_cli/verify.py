"""`opi1sumu verify`."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from opi1sumu._cli.options import add_reading_options, read_with_options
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
        help="a JSON schedule, or a contest-format answer; - for standard input",
    )
    parser.add_argument(
        "--instance",
        metavar="FILE",
        help="the instance that it must solve; needed for a contest-format answer",
    )
    add_reading_options(parser)
    add_time_limit(parser)
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    from opi1sumu._files.reading.common.wording import shown

    if arguments.schedule == arguments.instance == "-":
        raise InputError("only one of the two files can be standard input")
    try:
        verdict = _verdict(arguments)
    except CheckError as fault:
        raise CheckError(f"{shown(arguments.schedule)}: {fault}") from None
    print(*verdict, sep="\n")
    return 0


def _verdict(arguments: argparse.Namespace) -> list[str]:
    from opi1sumu._judging.answers import judged_answer
    from opi1sumu._judging.verification import judged

    with progress("reading"):
        loaded = _load(arguments.schedule, has_instance=bool(arguments.instance))
    if isinstance(loaded, str):
        instance, m = read_with_options(arguments.instance, arguments)
        with progress("checking"):
            return judged_answer(loaded, instance, m)
    _check_instance(loaded, arguments)
    with progress("checking"):
        return judged(loaded, arguments.time_limit)


def _load(path: str, *, has_instance: bool) -> Schedule | str:
    """Return a stored schedule, or the text of a contest answer."""
    from opi1sumu._files.reading.common.decoding import decoded
    from opi1sumu._files.reading.common.json_text import looks_like_json
    from opi1sumu._files.reading.common.source import load_bytes
    from opi1sumu._files.reading.common.wording import located
    from opi1sumu._files.reading.schedules import schedule_from_json

    with located(path):
        text = decoded(load_bytes(path))
        if text.startswith(("job,deadline,", "job\tdeadline\t")):
            raise InputError(
                "a CSV or TSV schedule has no certificate; verify the JSON format"
            )
        if looks_like_json(text):
            return schedule_from_json(text)
        if not has_instance:
            raise InputError(
                "this is not a JSON schedule; for an answer in the contest format, "
                "add --instance FILE"
            )
        return text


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
