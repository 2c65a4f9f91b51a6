"""Build the site from a lecturer's own copies of the chapters.

A build is slow, so one serves all that succeeds, with a chapter for each topic.
"""

import base64
import io
import re
import shutil
import zipfile
from contextlib import chdir, redirect_stderr
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import unquote

import nbformat
import pytest
from browsing import CUT_UNSIGNED, FAULTS, PHONE, soup, visit
from nbformat.v4 import (
    new_code_cell,
    new_markdown_cell,
    new_notebook,
    new_output,
    new_raw_cell,
)
from PIL import Image
from playwright.sync_api import expect

from opi1sumu._cli import main
from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.common.paper import paper_page
from opi1sumu._documents.site.handout import chapter_text

PAGES = [name.replace(".ipynb", ".html") for name in CHAPTERS]
SHOWN, MADE, LOST, LONG, AGREED = range(5)
SLIDE = {"slideshow": {"slide_type": "slide"}}
FOLDED = {"jupyter": {"source_hidden": True}}


def write_book(folder, chapters):
    """Make a checkout whose chapters have these cells, by index, or are bare."""
    for name in "opi1sumu/__init__.py", "notebooks/data/a b.csv":
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("1")
    (folder / "notebooks/README.md").write_text("# Guide")
    cells = {CHAPTERS[index]: more for index, more in chapters.items()}
    for name in BOOK:
        whole = [new_markdown_cell(f"# {name}"), *cells.get(name, ())]
        nbformat.write(new_notebook(cells=whole), folder / "notebooks" / name)


def picture(width, form="png"):
    """Each picture of a test is known by its width."""
    content = io.BytesIO()
    Image.new("RGB", (width, 20)).save(content, form)
    return content.getvalue()


def encoded(width, form="png"):
    return {f"image/{form}": base64.b64encode(picture(width, form)).decode()}


def shows(*bundles):
    outputs = [new_output("display_data", bundle) for bundle in bundles]
    return new_code_cell("show()", outputs=outputs, execution_count=1)


FORMULAS = r"""## Formulas

| Problem | Time |
|---|---|
| $O|p_{ij}=1|\sum U_i$ | $\|\late\|$ |

\begin{align}
a &= b \\ % why
- c &= d
\end{align}

<div class="alert">Mind that $a<b$.</div>

</div>

% of \\(y\\) stays"""
PICTURES = """<img alt="Pasted" src="attachment:a b.png" width="200">

![Space](my%20box.png) ![Russian](схема.png) ![Above](../up.png)

<center><img alt="Large" src="big.png"></center>

<div style="display:flex"><div id="left">Left</div><div id="right">

Right

</div></div>

<div style="width:1400px">Wide</div>"""


def shown_cells():
    macro = r"$\newcommand{\late}{\mathcal{L}}$"
    updates = [new_output("stream", text=f"\r{done} of 3") for done in (1, 2, 3)]
    loader = '<script src="https://example.invalid/plot.js"></script>'
    return [
        new_markdown_cell(macro, metadata={"tags": ["remove-cell"]}),
        new_markdown_cell(FORMULAS),
        new_markdown_cell(PICTURES, attachments={"a b.png": encoded(11)}),
        new_markdown_cell("|machine" * 26 + "\n" + "|-" * 26),
        new_raw_cell("raw <b>"),
        shows(
            encoded(15, "gif") | {"text/plain": "GIF"},
            {"image/svg+xml": '<svg width="16" height="9"/>', "text/plain": "SVG"},
            encoded(17) | {"text/html": loader, "text/plain": "Still"},
            encoded(99) | {"text/latex": r"$\displaystyle \sqrt{x}$"},
            {"text/html": "<table><tr><th>$d_j$</th></tr></table>"},
        ),
        new_code_cell("count()", outputs=updates),
    ]


def made_cells():
    png = encoded(1)
    said = "## Kuhn's $x$\n\n[data](data/a%20b.csv), [guide](README.md), [up](#Mine:-1)"
    outputs = [
        new_output("display_data", {"text/markdown": said}),
        new_output("display_data", png | {"text/plain": '"<b>\n\n$x$'}),
        new_output("display_data", {"image/svg+xml": "<svg/>", "text/plain": "Line"}),
    ]
    return [
        new_markdown_cell("## Mine: 1\n![a](attachment:a)", attachments={"a": png}),
        new_markdown_cell("Press it", metadata={"tags": ["live-only"]}),
        new_code_cell("secret", outputs=outputs, metadata={"tags": ["remove-input"]}),
    ]


def lost_cells():
    return [
        new_markdown_cell("```mermaid\ngraph LR\n```"),
        shows({"application/vnd.plotly.v1+json": {"data": []}}),
        shows({"application/vnd.jupyter.widget-view+json": {}, "text/plain": "VBox()"}),
        shows({"text/html": '<script>require(["vega"])</script>'}),
        new_markdown_cell('<video><source src="film.mp4"></video>'),
        new_markdown_cell(r"[Marks](marks.csv) cost \\$5, or \\$6."),
    ]


