"""Do as a visitor of the site does, in a new environment, up to a chapter that runs.

    python tests/documents/site/run_the_download.py SITE

SITE is a built site of this checkout's book. It may come from an installed wheel: its
download must still be the one that the checkout makes. This needs a package index.
"""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from zipfile import ZipFile

from bs4 import BeautifulSoup

from opi1sumu._core.paths import BOOK, book_root
from opi1sumu._documents.site.downloads import book_zip

CHAPTER = "01_algorithm.ipynb"


def compare_with_the_checkout(archive, scratch):
    notebooks = book_root() / "notebooks"
    data = [f"data/{path.name}" for path in notebooks.glob("data/*.*")]
    book = {n: (notebooks / n).read_bytes() for n in [*BOOK, "README.md", *data]}
    with ZipFile(archive) as offered:
        readme = offered.read("opi1sumu-book/README.md").decode()
        (scratch / "expected.zip").write_bytes(book_zip(book, readme))
        with ZipFile(scratch / "expected.zip") as expected:
            differences = checksums(offered) ^ checksums(expected)
    assert not differences, f"a checkout makes these otherwise: {sorted(differences)}"


def checksums(archive):
    return {(entry.filename, entry.CRC) for entry in archive.infolist()}


def follow_the_commands(commands, scratch):
    """Run all commands, but end JupyterLab as soon as it serves the notebooks."""
    # A visitor has no checkout on the path, and no settings of Jupyter's yet.
    settings = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
    settings["PIP_QUIET"] = "1"
    for kind in "CONFIG", "DATA", "RUNTIME":
        settings[f"JUPYTER_{kind}_DIR"] = str(scratch / kind)
    *installing, opening = commands
    script = "\n".join(installing)
    subprocess.run(["bash", "-ec", script], cwd=scratch, env=settings, check=True)

    there = {"cwd": scratch / "opi1sumu-book", "env": settings}
    lab = [*shlex.split(opening), "--no-browser", "--allow-root"]
    serving = f"Serving notebooks from local directory: {there['cwd'] / 'notebooks'}"
    with subprocess.Popen(lab, stderr=subprocess.PIPE, text=True, **there) as server:
        said = next((line for line in server.stderr if "Serving" in line), "nothing")
        server.terminate()
        server.communicate()
    assert serving in said, f"JupyterLab said {said}"
    run = [".venv/bin/jupyter", "execute", f"notebooks/{CHAPTER}"]
    subprocess.run(run, check=True, **there)


def main(site):
    front = BeautifulSoup((site / "index.html").read_bytes(), "html.parser")
    section = front.select_one("#run-the-book")
    archive = site / section.select_one("a[download]")["href"]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder).resolve()
        compare_with_the_checkout(archive, scratch)
        shutil.copy(archive, scratch)
        # The visitor's own repository may ignore what the package needs.
        (scratch / ".gitignore").write_text("chapter1/\n")
        follow_the_commands(section.pre.text.strip().splitlines(), scratch)
    print(f"{archive.name} installs, opens in JupyterLab, and runs {CHAPTER}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
