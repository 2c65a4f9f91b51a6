"""The download that runs: a source folder, from which pip installs the package."""

from collections.abc import Mapping
from pathlib import Path

import opi1sumu
from opi1sumu._core.paths import book_root
from opi1sumu._documents.site.downloads import zipped

_FOLDER = "opi1sumu-book"
BOOK_ZIP = f"{_FOLDER}.zip"
_PACKAGE = Path(opi1sumu.__file__).resolve().parent
# Other kinds of file in the package's folder are caches, or the builder's own.
_KINDS = {".conf", ".css", ".j2", ".js", ".py", ".svg", ".typed"}
# A wheel carries these too, in the same places under `book_root`.
_FOR_PIP = "pyproject.toml", ".hatch_build.py", "figures/benchmark.json"


def book_zip(book: Mapping[str, bytes], readme: str) -> bytes:
    """Return the archive, with the files of the `book` in its folder `notebooks`."""
    files = {
        "README.md": readme.encode(),
        # Without one, the build would obey that of any folder further up.
        ".gitignore": b".venv/\n",
        **{name: (book_root() / name).read_bytes() for name in _FOR_PIP},
        **{f"notebooks/{name}": content for name, content in book.items()},
    }
    for path in _PACKAGE.rglob("*"):
        name = path.relative_to(_PACKAGE)
        is_apart = any(part.startswith((".", "_shipped")) for part in name.parts)
        if path.suffix in _KINDS and not is_apart and not path.is_symlink():
            files[f"opi1sumu/{name.as_posix()}"] = path.read_bytes()
    return zipped({f"{_FOLDER}/{name}": files[name] for name in sorted(files)})
