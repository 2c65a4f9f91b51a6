"""What JupyterLab shows, a deck shows, or a note names the slide and the cause."""

import base64
import cProfile
import io
import pstats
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
from playwright.sync_api import expect
from pypdf import PdfReader

from opi1sumu._documents.slides.export import export_decks

MACRO = r"$\newcommand{\late}[1]{\mathcal{L}_{#1}} \DeclareMathOperator*{\E}{E}$"
WIDE = "|" + "machine_0|" * 26 + "\n" + "|-" * 26 + "|"
LONG = "# Long\n\n" + "".join(f"- point {n}\n" for n in range(40))
SUMS = "## Sums\n\n" + "$\\displaystyle\\sum_{i=1}^n \\frac{d_i}{2}$\n\n" * 16
MATRIX = r"\begin{bmatrix}1&0\\0&1\\1&1\\0&0\end{bmatrix}"
MATRICES = "## Products\n\n" + f"$${MATRIX * 4}$$\n\n" * 2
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
    notebooks = {Path("talk.ipynb"): new_notebook(cells=list(cells))}
    (deck,) = export_decks(notebooks, Path()).values()
    body = deck.html[deck.html.index("<body>") : deck.html.index("<nav")]
    return BeautifulSoup(body, "html.parser").select(
        "section"
    ), deck.notes + deck.estimates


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
        (
            text("<div><div>\n\na\n\n</div><div>\n\nb"),
            ".opi-cell > div > div",
            ["a", "b"],
        ),
        (text("See https://example.org/a_(b)."), "a", ["https://example.org/a_(b)"]),
        (text("- [x] a\n- [ ] b"), "li", ["☑ a", "☐ b"]),
        (text("```unknown\na < b\n```"), "pre", ["a < b"]),
        (text("#\n\n-\n\na"), "p", ["a"]),
        (text(MATRICES), "h2", ["Products"]),
        (text("<section>a</section>"), ".opi-cell > div", ["a"]),
        (new_raw_cell("<b>raw"), "pre", ["<b>raw"]),
        (code(source="a\nb", jupyter={"source_hidden": True}), "pre", ["a # …"]),
        (code({"text/latex": "$x$", "image/png": picture()}), "p, img", ["$x$"]),
        (code({"application/json": {"é": 1}}), ".opi-output", ['{ "é": 1 }']),
        (code({"image/gif": picture(kind="gif")}), "img[src*=gif]", [""]),
        (code({"text/html": CHART, "image/png": picture()}), "img, #c", [""]),
        (code({"text/html": '<audio src="data:audio/wav,">'}), "audio", [""]),
        (
            code(*(new_output("stream", text=f"\r{n}") for n in "12")),
            ".opi-output",
            ["2"],
        ),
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
        (text("[a](www.example.org/a.html)"), "; if it is on the web, write https"),
        (text("[a](example.org/a.ipynb)"), "write https://example.org/a.ipynb"),
        (text("[a](a.html)"), "a.html, which is missing; copy the file"),
        (text(WIDE), "estimate.*table or formula is so wide"),
        (text(LONG), "estimate.*so full"),
        (text(SUMS), "estimate.*so full"),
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
    assert len(notes) == 1 and re.match(f"slide 2: (?=.+; .).*{cause}", notes[0])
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
    named = re.findall(r"slide 1: .*?(b.ipynb#\w+|c.html|d.csv)", done.err)
    assert (done.status, named) == (0, ["b.ipynb#Gone", "c.html", "d.csv"])


def test_a_link_finds_its_heading_or_is_only_words(cli):
    links = (
        "[1](#königs-rule) [2](b.ipynb#two-ways) [3](b.ipynb#Off) [4](b.html#Two-ways)"
    )
    save("a", text(links), text("## König's rule", "slide"), text(links, "notes"))
    save("b", text("## Two ways"), text("## Off", "skip"))
    (note,) = cli("slides", "a.ipynb", "b.ipynb").err.splitlines()
    assert "slide 1: the link to b.ipynb#Off leads to no slide" in note
    deck = BeautifulSoup(Path("slides/a.html").read_bytes(), "html.parser")
    for paragraph in deck.section.p, deck.aside.p:
        found = {link.text: link["href"] for link in paragraph.select("a")}
        assert found == {"1": "#/1", "2": "b.html#Two-ways", "4": "b.html#Two-ways"}
        assert paragraph.text == "1 2 3 4"


def test_no_library_warns(cli, recwarn):
    svg = '<?xml version="1.0"?>\n<svg width="6" height="4"></svg>'
    notebook = new_notebook(cells=[code({"text/html": svg}, source="solve satisfy;")])
    notebook.metadata.language_info = {"name": "minizinc"}
    nbformat.write(notebook, "talk.ipynb")
    assert cli("slides", "talk.ipynb").err == ""
    assert [str(warning.message) for warning in recwarn] == []
    assert "solve satisfy;" in Path("slides/talk.html").read_text("utf-8")


