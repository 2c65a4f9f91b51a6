"""Run HiGHS in a process of its own, and never wait for it past the time limit.

HiGHS does not hear Ctrl-C, can overrun its time limit by minutes, and may print to
standard output. A process can be stopped, and its output is not ours.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from opi1sumu._core.text import printable
from opi1sumu._solving import worker
from opi1sumu._solving.attempts import Attempt, Task

_GRACE_SECONDS = 0.5
"""How long past the limit HiGHS may take to hand in what it has."""
_EXIT_SECONDS = 1.0
_POLL_SECONDS = 0.2  # on Windows, Ctrl-C does not end a wait
_KILLED = -9
_PROGRAM = (
    "import sys; sys.path += sys.argv[1:]; "
    f"from {worker.__name__} import serve; serve()"
)
_Messages = queue.SimpleQueue[Attempt | str | None]
"""What the worker sends, and None once it sends no more."""


class SearchError(Exception):
    """The search has ended with time left. The message says why."""


def attempts_by_highs(task: Task, stop: float) -> Iterator[Attempt]:
    """Yield what `by_highs` finds until `time.monotonic()` reaches `stop`.

    Close the iterator once an attempt is good enough: that stops the search.

    Raises:
        SearchError: There is time left, but no further attempt.
    """
    request = task, time.time() + stop - time.monotonic()
    messages: _Messages = queue.SimpleQueue()
    last_words: deque[bytes] = deque(maxlen=1)
    process = _start()
    try:
        # A pipe can block for ever, so only these threads touch one.
        log = threading.Thread(
            target=_keep_last, args=(process.stderr, last_words), daemon=True
        )
        log.start()
        threading.Thread(
            target=_converse,
            args=(process.stdin, process.stdout, request, messages),
            daemon=True,
        ).start()
        for message in _until(stop + _GRACE_SECONDS, messages):
            if message is None:
                log.join(_EXIT_SECONDS)
                cause = _cause(_exit_status(process), b"".join(last_words))
                raise SearchError(f"stopped early ({cause})")
            if not isinstance(message, str):
                yield message
            elif time.monotonic() < stop:
                raise SearchError(f"stopped early ({message})")
            else:
                return
    finally:
        process.kill()
        _exit_status(process)


def _start() -> subprocess.Popen[bytes]:
    # In a frozen application, sys.executable would start the application again.
    if not sys.executable or getattr(sys, "frozen", False):
        raise SearchError("could not start (sys.executable names no Python)")
    # The worker looks in the standard library first, and then where we do, but not in
    # the current folder: a random.py there must not stand in for Python's.
    folders = [str(folder) for folder in sys.path if folder]
    if (home := str(Path(__file__).parents[2])) not in folders:
        folders.insert(0, home)
    try:
        return subprocess.Popen(
            [sys.executable, "-S", "-P", "-c", _PROGRAM, *folders],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": ""},
        )
    except OSError as error:
        cause = f"{sys.executable}: {error.strerror}"
        raise SearchError(f"could not start ({cause})") from error


def _converse(
    tasks: IO[bytes], results: IO[bytes], request: object, messages: _Messages
) -> None:
    # Damaged bytes can raise anything, and every end is reported the same way.
    with suppress(Exception), tasks, results:
        if any(line.endswith(worker.READY) for line in results):
            pickle.dump(request, tasks)
            tasks.flush()
            while True:
                messages.put(pickle.load(results))
    messages.put(None)


def _keep_last(log: IO[bytes], last_words: deque[bytes]) -> None:
    with log:
        last_words.extend(filter(bytes.strip, log))


def _until(stop: float, messages: _Messages) -> Iterator[Attempt | str | None]:
    while (left := stop - time.monotonic()) > 0:
        with suppress(queue.Empty):
            yield messages.get(timeout=min(left, _POLL_SECONDS))


def _exit_status(process: subprocess.Popen[bytes]) -> int | None:
    with suppress(subprocess.TimeoutExpired):
        return process.wait(_EXIT_SECONDS)
    return None


def _cause(status: int | None, last_words: bytes) -> str:
    if status == _KILLED:
        return "it was killed, as happens when memory runs out"
    if b"bad_alloc" in last_words:
        return worker.OUT_OF_MEMORY
    if last_words:
        return printable(last_words.decode(errors="replace").strip(), 200)
    return f"exit status {status}" if status else f"{sys.executable} gave no answer"
