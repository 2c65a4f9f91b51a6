"""The playground: a page that works the reader's instance in the browser."""

from pathlib import Path

from opi1sumu._documents.common.assets import rendered
from opi1sumu.draw._style import BLUE, GREY, INK, PALE, RED, colour
from opi1sumu.worksheet._checking import MAX_JOBS, MAX_MACHINES

PLAYGROUND = "playground.html"
_HERE = Path(__file__).parent
_FOLDER = "_static/playground"


def playground_files() -> dict[str, bytes]:
    """Return the page and the files that it loads, by their places in the site."""
    colours = {"ink": INK, "grey": GREY, "pale": PALE, "red": RED, "blue": BLUE}
    colours |= {f"job-{job}": colour(job) for job in range(MAX_JOBS)}
    limits = {"max_jobs": MAX_JOBS, "max_machines": MAX_MACHINES}
    page = rendered(_HERE / "page.html.j2", folder=_FOLDER, colours=colours, **limits)
    files = {PLAYGROUND: page.encode()}
    for path in sorted((_HERE / "static").iterdir()):
        if path.suffix in (".css", ".js"):
            files[f"{_FOLDER}/{path.name}"] = path.read_bytes()
    return files