def test_the_work_grows_linearly_with_a_table():
    def calls(rows):
        row = "|[a](#T)|$x$ \\$|https://example.org|\n"
        with cProfile.Profile() as profile:
            exported(text("## T\n\n|a|b|c|\n|-|-|-|\n" + row * rows))
        return pstats.Stats(profile).total_calls

    calls(1)  # The first export also loads modules.
    few, more, most = map(calls, (20, 40, 80))
    assert most - more < 2.1 * (more - few)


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
    assert page.locator(".opi-hint").is_visible()
    for target, number in (
        (".opi-forward", 1),
        (".opi-back", 0),
        ("text=end >> nth=0", 2),
    ):
        page.tap(target)
        page.wait_for_function(f"Reveal.getIndices().h === {number}")
    assert (
        page.locator(".opi-hint").is_hidden()
        and page.locator(".opi-forward").is_disabled()
    )
    page.click("section.present a")
    page.wait_for_selector("section.present h2:has-text('König')")


def test_back_returns_to_the_slide_that_had_the_link(opened):
    save("other", text("# Other"))
    links = text("[first](#A) [away](other.ipynb)", "fragment")
    page = opened(text("## A", "slide"), text("## B", "slide"), links)
    for link, heading in ("first", "A"), ("away", "Other"):
        # Both at once, before reveal.js has written the address.
        page.evaluate("Reveal.slide(0); Reveal.slide(1, 0, 0)")
        page.click(f"a:text('{link}')")
        expect(page.locator("section.present :is(h1, h2)")).to_have_text(heading)
        page.go_back()
        expect(page.locator("section.present h2")).to_have_text("B")
        expect(page.locator(f"a:text('{link}')")).to_be_visible()


BOXES = """() => [...document.querySelectorAll("section.present *, nav *")]
  .filter((e) => e.checkVisibility())
  .map((e) => [e.tagName, ...Object.values(e.getBoundingClientRect().toJSON())])"""


def test_a_sheet_that_does_nothing_in_jupyterlab_does_nothing(opened):
    cells = text("## A\n\n```python\nx\n```"), code({"text/plain": "1"})
    cells += (code({"image/png": picture(90, 90)}),)

    def styled(sheet):
        styles = code({"text/html": f"<style>{sheet}</style>"}, tags=["remove-cell"])
        return opened(*cells, styles)

    page = styled("")
    plain = page.evaluate(BOXES)
    names = page.evaluate("all(document, '*').flatMap((e) => [...e.classList])")
    theirs = {name for name in names if not name.startswith(("opi-", "jp-"))}
    assert "reveal" in theirs
    theirs |= {"cell", "output", "highlight", "picture", "hint", "n"}
    selectors = ", ".join(f".{name}, .{name} p" for name in theirs)
    sheet = (
        f"@media screen {{ {selectors}, section, nav {{ display: none !important }} }}"
    )
    assert styled(sheet + "h2 { font-size: 9px }").evaluate(BOXES) == plain


def test_an_authors_sizes_keep_their_proportion_to_the_text(opened):
    sheet = "<style>.a\\:b, [title='.c'] { font: 21px/28px serif }</style>"
    sized = (
        '<p>Usual <font size="5">font</font> <i style="font-size: 21pt">pt</i> '
        '<b class="a:b">class</b> <u title=".c">title</u> <s style="zoom: 1">same</s>'
        '<p class="picture progress controls">Own classes</p>'
    )
    small = new_output("display_data", {"image/png": picture(1000, 500)})
    small.metadata["image/png"] = {"width": 200}
    page = opened(
        text("## A"), code({"text/html": sheet + sized}), text("## B"), code(small)
    )

    def share(selector, name="font-size"):
        size = f"(e) => parseFloat(getComputedStyle(e).getPropertyValue('{name}'))"
        usual = page.evaluate(
            "parseFloat(getComputedStyle(all(document, 'p')[0]).fontSize)"
        )
        return page.locator(selector).evaluate(size) / usual

    # JupyterLab's text is 14 px.
    sizes = [14 * share(selector) for selector in ("font", "i", "b", "u", "s")]
    assert sizes == pytest.approx([24, 28, 21, 21, 14], abs=0.1)
    assert share("b", "line-height") == pytest.approx(2)
    expect(page.locator("p.picture")).to_have_css("position", "static")
    page.keyboard.press("ArrowRight")
    assert 200 <= page.locator("img").bounding_box()["height"] <= 250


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


def test_with_a_pdf_the_notes_on_crowding_are_measured(browser_path, cli):
    """The estimate would fault the columns, and miss all else but the table."""
    tall = '## Tall\n\n<div style="height: 900px">a</div>'
    columns = '## Columns\n\n<div style="columns: 4">\n\n' + "a\n\n" * 32
    tiny = '## Tiny\n\n<div style="height: 39em">a</div>'
    formula = f"## Formula\n\n$${'a + ' * 90}b$$"
    save("talk", *map(text, [tall, columns, tiny, f"## Table\n\n{WIDE}", formula]))
    notes = cli("slides", "talk.ipynb", "--pdf").err
    assert re.findall(r"slide (\d): .* so (.*?)[,;]", notes) == [
        ("1", "full that it scrolls"),
        ("3", "full that its type is tiny"),
        ("4", "wide that its type is tiny"),
        ("5", "wide that its type is tiny"),
    ]
    assert "estimate" not in notes
