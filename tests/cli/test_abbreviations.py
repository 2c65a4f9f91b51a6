"""Every way to spell a flag that worked in a release still means that flag."""

import argparse
import json
from pathlib import Path

import pytest
from samples import DATA

from opi1sumu._cli.commands import command_line

# Taken from the parsers of the releases. Add to it, but never change it.
RELEASED = json.loads((DATA / "released_flags.json").read_text())


class RecognisedError(Exception):
    """Carries the flag that a parser has recognised."""


def parser_of(command):
    parser = command_line()
    for word in command.split():
        parser = parser._subparsers._group_actions[0].choices[word]
    return parser


def meaning(parser, arguments):
    """Return all names of the flag that the parser takes the arguments for."""

    def recognise(action, values):
        raise RecognisedError(*action.option_strings)

    parser._get_values = recognise
    with pytest.raises(RecognisedError) as found:
        parser.parse_args(arguments)
    return found.value.args


def spellings(flag, flags):
    """Yield the flag, and each start of it that fits no other."""
    yield flag
    for length in range(3, len(flag)):
        if sum(other.startswith(flag[:length]) for other in flags) == 1:
            yield flag[:length]


@pytest.mark.parametrize("with_rivals", [False, True])
@pytest.mark.parametrize("release", RELEASED)
def test_released_spellings_keep_their_meaning(release, with_rivals):
    for command, listed in RELEASED[release].items():
        parser, flags = parser_of(command), listed.split()
        for flag in flags:
            if with_rivals and flag.startswith("--"):
                parser.add_argument(f"{flag}-of-the-future")
        for flag in flags:
            for spelling in spellings(flag, flags):
                assert flag in meaning(parser, [spelling, "1"]), (command, spelling)


@pytest.mark.parametrize("output", [["--o", "r.csv"], ["--o=r.csv"]])
def test_solve_writes_to_o(cli, output):
    Path("jobs.txt").write_text("2\n2\n3\n")
    done = cli("solve", "jobs.txt", "-m", 2, "--ob", "max-lateness", *output)
    assert done.status == 0 and "lateness" in Path("r.csv").read_text()


def test_what_never_worked_is_still_not_guessed(cli, capsys):
    with pytest.raises(SystemExit):
        cli("solve", "jobs.txt", "--de", "2")
    assert "could match --deadline-column, --decimal" in capsys.readouterr().err


def test_colour_in_the_usage_does_not_hide_a_command(monkeypatch):
    """Python 3.14.0 names a command by its parent's usage, colour codes and all."""
    plain = argparse.HelpFormatter.format_help
    monkeypatch.setattr(
        argparse.HelpFormatter, "format_help", lambda self: f"\x1b[35m{plain(self)}"
    )
    assert "--output" in meaning(parser_of("solve"), ["--o", "1"])
    assert parser_of("book build").prog == "opi1sumu book build"
