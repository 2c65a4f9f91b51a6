"""`opi1sumu book build | check`."""

from __future__ import annotations

import argparse
from pathlib import Path

from opi1sumu._core.paths import find_checkout
from opi1sumu._errors import CheckError, InputError, require_extra


def register(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Add the command to the parser."""
    parser = commands.add_parser("book", help="rebuild or check the book in a checkout")
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    build = actions.add_parser(
        "build", help="sync the pairs, extract the modules, run, write the figures"
    )
    build.add_argument(
        "only",
        nargs="*",
        metavar="NAME",
        help="run only the notebooks whose names start so, such as 02",
    )
    build.set_defaults(run=_build)
    check = actions.add_parser("check", help="fail with a diff if anything is stale")
    check.set_defaults(run=_check)


def _checkout() -> Path:
    require_extra("dev", "'opi1sumu book'", "jupytext", "nbclient", "ruff")
    root = find_checkout(Path.cwd())
    if root is None:
        raise InputError(f"{Path.cwd()} is not inside a source checkout of opi1sumu")
    return root


def _build(arguments: argparse.Namespace) -> int:
    root = _checkout()
    from opi1sumu._documents.book_build.build import build

    changed = build(root, arguments.only)
    for path in changed:
        print(f"updated {path.relative_to(root).as_posix()}")
    if not changed:
        print("Nothing changed.")
    return 0


def _check(arguments: argparse.Namespace) -> int:
    root = _checkout()
    from opi1sumu._documents.book_build.check import REMEDY, find_faults

    faults = find_faults(root)
    if faults:
        print("\n".join(faults))
        raise CheckError(f"the book is stale; {REMEDY}")
    print("The pairs, modules and figures are up to date.")
    return 0
