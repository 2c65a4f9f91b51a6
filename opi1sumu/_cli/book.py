"""`opi1sumu book build | check`."""

import argparse
from pathlib import Path

from opi1sumu._core.paths import find_checkout
from opi1sumu._documents.book_build.build import build
from opi1sumu._documents.book_build.check import REMEDY, find_faults
from opi1sumu._errors import CheckError, InputError


def run(arguments: argparse.Namespace) -> int:
    root = find_checkout(Path.cwd())
    if root is None:
        raise InputError(f"{Path.cwd()} is not inside a source checkout of opi1sumu")
    if arguments.action == "build":
        changed = [path.relative_to(root) for path in build(root, arguments.only)]
        for path in changed:
            print(f"updated {path.as_posix()}")
        if not changed:
            print("Nothing changed.")
    elif faults := find_faults(root):
        print("\n".join(faults))
        raise CheckError(f"the book is stale; {REMEDY}")
    else:
        print("The pairs, modules and figures are up to date.")
    return 0
