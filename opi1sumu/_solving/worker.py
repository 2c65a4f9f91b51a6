"""The process in which HiGHS runs. `search.py` starts it and listens.

On standard output it sends `READY`, and then pickles: each attempt, and at the end a
sentence on why there is no more. Standard input brings the task, and then stays open
for as long as the parent lives.
"""

import ctypes
import os
import pickle
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

READY = b"opi1sumu is ready to search\n"
"""Whatever comes before this line was printed while Python started."""
OUT_OF_MEMORY = "it ran out of memory"
_PR_SET_PDEATHSIG = 1


def serve() -> None:
    """Do one task."""
    # Libraries must neither print among the results nor touch the pipe that a thread
    # waits on: on Windows, loading one would then hang.
    tasks, results = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    results.write(READY)
    results.flush()
    for message in _messages(tasks):
        results.write(pickle.dumps(message))
        results.flush()


def _messages(tasks: IO[bytes]) -> Iterator[Any]:
    try:
        task = pickle.load(tasks)
        _die_with_parent(tasks.fileno())
        from opi1sumu._solving.attempts import by_highs

        shortfall = yield from by_highs(*task)
        yield shortfall
    except MemoryError:
        yield OUT_OF_MEMORY


def _die_with_parent(pipe: int) -> None:
    def watch() -> None:
        os.read(pipe, 1)
        os._exit(1)

    if sys.platform == "linux":
        # Some versions of SciPy let no other thread run while HiGHS works.
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
    threading.Thread(target=watch, daemon=True).start()
