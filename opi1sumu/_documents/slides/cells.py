"""Turn one cell into HTML that needs no other file."""

from dataclasses import dataclass
from html import escape
from pathlib import Path

from bs4 import Tag
from nbformat import NotebookNode

from opi1sumu._documents.common.formulas import defines_macros, replace_formulas
from opi1sumu._documents.common.saved import shown_code
from opi1sumu._documents.slides.markdown import code_html, markdown_html, parsed
from opi1sumu._documents.slides.offline import USE_A_PICTURE, make_offline
from opi1sumu._documents.slides.outputs import merged_outputs, output_html


@dataclass(frozen=True)
class Block:
    """What a cell puts on a slide, and a note on each thing that is lost."""

    html: Tag
    notes: list[str]


def shown_cell(cell: NotebookNode, folder: Path, language: str) -> Block:
    """Return a cell with its outputs. Pictures are found from `folder`."""
    pieces, notes = [_source_html(cell, language)], []
    if cell.cell_type == "code":
        for output in merged_outputs(cell):
            piece, note = output_html(output)
            pieces.append(piece)
            notes += [note] if note else []
        if cell.source.strip() and cell.execution_count is None and not cell.outputs:
            notes.append("a cell was saved without being run; run it, and save again")

    html = _joined(pieces)
    # To reveal.js, every section is a slide.
    for section in html.select("section"):
        section.name = "div"
    if cell.cell_type == "markdown":
        for folded in html.select("details"):
            folded["data-unfold-in-print"] = ""
    notes += undrawn_diagrams(html)
    return Block(html, notes + make_offline(html, folder, cell.get("attachments", {})))


def undrawn_diagrams(html: Tag) -> list[str]:
    """Return a note if some rendered Markdown has a diagram for Mermaid."""
    note = f"a Mermaid diagram shows as its source; {USE_A_PICTURE}"
    return [note] if html.select_one("[data-mermaid], .mermaid") else []


def raw_html(cell: NotebookNode) -> str:
    """Return a raw cell as the HTML that it says it is, or else as plain text."""
    form = cell.metadata.get("raw_mimetype") or cell.metadata.get("format")
    return cell.source if form == "text/html" else f"<pre>{escape(cell.source)}</pre>"


def definitions_of(cell: NotebookNode) -> Block:
    """Return only the macros and styles of a cell, since others may need them."""
    texts = [cell.source] if cell.cell_type == "markdown" else []
    pieces: list[str] = []
    for data in (output.get("data", {}) for output in cell.get("outputs", [])):
        texts += [data.get("text/markdown", ""), data.get("text/latex", "")]
        pieces += map(str, parsed(data.get("text/html", "")).select("style"))

    def keep_definition(formula: str) -> str:
        if defines_macros(formula):
            pieces.append(f"<span hidden>{escape(formula)}</span>")
        return formula

    for text in texts:
        replace_formulas(text, keep_definition)
    return Block(_joined(pieces), [])


def _source_html(cell: NotebookNode, language: str) -> str:
    if not cell.source.strip():
        return ""
    if cell.cell_type == "markdown":
        return markdown_html(cell.source)
    if cell.cell_type == "raw":
        return raw_html(cell)
    code = shown_code(cell)
    return code_html(code, language) if code else ""


def _joined(pieces: list[str]) -> Tag:
    # An author's styles pick out text by the class that it has in JupyterLab.
    classes = {"class": "opi-cell jp-RenderedHTMLCommon"}
    html = Tag(name="div", attrs=classes, is_xml=False)
    for piece in filter(None, pieces):
        html.append(parsed(piece))
    return html
