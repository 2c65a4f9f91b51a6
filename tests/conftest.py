import os
from types import SimpleNamespace

import matplotlib
import pytest
from hypothesis import settings
from samples import ROOT

from opi1sumu._cli import main
from opi1sumu._documents.common.browser import OFFLINE_FLAGS, SETTING, find_browser
from opi1sumu._errors import InputError

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    # A workbook holds the time, and all processes must give a test the same name.
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)  # before -m chooses among the tests
def pytest_collection_modifyitems(items):
    for item in items:
        marks = {mark.name for mark in item.iter_markers()}
        needs_browser = "browser_path" in getattr(item, "fixturenames", ())
        is_test = item.path.is_relative_to(ROOT / "tests")
        if is_test and not needs_browser and not marks & {"kernel", "slow"}:
            item.add_marker(pytest.mark.quick)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


@pytest.fixture(scope="session")
def browser_path():
    try:
        return find_browser()
    except InputError:
        if os.environ.get(SETTING):
            raise
        pytest.skip(f"no Chromium or Chrome on PATH or in {SETTING}")


# Not for the whole session: Playwright's event loop would get in nbclient's way.
@pytest.fixture(scope="module")
def browser(browser_path):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=browser_path, args=list(OFFLINE_FLAGS)
        )
        yield launched
        launched.close()
