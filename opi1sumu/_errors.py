"""Errors that the command line reports as one message, without a traceback.

Pickles of them name this module, so it never moves.
"""

import sys
from importlib.util import find_spec
from pathlib import Path
from shutil import which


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
            f"Run: {install_command(_with_extra(extra))}"
        )


def install_command(requirement: str) -> str:
    """Return a command that installs into this very Python, even if it has no pip."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    with_pip = f"{python} -m pip install {requirement}"
    if find_spec("pip"):
        return with_pip
    if which("uv"):
        return f"uv pip install {requirement} --python {python}"
    return f"{python} -m ensurepip && {with_pip}"


def _with_extra(extra: str) -> str:
    """By the bare name, an installer keeps the installed package and adds the extra."""
    root = Path(__file__).resolve().parent.parent
    if (root / "pyproject.toml").is_file():
        return f'-e "{root}[{extra}]"'
    return f'"opi1sumu[{extra}]"'
