"""`opi1sumu solve`."""

import argparse
import io
import math
import os
import sys
import warnings
from contextlib import nullcontext, suppress
from pathlib import Path

from opi1sumu._cli.options import asked_objective, read_with_options
from opi1sumu._core.atomic import file_path, write_file
from opi1sumu._core.objective_names import Objective, as_option
from opi1sumu._core.objectives import record_of
from opi1sumu._core.progress import note, progress
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import headline, profit
from opi1sumu._core.table import SCREEN_ROWS, text_table
from opi1sumu._errors import InputError
from opi1sumu._files.writing.saving import (
    Format,
    check_printable,
    check_room,
    chosen_format,
    print_schedule,
    save_schedule,
)
from opi1sumu._solving.solver import solve

_IMAGE_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def run(arguments: argparse.Namespace) -> int:
    objective = _chosen_objective(arguments)
    output = None if arguments.output in (None, "-") else file_path(arguments.output)
    plot = None if arguments.plot is None else file_path(arguments.plot)
    output_format = chosen_format(arguments.format, output, objective)
    _check_targets(arguments.file, output, plot)
    if output is None:
        check_printable(output_format)
    instance, m = read_with_options(arguments)
    jobs = len(instance.deadlines)
    check_room(output_format, jobs, m, objective)
    limit = arguments.time_limit if record_of(objective).has_weights else math.inf
    with (
        progress(f"solving {jobs:,} jobs", limit),
        warnings.catch_warnings(record=True) as complaints,
    ):
        schedule = solve(
            instance.deadlines,
            m,
            names=instance.names,
            method=arguments.method,
            weights=instance.weights,
            objective=objective,
            time_limit=arguments.time_limit,
        )
    note(*(complaint.message for complaint in complaints))
    if plot:
        _save_chart(schedule, plot)
    if output:
        _save(schedule, output_format, instance.fine, output)
    else:
        _print(schedule, output_format, instance.fine)
    return 0


def _chosen_objective(arguments: argparse.Namespace) -> Objective:
    objective = asked_objective(arguments)
    if objective is None:
        objective = "late_count" if arguments.weight_column is None else "late_weight"
    if arguments.method == "article" and objective != "late_count":
        raise InputError(
            f"--method article solves only late-count, not {as_option(objective)}; "
            "leave it out"
        )
    return objective


def _check_targets(source: str, output: Path | None, plot: Path | None) -> None:
    """Refuse before the work starts, so that a mistake costs no time and no file."""
    if plot and plot.suffix.lower() not in _IMAGE_SUFFIXES:
        raise InputError(f"--plot {plot}: end the name in {', '.join(_IMAGE_SUFFIXES)}")
    if plot and output and os.path.realpath(plot) == os.path.realpath(output):
        raise InputError(f"-o and --plot both name {plot}; give them a file each")
    for target in filter(None, (output, plot)):
        if not target.parent.is_dir():
            raise InputError(f"{target}: the folder {target.parent} does not exist")
        if target.is_file() and _is_source(target, source):
            raise InputError(f"{target} is the input file; write to another name")


def _is_source(target: Path, source: str) -> bool:
    with suppress(OSError):
        status = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        return os.path.samestat(status, target.stat())
    return False


def _save(schedule: Schedule, output_format: Format, fine: int, path: Path) -> None:
    with progress("writing"):
        notes = save_schedule(schedule, output_format, fine, path)
    print(headline(schedule), *profit(schedule), f"Wrote {path}.", file=sys.stderr)
    note(*notes)


def _print(schedule: Schedule, output_format: Format, fine: int) -> None:
    if output_format == "table":
        print(text_table(schedule, SCREEN_ROWS), *profit(schedule), sep="\n")
        return
    with nullcontext() if sys.stdout.isatty() else progress("writing"):
        print_schedule(schedule, output_format, fine)
    if schedule.bound != schedule.value:
        note(headline(schedule))


def _save_chart(schedule: Schedule, path: Path) -> None:
    image = io.BytesIO()
    with progress("drawing"), warnings.catch_warnings(record=True) as complaints:
        from opi1sumu.draw._gantt import chart_size
        from opi1sumu.draw._picture import canvas

        with canvas(*chart_size(schedule)) as figure:
            schedule.plot(figure.subplots())
            figure.savefig(image, format=path.suffix[1:].lower())
    if any("missing from" in str(complaint.message) for complaint in complaints):
        note("the chart's font lacks some letters of the names, and shows boxes there")
    write_file(path, image.getvalue())
