"""`opi1sumu lab`: the reader's copy, and the book in a real JupyterLab."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from opi1sumu._cli.lab import prepare_folder
from opi1sumu._paths import CHAPTERS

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


@pytest.fixture(scope="module")
def lab(tmp_path_factory, browser_path):
    home = tmp_path_factory.mktemp("lab")
    private = {
        f"JUPYTER_{kind}_DIR": str(home / kind)
        for kind in ("CONFIG", "DATA", "RUNTIME")
    }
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
        yield SimpleNamespace(address=found[0], base=base)
    finally:
        server.terminate()
        server.wait(60)


def test_the_server_needs_its_token(browser, lab):
    page = browser.new_page()
    assert page.request.get(f"{lab.base}/api/contents").status == 403
    page.goto(lab.address)
    expect(page.locator("h1", has_text="1. The algorithm")).to_be_visible(
        timeout=60_000
    )
    page.close()


def test_each_chapter_runs_and_responds_in_jupyterlab(browser, lab):
    page = browser.new_page(viewport={"width": 1400, "height": 1000})
    page.set_default_timeout(60_000)
    page.goto(lab.address)
    for number in (1, 2, 3):
        title = page.locator("h1", has_text=f"{number}. ")
        notebook = page.locator(".jp-NotebookPanel", has=title)
        expect(title).to_be_visible(timeout=60_000)
        notebook.locator(
            '.jp-Notebook-ExecutionIndicator[data-status="idle"]'
        ).wait_for()
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.get_by_text("Run All Cells", exact=True).click()
        waiting = notebook.locator(".jp-InputPrompt", has_text="*")
        waiting.first.wait_for()
        expect(waiting).to_have_count(0, timeout=RUN_ALL_MILLISECONDS)
        errors = notebook.locator(
            '[data-mime-type$="stderr"], [data-mime-type$="error"]'
        )
        assert errors.all_inner_texts() == []

        picture = notebook.locator("img.widget-image").first
        before = picture.get_attribute("src")
        notebook.get_by_role("button", name="Next", exact=True).first.click()
        expect(picture).not_to_have_attribute("src", before, timeout=60_000)
        if number == 2:
            notebook.locator(".widget-slider", has_text="machines").get_by_role(
                "slider"
            ).press("End")
            expect(notebook.get_by_text("Slot 0 receives 15")).to_be_visible(
                timeout=60_000
            )
        if number < 3:
            notebook.locator(f'a[href*="{CHAPTERS[number]}"]').first.click()
    page.close()
