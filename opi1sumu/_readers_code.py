"""Run a reader's own function many times, and speak of it without our frames."""

import io
import linecache
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import partial
from traceback import walk_tb
from types import CodeType, FrameType
from typing import TypeVar

_LINES_SHOWN = 10
Error = TypeVar("Error", bound=BaseException)


def briefly(error: Error, culprit: object = None) -> Error:
    """Have a notebook show the message and the reader's line, and no traceback.

    If the error has passed through no line of the reader's, that of `culprit` is shown.
    """
    lines = [f"{type(error).__name__}: {error}", *getattr(error, "__notes__", [])]
    if line := _readers_line(error, culprit):
        lines.append(f"See {line}")
    vars(error)["_render_traceback_"] = partial(list, lines)  # IPython calls this
    return error


def in_one_line(error: BaseException, culprit: object = None) -> str:
    """Return what was raised, and where in the reader's code."""
    message = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    if line := _readers_line(error, culprit):
        return f"{message} (in {line})"
    return message


def _readers_line(error: BaseException, culprit: object) -> str:
    for frame, number in reversed(list(walk_tb(error.__traceback__))):
        if _is_readers(frame):
            return _quoted(frame.f_code, number)
    if code := getattr(culprit, "__code__", None):
        return _quoted(code, code.co_firstlineno)
    return ""


def _is_readers(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    if package == "opi1sumu" or package in sys.stdlib_module_names:
        return False
    is_installed = "-packages" in frame.f_code.co_filename
    return not is_installed and frame.f_code.co_name != "<module>"


def _quoted(code: CodeType, number: int) -> str:
    place = f"{code.co_qualname.partition('.<locals>.<')[0]}, line {number}"
    text = linecache.getline(code.co_filename, number).strip()
    return f"{place}: {text}" if text else place


@contextmanager
def few_prints() -> Iterator[None]:
    """Let the first lines that are printed through, and count the others."""
    stream = _FirstLines()
    try:
        with redirect_stdout(stream):
            yield
    finally:
        if stream.lines > _LINES_SHOWN:
            print(f"… and {stream.lines - _LINES_SHOWN:,} more printed lines.")


class _FirstLines(io.TextIOBase):
    def __init__(self) -> None:
        self.shown, self.lines = sys.stdout, 0

    def write(self, text: str) -> int:
        for line in text.splitlines(keepends=True):
            if self.lines < _LINES_SHOWN:
                print(line, end="", file=self.shown)
            if line.endswith("\n"):
                self.lines += 1
        return len(text)
