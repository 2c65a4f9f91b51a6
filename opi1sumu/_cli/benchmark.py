"""`opi1sumu benchmark`."""

import argparse
import json
import sys
from pathlib import Path

from opi1sumu._cli.measuring.run import Plan, measure
from opi1sumu._core.atomic import atomic_writer, file_path
from opi1sumu._core.paths import find_checkout
from opi1sumu.experiments import benchmark_table


def run(arguments: argparse.Namespace) -> int:
    root = find_checkout(Path.cwd())
    default = (root / "figures" if root else Path()) / "benchmark.json"
    path = default if arguments.output is None else file_path(arguments.output)
    # Opened first, so that a bad path fails before the long wait.
    with atomic_writer(path) as stream:
        results = measure(Plan(), lambda part: print(f"{part}...", file=sys.stderr))
        stream.write(json.dumps(results, indent=1).encode() + b"\n")
    for part in ("peers", "yardsticks", "relatives", "details"):
        print(benchmark_table(results, part), end="\n\n")
    message = f"Wrote {path}."
    if root is not None and arguments.output is None:
        message += " 'opi1sumu book build' redraws chapters 3b and 4 from it."
    print(message, file=sys.stderr)
    return 0
