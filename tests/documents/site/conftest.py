import pytest
from browsing import PHONE, visit
from site_pages import FINGER, built_site


@pytest.fixture(scope="module")
def site(tmp_path_factory, browser_path):
    return built_site(tmp_path_factory)


@pytest.fixture(scope="module")
def tab(browser, site):
    """One tab for many tests, since the first page in a tab takes twice as long."""
    with visit(browser, site.as_uri(), "search.html", **FINGER) as page:
        yield page


@pytest.fixture
def on_phone(tab, site):
    """Open a page of the site in that tab, whatever the test before did to it."""

    def open_page(name, color_scheme="light"):
        tab.set_viewport_size(PHONE)
        tab.emulate_media(media="null", color_scheme=color_scheme)
        tab.goto(f"{site.as_uri()}/{name}")
        return tab

    return open_page
