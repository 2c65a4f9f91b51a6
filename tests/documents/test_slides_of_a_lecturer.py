"""What JupyterLab shows, a deck shows, or a note names the slide and the cause."""

import base64
import io
import re
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import (
    new_code_cell,
    new_markdown_cell,
    new_notebook,
    new_output,
    new_raw_cell,
)
from PIL import Image
from pypdf import PdfReader

from opi1sumu._documents.slides.export import export_deck

MACRO = r"$\newcommand{\late}[1]{\mathcal{L}_{#1}} \DeclareMathOperator*{\E}{E}$"
WIDE = "|" + "machine_0|" * 26 + "\n" + "|-" * 26 + "|"
LONG = "# Long\n\n" + "".join(f"- point {n}\n" for n in range(40))
CHART = '<div id="c"></div><script>load("https://example.org/vega")</script>'


def text(source, role="-", **fields):
    metadata = {"slideshow": {"slide_type": role}}
    return new_markdown_cell(source, metadata=metadata, **fields)


def code(*outputs, source="x", **metadata):
    outputs = [
        o if "output_type" in o else new_output("display_data", o) for o in outputs
    ]
    return new_code_cell(source, outputs=outputs, execution_count=1, metadata=metadata)


def picture(across=4, down=4, kind="png"):
    stream = io.BytesIO()
    Image.new("RGB", (across, down)).save(stream, kind)
    return base64.b64encode(stream.getvalue()).decode()


def exported(*cells):
    deck = export_deck(new_notebook(cells=list(cells)), Path("talk.ipynb"))
    body = deck.html[deck.html.index("<body>") : deck.html.index("<nav")]
    return BeautifulSoup(body, "html.parser").select("section"), deck.notes


def words(element):
    return " ".join(element.get_text(" ").split())


def save(name, *cells):
    nbformat.write(new_notebook(cells=list(cells)), f"{name}.ipynb")


@pytest.mark.parametrize(
    ("cell", "selector", "shown"),
    [
        (text("|a|b|\n|-|-|\n|$O|p|U$|c|"), "td", ["$O|p|U$", "c"]),
        (text("- x\n  |a|b|\n  |-|-|\n  |c|"), "li td", ["c", ""]),
        (text("$a_1 * b_1 * c < d$"), "p", ["$a_1 * b_1 * c < d$"]),
        (text(r"\$5 or \\$6"), "span", ["$", "$"]),
        (text("<div><div>\n\na\n\n</div><div>\n\nb"), ".cell > div > div", ["a", "b"]),
        (text("See https://example.org/a_(b)."), "a", ["https://example.org/a_(b)"]),
        (text("- [x] a\n- [ ] b"), "li", ["☑ a", "☐ b"]),
        (text("```unknown\na < b\n```"), "pre", ["a < b"]),
        (text("<section>a</section>"), ".cell > div", ["a"]),
        (new_raw_cell("<b>raw"), "pre", ["<b>raw"]),
        (code(source="a\nb", jupyter={"source_hidden": True}), "pre", ["a # …"]),
        (code({"text/latex": "$x$", "image/png": picture()}), "p, img", ["$x$"]),
        (code({"application/json": {"é": 1}}), ".output", ['{ "é": 1 }']),
        (code({"image/gif": picture(kind="gif")}), "img[src*=gif]", [""]),
        (code({"text/html": CHART, "image/png": picture()}), "img, #c", [""]),
        (code({"text/html": '<audio src="data:audio/wav,">'}), "audio", [""]),
        (code(*(new_output("stream", text=f"\r{n}") for n in "12")), ".output", ["2"]),
        (code(new_output("stream", text="1\b\x1b[31m2")), ".ansi-red-fg", ["2"]),
    ],
)
def test_it_is_shown(cell, selector, shown):
    (slide,), notes = exported(cell)
    assert (list(map(words, slide.select(selector))), notes) == (shown, [])


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (text("```mermaid\ngraph LR\n```"), "Mermaid"),
        (text('<video><source src="film.mp4"></video>'), "<video> film.mp4"),
        (text("![](https://example.org/a.png)"), "on the web"),
        (text("[end](#Gone)"), "#Gone leads to no slide"),
        (text(WIDE), "table is so wide"),
        (text(LONG), "so full"),
        (code(*[{"image/png": picture(40, 900)}] * 2), "so full"),
        (code({"text/html": '<iframe src="/etc/passwd">'}), "<iframe> /etc/passwd"),
        (code({"text/html": CHART}), "needs the network"),
        (code({"text/html": "<script>go()</script>"}), "may not work"),
        (code({"application/vnd.plotly.v1+json": {}}), "plotly"),
        (code({"application/vnd.jupyter.widget-view+json": {}}), "widget"),
        (code(new_output("error", ename="E", evalue="", traceback=[])), "ended in E"),
        (new_code_cell("x"), "without being run"),
    ],
)
def test_or_a_note_names_the_slide_the_cause_and_the_way_out(cell, cause):
    slides, notes = exported(text("a", "slide"), text("b", "slide"), cell)
    assert len(notes) == 1 and re.fullmatch(f"slide 2: .*{cause}.*; .+", notes[0])
    assert not slides[1].select("iframe, video") and "vega" not in str(slides[1])


def test_pictures_are_embedded_whatever_wrote_the_tag(cli):
    Path("моя схема.png").write_bytes(base64.b64decode(picture()))
    pasted = {"a b.png": {"image/png": picture()}}
    tags = '![](<моя схема.png>) <img src="attachment:a%20b.png" width="9">'
    shown = code({"text/html": '<IMG SRC="моя схема.png">'})
    (slide,), notes = exported(text(tags, attachments=pasted), shown)
    sources = [image["src"] for image in slide.select("img")]
    assert (sources, notes) == ([f"data:image/png;base64,{picture()}"] * 3, [])


