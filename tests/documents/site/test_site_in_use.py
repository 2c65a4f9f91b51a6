"""Use the built site as a reader does: search, tap, follow its links, and print."""

import io
import re
import threading
import zipfile
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from browsing import PHONE, visit
from playwright.sync_api import expect
from pypdf import PdfReader
from site_pages import (
    FINGER,
    NOTEBOOK_PAGES,
    PAGES,
    bare,
    faint_in_either_theme,
    page_of,
    parsed,
)

from opi1sumu._core.paths import APPENDIX, BOOK, CHAPTERS, WORKSHEET
from opi1sumu._documents.site.handout import book_text, print_text

pytestmark = [pytest.mark.slow, pytest.mark.floors]
PAGES_LED_TO = "(links) => links.map((link) => link.pathname.split('/').at(-1))"


@contextmanager
def hosted(site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        path = "/".join(site.as_uri().split("/")[-2:])
        try:
            yield f"http://127.0.0.1:{server.server_port}/{path}"
        finally:
            server.shutdown()


@pytest.mark.parametrize(("where", "query"), [("disk", "Konig"), ("host", "König")])
def test_a_reader_searches_and_opens_a_solution(browser, site, where, query):
    with hosted(site) as host:
        base = host if where == "host" else site.as_uri()
        with visit(browser, base, "index.html") as page:
            page.locator(".search-button-field:visible").click()
            page.keyboard.type(f"{query}\n")
            page.wait_for_url("**/search.html?q=*")
            page.locator("#search-results a", has_text="existence").first.click()
            page.wait_for_url("**/*existence.html*")
            mark = page.locator("strong .highlighted").first
            expect(mark).to_have_text("König")
            expect(mark).to_be_in_viewport()
            in_a_link = page.locator("article p a span").first
            in_a_link.evaluate("(word) => word.classList.add('highlighted')")
            assert faint_in_either_theme(page, "a .highlighted") == []
            solution = page.locator("article details:not(.plumbing)").first
            assert not solution.locator("p").first.is_visible()
            solution.get_by_text("Solution").first.click()
            assert solution.locator("p").first.is_visible()


def follow_first_hit(page):
    """Return once the page of the first hit has gone to its place."""
    page.locator("#search-results a").first.tap()
    page.wait_for_url(lambda url: "?" not in url)
    page.locator("article .highlighted:visible").first.wait_for()


@pytest.mark.parametrize(
    ("query", "name", "place"),
    [
        ("cap lemma", CHAPTERS[0], "strong:has-text('Cap lemma')"),
        ("lemma 4", CHAPTERS[1], "h2:has-text('Lemma 4')"),
        ("byte-order marks", APPENDIX, "li:has-text('byte-order mark')"),
    ],
)
def test_a_search_lands_on_the_name_or_the_phrase(on_phone, query, name, place):
    page = on_phone(f"search.html?q={query}")
    follow_first_hit(page)
    assert page.url.partition("#")[0].endswith(page_of(name))
    marks = page.locator(f"article {place}").first.locator(".highlighted")
    expect(marks.first).to_be_in_viewport(ratio=1)
    assert marks.first.bounding_box()["y"] > 48, "the header covers it"
    assert marks.count() >= len(query.split())
    assert page.locator("details[open]").count() == 0


def test_a_search_needs_no_accents(on_phone, site):
    texts = {name: parsed(site / name).body.text for name in PAGES}
    naming = {name for name, text in texts.items() if "König" in text}
    assert len(naming) > 1
    for query in "Kőnig", "konig":
        page = on_phone(f"search.html?q={query}")
        expect(page.locator(".search-summary")).to_contain_text("Search finished")
        assert (
            set(page.locator("#search-results a").evaluate_all(PAGES_LED_TO)) == naming
        )


def test_a_phrase_of_a_solution_leads_to_its_fold(on_phone, site):
    solution = parsed(site / NOTEBOOK_PAGES[1]).select("details:not(.plumbing)")[-1]
    texts = solution.select("p")
    phrase = max(re.findall(r"[a-z ]+", " ".join(p.text for p in texts)), key=len)
    query = " ".join(phrase.split()[1:-1])
    page = on_phone(f"search.html?q={query}")
    follow_first_hit(page)
    fold = page.locator("details:not(.plumbing) > summary").last
    expect(fold).to_have_class("highlighted")
    expect(fold).to_be_in_viewport()
    assert page.locator("details[open]").count() == 0


def tap_sign(box, side):
    """Tap the arrows at one edge of a box, and return how far it then scrolls."""
    expect(box.locator("..")).to_have_class(re.compile(f"more-{side}"))
    before = box.evaluate("e => e.scrollLeft")
    x = 8 if side == "left" else box.bounding_box()["width"] - 8
    box.evaluate("e => { window.rests = false; e.onscrollend = () => (rests = true) }")
    box.tap(position={"x": x, "y": 48})
    box.page.wait_for_function("window.rests", timeout=10_000)
    return box.evaluate("e => e.scrollLeft") - before


def test_a_finger_chooses_a_section_and_scrolls_its_table(on_phone):
    page = on_phone("04_relatives.html")
    page.locator(".secondary-toggle").tap()
    page.locator("dialog a", has_text="The clock").tap()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#the-clock > h2")).to_be_in_viewport()
    box = page.locator("#the-clock .pst-scrollable-table-container").first
    step = tap_sign(box, "right")
    assert 100 < step < box.bounding_box()["width"]
    assert tap_sign(box, "left") == -step
    for place, signs in (0, "more-right"), (10_000, "more-left"):
        box.evaluate("(e, left) => e.scrollTo({left, behavior: 'instant'})", place)
        expect(box.locator("..")).to_have_class(signs)
    page.set_viewport_size({"width": 1400, "height": 900})
    expect(box.locator("..")).to_have_class("")


@pytest.mark.parametrize("kind", [".picture", ".frames"])
def test_a_tap_enlarges_a_picture_and_another_undoes_it(on_phone, kind):
    page = on_phone(page_of(WORKSHEET))
    box = page.locator(f"{kind}:visible").first
    shown = box.locator("img:visible")
    before = shown.bounding_box()["width"]
    box.tap(position={"x": 280, "y": 50})
    assert shown.bounding_box()["width"] > 2 * before
    assert box.evaluate("e => e.scrollLeft") > 300, "the tapped spot is out of view"
    assert tap_sign(box, "left") < -100
    assert tap_sign(box, "right") > 100
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    if kind == ".frames":
        first = shown.get_attribute("alt")
        page.get_by_role("button", name="Next").first.tap()
        assert shown.get_attribute("alt") != first
        assert shown.bounding_box()["width"] > 2 * before
    box.tap()
    assert shown.bounding_box()["width"] == before


def test_a_deck_opens_from_the_site_and_leads_into_another(browser, site):
    with hosted(site) as host, visit(browser, host, "index.html", **FINGER) as page:
        for name in "index.html", NOTEBOOK_PAGES[0]:
            page.goto(f"{host}/{name}")
            page.get_by_text("Open the slides").first.tap()
            page.wait_for_url(f"{host}/slides/{NOTEBOOK_PAGES[0]}*")
            expect(page.locator(".present h1")).to_be_in_viewport()
        page.goto(f"{host}/slides/{page_of(WORKSHEET)}")
        page.wait_for_selector("html[data-ready]", state="attached")
        link = page.locator("a[href$='#Far-deadlines-cost-nothing']").first
        slide = link.evaluate("e => Reveal.getIndices(e.closest('section')).h")
        page.evaluate("(index) => Reveal.slide(index, 0, 99)", slide)
        link.tap()
        heading = page.locator(".present :is(h2, h3)").first
        expect(heading).to_have_text("Far deadlines cost nothing", timeout=30_000)


def test_a_notebook_comes_with_the_data_that_it_names(browser, site, root, tmp_path):
    with hosted(site) as host, visit(browser, host, "index.html") as page:
        links = page.locator("article td a[download]", has_text="notebook").all()
        for name, link in zip(BOOK, links, strict=True):
            with page.expect_download() as download:
                link.click()
            saved = tmp_path / name / download.value.suggested_filename
            download.value.save_as(saved)
            if saved.suffix == ".zip":
                with zipfile.ZipFile(saved) as archive:
                    archive.extractall(saved.parent)
    named = []
    for saved in (tmp_path / name / name for name in BOOK):
        data = re.findall(r"\bdata/\w+\.\w+", saved.read_text("utf-8"))
        for name in saved.name, *data:
            original = root / "notebooks" / name
            assert (saved.parent / name).read_bytes() == original.read_bytes()
        named += data
    assert "data/bicycles.csv" in named


def test_the_menu_of_themes_goes_once_a_finger_has_chosen(browser, site):
    with visit(browser, site.as_uri(), "index.html", **FINGER) as page:
        dark = page.locator(".bd-header-article").get_by_role("button", name="Dark")
        page.locator(".theme-switch-button:visible").tap()
        dark.tap()
        expect(page.locator("html")).to_have_attribute("data-theme", "dark")
        expect(dark).to_be_hidden()
        page.locator(".theme-switch-button:visible").tap()
        expect(dark).to_be_visible()


def test_the_front_pages_links_and_its_menu_on_a_phone(browser, site):
    with visit(browser, site.as_uri(), "index.html", viewport=PHONE) as page:
        for link in "article .to-playground a", "article td a":
            page.locator(link).first.hover()
            assert faint_in_either_theme(page) == []
        page.locator(".primary-toggle:visible").click()
        page.locator(".bd-links a", has_text="Appendix").click(timeout=10_000)
        page.wait_for_url(f"**/{page_of(APPENDIX)}")


def test_a_link_into_the_old_chapter_3_arrives_in_3b(on_phone, site):
    old, new = "03_complexity.html", "03b_fast_solver.html"
    page = on_phone(f"{old}#exercises")
    assert page.url.endswith(f"{old}#exercises")
    assert page.locator(".moved:visible").count() == 0
    page.evaluate("location.hash = 'Two-shortcuts,-which-you-may-skip'")
    page.wait_for_url(f"**/{new}#two-shortcuts-to-k")
    page.goto(f"{site.as_uri()}/{old}#the-clock", wait_until="commit")
    page.wait_for_url(f"**/{new}#the-clock")
    expect(page.locator("#the-clock > h2")).to_be_in_viewport()
    page.go_back()
    assert page.url.endswith(f"{new}#two-shortcuts-to-k")


def test_a_book_of_one_chapter_has_its_page_numbers(site, browser_path, tmp_path):
    """All that Python does in printing, for the versions that print no whole book."""
    name = page_of(CHAPTERS[2])
    wanted = [site / name, *site.glob("pictures/*")]
    files = {path.relative_to(site).as_posix(): path.read_bytes() for path in wanted}
    content = print_text(book_text(files, [name]), files, browser_path, tmp_path)
    pages = [bare(page.extract_text()) for page in PdfReader(io.BytesIO(content)).pages]
    pointers = re.findall(r"Solution\[p\.(\d+)]", "".join(pages))
    assert pointers and "[p.?]" not in "".join(pages)
    for exercise, number in enumerate(pointers, 1):
        assert f"Solution{exercise}" in pages[int(number) - 1]
