"""Keep the site's pictures as files, whatever wrote their tags."""

import hashlib
import io
import json
import re
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.request import urlopen

from bs4 import Tag
from nbformat import NotebookNode
from PIL import Image

from opi1sumu._documents.common.pictures import PictureError, embedded
from opi1sumu._documents.common.saved import caption, frames
from opi1sumu._documents.slides.offline import make_offline
from opi1sumu._documents.slides.outputs import shown_size
from opi1sumu._errors import InputError

_ENLARGEABLE = 300
"""From this width in pixels on, a picture stands alone and can be enlarged."""


class Pictures:
    """The files of all pictures so far, each named by its content."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}

    def keep(self, address: str, text: str) -> str:
        """Keep the picture in a `data:` address, and return its place in the site."""
        try:
            with urlopen(address) as picture:
                content = picture.read()
                is_svg = picture.headers.get_content_subtype() == "svg+xml"
            form = "svg" if is_svg else Image.open(io.BytesIO(content)).format
        except (OSError, ValueError, Image.DecompressionBombError):
            raise InputError(f"the picture '{text}' is damaged; run its cell") from None
        name = f"pictures/{hashlib.sha256(content).hexdigest()[:16]}.{form}".lower()
        self.files[name] = content
        return name

    def still(self, address: str, output: NotebookNode) -> str:
        """Return the picture of an output, as wide as the notebook shows it."""
        form = re.split("[:;,]", address)[1]
        place = self.keep(address, caption(output))
        image = self._image(place, caption(output), shown_size(output, form))
        return f'<a class="picture" href="{place}">{image}</a>'

    def stepper(self, output: NotebookNode) -> str:
        """stepper.js adds the buttons. Without it, and on paper, the still shows."""
        steps = [
            self._image(self.keep(png_address(png), text), text)
            for png, text in frames(output)
        ]
        png = output.data.get("image/png")
        still = self.still(png_address(png), output) if png else steps[-1]
        return (
            f'<div class="stepper"><div class="frames">{"".join(steps)}</div>'
            f"{still}</div>"
        )

    def settle(self, text: Tag, folder: Path) -> list[str]:
        """Make a finished page need nothing from outside. Return a note on each loss.

        The pictures that its Markdown and HTML name are found from `folder`.
        """
        self._keep_pasted(text, folder)
        images = text.select("img[src]")
        kept = [(i, i.attrs.pop("src")) for i in images if i["src"] in self.files]
        notes = make_offline(text, folder, {})
        for image, place in kept:
            image["src"] = place
        for image in images:
            if (address := str(image["src"])).startswith("data:"):
                image["src"] = self.keep(address, str(image.get("alt", "")))
            if self._is_large(image) and not image.css.closest("a, table, .stepper"):
                link = {"class": "picture", "href": str(image["src"])}
                image.wrap(Tag(name="a", attrs=link)).wrap(Tag(name="span"))
        return notes

    def _keep_pasted(self, text: Tag, folder: Path) -> None:
        """Each cell's attachments stand before it, since cells use the same names."""
        attachments = {}
        for element in text.select("[data-pasted], img[src], a[href]"):
            if element.has_attr("data-pasted"):
                attachments = json.loads(str(element.extract()["data-pasted"]))
                continue
            key = "src" if element.name == "img" else "href"
            # MyST takes a link that it cannot follow for one to a heading.
            address = str(element[key]).removeprefix("#")
            if address.startswith("attachment:"):
                # One that is missing is named with the other pictures and links.
                with suppress(PictureError):
                    picture = embedded(address, folder, attachments)
                    element[key] = self.keep(picture, address)

    def _is_large(self, image: Tag) -> bool:
        place, stated = str(image["src"]), str(image.get("width", ""))
        if place not in self.files:
            return False
        if stated.isdecimal():
            return int(stated) >= _ENLARGEABLE
        return place.endswith(".svg") or self._size(place)[0] >= _ENLARGEABLE

    def _size(self, place: str) -> tuple[int, int]:
        return Image.open(io.BytesIO(self.files[place])).size

    def _image(self, place: str, text: str, size: tuple[int, int] | None = None) -> str:
        """The size is stated so that the page does not jump as pictures arrive."""
        alt = escape(text).replace("\n", "&#10;")
        if place.endswith(".svg"):
            return f'<img src="{place}" alt="{alt}">'
        width, height = size or self._size(place)
        return f'<img src="{place}" alt="{alt}" width="{width}" height="{height}">'


def png_address(png: str) -> str:
    """Return the `data:` address of a PNG that is given in base64."""
    return f"data:image/png;base64,{png}"