def long_cells():
    terms = " + ".join(f"x_{{{index}}}" for index in range(30))
    lines = r"\begin{aligned} a &= b \\ c &= d \end{aligned}"
    return [new_markdown_cell(f"$${terms} \\tag{{1}}$$\n\n$${lines} \\tag{{2}}$$")]


def code(source, printed="", **metadata):
    outputs = [new_output("stream", text=printed)] if printed else []
    return new_code_cell(source, outputs=outputs, execution_count=1, metadata=metadata)


def pasting(source, width):
    return new_markdown_cell(source, attachments={"image.png": encoded(width)})


ADDRESS = "https://example.org/a_(b)?c=1&d=2"
CHART = (
    '<div style="height:525px"><div id="c"></div></div><script src="//a.b/c"></script>'
)
CLASSIC = """<style>
div.cell, .output, .highlight, .picture, .reveal p, section { display: none }
.mine, .jp-RenderedHTMLCommon u { color: rgb(1, 2, 3) }
</style><b class="mine">mine</b> <u>too</u>"""
# A cell; a selector; the text or width of each visible match; a word of its note.
ADDITIONS = {
    "address": (f"See {ADDRESS}.", "p > a", [ADDRESS], None),
    "address in code": (f"`{ADDRESS}` $https://a.org$", "p a", [], None),
    "closing break": ("a</br>b `</br>`", "p", ["a\nb </br>"], None),
    "table in a list": ("1. a\n|b|c|\n|-|-|\n|d|e|", "li td", ["d", "e"], None),
    "quoted table": ("> - a\n> |b|\n> |-|\n> |c|", "li td", ["c"], None),
    "lone returns": ("a\r\rb\r\rc", "p", ["a", "b", "c"], None),
    "address in output": (shows({"text/html": f"<p>{ADDRESS}"}), "p a", [], None),
    "no-break space": ("####\xa0Deep", "h3, h4", ["Deep"], None),
    "not in code": ("```\n#\xa0a\n- b\n|-|\n```", "pre", ["#\xa0a\n- b\n|-|"], None),
    "unknown language": ("```minizinc\nsolve;\n```", "pre", ["solve;"], None),
    "broken code": ("```json\n{…?}\n```", "pre", ["{…?}"], None),
    "directive": ("```{include} README.md\nx\n```", "pre", ["x"], None),
    "role": ("{r}`x`", "p", ["{r}x"], None),
    "tildes": ("~~~mermaid\ngraph LR\n~~~", "pre", ["graph LR"], "Mermaid"),
    "quoted diagram": ("> ``` mermaid\n> pie\n> ```", "pre", ["pie"], "Mermaid"),
    "of a diagram": ("````\n```mermaid\n````", "pre", ["```mermaid"], None),
    "pasted": (pasting("![](attachment:image.png)", 21), "img", [21], None),
    "same name": (pasting('<img src="attachment:image.png">', 22), "img", [22], None),
    "of a picture": (
        pasting("`![](attachment:image.png)`", 23),
        "code, img",
        ["![](attachment:image.png)"],
        None,
    ),
    "raw HTML": (
        new_raw_cell("<b>a</b>\n\n<b>*b*</b>", metadata={"format": "text/html"}),
        "b",
        ["a", "*b*"],
        None,
    ),
    "raw text": (new_raw_cell("<b>\n\n*a*"), "pre", ["<b>\n\n*a*"], None),
    "collapsed": (code("a\nb", **FOLDED), "pre", ["a  # …"], None),
    "removed": (code("a\nb", "c", tags=["remove-input"], **FOLDED), "pre", ["c"], None),
    "shell": (code("!ls", "a\r\r\nb\r\r\n"), "pre", ["!ls", "a\nb"], None),
    "terminal": (code("x", "a\rd\nef\bg\r"), "pre", ["x", "d\neg"], None),
    "lost chart": (shows({"text/html": CHART}), "[style*=height]", [], "network"),
    "classic styles": (shows({"text/html": CLASSIC}), "b, u", ["mine", "too"], None),
}


