"""`opi1sumu book check`: find what is stale, without running or writing anything."""

import difflib
import re
from collections.abc import Iterator
from pathlib import Path

from nbformat import NotebookNode

from opi1sumu._documents.book_build.extract import extract_all, figures_of, orphans
from opi1sumu._documents.book_build.folding import is_folded, should_fold
from opi1sumu._documents.book_build.pairs import (
    SYNCED,
    Pair,
    as_text,
    digest,
    find_pairs,
    pairing_config,
    read,
)

MAX_BYTES = 1_500_000
"""A larger notebook is slow to show on GitHub."""

_NUMPY_REPR = re.compile(
    r"\b(?:np|numpy)\.(?:True_|False_|[a-z]+\d*_?\([^)]*\))|\barray\(\["
)
"""Finds NumPy's spelling of a value, such as np.int64(1), in a text or caption."""

REMEDY = "run 'opi1sumu book build', which keeps your edits"


def find_faults(root: Path) -> list[str]:
    """Return a description of each fault, with a diff where there is one."""
    faults: list[str] = []
    notebooks = {}
    for pair in find_pairs(root):
        missing = [p for p in (pair.notebook_path, pair.text_path) if not p.exists()]
        if missing:
            faults.append(f"{missing[0].relative_to(root)} is missing")
            notebooks[pair.name] = pair.newest()
        else:
            notebooks[pair.name] = read(pair.notebook_path)
            faults += _pair_faults(root, pair, notebooks[pair.name])

    modules = extract_all(root, notebooks)
    for path, expected in (modules | pairing_config(root)).items():
        actual = path.read_text("utf-8", "replace") if path.exists() else ""
        if actual != expected:
            faults.append(_diff(path.relative_to(root), actual, expected))
    for path in orphans(root, modules):
        faults.append(f"{path.relative_to(root)} is exported by no notebook")
    return faults


def _pair_faults(root: Path, pair: Pair, notebook: NotebookNode) -> Iterator[str]:
    shown = pair.notebook_path.relative_to(root)
    from_text = read(pair.text_path)
    if digest(from_text) != digest(notebook):
        text_path = pair.text_path.relative_to(root)
        yield _diff(text_path, as_text(from_text), as_text(notebook))
    elif digest(notebook) != notebook.metadata.get(SYNCED):
        yield f"{shown} was edited after its last build"
    yield from output_faults(shown, notebook)
    for number, cell in enumerate(notebook.cells, 1):
        if found := _NUMPY_REPR.search(str(cell.get("outputs", ""))):
            yield (
                f"{shown}, cell {number}, shows {found[0]}; "
                "convert the value with int(), float() or tolist()"
            )
        if is_folded(cell) != should_fold(cell):
            yield f"{shown}, cell {number}, is not folded as its tags say"
    if pair.notebook_path.stat().st_size >= MAX_BYTES:
        yield f"{shown} is larger than {MAX_BYTES:,} bytes"
    for path, png in figures_of(root, pair.name, notebook).items():
        if not path.exists() or path.read_bytes() != png:
            yield f"{path.relative_to(root)} is not the picture in {shown}"


def output_faults(shown: Path, notebook: NotebookNode) -> Iterator[str]:
    """Describe what a session in JupyterLab may leave behind, and a build does not."""
    has_widgets = "widgets" in notebook.metadata
    for number, cell in enumerate(notebook.cells, 1):
        if cell.cell_type != "code" or not cell.source.strip():
            continue
        place, first_line = f"{shown}, cell {number},", cell.source.splitlines()[0]
        if cell.execution_count is None:
            yield f"{place} was saved unexecuted: {first_line}"
        for output in cell.outputs:
            if output.output_type == "error" or output.get("name") == "stderr":
                yield f"{place} was saved with an error or a warning: {first_line}"
            has_widgets |= any("jupyter.widget" in k for k in output.get("data", {}))
    if has_widgets:
        yield f"{shown} was saved while it was running, and holds live widgets"


def _diff(path: Path, actual: str, expected: str) -> str:
    lines = difflib.unified_diff(
        actual.splitlines(),
        expected.splitlines(),
        fromfile=str(path),
        tofile="as the notebook has it",
        lineterm="",
    )
    return "\n".join([f"{path} differs from its notebook:", *lines])
