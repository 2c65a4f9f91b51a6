"""What the decks, the site and `explain` share: loading, printing and the guard."""

import io
import json
import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from paper import last_page_share
from pypdf import PdfReader

from opi1sumu._core.atomic import atomic_writer
from opi1sumu._documents.common import browser as printing
from opi1sumu._documents.common.guard import OwnFile, OwnFolder
from opi1sumu._documents.common.paper import paper_page, print_compactly
from opi1sumu._documents.common.saved import load_notebook, published
from opi1sumu._documents.slides.export import export_decks
from opi1sumu._errors import InputError

PDF = b"%PDF-1.4\n<</Type /Page>>\nstartxref\n9\n%%EOF\n"


def talk(title="Talk"):
    outputs = [
        new_output("execute_result", {"text/plain": "forty-two"}, execution_count=1),
        new_output("display_data", {"image/png": "AAAA", "text/plain": "A dot"}),
        new_output("stream", text="said"),
        new_output("error", ename="E", evalue="v", traceback=["t"]),
    ]
    outputs[1].metadata.opi1sumu = {"frames": [{"png": "AAAA", "caption": "One"}]}
    code = new_code_cell("x", outputs=outputs, execution_count=1)
    code.metadata.update(tags=["a"], slideshow={"slide_type": "fragment"})
    text = new_markdown_cell(f"# {title}\n\n![dot](attachment:a%20dot.png)")
    text.attachments = {"a dot.png": {"image/png": "BBBB"}}
    return json.loads(json.dumps(new_notebook(cells=[text, code])))


def save(notebook):
    Path("talk.ipynb").write_text(json.dumps(notebook))


def places(node, path=()):
    keys = node if isinstance(node, dict) else range(len(node))
    for key in keys:
        yield *path, key
        if isinstance(node[key], dict | list):
            yield from places(node[key], (*path, key))


def altered(path, *value):
    node = notebook = talk()
    for key in path[:-1]:
        node = node[key]
    if value:
        node[path[-1]] = value[0]
    else:
        del node[path[-1]]
    return notebook


@pytest.mark.parametrize(
    "path",
    [
        ("metadata",),
        ("cells", 0, "id"),
        ("cells", 1, "execution_count"),
        ("cells", 1, "outputs"),
        ("cells", 1, "outputs", 0, "metadata"),
        ("cells", 1, "outputs", 0, "execution_count"),
    ],
)
def test_a_notebook_may_lack_what_can_be_empty(cli, path):
    save(altered(path))
    assert cli("slides", "talk.ipynb").status == 0
    deck = Path("slides/talk.html").read_text(encoding="utf-8")
    assert "base64,BBBB" in deck
    assert ("forty-two" in deck) == (path[-1] != "outputs")


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("cells", 1, "editor"), {"folded": True}),
        (("cells", 1, "metadata", "tags"), ["a", "a", "b,c", 7]),
        (("cells", 1, "metadata", "scrolled"), "yes"),
        (("metadata", "kernelspec"), {"name": "python3"}),
        (("metadata", "language_info"), "python"),
    ],
)
def test_a_notebook_may_have_what_jupyterlab_passes_over(cli, path, value):
    save(altered(path, value))
    assert cli("slides", "talk.ipynb").status == 0
    assert "forty-two" in Path("slides/talk.html").read_text(encoding="utf-8")


def test_a_missing_attachment_gets_a_note(cli):
    save(altered(("cells", 0, "attachments")))
    done = cli("slides", "talk.ipynb")
    assert done.status == 0 and "attachment:a%20dot.png is not in the" in done.err


def test_damage_is_named_with_its_cell(cli):
    notebook = altered(("cells", 1, "outputs", 2, "text"), 7)
    notebook["cells"][1]["metadata"]["tags"] = ["a", "a"]
    save(notebook)
    done = cli("slides", "talk.ipynb")
    assert done.status == 2 and "talk.ipynb, cell 2, is damaged: text: 7" in done.err


def test_no_single_damage_gives_a_traceback(cli):
    accepted = new_notebook()
    for path in places(talk()):
        for value in (), (None,), (7,), ("a",), ([[]],), ({"a": 1},):
            save(altered(path, *value))
            with suppress(InputError):
                accepted.cells += load_notebook(Path("talk.ipynb")).cells
    assert len(accepted.cells) > 100
    save(accepted)
    assert cli("slides", "talk.ipynb").status == 0


def test_a_deck_from_memory_leaves_its_notebook_alone():
    link = new_output("display_data", {"text/markdown": "[proof](02.ipynb#Lemma)"})
    live = new_markdown_cell("Press it", metadata={"tags": ["live-only"]})
    button = new_output("display_data", {"text/html": "Press it"})
    button.metadata.opi1sumu = {"live": True}
    notebook = new_notebook(cells=[live, new_code_cell("x", outputs=[link, button])])
    before = nbformat.writes(notebook)
    (alone,) = export_decks({Path("a.ipynb"): notebook}, Path()).values()
    assert '<a href="02.html#Lemma">proof' in alone.html
    deck = export_decks({Path("a"): notebook}, folder=None)[Path("a")].html
    assert "<p>proof</p>" in deck and "Press it" not in deck
    assert nbformat.writes(notebook) == before


