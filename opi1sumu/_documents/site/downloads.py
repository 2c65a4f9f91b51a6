"""What a reader can take away from the site."""

import io
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PurePath
from urllib.parse import quote, unquote, urlsplit
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from nbformat import NotebookNode

import opi1sumu
from opi1sumu._core.paths import book_root
from opi1sumu._documents.common.pictures import PictureError, embedded
from opi1sumu._documents.slides.markdown import is_file, markdown_html, parsed

_FOLDER = "opi1sumu-book"
BOOK_ZIP = f"{_FOLDER}.zip"
_PACKAGE = Path(opi1sumu.__file__).resolve().parent
# Other kinds of file in the package's folder are caches, or the builder's own.
_KINDS = {".conf", ".css", ".j2", ".js", ".py", ".svg", ".typed"}
# A wheel carries these too, in the same places under `book_root`.
_FOR_PIP = "pyproject.toml", ".hatch_build.py", "figures/benchmark.json"


def download_link(address: str, text: str) -> str:
    """Return a link that saves a file of the site."""
    return f'<a href="{address}" download="{PurePath(address).name}">{text}</a>'


def offers(stem: str, places: Collection[str]) -> tuple[str, str]:
    """Return the link that opens a notebook's deck, and those that save its files."""
    archive, deck, pdf = f"notebooks/{stem}.zip", f"slides/{stem}.html", f"{stem}.pdf"
    if archive in places:
        links = [download_link(archive, "notebook with its data")]
    else:
        links = [download_link(f"notebooks/{stem}.ipynb", "notebook")]
    for place, words in (deck, "slides"), (pdf, "PDF"):
        if place in places:
            links.append(download_link(place, words))
    opener = f'<a href="{deck}">Open the slides</a>' if deck in places else ""
    return opener, " · ".join(links)


def linked_files(markdown: str, folder: Path) -> dict[str, bytes]:
    """Return the files in or below `folder` that a text links to, but for the pages."""
    return {
        name: (folder / name).read_bytes()
        for name in _files_named(markdown, "href", folder)
        if not name.endswith((".ipynb", ".md"))
    }


def shown_files(markdown: str, folder: Path) -> dict[str, bytes]:
    """Return the pictures in or below `folder` that a text shows."""
    files = {}
    for name in _files_named(markdown, "src", folder):
        with suppress(PictureError):
            embedded(quote(name), folder, {})
            files[name] = (folder / name).read_bytes()
    return files


def data_files(folder: Path) -> dict[str, bytes]:
    """Return the files of the data folder in `folder`."""
    return {
        f"data/{path.name}": path.read_bytes()
        for path in sorted(folder.glob("data/[!.]*.*"))
        if _is_file_within(path, folder)
    }


def named_data(notebook: NotebookNode, data: dict[str, bytes]) -> dict[str, bytes]:
    """Return those of the data files whose names stand in a notebook's cells."""
    text = "\n".join(cell.source for cell in notebook.cells)
    return {
        name: content
        for name, content in data.items()
        if re.search(rf"(?<![\w.-]){re.escape(PurePath(name).name)}(?!\.?\w)", text)
    }


def book_zip(book: Mapping[str, bytes], readme: str) -> bytes:
    """Return a source folder that pip can install, with the `book` in `notebooks`."""
    files = {
        "README.md": readme.encode(),
        # Without one, the build would obey that of any folder further up.
        ".gitignore": b".venv/\n",
        **{name: (book_root() / name).read_bytes() for name in _FOR_PIP},
        **{f"notebooks/{name}": content for name, content in book.items()},
    }
    for path in _PACKAGE.rglob("*"):
        name = path.relative_to(_PACKAGE)
        is_apart = any(part.startswith((".", "_shipped")) for part in name.parts)
        if path.suffix in _KINDS and not is_apart and not path.is_symlink():
            files[f"opi1sumu/{name.as_posix()}"] = path.read_bytes()
    return zipped({f"{_FOLDER}/{name}": files[name] for name in sorted(files)})


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return an archive with no dates in it, so that each build gives the same one."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, data in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, ZIP_DEFLATED)
    return content.getvalue()


def _files_named(markdown: str, attribute: str, folder: Path) -> Iterator[str]:
    tags = parsed(markdown_html(markdown)).select(f":is(a, img)[{attribute}]")
    for address in filter(is_file, (str(tag[attribute]) for tag in tags)):
        name = Path(unquote(urlsplit(address).path))
        leads_down = not name.anchor and ".." not in name.parts
        if leads_down and _is_file_within(folder / name, folder):
            yield name.as_posix()


def _is_file_within(path: Path, folder: Path) -> bool:
    """A file in the folder may be a symbolic link to some other place."""
    return path.is_file() and path.resolve().is_relative_to(folder.resolve())
