"""When the compiler loads, that it changes no result, and that no fault stops it."""

import importlib.util
import os
import subprocess
import sys

import numpy as np
import pytest

from opi1sumu import compiling, solve
from opi1sumu.compiling import COMPILE_FROM, expect
from opi1sumu.experiments import FAMILIES, count_line

LOOPS = """
import numpy as np
from opi1sumu.compiling import kernel

@kernel
def bump(items, divisor=1):
    items[0] += 1
    return items[0] // divisor

@kernel
def wraps_round(items):
    return items[0] << 62 << 2 == 0  # true of machine integers only
"""
LARGE = """
import sys, numpy, loops
from opi1sumu.compiling import expect
expect(10**9)
print(loops.bump(numpy.ones(1, int)), loops.wraps_round(numpy.ones(1, int)))
"""


def python(script, **environment):
    command = [sys.executable, "-B", "-c", script]
    done = subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Return a function that imports two kernels as a new process would."""
    import numba

    (tmp_path / "loops.py").write_text(LOOPS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    numba.config.reload_config()

    def load():
        for name in ("_steps", "_compiler_is_on"):
            monkeypatch.setattr(compiling, name, 0)
        spec = importlib.util.spec_from_file_location("loops", tmp_path / "loops.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "loops", module)
        spec.loader.exec_module(module)
        return module

    return load


def is_compiled(loops, size=1):
    return loops.wraps_round(np.broadcast_to(np.int64(1), size))


@pytest.mark.parametrize("file", ["bicycles", "contest"])
def test_a_small_file_loads_no_heavy_library(root, tmp_path, file):
    arguments = [str(root / "notebooks" / "data" / "bicycles.csv"), "-m", "3"]
    if file == "contest":
        deadlines = " ".join(map(str, FAMILIES["staircase"](200, 100)))
        (tmp_path / "contest.txt").write_text(f"200 100 1\n{deadlines}\n")
        arguments = [str(tmp_path / "contest.txt"), "--format", "contest"]
    loaded = python(
        "import sys; from opi1sumu._cli import main\n"
        f"assert main(['solve', *{arguments!r}]) == 0; print(*sys.modules)"
    ).split()
    assert "numpy" in loaded
    assert not {"numba", "matplotlib", "openpyxl", "tqdm"} & set(loaded)
    # An old NumPy loads some of these itself.
    by_numpy = python("import sys, numpy; print(*sys.modules)").split()
    assert not {"numpy.ma", "subprocess"} & (set(loaded) - set(by_numpy))


def test_a_million_ordinary_jobs_need_no_compiler():
    script = (
        "import sys, opi1sumu; from opi1sumu.experiments import FAMILIES\n"
        "opi1sumu.solve(FAMILIES['uniform'](10**6, 10), 10)\n"
        "print('numba' in sys.modules)"
    )
    assert python(script) == "False\n"


def test_compiled_and_plain_schedules_are_the_same(monkeypatch):
    def schedules(compile_from):
        monkeypatch.setattr(compiling, "_compiler_is_on", False)
        monkeypatch.setattr(compiling, "COMPILE_FROM", compile_from)
        cases = [(f(150, m), m) for f in FAMILIES.values() for m in (3, 5, 7, 10, 21)]
        tables = [solve(d, m).slots.tolist() for d, m in cases]
        assert compiling._compiler_is_on == (compile_from == 0)
        return tables

    assert schedules(10**30) == schedules(0)


@pytest.mark.parametrize("place", ["package", "chosen", "user's"])
def test_the_compiler_starts_sooner_with_a_warm_cache(
    restart, tmp_path, monkeypatch, place
):
    import numba

    if place == "chosen":
        monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "chosen"))
        numba.config.reload_config()
    elif place == "user's":
        if sys.platform != "linux":
            pytest.skip("the user's cache can be moved only on Linux")
        (tmp_path / "__pycache__").touch()  # a file, so that nothing fits inside
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    assert not is_compiled(restart(), 4 * COMPILE_FROM)
    assert is_compiled(restart(), 5 * COMPILE_FROM)
    assert is_compiled(restart(), COMPILE_FROM)
    assert not is_compiled(restart(), COMPILE_FROM - 1)


def test_small_calls_add_up(restart):
    loops = restart()
    assert [is_compiled(loops, COMPILE_FROM) for _ in range(6)].index(True) == 4


def test_announced_steps_count_at_once_and_only_once(restart):
    loops = restart()
    with expect(COMPILE_FROM):
        assert not is_compiled(loops, 10 * COMPILE_FROM)
    with expect(4 * COMPILE_FROM):
        assert is_compiled(loops)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", ["emptied", "cut short", "garbled", "unwritable"])
def test_a_damaged_cache_is_mended_or_passed_over(restart, tmp_path, suffix, damage):
    assert is_compiled(restart(), 5 * COMPILE_FROM)
    (path,) = tmp_path.glob(f"__pycache__/*.{suffix}")
    sound = path.read_bytes()
    if damage == "unwritable":  # permissions would not stop root
        path.unlink()
        path.mkdir()
    else:
        bad = {"emptied": b"", "cut short": sound[:100], "garbled": sound[::-1]}
        path.write_bytes(bad[damage])
    assert is_compiled(restart(), 5 * COMPILE_FROM)
    if damage != "unwritable":
        mended = path.stat()
        assert mended.st_size > len(sound) / 2 and path.read_bytes()[:1] == sound[:1]
        assert is_compiled(restart(), COMPILE_FROM)
        assert path.stat().st_mtime_ns == mended.st_mtime_ns


def test_a_full_disk_does_not_stop_the_compiler(restart):
    pytest.importorskip("resource")
    no_room = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (10, 10))\n"
    assert python(no_room + LARGE) == "2 True\n"


def test_it_compiles_with_nowhere_to_cache(restart, monkeypatch, tmp_path):
    def refuse(self):
        raise PermissionError

    # Permissions would not stop root, so make numba's own write test fail.
    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)
    assert is_compiled(restart(), 5 * COMPILE_FROM)
    assert not list(tmp_path.rglob("*.nbi"))


def test_without_numba_it_runs_as_plain_python(restart):
    no_numba = "import sys; sys.modules['numba'] = None\n"
    assert python(no_numba + LARGE) == "2 False\n"


def test_a_loop_that_fails_is_not_run_again(restart):
    loops, items = restart(), np.zeros(1, int)
    expect(10**9)
    with pytest.raises(ZeroDivisionError):
        loops.bump(items, divisor=0)
    assert items[0] == 1


def test_a_kernels_lines_are_counted_even_with_the_compiler_on(restart):
    loops, items = restart(), np.zeros(1, int)
    assert is_compiled(loops, 5 * COMPILE_FROM)
    assert (
        count_line(loops.bump, "+= 1", lambda: [loops.bump(items) for _ in "abc"]) == 3
    )
    assert count_line(loops.wraps_round, "<<", lambda: is_compiled(loops)) == 1
    assert is_compiled(loops)
