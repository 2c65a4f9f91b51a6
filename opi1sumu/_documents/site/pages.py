"""Turn saved notebooks into the sources of pages."""

import base64
import hashlib
import io
import re
from collections.abc import Iterator
from html import escape
from urllib.parse import quote

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from opi1sumu._documents.common.saved import caption, frames, published, tags
from opi1sumu._documents.site.playground import PLAYGROUND
from opi1sumu._errors import InputError

_MACHINES = re.compile(r"^M = (\d+) *(#.*)?$", re.MULTILINE)
_DEADLINES = re.compile(r"^DEADLINES = \[([-\d,\s]+)\] *(#.*)?$", re.MULTILINE)


class Pictures:
    """The files of all pictures so far, each named by its content."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}

    def _keep(self, png: str) -> str:
        """Keep a picture that is given in base64, and return its place in the site."""
        content = base64.b64decode(png)
        name = f"pictures/{hashlib.sha256(content).hexdigest()[:16]}.png"
        self.files[name] = content
        return name

    def html(self, output: NotebookNode) -> str | None:
        """Return the picture or the stepper in an output, if it has one."""
        still = None
        if png := output.get("data", {}).get("image/png"):
            width = output.metadata.get("image/png", {}).get("width")
            image = self._image(png, caption(output), width)
            still = f'<a class="picture" href="{self._keep(png)}">{image}</a>'
        if steps := [self._image(*frame) for frame in frames(output)]:
            # stepper.js adds the buttons. Without it, and on paper, the still shows.
            return (
                f'<div class="stepper"><div class="frames">{"".join(steps)}</div>'
                f"{still or steps[-1]}</div>"
            )
        return still

    def _image(self, png: str, text: str, width: int | None = None) -> str:
        """The size is stated so that the page does not jump as pictures arrive."""
        try:
            address = self._keep(png)
            across, down = Image.open(io.BytesIO(self.files[address])).size
            width = int(width or across)
        except (OSError, TypeError, ValueError):
            raise InputError(f"the picture '{text}' is damaged; run its cell") from None
        alt = escape(text).replace("\n", "&#10;")
        return (
            f'<img src="{address}" alt="{alt}" '
            f'width="{width}" height="{round(down * width / across)}">'
        )


def page_source(
    notebook: NotebookNode, offers: str, pictures: Pictures
) -> NotebookNode:
    """Return what the page shows, with a line of `offers` before its first section."""
    cells: list[NotebookNode] = []
    for cell in published(notebook).cells:
        cells += _parts(cell, pictures)
        if "playground" in tags(cell):
            cells.append(new_markdown_cell(_playground_link(notebook)))
    line = f'\n\n<p class="downloads">{offers}</p>\n'
    if opening := next((cell for cell in cells if cell.cell_type == "markdown"), None):
        head, heading, rest = opening.source.partition("\n## ")
        opening.source = head + line + heading + rest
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


def _parts(cell: NotebookNode, pictures: Pictures) -> Iterator[NotebookNode]:
    """Make a cell of each Markdown output, so that its headings are the page's own."""
    if cell.cell_type == "markdown":
        yield new_markdown_cell(_with_attachments(cell))
    if cell.cell_type != "code":
        return
    if "remove-input" not in tags(cell):
        kept = sorted(tags(cell) & {"plumbing"})
        yield new_code_cell(cell.source, metadata={"tags": kept})
    for output in cell.outputs:
        if html := pictures.html(output):
            yield new_markdown_cell(f"<div>{html}</div>")
        elif text := output.get("data", {}).get("text/markdown"):
            yield new_markdown_cell(text)
        else:
            image = {"alt": caption(output)}
            settings = {"tags": ["remove-input"], "mystnb": {"image": image}}
            # myst-nb passes over a cell that has no source.
            yield new_code_cell(cell.source, outputs=[output], metadata=settings)


def _with_attachments(cell: NotebookNode) -> str:
    source: str = cell.source
    for name, bundle in sorted(cell.get("attachments", {}).items(), reverse=True):
        for kind, encoded in bundle.items():
            for written in name, quote(name):
                address = f"data:{kind};base64,{encoded}"
                source = source.replace(f"attachment:{written}", address)
    return source
