"""Print a page with the user's Chromium, Chrome or Edge."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from opi1sumu._errors import InputError

SETTING = "OPI1SUMU_BROWSER"
OFFLINE_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",  # slow, and never seen
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
_COMMANDS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
)
_MACOS_NAMES = "Google Chrome", "Chromium", "Microsoft Edge"
_WINDOWS_ROOTS = "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"
_WINDOWS_PROGRAMS = (
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
_TIME_LIMIT = 180
# A launcher may exit and leave the work to its child.
_SECONDS_AFTER_EXIT = 10


def find_browser(named: str | None = None) -> str:
    """Return the browser that the user names, or else the first usual one."""
    named = named or os.environ.get(SETTING)
    for name in [named] if named else _usual_places():
        if found := shutil.which(name):
            return found
    problem = f"the browser {named} was not found" if named else "none was found"
    raise InputError(
        f"a PDF needs Chromium, Chrome or Edge, and {problem}. Install one (on Debian: "
        f"apt install chromium), or give its path with --browser or {SETTING}"
    )


@contextmanager
def scratch_folder(near: Path) -> Iterator[Path]:
    """Yield a folder within `near`: a sandboxed browser may have a /tmp of its own."""
    near.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=near, ignore_cleanup_errors=True) as scratch:
        yield Path(scratch)


def print_page(
    browser: str, page: Path, *, least_pages: int = 1, bookmarks: bool = False
) -> bytes:
    """Return the PDF of an HTML file, which is opened with the query `?print`."""
    page = page.resolve()
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with scratch_folder(page.parent) as scratch:
        printed, log = scratch / "printed.pdf", scratch / "log"
        command = [
            browser,
            "--headless",
            *OFFLINE_FLAGS,
            # Chromium will not start as root with its sandbox.
            *(["--no-sandbox"] if is_root else []),
            "--use-mock-keychain",  # Or macOS asks for a password.
            f"--user-data-dir={scratch}",
            "--no-pdf-header-footer",
            *(["--generate-pdf-document-outline"] if bookmarks else []),
            "--virtual-time-budget=30000",
            f"--print-to-pdf={printed}",
            f"{page.as_uri()}?print",
        ]
        content = _run_until_printed(command, printed, log)
        last_words = log.read_text(errors="replace").strip()[-300:]
    if content is None:
        problem = f"did not print {page.name} in {_TIME_LIMIT} seconds"
    elif (pages := len(re.findall(rb"/Type\s*/Page\b", content))) < least_pages:
        problem = (
            f"printed {pages} pages of {page.name}, which has {least_pages} or more"
        )
    else:
        return content
    raise InputError(f"{browser} {problem}. It said: {last_words or 'nothing'}")


def _usual_places() -> Iterator[str]:
    yield from _COMMANDS
    for name in _MACOS_NAMES:
        for root in "/Applications", os.path.expanduser("~/Applications"):  # noqa: PTH111
            yield f"{root}/{name}.app/Contents/MacOS/{name}"
    for program in _WINDOWS_PROGRAMS:
        for root in filter(None, map(os.environ.get, _WINDOWS_ROOTS)):
            yield str(Path(root, program))


def _run_until_printed(command: list[str], printed: Path, log: Path) -> bytes | None:
    """Return the PDF, nothing if the browser gave up, or None if time ran out.

    The file says when the work is done, since some browsers linger after it.
    """
    with log.open("wb") as stream:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
            start_new_session=True,
        )
    try:
        start = last_alive = time.monotonic()
        while (now := time.monotonic()) < start + _TIME_LIMIT:
            status = process.poll()
            with suppress(OSError):  # Not there yet, or locked on Windows.
                if (content := printed.read_bytes()).rstrip().endswith(b"%%EOF"):
                    return content
            if status is None:
                last_alive = now
            elif status != 0 or now > last_alive + _SECONDS_AFTER_EXIT:
                return b""
            time.sleep(0.05)
        return None
    finally:
        _stop(process)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Give the browser a moment to tidy up, then end it and all that it started."""
    with suppress(subprocess.TimeoutExpired):
        process.wait(1)
    if sys.platform == "win32":
        process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()
