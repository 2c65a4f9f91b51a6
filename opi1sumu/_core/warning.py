"""Warnings that point at the caller's own line."""

import sys
import warnings


def warn(message: str) -> None:
    """Give a `UserWarning` from the innermost line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("opi1sumu."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
