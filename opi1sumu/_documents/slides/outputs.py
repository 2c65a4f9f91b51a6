"""Choose the form of a cell's outputs, and write each as HTML."""

import base64
import io
import json
import re
from contextlib import suppress
from html import escape
from urllib.parse import quote

from nbconvert.filters.ansi import ansi2html
from nbconvert.preprocessors import CoalesceStreamsPreprocessor
from nbformat import NotebookNode
from PIL import Image

from opi1sumu._documents.common.saved import caption, frames, kept_outputs
from opi1sumu._documents.slides.markdown import markdown_html
from opi1sumu._documents.slides.offline import USE_A_PICTURE

# In pixels. Any picture keeps the first, and one that is tall up to the second.
_LEAST_HEIGHTS = 240, 520
_LEGIBLE_SHARE = 0.6
_SVG = "image/svg+xml"
_PICTURES = _SVG, "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp"
# In JupyterLab's order of preference.
_FORMS = "text/html", "text/markdown", "text/latex", *_PICTURES, "application/json"
# Colab adds the second to a plain value, for its own buttons.
_PLAIN = {"text/plain", "application/vnd.google.colaboratory.intrinsic+json"}
_NEEDS_MORE = re.compile(r"<(script|iframe)\b", re.IGNORECASE)


def merged_outputs(cell: NotebookNode) -> list[NotebookNode]:
    """Return the outputs to show, with the pieces of each stream joined."""
    holder = NotebookNode(outputs=kept_outputs(cell))
    CoalesceStreamsPreprocessor().preprocess_cell(holder, {}, 0)
    return list(holder.outputs)


def output_html(output: NotebookNode) -> tuple[str, str | None]:
    """Return an output as HTML, and a note if that is not all that JupyterLab shows."""
    if output.output_type == "stream":
        return _text(output.text.strip("\r\n")), None
    if output.output_type == "error":
        return _text(f"{output.ename}: {output.evalue}"), (
            f"a cell ended in {output.ename}, which shows without its traceback; "
            "mend the cell and run it again, or tag it remove-output"
        )
    if steps := frames(output):
        images = (_image(f"data:image/png;base64,{png}", text) for png, text in steps)
        return f'<div class="picture steps">{"".join(images)}</div>', None
    if form := _best_form(output.data):
        return _in_form(output, form), None
    text = _text(output.data.get("text/plain", ""))
    if not (others := sorted(output.data.keys() - _PLAIN)):
        return text, None
    if any("jupyter.widget" in form for form in others):
        return "", f"a widget needs a running notebook; {USE_A_PICTURE}"
    return text, f"an output of type {others[0]} cannot be shown; {USE_A_PICTURE}"


def _best_form(data: NotebookNode) -> str | None:
    forms = [form for form in _FORMS if form in data]
    has_still = any(form in _PICTURES for form in forms)
    if has_still and _NEEDS_MORE.search(data.get("text/html", "")):
        forms.remove("text/html")
    return forms[0] if forms else None


def _in_form(output: NotebookNode, form: str) -> str:
    content = output.data[form]
    if form == "text/html":
        return str(content)
    if form == "text/markdown":
        return markdown_html(content)
    if form == "text/latex":
        return f"<p>{escape(content)}</p>"
    if form == "application/json":
        return _text(json.dumps(content, ensure_ascii=False, indent=1))
    address = _svg_address(content) if form == _SVG else f"data:{form};base64,{content}"
    image = _image(address, caption(output), _least_height(output, form))
    return f'<div class="picture">{image}</div>'


def _least_height(output: NotebookNode, form: str) -> int:
    """Return the height below which a picture's labels would be lost."""
    least, most = _LEAST_HEIGHTS
    # Pillow reads no SVG, and a damaged picture is the browser's to show as such.
    with suppress(
        OSError, ValueError, TypeError, AttributeError, Image.DecompressionBombError
    ):
        across, down = Image.open(io.BytesIO(base64.b64decode(output.data[form]))).size
        width = float(output.metadata.get(form, {}).get("width", across))
        return min(max(least, round(_LEGIBLE_SHARE * down * width / across)), most)
    return least


def _svg_address(svg: str) -> str:
    """A browser draws an SVG as a picture only if it names its namespace."""
    unnamed = r"<svg\b(?![^>]*\sxmlns\s*=)"
    svg = re.sub(unnamed, '<svg xmlns="http://www.w3.org/2000/svg"', svg.strip())
    return f"data:{_SVG},{quote(svg)}"


def _image(address: str, text: str, least_height: int = _LEAST_HEIGHTS[0]) -> str:
    source = f'src="{escape(address)}" alt="{escape(text)}"'
    return f'<img {source} data-least-height="{least_height}">'


def _text(text: str) -> str:
    """Show text as a terminal does, in which a backspace takes a character back."""
    kept: list[str] = []
    for character in text:
        if character != "\b":
            kept.append(character)
        elif kept and kept[-1] != "\n":
            kept.pop()
    shown = "".join(kept)
    return f'<pre class="output">{ansi2html(shown)}</pre>' if shown.strip() else ""
