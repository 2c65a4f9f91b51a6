"""When the compiler loads, and that it changes no result."""

import os
import subprocess
import sys

SOLVE = """
import sys
import opi1sumu
from opi1sumu.experiments import FAMILIES

def small():
    cases = [(FAMILIES["ragged"](150, m), m) for m in (3, 5, 7, 10, 21)]
    return [opi1sumu.solve(d, m).slots.tolist() for d, m in cases]

def large():
    opi1sumu.verify(opi1sumu.solve(FAMILIES["uniform"](3000, 10), 10))
    assert "numba" in sys.modules
"""


def python(script, **environment):
    command = [sys.executable, "-c", script]
    done = subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_classroom_file_loads_no_heavy_library(root):
    example = str(root / "notebooks" / "data" / "bicycles.csv")
    loaded = python(
        "import sys; from opi1sumu._cli import main\n"
        f"main(['solve', {example!r}, '-m', '3']); print(*sys.modules)"
    ).split()
    assert "numpy" in loaded
    assert not {"numba", "matplotlib", "openpyxl", "tqdm"} & set(loaded)


def test_compiled_and_plain_schedules_are_the_same():
    script = "plain = small(); assert 'numba' not in sys.modules; large()\n"
    assert python(SOLVE + script + "print(small() == plain)") == "True\n"


def test_a_second_process_uses_the_cache():
    python(SOLVE + "large()")
    log = python(SOLVE + "large()", NUMBA_DEBUG_CACHE="1")
    assert "data loaded" in log and "data saved" not in log


def test_it_compiles_with_nowhere_to_cache():
    # Permissions would not stop root, so make numba's own write test fail.
    read_only = (
        "from numba.core.caching import _CacheLocator\n"
        "def refuse(self): raise PermissionError\n"
        "_CacheLocator.ensure_cache_path = refuse\n"
    )
    log = python(SOLVE + read_only + "large(); print('done')", NUMBA_DEBUG_CACHE="1")
    assert log == "done\n"
