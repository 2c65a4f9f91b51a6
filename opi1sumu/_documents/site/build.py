"""Build all files of the site in memory, with Sphinx."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from opi1sumu._core.atomic import write_file
from opi1sumu._documents.common.assets import mathjax_script, rendered
from opi1sumu._documents.common.saved import load_notebook, tags
from opi1sumu._documents.site.downloads import (
    BOOK_ZIP,
    book_zip,
    data_files,
    download_link,
    linked_files,
    named_data,
    offers,
    shown_files,
    zipped,
)
from opi1sumu._documents.site.finishing import finished, with_ranking, with_signposts
from opi1sumu._documents.site.pages import page_cells, page_source
from opi1sumu._documents.site.pictures import Pictures, png_address
from opi1sumu._documents.site.playground import PLAYGROUND, playground_files
from opi1sumu._documents.slides.export import export_decks
from opi1sumu._documents.slides.outline import has_slide_types
from opi1sumu._errors import CheckError
from opi1sumu._files.reading.common.wording import located

HANDOUT = "opi1sumu.pdf"
_HERE = Path(__file__).parent
_HOW_TO_RUN = '<a href="index.html#run-the-book">How to run the notebook</a>'
_LICENCE = b"// MathJax, under the Apache License 2.0\n"
_COMPLAINT = re.compile("(WARNING|ERROR|CRITICAL): ")
# What Sphinx and the theme write and no page uses.
_UNUSED = re.compile(r"\.buildinfo|objects\.inv|.*\.map|_static/locales/.*")


@dataclass(frozen=True)
class Site:
    """The content of each file by its place, and what the author should know."""

    files: dict[str, bytes]
    notes: list[str]


def build_site(paths: list[Path], guide: Path, pdfs: Collection[str]) -> Site:
    """Make a page, a download and, if it has slides, a deck of each notebook.

    The pages also offer the `pdfs`, which are printed from them afterwards.
    """
    notebooks = {path: load_notebook(path) for path in paths}
    pictures, rows, notes = Pictures(), {}, []
    # Without .nojekyll, GitHub Pages leaves out the folders that start with _.
    files = {
        ".nojekyll": b"",
        "_static/mathjax.js": _LICENCE + mathjax_script().read_bytes(),
        **playground_files(),
    }
    lectures = {path: n for path, n in notebooks.items() if has_slide_types(n)}
    for path, deck in export_decks(lectures, folder=None, on_site=True).items():
        files[f"slides/{path.stem}.html"] = deck.html.encode()
        notes += [f"{path}: {note}" for note in deck.notes + deck.estimates]
    data = data_files(guide.parent)
    sources = {guide.name: guide.read_bytes()}
    # The folder of downloads is complete: the notebooks link to these and read them.
    files |= {f"notebooks/{name}": held for name, held in (sources | data).items()}
    sources |= linked_files(guide.read_text("utf-8"), guide.parent)
    book = dict(sources)

    for path, notebook in notebooks.items():
        with located(path):
            cells, said = page_cells(notebook, path.parent, pictures)
        text = "\n\n".join(c.source for c in cells if c.cell_type == "markdown")
        linked = linked_files(text, path.parent)
        needed = named_data(notebook, data | data_files(path.parent)) | linked
        said += [
            f"{name} is published with the site, since the notebook names it"
            for name in needed
            if name not in data
        ]
        notes += [f"{path}: {note}" for note in said]

        saved = {path.name: path.read_bytes()}
        files[f"notebooks/{path.name}"] = saved[path.name]
        needed |= shown_files(text, path.parent)
        if needed:
            files[f"notebooks/{path.stem}.zip"] = zipped(saved | needed)
        book = saved | needed | book
        rows[path.name] = opener, downloads = offers(path.stem, {*files, *pdfs})
        line = " · ".join(filter(None, [opener, f"Download: {downloads}", _HOW_TO_RUN]))
        sources = linked | sources
        sources[path.name] = nbformat.writes(page_source(cells, line)).encode()

    running = rendered(_HERE / "running.md.j2", archive=BOOK_ZIP)
    files[BOOK_ZIP] = book_zip(book, readme=f"# Run the book\n\n{running}\n")
    sources["index.md"] = rendered(
        _HERE / "front.md.j2",
        picture=_cover(notebooks[paths[0]], pictures),
        rows=rows,
        guide=guide.name,
        playground=PLAYGROUND,
        book_zip=download_link(BOOK_ZIP, BOOK_ZIP),
        running=running,
        handout=HANDOUT in pdfs and download_link(HANDOUT, "PDF"),
    ).encode()
    built = _run_sphinx(sources)
    pages = _finish(built.files, [*paths, guide], pictures)
    files |= with_signposts(with_ranking(pages.files)) | pictures.files
    return Site(files, notes + pages.notes + built.notes)


def write_tree(folder: Path, files: Mapping[str, bytes]) -> None:
    """Fill a scratch folder."""
    for name, content in files.items():
        write_file(folder / name, content)


def _cover(chapter: NotebookNode, pictures: Pictures) -> str:
    for cell in (cell for cell in chapter.cells if "figure:gantt" in tags(cell)):
        for output in cell.get("outputs", []):
            if png := output.get("data", {}).get("image/png"):
                return pictures.still(png_address(png), output)
    return ""


def _finish(built: dict[str, bytes], paths: list[Path], pictures: Pictures) -> Site:
    """Touch up each page, and fetch the pictures of those made from `paths`."""
    origins = {f"{path.stem}.html": path for path in paths}
    files, notes = dict(built), []
    for name in *origins, "index.html", "search.html":
        page = finished(built[name])
        if path := origins.get(name):
            (text,) = page.select("article.bd-article")
            with located(path):
                lost = pictures.settle(text, path.parent)
            notes += [f"{path}: {note}" for note in dict.fromkeys(lost)]
        files[name] = page.encode()
    return Site(files, notes)


def _run_sphinx(sources: Mapping[str, bytes]) -> Site:
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch).resolve() / "source", Path(scratch, "built")
        write_tree(source, sources)
        command = [sys.executable, "-P", "-X", "utf8", "-m", "sphinx", "-q", "-N"]
        places = ["-c", _HERE, "-d", Path(scratch, "doctrees"), source, built]
        done = subprocess.run(
            [*command, *map(str, places)], capture_output=True, encoding="utf-8"
        )
        said = done.stderr.replace(f"{source}{os.sep}", "").strip()
        if done.returncode:
            raise CheckError(f"Sphinx could not build the site. It said:\n{said}")
        files = {
            name: path.read_bytes()
            for path in sorted(built.rglob("*"))
            if path.is_file()
            and not _UNUSED.fullmatch(name := path.relative_to(built).as_posix())
        }
    return Site(files, [line for line in said.splitlines() if _COMPLAINT.search(line)])
