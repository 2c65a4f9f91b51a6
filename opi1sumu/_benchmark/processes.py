"""Measurements that need a fresh process."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from opi1sumu._paths import book_root
from opi1sumu.chapter2.front import Integers

_PYTHON = sys.executable
_COMMAND = [_PYTHON, "-m", "opi1sumu"]
_PREAMBLE = """
import sys
from opi1sumu import solve, verify
from opi1sumu.experiments import FAMILIES
n, m = map(int, sys.argv[1:])
"""
# getrusage would report the peak of the parent, which a child inherits.
_MEMORY = """
def kilobytes(field):
    with open("/proc/self/status") as lines:
        return next(int(line.split()[1]) for line in lines if line.startswith(field))
solve(FAMILIES["uniform"](3000, m), m)
before = kilobytes("VmRSS")
schedule = solve(FAMILIES["uniform"](n, m), m)
print(1024 * (kilobytes("VmHWM") - before) / (n * m))
verify(schedule)
"""
_UNCOMPILED = """
from opi1sumu._benchmark.timing import time_solve
print(time_solve(FAMILIES["uniform"](n, m), m, 9))
"""


def bytes_per_operation(n: int, m: int) -> float | None:
    """Return the peak memory of `solve` with its input; None anywhere but Linux."""
    return _number_from(_MEMORY, n, m) if sys.platform == "linux" else None


def uncompiled_seconds(n: int, m: int) -> float:
    """Time a small instance in a process that has never loaded the compiler."""
    return _number_from(_UNCOMPILED, n, m)


def start_up_seconds(repeats: int) -> dict[str, float]:
    """Time importing NumPy and solving the shipped example, in turns."""
    example = str(book_root() / "notebooks" / "data" / "bicycles.csv")
    numpy, ours = [], []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as empty:
            numpy.append(_seconds([_PYTHON, "-c", "import numpy"]))
            ours.append(_seconds([*_COMMAND, "solve", example, "-m", "3"], empty))
    return {"numpy": statistics.median(numpy), "solve": statistics.median(ours)}


def file_seconds(deadlines: Integers, m: int) -> dict[str, float]:
    """Time whole commands on a CSV file with a name for each job."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = (f"job {job},{d}\n" for job, d in enumerate(deadlines.tolist()))
        (folder / "in.csv").write_text("job,deadline\n" + "".join(rows))
        solve = [*_COMMAND, "solve", str(folder / "in.csv"), "-m", str(m), "-o"]
        return {
            "CSV to CSV": _seconds([*solve, str(folder / "out.csv")]),
            "CSV to JSON": _seconds([*solve, str(folder / "out.json")]),
            "verify JSON": _seconds([*_COMMAND, "verify", str(folder / "out.json")]),
        }


def _number_from(script: str, n: int, m: int) -> float:
    command = [_PYTHON, "-c", _PREAMBLE + script, str(n), str(m)]
    return float(subprocess.check_output(command))


def _seconds(command: list[str], compiler_cache: str | None = None) -> float:
    cache = {"NUMBA_CACHE_DIR": compiler_cache} if compiler_cache else {}
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=os.environ | cache)
    return time.perf_counter() - start
