"""The site hands out the book and what it names, and nothing else of its builder's.

`run_the_download.py` installs and runs what these tests only read.
"""

import io
import subprocess
from pathlib import Path
from zipfile import ZipFile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.site import downloads
from opi1sumu._documents.site.build import write_tree
from opi1sumu._documents.site.downloads import data_files, linked_files, shown_files


def dot():
    content = io.BytesIO()
    Image.new("RGB", (1, 1)).save(content, "png")
    return content.getvalue()


def unzipped(content, folder):
    """Return the files in a folder of the download."""
    prefix = f"opi1sumu-book/{folder}/"
    with ZipFile(io.BytesIO(content)) as archive:
        names = [name for name in archive.namelist() if name.startswith(prefix)]
        return {name.removeprefix(prefix): archive.read(name) for name in names}


def test_a_symbolic_link_publishes_nothing_from_outside(tmp_path):
    write_tree(tmp_path, {"outside/private.png": dot(), "book/data/own.png": dot()})
    book = tmp_path / "book"
    (book / "data/inward.png").symlink_to("own.png")
    (book / "data/outward.png").symlink_to(tmp_path / "outside/private.png")
    (book / "away").symlink_to(tmp_path / "outside")
    (tmp_path / "shortcut").symlink_to(book)
    within = ["data/inward.png", "data/own.png"]
    names = [*within, "data/outward.png", "away/private.png", "../outside/private.png"]
    text = " ".join(f"[file]({name}) ![picture]({name})" for name in names)
    for folder in book, tmp_path / "shortcut":
        assert list(linked_files(text, folder)) == within
        assert list(shown_files(text, folder)) == within
        assert list(data_files(folder)) == within


def test_the_package_is_whole_and_has_no_litter(root, tmp_path, monkeypatch):
    if not (root / ".git").exists():
        pytest.skip("git tells which files are the package's")
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(listing, cwd=root / "opi1sumu", text=True).split()
    present = (name for name in names if (root / "opi1sumu" / name).exists())
    files = {name: (root / "opi1sumu" / name).read_bytes() for name in present}
    litter = [
        "__pycache__/loads.cpython-311.pyc",
        "chapter3/__pycache__/loads.nbi",
        "chapter1/.ipynb_checkpoints/slots-checkpoint.py",
        "_shipped/notebooks/data/one_by_one.py",
        "_errors.py~",
        ".env",
        "marks.csv",
    ]
    write_tree(tmp_path / "package", files | dict.fromkeys(litter, b"mine"))
    (tmp_path / "private.py").touch()
    (tmp_path / "package/alias.py").symlink_to(tmp_path / "private.py")
    monkeypatch.setattr(downloads, "_PACKAGE", tmp_path / "package")
    assert unzipped(downloads.book_zip({}, ""), "opi1sumu") == files


def test_a_lecturers_download_has_their_chapter_and_what_it_names(cli, monkeypatch):
    """The lecturer has no checkout, and keeps one chapter among other files."""
    installed = Path("installed").resolve()
    data = {"data/jobs.csv": b"the book's", "data/unused.csv": b"the book's"}
    write_tree(installed / "notebooks", {"README.md": b"# Guide", **data})
    for name in BOOK:
        cells = [new_markdown_cell(f"# {name}"), new_code_cell("'data/jobs.csv'")]
        nbformat.write(new_notebook(cells=cells), installed / "notebooks" / name)
    for module in "site", "slides":
        monkeypatch.setattr(f"opi1sumu._cli.{module}.book_root", lambda: installed)

    named = ["sheet.pdf", "data/my_marks.csv", "data/jobs.csv"]
    private = ["exam.pdf", "draft.ipynb", "data/marks.csv", "data/my_marks.c"]
    write_tree(Path(), dict.fromkeys([*named, *private], b"mine") | {"dot.png": dot()})
    cells = [
        new_markdown_cell("# Mine\n[Sheet](sheet.pdf) ![Dot](dot.png) Use jobs.csv."),
        new_markdown_cell("[Exam](exam.pdf)", metadata={"tags": ["remove-cell"]}),
        new_code_cell("open('data/my_marks.csv')", metadata={"tags": ["live-only"]}),
    ]
    nbformat.write(new_notebook(cells=cells), CHAPTERS[0])

    done = cli("site")
    assert done.status == 0, done.err
    assert "data/my_marks.csv is published" in done.err
    own = {name: Path(name).read_bytes() for name in [CHAPTERS[0], "dot.png", *named]}
    others = {
        name: (installed / "notebooks" / name).read_bytes()
        for name in [*BOOK[1:], "README.md"]
    }
    download = Path("site/opi1sumu-book.zip").read_bytes()
    assert unzipped(download, "notebooks") == own | others
    with ZipFile("site/notebooks/01_algorithm.zip") as archive:
        assert set(archive.namelist()) == set(own)
