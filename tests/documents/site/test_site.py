"""Read each page of the built site, also in a real browser with no network."""

import json
import re
import zipfile
from contextlib import closing
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from browsing import CUT_UNSIGNED, FAULTS, PHONE, visit
from pypdfium2 import PdfDocument
from samples import ROOT
from site_pages import (
    NOTEBOOK_PAGES,
    PAGES,
    bare,
    faint_in_either_theme,
    page_of,
    parsed,
    shown_cells,
)

from opi1sumu._core.paths import APPENDIX, BOOK, CHAPTERS, WORKSHEET
from opi1sumu._documents.common.saved import tags
from opi1sumu._documents.site.handout import book_text, chapter_text

CUT_ON_PAPER = """() => [...document.querySelectorAll("article :is(pre, table, svg)")]
  .filter((e) => e.checkVisibility() && (e.scrollWidth > e.clientWidth + 1
    || e.getBoundingClientRect().right > document.documentElement.clientWidth))
  .filter((e) => !e.parentElement.closest("svg"))
  .map((e) => e.parentElement.textContent.slice(0, 80))"""
A4_TEXT = {"width": 718, "height": 1000}
LAPTOP = {"width": 1280, "height": 720}
CUT_TABLES = """() => [...document.querySelectorAll("article table")]
  .filter((e) => e.parentElement.scrollWidth > e.parentElement.clientWidth + 1)
  .map((e) => e.textContent.slice(0, 80))"""
RELEASED_ANCHORS = sorted(ROOT.glob("tests/data/released_anchors_*.json"))


@cache
def targets_in(path):
    return {element["id"]: element for element in parsed(path).select("[id]")}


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
