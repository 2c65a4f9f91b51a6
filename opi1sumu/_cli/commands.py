"""Every command's arguments, and the extra that it needs.

Nothing heavy is imported here, so that start-up is short.
"""

import argparse
from contextlib import suppress
from pathlib import Path
from typing import Any

from opi1sumu import __version__
from opi1sumu._cli.abbreviations import Parser
from opi1sumu._core.objective_names import OBJECTIVES, as_option
from opi1sumu._core.paths import READING_FOLDER

_FOR_DECKS = "markdown_it", "nbconvert", "sphinx_revealjs", "sphinx-mathjax-offline"
EXTRAS = {
    "explain": ("notebooks", ["ipykernel", "pypdf", *_FOR_DECKS]),
    "lab": ("notebooks", ["jupyterlab", "ipywidgets", "scipy"]),
    "slides": ("notebooks", [*_FOR_DECKS]),
    "site": ("notebooks", [*_FOR_DECKS, "myst_nb", "sphinx_book_theme", "pypdf"]),
    "book": ("dev", ["jupytext", "nbclient", "ruff"]),
    "benchmark": ("benchmark", ["ortools", "pandas", "rustworkx"]),
}
"""For a command that needs an extra: its name, and the modules to look for."""


def command_line() -> Parser:
    """Return the parser. It stores the command's name as `command`."""
    parser = Parser(
        prog="opi1sumu",
        description="Schedule a unit-time open shop with the fewest late jobs.",
    )
    parser.add_argument(
        "--version", action="version", version=f"opi1sumu {__version__}"
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    add = commands.add_parser
    _solve(add("solve", help="schedule the jobs in a file"))
    _verify(add("verify", help="check that a schedule is valid and optimal"))
    working = "work a small instance step by step, as a notebook, slides or a handout"
    _explain(add("explain", help=working))
    _lab(add("lab", help="read the book in JupyterLab"))
    _slides(add("slides", help="export decks that work offline"))
    _site(add("site", help="build the book as a web site"))
    _book(add("book", help="rebuild or check the book in a checkout"))
    measuring = "measure the solver and its peers, in a few minutes"
    _benchmark(add("benchmark", help=measuring))
    return parser


def _solve(parser: Parser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a table, plain list, JSON or contest file; - for standard input",
    )
    _add_reading_options(parser)
    _add_objective(parser, "late-count, or with --weight-column late-weight")
    parser.add_argument(
        "--method", choices=["fast", "article"], default="fast", help="default: fast"
    )
    parser.add_argument(
        "--format",
        choices=["table", "json", "csv", "tsv", "xlsx", "contest"],
        help="default: table, unless OUT ends in .csv, .tsv, .xlsx or .json",
    )
    _add_output(parser, "write every job to this file")
    parser.add_argument(
        "--plot", metavar="IMAGE", help="draw a Gantt chart: PNG, SVG, PDF or JPEG"
    )


def _verify(parser: Parser) -> None:
    parser.add_argument(
        "schedule",
        metavar="SCHEDULE",
        help="a table of ours or one made by hand, a JSON schedule, or a contest "
        "answer; - for standard input",
    )
    parser.add_argument(
        "--instance",
        metavar="FILE",
        help="the instance to solve; needed unless SCHEDULE has the deadlines",
    )
    _add_reading_options(parser)
    _add_objective(parser, "what the schedule's columns imply, or else as for solve")


def _explain(parser: Parser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="an instance, as for solve; - for standard input"
    )
    _add_reading_options(parser, weights=False)
    endings = "ends in .ipynb, in .html for a deck, or in .pdf for the deck printed"
    _add_output(parser, endings, required=True)
    parser.add_argument(
        "--handout", action="store_true", help="print a .pdf as A4 pages, not as slides"
    )
    _add_browser(parser, "a .pdf")


def _lab(parser: Parser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="DIR",
        help="where to keep your copy of the notebooks "
        f"(default: ./{READING_FOLDER}; in a checkout, notebooks/ itself)",
    )
    passed = parser.add_argument_group("passed on to JupyterLab")
    passed.add_argument("--port", type=int)
    passed.add_argument("--no-browser", action="store_true")
    passed.add_argument("--allow-root", action="store_true")


def _slides(parser: Parser) -> None:
    parser.add_argument(
        "notebooks",
        nargs="*",
        type=Path,
        metavar="NOTEBOOK",
        help="default: the chapters",
    )
    _add_folder_and_pdf(parser, "slides", "also print each deck")


def _site(parser: Parser) -> None:
    printing = "also print the book as DIR/opi1sumu.pdf, and each chapter by itself"
    _add_folder_and_pdf(parser, "site", printing)


def _book(parser: Parser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    build = actions.add_parser(
        "build", help="sync the pairs, extract the modules, run, write the figures"
    )
    build.add_argument(
        "only",
        nargs="*",
        metavar="NAME",
        help="run only the notebooks whose names start so, such as 02",
    )
    actions.add_parser("check", help="fail with a diff if anything is stale")


def _benchmark(parser: Parser) -> None:
    usual = "figures/benchmark.json in a checkout, else ./benchmark.json"
    _add_output(parser, f"default: {usual}")


def _add_reading_options(parser: Parser, *, weights: bool = True) -> None:
    """Add -m, and the options for when the file alone leaves a doubt."""
    parser.add_argument(
        "-m", "--machines", type=_positive, metavar="M", help="the number of machines"
    )
    group = parser.add_argument_group("when the file alone leaves a doubt")
    group.add_argument("--input-format", choices=["table", "list", "json", "contest"])
    column = "its header, or its number from 1"
    group.add_argument(
        "--deadline-column",
        metavar="COLUMN",
        help=f"{column}; 'row 2' if the jobs run across",
    )
    group.add_argument("--name-column", metavar="COLUMN", help=column)
    # Where weights do not count, the option is known so that its refusal can say so.
    weighing = f"{column}; makes the weights count" if weights else argparse.SUPPRESS
    group.add_argument("--weight-column", metavar="COLUMN", help=weighing)
    parser.set_defaults(offers_weights=weights, method="fast", objective=None)
    group.add_argument("--sheet", help="its name, or its number from 1")
    group.add_argument("--encoding", help="such as utf-8, cp1251 or cp1252")
    group.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark")


def _add_objective(parser: Parser, default: str) -> None:
    """Add --objective, of which `default` says what holds without it, and its limit."""
    parser.add_argument(
        "--objective",
        choices=list(map(as_option, OBJECTIVES)),
        help=f"what to make least; default: {default}",
    )
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=60,
        metavar="S",
        help="seconds that the search under late-weight may take; default: %(default)s",
    )


def _add_output(parser: Parser, text: str, metavar: str = "OUT", **more: Any) -> None:
    parser.add_argument("-o", "--output", metavar=metavar, help=text, **more)


def _add_folder_and_pdf(parser: Parser, folder: str, printing: str) -> None:
    _add_output(parser, f"default: ./{folder}", "DIR", type=Path, default=Path(folder))
    parser.add_argument("--pdf", action="store_true", help=printing)
    _add_browser(parser, "--pdf")


def _add_browser(parser: Parser, needed_for: str) -> None:
    parser.add_argument(
        "--browser",
        metavar="PATH",
        help=f"Chromium, Chrome or Edge, for {needed_for}; default: $OPI1SUMU_BROWSER",
    )


def _positive(text: str) -> int:
    if not text.isdecimal() or len(text) > 100 or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1 up")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"'{text}' is not a number of seconds above 0")
