"""Turn saved notebooks into the sources of pages."""

import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path

from bs4 import Tag
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from opi1sumu._documents.common.saved import frames, is_removed, shown_code, tags
from opi1sumu._documents.site.markdown import for_myst, with_formulas
from opi1sumu._documents.site.pictures import Pictures
from opi1sumu._documents.site.playground import PLAYGROUND
from opi1sumu._documents.slides.cells import definitions_of, raw_html, undrawn_diagrams
from opi1sumu._documents.slides.markdown import markdown_html, parsed
from opi1sumu._documents.slides.offline import make_offline
from opi1sumu._documents.slides.outputs import merged_outputs, output_html

_MACHINES = re.compile(r"^M = (\d+) *(#.*)?$", re.MULTILINE)
_DEADLINES = re.compile(r"^DEADLINES = \[([-\d,\s]+)\] *(#.*)?$", re.MULTILINE)

_Part = NotebookNode | str
"""A cell of the page, or a note on something that the page cannot show."""


def page_cells(
    notebook: NotebookNode, folder: Path, pictures: Pictures
) -> tuple[list[NotebookNode], list[str]]:
    """Return what the page shows of a notebook in `folder`, and notes on the rest."""
    cells, notes = [], []
    for number, cell in enumerate(notebook.cells, 1):
        for part in _parts(cell, folder, pictures):
            if isinstance(part, str):
                notes.append(f"cell {number}: {part}")
            else:
                cells.append(part)
        if "playground" in tags(cell) and not is_removed(cell):
            cells.append(new_markdown_cell(_playground_link(notebook)))
    return cells, list(dict.fromkeys(notes))


def page_source(cells: list[NotebookNode], offers: str) -> NotebookNode:
    """Return a page's notebook, with a line of `offers` before its first section."""
    line = f'\n\n<p class="downloads">{offers}</p>\n'
    texts = (cell for cell in cells if cell.cell_type == "markdown")
    if opening := next((cell for cell in texts if "# " in cell.source), None):
        head, heading, rest = opening.source.partition("\n## ")
        opening.source = head + line + heading + rest
    else:
        cells = [new_markdown_cell(line), *cells]
    language = {"name": "python", "pygments_lexer": "ipython3"}
    page: NotebookNode = new_notebook(cells=cells, metadata={"language_info": language})
    return page


def _playground_link(notebook: NotebookNode) -> str:
    """Lead to the notebook's instance, if it is written out in whole numbers."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    machines, deadlines = _MACHINES.search(code), _DEADLINES.search(code)
    address, words = PLAYGROUND, "Try an instance of your own in the playground"
    if machines and deadlines:
        due = ",".join(re.findall(r"-?\d+", deadlines[1]))
        address += f"?m={machines[1]}&amp;d={due}"
        words = "Change this instance in the playground"
    return f'<p class="to-playground"><a href="{address}">{words}</a></p>'


def _parts(cell: NotebookNode, folder: Path, pictures: Pictures) -> Iterator[_Part]:
    if is_removed(cell):
        if definitions := definitions_of(cell).html.get_text(" "):
            yield new_markdown_cell(f"<div hidden>{with_formulas(definitions)}</div>")
    elif cell.cell_type == "markdown":
        if "attachment:" in cell.source:
            # `Pictures.settle` looks here for the pictures that the cell shows.
            pasted = escape(json.dumps(cell.get("attachments", {})))
            yield new_markdown_cell(f'<div data-pasted="{pasted}"></div>')
        yield from _text(cell.source)
    elif cell.cell_type == "raw" and cell.source.strip():
        yield from _html(parsed(raw_html(cell)), folder)
    elif cell.cell_type == "code":
        if code := shown_code(cell):
            kept = sorted(tags(cell) & {"plumbing"})
            yield new_code_cell(code, metadata={"tags": kept})
        for output in merged_outputs(cell):
            yield from _output(output, folder, pictures)


def _text(markdown: str) -> Iterator[_Part]:
    yield from undrawn_diagrams(parsed(markdown_html(markdown)))
    yield new_markdown_cell(for_myst(markdown))


def _output(output: NotebookNode, folder: Path, pictures: Pictures) -> Iterator[_Part]:
    """Show an output in the form that a deck chooses."""
    if frames(output):
        yield new_markdown_cell(f"<div>{pictures.stepper(output)}</div>")
        return
    if output.output_type == "error":
        output.traceback = output.traceback or [f"{output.ename}: {output.evalue}"]
    if "data" not in output:
        yield _only(output)
        return
    chosen, note = output_html(output)
    html, data = parsed(chosen), output.data
    if note:
        yield note
    if picture := html.select_one(":root.opi-picture > img:only-child[src^='data:']"):
        still = pictures.still(str(picture["src"]), output)
        yield new_markdown_cell(f"<div>{still}</div>")
    elif "text/markdown" in data and "text/html" not in data:
        # As a cell, so that its headings are the page's own.
        yield from _text(data["text/markdown"])
    elif "text/html" in data or "application/json" in data:
        yield from _html(html, folder)
    elif chosen:
        forms = {
            form: data[form] for form in data.keys() & {"text/latex", "text/plain"}
        }
        yield _only(new_output("display_data", forms))


def _html(html: Tag, folder: Path) -> Iterator[_Part]:
    yield from make_offline(html, folder, {})
    # A schedule's table says that the names in it are no formulas.
    text = str(html) if html.select_one(".mathjax_ignore") else with_formulas(str(html))
    yield _only(new_output("display_data", {"text/html": text}))


def _only(output: NotebookNode) -> NotebookNode:
    # myst-nb passes over a cell that has no source.
    settings = {"tags": ["remove-input"]}
    cell: NotebookNode = new_code_cell("#", outputs=[output], metadata=settings)
    return cell
