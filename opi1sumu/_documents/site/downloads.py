"""What a reader can take away from the site."""

import io
from collections.abc import Mapping
from pathlib import PurePath
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def download_link(address: str, text: str) -> str:
    """Return a link that saves a file of the site."""
    return f'<a href="{address}" download="{PurePath(address).name}">{text}</a>'


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return an archive with no dates in it, so that each build gives the same one."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, data in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, ZIP_DEFLATED)
    return content.getvalue()
