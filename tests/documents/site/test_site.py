"""Build the site, and read it in a real browser with no network."""

import io
import json
import re
import threading
import zipfile
from contextlib import closing, contextmanager, redirect_stderr
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from browsing import CUT_UNSIGNED, FAULTS, PHONE, visit
from contrast import LINKS, faint
from playwright.sync_api import expect
from pypdfium2 import PdfDocument
from samples import ROOT
from site_pages import NOTEBOOK_PAGES, bare, page_of, parsed, shown_cells

from opi1sumu._cli import main
from opi1sumu._core.paths import APPENDIX, BOOK, CHAPTERS, WORKSHEET
from opi1sumu._documents.common.saved import tags
from opi1sumu._documents.site.handout import book_text, chapter_text

PAGES = ["index.html", *NOTEBOOK_PAGES, "README.html", "search.html"]
CUT_ON_PAPER = """() => [...document.querySelectorAll("article :is(pre, table, svg)")]
  .filter((e) => e.checkVisibility() && (e.scrollWidth > e.clientWidth + 1
    || e.getBoundingClientRect().right > document.documentElement.clientWidth))
  .filter((e) => !e.parentElement.closest("svg"))
  .map((e) => e.parentElement.textContent.slice(0, 80))"""
FINGER = {"viewport": PHONE, "has_touch": True, "is_mobile": True}
A4_TEXT = {"width": 718, "height": 1000}
LAPTOP = {"width": 1280, "height": 720}
CUT_TABLES = """() => [...document.querySelectorAll("article table")]
  .filter((e) => e.parentElement.scrollWidth > e.parentElement.clientWidth + 1)
  .map((e) => e.textContent.slice(0, 80))"""
PAGES_LED_TO = "(links) => links.map((link) => link.pathname.split('/').at(-1))"
RELEASED_ANCHORS = sorted(ROOT.glob("tests/data/released_anchors_*.json"))


@pytest.fixture(scope="module")
def site(tmp_path_factory, browser_path):
    folder = tmp_path_factory.mktemp("host") / "my course" / "книга"
    with redirect_stderr(io.StringIO()) as notes:
        status = main(["site", "-o", str(folder)])
    assert (status, notes.getvalue()) == (0, "")
    return folder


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


@cache
def targets_in(path):
    return {element["id"]: element for element in parsed(path).select("[id]")}


def faint_in_either_theme(page, selector=LINKS):
    page.add_style_tag(content="* { transition: none !important }")
    found = []
    for theme in "light", "dark":
        page.evaluate("(name) => document.documentElement.dataset.theme = name", theme)
        found += faint(page, selector)
    return found


def step_through(stepper):
    """Use both buttons and the keys, and see each frame alone and in its turn."""
    captions = stepper.locator(".frames img").evaluate_all("a => a.map((e) => e.alt)")
    shown, keyboard = stepper.locator("img:visible"), stepper.page.keyboard
    assert shown.get_attribute("alt") == captions[0]
    stepper.get_by_text("Next").click()
    for caption in captions[1:]:
        assert shown.get_attribute("alt") == caption
        keyboard.press("ArrowRight")
    stepper.get_by_text("Back").click()
    assert shown.get_attribute("alt") == captions[-2:][0]
    keyboard.press("Home")
    keyboard.press("ArrowLeft")
    assert shown.get_attribute("alt") == captions[0]


