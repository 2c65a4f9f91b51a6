"""The options that say how to read an instance, shared by `solve` and `verify`."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from opi1sumu._errors import InputError

if TYPE_CHECKING:
    from opi1sumu._core.instance import Instance
    from opi1sumu._files.reading.common.options import Options


def add_reading_options(
    parser: argparse.ArgumentParser, *, weights: bool = True
) -> None:
    """Add -m, and the options for when the file alone leaves a doubt.

    A command that has no use for `weights` does not get --weight-column.
    """
    parser.add_argument(
        "-m", "--machines", type=_positive, metavar="M", help="the number of machines"
    )
    group = parser.add_argument_group("when the file alone leaves a doubt")
    group.add_argument("--input-format", choices=["table", "list", "json", "contest"])
    column = "its header, or its number from 1"
    group.add_argument(
        "--deadline-column",
        metavar="COLUMN",
        help=f"{column}; 'row 2' if the jobs run across",
    )
    group.add_argument("--name-column", metavar="COLUMN", help=column)
    if weights:
        group.add_argument(
            "--weight-column",
            metavar="COLUMN",
            help=f"{column}; makes the weights count",
        )
    else:
        parser.set_defaults(weight_column=None)
    parser.set_defaults(offers_weights=weights)
    group.add_argument("--sheet", help="its name, or its number from 1")
    group.add_argument("--encoding", help="such as utf-8, cp1251 or cp1252")
    group.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark")


def reading_options(
    arguments: argparse.Namespace, method: str = "fast", *, weighted: bool = False
) -> Options:
    """Return what the command line says about how to read a file."""
    from opi1sumu._files.reading.common.options import Options

    return Options(
        machines=arguments.machines,
        input_format=arguments.input_format,
        deadline_column=arguments.deadline_column,
        name_column=arguments.name_column,
        weight_column=arguments.weight_column,
        weighted=weighted,
        offers_weights=arguments.offers_weights,
        sheet=arguments.sheet,
        encoding=arguments.encoding,
        decimal=arguments.decimal,
        method=method,
    )


def read_with_options(
    path: str,
    arguments: argparse.Namespace,
    method: str = "fast",
    *,
    weighted: bool = False,
) -> tuple[Instance, int]:
    """Read an instance, print its notes, and return it with the machine count.

    Weights are read if `weighted` is set or --weight-column is given.
    """
    from opi1sumu._core.progress import progress
    from opi1sumu._files.reading.instances import load_instance

    options = reading_options(arguments, method, weighted=weighted)
    with progress("reading"):
        instance = load_instance(path, options)
    return instance, accepted_machines(path, instance, method)


def accepted_machines(path: str, instance: Instance, method: str = "fast") -> int:
    """Check an instance's size, print its notes, and return its machine count."""
    from opi1sumu._core.limits import check_size
    from opi1sumu._files.reading.common.wording import located

    with located(path):
        if instance.machines is None:
            raise InputError(
                'add -m M for the number of machines (in JSON, "machines")'
            )
        check_size(len(instance.deadlines), instance.machines, method)
    for text in instance.notes:
        note(text)
    return instance.machines


def note(text: str) -> None:
    """Tell the user something that is no part of the result."""
    print(f"note: {text}", file=sys.stderr)


def _positive(text: str) -> int:
    if not text.isdecimal() or len(text) > 100 or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1 up")
    return int(text)
