"""Keep a new flag from spoiling an abbreviation that worked in a release."""

import argparse
from typing import Any

_READING = (
    "--machines --input-format --deadline-column --name-column --sheet --encoding "
    "--decimal"
)
_RELEASED = {
    # For each command, the flags that each release added, oldest first.
    "opi1sumu": ["--help --version"],
    "opi1sumu solve": [
        f"--help {_READING} --method --format --output --plot",
        "--weight-column --objective --time-limit",
    ],
    "opi1sumu verify": [
        f"--help {_READING} --instance",
        "--weight-column --time-limit",
        "--objective",
    ],
    "opi1sumu explain": [
        f"--help {_READING} --weight-column --output --browser",
        "--handout",
    ],
    "opi1sumu lab": ["--help --port --no-browser --allow-root"],
    "opi1sumu slides": ["--help --output --pdf --browser"],
    "opi1sumu site": ["--help --output --pdf --browser"],
    "opi1sumu book": ["--help"],
    "opi1sumu book build": ["--help"],
    "opi1sumu book check": ["--help"],
    "opi1sumu benchmark": ["--help --output"],
}


class Parser(argparse.ArgumentParser):
    """A parser for which an abbreviation means the oldest flag that it fits."""

    def add_subparsers(self, **options: Any) -> Any:
        """Give the commands their plain names, which Python 3.14.0 would colour."""
        return super().add_subparsers(prog=self.prog, **options)

    def _get_option_tuples(self, option_string: str) -> list[Any]:
        # argparse has no public hook here. Each match is (action, flag, …).
        matches = super()._get_option_tuples(option_string)
        for flags in _RELEASED.get(self.prog, []):
            if oldest := [match for match in matches if match[1] in flags.split()]:
                return oldest
        return matches
