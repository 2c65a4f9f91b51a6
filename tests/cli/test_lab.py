"""`opi1sumu lab`: the reader's copy, and the book in a real JupyterLab."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import uuid
from itertools import zip_longest
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import nbformat
import pytest
from playwright.sync_api import expect

from opi1sumu._cli import lab as lab_command
from opi1sumu._cli.lab import prepare_folder
from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.common.saved import title

# CI points this at a wheel that is installed elsewhere.
PYTHON = os.environ.get("OPI1SUMU_TEST_PYTHON", sys.executable)
RUN_ALL_MILLISECONDS = 600_000


def test_a_checkout_uses_its_own_notebooks(root, monkeypatch):
    monkeypatch.chdir(root / "tests")
    assert prepare_folder(None) == root.resolve() / "notebooks"


def test_a_readers_edits_are_kept(cli, capsys):
    folder = prepare_folder(None)
    (folder / CHAPTERS[0]).write_text("my edit")
    (folder / "data" / "bicycles.csv").unlink()
    assert prepare_folder(None) == folder == Path("opi1sumu-notebooks")
    assert (folder / CHAPTERS[0]).read_text() == "my edit"
    assert (folder / "data" / "bicycles.csv").exists()
    assert capsys.readouterr().err.count("kept your") == 1


def test_only_the_book_is_copied(cli, root, tmp_path, monkeypatch):
    source = tmp_path / "checkout" / "notebooks"
    shutil.copytree(root / "notebooks", source)
    (source / "Untitled.ipynb").write_text("{}")
    (source / "data" / ".ipynb_checkpoints").mkdir(exist_ok=True)
    monkeypatch.setattr(lab_command, "book_root", lambda: source.parent)
    copied = {path.name for path in prepare_folder(Path("mine")).iterdir()}
    assert copied == {*BOOK, "README.md", "data"}


def test_ctrl_c_on_windows_lets_jupyterlab_shut_down(cli, monkeypatch):
    server = MagicMock()
    server.__enter__.return_value = server
    server.wait.side_effect = [KeyboardInterrupt, KeyboardInterrupt, 7]
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: server)
    monkeypatch.setattr(lab_command, "os", SimpleNamespace(name="nt", path=os.path))
    assert cli("lab").status == 7
    assert not server.kill.called and not server.terminate.called


@pytest.fixture(scope="module")
def lab(tmp_path_factory, browser_path):
    home = tmp_path_factory.mktemp("lab")
    private = {
        f"JUPYTER_{kind}_DIR": str(home / kind)
        for kind in ("CONFIG", "DATA", "RUNTIME")
    }
    # Every notebook below must run in spite of this kernel from another environment.
    private["JUPYTER_PREFER_ENV_PATH"] = "0"
    foreign = home / "DATA/kernels/python3/kernel.json"
    foreign.parent.mkdir(parents=True)
    foreign.write_text(json.dumps({"argv": ["false"], "display_name": "Foreign"}))
    settings = home / "CONFIG/lab/user-settings/@jupyterlab"
    for plugin, values in {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {
            "fetchNews": "false",
            "checkForUpdates": False,
        },
    }.items():
        path = settings / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    config = {
        "LabApp": {"extension_manager": "readonly"},
        "ServerApp": {"ip": "127.0.0.1"},
    }
    (home / "CONFIG" / "jupyter_server_config.json").write_text(json.dumps(config))
    (home / "jupyterlab.py").write_text("raise SystemExit('a file of the reader ran')")
    command = [PYTHON, "-m", "opi1sumu", "lab", "book", "--no-browser", "--allow-root"]
    log = home / "log"
    with log.open("w") as stream:
        server = subprocess.Popen(
            command, cwd=home, env=os.environ | private, stderr=stream
        )
    try:
        for _ in range(600):
            if found := re.search(
                r"http://127\.0\.0\.1:\d+\S*token=\w+", log.read_text()
            ):
                break
            assert server.poll() is None, log.read_text()
            time.sleep(0.1)
        base = re.match(r"http://[^/]+", found[0])[0]
        yield SimpleNamespace(address=found[0], base=base, folder=home / "book")
    finally:
        server.terminate()
        server.wait(60)


@pytest.mark.slow
@pytest.mark.floors
def test_the_server_needs_its_token(browser, lab):
    page = browser.new_page()
    assert page.request.get(f"{lab.base}/api/contents").status == 403
    page.goto(lab.address)
    expect(page.locator("h1", has_text="1. The algorithm")).to_be_visible(
        timeout=60_000
    )
    page.close()


def wait_for_kernel(notebook):
    # The notebook's indicator also says "idle" before there is a kernel.
    notebook.locator(".jp-Toolbar-kernelName", has_text="ipykernel").wait_for()
    notebook.page.get_by_text("(ipykernel) | Idle").wait_for()
    notebook.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').wait_for()


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def save(page, name):
    with page.expect_response(
        lambda response: response.request.method == "PUT" and name in response.url
    ):
        choose(page, "File", "Save Notebook")


def folded_sources(notebook):
    return [
        cell.source
        for cell in notebook.cells
        if cell.metadata.get("jupyter", {}).get("source_hidden")
    ]


def run_all(page, notebook):
    wait_for_kernel(notebook)
    choose(page, "Run", "Run All Cells")
    waiting = notebook.locator(".jp-InputPrompt", has_text="*")
    waiting.first.wait_for()
    expect(waiting).to_have_count(0, timeout=RUN_ALL_MILLISECONDS)
    wait_for_kernel(notebook)  # a folded cell has no prompt
    errors = notebook.locator('[data-mime-type$="stderr"], [data-mime-type$="error"]')
    assert errors.all_inner_texts() == []


@pytest.mark.slow
@pytest.mark.floors
def test_a_saved_notebook_shows_its_pictures_trusted_or_not(browser, lab):
    sources = [
        "from opi1sumu import draw",
        "draw.loads([[1, 2], [1, 3], [2, 3]], [0, 1, 2], [3, 3, 3], 2)",
        "draw.explorer([2, 2, 3], 2)",
    ]
    made = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    made.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    path = lab.folder / "saved.ipynb"
    nbformat.write(made, path)
    page = browser.new_page(viewport={"width": 1400, "height": 1400})
    page.set_default_timeout(60_000)
    page.goto(lab.address)
    notebook = page.locator(".jp-NotebookPanel:visible")

    def reopen(name):
        page.goto(f"{lab.base}/lab/workspaces/{uuid.uuid4().hex}/tree/{name}")
        wait_for_kernel(notebook)

    def expect_pictures(still, live):
        for kind, count in [(".jp-RenderedImage img", still), (".widget-image", live)]:
            shown = notebook.locator(f"{kind}:visible")
            expect(shown).to_have_count(count, timeout=60_000)

    def visible_text():
        return "".join(notebook.locator(".jp-OutputArea").all_inner_texts()).strip()

    reopen(path.name)
    run_all(page, notebook)
    expect_pictures(still=0, live=2)
    save(page, path.name)
    choose(page, "Kernel", "Restart Kernel…")
    page.get_by_role("button", name="Confirm Kernel Restart").click()
    expect_pictures(still=2, live=0)

    reopen(path.name)
    # Only a trusted notebook looks for its widgets. Wait until it has given up.
    dead = notebook.locator(".jp-OutputArea-output.jupyter-widgets")
    expect(dead).to_have_count(2, timeout=60_000)
    expect_pictures(still=2, live=0)
    assert visible_text() == ""

    # Any change outside JupyterLab breaks the signature.
    saved = nbformat.read(path, 4)
    assert "widgets" not in saved.metadata  # GitHub would refuse the notebook
    assert len(saved.cells[1].outputs[0].metadata.opi1sumu.frames) == 3
    saved.cells[0].source += "  # from a colleague"
    nbformat.write(saved, lab.folder / "untrusted.ipynb")
    reopen("untrusted.ipynb")
    expect_pictures(still=2, live=0)
    assert visible_text() == "" and dead.count() == 0
    run_all(page, notebook)
    expect_pictures(still=0, live=2)
    page.close()


def close_tab(page, name, following):
    """Each open chapter makes every later step in the page slower."""
    tabs = page.locator("#jp-main-dock-panel .lm-TabBar-tab")
    tabs.filter(has_text=following).wait_for()
    tabs.filter(has_text=name).locator(".lm-TabBar-tabCloseIcon").click()


@pytest.mark.slow
def test_each_chapter_runs_and_responds_in_jupyterlab(browser, lab):
    page = browser.new_page(viewport={"width": 1400, "height": 1000})
    page.set_default_timeout(60_000)
    page.goto(lab.address)
    for chapter, following in zip_longest(CHAPTERS, CHAPTERS[1:]):
        saved = nbformat.read(lab.folder / chapter, 4)
        assert title(saved), f"{chapter} has no heading of the top level"
        heading = page.locator("h1", has_text=title(saved))
        notebook = page.locator(".jp-NotebookPanel", has=heading)
        expect(heading).to_be_visible(timeout=60_000)
        run_all(page, notebook)

        if '"frames"' in (lab.folder / chapter).read_text(encoding="utf-8"):
            picture = notebook.locator("img.widget-image").first
            before = picture.get_attribute("src")
            notebook.get_by_role("button", name="Next", exact=True).first.click()
            expect(picture).not_to_have_attribute("src", before, timeout=60_000)
        if any("draw.explorer(" in cell.source for cell in saved.cells):
            notebook.locator(".widget-slider", has_text="machines").get_by_role(
                "slider"
            ).press("End")
            expect(notebook.get_by_text("Slot 0 receives 15")).to_be_visible(
                timeout=60_000
            )

        folded = notebook.locator(".jp-InputPlaceholder:visible")
        expect(folded).to_have_count(len(folded_sources(saved)))
        save(page, chapter)
        saved_again = nbformat.read(lab.folder / chapter, 4)
        assert folded_sources(saved_again) == folded_sources(saved) != []
        if following:
            links = notebook.locator(f'a[href*="{following}"]:visible')
            assert links.count(), f"{chapter} has no link to {following}"
            links.first.click()
            close_tab(page, chapter, following)
    page.close()
