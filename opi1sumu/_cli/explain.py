"""`opi1sumu explain`."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from opi1sumu._cli.options import add_reading_options, read_with_options
from opi1sumu._cli.slides import DECK_PACKAGES, add_browser_option
from opi1sumu._core.atomic import file_path
from opi1sumu._core.progress import progress
from opi1sumu._errors import InputError, require_extra

if TYPE_CHECKING:
    from nbformat import NotebookNode


def register(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Add the command to the parser."""
    parser = commands.add_parser(
        "explain",
        help="work a small instance step by step, as a notebook, slides or a handout",
    )
    parser.add_argument(
        "file", metavar="FILE", help="an instance, as for solve; - for standard input"
    )
    add_reading_options(parser, weights=False)
    # Not offered, but known, so that its refusal can say where weights do count.
    parser.add_argument("--weight-column", help=argparse.SUPPRESS)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="ends in .ipynb, in .html for a deck, or in .pdf for the deck printed",
    )
    parser.add_argument(
        "--handout", action="store_true", help="print a .pdf as A4 pages, not as slides"
    )
    add_browser_option(parser, "a .pdf")
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    output = file_path(arguments.output)
    kind = output.suffix.lower()
    if kind not in (".ipynb", ".html", ".pdf"):
        raise InputError(f"-o {output}: end the name in .ipynb, .html or .pdf")
    if arguments.handout and kind != ".pdf":
        raise InputError(f"-o {output}: with --handout, end the name in .pdf")
    if arguments.weight_column:
        raise InputError(
            "the worksheet counts late jobs; for weights, use 'opi1sumu solve'"
        )
    packages = "ipykernel", "pypdf", *DECK_PACKAGES
    require_extra("notebooks", "'opi1sumu explain'", *packages)
    import nbformat

    from opi1sumu._documents.common.browser import find_browser
    from opi1sumu._documents.common.guard import OwnFile
    from opi1sumu._documents.explain.handout import print_answer, without_stepper
    from opi1sumu._documents.slides.export import export_deck, save_deck

    OwnFile(output)  # to refuse before the work starts
    browser = find_browser(arguments.browser) if kind == ".pdf" else None
    worksheet = _worksheet(arguments)
    notebook = _worked(without_stepper(worksheet) if arguments.handout else worksheet)
    target = OwnFile(output)  # again, since the reader may have saved it meanwhile
    with progress("printing" if browser else "writing"):
        if kind == ".ipynb":
            target.write(nbformat.writes(notebook).encode())
        elif browser and arguments.handout:
            target.write(print_answer(notebook, browser, output.parent))
        else:
            save_deck(export_deck(notebook, output), target, browser)
    print(f"Wrote {output}.")
    return 0


def _worksheet(arguments: argparse.Namespace) -> NotebookNode:
    from opi1sumu._documents.explain.notebook import worksheet_for
    from opi1sumu._files.reading.common.wording import shown
    from opi1sumu.worksheet._checking import check_limits

    instance, m = read_with_options(arguments.file, arguments)
    check_limits(len(instance.deadlines), m, "'opi1sumu solve'")
    return worksheet_for(instance, m, shown(arguments.file))


def _worked(worksheet: NotebookNode) -> NotebookNode:
    from tqdm import tqdm

    from opi1sumu._documents.explain.notebook import worked

    layout = "working: {n} of {total_fmt} cells |{bar:20}|"
    # On a terminal only; the size is for a terminal that states none.
    with tqdm(bar_format=layout, leave=False, disable=None, ncols=60, nrows=2) as line:

        def after_cell(done: int, total: int) -> None:
            line.n, line.total = done, total
            line.refresh()

        return worked(worksheet, after_cell)
