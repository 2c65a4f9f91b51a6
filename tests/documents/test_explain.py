"""`opi1sumu explain`: the worksheet run on a file."""

import io
import json
import re
from html import escape
from pathlib import Path
from unicodedata import normalize

import nbformat
import pytest
from paper import last_page_share
from pypdf import PdfReader
from walking import walk

from opi1sumu._documents.common.saved import title

NAMES = [
    "\"a\" 'b' '''c",
    "$x^2$ \\(y\\) \\begin{z}",
    "<script>alert(1)</script>",
    "a|b `c` {d} **e** &lt;",
    "Сборка\n%time [f](g.ipynb)",
]


def write(deadlines, machines, **more):
    content = {"machines": machines, "deadlines": deadlines, **more}
    Path("jobs.json").write_text(json.dumps(content))


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.kernel
def test_a_notebook_stands_alone_and_is_safe_once_edited(cli, monkeypatch):
    write([0, -1, 0, 0, 0], 1, names=NAMES)
    Path("numpy.py").write_text("raise SystemExit")
    with monkeypatch.context() as patch:
        patch.setattr("sys.stderr", terminal := Terminal())
        assert (
            cli("explain", "jobs.json", "-o", "out.ipynb").out == "Wrote out.ipynb.\n"
        )
    assert re.search(r"working: (\d+) of \1 cells", terminal.getvalue())

    notebook = nbformat.read("out.ipynb", 4)
    nbformat.validate(notebook)
    first, *_, last = (cell for cell in notebook.cells if cell.cell_type == "code")
    exec(first.source, {}, values := {})
    assert values == {"M": 1, "DEADLINES": [0, -1, 0, 0, 0], "NAMES": NAMES}
    assert "0 of 5 jobs on time" in last.outputs[0].data["text/markdown"]
    prose = "".join(c.source for c in notebook.cells if c.cell_type == "markdown")
    assert title(notebook) == "Worked answer to jobs.json"
    assert "assumes" not in prose
    assert "(chapter 1, the spill)" in prose and "](" not in prose

    write([], 2)
    assert cli("explain", "jobs.json", "-o", "out.ipynb").status == 0
    notebook = nbformat.read("out.ipynb", 4)
    assert "DEADLINES = []" in "".join(cell.source for cell in notebook.cells)
    notebook.cells[0].source += " My note."
    nbformat.write(notebook, "out.ipynb")
    assert cli("explain", "jobs.json", "-o", "out.ipynb").status == 2
    assert nbformat.read("out.ipynb", 4) == notebook


@pytest.mark.slow
@pytest.mark.floors
def test_a_deck_shows_names_as_text(cli, browser):
    write([2, 2, 3, 10**9, 0], 2, names=NAMES, weights=[9, 9, 1, 1, 1])
    Path("private").mkdir()
    source = Path("jobs.json").rename("private/$a_1$ & [b](c).json")
    assert cli("explain", source, "-o", "out.html").status == 0
    states, problems = walk(browser, Path("out.html"))
    assert problems == []
    assert states[0]["heading"] == f"Worked answer to {source.name}"
    page = Path("out.html").read_text("utf-8")
    assert f"<title>Worked answer to {escape(source.name)}</title>" in page
    assert "all jobs weigh the same" in states[2]["text"]
    assert "private" not in "".join(state["text"] for state in states)
    assert "3 of 5 jobs on time" in states[-1]["text"]
    for name in NAMES:
        for state in states[1], states[-1]:
            assert name.replace("\n", " ") in state["text"]
    frames = str([state["frame"] for state in states])
    assert "Spill A from slot 2 to slot 0" in frames
    assert "Slot 2: h + a = 3 + 0 > 2, so carry 1" in frames
    headings = {state["heading"] for state in states}
    assert {"Many runs, one front", "Count the crossings"} <= headings


def test_a_pdf_leaves_no_other_file(cli, browser_path):
    Path("jobs.txt").write_text("deadline\n1\n")
    assert cli("explain", "jobs.txt", "-m", 2, "-o", "out.pdf").status == 0
    assert len(re.findall(rb"/Type\s*/Page\b", Path("out.pdf").read_bytes())) == 20
    assert sorted(path.name for path in Path().iterdir()) == ["jobs.txt", "out.pdf"]
    assert PdfReader("out.pdf").metadata.title == "Worked answer to jobs.txt"


def handout(cli):
    """Return the text of a handout of at most four A4 pages, and its picture count."""
    assert cli("explain", "jobs.json", "-o", "out.pdf", "--handout").status == 0
    assert sorted(path.name for path in Path().iterdir()) == ["jobs.json", "out.pdf"]
    pdf = PdfReader("out.pdf", strict=True)
    assert pdf.metadata.title == "Worked answer to jobs.json"
    assert len(pdf.pages) <= 4 and last_page_share("out.pdf") > 0.2
    assert [round(side) for side in pdf.pages[0].mediabox[2:]] == [595, 842]
    text = " ".join(" ".join(page.extract_text() for page in pdf.pages).split())
    return normalize("NFKC", text), sum(len(page.images) for page in pdf.pages)


