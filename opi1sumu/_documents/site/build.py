"""Build all files of the site in memory, with Sphinx."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import jinja2
import nbformat
from nbformat import NotebookNode

from opi1sumu._documents.common.assets import mathjax_script
from opi1sumu._documents.common.saved import load_notebook, published, tags
from opi1sumu._documents.site.downloads import download_link, zipped
from opi1sumu._documents.site.finishing import finished
from opi1sumu._documents.site.moved import with_signposts
from opi1sumu._documents.site.pages import Pictures, page_source
from opi1sumu._documents.site.playground import PLAYGROUND, playground_files
from opi1sumu._documents.site.search import with_ranking
from opi1sumu._documents.slides.export import export_deck
from opi1sumu._documents.slides.markdown import among
from opi1sumu._documents.slides.outline import has_slide_types
from opi1sumu._errors import CheckError, InputError

HANDOUT = "opi1sumu.pdf"
_HERE = Path(__file__).parent
_LICENCE = b"// MathJax, under the Apache License 2.0\n"
_LINK = re.compile(r"\]\(([^)#:\s]+)")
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
    lectures = [path for path in paths if has_slide_types(notebooks[path])]
    pictures, rows, notes = Pictures(), {}, []
    # Without .nojekyll, GitHub Pages leaves out the folders that start with _.
    files = {
        ".nojekyll": b"",
        "_static/mathjax.js": _LICENCE + mathjax_script().read_bytes(),
        **playground_files(),
    }
    data = {
        f"data/{path.name}": path.read_bytes()
        for path in sorted(guide.parent.glob("data/*.*"))
    }
    sources = {guide.name: guide.read_bytes()}
    # The folder of downloads is complete: the notebooks link to these and read them.
    files |= {f"notebooks/{name}": held for name, held in (sources | data).items()}
    sources |= _linked_files(guide.read_text("utf-8"), guide.parent)

    for path, notebook in notebooks.items():
        files[f"notebooks/{path.name}"] = path.read_bytes()
        links = [download_link(f"notebooks/{path.name}", "notebook")]
        if needed := _needed_files(notebook, path.parent, data):
            archive = f"notebooks/{path.stem}.zip"
            files[archive] = zipped({path.name: path.read_bytes(), **needed})
            links = [download_link(archive, "notebook with its data")]
        opener = ""
        if path in lectures:
            deck = export_deck(notebook, path, among(lectures))
            notes += [f"{path}: {note}" for note in deck.notes]
            files[f"slides/{path.stem}.html"] = deck.html.encode()
            links.append(download_link(f"slides/{path.stem}.html", "slides"))
            opener = f'<a href="slides/{path.stem}.html">Open the slides</a>'
        if (pdf := f"{path.stem}.pdf") in pdfs:
            links.append(download_link(pdf, "PDF"))
        downloads = " · ".join(links)
        rows[path.name] = opener, downloads
        offers = " · ".join(filter(None, [opener, f"Download: {downloads}"]))
        try:
            page = page_source(notebook, offers, pictures)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        sources[path.name] = nbformat.writes(page).encode()
        text = "\n".join(cell.source for cell in page.cells)
        sources = _linked_files(text, path.parent) | sources

    front = jinja2.Template((_HERE / "front.md.j2").read_text("utf-8"))
    sources["index.md"] = front.render(
        picture=_cover(notebooks[paths[0]], pictures),
        rows=rows,
        guide=guide.name,
        playground=PLAYGROUND,
        handout=HANDOUT in pdfs and download_link(HANDOUT, "PDF"),
    ).encode()
    built = _run_sphinx(sources)
    pages = with_signposts(with_ranking(built.files))
    return Site(pages | pictures.files | files, notes + built.notes)


def write_tree(folder: Path, files: Mapping[str, bytes]) -> None:
    """Fill a scratch folder."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _linked_files(markdown: str, folder: Path) -> dict[str, bytes]:
    """Return the data and pictures in or below `folder` that a text links to."""
    names = map(Path, map(unquote, _LINK.findall(markdown)))
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not (name.anchor or ".." in name.parts or name.suffix in (".ipynb", ".md"))
        and (folder / name).is_file()
    }


def _needed_files(
    notebook: NotebookNode, folder: Path, data: dict[str, bytes]
) -> dict[str, bytes]:
    """Return the files that a notebook links to, and the data if it names any."""
    text = "\n".join(cell.source for cell in published(notebook).cells)
    reads_data = any(Path(name).name in text for name in data)
    return (data if reads_data else {}) | _linked_files(text, folder)


def _cover(chapter: NotebookNode, pictures: Pictures) -> str:
    charts = (cell for cell in chapter.cells if "figure:gantt" in tags(cell))
    shown = (pictures.html(out) for cell in charts for out in cell.get("outputs", []))
    return next(filter(None, shown), "")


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
            name: finished(path)
            for path in sorted(built.rglob("*"))
            if path.is_file()
            and not _UNUSED.fullmatch(name := path.relative_to(built).as_posix())
        }
    return Site(files, [line for line in said.splitlines() if "WARNING: " in line])
