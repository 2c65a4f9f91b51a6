"""Choose the form of a cell's outputs, and write each as HTML."""

import base64
import io
import json
import re
from contextlib import suppress
from html import escape
from urllib.parse import quote

from nbconvert.filters.ansi import ansi2html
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
    outputs: list[NotebookNode] = []
    for output in kept_outputs(cell):
        stream = _stream_of(output)
        if stream and outputs and _stream_of(outputs[-1]) == stream:
            outputs[-1].text += output.text
        else:
            outputs.append(output)
    for output in filter(_stream_of, outputs):
        output.text = "\n".join(map(_as_on_a_terminal, output.text.split("\n")))
    return outputs


def output_html(output: NotebookNode) -> tuple[str, str | None]:
    """Return an output as HTML, and a note if that is not all that JupyterLab shows."""
    if output.output_type == "stream":
        return _text(output.text.strip("\n")), None
    if output.output_type == "error":
        return _text(f"{output.ename}: {output.evalue}"), (
            f"a cell ended in {output.ename}, which shows without its traceback; "
            "mend the cell and run it again, or tag it remove-output"
        )
    if steps := frames(output):
        images = (_image(f"data:image/png;base64,{png}", text) for png, text in steps)
        return f'<div class="opi-picture opi-steps">{"".join(images)}</div>', None
    if form := _best_form(output.data):
        return _in_form(output, form), None
    text = _text(output.data.get("text/plain", ""))
    if not (others := sorted(output.data.keys() - _PLAIN)):
        return text, None
    if any("jupyter.widget" in form for form in others):
        return "", f"a widget needs a running notebook; {USE_A_PICTURE}"
    return text, f"an output of type {others[0]} cannot be shown; {USE_A_PICTURE}"


def shown_size(output: NotebookNode, form: str) -> tuple[int, int] | None:
    """Return a picture's width and height in the notebook, if they are known."""
    # Pillow reads no SVG, a damaged picture is the browser's to show as such, and the
    # metadata may hold anything. These errors share no base.
    with suppress(Exception):
        across, down = Image.open(io.BytesIO(base64.b64decode(output.data[form]))).size
        stated = output.metadata.get(form, {})
        scale = float(stated.get("width", 0)) / across
        scale = scale or float(stated.get("height", down)) / down
        return round(scale * across), round(scale * down)
    return None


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
    size = shown_size(output, form)
    return f'<div class="opi-picture">{_image(address, caption(output), size)}</div>'


def _svg_address(svg: str) -> str:
    """A browser draws an SVG as a picture only if it names its namespace."""
    unnamed = r"<svg\b(?![^>]*\sxmlns\s*=)"
    svg = re.sub(unnamed, '<svg xmlns="http://www.w3.org/2000/svg"', svg.strip())
    return f"data:{_SVG},{quote(svg)}"


def _image(address: str, text: str, size: tuple[int, int] | None = None) -> str:
    """Below its least height, a picture's labels would be lost."""
    least, most = _LEAST_HEIGHTS
    tag = f'<img src="{escape(address)}" alt="{escape(text)}"'
    if size:
        least = min(max(least, round(_LEGIBLE_SHARE * size[1])), most)
        tag += f' data-height="{size[1]}"'
    return f'{tag} data-least-height="{least}">'


def _text(text: str) -> str:
    return f'<pre class="opi-output">{ansi2html(text)}</pre>' if text.strip() else ""


def _stream_of(output: NotebookNode) -> str | None:
    return output.name if output.output_type == "stream" else None


def _as_on_a_terminal(line: str) -> str:
    """A return starts the line anew, and a backspace takes a character back."""
    kept: list[str] = []
    for character in line.rstrip("\r").rpartition("\r")[2]:
        if character == "\b":
            del kept[-1:]
        else:
            kept.append(character)
    return "".join(kept)
