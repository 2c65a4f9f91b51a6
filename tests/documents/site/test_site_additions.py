"""Build the site from a lecturer's own copy of a chapter."""

import base64
import io
import re
import zipfile
from pathlib import Path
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

from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.common.paper import paper_page
from opi1sumu._documents.site.handout import chapter_text

NOTEBOOK_PAGES = [name.replace(".ipynb", ".html") for name in BOOK]


@pytest.fixture
def small_book(tmp_path):
    """A checkout whose first chapter has these cells, and whose others are bare."""

    def make(*cells):
        for name in "opi1sumu/__init__.py", "notebooks/data/a b.csv":
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text("1")
        (tmp_path / "notebooks/README.md").write_text("# Guide")
        for name in BOOK:
            more = cells if name == CHAPTERS[0] else ()
            notebook = new_notebook(cells=[new_markdown_cell(f"# {name}"), *more])
            nbformat.write(notebook, tmp_path / "notebooks" / name)

    return make


def test_a_lecturers_additions_and_a_second_build(cli, small_book):
    dot = io.BytesIO()
    Image.new("RGB", (1, 1)).save(dot, "png")
    png = {"image/png": base64.b64encode(dot.getvalue()).decode()}
    said = "## Kuhn's $x$\n\n[data](data/a%20b.csv), [guide](README.md), [up](#Mine:-1)"
    outputs = [
        new_output("display_data", {"text/markdown": said}),
        new_output("display_data", png | {"text/plain": '"<b>\n\n$x$'}),
        new_output("display_data", {"image/svg+xml": "<svg/>", "text/plain": "Line"}),
    ]
    small_book(
        new_markdown_cell("## Mine: 1\n![a](attachment:a)", attachments={"a": png}),
        new_markdown_cell("Press it", metadata={"tags": ["live-only"]}),
        new_code_cell("secret", outputs=outputs, metadata={"tags": ["remove-input"]}),
    )
    Path("site").mkdir()
    Path("site/.nojekyll").touch()
    Path("site/opi1sumu.pdf").write_text("mine")
    done = cli("site")
    assert done.status == 0
    # The bare chapters lack the headings that the playground links to.
    notes = done.err.splitlines()
    assert notes and all(note.startswith("note: playground.html: ") for note in notes)
    page = soup(Path("site", NOTEBOOK_PAGES[0])).article
    assert "Press it" not in page.text and "secret" not in page.text
    assert page.select("h2")[1].select(".math")
    assert [image["alt"] for image in page.select("img")] == [
        "a",
        '"<b>\n\n$x$',
        "Line",
    ]
    assert Path("site", unquote(page.find("a", string="data")["href"])).is_file()

    small_book()
    assert cli("site").status == 0
    assert list(Path("site").glob("pictures/*")) == []
    assert Path("site/opi1sumu.pdf").read_text() == "mine"
    Path("site/index.html").write_text("mine")
    assert "index.html exists" in cli("site").err
    assert Path("site/index.html").read_text() == "mine"


def picture(width, form="png"):
    """Each picture of a test is known by its width."""
    content = io.BytesIO()
    Image.new("RGB", (width, 20)).save(content, form)
    return content.getvalue()


def encoded(width, form="png"):
    return {f"image/{form}": base64.b64encode(picture(width, form)).decode()}


def shows(*bundles):
    outputs = [new_output("display_data", bundle) for bundle in bundles]
    return new_code_cell("show()", outputs=outputs)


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


def test_what_jupyterlab_shows_is_on_the_page_and_on_paper(cli, small_book, browser):
    macro = r"$\newcommand{\late}{\mathcal{L}}$"
    updates = [new_output("stream", text=f"\r{done} of 3") for done in (1, 2, 3)]
    loader = '<script src="https://example.invalid/plot.js"></script>'
    small_book(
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
    )
    widths = {"my box.png": 12, "схема.png": 13, "../up.png": 14, "big.png": 3000}
    for name, width in widths.items():
        Path("notebooks", name).write_bytes(picture(width))
    done = cli("site")
    assert done.status == 0 and ".ipynb" not in done.err

    site, name = Path("site").resolve(), NOTEBOOK_PAGES[0]
    text = chapter_text({name: (site / name).read_bytes()}, name)
    assert [block.text.strip() for block in text.select(".output pre")] == ["3 of 3"]
    assert "raw <b>" in text.text and "% of" in text.text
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


