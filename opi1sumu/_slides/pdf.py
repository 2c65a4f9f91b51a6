"""Print a deck with the user's Chromium or Chrome."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from opi1sumu._atomic import atomic_writer
from opi1sumu._errors import InputError

SETTING = "OPI1SUMU_BROWSER"
_USUAL_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
OFFLINE_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
_TIME_LIMIT = 180


def find_browser(named: str | None = None) -> str:
    """Return the browser that the user names, or else the first usual one."""
    named = named or os.environ.get(SETTING)
    for name in [named] if named else _USUAL_NAMES:
        if found := shutil.which(name):
            return found
    problem = f"the browser {named} was not found" if named else "none was found"
    raise InputError(
        f"--pdf needs Chromium or Chrome, and {problem}. Install one (on Debian: "
        f"apt install chromium), or give its path with --browser or {SETTING}"
    )


def print_deck(browser: str, deck: Path, slides: int) -> None:
    """Write the deck's PDF beside it."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    # Beside the deck, because a sandboxed browser may have a /tmp of its own.
    with tempfile.TemporaryDirectory(dir=deck.resolve().parent) as scratch:
        printed = Path(scratch) / "deck.pdf"
        command = [
            browser,
            "--headless",
            *OFFLINE_FLAGS,
            *["--no-sandbox"] * is_root,  # Chromium will not start as root with it.
            f"--user-data-dir={scratch}",
            "--no-pdf-header-footer",
            "--virtual-time-budget=30000",
            f"--print-to-pdf={printed}",
            f"{deck.resolve().as_uri()}?print",
        ]
        try:
            result = subprocess.run(command, capture_output=True, timeout=_TIME_LIMIT)
        except subprocess.TimeoutExpired:
            raise InputError(
                f"{browser} did not print {deck} in {_TIME_LIMIT} seconds"
            ) from None
        content = printed.read_bytes() if printed.exists() else b""
    pages = len(re.findall(rb"/Type\s*/Page\b", content))
    if pages < slides:
        last_words = result.stderr.decode(errors="replace").strip()[-300:]
        raise InputError(
            f"{browser} printed {pages} pages for the {slides} slides of {deck}. "
            f"It said: {last_words or 'nothing'}"
        )
    with atomic_writer(deck.with_suffix(".pdf")) as stream:
        stream.write(content)
