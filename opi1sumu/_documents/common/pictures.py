"""Find the picture that an address in a notebook names, to embed it.

A notebook may come from someone else. So a file is read only from within the
notebook's folder or the current one, and is taken only if it is a picture.
"""

import base64
import io
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from lxml import etree
from PIL import Image

Attachments = Mapping[str, Mapping[str, str]]
"""A cell's pasted pictures: by name, and then by media type, in base64."""

_WEB = re.compile(r"(https?:)?//", re.IGNORECASE)
# Pillow's names for what a browser shows. MPO is a camera's JPEG.
_MEDIA_TYPES = {
    "AVIF": "image/avif",
    "BMP": "image/bmp",
    "GIF": "image/gif",
    "JPEG": "image/jpeg",
    "MPO": "image/jpeg",
    "PNG": "image/png",
    "WEBP": "image/webp",
}


class PictureError(Exception):
    """A picture cannot be embedded. The message gives the cause and the way out."""


def embedded(address: str, folder: Path, attachments: Attachments) -> str:
    """Return a picture as a `data:` address. `folder` is the notebook's."""
    if address.startswith("data:"):
        return address
    if address.startswith("attachment:"):
        return _attached(address, attachments)
    if is_on_web(address):
        raise PictureError(
            f"the picture {address} is on the web; "
            "save it beside the notebook, and name that file"
        )
    content = _read(address, folder)
    if (media_type := _media_type(content)) is None:
        raise PictureError(
            f"{unquote(address)} is not a picture that a browser shows; "
            "save it as PNG, JPEG or SVG"
        )
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def is_on_web(address: str) -> bool:
    """Say whether an address needs the network."""
    return bool(_WEB.match(address))


def _attached(address: str, attachments: Attachments) -> str:
    name = address.removeprefix("attachment:")
    bundle = attachments.get(name) or attachments.get(unquote(name), {})
    for media_type, content in bundle.items():
        if media_type.startswith("image/"):
            return f"data:{media_type};base64,{content}"
    raise PictureError(f"{address} is not in the notebook; paste the picture again")


def _read(address: str, folder: Path) -> bytes:
    name = unquote(re.split("[?#]", address)[0])
    # Such as a name that is too long, or a loop of links.
    with suppress(OSError, RuntimeError, ValueError):
        path = (folder / name).resolve()
        if not any(path.is_relative_to(root.resolve()) for root in (folder, Path())):
            raise PictureError(
                f"the picture {name} is outside the notebook's folder and the current "
                "one; copy it in, or run the command from a folder that holds it"
            )
        if path.is_file():
            return path.read_bytes()
    raise PictureError(
        f"{name} is not in the notebook's folder, or cannot be read; "
        "put the picture there, or correct its name"
    )


def _media_type(content: bytes) -> str | None:
    """Go by the content, since any file can be given a picture's name."""
    with suppress(OSError, ValueError, Image.DecompressionBombError):
        return _MEDIA_TYPES.get(Image.open(io.BytesIO(content)).format or "")
    with suppress(etree.XMLSyntaxError):
        parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
        if etree.fromstring(content, parser).tag == "{http://www.w3.org/2000/svg}svg":
            return "image/svg+xml"
    return None
