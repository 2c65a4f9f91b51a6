"""`opi1sumu book build`."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from opi1sumu._core.atomic import write_file
from opi1sumu._documents.book_build.extract import extract_all, figures_of, orphans
from opi1sumu._documents.book_build.folding import fold
from opi1sumu._documents.book_build.pairs import (
    SYNCED,
    Pair,
    as_text,
    digest,
    find_pairs,
    pairing_config,
)
from opi1sumu._documents.common.running import run_notebook
from opi1sumu._errors import CheckError, InputError

_COLOURS = re.compile(r"\x1b\[[\d;]*m")
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def build(root: Path, only: Sequence[str] = ()) -> list[Path]:
    """Bring all that comes from the notebooks up to date; return what changed.

    Every module is extracted. With `only`, just the notebooks whose names start
    with one of its items are run and synced.
    """
    pairs = find_pairs(root)
    for start in only:
        if not any(pair.name.startswith(start) for pair in pairs):
            raise InputError(
                f"no notebook's name starts with '{start}' in BOOK, the list of the "
                "book's notebooks in opi1sumu/_core/paths.py"
            )
    fingerprints = {pair: pair.fingerprint() for pair in pairs}
    notebooks = {pair.name: pair.newest() for pair in pairs}

    modules = extract_all(root, notebooks)
    texts = modules | pairing_config(root)
    changed = _write({path: text.encode() for path, text in texts.items()})
    for path in orphans(root, modules):
        path.unlink()
        changed.append(path)

    for pair in pairs:
        if only and not pair.name.startswith(tuple(only)):
            continue
        notebook = executed(root, pair.name, notebooks[pair.name])
        if pair.fingerprint() != fingerprints[pair]:
            raise CheckError(
                f"{pair.name} was edited during the build and is left as it is; "
                "build again"
            )
        changed += _save(pair, notebook)
        changed += _write(figures_of(root, pair.name, notebook))
    return changed


def executed(root: Path, name: str, notebook: NotebookNode) -> NotebookNode:
    """Run a copy with the package of this checkout. One source gives one file."""
    try:
        notebook = run_notebook(
            notebook, f"{name}.ipynb", root / "notebooks", import_from=root
        )
    except CheckError as error:
        if not isinstance(error.__cause__, CellExecutionError):
            raise
        # An author needs the traceback too.
        trace = _COLOURS.sub("", error.__cause__.traceback).rstrip()
        raise CheckError(f"{error}\n{trace}") from None
    _drop_what_varies(notebook)
    return notebook


def _drop_what_varies(notebook: NotebookNode) -> None:
    notebook.metadata.kernelspec = _KERNEL
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    notebook.metadata.pop("widgets", None)
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        key = f"{seen[cell.source]} {cell.source}"
        cell.id = hashlib.sha256(key.encode()).hexdigest()[:8]
        cell.metadata.pop("execution", None)
        cell.metadata.pop("lines_to_next_cell", None)


def _save(pair: Pair, notebook: NotebookNode) -> list[Path]:
    fold(notebook)
    notebook.metadata[SYNCED] = digest(notebook)
    saved = nbformat.writes(notebook) + "\n"
    # The text goes first: cut short in between, the build then loses no edit.
    changed = _write({pair.text_path: as_text(nbformat.reads(saved, 4)).encode()})
    changed += _write({pair.notebook_path: saved.encode()})
    if pair.text_path.stat().st_mtime < pair.notebook_path.stat().st_mtime:
        # JupyterLab refuses to open a notebook that is newer than its text file.
        pair.text_path.touch()
    return changed


def _write(contents: dict[Path, bytes]) -> list[Path]:
    changed = []
    for path, content in contents.items():
        if not path.exists() or path.read_bytes() != content:
            write_file(path, content)
            changed.append(path)
    return changed