def test_a_cell_that_opens_with_a_heading_starts_a_slide():
    sources = MACRO, "## 1\n## a", "\n## 2", '<a id="x"></a>\n## 3', "4\n---", "#b"
    slides, _ = exported(*map(text, sources))
    assert [words(slide.h2) for slide in slides] == ["1", "2", "3", "4"]


def test_an_empty_cell_parts_slides_and_makes_none():
    empty = code(source="", slideshow={"slide_type": "slide"})
    slides, _ = exported(
        text("a"), text("", "slide"), text("b"), empty, text("c"), text(" ", "slide")
    )
    assert list(map(words, slides)) == ["a", "b", "c"]


def test_links_to_other_files_are_checked(cli):
    save("a", text("[1](b.ipynb#Two) [2](b.ipynb#Gone) [3](c.ipynb) [4](d.csv)"))
    save("b", text("## Two"))
    done = cli("slides", "a.ipynb", "b.ipynb")
    named = re.findall(r"slide 1: .*?(b.html#\w+|c.html|d.csv)", done.err)
    assert (done.status, named) == (0, ["b.html#Gone", "c.html", "d.csv"])


@pytest.fixture
def opened(browser, cli):
    page = browser.new_page(viewport={"width": 1280, "height": 720}, has_touch=True)

    def open_deck(*cells):
        save("talk", *cells)
        assert cli("slides", *Path().glob("*.ipynb")).status == 0
        page.goto(Path("slides/talk.html").resolve().as_uri())
        page.wait_for_selector("html[data-ready]", state="attached")
        return page

    yield open_deck
    page.close()


def test_buttons_and_links_lead_to_their_slides(opened):
    save("next one", text("# First"), text("## König's $m$: a/b"))
    onward = "## 2024\n\n[on](<next one.ipynb#König's-$m$:-a/b>)"
    page = opened(text("## A\n\n[end](#2024)"), text("## B"), text(onward))
    assert page.locator(".hint").is_visible()
    for target, number in (".forward", 1), (".back", 0), ("text=end >> nth=0", 2):
        page.tap(target)
        page.wait_for_function(f"Reveal.getIndices().h === {number}")
    assert page.locator(".hint").is_hidden() and page.locator(".forward").is_disabled()
    page.click("section.present a")
    page.wait_for_selector("section.present h2:has-text('König')")


def test_all_is_drawn_within_its_slide(opened):
    large = f'<img src="data:image/png;base64,{picture(3000, 2000)}">'
    styles = {"text/html": "<style>.key { color: rgb(1, 2, 3) }</style>"}
    page = opened(
        text(MACRO, "skip"),
        code(styles, tags=["remove-cell"]),
        text('# Title\n\n<span class="key">$\\late{1}$</span>'),
        text(f"## Large\n\n{large}"),
        text(f"## Wide\n\n{WIDE}\n\n$${'a + ' * 90}b$$ $${'a + ' * 90}b \\tag1$$"),
        text("## Small"),
        code({"image/svg+xml": '<svg width="30" height="20"></svg>'}),
        text(LONG),
    )
    assert page.locator("[fill=red], [data-mjx-error]").count() == 0
    assert (
        page.evaluate("getComputedStyle(all(document, '.key')[0]).color")
        == "rgb(1, 2, 3)"
    )
    aligned = "getComputedStyle(Reveal.getCurrentSlide()).textAlign"
    assert page.evaluate(aligned) == "center"
    for selector in "img", "table, mjx-container > svg", "img":
        page.keyboard.press("ArrowRight")
        boxes = [
            e.bounding_box()
            for e in page.locator("section.present").locator(selector).all()
        ]
        assert boxes and all(b["x"] + b["width"] <= 1280 for b in boxes)
        assert all(b["y"] + b["height"] <= 720 for b in boxes)
        size = "parseFloat(getComputedStyle(Reveal.getCurrentSlide()).fontSize)"
        assert page.evaluate(size) >= 26
    assert 20 <= boxes[0]["height"] <= 60

    page.keyboard.press("ArrowRight")
    assert page.evaluate(aligned) == "left"
    assert page.locator("section.present h1").bounding_box()["y"] > 0
    last = page.locator("li:has-text('point 39')")
    assert last.bounding_box()["y"] > 720
    page.keyboard.press("PageDown")
    assert last.bounding_box()["y"] < 700


def test_a_page_has_the_number_of_its_slide(browser_path, cli):
    stepper = new_output("display_data", {"image/png": picture()})
    stepper.metadata.opi1sumu = {"frames": [{"png": picture(), "caption": "c"}] * 2}
    folded = "## End\n\n<details><div style='height:1px;overflow:auto'><br>Answer"
    film = code({"image/gif": picture(kind="gif")})
    opening = text("## A\n\n[end](#End) [file](a.csv)"), code(stepper)
    save("talk", *opening, text(LONG), text(f"## Wide\n\n{WIDE}"), text(folded), film)
    assert "slide 4: a PDF cannot play" in cli("slides", "talk.ipynb", "--pdf").err
    pdf = PdfReader("slides/talk.pdf")
    texts = [page.extract_text().replace(" ", "") for page in pdf.pages]
    assert [re.search(r"(\d)/4", t)[1] for t in texts] == list("112234")
    assert texts[4].count("machine_0") == 26 and "Answer" in texts[5]
    (link,) = (note.get_object() for note in pdf.pages[0]["/Annots"])
    assert pdf.get_destination_page_number(pdf.named_destinations[link["/Dest"]]) == 5
