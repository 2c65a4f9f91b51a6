"""`opi1sumu explain`."""

import argparse

import nbformat
from nbformat import NotebookNode
from tqdm import tqdm

from opi1sumu._cli.options import read_with_options
from opi1sumu._core.atomic import file_path
from opi1sumu._core.progress import progress
from opi1sumu._documents.common.browser import find_browser
from opi1sumu._documents.common.guard import OwnFile
from opi1sumu._documents.explain.handout import for_paper, print_answer
from opi1sumu._documents.explain.notebook import worked, worksheet_for
from opi1sumu._documents.slides.export import export_decks, save_deck
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.wording import shown
from opi1sumu.worksheet._checking import check_limits


def run(arguments: argparse.Namespace) -> int:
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
    OwnFile(output)  # to refuse before the work starts
    browser = find_browser(arguments.browser) if kind == ".pdf" else None
    instance, m = read_with_options(arguments)
    check_limits(len(instance.deadlines), m, "'opi1sumu solve'")
    worksheet = worksheet_for(instance, m, shown(arguments.file))
    notebook = _worked(for_paper(worksheet) if arguments.handout else worksheet)
    target = OwnFile(output)  # again, since the reader may have saved it meanwhile
    with progress("printing" if browser else "writing"):
        if kind == ".ipynb":
            target.write(nbformat.writes(notebook).encode())
        elif browser and arguments.handout:
            target.write(print_answer(notebook, browser, output.parent))
        else:
            decks = export_decks({output: notebook}, output.parent)
            save_deck(decks[output], target, browser)
    print(f"Wrote {output}.")
    return 0


def _worked(worksheet: NotebookNode) -> NotebookNode:
    layout = "working: {n} of {total_fmt} cells |{bar:20}|"
    # On a terminal only; the size is for a terminal that states none.
    with tqdm(bar_format=layout, leave=False, disable=None, ncols=60, nrows=2) as line:

        def after_cell(done: int, total: int) -> None:
            line.n, line.total = done, total
            line.refresh()

        return worked(worksheet, after_cell)
