"""Act on the options that `solve`, `verify` and `explain` share."""

import argparse
from dataclasses import fields
from typing import Any

from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import check_size
from opi1sumu._core.objective_names import OBJECTIVES, Objective, as_option
from opi1sumu._core.objectives import record_of
from opi1sumu._core.progress import note, progress
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.source import load_bytes
from opi1sumu._files.reading.common.wording import located
from opi1sumu._files.reading.instances import instance_from


def reading_options(arguments: argparse.Namespace) -> Options:
    """Return what the command line says about how to read a file."""
    asked = asked_objective(arguments)
    weighted = asked is not None and record_of(asked).has_weights
    # Each other field of `Options` has the name of its argument.
    given: dict[str, Any] = vars(arguments) | {"weighted": weighted}
    return Options(**{field.name: given[field.name] for field in fields(Options)})


def read_with_options(arguments: argparse.Namespace) -> tuple[Instance, int]:
    """Read FILE, print its notes, and return it with the machine count."""
    path, options = arguments.file, reading_options(arguments)
    with progress("reading"):
        instance = instance_from(path, load_bytes(path), options)
    return instance, accepted_machines(path, instance, arguments.method)


def accepted_machines(path: str, instance: Instance, method: str = "fast") -> int:
    """Check an instance's size, print its notes, and return its machine count."""
    with located(path):
        if instance.machines is None:
            raise InputError(
                'add -m M for the number of machines (in JSON, "machines")'
            )
        check_size(len(instance.deadlines), instance.machines, method)
    note(*instance.notes)
    return instance.machines


def asked_objective(arguments: argparse.Namespace) -> Objective | None:
    """Return the objective that --objective names, if it is given."""
    if arguments.objective is None:
        return None
    objective = next(o for o in OBJECTIVES if as_option(o) == arguments.objective)
    if arguments.weight_column is not None and not record_of(objective).has_weights:
        raise InputError(
            f"--objective {arguments.objective} uses no weights; leave out "
            "--weight-column, or choose late-weight"
        )
    return objective
