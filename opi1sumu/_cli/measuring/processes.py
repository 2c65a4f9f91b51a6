"""Measurements that need a fresh process."""

import os
import pickle
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np

from opi1sumu import Schedule, solve
from opi1sumu._cli.measuring.timing import in_turns
from opi1sumu._core.paths import book_root
from opi1sumu.chapter2.front import Integers

_PYTHON = [sys.executable, "-P"]
_COMMAND = [*_PYTHON, "-m", "opi1sumu"]
_IMPORT_NUMPY = [*_PYTHON, "-c", "import numpy"]
_PREAMBLE = """
import sys
from opi1sumu import solve, verify
from opi1sumu._cli.measuring.timing import load_kernels, time_solve
from opi1sumu.experiments import FAMILIES
family, n, m = FAMILIES[sys.argv[1]], *map(int, sys.argv[2:])
"""
# getrusage would report the peak of the parent, which a child inherits.
_MEMORY = """
def kilobytes(field):
    with open("/proc/self/status") as lines:
        return next(int(line.split()[1]) for line in lines if line.startswith(field))
load_kernels()
before = kilobytes("VmRSS")
schedule = solve(family(n, m), m)
print(1024 * (kilobytes("VmHWM") - before) / (n * m))
verify(schedule)
"""
_UNCOMPILED = "print(time_solve(family(n, m), m, 9))"
_WEIGHTED = """
import pickle, sys, time, numpy
from opi1sumu import solve
deadlines, weights = numpy.load(sys.argv[1])
start = time.perf_counter()
found = solve(deadlines, int(sys.argv[2]), weights=weights)
seconds = time.perf_counter() - start
with open(sys.argv[3], "wb") as stream:
    pickle.dump((found, seconds), stream, protocol=5)  # which copies no array
"""
_POLL_SECONDS = 0.01
_PANDAS = """
import sys, numpy, pandas
source, slots, target = sys.argv[1:]
table, slots = pandas.read_csv(source), numpy.load(slots)
table["on_time"] = slots.max(axis=1) <= table["deadline"]
table[[f"M{machine + 1}" for machine in range(slots.shape[1])]] = slots
table.to_csv(target, index=False)
"""


def bytes_per_operation(family: str, n: int, m: int) -> float | None:
    """Return the peak memory of `solve` with its input; None anywhere but Linux."""
    return _number_from(_MEMORY, family, n, m) if sys.platform == "linux" else None


def uncompiled_seconds(family: str, n: int, m: int) -> float:
    """Time a small instance in a process that has never loaded the compiler."""
    return _number_from(_UNCOMPILED, family, n, m)


def weighted_solve(
    deadlines: Integers, m: int, weights: Integers
) -> tuple[Schedule, float, int | None]:
    """Return the schedule, seconds and peak bytes of a process's first `solve`.

    The bytes are the peaks of the process and of its search, added up. They are None
    anywhere but Linux.
    """
    peaks: dict[int, int] = {}
    with tempfile.TemporaryDirectory() as folder:
        jobs, result = Path(folder, "jobs.npy"), Path(folder, "result.pickle")
        np.save(jobs, [deadlines, weights])
        command = [*_PYTHON, "-c", _WEIGHTED, str(jobs), str(m), str(result)]
        with subprocess.Popen(command, env=_environment()) as process:
            while process.poll() is None:
                peaks |= _peak_bytes(process.pid)
                time.sleep(_POLL_SECONDS)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        schedule, seconds = pickle.loads(result.read_bytes())
    return schedule, seconds, sum(peaks.values()) or None


def start_up_seconds(repeats: int) -> dict[str, float]:
    """Time importing NumPy and solving the shipped example."""
    example = str(book_root() / "notebooks" / "data" / "bicycles.csv")
    command = [*_COMMAND, "solve", example, "-m", "3"]
    timers = {
        "numpy": partial(_seconds, _IMPORT_NUMPY),
        "solve": partial(_seconds_with_empty_cache, command),
    }
    return in_turns(timers, repeats)


def contest_seconds(deadlines: Integers, m: int, repeats: int) -> dict[str, float]:
    """Time importing NumPy and answering a contest file, after `load_kernels`."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "contest.txt")
        path.write_text(f"{len(deadlines)} {m} 1\n{' '.join(map(str, deadlines))}\n")
        command = [*_COMMAND, "solve", str(path), "--format", "contest"]
        timers = {
            "numpy": partial(_seconds, _IMPORT_NUMPY),
            "empty cache": partial(_seconds_with_empty_cache, command),
            "warm cache": partial(_seconds, command),
        }
        return in_turns(timers, repeats)


def file_seconds(deadlines: Integers, m: int, repeats: int) -> dict[str, float]:
    """Time whole commands, and pandas, on a CSV file with a name for each job."""
    with tempfile.TemporaryDirectory() as folder:
        source, slots, theirs, table, stored = (
            str(Path(folder, name))
            for name in ("in.csv", "slots.npy", "pandas.csv", "out.csv", "out.json")
        )
        rows = (f"job {job},{d}\n" for job, d in enumerate(deadlines.tolist()))
        Path(source).write_text("job,deadline\n" + "".join(rows))
        np.save(slots, solve(deadlines, m).slots)
        solve_to = [*_COMMAND, "solve", source, "-m", str(m), "-o"]
        commands = {
            "pandas": [*_PYTHON, "-c", _PANDAS, source, slots, theirs],
            "CSV to CSV": [*solve_to, table],
            "CSV to JSON": [*solve_to, stored],
            "verify JSON": [*_COMMAND, "verify", stored],
        }
        timers = {name: partial(_seconds, each) for name, each in commands.items()}
        return in_turns(timers, repeats)


def _peak_bytes(pid: int) -> dict[int, int]:
    """Return the peak memory so far of a process and of each one below it."""
    peaks = {}
    with suppress(OSError):  # a process may end at any moment
        status = Path(f"/proc/{pid}/status").read_text()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text()
        if kilobytes := re.search(r"VmHWM:\s*(\d+)", status):
            peaks[pid] = 1024 * int(kilobytes[1])
        for child in children.split():
            peaks |= _peak_bytes(int(child))
    return peaks


def _number_from(script: str, family: str, n: int, m: int) -> float:
    command = [*_PYTHON, "-c", _PREAMBLE + script, family, str(n), str(m)]
    return float(subprocess.check_output(command, env=_environment()))


def _seconds_with_empty_cache(command: list[str]) -> float:
    with tempfile.TemporaryDirectory() as empty:
        return _seconds(command, NUMBA_CACHE_DIR=empty)


def _seconds(command: list[str], **settings: str) -> float:
    environment = _environment() | settings
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


def _environment() -> dict[str, str]:
    """Have a child look where we do, and so import our own copy of the package."""
    return os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
