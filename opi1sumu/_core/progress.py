"""What is said beside a result: notes, warnings, and a status line on a terminal."""

import math
import shutil
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 1.0


def note(*texts: object, about: object = None) -> None:
    """Print each text on standard error, after the file that it is `about`."""
    for text in texts:
        print(f"note: {about}: {text}" if about else f"note: {text}", file=sys.stderr)


def warn(message: str) -> None:
    """Give a `UserWarning` from the innermost line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("opi1sumu."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


@contextmanager
def progress(step: str, limit: float = math.inf) -> Iterator[None]:
    """Show the step and its seconds so far, and clear the line afterwards.

    With a `limit` in seconds, a bar fills towards it.
    """
    if not sys.stderr.isatty():
        yield
        return
    finished = threading.Event()
    ticker = threading.Thread(target=_tick, args=(step, limit, finished), daemon=True)
    ticker.start()
    try:
        yield
    finally:
        finished.set()
        ticker.join()


def _tick(step: str, limit: float, finished: threading.Event) -> None:
    start = time.monotonic()
    if finished.wait(QUIET_SECONDS):
        return
    from tqdm import tqdm  # only now, so that a quick command never pays for it

    layout = "{desc}... {n:.0f} s"
    if limit < math.inf:
        layout += " of {total:g} |{bar:20}|"

    def seconds() -> float:
        return min(time.monotonic() - start, limit)

    with tqdm(
        desc=step,
        total=limit,
        initial=seconds(),
        bar_format=layout,
        leave=False,
        # Left to itself, tqdm shows nothing on a terminal that states no size.
        nrows=2,
        ncols=shutil.get_terminal_size().columns - 1,
    ) as line:
        while not finished.wait(QUIET_SECONDS):
            line.n = seconds()
            line.refresh()
