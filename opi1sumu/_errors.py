"""Errors that the command line reports as one message, without a traceback.

Pickles of them name this module, so it never moves.
"""

from importlib.util import find_spec


class InputError(ValueError):
    """Bad input or usage: exit status 2."""


class CheckError(ValueError):
    """A check found a fault: exit status 1."""


def require_extra(extra: str, purpose: str, *modules: str) -> None:
    """Say what to install if one of the top-level `modules` is missing."""
    missing = [module for module in modules if find_spec(module) is None]
    if missing:
        raise InputError(
            f"{purpose} needs the '{extra}' extra (missing: {', '.join(missing)}). "
            f'In the source folder of opi1sumu, run: pip install ".[{extra}]"'
        )
