"""Export the decks, and walk them in a real browser with no network."""

import io
import re
from copy import deepcopy
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from pypdf import PdfReader
from walking import walk

from opi1sumu._cli import main
from opi1sumu._core.paths import CHAPTERS


def own_deck(cli, *cells):
    nbformat.write(new_notebook(cells=list(cells)), "talk.ipynb")
    done = cli("slides", "talk.ipynb")
    assert done.status == 0, done.err
    return Path("slides/talk.html"), done.err


def markdown(source, role):
    return new_markdown_cell(source, metadata={"slideshow": {"slide_type": role}})


def steppers(chapter):
    return [
        frames
        for cell in nbformat.read(chapter, 4).cells
        if cell.metadata.get("slideshow", {}).get("slide_type") not in ("skip", "notes")
        for output in cell.get("outputs", [])
        if (frames := output.get("metadata", {}).get("opi1sumu", {}).get("frames"))
    ]


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("decks")
    assert main(["slides", "-o", str(folder)]) == 0
    return folder


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_slide_of_the_book(browser, decks, root, chapter):
    states, problems = walk(browser, (decks / chapter).with_suffix(".html"))
    assert problems == [], f"slides of {chapter} need mending"
    slides = states[-1]["number"]
    assert 10 <= slides <= 45, f"{chapter} has {slides} slides, which is no one lecture"
    frames = [f["caption"] for fs in steppers(root / "notebooks" / chapter) for f in fs]
    assert frames or chapter != CHAPTERS[0], f"{chapter} has lost its steppers"
    assert [state["frame"] for state in states if state["frame"]] == frames


def test_the_walk_can_fail(browser, cli):
    deck, notes = own_deck(
        cli,
        markdown("## Long\n\n" + "line\n\n" * 60, "slide"),
        markdown(r"## Bad $\frac{1}$", "slide"),
        markdown("## Open $x", "slide"),
        markdown("## Gone\n\n![](missing.png)", "slide"),
        markdown(f"## Wide\n\n```\n{'x' * 88}\n```", "slide"),
        markdown("## Tall\n\n```\n" + "x\n" * 22 + "```", "slide"),
    )
    problems = "\n".join(walk(browser, deck)[1])
    for fault in (
        "1: overflow",
        "1: small text",
        "2: MathJax",
        "3: raw TeX",
        "4: no alternative text",
        "5: wrapped code",
        "6: small code",
        "missing.png",
    ):
        assert fault in problems
    assert "missing.png is not in the notebook" in notes


def test_a_lecturers_own_notebook_with_a_clicker(browser, cli):
    widget = {
        "application/vnd.jupyter.widget-view+json": {},
        "text/plain": "IntSlider()",
    }
    outputs = [new_output("display_data", widget), new_output("stream", text="<b>42")]
    deck, _ = own_deck(
        cli,
        markdown("An early note", "notes"),
        markdown("# One", "slide"),
        markdown("Later", "fragment"),
        markdown("Never", "skip"),
        markdown("## Two", "subslide"),
        new_code_cell("secret", outputs=outputs, metadata={"tags": ["remove-input"]}),
    )
    states, problems = walk(browser, deck, key="PageDown")
    assert problems == []
    texts = [" ".join(state["text"].split()) for state in states]
    assert texts == ["One", "One Later", "Two <b>42"]


def test_the_speaker_view_shows_the_notes(browser, cli):
    deck, _ = own_deck(cli, markdown("# One", "slide"), markdown("Say $x$", "notes"))
    page = browser.new_page()
    page.goto(deck.resolve().as_uri())
    page.wait_for_selector("html[data-ready]", state="attached")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes .value")
    notes.locator("svg").wait_for()
    assert "Say" in notes.inner_text()


def test_without_roles_each_heading_starts_a_slide(cli):
    deck, _ = own_deck(cli, *map(new_markdown_cell, ["# A", "text", "## B"]))
    assert deck.read_text(encoding="utf-8").count("<section>") == 2


def test_html_in_markdown_keeps_its_content(cli):
    deck, _ = own_deck(cli, markdown("# A <code>$x$</code>, H<sub>2</sub>", "slide"))
    assert "<code>$x$</code>, H<sub>2</sub>" in deck.read_text(encoding="utf-8")


def test_each_kind_of_picture_has_its_caption(cli):
    kinds = "image/png", "image/jpeg", "image/svg+xml"
    shown = [new_output("display_data", {k: "AAAA", "text/plain": k}) for k in kinds]
    described = new_code_cell("x", outputs=deepcopy(shown[:1]), metadata={"alt": "Dot"})
    deck, _ = own_deck(cli, new_code_cell("x", outputs=shown), described)
    page = deck.read_text(encoding="utf-8")
    assert re.findall(r'class="opi-picture"><img alt="(.*?)"', page) == [*kinds, "Dot"]


def test_the_decks_of_the_book_link_only_to_each_other(decks):
    pages = (deck.read_text(encoding="utf-8") for deck in decks.glob("*.html"))
    slides = "".join(page[: page.index("<script>")] for page in pages)
    targets = set(re.findall(r'<a href="([^:"#]+)["#]', slides))
    assert targets and all((decks / target).is_file() for target in targets)
    places = re.findall(r'<a href="([^:"#]+)#(.*?)"', slides)
    assert places
    for target, name in places:
        assert f' id="{unquote(name)}"' in (decks / target).read_text("utf-8")


def test_an_edited_copy_of_a_chapter_wins(cli):
    Path("opi1sumu-notebooks").mkdir()
    edited = new_notebook(cells=[markdown("# My own title", "slide")])
    for name in CHAPTERS:
        nbformat.write(edited, f"opi1sumu-notebooks/{name}")
    assert cli("slides").status == 0
    assert "My own title" in Path("slides", CHAPTERS[0]).with_suffix(".html").read_text(
        "utf-8"
    )


def test_bad_input_is_refused(cli):
    deck, _ = own_deck(cli, markdown("# One", "slide"))
    assert cli("slides", "talk.ipynb").status == 0
    deck.write_text("mine")
    assert "is not a deck" in cli("slides", "talk.ipynb").err
    assert deck.read_text() == "mine"
    assert "not a Jupyter notebook" in cli("slides", deck).err
    done = cli("slides", "--pdf", "--browser", "no-such-browser")
    assert done.status == 2 and "apt install chromium" in done.err


def test_the_pdf_has_a_page_for_each_slide_and_frame(browser_path, cli, root):
    chapter = root / "notebooks" / CHAPTERS[1]
    slides = int(re.search(r"(\d+) slides", cli("slides", chapter, "--pdf").out)[1])
    pdf = Path("slides", f"{chapter.stem}.pdf").read_bytes()
    further = sum(len(frames) - 1 for frames in steppers(chapter))
    assert (
        further
        and len(PdfReader(io.BytesIO(pdf), strict=True).pages) == slides + further
    )
    assert b"/MediaBox [0 0 960 540]" in pdf
