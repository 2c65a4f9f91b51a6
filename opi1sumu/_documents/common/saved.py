"""Load a saved notebook, and read what a deck or a page shows of it."""

import html
import json
import re
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode
from nbformat.validator import iter_validate

from opi1sumu._errors import InputError

# What the format demands and some programs leave out, by type of cell or output.
_EMPTY: dict[str, dict[str, Any]] = {
    "markdown": {"source": ""},
    "raw": {"source": ""},
    "code": {"source": "", "outputs": [], "execution_count": None},
    "display_data": {"metadata": {}, "data": {}},
    "execute_result": {"metadata": {}, "data": {}, "execution_count": None},
    "stream": {"name": "stdout", "text": ""},
    "error": {"ename": "", "evalue": "", "traceback": []},
}
_TAG = re.compile(r"</?\w+>")
_VISIBLE = ("image/", "text/html", "text/markdown", "text/latex")


class Frame(NamedTuple):
    """One picture of a stepper. The PNG is in base64."""

    png: str
    caption: str


def load_notebook(path: Path) -> NotebookNode:
    """Return a valid notebook, or name the cell that is not valid."""
    content = path.read_bytes()
    try:
        stored = json.loads(content)
        if stored["nbformat"] != 4:
            stored = nbformat.reads(json.dumps(stored), 4)
        # The last version in which a cell need not have an id.
        stored |= {"nbformat_minor": 4}
    # The JSON parser and the converters of old formats share no base error.
    except Exception as error:
        raise InputError(f"{path} is not a Jupyter notebook (.ipynb)") from error
    for cell in _records(stored, "cells"):
        cell.pop("id", None)
        _fill_in(cell, "cell_type")
        for output in _records(cell, "outputs"):
            _fill_in(output, "output_type")
    # JupyterLab opens a notebook whatever its metadata holds, so that is not checked.
    holders = [stored, *_records(stored, "cells")]
    set_aside = [holder.get("metadata") for holder in holders]
    for holder in holders:
        holder["metadata"] = {}
    for place, fault in _faults(stored):
        raise InputError(f"{path}{place} is damaged: {fault}")
    for holder, metadata in zip(holders, set_aside, strict=True):
        holder["metadata"] = metadata if isinstance(metadata, dict) else {}
    notebook: NotebookNode = nbformat.v4.to_notebook(stored)
    return notebook


def published(notebook: NotebookNode) -> NotebookNode:
    """Return a copy without the cells and outputs that only a live notebook shows."""
    copy = deepcopy(notebook)
    copy.cells = [c for c in copy.cells if c.source.strip() and not is_removed(c)]
    for cell in copy.cells:
        if cell.cell_type == "code":
            cell.outputs = list(filter(_shows, kept_outputs(cell)))
    return copy


def is_removed(cell: NotebookNode) -> bool:
    """Say whether the author keeps a cell out of every document."""
    return bool(tags(cell) & {"remove-cell", "live-only"})


def shown_code(cell: NotebookNode) -> str:
    """Return what a document shows of a cell's code. Its tags come before its fold."""
    if "remove-input" in tags(cell):
        return ""
    view = cell.metadata.get("jupyter")
    is_collapsed = isinstance(view, dict) and view.get("source_hidden")
    first_line, _, rest = cell.source.strip().partition("\n")
    if rest and is_collapsed and "plumbing" not in tags(cell):
        return f"{first_line}  # …"
    return str(cell.source)


def kept_outputs(cell: NotebookNode) -> list[NotebookNode]:
    """Return copies of the outputs that the author wants in a document.

    A cell's metadata `alt` becomes the caption of its pictures.
    """
    if "remove-output" in tags(cell):
        return []
    outputs = [deepcopy(o) for o in cell.outputs if not _own_metadata(o).get("live")]
    for data in (output.get("data", {}) for output in outputs):
        if "alt" in cell.metadata and any("image/" in kind for kind in data):
            data["text/plain"] = str(cell.metadata.alt)
    return outputs


def tags(cell: NotebookNode) -> set[str]:
    """Return a cell's tags, of which `remove_cell` and `remove-cell` are one."""
    listed = cell.metadata.get("tags")
    names = listed if isinstance(listed, list) else []
    return {str(name).replace("_", "-") for name in names}


def title(notebook: NotebookNode) -> str | None:
    """Return the first heading of the top level, without any HTML."""
    texts = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.*)", "\n".join(texts), re.MULTILINE)
    return html.unescape(_TAG.sub("", heading[1])) if heading else None


def frames(output: NotebookNode) -> list[Frame]:
    """Return the frames of a stepper, and none for any other output."""
    stored = _own_metadata(output).get("frames", [])
    return [Frame(frame["png"], frame["caption"]) for frame in stored]


def caption(output: NotebookNode) -> str:
    """Return the alternative text of a picture."""
    return str(output.get("data", {}).get("text/plain", "figure"))


def _own_metadata(output: NotebookNode) -> Any:
    return output.get("metadata", {}).get("opi1sumu", {})


def _shows(output: NotebookNode) -> bool:
    """A widget that has no picture would be a line of dead text."""
    kinds = output.get("data")
    if kinds is None or frames(output) or any(k.startswith(_VISIBLE) for k in kinds):
        return True
    return "text/plain" in kinds and not any("jupyter.widget" in k for k in kinds)


def _records(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    items = parent.get(key)
    return [i for i in items if isinstance(i, dict)] if isinstance(items, list) else []


def _fill_in(record: dict[str, Any], type_key: str) -> None:
    # The validator itself fails on a type that is not text.
    kind = record[type_key] = str(record.get(type_key))
    for key, empty in _EMPTY.get(kind, {}).items():
        if record.get(key) is None:
            record[key] = deepcopy(empty)


def _faults(stored: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Yield each fault, after its place."""
    for error in iter_validate(stored, relax_add_props=True):
        keys = list(error.absolute_path)
        place = f", cell {keys[1] + 1}," if keys[:1] == ["cells"] and keys[1:] else ""
        field = next((f"{key}: " for key in keys[:1:-1] if isinstance(key, str)), "")
        yield place, field + error.message[-200:]
    # The schema is silent on frames, and in its relaxed form on data as well.
    for number, cell in enumerate(stored["cells"], 1):
        try:
            "".join(_texts(cell))
        except (AttributeError, KeyError, TypeError):
            yield f", cell {number},", "an output or an attachment cannot be read"


def _texts(cell: dict[str, Any]) -> Iterator[str]:
    """Yield all that must be text in a cell's outputs and attachments."""
    bundles = list(cell.get("attachments", {}).values())
    for output in cell.get("outputs", []):
        bundles.append(output.get("data", {}))
        for frame in frames(output):
            yield from frame
    for bundle in bundles:
        for kind, content in bundle.items():
            if kind.startswith(("text/", "image/")):
                yield from content if isinstance(content, list) else [content]
