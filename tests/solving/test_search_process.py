"""The process that searches for the least late weight, and what can befall it."""

import os
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from samples import ROOT
from test_objectives import crowded

from opi1sumu import solve, verify
from opi1sumu._solving import search, solver, weighted

DUE, WEIGHTS = crowded(40, 4)
BEST = solve(DUE, 4, weights=WEIGHTS).value  # by the dynamic programme alone
PATIENCE = 60
"""Seconds after which a wait counts as endless."""
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture(autouse=True)
def started(monkeypatch):
    """Leave even a small instance to HiGHS, and check that no process stays behind."""
    processes, start = [], search._start
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    monkeypatch.setattr(
        search, "_start", lambda: processes.append(start()) or processes[-1]
    )
    yield processes
    try:
        for process in processes:
            process.wait(PATIENCE)
    finally:
        for process in processes:
            process.kill()


def solved(**options):
    return solve(DUE, 4, weights=WEIGHTS, **options)


def worker_with(code):
    """Return the worker's program, with a line of `code` run before it serves."""
    return search._PROGRAM.replace("; serve()", f"\n{code}\nserve()")


def searching_by(body):
    """Return the worker's program, with a line in place of the search itself."""
    return worker_with(
        "import os, time\nfrom opi1sumu._solving import attempts\n"
        f"def by_highs(*task): {body}\nattempts.by_highs = by_highs"
    )


def assert_guess_with_warning(cause):
    with pytest.warns(UserWarning, match=cause) as warned:
        guess = solved()
    assert guess.bound <= BEST < guess.value
    assert [warning.filename for warning in warned] == [__file__]
    verify(guess, time_limit=0)


@pytest.mark.filterwarnings("error")
def test_nothing_around_the_search_spoils_its_proof(monkeypatch, tmp_path, capfd):
    chatter = (
        "import os; print('I' * 10**5); os.write(2, b'x' * 10**5); os.write(1, b'B')"
    )
    (tmp_path / "sitecustomize.py").write_text(chatter)
    for module in ("random", "pickle", "scipy"):
        (tmp_path / f"{module}.py").write_text("1 / 0")
    (scripts := tmp_path / "scripts").mkdir()
    (scripts / "random.py").write_text("1 / 0")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    monkeypatch.setattr(sys, "path", ["", str(scripts), *sys.path])
    noisy = (
        f"{chatter}\nfrom opi1sumu._solving import attempts\nreal = attempts.by_highs\n"
        "attempts.by_highs = lambda *task: (os.write(1, b'HiGHS'), real(*task))[1]"
    )
    monkeypatch.setattr(search, "_PROGRAM", worker_with(noisy))
    best = solved()
    assert best.bound == best.value == BEST
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("attribute", "value", "cause"),
    [
        ("executable", "", "sys.executable names no Python"),
        ("executable", None, "sys.executable names no Python"),
        ("frozen", True, "sys.executable names no Python"),
        ("executable", "no-such-python", "no-such-python: "),
    ],
)
def test_a_search_that_cannot_start(monkeypatch, attribute, value, cause):
    monkeypatch.setattr(sys, attribute, value, raising=False)
    assert_guess_with_warning(f"could not start .{cause}")


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("print('I am no worker')", "gave no answer"),
        ("raise SystemExit(3)", "exit status 3"),
        (searching_by("bytearray(2**62)"), "it ran out of memory"),
        (
            searching_by("os.write(2, b'what(): std::bad_alloc\\n\\n'); os._exit(6)"),
            "it ran out of memory",
        ),
        pytest.param(
            searching_by("os.kill(os.getpid(), 9)"), "killed.*memory", marks=posix
        ),
        (
            worker_with(
                "import os, time; from opi1sumu._solving.worker import READY\n"
                "os.write(1, READY + b'Invalid\\n'); time.sleep(600)"
            ),
            "gave no answer",
        ),
        (
            worker_with(
                "from opi1sumu._solving import attempts\n"
                "def ask(*_, **__): raise attempts._NoResultError\n"
                "attempts._Search.ask, attempts._LAST_RESORT_STEPS = ask, 0"
            ),
            "HiGHS gave up",
        ),
    ],
    ids=["error", "silent", "status", "memory", "c++", "killed", "damaged", "gave up"],
)
def test_a_search_that_ends_early_says_why(monkeypatch, program, cause):
    monkeypatch.setattr(search, "_PROGRAM", program)
    assert_guess_with_warning(f"stopped early .*{cause}")


