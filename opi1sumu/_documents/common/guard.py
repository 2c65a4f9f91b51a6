"""Write files that may replace what opi1sumu wrote earlier, and nothing else.

A page is known by its generator tag. A PDF, a notebook and a folder carry digests, so
that one which its owner has annotated or edited since is no longer ours.
"""

import hashlib
import html
import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from opi1sumu._core.atomic import write_file
from opi1sumu._errors import InputError

_GENERATOR = b'<meta name="generator" content="opi1sumu">'
_PDF_MARK = re.compile(rb"%opi1sumu \w+\n(?=startxref)")
_NOTEBOOK_MARK = "opi1sumu_digest"
_MANIFEST = ".opi1sumu-files"


class OwnFile:
    """A path for a deck, a PDF or a notebook. Claim it before any long work."""

    def __init__(self, path: Path) -> None:
        self.path = path
        kind, self._mark, is_ours = {
            ".html": ("a deck", _marked_page, _is_our_page),
            ".pdf": ("a PDF", _marked_pdf, _is_our_pdf),
            ".ipynb": ("a notebook", _marked_notebook, _is_our_notebook),
        }[path.suffix.lower()]
        if os.path.lexists(path) and not (path.is_file() and is_ours(path)):
            raise _refusal(path, kind)

    def write(self, content: bytes) -> None:
        """Write the file whole, with the mark that the next run looks for."""
        write_file(self.path, self._mark(content))


class OwnFolder:
    """A folder with a list of the files that are ours. Others may lie beside them."""

    def __init__(self, path: Path, *needed: str) -> None:
        """Refuse at once if one of the `needed` files could not be written."""
        self.path = path
        self._listed: set[tuple[str, ...]] = set()
        if (path / _MANIFEST).is_file():
            lines = (path / _MANIFEST).read_text("utf-8", "replace").splitlines()
            self._listed = {tuple(line.split("  ", 1)) for line in lines}
        for name in needed:
            self._claim(name)

    def write(self, files: Mapping[str, bytes]) -> None:
        """Write these files, and remove those of ours that are not among them."""
        # Someone else's file that has the right content can stay theirs.
        files = {
            name: content
            for name, content in files.items()
            if self._is_ours(name) or not _holds(self.path / name, content)
        }
        for name in files:
            self._claim(name)
        listed = {(_digest(content), name) for name, content in files.items()}
        # Both lists for now, so that an interrupted run disowns nothing.
        self._write_list(self._listed | listed)
        for name, content in files.items():
            write_file(self.path / name, content)
        for name in {entry[-1] for entry in self._listed} - files.keys():
            if self._is_ours(name):
                (self.path / name).unlink()
        self._write_list(set(listed))

    def _claim(self, name: str) -> None:
        path = self.path / name
        if os.path.lexists(path) and not self._is_ours(name):
            raise _refusal(path, "a file")
        for folder in path.parents:
            if os.path.lexists(folder) and not folder.is_dir():
                raise _refusal(folder, "a folder")

    def _is_ours(self, name: str) -> bool:
        path = self.path / name
        return (
            path.is_file()
            and path.resolve().is_relative_to(self.path.resolve())
            and (_digest(path.read_bytes()), name) in self._listed
        )

    def _write_list(self, listed: set[tuple[str, ...]]) -> None:
        lines = sorted("  ".join(entry) + "\n" for entry in listed)
        write_file(self.path / _MANIFEST, "".join(lines).encode())
        self._listed = listed


def _refusal(path: Path, kind: str) -> InputError:
    return InputError(
        f"{path} exists and is not {kind} as opi1sumu wrote it; "
        "move it, or choose another place with -o"
    )


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _marked_page(content: bytes) -> bytes:
    """A deck has its mark from the template."""
    return content


def _is_our_page(path: Path) -> bool:
    return _GENERATOR in path.read_bytes()


def _marked_pdf(content: bytes) -> bytes:
    """Put a comment after the table of offsets, where it moves nothing."""
    body, keyword, end = content.rpartition(b"startxref")
    return body + f"%opi1sumu {_digest(content)}\n".encode() + keyword + end


def _is_our_pdf(path: Path) -> bool:
    content = path.read_bytes()
    if _PDF_MARK.search(content):
        return content == _marked_pdf(_PDF_MARK.sub(b"", content))
    return _is_print_of_deck(content, path.with_suffix(".html"))


def _is_print_of_deck(pdf: bytes, deck: Path) -> bool:
    """Know a PDF of the first release, which had no mark, by the deck beside it."""
    if not (deck.is_file() and _is_our_page(deck)):
        return False
    found = re.search("<title>(.*?)</title>", deck.read_text("utf-8", "replace"))
    title = re.sub("[ \t]+", " ", html.unescape(found[1] if found else "")).strip(" ")
    if title.isascii():
        written = "(" + re.sub(r"([()\\])", r"\\\1", title) + ")"
    else:
        written = f"<FEFF{title.encode('utf-16-be').hex().upper()}>"
    signs = f"/Title {written}", "/Producer (Skia/PDF", "/MediaBox [0 0 960 540]"
    # An annotation is appended, with an end of its own.
    return all(sign.encode() in pdf for sign in signs) and pdf.count(b"%%EOF") == 1


def _marked_notebook(content: bytes) -> bytes:
    notebook = json.loads(content)
    notebook["metadata"][_NOTEBOOK_MARK] = _sources_digest(content)
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode() + b"\n"


def _is_our_notebook(path: Path) -> bool:
    content = path.read_bytes()
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        mark: str = json.loads(content)["metadata"][_NOTEBOOK_MARK]
        return mark == _sources_digest(content)
    return False


def _sources_digest(notebook: bytes) -> str:
    """Running and saving a notebook is no edit, so only the cells' text counts."""
    sources = ["".join(cell["source"]) for cell in json.loads(notebook)["cells"]]
    return _digest(json.dumps(list(filter(None, sources))).encode())