def agreed_cells():
    for number, (cell, *_) in enumerate(ADDITIONS.values()):
        yield new_markdown_cell(f"## Case {number}", metadata=SLIDE)
        yield new_markdown_cell(cell) if isinstance(cell, str) else cell
    yield new_markdown_cell("## Supporting code", metadata=SLIDE)
    yield code("first\nsecond", tags=["plumbing"], **FOLDED)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    topics = shown_cells(), made_cells(), lost_cells(), long_cells(), agreed_cells()
    write_book(folder, dict(enumerate(topics)))
    widths = {"my box.png": 12, "схема.png": 13, "../up.png": 14, "big.png": 3000}
    for name, width in widths.items():
        Path(folder, "notebooks", name).write_bytes(picture(width))
    (folder / "notebooks/marks.csv").write_text("5")
    site = folder / "site"
    site.mkdir()
    (site / ".nojekyll").touch()
    (site / "opi1sumu.pdf").write_text("mine")
    with chdir(folder), redirect_stderr(io.StringIO()) as said:
        assert main(["site"]) == 0, said.getvalue()
    lines = said.getvalue().splitlines()
    notes = [[line for line in lines if chapter in line] for chapter in CHAPTERS]
    return SimpleNamespace(site=site, lines=lines, notes=notes)


SEEN = """(all) => all.filter((e) => e.checkVisibility()).map(
  (e) => e.naturalWidth ?? e.innerText.replace(/#$/, "").trim())"""


@pytest.mark.parametrize("folder", ["", "slides/"], ids=["page", "deck"])
def test_a_page_and_a_deck_agree(built, browser, folder):
    shown = {}
    page = browser.new_page()
    page.goto((built.site / folder / PAGES[AGREED]).as_uri())
    if folder:
        page.wait_for_selector("html[data-ready]", state="attached")
    for number, (name, (_, selector, _, _)) in enumerate(ADDITIONS.items()):
        if folder:
            page.evaluate(f"Reveal.slide({number + 1})")
        case = page.locator("section.present" if folder else f"#case-{number}")
        shown[name] = case.locator(selector).evaluate_all(SEEN)
    assert shown == {name: case[2] for name, case in ADDITIONS.items()}
    for styled in case.locator("b, u").all():
        expect(styled).to_have_css("color", "rgb(1, 2, 3)")
    page.close()


def test_a_page_and_a_deck_get_the_same_notes(built):
    names, expected = list(ADDITIONS), {n: c[3] for n, c in ADDITIONS.items() if c[3]}
    noted = {"slide": {}, "cell": {}}
    for line in built.notes[AGREED]:
        unit, place, note = re.search(r": (slide|cell) (\d+): (.*)", line).groups()
        # After the title, each case has one slide and two cells.
        index = int(place) - 2 if unit == "slide" else (int(place) - 3) // 2
        noted[unit][names[index]] = note
    assert noted["slide"] == noted["cell"] and noted["cell"].keys() == expected.keys()
    assert all(word in noted["cell"][name] for name, word in expected.items())


def test_a_tag_comes_before_a_fold(built):
    name = PAGES[AGREED]
    (fold,) = soup(built.site / name).select("details.plumbing")
    assert fold.pre.text.split() == ["first", "second"]
    assert (
        "first" not in chapter_text({name: (built.site / name).read_bytes()}, name).text
    )
    deck = soup(built.site / "slides" / name)
    assert deck.select("pre")[-1].text.split() == ["first", "second"]


def test_a_deck_leads_back_to_its_chapter_unless_it_was_saved(built, browser, tmp_path):
    deck, page = built.site / "slides" / PAGES[AGREED], browser.new_page()
    for place, links in (Path(shutil.copy(deck, tmp_path)), 0), (deck, 1):
        page.goto(place.as_uri())
        page.wait_for_selector("html[data-ready]", state="attached")
        assert page.locator("nav a").count() == links
    page.click("nav a")
    expect(page).to_have_url((built.site / PAGES[AGREED]).as_uri())
    page.close()


def test_what_code_has_made_is_on_the_page(built):
    # The chapters lack the headings that the playground links to.
    others = set(built.lines) - {*built.notes[LOST], *built.notes[AGREED]}
    assert others and all(n.startswith("note: playground.html: ") for n in others)
    page = soup(built.site / PAGES[MADE]).article
    assert "Press it" not in page.text and "secret" not in page.text
    assert page.select("h2")[1].select(".math")
    captions = [image["alt"] for image in page.select("img")]
    assert captions == ["a", '"<b>\n\n$x$', "Line"]
    assert (built.site / unquote(page.find("a", string="data")["href"])).is_file()


def test_a_second_build_removes_only_what_is_ours(built, cli):
    shutil.copytree(built.site, "site")
    write_book(Path(), {})
    assert cli("site").status == 0
    assert list(Path("site").glob("pictures/*")) == []
    assert Path("site/opi1sumu.pdf").read_text() == "mine"
    Path("site/index.html").write_text("mine")
    assert "index.html exists" in cli("site").err
    assert Path("site/index.html").read_text() == "mine"