def drawn_matchings():
    """Return each drawn matching's jobs by slot, from the picture's description."""
    found = re.findall(rb"/Alt \(Machine M\d: (.*)\)", Path("out.pdf").read_bytes())
    return [jobs.decode().split() for jobs in found]


@pytest.mark.slow
@pytest.mark.floors
def test_a_handout_has_the_whole_answer_to_nine_jobs(cli, browser_path):
    names = [*NAMES, "f", "g", "h", "i"]
    write([3, 3, 4, 4.5, 5, 6, 6, 7, 30], 3, names=names, weights=[90, 80] + [1] * 7)
    text, pictures = handout(cli)
    assert pictures >= 9
    assert len(drawn_matchings()) == 3
    for part in (
        "Worked answer to jobs.json",
        "all jobs weigh the same",
        "counts as 4",
        "C from 4 to 1, D from 3 to 1",
        "Carry",
        "Job C D E F G H I Slots 1, 2, 3",
        "13 operations by slot 4, where there is room for 3 · 4 = 12",
        "I (i) 11 10 9 30 on time",
        "7 of 9 jobs on time",
        *NAMES[:4],
    ):
        assert part.replace(" ", "") in text.replace(" ", "")
    assert "$k" not in text and "DEADLINES" not in text
    assert "Many runs" not in text, "the proof's pictures give way to the algorithm's"


@pytest.mark.slow
def test_a_handout_draws_the_matchings_of_its_timetable(cli, browser_path):
    write([4, 3, 5, 5, 4, 7, 5], 3, names=list("ABCDEFG"))
    text, _ = handout(cli)
    for job in "CDEFG":
        first, second, third = (1 + jobs.index(job) for jobs in drawn_matchings())
        assert re.search(rf"{job} {first} {second} {third} \d on time", text)
    assert "Count the crossings" in text and "The sweep beside" in text
    # Slot 5 has 4 jobs and passes one on, so slot 4 is the first to get a carry.
    frames = re.findall(rb"/Alt \((Slot \d: h [^.]*)", Path("out.pdf").read_bytes())
    assert frames == [b"Slot 4: h + a = 5 + 1 > 3, so carry 3"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("deadlines", "m"),
    [([], 1), ([8] * 8 + [99], 8), ([24] * 24, 8), ([10**9] * 2 + [21] * 22, 8)],
)
def test_a_handout_has_four_pages_at_the_limits(cli, browser_path, deadlines, m):
    names = [f"ШИРОКОЕ ИМЯ ДЛЯ ВАЖНЕЙШЕЙ ЗАДАЧИ {job}" for job in range(len(deadlines))]
    write(deadlines, m, names=names, weights=[1] * len(names))
    text, pictures = handout(cli)
    assert pictures >= 2 or not deadlines
    if m == 8:
        assert "Job A B" in text and "Slots " in text
        assert all(f"Matching {machine} " in text for machine in range(1, 9))


@pytest.mark.slow
def test_the_handout_of_the_bicycles_has_no_nearly_empty_page(cli, browser_path, root):
    source = root / "notebooks/data/bicycles.csv"
    assert cli("explain", source, "-m", 3, "-o", "out.pdf", "--handout").status == 0
    assert last_page_share("out.pdf") > 0.2


def test_the_help_offers_no_weights(cli, capsys):
    with pytest.raises(SystemExit):
        cli("explain", "--h")
    offered = capsys.readouterr().out
    assert "--handout" in offered and "--weight" not in offered


@pytest.mark.parametrize(
    ("jobs", "options", "message"),
    [
        (25, ["-o", "out.html"], "up to 24 jobs"),
        (25, ["-o", "out.html"], "use 'opi1sumu solve'"),
        (1, ["-o", "out.txt"], "end the name in .ipynb, .html or .pdf"),
        (1, ["-o", "out.html", "--weight-column", "w"], "for weights, use"),
        (1, ["-o", "out.html", "--handout"], "with --handout, end the name in .pdf"),
        (1, ["-o", "mine.pdf", "--handout"], "mine.pdf exists"),
        (1, ["-o", "out.pdf", "--browser", "absent"], "absent"),
        (1, ["-o", "mine.html"], "mine.html exists"),
        (1, ["-o", "mine.pdf"], "mine.pdf exists"),
        (1, ["-o", "mine.ipynb"], "mine.ipynb exists"),
    ],
)
def test_a_refusal_writes_nothing(cli, jobs, options, message):
    write([3] * jobs, 2)
    for suffix in "html", "pdf", "ipynb":
        Path(f"mine.{suffix}").write_text("{}")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = cli("explain", "jobs.json", *options)
    assert done.status == 2 and message in done.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