@pytest.fixture
def mock_browser(tmp_path):
    if os.name == "nt":
        pytest.skip("the mock browsers are scripts")

    def make(code="out.write_bytes(PDF)", name="browser"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(
            f"#!{sys.executable}\nimport os, pathlib, sys, time\nPDF = {PDF!r}\n"
            f"out = pathlib.Path(sys.argv[-2].removeprefix('--print-to-pdf='))\n{code}"
        )
        path.chmod(0o755)
        return str(path)

    return make


@pytest.mark.parametrize(
    "start", ["", "if os.fork(): sys.exit()\n"], ids=["itself", "its child"]
)
def test_a_browser_that_lingers_is_ended_and_its_pdf_kept(cli, mock_browser, start):
    lingering = mock_browser(
        f"{start}out.write_bytes(PDF[:30]); time.sleep(0.2); out.write_bytes(PDF)\n"
        "for _ in range(6000): open('alive', 'w').close(); time.sleep(0.01)"
    )
    save(talk())
    assert cli("slides", "talk.ipynb", "--pdf", "--browser", lingering).status == 0
    assert Path("slides/talk.pdf").read_bytes().endswith(b"startxref\n9\n%%EOF\n")
    assert sorted(os.listdir("slides")) == ["talk.html", "talk.pdf"]  # noqa: PTH208
    time.sleep(0.05)
    Path("alive").unlink(missing_ok=True)
    time.sleep(0.1)
    assert not Path("alive").exists()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("sys.exit('no display')", "printed 0 pages of talk.html.*no display"),
        ("out.write_bytes(PDF[:30]); time.sleep(60)", "did not print talk.html"),
    ],
)
def test_a_browser_that_fails(mock_browser, tmp_path, monkeypatch, code, message):
    if "sleep" in code:
        monkeypatch.setattr(printing, "_TIME_LIMIT", 0.3)
    with pytest.raises(InputError, match=message):
        printing.print_page(mock_browser(code), tmp_path / "talk.html")


