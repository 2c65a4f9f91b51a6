"""The playground: a page that works the reader's instance in the browser."""

from pathlib import Path

import jinja2

from opi1sumu.worksheet._checking import MAX_JOBS, MAX_MACHINES

PLAYGROUND = "playground.html"
_HERE = Path(__file__).parent


def playground_files() -> dict[str, bytes]:
    """Return the page and the files that it loads, by their places in the site."""
    template = jinja2.Template((_HERE / "page.html.j2").read_text("utf-8"))
    page = template.render(max_jobs=MAX_JOBS, max_machines=MAX_MACHINES)
    return {PLAYGROUND: page.encode()}