@pytest.mark.parametrize("name", PAGES)
def test_every_page_on_a_phone_in_the_dark(on_phone, site, name):
    page = on_phone(name, color_scheme="dark")
    assert page.evaluate(FAULTS) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert page.get_attribute("html", "data-theme") == "dark"
    assert page.evaluate(CUT_UNSIGNED) == []
    assert faint_in_either_theme(page) == []
    for table in page.locator("table.prose").all():
        is_whole = "e => e.parentElement.scrollWidth <= e.parentElement.clientWidth"
        assert table.evaluate(is_whole), f"too wide: {table.inner_text()[:80]}"
    links = page.evaluate("[...document.links].map((link) => link.href)")
    sentences = page.locator("article p:not(.to-playground)").all_inner_texts()
    steppers = page.locator(".stepper").all()
    assert steppers or name != NOTEBOOK_PAGES[0]
    for stepper in steppers:
        step_through(stepper)
    page.set_viewport_size(LAPTOP)
    assert page.evaluate(CUT_TABLES) == [], "a laptop should show these whole"
    page.set_viewport_size(A4_TEXT)
    page.emulate_media(media="print")
    assert page.evaluate(CUT_ON_PAPER) == [], "printing the page would cut these"
    for link in map(urlsplit, links):
        if link.scheme == "file":
            path = Path(url2pathname(link.path))
            assert path.is_file() and path.is_relative_to(site)
            if link.fragment:
                assert link.fragment in targets_in(path)
    # The appendix is the manual of JupyterLab too.
    if name in NOTEBOOK_PAGES and name != page_of(APPENDIX):
        orders = r"(?i)run all|\b(press|click|drag|slider|run (the|this) cell)\b"
        found = [text for text in sentences if re.search(orders, text)]
        assert not found, f"{name} asks for a running notebook; tag the cell live-only"


@pytest.mark.parametrize("name", BOOK)
def test_a_page_has_all_code_outputs_and_captions(site, root, name):
    page = parsed((site / name).with_suffix(".html"))
    code = [block.text.strip() for block in page.select("pre")]
    captions = []
    for cell in shown_cells(root, name):
        if cell.cell_type == "code":
            is_hidden = "remove-input" in cell.metadata.get("tags", [])
            assert is_hidden or cell.source.strip() in code
        for output in cell.get("outputs", []):
            frames = output.get("metadata", {}).get("opi1sumu", {}).get("frames", [])
            captions += [frame["caption"] for frame in frames]
            if "image/png" in output.get("data", {}):
                captions.append(cell.metadata.get("alt", output.data["text/plain"]))
            elif output.output_type == "stream":
                assert output.text.strip() in code
    assert [image["alt"] for image in page.select("article img")] == captions
    offered = {link.text for link in page.select(".downloads a")}
    assert "slides" in offered or name == APPENDIX, f"{name} has no slide types"
    assert "PDF" not in offered
    assert page.select(".downloads a[href='index.html#run-the-book']")


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_to_hand_out_has_exercises_and_no_solutions(site, name):
    page = parsed(site / page_of(name))
    text = chapter_text(
        {page_of(name): (site / page_of(name)).read_bytes()}, page_of(name)
    ).text
    solutions = page.select("article details:not(.plumbing)")
    assert solutions, f"{name} has no exercise with a solution in <details>"
    mentions = re.findall(r"(?i).{0,40}\b(?:solutions?|our (?:very )?answer)\b", text)
    assert mentions == [], "the reader of this chapter's PDF has no solutions"
    for solution in solutions:
        exercise = solution.find_previous_sibling("p").text
        assert exercise[:15] in text
        assert (
            max(solution.select("p, pre"), key=lambda e: len(e.text)).text not in text
        )


@pytest.mark.parametrize("name", BOOK)
def test_plumbing_is_folded_on_the_site_and_left_out_on_paper(site, root, name):
    def texts(page, selector):
        return [block.text.strip() for block in page.select(selector)]

    folded, shown = [], []
    for cell in shown_cells(root, name):
        if cell.cell_type == "code" and "remove-input" not in tags(cell):
            (folded if "plumbing" in tags(cell) else shown).append(cell.source.strip())
    assert folded or name != WORKSHEET
    page = parsed(site / page_of(name))
    assert texts(page, "details.plumbing:not([open]) pre") == folded
    assert not page.select(".plumbing + .plumbing")
    paper = book_text({"page.html": (site / page_of(name)).read_bytes()}, ["page.html"])
    assert texts(paper, ".cell_input pre") == shown
    assert texts(paper, ".cell_output") == texts(page, ".cell_output")
    assert "Supporting code" not in paper.text


