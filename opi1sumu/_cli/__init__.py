"""The command line. `commands` has the arguments of all commands.

Each command's module has `run(arguments)`, which returns the exit status. Only the
chosen one is imported, which keeps start-up short and lets `book build` work while an
extracted module is broken.
"""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from opi1sumu._cli.commands import EXTRAS, command_line
from opi1sumu._errors import CheckError, InputError, require_extra

# What a shell reports for a process ended by SIGINT and by SIGPIPE.
INTERRUPTED, PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller
            setattr(sys, name, Path(os.devnull).open(mode, encoding="utf-8"))  # noqa: SIM115
        elif mode == "w" and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        arguments = command_line().parse_args(argv)
        command = arguments.command
        if command in EXTRAS:
            extra, modules = EXTRAS[command]
            require_extra(extra, f"'opi1sumu {command}'", *modules)
        status: int = import_module(f"{__name__}.{command}").run(arguments)
        sys.stdout.flush()
    except CheckError as fault:
        return _report(str(fault), 1)
    except InputError as error:
        return _report(str(error), 2)
    except BrokenPipeError:
        _drop_pending_output()
        return PIPE_CLOSED
    except OSError as error:
        _drop_pending_output()
        place = f"{error.filename}: " if error.filename else ""
        return _report(f"{place}{error.strerror or error}", 2)
    except MemoryError:
        return _report("there is not enough memory for this instance", 2)
    except KeyboardInterrupt:
        return _report("interrupted", INTERRUPTED)
    return status


def _report(message: str, status: int) -> int:
    print(f"opi1sumu: {message}", file=sys.stderr)
    return status


def _drop_pending_output() -> None:
    """Keep Python's own flush at exit from failing on a dead standard output."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
