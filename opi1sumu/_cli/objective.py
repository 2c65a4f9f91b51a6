"""The option --objective, shared by `solve` and `verify`."""

import argparse

from opi1sumu._core.objective_names import OBJECTIVES, Objective, as_option
from opi1sumu._errors import InputError

_BY_OPTION = {as_option(objective): objective for objective in OBJECTIVES}


def add_objective(parser: argparse.ArgumentParser, default: str) -> None:
    """Add the option to a command; `default` says what holds without it."""
    parser.add_argument(
        "--objective",
        choices=list(_BY_OPTION),
        help=f"what to make least; default: {default}",
    )


def asked_objective(arguments: argparse.Namespace) -> Objective | None:
    """Return the objective that the option names, if it is given."""
    from opi1sumu._core.objectives import record_of

    if arguments.objective is None:
        return None
    objective = _BY_OPTION[arguments.objective]
    if arguments.weight_column is not None and not record_of(objective).has_weights:
        raise InputError(
            f"--objective {arguments.objective} uses no weights; leave out "
            "--weight-column, or choose late-weight"
        )
    return objective