def test_the_playground_is_led_to_with_the_instance(site, root):
    def addresses(name):
        return {link["href"] for link in parsed(site / name).select(".to-playground a")}

    assert addresses("index.html") == {"playground.html"}
    assert addresses(page_of(WORKSHEET)) == {"playground.html?m=3&d=5,3,7,4,5,5,20"}
    for name in CHAPTERS:
        if any("draw.explorer(" in cell.source for cell in shown_cells(root, name)):
            expected = {"playground.html?m=3&d=2,3,4,4,6,6,6,7"}
            assert addresses(page_of(name)) == expected, "tag the explorer: playground"
    assert parsed(site / page_of(APPENDIX)).select("nav a[href='playground.html']")


def test_a_dark_page_prints_in_black_with_whole_lines(browser, site):
    name = page_of(WORKSHEET)
    with visit(browser, site.as_uri(), name, color_scheme="dark") as page:
        assert page.evaluate(FAULTS) == []
        content = page.pdf(format="A5", page_ranges="1-2")
        assert page.get_attribute("html", "data-theme") == "dark"
        # Words are darkened for paper by the browser itself, but formulas are not.
        page.add_style_tag(
            content="body { visibility: hidden } svg { visibility: visible }"
        )
        formulas = page.pdf(format="A5", page_ranges="1")
    with closing(PdfDocument(content)) as pdf:
        text = "".join(bare(each.get_textpage().get_text_range()) for each in pdf)
    assert bare(parsed(site / name).pre.text) in text
    with closing(PdfDocument(formulas)) as pdf:
        darkest, lightest = pdf[0].render(scale=3).to_pil().convert("L").getextrema()
    assert darkest < 80 and lightest == 255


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


def test_printed_sentences_wrap_and_printed_tables_do_not(on_phone):
    page = on_phone(page_of(APPENDIX))
    page.set_viewport_size({"width": 280, "height": 600})
    outputs = page.locator(".output pre")
    overflows = "e => e.scrollWidth > e.clientWidth"
    assert outputs.filter(has_text="Variant 1").evaluate(overflows) is False
    assert outputs.first.evaluate(overflows)
    rows = outputs.first.locator(".aligned")
    assert len({row.bounding_box()["height"] for row in rows.all()}) == 1
    assert rows.count() == 1 + 8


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


def test_the_front_page_offers_the_whole_book(site, root):
    section = parsed(site / "index.html").select_one("#run-the-book")
    assert section.select_one("a[download]")["href"] == "opi1sumu-book.zip"
    data = ["data/bicycles.csv", "data/contest.txt", "data/one_by_one.py"]
    with zipfile.ZipFile(site / "opi1sumu-book.zip") as archive:
        folder = zipfile.Path(archive, "opi1sumu-book/")
        assert section.pre.text in (folder / "README.md").read_text("utf-8")
        for name in (f"notebooks/{name}" for name in [*BOOK, "README.md", *data]):
            original = (root / name).read_bytes()
            assert (folder / name).read_bytes() == original
            assert (site / name).read_bytes() == original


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


@pytest.mark.parametrize("released", RELEASED_ANCHORS, ids=lambda path: path.stem)
def test_every_released_anchor_leads_to_its_section(site, released):
    def words(anchor):
        """A heading may have been reworded since, but not in its first two words."""
        return re.findall(r"[a-z]+", anchor.lower())[:2]

    targets = {name: targets_in(site / name) for name in PAGES}
    # Older versions of myst-parser write no anchor in Jupyter's form, with capitals.
    has_both_forms = "Synopsis" in targets[NOTEBOOK_PAGES[0]]
    for name, anchors in json.loads(released.read_bytes()).items():
        for anchor in anchors if has_both_forms else filter(str.islower, anchors):
            assert anchor in targets[name], f"links to {name}#{anchor} would break"
            if address := targets[name][anchor].get("href"):
                page, _, moved = address.partition("#")
                assert targets[page][moved].name in ("section", "span")
                assert words(moved) == words(anchor)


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
