"""What the user is told that is no part of the result."""

import sys


def note(*texts: object) -> None:
    """Print each text on standard error."""
    for text in texts:
        print(f"note: {text}", file=sys.stderr)
