"""A notebook and its text file, and which of the two holds the newer edit."""

import copy
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from opi1sumu._core.paths import BOOK
from opi1sumu._errors import CheckError, InputError

SYNCED = "opi1sumu_synced"
"""Notebook metadata: a digest of the text as it was at the last build."""

_TEXT_FORMAT = {
    "extension": ".py",
    "format_name": "percent",
    "notebook_metadata_filter": "kernelspec,opi1sumu,-jupytext",
    # The folding follows from the tags, so the text does not repeat it.
    "cell_metadata_filter": "-jupyter",
}


@dataclass(frozen=True)
class Pair:
    """`notebooks/NAME.ipynb` and `notebooks/text/NAME.py`; either may be missing."""

    name: str
    notebook_path: Path
    """The file with the outputs."""
    text_path: Path
    """The file for editors and reviews."""

    def fingerprint(self) -> list[bytes | None]:
        """Return a value that changes whenever either file does."""
        paths = self.notebook_path, self.text_path
        return [path.read_bytes() if path.exists() else None for path in paths]

    def newest(self) -> NotebookNode:
        """Return the side that was edited since the last build; refuse if both were."""
        if not self.text_path.exists():
            return read(self.notebook_path)
        from_text = read(self.text_path)
        if not self.notebook_path.exists():
            return from_text
        saved = read(self.notebook_path)
        synced = saved.metadata.get(SYNCED)
        if digest(from_text) in (digest(saved), synced):
            return saved
        if digest(saved) == synced:
            _keep_attachments(saved, from_text)
            return from_text
        raise CheckError(
            f"{self.notebook_path} and {self.text_path} both changed since the last "
            "build, so nothing was written. 'opi1sumu book check' shows how they "
            "differ. Bring all edits into one, delete the other, and build again."
        )


def find_pairs(root: Path) -> list[Pair]:
    """Return the book's pairs in reading order. Any other notebook is a reader's."""
    paths = [root / "notebooks" / name for name in BOOK]
    return [Pair(p.stem, p, p.parent / "text" / f"{p.stem}.py") for p in paths]


def pairing_config(root: Path) -> dict[Path, str]:
    """Return the file that has JupyterLab pair the book's notebooks, by its path."""
    # jupytext matches "wor/ksheet" to the start and the end of a file's name.
    patterns = [f"{pair.name[:3]}/{pair.name[3:]}" for pair in find_pairs(root)]
    formats = ";\\\n".join(f"{p}.ipynb,text/{p}.py:percent" for p in patterns)
    text = (
        "# Written by `opi1sumu book build`, from the list BOOK.\n"
        "# Saving one of these notebooks in JupyterLab also writes its twin in text/.\n"
        f'formats = """\\\n{formats}"""\n'
        f'notebook_metadata_filter = "{_TEXT_FORMAT["notebook_metadata_filter"]}"\n'
        f'cell_metadata_filter = "{_TEXT_FORMAT["cell_metadata_filter"]}"\n'
    )
    return {root / "notebooks" / "jupytext.toml": text}


def read(path: Path) -> NotebookNode:
    """Read either side of a pair as a notebook."""
    try:
        text = path.read_text(encoding="utf-8")
        notebook: NotebookNode = (
            nbformat.reads(text, as_version=4)
            if path.suffix == ".ipynb"
            else jupytext.reads(text, fmt="py:percent")
        )
    # The JSON, YAML and schema parsers behind these calls share no base error.
    except Exception as error:
        raise InputError(f"{path} cannot be read as a notebook: {error}") from error
    notebook.metadata.pop("jupytext", None)
    return notebook


def as_text(notebook: NotebookNode) -> str:
    """Return the text file for a notebook."""
    return str(jupytext.writes(copy.deepcopy(notebook), fmt=dict(_TEXT_FORMAT)))


def digest(notebook: NotebookNode) -> str:
    """Hash all that the text file holds, whatever the order of metadata keys."""
    bare = jupytext.reads(as_text(notebook), fmt="py:percent")
    cells = []
    for cell in bare.cells:
        cell.metadata.pop("lines_to_next_cell", None)
        cells.append([cell.cell_type, cell.source, cell.metadata])
    content = json.dumps([cells, bare.metadata.get("opi1sumu")], sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def _keep_attachments(saved: NotebookNode, edited: NotebookNode) -> None:
    """Carry over pasted images, which a text file cannot hold."""
    for old in saved.cells:
        for name, data in old.get("attachments", {}).items():
            for cell in edited.cells:
                if cell.cell_type == "markdown" and f"attachment:{name}" in cell.source:
                    cell.setdefault("attachments", {})[name] = data