def test_what_a_page_cannot_show_is_named(cli, small_book):
    small_book(
        new_markdown_cell("```mermaid\ngraph LR\n```"),
        shows({"application/vnd.plotly.v1+json": {"data": []}}),
        shows({"application/vnd.jupyter.widget-view+json": {}, "text/plain": "VBox()"}),
        shows({"text/html": '<script>require(["vega"])</script>'}),
        new_markdown_cell('<video><source src="film.mp4"></video>'),
        new_markdown_cell(r"[Marks](marks.csv) cost \\$5, or \\$6."),
    )
    Path("notebooks/marks.csv").write_text("5")
    done = cli("site")
    notes = [line for line in done.err.splitlines() if "playground.html" not in line]
    causes = [
        "2: a Mermaid",
        "3: .*plotly",
        "4: a widget",
        "5: a script",
        "marks.csv is published",
        "film.mp4",
    ]
    assert done.status == 0
    for note, cause in zip(notes, causes, strict=True):
        assert re.search(f"{CHAPTERS[0]}: .*{cause}", note)
    assert "cost $5, or $6." in soup(Path("site", NOTEBOOK_PAGES[0])).article.text


def test_only_pictures_are_taken_and_only_from_within(
    cli, small_book, tmp_path_factory
):
    outside = tmp_path_factory.mktemp("outside") / "private.png"
    outside.write_bytes(picture(10))
    from_anywhere = "../" * 20 + outside.relative_to(outside.anchor).as_posix()
    small_book(
        new_markdown_cell(f"![far]({from_anywhere}) [link]({from_anywhere})"),
        new_markdown_cell('![text](data/a%20b.csv) <img alt="alias" src="alias.png">'),
        new_markdown_cell(f"```{{literalinclude}} {from_anywhere}\n```"),
    )
    Path("notebooks/alias.png").symlink_to(outside)
    done = cli("site")
    assert done.status == 1 and not Path("site").exists()
    refused = re.findall(rf"{NOTEBOOK_PAGES[0]}: '(\w+)'", done.err)
    assert refused == ["far", "link", "text", "alias"]
    assert done.err.count("is outside the notebook's folder") == 2
    assert "a b.csv is not a picture" in done.err
    assert "File insertion disabled" in done.err


@pytest.mark.slow
def test_a_formula_too_long_to_shrink_scrolls_from_its_start(cli, small_book, browser):
    terms = " + ".join(f"x_{{{index}}}" for index in range(30))
    lines = r"\begin{aligned} a &= b \\ c &= d \end{aligned}"
    small_book(new_markdown_cell(f"$${terms} \\tag{{1}}$$\n\n$${lines} \\tag{{2}}$$"))
    assert cli("site").status == 0
    base = Path("site").resolve().as_uri()
    with visit(browser, base, NOTEBOOK_PAGES[0], viewport=PHONE) as page:
        assert page.evaluate(FAULTS) == page.evaluate(CUT_UNSIGNED) == []
        long = page.locator("div.math mjx-container").first
        long.evaluate("e => e.scrollTo({left: 10000, behavior: 'instant'})")
        assert long.locator("svg").first.bounding_box()["x"] < -100
        expect(
            long.locator("[data-labels] path, [data-labels] use").last
        ).to_be_in_viewport()
        # The check itself must notice a start that is out of view.
        assert len(page.evaluate(CUT_UNSIGNED)) == 1


def test_a_damaged_picture_is_named(cli, small_book):
    broken = new_output("display_data", {"image/png": "AAAA", "text/plain": "Dot"})
    small_book(new_code_cell("x", outputs=[broken]))
    done = cli("site")
    assert done.status == 2 and f"{CHAPTERS[0]}: the picture 'Dot' is" in done.err


def test_the_build_fails_on_each_broken_link(cli, small_book):
    links = {
        "here": "[here](#Nowhere)",
        "heading": f"[heading]({CHAPTERS[1]}#Nowhere)",
        "notebook": "[notebook](gone.ipynb)",
        "file": "[file](data/gone.csv)",
        "picture": "![picture](gone.png)",
        "raw": '<a href="gone.html">raw</a>',
        "web": "![web](https://example.invalid/a.png)",
    }
    small_book(*map(new_markdown_cell, links.values()))
    done = cli("site")
    assert done.status == 1 and not Path("site").exists()
    assert re.findall(rf"{NOTEBOOK_PAGES[0]}: '(\w+)'", done.err) == list(links)
