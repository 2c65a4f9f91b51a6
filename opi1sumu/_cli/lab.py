"""`opi1sumu lab`."""

import argparse
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from opi1sumu._core.atomic import write_file
from opi1sumu._core.paths import (
    BOOK,
    CHAPTERS,
    READING_FOLDER,
    book_root,
    find_checkout,
)
from opi1sumu._core.progress import note
from opi1sumu._errors import InputError

_KERNELS = "opi1sumu._documents.common.running.OwnKernelFirst"


def prepare_folder(folder: Path | None) -> Path:
    """Return the folder to open, after copying into it whatever it lacks."""
    if folder is None:
        if root := find_checkout(Path.cwd()):
            return root / "notebooks"
        folder = Path() if Path(CHAPTERS[0]).exists() else Path(READING_FOLDER)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; name a folder for the notebooks")
    book = book_root() / "notebooks"
    data = sorted(path for path in book.glob("data/*") if path.is_file())
    for source in [*(book / name for name in (*BOOK, "README.md")), *data]:
        target = folder / source.relative_to(book)
        if not os.path.lexists(target):
            write_file(target, source.read_bytes())
        elif target.read_bytes() != source.read_bytes():
            note(f"kept your {target}; move it away to get a fresh copy")
    return folder


def run(arguments: argparse.Namespace) -> int:
    folder = prepare_folder(arguments.folder).resolve()
    command = [
        sys.executable,
        *("-P", "-m", "jupyterlab"),
        f"--ServerApp.root_dir={folder}",
        f"--ServerApp.kernel_spec_manager_class={_KERNELS}",
        f"--LabApp.default_url=/lab/tree/{CHAPTERS[0]}",
        *([] if arguments.port is None else [f"--port={arguments.port}"]),
        *(["--no-browser"] if arguments.no_browser else []),
        *(["--allow-root"] if arguments.allow_root else []),
    ]
    print(f"Opening the book in {folder}", file=sys.stderr, flush=True)
    if os.name == "nt":
        # Ctrl-C reaches JupyterLab too, which needs time to shut its kernels down.
        server = subprocess.Popen(command)
        while True:
            with suppress(KeyboardInterrupt):
                return server.wait()
    # JupyterLab takes this process over, and so handles Ctrl-C in its own way.
    os.execv(sys.executable, command)