def test_the_search_takes_its_libraries_from_where_its_parent_does(
    monkeypatch, tmp_path
):
    (tmp_path / "scipy.py").write_text("raise ImportError('the chosen SciPy')")
    monkeypatch.syspath_prepend(tmp_path)
    assert_guess_with_warning("the chosen SciPy")


def test_what_was_found_before_a_failure_is_kept(monkeypatch):
    program = searching_by("yield next(attempts.by_states(task[0], 10**9))[0], 0; 1/0")
    monkeypatch.setattr(search, "_PROGRAM", program)
    with pytest.warns(UserWarning, match="ZeroDivisionError"):
        found = solved()
    assert found.bound < found.value == BEST


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "answer",
    ["b''", "READY", "READY + b'B\\xff\\xff\\x00\\x00'"],
    ids=["none", "reads no task", "half a message"],
)
def test_a_stuck_search_is_stopped_at_the_limit(monkeypatch, started, answer):
    stuck = (
        "import os, time; from opi1sumu._solving.worker import READY\n"
        f"os.write(1, {answer}); time.sleep(600)"
    )
    monkeypatch.setattr(search, "_PROGRAM", worker_with(stuck))
    # A task of this size does not fit into a pipe.
    due, weights = crowded(20_000 if answer == "READY" else 40, 4)
    hurried = solve(due, 4, weights=weights, time_limit=1)
    assert hurried.bound < hurried.value
    assert all(process.wait(PATIENCE) != 0 for process in started)


def test_ctrl_c_stops_the_search(monkeypatch, started):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(search, "_PROGRAM", "import time; time.sleep(600)")
    monkeypatch.setattr(search, "_until", interrupted)
    with pytest.raises(KeyboardInterrupt):
        solved()
    assert started[0].wait(PATIENCE) != 0


def test_the_limit_counts_from_the_call(monkeypatch, started):
    check, clock = solver.checked_deadlines, time.monotonic

    def takes_an_hour(deadlines):
        monkeypatch.setattr(time, "monotonic", lambda: clock() + 3600)
        return check(deadlines)

    monkeypatch.setattr(solver, "checked_deadlines", takes_an_hour)
    hurried = solved(time_limit=3600)
    assert hurried.bound < hurried.value and not started


@posix
@pytest.mark.parametrize(
    ("platform", "library"),
    [
        pytest.param(
            "linux",
            "PyDLL",  # its calls let no other thread run
            marks=pytest.mark.skipif(sys.platform != "linux", reason="needs prctl"),
        ),
        ("elsewhere", "CDLL"),
    ],
)
def test_the_search_dies_with_its_parent(tmp_path, platform, library):
    os.mkfifo(pulse := tmp_path / "pulse")
    program = searching_by(
        f"import ctypes; c = ctypes.{library}(None); sys.setswitchinterval(600); "
        f"pulse = os.open({str(pulse)!r}, os.O_WRONLY); "
        "c.write(pulse, b'%20d' % os.getpid(), 20); c.sleep(600)"
    ).replace("\nserve()", f"\nsys.platform = {platform!r}\nserve()")
    caller = (
        "from opi1sumu import solve; from opi1sumu._solving import search, weighted\n"
        f"search._PROGRAM, weighted._QUICK_STEPS = {program!r}, 0\n"
        f"solve({DUE}, 4, weights={WEIGHTS}, time_limit=600)"
    )
    listener = os.open(pulse, os.O_RDONLY | os.O_NONBLOCK)
    with (
        os.fdopen(listener, "rb", buffering=0) as stream,
        subprocess.Popen([sys.executable, "-c", caller], cwd=ROOT) as parent,
    ):
        select.select([stream], [], [], PATIENCE)
        parent.kill()
        worker = int(stream.read(20))
        # The pipe reaches its end when the worker, its only writer, is gone.
        gone, _, _ = select.select([stream], [], [], PATIENCE)
        if not gone:
            with suppress(ProcessLookupError):
                os.kill(worker, signal.SIGKILL)
        assert gone
