"""What a reader can take away from the site."""

import io
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PurePath
from urllib.parse import quote, unquote, urlsplit
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from nbformat import NotebookNode

from opi1sumu._documents.common.pictures import PictureError, embedded
from opi1sumu._documents.slides.markdown import is_file, markdown_html, parsed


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


def data_for(cells: list[NotebookNode], data: dict[str, bytes]) -> dict[str, bytes]:
    """Return the book's data if the cells name any of it."""
    text = "\n".join(cell.source for cell in cells)
    return data if any(PurePath(name).name in text for name in data) else {}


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
        if name.anchor or ".." in name.parts or not (folder / name).is_file():
            continue
        # The file may itself be a link to some other place.
        if (folder / name).resolve().is_relative_to(folder.resolve()):
            yield name.as_posix()
