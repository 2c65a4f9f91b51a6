"""`opi1sumu slides`."""

import argparse
import warnings
from pathlib import Path

from opi1sumu._core.paths import CHAPTERS, READING_FOLDER, book_root, find_checkout
from opi1sumu._core.progress import note, progress
from opi1sumu._documents.common.browser import find_browser
from opi1sumu._documents.common.guard import OwnFile
from opi1sumu._documents.common.saved import load_notebook
from opi1sumu._documents.slides.export import export_decks, save_deck
from opi1sumu._errors import InputError


def find_in_book(name: str) -> Path:
    """Return a file of the book, preferring any copy that the user may have edited."""
    root = find_checkout(Path.cwd())
    folders = [root / "notebooks"] if root else [Path(), Path(READING_FOLDER)]
    shipped = book_root() / "notebooks"
    return next((f / name for f in folders if (f / name).exists()), shipped / name)


def run(arguments: argparse.Namespace) -> int:
    browser = find_browser(arguments.browser) if arguments.pdf else None
    paths = arguments.notebooks or [find_in_book(name) for name in CHAPTERS]
    # A lecturer may export the notebooks that are linked to in another run.
    folder = arguments.output if arguments.notebooks else None
    # The libraries' warnings are meant for programmers. Each loss has its own note.
    with warnings.catch_warnings(action="ignore"):
        notebooks = {path: load_notebook(path) for path in paths}
        decks = export_decks(notebooks, folder)
    # All is read and claimed before anything is written.
    files: dict[Path, tuple[Path, OwnFile, OwnFile | None]] = {}
    for path in paths:
        target = arguments.output / f"{path.stem}.html"
        if target in files:
            raise InputError(f"two notebooks would both become {target}; rename one")
        pdf = OwnFile(target.with_suffix(".pdf")) if browser else None
        files[target] = path, OwnFile(target), pdf
    for path, page, pdf in files.values():
        deck = decks[path]
        note(*deck.notes, *([] if pdf else deck.estimates), about=path)
        save_deck(deck, page)
        print(f"{page.path}: {deck.slides} slides from {path}")
        if pdf:
            with progress("printing"):
                notes = save_deck(deck, pdf, browser)
            note(*notes, about=path)
            print(pdf.path)
    return 0