@pytest.mark.parametrize(
    ("variable", "program"),
    [
        ("PROGRAMFILES", "Google/Chrome/Application/chrome.exe"),
        ("LOCALAPPDATA", "Google/Chrome/Application/chrome.exe"),
        ("PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"),
        ("HOME", "Applications/Chromium.app/Contents/MacOS/Chromium"),
    ],
)
def test_usual_browsers(mock_browser, tmp_path, monkeypatch, variable, program):
    installed = mock_browser(name=program)
    monkeypatch.delenv(printing.SETTING, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv(variable, str(tmp_path))
    assert installed in printing._usual_places()
    assert Path(printing.find_browser()).name == Path(program).name


@pytest.mark.parametrize(
    ("lines", "pages", "shrinks"),
    [(26, 1, True), pytest.param(35, 2, False, marks=pytest.mark.slow)],
)
def test_last_lines_get_no_page_of_their_own(
    browser_path, tmp_path, lines, pages, shrinks
):
    """A page has room for 25 of these lines."""
    body = '<div style="height: 10mm; break-inside: avoid">A line</div>' * lines

    def print_at(scale):
        page = paper_page("Lines", body, tmp_path, scale)
        return printing.print_page(browser_path, page)

    content, scale = print_compactly(print_at)
    printed = PdfReader(io.BytesIO(content)).pages
    assert (len(printed), scale < 1) == (pages, shrinks)
    assert "".join(page.extract_text() for page in printed).count("A line") == lines
    assert last_page_share(content) > 0.2


def test_an_unrelated_pdf_stays(cli, mock_browser):
    save(talk())
    Path("talk.pdf").write_bytes(PDF)
    command = "slides", "talk.ipynb", "-o", ".", "--browser", mock_browser()
    assert "talk.pdf exists" in cli(*command, "--pdf").err
    assert not Path("talk.html").exists()
    assert cli(*command).status == 0
    assert cli(*command, "--pdf").status == 2
    assert Path("talk.pdf").read_bytes() == PDF


@pytest.mark.parametrize("title", [r"A (b) \ <c> & d", "Kőnig"])
def test_the_unmarked_pdf_of_the_first_release_is_ours(cli, browser_path, title):
    save(talk(title))
    assert cli("slides", "talk.ipynb").status == 0
    pdf = Path("slides/talk.pdf")
    unmarked = printing.print_page(browser_path, Path("slides/talk.html"))
    for foreign in unmarked + PDF, unmarked.replace(b"/Title", b"/Title (Mine) /T"):
        pdf.write_bytes(foreign)
        assert cli("slides", "talk.ipynb", "--pdf").status == 2
    pdf.write_bytes(unmarked)
    OwnFile(pdf)


@pytest.mark.parametrize(
    ("name", "content", "edit"),
    [
        ("a.pdf", PDF, lambda old: old + b"a note\nstartxref\n9\n%%EOF\n"),
        ("a.ipynb", json.dumps(talk()).encode(), lambda old: old.replace(b"# T", b"#")),
    ],
    ids=["pdf", "notebook"],
)
def test_a_file_is_ours_until_it_is_edited(tmp_path, name, content, edit):
    path = tmp_path / "new" / name
    OwnFile(path).write(content)
    OwnFile(path).write(content)
    for foreign in edit(path.read_bytes()), content, b"", b"[]", b"\xff":
        path.write_bytes(foreign)
        with pytest.raises(InputError, match="exists and is not"):
            OwnFile(path)


def test_a_notebook_that_was_only_run_is_still_ours(tmp_path):
    path = tmp_path / "a.ipynb"
    OwnFile(path).write(json.dumps(talk()).encode())
    notebook = nbformat.read(path, 4)
    notebook.cells[1].outputs = []
    nbformat.write(notebook, path)
    OwnFile(path).write(json.dumps(talk("Second")).encode())
    assert "Second" in path.read_text()


def test_a_folder_keeps_what_is_not_ours(tmp_path):
    def contents():
        files = (path for path in tmp_path.rglob("[!.]*") if path.is_file())
        return {path.name: path.read_bytes() for path in files}

    (tmp_path / "CNAME").write_bytes(b"mine")
    OwnFolder(tmp_path).write({"a": b"1", "in/stale": b"1", "edited": b"1"})
    (tmp_path / "edited").write_bytes(b"mine")
    before = contents()
    for name in "CNAME", "CNAME/below", "edited", "in":
        with pytest.raises(InputError, match="exists and is not"):
            OwnFolder(tmp_path).write({"a": b"2", name: b"2"})
        assert contents() == before
    OwnFolder(tmp_path).write({"a": b"2"})
    assert contents() == {"CNAME": b"mine", "edited": b"mine", "a": b"2"}


def test_a_folder_knows_its_files_whatever_their_names(tmp_path):
    for content in b"1", b"2":
        OwnFolder(tmp_path, "my  talk").write({"my  talk": content, " Стол": content})
    OwnFolder(tmp_path).write({})
    assert not list(tmp_path.glob("[!.]*"))


def test_a_folder_never_adopts_a_file_that_happens_to_match(tmp_path):
    (tmp_path / "logo").write_bytes(b"same")
    OwnFolder(tmp_path).write({"logo": b"same"})
    OwnFolder(tmp_path).write({})
    assert (tmp_path / "logo").read_bytes() == b"same"
    with pytest.raises(InputError, match="logo exists"):
        OwnFolder(tmp_path, "logo")


def test_an_interrupted_folder_can_be_written_again(tmp_path, monkeypatch):
    def full_at_b(path):
        if path.name == "b":
            raise OSError("the disk is full")
        return atomic_writer(path)

    OwnFolder(tmp_path).write({"a": b"1", "b": b"1"})
    with monkeypatch.context() as patch, pytest.raises(OSError, match="full"):
        patch.setattr("opi1sumu._core.atomic.atomic_writer", full_at_b)
        OwnFolder(tmp_path).write({"a": b"2", "b": b"2"})
    OwnFolder(tmp_path).write({"a": b"3", "b": b"3"})
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() == b"3"


def test_what_is_tagged_or_dead_is_not_published():
    def cell(source, *tags, output=None):
        output = output or new_output("stream", text=source)
        return new_code_cell(source, outputs=[output], metadata={"tags": list(tags)})

    view = {"application/vnd.jupyter.widget-view+json": {}, "text/plain": "VBox()"}
    cells = [cell("hidden", tag) for tag in ("remove-cell", "remove_cell", "live-only")]
    cells += [cell("silent", "remove-output"), cell("plain"), cell(" ")]
    cells += [cell("widget", output=new_output("display_data", view))]
    shown = published(new_notebook(cells=cells)).cells
    outputs = [(cell.source, len(cell.outputs)) for cell in shown]
    assert outputs == [("silent", 0), ("plain", 1), ("widget", 0)]


def test_a_notebook_of_version_3_makes_a_deck_with_its_title(cli):
    text = nbformat.v3.new_text_cell("markdown", "Draft\n\n# Old talk")
    sheet = nbformat.v3.new_worksheet(cells=[text])
    save(nbformat.v3.new_notebook(worksheets=[sheet]))
    assert cli("slides", "talk.ipynb").status == 0
    assert "<title>Old talk</title>" in Path("slides/talk.html").read_text("utf-8")
