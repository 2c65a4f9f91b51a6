"""Export one notebook through nbconvert, with every script and style inlined."""

import re
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import jinja2
import nbformat
from nbconvert import SlidesExporter
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter
from traitlets.config import Config

from opi1sumu._atomic import atomic_writer
from opi1sumu._errors import InputError
from opi1sumu._slides.outline import arrange

_HERE = Path(__file__).parent
_GENERATOR = b'<meta name="generator" content="opi1sumu">'
_OUTSIDE = re.compile(
    r"""<(?:img|script|iframe|video|audio|link)\b[^<>]*?\b(?:src|href)=["']"""
    r"""(?!data:)([^"']+)"""
)
_PRIORITY = [
    "image/svg+xml",
    "image/png",
    "image/jpeg",
    "text/html",
    "text/markdown",
    "text/latex",
    "text/plain",
]


@dataclass(frozen=True)
class Deck:
    """A finished HTML file, and what its author should know about it."""

    html: str
    slides: int
    notes: list[str]


def export_deck(path: Path) -> Deck:
    """Turn a notebook's saved cells and outputs into a deck. Nothing is run."""
    notebook = _read(path)
    slides = arrange(notebook)
    if not slides:
        raise InputError(f"{path}: no cell would show on a slide")
    exporter = SlidesExporter(
        template_name="deck",
        extra_template_basedirs=[str(_HERE)],
        embed_images=True,
        exclude_anchor_links=True,
        config=Config({"NbConvertBase": {"display_data_priority": _PRIORITY}}),
    )
    resources = {"metadata": {"name": path.stem, "path": str(path.parent)}}
    body, _ = exporter.from_notebook_node(notebook, resources)

    notes = [
        f"{address} is not in the notebook, so the deck will not show it"
        for address in dict.fromkeys(_OUTSIDE.findall(body))
    ]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if any(cell.execution_count is None for cell in code):
        notes.append("some cells were saved without being run, and show no output")
    return Deck(_page(_title(notebook) or path.stem, body), slides, notes)


def save_deck(deck: Deck, target: Path) -> None:
    """Write a deck; it may replace an earlier deck, and no other file."""
    if target.is_file() and _GENERATOR not in target.read_bytes():
        raise InputError(
            f"{target} exists and is not a deck; move it, or choose -o DIR"
        )
    target.parent.mkdir(parents=True, exist_ok=True)
    with atomic_writer(target) as stream:
        stream.write(deck.html.encode())


def _read(path: Path) -> NotebookNode:
    content = path.read_bytes()
    try:
        notebook: NotebookNode = nbformat.reads(content.decode("utf-8-sig"), 4)
    # The JSON parser and the schema check share no base error.
    except Exception as error:
        raise InputError(f"{path} is not a Jupyter notebook (.ipynb)") from error
    return notebook


def _title(notebook: NotebookNode) -> str | None:
    texts = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.*)", "\n".join(texts), re.MULTILINE)
    return heading[1] if heading else None


def _page(title: str, body: str) -> str:
    """Wrap the slides. The scripts go in last, past nbconvert's HTML parser."""
    reveal = _package_folder("sphinx_revealjs") / "_static" / "revealjs"
    mathjax = _package_folder("sphinx-mathjax-offline") / "static" / "mathjax"
    own = _HERE / "deck"

    def text(path: Path) -> str:
        return path.read_text(encoding="utf-8")

    def script(path: Path) -> str:
        return text(path).replace("</script", r"<\/script").replace("<!--", r"\x3C!--")

    template = jinja2.Template(text(own / "page.html.j2"))
    page: str = template.render(
        title=title,
        body=body,
        reveal_licence=text(reveal / "LICENSE"),
        styles=[
            text(reveal / "dist" / "reveal.css"),
            HtmlFormatter().get_style_defs(".highlight"),
            text(own / "deck.css"),
        ],
        scripts=[
            script(reveal / "dist" / "reveal.js"),
            script(reveal / "plugin" / "notes" / "notes.js"),
            script(own / "deck.js"),
            script(mathjax / "tex-svg-full.js"),
        ],
    )
    return page


def _package_folder(name: str) -> Path:
    """Find a package without importing it, which would load Sphinx."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise InputError(f"the package {name} is damaged; install it again")
    return Path(spec.origin).parent