def test_what_jupyterlab_shows_is_on_the_page_and_on_paper(built, browser):
    site, name = built.site, PAGES[SHOWN]
    text = chapter_text({name: (site / name).read_bytes()}, name)
    printed = [block.text.strip() for block in text.select(".output pre")]
    assert printed == ["raw <b>", "3 of 3"] and "% of" in text.text
    for opened in name, paper_page("Chapter", str(text), site).name:
        with visit(browser, site.as_uri(), opened, viewport=PHONE) as page:
            assert page.evaluate(FAULTS) == []
            formulas = page.locator("article mjx-container:has(svg use):visible")
            assert formulas.count() == 7
            assert page.locator("article td").count() == 2
            shown = page.locator("article img").evaluate_all(
                "all => all.map((e) => e.naturalWidth)"
            )
            assert shown == [11, 12, 13, 14, 3000, 15, 16, 17]
            left, right = (page.locator(f"[id$={s}]").last for s in ("left", "right"))
            assert left.bounding_box()["y"] == right.bounding_box()["y"]
            overflow = "e => e.scrollWidth - e.clientWidth"
            assert page.locator("article").evaluate(overflow) == 0
            if opened == name:
                assert page.evaluate(CUT_UNSIGNED) == []
                assert page.locator(".picture > [alt=Large]").is_visible()
    with zipfile.ZipFile(site / "notebooks" / name.replace("html", "zip")) as archive:
        assert archive.namelist() == [CHAPTERS[0], "my box.png", "схема.png", "big.png"]


def test_what_a_page_cannot_show_is_named(built):
    causes = [
        "2: a Mermaid",
        "3: .*plotly",
        "4: a widget",
        "5: a script",
        "marks.csv is published",
        "film.mp4",
    ]
    for note, cause in zip(built.notes[LOST], causes, strict=True):
        assert re.search(cause, note)
    assert "cost $5, or $6." in soup(built.site / PAGES[LOST]).article.text


def test_a_formula_too_long_to_shrink_scrolls_from_its_start(built, browser):
    with visit(browser, built.site.as_uri(), PAGES[LONG], viewport=PHONE) as page:
        assert page.evaluate(FAULTS) == page.evaluate(CUT_UNSIGNED) == []
        long = page.locator("div.math mjx-container").first
        long.evaluate("e => e.scrollTo({left: 10000, behavior: 'instant'})")
        assert long.locator("svg").first.bounding_box()["x"] < -100
        expect(
            long.locator("[data-labels] path, [data-labels] use").last
        ).to_be_in_viewport()
        # The check itself must notice a start that is out of view.
        assert len(page.evaluate(CUT_UNSIGNED)) == 1


def test_a_damaged_picture_is_named(cli):
    write_book(Path(), {0: [shows({"image/png": "AAAA", "text/plain": "Dot"})]})
    done = cli("site")
    assert done.status == 2 and f"{CHAPTERS[0]}: the picture 'Dot' is" in done.err


def test_the_build_fails_on_each_broken_link_and_forbidden_file(cli, tmp_path_factory):
    links = {
        "here": "[here](#Nowhere)",
        "heading": f"[heading]({CHAPTERS[1]}#Nowhere)",
        "notebook": "[notebook](gone.ipynb)",
        "file": "[file](data/gone.csv)",
        "picture": "![picture](gone.png)",
        "pasted": "![pasted](attachment:image.png)",
        "raw": '<a href="gone.html">raw</a>',
        "web": "![web](https://example.invalid/a.png)",
        "bare": "[bare](www.example.org/a.html)",
    }
    outside = tmp_path_factory.mktemp("outside") / "private.png"
    outside.write_bytes(picture(10))
    from_anywhere = "../" * 20 + outside.relative_to(outside.anchor).as_posix()
    forbidden = [
        f"![far]({from_anywhere}) [link]({from_anywhere})",
        '![text](data/a%20b.csv) <img alt="alias" src="alias.png">',
    ]
    sound = pasting("[![](attachment:image.png)](attachment:image.png)", 5)
    broken = [sound, *map(new_markdown_cell, links.values())]
    write_book(Path(), {0: broken, 1: map(new_markdown_cell, forbidden)})
    Path("notebooks/alias.png").symlink_to(outside)
    include = f"# Guide\n\n```{{literalinclude}} {from_anywhere}\n```"
    Path("notebooks/README.md").write_text(include)

    done = cli("site")
    assert done.status == 1 and not Path("site").exists()
    assert re.findall(rf"{PAGES[0]}: '(\w+)'", done.err) == list(links)
    assert re.findall("write (https://.*)", done.err) == [
        "https://www.example.org/a.html"
    ]
    assert "leads to #attachment" not in done.err
    assert "xref_missing" not in done.err
    refused = re.findall(rf"{PAGES[1]}: '(\w+)'", done.err)
    assert refused == ["far", "link", "text", "alias"]
    assert done.err.count("is outside the notebook's folder") == 2
    assert "a b.csv is not a picture" in done.err
    assert "File insertion disabled" in done.err
