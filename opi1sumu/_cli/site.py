"""`opi1sumu site`."""

import argparse
import warnings
from pathlib import Path

from opi1sumu._cli.slides import find_in_book
from opi1sumu._core.paths import BOOK, CHAPTERS, book_root, find_checkout
from opi1sumu._core.progress import note, progress
from opi1sumu._documents.common.browser import find_browser
from opi1sumu._documents.common.guard import OwnFolder
from opi1sumu._documents.site.build import HANDOUT, build_site
from opi1sumu._documents.site.handout import book_text, chapter_text, print_text
from opi1sumu._documents.site.links import check_links


def run(arguments: argparse.Namespace) -> int:
    browser = find_browser(arguments.browser) if arguments.pdf else None
    chapters = [Path(name).stem for name in CHAPTERS]
    pdfs = [HANDOUT, *(f"{stem}.pdf" for stem in chapters)] if browser else []
    folder = OwnFolder(arguments.output, "index.html", *pdfs)
    notebooks = [find_in_book(name) for name in BOOK]
    # A README.md in the current folder is seldom the book's.
    guide = (find_checkout(Path.cwd()) or book_root()) / "notebooks" / "README.md"
    if copies := [str(path) for path in notebooks if path.parent != guide.parent]:
        note(
            f"taking your {', '.join(copies)}; "
            "move a copy away if it is from an older release"
        )
    # The libraries' warnings are meant for programmers. Each loss has its own note.
    with progress("building the pages"), warnings.catch_warnings(action="ignore"):
        site = build_site(notebooks, guide, pdfs)
    # These come first, since they give the cause of a picture that stops the build.
    note(*site.notes)
    note(*check_links(site.files, promised=pdfs))
    if browser:
        texts = [
            book_text(site.files, [f"{path.stem}.html" for path in notebooks]),
            *(chapter_text(site.files, f"{stem}.html") for stem in chapters),
        ]
        for name, paper in zip(pdfs, texts, strict=True):
            with progress(f"printing {name}"):
                site.files[name] = print_text(paper, site.files, browser, folder.path)
    folder.write(site.files)
    for name in "index.html", *pdfs:
        print(folder.path / name)
    return 0
